import dataclasses
import json
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import gridrel
from gridrel import ComponentType, Device, InputError, Line, Load, Project, Source
from gridrel.cli.main import dispatch
from gridrel.core.results.records import CALIBRATED, PARTLY_CALIBRATED
from gridrel.core.studies.reliability import inspect
from gridrel.drawing.colouring import colouring_of
from gridrel.drawing.palette import LIGHT

BY_ZONE = {"calibrate_by": "zone"}
CUSTOMERS, LENGTHS_KM = np.array([40, 30, 20, 10]), np.array([4.0, 1.0, 2.0, 3.0])


def town(frequencies=(1, 3, 1, 6), hours=(2, 5, 3, 9), months=((),) * 4, name="A"):
    """A trunk with the first load, and three fused laterals. Its failure data is an importer's."""
    kind = ComponentType(
        id="guess", applies_to="line", stands_in_for="overhead line", failure_rate_per_km=0.1, repair_h=4
    )
    elements = [kind, Source(id=f"{name} source", bus=name)]
    for n, start in enumerate([name, *[f"{name}0"] * 3]):
        id, records = f"{name}{n}", {"recorded_frequency": frequencies[n], "recorded_duration_h": hours[n]}
        elements += [
            Line(id=id, from_bus=start, to_bus=id, length_km=float(LENGTHS_KM[n]), type="guess"),
            Device(id=id, kind="fuse" if n else "breaker", branch=id, at_bus=start, switching_h=0.5),
            Load(id=id, bus=id, customers=int(CUSTOMERS[n]), average_kw=10, recorded_by_month=months[n], **records),
        ]
    return Project.of(elements)


def two_towns(**second):
    other = town(name="B", **second)
    tables = (other.sources, other.buses, other.lines, other.devices, other.loads)
    return town().with_elements(item for table in tables for item in table.values())


def said(findings, code):
    return " ".join(item.message for item in findings if item.code == code)


def test_recorded_indices_are_means_over_the_customers_who_have_records():
    past = gridrel.history(two_towns(frequencies=(2, None, 5, None), hours=(1, None, None, None)))
    assert (past.source, past.feeders["A0"].saifi, past.feeders["A0"].saidi_h) == ("records", approx(2.1), approx(3.8))
    assert (past.feeders["B0"].saifi, past.feeders["B0"].saidi_h) == approx((3, 1))
    assert past.system.saifi == approx((210 + 180) / 160)
    assert "20 % of the customers, are left out: B1, B3" in said(past.warnings, "no-records")


def test_months_stand_in_for_the_year_and_contradictions_are_told():
    months = [(0.5,) * 12, (1,) * 12, (1, 2), ()]
    past = gridrel.history(town((None, 3, 1, 0), months=months))
    assert past.system.saifi == approx(0.4 * 6 + 0.3 * 3 + 0.2)
    assert said(past.warnings, "ignored-input").endswith("A2.")
    assert "is used: A1." in said(past.warnings, "implausible") and "no interruption: A3" in said(
        past.warnings, "implausible"
    )
    with pytest.raises(InputError, match="no load point has a recorded"):
        gridrel.history(town([None] * 4, [None] * 4))


def test_calibration_reaches_both_indices_and_clears_the_defaults():
    project = town()
    fit = gridrel.calibrate(project)
    # The model's SAIFI is 0.4 + 0.3 × 0.1 + 0.2 × 0.2 + 0.1 × 0.3, and every interruption lasts the repair.
    assert (fit.feeders["A0"].rate_factor, fit.feeders["A0"].repair_factor) == approx((2.1 / 0.5, 3.8 / 2.1 / 4))
    result = gridrel.run(fit.project)
    assert (result.system.saifi, result.system.saidi_h) == approx((2.1, 3.8))
    assert said(gridrel.run(project).warnings, "assumed-data") and not said(result.warnings, "assumed-data")
    assert gridrel.calibrate(fit.project).project.description == fit.project.description == CALIBRATED


def test_the_model_is_matched_on_the_loads_that_have_records():
    fit = gridrel.calibrate(town((None, None, None, 1.4), (None, None, None, 7)))
    point = gridrel.run(fit.project).load_points["A3"]
    assert (point.frequency, point.unavailability_h) == approx((1.4, 7))


@pytest.mark.parametrize("second", [{"hours": [None] * 4}, {"frequencies": [0] * 4, "hours": [0] * 4}])
def test_what_was_not_fitted_stays_assumed(second):
    fit = gridrel.calibrate(two_towns(**second))
    assert "left as they are: B0" in " ".join(item.message for item in fit.warnings)
    assert "lines B0, B1, B2, B3." in said(gridrel.check(fit.project), "assumed-data")


def test_a_scope_gives_the_feeders_own_records_and_factors():
    project = two_towns(frequencies=(1, 1, 1, 1))
    alone = gridrel.only_feeders(project, ["B0"])
    assert gridrel.history(alone).system.saifi == approx(1)
    assert gridrel.calibrate(alone).feeders["B0"].rate_factor == approx(2)


@pytest.mark.parametrize(
    ("source", "hours", "why"),
    [
        ({"failure_rate": 5, "repair_h": 0.1}, (2, 5, 3, 9), "alone are more frequent"),
        ({"failure_rate": 1, "repair_h": 10}, (2, 5, 3, 9), "take longer even with the shortest repairs"),
        ({}, (0.01,) * 4, "too short to count as sustained"),
    ],
)
def test_a_feeder_that_cannot_be_fitted_says_why(source, hours, why):
    fit = gridrel.calibrate(two_towns(hours=hours).with_elements([Source(id="B source", bus="B", **source)]))
    assert (fit.feeders["A0"].fits, fit.feeders["B0"].fits) == (True, False)
    assert why in said(fit.warnings, "no-fit")
    assert PARTLY_CALIBRATED in fit.project.description


@pytest.mark.parametrize(("hours", "fits"), [(0.3, True), (0.8, False)])
def test_a_feeder_whose_every_interruption_ends_by_switching(hours, fits):
    # The only line that fails lies beyond the load, behind a switch that takes half an hour.
    project = Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="near", from_bus="A", to_bus="B", failure_rate=0),
            Line(id="far", from_bus="B", to_bus="C", failure_rate=2, repair_h=4),
            Device(id="S", kind="switch", branch="far", at_bus="B", switching_h=0.5),
            Load(id="P", bus="B", customers=1, average_kw=1, recorded_frequency=1, recorded_duration_h=hours),
        ]
    )
    fit = gridrel.calibrate(project)
    assert gridrel.run(fit.project).system.saidi_h == approx(min(hours, 0.5))
    assert ("Switching ends all" in said(fit.warnings, "no-fit")) != fits


def test_repairs_shorter_than_switching_are_told():
    assert "gain nothing: A0 (0.2" in said(gridrel.calibrate(town((2,) * 4, (0.4,) * 4)).warnings, "no-effect")
    assert not said(gridrel.calibrate(town()).warnings, "no-effect")


def test_agreement_is_judged_within_feeders():
    fit = gridrel.calibrate(two_towns(frequencies=(9, 14, 12, 11)))
    pairs = np.array([(item.modelled, item.recorded) for item in fit.load_points.values()]).reshape(2, 4, 2)
    ours, theirs = (pairs - pairs.mean(axis=1, keepdims=True)).reshape(8, 2).T
    skill = 1 - np.mean(np.diff(pairs) ** 2) / theirs.var()
    wanted = (stats.pearsonr(ours, theirs)[0], stats.spearmanr(ours, theirs)[0], skill)
    assert dataclasses.astuple(fit.agreement) == approx(wanted)


def shrunk(frequencies):
    """The faults of each zone, where every lateral's load has at least the trunk's interruptions."""
    counts = frequencies[1:] - frequencies[0]
    if not counts.any():
        return np.array([frequencies[0], 0, 0, 0])
    laterals = LENGTHS_KM[1:] * (counts + 1) / (LENGTHS_KM[1:] + LENGTHS_KM[1:].sum() / counts.sum())
    return np.array([frequencies.mean() - laterals.sum() / 4, *laterals])


def test_rates_by_zone_are_shrunk_counts_that_keep_the_feeders_indices():
    fit = gridrel.calibrate(town(), settings=BY_ZONE)
    faults = shrunk(np.array([1.0, 3, 1, 6]))
    faults *= 2.1 / (faults[0] + CUSTOMERS[1:] @ faults[1:] / 100)
    assert [zone.failure_rate_per_km for zone in fit.zones] == approx(faults / LENGTHS_KM)
    assert gridrel.run(fit.project).load_points["A3"].frequency == approx(faults[0] + faults[3])
    assert gridrel.run(fit.project).system.saidi_h == approx(3.8)
    assert fit.held_out is None and "cannot be tested" in said(fit.warnings, "unproven-zones")
    assert not gridrel.calibrate(town()).zones


@pytest.mark.parametrize(("on_lateral", "is_proven"), [([2, 3, 1] * 4, True), ([3, 0, 0, 0, 1, 0, *[0] * 6], False)])
def test_held_out_skill_is_that_of_every_way_to_halve_the_year(on_lateral, is_proven):
    faults = np.array([[1, 2] * 6, on_lateral, [0] * 11 + [2], [0] * 12], float)
    months = np.vstack([faults[0], faults[0] + faults[1:]])
    fit = gridrel.calibrate(town([None] * 4, months=list(map(tuple, months.tolist()))), settings=BY_ZONE)
    skills = []
    for half in combinations(range(12), 6):
        fitted = 2 * months[:, half].sum(axis=1)
        judged, zones = 2 * months.sum(axis=1) - fitted, shrunk(fitted)
        forecast = zones[0] + np.append(0, zones[1:])
        skills.append(1 - np.mean((forecast - judged) ** 2) / np.mean((fitted.mean() - judged) ** 2))
    assert (fit.held_out.splits, fit.held_out.by_zone.skill) == (924, approx(np.median(skills)))
    assert bool(said(fit.warnings, "unproven-zones")) != is_proven


def test_rates_that_were_fitted_by_zone_do_not_flatter_the_next_test():
    months = [(1.0,) * 12, (3.0, 1.0) * 6, (1.0,) * 12, (1.0, 1.0, 2.0) * 4]
    first = gridrel.calibrate(town([None] * 4, months=months), settings=BY_ZONE)
    again = gridrel.calibrate(first.project)
    assert again.held_out.by_feeder.skill == approx(first.held_out.by_feeder.skill)


def test_the_diagram_shows_where_the_model_misses():
    # The model gives 0.4, 0.5, 0.6 and 0.7.
    project = town((0.4, 2, 0, None))
    arguments = (inspect(project).network, gridrel.run(project), LIGHT)
    colouring = colouring_of("misfit", *arguments)
    texts = dict(colouring.legend)
    assert [texts[colour] for colour in colouring.colours["loads"].values()] == [
        "0.75 – 1.3",
        "≤ 0.50",
        "> 2.0",
        "No record",
    ]
    # Beyond the trunk, 43 customer interruptions are modelled and 76 recorded.
    assert texts[colouring.colours["lines"]["A0"]] == "0.50 – 0.75"
    assert colouring_of("recorded", *arguments).colours["loads"]["A1"] == LIGHT.ramp[-1]


def test_records_from_tables_through_the_command_to_the_report(tmp_path, capsys):
    gridrel.save(town(), tmp_path / "tables")
    rows = [f"A{n},A{n},10,10,{n + 1},{n};{'0;' * 10}1" for n in range(4)]
    header = "id,bus,customers,average_kw,recorded_duration_h,recorded_by_month"
    (tmp_path / "tables" / "loads.csv").write_text("\n".join([header, *rows]))
    saved = str(tmp_path / "fitted.gridrel")
    assert dispatch(["history", str(tmp_path / "tables"), "--by-zone", "--save", saved, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["feeders"]["A0"]["saifi"] == approx(2.5) == printed["calibration"]["feeders"]["A0"]["saifi"]
    assert gridrel.run(gridrel.load(saved)).system.saidi_h == approx(2.5)
    assert dispatch(["report", saved, str(tmp_path / "r.html")]) == 0
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("Held-out months, by zone", "Rates by zone", "so that is no test"))
