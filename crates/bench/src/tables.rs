//! The results as Markdown tables, aligned so that they also read in a terminal.

use crate::{
    results::{OPERATIONS, Results, Subject},
    targets,
};

const TITLES: [&str; 4] = ["Generate", "Encapsulate", "Decapsulate", "Prepared"];

pub fn render(results: &Results) -> String {
    let machine = &results.machine;
    let mut text = format!(
        "{}; {}; {}. {} rounds.\n\nTimes are medians, in microseconds. Spread is the row's widest \
         interquartile range. This compares\ncost only: the lgs sets are broken, and the peers are not.\n\n",
        machine.processor, machine.rust, machine.c, results.rounds
    );
    text += &peers(results);
    for backend in results.backends().into_iter().rev() {
        text += &sets(results, backend);
    }
    text += &comparisons(results);
    text += &resources(results);
    text + &format!("The stripped `liblgs.so` takes {} bytes.\n\n", results.library_bytes)
}

fn table(
    title: &str,
    note: &str,
    head: &[&[&str]],
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let head = head.concat().into_iter().map(String::from).collect();
    let mut rows: Vec<Vec<String>> = [head].into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let rule = |(column, &width)| {
        format!("{:-<1$}{2}", "", width - 1, if column == 0 { '-' } else { ':' })
    };
    rows.insert(1, widths.iter().enumerate().map(rule).collect());

    let mut text = format!("### {title}\n\n{note}{}", if note.is_empty() { "" } else { "\n\n" });
    for row in rows {
        text += &format!("| {:1$} |", row[0], widths[0]);
        text.extend(
            row.iter().zip(&widths).skip(1).map(|(cell, width)| format!(" {cell:>width$} |")),
        );
        text += "\n";
    }
    text + "\n"
}

/// Three significant digits, or the whole number.
fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

fn micros(subject: &Subject, quantity: &str) -> String {
    figure(subject.median(quantity) / 1e3)
}

fn spread(subject: &Subject) -> String {
    format!(
        "{:.0}%",
        100.0 * OPERATIONS.map(|it| subject.spread(it)).into_iter().fold(0.0, f64::max)
    )
}

fn range(values: impl Iterator<Item = f64>) -> String {
    let (least, most) =
        values.fold((f64::NAN, f64::NAN), |(least, most), it| (it.min(least), it.max(most)));
    if figure(least) == figure(most) {
        figure(most)
    } else {
        format!("{} to {}", figure(least), figure(most))
    }
}

fn peers(results: &Results) -> String {
    let row = |it: &Subject| {
        let times = OPERATIONS[..3].iter().map(|operation| micros(it, operation));
        let start = [it.name.clone(), it.median("ciphertext_bytes").to_string()];
        start.into_iter().chain(times).chain([spread(it)]).collect()
    };
    table(
        "The peers",
        "",
        &[&["KEM", "Ciphertext"], &TITLES[..3], &["Spread"]],
        results.peers().map(row),
    )
}

fn sets(results: &Results, backend: &str) -> String {
    let has_aims = backend == "avx2";
    let row = |it: &Subject| {
        let params = it.params()?;
        let cell = |(operation, aim): (&str, f64)| {
            let ratio = targets::ratio(results, it, operation).unwrap_or(f64::NAN);
            let missed = if has_aims && ratio > aim { " !" } else { "" };
            format!("{} ({ratio:.2}{missed})", micros(it, operation))
        };
        let floor = targets::floor(it, &params);
        let mut row = vec![it.name.clone(), targets::its_ml_kem(&params).replace("ML-KEM-", "")];
        row.extend(OPERATIONS.into_iter().zip(targets::aims(&params)).map(cell));
        row.extend([
            format!("{} ({:.2})", figure(floor / 1e3), it.median("encaps") / floor),
            spread(it),
        ]);
        Some(row)
    };
    let note = format!(
        "In brackets: the ratio to the row's ML-KEM, and under Floor, of encapsulation to its floor.{}",
        if has_aims { "\nA `!` marks a ratio above its target." } else { "" }
    );
    let head: [&[&str]; 3] = [&["Set", "ML-KEM"], &TITLES, &["Floor", "Spread"]];
    table(
        &format!("The KEM on `{backend}`"),
        &note,
        &head,
        results.of("kem", backend).filter_map(row),
    )
}

fn comparisons(results: &Results) -> String {
    let reference = results.reference_backend();
    let mut pairs = Vec::new();
    for backend in results.backends() {
        match backend {
            _ if backend == reference => {}
            "portable" => pairs.push([("kem", backend), ("kem", reference)]),
            _ => pairs.push([("kem", reference), ("kem", backend)]),
        }
    }
    pairs.extend(results.backends().into_iter().map(|it| [("mceliece", it), ("kem", it)]));

    let row = |[top, bottom]: [(&str, &str); 2]| {
        let ratios = |operation| {
            range(results.of(top.0, top.1).filter_map(|it| {
                Some(
                    it.median(operation)
                        / results.find(bottom.0, &it.name, bottom.1)?.median(operation),
                )
            }))
        };
        let name = match top.0 {
            "kem" => format!("`{}` over `{}`", top.1, bottom.1),
            _ => format!("McEliece over the KEM, `{}`", top.1),
        };
        [name].into_iter().chain(OPERATIONS.map(ratios)).collect()
    };
    let note = "The least and the greatest ratio of times, over the sets.";
    table("Back ends and schemes", note, &[&["Ratio"], &TITLES], pairs.into_iter().map(row))
}

fn resources(results: &Results) -> String {
    let backend = results.reference_backend();
    let row = |it: &Subject| {
        let peaks = |kind| {
            let kib = |operation| {
                format!("{:.0}", (it.median(&format!("{operation}_{kind}")) / 1024.0).ceil())
            };
            OPERATIONS[..3].iter().map(kib).collect::<Vec<_>>().join(" / ")
        };
        let [one, two] = ["one_thread", "two_threads"].map(|name| figure(it.median(name) / 1e3));
        vec![it.name.clone(), peaks("stack"), peaks("heap"), one, two]
    };
    let note = "Peaks are in KiB, to generate / encapsulate / decapsulate. Throughput is in thousands of\n\
                encapsulations with their decapsulations, each second.";
    let head = ["KEM", "Stack", "Heap", "One thread", "Two threads"];
    let rows = results.of("kem", backend).chain(results.peers()).map(row);
    table(&format!("Memory and threads, on `{backend}`"), note, &[&head], rows)
}
