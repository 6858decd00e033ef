import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.gui.user import LEFT, NO_KEYS


@pytest.fixture
def form(user):
    """Of the breaker of a small feeder."""
    user.draw_feeder()
    user.click(device_of(user, "breaker").key)
    return user.space.inspector.form


def device_of(user, kind):
    return next(item for item in user.network.devices.values() if item.kind == kind)


def test_remote_control_is_a_tick_on_any_device_but_a_fuse(user, form):
    tick = form.editors["remote_control"]
    assert tick.isVisible() and not tick.isChecked()
    QTest.mouseClick(tick, LEFT, NO_KEYS, QPoint(6, tick.height() // 2))
    assert tick.isChecked() and device_of(user, "breaker").switching_h <= 0.25
    user.fill("switching_h", "2")
    assert not tick.isChecked()
    user.click(device_of(user, "fuse").key)
    assert not tick.isVisible()


def test_protection_is_folded_and_a_curve_is_picked_or_typed(user, form):
    assert form.editors["switching_h"].isVisible() and not form.editors["curve"].isVisible()
    user.push(form.rows.heading_of("curve"))
    suggestions = form.suggestions["curve"]
    user.push(suggestions.arrow)
    popup = suggestions.popup()
    user.qtbot.waitUntil(popup.isVisible)
    second = popup.model().index(1, 0)
    picked = second.data()
    QTest.mouseClick(popup.viewport(), LEFT, NO_KEYS, popup.visualRect(second).center())
    assert device_of(user, "breaker").curve == picked
    user.activate()
    user.fill("curve", "our own")
    assert device_of(user, "breaker").curve == "our own"
    assert "25K" in form.suggestions["fuse_link"].model().stringList()


def test_a_refusal_names_the_field_as_the_form_does(user, form):
    user.fill("switching_h", "-1")
    assert form.error.text().startswith("Switching") and "_" not in form.error.text()
