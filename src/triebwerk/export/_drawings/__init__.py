"""Technical drawings of the assembly and of every made part, as PDF and DXF."""

from triebwerk.export._drawings._assembly import assembly_sheets
from triebwerk.export._drawings._body import body_drawing
from triebwerk.export._drawings._dxf import write_outline, write_sheets
from triebwerk.export._drawings._part import PartDrawing
from triebwerk.export._drawings._pdf import PdfWriter
from triebwerk.export._drawings._shaft import is_shaft, shaft_drawing
from triebwerk.export._drawings._sheet import Sheet
from triebwerk.export._drawings._sources import Sources
from triebwerk.export._drawings._turned import is_turned, turned_drawing
from triebwerk.export._outputs import Export

__all__ = ["write"]


def write(export: Export) -> None:
    documents, heading = _documents(export), export.heading
    pdf = PdfWriter(sheet for sheets in documents.values() for sheet in sheets)
    for name, sheets in documents.items():
        title = " ".join(filter(None, (f"{heading.title}: {name}", heading.warning)))
        export.path("drawings", f"{name}.pdf").write_bytes(pdf.document(sheets, title, heading.author))
        write_sheets(sheets, heading.language, export.path("drawings", f"{name}.dxf"))
    for part in export.made_parts():
        if part.flat:
            write_outline(part, export.path("drawings", f"{part.id}-outline.dxf"))


def _documents(export: Export) -> dict[str, list[Sheet]]:
    """Return the sheets by file name. A part keeps its id, and an assembly of the same name gives way."""
    sources = Sources(export)
    documents = {part.id: _part_sheets(PartDrawing(part, sources)) for part in export.made_parts()}
    wholes = [(export.heading.name, export.model), *((group.id, group) for group in export.standalone_groups())]
    for name, assembly in wholes:
        while name.lower() in documents:
            name += "-assembly"
        documents[name] = assembly_sheets(name, assembly, sources)
    return documents


def _part_sheets(drawing: PartDrawing) -> list[Sheet]:
    draw = shaft_drawing if is_shaft(drawing) else turned_drawing if is_turned(drawing) else body_drawing
    return drawing.sheets(draw(drawing))
