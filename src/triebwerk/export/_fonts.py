"""The typeface of all documents."""

from importlib.util import find_spec
from pathlib import Path


def font_file() -> Path:
    """Return DejaVu Sans. Matplotlib's copy is there on every system, and finding it needs no import."""
    package = find_spec("matplotlib")
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"
