from dataclasses import replace

import pytest

import gridrel
from gridrel import Bus, ComponentType, Device, Generator, InputError, Line, Load, Microgrid, Source, Transformer
from tests.core.review.test_review import alarms, changed, only, plain, tie

RECLOSER = Device(id="SW", kind="recloser", branch="L2", at_bus="B")


def plant(**values):
    return Generator(**{"id": "DG", "bus": "C", "kind": "thermal", "unit_kw": 500} | values)


def said(project):
    """By a check and by a study."""
    found = (gridrel.check(project), gridrel.run(project).warnings)
    return [" ".join(item.message for item in each if item.code == "no-effect") for each in found]


def test_lines_and_ties_between_different_voltages():
    assert only(changed(plain(*tie()), "sources", "G2", kv=69), "implausible").id == "T"
    assert "13.8 and 34.5 kV" in only(plain(Bus(id="C", kv=34.5)), "implausible").message
    assert not alarms(changed(plain(*tie()), "sources", "G2", kv=13.2))


@pytest.mark.parametrize(
    ("values", "is_idle"),
    [
        ({"fail_to_operate": 1}, True),
        ({"switching_h": 4}, True),
        ({"switching_h": 3.9}, False),
        ({"fail_to_operate": 0.9}, False),
    ],
)
def test_a_tie_is_called_idle_just_where_it_gains_nothing(values, is_idle):
    project = plain(*tie(**values))
    assert (gridrel.run(project).system.saidi_h == pytest.approx(gridrel.run(plain()).system.saidi_h)) == is_idle
    assert [item.id for item in alarms(project)] == ["NO"] * is_idle


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"kind": "battery", "unit_kwh": 900, "state_of_charge": 0}, "no charge"),
        ({"unit_kw": 5}, "never carry"),
        ({"unit_kw": 200}, ""),
    ],
)
def test_so_is_a_plant(values, words):
    project = plain(RECLOSER, plant(**values), islanding="adequacy")
    without = gridrel.run(plain(RECLOSER)).system.saifi
    assert (gridrel.run(project).system.saifi == pytest.approx(without)) == bool(words)
    assert all(words in text and bool(text) == bool(words) for text in said(project))


def test_a_study_also_finds_a_plant_that_falls_just_short():
    assert "never carry" in said(plain(RECLOSER, plant(unit_kw=199), islanding="adequacy"))[1]


def test_a_microgrid_with_no_coupling_switch():
    inside = [plant(), Microgrid(id="M", buses=("C",))]
    assert all("no coupling switch" in text for text in said(plain(*inside, islanding="adequacy")))
    assert said(plain(RECLOSER, *inside, islanding="adequacy")) == ["", ""]


def test_a_microgrid_whose_plant_serves_only_others():
    beyond = [
        Line(id="L3", from_bus="C", to_bus="D", failure_rate=0),
        Load(id="PD", bus="D", customers=1, average_kw=400, priority=9),
    ]
    project = plain(RECLOSER, plant(), Microgrid(id="M", buses=("C",)), *beyond, islanding="adequacy")
    assert "No island keeps a load point of these microgrids supplied: M" in said(project)[1]


@pytest.mark.parametrize(("values", "warns"), [({}, True), ({"units": 1}, False), ({"purchase_cost": 8e5}, False)])
def test_many_units_at_the_one_price_of_their_type(values, warns):
    project = plain(RECLOSER, ComponentType(id="set", applies_to="generator", purchase_cost=8e4), islanding="adequacy")
    added = project.with_elements([plant(**{"type": "set", "units": 10} | values)])
    comparison = gridrel.compare(gridrel.with_alternative(project, "x", added))
    assert any("only once" in item.message for item in comparison.warnings) == warns


def bare_feeder():
    """Sixty transformers with long service drops, and no data."""
    parts = [Source(id="G", bus="0", kv=13.8), Device(id="CB", kind="breaker", branch="L1", at_bus="0")]
    for n in range(1, 61):
        parts += [
            Line(id=f"L{n}", from_bus=f"{n - 1}", to_bus=f"{n}", length_km=0.1),
            Transformer(id=f"T{n}", from_bus=f"{n}", to_bus=f"low{n}", to_kv=0.4),
            Line(id=f"S{n}", from_bus=f"low{n}", to_bus=f"house{n}", length_km=0.1),
            Load(id=f"P{n}", bus=f"house{n}", peak_kw=20),
        ]
    return gridrel.Project.of(parts)


def test_like_findings_are_one():
    (finding,) = [item for item in gridrel.check(bare_feeder()) if item.code == "missing-value"]
    assert len(finding.related) == 60 and "56 more" in finding.message


def test_filling_in_hides_neither_missing_fuses_nor_where_the_data_is_from(tmp_path):
    filled = gridrel.fill_gaps(bare_feeder())
    assert "hardly a fuse" in only(filled, "assumed-data").message
    assert "RBTS" in filled.description and gridrel.fill_gaps(filled) == filled
    gridrel.write_report(filled, tmp_path / "r.html", sections=["assumptions"])
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "own record: overhead line, transformer" in text and text.count("counts were estimated") == 2


def test_filling_in_gives_a_sector_on_request():
    project = plain(replace(plain().loads["PB"], sector="industrial"))
    assert gridrel.fill_gaps(project) == project
    filled = gridrel.fill_gaps(project, sector="commercial")
    assert [load.sector for load in filled.loads.values()] == ["industrial", "commercial"]
    with pytest.raises(InputError, match="residential"):
        gridrel.fill_gaps(project, sector="farms")
