"""Checks an exported datasheet against sets.toml, and for what liboqs's scripts read from it."""

import importlib
import sys
from pathlib import Path

import tomllib

sheet = importlib.import_module("yaml").safe_load(Path(sys.argv[1]).read_text())
sets = tomllib.loads(Path(sys.argv[2]).read_text())["sets"]

assert sheet["standardization-status"]
assert "https://github.com/" in sheet["primary-upstream"]["source"]
for row, named in zip(sheet["parameter-sets"], sets, strict=True):
    assert row["name"] == f"LGS-KEM-{named['name']}", row
    assert ("broken" in row["security-status"]) == named.get("broken", False), row
    assert row["implementations"][0]["supported-platforms"][0]["architecture"], row
