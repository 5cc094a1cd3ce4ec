//! Checking that each of the library's layers uses only lower ones.
//!
//! `src/lib.rs` declares the modules lowest first, with an empty line between layers.

use std::{collections::BTreeMap, fs, path::Path};

use anyhow::{Result, anyhow, ensure};
use proc_macro2::{TokenStream, TokenTree};
use testkit::workspace_root;

pub fn run() -> Result<()> {
    let src = workspace_root().join("src");
    let layers = Layers::read(&fs::read_to_string(src.join("lib.rs"))?);
    let (mut faults, mut files) = (Vec::new(), 0);
    for entry in walkdir::WalkDir::new(&src).sort_by_file_name() {
        let entry = entry?;
        let path = entry.path().strip_prefix(&src)?;
        let is_test = path.starts_with("tests") || path.ends_with("tests.rs");
        if path.extension().is_some_and(|ext| ext == "rs")
            && !is_test
            && path != Path::new("lib.rs")
        {
            faults.extend(layers.faults(path, &fs::read_to_string(entry.path())?)?);
            files += 1;
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    println!("{files} files import only from lower layers");
    Ok(())
}

/// For each name at the crate's root, its module and that module's layer.
struct Layers(BTreeMap<String, (String, usize)>);

impl Layers {
    fn read(root: &str) -> Self {
        let mut names = BTreeMap::new();
        for (layer, group) in root.split("\n\n").enumerate() {
            for line in group.lines() {
                if let Some(module) = line.trim_start_matches("pub ").strip_prefix("mod ") {
                    let module = module.trim_end_matches(';');
                    names.insert(module.to_owned(), (module.to_owned(), layer));
                }
            }
        }
        // A name that the root exports again still belongs to its module.
        for export in root.split("\npub use ").skip(1).filter_map(|rest| rest.split(';').next()) {
            let mut words = export.split(|c: char| !c.is_alphanumeric() && c != '_');
            if let Some(home) = words.next().and_then(|module| names.get(module)).cloned() {
                names.extend(words.map(|name| (name.to_owned(), home.clone())));
            }
        }
        Self(names)
    }

    /// What the file at `path`, below `src`, must not use.
    fn faults(&self, path: &Path, source: &str) -> Result<Vec<String>> {
        let file = path.display();
        let top = path.iter().next().unwrap_or_default().to_string_lossy();
        let (module, layer) =
            self.0.get(top.trim_end_matches(".rs")).ok_or(anyhow!("{file} is in no layer"))?;
        let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
        let tokens = source.parse().map_err(|error| anyhow!("{file}: {error}"))?;

        let mut used = Vec::new();
        root_names(tokens, depth, &mut used);
        let homes = used.iter().filter_map(|name| self.0.get(name));
        let upward = homes.filter(|(home, its_layer)| home != module && its_layer >= layer);
        Ok(upward.map(|(home, _)| format!("{file} uses `{home}`, which is not lower")).collect())
    }
}

/// Collects the first name of each path that starts at the root, from a module `depth` below it.
fn root_names(tokens: TokenStream, depth: usize, names: &mut Vec<String>) {
    let mut climbed = 0;
    for token in tokens {
        match token {
            TokenTree::Punct(punct) if punct.as_char() == ':' => continue,
            TokenTree::Ident(word) if word == "crate" => climbed = depth,
            TokenTree::Ident(word) if word == "super" => climbed += 1,
            other => {
                match other {
                    TokenTree::Ident(name) if climbed == depth => names.push(name.to_string()),
                    TokenTree::Group(list) if climbed == depth => {
                        let items: Vec<_> =
                            list.stream().into_iter().map(|t| t.to_string()).collect();
                        names.extend(
                            items.split(|t| t == ",").filter_map(|item| item.first().cloned()),
                        );
                    }
                    TokenTree::Group(block) => root_names(block.stream(), depth, names),
                    _ => {}
                }
                climbed = 0;
            }
        }
    }
}

#[test]
fn planted_upward_imports_are_found() {
    let layers =
        Layers::read("mod low;\n\nmod left;\nmod right;\n\nmod high;\n\npub use high::{Top};");
    let faults = |source| layers.faults(Path::new("left/part.rs"), source).unwrap().len();
    assert_eq!(faults("use crate::{left::A, low::{high, B}}; use super::high;"), 0);
    for planted in [
        "use crate::{low::A, high::B};",
        "use crate::right;",
        "use crate::Top;",
        "use super::super::high::B;",
        "fn f() { crate::high::g() }",
    ] {
        assert_eq!(faults(planted), 1, "{planted}");
    }
}
