"""A key to experiment with, over any field."""

from __future__ import annotations

import random
from typing import Literal, SupportsFloat, SupportsIndex

from . import _lgs
from ._keys import SecretKey
from ._lgs import Error
from ._matrices import Matrix, Reader, VectorLike, as_lists
from ._sets import Set, SetLike
from ._values import MAX_SECONDS, seconds, seed_or_drawn, whole


class StudyKey:
    """A key as the paper's Algorithms 1 and 4 make it. It protects nothing.

    The same seed gives the same key, and the same random messages and errors. Given a
    SecretKey in place of a set, it shows that key's parts.

    A word is a list of m*n entries, column by column. An element of the extension field
    is an integer, whose digit i in base p is its coefficient of x^i.

    >>> key = StudyKey((9, 2, 10, 4, 37), seed=1)
    >>> message = key.random_message()
    >>> key.decrypt(key.encrypt(message)) == message
    True
    """

    set: Set
    """The parameter set."""
    seed: int
    """The seed, given or drawn."""
    modulus: list[int]
    """The extension is F_p[x] modulo this polynomial, lowest coefficient first."""
    omega: int
    """The element that stands for the generator w of F_q."""
    B: list[int]
    """The secret basis. Column j of a word stands for the sum of word[j*m + i] * B[i]."""
    g: list[int]
    """The parent code's support."""
    lambda_: list[int]
    """Its multipliers. The rows g[j]**(q**i) * lambda_[j], for i < k, span it."""

    def __init__(
        self,
        set: SetLike | SecretKey,
        seed: SupportsIndex | None = None,
        *,
        max_seconds: SupportsFloat = MAX_SECONDS,
    ) -> None:
        self.seed = seed_or_drawn(seed)
        if isinstance(set, SecretKey):
            self.set, self._key = set.set, _lgs.StudyKey.of(set._key)
        else:
            self.set = Set(set)
            self._key = _lgs.StudyKey(self.set.name, self.seed, seconds(max_seconds))
        modulus, lists = self._key.elements()
        (self.omega,), self.B, self.g, self.lambda_ = ([*map(int, it)] for it in lists)
        self.modulus, self._random = list(modulus), random.Random(self.seed)
        self._length = self.set.m * self.set.n

    def generator(self) -> Matrix:
        """McEliece's public key G, of k' rows."""
        return as_lists(self._key.generator())

    def parity_check(self) -> Matrix:
        """Niederreiter's public key H, of m*n - k' rows, in reduced echelon form."""
        return as_lists(self._key.parity_check())

    def parent_generator(self) -> Matrix:
        """The secret parent code, expanded in B: a generator of k*m rows."""
        return as_lists(self._key.parent_generator())

    def stabilizer(self, side: Literal["left", "right"] = "left") -> list[Matrix]:
        """A basis of the matrices that map the public code into itself."""
        if side not in ("left", "right"):
            raise Error("side must be 'left' or 'right'")
        return [as_lists(it) for it in self._key.stabilizer(side == "left")]

    def random_message(self) -> list[int]:
        """k' uniform entries."""
        return [self._random.randrange(self.set.q) for _ in range(self.set.k_prime)]

    def random_error(self, rank: SupportsIndex | None = None) -> list[int]:
        """A uniform word of this rank, by default t."""
        rank = self.set.t if rank is None else whole("rank", rank, self.set.n)
        return list(self._key.random_error(rank, self._random.getrandbits(64)))

    def encode(self, message: VectorLike, error: VectorLike = None) -> list[int]:
        """The word message*G, plus the error if there is one."""
        added = (
            bytes(self._length)
            if error is None
            else self._read("error", error, self._length)
        )
        return list(
            self._key.encode(self._read("message", message, self.set.k_prime), added)
        )

    def decode(self, word: VectorLike) -> tuple[list[int], list[int]]:
        """The message and the error. Beyond rank t of the code it raises Error."""
        message, error = self._key.decode(self._read("word", word, self._length))
        return list(message), list(error)

    def encrypt(self, message: VectorLike) -> list[int]:
        """McEliece's encryption: the codeword, plus a random error of rank t."""
        return self.encode(message, self.random_error())

    def decrypt(self, word: VectorLike) -> list[int]:
        """McEliece's decryption: the message alone."""
        return self.decode(word)[0]

    def syndrome(self, word: VectorLike) -> list[int]:
        """word*H^t. For a word of rank at most t, this is Niederreiter's encryption."""
        return list(self._key.syndrome(self._read("word", word, self._length)))

    def decode_syndrome(self, syndrome: VectorLike) -> list[int]:
        """Niederreiter's decryption: the word of rank at most t. If none, it raises Error."""
        checks = self._length - self.set.k_prime
        return list(self._key.decode_syndrome(self._read("syndrome", syndrome, checks)))

    def _read(self, name: str, vector: VectorLike, length: int) -> bytes:
        reader = Reader(self.set)
        symbols = reader.vector(f"the {name}", vector)
        if reader.polynomial not in (None, self._key.polynomial()):
            raise Error(
                f"the {name} is over a GF({self.set.q}) whose polynomial is not Conway's"
            )
        if len(symbols) != length:
            raise Error(f"the {name} has {len(symbols)} entries, not {length}")
        return symbols

    def __repr__(self) -> str:
        return f"<lgs.StudyKey {self.set}>"
