"""The plan's section shows where its works are."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter

import gridrel
from gridrel.core.progress import silent
from gridrel.drawing.export import diagram_figure
from gridrel.drawing.figure import svg_bytes
from gridrel.drawing.layout import ensure_drawn
from gridrel.drawing.map.strokes import tint
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.plan_look import plan_look
from gridrel.drawing.sheet import Sheet
from gridrel.report.budget_plan import plan
from gridrel.report.content import Picture
from gridrel.report.subject import Subject
from tests.mapped import comb, moved, with_settings

pytestmark = pytest.mark.usefixtures("qapp")


def with_budget(project, budget=18_000):
    return ensure_drawn(with_settings(project, plan_moves=("recloser",), plan_budget=budget))


def pictures(project, alternative="base"):
    blocks = plan(Subject(project, "analytic", alternative, silent))
    return [block for block in blocks if isinstance(block, Picture) and block.caption.startswith("The works")]


def words(picture):
    return svg_bytes(picture.figure, "").decode()


def test_the_map_names_the_new_device():
    (picture,) = pictures(with_budget(comb()))
    assert picture.caption.endswith("on the map")
    assert ">RC1<" in words(picture) and "Gets a device" in words(picture)


@pytest.mark.parametrize(("teeth", "mark"), [(4, "Gets a device"), (60, ">RC1<")])
def test_without_coordinates_the_diagram_is_marked(teeth, mark):
    (picture,) = pictures(with_budget(moved(comb(teeth), lambda bus: None)))
    assert picture.caption.endswith("single-line diagram") and mark in words(picture)


@pytest.mark.parametrize("teeth", [4, 10, 20])
def test_a_hardened_line_glows_as_wide_however_the_diagram_is_shrunk(teeth):
    today = ensure_drawn(comb(teeth))
    look = plan_look(today, today.with_elements([replace(today.lines["L3"], repair_h=1)]), LIGHT)
    figure = diagram_figure(Sheet(today), replace(look, difference_legend=()), fit=(680, 560))
    scale = 680 / figure.width
    image = QImage(680, int(figure.height * scale), QImage.Format.Format_RGBA8888)
    painter = QPainter(image)
    figure.paint_scaled(painter, 0, 0, scale)
    painter.end()
    pixels = np.reshape(image.constBits(), (image.height(), 680, 4))
    is_glow = np.abs(pixels - np.array(QColor(tint(LIGHT.changed, LIGHT.paper, 0.3)).getRgb())).max(axis=2) < 4
    assert min(np.ptp(np.argwhere(is_glow), axis=0)) >= 7


def test_what_the_alternative_already_has_is_no_work():
    project = with_budget(comb())
    quicker = project.with_elements([replace(project.lines["L1"], repair_h=1)])
    (picture,) = pictures(gridrel.with_alternative(project, "quicker", quicker), "quicker")
    assert "Gets a device" in words(picture) and "Hardened" not in words(picture)


def test_a_plan_that_does_nothing_has_no_picture():
    assert pictures(with_budget(comb(), budget=1)) == []
