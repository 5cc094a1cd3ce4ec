//! `lgs kat verify`.

use std::{
    io::BufReader,
    path::{Path, PathBuf},
};

use lgs::Params;
use lgs_kat::{Verified, VerifyError};
use serde_json::Value;

use crate::{
    failure::{Failure, Result, Status},
    files::Inputs,
    progress,
    sets::SetParser,
    table::{Format, Table},
    terminal::print_line,
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lgs kat verify answers/*.rsp
  lgs kat generate --set q2m38k30 | lgs kat verify --json -")]
pub struct Args {
    /// The response files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The files' set. Only a custom set with no header needs it
    #[arg(long, value_parser = SetParser, hide_possible_values = true)]
    set: Option<Params>,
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
    place: (Option<u64>, Option<u64>, Option<&'static str>),
    message: String,
}

pub fn run(args: Args) -> Result {
    let mut table =
        Table::new(["file", "result", "algorithm", "records", "count", "line", "field", "message"]);
    let (mut inputs, mut failures) = (Inputs::default(), Vec::new());
    for path in &args.files {
        let verdict = judge(&mut inputs, path, args.set.as_ref());
        failures.extend(verdict.failure);
        if args.format.json {
            table.push(verdict.row(path));
        } else {
            let word = if verdict.failure.is_some() { "FAILED" } else { "OK" };
            print_line(format!("{}: {word}: {}", path.display(), verdict.message))?;
        }
    }
    if args.format.json {
        table.print(args.format)?;
    }
    failures.iter().max().map_or(Ok(()), |&status| {
        let (failed, all) = (failures.len(), args.files.len());
        Err(Failure::new(status, format!("{failed} of {all} files failed")))
    })
}

fn judge(inputs: &mut Inputs, path: &Path, set: Option<&Params>) -> Verdict {
    let outcome = inputs.open_file(path).map_err(VerifyError::Io).and_then(|file| {
        let label = path.display().to_string();
        let bar = match file.metadata() {
            Ok(metadata) if metadata.is_file() => progress::bar(label, metadata.len()),
            _ => progress::spinner(label),
        };
        lgs_kat::verify(BufReader::with_capacity(1 << 16, bar.wrap_read(file)), set)
    });
    outcome.map_or_else(Verdict::failed, Verdict::passed)
}

impl Verdict {
    fn passed(Verified { algorithms, records }: Verified) -> Self {
        let names = algorithms.iter().map(ToString::to_string).collect::<Vec<_>>().join(" and ");
        let message = format!("{records} record{} of {names}", if records == 1 { "" } else { "s" });
        let (algorithm, records) = (Some(names), Some(records));
        Self { result: "ok", algorithm, records, message, ..Self::default() }
    }

    fn failed(error: VerifyError) -> Self {
        let mut verdict = Self { message: error.to_string(), ..Self::default() };
        let (status, result) = match error {
            VerifyError::Mismatch { algorithm, count, field, line, .. } => {
                verdict.algorithm = Some(algorithm.to_string());
                verdict.place = (Some(count), Some(line), Some(field.name()));
                (Status::Mismatch, "mismatch")
            }
            VerifyError::Malformed { count, line, .. } => {
                verdict.place = (count, Some(line), None);
                (Status::Mismatch, "malformed")
            }
            VerifyError::NoRecords => (Status::Mismatch, "malformed"),
            VerifyError::Io(_) => (Status::Misuse, "unreadable"),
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
