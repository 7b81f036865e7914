"""The welded frame: two sides of rails and posts, ties and bearers between them, and an outrigger for each bogie."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from triebwerk.calc.bolts import Bolting
from triebwerk.calc.drives import GRAVITY
from triebwerk.calc.frames import Bar, Frame, FrameSolution, PointLoad, Support, prove_frame, solve_frame
from triebwerk.calc.record import Record
from triebwerk.calc.search import Proven
from triebwerk.calc.sections import Section
from triebwerk.calc.welds import ButtRectangle, WeldFatigue, WeldLoad, prove_weld
from triebwerk.machines.trolley._body import BOX_WALL, SHEET, TRAY_BOLTS, Body, through_bolt
from triebwerk.machines.trolley._duty import new_sheet
from triebwerk.machines.trolley._front_axle import FrontAxle
from triebwerk.machines.trolley._rear_axle import RearAxle
from triebwerk.machines.trolley._spec import TrolleySpec
from triebwerk.standards.materials import Material
from triebwerk.text import Text

SIDES = (1, -1)
NET_SAFETY = 1.5
"""Against yield where holes are counted: in drilled sections, and in the solid."""

_SPAN_PER_DEFLECTION = 200
_NAMES = {
    "upper_rail": Text("Upper rail", "Obergurt"),
    "rear_post": Text("Rear post", "Pfosten hinten"),
    "front_post": Text("Front post", "Pfosten vorn"),
    "lower_rail": Text("Lower rail", "Untergurt"),
    "middle_post": Text("Middle post", "Pfosten Mitte"),
    "tie": Text("Tie", "Querträger unten"),
    "bearer": Text("Bearer", "Kastenträger"),
    "outrigger": Text("Outrigger", "Ausleger"),
}
_Point = tuple[float, float, float]


class LoadCase(NamedTuple):
    id: str
    name: Text
    solution: FrameSolution


@dataclass(frozen=True)
class Chassis:
    """The frame of square bar with the side `bar`, and all that it carries."""

    bar: float
    steel: Material
    rear: RearAxle
    front: FrontAxle
    body: Body

    @property
    def posts(self) -> tuple[float, float]:
        return self.rear.foot + self.bar / 2, self.rear.track.wheelbase + self.front.foot - self.bar / 2

    @property
    def feet(self) -> list[tuple[float, Bolting, float]]:
        """Of each axle the x of its posts, its bolts, and their distance above and below it."""
        (back, fore), rear, front = self.posts, self.rear, self.front
        return [(back, rear.foot_bolts, rear.foot_spread), (fore, front.foot_bolts, front.foot_spread)]

    @property
    def eye(self) -> float:
        """The side of the block that holds a strut's bush."""
        return max(self.rear.track.bogie.strut.bush + 12, self.bar + 8)

    @property
    def struts(self) -> list[_Point]:
        track = self.rear.track
        return [(x, side * self.rear.gauge / 2, track.axle_height) for side in SIDES for x in track.bogies]

    @property
    def box_bolts(self) -> Bolting:
        return through_bolt("M6", BOX_WALL, self.bar, washers=True)

    @property
    def tray_bolts(self) -> Bolting:
        return through_bolt("M4", SHEET, self.bar)

    @property
    def box_points(self) -> list[_Point]:
        y = min(self.rear.rail - self.bar / 2, self.body.size[1] / 2) - 30
        return [(x, side * y, self.body.deck) for x in self.body.bearers for side in SIDES]

    @property
    def tray_points(self) -> list[_Point]:
        return [(x, side * TRAY_BOLTS, self.body.tray) for x in self.body.ties for side in SIDES]

    @cached_property
    def frame(self) -> Frame:
        section = Section.rectangle(self.bar, self.bar)
        return Frame(tuple(Bar(id, _NAMES[id], start, end, section) for id, start, end in self._bars()), self.steel)

    @property
    def mass(self) -> float:
        eye = (self.eye**2 - math.pi / 4 * self.rear.track.bogie.strut.bush**2) * self.bar
        return (self.bar**2 * self._length + 6 * eye) * self.steel.density * 1e-9

    @property
    def _length(self) -> float:
        """Of all bars as sawn, without butting them."""
        overlaps = {"upper_rail": 1, "lower_rail": -1, "middle_post": -1, "rear_post": -0.5, "front_post": -0.5}
        return sum(
            sum(abs(a - b) for a, b in zip(start, end, strict=True)) + overlaps.get(id, 0) * self.bar
            for id, start, end in self._bars()
        )

    def _bars(self) -> Iterator[tuple[str, _Point, _Point]]:
        (rear, front), track, rail = self.posts, self.rear.track, self.rear.rail
        low, high, inner = track.axle_height, self.body.deck - self.bar / 2, rail - self.bar / 2
        for y in (side * rail for side in SIDES):
            yield "upper_rail", (rear, y, high), (front, y, high)
            for id, x, axle in (("rear_post", rear, self.rear), ("front_post", front, self.front)):
                yield id, (x, y, low - axle.foot_spread - 14), (x, y, high)
            yield "lower_rail", (rear, y, low), (front, y, low)
            for x in track.bogies:
                yield "middle_post", (x, y, low), (x, y, high)
        for x in self.body.ties:
            yield "tie", (x, -inner, low), (x, inner, low)
        for x in self.body.bearers:
            yield "bearer", (x, -inner, high), (x, inner, high)
        for x, y, z in self.struts:
            side = 1 if y > 0 else -1
            yield "outrigger", (x, side * (rail + self.bar / 2), z), (x, y - side * self.eye / 2, z)


def prove_chassis(spec: TrolleySpec, chassis: Chassis, pull: float) -> Proven[tuple[LoadCase, ...]]:
    """Return the load cases, the most stressing one first. `pull` is that of a track on each of its wheels."""
    sheet = new_sheet("Frame", "Rahmen", spec.given_for("frame"))
    sheet.inputs(a=chassis.bar, l_wheels=chassis.rear.track.wheelbase, k_shock=spec.shock_factor)
    sheet.table(chassis.steel.name, R_e=chassis.steel.yield_strength_at(chassis.bar))
    allowed, cases = sheet.calc("f_zul", f"l_wheels / {_SPAN_PER_DEFLECTION}"), _load_cases(spec, chassis, pull)
    proofs = {
        id: sheet.attach(
            id,
            prove_frame(
                solution,
                allowable_deflection=allowed,
                safety=spec.frame_safety,
                title=name,
                given=spec.given_for("frame", id),
            ),
        )
        for id, name, solution in cases
    }
    drilled = {
        "rear_post": chassis.rear.foot_bolts,
        "front_post": chassis.front.foot_bolts,
        "bearer": chassis.box_bolts,
        "tie": chassis.tray_bolts,
    }
    holes = [(p.children[id]["sigma_v"], bolts.hole_diameter) for p in proofs.values() for id, bolts in drilled.items()]
    stress, hole = max(holes, key=lambda found: found[0] / (chassis.bar - found[1]))
    sheet.solved("worst of the drilled bars", sigma_v=stress, d_h=hole)
    sheet.calc("S_net", "R_e * (a - d_h) / (a * sigma_v)")
    sheet.at_least("drilled_bars", "S_net", NET_SAFETY)
    for id, record in _prove_welds(spec, chassis, cases):
        sheet.attach(f"weld_{id}", record)
    sheet.note(
        "The axles, the tray and the box load the frame but do not stiffen it. Each hole is taken to lie at the most "
        "stressed section of its bar.",
        "Achsen, Tragblech und Kasten belasten den Rahmen, versteifen ihn aber nicht. Jede Bohrung ist im "
        "höchstbeanspruchten Querschnitt ihres Stabes angenommen.",
    )
    return Proven(tuple(sorted(cases, key=lambda case: -proofs[case.id]["sigma_v"])), sheet.record())


def _load_cases(spec: TrolleySpec, chassis: Chassis, pull: float) -> list[LoadCase]:
    rear, track, body = chassis.rear, chassis.rear.track, chassis.body
    height, (rear_left, middle_left, front_left, rear_right, middle_right, front_right) = (
        track.axle_height,
        chassis.struts,
    )
    back, front = ([(x, side * rear.rail, height) for side in SIDES] for x in (0, track.wheelbase))
    masses = [
        (spec.payload_kg + body.box.mass, chassis.box_points),
        (rear.mass + rear.gearing.motor.mass + track.mass, back),
        (chassis.front.mass + track.mass, front),
        (body.electrics.mass, [(x, 0.0, height) for x in body.ties]),
        (6 * track.bogie.mass(height, chassis.bar), chassis.struts),
    ]
    tracks = [PointLoad(point, (sense * pull, 0, 0)) for points, sense in ((back, 1), (front, -1)) for point in points]

    def solve(id: str, name: Text, factor: float, *supports: Support) -> LoadCase:
        weights = [PointLoad(p, (0, 0, -factor * GRAVITY * mass / len(ps))) for mass, ps in masses for p in ps]
        gravity = (0, 0, -factor * GRAVITY)
        return LoadCase(
            id, name, solve_frame(chassis.frame, supports=supports, loads=weights + tracks, gravity=gravity)
        )

    return [
        solve(
            "climbing",
            Text("Front wheels on the step", "Vorderräder auf der Stufe"),
            spec.shock_factor,
            *(Support(rear_left), Support(rear_right, "xz"), *(Support(point, "z") for point in front)),
        ),
        solve(
            "cresting",
            Text("Middle bogies on the step's edge", "Mittlere Laufwagen auf der Stufenkante"),
            spec.shock_factor,
            *(Support(middle_left), Support(middle_right, "xz"), Support((body.ties[1], 0, height), "z")),
        ),
        solve(
            "twisting",
            Text("Twisted over opposite corners", "Verwindung über Eck"),
            1,
            *(Support(rear_left), Support(front_right, "z"), Support(rear_right, "x"), Support(front_left, "z")),
        ),
    ]


def _prove_welds(spec: TrolleySpec, chassis: Chassis, cases: list[LoadCase]) -> Iterator[tuple[str, Record]]:
    """Prove, of each kind of bar, the butt weld with the greatest nominal stress in any case."""

    def severity(load: WeldLoad) -> float:
        normal = abs(load.axial) * chassis.bar / 6 + abs(load.bending_x) + abs(load.bending_y)
        return normal**2 + 3 * (0.8 * load.torque) ** 2

    loads: dict[str, list[WeldLoad]] = {}
    for joint in chassis.frame.joints:
        loads.setdefault(joint.bar.id, []).extend(case.solution.weld_load(joint) for case in cases)
    for id, found in loads.items():
        worst = max(found, key=severity)
        proof = prove_weld(
            figure=ButtRectangle(chassis.bar, chassis.bar),
            load=worst,
            material=chassis.steel,
            fatigue=WeldFatigue(worst, spec.peak_cycles),
            given=spec.given_for("frame", f"weld_{id}"),
        )
        yield id, replace(proof, title=Text(f"Weld: {_NAMES[id].en.lower()}", f"Schweißnaht: {_NAMES[id].de}"))
