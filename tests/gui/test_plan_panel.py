import pytest
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtTest import QTest

from gridrel import Bus, Device
from gridrel.core.editing.elements import set_field
from gridrel.core.model.element import Key
from gridrel.core.planning.plans.search import Search
from gridrel.drawing.layout import ensure_drawn
from gridrel.report.writer import write_report
from tests.core.planning.test_plans import chain, project_of, settled


def test_a_budget_becomes_a_plan_and_any_point_an_alternative(user):
    user.open("example:rbts2")
    panel = user.space.plan
    user.document.set_setting("plan_moves", ("recloser", "breaker"))
    user.document.set_setting("plan_count", 2)
    user.space.show_panel(panel)

    menu = panel.moves.menu()
    breakers = menu.actionGeometry(panel.move_actions["breaker"]).center()
    QTimer.singleShot(0, lambda: QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=breakers))
    user.push(panel.moves)
    user.qtbot.waitUntil(lambda: user.document.project.settings.plan_moves == ("recloser",))
    assert not panel.move_actions["recloser"].isEnabled()
    user.activate()
    user.fill("plan_budget", "40000", panel.form)
    user.wait()
    plan = panel.value
    assert [row[1] for row in panel.front.grid.rows] == [0, 18_000, 36_000]
    assert panel.status.text().startswith("The budget buys 2 × recloser, for 36")
    assert "comes through ties" in panel.caveats.findings[0].message
    assert "placeholder prices" in panel.caveats.findings[1].message

    plot = panel.chart.plot
    at = plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(*panel.chart.chart.points["1"])))
    QTest.mouseClick(plot.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert list(user.canvas.look.halos) == [Key("lines", plan.front[1].changes[0].branch)]
    user.push(panel.adopt)
    user.wait()
    assert panel.value is plan
    user.click_cell(panel.front, 2)
    user.push(panel.adopt)
    user.wait()
    alternatives = user.document.project.alternatives
    assert [len(alternatives[name].added) for name in ("plan 18 000", "plan 36 000")] == [1, 2]

    user.document.view("plan 36 000")
    user.wait()
    assert user.window.studies.result.system.saidi_h == pytest.approx(plan.recommended.value)
    assert panel.value.front[0].value == pytest.approx(plan.recommended.value)
    assert panel.status.text().startswith("This is in addition to alternative plan 36 000.")
    assert [title for title, _ in user.canvas.look.legends] == ["Works of the plan"]
    user.space.show_panel(user.space.load_points)
    assert user.canvas.look.colouring.title == "Feeder"


def test_the_report_takes_the_panels_plan(user, tmp_path, monkeypatch):
    user.open("example:rbts2")
    for name, value in {"plan_moves": ("recloser",), "plan_budget": 40_000}.items():
        user.document.set_setting(name, value)
    user.space.show_panel(user.space.plan)
    user.wait()
    user.push(user.space.plan.adopt)
    user.wait()
    for shown in ("base", "plan 36 000"):
        user.document.view(shown)
        user.wait()
        with monkeypatch.context() as patch:
            patch.setattr(Search, "run", lambda _: pytest.fail("It searched again."))
            write_report(user.document.project, tmp_path / "plan.html", alternative=shown, sections=["plan"])
        assert "Add a recloser" in (tmp_path / "plan.html").read_text(encoding="utf-8")


def test_a_bus_moved_on_the_map_changes_the_new_tie(user):
    places = {"S": (0, 0), "A1": (0, 2), "A2": (1.7, 2), "B1": (2, 0), "B2": (2, 2)}
    buses = [Bus(id=id, map_x=x, map_y=y) for id, (x, y) in places.items()]
    switch = Device(id="SW", kind="switch", branch="AL2", at_bus="A1")
    project = project_of(*buses, *chain("A", [2, 1.7]), *chain("B", [2, 2]), switch)
    user.document.open(ensure_drawn(settled(project, plan_moves=("tie",), plan_budget=1e6)))
    user.space.show_panel(user.space.plan)
    for map_x, length_km in ((1.7, 0.3), (1.9, 0.1)):
        user.document.edit("Move", set_field(user.document.network, [Key("buses", "A2")], "map_x", map_x))
        user.wait()
        assert [change.length_km for change in user.space.plan.value.recommended.changes] == [length_km]


def test_coming_back_to_the_base_does_not_search_again(user, monkeypatch):
    user.open("example:rbts2")
    for name, value in {"plan_moves": ("recloser",), "plan_budget": 40_000}.items():
        user.document.set_setting(name, value)
    panel = user.space.plan
    user.space.show_panel(panel)
    user.wait()
    said = panel.status.text()
    user.push(panel.adopt)
    user.document.view("plan 36 000")
    user.wait()
    monkeypatch.setattr(Search, "run", lambda _: pytest.fail("It searched again."))
    user.document.view("base")
    user.wait()
    assert panel.status.text() == said
