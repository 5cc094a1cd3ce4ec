//! Builds and starts the programs in c-tests/robustness and c-tests/side_channel.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};
use rayon::prelude::*;
use testkit::{Language, Run, scratch_dir, workspace_root};

/// The programs' shared code, compiled for one check against one build of the library.
pub struct Rig {
    pub library: PathBuf,
    pub folder: PathBuf,
    pub flags: &'static [&'static str],
}

/// A built program.
pub struct Program {
    pub path: PathBuf,
    faults: PathBuf,
}

/// The parts of c-tests/support that a program links.
pub type Parts = &'static [&'static str];

pub const CALLS: Parts = &["call", "fixture", "source"];
pub const CALLS_AND_HEAP: Parts = &["call", "fixture", "source", "heap"];
pub const HEAP: Parts = &["heap"];

impl Rig {
    pub fn new(name: &str, library: PathBuf) -> Result<Self> {
        Self::with_flags(name, library, &[])
    }

    pub fn with_flags(
        name: &str,
        library: PathBuf,
        flags: &'static [&'static str],
    ) -> Result<Self> {
        let rig = Self { library, folder: scratch_dir(&format!("evidence/{name}"))?, flags };
        CALLS_AND_HEAP.par_iter().try_for_each(|part| {
            let mut compiler = rig.compiler(&format!("support/{part}"))?;
            compiler.arg("-c").arg("-o").arg(rig.object(part)).read().map(drop)
        })?;
        let mut compiler = rig.compiler("support/faults")?;
        compiler.args(["-shared", "-ldl", "-Wl,-z,now", "-o"]).arg(rig.faults()).read()?;
        Ok(rig)
    }

    fn compiler(&self, source: &str) -> Result<Command> {
        let mut compiler = Language::Gnu11.compiler()?;
        compiler.current_dir(workspace_root()).args(["-D_GNU_SOURCE", "-g", "-fPIC", "-pthread"]);
        compiler.args(["-Iinclude", "-Ic-tests/support"]).args(self.flags);
        compiler.arg(format!("c-tests/{source}.c"));
        Ok(compiler)
    }

    fn object(&self, part: &str) -> PathBuf {
        self.folder.join(part).with_extension("o")
    }

    fn faults(&self) -> PathBuf {
        self.folder.join("faults.so")
    }

    /// Builds `c-tests/SOURCE.c`. It links the library unless its only part is the heap.
    pub fn build(&self, source: &str, parts: Parts) -> Result<Program> {
        let path = self.folder.join(Path::new(source).file_name().context("no file name")?);
        let mut compiler = self.compiler(source)?;
        compiler.args(parts.iter().map(|part| self.object(part)));
        compiler.args((parts != HEAP).then_some(&self.library));
        // The library must see the harness's `getrandom`. Lazy binding would spill registers.
        compiler.args(["-ldl", "-rdynamic", "-Wl,-z,now", "-o"]).arg(&path).read()?;
        Ok(Program { path, faults: self.faults() })
    }
}

impl Program {
    /// Runs on `backend`. The program fails if the library chooses another.
    pub fn on(&self, backend: &str) -> Command {
        let mut command = Command::new(&self.path);
        // A planted crash may dump core, which must not land among the sources.
        require_backend(&mut command, backend).current_dir(self.path.with_file_name(""));
        command
    }

    /// Gives the library in `command` one of the faults in c-tests/support/faults.c.
    pub fn plant<'a>(&self, fault: &str, command: &'a mut Command) -> &'a mut Command {
        command.env("LD_PRELOAD", &self.faults).env("PLANTED_FAULT", fault)
    }

    /// The library that plants faults.
    pub fn faults(&self) -> &Path {
        &self.faults
    }
}

pub fn require_backend<'a>(command: &'a mut Command, backend: &str) -> &'a mut Command {
    command.env("LGS_BACKEND", backend).env("EXPECTED_BACKEND", backend)
}

/// Fails with advice unless `command` runs.
pub fn require_tool(command: &mut Command, advice: &str) -> Result<()> {
    command.arg("--version").read().map(drop).with_context(|| format!("this check needs {advice}"))
}
