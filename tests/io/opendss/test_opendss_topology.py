import pytest
from pytest import approx

import gridrel
from tests.io.opendss.test_opendss import load

HEAD = """New Circuit.c basekv=12.47 bus1=s
New Line.head bus1=s bus2=b length=1 units=km faultrate=0.04 pctperm=100 repair=3
New Load.b bus1=b kw=100
New Relay.r line.head 1
New Energymeter.m line.head 1
"""
SPUR = "New Line.old bus1=b bus2=z length=1 units=km faultrate=0.4 pctperm=100 repair=3\n"
SOLVE = "Set voltagebases=[12.47]\nCalcv\nSolve\n"


def span(name, near, far, phase, rate, fused=True):
    line = f"New Line.{name} phases=1 bus1={near}.{phase} bus2={far}.{phase} length=1 units=km faultrate={rate}"
    return f"{line} pctperm=100 repair=3\n" + f"New Fuse.f{name} line.{name} 1 ratedcurrent=1e5\n" * fused


def house(name, bus):
    return f"New Load.{name} phases=1 bus1={bus} kv=7.2 kw=10\n"


def frequencies(project):
    return {id: point.frequency for id, point in gridrel.run(project).load_points.items()}


@pytest.mark.parametrize(
    ("edit", "saifi"),
    [
        ("Disable line.old\n", 0.04),
        ("Open line.old 1\nOpen line.old 2\n", 0.04),
        (f"{SOLVE}Remove line.old keepload=no\n", 0.04),
        ("New Fuse.f line.old 2\nLine.old.enabled=no\n", 0.04),
        ("Open line.old 2\n", 0.44),
    ],
)
def test_a_line_out_of_service_trips_nothing_unless_it_is_still_live(tmp_path, edit, saifi):
    assert gridrel.run(load(tmp_path, HEAD + SPUR + edit + SOLVE)).system.saifi == approx(saifi)


def test_a_disabled_line_is_still_a_tie(tmp_path):
    other = "New Line.two bus1=s bus2=z length=1 units=km faultrate=0\nNew Relay.r2 line.two 1\n"
    switch = "New SwtControl.s line.head 2\nDisable line.old\n"
    project = load(tmp_path, HEAD + SPUR + other + switch + SOLVE)
    assert gridrel.run(project).load_points["b"].unavailability_h == approx(0.04 * 1)


def test_phases_fused_one_by_one_keep_their_own_faults(tmp_path):
    first = "".join(span(f"p{n}", "b", "c", n, n, fused=n < 3) for n in (1, 2, 3))
    second = "".join(span(f"q{n}", "c", "d", n, n / 10, fused=False) + house(f"h{n}", f"d.{n}") for n in (1, 2, 3))
    project = load(tmp_path, HEAD + first + second + SOLVE)
    # Phase 3 has no fuse, so its faults reach everybody.
    common = 0.04 + 3.3
    assert frequencies(project) == approx({"b": common, "h1": common + 1.1, "h2": common + 2.2, "h3": common})
    assert gridrel.flow(project).converged


def test_fused_phases_that_meet_again_are_warned_of(tmp_path):
    phases = "".join(span(f"p{n}", "b", "c", n, 1) for n in (1, 2, 3))
    with pytest.warns(UserWarning, match="meet again.*fp1, fp2, fp3"):
        project = load(tmp_path, HEAD + phases + "New Load.motor bus1=c kw=50\n" + SOLVE)
    assert frequencies(project)["motor"] == approx(3.04)
