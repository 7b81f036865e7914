"""Sizes the frame: beams under glass and snow, drive girder, joints, and the room that the roof takes."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

from triebwerk._errors import InputError
from triebwerk.calc._machines import STEEL_KG_MM3, round_up
from triebwerk.calc.bolts import prove_bolt_group
from triebwerk.calc.drives import GRAVITY
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.sections import Section, prove_bar, prove_hole_pressure
from triebwerk.calc.welds import ButtRectangle, WeldFatigue, WeldLoad, prove_weld
from triebwerk.machines.roof._chains import FLOOR_CLEARANCE
from triebwerk.machines.roof._duty import DRIVE_LEVER_X, GIRDER_X, LORRY, SEAL_PRESSED, ZINC_SPRAYED, Duty, new_sheet
from triebwerk.machines.roof._line_shaft import LineShaft
from triebwerk.machines.roof._motor_mount import MotorMount
from triebwerk.machines.roof._segments import TAPE, Frame
from triebwerk.machines.roof._site import Site
from triebwerk.machines.roof._travel import RACK_FLAT, WHEEL_RADIUS, WHEEL_TIP, Travel
from triebwerk.standards.stock import HollowSection, hollow_sections
from triebwerk.text import Text

_DRIP_EDGE = 60.0
_LEAST_SLOPE, _LEAST_FALL = 0.5, 0.25  # per cent: as built, and where the sag has taken its share
_GLAZING_BAR = 0.03  # N/mm
_JOINT_BOLTS = ("M12", "M16", "M20")
_Option = TypeVar("_Option")


def widths(duty: Duty, line: LineShaft) -> tuple[float, float]:
    """Return the frame's width, which with all that is welded to it fits the lorry, and the y of the racks."""
    lever = line.chains.lever
    reach = round_up(max(line.reach, lever.offset + lever.half_width, WHEEL_RADIUS + WHEEL_TIP - 20) + 10, 5)
    width = min(duty.spec.width_mm - 2 * _DRIP_EDGE, LORRY[0] - 2 * reach)
    return width, width / 2 + reach + RACK_FLAT[0] / 2


def size_frame(
    duty: Duty, line: LineShaft, mount: MotorMount, travel: Travel, forces: Record, lift: float
) -> Proven[Frame]:
    """Find the lightest sections under the lever's `forces`."""
    chosen, height = duty.spec.chosen, line.chains.girder_height
    sections = _options("frame_section_mm", chosen.frame_section_mm, lambda s: s.height >= 120 and 80 <= s.width <= 100)
    girders = _options("girder_section_mm", chosen.girder_section_mm, lambda s: s.width == height)
    draft = Frame(
        duty, line, mount, travel, widths(duty, line)[0], sections[0], girders[0], _JOINT_BOLTS[0], _LEAST_SLOPE
    )

    def girder(section: HollowSection) -> Proven[Frame]:
        frame = replace(draft, girder=section)
        return Proven(frame, _prove_girder(frame, forces))

    held = _lightest(girders, girder)

    def beams(section: HollowSection) -> Proven[Frame]:
        joint = best_layout(
            "joint bolt",
            _JOINT_BOLTS,
            lambda size: _prove_joint(replace(held.layout, section=section, joint_size=size), forces),
            pinned=chosen.joint_bolts,
        )
        frame = _sloped(joint.layout, lift)
        records = {"frame": _prove_beams(frame, forces, lift), "girder": held.proof, "joint": joint.proof}
        return Proven(
            frame, group(Text("Frame", "Rahmen"), **records, wind=_prove_wind(frame), room=_prove_room(frame, lift))
        )

    stiff = [s for s in sections if s.second_moments[0] >= _least_stiffness(draft)]
    return _lightest(stiff or sections[-1:], beams)


def channel(frame: Frame) -> tuple[float, float]:
    """Return the room beside the frame that is kept free for the levers."""
    lever = frame.lever
    return frame.duty.spec.chosen.channel_mm or (round_up(lever.offset + lever.half_width, 10), round_up(lever.top, 10))


def glass_mass(duty: Duty) -> float:
    spec = duty.spec
    return spec.glazed_length_mm * spec.width_mm * spec.glass_thickness_mm * spec.glass_density_kg_m3 / 1e9


def _options(
    key: str, pinned: tuple[float, float, float] | None, suits: Callable[[HollowSection], bool]
) -> list[HollowSection]:
    options = sorted(
        (s for s in hollow_sections() if s.height <= 200 and 4 <= s.wall <= 8 and suits(s)), key=lambda s: s.area
    )
    if pinned and HollowSection(*pinned) not in options:
        listed = ", ".join(f"[{s.height:g}, {s.width:g}, {s.wall:g}]" for s in options)
        raise InputError(f"chosen.{key}: this hollow section does not suit. Use one of {listed}.")
    return [HollowSection(*pinned)] if pinned else options


def _lightest(options: Iterable[_Option], prove: Callable[[_Option], Proven[Frame]]) -> Proven[Frame]:
    """Stiffness does not grow steadily with weight, so no option is skipped."""
    failed = []
    for option in options:
        found = prove(option)
        if found.proof.ok:
            return found
        failed.append(found)
    return min(failed, key=lambda found: len(found.proof.failures))


def _sloped(frame: Frame, lift: float) -> Frame:
    """Give the glass the wanted slope, or as much of it as the height allows."""
    spec = frame.duty.spec
    rise = spec.max_height_mm - lift - frame.bar_top(-spec.width_mm / 2) - TAPE - spec.glass_thickness_mm - 1
    allowed = max(math.floor(2000 * rise / spec.width_mm) / 20, _LEAST_SLOPE)
    return replace(frame, slope_percent=spec.chosen.glass_slope_percent or min(spec.wanted_slope_percent, allowed))


def _least_stiffness(frame: Frame) -> float:
    """Return a bound below which a cross beam sags too much under glass and snow alone."""
    duty, span = frame.duty, frame.width - 200
    pressure = (
        glass_mass(duty) * GRAVITY / (duty.spec.glazed_length_mm * duty.spec.width_mm) + duty.spec.snow_kN_m2 / 1000
    )
    return 200 * 5 * pressure * 1.25 * (duty.segment_length / 2 - 200) * span**3 / (384 * duty.steel.youngs_modulus)


def _bar(frame: Frame, section: Section, wall: float, name: Text, path: tuple[str, str], **loads: float) -> Record:
    duty = frame.duty
    record = prove_bar(
        section,
        axial_force=loads.get("axial", 0),
        bending_moment=loads.get("bending", 0),
        lateral_moment=loads.get("lateral", 0),
        shear_force=loads.get("shear", 0),
        torque=loads.get("torque", 0),
        yield_strength=duty.steel.yield_strength_at(wall),
        safety=duty.spec.steel_safety,
        given=duty.spec.given_for(*path),
    )
    return replace(record, title=name)


def _prove_beams(frame: Frame, forces: Record, lift: float) -> Record:
    duty, spec, size, lever = frame.duty, frame.duty.spec, frame.section, frame.lever
    section = Section.hollow(size.width, size.height, size.wall)
    sheet = new_sheet("Frame under glass and snow", "Rahmen unter Glas und Schnee", duty.spec.given_for("frame"))
    sheet.inputs(
        rho_G=spec.glass_density_kg_m3, t_G=spec.glass_thickness_mm, b_G=spec.width_mm, s_k=spec.snow_kN_m2, g=GRAVITY
    )
    sheet.inputs(l_S=duty.segment_length, x_Q=frame.cross_beams[0], b_F=frame.width, b_T=size.width, c_L=lever.offset)
    sheet.inputs(
        E=duty.steel.youngs_modulus,
        I_y=section.second_moments[0],
        q_0=section.area * STEEL_KG_MM3 * GRAVITY + _GLAZING_BAR,
    )
    sheet.inputs(
        F_V=forces["F_V"], F_K=forces["F_K"], F_L1=forces["F_L1"], phi_0=lever.start_angle, h=lift, h_D=SEAL_PRESSED
    )
    sheet.calc("l_Q", "b_F - b_T")
    sheet.calc("e_Q", "c_L + b_T / 2")
    sheet.calc("p_G", "rho_G * t_G * g / 10**9")
    sheet.calc("a_Q", "1.25 * (l_S / 2 - x_Q)")
    sheet.calc("q_G", "p_G * a_Q + q_0")
    sheet.calc("q_S", "q_G + s_k * a_Q / 1000")
    sheet.calc("M_e", "F_V * e_Q")
    sheet.calc("M_Q", "max(q_G * l_Q**2 / 8 + M_e, q_S * l_Q**2 / 8)")
    sheet.calc("f_G", "(5 * q_G * l_Q**2 / 48 + M_e) * l_Q**2 / (8 * E * I_y)")
    sheet.calc("f_S", "5 * q_S * l_Q**4 / (384 * E * I_y)")
    sheet.calc("f_G_zul", "l_Q / 300")
    sheet.calc("f_S_zul", "l_Q / 200")
    sheet.at_most("sag_under_glass", "f_G", "f_G_zul")
    sheet.at_most("sag_under_snow", "f_S", "f_S_zul")
    sheet.inputs(i_G=frame.slope_percent)
    sheet.calc("i_min", "i_G - 100 * q_G * l_Q**3 / (24 * E * I_y)")
    sheet.at_least("drainage", "i_min", _LEAST_FALL)

    # The seal hangs from an end beam, which sags on the overhanging side beams, which the middle beam lets tilt.
    sheet.calc("q_E", "p_G * (l_S / 4 + x_Q / 2) + q_0")
    sheet.calc("f_E", "q_E * l_Q * (5 * l_Q**3 / 384 + (l_S / 2)**3 / 6) / (E * I_y)")
    sheet.calc("f_T", "(q_G * l_Q**2 / 12 + M_e) * l_Q * e_Q / (2 * E * I_y)")
    sheet.calc("c_D", "h - h_D - f_E - f_T")
    sheet.at_least("seal_lifts_off", "c_D", 1)

    chain = frame.line.chains.axis[1] - frame.line.chains.radius
    sheet.inputs(
        e_K=abs(chain - (frame.underside + frame.top) / 2), G_A=_drive_weight(frame), l_A=DRIVE_LEVER_X - GIRDER_X
    )
    sheet.calc("M_L", "max(F_V * l_S / 4, F_K * e_K + G_A * l_A / 2)")
    sheet.calc("M_Lz", "F_L1 * cos(phi_0) * e_Q / 2")
    sheet.calc("T_L", "F_L1 * sin(phi_0) * e_Q")
    sheet.calc("F_B", "F_L1 * (c_L + b_T) / b_T")
    shear, joint = sheet["q_S"] * sheet["l_Q"] / 2, WeldLoad(bending_x=sheet["M_e"], shear_y=sheet["F_V"])
    cross, side = Text("Middle cross beam", "Mittlerer Querträger"), Text("Side beam", "Längsträger")
    loads = {"axial": -sheet["F_K"], "bending": sheet["M_L"], "lateral": sheet["M_Lz"], "torque": sheet["T_L"]}
    children = {
        "cross_beam": _bar(
            frame, section, size.wall, cross, ("frame", "cross_beam"), bending=sheet["M_Q"], shear=shear
        ),
        "side_beam": _bar(frame, section, size.wall, side, ("frame", "side_beam"), shear=sheet["F_V"], **loads),
        "cross_weld": prove_weld(
            figure=ButtRectangle(size.width, size.height, size.wall),
            load=joint,
            material=duty.steel,
            fatigue=WeldFatigue(joint, duty.lifts),
            given=duty.spec.given_for("frame", "cross_weld"),
        ),
        "bush_in_wall": prove_hole_pressure(
            diameter=lever.bush,
            thickness=size.wall,
            force=sheet["F_B"],
            allowable_pressure=duty.steel.yield_strength_at(size.wall) / spec.steel_safety,
            given=duty.spec.given_for("frame", "bush_in_wall"),
        ),
    }
    for name, record in children.items():
        sheet.attach(name, record)
    sheet.note(
        "Cross beams are simply supported. Under snow the lowered roof stands on its rests and not on the levers.",
        "Die Querträger sind gelenkig gelagert. Unter Schnee steht das Dach auf den Auflagern, nicht auf den Hebeln.",
    )
    sheet.note(
        "Not covered: the glass and its bonding, drifts, ice, people on the roof, side wind, "
        "and the guides, brackets, curb, rails and anchors.",
        "Nicht erfasst: Glas und Verklebung, Verwehungen, Eis, Personen, Seitenwind "
        "sowie Führungen, Konsolen, Aufkantung, Schienen und Anker.",
    )
    return sheet.record()


def _drive_weight(frame: Frame) -> float:
    girder = frame.girder.area * frame.width * STEEL_KG_MM3
    return (girder + frame.line.mass(frame.width) + frame.mount.motor.mass + frame.mount.sprocket.mass) * GRAVITY


def _prove_girder(frame: Frame, forces: Record) -> Record:
    duty, size, chains = frame.duty, frame.girder, frame.line.chains
    section = Section.hollow(size.height, size.width, size.wall)
    sheet = new_sheet("Drive girder", "Antriebsträger", duty.spec.given_for("girder"))
    sheet.inputs(
        F_K=forces["F_K"], r_K=chains.radius, c_L=frame.lever.offset, G_A=_drive_weight(frame), l_Q=frame.width
    )
    sheet.inputs(E=duty.steel.youngs_modulus, I_y=section.second_moments[0], c_0=FLOOR_CLEARANCE)
    sheet.inputs(
        q_0=size.area * STEEL_KG_MM3 * GRAVITY, G_M=frame.mount.motor.mass * GRAVITY, l_M=frame.motor_x - GIRDER_X
    )
    sheet.calc("F_A", "G_M + (G_A - G_M - q_0 * l_Q) / 2")
    sheet.calc("M_Q", "q_0 * l_Q**2 / 8 + F_A * l_Q / 4")
    sheet.calc("M_Lz", "F_K * (c_L + 50)")
    sheet.calc("T_L", "F_K * r_K + G_M * l_M / 2")
    sheet.calc("f_G", "(5 * q_0 * l_Q / 8 + F_A) * l_Q**3 / (48 * E * I_y)")
    sheet.calc("f_G_zul", "min(l_Q / 300, c_0 - 5)")
    sheet.at_most("sag", "f_G", "f_G_zul")
    loads = {"bending": sheet["M_Q"], "lateral": sheet["M_Lz"], "torque": sheet["T_L"], "shear": sheet["G_A"] / 2}
    sheet.attach(
        "strength",
        _bar(frame, section, size.wall, Text("Drive girder", "Antriebsträger"), ("girder", "strength"), **loads),
    )
    sheet.note(
        "The motor and half of the line shaft act in the middle. The girder carries the line shaft's torque back.",
        "Der Motor und die halbe Hubwelle wirken in der Mitte. Der Träger leitet das Moment der Hubwelle zurück.",
    )
    return sheet.record()


def _prove_joint(frame: Frame, forces: Record) -> Proven[Frame]:
    duty, holes, bolting = frame.duty, frame.joint_holes, frame.joint
    bolts = prove_bolt_group(
        bolting,
        holes,
        shear=forces["F_V"] / 2,
        bending=forces["F_V"] * duty.segment_length / 4,
        tilting_edge=((0, frame.underside), (1, frame.underside)),
        assumptions=ZINC_SPRAYED,
        given=duty.spec.given_for("joint", "bolts"),
    )
    arm = frame.inner - holes[0][0]
    ear = Section.rectangle(min(frame.section.height / 2, bolting.edge_distance + 2 * arm), bolting.clamped[0])
    name = Text("Joint plate", "Stoßplatte")
    plate = _bar(
        frame, ear, bolting.clamped[0], name, ("joint", "plate"), bending=bolts["FA_max"] * arm, shear=bolts["FA_max"]
    )
    return Proven(
        frame,
        group(
            Text("Joint between segments, where a lever does not carry", "Segmentstoß bei Ausfall eines Hebels"),
            bolts=bolts,
            plate=plate,
        ),
    )


def _prove_wind(frame: Frame) -> Record:
    duty, spec = frame.duty, frame.duty.spec
    sheet = new_sheet(
        "Wind on the closed, lowered roof", "Wind am geschlossenen, abgesenkten Dach", duty.spec.given_for("wind")
    )
    sheet.inputs(w_k=spec.wind_suction_kN_m2, l_G=spec.glazed_length_mm, b_G=spec.width_mm, g=GRAVITY)
    sheet.solved("from the dimensions", m_G=glass_mass(duty), m_S=duty.segments * frame.glazed_segment().mass)
    sheet.cite("EN 1990, table A1.2(A)")
    sheet.calc("F_wd", "1.5 * w_k * l_G * b_G / 1000")
    sheet.calc("G_d", "0.9 * (m_G + m_S) * g")
    sheet.at_most("uplift", "F_wd", "G_d")
    sheet.note(
        "Only its weight holds the roof down. Suction is even; edge zones and an open roof are not covered.",
        "Nur sein Gewicht hält das Dach nieder. Der Sog ist gleichmäßig; Randzonen und offenes Dach fehlen.",
    )
    return sheet.record()


def _prove_room(frame: Frame, lift: float) -> Record:
    duty, spec, lever, chains = frame.duty, frame.duty.spec, frame.lever, frame.line.chains
    sheet = new_sheet("Height, channel and transport", "Bauhöhe, Kanal und Transport", duty.spec.given_for("room"))
    glass = frame.bar_top(spec.width_mm / 2) + (TAPE + spec.glass_thickness_mm) * math.hypot(1, frame.slope)
    drives = max(chains.axis[1] + max(chains.sweep, frame.mount.height / 2), frame.top + frame.travel.top)
    rack, (width, height) = Site(frame, lift).rack_window[1] + RACK_FLAT[1], channel(frame)
    sheet.inputs(h=lift, H_zul=spec.max_height_mm, b_K=width, h_K=height)
    sheet.solved(
        "from the dimensions", H_G=glass, H_A=drives, H_R=rack, b_L=lever.offset + lever.half_width, h_L=lever.top
    )
    sheet.solved("from the dimensions", b_S=max(2 * frame.line_blocks[-1] + frame.line.block.width, spec.width_mm))
    sheet.solved("from the dimensions", c_B=lever.upper_height - lever.bush / 2 - frame.underside)
    sheet.calc("H", "max(H_G + h, H_A + h, H_R)")
    sheet.at_most("height", "H", "H_zul")
    sheet.at_most("channel_width", "b_L", "b_K")
    sheet.at_most("channel_height", "h_L", "h_K")
    sheet.at_most("segment_width", "b_S", LORRY[0])
    sheet.at_least("bush_in_beam", "c_B", frame.section.corner_radius)
    return sheet.record()
