//! Searches of the dead stack and the freed heap.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use lgs::{
    Params,
    internals::{Element, Field, error_word, secret_parts},
};
use rayon::prelude::*;
use testkit::{
    model::{Word, Xof},
    oracle::symbol_bits,
};

use crate::{
    library, report,
    rig::{CALLS_AND_HEAP, Program, Rig},
    sabotage,
    scope::Scope,
    secrets::{SCHEMES, Secrets},
    sets,
};

/// Each fault in c-tests/support/faults.c, and what the probe says about it.
const FAULTS: [(&str, &str); 3] = [
    ("secret-on-stack", "the dead stack holds"),
    ("secret-on-heap", "the freed heap holds"),
    ("disguised-secret-on-stack", "the dead stack depends on the secrets"),
];

fn element_bytes(element: &Element) -> Vec<u8> {
    element.0.iter().flat_map(|limb| limb.to_le_bytes()).collect()
}

/// A column as the kernels hold it: packed, from the start of a limb.
fn column_bytes(params: &Params, column: &[u8]) -> Vec<u8> {
    let mut bytes = testkit::model::pack(symbol_bits(params), column);
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes
}

/// The secrets that never cross the C interface, as the probe's `NAME=HEX` arguments.
fn inner_values(params: &Params, secrets: &Secrets) -> Result<Vec<String>> {
    let mut values = Vec::new();
    for (scheme, seed) in SCHEMES.into_iter().zip(&secrets.keys) {
        let mut parts = secret_parts(params, scheme, seed)?;
        // The elements of `F_q` are constants of the set.
        parts.mu.retain(|&mu| Field::of(params).frobenius(mu) != mu);
        values.push(("the key's XOF output", Xof::of_key(params, scheme.into(), seed).bytes(512)));
        for (name, list) in [("the basis", parts.basis), ("h", parts.h), ("mu", parts.mu)] {
            values.extend(list.iter().map(|element| (name, element_bytes(element))));
        }
    }
    let error = Word::unpack(params, &error_word(params, &secrets.coins)?);
    values
        .extend(error.columns().map(|column| ("an error's column", column_bytes(params, column))));
    values.push(("the error's XOF output", Xof::of_error(params, &secrets.coins).bytes(136)));
    Ok(values.iter().map(|(name, bytes)| format!("{name}={}", hex::encode(bytes))).collect())
}

fn probe_on(probe: &Program, backend: &str, params: &Params) -> Result<Command> {
    let xof = &mut Xof::new("wiping");
    let [first, second] = [(); 2].map(|()| Secrets::random(xof));
    let mut command = probe.on(backend);
    // A lazy look-up saves the vector state's flags on the stack, and those vary with preemption.
    command.env("LD_BIND_NOW", "1");
    command.args([params.to_string(), first.to_hex(), second.to_hex()]);
    command.args(inner_values(params, &first)?);
    Ok(command)
}

/// The number of searches. An error leaves out the command, which is mostly hex.
fn search(command: &mut Command) -> Result<usize> {
    let output = command.output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{} ({})", errors.trim(), output.status);
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

pub fn run(scope: &Scope) -> Result<()> {
    let probe =
        Rig::new("wiping", scope.library()?)?.build("side_channel/wiping", CALLS_AND_HEAP)?;
    let (backends, sets) = (sets::backends(), scope.sets(sets::few(), sets::all()));
    for backend in &backends {
        let counts = sets.par_iter().map(|params| search(&mut probe_on(&probe, backend, params)?));
        let (returns, sets) = (counts.sum::<Result<usize>>().context(*backend)?, sets.len());
        report::passed(format!("{backend}: nothing left after {returns} returns, in {sets} sets"));
    }
    for (fault, symptom) in FAULTS {
        let mut command = probe_on(&probe, backends[0], &sets[0])?;
        report::caught(fault, symptom, search(probe.plant(fault, &mut command)))?;
    }
    if !scope.quick {
        let rig = Rig::new("wiping-careless", library::careless()?)?;
        let probe = rig.build("side_channel/wiping", CALLS_AND_HEAP)?;
        let outcome = search(&mut probe_on(&probe, backends[0], &sets[0])?);
        report::caught(sabotage::NO_WIPING.name, " holds ", outcome)?;
    }
    Ok(())
}
