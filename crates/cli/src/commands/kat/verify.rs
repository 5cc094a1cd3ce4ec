//! `lgs kat verify`.

use std::path::{Path, PathBuf};

use lgs::Params;
use lgs_analysis::tables::Table;
use lgs_kat::{Diagnosis, Scheme, Verified, VerifyError};
use serde_json::Value;

use super::choice::{Choice, ChoiceParser};
use crate::{
    failure::{Failure, Result, Status},
    files::Inputs,
    progress,
    table::Format,
    terminal::{escaped, print_line},
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs kat verify answers/*.rsp
  lgs kat generate --count 3 | lgs kat verify --json -")]
pub struct Args {
    /// The response files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The files' set. Only a custom set with no header needs it
    #[arg(long, value_parser = ChoiceParser, hide_possible_values = true)]
    set: Option<Choice>,
    #[command(flatten)]
    format: Format,
}

/// What came of one file.
#[derive(Default)]
struct Verdict {
    failure: Option<Status>,
    result: &'static str,
    algorithm: Option<String>,
    records: Option<u64>,
    /// The `count`, line and field at fault, as far as they are known.
    place: (Option<u64>, Option<u64>, Option<String>),
    message: String,
}

pub fn run(args: Args) -> Result {
    let scheme = args.set.and_then(|set| set.scheme);
    let set = args.set.map(|set| set.params);
    let mut table =
        Table::new(["file", "result", "algorithm", "records", "count", "line", "field", "message"]);
    let (mut inputs, mut failures) = (Inputs::default(), Vec::new());
    for path in &args.files {
        let verdict = judge(&mut inputs, path, scheme, set.as_ref());
        failures.extend(verdict.failure);
        if args.format.json {
            table.push(verdict.row(path));
        } else {
            let result = if verdict.failure.is_some() { "FAILED" } else { "OK" };
            print_line(format!("{}: {result}: {}", escaped(path), verdict.message))?;
        }
    }
    if args.format.json {
        args.format.print(&table)?;
    }
    failures.iter().max().map_or(Ok(()), |&status| {
        let (failed, all) = (failures.len(), args.files.len());
        Err(Failure::new(status, format!("{failed} of {all} files failed")))
    })
}

fn judge(
    inputs: &mut Inputs,
    path: &Path,
    scheme: Option<Scheme>,
    set: Option<&Params>,
) -> Verdict {
    let file = match inputs.open_file(path) {
        Ok(file) => file,
        Err(error) => return Verdict::failed(&VerifyError::Io(error)),
    };
    let bar = match file.metadata() {
        Ok(metadata) if metadata.is_file() => progress::bar(escaped(path), metadata.len()),
        _ => progress::spinner(escaped(path)),
    };
    let outcome = lgs_kat::verify_as(bar.wrap_read(&*file), scheme, set);
    outcome.map_or_else(Verdict::diagnosed, Verdict::passed)
}

impl Verdict {
    fn passed(Verified { algorithms, records }: Verified) -> Self {
        let names = algorithms.iter().map(ToString::to_string).collect::<Vec<_>>().join(" and ");
        let message = format!("{records} record{} of {names}", if records == 1 { "" } else { "s" });
        let (algorithm, records) = (Some(names), Some(records));
        Self { result: "ok", algorithm, records, message, ..Self::default() }
    }

    fn diagnosed(diagnosis: Diagnosis) -> Self {
        let mut verdict = Self { message: diagnosis.to_string(), ..Self::failed(&diagnosis.error) };
        verdict.algorithm = diagnosis.other_algorithm().map(String::from).or(verdict.algorithm);
        verdict.place.2 = diagnosis.unknown_field().map(String::from).or(verdict.place.2);
        verdict
    }

    fn failed(error: &VerifyError) -> Self {
        let mut verdict = Self { message: error.to_string(), ..Self::default() };
        let (status, result) = match *error {
            VerifyError::Mismatch { algorithm, count, field, line, .. } => {
                verdict.algorithm = Some(algorithm.to_string());
                verdict.place = (Some(count), Some(line), Some(field.to_string()));
                (Status::Mismatch, "mismatch")
            }
            VerifyError::Malformed { count, line, .. } => {
                verdict.place = (count, Some(line), None);
                (Status::Mismatch, "malformed")
            }
            VerifyError::NoRecords => (Status::Mismatch, "malformed"),
            VerifyError::Io(ref error) => (Status::of_unusable(error), "unreadable"),
            _ => (Status::System, "error"),
        };
        Self { failure: Some(status), result, ..verdict }
    }

    fn row(self, path: &Path) -> [Value; 8] {
        let (count, line, field) = self.place;
        [
            path.to_string_lossy().into(),
            self.result.into(),
            self.algorithm.into(),
            self.records.into(),
            count.into(),
            line.into(),
            field.into(),
            self.message.into(),
        ]
    }
}
