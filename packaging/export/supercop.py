"""The sets as primitives of SUPERCOP: one folder each, under crypto_kem."""

from __future__ import annotations

from pathlib import Path

from changes import ExportError
from installation import OPERATIONS, Installation, function, read_digests

# The only implementation of each primitive.
IMPLEMENTATION = "prebuilt"

# SUPERCOP's names for ELF's machine numbers. It skips a folder that names another architecture.
ARCHITECTURES = {3: "x86", 62: "amd64", 183: "aarch64"}


def export(lgs: Installation, root: Path) -> dict[str, bytes]:
    for path in (root, root / "crypto_kem"):
        if path.exists() and not path.is_dir():
            raise ExportError(f"{path} is not a folder")
    checksums = read_digests("supercop-checksums.txt")
    files = {}
    for name in lgs.sets:
        folder = f"crypto_kem/lgs{name}"
        description = lgs.fill("supercop/description.in", name)
        files[f"{folder}/description"] = description.encode()
        for kind in ("checksumsmall", "checksumbig"):
            files[f"{folder}/{kind}"] = f"{checksums[name, kind]}\n".encode()
        for file, contents in implementation(lgs, name).items():
            files[f"{folder}/{IMPLEMENTATION}/{file}"] = contents
    return files


def implementation(lgs: Installation, name: str) -> dict[str, bytes]:
    # SUPERCOP wants this before every global symbol of a constant-time implementation.
    core = f"crypto_kem_lgs{name}_{IMPLEMENTATION}_constbranchindex_core"
    symbols = {function(name, each): f"{core}_{each}" for each in OPERATIONS}
    files = {
        "api.h": lgs.fill("supercop/api.h.in", name).encode(),
        "kem.c": lgs.fill("supercop/kem.c.in", name, core=core).encode(),
        # SUPERCOP links every object file that it finds beside those that it compiled.
        "lgs.o": lgs.renamed_object(symbols),
        "goal-constbranch": b"",
        "goal-constindex": b"",
    }
    machine = int.from_bytes(lgs.object[18:20], "little")
    if machine in ARCHITECTURES:
        files["architectures"] = f"{ARCHITECTURES[machine]}\n".encode()
    return files
