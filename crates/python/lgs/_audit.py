"""Every attack, run on one public key."""

from __future__ import annotations

import json
import warnings
from dataclasses import dataclass
from typing import Any, SupportsFloat, SupportsIndex

from . import _lgs
from ._keys import PublicKey
from ._lgs import Error
from ._matrices import MatrixLike, Reader, VectorLike
from ._sets import Set, SetLike
from ._values import MAX_SECONDS, Row, rows, seconds, seed_or_drawn


@dataclass(frozen=True, repr=False)
class Audit:
    """What an audit found. No verdict says that a key is safe."""

    set: Set
    """The parameter set."""
    subject: str
    """What was audited, in words."""
    seed: int
    """The seed that repeats the run."""
    verdict: str
    """The last line of `lgs audit`, such as "key recovered"."""
    plaintext: list[int] | None
    """The given ciphertext's plaintext, if it was found. Under a PublicKey, its bytes."""
    certificate: dict[str, Any] | None
    """The recovered key (B, g, lambda), ready for `json.dump` and the verifier."""
    tests: list[Row]
    """Each test with its result, milliseconds and detail."""
    transposed: bool | None
    """Whether the recovered key lists its words row by row."""
    polynomial: str | None
    """The polynomial of F_q that the entries fit, if it is not Conway's."""
    recovery_ms: float | None
    """The time from the public key to a plaintext, if a key was recovered."""

    def __repr__(self) -> str:
        return f"<lgs.Audit {self.set}, {self.subject}: {self.verdict}>"


def audit(
    set: SetLike | PublicKey,
    *,
    parity_check: MatrixLike = None,
    generator: MatrixLike = None,
    ciphertext: VectorLike = None,
    control: bool = False,
    seed: SupportsIndex | None = None,
    max_seconds: SupportsFloat = MAX_SECONDS,
) -> Audit:
    """Attacks a public key, and decrypts `ciphertext` without its secret.

    The key is a PublicKey, or a set with one of its matrices. A set alone gets a fresh
    key, or with `control` a random matrix. A matrix may be nested lists, a NumPy or
    galois array, or a Sage matrix, in any form and of any length n <= m.

    Under `parity_check` the ciphertext is a syndrome, and the plaintext its error. Under
    `generator` they are a word and its message.

    >>> audit((3, 1, 12, 6, 65), control=True).verdict
    'no structure found'
    """
    terms = seed_or_drawn(seed), seconds(max_seconds)
    subjects = [
        isinstance(set, PublicKey),
        parity_check is not None,
        generator is not None,
    ]
    if sum(subjects) + bool(control) > 1:
        raise Error("give only one of a PublicKey, parity_check, generator and control")
    if isinstance(set, PublicKey):
        found = _lgs.audit_key(set._key, ciphertext, *terms)
    elif any(subjects):
        reader, is_generator = Reader(Set(set)), generator is not None
        name, given = (
            ("generator", generator) if is_generator else ("parity_check", parity_check)
        )
        matrix = reader.matrix(name, given)
        row = (
            None if ciphertext is None else reader.vector("the ciphertext", ciphertext)
        )
        found = _lgs.audit_matrix(
            reader.set.name, (is_generator, matrix, reader.polynomial), row, *terms
        )
    elif ciphertext is None:
        found = _lgs.audit_drawn(Set(set).name, bool(control), *terms)
    else:
        raise Error(
            "a ciphertext needs its key: a PublicKey, parity_check or generator"
        )

    if untried := found["untried"]:
        warnings.warn(
            f"the limit leaves no time to try the polynomial {untried}", stacklevel=2
        )
    (summary,) = rows(found["summary"])
    summary.update(set=Set(summary["set"]), tests=rows(found["tests"]))
    plaintext, certificate = (
        found["plaintext"],
        json.loads(found["certificate"] or "null"),
    )
    return Audit(
        **summary,
        plaintext=None if plaintext is None else list(plaintext),
        certificate=certificate,
    )
