"""Writing a file so that no slip and no interrupt loses data."""

import contextlib
import errno
import os
import secrets
from functools import partial

from ._lgs import Error


def write_whole(path: str, data: bytes, is_secret: bool, force: bool) -> None:
    """Writes under another name in the same folder, and then renames."""
    if os.path.lexists(path) and not force:
        raise FileExistsError(errno.EEXIST, "it exists; force=True replaces it", path)
    if os.path.lexists(path) and not os.path.isfile(path):
        raise Error(f"{path!r} is not a regular file, so it is not replaced")
    target = os.path.realpath(path)
    staged = os.path.join(os.path.dirname(target), f".lgs-{secrets.token_hex(8)}")
    mode = 0o600 if is_secret else 0o666
    try:
        with open(staged, "xb", opener=partial(os.open, mode=mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if not force:
            # This claims the name, in case another program has just taken it.
            open(target, "xb").close()
        os.replace(staged, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    finally:
        with contextlib.suppress(OSError):
            os.remove(staged)
