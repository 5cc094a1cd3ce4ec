"""The library's keys: the KEM, sealed messages, the textbook schemes and key files."""

from __future__ import annotations

import hmac
import os
import warnings
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

from . import _lgs
from ._files import write_whole
from ._lgs import Error
from ._matrices import Matrix, as_lists
from ._sets import DEFAULT, Set, SetLike, text_of

if TYPE_CHECKING:
    from typing_extensions import Buffer, Self

Scheme: TypeAlias = Literal["kem", "mceliece", "niederreiter"]

# A key file's header, with any comments before it, lies within this.
HEADER_BYTES = 1 << 20


class BrokenSetWarning(UserWarning):
    """A key was made in a set that a known attack breaks."""


class Key:
    """What both keys of a pair have."""

    __slots__ = ("_key", "_scheme", "_set")
    _IS_SECRET: ClassVar[bool]

    def __init__(
        self, data: Buffer, set: SetLike | None = None, scheme: Scheme | None = None
    ) -> None:
        """Takes a bare key, as `bytes(key)` gives it. Nothing can check its scheme."""
        self._adopt(_lgs.Key(self._IS_SECRET, data, text_of(set), scheme))

    def _adopt(self, key: _lgs.Key) -> Self:
        is_secret, name, self._scheme = key.header()
        if is_secret != self._IS_SECRET:
            kinds = ("secret", "public") if is_secret else ("public", "secret")
            raise Error("this is a {} key, and a {} key is needed".format(*kinds))
        self._key, self._set = key, Set(name)
        return self

    @classmethod
    def _of(cls, key: _lgs.Key) -> Self:
        return cls.__new__(cls)._adopt(key)

    @property
    def set(self) -> Set:
        """The key's parameter set."""
        return self._set

    @property
    def scheme(self) -> str:
        """The one scheme that the key serves: kem, mceliece or niederreiter."""
        return self._scheme

    @classmethod
    def from_key_file(cls, text: str | Buffer) -> Self:
        """Reads a key file's contents, and verifies their check."""
        data = text.encode(errors="replace") if isinstance(text, str) else text
        return cls._of(_lgs.Key.parse(data))

    def to_key_file(self) -> bytes:
        """The contents of the key's file, as the command writes them."""
        return self._key.text()

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Reads a key file."""
        # A failure to open would print what was given.
        name: object = os.fspath(path)
        if not isinstance(name, str) or name.split()[:1] == ["LGS1"]:
            raise Error("load takes a path; from_key_file takes a file's contents")
        with open(name, "rb") as file:
            start = file.read(HEADER_BYTES)
            limit = _lgs.key_file_limit(start)
            text = start + file.read(limit + 1 - len(start))
        if len(text) > limit:
            raise Error(f"the key file is too large: the limit is {limit} bytes")
        return cls.from_key_file(text)

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes a key file, whole or not at all. A secret one gets mode 0600.

        Unless `force` is true, a file that exists raises FileExistsError.
        """
        write_whole(os.fspath(path), self.to_key_file(), self._IS_SECRET, force)

    def _require(self, method: str, *schemes: str) -> None:
        if self._scheme not in schemes:
            needed = " or ".join(schemes)
            raise Error(
                f"this is a {self._scheme} key, and {method} needs a {needed} key"
            )

    def __bytes__(self) -> bytes:
        return self._key.data()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Key):
            return NotImplemented
        is_alike = self._key.header() == other._key.header()
        return is_alike and hmac.compare_digest(bytes(self), bytes(other))

    def __hash__(self) -> int:
        return hash((self._key.header(), b"" if self._IS_SECRET else bytes(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (bytes(self), self._set.name, self._scheme)

    def __repr__(self) -> str:
        return f"<lgs.{type(self).__name__} {self._scheme} {self._set}>"


class PublicKey(Key):
    """A public key of one scheme and set. `bytes(key)` is its wire format."""

    __slots__ = ()
    _IS_SECRET = False

    def encapsulate(self, coins: Buffer | None = None) -> tuple[bytes, bytes]:
        """A ciphertext, and the fresh shared secret that it carries.

        `coins` replace the system's 32 random bytes, and must be secret and used once.
        """
        self._require("encapsulate", "kem")
        return self._key.encapsulate(coins)

    def seal(self, message: Buffer, *, insecure: bool = False) -> bytes:
        """Encrypts and authenticates any bytes. A broken set needs `insecure`."""
        self._require("seal", "kem")
        if not insecure and self._set.broken:
            bits = _lgs.verdict_bits(self._set.name)
            raise Error(
                f"{self._set} is broken: its estimate is {bits:.1f} bits. "
                f"Seal to a key of the default set, {DEFAULT}, which keypair() makes. "
                "insecure=True goes ahead anyway"
            )
        return _lgs.seal(self._key, message)

    def encrypt(
        self, message: Buffer, coins: Buffer | None = None, *, insecure: bool = False
    ) -> bytes:
        """Encrypts with a textbook scheme, which is malleable.

        Niederreiter's message is a packed m x m matrix of rank at most t. McEliece's is
        k' packed symbols, and needs `insecure`, since only a random one stays hidden.
        """
        self._require("encrypt", "mceliece", "niederreiter")
        if self._scheme == "niederreiter" and coins is not None:
            raise Error("Niederreiter's encryption takes no coins")
        if self._scheme == "mceliece" and not insecure:
            raise Error(
                "McEliece hides only random messages: a chosen one can be read from its "
                "ciphertext. Seal it to a kem key, or draw one with encrypt_random(). "
                "insecure=True goes ahead anyway"
            )
        return self._key.encrypt(message, coins)

    def encrypt_random(self) -> tuple[bytes, bytes]:
        """A McEliece ciphertext, and the random message that it carries."""
        self._require("encrypt_random", "mceliece")
        message = self._key.random_message()
        return self._key.encrypt(message, None), message

    def parity_check(self) -> Matrix:
        """The matrix [I | T], which maps an error to its syndrome."""
        return as_lists(self._key.matrix(False))

    def generator(self) -> Matrix:
        """The matrix [T^t | I], which maps a McEliece message to its codeword."""
        return as_lists(self._key.matrix(True))


class SecretKey(Key):
    """A secret key of one scheme and set. `bytes(key)` is its 32-byte seed."""

    __slots__ = ()
    _IS_SECRET = True

    def public_key(self) -> PublicKey:
        """Derives the public key."""
        return PublicKey._of(self._key.public_key())

    def decapsulate(self, ciphertext: Buffer) -> bytes:
        """The shared secret. A damaged ciphertext gives an unrelated one, and no error."""
        self._require("decapsulate", "kem")
        return self._key.decrypt(ciphertext)

    def open(self, sealed: Buffer) -> bytes:
        """The message, if all of it verifies. Otherwise it raises Error."""
        self._require("open", "kem")
        return _lgs.open_sealed(self._key, sealed)

    def decrypt(self, ciphertext: Buffer) -> bytes:
        """The message of a textbook scheme's ciphertext. Otherwise it raises Error."""
        self._require("decrypt", "mceliece", "niederreiter")
        return self._key.decrypt(ciphertext)


def keypair(
    set: SetLike | None = None,
    scheme: Scheme | None = None,
    seed: Buffer | None = None,
    *,
    checked: bool = False,
) -> tuple[PublicKey, SecretKey]:
    """A key pair, by default of the set q4m109k61. A broken set gives a warning.

    The scheme is "kem", unless it is given here or in the set's name. A `seed` of 32
    bytes becomes the secret key. `checked` runs the paper's stabilizer filter, which a
    drawn key of a custom set always passes.
    """
    keys = _lgs.keypair(text_of(set), scheme, seed, bool(checked))
    public, secret = PublicKey._of(keys[0]), SecretKey._of(keys[1])
    if public.set.broken:
        known = f"{public.set} is broken, and no known attack breaks the default set"
        warnings.warn(f"{known}, {DEFAULT}", BrokenSetWarning, stacklevel=2)
    return public, secret
