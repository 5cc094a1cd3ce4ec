"""Keys that galois and Sage make with none of our code, and our keys in their fields."""

import json
import random
import subprocess
import sys
from pathlib import Path

import galois
import lgs
import numpy as np
import pandas as pd
import passagemath_modules as sage
import pytest

VERIFIER = Path(__file__).parents[3] / "examples/verify_certificate.py"


def verify(found, option, rows, folder):
    (folder / "key.json").write_text(json.dumps(found.certificate))
    (folder / "matrix").write_text(json.dumps(rows))
    options = ["key.json", "--set", str(found.set), option, "matrix"]
    subprocess.run([sys.executable, VERIFIER, *options], cwd=folder, check=True)


def sage_key(field, delta, m, n, k, k_prime):
    """L is F_q[x]/(f), and each of its linear maps a matrix."""
    f = field["x"].irreducible_element(m)
    x = f.parent().gen()

    def linear_map(image):
        return sage.matrix([(image(j) % f).padded_list(m) for j in range(m)]).T

    def full_rank(rows, columns):
        while (a := sage.random_matrix(field, rows, columns)).rank() < min(
            rows, columns
        ):
            pass
        return a

    times_x = linear_map(lambda j: x ** (j + 1))
    frobenius = linear_map(lambda j: pow(x, j * field.order(), f))
    theta, basis, g = times_x**5 + times_x**2, full_rank(m, m), full_rank(m, n)
    lambdas = [~((theta + field.random_element()) ** (j % delta)) for j in range(n)]

    def word(plain):
        return [it for j in range(n) for it in basis * lambdas[j] * plain.column(j)]

    words = [word(times_x**a * frobenius**i * g) for a in range(m) for i in range(k)]
    error = full_rank(m, t := (n - k) // (2 * delta)) * full_rank(t, n)
    return full_rank(k_prime, k * m) * sage.matrix(words), sage.vector(error.T.list())


@pytest.mark.parametrize(
    ("q", "modulus", "sizes"),
    [
        (3, None, (1, 14, 14, 8, 105)),
        (3, None, (2, 13, 12, 5, 60)),
        (7, None, (2, 12, 12, 6, 67)),
        (9, None, (2, 11, 10, 5, 51)),
        (9, [1, 0, 1], (1, 9, 9, 5, 41)),
        (125, None, (1, 9, 8, 4, 33)),
        (251, None, (1, 10, 10, 4, 37)),
        (256, [1, 1, 0, 1, 1, 0, 0, 0, 1], (1, 8, 8, 4, 29)),
    ],
)
def test_sages_keys_fall(q, modulus, sizes, tmp_path):
    sage.set_random_seed(1)
    field = sage.GF(q, "w", modulus=modulus)
    (generator, error), (delta, m, _, k, k_prime) = sage_key(field, *sizes), sizes
    checks, message = (
        generator.right_kernel_matrix(),
        sage.random_vector(field, k_prime),
    )
    name = tuple(map(sage.Integer, (q, delta, m, k, k_prime)))

    def integers(row):
        return [int(it) if field.is_prime_field() else it.to_integer() for it in row]

    for role, matrix, ciphertext, plaintext in [
        ("generator", generator, message * generator + error, message),
        ("parity_check", checks, checks * error, error),
    ]:
        found = lgs.audit(name, **{role: matrix}, ciphertext=ciphertext, max_seconds=9)
        assert (found.verdict, found.plaintext) == (
            "key recovered",
            integers(plaintext),
        )
        assert (found.polynomial is None) == (modulus is None)
    rows = [integers(row) for row in checks]
    verify(found, "--parity-check", rows, tmp_path)
    # Bare integers do not name their polynomial, so the audit must find it.
    assert (
        lgs.audit(name, parity_check=rows, max_seconds=9).polynomial == found.polynomial
    )


@pytest.mark.parametrize(("p", "m", "n", "k"), [(3, 12, 12, 6), (5, 10, 9, 5)])
def test_galois_keys_fall(p, m, n, k, tmp_path):
    small, large = (galois.GF(p**it, compile="python-calculate") for it in (1, m))
    rng, k_prime = random.Random(1), k * m - 5

    def full_rank(rows, columns):
        while True:
            a = small.Random((rows, columns), seed=rng.getrandbits(32))
            if np.linalg.matrix_rank(a) == min(rows, columns):
                return a

    g, basis = large.Vector(full_rank(n, m)), full_rank(m, m)
    rows = (large(p**a) * g ** (p**i) for a in range(m) for i in range(k))
    parent = small([(row.vector() @ basis).flatten() for row in rows])
    generator = full_rank(k_prime, k * m) @ parent
    message, error = full_rank(1, k_prime), full_rank(m, 2) @ full_rank(2, n)
    word = (message @ generator).reshape(n, m).T + error
    plain = np.array(generator)
    for form in (
        generator,
        list(generator),
        plain,
        plain.astype(float),
        pd.DataFrame(plain),
    ):
        found = lgs.audit(
            (p, 1, m, k, k_prime), generator=form, ciphertext=word, max_seconds=9
        )
        assert (found.verdict, found.plaintext) == (
            "key recovered",
            message[0].tolist(),
        )
    verify(found, "--generator", plain.tolist(), tmp_path)


@pytest.mark.parametrize("q", [q for q in range(2, 257) if galois.is_prime_power(q)])
def test_each_field_is_sages(q):
    key, field = lgs.StudyKey((q, 1, 4, 2, 5), seed=1), sage.GF(q, "w")
    read = field if field.is_prime_field() else field.from_integer
    g, h = (
        sage.matrix([[*map(read, row)] for row in it])
        for it in (key.generator(), key.parity_check())
    )
    assert (g * h.T).is_zero() and (g.rank(), h.rank()) == (5, 11)
    message = sage.vector(map(read, key.random_message()))
    assert [*map(read, key.encode(message))] == list(message * g)


@pytest.mark.parametrize("name", ["3,2,8,3,20,n=7", "9,2,7,3,17", "4,2,9,5,33"])
def test_a_keys_parts_span_its_parent_in_sage(name):
    key = lgs.StudyKey(name, seed=1)
    q, p, m = key.set.q, key.set.p, key.set.m
    field = sage.GF(q**m, "x", modulus=key.modulus)
    basis, g, lambdas = (
        [*map(field.from_integer, it)] for it in (key.B, key.g, key.lambda_)
    )
    omega = field.from_integer(key.omega)
    symbols = [sum(s // p**i % p * omega**i for i in range(8)) for s in range(q)]

    def contract(word):
        return [
            sum(symbols[word[j * m + i]] * basis[i] for i in range(m))
            for j in range(key.set.n)
        ]

    rows = [
        [a ** (q**i) * b for a, b in zip(g, lambdas, strict=True)]
        for i in range(key.set.k)
    ]
    rows += map(contract, key.generator() + key.parent_generator())
    assert sage.matrix(rows).rank() == key.set.k


def test_an_array_over_another_field_is_refused():
    key = lgs.StudyKey((9, 1, 4, 2, 5), seed=1)
    for zeros in (galois.GF(3).Zeros((5, 16)), sage.matrix(sage.GF(3), 5, 16)):
        with pytest.raises(lgs.Error, match=r"over GF\(3\), and the set over GF\(9\)"):
            lgs.audit(key.set, generator=zeros)
    with pytest.raises(lgs.Error, match="not a finite field"):
        lgs.audit(key.set, generator=sage.matrix(sage.Zmod(9), 5, 16))
    unchecked = {"primitive_element": 3, "verify": False, "compile": "python-calculate"}
    ring = galois.GF(9, irreducible_poly="x^2 + 2", **unchecked)
    with pytest.raises(lgs.Error, match="must be irreducible"):
        lgs.audit(key.set, generator=ring.Zeros((5, 16)))
    with pytest.raises(lgs.Error, match="not Conway's"):
        key.encode(galois.GF(9, irreducible_poly="x^2 + 1").Zeros(5))
    assert key.encode(sage.vector(sage.ZZ, [1, 0, 0, 0, 0])) == key.generator()[0]
