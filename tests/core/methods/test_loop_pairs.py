"""Two outages at once on a loop, worked by hand; and the findings on what loops leave out."""

import dataclasses

import pytest
from pytest import approx

import gridrel
from gridrel import Device, Line, Load, Project, Source, Transformer
from tests.networks import scrambled

BOTH = pytest.mark.parametrize("method", ["analytic", "cut-sets"])
FAILING = {"failure_rate": 2, "repair_h": 100}
# Of two such outages together, which last 50 h.
PAIR_RATE = 2 * 2 * 200 / 8760
LOAD = Load(id="P", bus="B", customers=1, average_kw=100)


def breakers(branch, *buses, **values):
    return [Device(id=f"{branch}{bus}", kind="breaker", branch=branch, at_bus=bus, **values) for bus in buses]


def twins(*more, kind=Line, **values):
    parts = [Source(id="G", bus="A"), LOAD, *more]
    for id in ("L1", "L2"):
        parts += [kind(id=id, from_bus="A", to_bus="B", **FAILING, **values), *breakers(id, "A", "B")]
    return Project.of(parts)


def tie(id="T", **values):
    device = Device(id=f"{id}B", kind="switch", branch=id, at_bus="B", normally_open=True, **values)
    return [Source(id=f"G{id}", bus=f"Z{id}"), Line(id=id, from_bus="B", to_bus=f"Z{id}"), device]


def ring_with_spur(*more):
    return Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="L1", from_bus="A", to_bus="C"),
            Line(id="L2", from_bus="A", to_bus="B", **FAILING),
            Line(id="L3", from_bus="C", to_bus="B"),
            Line(id="X", from_bus="C", to_bus="D", **FAILING),
            Device(id="XC", kind="switch", branch="X", at_bus="C", switching_h=1),
            *breakers("L1", "A"),
            *breakers("L2", "A", "B"),
            *breakers("L3", "B"),
            LOAD,
            *more,
        ]
    )


def figures(project, method, **settings):
    point = gridrel.run(project, method=method, settings=settings).load_points["P"]
    return point.frequency, point.unavailability_h


def messages(project, code, **options):
    return " ".join(item.message for item in gridrel.run(project, **options).warnings if item.code == code)


@BOTH
@pytest.mark.parametrize("seed", range(8))
def test_a_spur_that_no_device_parts_from_the_ring_is_out_with_it_in_any_order_of_rows(method, seed):
    project = scrambled(ring_with_spur(Line(id="Y", from_bus="C", to_bus="D")), seed)
    assert figures(project, method) == approx((PAIR_RATE, 50 * PAIR_RATE))


@BOTH
def test_a_switched_spur_trips_its_side_of_the_ring_while_the_other_is_repaired(method):
    rate = 2 * 2 * (100 + 1) / 8760
    assert figures(ring_with_spur(), method) == approx((rate, rate * 100 / 101))


@BOTH
def test_a_tie_that_may_fail_relieves_a_pair_only_when_it_closes(method):
    slow, quick = (twins(*tie(switching_h=hours, fail_to_operate=0.25)) for hours in (1, 0.01))
    assert figures(slow, method) == approx((PAIR_RATE, PAIR_RATE * (0.75 * 1 + 0.25 * 50)))
    assert figures(quick, method) == approx((0.25 * PAIR_RATE, 0.25 * PAIR_RATE * 50))
    backed = twins(*tie(switching_h=1, fail_to_operate=0.25), *tie("U", switching_h=3))
    assert figures(backed, method) == approx((PAIR_RATE, PAIR_RATE * (0.75 * 1 + 0.25 * 3)))


@BOTH
def test_a_load_waits_for_its_breaker_when_the_quick_tie_fails(method):
    project = Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="L1", from_bus="A", to_bus="B", failure_rate=1, repair_h=8),
            Line(id="L2", from_bus="A", to_bus="B"),
            Device(id="S", kind="switch", branch="L1", at_bus="B", switching_h=0.02),
            *breakers("L1", "A"),
            *breakers("L2", "A", switching_h=2),
            *tie(switching_h=0.02, fail_to_operate=0.3),
            LOAD,
        ]
    )
    assert figures(project, method) == approx((0.3, 0.6))


def test_a_limit_that_pairs_ignore_is_reported_with_its_size_and_kept_by_the_simulation():
    project, limited = twins(*tie(switching_h=1, transfer_limit_kw=10)), {"transfer": "capacity"}
    assert f"{49 * PAIR_RATE:.3g} h a year" in messages(project, "ignored-input", settings=limited)
    hours = figures(project, "sequential", years=60_000, **limited)[1]
    assert hours == approx(50 * PAIR_RATE, rel=0.08)


def test_a_limit_on_a_closed_tie_and_loads_that_change_feeder_are_reported():
    project = gridrel.load("example:rbts2")
    closed = dataclasses.replace(project.devices["NO1"], normally_open=False, transfer_limit_kw=600)
    project = gridrel.with_alternative(project, "ring", project.with_elements([closed]))
    found = " ".join(item.message for item in gridrel.compare(project).findings if item.alternative == "ring")
    assert "whatever their spare capacity: NO1" in found
    assert "of other customers: S1, S12" in found


@pytest.mark.parametrize(("rating_kva", "is_weak"), [(60, True), (110, False)])
def test_a_transformer_too_small_to_carry_its_twins_load_is_reported(rating_kva, is_weak):
    assert ("100 kW on 60 kVA" in messages(twins(kind=Transformer, rating_kva=rating_kva), "ignored-input")) == is_weak


def test_a_doubled_span_without_devices_is_reported():
    project = twins()
    assert not messages(project, "no-effect")
    assert "none backs up another" in messages(
        project.without(item.key for item in project.devices.values()), "no-effect"
    )
