//! The subcommands for studying the schemes. Their work is done by `lgs-analysis`.

pub mod audit;
pub mod compare;
pub mod estimate;
pub mod experiment;
mod limit;
pub mod matrix;
pub mod reach;
pub mod search;

use lgs_analysis::{Error, estimate::Omega};

use crate::failure::{Failure, Status};
use limit::Limit;

/// The option of every command that prices attacks.
#[derive(clap::Args, Clone, Copy)]
pub struct CostModel {
    /// The exponent of linear algebra, from 2 to 3
    #[arg(long, default_value_t = Omega::PAPER)]
    omega: Omega,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Library(error) => error.into(),
            Error::TooLarge { work, .. } if work.fits_in_memory() => {
                Self::misuse(format!("{error} (--max-seconds)"))
            }
            Error::NoThread(_) => Self::system(error),
            Error::Contradiction => Self::new(Status::Mismatch, error),
            _ => Self::misuse(error),
        }
    }
}
