#!/usr/bin/env python3
"""Checks that a public code lies in the code of a key from `lgs audit --certificate`.

usage: verify_certificate.py CERTIFICATE [--pk | --parity-check | --generator FILE]

It shares nothing with lgs. All is linear algebra over F_2, on vectors held in integers.
"""

import json
import re
import sys
from collections.abc import Iterable
from functools import reduce
from itertools import product
from operator import xor
from pathlib import Path
from typing import Any


def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(f"refused: {fault}")


def span(vectors: Iterable[int]) -> list[int]:
    """A basis whose members all have different highest bits."""
    basis: dict[int, int] = {}
    for vector in vectors:
        while vector.bit_length() in basis:
            vector ^= basis[vector.bit_length()]
        if vector:
            basis[vector.bit_length()] = vector
    return list(basis.values())


def join(entries: Iterable[int], bits: int) -> int:
    return sum(entry << bits * index for index, entry in enumerate(entries))


def times(a: int, b: int, modulus: int) -> int:
    """The product of two binary polynomials, of which `a` is reduced, modulo a third."""
    total = 0
    while b:
        total, a, b = total ^ a * (b & 1), min(a << 1, a << 1 ^ modulus), b >> 1
    return total


def power(a: int, exponent: int, modulus: int) -> int:
    half = power(times(a, a, modulus), exponent >> 1, modulus) if exponent > 1 else 1
    return times(half, a, modulus) if exponent & 1 else half


def read_rows(option: str, text: str, e: int, height: int, width: int) -> list[Any]:
    """A matrix's rows, in brackets or one to a line; or [I | T] from a key file."""
    text = re.sub(r"#.*", "", text)
    if option != "--pk":
        rows = re.findall(r"[\[(]([^][()]*)[\])]", text) or text.splitlines()
        entries = [re.findall(r'[^\s,;|"]+', row) for row in rows]
        return [[int(float(x)) for x in row] for row in entries if row]
    data = bytes.fromhex("".join(text.split()[4:]))
    require(len(data) == (height * width * e + 7) // 8, "the key is of another set")
    bits = "".join(f"{byte:08b}"[::-1] for byte in data)
    t = [int(bits[i : i + e][::-1], 2) for i in range(0, len(bits), e)]
    identity = [[int(i == j) for j in range(height)] for i in range(height)]
    return [row + t[i * width : (i + 1) * width] for i, row in enumerate(identity)]


def verify(key: dict[str, Any], option: str, text: str) -> str:
    q, m, n, k, k_prime = (key[name] for name in ("q", "m", "n", "k", "k_prime"))
    basis, g, lam = ([int(x, 16) for x in key[name]] for name in ("B", "g", "lambda"))
    f, omega = sum(1 << i for i in key["modulus"]), int(key["omega"], 16)
    require(key["format"] == "LGS1 certificate", "this is not a certificate")
    e, p = {2: (1, 0b11), 4: (2, 0b111), 8: (3, 0b1011), 16: (4, 0b10011)}[q]
    size = e * m

    # L = F_2[x]/(f) is a field if f is square-free and only 0 and 1 have a^2 = a.
    require(f >> size == 1, "the modulus has another degree")
    require(all(0 < a < 1 << size for a in [omega, *basis, *g, *lam]), "not in L*")
    fixed = size - len(span(times(1 << i, 1 << i, f) ^ 1 << i for i in range(size)))
    require(power(2, 1 << size, f) == 2 and fixed == 1, "the modulus is reducible")
    embed = [0]
    for i in range(e + 1):
        embed += [a ^ power(omega, i, f) for a in embed]
    require(embed[p] == 0, "omega does not generate F_q")

    def rank(elements: list[int]) -> int:
        return len(span(times(a, w, f) for a in elements for w in embed[:q])) // e

    delta = rank([power(a, (1 << size) - 2, f) for a in lam])
    require(len(basis) == rank(basis) == m, "B is not a basis")
    require(len(lam) == len(g) == rank(g) == n, "g is not n independent elements")
    require(delta == key["delta"] <= (n - k) // 2, "1/lambda has the wrong rank")

    # The public code in L^n. Entry (i, j) of a word is the share of B[i] in place j.
    rows = read_rows(option, text, e, m * m - k_prime, k_prime)
    require(all(len(r) == m * n and set(r) <= set(range(q)) for r in rows), "bad row")
    places = [
        divmod(x, n) if key["transposed"] else (x % m, x // m) for x in range(m * n)
    ]
    image = [[times(basis[i], s, f) << size * j for s in embed[:q]] for i, j in places]
    scalings = [[times(s, 1 << i, p) for s in range(q)] for i in range(e)]
    words = []
    if option == "--generator":
        for row, by in product(rows, scalings):
            words.append(reduce(xor, (image[x][by[s]] for x, s in enumerate(row))))
    else:
        # A syndrome above each unit word. The sums that have none are the codewords.
        for x, by in product(range(m * n), scalings):
            syndrome = join((by[row[x]] for row in rows), e)
            words.append(syndrome << size * n | image[x][by[1]])
    code = [word for word in span(words) if word >> size * n == 0]
    require(len(code) == e * k_prime > 0, "the public code has another dimension")

    # The key's code is spanned by the multiples of g^(q^i)·Diag(lambda), for i < k.
    parent = []
    for i in range(k):
        row = [times(power(a, q**i, f), b, f) for a, b in zip(g, lam, strict=True)]
        for _ in range(size):
            parent.append(join(row, size))
            row = [times(a, 2, f) for a in row]
    require(len(span(parent + code)) == k * size, "the public code is not in the key's")
    require(len(span(parent[:-size] + code)) > (k - 1) * size, "a smaller k would do")
    t = (n - k) // (2 * delta)
    return f"verified: the public code lies in the key's, which corrects rank {t}"


def main(arguments: list[str]) -> str:
    match arguments:
        case [path] if not path.startswith("-"):
            key = json.loads(Path(path).read_bytes())
            require("public_key" in key, "name the public key too; see --help")
            return verify(key, "--pk", key["public_key"])
        case [path, "--pk" | "--parity-check" | "--generator" as option, public]:
            text = Path(public).read_text("utf-8-sig")
            return verify(json.loads(Path(path).read_bytes()), option, text)
    sys.exit(__doc__)


if __name__ == "__main__":
    try:
        print(main(sys.argv[1:]))
    except (OSError, LookupError, TypeError, ValueError, ArithmeticError) as error:
        sys.exit(f"refused: unreadable input ({type(error).__name__}: {error})")
