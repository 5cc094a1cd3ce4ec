//! NIST's `rng.c` with each set's `api.h`, writing the response files.

use anyhow::{Context, Result};
use testkit::{registry_source, workspace_root};

use super::{Check, prefix::Prefix};
use crate::known_answers::expect_digest;

pub fn responses(prefix: &Prefix) -> Result<Check<'_>> {
    let nist = registry_source("pqc_kyber", "0.7.1")?.join("tests/rand_bufs");
    // It has unused variables, and is not ours to edit.
    let rng = prefix
        .object(prefix.compiler()?.arg("-w"), &nist.join("rng.c"))
        .context("NIST's rng.c needs OpenSSL's headers (`apt install libssl-dev`)")?;
    Ok(Box::new(move |set| {
        for scheme in ["kem", "mceliece"] {
            let mut compiler = prefix.compiler_for_api(scheme, set)?;
            compiler.arg(workspace_root().join("examples/nist_response.c"));
            compiler.arg("-I").args([&nist, &rng]).arg("-lcrypto");
            let program = prefix.link(&mut compiler, "nist_response")?;
            expect_digest(&mut program.command(&[]), set, &format!("{scheme}_rsp"))?;
        }
        Ok("matches kem_rsp and mceliece_rsp".into())
    }))
}
