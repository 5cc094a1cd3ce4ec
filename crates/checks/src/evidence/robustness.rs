//! The programs in c-tests/robustness.

use std::process::Command;

use anyhow::Result;
use rayon::prelude::*;
use testkit::Run;

use crate::{
    report,
    rig::{CALLS, CALLS_AND_HEAP, HEAP, Parts, Program, Rig},
    scope::Scope,
    sets,
};

/// A program, the parts that it links, a fault that it must catch, and how that shows.
pub struct Ordeal(pub &'static str, Parts, &'static str, &'static str);

pub const ORDEALS: [Ordeal; 9] = [
    Ordeal("alignment", CALLS, "assumes-alignment", "wrong answer"),
    Ordeal("overlap", CALLS, "writes-before-reading", "wrong answer"),
    Ordeal("guard_pages", CALLS, "reads-past-the-end", "SIGSEGV"),
    Ordeal("small_stack", CALLS, "deep-stack", DEEP_STACK),
    Ordeal("threads", CALLS, "shared-scratch", "a shared key gave a wrong answer"),
    Ordeal("fork", CALLS, "pooled-randomness", "drawn twice"),
    Ordeal("failing_random", CALLS, "output-after-failure", "is not zeroed"),
    Ordeal("failing_allocation", CALLS_AND_HEAP, "aborts-without-memory", "SIGABRT"),
    Ordeal("reload", HEAP, "leaks-when-loaded", "leaked"),
];

/// On AArch64 no thread can have so small a stack, and the program measures its use instead.
const DEEP_STACK: &str = if cfg!(target_arch = "aarch64") { "bytes of stack" } else { "SIGSEGV" };

impl Ordeal {
    pub fn build(&self, rig: &Rig) -> Result<Program> {
        rig.build(&format!("robustness/{}", self.0), self.1)
    }

    /// A program that does not link the library is told where to load it from.
    pub fn command(&self, rig: &Rig, program: &Program, backend: &str, sets: &[String]) -> Command {
        let mut command = program.on(backend);
        if self.1 == HEAP {
            command.arg(&rig.library)
        } else {
            command.args(sets)
        };
        command
    }
}

pub fn run(scope: &Scope) -> Result<()> {
    let (rig, backends) = (Rig::new("surroundings", scope.library()?)?, sets::backends());
    let sets = sets::names(&scope.sets(sets::few(), sets::all()));
    ORDEALS.par_iter().try_for_each(|ordeal @ &Ordeal(name, _, fault, symptom)| {
        let program = ordeal.build(&rig)?;
        for backend in &backends {
            let remark = ordeal.command(&rig, &program, backend, &sets).read()?;
            report::passed(
                format!("{name} on {backend}: {remark}").trim_end_matches([':', ' ', '\n']),
            );
        }
        let mut command = ordeal.command(&rig, &program, backends[0], &sets[..1]);
        report::caught(fault, symptom, program.plant(fault, &mut command).read())
    })
}
