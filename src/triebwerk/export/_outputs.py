"""The outputs of a build, and what their writers are given."""

import importlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from triebwerk.design._result import Design
from triebwerk.export._heading import Heading

if TYPE_CHECKING:
    from triebwerk.cad.assembly import Assembly
    from triebwerk.cad.part import Part
    from triebwerk.export._bom import Item


@dataclass(frozen=True)
class Export:
    """A finished design and the new, empty folder for its files. An element without a shape has no assembly."""

    design: Design
    assembly: "Assembly | None"
    items: "Sequence[Item]"
    heading: Heading
    folder: Path

    @property
    def model(self) -> "Assembly":
        assert self.assembly is not None
        return self.assembly

    def made_parts(self) -> "list[Part]":
        return [part for part in self.model.parts().values() if part.source == "made"]

    def standalone_groups(self) -> "list[Assembly]":
        return [group for group in self.model.groups() if group.standalone]

    def path(self, *names: str) -> Path:
        """Return where a file goes, and make its folder."""
        path = self.folder.joinpath(*names)
        path.parent.mkdir(exist_ok=True)
        return path


class Output(NamedTuple):
    """`module` offers `write(export)`. It is loaded when it is needed, since most bring heavy libraries."""

    module: str
    doing: str
    needs_model: bool = True

    def write(self, export: Export) -> None:
        importlib.import_module(f"{__package__}.{self.module}").write(export)


OUTPUTS = {
    "step": Output("_step", "writing STEP"),
    "stl": Output("_stl", "writing STL"),
    "bom": Output("_bom", "writing the parts list"),
    "preview": Output("_picture.preview", "drawing the preview"),
    "fem": Output("_stress", "drawing the stresses"),
    "drawings": Output("_drawings", "drawing the sheets"),
    "report": Output("_report", "typesetting the report", needs_model=False),
    "viewer": Output("_viewer", "writing the review page"),
}
