//! The estimator's tables.

use lgs::Params;
use serde_json::Value;

use super::{Table, rounded};
use crate::{
    estimate::{
        Attack, BROKEN_UNDER_BITS, Choice, Cost, Estimate, Refined, Refinement, Setting, Tuple,
    },
    study::search::{Listing, Model},
};

/// One row for each set. Its last cell is every attack if they may be `nested`, or the paper's best.
pub fn estimates(tuples: &[Tuple], estimates: &[Estimate], nested: bool) -> Table<11> {
    #[rustfmt::skip]
    let mut table = Table::new([
        "set", "t", "c", "pk", "ct", "claimed_bits", "paper_bits", "recovery_bits", "verdict_bits",
        "broken", if nested { "attacks" } else { "paper_attack" },
    ]);
    for (tuple, estimate) in tuples.iter().zip(estimates) {
        let last = match nested {
            true => attacks(estimate).nested(),
            false => estimate.paper().attack.to_string().into(),
        };
        table.push([
            tuple.to_string().into(),
            tuple.t().into(),
            tuple.c().into(),
            tuple.public_key_bytes().into(),
            tuple.ciphertext_bytes().into(),
            tuple.named().and_then(Params::claimed_bits).into(),
            bits(estimate.paper()),
            estimate.recovery().map(bits).into(),
            bits(estimate.least()),
            is_broken(estimate),
            last,
        ]);
    }
    table
}

/// One row for each attack, with its best setting.
pub fn attacks(estimate: &Estimate) -> Table<6> {
    let mut table = Table::new(["attack", "bits", "a", "b", "h", "note"]);
    let mut push = |name: String, cost: Option<&Cost>, b: Option<usize>, note: Option<String>| {
        let choice = cost.and_then(|cost| match cost.setting {
            Setting::Decoding(choice) => Some(choice),
            Setting::Minors(choice) => Some(Choice { a: choice.a, b: None, h: 0 }),
            _ => None,
        });
        table.push([
            name.into(),
            cost.map(bits).into(),
            choice.map(|choice| choice.a).into(),
            b.or(choice.and_then(|choice| choice.b)).into(),
            choice.map(|choice| choice.h).into(),
            if cost.is_some() { note.into() } else { "does not apply".into() },
        ]);
    };
    for attack in Attack::all() {
        let cost = estimate.cost(attack);
        let note = cost.and_then(|cost| match cost.setting {
            Setting::Recovery(plan) => Some(plan.to_string()),
            Setting::Wedge(wedge) => Some(wedge.to_string()),
            Setting::Minors(it) => Some(format!("v = {}, degree {}", it.variables, it.degree)),
            _ => None,
        });
        push(attack.to_string(), cost, None, note);
    }
    for &refinement in Refinement::ALL {
        let refined = estimate.refined(refinement);
        let b = refined.and_then(|refined| refined.system).map(|system| system.b);
        push(refinement.to_string(), refined.map(|refined| &refined.cost), b, refined.map(note));
    }
    table
}

fn note(refined: &Refined) -> String {
    let guessed = format!("v = {}", refined.variables);
    match (refined.cost.setting, refined.system) {
        (Setting::Recovery(plan), Some(system)) => format!("degree {}, {system}", plan.degree),
        (_, Some(system)) => format!("{guessed}, {system}"),
        (_, None) => guessed,
    }
}

/// One row for each tuple that a search lists.
pub fn search(lists: &[Listing]) -> Table<10> {
    let columns = [
        "model",
        "tuple",
        "t",
        "c",
        "ct",
        "pk",
        "paper_bits",
        "verdict_bits",
        "broken",
        "sizes_are",
    ];
    let mut table = Table::new(columns);
    for Listing { model, rows, .. } in lists {
        for (tuple, estimate) in rows {
            table.push([
                if *model == Model::Paper { "paper" } else { "conjectural" }.into(),
                tuple.to_string().into(),
                tuple.t().into(),
                tuple.c().into(),
                tuple.ciphertext_bytes().into(),
                tuple.public_key_bytes().into(),
                bits(estimate.paper()),
                bits(estimate.least()),
                is_broken(estimate),
                if *model == Model::Paper { "claims" } else { "lower bounds" }.into(),
            ]);
        }
    }
    table
}

fn is_broken(estimate: &Estimate) -> Value {
    (estimate.least().bits < BROKEN_UNDER_BITS).into()
}

fn bits(cost: &Cost) -> Value {
    rounded(cost.bits, 1)
}
