import math
import re
from dataclasses import replace
from itertools import pairwise

import ezdxf
import numpy as np
import pypdfium2
import pytest
from ezdxf import bbox

import triebwerk
from triebwerk.cad.assembly import Assembly
from triebwerk.cad.features import Diameter
from triebwerk.cad.part import Part
from triebwerk.cad.solids import at, cut, cylinder, extrude, polar, revolve
from triebwerk.calc.gears import Gear
from triebwerk.calc.shafts import Shaft
from triebwerk.export import _drawings as drawings
from triebwerk.export._bom import count_items
from triebwerk.export._drawings._marks import Arc, Balloon, Dimension, Hatch, Label, Pen, Stroke, extent, plain
from triebwerk.export._drawings._models import bare
from triebwerk.export._drawings._projection import Camera, project
from triebwerk.export._drawings._scene import Instance
from triebwerk.export._drawings._view import View
from triebwerk.export._heading import Heading
from triebwerk.export._outputs import Export
from triebwerk.text import Text, decimal

AWKWARD = "=1+1 #x <b> ü"
MACHINES = {"stirrer": "de", "reducer": "en", "trolley": "de", "roof": "en"}
ELEMENTS = ("bevel_pair", "chain_drive", "shaft", "spline")


class Drawn:
    """The files of one design, and the sheets that they were written from."""

    def __init__(self, design, assembly, heading, folder):
        self.export = Export(design, assembly, count_items(assembly), heading, folder)
        self.folder, draw = folder / "drawings", drawings._documents
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(drawings, "_documents", lambda export: self.__dict__.setdefault("sheets", draw(export)))
            drawings.write(self.export)

    def marks(self, name, kind):
        return [mark for sheet in self.sheets[name] for mark in sheet.marks if isinstance(mark, kind)]

    def text(self, name):
        return " ".join(m.text for sheet in self.sheets[name] for m in plain(sheet.marks) if isinstance(m, Label))

    def dxf(self, name):
        return ezdxf.readfile(self.folder / f"{name}.dxf")

    def assemblies(self):
        names = [name for name in self.sheets if name not in self.export.model.parts()]
        return zip(names, [self.export.model, *self.export.standalone_groups()], strict=True)


@pytest.fixture(scope="module")
def draw(built, tmp_path_factory):
    done = {}

    def drawn(name):
        if name not in done:
            design = built(name).design if name in MACHINES else triebwerk.check(f"parts/{name}.toml")
            assembly = built(name).assembly if name in MACHINES else design.assemble()
            heading = Heading.of(design, MACHINES.get(name, "de"))
            done[name] = Drawn(design, assembly, heading, tmp_path_factory.mktemp(name))
        return done[name]

    return drawn


@pytest.fixture(params=[*MACHINES, *ELEMENTS])
def drawn(request, draw):
    return draw(request.param)


def block(id, shape, **facts):
    return Part(id, Text(id, id), shape, "made", Text("bar", "Stab"), "S235JR", 7850, **facts)


@pytest.fixture(scope="module")
def plate(tmp_path_factory):
    """A plate with a rounded corner and a fitted hole, from a forced build with an awkward title."""
    shape = cut(extrude([(0, 0), (120, 0), (120, 60, 20), (0, 60)], 8), cylinder(20, -1, 9, 30, 25))
    assembly = Assembly("all", Text("All", "Alles"))
    assembly.add(block("plate", shape, flat=True, features=(Diameter("eye", 20, (30, 25, 4), fit="H7", bore=True),)))
    heading = Heading("plate", AWKWARD, "%%c " + "long name " * 30, "de", "NICHT NACHGEWIESEN (NOT VERIFIED)")
    return Drawn(triebwerk.check("parts/fit.toml"), assembly, heading, tmp_path_factory.mktemp("plate"))


def test_every_made_part_and_assembly_has_both_files(drawn):
    parts = drawn.export.made_parts()
    assert len(drawn.sheets) == len(parts) + 1 + len(drawn.export.standalone_groups())
    expected = {f"{name}.{suffix}" for name in drawn.sheets for suffix in ("pdf", "dxf")}
    assert {path.name for path in drawn.folder.iterdir()} == expected | {f"{p.id}-outline.dxf" for p in parts if p.flat}


def test_no_two_texts_overlap(drawn):
    for name, sheets in drawn.sheets.items():
        for sheet in sheets:
            labels = [mark for mark in plain(sheet.marks + sheet.border) if isinstance(mark, Label)]
            left, bottom, right, top = np.array([label.box for label in labels]).T
            apart = (right[:, None] <= left) | (top[:, None] <= bottom)
            clashes = np.argwhere(np.triu(~(apart | apart.T), 1))
            assert not [(labels[i].text, labels[j].text) for i, j in clashes], name


def test_nothing_leaves_the_frame(drawn):
    for name, sheets in drawn.sheets.items():
        for sheet in sheets:
            assert all(map(sheet.frame.grown(1e-6).holds, extent(sheet.marks).corners)), name


def test_every_position_has_one_balloon_and_a_line_in_the_list(drawn):
    for name, assembly in drawn.assemblies():
        ids = {*assembly.parts(), *(consumable.id for consumable in assembly.consumables())}
        items = [item for item in drawn.export.items if item.part in ids]
        assert sorted(balloon.position for balloon in drawn.marks(name, Balloon)) == [item.position for item in items]
        assert all(item.name(drawn.export.heading.language).split()[0] in drawn.text(name) for item in items)


def test_every_toleranced_feature_is_dimensioned_with_its_deviations(drawn):
    for part in drawn.export.made_parts():
        text = drawn.text(part.id)
        for feature in (feature for feature in part.features if feature.fit):
            size = decimal(feature.nominal, drawn.export.heading.language, 2)
            if feature.fit[0].isdigit():
                assert re.search(rf"M{size}[^A-Za-z]*{feature.fit}", text), (part.id, feature.name)
            else:  # once at the feature and once in the table of deviations
                assert text.count(f"{size} {feature.fit}") >= 2, (part.id, feature.name)


def measured(dimension):
    """Return what a CAD program works out from the entity's points and scale."""
    if dimension.dimtype == 6:
        length = abs((dimension.dxf.defpoint2 - dimension.dxf.defpoint)[0 if dimension.dxf.dimtype & 64 else 1])
    else:
        length = dimension.get_measurement()
    return length * dimension.override().get("dimlfac", 1)


def test_the_dxf_is_clean_and_its_dimensions_are_the_solids(drawn):
    parts = drawn.export.model.parts()
    for name in drawn.sheets:
        document = drawn.dxf(name)
        audit = document.audit()
        assert not audit.errors and not audit.fixes, name
        entities = document.modelspace().query("DIMENSION")
        assert len(entities)
        for entity, mark in zip(entities, drawn.marks(name, Dimension), strict=True):
            [shown] = (text.dxf.text for text in entity.get_geometry_block().query("TEXT"))
            numbers = [float(number.replace(",", ".")) for number in re.findall(r"\d+(?:[.,]\d+)?", shown)]
            assert min(abs(number - mark.value) for number in numbers) < 0.0051, (name, shown)
            if "<>" in entity.dxf.text:  # any other runs across a break
                assert measured(entity) == pytest.approx(mark.value, abs=2e-3), (name, shown)
            for feature in parts[name].features if name in parts else ():
                if feature.name == mark.feature:
                    assert mark.value == pytest.approx(feature.measure(parts[name].shape), abs=2e-3), (name, shown)


def test_a_shaft_has_every_diameter_and_every_shoulder(drawn):
    for part in drawn.export.made_parts():
        if shaft := part.described_by(Shaft):
            dimensions = drawn.marks(part.id, Dimension)
            diameters = {round(mark.value, 3) for mark in dimensions if mark.vertical}
            lengths = {round(mark.value, 3) for mark in dimensions if not mark.vertical}
            for step in shaft.steps:
                assert round(step.tip_diameter or step.diameter, 3) in diameters, (part.id, step.name)
                end = shaft.end(step.name)
                assert {round(end, 3), round(shaft.length - end, 3)} & lengths, (part.id, step.name)


def test_the_intermediate_shaft_can_be_made_from_its_sheet(draw):
    reducer = draw("reducer")
    text = reducer.text("intermediate-shaft")
    for words in (
        "DIN 509 – E",
        "DIN 332-1",
        "A-B",
        "Rz 4",
        "P9",
        "H13",
        "× 45°",
        "C-C",
        "ISO 2768-mK",
        "Hand of helix",
    ):
        assert words in text
    gear = reducer.export.model.parts()["intermediate-shaft"].described_by(Gear)
    assert f"Wk {decimal(gear.span(), 'en')} ±" in text


def test_tapped_holes_are_threads_and_welds_have_symbols(draw):
    stirrer = draw("stirrer")
    assert re.search(r"\d× M\d+ – \d+ tief", stirrer.text("housing-lower"))
    bracket = stirrer.export.model.parts()["bracket"]
    assert f"a{decimal(bracket.seams[0].throat)} " in stirrer.text("bracket")
    assert all(piece.stock.de in stirrer.text("bracket") for piece in bracket.pieces)


def test_german_sheets_have_decimal_commas(draw):
    stirrer = draw("stirrer")
    for name in stirrer.sheets:
        assert set(re.findall(r"\d+\.\d+", stirrer.text(name))) <= {"8.8", "10.9", "12.9"}, name


def test_sections_hatch_neighbours_differently_and_leave_screws_whole(draw):
    stirrer = draw("stirrer")
    hatches = {hatch.owner: hatch for hatch in reversed(stirrer.marks("stirrer", Hatch))}
    touching = [hatches[id] for id in ("housing-lower", "housing-upper", "lantern")]
    assert all((a.angle, a.pitch) != (b.angle, b.pitch) for a, b in pairwise(touching))
    assert not [id for id in hatches if id.startswith(("screw", "key", "nut"))]
    assert len(stirrer.dxf("stirrer").modelspace().query("HATCH[layer=='HATCH']")) >= len(hatches)


def test_hidden_edges_are_left_out_and_circles_are_recovered():
    front = Instance(bare(block("front", extrude([(0, 0), (40, 0), (40, 40), (0, 40)], 5, 10))))
    behind = Instance(bare(block("behind", cylinder(30, 0, 5).moved(at(40, 20)))))
    marks = View(project([front, behind], Camera.looking((0, 0, 1), (0, 1, 0))), 1, "en").marks
    [arc] = (mark for mark in marks if isinstance(mark, Arc))
    assert (arc.centre, arc.radius) == (pytest.approx(40 + 20j, abs=0.05), pytest.approx(15, abs=0.05))
    assert (arc.start % 360, arc.sweep) == pytest.approx((270, 180), abs=1)
    straight = [mark for mark in marks if isinstance(mark, Stroke) and mark.pen is Pen.VISIBLE]
    assert sum(abs(mark.points[-1] - mark.points[0]) for mark in straight) == pytest.approx(160, abs=0.1)


def test_first_angle_puts_the_view_from_above_below():
    front = Camera.looking((0, -1, 0), (0, 0, 1))
    assert front.neighbour(-1j).eye.tolist() == [0, 0, 1]
    assert front.neighbour(1).eye.tolist() == [-1, 0, 0]


def test_a_title_stays_text_and_a_forced_build_says_so(plate):
    assert set(plate.sheets) == {"plate", "plate-assembly"}
    for name in plate.sheets:
        document = pypdfium2.PdfDocument(plate.folder / f"{name}.pdf")
        printed = document[0].get_textpage().get_text_range()
        written = [text.dxf.text for text in plate.dxf(name).modelspace().query("TEXT")]
        assert AWKWARD in printed and AWKWARD in written and AWKWARD in document.get_metadata_value("Title")
        assert "NOT VERIFIED" in printed and plate.export.heading.warning in written
        assert any(text.startswith("%%%%%%c long") for text in written)
    test_no_two_texts_overlap(plate)
    test_nothing_leaves_the_frame(plate)


def test_a_plate_has_its_holes_by_coordinates_and_a_bare_outline(plate):
    assert re.search(r"C 30 25 \d .Z Ø20 H7 durch", plate.text("plate"))
    space = plate.dxf("plate-outline").modelspace()
    contour, hole = sorted(space, key=lambda entity: entity.dxftype() == "CIRCLE")
    assert (*hole.dxf.center, hole.dxf.radius) == pytest.approx((30, 25, 0, 10))
    assert contour.closed and bbox.extents([contour]).size.xyz == pytest.approx((120, 60, 0))
    assert max(abs(bulge) for *_, bulge in contour.get_points("xyb")) == pytest.approx(math.tan(math.pi / 8))


def test_the_same_design_gives_the_same_pdf(plate, tmp_path):
    drawings.write(replace(plate.export, folder=tmp_path))
    assert (tmp_path / "drawings/plate.pdf").read_bytes() == (plate.folder / "plate.pdf").read_bytes()


def test_holes_of_two_flanges_are_counted_per_flange(tmp_path):
    spool = revolve([(10, 0), (50, 0), (50, 8), (15, 8), (15, 72), (50, 72), (50, 80), (10, 80)])
    assembly = Assembly("all", Text("All", "Alles"))
    assembly.add(block("spool", cut(spool, *(cylinder(9, -1, 81, x, y) for x, y in polar(38, 6)))))
    text = Drawn(triebwerk.check("fit"), assembly, Heading("all", "", "", "en", ""), tmp_path).text("spool")
    assert "2 × 6× Ø9" in text and "pitch 60°" in text
