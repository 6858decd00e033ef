import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gridrel.gui.manual import Manual, manual_headings
from gridrel.views.search import closeness


@pytest.fixture
def rbts(user):
    user.open("example:rbts2")
    return user


def search(user, words):
    user.activate()
    user.keys("Ctrl+K")
    QTest.keyClicks(QApplication.focusWidget(), words)
    return [(item.title, item.place) for item in user.window.search.found]


def test_it_goes_to_an_action_an_element_a_panel_and_a_setting(rbts):
    assert search(rbts, "recloser")[0] == ("Recloser", "Draw")
    rbts.keys("Return")
    assert rbts.canvas.tool_name == "recloser" and not rbts.window.search.isVisible()
    assert search(rbts, "lp1")[:2] == [("LP1", "Load"), ("LP10", "Load")]
    rbts.keys("Down", "Return")
    assert rbts.document.selection == (("loads", "LP10"),)
    search(rbts, "profiles data")
    rbts.click_cell(rbts.window.search.matches, 0)
    assert rbts.space.profiles.isVisible()
    search(rbts, "rate discount")
    rbts.keys("Return")
    rbts.qtbot.waitUntil(rbts.space.settings.form.editors["discount_rate_percent"].hasFocus)


def test_nothing_found_and_escape_do_nothing(rbts):
    assert search(rbts, "[zz") == []
    rbts.keys("Return")
    assert "Nothing" in rbts.window.search.hint.text() and rbts.window.search.isVisible()
    search_box = rbts.window.search
    rbts.keys("Ctrl+A")
    QTest.keyClicks(search_box.query, "lay out everything")
    rbts.keys("Esc")
    assert not search_box.isVisible() and not rbts.document.modified


def test_the_first_screen_offers_the_manual_and_no_command_that_needs_a_project(user):
    assert [title for title, place in search(user, "save") if place == "File"] == ["Save a blank template…"]
    user.keys("Esc")
    search(user, "values and types")
    user.keys("Return")
    manual = user.window.findChild(Manual)
    assert manual.page.textCursor().block().text() == "Values and types"
    for heading in manual_headings():
        manual.go_to(heading.link)
        assert heading.title in (heading.page_title, manual.page.textCursor().block().text())
    manual.close()


def test_accents_and_order_do_not_matter_and_closer_titles_come_first():
    titles = ["Tensão mínima", "Tensão mínima da ilha", "Subtensão mínima"]
    assert [closeness("TENSAO minima", title) for title in titles] == [0, 1, 2]
    assert closeness("line l1", "L1", "Line") < closeness("line l1", "L10", "Line")
    assert closeness("mínima máxima", titles[0]) is None
