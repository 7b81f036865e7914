"""The model of a bearing, or of an adjusted pair back to back."""

from triebwerk.cad.assembly import Assembly
from triebwerk.cad.bearings import bearing
from triebwerk.cad.solids import at
from triebwerk.standards.bearings import Bearing
from triebwerk.text import Text


def assemble(layout: tuple[Bearing, ...]) -> Assembly:
    assembly = Assembly("bearing", Text("Rolling bearing", "Wälzlager"))
    first = assembly.add(bearing(layout[0]))
    for opposite in layout[1:]:
        assembly.add(bearing(opposite), first["end"] * at(flip=True), by="end")
    return assembly
