//! Chooses the named sets, and writes their C functions and, with the `headers` feature, the C
//! headers, into `OUT_DIR`.

#[cfg(feature = "headers")]
#[path = "src/ffi/codegen/headers.rs"]
mod headers;
#[allow(dead_code, reason = "only the names and dimensions matter here")]
#[path = "src/base/params/table.rs"]
mod table;
#[cfg(feature = "freestanding-ffi")]
#[path = "src/ffi/codegen/templates.rs"]
mod templates;

use std::{env, error::Error};

use table::NAMED_SETS;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi/codegen");
    // How deep the frames reach, which must be wiped, depends on this.
    println!("cargo::rustc-check-cfg=cfg(unoptimized, lightly_optimized)");
    match env::var("OPT_LEVEL")?.as_str() {
        "0" => println!("cargo::rustc-cfg=unoptimized"),
        "1" | "s" | "z" => println!("cargo::rustc-cfg=lightly_optimized"),
        _ => {}
    }
    let chosen = chosen_sets()?;
    println!("cargo::rustc-env=LGS_CHOSEN_SETS={chosen}");

    #[cfg(feature = "freestanding-ffi")]
    {
        let out = std::path::PathBuf::from(env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
        let functions = templates::for_each_set(include_str!("src/ffi/codegen/named_set.rs.in"));
        let built = functions.enumerate().filter(|(row, _)| chosen == 0 || chosen >> row & 1 == 1);
        let named_sets = out.join("named_sets.rs");
        std::fs::write(&named_sets, built.map(|(_, (_, text))| text).collect::<String>())?;
        #[cfg(feature = "headers")]
        headers::write(&out.join("include"))?;
    }
    Ok(())
}

/// A bit for each row of the table that `LGS_SETS` names. Zero stands for every set.
fn chosen_sets() -> Result<u32, String> {
    println!("cargo::rerun-if-env-changed=LGS_SETS");
    let list = env::var_os("LGS_SETS").unwrap_or_default().to_string_lossy().into_owned();
    let mut names = list.split([';', ',']).map(str::trim).filter(|name| !name.is_empty());
    names.try_fold(0, |chosen, name| {
        let row = NAMED_SETS.iter().position(|set| set.name == name);
        let known = NAMED_SETS.map(|set| set.name).join(", ");
        Ok(chosen | 1 << row.ok_or(format!("LGS_SETS names {name}, which is none of {known}"))?)
    })
}
