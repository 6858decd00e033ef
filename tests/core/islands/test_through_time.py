import dataclasses
import math

import numpy as np
import pytest
from scipy import integrate, linalg, stats

import gridrel
from gridrel import Converter, Device, Generator, Line, Load, Microgrid, RiverTransition, Source
from gridrel.core.review.fixes import fixed
from tests.islands_by_hand import battery, microgrid, solar_microgrid, solar_outage

BOTH = pytest.mark.parametrize("method", ["analytic", "sequential"])
LIMIT_H = 0.05 - 5e-5


def run(project, method="analytic", **settings):
    return gridrel.run(project, method=method, settings={"islanding": "adequacy", "years": 20_000} | settings)


def assert_near(point, rel=2e-3, **expected):
    for name, value in expected.items():
        margin = 4 * getattr(point, f"{name}_stderr", 0.0) + rel * value + 1e-12
        assert getattr(point, name) == pytest.approx(value, abs=margin), name


def diesel(kw, bus="C", id="DG", **more):
    return Generator(id=id, bus=bus, kind="thermal", unit_kw=kw, **more)


@BOTH
@pytest.mark.parametrize(
    ("law", "repair"),
    [
        ({"repair_times": "exponential"}, stats.expon(scale=4)),
        ({"repair_times": "lognormal", "repair_spread": 1.0}, stats.lognorm(math.log(2) ** 0.5, scale=4 / 2**0.5)),
        (
            {"repair_times": "weibull", "repair_spread": (4 / math.pi - 1) ** 0.5},
            stats.weibull_min(2, scale=8 / math.pi**0.5),
        ),
    ],
)
def test_a_battery_is_weighed_against_the_law_of_the_repair(method, law, repair):
    result = run(microgrid(battery()), method, **law)
    hours = integrate.quad(repair.sf, 4, np.inf)[0]
    assert_near(result.load_points["H"], frequency=repair.sf(4 + LIMIT_H), unavailability_h=hours, ens_kwh=100 * hours)
    survival = result.islands.faults["L1"]
    assert (survival.total, survival.separation_total) == (pytest.approx(repair.cdf(4)), 1)


@BOTH
def test_an_island_that_a_tie_relieves_is_weighed_against_the_switching(method):
    project = with_a_tie(battery(kwh=50))
    assert_near(run(project, method, repair_times="fixed").load_points["H"], unavailability_h=math.exp(-0.5))
    assert_near(run(project, method, switching_times="fixed").load_points["H"], frequency=1, unavailability_h=0.5)


@pytest.mark.parametrize("level", ["power-flow", "dynamic"])
@pytest.mark.parametrize("current", ["ac", "dc"])
@BOTH
def test_batteries_run_out_at_every_level(method, current, level):
    project = microgrid(battery(kw=300))
    if current == "dc":
        project = microgrid(
            Converter(id="CV", from_bus="C", to_bus="D", to_kv=0.75, failure_rate=0, repair_h=1),
            dataclasses.replace(project.loads["H"], bus="D"),
            battery(kw=300, bus="D"),
        )
    result = run(project, method, islanding=level, transient_s=5, frequency_band_hz=2)
    assert_near(result.load_points["H"], rel=0.01, unavailability_h=4 / math.e)
    assert "approximate-islands" in [item.code for item in result.warnings]


@BOTH
@pytest.mark.parametrize("restarts", [False, True])
def test_a_unit_fails_and_is_repaired_during_the_outage(method, restarts):
    project = microgrid(diesel(150, failure_rate=200, repair_h=4), repair_h=24)
    point = run(project, method, repair_times="fixed", island_restarts=restarts, momentary_limit_min=0).load_points["H"]
    rate = 200 / 8760
    up = 1 / (1 + 4 * rate)
    if restarts:
        assert_near(point, rel=0.01, frequency=1 - up + up * rate * 24, unavailability_h=24 * (1 - up))
    else:
        lasts = math.exp(-24 * rate)
        assert_near(point, frequency=1 - up * lasts, unavailability_h=24 - up * (1 - lasts) / rate)


def test_a_rare_failure_during_the_outage_is_weighed_as_well_as_a_common_one():
    point = run(microgrid(diesel(150, failure_rate=0.01, repair_h=1)), momentary_limit_min=0).load_points["H"]
    assert_near(point, rel=5e-3, frequency=0.01 * (1 + 4) / 8760)


@BOTH
def test_a_river_falls_during_the_outage(method):
    steps = {(1, 2): 300, (2, 1): 200, (2, 3): 400, (3, 2): 500}
    river = [
        RiverTransition(id=f"{a}{b}", river="W", from_flow=a, to_flow=b, rate=rate) for (a, b), rate in steps.items()
    ]
    project = microgrid(*river, Generator(id="G", bus="C", kind="hydro", river="W", unit_kw=180), repair_h=48)
    enough = np.array([1.5, 1.2]) / 3.7 @ linalg.expm(np.array([[-600, 400], [500, -500]]) * 48 / 8760)
    point = run(project, method, repair_times="fixed", momentary_limit_min=0).load_points["H"]
    assert_near(point, rel=0.01, frequency=1 - enough.sum())


@pytest.mark.parametrize(("restarts", "by_share"), [(False, False), (False, True), (True, False), (True, True)])
def test_sun_and_a_small_battery_against_a_plain_simulation(restarts, by_share):
    starts, totals = (np.arange(1009) + 0.37) * 8760 / 1009, np.zeros((2, 3))
    for start_h in starts:
        before = np.zeros(2)
        for from_h, to_h, asked, served in solar_outage(start_h, 40, restarts):
            shed = (1 - np.array(served)).round(9)
            counted, span_h = shed if by_share else np.sign(shed), to_h - from_h
            totals += np.column_stack([np.maximum(counted - before, 0), counted * span_h, shed * asked * span_h])
            before = counted
    settings = {"island_restarts": restarts, "count_shed_by_share": by_share, "momentary_limit_min": 0}
    for method in ("analytic", "sequential"):
        points = run(solar_microgrid(40), method, repair_times="fixed", **settings).load_points
        for id, (count, hours, kwh) in zip(("H", "TOWN"), totals / len(starts), strict=True):
            assert_near(points[id], rel=0.01, frequency=count, unavailability_h=hours, ens_kwh=kwh)


@pytest.mark.parametrize("restarts", [False, True])
def test_the_methods_agree_on_long_random_repairs_with_failing_units(restarts):
    project = solar_microgrid(60).with_elements([diesel(40, units=2, failure_rate=100, repair_h=30)])
    exact, sampled = (run(project, method, island_restarts=restarts) for method in ("analytic", "sequential"))
    for id, point in exact.load_points.items():
        names = ("frequency", "unavailability_h", "ens_kwh", "momentary_frequency")
        assert_near(sampled.load_points[id], rel=0.02, **{name: getattr(point, name) for name in names})


def test_caifi_counts_the_share_of_customers_that_is_shed():
    system = run(microgrid(diesel(90)), "sequential", count_shed_by_share=True, cemi_n=1).system
    assert system.caifi == pytest.approx(1 / (1 - 1 / math.e), rel=0.02)
    assert system.cemi == pytest.approx(0.1 * (1 - 2 / math.e), rel=0.05)


def hospital(*parts, stuck=0.0):
    """Beyond the town's island lies a microgrid of its own."""
    return microgrid(
        Load(id="H", bus="E", customers=100, average_kw=100),
        Load(id="TOWN", bus="C", customers=100, average_kw=1000),
        Line(id="L3", from_bus="C", to_bus="E", failure_rate=0, repair_h=4),
        Device(id="INNER", kind="transfer_switch", branch="L3", at_bus="C", fail_to_operate=stuck),
        Microgrid(id="M", buses=("E",)),
        diesel(5, id="SMALL"),
        *parts,
    )


@BOTH
@pytest.mark.parametrize("time", ["snapshot", "chronological"])
def test_an_inner_island_leaves_unless_its_device_is_stuck(method, time):
    points = run(hospital(diesel(150, "E"), stuck=0.25), method, island_time=time).load_points
    assert_near(points["H"], frequency=0.25)
    assert_near(points["TOWN"], ens_kwh=4 * (0.75 * 995 + 0.25 * 1000 * (1 - 155 / 1100)))
    assert_near(run(hospital(diesel(150, "E")), method, inner_islands=False).load_points["H"], frequency=1)


@BOTH
def test_a_microgrid_keeps_its_stored_energy_from_the_island_around_it(method):
    assert_near(run(hospital(battery(2000, bus="E")), method).load_points["H"], unavailability_h=4 / math.e)


@BOTH
@pytest.mark.parametrize("time", ["snapshot", "chronological"])
def test_an_inner_island_leaves_when_the_batteries_around_it_run_out(method, time):
    project = hospital(diesel(150, "E"), battery(2000, 945 * 2))
    points = run(project, method, island_time=time, repair_times="fixed").load_points
    assert points["H"].frequency == 0
    assert_near(points["TOWN"], frequency=1, unavailability_h=2)


def test_settings_of_the_papers_are_pointed_out_and_fixed():
    project = hospital(battery(150, bus="E"))
    settings = {"islanding": "adequacy", "island_time": "snapshot", "inner_islands": False}
    project = dataclasses.replace(project, settings=dataclasses.replace(project.settings, **settings))
    found = [item for item in gridrel.run(project).warnings if item.code == "ignored-input"]
    assert [item.id for item in found] == ["BAT", "M"]
    mended = gridrel.run(fixed(fixed(project, found[0]), found[1]))
    assert "ignored-input" not in [item.code for item in mended.warnings]
    assert_near(mended.load_points["H"], unavailability_h=4 / math.e)


def tied(*parts, limit_kw=200):
    """The tie could carry 200 kW, by its limit or by its rating."""
    wires = {"length_km": 0.1, "r_ohm_per_km": 0.1, "x_ohm_per_km": 0.1, "ampacity_a": limit_kw / 13.8 / 3**0.5}
    return microgrid(
        Load(id="PB", bus="B", customers=100, average_kw=150),
        Source(id="OTHER", bus="Z", kv=13.8),
        Line(id="T", from_bus="B", to_bus="Z", failure_rate=0, repair_h=1, **wires),
        Device(id="S", kind="switch", branch="L1", at_bus="B", switching_h=1),
        Device(id="TIE", kind="switch", branch="T", at_bus="Z", normally_open=True, transfer_limit_kw=limit_kw),
        *parts,
        repair_h=10,
    )


@BOTH
@pytest.mark.parametrize("transfer", ["capacity", "power-flow"])
def test_an_island_frees_a_tie_and_waits_for_the_repair_if_it_dies(method, transfer):
    settings = {"transfer": transfer, "repair_times": "fixed", "switching_times": "fixed", "years": 4000}
    points = run(tied(battery()), method, **settings).load_points
    assert_near(points["PB"], unavailability_h=1)
    assert_near(points["H"], unavailability_h=6)
    assert run(tied(battery(), limit_kw=300), method, **settings).load_points["H"].frequency == 0


@BOTH
@pytest.mark.parametrize("transfer", ["capacity", "power-flow"])
@pytest.mark.parametrize(("credit", "hours"), [(True, 1), (False, 10)])
def test_plants_that_tripped_lighten_a_tie_only_if_credited(method, transfer, credit, hours):
    settings = {"transfer": transfer, "credit_tripped_plants": credit, "islanding": "off", "years": 4000}
    assert_near(run(tied(diesel(80, "B")), method, **settings).load_points["PB"], unavailability_h=hours)


def outages(rng, rate, repair_h, years):
    """The spans in which a line has at least one fault."""
    starts = np.sort(rng.uniform(0, 8760 * years, rng.poisson(rate * years)))
    is_first = np.diff(starts, prepend=-np.inf) > repair_h
    return starts[is_first], starts[np.append(is_first[1:], True)] + repair_h


def test_a_second_fault_finds_the_battery_as_the_first_left_it():
    start, end = outages(np.random.default_rng(1), 100, 40, 4000)
    late_h = np.maximum(end - start - 50, 0)
    point = run(microgrid(battery(kwh=5000), repair_h=40, rate=100), "sequential", repair_times="fixed", years=1000)
    assert_near(
        point.load_points["H"], 0.01, frequency=(late_h > 0.05).sum() / 4000, unavailability_h=late_h.sum() / 4000
    )


def test_a_fault_within_an_island_ends_it_and_counts_in_full():
    rng, years = np.random.default_rng(2), 2000
    (start, end), (inner_start, inner_end) = outages(rng, 20, 100, years), outages(rng, 50, 10, years)
    # From the first fault within, or from the start if one is there already, all is dark until the grid is back.
    following = np.minimum(np.searchsorted(inner_end, start), len(inner_end) - 1)
    dark_from = np.clip(inner_start[following], start, end)
    dark = np.zeros(8760 * years + 200)
    for spans, share in (((start, dark_from), 0.1), ((dark_from, end), 1.0), ((inner_start, inner_end), 1.0)):
        for first, last in np.round(spans).astype(int).T:
            dark[first:last] = share
    inner = Line(id="L3", from_bus="C", to_bus="E", failure_rate=50, repair_h=10)
    project = microgrid(inner, diesel(90, "E"), repair_h=100, rate=20)
    point = run(project, "sequential", repair_times="fixed", count_shed_by_share=True, years=1000).load_points["H"]
    count, hours = np.maximum(np.diff(dark), 0).sum() / years, dark.sum() / years
    assert_near(point, 0.015, frequency=count, unavailability_h=hours, ens_kwh=100 * hours)


def test_darkness_that_two_faults_cause_together_forms_an_island():
    project = microgrid(
        diesel(150),
        Line(id="TWIN", from_bus="A", to_bus="B", failure_rate=20, repair_h=100),
        *(
            Device(id=f"{line}{bus}", kind="breaker", branch=line, at_bus=bus, switching_h=1)
            for line, bus in (("L1", "B"), ("TWIN", "A"), ("TWIN", "B"))
        ),
        repair_h=100,
        rate=20,
    )
    assert run(project, "sequential", years=100, islanding="off").system.saifi > 3
    assert run(project, "sequential", years=100).system.saifi == 0


def test_a_microgrids_success_counts_the_whole_outage():
    study = gridrel.microgrids(microgrid(battery()), method="analytic", settings={"islanding": "adequacy"})
    (record,) = study.alternatives["base"].microgrids.values()
    assert (record.total, record.reasons) == (pytest.approx(1 - 1 / math.e), {"later": pytest.approx(1 / math.e)})


def with_a_tie(*parts, **tie):
    return microgrid(
        *parts,
        Source(id="OTHER", bus="Z", kv=13.8),
        Line(id="T", from_bus="B", to_bus="Z", failure_rate=0, repair_h=1),
        Device(id="S", kind="switch", branch="L1", at_bus="B", switching_h=1),
        Device(id="TIE", kind="switch", branch="T", at_bus="Z", normally_open=True, switching_h=1, **tie),
    )


@pytest.mark.parametrize("hours", [2, 4, 7])
def test_a_battery_that_outlasts_most_outages_is_weighed_by_the_tail(hours):
    assert_near(run(with_a_tie(battery(kwh=100 * hours))).load_points["H"], unavailability_h=math.exp(-hours), rel=0.01)
    result = run(microgrid(battery(kwh=400 * hours)))
    assert_near(result.load_points["H"], unavailability_h=4 * math.exp(-hours), rel=0.01)
    assert 1 - result.islands.faults["L1"].total == pytest.approx(math.exp(-hours), rel=0.01)


@pytest.mark.parametrize("method", ["analytic", "sequential", "non-sequential"])
def test_an_island_carries_its_load_through_planned_work_that_a_tie_is_too_small_for(method):
    project = with_a_tie(diesel(100), transfer_limit_kw=50)
    worked_on = dataclasses.replace(project.lines["L1"], failure_rate=0, maintenance_rate=1, maintenance_h=10)
    result = run(project.with_elements([worked_on]), method, transfer="capacity", count_planned=True, years=200)
    assert (result.system.saidi_h, result.system.planned_saidi_h) == (0, 0)
    assert "no-effect" not in [item.code for item in result.warnings]


@pytest.mark.parametrize("lateral", ["K", "M"])
def test_a_load_that_another_fault_has_cut_off_does_not_drain_the_battery(lateral):
    """The lateral fails before or after the supply, by the order of the ids."""
    project = microgrid(
        battery(kw=500, kwh=1500),
        Line(id=lateral, from_bus="C", to_bus="D", failure_rate=0, repair_h=30),
        Device(id="F", kind="fuse", branch=lateral, at_bus="C"),
        Load(id="D", bus="D", customers=1, average_kw=100),
    )
    project = project.with_elements([dataclasses.replace(project.lines["L1"], repair_h=20)])
    settings = {"islanding": "adequacy", "repair_times": "fixed", "storm_repair_factor": 1}
    (case,) = gridrel.resilience(project, damaged=["L1", lateral], settings=settings).cases
    assert case.customer_hours.mean == pytest.approx(project.loads["H"].customers * (20 - 15) + 30)
