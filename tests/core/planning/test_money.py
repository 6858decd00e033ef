import json
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import gridrel
from gridrel import Capacitor, Device, Generator, Line, Load, Project, Settings, Source, Transformer
from gridrel.core.editing.wiring import Cut, split_line
from gridrel.core.model.elements import Bus
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS
from gridrel.core.planning.assumed_prices import types_concerned, with_prices
from gridrel.core.planning.comparison import shifts
from gridrel.core.planning.placement.alternatives import with_step
from gridrel.core.planning.placement.search import place_devices
from gridrel.core.studies.reliability import inspect

PLANT = Generator(id="DG", bus="C", kind="thermal", units=2, unit_kw=100, purchase_cost=80_000, upkeep_cost=1000)
BATTERY = Generator(
    id="DG", bus="C", kind="battery", unit_kw=100, unit_kwh=400, purchase_cost_per_kw=300, purchase_cost_per_kwh=200
)
LINE = Line(id="L2", from_bus="B", to_bus="C", length_km=2, failure_rate=1, repair_h=4, purchase_cost_per_km=5000)
TRANSFORMER = Transformer(id="T", from_bus="C", to_bus="D", rating_kva=500, failure_rate=0, purchase_cost=9000)
SWITCH = Device(id="S", kind="switch", branch="L2", at_bus="B", purchase_cost=700)
RECLOSER = Device(id="R", kind="recloser", branch="L2", at_bus="C", type="recloser")


def feeder(*elements, **settings):
    project = Project.of(
        [
            Source(id="G", bus="A", kv=13.8),
            Line(id="L1", from_bus="A", to_bus="B", failure_rate=1, repair_h=4),
            Device(id="CB", kind="breaker", branch="L1", at_bus="A"),
            Load(id="H", bus="C", customers=100, average_kw=1000, sector="commercial"),
            Load(id="K", bus="B", customers=100, average_kw=1000, sector="commercial"),
            LINE,
            TRANSFORMER,
        ]
    )
    return replace(project.with_elements(elements), settings=Settings(**{"damage_cost_factor": 2, **settings}))


def compared(base, *elements):
    return gridrel.compare(gridrel.with_alternative(base, "new", base.with_elements(elements)))


def extra(comparison):
    base, new = comparison.economics.values()
    return new.investment - base.investment, new.upkeep - base.upkeep


def said(outcome, code):
    return [item.message for item in outcome.warnings if item.code == code]


@pytest.mark.parametrize("built", [True, False])
@pytest.mark.parametrize(
    ("element", "change", "investment", "upkeep"),
    [
        (PLANT, {"units": 5}, 120_000, 1500),
        (PLANT, {"unit_kw": 150}, 40_000, 500),
        (PLANT, {"units": 4, "unit_kw": 200}, 240_000, 3000),
        (PLANT, {"units": 4, "upkeep_cost": 1200}, 80_000, 200),
        (replace(PLANT, unit_kw=None), {"units": 4}, 80_000, 1000),
        (replace(PLANT, kind="battery", unit_kwh=100), {"unit_kwh": 300}, 160_000, 2000),
        (BATTERY, {"units": 3}, 2 * (100 * 300 + 400 * 200), 0),
        (BATTERY, {"unit_kwh": 500}, 100 * 200, 0),
        (LINE, {"length_km": 5}, 3 * 5000, 0),
    ],
)
def test_more_costs_in_proportion(built, element, change, investment, upkeep):
    comparison = compared(feeder(element, base_is_built=built), replace(element, **change))
    assert extra(comparison) == approx((investment, upkeep))
    assert not said(comparison, "no-price")


def test_a_price_entered_in_the_alternative_is_for_the_whole_plant():
    assert extra(compared(feeder(), replace(PLANT, units=7))) == (80_000, 1000)
    assert extra(compared(feeder(), replace(BATTERY, units=2, purchase_cost=5))) == (220_005, 0)
    assert extra(compared(feeder(PLANT), replace(PLANT, units=4, purchase_cost=90_000))) == (90_000, 1000)


def test_shrinking_recovers_nothing_once_built():
    assert extra(compared(feeder(PLANT), replace(PLANT, units=1))) == (0, -500)
    assert extra(compared(feeder(PLANT, base_is_built=False), replace(PLANT, units=1))) == (-40_000, -500)
    assert extra(compared(feeder(BATTERY), replace(BATTERY, unit_kw=200, unit_kwh=100))) == (30_000, 0)


@pytest.mark.parametrize("price", [None, 6000])
def test_splitting_a_line_buys_only_the_branch_off_it(price):
    base = feeder(replace(LINE, purchase_cost=price))
    split = split_line(base.with_elements([Bus(id="M")]), "L2", "M", Cut(0.3))
    split = split_line(split.with_elements([Bus(id="N")]), "L2", "N", Cut(0.5))
    spur = [Bus(id="E"), replace(LINE, id="spur", from_bus="M", to_bus="E", length_km=1)]
    comparison = gridrel.compare(gridrel.with_alternative(base, "new", split.with_elements(spur)))
    assert extra(comparison) == (5000, 0)
    assert not said(comparison, "no-price")


@pytest.mark.parametrize(
    ("before", "after", "named"),
    [
        (TRANSFORMER, {"rating_kva": 1000}, "T (rating_kva)"),
        (SWITCH, {"switching_h": 0.5}, "S (switching_h)"),
        (SWITCH, {"kind": "recloser"}, "S (kind)"),
        (SWITCH, {"at_bus": "C"}, "S (at_bus)"),
        (LINE, {"failure_rate": 0.1}, "L2 (failure_rate)"),
        (replace(LINE, purchase_cost_per_km=None, purchase_cost=10), {"length_km": 9}, "L2 (length_km)"),
        (replace(PLANT, purchase_cost=None), {"units": 3}, "DG (units)"),
        (PLANT, {"units": 1, "unit_kw": 200}, "DG (unit_kw)"),
        (BATTERY, {"unit_kwh": None}, "DG (unit_kwh)"),
        (replace(BATTERY, purchase_cost_per_kwh=None), {"unit_kw": 101, "unit_kwh": 900}, "DG (unit_kwh)"),
        (Capacitor(id="Q", bus="B", kvar=100), {"kvar": 600}, "Q (kvar)"),
        (replace(SWITCH, type="switch"), {"switching_h": 0.5}, "S (switching_h)"),
    ],
)
def test_an_upgrade_that_costs_nothing_is_said(before, after, named):
    base = feeder(before)
    project = gridrel.with_alternative(base, "new", base.with_elements([replace(before, **after)]))
    assert said(gridrel.compare(project), "no-price") == [
        f"Alternative new upgrades {named} at no cost, so its investment is too low."
    ]
    new = project.alternatives["new"]
    paid = replace(new, heading=replace(new.heading, other_investment=1))
    assert not said(gridrel.compare(replace(project, alternatives={"new": paid})), "no-price")


@pytest.mark.parametrize(
    "element",
    [
        Capacitor(id="X", bus="B", kvar=100),
        Source(id="X", bus="Z"),
        replace(PLANT, id="X", purchase_cost=None),
        replace(BATTERY, id="X", unit_kwh=None),
        replace(LINE, id="X", to_bus="Z", length_km=None),
    ],
)
def test_a_purchase_without_its_price_is_said(element):
    (message,) = said(compared(feeder(), Bus(id="Z"), element), "no-price")
    assert " X " in message and message.endswith("its investment is too low.")


PLAIN = Device(id="R", kind="switch", branch="L2", at_bus="C", type="switch")
REMOTE = replace(PLAIN, type="remote switch")
QUICK_RECLOSER = replace(RECLOSER, switching_h=0.1)


@pytest.mark.parametrize(("setting", "automation"), [(None, 12_000), (3000, 3000)])
@pytest.mark.parametrize(
    ("before", "after", "equipment", "automations", "upkeep"),
    [
        ([RECLOSER], QUICK_RECLOSER, 0, 1, 180),
        ([PLAIN], REMOTE, 0, 1, 180),
        ([], QUICK_RECLOSER, 18_000, 1, 360 + 180),
        ([PLAIN], QUICK_RECLOSER, 18_000, 1, 360 + 180 - 60),
        ([REMOTE], QUICK_RECLOSER, 18_000, 0, 360 - 240),
        ([], REMOTE, 12_000, 0, 240),
        ([RECLOSER], replace(QUICK_RECLOSER, purchase_cost=500), 500, 0, 0),
    ],
)
def test_remote_control_is_paid_for_once(setting, automation, before, after, equipment, automations, upkeep):
    comparison = compared(feeder(*before, automation_cost=setting), after)
    assert extra(comparison) == (equipment + automations * automation, upkeep)
    assert not said(comparison, "no-price")


def test_remote_control_beside_other_investment_may_be_paid_twice_and_says_so():
    base = feeder(RECLOSER)
    project = gridrel.with_alternative(base, "quick", base.with_elements([QUICK_RECLOSER]))
    quick = project.alternatives["quick"]
    quick = replace(quick, heading=replace(quick.heading, other_investment=9000))
    project = replace(project, alternatives={"quick": quick})
    assert "remote control of R, besides its other investment" in said(gridrel.compare(project), "no-price")[0]


def test_remote_control_that_has_no_price_is_said():
    base = feeder(RECLOSER, replace(BUILT_IN_TYPES["remote switch"], purchase_cost=None))
    assert "R (switching_h)" in said(compared(base, QUICK_RECLOSER), "no-price")[0]


def test_changing_a_type_upgrades_all_that_have_it():
    comparison = compared(feeder(RECLOSER), replace(BUILT_IN_TYPES["recloser"], switching_h=0.1))
    assert "R (switching_h)" in said(comparison, "no-price")[0]


def test_a_copied_plant_that_grew_and_an_unpriced_one_left_out_are_said():
    base = feeder()
    project = gridrel.with_alternative(base, "small", base.with_elements([PLANT]))
    project = gridrel.with_alternative(project, "big", base.with_elements([replace(PLANT, units=9)]))
    (message,) = said(gridrel.compare(project), "no-price")
    assert message.startswith("Alternative big pays no more than small")
    base = feeder(replace(PLANT, purchase_cost=None), base_is_built=False)
    comparison = gridrel.compare(gridrel.with_alternative(base, "none", base.without([PLANT.key])))
    assert said(comparison, "no-price")[0].startswith("Alternative base buys DG")


def test_placeholders_are_said_only_where_they_enter():
    usual, overhead = BUILT_IN_TYPES["recloser"], replace(LINE, type="overhead line", purchase_cost_per_km=None)
    wanted = ["The money figures rest on placeholder prices for recloser."]
    assert said(compared(feeder(overhead), RECLOSER), "assumed-data") == wanted
    assert said(compared(feeder(replace(usual, description="Preços provisórios.")), RECLOSER), "assumed-data") == wanted
    assert said(compared(feeder(replace(usual, id="mine")), replace(RECLOSER, type="mine")), "assumed-data")
    assert "overhead line" in said(compared(feeder(overhead, base_is_built=False)), "assumed-data")[0]
    assert not said(compared(feeder(), replace(RECLOSER, purchase_cost=1, upkeep_cost=0)), "assumed-data")
    assert not said(compared(feeder(replace(usual, purchase_cost=5)), RECLOSER), "assumed-data")


def test_1987_dollars_are_said_only_where_they_enter():
    comparison = compared(feeder(damage_cost_factor=1))
    printed = json.loads(json.dumps(comparison.to_dict()))["findings"]
    assert ["1987" in item["message"] for item in printed if item["code"] == "assumed-data"] == [True]
    own = replace(DAMAGE_FUNCTIONS["commercial"], min_60=9)
    for base in (
        feeder(),
        feeder(own, damage_cost_factor=1),
        feeder(damage_cost_factor=1, cost_model="flat_price", price_per_kwh=2),
    ):
        assert not said(compared(base), "assumed-data")


def test_a_file_of_the_first_format_has_placeholders():
    project = gridrel.load(Path(__file__).parents[2] / "saved" / "version-1.gridrel")
    assert "recloser" in said(gridrel.compare(project), "assumed-data")[0]


@pytest.mark.parametrize(("objective", "count"), [("saidi", 1), ("cost", 2)])
def test_placement_says_what_its_costs_rest_on(objective, count):
    project = feeder(damage_cost_factor=1, place_objective=objective, place_count=1)
    assert len(said(place_devices(inspect(project)), "assumed-data")) == count


def test_pricing_a_type_that_only_an_alternative_has():
    base = feeder(place_count=1).without([("types", "recloser")])
    project, name = with_step(base, "base", place_devices(inspect(base)).steps[1])
    (item,) = types_concerned(project, gridrel.compare(project).warnings)
    comparison = gridrel.compare(with_prices(project, item, {"purchase_cost": 123.0}))
    assert comparison.economics[name].investment == 123
    assert not said(comparison, "assumed-data")


def test_promoting_a_larger_plant_keeps_what_each_scheme_costs():
    from gridrel.core.editing.alternatives import promote_alternative
    from tests.core.review.test_review import ENGINE, changed, plain

    project = plain(replace(ENGINE, purchase_cost=80_000.0), base_is_built=False)
    project = gridrel.with_alternative(project, "ten", changed(project, "generators", "DG", units=10))
    money = gridrel.compare(promote_alternative(project, "ten")).economics
    assert [item.investment for item in money.values()] == pytest.approx([800_000, 80_000])


def test_a_trifle_for_a_nearly_perfect_load_makes_nobody_worse_off():
    spur = Line(id="S", from_bus="A", to_bus="Z", failure_rate=0.001, repair_h=1)
    guard = Device(id="F", kind="fuse", branch="S", at_bus="A")
    base = feeder(gridrel.Bus(id="Z"), spur, guard, Load(id="N", bus="Z", customers=1, average_kw=1))
    for rate, losers in ((0.0011, []), (0.1, ["N"])):
        results = compared(base, replace(spur, failure_rate=rate)).results
        assert [shift.load for shift in shifts(results["base"], results["new"])] == losers
