"""The line shaft: a middle and two end shafts in pillow blocks, joined by flanged tubes.

Each shaft is plain and carries a stack of parts between two retaining rings. An end shaft's stack begins outside.
"""

import math
from dataclasses import dataclass, replace

from triebwerk._errors import RangeError
from triebwerk.calc._machines import STEEL_KG_MM3, round_up
from triebwerk.calc._pillow_blocks import prove_pillow_block
from triebwerk.calc.bolts import Bolting, prove_bolt_group
from triebwerk.calc.chains import Sprocket, prove_sprocket, sprocket_geometry
from triebwerk.calc.outline import Corner, Point, polar, revolved_volume
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.seating import KeyedHub, ring_allowance, size_hub
from triebwerk.calc.sections import Section, prove_bar, prove_hole_pressure, prove_sag
from triebwerk.calc.shafts import Keyway, Load, Shaft, Support, prove_shaft
from triebwerk.calc.welds import ButtRound, WeldFatigue, WeldLoad, prove_weld
from triebwerk.machines.roof._chains import RATIO, Chains
from triebwerk.machines.roof._duty import FLANK, HUB_STEEL, PEAK_FACTOR, ZINC_SPRAYED, Duty, new_sheet
from triebwerk.machines.roof._stacks import ringed_shaft, sleeve_mass
from triebwerk.standards._pillow_blocks import PillowBlock, pillow_block, pillow_blocks
from triebwerk.standards.fasteners import thread
from triebwerk.standards.materials import Material, material
from triebwerk.standards.rings import shaft_ring
from triebwerk.standards.stock import Tube, tubes
from triebwerk.text import Text

HOLDER = 6.0  # the arms that hold the chain's last joint on its sprocket
MAX_SAG = 2.0
_CLEAR = 8.0
_FLANGE_BOLTS = ("M10", "M12", "M16", "M20", "M24")


@dataclass(frozen=True)
class Seated:
    """A sprocket with its keys. One that drives both ways along its shaft has two such `hub`s in a row."""

    sprocket: Sprocket
    hub: KeyedHub

    @property
    def back(self) -> float:
        """From the chain's middle plane to the face with the teeth, rounded within the chain's side play."""
        return round(sprocket_geometry(self.sprocket.chain, self.sprocket.teeth)["b_rim"]) / 2

    @property
    def front(self) -> float:
        return self.sprocket.length - self.back

    @property
    def mass(self) -> float:
        wheel, geometry = self.sprocket, sprocket_geometry(self.sprocket.chain, self.sprocket.teeth)
        teeth = (geometry["d"] ** 2 - geometry["d_g"] ** 2) * geometry["b_f"] * wheel.chain.strands
        body = geometry["d_g"] ** 2 * geometry["b_rim"] + wheel.hub_diameter**2 * (wheel.length - geometry["b_rim"])
        return math.pi / 4 * (teeth + body - wheel.bore**2 * wheel.length) * STEEL_KG_MM3


@dataclass(frozen=True)
class Flanges:
    """A keyed hub, whose recess holds the shaft's ring, bolted to the flange of a tube."""

    hub: KeyedHub
    tube: Tube
    size: str

    @property
    def thickness(self) -> float:
        return round_up(thread(self.size).diameter + 2, 2)

    @property
    def bolting(self) -> Bolting:
        return Bolting(self.size, (self.thickness, self.thickness), "S235JR", washers=True)

    @property
    def hub_diameter(self) -> float:
        return math.ceil(max(1.6 * self.hub.diameter, self.recess + 10))

    @property
    def recess(self) -> float:
        return math.ceil(shaft_ring(self.hub.diameter).clearance_diameter + 1)

    @property
    def pitch_circle(self) -> float:
        return round_up(max(self.hub_diameter, self.tube.diameter) + self.bolting.tool_diameter + 2, 5)

    @property
    def holes(self) -> list[Point]:
        return polar(self.pitch_circle / 2, 6)

    @property
    def diameter(self) -> float:
        return self.pitch_circle + 2 * self.bolting.edge_distance

    @property
    def length(self) -> float:
        """Of the hub, up to its flange's face."""
        return self.hub.length + ring_allowance(self.hub.diameter) + 2

    def hub_outline(self) -> list[Corner]:
        bore, boss, rim, back = (
            self.hub.diameter / 2,
            self.hub_diameter / 2,
            self.diameter / 2,
            self.length - self.thickness,
        )
        outside: list[Corner] = [(boss - 3, 0), (boss, 3), (boss, back), (rim, back), (rim, self.length)]
        recess, floor = self.recess / 2, self.hub.length
        return [(bore, 0), *outside, (recess, self.length), (recess, floor), (bore, floor)]

    def tube_outline(self, length: float) -> list[Corner]:
        bore, wall, rim, t = self.tube.bore / 2, self.tube.diameter / 2, self.diameter / 2, self.thickness
        return [
            (bore, 0),
            (rim, 0),
            (rim, t),
            (wall, t),
            (wall, length - t),
            (rim, length - t),
            (rim, length),
            (bore, length),
        ]


@dataclass(frozen=True)
class LineShaft:
    """`small` sits on each end shaft and `large` on the middle one."""

    chains: Chains
    block: PillowBlock
    steel: Material
    small: Seated
    large: Seated
    flanges: Flanges

    @property
    def holder(self) -> float:
        """From a pulling chain's middle plane out to the arm beside it."""
        return math.ceil(self.chains.chain.pin_length / 2 + 1)

    @property
    def outer(self) -> float:
        """From a pulling chain's middle plane to the outer block."""
        return self.holder + HOLDER + _CLEAR + self.block.width / 2

    @property
    def inner(self) -> float:
        """To the inner block, which stands clear of the rail's flank."""
        beside = max(self.small.front + HOLDER + _CLEAR, self.chains.lever.offset - FLANK + 3)
        return math.ceil(beside + self.block.width / 2)

    @property
    def middle(self) -> float:
        """From the stage's middle plane to either of its blocks."""
        return math.ceil(self.large.front + _CLEAR + self.block.width / 2)

    @property
    def reach(self) -> float:
        """From the frame's side to the end of the shaft or of the outer block's foot."""
        beyond = max(self.block.ring_front + ring_allowance(self.block.bore), self.block.width / 2)
        return self.chains.lever.offset + self.outer + beyond

    @property
    def end_chain(self) -> float:
        """Where the chain's middle plane lies along an end shaft's stack."""
        return self.block.ring_front + self.outer

    @property
    def middle_chain(self) -> float:
        return self.flanges.hub.length + self.block.ring_front + self.middle

    def end_shaft(self) -> Shaft:
        hub, flange = self.flanges.hub, self.end_chain + self.inner + self.block.ring_front
        seats = {"sprocket": (self.small.hub, self.end_chain - self.small.back), "flange": (hub, flange)}
        return ringed_shaft(self.steel, self.block.bore, flange + hub.length, **seats)

    def middle_shaft(self) -> Shaft:
        hub, stack = self.flanges.hub, 2 * self.middle_chain
        half, start = self.large.hub, self.middle_chain - self.large.back
        seats = {"first_flange": (hub, 0.0), "first_sprocket": (half, start)}
        seats |= {"second_sprocket": (half, start + half.length), "second_flange": (hub, stack - hub.length)}
        return ringed_shaft(self.steel, self.block.bore, stack, **seats)

    @property
    def tube_start(self) -> float:
        """From the roof's middle to the flange of a tube."""
        return self.middle + self.block.ring_front + self.flanges.length

    def tube_length(self, frame_width: float) -> float:
        end = frame_width / 2 + self.chains.lever.offset - self.inner - self.block.ring_front - self.flanges.length
        return end - self.tube_start

    @property
    def pad(self) -> float:
        """The thickness of the plates that the blocks are screwed to."""
        return round_up(self.screws.engagement, 5)

    @property
    def screws(self) -> Bolting:
        return Bolting(self.block.bolt, (self.block.foot_height,), "EN-GJL-200", tapped="S235JR", washers=True)

    def mass(self, frame_width: float) -> float:
        flanges, block = self.flanges, self.block
        turned = 4 * revolved_volume(flanges.hub_outline())
        turned += 2 * revolved_volume(flanges.tube_outline(self.tube_length(frame_width)))
        shafts = 2 * self.end_shaft().mass + self.middle_shaft().mass
        sleeves = 2 * (self.outer + self.inner + self.middle) - 2 * self.small.hub.length - self.large.sprocket.length
        small = 6 * (block.mass + 2 * self.screws.mass) + 24 * flanges.bolting.mass + sleeve_mass(block.bore, sleeves)
        return turned * STEEL_KG_MM3 + shafts + small + 2 * self.small.mass + self.large.mass


def size_line_shaft(duty: Duty, chains: Chains, pull: float, stage_force: float) -> Proven[LineShaft]:
    """Find the smallest pillow blocks, under the `pull` of each chain and the force of the stage."""
    pinned, least = duty.spec.chosen.line_block, duty.spec.bearing_safety * stage_force / 2
    tube = _size_tube(duty, pull * chains.radius)
    return best_layout(
        "pillow block for the line shaft",
        [block for block in pillow_blocks() if block.bore >= 30 and block.static_rating >= least]
        or [pillow_blocks()[-1]],
        lambda block: _lay_out(duty, chains, tube, pull, stage_force, block),
        pinned=pillow_block(pinned) if pinned else None,
    )


def seat_sprocket(
    duty: Duty, chains: Chains, teeth: int, bore: float, torque: float, steel: Material, name: str
) -> Proven[Seated]:
    """The large sprocket passes `torque` to either side, each through keys of its own."""
    least, halves = Sprocket.on_shaft(chains.chain, teeth, bore), 1 if teeth == chains.teeth else 2
    hub, key = _keyed(duty, bore, math.ceil(least.length / halves), torque, steel, name)
    wheel = Sprocket.on_shaft(chains.chain, teeth, bore, length=halves * hub.length, keys=hub.keys)
    wheel = replace(
        wheel, hub_diameter=min(wheel.hub_diameter, math.floor(sprocket_geometry(chains.chain, teeth)["d_g"]))
    )
    return Proven(
        Seated(wheel, hub),
        group(Text(f"Sprocket, {teeth} teeth", f"Kettenrad, {teeth} Zähne"), key=key, hub=prove_sprocket(wheel)),
    )


def _keyed(
    duty: Duty, bore: float, length: float, torque: float, steel: Material, name: str
) -> tuple[KeyedHub, Record]:
    return size_hub(
        torque=torque,
        diameter=bore,
        least_length=length,
        shaft_material=steel,
        hub_material=HUB_STEEL,
        application_factor=duty.spec.application_factor,
        given=duty.spec.given_for(name, "key"),
    )


def _size_tube(duty: Duty, torque: float) -> Proven[Tube]:
    spec, pinned = duty.spec, duty.spec.chosen.tube_mm

    def prove(tube: Tube) -> Proven[Tube]:
        section, load = Section.tube(tube.diameter, tube.wall), WeldLoad(torque=spec.application_factor * torque)
        sag = prove_sag(
            section, span=spec.width_mm / 2, allowable_sag=MAX_SAG, given=duty.spec.given_for("tube", "sag")
        )
        strength = prove_bar(
            section,
            torque=load.torque,
            bending_moment=sag["M_y"],
            yield_strength=duty.steel.yield_strength_at(tube.wall),
            safety=spec.steel_safety,
            given=duty.spec.given_for("tube", "strength"),
        )
        weld = prove_weld(
            figure=ButtRound(tube.diameter, tube.wall),
            load=load,
            material=duty.steel,
            fatigue=WeldFatigue(load, duty.lifts),
            given=duty.spec.given_for("tube", "weld"),
        )
        return Proven(
            tube, group(Text("Tubes of the line shaft", "Rohre der Hubwelle"), strength=strength, sag=sag, weld=weld)
        )

    least = spec.application_factor * torque * spec.steel_safety * math.sqrt(3) / duty.steel.yield_strength_at(3)
    strong = [t for t in tubes() if 48 < t.diameter < 170 and 4 * t.second_moment / t.diameter >= least]
    return best_layout("tube", sorted(strong, key=lambda t: t.area), prove, pinned=Tube(*pinned) if pinned else None)


def _size_flanges(duty: Duty, hub: KeyedHub, tube: Tube, torque: float) -> Proven[Flanges]:
    peak = duty.spec.application_factor * torque

    def prove(size: str) -> Proven[Flanges]:
        flanges = Flanges(hub, tube, size)
        bolts = prove_bolt_group(
            flanges.bolting,
            flanges.holes,
            torque=peak,
            assumptions=ZINC_SPRAYED,
            given=duty.spec.given_for("flanges", "bolts"),
        )
        holes = prove_hole_pressure(
            diameter=thread(size).diameter,
            thickness=flanges.thickness,
            holes=len(flanges.holes),
            torque=peak,
            pitch_circle=flanges.pitch_circle,
            allowable_pressure=0.25 * duty.steel.tensile_strength,
            given=duty.spec.given_for("flanges", "holes"),
        )
        return Proven(flanges, group(Text("Flanges", "Flansche"), bolts=bolts, holes=holes))

    return best_layout("flange bolt", _FLANGE_BOLTS, prove, pinned=duty.spec.chosen.flange_bolts)


def _lay_out(
    duty: Duty, chains: Chains, tube: Proven[Tube], pull: float, stage_force: float, block: PillowBlock
) -> Proven[LineShaft]:
    steel, bore, torque = material(duty.spec.shaft_material), block.bore, pull * chains.radius
    if bore < 30:
        raise RangeError(f"chosen.line_block: {block.designation} is too small for the flanges. Use UCP206 or larger.")
    small = seat_sprocket(duty, chains, chains.teeth, bore, torque, steel, "pulling_sprocket")
    large = seat_sprocket(duty, chains, RATIO * chains.teeth, bore, torque, steel, "stage_sprocket")
    hub, flange_key = _keyed(duty, bore, round_up(max(1.3 * bore, 60), 5), torque, steel, "flanges")
    flanges = _size_flanges(duty, hub, tube.layout, torque)
    line = LineShaft(chains, block, steel, small.layout, large.layout, flanges.layout)
    life = _life(duty)
    proof = group(
        Text("Line shaft", "Hubwelle"),
        shaft_life=life,
        **_prove_shaft(duty, line, "end_shaft", life["K_N"], pull, torque),
        **_prove_shaft(duty, line, "middle_shaft", life["K_N"], stage_force, torque),
        pulling_sprocket=small.proof,
        stage_sprocket=large.proof,
        flanges=replace(flanges.proof, children={**flanges.proof.children, "key": flange_key}),
        tube=tube.proof,
    )
    return Proven(line, proof)


def _life(duty: Duty) -> Record:
    sheet = new_sheet("Finite life of the line shaft", "Zeitfestigkeit der Hubwelle", duty.spec.given_for("shaft_life"))
    sheet.inputs(N_H=duty.lifts)
    sheet.table("DIN 743-4", N_D=1e6, q_W=8)
    sheet.calc("K_N", "max(N_D / (2 * N_H), 1)**(1 / q_W)")
    sheet.note(
        "The shafts swivel through less than half a turn, so their load swells, once up and once down. For fatigue it "
        "is divided by K_N, with the flatter slope of torsion throughout; the peak load is not.",
        "Die Wellen schwenken um weniger als eine halbe Umdrehung; ihre Last schwillt je Heben und Senken einmal. Für "
        "die Ermüdung ist sie durch K_N geteilt, stets mit der flacheren Neigung für Torsion; die Spitzenlast nicht.",
    )
    return sheet.record()


def _prove_shaft(duty: Duty, line: LineShaft, name: str, gain: float, force: float, torque: float) -> dict[str, Record]:
    """Prove a shaft and its blocks. The sprocket bears on the middle of each half of its hub."""
    spec, at_end = duty.spec, name == "end_shaft"
    shaft, seated = (line.end_shaft(), line.small) if at_end else (line.middle_shaft(), line.large)
    chain = ring_allowance(line.block.bore) + (line.end_chain if at_end else line.middle_chain)
    spans = (line.outer, line.inner) if at_end else (line.middle, line.middle)
    factor, quarter = spec.application_factor / gain, seated.sprocket.length / 4
    first, second = chain - seated.back + quarter, chain - seated.back + 3 * quarter
    share = (second - chain) / (second - first)
    loads = [
        Load("first_half", first, (factor * force * share, 0, 0)),
        Load("second_half", second, (factor * force * (1 - share), 0, 0)),
    ]
    for key in (detail.name for detail in shaft.details if isinstance(detail, Keyway)):
        loads.append(Load(key, shaft.middle(key), torque=factor * (-torque if "flange" in key else torque)))
    strength = prove_shaft(
        shaft,
        [Support("first", chain - spans[0], locating=True), Support("second", chain + spans[1])],
        loads,
        rotating=False,
        peak_factor=PEAK_FACTOR * gain,
        fatigue_safety=spec.steel_safety,
        yield_safety=spec.steel_safety,
        given=duty.spec.given_for(name),
    )
    load, title = (
        force * max(spans) / sum(spans),
        Text("End shaft", "Endwelle") if at_end else Text("Middle shaft", "Mittelwelle"),
    )
    block = prove_pillow_block(
        line.block, radial_load=load, safety=spec.bearing_safety, given=duty.spec.given_for(f"{name}_block")
    )
    return {name: replace(strength, title=title), f"{name}_block": block}
