"""What the production drawings of all kinds of part have in common."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from triebwerk._errors import TriebwerkError
from triebwerk.cad.features import Diameter, Feature, Width
from triebwerk.cad.part import Part
from triebwerk.export._drawings._canvas import Tag
from triebwerk.export._drawings._dimensions import Size, across
from triebwerk.export._drawings._gear_data import gear_tables
from triebwerk.export._drawings._marks import Arc, Dimension, Mark, centred, extent, line, moved
from triebwerk.export._drawings._models import Model, is_cast, with_holes
from triebwerk.export._drawings._scene import Instance
from triebwerk.export._drawings._sheet import Block, Sheet, Subject, lay_out
from triebwerk.export._drawings._sources import Sources
from triebwerk.export._drawings._survey import parallel
from triebwerk.export._drawings._symbols import note, paragraph, surface_symbol, table, weld
from triebwerk.export._drawings._view import View
from triebwerk.standards.fits import limits
from triebwerk.text import Text, decimal

USUAL_ROUGHNESS = 16.0
_IN_GEAR_TABLE = ("tooth_thickness", "face_width")


class Views(NamedTuple):
    """The dimensioned views as they go on the sheet, and the main scale."""

    blocks: list[Block]
    scale: float


class PartDrawing:
    """Collects the notes and fits of one part while its views are dimensioned."""

    def __init__(self, part: Part, sources: Sources) -> None:
        self.part, self.sources, self.language = part, sources, sources.language
        self.faces = sources.faces(part)
        self.notes: list[str] = []
        self.shown: set[str] = set()  # features that a note or a table gives
        self.is_cast = is_cast(part)
        self.partly_raw = self.is_cast or bool(part.pieces or part.seams or part.flat)
        self._fits: dict[tuple[float, str], None] = {}

    @cached_property
    def model(self) -> Model:
        return with_holes(self.sources.model(self.part), self.sources.holes(self.part))

    @cached_property
    def alone(self) -> list[Instance]:
        return [Instance(self.model)]

    def number(self, value: float) -> str:
        return decimal(round(value, 2) + 0.0, self.language, 2).replace("-", "−")

    def say(self, en: str, de: str, *words: float | str) -> str:
        return Text(en, de)(self.language).format(*(w if isinstance(w, str) else self.number(w) for w in words))

    def fitted(self, wording: str, nominal: float, fit: str) -> str:
        """Add a tolerance class to a dimension's wording, and list its deviations on the sheet."""
        if fit and fit[0].isalpha():
            self._fits[nominal, fit] = None
        return f"{wording} {fit}".strip()

    def complete(self, views: Sequence[View]) -> None:
        """Add the welds, and the part's named features that no dimension shows yet."""
        shown = [mark for view in views for mark in view.marks if isinstance(mark, Dimension)]
        for feature in self.part.features:
            named = feature.name in self.shown or any(mark.feature == feature.name for mark in shown)
            alike = (mark for mark in shown if ("Ø" in mark.wording) == isinstance(feature, Diameter))
            implied = not feature.fit and any(abs(mark.value - feature.nominal) < 1e-3 for mark in alike)
            if not (named or implied or feature.name.endswith(_IN_GEAR_TABLE)):
                shown += self._dimension(feature, views)
        for seam in self.part.seams:
            weld(self.best_view(views, seam.point), seam)
        for number, piece in enumerate(self.part.pieces, 1):
            view = self.best_view(views, piece.point)
            view.call_out(Tag([Arc(0, 4), centred(str(number), 0)], -4, 4), [view.of(piece.point)], on_face=True)

    def best_view(self, views: Sequence[View], point: Sequence[float]) -> View:
        """Return a view that shows a point, and of those the one with the fewest lines round it."""
        return min(views, key=lambda view: (not self.is_seen(view, point), view.crowding(view.of(point))))

    def is_seen(self, view: View, point: Sequence[float]) -> bool:
        """Tell whether a point on or just under the surface faces the viewer."""
        eye, start = view.camera.eye, np.array(point, float)
        near, far = start + 12 * eye, start + 1e5 * eye
        return not any(lump.solid.ray_cast(near, far) for lump in self.model.lumps)

    def sheets(self, views: Views) -> list[Sheet]:
        part, language, export = self.part, self.language, self.sources.export
        blocks = list(views.blocks)
        remark = part.remark(language)
        for title, rows in gear_tables(part, export.design.proof, language):
            blocks.insert(1, Block([table(rows, title)], "top right"))
            remark = "" if re.search(r"\bz[ =]+\d", remark) else remark  # it sums up the table
        blocks += [
            Block([self._cut_list()], "top right"),
            Block([self._general_notes(remark)], "title"),
            Block([self._fit_table()], "title"),
        ]
        stock = self.say("see cut list", "siehe Zuschnittliste") if part.pieces else part.designation(language)
        kind, position = Text("Part drawing", "Einzelteilzeichnung"), self.sources.positions.get(part.id)
        subject = Subject(part.id, part.name(language), kind, part.mass, part.material, stock, position)
        return lay_out(blocks, subject, export.heading, views.scale)

    def _dimension(self, feature: Feature, views: Sequence[View]) -> list[Dimension]:
        point, direction = (
            np.array(feature.point, float),
            np.divide(feature.direction, np.linalg.norm(feature.direction)),
        )
        ends = feature.ends(self.part.shape) if isinstance(feature, Width) else None
        low, high = ends or (-feature.nominal / 2, feature.nominal / 2)
        wording = self.fitted("Ø<>" if isinstance(feature, Diameter) else "<>", feature.nominal, feature.fit)
        for view in sorted(
            views, key=lambda view: (view.projection.cut is None, not self.is_seen(view, feature.point))
        ):
            for way in (view.camera.up, view.camera.right):
                if parallel(way, direction) if isinstance(feature, Width) else abs(way @ direction) < 1e-6:
                    run = direction if isinstance(feature, Width) else way
                    start, end = (view.camera.flat(point + reach * run) for reach in (low, high))
                    size, upright = Size(start, end, wording, feature.name), way is view.camera.up
                    return [across(view, [size], vertical=upright, offsets=(0, 8, -8, 16, -16, 28, -28))]
        views[0].call_out(note(wording.replace("<>", self.number(feature.nominal))), [views[0].of(point)])
        return []

    def _cut_list(self) -> list[Mark]:
        pieces, language = enumerate(self.part.pieces, 1), self.language
        rows = [[str(number), str(p.quantity), p.name(language), p.stock(language)] for number, p in pieces]
        head = self.say("Piece;Qty;Name;Cut", "Teil;Menge;Benennung;Zuschnitt").split(";")
        return table([head, *rows], self.say("Cut list", "Zuschnittliste")) if rows else []

    def _fit_table(self) -> list[Mark]:
        rows = []
        for nominal, fit in sorted(self._fits):
            try:
                found = limits(nominal, fit)
            except TriebwerkError:  # beyond the tables; the class on the dimension still holds
                continue
            deviations = (found.upper_um / 1000, found.lower_um / 1000)
            signed = [("+" if d > 0 else "−" if d else "") + decimal(abs(d), self.language, 4) for d in deviations]
            sizes = [decimal(nominal + deviation, self.language, 4) for deviation in deviations]
            rows.append([f"{self.number(nominal)} {fit}", *signed, *sizes])
        head = self.say(
            "Size;Upper dev.;Lower dev.;Maximum;Minimum", "Passmaß;ob. Abmaß;unt. Abmaß;Höchstmaß;Mindestmaß"
        )
        return table([head.split(";"), *rows]) if rows else []

    def _general_notes(self, remark: str) -> list[Mark]:
        texts = [*self.notes, self.say("Edges deburred; fits to ISO 286", "Kanten entgratet; Passungen nach ISO 286")]
        if self.is_cast:
            texts.append(self.say("Casting tolerances ISO 8062-3 – DCTG 11", "Gusstoleranzen ISO 8062-3 – DCTG 11"))
        if self.part.seams:
            texts.append(self.say("Welded: tolerances ISO 13920-BF", "Geschweißt: Toleranzen ISO 13920-BF"))
        marks = paragraph([remark, *dict.fromkeys(texts)])
        symbol: list[Mark] = [*surface_symbol(f"Rz {USUAL_ROUGHNESS:g}", 3)]
        if self.partly_raw:
            symbol = [*surface_symbol("", 3, machined=False), *moved(paragraph([self.say("raw,", "roh,")]), 10 + 2j)]
            symbol += moved(paragraph([self.say("machined faces", "bearbeitete Flächen")]), 22 + 2j)
            symbol += surface_symbol(f"Rz {USUAL_ROUGHNESS:g}", extent(symbol).right + 5)
        after = extent(symbol).right + 3
        symbol += [*surface_symbol("", after + 4)[:1], *_brackets(after, after + 11)]
        return marks + moved(symbol, 7j)


def _brackets(left: float, right: float) -> list[Mark]:
    bow = np.array([complex(-1.5 * np.sin(np.pi * step / 8), 10 * step / 8 - 0.5) for step in range(9)])
    return [line(*(left + 1.2 + bow).tolist()), line(*(right - 0.5 - bow.conjugate()).tolist())]
