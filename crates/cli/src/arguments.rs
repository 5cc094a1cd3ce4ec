//! Parsing the command line, with clap's messages held to the same rules as ours.

use std::ffi::OsString;

use clap::{Parser, error::ErrorKind};

use crate::{
    failure::{Failure, Result},
    terminal::{self, escaped},
};

/// What the command line comes to.
pub enum Parsed<T> {
    Run(T),
    /// The help or the version was asked for, and has been printed.
    Answered,
    /// It is wrong, and the reason has been printed.
    Refused,
}

pub fn parse<T: Parser>(arguments: &[OsString]) -> Result<Parsed<T>> {
    let error = match T::try_parse_from(arguments) {
        Ok(command) => return Ok(Parsed::Run(command)),
        Err(error) => error,
    };
    // clap quotes arguments as they are, so the message comes from a second run on escaped ones.
    let printable = T::try_parse_from(arguments.iter().map(escaped)).err();
    let is_same = |other: &clap::Error| {
        error.kind() == other.kind() || error.kind() == ErrorKind::InvalidUtf8
    };
    match printable.filter(is_same) {
        Some(error) if error.use_stderr() => {
            let _ = error.print();
            Ok(Parsed::Refused)
        }
        Some(answer) => terminal::print_with(|_| answer.print()).map(|()| Parsed::Answered),
        // Escaping spoilt a value that was valid, such as a set's name with a CR after it.
        None if error.use_stderr() => {
            let text = error.to_string();
            let reason = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error:");
            Err(Failure::misuse(reason.split_whitespace().collect::<Vec<_>>().join(" ")))
        }
        None => terminal::print_line(error).map(|()| Parsed::Answered),
    }
}
