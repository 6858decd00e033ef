"""Slow clearing, load through ties, pairs whose order does not matter, and doubtful data."""

import random
from dataclasses import replace

import pytest
from pytest import approx

import gridrel
from gridrel import Bus, Device, Generator, InputError, Load, Project, Transformer
from gridrel.core.model.element import Key
from gridrel.core.protection.accounts import account_of
from gridrel.core.protection.tripping import tripping_of
from gridrel.core.studies.reliability import inspect
from gridrel.views.coordination import problem_grid
from gridrel.views.fault_levels import bus_grid
from gridrel.views.fault_sequence import sequence_sentences
from tests.protected_feeders import KV, SOURCE, VOLTS, definite, line, share_of_l2, two_devices


def problems(project, kind):
    return [item for item in gridrel.faults(project).coordination.problems if item.kind == kind]


def test_slow_clearing_is_noted_from_where_it_passes_the_limit():
    relay = {"curve": "iec_vi", "pickup_a": 200, "time_dial": 0.8}
    project = two_devices(definite(200, 9), relay)
    slow = next(item for item in problems(project, "slow") if item.device == "LOW")
    assert slow.stretches[0].from_share == approx(share_of_l2(200 * (1 + 0.8 * 13.5 / 1.95)), rel=2e-3)
    assert slow.clearing_s == approx(0.8 * 13.5 / (VOLTS / 10 / 200 - 1) + 0.05, rel=1e-3)
    assert any("slow to clear" in item.message for item in gridrel.faults(project).warnings)
    assert not problems(two_devices(definite(200, 9), relay, slowest_clearing_s=10), "slow")


def tied(limit_kw=None, **settings):
    """A second feeder, of 2 MW at C and 1 MW at D, is tied to B from D."""
    more = [
        line("L3", "S", "X", 1),
        line("L4", "X", "C", 1),
        line("L5", "C", "D", 1),
        line("L6", "D", "B", 1),
        Device(id="CB", kind="breaker", branch="L3", at_bus="S"),
        Device(id="SW", kind="switch", branch="L4", at_bus="X"),
        Device(id="BACK", kind="fuse", branch="L5", at_bus="C", fuse_link="30K"),
        Device(id="TIE", kind="switch", branch="L6", at_bus="B", normally_open=True, transfer_limit_kw=limit_kw),
        Load(id="PC", bus="C", customers=9, peak_kw=2000),
        Load(id="PD", bus="D", customers=9, peak_kw=1000),
    ]
    return two_devices(definite(400, 1), {"kind": "fuse", "fuse_link": "25K"}, *more, **settings)


def test_devices_that_a_transfer_would_trip_are_named():
    found = {item.device: item.greatest_a * 3**0.5 * KV for item in problems(tied(), "transfer")}
    assert found == approx({"LOW": 3100, "BACK": 2000})
    assert not problems(tied(500, transfer="capacity"), "transfer")
    assert any("tie TIE" in item.message for item in gridrel.run(tied(tripping="curves")).warnings)


@pytest.mark.parametrize("seed", range(6))
def test_of_ties_that_bring_the_same_load_the_first_by_id_is_named(seed):
    """Each tie reaches a feeder of its own with the same loads, whose sums differ only by rounding."""
    parts = []
    for n in (9, 10, 11, 12):
        parts += [
            line(f"H{n}", "S", f"X{n}", 1),
            line(f"M{n}", f"X{n}", f"C{n}", 1),
            line(f"T{n}", f"C{n}", "B", 1),
            Device(id=f"CB{n}", kind="breaker", branch=f"H{n}", at_bus="S"),
            Device(id=f"SW{n}", kind="switch", branch=f"M{n}", at_bus=f"X{n}"),
            Device(id=f"TIE{n}", kind="switch", branch=f"T{n}", at_bus="B", normally_open=True),
            *(Load(id=f"P{n}-{kw}", bus=f"C{n}", customers=1, peak_kw=kw) for kw in (1000.1, 700.7, 1300.3)),
        ]
    random.Random(seed).shuffle(parts)
    (found,) = problems(two_devices(definite(400, 1), definite(50, 0.1), *parts), "transfer")
    assert (found.device, found.other) == ("LOW", "TIE9")
    assert found.greatest_a * 3**0.5 * KV == approx(3101.1)


def test_a_tie_that_acts_on_its_own_load_is_named_once():
    project = tied()
    project = project.with_elements([replace(project.devices["TIE"], kind="fuse", fuse_link="6K")])
    project = project.with_elements([replace(project.devices[id], fuse_link="200K") for id in ("LOW", "BACK")])
    coordination = gridrel.faults(project).coordination
    rows = [row[:3] for row in problem_grid(coordination, project.settings).rows]
    assert ["Note: Tie acts on its own load", "TIE", None] in rows
    assert any(item.message.startswith("Once closed, the tie TIE may carry 126") for item in coordination.advice)


def test_a_fuse_need_not_wait_for_a_device_that_cuts_off_the_same_loads():
    project = two_devices({"kind": "fuse"}, {"kind": "transfer_switch"})
    alone = replace(project, loads={"PB": project.loads["PB"]})
    suggestion = gridrel.suggest_settings(alone)
    assert suggestion.changes["UP"] == {"fuse_link": "6K"} and not suggestion.conflicts
    by_curves = gridrel.run(suggestion.project, settings={"tripping": "curves"}).system
    assert by_curves.saidi_h == approx(gridrel.run(alone).system.saidi_h)
    assert gridrel.suggest_settings(project).reasons["UP"].startswith("Waits for LOW")


def test_only_devices_with_a_problem_change():
    spur = line("L3", "S", "C", 1), Device(id="F", kind="fuse", branch="L3", at_bus="S", fuse_link="100K")
    project = two_devices(definite(200, 0.01), {"kind": "fuse", "fuse_link": "25K"}, *spur)
    suggestion = gridrel.suggest_settings(project, only_problems=True)
    assert list(suggestion.changes) == list(suggestion.reasons) == ["UP"] and not suggestion.conflicts
    assert not gridrel.suggest_settings(suggestion.project, only_problems=True).changes
    assert list(gridrel.suggest_settings(project).changes) == ["F", "LOW", "UP"]


def test_a_link_with_no_curve_stays_unless_asked_for():
    project = two_devices({}, {"kind": "fuse", "fuse_link": "2H"})
    suggestion = gridrel.suggest_settings(project)
    assert list(suggestion.changes) == ["UP"]
    assert any("keep their links" in item.message for item in suggestion.warnings)
    assert gridrel.suggest_settings(project, devices=["LOW"]).changes == {"LOW": {"fuse_link": "6K"}}


def test_a_background_feeder_is_left_alone():
    project = tied()
    project = project.with_elements([replace(project.loads[id], background=True) for id in ("PC", "PD")])
    assert set(gridrel.suggest_settings(project).changes) == {"LOW", "UP"}


def test_an_unknown_link_is_told_of_when_nothing_has_a_curve():
    project = two_devices({}, {"kind": "fuse", "fuse_link": "33K"}, tripping="curves")
    assert any("33K" in item.message for item in gridrel.run(project).warnings)


@pytest.mark.parametrize("shots", [{"fast_shots": 0, "slow_shots": 1}, {"slow_shots": 1}])
def test_a_recloser_with_one_shot_serves_no_sectionalizer(shots):
    assert gridrel.run(two_devices({"kind": "recloser"} | shots, {"kind": "sectionalizer"})).system.saifi == approx(1.6)
    assert gridrel.run(two_devices({"kind": "recloser"}, {"kind": "sectionalizer"})).system.saifi == approx(0.7)


@pytest.mark.parametrize(("group", "is_open", "clashes"), [("Dyn11", False, 1), ("Dyn1", False, 0), ("Dyn11", True, 0)])
def test_transformers_in_parallel_need_the_same_hour(group, is_open, clashes):
    data = {"from_bus": "S", "to_kv": 0.4, "rating_kva": 500, "x_percent": 4}
    parts = [
        SOURCE,
        Transformer(id="T1", to_bus="A", vector_group="Dyn1", **data),
        Transformer(id="T2", to_bus="B", vector_group=group, **data),
        line("L", "A", "B", 0.01),
        Device(id="SW", kind="switch", branch="L", at_bus="A", normally_open=is_open),
    ]
    warnings = gridrel.faults(Project.of(parts)).warnings
    assert sum("60° apart: T1, T2" in item.message for item in warnings) == clashes


def test_one_fix_gives_bare_transformers_typical_data():
    parts = [
        SOURCE,
        Transformer(id="T", from_bus="S", to_bus="V"),
        Load(id="P", bus="V", customers=1, peak_kw=250),
        Generator(id="PV", bus="V", kind="solar", unit_kw=100),
    ]
    project = Project.of(parts)
    with pytest.raises(InputError) as refused:
        gridrel.faults(project)
    fixed = refused.value.findings[0].fix.apply(project)
    ohms = 0.4**2 / 0.4 * (0.01 + 0.04j) + 2j * (0.4 / KV) ** 2
    fault = gridrel.faults(fixed).at("V", with_plants=False).faults["three_phase"]
    assert fault.current_a == approx(400 / 3**0.5 / abs(ohms))


def test_the_table_of_buses_starts_at_the_highest_voltage_and_omits_the_background():
    project = tied()
    background = [replace(project.loads[id], background=True) for id in ("PC", "PD")]
    project = project.with_elements(
        [*background, Bus(id="0"), Transformer(id="T", from_bus="A", to_bus="0", to_kv=0.4)]
    )
    # D is the far side of the tie.
    assert [row[0] for row in bus_grid(gridrel.faults(project)).rows] == ["A", "B", "D", "S", "0"]


@pytest.mark.parametrize(("kind", "text"), [("breaker", "0.350 s. Of that, 50 ms is"), ("recloser", "0.300 s.")])
def test_the_explorer_tells_a_breakers_own_time_from_its_curves(kind, text):
    network = inspect(two_devices(definite(200, 1), definite(100, 0.3) | {"kind": kind}, tripping="curves")).network
    key, tripped = Key("lines", "L2"), frozenset([Key("devices", "LOW")])
    component = [item.key for item in network.components.elements].index(key)
    *_, last = sequence_sentences(network, key, account_of(tripping_of(network), component, False, tripped))
    assert text in last and ("Of that" in last) == (kind == "breaker")
