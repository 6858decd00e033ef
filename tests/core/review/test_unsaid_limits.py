"""Limits of the rules and defaults of the data, which are said beside the results that they change."""

from dataclasses import replace

import pytest

import gridrel
from gridrel import Device, Generator, Load, Profile
from tests.core.review.test_island_gaps import backed_up
from tests.protected_feeders import SOURCE, definite, line, two_devices


def said(result, words):
    return [item for item in result.warnings if words in item.message]


def tied(rate_per_km, **settings):
    """B can be moved to a feeder that never fails."""
    other = [
        line("L3", "S", "C", 1, failure_rate_per_km=0),
        Device(id="OTHER", kind="breaker", branch="L3", at_bus="S", **definite(200, 0.8)),
        Load(id="PC", bus="C", customers=100, peak_kw=100),
        line("TIE", "B", "C", 1, failure_rate_per_km=0),
        Device(id="NO", kind="switch", branch="TIE", at_bus="C", normally_open=True, switching_h=0.1),
    ]
    lines = [
        line("L1", "S", "A", 4, failure_rate_per_km=rate_per_km),
        line("L2", "A", "B", 12, failure_rate_per_km=rate_per_km),
    ]
    return two_devices(definite(200, 0.8), definite(100, 0.2) | {"switching_h": 0.1}, *other, *lines, **settings)


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_faults_on_transferred_load_are_counted_under_curves(method):
    result = gridrel.run(tied(1, tripping="curves", years=300, least_curtailment=False), method=method)
    assert result.load_points["PC"].frequency == 0
    # L1 is down 16 h a year, and L2 fails 12 times in 8760.
    (finding,) = said(result, "currents of the normal configuration")
    assert "roughly 0.022 faults a year" in finding.message and finding.related == (("devices", "NO"),)


@pytest.mark.parametrize(
    ("rate", "settings", "is_told"),
    [
        (0.1, {"tripping": "curves"}, False),
        (1, {}, False),
        (1, {"storms_per_year": 2, "storm_h": 12, "storm_failure_share": 0.5}, True),
    ],
)
def test_they_are_told_only_where_they_are_many(rate, settings, is_told):
    result = gridrel.run(tied(rate, years=50, **settings), method="sequential")
    assert bool(said(result, "load that a tie carries")) == is_told


@pytest.mark.parametrize(("damaged", "is_told"), [(None, True), (["L1"], False)])
def test_a_storm_that_goes_on_after_ties_close_says_so(damaged, is_told):
    found = gridrel.resilience(tied(1, resilience_storms=5), damaged=damaged).findings
    assert any("load that a tie carries" in item.message for item in found) == is_told


@pytest.mark.parametrize("x0_over_x1", [None, 1])
@pytest.mark.parametrize(("mva", "is_told"), [(250, True), (240, False)])
def test_the_default_fault_level_is_told_whatever_else_the_source_has(mva, is_told, x0_over_x1):
    project = two_devices({}, {}, replace(SOURCE, fault_mva=mva, x0_over_x1=x0_over_x1))
    assert len(said(gridrel.faults(project), "default fault level")) == is_told


@pytest.mark.parametrize(("mva", "stiff", "is_told"), [(250, False, True), (250, True, False), (240, False, False)])
def test_so_it_is_in_a_power_flow_that_lets_the_source_sag(mva, stiff, is_told):
    project = two_devices({}, {}, replace(SOURCE, fault_mva=mva, stiff=stiff))
    assert len(said(gridrel.flow(project), "default fault level")) == is_told


@pytest.mark.parametrize(("kind", "is_told"), [("thermal", True), ("solar", False)])
def test_and_in_a_security_study_whose_machines_swing_against_it(kind, is_told):
    plant = Generator(id="G", bus="B", kind=kind, unit_kw=400)
    project = two_devices({}, {}, plant, replace(SOURCE, fault_mva=250), most_states=1, swing_s=0.2)
    assert len(said(gridrel.security(project), "default fault level")) == is_told


@pytest.mark.parametrize(("voltage_pu", "is_told"), [(1.04, True), (1.0, False)])
def test_a_plant_that_could_not_hold_its_voltage_is_named(voltage_pu, is_told):
    # Raising B by 4 % across 8 Ω takes about 0.04 × 13.8² / 8 Mvar.
    plant = Generator(id="G", bus="B", kind="thermal", unit_kw=400, p_set_kw=100, voltage_pu=voltage_pu)
    assert len(said(gridrel.flow(two_devices({}, {}, plant)), "more than their kVA")) == is_told


@pytest.mark.parametrize(("kw", "is_told"), [(4000, True), (100, False)])
def test_sun_that_trips_a_breaker_is_said_to_shine_all_year(kw, is_told):
    plant = Generator(id="PV", bus="B", kind="solar", unit_kw=kw)
    project = two_devices(definite(400, 0.8), definite(100, 0.2), plant, tripping="curves")
    sibling = [line("L3", "S", "C", 2), Device(id="OTHER", kind="breaker", branch="L3", at_bus="S", **definite(400, 1))]
    assert len(said(gridrel.run(project.with_elements(sibling)), "feed every fault, all year")) == is_told


@pytest.mark.parametrize("study", [gridrel.run, gridrel.islands, gridrel.adequacy])
@pytest.mark.parametrize(("second", "is_told"), [("wet", True), ("other", False)])
def test_plants_on_one_river_are_said_to_be_taken_apart(study, second, is_told):
    flows = [Profile(id=id, years=((0.2,) * 4380 + (1.0,) * 4380,)) for id in ("wet", "other")]
    plants = [
        Generator(id=id, bus="D", kind="hydro", unit_kw=100, profile=profile, flow_states=2)
        for id, profile in (("H1", "wet"), ("H2", second))
    ]
    project = backed_up(rate=0.1).without([("generators", "BAT")]).with_elements([*flows, *plants])
    assert len(said(study(project), "share a river")) == is_told


@pytest.mark.parametrize("study", [gridrel.run, gridrel.adequacy])
@pytest.mark.parametrize("is_own", [True, False])
def test_indices_that_rest_on_the_built_in_sun_say_so(study, is_own):
    own = [Profile(id="solar", years=((0.5,) * 8760,))] * is_own
    project = backed_up(rate=0.1).with_elements([Generator(id="PV", bus="D", kind="solar", unit_kw=100), *own])
    assert len(said(study(project), "is built in")) == (not is_own)
