from tests.gui.test_methods import open_view


def test_a_row_of_the_decision_table_shows_its_elements_and_traces(user):
    user.open("example:menezes-5bus")
    panel = user.space.security
    user.space.show_panel(panel)
    user.wait()
    user.click_cell(panel.table, 19)
    user.wait()
    assert {key.id for key in user.document.selection} == {"L4", "L5", "4", "5"}
    assert [view.chart.y_label for view in panel.charts.views] == ["Angle (°)", "Speed (rad/s)"]
    assert panel.table.grid.rows[1][-1].startswith("insecure")
    panel.limits_requested.emit()
    user.qtbot.waitUntil(user.space.settings.form.editors["max_angle_deg"].hasFocus)
    user.type("120")
    user.wait()
    user.wait()
    assert panel.table.grid.rows[1][-1] == "secure"
    open_view(user, panel, 1)
    assert panel.table.grid.rows[1][-2] > 0.3


def test_adequacy_of_the_system_and_a_hint_without_generators(user):
    panel = user.space.adequacy
    user.open("example:rts79-generation")
    user.space.show_panel(panel)
    user.wait()
    assert "9.39 hours" in panel.status.text() and panel.risk.chart.log_y
    user.open("example:rbts2")
    user.wait()
    assert "Place both" in panel.table.hint
