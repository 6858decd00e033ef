"""Each warning is checked against the indices: a quick device is held up just where its speed changes nothing."""

import pytest

import gridrel
from gridrel import Device, Line, Load, Source
from gridrel.core.review.fixes import fixed
from tests.core.review.test_review import alarms, changed, plain, tie

QUICK = 0.05
# Apart from the feeder: two lines in parallel from another source.
LOOP = [
    Source(id="G3", bus="X"),
    *(Line(id=id, from_bus="X", to_bus="Y", failure_rate=0.1, repair_h=4) for id in ("R1", "R2")),
    *(Device(id=id + bus, kind="breaker", branch=id, at_bus=bus) for id in ("R1", "R2") for bus in "XY"),
    Load(id="PY", bus="Y", customers=10, average_kw=10),
]
QUICK_LATERAL = [
    Line(id="L3", from_bus="B", to_bus="D", failure_rate=0),
    Device(id="S3", kind="switch", branch="L3", at_bus="B", switching_h=QUICK),
]


def dark_h(project):
    return gridrel.run(project).load_points["PC"].unavailability_h


def held_up(project, id):
    return [item for item in alarms(project) if item.id == id and item.field == "switching_h"]


@pytest.mark.parametrize("more", [[], LOOP, QUICK_LATERAL], ids=["alone", "beside a loop", "with a quick lateral"])
@pytest.mark.parametrize("kind", ["recloser", "switch"])
@pytest.mark.parametrize("hours", [QUICK, 1])
def test_a_remote_tie_waits_for_a_slow_device_though_the_breaker_is_quick(kind, hours, more):
    project = plain(*tie(switching_h=QUICK), *more)
    project = changed(
        changed(project, "devices", "CB", switching_h=QUICK), "devices", "SW", kind=kind, switching_h=hours
    )
    gains = dark_h(project) < dark_h(changed(project, "devices", "NO", switching_h=1)) - 1e-9
    assert bool(held_up(project, "NO")) == (not gains) == (hours == 1)
    for finding in held_up(project, "NO"):
        assert "wait 1 h for SW" in finding.message
        mended = fixed(project, finding)
        # The 0.2 faults a year above it last 3 minutes instead of an hour.
        assert dark_h(project) - dark_h(mended) == pytest.approx(0.2 * (1 - QUICK))
        assert not held_up(mended, "NO")


def test_a_loop_elsewhere_does_not_hide_a_held_up_switch():
    assert held_up(changed(plain(*LOOP), "devices", "SW", switching_h=QUICK), "SW")
    assert alarms(changed(plain(*LOOP), "devices", "SW", kind="sectionalizer"))[0].id == "SW"


def test_a_switch_on_a_loop_is_not_judged():
    assert not held_up(changed(plain(*LOOP), "devices", "R1Y", kind="switch", switching_h=QUICK), "R1Y")
