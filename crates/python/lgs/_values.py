"""Numbers on their way in, and tables on their way out."""

import json
import operator
import secrets
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

from ._lgs import Error

Row: TypeAlias = dict[str, Any]

# The command's defaults.
MAX_SECONDS = 60
OMEGA = 2.38


def whole(name: str, value: SupportsIndex, most: int = 2**32 - 1) -> int:
    """An integer of any type, Sage's and NumPy's included."""
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not 0 <= operator.index(value) <= most:
        raise Error(f"{name} must be from 0 to {most}")
    return operator.index(value)


def seed_or_drawn(seed: SupportsIndex | None) -> int:
    """A drawn seed is short enough to type again."""
    return secrets.randbits(32) if seed is None else whole("seed", seed, 2**64 - 1)


def seconds(limit: SupportsFloat) -> float:
    if not isinstance(limit, SupportsFloat):
        raise TypeError(f"max_seconds must be a number, not {type(limit).__name__}")
    if not float(limit) >= 0:
        raise Error("max_seconds must be 0 or more")
    return float(limit)


def rows(table: str) -> list[Row]:
    columns, *cells = json.loads(table)
    return [dict(zip(columns, row, strict=True)) for row in cells]
