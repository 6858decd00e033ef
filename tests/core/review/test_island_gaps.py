from dataclasses import replace

import pytest

import gridrel
from gridrel import Device, Generator, Line, Load, Project, Source
from gridrel.core.model.settings import Settings


def backed_up(rate=10.0, kwh=400.0, temporary_rate=0.0, repair_times="fixed"):
    """Two lines in series, each 4 h in repair, and beyond them 100 kW with a battery."""
    parts = [
        Source(id="G", bus="A"),
        Device(id="CB", kind="breaker", branch="L1", at_bus="A"),
        Line(id="L1", from_bus="A", to_bus="B", failure_rate=rate, repair_h=4),
        Line(id="L2", from_bus="B", to_bus="C", failure_rate=rate, repair_h=4),
        Line(id="L3", from_bus="C", to_bus="D", failure_rate=0, temporary_rate=temporary_rate),
        Device(id="PCC", kind="recloser", branch="L3", at_bus="C"),
        Load(id="P", bus="D", customers=1, average_kw=100),
        Generator(id="BAT", bus="D", kind="battery", unit_kw=200, unit_kwh=kwh, state_of_charge=1, efficiency=1),
    ]
    return replace(Project.of(parts), settings=Settings(islanding="adequacy", repair_times=repair_times))


def said(result):
    return " ".join(item.message for item in result.warnings if item.code == "ignored-input")


def test_a_battery_sized_to_the_repair_is_told_the_hours_that_a_simulation_finds():
    result = gridrel.run(backed_up())
    assert result.system.saidi_h == pytest.approx(0, abs=1e-9)
    # Each line is down 40 h a year.
    assert "about 0.18 h a year" in said(result) and "BAT" in said(result)
    simulated = gridrel.run(backed_up(), method="sequential", settings={"years": 3000, "seed": 1})
    assert 0.5 < simulated.system.saidi_h / (40 * 40 / 8760) < 2.5
    assert "overlap" not in said(simulated)


def test_the_non_sequential_method_says_how_it_flatters_batteries():
    result = gridrel.run(backed_up(), method="non-sequential", settings={"years": 200})
    assert "until the first repair" in said(result)


@pytest.mark.parametrize("values", [{"rate": 0.1}, {"kwh": 900}, {"repair_times": "exponential"}])
def test_overlaps_that_are_rare_or_covered_or_dwarfed_go_unsaid(values):
    assert said(gridrel.run(backed_up(**values))) == ""


def test_temporary_faults_in_a_running_island_are_counted():
    # Five a year, in an island that runs for 80 h of 8760.
    assert "Up to 0.046 a year" in said(gridrel.run(backed_up(kwh=900, temporary_rate=5)))


@pytest.mark.parametrize(("alternative", "is_told"), [("dc", True), ("ac", False)])
def test_one_transient_says_that_engines_on_dc_are_left_out(alternative, is_told):
    project = gridrel.load("example:hybrid-microgrids")
    run = gridrel.transient(project, "LA2", alternative=alternative, settings={"transient_s": 0.5})
    assert ("ignored-input" in [item["code"] for item in run.to_dict()["warnings"]]) == is_told


@pytest.mark.parametrize(
    ("level", "values", "told"), [("dynamic", {}, ["G"]), ("dynamic", {"fault_mva": 90}, []), ("adequacy", {}, [])]
)
def test_transients_tell_of_the_default_fault_level_that_they_run_against(level, values, told):
    project = backed_up()
    lines = [replace(line, length_km=1, r_ohm_per_km=0.3, x_ohm_per_km=0.4) for line in project.lines.values()]
    elsewhere = [Source(id="H", bus="Z", kv=13.8), Load(id="Q", bus="Z", customers=1, average_kw=9)]
    project = project.with_elements([Source(id="G", bus="A", kv=13.8, **values), *lines, *elsewhere])
    settings = {"islanding": level, "transient_s": 0.3}
    studies = [gridrel.run(project, settings=settings), gridrel.islands(project, settings=settings)]
    if level == "dynamic":
        studies.append(gridrel.transient(project, "L1", settings=settings))
    for study in studies:
        assert [id for item in study.warnings if item.field == "fault_mva" for _, id in item.related] == told
