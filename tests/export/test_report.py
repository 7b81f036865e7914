import math
import re
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import pairwise

import pypdfium2
import pytest
from PIL import Image

import triebwerk
from triebwerk.cad.fasteners import Fastening
from triebwerk.calc.record import Record
from triebwerk.calc.sheet import Sheet, symbol
from triebwerk.design._kinds import bundled_designs, kind_names
from triebwerk.export import _report as report
from triebwerk.export import _wording as wording
from triebwerk.export._bom import count_items
from triebwerk.export._heading import Heading
from triebwerk.export._outputs import Export
from triebwerk.export._report._blocks import Document
from triebwerk.export._report._breaking import width
from triebwerk.export._report._fitting import add_fitting
from triebwerk.export._report._maths import equations
from triebwerk.export._report._proofs import add_proofs
from triebwerk.export._report._symbols import printed
from triebwerk.text import Text

DESIGNS = list(bundled_designs())
MACHINES = [name for name in kind_names() if bundled_designs()[name].parent.name == "assemblies"]
HOSTILE = '=1+1 #x <b> ü $a$ *b* @c \\ "'
CALCULATOR = {
    "π": math.pi,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "abs": abs,
    "ceil": math.ceil,
    "floor": math.floor,
    "inv": lambda angle: math.tan(math.radians(angle)) - math.radians(angle),
    **{name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")},
    **{f"arc{name}": lambda x, name=name: math.degrees(getattr(math, f"a{name}")(x)) for name in ("sin", "cos", "tan")},
}
checked = cache(triebwerk.check)


def typed(row):
    """Return what a checker types into a calculator on reading a German row."""
    keys, closing = [], []
    for node in row:
        match node:
            case str():
                assert "." not in node
                keys.append(re.sub(r"[°\s]", "", node).replace(",", ".").replace("−", "-"))
            case ("sign", sign):
                keys.append({"·": "*", "−": "-", ";": ","}.get(sign, sign))
            case ("symbol", "π", "", "") | ("function", _) | ("bracket", "(" | ")"):
                keys.append(node[1])
            case ("fraction", above, below):
                keys.append(f"(({typed(above)})/({typed(below)}))")
            case ("power", [("function", name)], exponent):
                keys.append(f"(lambda x: {name}(x)**{typed(exponent)})")
            case ("power", base, exponent):
                keys.append(f"{typed(base)}**({typed(exponent)})")
            case ("root", degree, inner):
                keys.append(f"{'cbrt' if degree else 'sqrt'}({typed(inner)})")
            case ("fence", left, inner, _):
                keys.append({"(": "", "|": "abs", "⌈": "ceil", "⌊": "floor"}[left] + f"({typed(inner)})")
            case ("bracket", "|") if closing[-1:] == ["|"]:
                keys.append(")" * bool(closing.pop()))
            case ("bracket", "|"):
                closing.append("|")
                keys.append("abs(")
            case ("bracket", bracket):
                keys.append({"⌈": "ceil(", "⌊": "floor("}.get(bracket, ")"))
            case _:
                assert node[0] in ("break", "unit"), node
    return " ".join(keys)


def steps_of(equation):
    steps = [[]]
    for node in equation:
        steps.append([]) if node == ("sign", "=") else steps[-1].append(node)
    return steps


def shown_equations(design):
    document = Document("de")
    add_proofs(document, design.proof)
    for block in document.blocks:
        if block["kind"] == "formulas":
            yield from (equation for row in block["rows"] for equation in row["equations"])
        elif block["kind"] == "working":
            lines = (line for tier in block["tiers"] for column in tier for line in column)
            yield from (line["equation"] for line in lines if not line["figure"] and not line["given"])


def pages_of(path):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(path)]


def written(design, folder, language="de", assembly=None):
    items = count_items(assembly) if assembly else []
    report.write(Export(design, assembly, items, Heading.of(design, language), folder))
    return pages_of(folder / "report.pdf")


@pytest.mark.parametrize("name", DESIGNS)
def test_the_numbers_shown_give_the_result_shown(name):
    count = 0
    for equation in shown_equations(checked(name)):
        *_, put_in, result = steps = steps_of(equation)
        if result[-2:] == [("sign", "·"), ("power", ["10"], ["6"])] and steps[0][0][1] == "L":
            result = result[:-2]  # a bearing's life, whose unit is a million revolutions
        if len(steps) == 2 or (len(steps) == 3 and re.search(r"'symbol', '[^π]", str(put_in))):
            continue  # a constant, or one symbol that equals another
        shown = eval(typed(result))
        digits = Decimal(f"{shown:.12g}").normalize()
        last_digit = 10.0 ** min(digits.as_tuple().exponent, digits.adjusted() - 3) if shown else 1e-12
        assert eval(typed(put_in), dict(CALCULATOR)) == pytest.approx(shown, abs=last_digit, rel=0), equation
        count += 1
    assert count >= 5


@pytest.mark.parametrize("name", DESIGNS)
def test_every_source_is_a_standard_or_a_known_phrase(name):
    sources = {
        source
        for _, record in checked(name).proof.walk()
        for source in (
            record.standard,
            *(v.source for v in record.values.values()),
            *(c.standard for c in record.checks),
        )
    }
    assert not sorted(filter(wording.unknown_words, sources)), "add these to export/wording/phrases.csv"


def test_an_unknown_phrase_is_noticed():
    assert wording.unknown_words("DIN 743-2:2012, by rule of thumb") == ["by", "rule", "of", "thumb"]
    assert not wording.unknown_words("42CrMo4 at 22 mm, EN 10025-2, table 7")


@pytest.mark.parametrize("name", MACHINES)
def test_every_element_of_a_machine_has_a_german_name(name):
    ids = {id for _, record in checked(name).proof.walk() for id in record.children}
    assert not sorted(id for id in ids if not wording.is_named(id)), "add these to export/wording/names.csv"


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.parametrize("language", ["de", "en"])
def test_no_two_lines_of_a_record_share_a_printed_symbol(name, language):
    for _, record in checked(name).proof.walk():
        seen = {}
        for value in record.values.values():
            listed = value.symbol
            assert seen.setdefault(printed(listed.symbol, listed.unit, language), listed.symbol) == listed.symbol


def new_record(formula, **numbers):
    listed = [symbol(name, "mm", f"new {name}", f"neues {name}") for name in (*numbers, "y")]
    sheet = Sheet(Text("Novelty", "Neuheit"), "DIN 0815", {entry.symbol: entry for entry in listed})
    sheet.inputs(**numbers)
    sheet.calc("y", formula)
    sheet.at_most("new", "y", 1000, Text("brand-new check", "ganz neuer Nachweis"))
    return sheet.record()


def test_a_difference_of_near_numbers_gets_more_digits():
    record = new_record("a - b", a=100.123456789, b=100.1)
    [equation] = equations(record.values["y"], record, "de", 40)
    assert [typed(step) for step in steps_of(equation)[2:]] == ["100.123457 - 100.1", "0.023457"]


def test_a_long_formula_is_broken_within_its_width():
    terms = " + ".join(f"{n} * a / b" for n in range(1, 15))
    record = new_record(f"sqrt(({terms}) / abs({terms} - 5000))**3", a=1.2345, b=6.789)
    [equation] = equations(record.values["y"], record, "de", 25)
    breaks = [-1, *(i for i, node in enumerate(equation) if node == ("break",)), len(equation)]
    assert max(width(equation[start + 1 : end]) for start, end in pairwise(breaks)) <= 25
    assert eval(typed(steps_of(equation)[2]), dict(CALCULATOR)) == pytest.approx(record["y"], rel=1e-4)


def test_a_new_check_appears_without_report_code(tmp_path):
    design = checked("shaft_section")
    proof = Record(Text("All", "Alles"), "", {}, children={"novel": new_record("2 * a", a=3.5)})
    text = " ".join(written(replace(design, proof=proof), tmp_path))
    assert all(words in text for words in ("Neuheit", "neues y", "Ganz neuer Nachweis", "DIN 0815", "3,5"))


@pytest.mark.parametrize("name", [name for name in kind_names() if name not in MACHINES])
def test_every_element_is_typeset_in_both_languages(name, tmp_path):
    german, english = (" ".join(written(checked(name), tmp_path, language)) for language in ("de", "en"))
    assert "Berechnungsbericht" in german and "Calculation report" in english
    assert not re.search(r"\d\.\d+ ?(mm|N|°|%|kg|µm)(?!\w)", german)
    assert not re.search(r"\d,\d+ ?(mm|N|°|%|kg|µm)(?!\w)", english)
    assert not re.search("[äöüß]", english)


def test_title_and_author_stay_text(tmp_path):
    design = triebwerk.check("fit", {"title": HOSTILE, "author": HOSTILE})
    assert written(design, tmp_path)[0].count(HOSTILE) == 3  # header, title, author
    assert pypdfium2.PdfDocument(tmp_path / "report.pdf").get_metadata_dict()["Author"] == HOSTILE


def test_a_forced_build_warns_on_every_page(tmp_path):
    design = triebwerk.check("shaft_section", {"diameter_mm": 20, "outer_diameter_mm": 25})
    result = triebwerk.build(design, tmp_path, only=["report"], force=True)
    pages = pages_of(result.folder / "report.pdf")
    assert not design.verified and len(pages) > 2
    assert all("NICHT NACHGEWIESEN (NOT VERIFIED)" in page for page in pages)


def test_assumed_pinned_and_given_values_are_listed(tmp_path):
    design = triebwerk.check("bearing", {"chosen.designation": "6308", "given.C_N": 61100})
    text = " ".join(written(design, tmp_path, "en"))
    assert re.search("Assumed by default.*Pinned sizes.*6308.*Given in place of .*61 ?100.*C_N.*\\[given\\]", text)


def test_stress_pictures_are_included(tmp_path):
    (tmp_path / "stress").mkdir()
    Image.new("RGB", (40, 20), "red").save(tmp_path / "stress" / "output-shaft.png")
    assert re.search(
        "Spannungsbilder.*Ausgangswelle stress/output-shaft.png", " ".join(written(checked("fit"), tmp_path))
    )


def test_a_shaft_records_its_outline_and_its_notches():
    proof = checked("shaft").proof
    notches = [name for name, child in proof.children.items() if "Rz" in child]
    assert max(proof.curves["outline"].x) == pytest.approx(proof["L"])
    assert [2 * proof.curves[f"outline.{name}"].y[0] for name in notches] == [proof.children[n]["d"] for n in notches]


@pytest.mark.parametrize("name", MACHINES)
def test_the_instructions_list_every_part_and_the_proven_torque_of_every_screw(built, name):
    result, document = built(name), Document("en")
    proof, items = result.design.proof, count_items(result.assembly)
    add_proofs(document, proof)
    start = len(document.blocks)
    add_fitting(document, result.assembly, items, proof)
    steps, rows = {}, []
    for block in document.blocks[start:]:
        if block["kind"] == "heading":
            section = block["number"]
        elif block["kind"] == "table" and len(block["head"]) == 6:
            rows += steps.setdefault(section, block["rows"])
        elif like := re.fullmatch(r"Parts and steps as in section (.*)\.", block.get("text", "")):
            rows += steps[like[1]]
    records = {document.sections[path]: record for path, record in proof.walk() if "MA" in record}
    screws = {fastening.screw.part.id for fastening in result.assembly.claims(Fastening)}
    for item in items:
        own = [row for row in rows if row[0] == str(item.position)]
        assert sum(float(row[1].split()[0]) for row in own) == pytest.approx(item.quantity, rel=1e-3)
        for *_, torque, links in own if item.part in screws else []:
            assert links["sections"] or torque == "not proven"
            for section in links["sections"]:
                assert float(torque.split()[0]) == pytest.approx(records[section]["MA"], rel=5e-3)
                assert item.designation.en in records[section].title.en


def test_the_report_of_a_machine(built, tmp_path):
    result = built("stirrer")
    pages = written(result.design, tmp_path, assembly=result.assembly)
    for words in ("Nachgewiesen", "Anforderungen", "2,5 kW", "Gewählte Abmessungen", "Knappste Nachweise"):
        assert words in pages[0]
    assert "Inhalt" in pages[1] and "Getriebeöl" in " ".join(pages[-4:])
    document = pypdfium2.PdfDocument(tmp_path / "report.pdf")
    assert any(item.type == pypdfium2.raw.FPDF_PAGEOBJ_IMAGE for item in document[0].get_objects())
    for page in document:
        text = page.get_textpage()
        assert max(text.get_rect(i)[2] for i in range(text.count_rects())) < page.get_width() - 30
