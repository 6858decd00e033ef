"""Lines added after a calibration, and the open points around them."""

from dataclasses import replace

import pytest
from pytest import approx

import gridrel
from gridrel import Line
from gridrel.core.review.fixes import fixed
from tests.core.planning.test_calibrated import extended, rebuilt, tied
from tests.core.planning.test_records import BY_ZONE, town

# A1, A2 and the tie each fail 4 times a year, and the line B2 hangs from them and fails once.
ALL_ON_A = 3 * 4 + 1


def with_new_tie():
    project = gridrel.calibrate(tied()).project
    return project.with_elements([replace(project.lines["tie"], length_km=1, type="wire", calibration=None)])


def opened_at(project, device):
    return project.with_elements(replace(item, normally_open=id == device) for id, item in project.devices.items())


def told(project):
    return [item for item in gridrel.run(project).warnings if item.field == "calibration"]


def test_a_new_tie_between_unlike_feeders_is_named_and_one_click_settles_it():
    project = with_new_tie()
    (finding,) = told(project)
    assert finding.related == (("lines", "tie"),)
    assert told(opened_at(project, "B2"))
    settled = fixed(project, finding)
    assert not told(settled) and gridrel.run(settled).system.saifi == approx(gridrel.run(project).system.saifi)
    assert gridrel.run(opened_at(settled, "B2")).load_points["A1"].frequency == approx(ALL_ON_A)


def test_an_alternative_that_moves_the_open_point_changes_no_rate():
    project = with_new_tie()
    project = gridrel.with_alternative(project, "moved", opened_at(project, "B2"))
    assert gridrel.run(project, alternative="moved").load_points["A1"].frequency == approx(ALL_ON_A)


def test_a_new_line_that_feeds_unlike_parts_is_named():
    project = gridrel.calibrate(tied()).project
    heads = [replace(project.lines[id], from_bus="fork") for id in ("A1", "B1")]
    breakers = [replace(project.devices[id], at_bus="fork") for id in ("A1", "B1")]
    main = Line(id="main", from_bus="A0", to_bus="fork", length_km=1, type="wire")
    (finding,) = told(project.with_elements([*heads, *breakers, main]))
    assert finding.related == (("lines", "main"),)


@pytest.mark.parametrize("edit", [extended, rebuilt("A0"), rebuilt("A3")])
def test_what_can_be_fed_from_one_side_only_goes_untold(edit):
    assert not told(edit(gridrel.calibrate(town(), settings=BY_ZONE).project))


def test_so_does_a_line_on_the_way_to_a_tie_with_like_factors_on_both_sides():
    project = gridrel.calibrate(tied()).project
    assert not told(project.with_elements([replace(project.lines["A2"], calibration=None)]))
