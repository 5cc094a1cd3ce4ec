#!/usr/bin/env python3
"""Checks that a key from `lgs audit --certificate` decrypts under a public key.

The scheme's sizes come from the key file's header or from --set, never from the
certificate. No code is shared with lgs: all is linear algebra over the prime field
F_p, on vectors held in integers.
"""

import argparse
import hashlib
import json
import re
import sys
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import product
from pathlib import Path
from typing import Any

Sizes = tuple[int, ...]  # q, delta, m, k, k', and n if the set fixes it
# Each q that is no prime, with its Conway polynomial as an integer in base p.
CONWAY = {4: 7, 8: 11, 16: 19, 32: 37, 64: 91, 128: 131, 256: 285, 9: 17, 27: 34}
CONWAY |= {81: 137, 243: 250, 25: 47, 125: 143, 49: 94, 121: 200, 169: 327}


def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(f"refused: {fault}")


def prime_of(q: int) -> int:
    return next(p for p in range(2, q + 1) if q % p == 0)


class Vectors:
    """Vectors over F_p, and polynomials. Each digit has `bits` bits of an integer."""

    def __init__(self, p: int) -> None:
        self.p, self.bits, self.ones = p, 1 if p == 2 else p.bit_length() + 1, 1

    def pack(self, number: int) -> int:
        """The vector of a number's digits in base p."""
        digits = (number // self.p**i % self.p for i in range(number.bit_length()))
        return self.join(digits, 1)

    def join(self, entries: Iterable[int], digits: int) -> int:
        return sum(it << self.bits * digits * i for i, it in enumerate(entries))

    def add(self, a: int, b: int) -> int:
        if self.p == 2:
            return a ^ b
        total, top = a + b, self.bits - 1
        while self.ones.bit_length() + top < total.bit_length():
            self.ones |= self.ones << self.ones.bit_length() + top
        ones = self.ones & (1 << total.bit_length()) - 1
        # Adding 2^top - p carries into the spare bit of each digit that has reached p.
        return total - self.p * (total + ones * ((1 << top) - self.p) >> top & ones)

    def scale(self, a: int, digit: int) -> int:
        if digit < 2:
            return a * digit
        half = self.scale(self.add(a, a), digit >> 1)
        return self.add(half, a) if digit & 1 else half

    def span(self, vectors: Iterable[int]) -> list[int]:
        """A basis whose members all have different highest digits."""
        basis: dict[int, int] = {}
        for vector in vectors:
            while vector:
                shift = (vector.bit_length() - 1) // self.bits * self.bits
                lead = vector >> shift
                if shift not in basis:
                    basis[shift] = self.scale(vector, pow(-lead, -1, self.p))
                vector = self.add(vector, self.scale(basis[shift], lead))
        return list(basis.values())

    def times(self, f: int, a: int, b: int) -> int:
        """The product of `a`, which is reduced, and `b`, modulo the monic `f`."""
        total = 0
        while b:
            total = self.add(total, self.scale(a, b % (1 << self.bits)))
            a, b = a << self.bits, b >> self.bits
            a = self.add(a, self.scale(f, -(a >> f.bit_length() - 1) % self.p))
        return total

    def power(self, f: int, a: int, exponent: int) -> int:
        result = 1
        for bit in f"{exponent:b}":
            result = self.times(
                f, self.times(f, result, result), a if bit == "1" else 1
            )
        return result


def read_text(path: Path) -> str:
    data = path.read_bytes()
    is_utf16 = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    text = data.decode("utf-16" if is_utf16 else "utf-8-sig", "replace")
    require(
        "\0" not in text, "a file is not text, or is UTF-16 with no byte-order mark"
    )
    return text


def without_comments(text: str) -> str:
    return re.sub(r"#[^\r\n]*", "", text).replace("\r", "\n")


def sizes_of(name: str) -> Sizes:
    """A tuple, or a name from the checkout's table of sets. Empty if it is neither."""
    name = re.sub(r"^lgs-\w+-", "", name.strip().lower())
    length = re.fullmatch(r"(\w+|(?:[^,]*,){4}[^,]*) *, *(?:n *=)? *([0-9]{1,5})", name)
    name = length[1] if length else name
    table = Path(__file__).resolve().parent.parent / "sets.toml"
    lines = without_comments(read_text(table)).split("\n") if table.exists() else []
    for line in lines:
        if f'"{name}"' in line and (found := re.search(r"\[(.*)\]", line)):
            name = found[1]
    if not re.fullmatch(r"( *[0-9]{1,5} *,){4} *[0-9]{1,5} *", name):
        return ()
    q, delta, m, k, k_prime = sizes = tuple(map(int, name.split(",")))
    n = int(length[2]) if length else m
    is_valid = 0 < delta and 0 < k_prime < k * m and k + 2 * delta <= n <= m <= 128
    is_field = q in CONWAY or 2 <= q < 256 and prime_of(q) == q
    require(is_field and is_valid, "these are not the sizes of a set")
    return sizes + (n,) * (n < m)


def read_key(text: str, given: Sizes) -> tuple[Sizes, list[list[int]]]:
    """A key file's set, and the generator [T^t | I] of its code."""
    words = without_comments(text).lower().split()
    require(words[:2] == ["lgs1", "public-key"], "this is no LGS1 public key file")
    scheme, name, *digits = words[2:]
    sizes = sizes_of(name) or given
    require(sizes, "the key's set is not in sets.toml; add --set q,delta,m,k,k'")
    require(given in ((), sizes), "the key is of another set than --set")
    require(sizes[0] in (2, 4, 8, 16) and not sizes[5:], "this set has no key files")
    q, delta, m, k, k_prime = sizes
    e = q.bit_length() - 1
    check = digits.pop(0) if digits[0].startswith("check=") else None
    data, length = bytes.fromhex("".join(digits)), (m * m - k_prime) * k_prime * e
    require(len(data) == (length + 7) // 8, "the key's length is not that of its set")
    tag = b"LGS1\x08" + bytes([e, delta, m, k]) + k_prime.to_bytes(2, "little")
    tag += bytes([0, {"kem": 0, "mceliece": 1, "niederreiter": 5}[scheme]])
    expected = "check=" + hashlib.shake_256(tag + data).hexdigest(8)
    require(check in (None, expected), "the key file's check is wrong: it is damaged")
    bits = "".join(f"{byte:08b}"[::-1] for byte in data)
    t = [int(bits[i : i + e][::-1], 2) for i in range(0, length, e)]
    unit = [[int(i == j) for j in range(k_prime)] for i in range(k_prime)]
    return sizes, [t[i::k_prime] + row for i, row in enumerate(unit)]


def symbol(
    cell: str, powers: list[int], vectors: Vectors, symbols: dict[int, int]
) -> int | None:
    """An integer below q, or a polynomial in w, whose `powers` are given in L."""
    if re.fullmatch(r"[0-9]{1,9}(\.0*)?|[0-9](\.[0-9]+)?[eE]\+0?[012]", cell):
        return int(float(cell)) if float(cell) in range(len(symbols)) else None
    name = r"alpha|omega|(?:[^\W\d]\w*|\$)\.1|[^\W\d]\d*"
    pattern = rf"([0-9]{{1,3}})?(?:\*?({name})(?:\^([0-9]{{1,3}}))?)?"
    total, names = 0, set()
    for term in cell.split("+"):
        if not term or not (parts := re.fullmatch(pattern, term)):
            return None
        digit, exponent = int(parts[1] or 1), int(parts[3] or bool(parts[2]))
        if digit >= vectors.p or exponent >= len(powers):
            return None
        total = vectors.add(total, vectors.scale(powers[exponent], digit))
        names |= {parts[2]} - {None}
    return symbols[total] if len(names) == 1 and len(symbols) > vectors.p else None


def read_matrix(
    text: str, q: int, m: int, symbol: Callable[[str], int | None]
) -> list[list[int]]:
    """Rows in brackets or one to a line, without any title, header, index or notes."""
    require(
        not re.search(r"#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NU(M|LL)!)", text),
        "a cell holds an error value",
    )
    text = re.sub(r'"(\d+),(\d+)"', r"\1.\2", without_comments(text)).replace(
        " + ", "+"
    )
    text = re.sub(
        r"[\[(]([^][()]*)[\])]", lambda r: f"[{' '.join(r[1].split())}]", text
    )
    rows: list[list[str]] = []
    has_header = False
    for line in re.split(r"[][()\n]", text):
        cells = re.findall(r"""[^\s;|"']+""", line)
        if len(cells) > 8 and all(re.fullmatch(r"\d+,\d+", it) for it in cells[1:]):
            line = line.replace(",", ".")
        cells = re.findall(r"""[^\s,;|"']+""", line) if re.search(r"\w", line) else []
        entries = sum(symbol(cell) is not None for cell in cells)
        if rows:
            is_row = 2 * len(cells) > len(rows[0]) or entries == len(cells) > 0
        else:
            counts = [str(len(cells) - i) for i in range(len(cells) + 2)]
            is_header = f" {' '.join(cells[1:])} " in f" {' '.join(reversed(counts))} "
            is_header |= len(set(cells)) == len(cells) > q
            is_row = 2 * entries > len(cells) > 8 and not is_header
            has_header |= len(cells) > 8 and not is_row
        rows += [cells] * is_row
    require(rows, f"no row of integers below {q}, or of field elements, was found")
    width, labels = len(rows[0]), {row[0] for row in rows}
    if width % m == 1 and len(labels) == len(rows) > (0 if has_header else q):
        width, rows = width - 1, [row[1:] for row in rows]
    matrix = []
    for number, row in enumerate(rows, 1):
        fault = f"row {number} has {len(row)} entries; each needs {m}*n, for one n"
        require(len(row) == width and width % m == 0, fault)
        matrix.append([s for cell in row if (s := symbol(cell)) is not None])
        if len(matrix[-1]) < width:
            cell = next(cell for cell in row if symbol(cell) is None)
            require(False, f"row {number} has {cell[:24]!a}, which is not in F_{q}")
    return matrix


def elements(texts: list[str], vectors: Vectors, size: int) -> list[int]:
    require(all(re.fullmatch("0[xX][0-9a-fA-F]+", it) for it in texts), "not in hex")
    require(
        all(0 < int(it, 16) < vectors.p**size for it in texts),
        "an element is not in L*",
    )
    return [vectors.pack(int(it, 16)) for it in texts]


def verify(key: dict[str, Any], option: str, text: str, sizes: Sizes) -> str:
    require(key["format"] == "LGS1 certificate", "this is not a certificate")
    if option == "pk":
        sizes, rows = read_key(text, sizes)
    require(sizes, "a matrix does not name its set; add --set q,delta,m,k,k'")
    q, delta, m, k, k_prime = sizes[:5]
    p = prime_of(q)
    e = next(e for e in range(9) if p**e == q)
    size, vectors = e * m, Vectors(p)
    add, span, join, x = vectors.add, vectors.span, vectors.join, 1 << vectors.bits
    claims = [key[name] for name in ("q", "m", "k_prime", "n", "k", "delta")]
    exponents = key["modulus"]
    digits = key["coefficients"] if p > 2 else [1] * len(exponents)
    require(
        all(type(it) is int for it in claims + exponents + digits), "not an integer"
    )
    require(type(key["transposed"]) is bool, "transposed is neither true nor false")
    require(claims[:3] == [q, m, k_prime], "the certificate is for another set")

    # L = F_p[x]/(f) is a field if f is square-free and only constants have a^p = a.
    require(max(exponents) == size, "the modulus has another degree")
    require(len(set(exponents)) == len(exponents), "an exponent is repeated")
    f = sum(it << vectors.bits * i for i, it in zip(exponents, digits, strict=True))
    is_monic = f >> vectors.bits * size == 1 and all(0 < it < p for it in digits)
    require(is_monic, "the modulus is not monic over F_p")
    times, power = partial(vectors.times, f), partial(vectors.power, f)
    moved = (add(power(x**i, p), (p - 1) * x**i) for i in range(size))
    is_field = power(x, p**size) == x and len(span(moved)) == size - 1
    require(is_field, "the modulus is reducible")

    (omega,), embed, powers = elements([key["omega"]], vectors, size), [0], [1]
    while len(powers) < max(q - 1, 2):
        powers.append(times(powers[-1], omega))
    for w in powers[:e]:
        embed = [add(a, vectors.scale(w, digit)) for digit in range(p) for a in embed]
    symbols = {a: s for s, a in enumerate(embed)}
    tail = symbols.get(vectors.scale(powers[e], p - 1), -1)
    require(len(symbols) == q and tail >= 0, "omega does not generate F_q")
    is_usual = q + tail == CONWAY.get(q, q + tail)
    require(is_usual or option != "pk", "omega does not generate a key file's F_q")

    if option != "pk":
        read = partial(symbol, powers=powers, vectors=vectors, symbols=symbols)
        rows = read_matrix(text, q, m, cache(read))
    n = len(rows[0]) // m
    require(
        k + 2 * delta <= n <= m and sizes[5:] in ((), (n,)),
        "the set has no code of this length",
    )
    require(key["n"] == n, "the certificate is for another length")

    def rank(elements: list[int]) -> int:
        return len(span(times(a, w) for a in elements for w in powers[:e])) // e

    basis, g, lam = (
        elements(key[name], vectors, size) for name in ("B", "g", "lambda")
    )
    require(len(basis) == rank(basis) == m, "B is not a basis")
    require(len(lam) == len(g) == rank(g) == n, "g is not n independent elements")
    inverses = [power(a, p**size - 2) for a in lam]
    require(rank(inverses) == key["delta"], "1/lambda has the wrong rank")
    t, added = (n - key["k"]) // (2 * key["delta"]), (n - k) // (2 * delta)
    require(t >= added, f"the key corrects rank {t}, and the scheme adds rank {added}")
    require(key["k"] == k, "the certificate has another k than the set")

    # The public code in L^n. Entry (i, j) of a word is the share of B[i] in place j.
    places = [
        divmod(at, n) if key["transposed"] else (at % m, at // m) for at in range(m * n)
    ]
    shares = [[times(b, a) for a in embed] for b in basis]
    scalings = [[symbols[times(a, w)] for a in embed] for w in powers[:e]]
    words, word_bits = [], vectors.bits * size * n
    if option == "parity_check":
        # A syndrome above each unit word. The sums that have none are the codewords.
        spelt = [vectors.pack(s) for s in range(q)]
        for (at, (i, j)), by in product(enumerate(places), scalings):
            syndrome = join((spelt[by[row[at]]] for row in rows), e)
            words.append(syndrome << word_bits | shares[i][by[1]] << word_bits // n * j)
    else:
        for row, by in product(rows, scalings):
            word = [0] * n
            for (i, j), s in zip(places, row, strict=True):
                word[j] = add(word[j], shares[i][by[s]])
            words.append(join(word, size))
    code = [word for word in span(words) if word >> word_bits == 0]
    require(len(code) == e * k_prime, "the public code has another dimension")

    # The key's code is spanned by the multiples of g^(q^i)·Diag(lambda), for i < k.
    parent = []
    for _ in range(k):
        row, g = list(map(times, g, lam)), [power(a, q) for a in g]
        for _ in range(size):
            parent.append(join(row, size))
            row = [times(a, x) for a in row]
    require(len(span(parent + code)) == k * size, "the public code is not in the key's")
    polynomial = [(q + tail) // p**i % p for i in range(e, -1, -1)]
    spelling = f"bits {q + tail:b}" if p == 2 else f"coefficients {polynomial}"
    return (
        f"verified: the public code lies in the key's, which corrects rank {t}; "
        f"the set {','.join(map(str, sizes[:5]))} adds rank {added} at length {n}"
        + "; words are read row by row" * bool(key["transposed"])
        + f"; F_{q} is read modulo the polynomial with {spelling}" * (not is_usual)
    )


def main() -> str:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certificate", type=Path)
    public = parser.add_mutually_exclusive_group()
    for option in ("--pk", "--parity-check", "--generator"):
        public.add_argument(option, type=Path, metavar="FILE")
    parser.add_argument(
        "--set", help="a name, or q,delta,m,k,k'[,n=N]; a matrix needs it"
    )
    args = parser.parse_args()
    sizes = sizes_of(args.set) if args.set else ()
    require(sizes or not args.set, "--set is not in sets.toml; give q,delta,m,k,k'")
    key = json.loads(read_text(args.certificate))
    for option in ("pk", "parity_check", "generator"):
        if path := getattr(args, option):
            return verify(key, option, read_text(path), sizes)
    option, field = ("generator",) * 2 if "generator" in key else ("pk", "public_key")
    require(field in key, "name the public key too; see --help")
    verdict = verify(key, option, key[field], sizes)
    return verdict + "; the public key is the certificate's own"


if __name__ == "__main__":
    try:
        print(main())
    except OSError as error:
        sys.exit(f"refused: a file cannot be read: {error.strerror}")
    except (LookupError, TypeError, ValueError, RecursionError) as error:
        sys.exit(f"refused: unreadable input ({type(error).__name__}: {error})")
