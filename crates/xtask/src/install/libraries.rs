//! The libraries as they are installed, which the C toolchain makes from cargo's archive.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};
use object::read::archive::ArchiveFile;
use testkit::{Artifacts, Run, workspace_root};

use super::{
    VERSION,
    platform::{Format, Platform},
    recipe::{Recipe, suits_rust},
    tree::Tree,
};
use crate::binutils::{tool, words};

pub fn add(tree: &mut Tree, libdir: &Path, recipe: &Recipe, built: &Artifacts) -> Result<()> {
    let platform = &recipe.platform()?;
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    let mut archive = built.file(platform.archive)?;
    let symbols = &interface(&archive)?;
    if platform.format == Format::Elf {
        let sealed = folder.join(platform.archive);
        seal(&archive, &sealed, symbols, recipe, built.has_debug_info())?;
        archive = sealed;
    }
    tree.file(libdir.join(platform.archive), fs::read(&archive)?);

    if let Some(name) = &platform.shared {
        link_shared(&archive, &folder.join(name), symbols, platform)?;
        let library = fs::read(folder.join(name))?;
        if platform.is_windows() {
            tree.program(Path::new("bin").join(name), library);
            tree.file(libdir.join(platform.link_name), fs::read(folder.join(platform.link_name))?);
        } else {
            add_with_links(tree, libdir, name, platform, library);
        }
    }
    if recipe.has_module() {
        tree.file(libdir.join("lgs.wasm"), fs::read(built.file("lgs.wasm")?)?);
        tree.copy(&workspace_root().join("packaging/wasm/lgs.mjs"), &libdir.join("lgs.mjs"))?;
    }
    Ok(())
}

/// The C functions that an archive defines.
fn interface(archive: &Path) -> Result<Vec<String>> {
    let bytes = fs::read(archive)?;
    let mut names = Vec::new();
    for symbol in ArchiveFile::parse(&*bytes)?.symbols()?.into_iter().flatten() {
        let name = String::from_utf8_lossy(symbol?.name());
        // Some systems put an underscore before every C name.
        let name = name.strip_prefix('_').unwrap_or(&name);
        if name.starts_with("lgs_") {
            names.push(name.to_owned());
        }
    }
    ensure!(!names.is_empty(), "{} defines none of the C interface", archive.display());
    names.sort();
    Ok(names)
}

fn member_that_defines(archive: &Path, name: &str) -> Result<Vec<u8>> {
    let bytes = fs::read(archive)?;
    let file = ArchiveFile::parse(&*bytes)?;
    let mut symbols = file.symbols()?.into_iter().flatten().flatten();
    let symbol = symbols.find(|symbol| symbol.name() == name.as_bytes());
    let symbol = symbol.with_context(|| format!("{} lacks {name}", archive.display()))?;
    Ok(file.member(symbol.offset())?.data(&*bytes)?.to_vec())
}

/// Merges an ELF archive into one object, in which only `symbols` stay global. Cargo's also
/// exports parts of Rust's runtime, which clash with those of any other Rust static library.
fn seal(
    archive: &Path,
    out: &Path,
    symbols: &[String],
    recipe: &Recipe,
    debug: bool,
) -> Result<()> {
    let (target, has_std) = (recipe.target(), recipe.library_features().is_empty());
    let object = out.with_file_name("lgs.o");
    // These targets share a linker with their 64-bit relatives.
    let emulations = [("i586", "-melf_i386"), ("i686", "-melf_i386"), ("riscv32", "-melf32lriscv")];
    let emulation = emulations.iter().find(|(processor, _)| target.starts_with(processor));
    // lld learns the processor only from an object that is named by itself.
    let member = out.with_file_name("member.o");
    fs::write(&member, member_that_defines(archive, "lgs_version")?)?;
    tool("ld")
        .args(["-r", "--gc-sections"])
        .args(emulation.map(|(_, flag)| flag))
        .args(["--wrap=rust_eh_personality", "--wrap=_Unwind_Resume"].iter().filter(|_| !has_std))
        .args((!debug).then_some("--strip-debug"))
        .args(symbols.iter().map(|symbol| format!("--undefined={symbol}")))
        .args([&member, archive, Path::new("-o"), &object])
        .read()?;
    // A linker would merge the groups with another library's, and its plugin read the bitcode.
    tool("objcopy")
        .args([".group", ".llvmbc", ".llvmcmd"].map(|name| format!("--remove-section={name}")))
        .args(symbols.iter().map(|symbol| format!("--keep-global-symbol={symbol}")))
        .args((!debug).then_some("--strip-unneeded"))
        .arg(&object)
        .read()?;
    tool("ar").arg("rcsD").args([out, &object]).read()?;
    Ok(())
}

/// Links a shared library that exports only `symbols`. Its import library goes beside it.
fn link_shared(archive: &Path, out: &Path, symbols: &[String], platform: &Platform) -> Result<()> {
    let name = platform.shared.as_deref().unwrap_or_default();
    let import_library = out.with_file_name(platform.link_name);
    let exports = out.with_file_name("lgs.def");
    if platform.is_windows() {
        fs::write(&exports, format!("LIBRARY {name}\nEXPORTS\n{}\n", symbols.join("\n")))?;
    }

    let mut linker = tool(if platform.format == Format::Msvc { "ld" } else { "cc" });
    match platform.format {
        Format::Msvc => linker
            .args(["-nologo", "-dll", "-opt:ref", "-defaultlib:msvcrt"])
            .args(
                [("def", &*exports), ("implib", &import_library), ("out", out)]
                    .map(|(option, path)| format!("-{option}:{}", path.display())),
            )
            .arg(archive)
            .args(platform.system_libraries.iter().map(|name| format!("{name}.lib"))),
        Format::Mingw => linker
            .args(["-shared", "-static-libgcc", "-Wl,--gc-sections,--no-insert-timestamp"])
            .args(["-Xlinker", &format!("--out-implib={}", import_library.display())])
            .args([&exports, archive]),
        Format::MachO => linker
            .args(["-dynamiclib", "-Wl,-dead_strip", "-install_name", &format!("@rpath/{name}")])
            .args(["-current_version", VERSION])
            .args(
                symbols.iter().map(|symbol| format!("-Wl,-u,_{symbol},-exported_symbol,_{symbol}")),
            )
            .arg(archive),
        Format::Elf | Format::Wasm => linker
            .args(["-shared", &format!("-Wl,-soname,{name}")])
            .arg("-Wl,-z,defs,-z,relro,-z,now,-z,noexecstack,-Bsymbolic,--as-needed")
            .arg(archive.with_file_name("lgs.o")),
    };
    if platform.format != Format::Msvc {
        linker.args(words("CFLAGS").into_iter().filter(|flag| suits_rust(flag)));
        linker.args(platform.link_flags()).arg("-o").arg(out);
    }
    // Last, so that they override ours.
    linker.args(words("LDFLAGS").into_iter().filter(|flag| suits_rust(flag))).read()?;
    Ok(())
}

/// The file has the whole version in its name, and the shorter names are links to it.
fn add_with_links(tree: &mut Tree, libdir: &Path, name: &str, platform: &Platform, bytes: Vec<u8>) {
    let full_name = name.replace(env!("CARGO_PKG_VERSION_MAJOR"), VERSION);
    tree.program(libdir.join(&full_name), bytes);
    if name != platform.link_name {
        tree.link(libdir.join(name), &full_name);
        tree.link(libdir.join(platform.link_name), name);
    }
}
