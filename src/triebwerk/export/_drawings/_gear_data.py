"""The data tables of gears (DIN 3966) and sprockets, from their descriptions and from the proof."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from triebwerk.cad.drawing import Toothing
from triebwerk.cad.part import Part
from triebwerk.calc.bevel_gears import BevelBlank
from triebwerk.calc.chains import Sprocket, sprocket_geometry
from triebwerk.calc.gears import Gear
from triebwerk.calc.record import Record
from triebwerk.calc.shafts import Shaft
from triebwerk.text import Language, Text, decimal, phrase

Row = tuple[Text, str, float | Text]

_TEETH, _MATE = Text("Number of teeth", "Zähnezahl"), Text("Teeth of the mate", "Zähnezahl des Gegenrads")
_SHIFT, _ROOT = (
    Text("Profile shift coefficient", "Profilverschiebungsfaktor"),
    Text("Root diameter", "Fußkreisdurchmesser"),
)
_PITCH, _ANGLE = Text("Reference diameter", "Teilkreisdurchmesser"), Text("Pressure angle", "Eingriffswinkel")
_CASE_DEPTHS = (0.15, 0.25)  # in modules
_TREATMENTS = {
    "Eh": Text("case-hardened, at least {} HV", "einsatzgehärtet, mind. {} HV"),
    "IF": Text("induction-hardened, at least {} HV", "induktionsgehärtet, mind. {} HV"),
    "NT": Text("nitrided, at least {} HV", "nitriert, mind. {} HV"),
    "V": Text("quenched and tempered, at least {} HB", "vergütet, mind. {} HB"),
}


@dataclass(frozen=True)
class Member:
    """One gear of a proven pair."""

    record: Record
    side: int

    def __getitem__(self, symbol: str) -> float:
        return self.record.pair(symbol)[self.side]


def member_with_tip(proof: Record, tip_diameter: float) -> Member | None:
    pairs = (record for _, record in proof.walk() if "da" in record and "Wk" in record and "Q" in record)
    members = (Member(record, side) for record in pairs for side in (0, 1))
    return next((member for member in members if abs(member["da"] - tip_diameter) < 0.01), None)


def gear_tables(part: Part, proof: Record, language: Language) -> Iterator[tuple[str, list[list[str]]]]:
    """Yield the title and the rows of a table for each set of teeth on a part."""
    found: list[tuple[Text, list[Row]]] = []
    gears, shaft = [gear for gear in part.descriptions if isinstance(gear, Gear)], part.described_by(Shaft)
    tips = [step.tip_diameter for step in shaft.steps if step.tip_diameter] if shaft else []
    for tip in tips or [gear.tip_diameter for gear in gears]:
        gear = next((gear for gear in gears if abs(gear.tip_diameter - tip) < 0.01), None)
        found.append((Text("Cylindrical gear", "Stirnrad"), list(_cylindrical(gear, member_with_tip(proof, tip)))))
    if blank := part.described_by(BevelBlank):
        found.append((Text("Straight bevel gear", "Geradzahn-Kegelrad"), list(_bevel(blank, proof))))
    if wheel := part.described_by(Sprocket):
        found.append((Text("Sprocket", "Kettenrad"), list(_sprocket(wheel))))
    if toothing := part.described_by(Toothing):
        found.append((toothing.title, list(_toothing(toothing))))
    for title, rows in found:
        cells = [
            [name(language), symbol, value(language) if isinstance(value, Text) else decimal(value, language, 4)]
            for name, symbol, value in rows
        ]
        if rows:
            head = [Text("Quantity", "Größe")(language), "", Text("Value", "Wert")(language)]
            yield title(language), [head, *([n, s, v.replace("-0", "−0")] for n, s, v in cells)]


def _cylindrical(gear: Gear | None, member: Member | None) -> Iterator[Row]:
    if gear:
        figures = gear.module, gear.teeth, gear.rack.pressure_angle, gear.helix_angle, gear.shift
        diameters, span = (
            (gear.reference_diameter, gear.root_diameter),
            (gear.span_teeth, gear.span(), *gear.allowances),
        )
        rack = gear.rack.addendum, gear.rack.dedendum, gear.rack.root_radius
    elif member:
        figures = member["mn"], round(member["z"]), member["alpha_n"], member["beta"], member["x"]
        diameters, span = (
            (member["d"], member["df"]),
            (round(member["k"]), member["Wk"], member["Asne"], member["Asni"]),
        )
        rack = member["haP"], member["hfP"], member["rho_fP"]
    else:
        return
    module, teeth, pressure_angle, helix_angle, shift = figures
    yield Text("Normal module", "Normalmodul"), "mn", module
    yield _TEETH, "z", teeth
    yield _ANGLE, "αn", _degrees(pressure_angle)
    yield Text("Basic rack", "Bezugsprofil"), "haP / hfP / ρfP", phrase("{} / {} / {} · mn", "{} / {} / {} · mn", *rack)
    yield Text("Helix angle", "Schrägungswinkel"), "β", _degrees(helix_angle)
    if gear and helix_angle:
        hand = Text("right", "rechtssteigend") if gear.hand == "right" else Text("left", "linkssteigend")
        yield Text("Hand of helix", "Flankenrichtung"), "", hand
    if gear:
        yield Text("Face width", "Zahnbreite"), "b", round(gear.face_width, 2)
    yield _SHIFT, "x", shift
    yield _PITCH, "d", round(diameters[0], 3)
    yield _ROOT, "df", round(diameters[1], 2)
    count, length, upper, lower = span
    yield Text("Thickness allowances", "Zahndickenabmaße"), "Asne / Asni", phrase("{} / {}", "{} / {}", upper, lower)
    yield Text("Teeth spanned", "Messzähnezahl"), "k", count
    tolerance = (upper - lower) / 2 * math.cos(math.radians(pressure_angle))
    yield Text("Span measurement", "Zahnweite"), "Wk", phrase("{} ± {}", "{} ± {}", length, tolerance)
    if member:
        yield Text("Centre distance", "Achsabstand"), "a", round(member["a"], 3)
        yield from _rated(member, "ISO 1328-1", module)


def _bevel(blank: BevelBlank, proof: Record) -> Iterator[Row]:
    gear = blank.gear
    yield Text("Outer transverse module", "Äußerer Stirnmodul"), "met", gear.module
    yield _TEETH, "z", gear.teeth
    yield _ANGLE, "α", _degrees(gear.pressure_angle)
    yield _SHIFT, "x", gear.profile_shift
    yield Text("Outer pitch diameter", "Äußerer Teilkreisdurchmesser"), "de", round(gear.pitch_diameter, 3)
    yield Text("Pitch angle", "Teilkegelwinkel"), "δ", _degrees(gear.pitch_angle)
    yield Text("Face angle", "Kopfkegelwinkel"), "δa", _degrees(gear.pitch_angle + gear.addendum_angle)
    root_angle = gear.pitch_angle - math.degrees(math.atan(gear.dedendum / gear.cone_distance))
    yield Text("Root angle", "Fußkegelwinkel"), "δf", _degrees(root_angle)
    yield Text("Back and front cone angle", "Rücken- und Innenkegelwinkel"), "δv", _degrees(90 - gear.pitch_angle)
    yield Text("Outer cone distance", "Äußere Teilkegellänge"), "Re", round(gear.cone_distance, 3)
    yield Text("Face width", "Zahnbreite"), "b", round(gear.face_width, 2)
    depths = phrase("{} / {}", "{} / {}", gear.addendum, gear.dedendum)
    yield Text("Addendum / dedendum", "Zahnkopf- / Zahnfußhöhe"), "hae / hfe", depths
    yield Text("Outer tooth thickness, arc", "Äußere Zahndicke, Bogen"), "se", round(gear.tooth_thickness, 3)
    yield Text("Mounting distance", "Einbaumaß"), "tB", round(blank.mounting_distance, 3)
    for _, record in proof.walk():
        if "Sigma" in record and "Q" in record and gear.teeth in record.pair("z"):
            member = Member(record, record.pair("z").index(gear.teeth))
            if abs(member["delta"] - gear.pitch_angle) < 0.01:
                yield Text("Shaft angle", "Achsenwinkel"), "Σ", _degrees(member["Sigma"])
                yield Text("Backlash of the pair", "Drehflankenspiel des Paars"), "jet", round(member["j_et"], 3)
                yield from _rated(member, "ISO 17485", gear.module)
                return


def _rated(member: Member, standard: str, module: float) -> Iterator[Row]:
    """What the proof presumes of the flanks."""
    yield _MATE, "z", member.record.pair("z")[1 - member.side]
    yield Text("Accuracy grade", "Verzahnungsqualität"), standard, member["Q"]
    yield Text("Roughness of the flanks", "Rauheit der Flanken"), "Rz", phrase("{} µm", "{} µm", member["Rz_flank"])
    codes = re.findall(r"\((\w+)\)", member.record.values["sigma_Hlim"].source)
    if len(codes) == 2 and (treatment := _TREATMENTS.get(codes[member.side])):
        bare = Text(*(words.split(",")[0] for words in treatment))
        hardened = phrase(*treatment, member["HB"]) if "HB" in member.record else bare
        yield Text("Heat treatment", "Wärmebehandlung"), "ISO 6336-5 MQ", hardened
        if codes[member.side] == "Eh":
            depths = (round(share * module + 0.049, 1) for share in _CASE_DEPTHS)
            yield Text("Case depth", "Einsatzhärtungstiefe"), "CHD", phrase("{} to {}", "{} bis {}", *depths)


def _sprocket(wheel: Sprocket) -> Iterator[Row]:
    sizes, chain = sprocket_geometry(wheel.chain, wheel.teeth), f"ISO 606 – {wheel.chain.designation}"
    yield Text("Chain", "Kette"), "", Text(chain, chain)
    yield Text("Pitch", "Teilung"), "p", sizes["p"]
    yield _TEETH, "z", wheel.teeth
    yield _PITCH, "d", round(sizes["d"], 2)
    yield _ROOT, "df", round(sizes["d_f"], 2)
    yield Text("Roller seating radius", "Rollenbettradius"), "ri", round(sizes["r_i"], 2)
    yield Text("Roller seating angle", "Rollenbettwinkel"), "α", _degrees(sizes["alpha"])
    yield Text("Tooth flank radius", "Zahnflankenradius"), "re", round(sizes["r_e"], 2)
    relief = phrase("{} × {}", "{} × {}", round(sizes["b_a"], 1), round(sizes["h_x"], 1))
    yield Text("Side relief", "Abfasung"), "ba × hx", relief
    across = sizes["d"] * (math.cos(math.pi / 2 / wheel.teeth) if wheel.teeth % 2 else 1) + sizes["d_R"]
    pins = phrase("{} over Ø{}", "{} über Ø{}", round(across, 2), sizes["d_R"])
    yield Text("Measurement over pins", "Prüfmaß über Stifte"), "MR", pins


def _toothing(toothing: Toothing) -> Iterator[Row]:
    yield Text("Number of gaps", "Zahl der Lücken"), "z", toothing.count
    yield Text("Angular pitch", "Teilungswinkel"), "τ", _degrees(360 / toothing.count)
    yield from ((name, symbol, v if isinstance(v, Text) else round(v, 3)) for name, symbol, v in toothing.data)


def _degrees(angle: float) -> Text:
    return phrase("{}°", "{}°", angle)
