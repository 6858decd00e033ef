"""What stands beside the check and the settings: the doubts, and one count of problems and of notes."""

from dataclasses import replace

import openpyxl
import pytest

import gridrel
from gridrel import Device, Load, Source
from gridrel.views.coordination import suggestion_text
from tests.protected_feeders import KV, definite, line, two_devices
from tests.report.test_large_networks import printed

DOUBTS = "default fault level of these sources: GRID", "no curve for the fuse links 2H"


def feeders(problems, notes):
    """Each problem is a breaker set at its load of 41.8 A, and each note one that takes 5 s."""
    parts = [Source(id="GRID", bus="S", kv=KV)]
    for n, relay in enumerate([definite(42, 0.1)] * problems + [definite(100, 5)] * notes):
        parts += [
            line(f"X{n}", "S", f"N{n}", 1),
            Device(id=f"D{n}", kind="breaker", branch=f"X{n}", at_bus="S", **relay),
            Load(id=f"P{n}", bus=f"N{n}", customers=1, peak_kw=1000),
        ]
    return two_devices({}, {"kind": "fuse", "fuse_link": "2H"}, *parts)


@pytest.mark.parametrize("problems", [0, 1])
def test_the_brief_section_has_the_doubts(problems, tmp_path):
    text = printed(feeders(problems, 1), tmp_path, "protection-brief")
    assert [doubt for doubt in DOUBTS if doubt not in text] == []


def test_the_whole_section_has_them_beside_the_check_and_beside_the_settings(tmp_path):
    check, rest = printed(feeders(1, 1), tmp_path, "protection").split("The curves are those of")
    above_settings = rest.split("Settings of relays")[0]
    assert all(doubt in check and doubt in above_settings for doubt in DOUBTS)


def test_links_with_no_curve_are_told_of_without_fault_currents(tmp_path):
    project = feeders(1, 1)
    bare = replace(project.lines["L1"], r_ohm_per_km=None, x_ohm_per_km=None)
    text = printed(project.with_elements([bare]), tmp_path, "protection")
    assert "could not be worked out" in text and DOUBTS[1] in text


@pytest.mark.parametrize(
    ("problems", "notes", "title"),
    [
        (1, 7, "All problems (1), and advisory notes (4 of 7;"),
        (6, 2, "The gravest problems (5 of 6;"),
        (0, 7, "Advisory notes (5 of 7;"),
    ],
)
def test_the_table_counts_as_the_text_does(problems, notes, title, tmp_path):
    project = feeders(problems, notes)
    text = printed(project, tmp_path, "protection-brief")
    start = f"Problems of coordination: {problems}." if problems else "are coordinated."
    assert f"{start} Advisory notes: {notes}." in text and title in text
    gridrel.write_report(project, tmp_path / "r.xlsx", sections=["protection-brief"])
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    (sheet,) = (name for name in book.sheetnames if name.startswith("Coordination"))
    _, *rows = book[sheet].values
    assert [row[0].startswith("Note: ") for row in rows] == [False] * problems + [True] * notes


def test_results_and_suggestions_count_alike():
    project = feeders(2, 3)
    (digest,) = (item for item in gridrel.run(project).warnings if item.code == "miscoordination")
    assert "Problems of coordination: 2. Advisory notes: 3." in digest.message
    suggestion = gridrel.suggest_settings(project, devices=["D0"])
    assert suggestion_text(suggestion).endswith("Problems that remain: 1. Advisory notes: 3.")
