"""Sizes and proves machines to DIN, ISO and VDI, and drives CadQuery from the results."""

from triebwerk._building import Build, build
from triebwerk._errors import InputError, ModelError, OutputError, RangeError, SizingError, TriebwerkError
from triebwerk._kits import PrintKit, print_kit
from triebwerk._showing import show
from triebwerk._variants import Sweep, Variant, sweep
from triebwerk.design._result import Design
from triebwerk.design._solving import check
from triebwerk.design._template import template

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
