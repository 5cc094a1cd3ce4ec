//! Uses the secret key to make words whose syndromes in the parent code vanish at chosen places.

use std::ops::Range;

use lgs::{
    Params,
    hazmat::{Element, FieldSpec},
};
use model::{
    Word, Xof,
    oracle::{Key, symbol_bits},
};

pub struct Parent {
    params: Params,
    field: FieldSpec,
    basis: Vec<Element>,
    /// `μ_j·h_j^[i]`, row by row.
    checks: Vec<Vec<Element>>,
    /// The image in `L` of each symbol.
    symbols: Vec<Element>,
}

fn mul(field: &FieldSpec, a: Element, b: Element) -> Element {
    let mut product = [Element::ZERO];
    field.add_scaled(&mut product, &[a], b);
    product[0]
}

/// A random combination of `rows` that is zero in their first `width` limbs.
fn random_dependency(mut rows: Vec<Vec<u64>>, width: usize, xof: &mut Xof) -> Vec<u64> {
    let add = |sum: &mut [u64], row: &[u64]| sum.iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
    let mut sum = vec![0; rows[0].len()];
    while let Some(pivot) = rows.pop() {
        if let Some(limb) = pivot[..width].iter().position(|&limb| limb != 0) {
            let bit = 1 << pivot[limb].trailing_zeros();
            rows.iter_mut().filter(|row| row[limb] & bit != 0).for_each(|row| add(row, &pivot));
        } else if xof.bits(1) == [1] {
            add(&mut sum, &pivot);
        }
    }
    sum
}

impl Parent {
    pub fn new(Key { params, parts, .. }: &Key) -> Self {
        let (field, mut powers, mut checks) = (FieldSpec::of(params), parts.h.clone(), Vec::new());
        for _ in params.k()..params.m() {
            checks.push(powers.iter().zip(&parts.mu).map(|(&h, &mu)| mul(&field, h, mu)).collect());
            powers.iter_mut().for_each(|power| *power = field.frobenius(*power));
        }
        let mut symbols = vec![Element::ZERO];
        for symbol in 1..params.q() {
            let times_w = mul(&field, symbols[symbol / 2], Element(field.omega()));
            symbols.push(times_w + Element([symbol as u64 % 2, 0, 0, 0]));
        }
        Self { params: *params, field, basis: parts.basis.clone(), checks, symbols }
    }

    fn dot(&self, a: impl Iterator<Item = Element>, b: &[Element]) -> Element {
        a.zip(b).fold(Element::ZERO, |sum, (a, &b)| sum + mul(&self.field, a, b))
    }

    fn combine(&self, symbols: &[u8], elements: &[Element]) -> Element {
        self.dot(symbols.iter().map(|&symbol| self.symbols[usize::from(symbol)]), elements)
    }

    /// A word of this rank whose syndromes in `zeros` vanish. There must be fewer than `rank`.
    pub fn word_with_zeros(&self, rank: usize, zeros: Range<usize>, xof: &mut Xof) -> Word {
        let checks = &self.checks[zeros];
        let mut attempts = std::iter::repeat_with(|| self.attempt(rank, checks, xof)).take(1000);
        let word = attempts.find(|word| word.rank() == rank).expect("such words are common");

        let elements: Vec<_> = word.columns().map(|y| self.combine(y, &self.basis)).collect();
        assert!(checks.iter().all(|row| self.dot(elements.iter().copied(), row) == Element::ZERO));
        word
    }

    /// In `Σ_l u_l·v_lᵀ`, draws the `v_l`. The syndromes are then linear in the bits of the `u_l`.
    fn attempt(&self, terms: usize, checks: &[Vec<Element>], xof: &mut Xof) -> Word {
        let (params, e) = (&self.params, symbol_bits(&self.params));
        let (degree, limbs) = (self.field.degree(), self.field.degree().div_ceil(64));
        let vs: Vec<_> = (0..terms).map(|_| xof.vector(params)).collect();

        // A row holds the syndromes of one bit, then a record of which bit that is.
        let (mut rows, width) = (Vec::new(), checks.len() * limbs);
        for (l, v) in vs.iter().enumerate() {
            let locators: Vec<_> = checks.iter().map(|row| self.combine(v, row)).collect();
            for bit in 0..degree {
                let value = mul(&self.field, self.basis[bit / e], self.symbols[1 << (bit % e)]);
                let mut syndromes = vec![Element::ZERO; checks.len()];
                self.field.add_scaled(&mut syndromes, &locators, value);
                let mut row: Vec<_> =
                    syndromes.iter().flat_map(|s| &s.0[..limbs]).copied().collect();
                row.resize(width + terms * limbs, 0);
                row[width + l * limbs + bit / 64] = 1 << (bit % 64);
                rows.push(row);
            }
        }
        let solution = random_dependency(rows, width, xof);
        solution[width..].chunks(limbs).zip(&vs).fold(Word::zero(params), |sum, (u, v)| {
            let bytes: Vec<_> = u.iter().flat_map(|limb| limb.to_le_bytes()).collect();
            sum + &Word::outer(params, &model::unpack(e, &bytes, params.m()), v)
        })
    }
}
