//! `audit`, `estimate`, `experiment`, `reach`, `search` and `params --compare`.

use serde_json::Value;

use crate::shell::Shell;

fn rows(script: &str) -> Vec<Value> {
    serde_json::from_str(&Shell::new().ok(&format!("{script} --json"))).unwrap()
}

#[track_caller]
fn verdict(shell: &Shell, options: &str) -> String {
    let output = shell.ok(&format!("lgs audit {options}"));
    assert!(!output.to_lowercase().contains("secure"), "{output}");
    output.lines().last().unwrap().to_owned()
}

#[test]
fn the_audit_ends_with_its_verdict() {
    let shell = Shell::new();
    assert_eq!(verdict(&shell, "--set q2m38k30"), "key recovered");
    assert_eq!(verdict(&shell, "--set q2m38k30 --control"), "no structure found");
    assert_eq!(verdict(&shell, "--set 16,1,12,6,5 --seed 1"), "plaintext recovered");
    let unreached = verdict(&shell, "--set 16,1,30,20,29 --max-seconds 5");
    assert_eq!(unreached, "no attack implemented here applies");
    assert!(verdict(&shell, "--set 2,1,38,30,300").ends_with("within the limit"));
}

#[test]
fn the_study_tools_take_any_field_and_length() {
    let shell = Shell::with_keys("kem", "q8m20k14");
    for set in ["3,1,14,6,79,n=12", "256,2,12,5,55", "q8m20k14,n=18"] {
        assert_eq!(verdict(&shell, &format!("--set {set} --seed 1")), "key recovered");
        assert_eq!(verdict(&shell, &format!("--set {set} --control")), "no structure found");
    }
    let reach = &rows("lgs reach --set 5,1,10,5,1,n=9 --max-degree 2")[0];
    assert!(reach["n"] == 9 && reach["measured"] == reach["counted"], "{reach}");
    assert_eq!(rows("lgs experiment --set 27,1,6,3,11,5 --trials 9")[0]["set"], "27,1,6,3,11,n=5");
    assert_eq!(rows("lgs estimate --set 3,1,30,22,650,n=26")[0]["t"], 2);
    for (script, message) in [
        ("keygen --set 3,1,14,6,79 --pk a --sk b", "q must be 2, 4, 8 or 16; only audit"),
        ("audit --set 3,1,14,6,79 --pk pk", "no byte format"),
        ("audit --set 257,1,14,6,79", "a prime power up to 256"),
        ("audit --set 3,1,14,6,79,n=15", "from k + 2*delta to m"),
        ("audit --set 243,1,128,100,12000", "estimated cost"),
    ] {
        shell.fails(2, &format!("lgs {script}"), message);
    }
}

#[test]
fn the_audit_reads_a_key_in_every_form() {
    let shell = Shell::with_keys("mceliece", "q8m20k14");
    shell.ok("lgs pubkey --scheme mceliece --sk sk --raw --pk bare");
    shell.ok("lgs pubkey --scheme mceliece --sk sk --raw --hex --pk hex");
    for options in ["--pk pk", "--pk - < pk", "--set q8m20k14 --pk bare", "--set q8m20k14 --pk hex"]
    {
        assert_eq!(verdict(&shell, options), "key recovered");
    }
    shell.fails(2, "lgs audit --pk bare", "give --set");
    shell.fails(2, "lgs audit --pk bare --set q2m38k30", "expected 44860 bytes");
    shell.fails(2, "lgs audit --pk sk", "a public key is needed");
    shell.fails(2, "lgs audit --pk pk --control", "cannot be used with");
    shell.fails(2, "lgs audit", "--set");
}

#[test]
fn random_bytes_are_a_control_whatever_their_padding() {
    let shell = Shell::new();
    shell.ok(r"{ head -c 13162 /dev/urandom; printf '\xff'; } > random");
    let (output, warning) = shell.exits(0, "lgs audit --set q8m20k14 --pk random");
    assert!(output.ends_with("\nno structure found\n") && warning.contains("padding"));
}

#[test]
fn the_audit_nests_its_tests_in_json() {
    let report = &rows("lgs audit --set q8m30k18 --seed 5")[0];
    assert_eq!((&report["verdict"], &report["seed"]), (&"key recovered".into(), &5.into()));
    assert_eq!(report["tests"][3]["result"], "does not apply");
}

#[test]
fn the_estimate_shows_the_recovery_beside_the_papers_figure() {
    let text = Shell::new().ok("lgs estimate --set Q2M62K46");
    assert!(text.contains("196.0 bits, which it rounds to 196"), "{text}");
    assert!(text.ends_with("18.9 bits (key recovery, bilinear)\n"), "{text}");

    let all = rows("lgs estimate");
    assert_eq!((all.len(), &all[0]["paper_bits"]), (lgs::Params::all().len(), &130.9.into()));
    for row in all.iter().filter(|row| !row["claimed_bits"].is_null()) {
        assert!(row["verdict_bits"] == row["recovery_bits"] && row["broken"] == true, "{row}");
    }
    assert_eq!(all[0]["attacks"][1]["a"], 29);
    assert_ne!(rows("lgs estimate --set q2m38k30 --omega 3")[0]["paper_bits"], 130.9);
    assert_eq!(rows("lgs estimate --set 3,1,30,22,650")[0]["ct"], 50);
}

#[test]
fn the_default_set_has_estimates_and_no_claim() {
    let row = &rows("lgs estimate --set q4m109k61")[0];
    assert!(row["claimed_bits"].is_null() && row["broken"] == false);
    assert_eq!((&row["verdict_bits"], &row["recovery_bits"]), (&155.4.into(), &169.6.into()));
    let text = Shell::new().ok("lgs estimate --set q4m109k61");
    assert!(text.contains("no claim") && !text.contains("is broken"), "{text}");
}

#[test]
fn no_attack_applies_to_a_default_key() {
    let shell = Shell::with_keys("kem", "q4m109k61");
    assert_eq!(verdict(&shell, "--pk pk"), "no attack implemented here applies");
}

#[test]
fn the_comparison_has_the_papers_three_tables() {
    assert_eq!(rows("lgs params --compare").len(), 27);
    let text = Shell::new().ok("lgs params --compare");
    assert_eq!(text.matches("claimed_bits").count(), 3);
    assert!(["9.70", "216.07", "1044.99", "broken"].iter().all(|part| text.contains(part)));
}

#[test]
fn the_experiment_is_seeded_and_shows_the_papers_frequency() {
    let script = "lgs experiment --trials 20 --seed 3";
    let all = rows(script);
    assert_eq!(all, rows(script));
    assert_eq!((&all[0]["q"], &all[0]["paper_lowest"]), (&2.into(), &0.998.into()));
    assert!(all[0]["both"].as_f64() < Some(1.0) && all.last().unwrap()["both"] == 1.0);
}

#[test]
fn the_reach_is_measured_beside_the_count() {
    let all = rows("lgs reach --set 16,1,10,6,1 --max-degree 3 --trials 3");
    let column = |name| all.iter().map(|row| row[name].as_u64().unwrap()).collect::<Vec<_>>();
    assert_eq!(column("measured"), [6, 14, 3, 7]);
    assert_eq!(column("measured"), column("counted"));
}

#[test]
fn the_wedge_system_is_measured_too() {
    let row = &rows("lgs reach --set 4,1,9,3,1 --wedge 2,2,2 --trials 2")[0];
    assert!(row["measured"] == row["counted"] && row["k_prime"] == 12, "{row}");
    assert!(row["at"] == "9:0" && row["beyond"] == "12:12" && row["fields"] == "2/2", "{row}");
}

#[test]
fn the_search_lists_both_models() {
    let all = rows("lgs search --bits 40");
    for (model, cost) in [("paper", "paper_bits"), ("conjectural", "verdict_bits")] {
        let list: Vec<_> = all.iter().filter(|row| row["model"] == model).collect();
        assert!(!list.is_empty() && list.iter().all(|row| row[cost].as_f64() >= Some(40.0)));
    }
}

#[test]
fn the_limit_is_for_all_sets_together() {
    let (shell, set) = (Shell::new(), "--set 2,1,900,300,7 ");
    shell.fails(2, &format!("lgs estimate {} --max-seconds 5", set.repeat(50)), "estimated cost");
}

#[cfg(unix)]
#[test]
fn a_run_that_outlasts_its_forecast_is_stopped() {
    // Time passes while the process is suspended, as it does on a busy machine.
    let script = "lgs experiment --set 16,2,12,8,90 --trials 700 --max-seconds 2 & \
                  while kill -STOP $! 2> /dev/null; do sleep 1; kill -CONT $!; sleep 0.01; done 2> /dev/null; \
                  wait $!";
    Shell::new().fails(2, script, "stopped after 2 s (--max-seconds)");
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_threads_is_a_failure_of_the_system() {
    for study in ["audit --set q8m20k14", "estimate", "experiment", "reach", "search --bits 40"] {
        let script = format!("ulimit -v 1000000; RUST_MIN_STACK=2000000000 lgs {study}");
        Shell::new().fails(3, &script, "cannot start a thread");
    }
}

#[test]
fn requests_that_are_wrong_or_too_large_are_refused() {
    let shell = Shell::new();
    for (script, message) in [
        ("estimate --set 6,1,30,22,650", "prime power"),
        ("estimate --set 2,1,30,22,60", "m must not divide k'"),
        ("estimate --omega 1", "from 2 to 3"),
        ("estimate --set 2,1,9000,3000,7", "estimated cost"),
        ("experiment --trials 0", "at least one"),
        ("experiment --set q2m62k46 --trials 1000000", "estimated cost"),
        ("experiment --set q4m109k61", "estimated cost"),
        ("reach --set q2m62k46 --max-degree 99999999999", "estimated cost"),
        ("reach --checks 1", "from 2 to m - k"),
        ("reach --set q4m109k61 --wedge 3,3,19", "estimated cost"),
        ("reach --set 2,1,9,3,1 --wedge 2,3,1", "a <= r"),
        ("reach --set 2,1,9,3,1 --wedge 18446744073709551615,1,1", "b <= s"),
        ("reach --set 2,1,9,3,1 --wedge 2,2", "three whole numbers"),
        ("reach --set 2,2,9,3,1 --wedge 2,2,2", "delta = 1"),
        ("search --bits 0", "at least 1"),
        ("search --bits 128 --max-seconds 0", "estimated cost"),
        ("params --compare --set q2m38k30", "cannot be used with"),
    ] {
        shell.fails(2, &format!("lgs {script}"), message);
    }
}
