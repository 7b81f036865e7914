"""Sizes and proves machines to DIN, ISO and VDI, and drives CadQuery from the results."""

import importlib
from typing import TYPE_CHECKING

from triebwerk._errors import InputError, ModelError, OutputError, RangeError, SizingError, TriebwerkError
from triebwerk.design._result import Design
from triebwerk.design._solving import check
from triebwerk.design._template import template

if TYPE_CHECKING:
    from triebwerk._building import Build, build
    from triebwerk._kits import PrintKit, print_kit
    from triebwerk._showing import show
    from triebwerk._variants import Sweep, Variant, sweep
else:

    def __getattr__(name):
        """Load what `check` does not need when it is first used."""
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"{__name__}.{_LAZY[name]}"), name)

    def __dir__():
        return sorted({*globals(), *__all__})


_LAZY = {
    "Build": "_building",
    "build": "_building",
    "PrintKit": "_kits",
    "print_kit": "_kits",
    "show": "_showing",
    "Sweep": "_variants",
    "Variant": "_variants",
    "sweep": "_variants",
}

__all__ = [
    "Build",
    "Design",
    "InputError",
    "ModelError",
    "OutputError",
    "PrintKit",
    "RangeError",
    "SizingError",
    "Sweep",
    "TriebwerkError",
    "Variant",
    "build",
    "check",
    "print_kit",
    "show",
    "sweep",
    "template",
]
