//! A library's public items, one to a line, in a form that moving code does not change.

use std::{collections::BTreeSet, fs, path::Path};

use anyhow::{Context, Result};
use serde_json::Value;

pub const JSON_FLAGS: &str = "-Zunstable-options --output-format=json";

/// No stable program can depend on these.
const NO_PROMISE: [&str; 4] = [" !", "::Freeze ", "::UnsafeUnpin ", "::StructuralPartialEq "];

/// The items of the crate `name`, from rustdoc's JSON.
pub fn of(json: &Path, name: &str) -> Result<BTreeSet<String>> {
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build();
    let api =
        api.context("the crate public-api cannot read this Rust's JSON; see CONTRIBUTING.md")?;
    let document: Value = serde_json::from_slice(&fs::read(json)?)?;
    let (index, mut lines) = (&document["index"], BTreeSet::new());
    for item in api.items() {
        let line = with_stable_paths(&item.to_string(), name);
        // Whether a struct's one private field has a name is nothing to its users.
        let line = line.strip_suffix("(_)").unwrap_or(&line).to_owned();
        // The trait fixes the signatures of its methods, however an implementation spells them.
        let parent = item.parent_id().map_or(&Value::Null, |id| &index[id.0.to_string()]);
        let is_implied = parent["inner"]["impl"]["trait"].is_object() && line.contains(" fn ");
        if is_implied || NO_PROMISE.iter().any(|text| line.contains(text)) {
            continue;
        }
        let members = closed_members(index, &item.id().0.to_string());
        if let Some(members) = members.filter(|_| !line.contains("#[non_exhaustive]")) {
            lines.insert(format!("{line} {{ {} }}", members.join(", ")));
        }
        lines.insert(line);
    }
    Ok(lines)
}

/// The members that a user must name all of, so that one more is a break: the variants to match,
/// the fields to construct, or the methods to implement.
fn closed_members<'a>(index: &'a Value, id: &str) -> Option<Vec<&'a str>> {
    let (kind, item) = index[id]["inner"].as_object()?.iter().next()?;
    let ids = match kind.as_str() {
        "enum" => &item["variants"],
        "trait" => &item["items"],
        "struct" | "variant" => {
            let named = &item["kind"][if kind == "struct" { "plain" } else { "struct" }];
            (named["has_stripped_fields"] == false).then_some(&named["fields"])?
        }
        _ => return None,
    };
    let members = ids.as_array()?.iter().map(|id| &index[id.to_string()]);
    let needed = members.filter(|member| member["inner"]["function"]["has_body"] != true);
    let mut names: Vec<_> = needed.filter_map(|member| member["name"].as_str()).collect();
    names.sort();
    Some(names)
}

/// Rustdoc names another crate's item by where it is defined, which may be a private module.
fn with_stable_paths(line: &str, own: &str) -> String {
    let is_in_path = |symbol: char| symbol.is_alphanumeric() || "_:".contains(symbol);
    let shorten = |piece: &str| match *piece.split("::").collect::<Vec<_>>() {
        ["core" | "alloc" | "std", module, .., last] => format!("std::{module}::{last}"),
        [root, .., last] if ![own, "Self", ""].contains(&root) => format!("{root}::{last}"),
        _ => piece.into(),
    };
    line.split_inclusive(|symbol| !is_in_path(symbol)).map(shorten).collect()
}
