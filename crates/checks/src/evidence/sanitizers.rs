//! The C tests under AddressSanitizer and UndefinedBehaviorSanitizer.

use std::process::Command;

use anyhow::Result;
use rayon::prelude::*;
use testkit::Run;

use super::surroundings::ORDEALS;
use crate::{
    library, report,
    rig::{CALLS, Rig},
    scope::Scope,
    sets, suite,
};

const FLAGS: &[&str] = &["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-O1"];

const FAULTS: [(&str, &str); 2] =
    [("reads-past-the-end", "heap-buffer-overflow"), ("overflows", "signed integer overflow")];

/// The harness's allocator and the planted faults come before the sanitizer's run time.
fn sanitized(command: &mut Command) -> Result<String> {
    command.env("ASAN_OPTIONS", "verify_asan_link_order=0").read()
}

pub fn run(scope: &Scope) -> Result<()> {
    let library = if scope.quick || !scope.has_source() {
        report::skipped("checks inside the library: only the C side is instrumented");
        scope.library()?
    } else {
        library::sanitized()?
    };
    let (rig, backends) = (Rig::with_flags("sanitizers", library, FLAGS)?, sets::backends());
    let sets = sets::names(&scope.sets(sets::parse(&["q16m17k11", "4,2,9,5,33"]), sets::few()));

    ORDEALS.par_iter().try_for_each(|ordeal| {
        let program = ordeal.build(&rig)?;
        for backend in &backends {
            sanitized(&mut ordeal.command(&rig, &program, backend, &sets))?;
        }
        report::passed(format!("{} on {}", ordeal.0, backends.join(", ")));
        anyhow::Ok(())
    })?;

    suite::ALL.into_par_iter().try_for_each(|test| {
        let program = test.build(&rig)?;
        let backends = scope.pick(&backends[backends.len() - 1..], &backends);
        for backend in backends {
            suite::require_ran_on(backend, &sanitized(&mut suite::command(&program, backend))?)?;
        }
        report::passed(format!("{} on {}", test.source, backends.join(", ")));
        anyhow::Ok(())
    })?;

    let answers = rig.build("robustness/answers", CALLS)?;
    let every_set = sets::names(&scope.sets(sets::few(), sets::all()));
    backends.par_iter().try_for_each(|on| sanitized(answers.on(on).args(&every_set)).map(drop))?;
    report::passed(format!("every call, in {} sets", every_set.len()));

    FAULTS.into_iter().try_for_each(|(fault, symptom)| {
        let outcome = sanitized(answers.plant(fault, answers.on(backends[0]).arg(&sets[0])));
        report::caught(fault, symptom, outcome)
    })
}
