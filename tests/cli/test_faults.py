"""`gridrel faults`, on a feeder whose currents follow by hand."""

import json
import math

import pytest
from pytest import approx

import gridrel
from gridrel import Bus
from tests.protected_feeders import VOLTS, definite, two_devices


@pytest.fixture
def file(tmp_path):
    project = two_devices(definite(1200, 0.1), definite(200, 0.2), Bus(id="DEAD"), ground_fault_share=0.8)
    gridrel.save(project, tmp_path / "feeder.gridrel")
    return tmp_path / "feeder.gridrel"


def test_the_json_has_buses_devices_and_problems(command, file):
    status, output, errors = command("faults", file, "--json")
    content, three_phase_ka = json.loads(output), VOLTS / 10 / 1000
    levels = {"three_phase_ka": three_phase_ka, "line_to_line_ka": three_phase_ka * math.sqrt(3) / 2}
    assert content["buses"]["B"] == approx(
        {"kv": 13.8, "distance_km": 16, "line_to_ground_ka": 3 * VOLTS / 46e3} | levels
    )
    assert status == 0 and set(content["buses"]["DEAD"].values()) == {None}
    lower = content["devices"]["LOW"]
    assert (lower["least_residual_a"], lower["greatest_phase_a"]) == approx((3 * VOLTS / 46, VOLTS / 4), rel=1e-4)
    assert content["coordination"]["problems"][0]["kind"] == "order"
    assert content["warnings"][0]["code"] == "miscoordination" and "UP acts before LOW" in errors


def test_the_tables_name_the_problem(command, file):
    assert "Backup acts first" in command("faults", file)[1]


def test_one_fault_shows_what_each_device_sees(command, file):
    content = json.loads(command("faults", file, "--at", "L2", "--share", 0.25, "--json")[1])
    devices = content["faults"]["three_phase"]["devices"]
    assert list(devices) == ["LOW", "UP"] and devices["UP"]["direction"] == "into_branch"
    assert [devices["UP"][key] for key in ("phase_a", "residual_a", "clearing_s")] == approx([VOLTS / 5.5, 0, 0.15])
    assert content["faults"]["line_to_ground"]["devices"]["UP"]["acting_s"] is None
    assert all(command("faults", file, "--at", place)[0] == 0 for place in ("B", "S", "DEAD"))


def test_suggested_settings_can_be_saved(command, file, tmp_path):
    status, output, _ = command("faults", file, "--suggest", "--save", tmp_path / "set.gridrel")
    assert status == 0 and "are coordinated" in output
    assert not gridrel.faults(gridrel.load(tmp_path / "set.gridrel")).coordination.findings


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["--at", "NOPE"], "no bus, line or transformer NOPE"),
        (["--at", "L2", "--share", "1.5"], "from 0 to 1"),
        (["--at", "B", "--share", "0.5"], "Name a line"),
        (["--share", "0.5"], "--at"),
        (["--only-unset"], "Add --suggest"),
        (["--set", "line_to_line_share=0.5", "--suggest"], "more than 1"),
    ],
)
def test_bad_options_are_refused(command, file, words, reason):
    status, _, errors = command("faults", file, *words)
    assert status == 1 and reason in errors
