"""The window keeps track of where settings and calibration's factors came from."""

from pytest import approx

import gridrel
from tests.core.planning.test_borrowed_factors import ALL_ON_A, with_new_tie
from tests.gui.test_findings import opened
from tests.protected_feeders import two_devices


def test_suggested_settings_are_told_until_they_are_in_the_field(user, tmp_path):
    opened(user, two_devices({}, {}, tripping="curves"), tmp_path)
    user.window.actions_.named["suggest_all"].trigger()
    user.wait()
    problems = user.window.status.problems
    assert "suggested by GridRel" in problems.toolTip()
    user.push(problems)
    user.push(user.space.problems.table.buttons[0])
    user.wait()
    assert user.document.project.description == "" and user.network.devices["UP"].curve


def test_moving_an_open_point_by_hand_changes_no_rate(user, tmp_path):
    opened(user, with_new_tie(), tmp_path)
    for device in ("tie", "B2"):
        user.click(("devices", device))
        user.keys("O")
        user.wait()
    assert [id for id, item in user.network.devices.items() if item.normally_open] == ["B2"]
    assert gridrel.run(user.network).load_points["A1"].frequency == approx(ALL_ON_A)
