"""Plans around ties: open points, the loads that they move, and the fuses that a tie would feed through."""

from dataclasses import replace

import pytest

import gridrel
from gridrel import CandidateTie, Device, InputError, Line, Load, Target
from gridrel.core.planning.plans import open_points
from gridrel.views import plan_texts
from gridrel.views import plans as views
from tests.core.planning.test_plans import chain, lopsided, project_of, settled

OPEN_POINT = {"plan_moves": ["open-point"], "plan_objective": "saifi"}


def said(plan, code):
    return " ".join(item.message for item in plan.warnings if item.code == code)


def test_a_free_move_takes_the_place_of_doing_nothing_on_the_front():
    plan = gridrel.plan(lopsided(), settings=OPEN_POINT)
    found = plan.to_dict()
    # Two customers in three suffer 6.1 km and one 1.1 km; afterwards one suffers 6 km and two 1.2 km.
    assert found["today"]["value"] == pytest.approx(0.065 * (2 * 6.1 + 1.1) / 3)
    assert [(item["investment"], item["value"]) for item in found["front"]] == [(0, pytest.approx(0.065 * 8.4 / 3))]
    assert plan_texts.recommendation_text(plan).startswith("At no cost: 1 × open point moved. SAIFI falls by 37 %")
    assert views.front_grid(plan).rows[0][3] == pytest.approx(100 * (8.4 / 13.3 - 1))
    assert "change feeder (PA2)" in said(plan, "merged-feeders")


def test_a_tie_and_a_switch_are_bought_to_move_an_open_point(monkeypatch):
    route = CandidateTie(id="R", from_bus="B1", to_bus="A2", length_km=0.1, line_cost=1000)
    project = project_of(*chain("A", [6, 0.1]), *chain("B", [1]), route)
    settings = {"plan_moves": ["tie", "switch", "open-point"], "plan_objective": "saifi", "plan_budget": 7000}
    plan = gridrel.plan(project, settings=settings)
    assert [change.move for change in plan.recommended.changes] == ["tie", "switch", "open-point"]
    # Both of A's loads go over to B, and leave the long line behind.
    assert plan.recommended.value == pytest.approx(0.065 * 1.2)
    comparison = gridrel.compare(plan.adopt(name="chosen"))
    assert (
        comparison.economics["chosen"].investment == sum(item.investment for item in plan.recommended.changes) == 7000
    )
    assert comparison.results["chosen"].system.saifi == pytest.approx(0.065 * 1.2)
    limited = gridrel.plan(project.with_elements([replace(route, transfer_limit_kw=399)]), settings=settings)
    assert limited.recommended.value == pytest.approx(0.065 * (6.1 + 2 * 1.1) / 3)
    monkeypatch.setattr(open_points, "_MOST_PAIRS", 1)
    plan = gridrel.plan(project, settings=settings)
    assert plan.search.method == "greedy" and "Only some of the open points" in said(plan, "search-limit")


@pytest.mark.parametrize("scope", ["load_point", "feeder"])
def test_no_load_escapes_its_target_by_changing_feeder(scope):
    project = project_of(
        *chain("A", [0.1, 3]),
        *chain("B", [30]),
        Device(id="SW", kind="switch", branch="AL2", at_bus="A1"),
        Line(id="T", from_bus="B1", to_bus="A2", type="overhead line", length_km=0.1),
        Device(id="NO", kind="switch", branch="T", at_bus="A2", normally_open=True),
        Target(id="A", scope=scope, feeder="AL1", max_frequency=0.1),
    )
    plan = gridrel.plan(project, settings=OPEN_POINT | {"plan_objective": "targets"})
    assert (plan.meets_target, plan.recommended.changes) == (False, ())
    assert plan.today.value == pytest.approx((0.065 * 3.1 - 0.1) * 1000 * (2 if scope == "load_point" else 1))


def test_what_the_check_of_an_open_point_lacks_is_said():
    def with_lines(ids, **values):
        lines = (
            replace(lopsided().lines[id], type=None, failure_rate_per_km=0.065, repair_h=5, **values) for id in ids
        )
        return gridrel.plan(lopsided().with_elements(lines), settings=OPEN_POINT)

    unrated = with_lines(["AL1", "BL1"], r_ohm_per_km=0.2, x_ohm_per_km=0.3)
    assert unrated.recommended.changes and said(unrated, "unchecked").endswith("not checked: BL1.")
    assert "Line T has no r_ohm_per_km" in said(with_lines(["T"]), "move-refused")


def with_a_lateral(project):
    lateral = Line(id="X", from_bus="A1", to_bus="X1", type="overhead line", length_km=1)
    return project.with_elements([lateral, Load(id="PX", bus="X1", customers=1, average_kw=1)])


def test_no_fuse_goes_where_a_tie_would_feed_through_it():
    project = with_a_lateral(lopsided().without([("devices", "SW")]))
    plan = gridrel.plan(project, settings={"plan_moves": ["fuse"], "plan_budget": 5000})
    assert {change.branch for point in plan.front for change in point.changes} == {"X"}
    assert "A tie would feed" in said(gridrel.place(project, settings={"place_kind": "fuse"}), "unchecked")


def test_a_new_tie_and_a_fuse_on_its_path_exclude_each_other():
    route = CandidateTie(id="R", from_bus="B1", to_bus="A2", length_km=0, line_cost=100)
    project = with_a_lateral(project_of(*chain("A", [6, 1]), *chain("B", [0]), route))
    project = project.with_elements([Device(id="SW", kind="switch", branch="AL1", at_bus="A1")])
    plan = gridrel.plan(project, settings={"plan_moves": ["fuse", "tie"], "plan_budget": 5000})
    branches = [{change.branch for change in point.changes} for point in plan.front]
    assert {"AL2", "X"} in branches and branches[-1] == {"R", "X"}


def test_a_doubt_about_a_tie_that_is_not_recommended_says_so():
    route = CandidateTie(id="R", from_bus="B1", to_bus="A2", length_km=0, line_cost=1e7)
    project = project_of(*chain("A", [6, 1]), *chain("B", [0]), route)
    project = project.with_elements([Device(id="FU", kind="fuse", branch="AL2", at_bus="A1")])
    for budget, place in ((None, "other points of the front"), (2e7, None)):
        plan = gridrel.plan(project, settings={"plan_moves": ["tie"], "plan_budget": budget})
        assert [item.place for item in plan.warnings if "fuses that are there today: FU" in item.message] == [place]


def test_a_plan_made_again_gives_its_devices_the_same_ids():
    settings = {"plan_moves": ["recloser"], "plan_budget": 36_000}
    first = gridrel.plan(project_of(*chain("A", [1, 2, 3, 4])), settings=settings)
    assert gridrel.plan(first.adopt()).recommended.changes == first.recommended.changes


def test_the_report_says_what_the_budget_buys_and_what_pays_better(qapp, tmp_path):
    project = project_of(*chain("A", [1, 9, 0.01], customers=1000))
    project = settled(project, plan_moves=["recloser"], plan_budget=36_000)
    plan = gridrel.plan(project)
    smaller, whole = plan.front[1:]
    assert smaller.npv > max(whole.npv, 0)
    gridrel.write_report(project, tmp_path / "report.html", sections=["recommendation"])
    text = (tmp_path / "report.html").read_text().replace("\u202f", " ")
    assert "The budget buys 2 × recloser, for 36 000 $" in text and "Invest " not in text
    assert "A smaller plan pays better: 1 × recloser, for 18 000 $" in text
    assert f"is worth {smaller.npv - whole.npv:,.0f} $ to you".replace(",", " ") in text


def test_refusals_are_errors_that_name_the_cause():
    longest = Target(id="DMIC", scope="load_point", max_interruption_h=0.5)
    unpriced = replace(lopsided().loads["PA1"], sector=None)
    for part, settings, cause in (
        (longest, {"plan_objective": "targets"}, "cannot aim at max_interruption_h"),
        (unpriced, {"plan_objective": "cost"}, "No damage function"),
        (longest, {"plan_moves": ["pray"]}, "is 'pray'"),
    ):
        with pytest.raises(InputError, match=cause) as refused:
            gridrel.plan(lopsided().with_elements([part]), settings=settings)
        assert [item.severity for item in refused.value.findings] == ["error"]


def test_a_plan_does_not_depend_on_the_order_of_rows(tmp_path):
    # The feeders are alike, so only the order could decide between them.
    project = project_of(*chain("B", [1, 2, 3]), *chain("A", [1, 2, 3]))
    gridrel.save(project, tmp_path / "saved.gridrel")
    settings = {"plan_moves": ["recloser"], "plan_budget": 18_000}
    before, after = (
        gridrel.plan(item, settings=settings) for item in (project, gridrel.load(tmp_path / "saved.gridrel"))
    )
    assert before.recommended.changes and before.to_dict() == after.to_dict()
    assert list(before.adopt().lines) == list(project.lines)
