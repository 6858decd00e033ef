"""The resilience study: against closed forms, cases worked by hand, and a plain simulation."""

import dataclasses
import itertools
import json
import math
import random

import numpy as np
import pytest

import gridrel
from gridrel import Device, Generator, InputError, Line, Load, Profile, Project, Source
from gridrel.cli.commands import run_command
from gridrel.core.studies.resilience import storms
from tests.networks import textbook

YEAR_H = 8760
EXACT = {"repair_times": "fixed", "switching_times": "fixed", "resilience_storms": 8}
# A trunk under a breaker and four fused laterals: the line, its yearly rate, its repair and its customers.
STAR = (("T", 0.5, 3, 0), ("A", 1.0, 2, 500), ("B", 2.0, 1, 300), ("C", 1.5, 4, 160), ("D", 1.0, 2, 40))


def star(exposure=1.0):
    parts = [Source(id="GRID", bus="S")]
    for id, rate, repair_h, customers in STAR:
        above = "T" if customers else "S"
        parts += [
            Line(id=id, from_bus=above, to_bus=id, failure_rate=rate, repair_h=repair_h, storm_exposure=exposure),
            Device(id=f"F{id}", kind="fuse" if customers else "breaker", branch=id, at_bus=above),
        ]
        if customers:
            parts.append(Load(id=f"P{id}", bus=id, customers=customers, average_kw=2 * customers))
    return Project.of(parts)


def edited(project, **by_line):
    return project.with_elements(dataclasses.replace(project.lines[id], **values) for id, values in by_line.items())


def studied(project, damaged=None, **settings):
    return gridrel.resilience(project, damaged=damaged, settings={"storm_repair_factor": 1.0, **settings})


def agrees(spread, expected, error=0.0):
    return abs(spread.mean - expected) < 4 * math.hypot(spread.stderr, error) < 0.25 * expected


def dark_at(result, case, hour):
    return case.curve.mean[np.searchsorted(result.time_h, hour)]


def codes(result):
    return {finding.code for finding in result.findings}


def test_crews_take_the_marked_lines_with_most_customers_first():
    result = studied(star(), ["D", "C", "B", "A"], resilience_crews=[2, 1, 50], **EXACT)
    one, two, many = result.cases
    # One crew ends A, B, C and D at 2, 3, 7 and 9 h; two end them at 2, 1, 5 and 4 h.
    assert one.customer_hours.mean == pytest.approx(500 * 2 + 300 * 3 + 160 * 7 + 40 * 9)
    assert two.customer_hours.mean == pytest.approx(500 * 2 + 300 * 1 + 160 * 5 + 40 * 4)
    assert many.customer_hours.mean == pytest.approx(500 * 2 + 300 * 1 + 160 * 4 + 40 * 2)
    assert (one.restore_90_h.mean, one.restore_all_h.mean, two.restore_90_h.mean) == pytest.approx((7, 9, 5))
    assert [dark_at(result, one, hour) for hour in (0, 2.5, 5, 8, 9.2)] == [1000, 500, 200, 40, 0]
    assert (one.faults, one.peak_customers.mean, one.customers) == (4, 1000, 1000)
    assert one.ens_kwh.mean == pytest.approx(2 * one.customer_hours.mean)


def test_storm_crews_join_in_and_exposed_lines_take_longer():
    project = edited(star(), A={"storm_exposure": 0.0, "failure_rate": 0.0}, B={"storm_exposure": 0.5})
    (case,) = studied(project, ["A", "B", "C"], crews=1, storm_crews=1, storm_repair_factor=3.0, **EXACT).cases
    assert case.customer_hours.mean == pytest.approx(500 * 2 + 300 * 2 + 160 * (2 + 12))


def test_a_tie_restores_load_only_from_a_live_far_side_and_within_its_limit():
    project = textbook(tie_fails=0.0).with_elements(
        [Source(id="RESERVE", bus="FAR", kv=11), Line(id="FEED", from_bus="FAR", to_bus="ALT", repair_h=3)]
    )
    lost = [studied(project, lines, **EXACT).cases[0].customer_hours.mean for lines in (["L1"], ["L1", "FEED"])]
    assert lost == pytest.approx([1000 * 4 + 2000 * 0.5, 1000 * 4 + 2000 * 3], rel=1e-5)
    weak = project.with_elements([dataclasses.replace(project.devices["NO"], transfer_limit_kw=10.0)])
    assert studied(weak, ["L1"], transfer="capacity", **EXACT).cases[0].customer_hours.mean == pytest.approx(3000 * 4)


def test_an_island_carries_its_load_until_the_battery_is_empty():
    battery = Generator(id="G", bus="A", kind="battery", unit_kw=2000, unit_kwh=1000, failure_rate=0)
    project = star().with_elements([battery, Device(id="FA", kind="breaker", branch="A", at_bus="T")])
    result = studied(project, ["T"], islanding="adequacy", **EXACT)
    assert result.cases[0].customer_hours.mean == pytest.approx(500 * 3 + 500 * 2)
    assert [dark_at(result, result.cases[0], hour) for hour in (0.5, 1.5)] == [500, 1000]


def test_with_unlimited_crews_each_line_is_a_queue_with_endless_servers():
    hours, severity, factor = 10.0, 400.0, 1.5
    result = studied(
        star(0.5), resilience_h=hours, resilience_severity=severity, storm_repair_factor=2.0, resilience_storms=1500
    )
    time_h = np.linspace(0, 100, 10_001)

    def present(rate, repair_h):
        mean_h = factor * repair_h
        built_up = 1 - np.exp(-np.minimum(time_h, hours) / mean_h)
        return 0.5 * severity * rate / YEAR_H * mean_h * built_up * np.exp(-np.maximum(time_h - hours, 0) / mean_h)

    trunk = present(*STAR[0][1:3])
    dark = sum(customers * (1 - np.exp(-trunk - present(rate, repair_h))) for _, rate, repair_h, customers in STAR)
    (case,) = result.cases
    assert agrees(case.customer_hours, dark.sum() * 0.01)
    assert case.faults == pytest.approx(0.5 * severity * 6 * hours / YEAR_H, rel=0.08)
    assert case.curve.mean == pytest.approx(np.interp(result.time_h, time_h, dark), abs=0.15 * dark.max())
    assert {"unlimited-crews", "mild-storm"} <= codes(result)


def plain_storm(rng, hours, severity, crews):
    """Customer-hours, the peak and the time to restore 90 %, event by event."""
    coming = []
    for id, rate, repair_h, customers in STAR:
        time_h = 0.0
        while (time_h := time_h + rng.expovariate(severity * rate / YEAR_H)) < hours:
            coming.append((time_h, id, customers or 1000, rng.expovariate(1 / repair_h)))
    coming.sort()
    waiting, working, steps = [], [], [(0.0, 0)]
    while coming or working:
        if coming and (not working or coming[0][0] < min(working)[0]):
            waiting.append(coming.pop(0))
            now = waiting[-1][0]
        else:
            now = working.pop(working.index(min(working)))[0]
        if waiting and len(working) < crews:
            job = waiting.pop(waiting.index(max(waiting, key=lambda fault: fault[2])))
            working.append((now + job[3], *job[1:]))
        steps.append((now, min(sum(dict(fault[1:3] for fault in waiting + working).values()), 1000)))
    peak, spans = max(dark for _, dark in steps), list(itertools.pairwise(steps))
    lost = sum(dark * (end - start) for (start, dark), (end, _) in spans)
    return lost, peak, max((end for (_, dark), (end, _) in spans if dark > peak / 10), default=0.0)


def test_few_crews_against_a_plain_simulation():
    rng = random.Random(1)
    result = studied(star(), resilience_h=6.0, resilience_severity=2000.0, resilience_crews=[1, 3])
    for case in result.cases:
        plain = np.array([plain_storm(rng, 6.0, 2000.0, case.crews) for _ in range(4000)])
        for spread, values in zip((case.customer_hours, case.peak_customers, case.restore_90_h), plain.T, strict=True):
            assert agrees(spread, values.mean(), values.std() / len(values) ** 0.5)
        band = case.restore_90_h.p10, case.restore_90_h.p90
        assert band == pytest.approx(np.percentile(plain[:, 2], (10, 90)), rel=0.15)


def test_alternatives_and_crews_meet_the_same_storms():
    project = star()
    project = gridrel.with_alternative(project, "same", edited(project, A={"ampacity_a": 99.0}))
    project = gridrel.with_alternative(project, "buried", edited(project, D={"storm_exposure": 0.0}))
    project = gridrel.with_alternative(project, "broken", edited(project, D={"repair_h": None}))
    result = studied(project, resilience_crews=[1, 99], resilience_storms=30)
    base, many, same, _, _, buried = result.cases
    assert base.faults == many.faults and same.curve == base.curve and same.customer_hours_change.stderr == 0
    assert buried.customer_hours_change.p90 < 1e-6 > buried.customer_hours_change.mean
    assert buried.customer_hours_change.stderr < 0.1 * buried.customer_hours.stderr
    assert list(result.failures) == ["broken"]


def test_storms_start_at_any_hour_of_the_year():
    """All the year's load is in its last quarter, so a quarter of the storms lose energy."""
    winter = Profile(id="winter", years=((0.0,) * 6570 + (1.0,) * 2190,))
    project = star().with_elements([winter, Load(id="PA", bus="A", customers=500, peak_kw=100, profile="winter")])
    lost = studied(project, ["A"], repair_times="fixed", resilience_storms=1000).cases[0].ens_kwh
    assert agrees(lost, 2 * 100 / 4) and (lost.p50, lost.p90) == pytest.approx((0, 200))


def test_neither_threads_nor_too_little_room_change_the_result(monkeypatch):
    settings = {"resilience_severity": 3000.0, "resilience_storms": 25, "crews": 2}
    expected = studied(star(), **settings).cases
    monkeypatch.setattr(storms, "_ROWS_PER_FAULT", 1)
    monkeypatch.setattr(storms, "_SPARE_ROOM", -48)
    assert studied(star(), threads=1, **settings).cases == expected


def test_findings_on_marks_and_on_a_lower_peak():
    project = edited(star(), A={"damaged": True}, D={"damaged": True, "repair_h": 9.0})
    project = gridrel.with_alternative(project, "spared", edited(project, A={"damaged": False}))
    assert "ignored-input" in codes(studied(project, resilience_storms=2))
    result = studied(project, resilience_damage="marked", **EXACT)
    assert [case.restore_90_h.mean for case in result.cases] == pytest.approx([2, 9], abs=1e-5)
    assert {"other-damage", "lower-peak"} <= codes(result) and "ignored-input" not in codes(result)


@pytest.mark.parametrize(
    ("project", "damaged", "settings", "told"),
    [
        (star(0.0), None, {}, "No line can fail"),
        (star(), [], {}, "No line is marked"),
        (star(), ["Z"], {}, "no line Z"),
        (textbook(tie_fails=0.0), ["TIE"], {}, "no repair time: line TIE"),
        (star(), None, {"resilience_severity": 1e9}, "at most 5000"),
        (star(), None, {"resilience_crews": [0]}, "resilience_crews is 0"),
    ],
)
def test_what_cannot_be_studied_is_refused(project, damaged, settings, told):
    with pytest.raises(InputError, match=told):
        studied(project, damaged, **settings)


def test_the_inputs_are_saved_and_the_command_reads_them(tmp_path, capsys):
    settings = gridrel.Settings(resilience_damage="marked", resilience_crews=(1, 2), storm_repair_factor=1.0, **EXACT)
    project = dataclasses.replace(edited(star(), A={"damaged": True}, B={"damaged": True}), settings=settings)
    for path in (tmp_path / "storm.gridrel", tmp_path / "tables"):
        gridrel.save(project, path)
        assert run_command(["resilience", str(path), "--json"]) == 0
        cases = json.loads(capsys.readouterr().out)["cases"]
        assert [case["customer_hours"]["mean"] for case in cases] == pytest.approx([1900, 1300])
    assert run_command(["resilience", str(path), "--damaged", "C", "--crews", "7"]) == 0
    assert " 640 " in capsys.readouterr().out


def test_the_command_takes_a_list_of_crews_and_a_common_cause(tmp_path, capsys):
    pole = gridrel.CommonCause(id="pole", branches=("A", "B"), failure_rate=0.1, repair_h=9)
    settings = gridrel.Settings(storm_repair_factor=1.0, **EXACT)
    gridrel.save(dataclasses.replace(star().with_elements([pole]), settings=settings), path := tmp_path / "p.gridrel")
    assert run_command(["resilience", str(path), "--damaged", "pole", "--crews", "1,2", "--crews", "3", "--json"]) == 0
    cases = json.loads(capsys.readouterr().out)["cases"]
    assert [case["customer_hours"]["mean"] for case in cases] == pytest.approx([1900, 1300, 1300])
    with pytest.raises(InputError, match="whole number"):
        run_command(["resilience", str(path), "--crews", "1,x"])


def test_that_islanding_is_off_is_the_first_finding():
    project = star().with_elements([Generator(id="DG", bus="A", kind="thermal", unit_kw=2000)])
    first, *others = studied(project, ["A", "B"], **EXACT).findings
    assert "Islanding is off" in first.message and "unlimited-crews" in {item.code for item in others}


@pytest.mark.parametrize(("islanding", "dark_h"), [("off", 3), ("adequacy", 1)])
def test_the_hours_dark_in_each_microgrid(islanding, dark_h):
    """The trunk takes 3 h to repair, and the battery carries the 80 kW at D for 2 h."""
    parts = [
        Device(id="FD", kind="breaker", branch="D", at_bus="T"),
        Generator(id="BAT", bus="D", kind="battery", unit_kw=100, unit_kwh=160),
        gridrel.Microgrid(id="MG", buses=("D",)),
    ]
    (case,) = studied(star().with_elements(parts), ["T"], islanding=islanding, **EXACT).cases
    assert {id: hours.mean for id, hours in case.microgrid_dark_h.items()} == pytest.approx({"MG": dark_h}, abs=1e-4)
