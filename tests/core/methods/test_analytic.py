import dataclasses
import math
from collections import defaultdict

import pytest
from pytest import approx

import gridrel
from gridrel import Device, Line, Load, Microgrid, Project, Source
from gridrel.core.model.element import Key
from gridrel.core.network.network import compile_network
from gridrel.core.outage.story import stories_of
from tests.brute_force import Reference, reference_indices
from tests.networks import random_network, scrambled, textbook


def figures(result):
    return {id: [p.frequency, p.unavailability_h, p.momentary_frequency] for id, p in result.load_points.items()}


@pytest.mark.parametrize("seed", range(150))
def test_random_networks_agree_with_a_literal_reading_of_the_rules(seed):
    project = random_network(seed)
    expected = reference_indices(project)
    for variant in (project, scrambled(project, seed)):
        for load, values in figures(gridrel.run(variant)).items():
            assert values == approx(expected[load], rel=1e-11, abs=1e-14), load


@pytest.mark.parametrize("seed", range(12))
def test_contributions_agree_with_the_brute_force_and_add_up(seed):
    project = random_network(seed)
    result = gridrel.run(project)
    expected = defaultdict(float)
    for component, load, rate, hours in Reference(project).interruptions():
        if load == "PB0" and hours >= 0.05:
            expected[component.key] += rate * hours
    assert {(c.table, c.id): c.unavailability_h for c in result.contributions(load="PB0")} == approx(dict(expected))
    for feeder, indices in [(None, result.system), *result.feeders.items()]:
        parts = result.contributions(feeder=feeder)
        totals = [sum(getattr(part, name) for part in parts) for name in ("frequency", "unavailability_h", "ens_kwh")]
        assert totals == approx([indices.saifi, indices.saidi_h, indices.ens_kwh])


@pytest.mark.parametrize(
    ("network", "saifi", "saidi_h", "ens_mwh"),
    [
        (textbook(), 1.15, 2.58, 35.2),
        (textbook(fuse_fails=0.1), 1.26, 2.63, 35.9),
        (textbook(tie_fails=0), 1.15, 1.80, 25.1),
        (textbook(tie_fails=0.4), 1.15, 2.11, 29.1),
    ],
)
def test_textbook_feeder_gives_the_published_indices(network, saifi, saidi_h, ens_mwh):
    system = gridrel.run(network).system
    assert (system.saifi, system.saidi_h) == approx((saifi, saidi_h), abs=0.0051)
    assert system.ens_kwh / 1000 == approx(ens_mwh, abs=0.051)


def test_rbts_bus_2_gives_the_published_indices(rbts2):
    result = gridrel.run(rbts2)
    assert (result.system.saifi, result.system.saidi_h, result.system.ens_kwh) == approx((0.248, 3.61, 37746), rel=1e-3)
    assert {id: feeder.customers for id, feeder in result.feeders.items()} == {
        "S1": 652,
        "S12": 2,
        "S16": 632,
        "S26": 622,
    }
    assert result.load_points["LP1"].frequency == approx(0.065 * (2.85 + 0.6) + 0.015)


def two_loads(**line):
    return Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="L", from_bus="A", to_bus="B", **line),
            Device(id="CB", kind="breaker", branch="L", at_bus="A"),
            Load(id="near", bus="A", customers=30, average_kw=10, peak_kw=40),
            Load(id="far", bus="B", customers=10, average_kw=30, peak_kw=60),
            Microgrid(id="M", buses=("B",)),
        ]
    )


def test_group_indices_follow_their_definitions():
    result = gridrel.run(two_loads(failure_rate=2, repair_h=3))
    expected = {"customers": 40, "saifi": 0.5, "saidi_h": 1.5, "caidi_h": 3, "asui": 1.5 / 8760, "asai": 1 - 1.5 / 8760}
    expected |= {"ens_kwh": 180, "aens_kwh": 4.5, "maifi": 0, "asifi": 1.5, "asidi_h": 4.5, "feks": 1.2, "deks_h": 3.6}
    expected |= {"planned_saifi": 0, "planned_saidi_h": 0, "intact_shortfall_kwh": None}
    assert dataclasses.asdict(result.system) == approx({**expected, "interruption_cost": None, "length_km": None})
    assert result.feeders["L"] == result.microgrids["M"]
    near = result.load_points["near"]
    assert (near.feeder, near.frequency, near.mean_duration_h) == (None, 0, None)


@pytest.mark.parametrize(("limit_min", "sustained"), [(3, True), (5, False)])
def test_an_interruption_exactly_at_the_momentary_limit_is_sustained(limit_min, sustained):
    far = gridrel.run(
        two_loads(failure_rate=2, repair_h=0.05), settings={"momentary_limit_min": limit_min}
    ).load_points["far"]
    assert (far.frequency, far.momentary_frequency, far.ens_kwh) == approx((2, 0, 3) if sustained else (0, 2, 0))


def test_elements_inherit_from_their_type_and_override_it():
    inherited = gridrel.run(two_loads(type="cable", length_km=2)).load_points["far"]
    overridden = gridrel.run(two_loads(type="cable", length_km=2, repair_h=6, failure_rate=0.02)).load_points["far"]
    assert (inherited.frequency, inherited.mean_duration_h) == approx((0.08, 30))
    assert (overridden.frequency, overridden.mean_duration_h) == approx((0.1, 6))


def test_a_peak_with_a_profile_gives_the_average():
    project = two_loads(failure_rate=1, repair_h=1)
    project = project.with_elements([Load(id="far", bus="B", customers=1, peak_kw=2850, profile="rts79")])
    # The RTS year holds 15,297 GWh at a peak of 2850 MW.
    assert gridrel.run(project).load_points["far"].ens_kwh == approx(15_297_075 / 8736, rel=1e-5)


def test_a_feeder_ten_thousand_sections_deep():
    count = 10_000
    parts = [Source(id="G", bus="0"), Load(id="middle", bus="5000", customers=1, average_kw=1)]
    for n in range(count):
        parts.append(Line(id=f"L{n}", from_bus=str(n), to_bus=str(n + 1), failure_rate=0.001, repair_h=4))
        parts.append(Device(id=f"D{n}", kind="switch" if n else "breaker", branch=f"L{n}", at_bus=str(n)))
    middle = gridrel.run(Project.of(parts)).load_points["middle"]
    assert (middle.frequency, middle.unavailability_h) == approx((10, 5 * 4 + 5 * 1))


def feeders_tied(pairs, count, fails):
    """Feeders off a source that fails, with unreliable ties between them and to a reserve, numbered `count`."""
    parts = [Source(id="G", bus="S", failure_rate=1, repair_h=9), Source(id="R", bus=f"B{count}")]
    for n in range(count):
        parts += [
            Line(id=f"L{n}", from_bus="S", to_bus=f"B{n}"),
            Device(id=f"D{n}", kind="breaker", branch=f"L{n}", at_bus="S"),
        ]
        parts.append(Load(id=f"P{n}", bus=f"B{n}", customers=1, average_kw=1))
    for a, b in pairs:
        parts.append(Line(id=f"T{a}-{b}", from_bus=f"B{a}", to_bus=f"B{b}"))
        parts.append(
            Device(
                id=f"N{a}-{b}",
                kind="switch",
                branch=f"T{a}-{b}",
                at_bus=f"B{a}",
                normally_open=True,
                fail_to_operate=fails,
            )
        )
    return gridrel.run(Project.of(parts))


def test_a_long_ring_of_unreliable_ties_matches_its_closed_form():
    count, works = 60, 0.9
    result = feeders_tied([(n, (n + 1) % (count + 1)) for n in range(count + 1)], count, 1 - works)
    for n in range(count):
        dark = (1 - works ** (n + 1)) * (1 - works ** (count - n))
        assert result.load_points[f"P{n}"].unavailability_h == approx(1 + 8 * dark, rel=1e-12)
    assert not result.warnings


def test_ties_too_entangled_to_weigh_exactly_are_reported_and_err_on_the_long_side():
    count, fails = 11, 0.8
    result = feeders_tied([(a, b) for b in range(count + 1) for a in range(b)], count, fails)
    # Gilbert's recurrence for a complete graph: the chance that n nodes hang together, then that two are apart.
    joined = [0.0, 1.0]
    for n in range(2, count + 2):
        joined.append(1 - sum(math.comb(n - 1, k - 1) * joined[k] * fails ** (k * (n - k)) for k in range(1, n)))
    dark = sum(math.comb(count - 1, k - 1) * joined[k] * fails ** (k * (count + 1 - k)) for k in range(1, count + 1))
    assert [finding.code for finding in result.warnings] == ["entangled-ties"]
    assert 1 + 8 * dark <= result.load_points["P0"].unavailability_h <= 9


@pytest.mark.parametrize("seed", range(40))
def test_the_fault_explorer_tells_a_story_that_the_rules_and_its_own_switching_bear_out(seed):
    project = random_network(seed, most_uncertain=0)
    network, reference = compile_network(project), Reference(project)
    section_of = {load.id: section for load, section in zip(network.loads, network.load_section, strict=True)}
    for component, seeds in reference.failures():
        if not component.failure_rate:
            continue
        expected, stories = reference.durations(component, seeds, set()), stories_of(network, component.key)
        if not stories:
            assert not expected
            continue
        (story,) = stories
        assert {id: story.dark_h[n] for n, id in enumerate(section_of) if story.moments[0].interrupted[n]} == expected
        for moment in story.moments[:-1]:
            on = {("bus", source.bus) for source in project.sources.values() if source.key not in moment.moved}
            lit = reference.flood(on, lambda d, m=moment: d.normally_open == (Key("devices", d.id) in m.moved))
            assert lit.isdisjoint(seeds)
            assert {id for id, load in project.loads.items() if ("bus", load.bus) not in lit} == {
                id for id, s in section_of.items() if moment.dark[s]
            }
            if moment.time_h > 0:
                moves = [project.devices[id] for table, id in (*moment.opens, *moment.closes) if table == "devices"]
                assert all(device.switching_h <= moment.time_h for device in moves)
