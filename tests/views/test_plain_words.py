"""What the window and reports say is in the user's words, and is what was calculated."""

import ast
import re
from pathlib import Path

import pytest

import gridrel
from gridrel import Generator, Line, Load, Project, Source, Transformer
from gridrel.core.model.findings import Finding
from gridrel.views.assumptions import assumptions
from gridrel.views.fault_steps import percent_text
from gridrel.views.field_labels import labelled, with_labels
from gridrel.views.indices import findings_grid, group_title
from gridrel.views.islands import map_key, survival_map
from tests.core.review.test_review import BATTERY, PCC, changed, plain

PACKAGE = Path(gridrel.__file__).parent
KEY = re.compile(r"\b[a-z][a-z0-9]*_[a-z0-9_]+\b")
# A curve's id, which is what the user types.
NOT_KEYS = {"iec_vi"}


def keyed_texts(*folders):
    """The texts with a key in them, and whether `with_labels` is applied on the spot."""
    for path in (path for folder in folders for path in (PACKAGE / folder).rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)]
        wrapped = [call.args[0] for call in calls if getattr(call.func, "id", "") == "with_labels"]
        for call in calls:
            if getattr(call.func, "id", "") == "tr" and isinstance(call.args[0], ast.Constant):
                text = re.sub(r"\{.*?\}", "1", call.args[0].value)
                if set(KEY.findall(text)) - NOT_KEYS:
                    yield text, call in wrapped


def test_every_key_in_a_finding_has_a_label_and_no_other_text_has_keys():
    texts = [text for text, _ in keyed_texts("core")]
    assert len(texts) > 30
    assert [text for text in texts if KEY.search(with_labels(text))] == []
    assert [text for text, is_wrapped in keyed_texts("gui", "views", "report", "drawing") if not is_wrapped] == []


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("Enter length_km.", "Enter “Length”."),
        ("Set inner_islands to true.", "Set “Islands › Inner islands” to “on”."),
        ("Set islanding to power-flow.", "Set “Islands › Islanding” to “power flow”."),
        ("Add it to load_levels.", "Add it to “Load levels”."),
        ("See 'length_km' in length_km.csv, or my_line.", "See 'length_km' in length_km.csv, or my_line."),
    ],
)
def test_keys_become_labels(text, read):
    assert with_labels(text) == read


def test_ids_and_the_columns_of_files_stay():
    named = Finding("error", "x", "Line repair_h is bad.", "Enter length_km.", "lines", "repair_h")
    assert str(labelled(named)) == "Line repair_h is bad. Enter “Length”."
    in_file = Finding("error", "x", "length_km is empty.", "Enter length_km.", place="lines.csv, row 2")
    assert labelled(in_file) == in_file


def test_scripts_get_the_key_and_tables_the_label():
    findings = gridrel.check(plain(PCC, BATTERY, islanding="adequacy"))
    assert "Enter unit_kwh." in [item.remedy for item in findings]
    assert not KEY.search(str(findings_grid(findings).rows))


AVERAGES = plain()
ONE_PEAK = changed(AVERAGES, "loads", "PB", peak_kw=300)
PEAKS = changed(ONE_PEAK, "loads", "PC", peak_kw=300)


@pytest.mark.parametrize(
    ("project", "words", "net_kw"),
    [
        (AVERAGES, "average load, as no peak is given", 400),
        (ONE_PEAK, "peak load, but the average where no peak is given (1)", 500),
        (PEAKS, "peak load", 600),
        (PEAKS.with_elements([BATTERY]), "peak load; idle batteries", 600),
        (
            PEAKS.with_elements([Generator(id="DG", bus="C", kind="thermal", unit_kw=50)]),
            "peak load; plants at full output",
            550,
        ),
    ],
)
def test_the_power_flow_says_what_it_used(project, words, net_kw):
    flow = gridrel.flow(project)
    assert flow.sources["G"].p_kw - flow.losses_kw == pytest.approx(net_kw, abs=0.01)
    assert flow.basis == f"Solved for {words}."
    assert assumptions("flow", project)[0].text == words


def test_sun_is_said_to_be_at_its_mean():
    flow = gridrel.flow(PEAKS.with_elements([Generator(id="PV", bus="C", kind="solar", unit_kw=100)]))
    assert "plants at their mean output" in flow.basis and 10 < flow.generators["PV"].p_kw < 30


def test_the_survival_map_gives_each_levels_share_of_the_year_and_explains_its_gaps():
    sun = Generator(id="PV", bus="C", kind="solar", unit_kw=500)
    grid = survival_map(gridrel.islands(plain(PCC, BATTERY, sun))).grid
    shares = [int(re.fullmatch(r"level \d \((\d+) %\)", row[1])[1]) for row in grid.rows]
    assert sum(shares) == pytest.approx(100, abs=3)
    assert "share of the year" in map_key(grid) and "empty" in map_key(grid)


@pytest.mark.parametrize(
    ("chance", "text"), [(0.9999997, "> 99.99 %"), (3e-7, "< 0.01 %"), (0.9997, "99.97 %"), (1, "100 %")]
)
def test_a_nearly_sure_chance_has_no_string_of_nines(chance, text):
    assert percent_text(chance) == text


def test_a_substation_is_titled_after_all_its_transformers():
    parts = [
        Source(id="G", bus="HV", kv=69),
        *(Transformer(id=id, from_bus="HV", to_bus="MV", to_kv=13.8) for id in ("T1", "T2")),
        *(Line(id=f"L{bus}", from_bus="MV", to_bus=bus, length_km=1, failure_rate=1, repair_h=1) for bus in "AB"),
        *(Load(id=f"P{bus}", bus=bus, customers=1, average_kw=1) for bus in "AB"),
    ]
    twins, single = Project.of(parts), Project.of(item for item in parts if item.id != "T2")
    assert list(gridrel.run(twins).substations) == ["T1"]
    assert group_title(twins, "substation", "T1") == "Substation T1 + T2"
    assert group_title(single, "substation", "T1") == "Substation T1"
