"""Times a default-set encapsulation from C and from Python, in turns.

usage: encapsulation.py LIBRARY ROUNDS, through `cargo run -p lgs-bench -- --python`
"""

import ctypes
import statistics
import sys
import time

import lgs

CALLS = 200

loop = ctypes.CDLL(sys.argv[1]).encapsulate
public, secret = lgs.keypair()
key = bytes(public)


def from_c() -> tuple[bytes, bytes]:
    ciphertext, shared = map(ctypes.create_string_buffer, (2909, 32))
    if loop(ciphertext, shared, key, CALLS):
        sys.exit("the C call failed")
    return ciphertext.raw, shared.raw


def from_python() -> tuple[bytes, bytes]:
    for _ in range(CALLS):
        result = public.encapsulate()
    return result


samples: list[list[float]] = [[], []]
for _ in range(int(sys.argv[2])):
    for run, times in zip((from_c, from_python), samples, strict=True):
        start = time.perf_counter()
        ciphertext, shared = run()
        times.append((time.perf_counter() - start) / CALLS * 1e6)
        if secret.decapsulate(ciphertext) != shared:
            sys.exit("the secrets differ")
c, python = map(statistics.median, samples)
print(f"C {c:.1f} us, Python {python:.1f} us, ratio {python / c:.2f}")
