//! The subcommands for studying the schemes. Their work is done by `lgs-analysis`.

pub mod audit;
pub mod compare;
pub mod estimate;
pub mod experiment;
pub mod reach;
pub mod search;

use lgs_analysis::{Error, Job, estimate::Omega};

use crate::{
    failure::{Failure, Result},
    progress,
};

/// The option of every command that can run for long.
#[derive(clap::Args, Clone, Copy)]
pub struct Limit {
    /// Refuse work that is forecast to take one core longer than this
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    max_seconds: u32,
}

impl Limit {
    /// Runs a study within the limit, under a progress bar.
    fn run<T>(self, label: &str, study: impl FnOnce(&Job) -> lgs_analysis::Result<T>) -> Result<T> {
        let bar = progress::ticking_bar(label);
        let progress = &|done, total| {
            bar.set_length(total);
            bar.set_position(done);
        };
        Ok(study(&Job { max_seconds: self.max_seconds.into(), progress })?)
    }
}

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
            _ => Self::misuse(error),
        }
    }
}
