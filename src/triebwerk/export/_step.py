"""STEP AP242: a named, coloured tree in which each part is stored once."""

import io
import re
from dataclasses import replace
from functools import partial
from pathlib import Path

import cadquery as cq
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_Controller
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from triebwerk._errors import OutputError
from triebwerk._parallel import side_by_side
from triebwerk.cad.assembly import Assembly
from triebwerk.cad.part import Part, distinct_solids
from triebwerk.export._heading import Heading
from triebwerk.export._outputs import Export

_REPEATED_FACES = 200  # more than a bearing has


def write(export: Export) -> None:
    heading, path = export.heading, export.path
    files: list[tuple[Assembly | Part, Heading, Path]] = [
        (export.model, heading, path(f"{export.design.name}.step")),
        *((g, replace(heading, name=g.id), path("units", f"{g.id}.step")) for g in export.standalone_groups()),
        *((part, heading, path("step", f"{part.id}.step")) for part in export.made_parts()),
    ]
    side_by_side([partial(write_step, *file) for file in files])


def write_step(content: Assembly | Part, heading: Heading, path: Path) -> None:
    """Write an assembly or a single part. Products are named by id, their instances in the heading's language."""
    document = _Document(heading)
    if isinstance(content, Part):
        document.product(content)
    else:
        _name(document.group(content), " ".join(filter(None, (heading.name, heading.warning))))
    path.write_bytes(document.text(path.name))


class _Document:
    def __init__(self, heading: Heading) -> None:
        self._heading = heading
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._products: dict[str, TDF_Label] = {}

    def product(self, part: Part) -> TDF_Label:
        if part.id not in self._products:
            self._products[part.id] = self._repeating(part) if _repeats(part) else self._add(part.shape, part.id, part)
        return self._products[part.id]

    def _add(self, shape: cq.Shape, name: str, part: Part) -> TDF_Label:
        # In a compound of its own, a shape that has a location is not mistaken for an instance of another.
        located = not shape.wrapped.Location().IsIdentity()
        label = self._shapes.AddShape((cq.Compound.makeCompound([shape]) if located else shape).wrapped, False)
        _name(label, name)
        self._colours.SetColor(label, Quantity_Color(*part.colour.value, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        return label

    def _repeating(self, part: Part) -> TDF_Label:
        """Store a part such as a chain as a sub-assembly, with each of its different solids once."""
        label = self._shapes.NewShape()
        _name(label, part.id)
        names = {solid: f"{part.id}.{number}" for number, solid in enumerate(distinct_solids(part), 1)}
        pieces = {solid: self._add(solid, name, part) for solid, name in names.items()}
        for solid in part.shape.Solids():
            original = solid.located(cq.Location())
            _name(self._shapes.AddComponent(label, pieces[original], solid.wrapped.Location()), names[original])
        return label

    def group(self, assembly: Assembly) -> TDF_Label:
        label = self._shapes.NewShape()
        _name(label, assembly.id)
        for member in assembly.members:
            if isinstance(member, Assembly):
                name, instance = member.name, self._shapes.AddComponent(label, self.group(member), TopLoc_Location())
            else:
                product = self.product(member.part)
                name, instance = member.part.name, self._shapes.AddComponent(label, product, member.location.wrapped)
            _name(instance, name(self._heading.language))
        return label

    def text(self, file_name: str) -> bytes:
        self._shapes.UpdateAssemblies()
        for printer in Message.DefaultMessenger_s().Printers():
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        STEPControl_Controller.Init_s()  # before the settings, or they are ignored
        Interface_Static.SetCVal_s("write.step.schema", "AP242DIS")
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # readers derive these; they would double the file
        writer, data = STEPCAFControl_Writer(), io.BytesIO()
        transferred = writer.Transfer(self._document)
        header, heading = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model()), self._heading
        header.SetName(TCollection_HAsciiString(file_name))
        header.SetDescriptionValue(1, TCollection_HAsciiString(f"{heading.warning} {heading.title}".strip()))
        header.SetAuthorValue(1, TCollection_HAsciiString(heading.author))
        header.SetOrganizationValue(1, TCollection_HAsciiString(""))
        header.SetOriginatingSystem(TCollection_HAsciiString("triebwerk"))
        if not transferred or writer.WriteStream(data) != IFSelect_RetDone:
            raise OutputError(f"{file_name}: the CAD kernel could not write the STEP file.")
        return _escaped(data.getvalue())


def _repeats(part: Part) -> bool:
    return sum((count - 1) * len(solid.Faces()) for solid, count in distinct_solids(part).items()) > _REPEATED_FACES


def _name(label: TDF_Label, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))


def _escaped(data: bytes) -> bytes:
    r"""Replace the UTF-8 that the kernel writes, and may break across lines, by ISO 10303-21 escapes.

    >>> print(_escaped("Rührer".encode()).decode())
    R\X2\00FC\X0\hrer
    """

    def escape(run: re.Match[bytes]) -> bytes:
        characters = re.sub(rb"[\r\n ]", b"", run[0]).decode("utf-8")
        return f"\\X2\\{characters.encode('utf-16-be').hex().upper()}\\X0\\".encode()

    return data if data.isascii() else re.sub(rb"[\x80-\xff](?:[\x80-\xff]|\r?\n *(?=[\x80-\xbf]))*", escape, data)
