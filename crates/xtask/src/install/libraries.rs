//! The libraries as they are installed, linked from cargo's `liblgs.a`.
//!
//! Cargo's archive exports all of Rust's runtime, which clashes with that of any other Rust static
//! library. So it is merged into one object, in which only the C interface stays global.

use std::fs;

use anyhow::{Result, ensure};
use testkit::{Link, Run, SYSTEM_LIBRARIES, library};

use crate::binutils::{exported_symbols, tool};

/// The bytes of the two libraries.
pub struct Libraries {
    pub archive: Vec<u8>,
    pub shared: Vec<u8>,
}

impl Libraries {
    pub fn build(soname: &str) -> Result<Self> {
        ensure!(cfg!(target_os = "linux"), "only Linux is supported: use `cargo build --release`");
        let symbols = exported_symbols()?;
        let folder = tempfile::tempdir()?;
        let tool = |name| {
            let mut command = tool(name);
            command.current_dir(&folder);
            command
        };

        tool("ld")
            .args(["-r", "--gc-sections", "--strip-debug", "-o", "lgs.o"])
            .args(symbols.iter().map(|symbol| format!("--undefined={symbol}")))
            .arg(library(Link::Static)?)
            .read()?;
        // A linker would merge the groups with another library's, and its plugin read the bitcode.
        tool("objcopy")
            .args([".group", ".llvmbc", ".llvmcmd"].map(|name| format!("--remove-section={name}")))
            .args(symbols.iter().map(|symbol| format!("--keep-global-symbol={symbol}")))
            .args(["--strip-unneeded", "lgs.o"])
            .read()?;
        tool("ar").args(["rcsD", "liblgs.a", "lgs.o"]).read()?;
        tool("cc")
            .args(["-shared", "-o", "liblgs.so", "lgs.o", &format!("-Wl,-soname,{soname}")])
            .arg("-Wl,-z,defs,-z,relro,-z,now,-z,noexecstack,-Bsymbolic,--as-needed")
            .args(SYSTEM_LIBRARIES)
            .read()?;

        let read = |name| fs::read(folder.path().join(name));
        Ok(Self { archive: read("liblgs.a")?, shared: read("liblgs.so")? })
    }
}
