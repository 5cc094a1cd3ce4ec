//! The table of `docs/paper.md` names only functions and tests that exist.

use std::{fs, path::Path};

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

/// The names in one column of the table for which `source` has no `PREFIX NAME(`.
fn missing<'a>(page: &'a str, column: usize, prefix: &str, source: &str) -> Vec<&'a str> {
    let rows = page.lines().skip_while(|line| !line.starts_with("| Result |"));
    let cells =
        rows.take_while(|line| !line.is_empty()).filter_map(|row| row.split('|').nth(column));
    let paths = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    let names = paths.filter_map(|path| path.rsplit("::").next());
    names.filter(|name| !source.contains(&format!("{prefix} {name}("))).collect()
}

#[test]
fn the_index_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let [page, code, tests] =
        ["../../docs/paper.md", "src", "tests"].map(|x| sources(&root.join(x)));
    assert_eq!(missing(&page, 2, "pub fn", &code), [""; 0]);
    assert_eq!(missing(&page, 3, "#[test]\nfn", &tests), [""; 0]);
    assert_eq!(missing(&page.replace("`fold`", "`crease`"), 2, "pub fn", &code), ["crease"]);
}
