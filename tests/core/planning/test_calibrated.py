"""What follows a calibration: alternatives, proposals, later edits and reports."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel import CandidateTie, ComponentType, Device, Line, Load, Project, Source
from gridrel.cli.main import dispatch
from gridrel.core.editing.calibrating import has_factors_of
from gridrel.core.planning.placement.places import free_places
from gridrel.core.planning.placement.scoring import Scorer
from gridrel.core.planning.plans.catalogue import catalogue_of
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.moves import made
from gridrel.core.planning.plans.objectives import objective_of
from gridrel.core.planning.plans.sketch import Sketch
from gridrel.core.progress import silent
from gridrel.core.studies.reliability import inspect, run_study
from tests.core.planning.test_plans import settled
from tests.core.planning.test_records import BY_ZONE, said, town
from tests.networks import random_network

CABLE = ComponentType(id="buried", applies_to="line", failure_rate_per_km=0.02, repair_h=4)


def changed_trunk(**values):
    return lambda project: project.with_elements([replace(project.lines["A0"], **values)])


def rebuilt(id):
    def edit(project):
        old = project.lines[id]
        new = Line(id="new", from_bus=old.from_bus, to_bus=old.to_bus, length_km=old.length_km, type="guess")
        return project.without([old.key]).with_elements([new, replace(project.devices[id], branch="new")])

    return edit


def extended(project):
    return project.with_elements([Line(id="new", from_bus="A0", to_bus="far", length_km=1, type="guess")])


# The model's SAIFI is 0.5, of which the trunk causes 0.4, and the records make that 4.2 times as much.
@pytest.mark.parametrize("is_made_first", [True, False])
@pytest.mark.parametrize(
    ("edit", "saifi"),
    [
        (changed_trunk(failure_rate_per_km=0.2), 0.9),
        (changed_trunk(type="buried"), 0.18),
        (rebuilt("A0"), 0.5),
        (extended, 0.6),
    ],
)
def test_alternatives_follow_the_factors(edit, saifi, is_made_first):
    project = town().with_elements([CABLE])
    if not is_made_first:
        project = gridrel.calibrate(project).project
    project = gridrel.with_alternative(project, "other", edit(project))
    if is_made_first:
        project = gridrel.calibrate(project).project
    result = gridrel.compare(project).results["other"]
    assert (result.system.saifi, result.system.caidi_h) == approx((4.2 * saifi, 3.8 / 2.1))
    assert not said(result.warnings, "stale-fit")


def test_a_rebuilt_lateral_keeps_the_rate_of_its_zone():
    project = gridrel.calibrate(town(), settings=BY_ZONE).project
    assert gridrel.run(rebuilt("A3")(project)).system.saifi == approx(2.1)


def tied():
    """Two feeders of two 1 km lines, each with a load at its end. A recorded 4 faults a km, and B 1."""
    elements = [ComponentType(id="wire", applies_to="line", failure_rate_per_km=0.1, repair_h=5)]
    for name, fic in (("A", 8), ("B", 2)):
        elements.append(Source(id=name, bus=f"{name}0"))
        for n, kind in ((1, "breaker"), (2, "switch")):
            id, start = f"{name}{n}", f"{name}{n - 1}"
            records = {"recorded_frequency": fic, "recorded_duration_h": 0.4875 * fic}
            elements += [
                Line(id=id, from_bus=start, to_bus=id, length_km=1, type="wire"),
                Device(id=id, kind=kind, branch=id, at_bus=start, switching_h=1),
                Load(id=id, bus=id, customers=100, average_kw=100, **records),
            ]
    tie = Device(id="tie", kind="switch", branch="tie", at_bus="B2", normally_open=True, switching_h=1)
    return Project.of([*elements, Line(id="tie", from_bus="A2", to_bus="B2", length_km=0), tie])


def test_short_repairs_shorten_switching_so_that_ties_still_gain():
    # Half the customers wait 5 f for the repair, and half 0.25 + 0.75 f for switching.
    fit = gridrel.calibrate(tied())
    factor = (2 * 0.4875 - 0.25) / 5.75
    assert fit.feeders["A1"].repair_factor == approx(factor) and not said(fit.warnings, "no-effect")
    untied = fit.project.without([("lines", "tie"), ("devices", "tie")])
    assert gridrel.run(untied).load_points["A2"].unavailability_h == approx(8 * 5 * factor)
    assert gridrel.run(fit.project).load_points["A2"].unavailability_h == approx(8 * 0.4875)


def test_calibrating_one_feeder_again_leaves_its_neighbour_as_it_was():
    alone = gridrel.only_feeders(gridrel.calibrate(tied()).project, ["B1"])
    again = gridrel.calibrate(alone)
    assert again.project.lines["A1"].calibration[0] == approx(40) and not said(again.warnings, "stale-fit")
    assert has_factors_of(alone, again.project)


def test_a_line_keeps_its_rate_when_it_is_moved_to_a_better_feeder():
    project = gridrel.calibrate(tied()).project
    states = {"tie": False, "A2": True}
    moved = project.with_elements(replace(project.devices[id], normally_open=state) for id, state in states.items())
    assert gridrel.run(moved).load_points["B1"].frequency == approx(2 + 4)


@pytest.mark.parametrize("method", ["cut-sets", "koval-billinton", "codi"])
def test_other_methods_follow_the_factors(method):
    project = gridrel.calibrate(changed_trunk(active_failure_rate=0.4)(town())).project
    assert gridrel.run(project, method=method).system.saifi == approx(2.1)


def unevenly_calibrated(seed):
    """Every bus and line has factors of its own, and devices fail too."""
    rng, project = random.Random(seed), random_network(seed)
    frail = [replace(item, failure_rate=0.02, repair_h=3) for item in project.types.values()]
    places = [*project.buses.values(), *(replace(line, length_km=2) for line in project.lines.values())]
    fitted = [replace(item, calibration=tuple(rng.uniform(0.2, 2) for _ in range(3))) for item in places]
    return project.with_elements([*frail, *fitted, CandidateTie(id="R", from_bus="B3", to_bus="B12", length_km=1)])


@pytest.mark.parametrize("seed", [1, 2])
def test_placement_scores_new_devices_as_a_study_does(seed):
    inspection = inspect(settled(unevenly_calibrated(seed), place_kind="switch", place_objective="saidi"))
    places = free_places(inspection.network, ())
    scorer, sets = Scorer(inspection, places, silent), np.arange(len(places))[:, None]
    assert scorer.is_plain
    assert scorer.scores(sets) == approx([scorer.study(chosen).system.saidi_h for chosen in sets.tolist()])


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_plans_score_each_move_as_a_study_does(seed):
    project = settled(unevenly_calibrated(seed), plan_objective="saidi")
    inspection = inspect(project)
    catalogue, objective = catalogue_of(inspection.network), objective_of(run_study(inspection))
    sketch = Sketch(catalogue, objective, Configurations(catalogue))
    studied = [objective.of(gridrel.run(made(project, [move])[0])) for move in catalogue.moves]
    assert sketch.values([(number,) for number in range(len(studied))]) == approx(studied)


def test_a_line_built_since_keeps_its_rate_when_a_plan_feeds_it_backwards():
    project = gridrel.calibrate(tied()).project
    spans = [replace(project.lines["tie"], length_km=1, type="wire", calibration=None)]
    project = settled(project.with_elements(spans), plan_moves=("open-point",))
    moves = catalogue_of(inspect(project).network).moves
    moved, _ = made(project, [move for move in moves if move.opens.id == "B2"])
    # A1, A2 and the tie each fail 4 times a year, and the line B2 hangs from them and fails once.
    assert gridrel.run(moved).load_points["A1"].frequency == approx(3 * 4 + 1)


def test_a_fit_that_an_edit_has_spoilt_is_told_by_every_method():
    project = gridrel.calibrate(town()).project
    spoilt = changed_trunk(length_km=8)(project)
    assert not said(gridrel.check(project), "stale-fit")
    for findings in (gridrel.check(spoilt), gridrel.run(spoilt, method="codi").warnings):
        assert "A0 (SAIFI 3.78 against 2.1" in said(findings, "stale-fit")
    again = gridrel.calibrate(spoilt)
    assert again.feeders["A0"].rate_factor == approx(2.1 / 0.9) and said(again.warnings, "stale-fit")
    assert not said(gridrel.check(again.project), "stale-fit")


def test_interruptions_with_no_duration_leave_repair_times_alone():
    fit = gridrel.calibrate(town(hours=[0] * 4))
    system = gridrel.run(fit.project).system
    assert (system.saifi, system.caidi_h) == approx((2.1, 4)) and "repair times are left" in said(
        fit.warnings, "no-fit"
    )


def test_the_base_is_calibrated_and_reported_whichever_alternative_is_asked_for(tmp_path, capsys):
    project = gridrel.with_alternative(town(), "better", changed_trunk(failure_rate_per_km=0.05)(town()))
    source, saved, page = (str(tmp_path / name) for name in ("in.gridrel", "out.xlsx", "r.html"))
    gridrel.save(project, source)
    assert dispatch(["history", source, "--alternative", "better", "--calibrate", "--save", saved, "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["calibration"]["feeders"]["A0"]["rate_factor"] == approx(4.2)
    assert "Records belong to the base" in printed.err
    assert gridrel.compare(gridrel.load(saved)).results["better"].system.saifi == approx(4.2 * 0.3)
    sections = ["--section", "history", "--section", "assumptions"]
    assert dispatch(["report", saved, page, "--alternative", "better", *sections]) == 0
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    # 0.8 faults a year on 10 km, each repaired in 3.8 / 2.1 h.
    assert all(part in text for part in ("Records belong to the base", "have been applied", "4.200", "0.3360", "1.81"))
