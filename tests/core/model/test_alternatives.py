import dataclasses

import pytest
from pytest import approx

import gridrel
from gridrel import Device, InputError, Load, Settings, Target
from gridrel.core.editing.alternatives import discard_differences, promote_alternative
from gridrel.core.editing.arranging import move
from gridrel.core.editing.elements import delete, set_field
from gridrel.core.editing.naming import IdMaker, rename
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.element import Key
from gridrel.core.planning.comparison import shifts
from gridrel.core.results.targets import violations
from tests.networks import textbook

L3 = Key("lines", "L3")
RECLOSER = Device(id="RC1", kind="recloser", branch="L3", at_bus="N3", purchase_cost=10_000, upkeep_cost=200)


def with_recloser(**settings):
    base = dataclasses.replace(textbook(), settings=Settings(**settings))
    return gridrel.with_alternative(base, "R", set_field(base.with_elements([RECLOSER]), [L3], "repair_h", 3.0))


def saidi(project):
    return {name: result.system.saidi_h for name, result in gridrel.compare(project).results.items()}


def test_the_six_classic_cases_of_rbts_bus_2(rbts2):
    assert list(saidi(rbts2).values()) == approx([3.613, 22.496, 4.163, 6.750, 0.766, 9.934], abs=5.1e-4)


def test_rochas_three_schemes_give_table_6_7():
    assert saidi(gridrel.load("example:rocha-protection")) == approx(
        {"base": 0.4153, "automatic": 0.3003, "double": 0.0914}, abs=1e-4
    )


def test_later_edits_to_the_base_flow_into_an_alternative():
    project = set_field(set_field(with_recloser(), [L3], "failure_rate", 0.9), [L3], "repair_h", 8.0)
    line = resolve(project, "R").lines["L3"]
    assert (line.failure_rate, line.repair_h) == (0.9, 3.0)


def test_a_conflict_is_reported_survives_other_edits_and_spares_the_other_alternatives():
    project = with_recloser()
    project = delete(gridrel.with_alternative(project, "same", project), [L3, Key("loads", "C"), Key("loads", "D")])
    project = record_edit(project, "R", set_field(resolve(project, "R"), [Key("lines", "L1")], "repair_h", 1.0))
    assert {(item.code, item.id) for item in gridrel.check(project)} == {("conflict", "RC1"), ("conflict", "L3")}
    with pytest.raises(InputError, match="RC1 on branch L3, which no longer exists"):
        gridrel.run(project, alternative="R")
    comparison = gridrel.compare(project)
    assert (list(comparison.results), list(comparison.failures)) == (["base", "same"], ["R"])
    assert gridrel.check(discard_differences(project, "R", [L3, RECLOSER.key])) == []


def test_renaming_reaches_every_alternative_and_new_ids_avoid_theirs():
    project = with_recloser()
    renamed = rename(rename(project, L3, "trunk", "R"), Key("buses", "N3"), "corner")
    assert resolve(renamed, "R").devices["RC1"] == dataclasses.replace(RECLOSER, branch="trunk", at_bus="corner")
    assert saidi(renamed) == approx(saidi(project))
    assert IdMaker(project).fresh("recloser") == "RC2"
    with pytest.raises(InputError, match="in alternative R"):
        rename(project, Key("devices", "D2"), "RC1")


def test_promoting_keeps_every_network(rbts2):
    before = saidi(rbts2)
    before["former base"], before["base"] = before["base"], before.pop("C-fuses")
    assert saidi(promote_alternative(rbts2, "C-fuses")) == approx(before)


def test_moving_a_symbol_in_an_alternative_is_no_difference(rbts2):
    moved = record_edit(rbts2, "C-fuses", move(resolve(rbts2, "C-fuses"), [Key("buses", "B3")], 20, 0))
    assert moved.alternatives == rbts2.alternatives
    assert moved.buses["B3"].x == rbts2.buses["B3"].x + 20


def test_each_interruption_is_priced_at_its_own_duration():
    project = textbook().with_elements(
        [Load(id="A", bus="A", customers=1, average_kw=1, peak_kw=100, sector="residential")]
    )
    at_half_hour, at_2_h = 0.093 + (0.482 - 0.093) / 4, 0.482 + (4.914 - 0.482) / 3
    expected = 100 * (0.2 * 4.914 + 0.6 * at_half_hour + 0.2 * at_2_h)
    assert gridrel.run(project).load_points["A"].interruption_cost == approx(expected)
    slow = gridrel.run(set_field(project, [Key("lines", "L1")], "repair_h", 12.0), settings={"damage_cost_factor": 2})
    assert slow.load_points["A"].interruption_cost == approx(2 * (expected + 100 * 0.2 * (2 * 15.69 - 2 * 4.914)))


def test_money_follows_the_annuity_formulas():
    comparison = gridrel.compare(
        with_recloser(
            cost_model="flat_price", price_per_kwh=2, discount_rate_percent=10, horizon_years=15, load_growth_percent=3
        )
    )
    base, other = (comparison.results[name].system.ens_kwh * 2 for name in ("base", "R"))
    annuity, growing = (1 - 1.1**-15) / 0.1, (1 - (1.03 / 1.1) ** 15) / (0.1 - 0.03)
    money = comparison.economics["R"]
    assert (money.investment, money.upkeep, money.interruption_cost) == approx((10_000, 200, other))
    assert money.annual_cost == approx((10_000 + other * growing) / annuity + 200)
    assert money.npv == approx((base - other) * growing - 10_000 - 200 * annuity)
    assert money.benefit_cost_ratio == approx((base - other) * growing / (10_000 + 200 * annuity))
    first, second, third = (((base - other) * 1.03**year - 200) / 1.1 ** (year + 1) for year in range(3))
    assert money.payback_years == approx(2 + (10_000 - first - second) / third)


def test_missing_prices_are_said_and_not_taken_for_zero():
    base = textbook().with_elements([Load(id="A", bus="A", customers=1, peak_kw=1, sector="mining")])
    comparison = gridrel.compare(
        gridrel.with_alternative(base, "R", base.with_elements([dataclasses.replace(RECLOSER, purchase_cost=None)]))
    )
    assert comparison.economics["R"].npv is None
    assert ["buys RC1" in item.message or "sector of A" in item.message for item in comparison.warnings] == [True, True]


def test_who_gains(rbts2):
    results = gridrel.compare(rbts2).results
    gaining = {shift.load for shift in shifts(results["base"], results["E-spares"]) if shift.verdict == "gains"}
    assert gaining == set(rbts2.loads) - {"LP8", "LP9"}


def test_the_most_specific_target_applies():
    targets = [
        Target(id="all", scope="load_point", max_duration_h=2),
        Target(id="lenient", scope="load_point", load="D", max_duration_h=9),
        Target(id="exact", scope="load_point", load="A", max_duration_h=1.5),
        Target(id="feeders", scope="feeder", max_frequency=1, max_duration_h=5),
    ]
    missed = violations(gridrel.run(textbook().with_elements(targets)))
    assert {(item.id, item.index) for item in missed} == {
        ("L1", "saifi"),
        ("B", "unavailability_h"),
        ("C", "unavailability_h"),
    }
