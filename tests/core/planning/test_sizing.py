import itertools
import json
import math
from dataclasses import replace

import pytest

import gridrel
from gridrel import Bus, ComponentType, Device, Generator, InputError, Line, Load, Microgrid, Profile, Source
from gridrel.views import sizing as views
from tests.islands_by_hand import EVENING, SUN, battery, microgrid

BATTERY_ONLY = {"most_solar_kw": 0, "most_firm_kw": 0}
UNCHECKED = {"size_checks_transients": False}
FOLLOWED = {"islanding": "adequacy", "momentary_limit_min": 0}
MG = Microgrid(id="MG", buses=("C",))


def sized(project, **settings):
    return gridrel.size(project, settings=FOLLOWED | settings)


def sunny(*parts, repair_h=8):
    """A town that peaks at 120 kW in the evening, under a sun of our own."""
    return microgrid(
        MG,
        Profile(id="solar", years=(tuple(SUN.tolist()),)),
        Profile(id="evening", years=(tuple(EVENING.tolist()),)),
        Load(id="H", bus="C", customers=100, peak_kw=120, profile="evening"),
        *parts,
        repair_h=repair_h,
    )


def messages(sizing):
    return " ".join(item.message for item in sizing.own_warnings)


@pytest.mark.parametrize(("objective", "without"), [("saifi", 1), ("saidi", 4), ("ens", 400)])
def test_a_battery_for_a_constant_load_follows_the_closed_form(objective, without):
    # Repairs of 4 h on average outlast t hours of storage with chance exp(-t / 4), and then by 4 h.
    found = sized(microgrid(), size_objective=objective, size_target=0.1 * without, **BATTERY_ONLY)
    # The simulator knows of the line's loss, which a battery of just the load's power cannot cover.
    assert found.chosen.battery_kw == 102
    assert found.chosen.battery_kwh == pytest.approx(400 * math.log(10), rel=0.01)
    assert found.chosen.investment == 300 * 102 + 350 * found.chosen.battery_kwh
    assert (found.meets_target, found.checks[-1].passes, found.best_possible) == (True, True, 0)
    for design in found.designs:
        if design.battery_kw >= 100:
            expected = without * math.exp(-design.battery_kwh / 400)
            assert found.value_of(design) == pytest.approx(expected, rel=0.005)


def test_plants_that_are_there_count_and_cost_nothing():
    built = Generator(id="GEN1", bus="C", kind="thermal", unit_kw=60, purchase_cost=1e6)
    found = sized(microgrid(built), size_objective="saifi", size_target=0.1, **BATTERY_ONLY, **UNCHECKED)
    assert found.front[0].investment == 0
    assert found.chosen.battery_kw == pytest.approx(40, rel=0.02)
    assert found.chosen.battery_kwh == pytest.approx(160 * math.log(10), rel=0.01)


def test_riding_through_needs_the_whole_outages_energy():
    found = sized(microgrid(), size_objective="ride-through", size_outage_h=6, size_target=0.99, **BATTERY_ONLY)
    assert found.chosen.sizes == pytest.approx((0, 102, 600, 0), rel=0.01)
    assert (found.front[0].ride_through, found.chosen.ride_through) == (0, 1)


def test_a_spare_unit_is_bought_when_one_of_two_is_out_too_often():
    # Each is out 1.8 % of the time, so two halves of the load miss 99 %, and two of the whole load meet it.
    settings = {"size_objective": "ride-through", "size_outage_h": 1, "most_solar_kw": 0, "most_battery_kw": 0}
    assert sized(microgrid(), size_target=0.95, **settings, **UNCHECKED).chosen.firm_kw == 100
    found = sized(microgrid(), size_target=0.99, **settings, **UNCHECKED)
    assert found.chosen.firm_kw == 200
    assert found.chosen.ride_through == pytest.approx(1 - (160 / 8920) ** 2, abs=5e-5)


@pytest.fixture(scope="module")
def sun_and_storage():
    return sized(sunny(), size_target=1.0, most_firm_kw=0, solar_price_per_kw=500)


def test_no_design_of_a_brute_force_is_cheaper(sun_and_storage):
    def saidi_h(solar_kw, battery_kw, battery_kwh):
        sun = Generator(id="PV", bus="C", kind="solar", unit_kw=solar_kw)
        project = sunny(sun, battery(battery_kw, battery_kwh, efficiency=0.9))
        return gridrel.run(project, settings=FOLLOWED).microgrids["MG"].saidi_h

    def cost(solar_kw, battery_kw, battery_kwh):
        return 500 * solar_kw + 300 * battery_kw + 350 * battery_kwh

    grid = itertools.product((0, 75, 150, 225, 300), (90, 120, 150), range(600, 1150, 50))
    cheapest = next(sizes for sizes in sorted(grid, key=lambda sizes: cost(*sizes)) if saidi_h(*sizes) <= 1)
    chosen = sun_and_storage.chosen
    assert cheapest[0] > 0 and chosen.solar_kw > 0
    assert 0.9 * cost(*cheapest) < chosen.investment <= 1.01 * cost(*cheapest)
    assert chosen.saidi_h <= 1


def test_the_chosen_design_holds_in_the_sequential_method(sun_and_storage):
    project = sun_and_storage.adopt(name="sized")
    simulated = gridrel.run(project, method="sequential", alternative="sized", settings={"years": 40_000, "seed": 1})
    found = simulated.microgrids["MG"]
    assert found.saidi_h == pytest.approx(sun_and_storage.chosen.saidi_h, abs=3 * found.saidi_h_stderr)
    assert found.saidi_h_stderr < 0.03


def test_any_design_compares_the_same_as_an_alternative():
    """With a tie that has a limit, faults inside, prices from a type, and a project whose islanding is off."""
    project = sunny(
        Source(id="RESERVE", bus="R", kv=13.8),
        Bus(id="R"),
        Line(id="TIE", from_bus="B", to_bus="R"),
        Device(id="NO", kind="switch", branch="TIE", at_bus="B", normally_open=True, transfer_limit_kw=80),
        Device(id="S", kind="switch", branch="L1", at_bus="B"),
        Line(id="L2", from_bus="B", to_bus="C", failure_rate=0.1, repair_h=4),
        ComponentType(id="set", applies_to="generator", purchase_cost=5000, purchase_cost_per_kw=700, upkeep_cost=90),
    )
    settings = {"transfer": "capacity", "clustered_levels": 3, "firm_type": "set", **UNCHECKED}
    found = gridrel.size(project, settings=settings)
    assert "knee" in views.recommendation_text(found) and "islanding is off" in messages(found)
    assert "firm generation at" not in messages(found) and found.prices["firm_price_per_kw"] == 700
    for design in (found.chosen, found.maps[0].designs[-1][-1], found.maps[1].designs[1][1]):
        comparison = gridrel.compare(found.adopt(design, "sized"))
        indices, money = comparison.results["sized"].microgrids["MG"], comparison.economics["sized"]
        assert (money.investment, money.upkeep) == pytest.approx((design.investment, design.upkeep))
        figures = design.saifi, design.saidi_h, design.ens_kwh
        assert (indices.saifi, indices.saidi_h, indices.ens_kwh) == pytest.approx(figures, rel=1e-9)


def drooping():
    """Enough power, but taking up the load from idle on this droop leaves the frequency too low."""
    return microgrid(Generator(id="TH", bus="C", kind="thermal", unit_kw=150, p_set_kw=0, p_droop=0.05))


def test_a_design_that_fails_its_transient_gives_way_to_one_that_passes():
    found = sized(drooping(), size_objective="saifi", size_target=0.01, most_solar_kw=0)
    first, second = found.checks
    assert (found.transients, first.design.investment, first.reason) == ("moved", 0, "underfrequency")
    assert second.design == found.chosen and "today's plants fail" in views.recommendation_text(found)
    for design, saifi in ((first.design, 1), (found.chosen, 0)):
        result = gridrel.run(found.adopt(design, "sized"), alternative="sized", settings={"islanding": "dynamic"})
        assert result.system.saifi == pytest.approx(saifi, abs=0.01)


def test_it_is_said_when_no_design_passes():
    found = sized(drooping(), size_objective="saifi", size_target=0.01, most_battery_kw=2, **BATTERY_ONLY)
    assert found.transients == "failed"
    assert "fails in the transient simulator (underfrequency)" in views.recommendation_text(found)
    assert "found no solution" not in messages(found)


def test_it_is_said_when_the_simulator_finds_no_solution():
    # A load of constant power takes less current as the sun's surplus raises the voltage, which so has no end.
    project = microgrid(Generator(id="PV", bus="C", kind="solar", unit_kw=900, profile=None))
    loads = {"impedance_share": 0.0, "current_share": 0.0}
    found = sized(project, size_objective="saifi", size_target=0.1, most_battery_kw=20, **loads, **BATTERY_ONLY)
    assert found.checks[0].reason == "diverged"
    assert "Those count as lost, though the island may hold" in messages(found)


def test_a_target_out_of_reach_is_said_with_what_is_within_it():
    found = sized(microgrid(), size_target=0.1, most_battery_kwh=400, **BATTERY_ONLY, **UNCHECKED)
    assert found.meets_target is False
    assert max(design.battery_kwh for design in found.designs) == 400
    assert f"the best reaches {4 / math.e:.3f} h/yr" in views.recommendation_text(found)


@pytest.mark.parametrize("bound", [None, 40_000])
def test_storage_goes_beyond_the_usual_steps(bound):
    found = sized(microgrid(repair_h=200), size_target=40, most_battery_kwh=bound, **BATTERY_ONLY, **UNCHECKED)
    assert found.meets_target
    assert found.chosen.battery_kwh == pytest.approx(100 * 200 * math.log(5), rel=0.01)


def test_firm_power_goes_on_until_one_unit_of_three_carries_the_load():
    settings = {"size_objective": "ride-through", "size_outage_h": 1, "firm_units": 3, **UNCHECKED}
    settings |= {"most_solar_kw": 0, "most_battery_kw": 0}
    # Two are out with chance 3 × 0.018², and all three with 0.018³.
    assert sized(microgrid(), size_target=0.9999, **settings).chosen.firm_kw == pytest.approx(300, rel=0.01)
    missed = sized(microgrid(), size_target=0.9999, most_firm_kw=290, **settings)
    assert (missed.meets_target, missed.search.is_complete) == (False, True)
    assert "most_firm_kw = 290" in messages(missed)
    assert not sized(microgrid(), size_target=1, **settings).search.is_complete


def test_a_target_below_a_perfect_island_opens_with_its_cause():
    inside = Line(id="L3", from_bus="C", to_bus="D", failure_rate=0.5, repair_h=6)
    found = sized(microgrid(inside), size_target=1, most_firm_kw=0, **UNCHECKED)
    assert views.recommendation_text(found).startswith(
        "No design of PCC can meet the target of 1.000 h/yr: even a perfect island leaves 3.000 h/yr. "
        "No plant helps against failures of line L3 (100 %)."
    )
    assert "PV1" not in messages(found) and "Any new sun" in messages(found)


def test_nothing_is_simulated_where_there_is_no_plant():
    found = sized(microgrid(), size_target=5, **BATTERY_ONLY)
    assert (found.chosen.plants, found.checks) == ((), ())
    assert "simulator" not in views.recommendation_text(found)
    titles = [column.title for column in views.map_grid(found, found.maps[0]).columns[1:]]
    assert [float(title.split()[1]) for title in titles] == [50, 100]


def test_placeholder_prices_follow_a_design_into_the_comparison_and_the_report(qapp, tmp_path):
    def said(**prices):
        project = sized(microgrid(), size_target=1, **BATTERY_ONLY, **UNCHECKED, **prices).adopt()
        return project, " ".join(item.message for item in gridrel.compare(project).warnings)

    project, text = said(battery_price_per_kw=250)
    assert "placeholder prices for BAT1: storage at 350" in text
    assert "placeholder" not in said(battery_price_per_kw=300, battery_price_per_kwh=350)[1]
    gridrel.write_report(project, tmp_path / "report.html", sections=["recommendation"])
    assert "Add a battery of 100 kW" in (tmp_path / "report.html").read_text()


def test_without_impedances_the_design_is_given_unchecked():
    bare = Line(id="L1", from_bus="A", to_bus="B", length_km=1, failure_rate=1, repair_h=4)
    found = sized(microgrid(bare), size_target=1, **BATTERY_ONLY)
    assert (found.meets_target, found.transients, found.own_warnings[0].code) == (True, "unchecked", "unchecked-design")


def test_a_direct_current_microgrid_is_sized_behind_its_converter():
    project = microgrid(MG).without([("lines", "L2"), ("devices", "PCC")])
    parts = [gridrel.Converter(id="X", from_bus="B", to_bus="C"), Bus(id="C", kv=0.75, current="dc")]
    found = sized(project.with_elements(parts), size_objective="saifi", size_target=0.1, **BATTERY_ONLY)
    assert found.chosen.battery_kwh == pytest.approx(400 * math.log(10), rel=0.02)
    assert found.transients in ("passed", "moved")


def test_a_peak_that_the_study_does_not_see_is_said():
    peaky = Load(id="H", bus="C", customers=1, average_kw=100, peak_kw=180)
    assert "at most 100 kW" in messages(sized(microgrid(peaky), **BATTERY_ONLY, **UNCHECKED))


@pytest.mark.parametrize(
    ("project", "settings", "said"),
    [
        (microgrid(MG).without([("devices", "PCC")]), {}, "No failure makes an island of MG"),
        (microgrid(MG, replace(MG, id="MG2", buses=("B",))), {}, "Name the microgrid. Use one of: MG, MG2"),
        (microgrid(MG), {"size_microgrid": "X"}, "no microgrid 'X'"),
        (microgrid(replace(MG, buses=("B",))), {}, "no supplied load"),
        (microgrid(MG), {"size_bus": "A"}, "Bus A is not in microgrid MG"),
        (microgrid(), {"battery_type": "fuse"}, "no generator type"),
        (microgrid(), {"most_battery_kwh": 0, **BATTERY_ONLY}, "switched off"),
        (microgrid(), {"size_objective": "ride-through", "size_target": 95}, "such as 0.95"),
        (microgrid(Load(id="H", bus="C", customers=0, average_kw=5)), {}, "no customers"),
    ],
)
def test_what_cannot_be_sized_is_refused(project, settings, said):
    with pytest.raises(InputError, match=said):
        sized(project, **settings)


def test_the_command_prints_and_saves(command, tmp_path):
    gridrel.save(microgrid(MG), path := tmp_path / "town.gridrel")
    flags = ("size", path, "--microgrid", "MG", "--solar-kw", "0", "--firm-kw", "0", "--hours", "3", "--target", "0.9")
    status, output, errors = command(*flags, "--json", "--save", tmp_path / "sized.gridrel")
    assert status == 0 and "placeholder prices" in errors
    assert json.loads(output)["chosen"]["battery_kwh"] == pytest.approx(300, rel=0.01)
    (alternative,) = gridrel.load(tmp_path / "sized.gridrel").alternatives.values()
    assert [plant.unit_kw for plant in alternative.added.values()] == [102]
    assert "leaves out fuel" in command(*flags)[1]
