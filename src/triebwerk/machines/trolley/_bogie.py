"""A bogie: four rollers on a rocker, pinned to a square rod that slides in a bush inside its coil spring."""

import math
from dataclasses import dataclass, replace

from triebwerk._errors import RangeError, blaming
from triebwerk.calc._machines import round_up
from triebwerk.calc.bearings import BearingFits, bearing_fits, prove_bearing
from triebwerk.calc.bolts import Bolting, prove_bolt
from triebwerk.calc.drives import rotational_speed
from triebwerk.calc.outline import Corner, area, revolved_volume
from triebwerk.calc.pins import Clevis, size_pin
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.seating import ShaftPlan, bearing_shoulder, housing_shoulder
from triebwerk.calc.sections import Section, prove_bar
from triebwerk.calc.shafts import Load, Shaft, Step, Support, prove_shaft
from triebwerk.calc.springs import Spring, SpringDuty, prove_spring, size_spring
from triebwerk.machines.trolley._duty import ROLLER_SPREAD, Weights, new_sheet, sealed_bearings
from triebwerk.machines.trolley._hubs import ALUMINIUM, PLASTIC, bore_allowance, ring_groove
from triebwerk.machines.trolley._spec import TrolleySpec
from triebwerk.standards.bearings import Bearing
from triebwerk.standards.materials import Material, material
from triebwerk.standards.pins import PinSize, pin_size
from triebwerk.standards.springs import spring_wire
from triebwerk.text import Text

ROLLER = 50.0
ROLLER_HEIGHT = 35.0  # of the rollers' axles and the pin, on a track 10 thick
ROCKING = 6.0  # degrees by which a rocker can turn either way in any position
CHEEK, PLAY, COLLAR, FLANGE, STOP = 6.0, 0.5, 4.0, 5.0, 3.0
ROD_FOOT = 10.0  # below the pin
_END = 11.0  # of a cheek, round and below its holes
_RODS = (12.0, 14.0, 16.0, 18.0, 20.0)
_SPRING_INDEX = 7


@dataclass(frozen=True)
class Strut:
    """Spring, rod and bush. `length` is the spring's under the laden vehicle; from there it has its `travel`.

    The rocker rises by `hump` above the pin.
    """

    spring: Spring
    length: float
    travel: float
    rod: float
    pin: PinSize
    steel: Material
    hump: float
    stop_screw: Bolting

    @property
    def droop(self) -> float:
        """How far the rod comes out before its stop holds it."""
        return min(10, math.floor(self.travel / 3))

    @property
    def bush(self) -> float:
        """The diameter of the bush's seat in the frame."""
        return _bush(self.rod)

    @property
    def mandrel(self) -> float:
        return math.floor(2 * (self.spring.mean_diameter - self.spring.wire_diameter)) / 2 - 1

    @property
    def seat(self) -> float:
        """The diameter of both spring seats."""
        return math.ceil(self.spring.mean_diameter + self.spring.wire_diameter + 1)

    @property
    def mandrel_length(self) -> float:
        """At full travel it meets the collar's spigot, so the spring cannot go solid."""
        return self.length - self.travel - COLLAR

    @property
    def lowest_seat(self) -> float:
        """The height of the spring's lower end at which the rocker just has its room."""
        return ROLLER_HEIGHT + self.hump + 4 + COLLAR

    def least_axle_height(self, bar: float) -> float:
        return self.lowest_seat + self.length + FLANGE + bar / 2

    def top(self, bar: float) -> float:
        """Return how far the rod's end stands above the axles."""
        return bar / 2 + 2 + self.droop

    def headroom(self, bar: float) -> float:
        """Return how far the stop's screw rises above the axles."""
        return self.top(bar) + STOP + self.stop_screw.screw.head_height + self.travel

    def bush_outline(self, bar: float) -> list[Corner]:
        """From the frame's underside, without the square hole."""
        seat, tip = -FLANGE, -FLANGE - self.mandrel_length
        lower = [(0, tip), (self.mandrel / 2 - 1, tip), (self.mandrel / 2, tip + 3), (self.mandrel / 2, seat)]
        flange = [(self.seat / 2, seat), (self.seat / 2, 0), (self.bush / 2, 0)]
        return [*lower, *flange, (self.bush / 2, bar + 1), (self.bush / 2 - 0.5, bar + 2), (0, bar + 2)]

    def collar_outline(self) -> list[Corner]:
        """From the spring's lower end."""
        seat, spigot = self.seat / 2, self.mandrel / 2
        return [(0, -COLLAR), (seat, -COLLAR), (seat, 0), (spigot, 0), (spigot, COLLAR), (0, COLLAR)]

    def mass(self, axle_height: float, bar: float) -> float:
        spring, length = self.spring, axle_height + self.top(bar) - ROLLER_HEIGHT + ROD_FOOT
        wire = math.pi**2 / 4 * spring.wire_diameter**2 * spring.mean_diameter * (spring.total_coils - 0.5)
        rod = self.rod**2 * (length - 2 * COLLAR) + revolved_volume(self.collar_outline())
        small = math.pi / 4 * (STOP * self.bush**2 + 30 * self.pin.diameter**2)
        bush = revolved_volume(self.bush_outline(bar)) - self.rod**2 * (self.mandrel_length + FLANGE + bar)
        return ((wire + rod + small) * self.steel.density + bush * PLASTIC.density) * 1e-9 + self.stop_screw.mass


@dataclass(frozen=True)
class Bogie:
    """`spacing` is that of its two axles."""

    strut: Strut
    spacing: float
    axle: Shaft
    bearing: Bearing
    fits: BearingFits
    plate: Material

    @property
    def half_width(self) -> float:
        """Over the rocker."""
        return self.strut.rod / 2 + PLAY + CHEEK

    @property
    def reach(self) -> float:
        """From the middle of the track to a roller's outer face."""
        return self.axle.end("right_bearing") - self.axle.length / 2

    def roller_outline(self) -> list[Corner]:
        """From the bearing's inner face, where the shoulder is; the ring is outside."""
        bearing, rim = self.bearing, ROLLER / 2
        start, end, lip = -3, bearing.width + bore_allowance(bearing), housing_shoulder(bearing) / 2
        seat = bearing.outer_diameter / 2
        inside = [(seat, end), *ring_groove(bearing, bearing.width, 1)[::-1], (seat, 0), (lip, 0), (lip, start)]
        return [(rim - 1, start), (rim, start + 1), (rim, end - 1), (rim - 1, end), *inside]

    def cheek_outline(self) -> list[Corner]:
        end = self.spacing / 2 + _END
        return [(-end, -_END, 9), (end, -_END, 9), (end, _END, 9), (0, self.strut.hump, 40), (-end, _END, 9)]

    def mass(self, axle_height: float, bar: float) -> float:
        roller = revolved_volume(self.roller_outline()) * ALUMINIUM.density * 1e-9 + self.bearing.mass + 0.003
        holes = math.pi / 2 * self.axle.step("left_cheek").diameter ** 2
        cheek = (area(self.cheek_outline()) - holes) * CHEEK * self.plate.density * 1e-9
        return 4 * roller + 2 * (cheek + self.axle.mass) + self.strut.mass(axle_height, bar)


def size_bogie(spec: TrolleySpec, weights: Weights, pitch: float, kept: Spring | None) -> Proven[Bogie]:
    """A `kept` spring stays as long as it passes."""
    sheet = new_sheet("Loads on a bogie", "Lasten eines Laufwagens", spec.given_for("bogie"))
    sheet.inputs(G=weights.force, x_S=weights.laden.x, p=pitch, k_v=spec.pretension, K_A=spec.application_factor)
    sheet.inputs(h_step=spec.step_height_mm, k_s=spec.travel_share, mu_W=spec.turning_resistance)
    sheet.calc("F_v", "k_v * G")
    sheet.calc("F_1", "G * (1 / 6 + abs(x_S) / (4 * p)) + F_v")
    sheet.calc("F_2", "max(G / 2 + F_v, 2 * F_1)")
    sheet.calc("F_side", "mu_W * K_A * F_1")
    sheet.calc("s_erf", "k_s * h_step")
    sheet.note(
        "At rest the most loaded bogie also carries a track's pretension. On a step's edge two bogies carry the whole "
        "vehicle. The track bridges the edge and the vehicle pitches, so a bogie yields by only a share of the step.",
        "In Ruhe trägt der höchstbelastete Laufwagen auch die Kettenvorspannung. Auf einer Stufenkante tragen zwei "
        "Laufwagen das ganze Fahrzeug. Die Kette überbrückt die Kante und das Fahrzeug nickt, daher federt ein "
        "Laufwagen nur um einen Teil der Stufe ein.",
    )
    loads = sheet.record()
    strut = best_layout("guide rod", _RODS, lambda rod: _lay_out_strut(spec, loads, rod, kept))
    candidates = sealed_bearings("roller_bearing", spec.chosen.roller_bearing, ("60", "62"), 10, 15)
    bogie = best_layout(
        "roller bearing", candidates, lambda b: _lay_out_rocker(spec, loads, strut.layout, ROLLER_SPREAD * pitch, b)
    )
    return Proven(bogie.layout, replace(loads, children={**strut.proof.children, **bogie.proof.children}))


def _bush(rod: float) -> float:
    return math.ceil(math.sqrt(2) * rod + 3)


def _lay_out_strut(spec: TrolleySpec, loads: Record, rod: float, kept: Spring | None) -> Proven[Strut]:
    steel, spring = material(spec.shaft_material), _size_spring(spec, loads, rod, kept)
    pin, pin_proof = size_pin(
        Clevis(rod, CHEEK, gap=PLAY),
        force=loads["F_2"],
        pin_material=steel,
        part_material=material(spec.frame_material),
        application_factor=spec.application_factor,
        pinned=_pinned_pin(spec),
        given=spec.given_for("bogie", "pin"),
    )
    if pin.diameter > rod - 6:
        raise RangeError(f"A rod of {rod:g} mm has no room for a pin of {pin.diameter:g} mm. Reduce the payload.")
    stroke, travel = spring.proof.children["stroke"], loads["s_erf"]
    # A spring that lacks its travel is laid out as if it had it, so that the rest can still be proven.
    length = round(max(stroke["L1"], stroke["Ln"] + travel), 1)
    moment = spec.shock_factor * loads["F_2"] * ROLLER_SPREAD * loads["p"] / 4
    depth = math.sqrt(3 * moment * 1.5 / (CHEEK * material(spec.frame_material).yield_strength_at(CHEEK)))
    hump = round_up(max(depth + pin.diameter - _END, 14), 2)
    screw = Bolting("M6", (STOP,), spec.frame_material, spec.frame_material)
    strut = Strut(spring.layout, length, travel, rod, pin, steel, hump, screw)
    guide = prove_bar(
        Section.rectangle(rod, rod),
        axial_force=-loads["F_2"],
        bending_moment=spec.shock_factor * loads["F_side"] * (strut.lowest_seat + COLLAR + travel),
        yield_strength=material(spec.frame_material).yield_strength_at(rod),
        given=spec.given_for("bogie", "rod"),
    )
    guide = replace(guide, title=Text("Guide rod", "Führungsstange"))
    # Off the ground, the spring throws the rod against its stop.
    stop = prove_bolt(screw, axial_load=spec.shock_factor * loads["F_1"], given=spec.given_for("bogie", "stop_screw"))
    proofs = {"spring": spring.proof, "pin": pin_proof, "rod": guide, "stop_screw": stop}
    return Proven(strut, group(Text("Strut", "Federbein"), **proofs))


def _pinned_pin(spec: TrolleySpec) -> PinSize | None:
    with blaming("chosen.bogie_pin_mm"):
        return pin_size(spec.chosen.bogie_pin_mm) if spec.chosen.bogie_pin_mm else None


def _size_spring(spec: TrolleySpec, loads: Record, rod: float, kept: Spring | None) -> Proven[Spring]:
    pinned, coils, least_bore = spec.chosen.spring_mm, spec.chosen.spring_coils, _bush(rod) + 1
    duty = SpringDuty(forces=(loads["F_1"], loads["F_2"]), stroke=loads["s_erf"], dynamic=False, seating="guided")

    def prove(spring: Spring) -> Proven[Spring]:
        return Proven(spring, _prove_spring(spec, loads, spring, replace(duty, stroke=None)))

    def coil(wire: float, mean: float, length: float | None = None) -> Proven[Spring]:
        spring, _ = size_spring(duty, wire_diameter=wire, mean_diameter=mean, active_coils=coils, free_length=length)
        return prove(replace(spring, free_length=length or round_up(spring.free_length, 1)))

    if pinned:
        if pinned[1] - pinned[0] < least_bore:
            raise RangeError(f"chosen.spring_mm: its guide needs a bore of {least_bore:g} mm. Use a wider spring.")
        return prove(Spring(*pinned[:2], coils, pinned[2])) if coils else coil(*pinned)
    if kept and kept.mean_diameter - kept.wire_diameter >= least_bore and (found := prove(kept)).proof.ok:
        return found
    # No wire stands 1000 MPa, which rules the thin ones out.
    thinnest = math.sqrt(8 * _SPRING_INDEX * loads["F_2"] / (math.pi * 1000))
    wires = [d for d in spring_wire("DH").diameters if thinnest <= d <= 8]
    return best_layout("spring", wires, lambda d: coil(d, round_up(max(_SPRING_INDEX * d, least_bore + d), 1)))


def _prove_spring(spec: TrolleySpec, loads: Record, spring: Spring, duty: SpringDuty) -> Record:
    sheet = new_sheet("Spring of a bogie", "Feder eines Laufwagens")
    stroke = prove_spring(spring, duty, given=spec.given_for("bogie", "spring", "stroke"))
    sheet.attach("stroke", replace(stroke, title=Text("Spring on a step", "Feder an der Stufe")))
    sheet.inputs(s_n=stroke["sn"], s_1=stroke["s1"], s_erf=loads["s_erf"])
    sheet.calc("s_free", "s_n - s_1")
    sheet.at_least("travel", "s_free", "s_erf")
    swing = (spec.application_factor - 1) * loads["F_1"]
    riding = SpringDuty(forces=(loads["F_1"] - swing, loads["F_1"] + swing), shot_peened=True, seating="guided")
    ride = prove_spring(spring, riding, given=spec.given_for("bogie", "spring", "ride"))
    sheet.attach("ride", replace(ride, title=Text("Spring while driving", "Feder während der Fahrt")))
    sheet.note(
        "The full stroke is proven statically; fatigue is proven for the swing by K_A about the load at rest.",
        "Der volle Hub ist statisch nachgewiesen, die Dauerfestigkeit für die Schwingung mit K_A um die Ruhelast.",
    )
    return sheet.record()


def _lay_out_rocker(spec: TrolleySpec, loads: Record, strut: Strut, spacing: float, bearing: Bearing) -> Proven[Bogie]:
    running, peak = spec.application_factor * loads["F_1"] / 4, spec.shock_factor * loads["F_2"] / 4
    fits, seat = bearing_fits(bearing, rotating_load="outer", load=running), bearing_shoulder(bearing)
    plan = ShaftPlan(strut.steel, 0)
    plan.bearing_seat("left_bearing", bearing, fits.shaft, ring="start")
    plan.add(Step("left_cheek", seat, CHEEK + 5, "hub", "s6"))
    plan.add(Step("collar", seat + 4, strut.rod + 2 * PLAY))
    plan.add(Step("right_cheek", seat, CHEEK + 5, "hub", "s6"))
    plan.bearing_seat("right_bearing", bearing, fits.shaft, ring="end")
    bogie = Bogie(strut, spacing, plan.shaft(), bearing, fits, material(spec.frame_material))

    axle, roller = bogie.axle, bogie.axle.end("left_bearing") - bearing.width / 2
    cheek, force = axle.start("collar") - CHEEK / 2, (0, loads["F_2"] / 4, 0)
    strength = prove_shaft(
        axle,
        [Support("left", cheek, locating=True), Support("right", axle.length - cheek)],
        [Load("left_roller", roller, force), Load("right_roller", axle.length - roller, force)],
        rotating=False,
        peak_factor=spec.shock_factor,
        fatigue_safety=spec.shaft_safety,
        yield_safety=spec.shaft_safety,
        given=spec.given_for("bogie", "axle"),
    )
    life = prove_bearing(
        bearing,
        radial_load=running,
        speed=rotational_speed(ROLLER, spec.speed_km_h / 3.6),
        life=spec.life_h,
        peak_factor=max(peak / running, 1),
        given=spec.given_for("bogie", "bearing"),
    )
    rocker = prove_bar(
        Section.rectangle(2 * CHEEK, strut.hump + _END - strut.pin.diameter),
        bending_moment=peak * spacing,
        yield_strength=bogie.plate.yield_strength_at(CHEEK),
        given=spec.given_for("bogie", "rocker"),
    )
    rocker = replace(rocker, title=Text("Rocker", "Wippe"))
    return Proven(bogie, group(Text("Bogie", "Laufwagen"), axle=strength, bearing=life, rocker=rocker))
