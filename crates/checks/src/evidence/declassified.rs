//! Holds the documented list of declassified values to the source.

use std::{collections::BTreeMap, fs, path::Path};

use anyhow::{Result, ensure};
use testkit::workspace_root;

use crate::{report, source};

const PAGE: &str = "docs/evidence.md";
const CALL: &str = ".declassify()";

/// How many values each file makes public.
type Counts = BTreeMap<String, usize>;

fn in_source() -> Result<Counts> {
    let mut counts = Counts::new();
    for file in source::files(Path::new("src"))? {
        let text = fs::read_to_string(workspace_root().join(&file))?;
        let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
        if !file.to_string_lossy().contains("tests") && product.contains(CALL) {
            counts.insert(file.display().to_string(), product.matches(CALL).count());
        }
    }
    Ok(counts)
}

/// A row of the page's table starts with a file's name, and stands for one value.
fn in_page() -> Result<Counts> {
    let mut counts = Counts::new();
    for line in fs::read_to_string(workspace_root().join(PAGE))?.lines() {
        if let Some((file, _)) = line.strip_prefix("| `src/").and_then(|row| row.split_once('`')) {
            *counts.entry(format!("src/{file}")).or_default() += 1;
        }
    }
    Ok(counts)
}

fn require_equal(source: &Counts, page: &Counts) -> Result<()> {
    ensure!(source == page, "the source declassifies {source:?}, but {PAGE} lists {page:?}");
    Ok(())
}

pub fn run() -> Result<()> {
    let (mut source, page) = (in_source()?, in_page()?);
    require_equal(&source, &page)?;
    report::passed(format!(
        "{PAGE} lists all {} declassified values",
        page.values().sum::<usize>()
    ));

    *source.entry("src/scheme/kem.rs".into()).or_default() += 1;
    report::caught("an unlisted value", "src/scheme/kem.rs", require_equal(&source, &page))
}
