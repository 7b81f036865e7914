"""Compares variants of a design."""

from triebwerk._variants._result import Sweep, Variant
from triebwerk._variants._sweep import sweep

__all__ = ["Sweep", "Variant", "sweep"]
