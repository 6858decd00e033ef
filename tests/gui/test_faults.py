from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import gridrel
from gridrel.core.editing.elements import set_field
from gridrel.core.model.element import Key
from gridrel.core.model.study_data import LoadLevel
from tests.core.islands.test_islands import trunk
from tests.core.studies.test_faults import L1, with_settings
from tests.networks import textbook

TIE = Key("devices", "NO")


def explore(user, project, component, folder):
    gridrel.save(project, folder / "n.gridrel")
    user.open(folder / "n.gridrel")
    user.click(component)
    user.keys("F7")
    user.wait()
    return user.space.faults


def choose_next(user, choices):
    assert choices.isVisible()
    QTest.keyClick(choices, Qt.Key.Key_Down)
    user.wait()


def test_a_lighter_load_level_lets_a_refused_tie_close(user, tmp_path):
    project = set_field(textbook(tie_fails=0.0), [TIE], "transfer_limit_kw", 6000.0)
    for load in project.loads.values():
        project = set_field(project, [load.key], "peak_kw", float(load.average_kw))
    levels = [LoadLevel(id="low", share_of_peak=0.5, hours=6000), LoadLevel(id="high", share_of_peak=1, hours=2760)]
    faults = explore(user, with_settings(project.with_elements(levels), transfer="capacity"), L1, tmp_path)
    user.push(faults.forward)
    assert user.canvas.look.colouring.caption(TIE) == "refuses 9\u202f000 kW"
    assert TIE not in user.canvas.look.moved
    choose_next(user, faults.level)
    look = user.canvas.look
    assert look.colouring.caption(TIE) == "4\u202f500 of 6\u202f000 kW"
    assert TIE in look.moved
    assert (look.colour(Key("loads", "C")), "Fed through a tie") in look.colouring.legend


def test_a_temporary_fault_is_offered_where_there_are_any(user, tmp_path):
    lateral = Key("lines", "LB")
    faults = explore(user, set_field(textbook(), [lateral], "temporary_rate", 1.0), lateral, tmp_path)
    assert faults.loads.grid.rows[0][:3] == ["B", 800, 2]
    choose_next(user, faults.kind)
    assert faults.loads.grid.rows[0][:3] == ["B", 800, 0.5]
    assert user.canvas.look.colouring.caption(Key("devices", "FB")) == "blown"
    user.click(L1)
    user.wait()
    assert not faults.kind.isVisible()
    assert user.canvas.look.colour(Key("lines", "LA")) == user.window.theme.palette.dead


def test_an_island_is_painted_with_the_load_that_it_sheds(user, tmp_path):
    project = set_field(trunk(plant_kw=350), [Key("loads", "P3")], "priority", 2)
    faults = explore(user, with_settings(project, islanding="adequacy"), L1, tmp_path)
    look = user.canvas.look
    meaning = dict(look.colouring.legend)
    assert [meaning[look.colour(Key("loads", id))] for id in ("P2", "P3")] == ["Dark", "Island"]
    assert {key.id for key in look.moved} == {"R1", "R2"}
    user.push(faults.island)
    user.wait()
    endurance = user.space.endurance
    assert endurance.table.isVisible()
    assert (endurance.microgrid.currentText(), endurance.hours.value()) == ("behind R2", 5)
