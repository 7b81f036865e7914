"""The files in format_1/ are the bundled designs of the first release. They are never edited."""

from pathlib import Path

import pytest

import triebwerk

STORED = Path(__file__).with_name("format_1")


@pytest.mark.parametrize("name", sorted(path.relative_to(STORED).as_posix() for path in STORED.rglob("*.toml")))
def test_a_stored_design_still_opens(name):
    design = triebwerk.check(STORED / name)
    assert design.kind == Path(name).stem
    assert design.verified or name.startswith("original/")
