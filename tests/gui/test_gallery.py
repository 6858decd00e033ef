from dataclasses import replace

import pytest

import gridrel
from gridrel.gui.lessons import LESSONS
from gridrel.gui.widgets.grid_view import GridView
from gridrel.io.examples import list_examples


def opened(user, name):
    user.push(user.window.welcome.links[f"example:{name}"])
    user.wait()


def colours_in(card):
    image = card.grab().toImage()
    return {image.pixelColor(x, y).name() for x in range(8, image.width() - 8) for y in range(8, image.height() // 2)}


def test_every_example_has_a_lesson():
    assert sorted(LESSONS) == sorted(item.name for item in list_examples())


def test_the_pictures_follow_the_first_screen_and_the_theme(user):
    cards = user.window.welcome.gallery.cards.values()
    for name in ("light", "dark"):
        user.window.theme.apply(name)
        assert all(card.picture is None for card in cards)
        user.qtbot.waitUntil(lambda: all(card.picture is not None for card in cards), timeout=60_000)
        for card in cards:
            colours = colours_in(card)
            assert user.window.theme.palette.paper in colours and len(colours) > 20


@pytest.mark.parametrize("name", LESSONS)
def test_an_example_opens_on_its_point_with_no_problem(user, name):
    opened(user, name)
    lesson = LESSONS[name]
    panel = user.space.panels[lesson.panel]
    assert panel.isVisible() and not user.document.modified
    assert user.window.toolbar.alternative.currentData() == lesson.alternative
    assert user.window.toolbar.method.currentData() == user.window.studies.method == lesson.method
    assert user.space.strip.colour_by.currentData() == user.space.appearance.mode == lesson.colouring
    told = {item.code for item in user.window.studies.findings}
    meant = {"oliveira-trunk": {"ignored-input"}, "dg-protection": {"miscoordination"}}
    # Their transients run against the default fault level.
    meant |= {"rocha-feeder3": {"assumed-data"}, "rocha-25kv": {"assumed-data"}}
    assert told == meant.get(name, set()) and not user.messages()
    assert any(view.isVisible() and view.grid.rows for view in panel.findChildren(GridView))


def test_the_renewables_example_shows_its_plants_and_the_next_project_gets_the_users_method_back(user):
    opened(user, "rbts2-renewables")
    plants = [key for key in user.canvas.truth.glyphs if key.table == "generators"]
    assert plants and all(user.canvas.rect().contains(user.where(key)) for key in plants)
    user.keys("Ctrl+N")
    assert user.window.toolbar.method.currentData() == user.window.studies.method == "analytic"


def test_an_isolated_system_says_where_to_study_it(user):
    opened(user, "rts79-generation")
    user.space.show_panel(user.space.load_points)
    assert "Study it under Adequacy" in user.space.load_points.table.hint


def test_rbts_bus_2_has_a_sound_power_flow_on_which_no_index_depends(user, rbts2):
    opened(user, "rbts2")
    user.space.show_panel(user.space.flow)
    user.wait()
    flow = user.window.studies.solved.flow
    assert flow.converged and not flow.warnings
    bare = rbts2.with_elements([replace(rbts2.types["overhead line"], r_ohm_per_km=None, x_ohm_per_km=None)])
    sampled = [
        gridrel.run(project, method="non-sequential", settings={"years": 50, "seed": 1}).system
        for project in (rbts2, bare)
    ]
    assert sampled[0] == sampled[1]
