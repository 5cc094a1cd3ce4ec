"""examples/verify_certificate.py takes true certificates, and refuses each false one.

usage: verifier.py, with `lgs` on the path. It writes into the current folder.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
DATA = ROOT / "crates/cli/tests/data/certificates"
SCRIPT = ROOT / "examples/verify_certificate.py"
SET = "4,2,13,5,61"
Key = dict[str, Any]


def lgs(arguments: str) -> None:
    subprocess.run(
        ["lgs", *arguments.split(), "--force"], check=True, capture_output=True
    )


def expect(start: str, reason: str, key: Key | Path, options: str) -> None:
    if isinstance(key, dict):
        Path("changed.json").write_text(json.dumps(key))
        key = Path("changed.json")
    command = [sys.executable, str(SCRIPT), str(key), *options.split()]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    said = run.stdout + run.stderr
    is_right = said.startswith(start) and (run.returncode == 0) == (start == "verified")
    if not (is_right and reason in said):
        sys.exit(f"{options}: expected {start} and '{reason}', found: {said}")


def verified(key: Key | Path, options: str, remark: str = "") -> None:
    expect("verified", remark, key, options)


def refused(reason: str, key: Key | Path, options: str) -> None:
    expect("refused", reason, key, options)


def saved(text: str, encoding: str = "utf-8") -> str:
    Path("saved").write_bytes(text.encode(encoding))
    return "saved"


def audited(name: str) -> Key:
    lgs(f"keygen --scheme kem --set {name} --pk pk --sk sk")
    lgs("audit --pk pk --certificate key.json --max-seconds 5")
    key: Key = json.loads(Path("key.json").read_text())
    return key


def enlarged(key: Key, by: int) -> Key:
    """The key of a code that holds this one, with `by` more rows before its first."""
    f, g = sum(1 << i for i in key["modulus"]), [int(it, 16) for it in key["g"]]

    def square(a: int) -> int:
        a = int("0".join(f"{a:b}"), 2)
        while a.bit_length() >= f.bit_length():
            a ^= f << a.bit_length() - f.bit_length()
        return a

    for _ in range((key["q"].bit_length() - 1) * (key["m"] - by)):
        g = [square(it) for it in g]
    return key | {"g": [hex(it) for it in g], "k": key["k"] + by}


def true_certificates() -> None:
    for name in ["q2m32k18", "q2m46k30", "q8m20k14", "q8m30k18", "q16m17k11"]:
        verified(audited(name), "--pk pk")
    verified(DATA / "fresh.json", "", "the certificate's own")
    verified(DATA / "given.json", f"--pk {DATA / 'given.pub'}")


def false_certificates(key: Key) -> None:
    b, g, lam, modulus = key["B"], key["g"], key["lambda"], key["modulus"]
    powers_of_x = [hex(1 << i) for i in range(13)]
    changes: list[tuple[str, Key]] = [
        ("not a certificate", {"format": "LGS2 certificate"}),
        ("another set", {"q": 2}),
        ("another set", {"m": 12}),
        ("another set", {"k_prime": 62}),
        ("another set", {"k_prime": 13 * 13 - 61}),
        ("another length", {"n": 12, "g": g[:12], "lambda": lam[:12]}),
        ("not an integer", {"k": 5.0}),
        ("not an integer", {"delta": True}),
        ("not an integer", {"n": "13"}),
        ("corrects rank 1, and the scheme adds rank 2", enlarged(key, 1)),
        ("corrects rank 0", enlarged(key, 8)),
        ("another k", {"k": 4}),
        ("another k", {"k": -5}),
        ("the wrong rank", {"delta": 1}),
        ("the wrong rank", {"delta": 0}),
        ("the wrong rank", {"lambda": [*b[:5], *lam[5:]]}),
        ("corrects rank 0", {"lambda": powers_of_x, "delta": 13}),
        ("not in the key's", {"lambda": ["0x1"] * 13, "delta": 1}),
        ("not in L*", {"lambda": ["0x0", *lam[1:]]}),
        ("not n independent", {"lambda": lam[1:]}),
        ("not in the key's", {"transposed": True}),
        ("neither true nor false", {"transposed": "false"}),
        ("reducible", {"modulus": [26, 0]}),
        ("reducible", {"modulus": [26, 1]}),
        ("another degree", {"modulus": [2**40, 0]}),
        ("repeated", {"modulus": [*modulus, 0]}),
        ("unreadable", {"modulus": [*modulus, -1]}),
        ("does not generate", {"omega": "0x2"}),
        ("does not generate", {"omega": "0x1"}),
        ("not in the key's", {"omega": hex(int(key["omega"], 16) ^ 1)}),
        ("not in hex", {"omega": "-" + key["omega"]}),
        ("not in the key's", {"B": [b[1], b[0], *b[2:]]}),
        ("not a basis", {"B": [b[1], *b[1:]]}),
        ("not a basis", {"B": [*b, b[0]]}),
        ("not in L*", {"B": [hex(1 << 26), *b[1:]]}),
        ("not in the key's", {"g": [g[1], g[0], *g[2:]]}),
        ("not n independent", {"g": [g[1], *g[1:]]}),
        ("unreadable", {"g": None}),
    ]
    for reason, change in changes:
        for options in ("--pk pk", f"--parity-check H --set {SET}"):
            refused(reason, key | change, options)
    refused("add --set", key, "--generator G")
    refused("name the public key", key, "")

    # A certificate's own key may claim a weaker set, which --set and the check expose.
    own = Path("pk").read_text().replace(SET, "4,2,13,6,61")
    forged = enlarged(key, 1) | {"public_key": own}
    refused("another set than --set", forged, f"--set {SET}")
    refused("check is wrong", forged, "")
    refused("corrects rank 1", forged, "--pk pk")


def key_files(key: Key) -> None:
    text = Path("pk").read_text()
    header, body = text.split("\n", 1)
    unchecked = " ".join(header.split()[:4]) + "\n" + body
    for form in (
        unchecked,
        " ".join(text.split()),
        "\r".join(text.lower().split()),
        "# a key\r" + text.replace("\n", " # a remark\n") + "# the end",
    ):
        verified(key, f"--pk {saved(form)}")
    verified(key, f"--pk {saved(text, 'utf-16')} --set {SET}")
    Path("utf16.json").write_text(json.dumps(key), "utf-16")
    verified(Path("utf16.json"), "--pk pk")
    other_digit = f"{header}\n{int(body[0] == '0')}{body[1:]}"
    refused("check is wrong", key, f"--pk {saved(other_digit)}")
    refused("check is wrong", key, f"--pk {saved(text.replace(' kem ', ' mceliece '))}")
    refused("length", key, f"--pk {saved(unchecked[:-3])}")
    refused("not in sets.toml", key, f"--pk {saved(text.replace(SET, 'q4m13k5'))}")
    refused("no LGS1 public key", key, "--pk sk")
    for name in ("q4m109k61", SET):
        lgs(f"keygen --scheme kem --set {name} --pk other --sk /dev/null")
        refused("not in the key's" if name == SET else "another set", key, "--pk other")


def matrices(key: Key) -> None:
    text, options = Path("G").read_text(), f"--set {SET} --generator "
    rows = [line.split() for line in text.splitlines()]

    def spelt(words: str, between: str) -> str:
        symbols = dict(zip("0123", words.split("/"), strict=True))
        return "".join(f"[{between.join(symbols[it] for it in row)}]\n" for row in rows)

    table = [["", *map(str, range(169))], *([str(i), *r] for i, r in enumerate(rows))]
    pandas = "".join(",".join(row) + "\n" for row in table)
    for form in (
        pandas,
        "sep=;\n" + text.replace(" ", ",0;").replace("\n", ",0\r\n"),
        f"Key 3 (of 4)\n\n```text\n{text}```\n",
        spelt("0/1/z2/z2 + 1", " "),
        spelt("0/1/$.1/$.1^2", "\n "),
    ):
        verified(key, options + saved(form))
    verified(key, options + saved(pandas, "utf-16"))
    verified(key, f"--set {SET} --parity-check H")
    stray = " ".join("1" + "0" * 168)
    for reason, form in (
        ("'0.9'", "0.9" + text[1:]),
        ("error value", f"{text}#N/A{stray[1:]}"),
        ("'4'", "4" + text[1:]),
        ("'w^3'", "w^3" + text[1:]),
        ("'-1'", f"{text}-{stray}"),
        ("row 62 has 2 entries", text + "1 0\n"),
        ("row 1 has 170 entries", text.replace("\n", " 1\n")),
        ("another dimension", text + stray),
        ("another dimension", text.split("\n", 1)[1]),
        ("no row", "# nothing\n"),
    ):
        refused(reason, key, options + saved(form))


def other_polynomial() -> None:
    """Modulo w^3 + w^2 + 1, whose root is the usual w + 1."""
    key = audited("8,1,11,7,74")
    lgs("matrix --pk pk --generator usual")
    text = Path("usual").read_text().translate(str.maketrans("01325467", "01234567"))
    options = f"--set 8,1,11,7,74 --generator {saved(text)}"
    refused("not in the key's", key, options)
    lgs(f"audit {options} --certificate other.json --max-seconds 5")
    verified(Path("other.json"), options, "bits 1101")
    refused("a key file's F_q", Path("other.json"), "--pk pk")


def other_fields() -> None:
    for name in [
        "3,2,12,5,56,n=11",
        "9,1,9,4,33",
        "251,1,9,4,33,8",
        "256,2,10,5,47",
        "q8m20k14,n=18",
    ]:
        lgs(f"matrix --set {name} --seed 1 --parity-check H --generator G")
        lgs(f"audit --set {name} --seed 1 --certificate key.json --max-seconds 5")
        key: Key = json.loads(Path("key.json").read_text())
        verified(key, f"--set {name}", "the certificate's own")
        refused("add --set", key, "")
        rows = [line.split() for line in Path("H").read_text().splitlines()]
        table = [
            ["", *map(str, range(len(rows[0])))],
            *([str(i), *r] for i, r in enumerate(rows)),
        ]
        pandas = saved("".join(",".join(row) + "\n" for row in table))
        b, g = key["B"], key["g"]
        for options in ("--generator G", f"--parity-check {pandas}"):
            options += f" --set {name}"
            verified(key, options)
            refused("not in the key's", key | {"B": [b[1], b[0], *b[2:]]}, options)
            refused("not in the key's", key | {"g": [g[1], g[0], *g[2:]]}, options)
            refused("not a basis", key | {"B": [b[1], *b[1:]]}, options)
            degree = key["modulus"][0]
            reducible = {"modulus": [degree, 1], "coefficients": [1, 1]}
            refused("reducible", key | reducible, options)
            if key["q"] % 2:
                doubled = {"coefficients": [2, *key["coefficients"][1:]]}
                refused("not monic", key | doubled, options)

    options = "--set 9,1,9,4,33 --generator saved"
    lgs("matrix --set 9,1,9,4,33 --seed 2 --generator G")
    for spelling, remark in [
        ("0/1/2/z2/z2 + 1/z2 + 2/2*z2/2*z2 + 1/2*z2 + 2", ""),
        ("0/1/2/$.1/$.1^2/$.1^7/$.1^5/$.1^3/$.1^6", ""),
        ("0/1/2/5/3/4/7/8/6", "coefficients [1, 0, 1]"),
    ]:
        saved(
            Path("G")
            .read_text()
            .translate(dict(enumerate(spelling.split("/"), ord("0"))))
        )
        lgs(f"audit {options} --certificate key.json --max-seconds 5")
        verified(Path("key.json"), options, remark)
    refused("no code of this length", Path("key.json"), options.replace("33", "33,n=8"))


if __name__ == "__main__":
    true_certificates()
    other_polynomial()
    other_fields()
    true_key = audited(SET)
    lgs("matrix --pk pk --parity-check H --generator G")
    for check in (false_certificates, key_files, matrices):
        check(true_key)
    print("the verifier passes")
