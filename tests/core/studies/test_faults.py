"""The fault explorer's stories, against the analytic method, a flood of the switched network and the power flow."""

import dataclasses
import random

import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel import Line, Load
from gridrel.core.editing.elements import set_field
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.element import Key
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.model.study_data import LoadLevel
from gridrel.core.network.network import compile_network
from gridrel.core.progress import silent
from gridrel.core.studies.faults import FaultStudy
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import inspect
from gridrel.views.faults import case_choices, load_grid, step_grid
from tests.brute_force import Reference
from tests.core.islands.test_islands import trunk, with_plants
from tests.networks import looped_network, random_network, textbook

L1 = Key("lines", "L1")


def with_settings(project, **values):
    return dataclasses.replace(project, settings=dataclasses.replace(project.settings, **values))


def with_limits(project, transfer, seed):
    rng = random.Random(seed)
    wires = {"length_km": 1, "r_ohm_per_km": 0.6, "x_ohm_per_km": 0.4}
    changed = [
        *(dataclasses.replace(item, transfer_limit_kw=rng.uniform(20, 250)) for item in project.devices.values()),
        *(dataclasses.replace(item, kv=3) for item in project.sources.values()),
        *(dataclasses.replace(item, ampacity_a=rng.uniform(30, 150), **wires) for item in project.lines.values()),
        *(dataclasses.replace(item, rating_kva=900, x_percent=4, to_kv=3) for item in project.transformers.values()),
        *(dataclasses.replace(item, peak_kw=2 * item.average_kw) for item in project.loads.values()),
        LoadLevel(id="low", share_of_peak=0.3, hours=6000),
        LoadLevel(id="high", share_of_peak=1, hours=2760),
    ]
    return with_settings(project.with_elements(changed), transfer=transfer, partial_transfer=seed % 3 > 0)


def every_story(study):
    """Each with how often it happens."""
    for component in study.network.components.elements:
        for temporary in (False, True):
            for number, chance in [(n, level.probability) for n, level in enumerate(study.levels)] or [(None, 1)]:
                told = study.explore(component.key, temporary, number, most=10_000)
                if told.is_temporary == temporary and told.rate:
                    yield from ((told, story, told.rate * chance * story.probability) for story in told.stories)


@pytest.mark.parametrize("transfer", ["unlimited", "capacity", "power-flow"])
@pytest.mark.parametrize("seed", range(6))
def test_the_stories_add_up_to_the_analytic_indices(seed, transfer):
    make = looped_network if seed % 2 and transfer != "power-flow" else random_network
    network = compile_network(with_limits(make(seed, buses=10, most_uncertain=4), transfer, seed))
    # A story is of one failure, so the overlaps of two on a loop are left out.
    analysis = FailureAnalysis(network, silent, with_overlaps=False)
    frequency, hours, blinks = np.zeros((3, len(network.loads)))
    for _, story, rate in every_story(FaultStudy(network)):
        lasts = story.dark_h >= sustained_from_h(network.project.settings)
        frequency += rate * lasts
        hours += rate * lasts * story.dark_h
        blinks += rate * (story.moments[0].interrupted & ~lasts)
    assert np.array([frequency, hours, blinks]) == approx(np.array(weigh(analysis, analysis.modes).figures[:3]))


@pytest.mark.parametrize("make", [random_network, looped_network])
@pytest.mark.parametrize("seed", range(6))
def test_the_switching_told_gives_the_supply_and_the_loads_on_ties_told(seed, make):
    project = with_limits(make(seed, buses=10, most_uncertain=2), "capacity", seed)
    network, reference = compile_network(project), Reference(project)

    def lit(moved):
        on = {("bus", source.bus) for source in project.sources.values() if source.key not in moved}
        nodes = reference.flood(on, lambda device: device.normally_open == (device.key in moved))
        return np.array([("bus", load.bus) in nodes for load in network.loads])

    for told, story, _ in every_story(FaultStudy(network)):
        assert step_grid(told, story).rows
        for moment in story.moments:
            assert (lit(moment.moved) != moment.interrupted).all()
            for tie, carried, refused, _ in moment.ties:
                if carried:
                    fed = ~moment.interrupted & ~lit(moment.moved - {tie})
                    assert carried.kw == approx(told.levels[told.level].load_kw[fed].sum(), abs=1e-6)
                    assert carried.kw <= project.devices[tie.id].transfer_limit_kw
                assert not refused or refused.burden > refused.limit


def steps(project, component=L1, case=0, **choices):
    told = FaultStudy(compile_network(project)).explore(component, **choices)
    return [row[:3] for row in step_grid(told, told.stories[case]).rows]


def test_a_tie_takes_what_fits_or_stays_open():
    project = set_field(textbook(tie_fails=0.0), [Key("devices", "NO")], "transfer_limit_kw", 6000.0)
    assert steps(with_settings(project, transfer="capacity"))[1][1:] == [
        "Tie NO stays open: it would carry 9\u202f000 kW against a limit of 6\u202f000 kW.",
        4,
    ]
    _, text, dark = steps(with_settings(project, transfer="capacity", partial_transfer=True))[1]
    assert dark == 2
    assert text.splitlines() == [
        "Open D3 to limit what the ties pick up.",
        "Close tie NO: it carries 5\u202f000 kW against a limit of 6\u202f000 kW.",
        "It can take no more: with the rest it would carry 9\u202f000 kW against a limit of 6\u202f000 kW.",
    ]


def test_a_tie_that_may_fail_to_close_is_an_outcome_of_its_own():
    project = textbook(tie_fails=0.1)
    told = FaultStudy(compile_network(project)).explore(L1)
    assert list(case_choices(told).values()) == ["Every device works (90 %)", "NO fails to close (10 %)"]
    assert steps(project, case=1)[1] == ["30 min", "NO fails to close.", 4]


@pytest.mark.parametrize(("ampacity_a", "closes"), [(600, True), (400, False)])
def test_a_transfer_by_power_flow_gives_the_figures_of_the_switched_network(ampacity_a, closes):
    wires = {"length_km": 1, "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.1, "ampacity_a": 900}
    project = textbook(tie_fails=0.0)
    project = project.with_elements(dataclasses.replace(line, **wires) for line in project.lines.values())
    project = set_field(project, [Key("lines", "TIE")], "ampacity_a", float(ampacity_a))
    (story,) = FaultStudy(compile_network(with_settings(project, transfer="power-flow"))).explore(L1).stories
    (report,) = story.moments[1].ties
    assert (report.carried is not None, report.refused is None) == (closes, closes)
    switched = set_field(project, [Key("devices", "NO")], "normally_open", False)
    flow = power_flow(inspect(set_field(switched, [Key("devices", "D2")], "normally_open", True)))
    strain = report.carried or report.refused
    assert strain.tightest.id == "TIE"
    assert 100 * strain.burden == approx(flow.branches["TIE"].loading_percent, rel=1e-4)
    assert strain.lowest_pu == approx(flow.buses["B"].voltage_pu, rel=1e-5)
    assert [key.id for key in report.out_of_band] == [id for id in "BCD" if closes and flow.buses[id].voltage_pu < 0.95]


def test_a_temporary_fault_blows_a_fuse_unless_a_recloser_saves_it():
    lateral, head = Key("lines", "LB"), [Key("devices", "D1")]
    project = set_field(textbook(), [lateral], "temporary_rate", 1.0)
    blown = steps(project, lateral, temporary=True)
    assert blown[0][1].startswith("Fuse FB blows.")
    assert blown[1] == ["30 min", "Replace fuse FB.", 0]
    project = set_field(set_field(project, head, "recloses", True), head, "saves_fuses", True)
    assert steps(project, lateral, temporary=True)[1] == ["seconds", "D1 recloses.", 0]
    assert steps(project, lateral)[:2] == [["0 h", "D1 trips. Fuse FB blows.", 4], ["seconds", "D1 recloses.", 1]]
    unsure = set_field(project, head, "fail_to_operate", 0.1)
    assert steps(unsure, lateral, case=1)[0] == ["0 h", "D1 fails to save the fuse. Fuse FB blows.", 1]


def test_a_ring_is_told_in_the_plural_and_only_the_faults_own_section_is_faulted():
    ring = [
        Line(id="BACK", from_bus="N0", to_bus="N4"),
        gridrel.Device(id="K", kind="breaker", branch="BACK", at_bus="N0", switching_h=0.5),
        Load(id="E", bus="N3", customers=1, average_kw=1),
    ]
    project = textbook().with_elements(ring)
    assert [text for _, text, _ in steps(project, Key("lines", "L3"))] == [
        "D1 and K trip.",
        "Open D3 and D4 to cut off the fault.\nClose D1 and K again.",
        "L3 is repaired. Close D3 and D4 again.",
    ]
    network = compile_network(project)
    first = FaultStudy(network).explore(Key("lines", "L3")).stories[0].moments[0]
    assert [
        load.id for load, section in zip(network.loads, network.load_section, strict=True) if first.faulted[section]
    ] == ["E"]


@pytest.mark.parametrize("transfer", ["unlimited", "capacity"])
@pytest.mark.parametrize(("seed", "island_time"), [(1, "snapshot"), (2, "chronological"), (3, "snapshot")])
def test_the_hours_shown_with_islands_add_up_to_the_analytic_indices(seed, island_time, transfer):
    project = with_limits(with_plants(seed), transfer, seed)
    network = compile_network(with_settings(project, islanding="adequacy", island_time=island_time, storms_per_year=0))
    analysis = FailureAnalysis(network, silent)
    hours, formed = dict.fromkeys((load.id for load in network.loads), 0.0), 0
    for told, story, rate in every_story(FaultStudy(network, analysis.islands)):
        formed += told.islanding(story) is not None
        assert all(text for _, text, *_ in step_grid(told, story).rows)
        for id, _, dark_h, note in load_grid(told, story).rows:
            hours[id] += rate * dark_h * (note != "momentary")
    assert formed
    assert list(hours.values()) == approx(weigh(analysis, analysis.modes).figures.unavailability_h)


def test_an_island_keeps_its_first_priority_and_rejoins_at_the_repair():
    project = set_field(trunk(plant_kw=350), [Key("loads", "P3")], "priority", 2)
    assert steps(with_settings(project, islanding="adequacy")) == [
        [
            "0 h",
            "R1 trips.\nR2 opens to form an island. As a rule it keeps P3. As a rule it sheds some or all of P2. "
            "The usual cause of a loss: too little generation.",
            2,
        ],
        ["5 h", "L1 is repaired. Close R1 and R2 again.", 0],
    ]


def test_a_battery_outlasts_an_exponential_repair_by_the_closed_form():
    battery = gridrel.Generator(id="G", bus="B3", kind="battery", unit_kw=600, unit_kwh=2500, state_of_charge=1)
    told = FaultStudy(compile_network(with_settings(trunk(battery), islanding="adequacy"))).explore(L1)
    (story,) = told.stories
    # 5 h of storage against a repair of 5 h on average.
    assert "until the supply returns is 63 %" in step_grid(told, story).rows[0][1]
    assert [row[2] for row in load_grid(told, story).rows] == approx([5, 5 / np.e, 5 / np.e], rel=1e-3)
