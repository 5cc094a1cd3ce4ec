"""Runs the studies again, and holds the tables in the docs to their results.

usage: documented_figures.py DOCS BUILD

BUILD holds `lgs` and the examples. Times differ from run to run, and are left out.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

DOCS, BUILD = map(Path, sys.argv[1:])


def lgs(arguments: str) -> list[dict[str, Any]]:
    command = [str(BUILD / "lgs"), *arguments.split(), "--json", "--max-seconds=600"]
    return list(json.loads(subprocess.check_output(command)))


def example(name: str) -> str:
    return subprocess.check_output([BUILD / "examples" / name], encoding="utf-8")


def cells(*values: object) -> str:
    return "| " + " | ".join(map(str, values)) + " |"


def stabilizers() -> Iterator[str]:
    frequencies: dict[str, list[str]] = {}
    for row in lgs("experiment"):
        sizes = ", ".join(row["set"].split(",")[1:])
        frequencies.setdefault(sizes, []).append(f"{row['left']:g}")
    return (cells(sizes, *each) for sizes, each in frequencies.items())


def reach(options: str) -> list[tuple[str, dict[str, Any]]]:
    """Each case, with the cells that name it."""
    rows = lgs(f"reach --max-degree 3 {options}")
    if any(row["measured"] != row["counted"] for row in rows):
        sys.exit(f"a measured reach is not the counted one: {rows}")
    return [
        (cells("{q}, {delta}, {m}, {k}".format(**it), it["degree"]), it) for it in rows
    ]


def first_degree() -> Iterator[str]:
    for name, row in reach(""):
        if row["method"] == "minors":
            yield name + cells(row["measured"])[1:]


def second_degree() -> Iterator[str]:
    for name, row in reach("--b 2"):
        figures = ("counted", "measured", "at", "beyond", "bits")
        yield name + cells(*(row[it] for it in figures))[1:]


def odd_fields() -> Iterator[str]:
    for name in ["3,1,12,6,1", "9,1,10,6,1", "5,2,11,5,1", "251,1,12,5,1,n=10"]:
        cases = reach(f"--set {name}") + reach(f"--set {name} --b 2")
        for degree in (2, 3):
            rows = [row for _, row in cases if row["degree"] == degree]
            figures = (row[it] for row in rows for it in ("counted", "measured"))
            yield cells(
                "{q}, {delta}, {m}, {n}, {k}".format(**rows[0]), degree, *figures
            )


def wedge() -> Iterator[str]:
    """One key at each c, since the medians are all the same."""
    for q, m, k, setting in [
        (2, 17, 7, "2,2,2"),
        (2, 13, 5, "2,2,3"),
        (2, 11, 3, "3,3,3"),
        (4, 10, 4, "2,2,3"),
        (16, 9, 3, "3,2,2"),
        (2, 8, 2, "3,3,3"),
        (3, 8, 2, "3,3,3"),
        (5, 8, 2, "3,3,3"),
        (9, 9, 3, "2,2,2"),
    ]:
        [row] = lgs(f"reach --set {q},1,{m},{k},1 --wedge {setting} --trials 1")
        figures = ("r,s", "a,b", "counted", "measured", "k_prime", "at", "beyond")
        yield cells(f"{q}, {m}, {k}", *(row[it] for it in figures))


def default_set() -> Iterator[str]:
    [row] = (it for it in lgs("estimate") if it["set"] == "q4m109k61")
    bits = {it["attack"]: it["bits"] for it in row["attacks"]}
    for attack in [
        "kernel, hybrid",
        "support minors, guessed variables and fewer columns",
        "exhaustive search, hybrid",
        "minors modelling",
        "key recovery, wedge",
        "key recovery, bilinear, higher degree",
    ]:
        yield cells(attack, bits[attack])


def neighbours() -> Iterator[str]:
    tuples = ["2,1,127,61,413", "4,1,101,55,227", "q4m109k61", "4,1,127,75,291"]
    for row in lgs(f"estimate --set {' --set '.join(tuples)}"):
        sizes = (f"{row[it]:,}" for it in ("ct", "pk"))
        yield cells(
            f"`{row['set']}`", row["verdict_bits"], row["recovery_bits"], *sizes
        )


def overpriced() -> Iterator[str]:
    tuples = ["8,1,67,25,68", "8,1,67,27,77", "2,1,103,63,900", "2,1,112,66,496"]
    for row in lgs(f"estimate --set {' --set '.join(tuples)}"):
        yield cells(f"`{row['set']}`", row["paper_bits"], row["verdict_bits"])


def lower_bounds() -> Iterator[str]:
    for bits in [128, 192, 256]:
        rows = lgs(f"search --bits {bits}")
        best = next(row for row in rows if row["model"] != "paper")
        sizes = [f"{it:,}" for it in (rows[0]["ct"], best["ct"], best["pk"])]
        yield cells(bits, *sizes, f"`{best['tuple']}`")


def decoding() -> Iterator[str]:
    return (
        line.rsplit("|", 2)[0] for line in example("decoding_work").splitlines()[2:]
    )


def chart() -> Iterator[str]:
    """The example fails if any set keeps its key."""
    labels = [line for line in example("chart").splitlines() if "'end'" in line]
    return (label[label.index(">") :] for label in labels)


for page, figures in [
    ("paper.md", stabilizers),
    ("security.md", first_degree),
    ("security.md", wedge),
    ("security.md", odd_fields),
    ("security.md", default_set),
    ("security.md", neighbours),
    ("security.md", lower_bounds),
    ("security.svg", chart),
    ("security.md", overpriced),
    ("security.md", second_degree),
    ("security.md", decoding),
]:
    text, rows = (DOCS / page).read_text("utf-8"), list(figures())
    missing = [row for row in rows if row not in text]
    if missing or not rows:
        sys.exit(
            "\n".join([f"docs/{page} lacks these ({figures.__name__}):", *missing])
        )
    print(f"docs/{page}: {len(rows)} rows of {figures.__name__} hold")
