"""Suggested settings, judged by the check and by the indices."""

from dataclasses import replace

import pytest
from pytest import approx

import gridrel
from gridrel import Device, InputError, Line, Load, Project, Source, Transformer
from tests.protected_feeders import SOURCE, definite, line, seeded_feeder, two_devices


def indices(project, tripping):
    system = gridrel.run(project, settings={"tripping": tripping}).system
    return system.saifi, system.saidi_h, system.maifi


def miscoordination(project):
    return [item for item in gridrel.check(project) if item.code == "miscoordination"]


@pytest.mark.parametrize("plants", [False, True])
def test_with_no_conflict_curves_give_the_indices_by_position(plants):
    suggestions = [gridrel.suggest_settings(seeded_feeder(seed, plants=plants)) for seed in range(10)]
    coordinated = [item.project for item in suggestions if not item.conflicts]
    assert len(coordinated) >= 6
    for project in coordinated:
        assert miscoordination(project) == []
        assert indices(project, "curves") == approx(indices(project, "nearest"), rel=1e-9)
    # Only fuse saving is ever beyond reach on these feeders.
    left = {problem.kind for item in suggestions for finding in item.conflicts for problem in finding.problems}
    assert left <= {"fuse_blown", "saving_margin", "fast_trip"}


def test_rbts_bus_2_keeps_its_indices(rbts2):
    suggestion = gridrel.suggest_settings(rbts2)
    assert not suggestion.conflicts and len(suggestion.changes) == 26
    assert indices(suggestion.project, "curves") == approx(indices(rbts2, "nearest"))
    assert gridrel.suggest_settings(suggestion.project).changes == {}


def test_a_feeder_of_the_built_in_types_needs_no_typing():
    parts = [Source(id="GRID", bus="N0", kv=11)]
    for number, kind in enumerate(("breaker", "recloser", "recloser")):
        start, end, tap = f"N{number}", f"N{number + 1}", f"A{number}"
        parts += [
            Line(id=f"L{number}", from_bus=start, to_bus=end, type="overhead line", length_km=2),
            Device(id=f"D{number}", kind=kind, branch=f"L{number}", at_bus=start, type=kind),
            Line(id=f"T{number}", from_bus=end, to_bus=tap, type="cable", length_km=1),
            Device(id=f"F{number}", kind="fuse", branch=f"T{number}", at_bus=end, type="fuse"),
            Transformer(id=f"X{number}", from_bus=tap, to_bus=f"V{number}", type="transformer"),
            Load(id=f"P{number}", bus=f"V{number}", customers=100, average_kw=500),
        ]
    suggestion = gridrel.suggest_settings(Project.of(parts))
    assert len(suggestion.changes) == 6 and not suggestion.conflicts
    # 26 A and its margin.
    assert suggestion.changes["F0"] == {"fuse_link": "40K"}
    assert indices(suggestion.project, "curves") == approx(indices(suggestion.project, "nearest"))


def test_a_ring_with_breakers_at_both_ends_gets_directional_relays():
    parts = [SOURCE, *(Load(id=bus, bus=bus, customers=10, peak_kw=500) for bus in "AB")]
    for start, end in ("SA", "AB", "BS"):
        parts.append(line(start + end, start, end, 3))
        parts += [Device(id=start + end + bus, kind="breaker", branch=start + end, at_bus=bus) for bus in (start, end)]
    suggestion = gridrel.suggest_settings(Project.of(parts))
    assert not suggestion.conflicts and suggestion.changes["ABA"]["direction"] == "into_branch"
    assert indices(suggestion.project, "curves") == approx(indices(suggestion.project, "nearest"))


def test_it_says_where_no_choice_exists():
    strong = replace(SOURCE, fault_mva=900)
    project = two_devices({"kind": "fuse"}, {"kind": "fuse"}, strong, line("L1", "S", "A", 0.1))
    conflict = gridrel.suggest_settings(project).conflicts[0]
    assert conflict.message.startswith("No coordinated choice") and conflict.stretches[0].line == "L2"


def test_other_devices_stay_as_they_are():
    project = two_devices({"instantaneous_a": 900}, definite(200, 0.7))
    assert gridrel.suggest_settings(project, only_unset=True).changes == {}
    suggestion = gridrel.suggest_settings(project, devices=["UP"])
    assert list(suggestion.changes) == ["UP"] and not suggestion.conflicts
    # A quarter above the 1992 A at the lower device, to two digits.
    assert suggestion.changes["UP"]["instantaneous_a"] == 2500
    assert gridrel.faults(suggestion.project).at("L2", 0).faults["three_phase"].devices["UP"].acting_s >= 1
    assert list(gridrel.suggest_settings(two_devices({}, definite(200, 0.2)), only_unset=True).changes) == ["UP"]
    with pytest.raises(InputError, match="no device NOPE"):
        gridrel.suggest_settings(project, devices=["NOPE"])


def test_an_alternative_takes_its_own_settings():
    project = gridrel.load("example:dg-protection")
    edited = gridrel.suggest_settings(project, alternative="plant").project
    assert edited.devices == project.devices and miscoordination(project) and not miscoordination(edited)
