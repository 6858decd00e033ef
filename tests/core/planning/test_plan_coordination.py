"""Plans on networks whose devices have curves, judged by the coordination check of the whole planned network."""

from dataclasses import replace

import pytest

import gridrel
from gridrel import Device, Line, Load
from gridrel.core.network.network import compile_network
from gridrel.core.studies.coordination.check import check_coordination
from tests.core.planning.test_plans import chain, project_of, settled


def problems(network):
    return [
        (item.kind, item.device) for item in check_coordination(compile_network(network)).problems if item.is_warning
    ]


def with_lateral(link):
    """A fused lateral of two spans, whose loads are small enough for any link."""
    return project_of(
        *chain("A", [1], customers=10),
        Line(id="X1", from_bus="A1", to_bus="X1", type="overhead line", length_km=0.2),
        Line(id="X2", from_bus="X1", to_bus="X2", type="overhead line", length_km=2),
        Device(id="FU", kind="fuse", branch="X1", at_bus="A1", fuse_link=link),
        Load(id="PX1", bus="X1", customers=100, average_kw=20),
        Load(id="PX2", bus="X2", customers=1, average_kw=20),
    )


@pytest.mark.parametrize(("link", "is_made"), [("140T", True), ("6K", False)])
def test_a_fuse_goes_below_another_only_if_a_link_fits(link, is_made):
    plan = gridrel.plan(with_lateral(link), settings={"plan_moves": ["fuse"], "plan_budget": 500})
    assert [change.branch for change in plan.recommended.changes] == ["X2"] * is_made
    assert ("fuse X2@X1" in str([item.message for item in plan.warnings if item.code == "move-refused"])) != is_made
    assert [list(values) for values in plan.recommended.settings.values()] == [["fuse_link"]] * is_made
    assert not problems(plan.recommended.network)


@pytest.mark.parametrize("tripping", ["nearest", "curves"])
def test_the_relay_above_makes_room_for_a_recloser(tripping):
    project = gridrel.suggest_settings(project_of(*chain("A", [2, 2, 2]))).project
    plan = gridrel.plan(
        settled(project, tripping=tripping), settings={"plan_moves": ["recloser"], "plan_budget": 18_000}
    )
    network = plan.recommended.network
    assert plan.recommended.settings.keys() == {"CBA", "RC1"}
    assert "relays-reset" in {item.code for item in plan.warnings}
    for findings in (plan.own_warnings, plan.warnings):
        assert sum("default fault level" in item.message for item in findings) == 1
    assert not problems(network)
    assert problems(network.with_elements([project.devices["CBA"]]))
    # Two thirds of the faults no longer reach a third of the customers, or the other way round.
    assert plan.recommended.system.saifi == pytest.approx(0.39 * (1 - 2 / 9))
    adopted = gridrel.compare(plan.adopt(name="chosen"), settings={"tripping": "curves"})
    assert adopted.results["chosen"].system.saifi == pytest.approx(plan.recommended.system.saifi)
    assert adopted.economics["chosen"].investment == 18_000


def test_no_fuse_is_put_where_no_link_carries_the_load():
    project = with_lateral("140T").without([("devices", "FU")])
    heavy = replace(project.loads["PX2"], average_kw=4500)
    relay = replace(project.devices["CBA"], curve="iec_vi", pickup_a=400, time_dial=1)
    plan = gridrel.plan(project.with_elements([heavy, relay]), settings={"plan_moves": ["fuse"], "plan_budget": 500})
    assert not plan.recommended.changes
    assert "move-refused" in {item.code for item in plan.warnings}


def test_a_tie_that_would_trip_a_relay_is_told_beside_the_recommendation(qapp, tmp_path):
    route = gridrel.CandidateTie(id="R", from_bus="B1", to_bus="A2", length_km=0, line_cost=100)
    switch = Device(id="SW", kind="switch", branch="AL2", at_bus="A1")
    project = project_of(*chain("A", [6, 1], customers=1000), *chain("B", [1], customers=10), route, switch)
    relay = replace(project.devices["CBB"], curve="iec_vi", pickup_a=20, time_dial=0.1)
    project = settled(project.with_elements([relay]), plan_moves=("tie",), plan_budget=50_000)
    (note,) = [item for item in gridrel.plan(project).own_warnings if item.code == "miscoordination"]
    assert note.message.startswith("In the plan: With the tie SW1 closed, CBB may carry") and note.place is None
    gridrel.write_report(project, tmp_path / "plan.html")
    text = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert text.index("With the tie SW1 closed") < text.index("Order of works")


def test_only_the_slow_devices_that_a_plan_brings_are_told_as_its_own():
    project = settled(with_lateral("140T"), slowest_clearing_s=0.001)
    plan = gridrel.plan(project, settings={"plan_moves": ["fuse"], "plan_budget": 500})
    (note,) = [item.message for item in plan.own_warnings if item.code == "miscoordination"]
    assert note.startswith("In the plan: FU1 is slow") and "Likewise" not in note
