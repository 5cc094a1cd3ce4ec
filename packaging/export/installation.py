"""What an export takes from the installed lgs that this folder is part of."""

from __future__ import annotations

import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

from changes import ExportError

HERE = Path(__file__).resolve().parent
PREFIX = HERE.parent.parent.parent

# Both projects bring their own randomness, so these are all that they call.
OPERATIONS = ("keypair_derand", "enc_derand", "dec")


class Installation:
    def __init__(self, library: Path | None) -> None:
        header = PREFIX / "include/lgs.h"
        if not header.exists() or not (HERE / "digests.txt").exists():
            raise ExportError(
                f"{HERE} is not part of an installed lgs or an unpacked release archive; "
                "in a clone, run `cargo xtask export`"
            )
        text = header.read_text() + (PREFIX / "include/lgs/named_sets.h").read_text()
        self.macros = dict(
            re.findall(r'^#define LGS_(\w+) "?([\d.]+)', text, re.MULTILINE)
        )
        self.library = library or find_library()
        self.object = run_tool("ar", "p", self.library, "lgs.o")
        if not self.object.startswith(b"\x7fELF"):
            raise ExportError(
                f"{self.library} is not an installed library for an ELF system, such as Linux"
            )
        # A build may have left some sets out.
        symbols = run_tool("nm", "-gP", self.library).decode().split()
        names = re.findall(r"^#define LGS_(\w+)_PUBLIC_KEY_BYTES", text, re.MULTILINE)
        self.sets = [
            name for name in map(str.lower, names) if function(name, "dec") in symbols
        ]

    def fill(self, template: str, name: str = "", **values: str) -> str:
        """A file of `templates`, with the values of the set `name` in its @placeholders@."""
        values["version"] = self.macros["VERSION"]
        if name:
            values["set"] = name
            for size in ("public_key_bytes", "kem_ciphertext_bytes"):
                values[size] = self.macros[f"{name}_{size}".upper()]
        text = (HERE / "templates" / template).read_text()
        return re.sub(r"@(\w+)@", lambda found: values[found[1]], text)

    def renamed_object(self, names: dict[str, str]) -> bytes:
        """The library as one object file. Only these symbols are global, under their new names."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "lgs.o")
            path.write_bytes(self.object)
            run_tool(
                "objcopy",
                *(f"--redefine-sym={old}={new}" for old, new in names.items()),
                *(f"--keep-global-symbol={new}" for new in names.values()),
                path,
            )
            return path.read_bytes()

    def system_libraries(self) -> list[str]:
        """What the object needs from the system, as the pkg-config file lists it."""
        text = (self.library.parent / "pkgconfig/lgs.pc").read_text()
        return [name for name in re.findall(r" -l(\w+)", text) if name != "lgs"]


def function(name: str, operation: str) -> str:
    return f"lgs_{name}_crypto_kem_{operation}"


def read_digests(file: str) -> dict[tuple[str, str], str]:
    """The digests of a file whose lines are a set, a kind of digest, and its value."""
    lines = (HERE / file).read_text().splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return {(name, kind): value.lower() for name, kind, value in rows}


def find_library() -> Path:
    patterns = ("lib*/liblgs.a", "lib/*/liblgs.a")
    found = {path.resolve() for pattern in patterns for path in PREFIX.glob(pattern)}
    if len(found) != 1:
        raise ExportError(
            f"{PREFIX} has {len(found)} files liblgs.a; name the one to use with --library"
        )
    return found.pop()


def run_tool(name: str, *arguments: str | Path) -> bytes:
    """Runs a tool of binutils. As in a makefile, the variable `AR` overrides `ar`."""
    tool = shlex.split(os.environ.get(name.upper()) or name)
    try:
        result = subprocess.run([*tool, *arguments], capture_output=True, check=False)
    except FileNotFoundError:
        raise ExportError(f"cannot find {tool[0]}; install binutils") from None
    if result.returncode != 0:
        complaint = result.stderr.decode(errors="replace").strip()
        raise ExportError(f"{tool[0]} failed: {complaint}")
    return result.stdout
