//! The value of `--set`.

use std::{ffi::OsStr, fmt, marker::PhantomData, str::FromStr};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use lgs::{Params, SchemeId, hazmat::split_scheme};
use lgs_analysis::Set;

use crate::{
    failure::{self, Failure},
    scheme,
};

const WHERE_NAMES_ARE: &str = "`lgs params` lists the names";

/// A set, and the scheme that its name gave, as `LGS-KEM-q4m109k61` does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct SetName<S = Params> {
    pub params: S,
    pub scheme: Option<SchemeId>,
}

impl SetName {
    /// The name's scheme, if it has one. It must be one of `allowed`.
    pub fn scheme_among(&self, allowed: &[SchemeId]) -> failure::Result<Option<SchemeId>> {
        match self.scheme {
            Some(scheme) if !allowed.contains(&scheme) => Err(Failure::misuse(format!(
                "--set names the scheme {scheme}, and {} is needed here",
                scheme::one_of(allowed)
            ))),
            scheme => Ok(scheme),
        }
    }
}

impl fmt::Display for SetName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.params.fmt(f)
    }
}

/// Reads a name in either letter case, or a tuple. Either may follow a scheme's name.
impl FromStr for SetName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (scheme, set) = split_scheme(text.trim());
        // `Params` would take a second scheme's name.
        let params = match split_scheme(set.trim()) {
            (None, set) => set.to_ascii_lowercase().parse(),
            (Some(_), _) => Err(lgs::Error::UnknownSet),
        };
        let params = params.map_err(|error| match error {
            _ if text.parse::<Set>().is_ok() => {
                format!("{error}; only audit, estimate, experiment, matrix and reach take this set")
            }
            lgs::Error::UnknownSet => format!("{error}; {WHERE_NAMES_ARE}"),
            _ => error.to_string(),
        })?;
        Ok(Self { params, scheme })
    }
}

/// The same for the study tools, which take more fields, and a length.
impl FromStr for SetName<Set> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let params = text.parse().map_err(|error| match error {
            lgs_analysis::Error::Library(lgs::Error::UnknownSet) => {
                format!("{error}; {WHERE_NAMES_ARE}")
            }
            _ => error.to_string(),
        })?;
        Ok(Self { params, scheme: split_scheme(text.trim()).0 })
    }
}

impl SetName<Set> {
    /// The same name, for a key in the library's format.
    pub fn library(self) -> failure::Result<SetName> {
        let params =
            self.params.library().map_err(|error| Failure::misuse(error).about("--set"))?;
        Ok(SetName { params: *params, scheme: self.scheme })
    }
}

/// The scheme from `--scheme`, or else from the name of `--set`. If both give one, they must agree.
pub fn agreed_scheme(
    option: Option<SchemeId>,
    set: Option<SetName>,
) -> failure::Result<Option<SchemeId>> {
    match (option, set.and_then(|set| set.scheme)) {
        (Some(option), Some(named)) if option != named => Err(Failure::misuse(format!(
            "--set names the scheme {named}, and --scheme is {option}"
        ))),
        (option, named) => Ok(option.or(named)),
    }
}

/// Parses a [`SetName`] for clap. It also offers the names to the shell's completion.
#[derive(Clone)]
pub struct NameParser<S>(PhantomData<S>);

pub const SET_PARSER: NameParser<Params> = NameParser(PhantomData);
pub const STUDY_SET_PARSER: NameParser<Set> = NameParser(PhantomData);

impl<S: Clone + Send + Sync + 'static> TypedValueParser for NameParser<S>
where
    SetName<S>: FromStr<Err = String>,
{
    type Value = SetName<S>;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<SetName<S>, clap::Error> {
        StringValueParser::new()
            .try_map(|text| text.parse::<SetName<S>>())
            .parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Params::all().iter().filter_map(Params::name).map(PossibleValue::new)))
    }
}

/// `--set`, for a command that needs one.
#[derive(clap::Args)]
pub struct OneSet {
    /// A name from `lgs params`, or a custom tuple q,delta,m,k,k'
    #[arg(long, value_parser = SET_PARSER, hide_possible_values = true)]
    pub set: SetName,
}

/// `--set`, for a command that covers several sets unless told otherwise.
#[derive(clap::Args)]
pub struct SomeSets {
    /// Only this set: a name, or a custom tuple q,delta,m,k,k'. May be repeated
    #[arg(long, value_parser = SET_PARSER, hide_possible_values = true)]
    set: Vec<SetName>,
}

impl SomeSets {
    /// Each set once, in the order given.
    pub fn list(&self) -> Vec<Params> {
        named_or(&self.set, || Params::all().to_vec())
    }
}

/// `--set`, for a study that has sets of its own.
#[derive(clap::Args)]
pub struct StudySets {
    /// A name, or a tuple q,delta,m,k,k'[,n=N] with any prime power q up to 256. May be repeated
    #[arg(long, value_parser = STUDY_SET_PARSER, hide_possible_values = true)]
    set: Vec<SetName<Set>>,
}

impl StudySets {
    /// Each set once, in the order given.
    pub fn or(&self, default: fn() -> Vec<Set>) -> Vec<Set> {
        named_or(&self.set, default)
    }
}

fn named_or<S: Copy + PartialEq>(names: &[SetName<S>], default: fn() -> Vec<S>) -> Vec<S> {
    if names.is_empty() { default() } else { distinct(names.iter().map(|name| name.params)) }
}

/// Each item once, in order. A `HashSet` would need the random source, and panic without it.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
