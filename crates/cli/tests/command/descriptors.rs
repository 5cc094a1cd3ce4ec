//! Standard streams and other descriptors: closed, full, or behind a name.

use crate::shell::Shell;

const KEYGEN: &str = "lgs keygen --scheme kem --set q16m17k11";

#[test]
fn whatever_is_written_to_a_closed_or_full_standard_output_is_a_failure() {
    let shell = Shell::with_keys("kem", "q16m17k11");
    shell.ok("lgs encaps --pk pk --ct ct; lgs kat generate --set q8m20k14 --count 1 > rsp
              lgs keygen --set LGS-McEliece-q8m20k14 --pk mpk --sk msk
              lgs encrypt --pk mpk --random-msg msg --ct mct");
    let commands = [
        &format!("{KEYGEN} --pk new --sk -"),
        &format!("{KEYGEN} --pk - --sk sk --force"),
        &format!("{KEYGEN} --pk pk --sk /dev/stdout --force"),
        &format!("{KEYGEN} --pk pk --sk /dev/fd/1 --force"),
        "lgs pubkey --scheme kem --sk sk",
        "lgs encaps --pk pk --ct new",
        "lgs decaps --sk sk --ct ct",
        "lgs encrypt --pk mpk --random-msg - --ct new",
        "lgs decrypt --sk msk --ct mct",
        "lgs kat generate --set q8m20k14 --count 1",
        "lgs kat verify rsp",
        "lgs params",
        "lgs estimate --set q16m17k11",
        "lgs man",
        "lgs --help",
        "lgs --version",
    ];
    for command in commands {
        for redirection in [">&-", "<&- >&-", "1< /dev/null", "> /dev/full"] {
            shell.fails(3, &format!("{command} {redirection}"), "cannot write");
        }
    }
    shell.ok(&format!("{KEYGEN} --pk new --sk - > /dev/null"));
}

#[test]
fn a_closed_descriptor_is_not_confused_with_a_file_that_took_its_number() {
    let shell = Shell::with_keys("kem", "q16m17k11");
    shell.fails(2, "lgs decaps --sk sk <&-", "standard input: it is closed");
    shell.fails(2, "lgs decaps --sk sk --ct /dev/stdin <&-", "it is closed");
    shell.fails(3, "lgs encaps --pk pk --ct new --ss /dev/fd/3 --force 3>&-", "it is closed");
    shell.fails(3, &format!("{KEYGEN} --pk new --sk /dev/stderr 2>&-"), "");
    // With all three closed, a warning must not end up in an output.
    shell.ok(&format!(
        "{KEYGEN} --pk pk --sk sk --force <&- >&- 2>&-; lgs pubkey --scheme kem --sk sk | cmp - pk
         mkfifo fifo; cat fifo > copy &
         {KEYGEN} --pk fifo --sk /dev/fd/3 3> sk3 2>&-; wait
         lgs pubkey --scheme kem --sk sk3 | cmp - copy"
    ));
}

#[test]
fn a_descriptor_is_written_to_under_any_name_and_never_replaced() {
    let shell = Shell::with_keys("kem", "q16m17k11");
    shell.ok(
        "ln -s /dev/fd/3 link; ln -s link chain; ln -s /dev/fd folder; ln -s /dev/stderr errors",
    );
    let mut cases = vec![("/dev/stdout", 1), ("/dev/stderr", 2), ("errors", 2), ("/dev/stdin", 0)];
    cases.extend(["/dev/fd/3", "//dev/./fd/3", "link", "chain", "folder/3"].map(|name| (name, 3)));
    if cfg!(target_os = "linux") {
        let names = ["/proc/self/fd/3", "/proc/thread-self/fd/3", "/proc/$$/fd/3"];
        cases.extend(names.map(|name| (name, 3)));
    }
    for (name, number) in cases {
        for force in ["", "--force"] {
            shell.ok(&format!(
                "echo before > log
                 {{ lgs pubkey --scheme kem --sk sk --pk {name} {force}; echo after >&{number}; }} {number}>> log
                 cmp log <(echo before; cat pk; echo after)"
            ));
        }
    }
    shell.ok("{ echo before >&3; lgs pubkey --scheme kem --sk sk --pk link; echo after >&3; } 3> log
              cmp log <(echo before; cat pk; echo after)
              exec 3> gone 4< gone; rm gone; lgs pubkey --scheme kem --sk sk --pk link; cmp - pk <&4");
    shell.fails(
        3,
        "lgs pubkey --scheme kem --sk sk --pk link --force 3< log",
        "not open for writing",
    );
    shell.fails(2, "lgs pubkey --scheme kem --sk sk --pk link --force 3>> sk", "also an input");
    shell.fails(2, &format!("{KEYGEN} --pk link --sk log --force 3>> log"), "the same place");
}

#[test]
fn a_file_behind_a_descriptor_can_be_read_again() {
    Shell::with_keys("kem", "q16m17k11")
        .ok("exec 3< sk; for _ in 1 2; do lgs pubkey --scheme kem --sk /dev/fd/3 | cmp - pk; done");
}

#[test]
fn one_reader_can_take_two_pipes_in_turn() {
    Shell::new().ok(&format!(
        "mkfifo a b; {{ cat a > pk; cat b > sk; }} &
         {KEYGEN} --pk a --sk b; wait; lgs pubkey --scheme kem --sk sk | cmp - pk"
    ));
}
