"""Parameter sets."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, SupportsIndex, TypeAlias

from . import _lgs

DEFAULT, NAMES = _lgs.named_sets()
_is_broken = lru_cache(maxsize=1024)(_lgs.is_broken)


@dataclass(frozen=True, init=False)
class Set:
    """A parameter set: a name, a tuple (q, delta, m, k, k'[, n]), or that as text.

    >>> Set((3, 1, 12, 6, 65, 10)), Set().t, Set("q2m38k30").broken
    (Set('3,1,12,6,65,n=10'), 24, True)
    """

    name: str
    """The name of a named set, or else the tuple as text."""
    q: int = field(compare=False)
    """The size of the base field."""
    p: int = field(compare=False)
    """Its characteristic."""
    delta: int = field(compare=False)
    """The rank of the multipliers."""
    m: int = field(compare=False)
    """The extension degree."""
    n: int = field(compare=False)
    """The length."""
    k: int = field(compare=False)
    """The parent code's dimension over the extension."""
    k_prime: int = field(compare=False)
    """The public code's dimension over the base field."""
    t: int = field(compare=False)
    """The rank of an error."""
    c: int = field(compare=False)
    """km - k'."""

    def __init__(self, set: SetLike | None = None) -> None:
        name, q, p, sizes = _lgs.describe(text_of(set))
        vars(self).update(
            zip(self.__dataclass_fields__, (name, q, p, *sizes), strict=True)
        )

    @staticmethod
    def named() -> list[Set]:
        """The paper's 19 sets, which are broken, and then the default one."""
        return [Set(name) for name in NAMES]

    @property
    def broken(self) -> bool:
        """Whether a known attack is estimated at under 128 bits. False is no promise."""
        return _is_broken(self.name)

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"Set({self.name!r})"


SetLike: TypeAlias = Set | str | Iterable[SupportsIndex]


def text_of(set: SetLike | None) -> str:
    """The set as the command takes it. It may still be invalid."""
    if set is None or isinstance(set, Set | str):
        return DEFAULT if set is None else str(set)
    # Bytes may be a key, and a mapping or a Python set has no order.
    is_unfit = isinstance(set, bytes | bytearray | memoryview | Mapping | AbstractSet)
    if is_unfit or not isinstance(set, Iterable):
        raise TypeError(f"a set is a name or a tuple, not {type(set).__name__}")
    return ",".join(map(_number, set))


def _number(value: Any) -> str:
    # A row of a table with gaps holds floats.
    if isinstance(value, float):
        return str(int(value) if value.is_integer() else value)
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"a tuple holds integers, not {type(value).__name__}")
    return str(operator.index(value))


def one_or_many(sets: SetLike | Iterable[SetLike]) -> list[Any]:
    if isinstance(sets, Set | str):
        return [sets]
    if not isinstance(sets, Iterable):
        raise TypeError(
            f"sets must be a set or a list of them, not {type(sets).__name__}"
        )
    # A data frame would iterate over its columns.
    items = list(sets.to_numpy() if hasattr(sets, "to_numpy") else sets)
    is_one = items and not any(isinstance(it, Set | Iterable) for it in items)
    return [items] if is_one else items
