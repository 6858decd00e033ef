"""A planner's whole job, from an empty sheet to the PDF: two tied feeders, a microgrid and two alternatives."""

import re

import pypdf
from pytest import approx

import gridrel
from gridrel.core.model.element import Key
from gridrel.core.planning.comparison import shifts
from gridrel.drawing.colouring import index_colouring
from gridrel.drawing.palette import LIGHT
from gridrel.views.comparison import feeder_comparison_grid
from tests.gui.test_tutorial import choose

TAPS = (140, 280, 420, 560)
UPPER, LOWER = 0, 240


def draw_tied_feeders(user):
    user.window.files.new()
    for y in (UPPER, LOWER):
        user.keys("S")
        user.click((0, y))
        user.keys("L")
        user.click((0, y), *((x, y) for x in TAPS))
        user.keys("Esc", "A")
        user.click(*((x, y + 15) for x in TAPS))
        user.keys("K")
        user.click((30, y))
    user.keys("R")
    user.click((310, UPPER))
    user.keys("W")
    user.click((310, LOWER))
    user.keys("Esc", "Q", "L")
    user.click((560, UPPER), (560, LOWER))
    user.keys("Esc", "W")
    user.click((590, UPPER))
    user.keys("Esc", "O")
    user.wait()


def draw_microgrid(user):
    for kind in ("Solar", "Battery"):
        choose(user, kind)
        user.click((560, LOWER + 120))
    user.keys("Esc", "M")
    user.drag((480, LOWER + 40), (660, LOWER + 200))
    user.wait()
    choose(user, "Add a transfer switch on L16")
    user.wait()


def add_alternatives(user):
    user.push(user.space.alternatives.new)
    user.click(("devices", "SW2"))
    user.keys("Q")
    user.wait()
    # The microgrid's SAIFI rises in the sixth decimal.
    assert "(+" not in user.window.status.indices.text() and "(−" in user.window.status.indices.text()
    user.click(("devices", "CB2"))
    user.keys("Q")
    user.wait()
    user.push(user.space.alternatives.new)
    user.canvas.setFocus()
    user.keys("R")
    user.click(("devices", "SW1"))
    user.keys("Esc")
    user.wait()


def test_a_line_goes_round_what_is_in_its_way(user):
    draw_tied_feeders(user)
    tie = user.network.lines[user.network.devices["SW2"].branch]
    (x, top), (same_x, bottom) = tie.bends
    assert (top, bottom) == (UPPER, LOWER) and x == same_x >= 600
    assert [line.id for line in user.network.lines.values() if line.bends] == [tie.id]
    assert user.canvas.truth.glyphs[tie.key].distance(user.canvas.truth.glyphs[Key("loads", "LP4")].at) >= 40


def test_the_job_ends_in_a_report_that_can_be_trusted(user, tmp_path, save_as):
    draw_tied_feeders(user)
    draw_microgrid(user)
    add_alternatives(user)
    comparison = gridrel.compare(user.document.project)
    investments = {name: money.investment for name, money in comparison.economics.items()}
    assert investments == {"base": 0, "A": 2 * 12_000, "B": 18_000}
    assert not [item for item in comparison.warnings if item.code == "no-price"]

    base, automated = comparison.results["base"], comparison.results["A"]
    assert {shift.verdict for shift in shifts(base, automated)} == {"gains"}
    assert "worse" not in feeder_comparison_grid(comparison).marks.values()
    # The microgrid at its end is served best, but the feeder's other customers are not.
    colours = index_colouring(base, "unavailability_h", LIGHT).colours
    assert colours["lines"][user.network.devices["CB2"].branch] != colours["loads"]["LP8"] == LIGHT.ramp[0]

    save_as(tmp_path / "report.pdf")
    user.keys("Ctrl+P")
    choose(user, "Export…")
    user.wait()
    pages = pypdf.PdfReader(tmp_path / "report.pdf").pages
    assert "Comparison of alternatives" in " ".join(pages[1].extract_text().split())
    text = " ".join(pages[0].extract_text().split())
    assert "Keep the base: no alternative saves more than it costs." in text
    assert "describe that network, and not the base" in text
    named, share = re.search(r"Failures of (.*?) cause (\d+) %", text).groups()
    assert sorted(named.split(", ")) == [f"T{number}" for number in range(1, 9)]
    assert int(share) == approx(100 * 0.015 * 200 / comparison.results["B"].system.saidi_h, abs=1)
