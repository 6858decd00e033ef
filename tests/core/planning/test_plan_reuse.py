"""A report's plan is what a fresh search gives, and is searched only if something that bears on it has changed."""

from dataclasses import replace

import pytest

import gridrel
from gridrel import CandidateTie
from gridrel.core import memo
from gridrel.core.planning.plans.search import Search
from gridrel.core.progress import silent
from gridrel.drawing.layout import ensure_drawn
from gridrel.report.subject import Subject
from tests.core.planning.test_plans import chain, project_of, settled


def network():
    tie = CandidateTie(id="route", from_bus="A3", to_bus="B2", length_km=0.1)
    project = project_of(*chain("A", [1, 2, 6]), *chain("B", [3, 2]), tie)
    project = gridrel.suggest_settings(project).project
    return settled(project, plan_moves=["recloser", "switch", "tie"], plan_count=3, plan_budget=45_000)


def edited(project, table, id, **values):
    return project.with_elements([replace(getattr(project, table)[id], **values)])


def in_place(plan):
    plan.project.lines["AL1"] = replace(plan.project.lines["AL1"], length_km=9)
    return replace(plan.project, lines=dict(plan.project.lines))


@pytest.fixture
def searches(monkeypatch):
    memo.forget()
    made, run = [], Search.run
    monkeypatch.setattr(Search, "run", lambda search: made.append(run(search)))
    return made


CHANGES = {
    "nothing": (lambda plan: plan.project, True),
    "drawing": (lambda plan: ensure_drawn(plan.project), True),
    "title": (lambda plan: settled(replace(plan.project, name="Town"), prepared_by="Ana"), True),
    "adopting the recommendation": (lambda plan: plan.adopt(), True),
    "adopting a point that takes its ids": (lambda plan: plan.adopt(plan.front[-2]), False),
    "length": (lambda plan: edited(plan.project, "lines", "AL1", length_km=9), False),
    "length in place": (in_place, False),
    "price": (lambda plan: edited(plan.project, "types", "recloser", purchase_cost=9000), False),
    "map": (lambda plan: edited(plan.project, "buses", "A1", map_x=1.0, map_y=1.0), False),
    "description": (lambda plan: replace(plan.project, description=""), False),
    "budget": (lambda plan: settled(plan.project, plan_budget=20_000), False),
}


@pytest.mark.parametrize("change", CHANGES)
def test_the_report_searches_again_only_after_a_change_that_matters(change, searches):
    edit, is_reused = CHANGES[change]
    project = edit(gridrel.plan(network()))
    reported = Subject(project, "analytic", "base", silent).plan
    assert len(searches) == (1 if is_reused else 2)
    assert reported.to_dict() == gridrel.plan(project).to_dict()


def test_a_plan_with_exclusions_or_for_another_alternative_is_not_reused(searches):
    project = gridrel.plan(network(), exclude=["AL3"]).adopt(name="first")
    gridrel.plan(project, alternative="first")
    gridrel.plan(project, exclude=["AL3"])
    assert Subject(project, "analytic", "first", silent).plan.start == "first"
    assert len(searches) == 3
    assert Subject(project, "analytic", "base", silent).plan.start == "base"
    assert len(searches) == 4


def test_a_script_writes_the_same_report_without_a_second_search(searches, tmp_path):
    project = network()
    gridrel.write_report(project, tmp_path / "fresh.html", sections=["plan"])
    memo.forget()
    gridrel.plan(project)
    gridrel.write_report(project, tmp_path / "reused.html", sections=["plan"])
    assert len(searches) == 2
    fresh, reused = ((tmp_path / name).read_text(encoding="utf-8") for name in ("fresh.html", "reused.html"))
    assert fresh[fresh.index("<h2") :] == reused[reused.index("<h2") :]
