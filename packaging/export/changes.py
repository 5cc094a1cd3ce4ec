"""Writing an export into another project's tree: all of it, or none."""

from __future__ import annotations

import contextlib
import os
import shutil
from pathlib import Path


class ExportError(Exception):
    """A reason to stop, in words for the user."""


def apply(root: Path, files: dict[str, bytes]) -> int:
    """Gives files below `root` these contents, and returns how many differed.

    Each is written beside its place first, so a full disk or a read-only folder changes nothing.
    """
    staged: dict[Path, Path] = {}
    with contextlib.ExitStack() as undo:
        for name, contents in files.items():
            path = (root / name).resolve()
            if path.exists() and path.read_bytes() == contents:
                continue
            for folder in reversed(path.parents):
                if not folder.exists():
                    folder.mkdir()
                    undo.callback(folder.rmdir)
            temporary = path.with_name(f".{path.name}.{os.getpid()}")
            with temporary.open("xb") as file:
                undo.callback(temporary.unlink)
                file.write(contents)
            if path.exists():
                shutil.copymode(path, temporary)
            staged[temporary] = path
        undo.pop_all()
    for temporary, path in staged.items():
        temporary.replace(path)
    return len(staged)
