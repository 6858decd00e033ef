from PySide6.QtTest import QTest

from tests.gui.test_simulation import choose
from tests.gui.user import LEFT


def said(user, panel="indices"):
    return [link.title for link in user.space.assumptions[panel].links if link.isVisible()]


def test_an_assumption_leads_to_its_setting_and_follows_the_change(user):
    user.open("example:rbts2")
    assert said(user) == ["unlimited ties", "PRODIST"]
    user.push(user.space.assumptions["indices"].links[1])
    user.qtbot.waitUntil(user.space.settings.form.editors["counting"].hasFocus)
    user.keys("Down")
    user.wait()
    assert said(user) == ["unlimited ties", "IEEE 1366"]


def test_a_simulation_keeps_the_assumptions_that_it_ran_with(user):
    user.draw_feeder()
    user.space.show_panel(user.space.load_points)
    user.set_setting("years", "20")
    choose(user, user.window.toolbar.method, "sequential")
    assert said(user) == ["PRODIST"]
    user.keys("F5")
    user.wait()
    user.set_setting("crews", "2")
    user.wait()
    assert said(user, "distributions") == ["PRODIST", "unlimited crews", "up to 20 years"]


def test_what_a_narrow_window_has_no_room_for_is_in_a_menu(user):
    user.draw_feeder()
    user.space.show_panel(user.space.security)
    line = user.space.assumptions["security"]
    line.setFixedWidth(330)
    user.qtbot.waitUntil(line.more.isVisible)
    assert len(said(user, "security")) + len(line.menu.actions()) == 4
    user.push(line.more)
    QTest.mouseClick(line.menu, LEFT, pos=line.menu.actionGeometry(line.menu.actions()[-1]).center())
    user.qtbot.waitUntil(user.space.settings.form.editors["clearing_s"].hasFocus)
