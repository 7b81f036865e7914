"""The rear axle: a gear case between two axle housings, each with a half shaft, a brake and a drive wheel.

Outlines are (radius, distance from the vehicle's middle).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from triebwerk._errors import RangeError
from triebwerk.calc._machines import round_up
from triebwerk.calc.bearings import BearingFits, bearing_fits, prove_bearing
from triebwerk.calc.bolts import Bolting, prove_bolt_group, size_bolt
from triebwerk.calc.drives import GRAVITY
from triebwerk.calc.outline import Corner, polar, revolved_volume
from triebwerk.calc.record import Record, group
from triebwerk.calc.rings import prove_retaining_ring
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.seating import (
    KeyedHub,
    ShaftPlan,
    bearing_shoulder,
    housing_shoulder,
    ring_allowance,
    size_hub,
    slope_limit,
)
from triebwerk.calc.shafts import Load, Shaft, Support, prove_shaft
from triebwerk.machines.trolley._brake import Brake, size_brake
from triebwerk.machines.trolley._duty import Drive, sealed_bearings
from triebwerk.machines.trolley._gearing import Gearing
from triebwerk.machines.trolley._hubs import bore_allowance, ring_groove
from triebwerk.machines.trolley._track import LUG_HEIGHT, Track
from triebwerk.standards.bearings import Bearing
from triebwerk.standards.materials import Material, material
from triebwerk.standards.rings import shaft_ring, shaft_ring_diameters
from triebwerk.text import Text

WALL, SPIGOT, FOOT, FOOT_WIDTH, WEB = 5.0, 4.0, 10.0, 24.0, 5.0
WINDOW = (12.0, 20.0)  # in a drive wheel's rim, at the lugs' tips and at their feet
LEAST_RAIL = 150.0  # from the middle, for the battery
_BRAKE_FLANGE = 10.0
_RAIL_INSET = 36.0
HUB_INSET = 14.0  # from the middle of the track to the drive wheel's inner face
_LEAST_SPAN = 45.0


@dataclass(frozen=True)
class Case:
    """A cast barrel round the gears with a pad for the motor, closed on both sides by the axle housings."""

    gearing: Gearing
    screws: Bolting

    @property
    def bore(self) -> float:
        return round_up(self.gearing.pair.wheel.tip_diameter + 6, 2)

    @property
    def half_width(self) -> float:
        gearing = self.gearing
        return max(gearing.half_span - 2, math.ceil(abs(gearing.apex) + gearing.motor.flange / 2 + 1))

    @property
    def boss(self) -> float:
        return 2 * math.ceil(self.screws.edge_distance)

    @property
    def screw_points(self) -> list[tuple[float, float]]:
        return polar(self.bore / 2 + self.boss / 2, 6, 30)

    @property
    def radius(self) -> float:
        return self.bore / 2 + self.boss

    @property
    def pad(self) -> float:
        """The x of the motor's flange."""
        motor = self.gearing.motor
        under_screws = (
            math.sqrt(max(self.bore**2 / 4 - (motor.screw_offset - 4) ** 2, 0)) + motor.screws.drill_depth + 2
        )
        return math.ceil(max(self.gearing.pinion.mounting_distance + SPIGOT + 2, under_screws, self.radius))

    @property
    def motor_end(self) -> float:
        return self.pad + self.gearing.motor.length

    @property
    def volume(self) -> float:
        motor, outside = self.gearing.motor, self.bore / 2 + WALL
        barrel = (math.pi * (self.bore + WALL) * WALL + 6 * 0.6 * self.boss**2) * 2 * self.half_width
        sunk = motor.flange**2 / (24 * outside)
        pad = motor.flange**2 * (self.pad - outside + sunk) - math.pi / 4 * motor.bore**2 * (self.pad - self.bore / 2)
        return barrel + pad


@dataclass(frozen=True)
class RearAxle:
    """`floating` and `locating` are the y at which the half shaft's bearings begin."""

    case: Case
    track: Track
    iron: Material
    gauge: float
    shaft: Shaft
    start: float
    bearing: Bearing
    fits: BearingFits
    floating: float
    locating: float
    brake: Brake
    brake_hub: KeyedHub
    wheel_hub: KeyedHub
    foot_bolts: Bolting

    @property
    def gearing(self) -> Gearing:
        return self.case.gearing

    @property
    def end(self) -> float:
        """Of an axle housing, where the brake sits."""
        return self.locating + self.bearing.width + bore_allowance(self.bearing)

    @property
    def rail(self) -> float:
        """The y of the frame's sides."""
        return self.end - _RAIL_INSET

    @property
    def tube(self) -> float:
        """The radius of an axle housing at its foot."""
        return self.bearing.outer_diameter / 2 + WALL

    @property
    def foot(self) -> float:
        """The x of the face that is bolted to the frame."""
        return math.ceil(self.tube) + 4

    @property
    def foot_spread(self) -> float:
        """Of the foot's bolts, above and below the axle."""
        return math.ceil(max(self.tube + self.foot_bolts.tool_diameter / 2 + 2, 38))

    def housing_outline(self, *, locating: bool) -> list[Corner]:
        """`locating` is the side that holds the differential's cage."""
        case, cage, half = self.case, self.gearing.bearing, self.bearing
        face, seat, bore = case.half_width, self.gearing.half_span, cage.outer_diameter / 2
        nose, shoulder = min(face - SPIGOT, seat - bore_allowance(cage)), seat + cage.width + (0 if locating else 2)
        back, hub, spigot = face + case.screws.thickness, bore + WALL, case.bore / 2
        outside: list[Corner] = [(hub, nose), (hub, face), (spigot - WALL, face), (spigot - WALL, face - SPIGOT)]
        outside += [(spigot - 0.5, face - SPIGOT), (spigot, face - SPIGOT + 0.5), (spigot, face), (spigot + WALL, face)]
        waist, flange = max(shoulder, back) + 6, self.end - _BRAKE_FLANGE
        outside += [(spigot + WALL, back), (hub, back, 3), (hub, waist), (self.tube, waist + 6), (self.tube, flange, 3)]
        outside += [(self.brake.diameter / 2, flange), (self.brake.diameter / 2, self.end)]
        small, lip, free = half.outer_diameter / 2, housing_shoulder(half) / 2, self.floating + half.width + 2
        step = housing_shoulder(cage) / 2
        inside: list[Corner] = [(bore, nose), *(ring_groove(cage, seat, -1) if locating else []), (bore, shoulder)]
        inside += [(step, shoulder), (step, shoulder + 2), (small, shoulder + 5), (small, free), (lip, free)]
        inside += [(lip, self.locating), (small, self.locating), *ring_groove(half, self.locating + half.width, 1)]
        return [*outside, (small, self.end), *inside[::-1]]

    @property
    def wheel_web(self) -> float:
        """From the middle of the track to the drive wheel's web, which lies outside the lugs."""
        return self.track.lug_width / 2 + 2

    def wheel_outline(self) -> list[Corner]:
        """From the middle of the track."""
        rim, side, web = self.track.wheel / 2, self.track.width / 2 - 8, self.wheel_web
        bore, end, inside = self.wheel_hub.diameter / 2, self.wheel_hub.length - HUB_INSET, rim - self.track.rim
        hub: list[Corner] = [
            (bore + 9, end),
            (bore, end),
            (bore, -HUB_INSET),
            (bore + 9, -HUB_INSET),
            (bore + 10, web, 3),
        ]
        ring = [(inside - 2, web), (inside, web - 1), (inside, -side), (rim - 1, -side), (rim, 1 - side)]
        ring += [(rim, side - 1), (rim - 1, side), (inside, side), (inside, web + WEB + 2)]
        return [*hub, *ring, (inside - 2, web + WEB), (bore + 10, web + WEB, 1.5)]

    @property
    def wheel_holes(self) -> tuple[float, float]:
        """The diameter of the six holes in a wheel's web, and the radius on which they lie."""
        return round(0.23 * self.track.wheel), round(0.3 * self.track.wheel)

    @cached_property
    def mass(self) -> float:
        """Without the motor."""
        case, track = self.case, self.track
        lobes = 6 * 0.6 * case.boss**2 * case.screws.thickness
        foot = FOOT_WIDTH * (2 * FOOT * (self.foot_spread + 10) + 0.2 * self.tube**2)
        housing = revolved_volume(self.housing_outline(locating=True)) + lobes + foot
        windows = track.windows * (WINDOW[1] - 2) * (track.lug_width + 2) * track.rim
        wheel = revolved_volume(self.wheel_outline()) - windows - 1.5 * math.pi * self.wheel_holes[0] ** 2 * WEB
        screws = 6 * case.screws.mass + 4 * self.brake.screws.mass + 2 * self.foot_bolts.mass
        side = self.shaft.mass + 2 * self.bearing.mass + self.brake.mass + screws + 0.08  # keys and rings
        return (case.volume + 2 * (housing + wheel)) * self.iron.density * 1e-9 + 2 * side + self.gearing.mass


def size_rear_axle(
    drive: Drive,
    track: Track,
    performance: Record,
    forces: Record,
    gearing_for: Callable[[Bearing], Proven[Gearing]],
    *,
    least_bore: float,
    bar: float,
    least_gauge: float,
) -> Proven[RearAxle]:
    """Find the smallest bearings, and with them the half shafts. `forces` is the track's record."""
    brake = size_brake(drive, performance)

    def on_bearing(bearing: Bearing) -> Proven[RearAxle]:
        gearing = gearing_for(bearing)
        axle, keys = _lay_out(drive, track, gearing.layout, brake.layout, bearing, forces, least_gauge)
        proofs = _prove_half_shaft(drive, axle, forces) | keys
        return Proven(axle, group(Text("Rear axle", "Hinterachse"), **gearing.proof.children, **proofs))

    pinned = drive.spec.chosen.rear_bearing
    axle, proof = best_layout(
        "rear bearing", sealed_bearings("rear_bearing", pinned, ("62",), max(20, least_bore), 50), on_bearing
    )
    axle, joints = _bolt(drive, axle, forces, bar)
    return Proven(axle, replace(proof, children={**proof.children, "brake": brake.proof, **joints}))


def _lay_out(
    drive: Drive, track: Track, gearing: Gearing, brake: Brake, bearing: Bearing, forces: Record, least_gauge: float
) -> tuple[RearAxle, dict[str, Record]]:
    spec, side, steel = drive.spec, gearing.differential.side, material(drive.spec.shaft_material)
    iron, seat = material(spec.housing_material), max(d for d in shaft_ring_diameters() if d <= bearing.bore - 3)
    case = Case(gearing, Bolting("M6", (6,), iron.name, iron.name, "socket"))
    brake = replace(brake, diameter=max(brake.diameter, round_up(bearing.outer_diameter + 46, 2)))

    def keyed(name: str, torque: float, length: float, hub: Material) -> tuple[KeyedHub, Record]:
        return size_hub(
            torque=torque,
            diameter=seat,
            least_length=length,
            shaft_material=steel,
            hub_material=hub,
            application_factor=1,
            given=spec.given_for(name),
        )

    # A brake that does not fit within the wheel's rim stays beside the track.
    within = brake.diameter / 2 <= track.wheel / 2 - LUG_HEIGHT - 3
    beyond = bore_allowance(bearing) - ring_allowance(bearing.bore) + brake.length + 2
    braking = 1000 * brake.torque_Nm
    brake_hub, brake_key = keyed("brake_key", braking, beyond + (0 if within else track.width / 2), steel)
    peak = max(spec.peak_factor * drive.torque / 2, braking)
    wheel_hub, wheel_key = keyed("wheel_key", peak, HUB_INSET + track.lug_width / 2 + WEB + 6, iron)

    floating = round(gearing.cage.length / 2, 6) + 2 + ring_allowance(bearing.bore)
    outboard = bearing.width + ring_allowance(bearing.bore) + brake_hub.length + HUB_INSET
    foot_clear = (
        max(LEAST_RAIL, case.half_width + 36, floating + 24) + _RAIL_INSET - bearing.width - bore_allowance(bearing)
    )
    narrowest = round_up(2 * (max(floating + _LEAST_SPAN, foot_clear) + outboard), 10)
    gauge = spec.chosen.track_gauge_mm or max(narrowest, round_up(least_gauge, 10))
    if gauge < narrowest:
        raise RangeError(f"chosen.track_gauge_mm: the rear axle needs {narrowest:g} mm. Use at least that.")
    locating = gauge / 2 - outboard

    fits = bearing_fits(bearing, rotating_load="inner", load=2 * forces["F_wheel"])
    plan = ShaftPlan(steel, side.mounting_distance - gearing.differential.hub.length)
    plan.hub_seat("side_gear", gearing.differential.hub, "h6", ring=None)
    plan.run_to(floating - ring_allowance(bearing.bore), "stem", side.bore)
    plan.bearing_seat("floating", bearing, fits.shaft, ring="start")
    plan.run_to(locating, "collar", bearing_shoulder(bearing))
    plan.bearing_seat("locating", bearing, fits.shaft, ring="end")
    plan.hub_seat("brake", brake_hub, "k6", ring=None)
    plan.hub_seat("wheel", wheel_hub, "k6", ring="end")
    foot = Bolting("M6", (FOOT, 20), (iron.name, spec.frame_material), head="socket")
    axle = RearAxle(
        case,
        track,
        iron,
        gauge,
        plan.shaft(centred=True),
        plan.start,
        bearing,
        fits,
        floating,
        locating,
        brake,
        brake_hub,
        wheel_hub,
        foot,
    )
    return axle, {"brake_key": brake_key, "wheel_key": wheel_key}


def _prove_half_shaft(drive: Drive, axle: RearAxle, forces: Record) -> dict[str, Record]:
    spec, shaft, bearing = drive.spec, axle.shaft, axle.bearing
    torque = spec.application_factor * drive.torque / 2
    floating, locating = (y + bearing.width / 2 - axle.start for y in (axle.floating, axle.locating))
    strength = prove_shaft(
        shaft,
        [Support("floating", floating), Support("locating", locating, locating=True)],
        [
            Load("side_gear", shaft.middle("side_gear"), torque=torque),
            Load("track", axle.gauge / 2 - axle.start, (forces["F_wheel"], 0, 0), torque=-torque),
        ],
        peak_factor=spec.peak_factor,
        fatigue_safety=spec.shaft_safety,
        yield_safety=spec.shaft_safety,
        slope_limits=dict.fromkeys(("floating", "locating"), slope_limit(bearing)),
        given=spec.given_for("half_shaft"),
    )
    thrust = spec.turning_resistance * forces["F_wheel"]  # of the lugs, while the track is dragged sideways
    ring = prove_retaining_ring(
        ring=shaft_ring(axle.wheel_hub.diameter),
        thrust=spec.peak_factor * thrust,
        groove_material=shaft.material,
        given=spec.given_for("wheel_ring"),
    )
    proofs = {"half_shaft": strength, "wheel_ring": ring}
    for role in ("floating", "locating"):
        proofs[f"rear_bearing_{role}"] = prove_bearing(
            bearing,
            radial_load=strength.children[f"support_{role}"]["F_r"],
            axial_load=spec.turning_resistance * forces["F_v"] if role == "locating" else 0,
            speed=drive.top_speed,
            life=spec.life_h,
            peak_factor=spec.peak_factor,
            given=spec.given_for(f"rear_bearing_{role}"),
        )
    return proofs


def _bolt(drive: Drive, axle: RearAxle, forces: Record, bar: float) -> tuple[RearAxle, dict[str, Record]]:
    """The track presses the foot against the frame; its pull bends the axle about both feet."""
    spec, pull = drive.spec, drive.spec.peak_factor * forces["F_wheel"]
    torque = max(spec.peak_factor * drive.torque / 2, 1000 * axle.brake.torque_Nm)
    weight = spec.shock_factor * GRAVITY * (axle.mass + axle.gearing.motor.mass) / 2

    def foot(bolts: Bolting) -> Record:
        spread = replace(axle, foot_bolts=bolts).foot_spread
        return prove_bolt_group(
            bolts,
            [(0, -spread), (0, spread)],
            shear=weight + forces["F_track"] * math.sin(math.radians(270 - axle.track.bends[0].end)),
            bending=torque + weight * axle.foot,
            bending_axis=0,
            given=spec.given_for("foot_bolts"),
        )

    bolts, foot_proof = size_bolt(replace(axle.foot_bolts, clamped=(FOOT, bar)), foot)
    flange = prove_bolt_group(
        axle.case.screws,
        axle.case.screw_points,
        bending=pull * (axle.gauge / 2 - axle.rail),
        torque=spec.peak_factor * drive.torque / 2,
        given=spec.given_for("case_screws"),
    )
    return replace(axle, foot_bolts=bolts), {"foot_bolts": foot_proof, "case_screws": flange}
