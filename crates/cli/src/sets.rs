//! The value of `--set`.

use std::{collections::HashSet, ffi::OsStr};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use lgs::Params;

/// Reads a name in either letter case, or a tuple.
pub fn parse_set(text: &str) -> Result<Params, String> {
    text.to_ascii_lowercase().parse().map_err(|error| match error {
        lgs::Error::UnknownSet => format!("{error}; `lgs params` lists the names"),
        _ => error.to_string(),
    })
}

/// [`parse_set`] for clap. It also offers the names to the shell's completion.
#[derive(Clone)]
pub struct SetParser;

impl TypedValueParser for SetParser {
    type Value = Params;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Params, clap::Error> {
        StringValueParser::new().try_map(|text| parse_set(&text)).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Params::all().iter().filter_map(Params::name).map(PossibleValue::new)))
    }
}

/// `--set`, for a command that needs one.
#[derive(clap::Args)]
pub struct OneSet {
    /// A name from `lgs params`, or a custom tuple q,delta,m,k,k'
    #[arg(long, value_parser = SetParser, hide_possible_values = true)]
    pub set: Params,
}

/// `--set`, for a command that covers several sets unless told otherwise.
#[derive(clap::Args)]
pub struct SomeSets {
    /// Only this set: a name, or a custom tuple q,delta,m,k,k'. May be repeated
    #[arg(long, value_parser = SetParser, hide_possible_values = true)]
    set: Vec<Params>,
}

impl SomeSets {
    /// Each set once, in the order given.
    pub fn list(&self) -> Vec<Params> {
        self.or(Params::all())
    }

    /// The same, with other sets for the default.
    pub fn or(&self, default: &[Params]) -> Vec<Params> {
        let sets = if self.set.is_empty() { default } else { &self.set };
        let mut seen = HashSet::new();
        sets.iter().copied().filter(|&set| seen.insert(set)).collect()
    }
}
