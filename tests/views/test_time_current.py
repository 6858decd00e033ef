import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF

import gridrel
from gridrel import Device, Generator, InputError, Load, Transformer
from gridrel.core.model.element import Key
from gridrel.core.model.protection_fields import Curve
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.reliability import inspect
from gridrel.drawing.curve_scene import CurveScene, LogFrame
from gridrel.drawing.sheet import Glyph
from gridrel.drawing.stretches import cut_to
from gridrel.views.fault_profile import fault_profile
from gridrel.views.time_current.chart import TIME_RANGE, curve_chart, time_grid, times_text
from gridrel.views.time_current.moves import moved, stepped
from gridrel.views.time_current.paths import pair_of, path_above
from gridrel.views.time_current.traces import Handle
from gridrel.views.time_current.verdict import verdict_on
from tests.protected_feeders import KV, VOLTS, definite, line, seeded_feeder, two_devices, with_random_settings

RELAY = {"curve": "iec_vi", "pickup_a": 200, "time_dial": 0.2}
FUSE = {"kind": "fuse", "fuse_link": "25K"}


def chart_at(project, *key):
    path = path_above(inspect(project).network, Key(*key))
    return path, curve_chart(project, path)


def trace_of(chart, *handle):
    return next(trace for trace in chart.traces if trace.handle == Handle(*handle))


@pytest.mark.parametrize(
    ("key", "devices", "ohms"),
    [
        (("buses", "A"), ["UP"], 4),
        (("lines", "L2"), ["LOW", "UP"], 7),
        (("devices", "LOW"), ["LOW", "UP"], 4),
        (("loads", "PB"), ["LOW", "UP"], 10),
    ],
)
def test_each_kind_of_point_has_its_devices_and_its_current(key, devices, ohms):
    path, chart = chart_at(two_devices(RELAY, FUSE), *key)
    assert path.devices == devices
    assert max(mark.current_a for mark in chart.marks) == pytest.approx(VOLTS / ohms, rel=1e-5)
    assert path.load_a["UP"] == pytest.approx(400 / math.sqrt(3) / KV)


def test_a_device_at_the_far_end_of_its_line_guards_the_bus():
    far = Device(id="LOW", branch="L2", at_bus="B", **FUSE)
    path, _ = chart_at(two_devices(RELAY, FUSE, far), "devices", "LOW")
    assert (path.devices, path.faults[0].current_a) == (["LOW", "UP"], pytest.approx(VOLTS / 10))


def test_a_point_with_no_device_above_says_so():
    with pytest.raises(InputError, match="No breaker, recloser or fuse"):
        chart_at(two_devices(RELAY, FUSE), "buses", "S")


def test_curves_follow_their_formulas_and_a_step_cuts_them_off():
    fast = {"kind": "recloser", "fast_curve": "definite", "fast_time_dial": 0.02, "instantaneous_a": 2000}
    project = two_devices(RELAY | fast, FUSE, breaker_opening_s=0.05)
    _, chart = chart_at(project, "buses", "B")
    current_a, seconds = trace_of(chart, "UP", "slow").edges[0][20:].T
    assert seconds == pytest.approx(0.2 * 13.5 / (current_a / 200 - 1))
    assert trace_of(chart, "UP", "step").edges[0][0] == pytest.approx((current_a[-1], 0.3)) == (2000, 0.3)
    assert trace_of(chart, "UP", "fast").times_at(500) == [0.02, 0.05]
    link = trace_of(chart, "LOW", "link")
    assert link.label == "LOW 25K generic"
    assert (link.times_at(350)[0], link.times_at(385)[1]) == pytest.approx((0.1, 0.1133))


def test_currents_are_referred_across_a_transformer():
    data = {"to_kv": 0.4, "rating_kva": 500, "x_percent": 5, "r_percent": 0, "vector_group": "Dyn"}
    below = [
        Transformer(id="T", from_bus="B", to_bus="V", **data),
        line("L3", "V", "W", 0.01),
        Device(id="LV", kind="breaker", branch="L3", at_bus="V", **definite(900, 0.1)),
        Load(id="PW", bus="W", customers=1, peak_kw=10),
    ]
    _, chart = chart_at(two_devices(RELAY, FUSE, *below), "devices", "LV")
    ratio = KV / 0.4
    assert chart.x_label == "Current at 0.4 kV (A)"
    assert trace_of(chart, "LV", "slow").starts_a == pytest.approx(900, rel=1e-3)
    assert trace_of(chart, "UP", "slow").times_at(400 * ratio) == pytest.approx([2.7])
    # The fuse above a Dyn transformer carries 58 % of a ground fault below it.
    ground_a = next(mark.current_a for mark in chart.marks if "ground" in mark.text)
    assert min(dot.current_a for dot in chart.dots if dot.rank == 1) == pytest.approx(ground_a / math.sqrt(3))


def test_a_plant_raises_the_fault_and_lowers_what_the_relay_sees():
    plant = Generator(id="G", bus="A", kind="thermal", unit_kw=5000)
    project = two_devices(RELAY, FUSE, plant)
    path, chart = chart_at(project, "buses", "B")
    greatest = chart.marks[-1]
    assert greatest.current_a > greatest.without_plants_a == pytest.approx(VOLTS / 10)
    # The bus between them stands at 6 Ω times the fault's current.
    seen_a = max(dot.current_a for dot in chart.dots if dot.rank == 0 and dot.with_plants)
    assert seen_a == pytest.approx((VOLTS - 6 * greatest.current_a) / 4)
    assert time_grid(project, path).rows[1][1:3] == ["UP", pytest.approx(seen_a)]
    assert time_grid(project, path, with_plants=False).rows[1][2] == pytest.approx(VOLTS / 10)


def test_without_impedances_the_curves_stand_and_a_note_says_what_is_missing():
    bare = replace(line("L2", "A", "B", 12), r_ohm_per_km=None, x_ohm_per_km=None)
    path, chart = chart_at(two_devices(RELAY, FUSE, bare), "buses", "B")
    assert (len(chart.traces), chart.marks, chart.x_label) == (2, [], "Current at 13.8 kV (A)")
    assert "No currents are marked" in path.warnings[0].message


def test_moves_give_round_settings_and_the_next_links():
    sizes = {"A": 90, "B": 50}
    own = [
        Curve(id=id, points=((a, 300), (9 * a, 0.1)), clearing_points=((a, 400), (9 * a, 0.2)))
        for id, a in sizes.items()
    ]
    project = two_devices(RELAY | {"instantaneous_a": 1234.5}, FUSE, *own)
    slow, step, link = Handle("UP", "slow"), Handle("UP", "step"), Handle("LOW", "link")
    assert moved(project, slow, sideways=1.5013) == {"pickup_a": 300}
    assert moved(project, slow, upwards=0.503) == {"time_dial": 0.1}
    assert moved(project, step, sideways=1.0001) == moved(project, step, upwards=3) == {}
    steps = [stepped(project, link, *way).get("fuse_link") for way in ((1, 0), (-1, 0), (0, 1), (0, -1))]
    assert steps == ["30K", "20K", "25T", None]
    project = two_devices(RELAY, FUSE | {"fuse_link": "B"}, *own)
    assert (stepped(project, link, 1, 0), stepped(project, link, -1, 0)) == ({"fuse_link": "A"}, {})


@pytest.mark.parametrize("seed", range(3))
def test_every_curve_has_a_label_that_meets_no_other(qapp, seed):
    project = with_random_settings(seeded_feeder(seed, plants=True), seed)
    network = inspect(project).network
    path = max((path_above(network, load.key) for load in network.loads), key=lambda path: len(path.devices))
    chart, area = curve_chart(project, path), QRectF(0, 0, 740, 270)
    scene = CurveScene(chart, LogFrame(area, chart.current_range(740), TIME_RANGE))
    assert len(scene.labels) == len(chart.traces) > 3
    boxes = [*scene.texts, *(label.box for label in scene.labels.values())]
    assert all(area.contains(box) for box in boxes)
    assert not any(first.intersects(second) for first, second in itertools.combinations(boxes, 2))


def test_the_pointer_reads_the_times_at_its_current(qapp):
    _, chart = chart_at(two_devices(RELAY, definite(100, 0.5)), "buses", "B")
    scene = CurveScene(chart, LogFrame(QRectF(0, 0, 300, 200), (1, 4), TIME_RANGE))
    assert [text for text, _ in scene.readout(QPointF(200, 50))] == ["1\u202f000 A", "UP: 0.675 s", "LOW: 0.500 s"]


def test_the_profile_falls_as_the_impedance_grows():
    chart = fault_profile(fault_levels(inspect(two_devices(RELAY, FUSE))), KV, ["three_phase"])
    _, km, ka, *_ = chart.curves[0]
    assert np.nanmax(km) == 16
    assert ka == pytest.approx(VOLTS / (2 + 0.5 * km) / 1000, nan_ok=True)


def test_a_stretch_follows_its_wire_round_a_corner():
    glyph = Glyph(Key("lines", "L"), None, [(0, 0), (60, 0), (60, 40)], (30, 0))
    assert [part.wire for part in cut_to([glyph], {glyph.key: [(0.5, 0.8)]})] == [[(50, 0), (60, 0), (60, 20)]]


@pytest.mark.parametrize("view", ["one-line", "outline"])
def test_the_diagram_is_drawn_in_the_colours_of_fault_levels(tmp_path, view):
    gridrel.write_diagram(two_devices(RELAY, FUSE), tmp_path / "levels.svg", colour_by="fault-level", view=view)
    text = (tmp_path / "levels.svg").read_text()
    assert all(part in text for part in ("Three-phase (kA)", f"{VOLTS / 2000:.2f}", f"{VOLTS / 10000:.3f}"))


def test_a_pair_keeps_its_colours_and_a_close_view():
    fuses = ({"kind": "fuse", "fuse_link": link} for link in ("30K", "15K"))
    project = two_devices(*fuses)
    network, problem = inspect(project).network, gridrel.faults(project).coordination.problems[0]
    pair = curve_chart(project, pair_of(network, problem))
    alone = curve_chart(project, path_above(network, Key("lines", "L1")))
    assert {trace.handle.device: trace.rank for trace in pair.traces} == {"UP": alone.traces[0].rank, "LOW": 1}
    assert 10 ** pair.current_range(400)[1] < 2.1 * problem.greatest_a
    assert 10 ** pair.time_range()[0] < pair.traces[1].times_at(problem.greatest_a)[0] < 0.008


def test_times_below_half_a_cycle_are_not_spelled_out():
    texts = [times_text(times) for times in ([0.000118, 0.0134], [0.002], [0.02, 0.04])]
    assert texts == ["within 0.013 s", "within 0.01 s", "0.0200–0.0400 s"]


def test_curves_that_cross_below_the_faults_are_explained():
    project = two_devices(definite(100, 1.5), {"kind": "fuse", "fuse_link": "40K"})
    network = inspect(project).network
    verdict = verdict_on(network, path_above(network, Key("buses", "B")))
    assert verdict.text.startswith("UP is quicker than LOW") and not verdict.is_miscoordinated
