import dataclasses
import json
from collections import defaultdict
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import gridrel
from gridrel import InputError, Load, Target
from gridrel.cli.main import dispatch
from gridrel.core.methods.sequential.accounts import charge, new_accounts
from gridrel.core.methods.sequential.ledger import INTERVAL
from gridrel.core.methods.sequential.setup import prepare
from gridrel.core.methods.shared.convergence import blank_evaluation
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.settings import changed_settings
from gridrel.core.progress import silent
from gridrel.core.results.compensation import estimate_findings, expected_compensation
from gridrel.core.results.compensation_terms import terms_of
from gridrel.core.results.measures import COMPENSATION
from gridrel.core.results.result import evaluation_of
from gridrel.core.review.fixes import fixed
from gridrel.core.studies.reliability import inspect
from gridrel.views.simulation import compensation_text, risk_grid
from tests.core.methods.test_sequential import one_line, simulate
from tests.networks import textbook

BANDS = {"monthly_charge": 50, "dec_band": 2, "fec_band": 2}


def network_of(project, **settings):
    return inspect(dataclasses.replace(project, settings=changed_settings(project.settings, settings))).network


def due(durations, dic=7, fic=4, dmic=5):
    """One month of a low-voltage customer whose charge is 50, written straight from the rule."""
    total, count, longest = sum(durations), len(durations), max(durations, default=0)
    hours = max(total * (total > dic), longest * (longest > dmic), count / fic * dic * (count > fic))
    return min(hours * 50 / 730 * 34, 18 * 50)


def booked(interruptions, critical_h=(), **settings):
    account = new_accounts(terms_of(network_of(one_line(1, 1), **BANDS | settings))).view(np.recarray)[0]
    return sum(charge(account, np.array(critical_h, float), began, 0.0, hours) for began, hours in interruptions)


def estimate(project, **settings):
    return expected_compensation(evaluation_of(gridrel.run(project, settings=BANDS | settings)))


@pytest.mark.parametrize(
    ("durations", "money"), [([5, 1, 0.5, 0.5], 0), ([6, 2], 18.63), ([1, *[0.4] * 5], 24.45), ([400], 900)]
)
def test_the_worked_cases_of_the_monthly_rule(durations, money):
    assert booked([(10.0 * n, hours) for n, hours in enumerate(durations)]) == approx(money, abs=0.005)


def test_months_are_apart_and_a_breach_pays_at_least_a_cent():
    assert booked([(700.0, 4), (729.0, 4)]) == approx(due([4, 4]))
    assert booked([(700.0, 4), (731.0, 4)]) == 0
    assert booked([(0.0, 6)], monthly_charge=0.01) == 0.01


def test_a_critical_day_pays_each_long_interruption_and_counts_in_no_month():
    assert booked([(100.0, 13), (200.0, 4), (300.0, 14), (400.0, 20)], [90, 110, 290, 410]) == approx(
        34 * 50 / 730 * 14
    )


def test_the_simulation_pays_what_a_replay_of_its_interruptions_does():
    # Faults that overlap, lengthen one another, and cross months and years.
    analysis = FailureAnalysis(network_of(one_line(30, 20), **BANDS), silent)
    simulation = prepare(blank_evaluation(analysis), analysis)
    log = np.zeros(2000, INTERVAL)
    simulation = dataclasses.replace(simulation, ledger=simulation.ledger._replace(log=log), warm_up_years=0)
    tally, _ = simulation.run_block(0, 30, np.zeros(1, np.int64))
    spans = []
    for start, end, _ in log[log["customers"] > 0].tolist():
        if spans and start <= spans[-1][1]:
            spans[-1][1] = end
        else:
            spans.append([start, end])
    months = defaultdict(list)
    for start, end in spans:
        months[start // 730].append(end - start)
    assert 700 < len(spans) < np.count_nonzero(log["customers"])
    assert tally.sums[0, COMPENSATION] == approx(10 * sum(map(due, months.values())))


@pytest.mark.parametrize("repair_h", [0.5, 3.5, 5, 6])
def test_fixed_repairs_have_a_closed_form(repair_h):
    exact = 12 * 10 * sum(stats.poisson.pmf(n, 1.0) * due([repair_h] * n) for n in range(30))
    assert estimate(one_line(12, repair_h), repair_times="fixed") == approx([exact], rel=1e-3)


def test_the_estimate_is_in_the_result_and_its_json(command, tmp_path):
    exact = approx(12 * 10 * sum(stats.poisson.pmf(n, 1.0) * due([6] * n) for n in range(30)), rel=1e-3)
    project = one_line(12, 6)
    (load,) = project.loads
    gridrel.save(project, path := tmp_path / "a.gridrel")
    output = command("run", path, "--set", "monthly_charge=50", "--set", "repair_times=fixed", "--json")[1]
    found = json.loads(output)["compensation_estimate"]
    assert (found["system"], found["load_points"], list(found["feeders"].values())) == (exact, {load: exact}, [exact])
    assert "band 2 is taken" in found["warnings"][0]["message"]
    picked = gridrel.run(project, settings=BANDS | {"repair_times": "fixed"}).compensation_estimate
    assert (picked.system, picked.warnings) == (exact, ())
    assert gridrel.run(project).compensation_estimate is None
    assert gridrel.run(project, settings=BANDS | {"compensation_rule": "yearly"}).compensation_estimate is None


def test_storms_as_critical_days_are_paid_by_dicri():
    line = dataclasses.replace(one_line(1, 1).lines["L"], failure_rate=0.1, repair_h=7, storm_exposure=1)
    storms = {"storms_per_year": 50, "storm_failure_share": 1, "storms_are_critical": True, "repair_times": "fixed"}
    result = simulate(one_line(1, 1).with_elements([line]), 20_000, **BANDS, **storms)
    assert result.system.compensation == approx(10 * result.system.saidi_h * 50 / 730 * 14)
    assert "paid by DICRI" in compensation_text(result)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"dec_band": 1, "fec_band": 1, "repair_times": "lognormal", "switching_times": "fixed"},
        {"urban_lv_limits": (20, 3, 2), "repair_times": "weibull"},
    ],
)
def test_the_estimate_agrees_with_the_simulation(settings):
    project = textbook()
    sampled = simulate(project, 400_000, **BANDS | settings)
    assert estimate(project, **settings) == approx(
        [item.compensation for item in sampled.load_points.values()], rel=0.015
    )


def test_the_estimate_heeds_the_cap_and_says_what_it_cannot_know():
    # One rare exponential repair: all of it beyond 5 h, up to the cap.
    cap_h = 18 * 730 / 34
    hours = 205 * np.exp(-5 / 200) - 200 * np.exp(-cap_h / 200)
    assert estimate(one_line(0.001, 200)) == approx([0.001 * 10 * hours * 50 / 730 * 34], rel=1e-3)
    assert not estimate_findings(evaluation_of(gridrel.run(textbook())))
    assert (
        "storms"
        in estimate_findings(evaluation_of(gridrel.run(textbook(), settings={"storms_per_year": 2})))[0].message
    )
    with pytest.raises(InputError, match="monthly rule"):
        estimate(textbook(), compensation_rule="yearly")


def test_limits_come_from_targets_then_settings_then_bands():
    kinds = {
        "lv": ("lv", None),
        "rural": (None, "non-urban"),
        "mv": ("mv", "urban"),
        "own": ("mv", None),
        "hv": ("hv", None),
    }
    loads = [
        Load(id=id, bus="B", customers=1, average_kw=1, supply_voltage=kv, area=area)
        for id, (kv, area) in kinds.items()
    ]
    targets = [
        Target(id="own", scope="load_point", load="own", monthly_dic_h=99, dicri_h=9),
        Target(id="feeder", scope="feeder", feeder="L", dicri_h=30),
    ]
    project = one_line(1, 1, *loads, *targets).without([("loads", "P")])
    network = network_of(project, monthly_charge=50, dec_band=8, fec_band=3, non_urban_lv_limits=(1, 2, 3))
    terms = terms_of(network)
    assert terms.limits[:4].tolist() == [[21, 5, 12, 30], [1, 2, 3, 30], [12, 5, 8, 30], [99, 5, 8, 9]]
    assert (terms.factor.tolist(), terms.is_known.tolist()) == ([34, 34, 40, 40, 108], [True] * 4 + [False])
    said = " ".join(item.message for item in gridrel.check(network.project, method="sequential"))
    assert "for high voltage, so compensation is undefined: hv" in said
    assert "as those at low voltage: mv, own" in said


def test_a_saved_project_keeps_the_yearly_rule_until_one_click():
    project = gridrel.load(Path(__file__).parents[2] / "saved" / "version-3.gridrel")
    (finding,) = (item for item in gridrel.check(project) if item.code == "old-rule")
    settings = fixed(project, finding).settings
    assert project.settings.compensation_rule == "yearly"
    assert settings.compensation_rule == "monthly"


def test_a_script_of_the_yearly_rule_is_told_what_became_of_its_terms():
    project = one_line(2, 6, Target(id="t", scope="load_point", max_duration_h=8))
    said = " ".join(item.message for item in simulate(project, 50, monthly_charge=50).warnings)
    assert all(text in said for text in ("not these yearly targets: t", "band 2 is taken"))


def test_whoever_gives_the_yearly_factor_keeps_the_yearly_rule():
    project = one_line(2, 6, Target(id="t", scope="load_point", max_duration_h=8))
    usual = simulate(project, 50, monthly_charge=50, compensation_rule="yearly").system.compensation
    assert simulate(project, 50, monthly_charge=50, compensation_factor=30).system.compensation == approx(2 * usual)
    assert gridrel.Settings(compensation_factor=15).compensation_rule == "yearly"
    assert (gridrel.Settings().compensation_rule, gridrel.Settings().compensation_factor) == ("monthly", 15)


def test_limits_can_be_typed_on_the_command_line(tmp_path, capsys):
    gridrel.save(one_line(2, 6), tmp_path / "p.gridrel")
    words = [
        "run",
        str(tmp_path / "p.gridrel"),
        "--method",
        "sequential",
        "--years",
        "50",
        "--set",
        "monthly_charge=50",
    ]
    assert dispatch([*words, "--set", "urban_lv_limits=700; 40; 500.5", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["system"]["compensation"] == 0
    assert dispatch(words) == 0
    assert "Critical days (DICRI)" in capsys.readouterr().out


def test_the_json_says_what_compensation_leaves_out(tmp_path, capsys):
    def said(*words):
        assert dispatch(["run", str(tmp_path / "p.gridrel"), "--json", *words]) == 0
        return capsys.readouterr().out

    gridrel.save(one_line(2, 6), tmp_path / "p.gridrel")
    simulated, charged = ("--method", "sequential", "--years", "50"), ("--set", "monthly_charge=50")
    assert "Critical days (DICRI) and emergencies (DISE) are not modelled." in said(*simulated, *charged)
    assert "DISE" not in said(*simulated)
    assert "DISE" not in said(*charged)
    assert "DISE" not in said(*simulated, *charged, "--set", "compensation_rule=yearly")


def test_each_risk_names_its_feeder_so_that_a_scope_can_hide_it():
    project = one_line(2, 6, Target(id="t", scope="feeder", max_duration_h=8))
    assert risk_grid(simulate(project, 20)).subjects == [("lines", "L")]
