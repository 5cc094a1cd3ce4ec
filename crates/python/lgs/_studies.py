"""The studies that give tables: lists of flat rows, ready for `pandas.DataFrame`."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from functools import cache
from typing import SupportsFloat, SupportsIndex

from . import _lgs
from ._lgs import Error
from ._sets import NAMES, Set, SetLike, one_or_many, text_of
from ._values import MAX_SECONDS, OMEGA, Row, rows, seconds, seed_or_drawn, whole

SIZES = ("q", "delta", "m", "k", "k_prime", "n")


def estimate(
    sets: SetLike | Iterable[SetLike] | None = None,
    *,
    omega: SupportsFloat = OMEGA,
    max_seconds: SupportsFloat = MAX_SECONDS,
) -> list[Row]:
    """Prices every known attack on each set, by default on the named ones.

    A row has q, delta, m, k, k_prime and n, the fields of `lgs estimate --json`, and each
    attack's bits, as in `kernel_hybrid_bits`. The field `attacks` is JSON text. A set
    that cannot be priced has `valid` false, the cause in `error`, and None for its costs.

    >>> [(it["verdict_bits"], it["valid"]) for it in estimate(["q4m109k61", (6, 1, 9, 5, 7)])]
    [(155.4, True), (None, False)]
    """
    texts = [_any_text(it) for it in one_or_many(NAMES if sets is None else sets)]
    table, causes = _lgs.estimate(texts, float(omega), seconds(max_seconds))
    priced = map(_flat, rows(table))
    return [
        next(priced) if cause is None else _blank() | _invalid(text, cause)
        for text, cause in zip(texts, causes, strict=True)
    ]


def _any_text(set: SetLike) -> str:
    """A value of the wrong type is one more invalid tuple."""
    try:
        return text_of(set)
    except TypeError:
        return "?,?,?,?,?"


def _sizes(text: str) -> Row:
    set = Set(text)
    return {name: getattr(set, name) for name in SIZES}


def _flat(row: Row) -> Row:
    attacks = row.pop("attacks")
    each = {re.sub(r"\W+", "_", it["attack"]) + "_bits": it["bits"] for it in attacks}
    validity = {"valid": True, "error": None}
    return _sizes(row["set"]) | validity | row | each | {"attacks": json.dumps(attacks)}


@cache
def _blank() -> Row:
    """An invalid set gets the columns of a valid one."""
    (sample,) = rows(_lgs.estimate(["2,1,3,1,1"], OMEGA, MAX_SECONDS)[0])
    return dict.fromkeys(_flat(sample))


def _invalid(text: str, cause: str) -> Row:
    """It keeps its numbers, so that it has its place in a grid."""
    parts = [it.strip().removeprefix("n=") for it in text.split(",")]
    numbers = [int(it) if re.fullmatch("-?[0-9]{1,30}", it) else None for it in parts]
    sizes = dict(zip(SIZES, numbers + numbers[2:3], strict=False))
    return sizes | {"valid": False, "error": cause, "set": text}


def _texts(sets: SetLike | Iterable[SetLike] | None) -> list[str] | None:
    return None if sets is None else [text_of(it) for it in one_or_many(sets)]


def experiment(
    sets: SetLike | Iterable[SetLike] | None = None,
    *,
    trials: SupportsIndex = 500,
    seed: SupportsIndex = 1,
    max_seconds: SupportsFloat = MAX_SECONDS,
) -> list[Row]:
    """How often a parent's random subcodes have trivial stabilizers, as `lgs experiment`."""
    terms = whole("trials", trials), seed_or_drawn(seed), seconds(max_seconds)
    return [
        _sizes(it["set"]) | it for it in rows(_lgs.experiment(_texts(sets), *terms))
    ]


def reach(
    sets: SetLike | Iterable[SetLike] | None = None,
    *,
    max_degree: SupportsIndex = 4,
    checks: SupportsIndex = 2,
    b: SupportsIndex = 1,
    wedges: Iterable[Iterable[SupportsIndex]] = (),
    trials: SupportsIndex = 5,
    seed: SupportsIndex = 1,
    max_seconds: SupportsFloat = MAX_SECONDS,
) -> list[Row]:
    """The largest c = km - k' that each distinguisher reaches, as `lgs reach`.

    A row has the `measured` reach beside the `counted` one. A set's own k' plays no part.
    The bilinear system keeps `checks` redundant columns, and has degree `b` in the secret
    basis. `wedges` measures those wedge systems (r, a, b) instead.
    """
    settings = [[whole("a wedge's setting", it) for it in wedge] for wedge in wedges]
    if any(len(it) != 3 for it in settings):
        raise Error("a wedge is three numbers (r, a, b)")
    systems = (
        whole("max_degree", max_degree),
        whole("checks", checks),
        whole("b", b),
        settings,
    )
    terms = whole("trials", trials), seed_or_drawn(seed), seconds(max_seconds)
    return rows(_lgs.reach(_texts(sets), systems, *terms))


def search(
    bits: SupportsIndex,
    *,
    delta: SupportsIndex = 1,
    all: bool = False,
    omega: SupportsFloat = OMEGA,
    max_seconds: SupportsFloat = MAX_SECONDS,
) -> list[Row]:
    """The smallest tuples that no attack breaks in under `bits`, as `lgs search`.

    Those whose `model` is "paper" resist only the paper's attacks. The others' sizes are
    lower bounds. `all` keeps the tuples that save less than a tenth of the key.
    """
    query = whole("bits", bits), whole("delta", delta), bool(all), float(omega)
    return [
        _sizes(it["tuple"]) | it
        for it in rows(_lgs.search(*query, seconds(max_seconds)))
    ]
