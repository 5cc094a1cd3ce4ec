//! The value of `--set`, whose name may also give a scheme, as `LGS-Sealed-q4m109k61` does.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use lgs::Params;
use lgs_kat::{Algorithm, Scheme};

use crate::{
    failure::{self, Failure},
    sets::SET_PARSER,
};

/// A [`SetName`](crate::sets::SetName) has the scheme of a key, which sealed messages share with
/// the KEM. This has the scheme of a file.
#[derive(Clone, Copy, Default)]
pub struct Choice {
    pub params: Params,
    pub scheme: Option<Scheme>,
}

impl Choice {
    /// The scheme from `--scheme`, or else from the name. If both give one, they must agree.
    pub fn agreed_scheme(self, option: Option<Scheme>) -> failure::Result<Option<Scheme>> {
        match (option, self.scheme) {
            (Some(option), Some(named)) if option != named => Err(Failure::misuse(format!(
                "--set names the scheme {}, and --scheme is {}",
                named.name(),
                option.name()
            ))),
            (option, named) => Ok(option.or(named)),
        }
    }
}

#[derive(Clone)]
pub struct ChoiceParser;

impl TypedValueParser for ChoiceParser {
    type Value = Choice;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Choice, clap::Error> {
        let algorithm = value.to_str().and_then(|name| name.parse::<Algorithm>().ok());
        let parser = SET_PARSER.try_map(move |set| match (set.scheme, algorithm) {
            (Some(scheme), None) => Err(format!(
                "it names the scheme {scheme}, and kem or mceliece is needed here, or sealed"
            )),
            _ => Ok(Choice { params: set.params, scheme: algorithm.map(|it| it.scheme) }),
        });
        parser.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        SET_PARSER.possible_values()
    }
}
