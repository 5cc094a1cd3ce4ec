//! PQClean's AVX2 ML-KEM, built by Clang: GCC's build of the same code is much slower.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};
use testkit::{Run, registry_source, scratch_dir};

/// The release of `pqcrypto-mlkem` that holds the sources.
pub const VERSION: &str = "0.1.1";

/// For each vector back end of ours, the build that may use the same instructions.
pub const BUILDS: [Build; 2] = [
    Build { backend: "avx2", name: "pqclean-avx2", march: "x86-64-v3" },
    Build { backend: "avx512", name: "pqclean-native", march: "native" },
];

pub struct Build {
    pub backend: &'static str,
    pub name: &'static str,
    pub march: &'static str,
}

pub fn compiler_version() -> Result<String> {
    let version = Command::new("clang").arg("--version").read();
    let version = version.context("the fastest ML-KEM needs Clang (`apt install clang`)")?;
    Ok(version.lines().next().unwrap_or_default().to_owned())
}

impl Build {
    /// Returns a folder with `ML-KEM-512.so` and the other two.
    pub fn compile(&self) -> Result<PathBuf> {
        let source = registry_source("pqcrypto-mlkem", VERSION)?.join("pqclean");
        let (common, folder) =
            (source.join("common"), scratch_dir(&format!("bench/{}", self.name))?);
        for size in [512, 768, 1024] {
            let own = source.join(format!("crypto_kem/ml-kem-{size}/avx2"));
            let mut clang = Command::new("clang");
            clang.args(["-O3", &format!("-march={}", self.march), "-fPIC", "-shared"]);
            // Its calls to itself are then direct, as in a static library.
            clang.args(["-Wl,-Bsymbolic", "-Wl,-z,noexecstack"]);
            clang.arg("-I").arg(&common).arg("-I").arg(&own).arg(common.join("fips202.c"));
            clang.args(sources(&own)?).args(sources(&common.join("keccak4x"))?);
            clang.arg("-o").arg(folder.join(format!("ML-KEM-{size}.so"))).read()?;
        }
        Ok(folder)
    }
}

fn sources(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|it| it == "c" || it == "S"));
    paths.sort();
    Ok(paths)
}
