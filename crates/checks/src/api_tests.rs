//! The ordinary C tests, in c-tests/api, for checks that run them in other conditions.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};
use testkit::{Language, Run, workspace_root};

use crate::rig::{Rig, require_backend};

#[derive(Clone, Copy)]
pub struct Test {
    pub source: &'static str,
    flags: &'static [&'static str],
}

const fn plain(source: &'static str) -> Test {
    Test { source, flags: &[] }
}

pub const KNOWN_ANSWERS: Test = plain("known_answers.c");

pub const ALL: [Test; 8] = [
    KNOWN_ANSWERS,
    plain("checked_keys.c"),
    plain("errors.c"),
    plain("from_cpp.cpp"),
    plain("parameter_sets.c"),
    plain("round_trips.c"),
    Test { source: "nist_kem.c", flags: &["-Iinclude/lgs/kem/q8m20k14", "-DLGS_RANDOMBYTES"] },
    Test { source: "nist_mceliece.c", flags: &["-Iinclude/lgs/mceliece/q8m20k14"] },
];

impl Test {
    pub fn build(&self, rig: &Rig) -> Result<PathBuf> {
        let language = if self.source.ends_with(".cpp") { Language::Cpp11 } else { Language::C99 };
        let program = rig.folder.join(self.source.replace('.', "_"));
        let mut compiler = language.compiler()?;
        compiler.current_dir(workspace_root()).arg("-Iinclude").args(self.flags).args(rig.flags);
        compiler.arg(Path::new("c-tests/api").join(self.source)).arg(&rig.library);
        compiler.arg("-o").arg(&program).read()?;
        Ok(program)
    }
}

/// The programs look for kat/ in the current folder.
pub fn command(program: &Path, backend: &str) -> Command {
    let mut command = Command::new(program);
    require_backend(&mut command, backend).current_dir(workspace_root());
    command
}

pub fn require_ran_on(backend: &str, printed: &str) -> Result<()> {
    let announced = printed.lines().next().unwrap_or_default();
    ensure!(announced == format!("back end: {backend}"), "wanted {backend}, but got `{announced}`");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_c_test_is_left_out() {
        for entry in std::fs::read_dir(workspace_root().join("c-tests/api")).unwrap() {
            let path = entry.unwrap().path();
            let is_listed = ALL.iter().any(|test| path.ends_with(test.source));
            assert!(path.is_dir() || is_listed, "add {} to the list", path.display());
        }
    }
}
