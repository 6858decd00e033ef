import dataclasses
import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import gridrel
from gridrel import Device, Generator, Line, Load, Profile, Project, Source, Target
from gridrel.core.editing.elements import set_field
from gridrel.core.model.alternatives import resolve
from gridrel.core.model.element import Key
from gridrel.core.progress import Enough
from gridrel.core.results.targets import limits
from gridrel.core.studies.reliability import inspect, run_study
from tests.core.outage.test_transfer import first_section_fails
from tests.networks import random_network, textbook
from tests.report.test_reports import pdf_pages


def simulate(project, years, **settings):
    return gridrel.run(project, method="sequential", settings={"years": years, **settings})


def one_line(rate, repair_h, *extra, **load):
    line = Line(id="L", from_bus="A", to_bus="B", failure_rate=rate, repair_h=repair_h)
    return Project.of(
        [Source(id="G", bus="A"), line, Load(id="P", bus="B", customers=10, average_kw=100, **load), *extra]
    )


@pytest.mark.parametrize("seed", range(25))
def test_means_converge_on_the_analytic_ones(seed):
    project = random_network(seed)
    exact, sampled = gridrel.run(project), simulate(project, 30_000, seed=seed)
    for id, point in sampled.load_points.items():
        for index in ("frequency", "unavailability_h", "ens_kwh", "momentary_frequency"):
            # The analytic method counts overlapping outages twice, which comes to a few in a thousand here.
            wanted = getattr(exact.load_points[id], index)
            assert getattr(point, index) == approx(
                wanted, abs=4.5 * getattr(point, f"{index}_stderr") + 0.003 * wanted
            ), (id, index)


def test_confidence_intervals_cover_as_often_as_they_claim():
    project, runs = textbook(fuse_fails=0.1), 300
    exact = gridrel.run(project).system
    results = [simulate(project, 1000, seed=seed, threads=1).system for seed in range(runs)]
    for index in ("saifi", "saidi_h", "caidi_h", "ens_kwh"):
        covered = sum(
            abs(getattr(item, index) - getattr(exact, index)) <= 1.96 * getattr(item, f"{index}_stderr")
            for item in results
        )
        assert 0.91 <= covered / runs <= 0.985, index


def test_a_seed_gives_the_same_result_on_any_number_of_threads():
    project = random_network(5)
    one, three = (simulate(project, None, tolerance=0.02, threads=count, storms_per_year=9) for count in (1, 3))
    assert one.to_dict() == three.to_dict()
    assert one.simulation.beta <= 0.02
    assert one.system.saidi_h != simulate(project, one.simulation.years, seed=2, storms_per_year=9).system.saidi_h


def test_overlapping_outages_count_once_and_may_cross_the_new_year():
    second = Line(id="M", from_bus="B", to_bus="C", failure_rate=2, repair_h=3000)
    point = simulate(one_line(1, 4000, second), 40_000).load_points["P"]
    # Lines go on failing while they are down, so the number of faults present is Poisson.
    available = np.exp(-(4000 + 2 * 3000) / 8760)
    assert (point.frequency, point.unavailability_h) == approx((3 * available, 8760 * (1 - available)), rel=0.012)


def test_the_spread_of_a_poisson_process_matches_its_closed_forms():
    targets = [
        Target(id="t", scope="load_point", max_frequency=3, max_interruption_h=2),
        Target(id="s", scope="system", max_frequency=2),
    ]
    result = simulate(one_line(2, 1, *targets), 200_000, excess_duration_limit_h=1.5, cemi_n=2)
    point, count = result.load_points["P"], stats.poisson(2)
    assert point.frequency_quartiles == (1, 2, 3)
    assert point.excess_duration_h == approx(2 * math.exp(-1.5), rel=0.02)
    longest = np.linspace(0, 30, 30_001)
    assert point.dmic_h == approx(np.trapezoid(1 - np.exp(-2 * np.exp(-longest)), longest), rel=0.01)
    assert point.dmic_h_quartiles[1] == approx(-math.log(math.log(2) / 2), rel=0.02)
    assert [item.probability for item in limits(result)] == approx(
        [count.sf(2), count.sf(3), 1 - math.exp(-2 * math.exp(-2))], rel=0.02
    )
    assert (result.system.caifi, result.system.ctaidi_h, result.system.cemi) == approx(
        (2 / count.sf(0), 2 / count.sf(0), count.sf(2)), rel=0.01
    )
    edges, shares = result.histogram("frequency", load="P")
    assert shares[np.searchsorted(edges, [0, 1, 2, 5])] == approx(count.pmf([0, 1, 2, 5]), rel=0.04)


def test_compensation_pays_the_largest_breach():
    project = one_line(
        2, 3, Target(id="t", scope="load_point", max_frequency=2, max_duration_h=8, max_interruption_h=2.5)
    )
    terms = {"compensation_rule": "yearly", "monthly_charge": 73, "compensation_factor": 20}
    result = simulate(project, 200_000, repair_times="fixed", **terms)
    hours = sum(stats.poisson.pmf(n, 2) * max(3 * n - 8, (n / 2 - 1) * 8, 0.5) for n in range(1, 30))
    assert result.system.compensation == result.load_points["P"].compensation == approx(10 * 0.1 * 20 * hours, rel=0.02)
    assert simulate(project, 100).system.compensation is None


def test_each_interruption_is_priced_at_its_drawn_duration():
    project = one_line(2, 10, sector="commercial")
    assert simulate(project, 100_000, repair_times="fixed").system.interruption_cost == approx(
        gridrel.run(project).system.interruption_cost, rel=0.01
    )
    hours = np.linspace(0, 400, 400_001)
    per_kw = np.interp(
        hours,
        np.array([0, 1, 20, 60, 240, 480, 48_480]) / 60,
        [0, 0.381, 2.969, 8.552, 31.317, 83.008, 83.008 + 200 * 51.691],
    )
    assert simulate(project, 200_000).system.interruption_cost == approx(
        200 * np.trapezoid(per_kw * np.exp(-hours / 10) / 10, hours), rel=0.012
    )


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("weibull", stats.weibull_min(2.1013, scale=4 / math.gamma(1 + 1 / 2.1013))),
        ("lognormal", stats.lognorm(math.sqrt(math.log(1.25)), scale=4 / math.sqrt(1.25))),
    ],
)
def test_other_repair_times_have_the_mean_and_tail_asked_for(name, law):
    point = simulate(one_line(2, 4), 200_000, repair_times=name, repair_spread=0.5).load_points["P"]
    assert (point.mean_duration_h, point.excess_duration_h) == approx(
        (4, 2 * law.expect(lambda hours: hours - 5, lb=5)), rel=0.015
    )


@pytest.mark.parametrize("name", ["weibull", "lognormal", "fixed"])
def test_long_regular_lives_start_in_their_steady_state(name):
    lines = [Line(id=f"X{n}", from_bus="A", to_bus=f"X{n}", failure_rate=0.01, repair_h=1) for n in range(5000)]
    assert simulate(one_line(0, 1, *lines), 32, failure_times=name).system.saifi == approx(50, rel=0.08)


def test_the_repair_can_overtake_switching():
    project = first_section_fails()
    hours = [
        simulate(project, 200_000, repair_overtakes_switching=flag).load_points["D"].unavailability_h
        for flag in (False, True)
    ]
    assert hours == approx([0.5, 1 / (1 / 0.5 + 1 / 4)], rel=0.012)


def test_storms_keep_the_mean_rate_but_bunch_and_lengthen_outages():
    weather = {"storms_per_year": 2, "storm_h": 500, "storm_failure_share": 0.8, "storm_repair_factor": 3}
    project = one_line(4, 0.1)
    calm, stormy = simulate(project, 60_000).system, simulate(project, 60_000, **weather).system
    assert gridrel.run(project, settings=weather).system.saidi_h == approx(0.4 * (0.2 + 0.8 * 3))
    assert (stormy.saifi, stormy.saidi_h) == approx((4, 0.4 * (0.2 + 0.8 * 3)), rel=0.02)
    assert stormy.saifi_stderr > 1.5 * calm.saifi_stderr
    buried = set_field(project, [Key("lines", "L")], "storm_exposure", 0.0)
    assert gridrel.run(buried, settings=weather).system.saidi_h == approx(0.4)


def test_each_year_draws_a_weather_year_and_a_sector_names_its_profile():
    profile = Profile(id="farm", years=((1.0,) * 8784, (0.0,) * 8736))
    result = simulate(one_line(1, 2, profile, Target(id="t", scope="system", max_ens_kwh=0), sector="farm"), 60_000)
    assert result.system.ens_kwh == approx(200, rel=0.03)
    assert next(limits(result)).probability == approx((1 - math.exp(-1)) / 2, rel=0.02)


def test_failing_units_are_drawn_one_by_one():
    plant = Generator(id="H", bus="B", kind="hydro", units=3, unit_kw=500, failure_rate=365, repair_h=12)
    point = simulate(
        first_section_fails(8000, plant), 60_000, transfer="capacity", repair_times="fixed", switching_times="fixed"
    ).load_points["D"]
    assert point.mean_duration_h == approx(0.5 + 3.5 * stats.binom.cdf(1, 3, 2 / 3), rel=0.015)


def test_the_four_transfer_scenarios_come_out_in_the_papers_order():
    project = gridrel.load("example:rbts2-renewables")
    results = gridrel.compare(project, method="sequential", settings={"years": 8000}).results
    failing = resolve(project, "restricted-failing-dg")
    rates = [
        simulate(set_field(failing, [item.key for item in failing.generators.values()], "failure_rate", rate), 8000)
        for rate in (1.0, 104.0)
    ]
    ordered = [
        results["base"],
        results["restricted-dg"],
        rates[0],
        results["restricted-failing-dg"],
        rates[1],
        results["restricted"],
    ]
    for feeder in ("S1", "S26"):
        hours = [result.feeders[feeder].asidi_h for result in ordered]
        assert hours == sorted(hours)
        assert len({hours[n] for n in (0, 1, 3, 4, 5)}) == 5


def test_alternatives_share_random_numbers_and_their_difference_has_an_honest_interval():
    base = textbook()
    project = gridrel.with_alternative(
        base, "R", base.with_elements([Device(id="D4", kind="recloser", branch="L4", at_bus="N3")])
    )
    project = gridrel.with_alternative(project, "same", base)
    exact, covered = gridrel.compare(project).to_dict()["alternatives"]["R"]["change"]["saidi_h"], 0
    for seed in range(120):
        found = gridrel.compare(project, method="sequential", settings={"years": 900, "seed": seed}).to_dict()[
            "alternatives"
        ]
        change = found["R"]["change"]
        covered += abs(change["saidi_h"] - exact) <= 1.96 * change["saidi_h_stderr"]
        assert change["saidi_h_stderr"] < found["base"]["system"]["saidi_h_stderr"] / 5
        assert found["same"]["system"] == found["base"]["system"]
    assert 0.88 <= covered / 120 < 1


def test_stopping_early_keeps_the_years_done():
    def enough(share, steps=None):
        if steps and steps[-1].years > 300:
            raise Enough

    project = dataclasses.replace(textbook(), settings=gridrel.Settings(years=10**8))
    stopped = run_study(inspect(project), "sequential", enough)
    assert stopped.system == simulate(project, stopped.simulation.years).system
    assert "stopped after" in stopped.warnings[0].message


def test_a_network_that_never_fails_ends_at_once():
    result = simulate(one_line(0, 1), None)
    assert (result.system.saifi, result.system.caidi_h, result.simulation.beta) == (0, None, None)


def test_the_command_line_and_the_report_carry_the_sampling(command, tmp_path, qapp):
    words = ["example:rbts2-renewables", "--method", "sequential", "--years", "500", "--seed", "7"]
    result = json.loads(command("run", *words, "--json")[1])
    assert (result["simulation"]["years"], result["simulation"]["seed"]) == (500, 7)
    assert {"excess_duration_h", "frequency_stderr", "ens_kwh_stderr"} <= result["load_points"]["LP1"].keys()
    assert "Chance of exceeding" in command("run", *words)[1]
    assert "Δ ±" in command("compare", *words)[1]
    command("report", words[0], tmp_path / "a.pdf", *words[1:])
    text = " ".join(pdf_pages(tmp_path / "a.pdf"))
    assert all(part in text for part in ("7 (500 years)", "Voltage profile", f"{result['system']['ctaidi_h']:.2f}"))
