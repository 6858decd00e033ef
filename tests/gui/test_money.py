from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import gridrel
from gridrel.gui.prices_dialog import PricesDialog
from tests.core.review.test_idle_and_assumed import RECLOSER, plant
from tests.core.review.test_review import plain


def open_prices(user, notes):
    user.push(notes.set_prices)
    return next(dialog for dialog in user.window.findChildren(PricesDialog) if dialog.isVisible())


def enter(dialog, texts):
    for key, text in texts.items():
        QTest.keyClick(dialog.editors[key], Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        QTest.keyClicks(dialog.editors[key], text)
    QTest.keyClick(dialog, Qt.Key.Key_Return)


def test_the_money_tab_says_what_it_assumes_and_sets_it_in_one_step(user):
    user.open("example:rocha-protection")
    user.keys("F6")
    user.wait()
    panel, before = user.space.compare, user.document.project
    QTest.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=panel.view.tabRect(4).center())
    notes = panel.money_notes
    assert notes.isVisible() and "placeholder" in notes.text.text() and "1987" in notes.text.text()
    dialog = open_prices(user, notes)
    prices = {key: "1000" for key in dialog.editors if key[0]}
    enter(dialog, prices | {("recloser", "purchase_cost"): "-5"})
    assert dialog.error.text().startswith("recloser: Purchase") and user.document.project is before
    enter(dialog, prices | {(None, "currency"): "R$", (None, "damage_cost_factor"): "9.5"})
    user.wait()
    project = user.document.project
    assert (project.settings.currency, project.settings.damage_cost_factor) == ("R$", 9.5)
    assert project.types["recloser"].purchase_cost == 1000
    assert "placeholder" not in project.types["recloser"].description
    assert not notes.set_prices.isVisible()
    user.document.history.undo()
    assert user.document.project is before


def test_placement_offers_the_price_of_its_device(user):
    user.open("example:rbts2")
    panel = user.space.placement
    user.keys("Ctrl+F6")
    user.fill("place_count", "1", panel.form)
    user.wait()
    enter(open_prices(user, panel.money_notes), {("recloser", "purchase_cost"): "777"})
    user.wait()
    assert panel.value.steps[1].investment == 777
    assert not panel.money_notes.isVisible()


def test_a_flat_price_and_a_plants_price_give_an_import_its_npv(user, tmp_path):
    project = plain(RECLOSER, islanding="adequacy")
    gridrel.save(gridrel.with_alternative(project, "x", project.with_elements([plant()])), tmp_path / "n.gridrel")
    user.open(tmp_path / "n.gridrel")
    user.keys("F6")
    user.wait()
    panel = user.space.compare
    QTest.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=panel.view.tabRect(4).center())
    enter(
        open_prices(user, panel.money_notes), {(None, "price_per_kwh"): "5", ("x: DG", "purchase_cost_per_kw"): "300"}
    )
    user.wait()
    money = gridrel.compare(user.document.project).economics["x"]
    assert money.investment == 150_000 and money.npv is not None
    assert not panel.money_notes.isVisible()
