"""The study tools, held to the command on the path."""

import json
import signal
import subprocess
import sys
import time

import lgs
import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::lgs.BrokenSetWarning")


def command(arguments):
    return json.loads(subprocess.check_output(["lgs", *arguments.split(), "--json"]))


def holds(rows, expected, but=()):
    pairs = zip(rows, expected, strict=True)
    return all(a[name] == b[name] for a, b in pairs for name in b if name not in but)


@pytest.mark.parametrize("name", ["2,1,12,6,65", "3,2,13,5,61,n=12", "256,1,9,4,33"])
def test_a_study_key_encrypts_and_falls(name):
    key = lgs.StudyKey(name, seed=1)
    message, error = key.random_message(), key.random_error()
    again = lgs.StudyKey(name, seed=1)
    assert (again.B, again.random_message()) == (key.B, message)
    assert lgs.StudyKey(name, seed=2).B != key.B
    word, syndrome = key.encode(message, error), key.syndrome(error)
    assert key.decode(word) == (message, error) and key.syndrome(word) == syndrome
    assert key.decrypt(key.encrypt(message)) == message
    assert key.decode_syndrome(syndrome) == error
    assert key.decrypt(np.reshape(word, (key.set.n, key.set.m)).T) == message
    with pytest.raises(lgs.Error, match="does not decrypt"):
        key.decrypt(key.encode(message, key.random_error(key.set.t + 1)))

    for given, plaintext in [
        ({"generator": key.generator(), "ciphertext": word}, message),
        ({"parity_check": key.parity_check(), "ciphertext": syndrome}, error),
    ]:
        found = lgs.audit(name, **given, max_seconds=9)
        assert (found.verdict, found.plaintext) == ("key recovered", plaintext)
        assert found.certificate["n"] == key.set.n


def test_the_librarys_keys_are_audited_and_taken_apart():
    public, secret = lgs.keypair("q8m20k14")
    ciphertext, shared = public.encapsulate()
    assert bytes(lgs.audit(public, ciphertext=ciphertext).plaintext) == shared
    key = lgs.StudyKey(secret)
    assert (key.generator(), key.parity_check()) == (
        public.generator(),
        public.parity_check(),
    )
    assert key.modulus == [1, 1] + [0] * 58 + [1]
    found = lgs.audit("q4m109k61")
    assert found.verdict == "no attack implemented here applies"
    assert found.plaintext is found.certificate is None


def test_each_table_is_the_commands():
    sets = ["q2m38k30", (3, 1, 30, 22, 650), "5,1,30,12,200,n=27"]
    expected = command(f"estimate --set q2m38k30 --set 3,1,30,22,650 --set {sets[2]}")
    rows = lgs.estimate(sets)
    assert holds([it | {"attacks": json.loads(it["attacks"])} for it in rows], expected)
    assert rows[0]["kernel_hybrid_bits"] == expected[0]["attacks"][1]["bits"]
    assert holds(lgs.estimate(), command("estimate"), but=["attacks"])
    assert holds(lgs.search(40), command("search --bits 40"))
    assert holds(lgs.experiment(trials=9), command("experiment --trials 9"))
    expected = command("reach --set 3,1,9,4,1 --max-degree 3")
    assert holds(lgs.reach((3, 1, 9, 4, 1), max_degree=3), expected, but=["ms"])
    assert lgs.reach("3,1,9,3,1", wedges=[(2, 2, 2)], trials=1)[0]["measured"] == 16


def test_a_grid_is_flat_and_marks_what_is_invalid():
    grid = [(q, 1, 12, 6, k_prime) for q in (3, 6) for k_prime in (-1, 60, 65)]
    rows = lgs.estimate(iter([*grid, "q2", (), (2, 1, 9000, 3000, 7), (3, None)]))
    assert all(list(it) == list(rows[2]) for it in rows)
    assert not any(isinstance(it, list | dict) for row in rows for it in row.values())
    table = pd.DataFrame(rows)
    assert (
        table.index[table["valid"]].tolist() == [2]
        and table["verdict_bits"].count() == 1
    )
    assert "m must not divide" in rows[1]["error"] and "prime power" in rows[5]["error"]
    assert "estimated cost" in rows[8]["error"]
    sizes = table[["q", "delta", "m", "k", "k_prime"]][:6]
    assert list(sizes.itertuples(index=False, name=None)) == grid
    assert lgs.estimate(sizes) == lgs.estimate(np.array(grid)) == rows[:6]
    assert lgs.estimate(grid[2]) == [rows[2]] and lgs.estimate([]) == []


def test_bad_input_names_its_cause():
    key = lgs.StudyKey((3, 1, 9, 4, 33), seed=1)
    g, h = key.generator(), key.parity_check()

    def audit(**given):
        return lambda: lgs.audit(key.set, **given)

    for call, kind, cause in [
        (audit(generator=h), lgs.Error, "that rank fits parity_check"),
        (
            audit(generator=[*g[:5], *g[4:-1]]),
            lgs.Error,
            "index 5 is the first that depends",
        ),
        (audit(generator=np.transpose(g)), lgs.Error, "transposed"),
        (audit(generator=[g[0], g[1][1:]]), lgs.Error, "row 1 has 80 entries"),
        (
            audit(generator=np.array(g) - 1),
            lgs.Error,
            "row 0: entry . is not from 0 to 2",
        ),
        (audit(generator=np.array(g) / 2), lgs.Error, "not a whole number"),
        (audit(generator=np.full((33, 81), np.nan)), lgs.Error, "not a whole number"),
        (audit(generator=np.ma.masked_equal(g, 2)), TypeError, "NoneType"),
        (audit(generator=[]), lgs.Error, "no rows"),
        (audit(generator=[[]]), lgs.Error, "0 entries"),
        (audit(generator=g[0]), TypeError, "row 0 must be a list"),
        (audit(generator="G.txt"), TypeError, "not str"),
        (audit(generator=[["1"] * 81]), TypeError, "not a number"),
        (audit(generator=iter(lambda: g[0], None)), lgs.Error, "limit is 324"),
        (audit(generator=g, parity_check=h), lgs.Error, "only one"),
        (audit(generator=g, ciphertext=[0] * 48), lgs.Error, "48 entries, not 81"),
        (
            audit(parity_check=h + h, ciphertext=[0] * 95 + [1]),
            lgs.Error,
            "no word has",
        ),
        (audit(ciphertext=[0]), lgs.Error, "needs its key"),
        (audit(seed=-1), lgs.Error, "seed must be from 0"),
        (audit(max_seconds=float("nan")), lgs.Error, "max_seconds"),
        (lambda: lgs.audit((257, 1, 9, 4, 33)), lgs.Error, "up to 256"),
        (lambda: lgs.StudyKey((243, 1, 128, 100, 12000)), lgs.Error, "max_seconds"),
        (lambda: key.encode([0]), lgs.Error, "1 entries, not 33"),
        (lambda: key.random_error(10), lgs.Error, "rank must be from 0 to 9"),
        (lambda: lgs.estimate(omega=1), lgs.Error, "from 2 to 3"),
        (lambda: lgs.experiment(trials=0), lgs.Error, "at least one"),
        (lambda: lgs.reach(trials=10**9, max_seconds=1e99), lgs.Error, "memory"),
        (lambda: lgs.reach(checks=1), lgs.Error, "checks"),
        (lambda: lgs.reach(wedges=[(2, 2)]), lgs.Error, "three numbers"),
        (lambda: lgs.search(1.5), TypeError, "bits must be an integer"),
    ]:
        with pytest.raises(kind, match=cause):
            call()


# Another thread prints, which it can only if the call has released the lock.
INTERRUPTED = """
import threading, lgs
timer = threading.Timer(0.5, lambda: print("running", flush=True))
timer.start()
try:
    lgs.{}, max_seconds=float("inf"))
except KeyboardInterrupt:
    print(lgs.audit("q8m20k14").verdict)
"""


@pytest.mark.parametrize(
    "call",
    [
        "audit('2,1,38,30,300'",
        "audit('16,1,30,20,29'",
        "StudyKey('243,1,128,100,12000'",
        "experiment('3,1,12,6,65', trials=10**9",
        "reach('2,1,24,12,1', trials=10**6",
        "estimate('2,1,9000,3000,7'",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    program = [sys.executable, "-c", INTERRUPTED.format(call)]
    with subprocess.Popen(program, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "running\n"
            time.sleep(0.1)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "key recovered\n"
        finally:
            child.kill()
