"""Faults that meet in the sequential method: against a plain replay of its history, and against closed forms."""

import dataclasses
import heapq
import itertools
import math

import numpy as np
import pytest

import gridrel
from gridrel import Bus, CommonCause, Device, InputError, Line, Load, Project, Source, Transformer
from gridrel.core.editing.elements import delete
from gridrel.core.editing.wiring import Cut, split_line
from gridrel.core.methods.sequential.choices import simulated_modes
from gridrel.core.methods.sequential.events import simulate
from gridrel.core.methods.sequential.setup import prepare
from gridrel.core.methods.shared.convergence import blank_evaluation
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.project import all_elements
from gridrel.core.progress import silent
from gridrel.core.results.measures import HOURS, INTERRUPTIONS, PAIRED_COUNT, new_tally
from gridrel.core.studies.reliability import inspect
from tests.brute_force import Reference
from tests.networks import looped_network, random_network

YEAR_H = 8760


def configured(project, **settings):
    return dataclasses.replace(project, settings=dataclasses.replace(project.settings, **settings))


def simulated(project, years, **settings):
    return gridrel.run(project, method="sequential", settings={"years": years, **settings})


def agrees(item, index, expected):
    return abs(getattr(item, index) - expected) < 4 * getattr(item, f"{index}_stderr") < 0.1 * expected


def battered(project, switching_h=0):
    """Long repairs, so that several faults are mostly present, and devices that are sure and all alike."""

    def changed(item):
        values = {"temporary_rate": 0, "fail_to_operate": 0, "switching_h": switching_h}
        if getattr(item, "failure_rate", None):
            values |= {"failure_rate": 40 * item.failure_rate, "repair_h": 90}
        return dataclasses.replace(item, **{name: value for name, value in values.items() if hasattr(item, name)})

    return project.with_elements(changed(item) for item in all_elements(project) if item.table != "types")


def one_year(project):
    """The faults of a simulated year as (element, start, end, work); and each load's interruptions and hours in it."""
    network = inspect(project).network
    analysis = FailureAnalysis(network, silent, with_overlaps=False)
    world, ledger, outage = prepare(blank_evaluation(analysis), analysis).own_arrays(4096)
    tally = new_tally(len(ledger.subjects))
    batches = np.zeros((1, len(ledger.subjects), PAIRED_COUNT))
    simulate(world, ledger, outage, 7, (0, 1), tally, batches, np.zeros(1, np.int64))
    component = simulated_modes(analysis).component
    faults = [
        (network.components.elements[component[fault["mode"]]], fault["start_h"], fault["end_h"], fault["work_h"])
        for fault in world.faults.ring[: world.faults.timeline["drawn"][0]]
    ]
    hours = tally.sums[:, HOURS] - np.maximum(ledger.subjects["dark_until"] - YEAR_H, 0)
    order = enumerate(network.load_order)
    return faults, {network.loads[load].id: (tally.sums[place, INTERRUPTIONS], hours[place]) for place, load in order}


def replayed(project, faults):
    """With switching at once, a load is dark just when every way to it crosses a fault."""
    reference = Reference(project)
    nodes = {item.key: seeds for item, seeds in reference.failures()}
    moments = sorted({0, YEAR_H, *(time for fault in faults for time in fault[1:3] if time < YEAR_H)})
    found, were_dark = {id: [0, 0.0] for id in project.loads}, set()
    for start, end in itertools.pairwise(moments):
        seeds = [node for item, begun, ended, _ in faults if begun <= start < ended for node in nodes[item.key]]
        lit = reference.flood(reference.source_nodes, lambda _: True, reference.flood(seeds, lambda _: False))
        dark = {load.id for load in project.loads.values() if ("bus", load.bus) not in lit}
        for id in dark:
            found[id][0] += id not in were_dark
            found[id][1] += end - start
        were_dark = dark
    return found


@pytest.mark.parametrize("crews", [None, 4])
@pytest.mark.parametrize("make", [random_network, looped_network])
@pytest.mark.parametrize("seed", range(12))
def test_a_load_is_dark_just_when_no_way_leads_past_all_faults(seed, make, crews):
    project = configured(battered(make(seed)), crews=crews, momentary_limit_min=0.004)
    faults, booked = one_year(project)
    assert len(faults) > 40
    for id, expected in replayed(project, faults).items():
        assert booked[id] == pytest.approx(expected, abs=1e-6), id


@pytest.mark.parametrize("seed", range(8))
def test_slow_switching_and_limited_ties_only_add_hours(seed):
    project = battered(looped_network(seed), switching_h=3)
    ties = [item for item in project.devices.values() if item.normally_open]
    project = project.with_elements(dataclasses.replace(tie, transfer_limit_kw=80) for tie in ties)
    project = configured(project, transfer="capacity", partial_transfer=bool(seed % 2), crews=4)
    faults, booked = one_year(project)
    least = replayed(project, faults)
    assert all(booked[id][1] >= least[id][1] - 1e-6 for id in booked)
    assert sum(hours for _, hours in booked.values()) > sum(hours for _, hours in least.values())


def star(customers, rate=60, repair_h=20, kind=Transformer):
    parts = [Source(id="G", bus="A")]
    for number, count in enumerate(customers):
        parts += [
            kind(id=f"T{number}", from_bus="A", to_bus=f"B{number}", failure_rate=rate, repair_h=repair_h),
            Device(id=f"F{number}", kind="fuse", branch=f"T{number}", at_bus="A"),
            Load(id=f"P{number}", bus=f"B{number}", customers=count, average_kw=10),
        ]
    return Project.of(parts)


@pytest.mark.parametrize("crews", [1, 2])
def test_a_free_crew_takes_the_fault_with_most_customers_and_the_oldest_among_equals(crews):
    customers = (5, 50, 5, 20, 50, 1)
    faults, _ = one_year(configured(star(customers), crews=crews))
    coming, free_h, waiting, ends = list(enumerate(faults)), [0.0] * crews, [], {}
    while coming or waiting:
        now = heapq.heappop(free_h) if waiting else max(heapq.heappop(free_h), coming[0][1][1])
        now = max([now, *(min(fault[1] for *_, fault in waiting) for _ in waiting[:1])])
        while coming and coming[0][1][1] <= now:
            number, fault = coming.pop(0)
            heapq.heappush(waiting, (-customers[int(fault[0].id[1:])], number, fault))
        _, number, fault = heapq.heappop(waiting)
        ends[number] = now + fault[3]
        heapq.heappush(free_h, ends[number])
    booked = [number for number, fault in enumerate(faults) if fault[1] < YEAR_H]
    assert [faults[number][2] for number in booked] == pytest.approx([ends[number] for number in booked])
    assert sum(faults[number][2] - faults[number][1] > faults[number][3] + 1e-6 for number in booked) > 10


@pytest.mark.parametrize("crews", [1, 3])
def test_transformers_wait_as_in_the_finite_source_queue(crews):
    count, load = 6, 60 * 20 / YEAR_H
    weights = [math.prod((count - n) * load / min(n + 1, crews) for n in range(down)) for down in range(count + 1)]
    share_down = np.average(np.arange(count + 1), weights=weights) / count
    system = simulated(star([1] * count), 400, crews=crews).system
    assert agrees(system, "saidi_h", YEAR_H * share_down)
    assert agrees(system, "saifi", 60 * (1 - share_down))


def test_a_line_goes_on_failing_while_it_is_down():
    system = simulated(star([1], 100, 50, Line), 600).system
    up = math.exp(-100 * 50 / YEAR_H)
    assert agrees(system, "saidi_h", YEAR_H * (1 - up))
    assert agrees(system, "saifi", 100 * up)


def test_storm_crews_shorten_the_queue_and_enough_of_them_end_it():
    project = configured(star([1] * 30, 2, 6, Line), storms_per_year=2, storm_failure_share=0.999999)
    few, more, enough = (simulated(project, 200, crews=1, storm_crews=count).system.saidi_h for count in (0, 3, 500))
    assert few > 2 * more > 4 * enough
    assert enough == pytest.approx(simulated(project, 200).system.saidi_h, rel=1e-3)


def test_crews_that_can_never_catch_up_are_refused():
    with pytest.raises(InputError, match="Set crews to 3 or more"):
        simulated(star([1] * 4, 100, 50, Line), 10, crews=2)


def test_a_history_that_overflows_the_ring_is_run_again_in_a_longer_one():
    project = star([1, 1], 500, 1, Line).with_elements(
        [Bus(id="C"), Transformer(id="SLOW", from_bus="B0", to_bus="C", failure_rate=1, repair_h=4000)]
    )
    point = simulated(project, 30).load_points["P1"]
    assert agrees(point, "unavailability_h", YEAR_H * (1 - math.exp(-500 / YEAR_H)))


def test_a_fault_on_a_line_that_is_already_cut_off_trips_nothing():
    project = Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="L1", from_bus="A", to_bus="B"),
            Line(id="L2", from_bus="B", to_bus="C", failure_rate=50, repair_h=200),
            Device(id="CB", kind="breaker", branch="L1", at_bus="A", switching_h=0.1),
            Device(id="S", kind="switch", branch="L2", at_bus="B", switching_h=0.1),
            Load(id="P", bus="B", customers=1, average_kw=1),
        ]
    )
    assert agrees(simulated(project, 1000).system, "saifi", 50 * math.exp(-50 * 200 / YEAR_H))


def two_feeders(rate=20, repair_h=40, tie=None, **first):
    parts = [Line(id="TIE", from_bus="B1", to_bus="B2")]
    parts += [
        Device(
            id="NO", kind="switch", branch="TIE", at_bus="B1", **{"normally_open": True, "switching_h": 0} | (tie or {})
        )
    ]
    for side, own in ((1, first), (2, {})):
        values = {"failure_rate": rate, "repair_h": repair_h} | own
        parts += [
            Source(id=f"G{side}", bus=f"A{side}"),
            Transformer(id=f"T{side}", from_bus=f"A{side}", to_bus=f"B{side}", **values),
            Device(id=f"C{side}", kind="breaker", branch=f"T{side}", at_bus=f"A{side}", switching_h=0),
            Device(id=f"S{side}", kind="breaker", branch=f"T{side}", at_bus=f"B{side}", switching_h=0),
            Load(id=f"P{side}", bus=f"B{side}", customers=1, average_kw=100),
        ]
    return Project.of(parts)


DOWN = 20 * 40 / (YEAR_H + 20 * 40)


def test_a_tie_that_failed_to_close_stays_open_and_one_that_closed_needs_a_live_far_side():
    system = simulated(two_feeders(tie={"fail_to_operate": 0.25}), 3000).system
    # After both were down it is tried afresh or not, which leaves its chance the same.
    assert agrees(system, "saidi_h", YEAR_H * (DOWN**2 + 0.25 * DOWN * (1 - DOWN)))


def test_the_crew_goes_to_the_pair_that_darkens_most_although_neither_does_alone():
    lone = [
        Bus(id="X"),
        Line(id="SPUR", from_bus="A1", to_bus="X", failure_rate=100, repair_h=40),
        Device(id="F", kind="fuse", branch="SPUR", at_bus="A1"),
        Load(id="PX", bus="X", customers=1, average_kw=1),
    ]
    project = two_feeders(rate=80)
    many = [dataclasses.replace(load, customers=100) for load in project.loads.values()]
    faults, _ = one_year(configured(project.with_elements([*lone, *many]), crews=1))
    begun = [(end - work, item.id) for item, _, end, work in faults if end < np.inf]
    both_waiting = [
        id
        for time, id in begun
        if {"T1", "T2"} <= {item.id for item, start, end, _ in faults if start < time - 1e-6 and end > time + 1e-6}
    ]
    assert len(both_waiting) > 2
    assert "SPUR" not in both_waiting


def test_planned_work_takes_the_tie_away_and_is_never_begun_during_a_fault():
    project = two_feeders(failure_rate=0, maintenance_rate=4, maintenance_h=40)
    result = simulated(project, 6000, repair_times="fixed")
    assert result.system.planned_saifi == 0
    # A fault during the work lasts for the rest of it. Work that could begin during a fault would double this.
    assert result.system.saidi_h == pytest.approx(4 * 20 * 40**2 / 2 / YEAR_H, rel=0.08)


METHODS = ("analytic", "codi", "cut-sets", "koval-billinton", "sequential", "non-sequential")


def maintained():
    return Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="L1", from_bus="A", to_bus="B"),
            Line(id="L2", from_bus="B", to_bus="C", maintenance_rate=2, maintenance_h=8),
            Device(id="CB", kind="breaker", branch="L1", at_bus="A", switching_h=1),
            Device(id="S", kind="switch", branch="L2", at_bus="B", switching_h=1),
            Load(id="PB", bus="B", customers=3, average_kw=1),
            Load(id="PC", bus="C", customers=1, average_kw=1),
        ]
    )


@pytest.mark.parametrize("method", METHODS)
def test_planned_outages_cut_off_only_their_section_and_count_only_if_asked(method):
    apart, counted = (
        gridrel.run(maintained(), method=method, settings={"years": 4000, "count_planned": counts}).system
        for counts in (False, True)
    )
    assert (apart.saifi, apart.maifi, apart.planned_saifi, apart.planned_saidi_h) == (0, 0, 0.5, 4)
    assert (counted.saifi, counted.saidi_h) == pytest.approx((0.5, 4), rel=0.05)
    assert (counted.maifi, counted.planned_saifi) == (0, 0.5)


@pytest.mark.parametrize(("limit_kw", "hours"), [(150, 0), (50, 16)])
@pytest.mark.parametrize("method", ["analytic", "sequential"])
def test_load_is_moved_before_planned_work_if_the_tie_can_carry_it(method, limit_kw, hours):
    tie = {"transfer_limit_kw": limit_kw, "switching_h": 20}
    project = two_feeders(rate=0, tie=tie, maintenance_rate=2, maintenance_h=8)
    result = gridrel.run(
        project, method=method, settings={"transfer": "capacity", "count_planned": True, "years": 9000}
    )
    assert result.load_points["P1"].unavailability_h == pytest.approx(hours, rel=0.05)
    assert (result.system.maifi, result.system.planned_saidi_h) == pytest.approx((0, hours / 2))


def test_maintenance_without_a_time_is_a_warning_until_it_counts():
    project = maintained()
    project = project.with_elements([dataclasses.replace(project.lines["L2"], maintenance_h=None)])
    assert "maintenance_h" in [finding.field for finding in gridrel.run(project).warnings]
    with pytest.raises(InputError, match="L2 has maintenance but no time"):
        gridrel.run(project, settings={"count_planned": True})


@pytest.mark.parametrize("is_open", [True, False])
@pytest.mark.parametrize("method", ["analytic", "cut-sets", "sequential", "non-sequential"])
def test_a_common_cause_takes_a_supply_and_its_reserve_together(method, is_open):
    project = two_feeders(rate=0, tie={"normally_open": is_open})
    project = project.with_elements([CommonCause(id="yard", branches=("T1", "T2"), failure_rate=2, repair_h=5)])
    system = gridrel.run(project, method=method, settings={"years": 6000}).system
    assert (system.saifi, system.saidi_h) == pytest.approx((2, 10), rel=0.05)


@pytest.mark.parametrize("seed", range(25))
def test_a_common_cause_follows_the_rules_for_a_fault_in_all_its_branches(seed):
    project = (looped_network if seed % 2 else random_network)(seed, most_uncertain=0)
    ids = tuple(project.lines)[seed % 3 :: 3]
    cause = CommonCause(id="pole", branches=ids, failure_rate=0.5, repair_h=7)
    before, after = gridrel.run(project), gridrel.run(project.with_elements([cause]))
    hours = Reference(project).durations(cause, [("branch", id) for id in ids], set())
    for id, point in after.load_points.items():
        expected = 0.5 * hours[id] if hours.get(id, 0) >= 0.05 else 0
        assert point.unavailability_h - before.load_points[id].unavailability_h == pytest.approx(expected, abs=1e-9)
    assert sum(part.unavailability_h for part in after.contributions()) == pytest.approx(after.system.saidi_h)


def test_a_fault_that_ends_within_planned_work_interrupts_nobody_who_was_dark_for_that():
    project = two_feeders(rate=0, tie={"normally_open": False}, failure_rate=20, repair_h=1)
    project = project.with_elements([Bus(id="B2", maintenance_rate=10, maintenance_h=100)])
    assert simulated(project, 200, repair_times="fixed").load_points["P2"].frequency == 0


def test_the_analytic_method_says_when_a_ties_far_side_is_too_often_down():
    def said(project):
        return [item.message for item in gridrel.run(project).warnings if "Both sides" in item.message]

    assert f"{(20 * 40) ** 2 / YEAR_H:.3g} h a year" in said(two_feeders())[0]
    assert not said(two_feeders(rate=0.1, repair_h=5, tie={"switching_h": 1}))


def test_a_common_cause_follows_its_branches_through_edits():
    project = star([1, 1], 0, kind=Line).with_elements(
        [CommonCause(id="pole", branches=("T0", "T1"), failure_rate=2, repair_h=5), Bus(id="M")]
    )
    split = split_line(project, "T0", "M", Cut(0.5))
    assert set(split.common_causes["pole"].branches) == set(split.lines)
    assert gridrel.run(split).system.saidi_h == pytest.approx(10)
    assert gridrel.sensitivity(project, sweep="common_cause_rate", factors=[2]).trials[0].system.saifi == 4
    emptied = delete(project, [line.key for line in project.lines.values()])
    assert ("warning", "pole") in [(item.severity, item.id) for item in gridrel.check(emptied)]


def test_one_feeder_studied_alone_still_shares_its_crews():
    project = configured(star([1, 9, 9], 60, 20), crews=1)
    alone = simulated(gridrel.only_feeders(project, ["T0"]), 300).system.saidi_h
    assert alone > 1.2 * simulated(project, 300, crews=None).load_points["P0"].unavailability_h


def test_a_common_cause_without_a_rate_is_reported():
    project = two_feeders().with_elements([CommonCause(id="yard", branches=("T1", "T2"), repair_h=5)])
    assert ("yard", "failure_rate") in [(item.id, item.field) for item in gridrel.run(project).warnings]
