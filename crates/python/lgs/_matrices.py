"""Matrices and vectors over F_q, from lists, NumPy, pandas, galois and Sage."""

from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from itertools import islice
from typing import Any, TypeAlias

from ._lgs import Error
from ._sets import Set

Matrix: TypeAlias = list[list[int]]
# Sage and galois give a type checker nothing to go by.
MatrixLike: TypeAlias = Any
VectorLike: TypeAlias = Any


class Reader:
    """Reads the operands of one call, and notes the polynomial of their field."""

    def __init__(self, set: Set) -> None:
        self.set = set
        self.polynomial: int | None = None
        self._sage_field: object = None

    def matrix(self, name: str, matrix: MatrixLike) -> list[bytes]:
        """At least one row, all of one length."""
        most = self.set.m**2
        given = self._items(name, matrix, 4 * most)
        rows = [self._row(f"{name}, row {i}", row, most) for i, row in enumerate(given)]
        if not rows:
            raise Error(f"{name} has no rows")
        for i, row in enumerate(rows):
            if len(row) != len(rows[0]):
                raise Error(
                    f"{name}: row {i} has {len(row)} entries, and row 0 has {len(rows[0])}"
                )
        return rows

    def vector(self, name: str, vector: VectorLike) -> bytes:
        """A row, a column, or a word of m rows, which is listed column by column."""
        m = self.set.m
        items = self._items(name, vector, 4 * m * m)
        if not items or not _is_sequence(items[0]):
            return self._row(name, items, len(items))
        rows = [self._row(name, row, 4 * m * m) for row in items]
        widths = {len(row) for row in rows}
        if widths != {1} and (len(rows) not in (1, m) or len(widths) > 1):
            raise Error(
                f"{name} is not one row, one column, or a word of {m} equal rows"
            )
        return bytes(entry for column in zip(*rows, strict=True) for entry in column)

    def _items(self, name: str, value: Any, most: int) -> list[Any]:
        if not _is_sequence(value):
            raise TypeError(
                f"{name} must be a list or an array, not {type(value).__name__}"
            )
        if hasattr(value, "to_numpy"):
            value = value.to_numpy().tolist()
        elif hasattr(value, "toarray"):
            value = value.toarray().tolist()
        elif hasattr(value, "tolist"):
            self._note_galois(name, value)
            value = value.tolist()
        items = list(islice(value, most + 1))
        if len(items) > most:
            raise Error(f"{name} is too long: the limit is {most}")
        return items

    def _row(self, name: str, row: Any, most: int) -> bytes:
        entries = self._items(name, row, most)
        if not {*map(type, entries)} <= {int}:
            entries = [self._integer(name, entry) for entry in entries]
        if entries and not 0 <= min(entries) <= max(entries) < self.set.q:
            at = next(i for i, it in enumerate(entries) if not 0 <= it < self.set.q)
            raise Error(f"{name}: entry {at} is not from 0 to {self.set.q - 1}")
        return bytes(entries)

    def _integer(self, name: str, entry: Any) -> int:
        if hasattr(entry, "parent") and (field := entry.parent()).characteristic():
            if field is not self._sage_field:
                if not (field.is_field() and field.is_finite()):
                    raise Error(f"{name} is over a ring that is not a finite field")
                is_prime = field.order() == field.characteristic()
                self._note(
                    name, field.order(), () if is_prime else map(int, field.modulus())
                )
                self._sage_field = field
            return int(entry if self.set.q == self.set.p else entry.to_integer())
        if _is_sequence(entry) or not hasattr(entry, "__int__"):
            raise TypeError(f"{name}: an entry is {type(entry).__name__}, not a number")
        self._note_galois(name, entry)
        value = entry.item() if hasattr(entry, "item") else entry
        if value % 1 != 0:
            raise Error(f"{name}: an entry is not a whole number")
        return int(value)

    def _note_galois(self, name: str, value: Any) -> None:
        if hasattr(field := type(value), "irreducible_poly"):
            self._note(name, field.order, field.irreducible_poly.coeffs.tolist()[::-1])

    def _note(self, name: str, order: int, modulus: Iterable[int]) -> None:
        if order != self.set.q:
            raise Error(
                f"{name} is over GF({order}), and the set over GF({self.set.q})"
            )
        if order > self.set.p:
            polynomial = sum(it * self.set.p**i for i, it in enumerate(modulus))
            if self.polynomial not in (None, polynomial):
                raise Error(f"{name}: GF({order}) has another polynomial than expected")
            self.polynomial = polynomial


def _is_sequence(value: Any) -> bool:
    if isinstance(value, str | Mapping | AbstractSet) or getattr(value, "ndim", 1) == 0:
        return False
    # Sage's vectors do not count as iterable, and its field elements may.
    if hasattr(value, "parent"):
        return hasattr(value, "is_dense")
    return isinstance(value, Iterable) or hasattr(value, "tolist")


def as_lists(rows: Iterable[bytes]) -> Matrix:
    return [list(row) for row in rows]
