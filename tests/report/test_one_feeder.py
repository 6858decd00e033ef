from dataclasses import replace

import openpyxl

import gridrel
from gridrel import Device, Feeder, Generator, Microgrid
from gridrel.core.results.result import evaluation_of
from gridrel.drawing.colouring import index_colouring
from gridrel.drawing.palette import LIGHT
from gridrel.report.sections import SECTIONS
from tests.core.network.test_feeders import tied


def north(**settings):
    plants = [Generator(id=f"DG{id}", bus=f"{id}a", kind="thermal", unit_kw=1500) for id in ("F1", "F2")]
    main = Device(id="CT", kind="breaker", branch="T1", at_bus="HV")
    project = tied().with_elements([*plants, main, Feeder(id="F1", name="North", branch="F1")])
    return gridrel.only_feeders(
        replace(project, name="Town", settings=replace(project.settings, **settings)), ["North"]
    )


def test_every_section_stands_with_background_loads_and_speaks_of_the_feeder(tmp_path):
    project = north(islanding="adequacy", plan_moves=("recloser",), plan_count=1)
    gridrel.write_report(project, tmp_path / "r.xlsx", sections=list(SECTIONS))
    cells = {cell for sheet in openpyxl.load_workbook(tmp_path / "r.xlsx") for row in sheet.values for cell in row}
    assert {"Town, feeder North", "North", "PF1", "F1a"} <= cells
    assert not {"PF2", "PF3", "F3a"} & cells


def test_the_diagram_and_warnings_leave_the_neighbours_out(tmp_path):
    gridrel.write_report(north(), tmp_path / "r.html", sections=["diagram", "findings", "power-flow"])
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "no index: generator DGF1." in text and "DGF2" not in text and "PF2" not in text


def test_ties_and_background_take_no_colour_of_the_scale():
    result = gridrel.run(north())
    colouring = index_colouring(result, "unavailability_h", LIGHT)
    assert not evaluation_of(result).network.is_studied.all()
    assert {colouring.colours["lines"][id] for id in ("TIE", "F2")}.isdisjoint({*LIGHT.ramp, LIGHT.ink})
    assert [text for _, text in colouring.legend][1:] == ["Open tie", "No load beyond"]


def test_one_feeder_of_a_nameless_project_says_what_it_is_and_what_its_money_lacks():
    project = replace(tied(), name="").with_elements([Microgrid(id="M", buses=("F2a",))])
    bought = Generator(id="DG", bus="F2a", kind="thermal", unit_kw=100, purchase_cost=5000)
    project = gridrel.with_alternative(project, "next door", project.with_elements([bought]))
    alone = gridrel.only_feeders(project, ["F1"])
    assert alone.name == "Feeder F1 alone"
    assert "M" not in gridrel.run(alone).microgrids
    for studied, is_said in ((alone, True), (project, False)):
        assert any("Only some feeders" in item.message for item in gridrel.compare(studied).findings) == is_said
