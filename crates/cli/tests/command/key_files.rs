//! The stored format of keys. The samples in `tests/data` must open for ever: never rewrite them.

use crate::shell::{Shell, known_answer};

#[test]
fn the_samples_open_and_are_written_again_byte_for_byte() {
    let shell = Shell::new();
    shell.write("ct", known_answer("custom/kem.txt", "ct"));
    let shared = shell.ok("lgs decaps --sk $DATA/custom.sec --ct ct --hex");
    assert_eq!(shared.trim(), known_answer("custom/kem.txt", "ss"));

    shell.write("ct", known_answer("q2m34k24/mceliece.txt", "ct"));
    let message = shell.ok("lgs decrypt --sk $DATA/named.sec --ct ct --hex");
    assert_eq!(message.trim(), known_answer("q2m34k24/mceliece.txt", "msg"));

    shell.ok("lgs pubkey --scheme kem --sk $DATA/custom.sec | cmp - $DATA/custom.pub
              lgs encaps --pk $DATA/custom.pub --ct - --ss sent |
                  lgs decaps --sk $DATA/custom.sec --ss received
              cmp sent received");
}

#[test]
fn a_key_survives_editors_and_mail() {
    let shell = Shell::with_keys("kem", "4,2,9,5,33");
    let text = String::from_utf8(shell.read("sk")).unwrap();
    let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{FEFF}{text}"),
        format!("\n# my key\n{text}\n\n"),
        text.replace(' ', " \t").replace('\n', " \n  "),
        text.to_lowercase(),
        text.to_uppercase(),
        text.trim_end().to_owned(),
    ];
    for bytes in forms.map(Vec::from).into_iter().chain([utf16]) {
        shell.write("saved", bytes);
        shell.ok("lgs pubkey --scheme kem --sk saved | cmp - pk");
    }
}

#[test]
fn a_key_serves_only_its_own_kind_scheme_and_set() {
    let shell = Shell::with_keys("kem", "q2m38k30");
    let cases = [
        ("lgs encrypt --pk pk --random-msg msg", "a kem key, and a mceliece or niederreiter key"),
        ("lgs decrypt --sk sk --ct /dev/null", "a kem key"),
        ("lgs pubkey --scheme mceliece --sk sk", "a kem key"),
        ("lgs decrypt --scheme niederreiter --sk $DATA/named.sec", "a mceliece key"),
        ("lgs decaps --sk $DATA/named.sec", "a mceliece key, and a kem key"),
        ("lgs encaps --pk sk --ct ct", "this is a secret key"),
        ("lgs decaps --sk pk", "this is a public key"),
        ("lgs encaps --pk pk --set q2m34k24 --ct ct", "a key of q2m38k30, and --set is q2m34k24"),
    ];
    for (script, message) in cases {
        shell.fails(2, script, message);
    }
}

#[test]
fn a_damaged_key_file_is_refused() {
    let shell = Shell::with_keys("kem", "q2m38k30");
    let cases = [
        ("s/LGS1/LGS2/", "reads only LGS1"),
        ("s/ kem//", "the header is not"),
        ("s/k30/k31/", "the header's set"),
        ("5d", "expected 44860 bytes"),
        ("5s/./x/", "not hex"),
        ("$s/..$/FF/", "padding"),
    ];
    for (edit, message) in cases {
        shell.fails(2, &format!("sed '{edit}' pk | lgs encaps --pk - --ct ct"), message);
    }
}
