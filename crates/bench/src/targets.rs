//! What the figures are held against.

use anyhow::{Result, ensure};
use lgs::Params;

use crate::results::{OPERATIONS, Results, Subject};

/// The ML-KEM that stands beside a set, by the table of the paper that the set is in.
pub fn its_ml_kem(params: &Params) -> &'static str {
    match params.claimed_bits().unwrap_or(0) {
        ..192 => "ML-KEM-512",
        192..256 => "ML-KEM-768",
        _ => "ML-KEM-1024",
    }
}

/// A subject's time over that of its ML-KEM. A prepared key is held against plain decapsulation.
pub fn ratio(results: &Results, subject: &Subject, operation: &str) -> Option<f64> {
    let peer = subject.params().map_or("ML-KEM-512", |params| its_ml_kem(&params));
    let theirs = if operation == "prepared" { "decaps" } else { operation };
    Some(subject.median(operation) / results.find("peer", peer, "liboqs")?.median(theirs))
}

/// The most that [`ratio`] should be on AVX2, for each of [`OPERATIONS`].
pub fn aims(params: &Params) -> [f64; OPERATIONS.len()] {
    let is_small = params.delta() == 1 && its_ml_kem(params) == "ML-KEM-512";
    if is_small { [6.0, 0.3, 1.0, 0.5] } else { [30.0, 0.8, 2.5, 1.25] }
}

/// The permutations of one encapsulation in which no draw is skipped.
fn keccak_permutations(params: &Params) -> usize {
    const RATE: usize = 136;
    const TAG: usize = 11;
    let vector_bytes = (params.m() * params.q().ilog2() as usize).div_ceil(8);
    let hashed = TAG + params.word_bytes().max(32) + params.syndrome_bytes();
    (2 * params.t() * vector_bytes).div_ceil(RATE) + hashed / RATE + 1
}

/// The time of an encapsulation's Keccak permutations, and of one read of its public key.
pub fn floor(subject: &Subject, params: &Params) -> f64 {
    keccak_permutations(params) as f64 * subject.median("keccak") + subject.median("read_key")
}

/// Fails if a limit that does not depend on the clock is broken.
pub fn check_limits(results: &Results) -> Result<()> {
    ensure!(results.library_bytes < 1_000_000, "the library takes {} bytes", results.library_bytes);
    for it in results.subjects.iter().filter(|it| it.scheme != "peer") {
        let who = format!("{} {} on {}", it.scheme, it.name, it.backend);
        let stack = ["keygen_stack", "encaps_stack", "decaps_stack"].map(|name| it.median(name));
        ensure!(
            stack.iter().all(|&bytes| bytes < 60.0 * 1024.0),
            "{who} needs {stack:?} bytes of stack"
        );
        ensure!(it.median("encaps_heap") + it.median("decaps_heap") == 0.0, "{who} allocates");
    }
    Ok(())
}

#[test]
fn permutations_are_counted_from_the_sizes() {
    // 40 bytes drawn, then 11 + 181 + 40 hashed; and 102 drawn, then 11 + 726 + 206 hashed.
    let count = |name| keccak_permutations(&Params::by_name(name).unwrap());
    assert_eq!((count("q2m38k30"), count("q8m44k32")), (1 + 2, 1 + 7));
}

#[test]
fn each_planted_excess_is_found() {
    let check = |library, stack, heap| {
        let figures = [
            ("keygen_stack", stack),
            ("encaps_stack", 1),
            ("decaps_stack", 1),
            ("encaps_heap", 0),
            ("decaps_heap", heap),
        ];
        let lines = figures.map(|(name, value)| format!("kem q2m38k30 avx2 {name} {value}\n"));
        check_limits(&crate::results::example(library, &lines.concat())).is_ok()
    };
    assert!(check(900_000, 50_000, 0));
    assert!(
        !check(1_000_000, 50_000, 0) && !check(900_000, 65_000, 0) && !check(900_000, 50_000, 16)
    );
}
