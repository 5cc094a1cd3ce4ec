//! The results as Markdown tables, aligned so that they also read in a terminal.

use comfy_table::{CellAlignment, Table, presets::ASCII_MARKDOWN};

use crate::{
    baseline,
    results::{OPERATIONS, Results, Subject},
};

const TITLES: [&str; 4] = ["Generate", "Encapsulate", "Decapsulate", "Prepared"];

pub fn render(results: &Results) -> String {
    let mut text = format!(
        "{}; {}; {} rounds.\nTimes are medians, in microseconds. Spread is the row's widest \
         interquartile range.\nThis compares cost only: the lgs sets are broken, and the peers are not.\n\n",
        results.machine.processor, results.machine.rust, results.rounds
    );
    let (backends, reference) = (results.backends(), results.reference_backend());
    for backend in backends.into_iter().rev().filter(|&it| it != "portable" || it == reference) {
        text += &sets(results, backend);
    }
    text += &peers(results);
    text += &comparisons(results);
    text += &memory(results);
    text + &format!("The stripped `liblgs.so` takes {} bytes.\n\n", results.library_bytes)
}

fn section(
    title: &str,
    note: &str,
    head: &[&[&str]],
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let mut table = Table::new();
    table.load_style(ASCII_MARKDOWN).set_header(head.concat()).add_rows(rows);
    table.column_iter_mut().skip(1).for_each(|it| it.set_cell_alignment(CellAlignment::Right));
    format!("### {title}\n\n{note}\n\n{table}\n\n")
}

/// Three significant digits, or the whole number.
fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

fn micros(subject: &Subject, quantity: &str) -> String {
    figure(subject.median(quantity) / 1e3)
}

fn spread(subject: &Subject) -> String {
    let widest = OPERATIONS.map(|it| subject.spread(it)).into_iter().fold(0.0, f64::max);
    format!("{:.0}%", 100.0 * widest)
}

fn range(values: impl Iterator<Item = f64>, format: fn(f64) -> String) -> String {
    let (least, most) =
        values.fold((f64::NAN, f64::NAN), |(least, most), it| (it.min(least), it.max(most)));
    let (least, most) = (format(least), format(most));
    if least == most { most } else { format!("{least} to {most}") }
}

fn sets(results: &Results, backend: &str) -> String {
    let row = |it: &Subject| {
        let cell = |operation| {
            let ratio = baseline::ratio(results, it, operation).unwrap_or(f64::NAN);
            format!("{} ({ratio:.2})", micros(it, operation))
        };
        let ml_kem = baseline::its_ml_kem(&it.params()?).replace("ML-KEM-", "");
        let start = [it.name.clone(), it.median("ciphertext_bytes").to_string(), ml_kem];
        Some(start.into_iter().chain(OPERATIONS.map(cell)).chain([spread(it)]).collect())
    };
    section(
        &format!("The KEM on `{backend}`"),
        "In brackets: the ratio to the fastest build of the row's ML-KEM.",
        &[&["Set", "Ciphertext", "ML-KEM"], &TITLES, &["Spread"]],
        results.of("kem", backend).filter_map(row),
    )
}

fn peers(results: &Results) -> String {
    let row = |it: &Subject| {
        let times = OPERATIONS[..3].iter().map(|operation| micros(it, operation));
        let start =
            [it.name.clone(), it.backend.clone(), it.median("ciphertext_bytes").to_string()];
        start.into_iter().chain(times).chain([spread(it)]).collect()
    };
    let builds = results.peer_builds().into_iter();
    let note: Vec<_> = builds.map(|(name, build)| format!("- `{name}` is {build}.")).collect();
    let head: [&[&str]; 3] = [&["KEM", "Build", "Ciphertext"], &TITLES[..3], &["Spread"]];
    section("The peers", &note.join("\n"), &head, results.peers().map(row))
}

fn comparisons(results: &Results) -> String {
    let reference = results.reference_backend();
    let others = results.backends().into_iter().filter(|&it| it != reference);
    let pairs = others.map(|backend| ("kem", backend)).chain([("mceliece", reference)]);
    let row = |(scheme, backend)| {
        let ratios = |operation| {
            let ratio = |it: &Subject| {
                let kem = results.find("kem", &it.name, reference)?;
                Some(it.median(operation) / kem.median(operation))
            };
            range(results.of(scheme, backend).filter_map(ratio), figure)
        };
        let name =
            format!("{} on `{backend}`", if scheme == "kem" { "The KEM" } else { "McEliece" });
        [name].into_iter().chain(OPERATIONS.map(ratios)).collect()
    };
    let note =
        format!("The least and the greatest ratio to the KEM on `{reference}`, over the sets.");
    section("Other back ends, and McEliece", &note, &[&["Ratio"], &TITLES], pairs.map(row))
}

fn memory(results: &Results) -> String {
    let row = |(backend, kind): (&str, &str)| {
        let peaks = OPERATIONS[..3].iter().map(|operation| {
            let kib = |it: &Subject| (it.median(&format!("{operation}_{kind}")) / 1024.0).ceil();
            range(results.of("kem", backend).map(kib), |kib| kib.to_string())
        });
        [format!("`{backend}`, {kind}")].into_iter().chain(peaks).collect()
    };
    let rows = results.backends().into_iter().flat_map(|it| [(it, "stack"), (it, "heap")]);
    let note = "The least and the greatest peak of the KEM over the sets, in KiB.";
    section("Memory", note, &[&["Peak"], &TITLES[..3]], rows.map(row))
}
