"""The library's keys, held to the known answers and to the command on the path."""

import array
import copy
import os
import pickle
import subprocess
import warnings
from pathlib import Path

import lgs
import numpy as np
import pytest

DATA = Path(__file__).parents[2] / "cli/tests/data"
SMALL = "4,2,9,5,33"
pytestmark = pytest.mark.filterwarnings("ignore::lgs.BrokenSetWarning")


def command(arguments, data=b""):
    return subprocess.check_output(["lgs", *arguments.split()], input=data)


@pytest.mark.parametrize("name", ["q4m109k61", "q8m20k14", SMALL])
def test_a_seed_gives_the_known_answer(name):
    lines = command(f"kat generate --count 1 --set {name}").decode().splitlines()
    record = {a: bytes.fromhex(b) for a, b in (it.split(" = ") for it in lines[3:8])}
    public, secret = lgs.keypair(name, seed=record["sk"])
    assert (bytes(public), bytes(secret)) == (record["pk"], record["sk"])
    assert secret.decapsulate(record["ct"]) == record["ss"]
    assert secret.public_key() == public == lgs.PublicKey(record["pk"], name)
    ciphertext, shared = public.encapsulate()
    assert secret.decapsulate(ciphertext) == shared != public.encapsulate()[1]
    assert secret.decapsulate(bytes([ciphertext[0] ^ 1]) + ciphertext[1:]) != shared


def test_the_defaults_are_the_commands():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        public, _ = lgs.keypair()
    assert (str(public.set), public.scheme) == ("q4m109k61", "kem")
    with pytest.warns(lgs.BrokenSetWarning, match="q2m38k30 is broken"):
        assert lgs.keypair("LGS-McEliece-q2m38k30")[0].scheme == "mceliece"
    # Some seeds of this set fail the stabilizer filter.
    tiny, seeds = (2, 1, 4, 2, 2), [bytes([i]) * 32 for i in range(200)]
    assert all(len(lgs.StudyKey(lgs.keypair(tiny)[1]).stabilizer()) == 1 for _ in seeds)
    assert any(
        len(lgs.StudyKey(lgs.keypair(tiny, seed=it)[1]).stabilizer()) > 1
        for it in seeds
    )
    with pytest.raises(lgs.Error, match="stabilizer filter"):
        [lgs.keypair(tiny, seed=it, checked=True) for it in seeds]


def test_any_buffer_goes_in():
    public, coins = lgs.keypair(SMALL)[0], bytes(range(32))
    strided = np.repeat(np.arange(32, dtype=np.uint8), 2)[::2]
    for form in (bytearray(coins), memoryview(coins), array.array("I", coins), strided):
        assert public.encapsulate(form) == public.encapsulate(coins)
        assert bytes(form) == coins


@pytest.mark.parametrize("size", [0, 1, 65536, 65537, (16 << 20) + 1])
def test_sealed_messages_pass_to_and_from_the_command(size, tmp_path):
    (public, secret), message = lgs.keypair(), os.urandom(size)
    public.save(tmp_path / "pk")
    secret.save(tmp_path / "sk")
    sealed = public.seal(message)
    assert command(f"decrypt --sk {tmp_path}/sk", sealed) == message
    assert secret.open(command(f"encrypt --pk {tmp_path}/pk", message)) == message
    flipped = sealed[:-1] + bytes([sealed[-1] ^ 1])
    for damaged in (
        flipped,
        sealed[:-1],
        sealed + b"\0",
        sealed[:2920],
        sealed[1:],
        b"",
    ):
        with pytest.raises(lgs.Error, match="sealed message"):
            secret.open(damaged)


def test_what_would_leak_needs_insecure():
    for name in ("q2m38k30", SMALL):
        public, secret = lgs.keypair(name)
        with pytest.raises(lgs.Error, match="is broken.*insecure=True"):
            public.seal(b"text")
        assert secret.open(public.seal(b"text", insecure=True)) == b"text"
    public, secret = lgs.keypair(scheme="mceliece")
    ciphertext, message = public.encrypt_random()
    assert secret.decrypt(ciphertext) == message != public.encrypt_random()[1]
    with pytest.raises(lgs.Error, match="only random messages.*insecure=True"):
        public.encrypt(message)
    assert secret.decrypt(public.encrypt(message, insecure=True)) == message


def test_niederreiter_takes_words_of_low_rank():
    (public, secret), word = lgs.keypair(SMALL, "niederreiter"), b"\1" + bytes(20)
    assert secret.decrypt(public.encrypt(word)) == word
    with pytest.raises(lgs.Error, match="rank is above t"):
        public.encrypt(bytes(range(20)) + b"\0")


def test_key_files(tmp_path):
    stored = lgs.SecretKey.load(DATA / "custom.sec")
    assert stored.public_key() == lgs.PublicKey.load(DATA / "custom.pub")
    text, path = stored.to_key_file(), tmp_path / "sk"
    for form in (
        text.decode(),
        text.decode().encode("utf-16"),
        b"# mine\r\n" + text.lower(),
    ):
        assert lgs.SecretKey.from_key_file(form) == stored

    path.write_text("precious")
    with pytest.raises(FileExistsError):
        stored.save(path)
    assert path.read_text() == "precious"
    stored.save(path, force=True)
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (text, 0o600)
    with pytest.raises(FileNotFoundError, match="missing/sk"):
        stored.save(tmp_path / "missing/sk")
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(lgs.Error, match="not a regular file"):
        stored.save(tmp_path / "pipe", force=True)
    assert sorted(os.listdir(tmp_path)) == ["pipe", "sk"]

    for contents, cause in [
        (text.replace(b" " + stored.scheme.encode(), b" niederreiter"), "damaged"),
        (stored.public_key().to_key_file(), "a secret key is needed"),
        (text + b" " * (2 << 20), "too large"),
        (bytes(stored), "not a key file"),
    ]:
        path.write_bytes(contents)
        with pytest.raises(lgs.Error, match=cause):
            lgs.SecretKey.load(path)


def test_keys_are_values_that_print_no_secret():
    public, secret = lgs.keypair(SMALL, seed=b"\xab" * 32)
    for key in (public, secret):
        assert {key} == {pickle.loads(pickle.dumps(key)), copy.deepcopy(key)}
    assert secret != lgs.keypair(SMALL)[1]
    assert f"{secret} {secret!r}" == " ".join([f"<lgs.SecretKey kem {SMALL}>"] * 2)
    assert repr(lgs.StudyKey(secret)) == f"<lgs.StudyKey {SMALL}>"
    assert (
        repr(lgs.audit("q8m20k14"))
        == "<lgs.Audit q8m20k14, a fresh key: key recovered>"
    )


def test_bad_input_names_its_cause():
    public, secret = lgs.keypair(SMALL)
    for call, kind, cause in [
        (lambda: lgs.keypair("q2m38"), lgs.Error, "neither the name"),
        (lambda: lgs.keypair((3, 1, 12, 6, 65)), lgs.Error, "no byte format"),
        (lambda: lgs.keypair((2, 1, 12, 6, 60)), lgs.Error, "m must not divide"),
        (lambda: lgs.keypair((2, 1, 12, 6, -1)), lgs.Error, "whole numbers"),
        (lambda: lgs.keypair(bytes(secret)), TypeError, "not bytes$"),
        (lambda: lgs.keypair(scheme="rsa"), lgs.Error, "not kem"),
        (lambda: lgs.keypair("LGS-KEM-q2m38k30", "mceliece"), lgs.Error, "scheme kem"),
        (
            lambda: lgs.keypair(seed=b"short"),
            lgs.Error,
            "seed: expected 32 bytes, got 5",
        ),
        (lambda: lgs.keypair(seed=32), TypeError, "bytes-like"),
        (lambda: lgs.PublicKey(b"\xff" * 44860, "q2m38k30"), lgs.Error, "padding"),
        (lambda: secret.load(secret.to_key_file().decode()), lgs.Error, "contents$"),
        (lambda: secret.load(bytes(secret)), lgs.Error, "contents$"),
        (lambda: lgs.SecretKey(b""), lgs.Error, "the key: expected 32"),
        (lambda: public.encapsulate(b""), lgs.Error, "coins: expected 32"),
        (lambda: public.seal("text", insecure=True), TypeError, "not 'str'"),
        (lambda: public.encrypt(b""), lgs.Error, "this is a kem key"),
        (lambda: secret.decrypt(b""), lgs.Error, "this is a kem key"),
        (lambda: secret.decapsulate(b""), lgs.Error, "ciphertext: expected 12"),
        (lambda: secret.open(lgs.keypair()[0].seal(b"")), lgs.Error, "sets"),
    ]:
        with pytest.raises(kind, match=cause):
            call()
