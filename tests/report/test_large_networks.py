"""What a manager reads first, and how long the rest is."""

import html
from dataclasses import replace

import openpyxl
import pytest

import gridrel
from gridrel import Device, Feeder, Line, Load, Project, Source
from gridrel.core.editing.gaps import TYPICAL_RATES
from gridrel.report.sections import usual_sections

LOADS, LOAD_KW, KV, AMPACITY_A = 70, 30, 11, 80


def long_feeder(**settings):
    """Each load is out for the repairs of the spans above it, so the last is the worst served."""
    parts = [Source(id="GRID", bus="N0", kv=KV), Feeder(id="F", name="Hill", branch="L1")]
    span = {"length_km": 0.01, "failure_rate": 0.01, "repair_h": 4, "r_ohm_per_km": 0.1, "x_ohm_per_km": 0.1}
    for n in range(1, LOADS + 1):
        device = {"kind": "fuse", "fuse_link": "6K"} if n < 4 else {"kind": "switch"}
        parts += [
            Line(id=f"L{n}", from_bus=f"N{n - 1}", to_bus=f"N{n}", ampacity_a=AMPACITY_A, **span),
            Device(id=f"D{n}", branch=f"L{n}", at_bus=f"N{n - 1}", switching_h=1, **device),
            Load(id=f"P{n}", bus=f"N{n}", customers=10, peak_kw=LOAD_KW, peak_kvar=0, sector="residential"),
        ]
    project = Project.of(parts, name="Long")
    return replace(project, settings=replace(project.settings, currency="R$", **settings))


def printed(project, tmp_path, *sections):
    gridrel.write_report(project, tmp_path / "r.html", sections=sections)
    return html.unescape((tmp_path / "r.html").read_text(encoding="utf-8"))


def test_the_worst_load_points_are_printed_and_the_workbook_has_every_list(tmp_path):
    text = printed(long_feeder(), tmp_path, "load-points")
    assert "12 of 70" in text and text.index(">P70<") < text.index(">P59<") and ">P58<" not in text
    usual = usual_sections(long_feeder(), "analytic")
    assert "protection-brief" in usual and "protection" not in usual
    assert "protection" in usual_sections(long_feeder(tripping="curves"), "analytic")
    assert "Fuse links" not in printed(long_feeder(), tmp_path, "protection-brief")
    gridrel.write_report(long_feeder(), tmp_path / "r.xlsx", sections=["load-points", "protection-brief"])
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert (book["Load points"].max_row, book["Fuse links"].max_row) == (LOADS + 1, 4)


def test_the_summary_names_the_feeder_its_overload_and_its_compensation(tmp_path):
    text = printed(long_feeder(monthly_charge=50), tmp_path, "summary")
    percent = 100 * LOADS * LOAD_KW / (3**0.5 * KV) / AMPACITY_A
    assert "feeder Hill, with 700 customers" in text and f"up to {percent:.0f} % at L1" in text
    assert "Compensation to customers is about" in text


@pytest.mark.parametrize("factor", [1, 5])
def test_the_recommendation_names_the_work_and_what_its_money_rests_on(tmp_path, factor):
    project = long_feeder(damage_cost_factor=factor)
    recloser = replace(project.devices["D35"], kind="recloser", purchase_cost=10)
    project = gridrel.with_alternative(project, "alternative", project.with_elements([recloser]))
    for section, label in (
        ("recommendation", "one for one as R$"),
        ("summary", "one for one as R$"),
        ("indices", "1987 C$/yr"),
    ):
        text = printed(project, tmp_path, section)
        assert "alternative alternative" not in text.lower()
        assert (label in text) == (factor == 1)
    assert "On feeder Hill, it makes switch D35 a recloser." in printed(project, tmp_path, "recommendation")


def test_an_importers_notes_leave_the_title_and_do_not_go_stale(tmp_path):
    (tmp_path / "a.dss").write_text(
        "new circuit.c basekv=11 bus1=s\nnew line.l bus1=s bus2=a length=1 units=km\n"
        "new transformer.t buses=[a b] kvs=[11 0.4] kvas=[100 100]\nnew load.p bus1=b kv=0.4 kw=40\n"
    )
    project = gridrel.load(tmp_path / "a.dss")
    assert any("never fail" in item.message for item in gridrel.run(project).warnings)
    head, body = printed(gridrel.fill_gaps(project), tmp_path, "summary", "assumptions").split("</header>")
    assert "rated power all year" in body and "rated power all year" not in head
    assert "faultrate" not in head + body and "NumCust" not in head + body
    assert body.index(TYPICAL_RATES) < body.index("Method and assumptions")
