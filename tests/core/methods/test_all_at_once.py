"""One network with a loop, a limited tie, an island, storms, curves and an alternative, under every method."""

from dataclasses import replace

import pytest
from pytest import approx

import gridrel
from gridrel import Device, Generator, InputError, Load, Project, Settings
from tests.protected_feeders import SOURCE, definite, line

ALTERNATIVES = ["base", "stronger"]
# Storms are mild enough for few of their faults to meet, which only the sequential method would count.
SETTINGS = Settings(
    tripping="curves",
    transfer="capacity",
    islanding="adequacy",
    storms_per_year=20,
    storm_h=48,
    storm_failure_share=0.3,
    storm_repair_factor=2,
    least_curtailment=False,
    seed=7,
)
PLAIN = {"tripping": "nearest", "transfer": "unlimited", "islanding": "off", "storms_per_year": 0}


def span(start, end, km, kind, **settings):
    id = start + end
    device = Device(id=id, kind=kind, branch=id, at_bus=start, switching_h=0.5, **settings)
    return [line(id, start, end, km, failure_rate_per_km=0.05, storm_exposure=1), device]


def ring_side(id):
    """One of two lines from S to R, with a directional relay at its far end."""
    return [
        line(id, "S", "R", 4, failure_rate_per_km=0.05, storm_exposure=1),
        Device(id=f"{id} near", kind="breaker", branch=id, at_bus="S", **definite(300, 0.8)),
        Device(id=f"{id} far", kind="breaker", branch=id, at_bus="R", direction="into_branch", **definite(100, 0.1)),
    ]


def everything():
    """S─A─B─C, of which C can island; S─D, tied to B; and R, fed by two lines."""
    parts = [
        SOURCE,
        # Its instantaneous element reaches past the breaker at A.
        *span("S", "A", 4, "breaker", instantaneous_a=1100, **definite(300, 1.2)),
        *span("A", "B", 6, "breaker", **definite(200, 0.7)),
        *span("B", "C", 2, "recloser", direction="into_branch", **definite(100, 0.2)),
        *span("S", "D", 3, "breaker", **definite(300, 0.8)),
        *span("D", "B", 1, "switch", normally_open=True, transfer_limit_kw=100),
        *ring_side("R1"),
        *ring_side("R2"),
        *(Load(id=bus, bus=bus, customers=100, average_kw=200, sector="residential") for bus in "ABCDR"),
        Generator(id="G", bus="C", kind="thermal", unit_kw=250, failure_rate=4, repair_h=100),
    ]
    project = replace(Project.of(parts), settings=SETTINGS)
    stronger = project.with_elements([replace(project.devices["DB"], transfer_limit_kw=1000)])
    return gridrel.with_alternative(project, "stronger", stronger)


@pytest.fixture(scope="module")
def analytic():
    return gridrel.compare(everything()).results


def said(result):
    return " ".join(item.message for item in result.warnings if item.code == "ignored-input")


@pytest.mark.parametrize("setting", PLAIN)
def test_each_feature_counts(setting, analytic):
    without = gridrel.run(everything(), settings={setting: PLAIN[setting]})
    figures = [
        [value for point in result.load_points.values() for value in (point.frequency, point.unavailability_h)]
        for result in (without, analytic["base"])
    ]
    assert figures[0] != approx(figures[1], rel=0.1, abs=0.001)


def test_so_do_the_loop_and_the_alternative(analytic):
    base, stronger = (analytic[name].load_points for name in ALTERNATIVES)
    assert 0 < base["R"].frequency < 0.001
    # After the 0.2 faults a year of SA, B waits 0.5 h for the tie and not 4 h for the repair, or 8 h in a storm.
    assert base["B"].unavailability_h - stronger["B"].unavailability_h == approx(0.2 * (0.7 * 4 + 0.3 * 8 - 0.5))


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_the_simulations_agree_with_the_analytic_method(method, analytic):
    results = gridrel.compare(everything(), method=method, settings={"years": 40_000}).results
    for name in ALTERNATIVES:
        for id, point in results[name].load_points.items():
            for index in ("frequency", "unavailability_h"):
                wanted, error = getattr(analytic[name].load_points[id], index), getattr(point, f"{index}_stderr")
                assert getattr(point, index) == approx(wanted, abs=4 * error + 0.001), (name, id, index)
        assert results[name].system.saidi_h_stderr < 0.01 * results[name].system.saidi_h
        assert ("overlap of faults in storms" in said(results[name])) == (method != "sequential")


@pytest.mark.parametrize("name", ALTERNATIVES)
def test_codi_counts_the_same_interruptions_and_says_that_it_times_them_otherwise(name, analytic):
    result = gridrel.run(everything(), method="codi", alternative=name)
    assert result.system.saifi == approx(analytic[name].system.saifi, rel=0.002)
    assert "leaves out switching times" in said(result) and "overlap of faults in storms" in said(analytic[name])


@pytest.mark.parametrize("name", ALTERNATIVES)
def test_cut_sets_give_the_plain_network_and_name_all_that_they_leave_out(name):
    result = gridrel.run(everything(), method="cut-sets", alternative=name)
    plain = gridrel.run(everything(), alternative=name, settings=PLAIN).system
    assert (result.system.saifi, result.system.saidi_h) == approx((plain.saifi, plain.saidi_h), rel=0.002)
    for what in ("storms", "limits on transfer", "islands", "tripping by curves"):
        assert f"leaves out {what}" in said(result)


def test_koval_billinton_refuses_the_loop():
    with pytest.raises(InputError, match="closed loop"):
        gridrel.run(everything(), method="koval-billinton")
