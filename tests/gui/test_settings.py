import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import Settings


@pytest.fixture
def drawn(user):
    user.draw_feeder()
    return user


def on_view(form):
    return [name for name, editor in form.editors.items() if editor.isVisible()]


def test_results_follow_a_setting_while_the_dialog_is_open_and_undo_takes_it_back(drawn):
    before = drawn.window.studies.result.system.saifi
    dialog = drawn.open_settings()
    assert {"counting", "transfer", "islanding"} <= set(on_view(dialog.form)) and len(on_view(dialog.form)) < 12
    drawn.type("momentary limit")
    drawn.type("100000")
    drawn.wait()
    assert dialog.isVisible() and QApplication.activeModalWidget() is None
    assert drawn.window.studies.result.system.saifi == 0
    drawn.keys("Ctrl+Z")
    drawn.wait()
    assert drawn.window.studies.result.system.saifi == before > 0
    assert dialog.form.editors["momentary_limit_min"].text() == "3"


def test_every_setting_is_in_one_group_and_can_be_opened_at(drawn):
    dialog, listed = drawn.open_settings(), []
    for page in range(1, dialog.pages.count() - 1):
        drawn.click_cell(dialog.pages, page)
        listed += on_view(dialog.form)
    assert sorted(listed) == sorted(field_specs(Settings))
    dialog.resize(dialog.width(), 300)
    for name, editor in dialog.form.editors.items():
        drawn.space.show_settings(name)
        assert editor.hasFocus() and not editor.visibleRegion().isEmpty(), name


def test_search_reads_help_and_choices_and_the_last_page_lists_changes(drawn):
    drawn.set_setting("resilience_crews", "2, 4")
    assert drawn.document.project.settings.resilience_crews == (2, 4)
    dialog = drawn.open_settings()
    QTest.keyClicks(dialog.search, "ROTORS two")
    assert on_view(dialog.form) == ["max_angle_deg"]
    QTest.keyClicks(dialog.search, "(")
    assert on_view(dialog.form) == [] and "No setting" in dialog.nothing.text()
    drawn.click_cell(dialog.pages, dialog.pages.count() - 1)
    assert (on_view(dialog.form), dialog.search.text()) == (["resilience_crews"], "")


def test_closing_applies_what_is_typed_unless_it_is_bad_and_escape_drops_it(drawn):
    dialog = drawn.open_settings()
    drawn.type("horizon")
    QTest.keyClicks(QApplication.focusWidget(), "-4")
    drawn.push(dialog.close_button)
    assert dialog.isVisible() and "1 or more" in dialog.form.error.text()
    for text, leave, kept in (("30", dialog.close, 30), ("40", lambda: drawn.keys("Esc"), 30)):
        drawn.space.show_settings("horizon_years")
        drawn.qtbot.waitUntil(dialog.form.editors["horizon_years"].hasFocus)
        QTest.keyClicks(QApplication.focusWidget(), text)
        leave()
        drawn.activate()
        assert (dialog.isVisible(), drawn.document.project.settings.horizon_years) == (False, kept)


def test_the_inspector_holds_only_names_until_something_is_selected(drawn):
    inspector = drawn.space.inspector
    drawn.keys("Esc")
    assert on_view(inspector.form) == ["name", "description"] and inspector.hint.isVisible()
    drawn.click((70, 0))
    assert on_view(inspector.form)[:3] == ["id", "type", "length_km"] and not inspector.hint.isVisible()


def test_machine_constants_are_folded_away_but_counted(drawn):
    drawn.window.menus.tools["thermal"].trigger()
    drawn.click((280, 0))
    drawn.keys("Esc")
    drawn.document.select([("generators", *drawn.network.generators)])
    form = drawn.space.inspector.form
    heading = form.rows.heading_of("inertia_s")
    assert "unit_kw" in on_view(form) and not {"inertia_s", "bus", "regulator_gain"} & set(on_view(form))
    drawn.fill("inertia_s", "4")
    assert [plant.inertia_s for plant in drawn.network.generators.values()] == [4]
    drawn.push(heading)
    assert "inertia_s" not in on_view(form) and heading.text().endswith("Machine (1 set)")
