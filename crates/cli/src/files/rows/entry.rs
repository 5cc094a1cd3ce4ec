//! One entry: a number, or a polynomial in the generator `w` of `F_q`.

use lgs_analysis::{algebra::BaseField, study::audit::Notation};

use crate::terminal::escaped;

/// The longest cell that a message quotes, numbers apart. A longer one could be a secret key.
const QUOTED: usize = 12;

pub enum Entry<'a> {
    Number(f64),
    /// The generator's name, and each term's coefficient and exponent.
    Polynomial(&'a str, Vec<(u8, u8)>),
}

impl<'a> Entry<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        match cell.as_bytes() {
            &[digit @ b'0'..=b'9'] => return Some(Self::Number((digit - b'0').into())),
            b"True" | b"TRUE" | b"true" => return Some(Self::Number(1.0)),
            b"False" | b"FALSE" | b"false" => return Some(Self::Number(0.0)),
            _ => {}
        }
        let number = match cell.split_once(',') {
            Some(("", _) | (_, "")) | None => cell.parse(),
            Some((whole, fraction)) => format!("{whole}.{fraction}").parse(),
        };
        if let Ok(number) = number {
            return Some(Self::Number(number));
        }
        let (mut name, mut terms) = (None, Vec::new());
        for term in cell.split('+').map(str::trim) {
            // Sage writes `2*w`, and galois `2α`.
            let power = term.trim_start_matches(|c: char| c.is_ascii_digit());
            let (digits, is_bare) = (&term[..term.len() - power.len()], power.len() == term.len());
            let power = power.strip_prefix('*').filter(|_| !is_bare).unwrap_or(power);
            let (base, exponent) =
                power.split_once('^').or_else(|| power.split_once("**")).unwrap_or((power, "1"));
            let exponent = match base {
                _ if digits == term => 0,
                _ if is_name(base) && *name.get_or_insert(base) == base => exponent.parse().ok()?,
                _ => return None,
            };
            terms.push((
                if is_bare && !term.is_empty() { 1 } else { digits.parse().ok()? },
                exponent,
            ));
        }
        Some(Self::Polynomial(name?, terms))
    }
}

/// Like `w`, `alpha`, `α`, Sage's `z4`, or Magma's `F.1` and `$.1`.
fn is_name(text: &str) -> bool {
    if let Some(field) = text.strip_suffix(".1") {
        let is_identifier =
            field.starts_with(char::is_alphabetic) && field.chars().all(char::is_alphanumeric);
        return field == "$" || is_identifier;
    }
    let digits = text.strip_prefix(char::is_alphabetic);
    digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
        || ["alpha", "beta", "omega", "theta", "zeta"].contains(&text)
}

/// Reads one file's entries as symbols.
pub struct Symbols {
    field: BaseField,
    generator: Option<String>,
    pub notation: Notation,
}

impl Symbols {
    pub fn new(q: usize) -> Self {
        let field = BaseField::new(q).expect("it is a set's");
        Self { field, generator: None, notation: Notation::Coefficients }
    }

    pub fn read(&mut self, cell: &str) -> Option<u8> {
        let field = self.field;
        match Entry::parse(cell)? {
            Entry::Number(number) => {
                let symbol = number as u8;
                (f64::from(symbol) == number && usize::from(symbol) < field.q()).then_some(symbol)
            }
            // A prime field's elements are numbers.
            Entry::Polynomial(..) if field.e() == 1 => None,
            Entry::Polynomial(name, terms) => {
                let add = |sum, &(coefficient, exponent): &(u8, u8)| {
                    // A power past `w^(q−2)` is from a larger field.
                    let power = field.powers(field.w()).take(field.q() - 1).nth(exponent.into())?;
                    let is_digit = usize::from(coefficient) < field.p();
                    is_digit.then(|| field.plus(sum, field.times(coefficient, power)))
                };
                let symbol = terms.iter().try_fold(0, add)?;
                if terms.iter().any(|&(_, exponent)| usize::from(exponent) >= field.e()) {
                    self.notation = Notation::Powers;
                }
                (self.generator.get_or_insert_with(|| name.into()) == name).then_some(symbol)
            }
        }
    }

    /// Why `cell`, which [`Self::read`] refused, is no symbol.
    pub fn fault(&self, cell: &str) -> String {
        let hint = match (cell, &self.generator) {
            ("..." | "…" | "⋯", _) => {
                "; the matrix was abridged in print, so use numpy.savetxt or to_csv".into()
            }
            _ if self.field.e() == 1 => String::new(),
            (_, Some(name)) => format!(", or a polynomial in {}", quoted(name)),
            (_, None) => ", or a polynomial in the field's generator".into(),
        };
        format!("{}, not an integer from 0 to {}{hint}", quoted(cell), self.field.q() - 1)
    }
}

pub fn quoted(cell: &str) -> String {
    let is_number = cell.len() <= 2 * QUOTED && cell.parse::<f64>().is_ok();
    match cell.chars().count() {
        _ if cell.contains(char::REPLACEMENT_CHARACTER) => "binary data".into(),
        length if length > QUOTED && !is_number => format!("a text of {length} characters"),
        _ => format!("`{}`", escaped(cell)),
    }
}
