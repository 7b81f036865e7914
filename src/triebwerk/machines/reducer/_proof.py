"""Proves a gearbox that is laid out: shafts, keys, bearings, housing and oil."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Any

from triebwerk.calc._bearing_covers import prove_cover_bolts
from triebwerk.calc._flanges import PEAK_JOINT, SEALANT_PRESSURE
from triebwerk.calc._losses import RunningBearing, RunningMesh, RunningSeal, Sump, prove_sump_temperature
from triebwerk.calc._machines import check_eye_bolts
from triebwerk.calc._mesh_loads import mesh_limits
from triebwerk.calc.bearings import prove_shaft_seal
from triebwerk.calc.bolts import prove_bolt_group
from triebwerk.calc.record import Record
from triebwerk.calc.rings import prove_retaining_ring
from triebwerk.calc.seating import slope_limit
from triebwerk.calc.shafts import Beam, Load, PointMass, Support, prove_shaft, solve_beam
from triebwerk.machines.reducer._bearings import prove_bearings
from triebwerk.machines.reducer._duty import Duty, new_sheet
from triebwerk.machines.reducer._gearbox import Gearbox
from triebwerk.machines.reducer._keys import Joint, prove_hub
from triebwerk.machines.reducer._shafts import Rotor
from triebwerk.machines.reducer._train import DIRECTIONS, Train
from triebwerk.standards.rings import shaft_ring
from triebwerk.text import Text

SHAFT_NAMES = {
    "input": Text("Input shaft", "Eingangswelle"),
    "intermediate": Text("Intermediate shaft", "Zwischenwelle"),
    "output": Text("Output shaft", "Ausgangswelle"),
}

_PLAINLY = 1.03  # beyond what the final face widths can change


def prove_loads(duty: Duty, train: Train) -> Record:
    spec, sheet = duty.spec, new_sheet("Speeds and torques", "Drehzahlen und Drehmomente")
    sheet.inputs(P=spec.power_kW, n_in=spec.input_speed_rpm, K_A=spec.application_factor, K_peak=spec.peak_factor)
    sheet.inputs(**{f"i_{number}": pair.ratio for number, pair in enumerate(train.pairs, 1)})
    sheet.calc("T_in", "1000 * P / (pi * n_in / 30)")
    if duty.stages == 2:
        sheet.calc("n_mid", "n_in / i_1")
        sheet.calc("T_mid", "T_in * i_1")
    sheet.calc("n_out", "n_mid / i_2" if duty.stages == 2 else "n_in / i_1")
    sheet.calc("T_out", "T_mid * i_2" if duty.stages == 2 else "T_in * i_1")
    sheet.note(
        "All parts carry the torque without losses, times K_A, in either direction of rotation but not in frequent "
        "reversals. The shafts' ends take couplings, which add no radial or axial force.",
        "Alle Teile tragen das verlustfreie Moment mal K_A, in beiden Drehrichtungen, aber ohne häufiges Reversieren. "
        "Die Wellenenden tragen Kupplungen, die keine Radial- oder Axialkraft einleiten.",
    )
    return sheet.record()


def find_tilts(box: Gearbox) -> list[float]:
    """Return for each stage the angle between its shafts in the plane of action, in the worse direction of rotation."""
    tilts = {(pair, direction): 0.0 for pair in box.train.pairs for direction in DIRECTIONS}
    for rotor, direction in product(box.rotors, DIRECTIONS):
        loads, beam = _bent(box.train, rotor, direction)
        for mounted in rotor.axle.gears:
            load, width = next(load for load in loads if load.name == mounted.name), mounted.pair.face_width
            start, end = (complex(*beam.displacement(load.z + way * width / 2)) for way in (-1, 1))
            force = complex(*load.force[:2])
            tilts[mounted.pair, direction] += ((end - start) / force).real * abs(force) / width
    return [math.degrees(max(abs(tilts[pair, direction]) for direction in DIRECTIONS)) for pair in box.train.pairs]


def tilts_its_bearings(train: Train, rotor: Rotor) -> bool:
    """Tell, far sooner than the proof, whether a shaft plainly bends too much for its bearings."""
    return any(
        _bent(train, rotor, direction)[1].slope(support.z) > _PLAINLY * slope_limit(journal.bearings.radial)
        for direction in DIRECTIONS
        for support, journal in zip(_supports(train, rotor), rotor.axle.journals, strict=True)
    )


def prove_rotor(train: Train, rotor: Rotor) -> dict[str, Record]:
    """Return the proofs of a shaft and of all on it but the teeth, by their names in the gearbox's proof."""
    duty, axle = train.duty, rotor.axle
    proofs = {f"{axle.name}_shaft": _prove_both_ways(train, rotor)}
    joint = Joint(duty, duty.torque(axle.ratio), axle.material, duty.spec.gear_material)
    proofs |= {f"{m.name}_key": prove_hub(joint, m.hub, f"{m.name}_key") for m in axle.gears if m.hub}
    if rotor.end:
        name = f"{axle.name}_end_key"
        proofs[name] = prove_hub(joint._replace(hub_steel=duty.spec.coupling_material), rotor.end, name)
    for support in rotor.supports:
        loads, name = support.journal.loads, f"{axle.name}_{support.role}"
        proofs |= prove_bearings(duty, loads, support.journal.bearings)
        proofs[f"{name}_ring"] = prove_retaining_ring(
            ring=shaft_ring(support.journal.bearings.radial.bore),
            thrust=support.ring_thrust,
            groove_material=axle.material,
            chamfer=0 if support.washer else support.journal.bearings.outermost.chamfer,
            given=duty.spec.given_for(f"{name}_ring"),
        )
        thrust = duty.peak * loads.axial
        proofs[f"{name}_cover"] = prove_cover_bolts(
            support.cover, thrust=thrust, given=duty.spec.given_for(f"{name}_cover")
        )
        if seal := support.cover.seal:
            name = f"{axle.name}_seal"
            proofs[name] = prove_shaft_seal(seal, speed=loads.speed, given=duty.spec.given_for(name))
    return proofs


def _supports(train: Train, rotor: Rotor) -> list[Support]:
    return [
        Support(j.loads.role, train.support(j.side, j.bearings) - rotor.plan.start, j.loads.role == "locating")
        for j in rotor.axle.journals
    ]


def _loads(train: Train, rotor: Rotor, direction: int) -> list[Load]:
    loads = train.loads(rotor.axle, direction, rotor.plan.start)
    if rotor.end:
        loads.append(Load("coupling", rotor.description.middle("end"), torque=-sum(load.moment[2] for load in loads)))
    return loads


@lru_cache(maxsize=6)
def _bent(train: Train, rotor: Rotor, direction: int) -> tuple[list[Load], Beam]:
    loads = _loads(train, rotor, direction)
    return loads, solve_beam(rotor.description, _supports(train, rotor), loads)


def _prove_both_ways(train: Train, rotor: Rotor) -> Record:
    """The record is that of the worse direction of rotation, with one check for all of the other."""
    duty, axle, spec = train.duty, rotor.axle, train.duty.spec
    limits = {mounted.name: mesh_limits(mounted.pair) for mounted in axle.gears}
    places = [load.z for load in _loads(train, rotor, 1) if load.moment[2]]
    masses = [PointMass(mounted.y - rotor.plan.start, train.gear_mass(mounted)) for mounted in axle.gears]
    conditions: dict[str, Any] = {
        "peak_factor": duty.peak,
        "fatigue_safety": spec.shaft_safety,
        "yield_safety": spec.shaft_safety,
        "deflection_limits": {name: deflection for name, (deflection, _) in limits.items()},
        "slope_limits": {name: slope for name, (_, slope) in limits.items()}
        | {journal.loads.role: slope_limit(journal.bearings.radial) for journal in axle.journals},
        "twist_limit_deg_m": 1000 * spec.max_twist_deg / (max(places) - min(places)),
        "speed": duty.speed(axle.ratio),
        "masses": masses,
        "given": duty.spec.given_for(f"{axle.name}_shaft"),
    }
    supports = _supports(train, rotor)
    both = (prove_shaft(rotor.description, supports, _loads(train, rotor, way), **conditions) for way in DIRECTIONS)
    other, worse = sorted(both, key=lambda proof: (len(proof.failures), -proof["S_fatigue_min"]))
    sheet = new_sheet("Opposite direction of rotation", "Gegendrehrichtung", standard=worse.standard)
    sheet.solved("the same proof with the torque reversed", u_reverse=other.utilisation)
    sheet.at_most("all_checks", "u_reverse", 1)
    en, de = max(other.all_checks().values(), key=lambda check: check.utilisation).name
    sheet.note(f"The tightest check in this direction: {en}.", f"Knappster Nachweis in dieser Drehrichtung: {de}.")
    sheet.note(
        "Each bearing is proven for the direction that is worse for it.",
        "Jedes Lager ist für die Drehrichtung nachgewiesen, die für dieses Lager ungünstiger ist.",
    )
    return replace(worse, title=SHAFT_NAMES[axle.name], children={**worse.children, "reverse": sheet.record()})


def prove_housing(box: Gearbox) -> Record:
    train, housing, duty = box.train, box.housing, box.train.duty
    sheet = new_sheet("Housing", "Gehäuse", duty.spec.given_for("housing"))
    sheet.inputs(
        wall=housing.wall, h_axis=housing.shaft_height, breadth=sum(housing.faces.values()), m_housing=housing.mass
    )
    sheet.inputs(length=housing.right - housing.left + 2 * (housing.wall + housing.flange_width))
    sheet.inputs(height=housing.shaft_height + housing.roof_radii[1] + housing.wall)
    sheet.inputs(oil=housing.oil_litres, z_oil=housing.oil_level)
    sheet.inputs(h_dip=housing.oil_level + min(pair.wheel.tip_diameter for pair in train.pairs) / 2)
    check_eye_bolts(sheet, box.eye, box.lifted_mass)
    for room in box.rooms:
        space = new_sheet(f"Room: {room.name.en}", f"Platz: {room.name.de}", standard="layout")
        space.inputs(room=room.there, room_needed=room.needed)
        space.at_least("room", "room", "room_needed", room.name)
        sheet.attach(room.id, space.record())
    for name, proof in _prove_screws(box).items():
        sheet.attach(name, proof)
    sheet.note(
        "The castings are proportioned by foundry practice; their stresses and their give are not proven.",
        "Die Gussteile sind nach Erfahrung bemessen; ihre Spannungen und Verformungen sind nicht nachgewiesen.",
    )
    if housing.splashes:
        sheet.note(
            "The wheels dip into the oil and throw it to the bearings.",
            "Die Räder tauchen ins Öl und schleudern es zu den Lagern.",
        )
    else:
        sheet.note(
            "The teeth are too slow to throw oil, so the level reaches the rolling elements of every bearing.",
            "Die Räder sind zu langsam, um Öl zu schleudern; der Ölstand erreicht daher die Wälzkörper aller Lager.",
        )
    return sheet.record()


def _prove_screws(box: Gearbox) -> dict[str, Record]:
    """Under the peak torque: a bearing lifts the hood, thrusts turn it on the tub, and the torques tip the whole."""
    train, housing, duty = box.train, box.housing, box.train.duty
    lift = duty.peak * max(journal.lift for axle in train.axles for journal in axle.journals)
    reach, rim = max(boss.reach for row in housing.bosses.values() for boss in row), housing.edge - train.half_width
    thrusts = [
        train.thrust(axle, axle.gears[0]) * pair.centre_distance
        for axle, pair in zip(train.axles, train.pairs, strict=False)
    ]
    ends = 4 * train.half_width * (housing.wall + housing.flange_width)
    torques = duty.spec.application_factor * (duty.torque() + duty.torque(train.ratio))
    cases: dict[str, dict[str, Any]] = {
        "bearing_screws": {
            "bolting": housing.bearing_bolting,
            "points": [(-reach, 0), (reach, 0)],
            "axial": lift,
            "sealing": SEALANT_PRESSURE * 4 * housing.block_margin * rim,
        },
        "flange_bolts": {
            "bolting": housing.flange.bolting,
            "points": housing.flange.bolts,
            "torque": duty.peak * sum(thrusts) / 2,
            "sealing": SEALANT_PRESSURE * ends,
        },
        "foot_screws": {
            "bolting": housing.foot_bolting,
            "points": housing.foot_holes,
            "bending": duty.peak * torques,
            "bending_axis": 90,
        },
    }
    return {
        name: prove_bolt_group(**case, assumptions=PEAK_JOINT, given=duty.spec.given_for("housing", name))
        for name, case in cases.items()
    }


def prove_oil(box: Gearbox) -> Record:
    train, housing, duty, spec = box.train, box.housing, box.train.duty, box.train.duty.spec
    parts: dict[str, RunningMesh | RunningBearing | RunningSeal] = {}
    for number, (pair, axle) in enumerate(zip(train.pairs, train.axles, strict=False), 1):
        pinion, wheel = (max(gear.tip_diameter / 2 + housing.oil_level, 0) for gear in pair.gears)
        parts[f"stage_{number}"] = RunningMesh(pair, duty.torque(axle.ratio), duty.speed(axle.ratio), (pinion, wheel))
    for rotor in box.rotors:
        for support in rotor.supports:
            loads, nominal = support.journal.loads, 1 / spec.application_factor
            for name, member, radial, axial in loads.shares(support.journal.bearings):
                parts[name] = RunningBearing(member, nominal * radial, nominal * axial, loads.speed)
            if support.cover.seal:
                parts[f"{rotor.axle.name}_seal"] = RunningSeal(support.cover.seal.diameter, loads.speed)
    sump = Sump(
        viscosity_mm2_s=spec.oil_viscosity_mm2_s,
        surface_m2=housing.surface_m2,
        hydraulic_length=4 * housing.sections[0] / housing.perimeter,
        heat_transfer_W_m2K=spec.heat_transfer_W_m2K,
        ambient_C=spec.ambient_temperature_C,
        limit_C=spec.max_oil_temperature_C,
    )
    cooling = spec.chosen.cooling_kW
    return prove_sump_temperature(
        sump, parts, power=spec.power_kW, cooling=cooling, given=duty.spec.given_for("losses")
    )
