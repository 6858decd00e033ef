"""The coordination check, against cases worked by hand and against a search point by point."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel import CommonCause, Curve, Device, Generator, Load, Project, Settings, Transformer
from gridrel.core.studies.coordination import findings
from tests.networks import textbook
from tests.protected_feeders import (
    SOURCE,
    THREE_PHASE_ONLY,
    VOLTS,
    definite,
    line,
    seeded_feeder,
    share_of_l2,
    two_devices,
    with_random_settings,
)

# It melts in 1 s at 1000 A, and clears in just as long.
SQUARE = Curve(id="square", points=((200, 25), (1000, 1)), clearing_points=((200, 25), (5000, 0.04)))
FUSE = {"kind": "fuse", "fuse_link": "square"}


def problems(project, **options):
    found = gridrel.faults(project, **options).coordination.problems
    return {item.kind: item for item in found if item.is_warning}


def stretch(problem):
    (only,) = problem.stretches
    return only.line, approx(only.from_share, abs=1e-3), approx(only.to_share, abs=1e-3)


def said(project, **settings):
    return [item.message for item in gridrel.check(project, settings={"tripping": "curves", **settings})]


def test_a_sound_pair_raises_nothing():
    assert said(two_devices(definite(300, 0.5), definite(200, 0.2))) == []


def test_a_thin_margin_costs_nothing_and_says_so():
    project = two_devices(definite(1000, 0.4), definite(200, 0.2))
    ((kind, problem),) = problems(project).items()
    assert (kind, problem.device, problem.other, problem.saifi) == ("margin", "LOW", "UP", 0)
    assert stretch(problem) == ("L2", 0, share_of_l2(1000))
    assert "costs nothing" in said(project)[0]
    assert not problems(project, settings={"relay_margin_s": 0.2})


@pytest.mark.parametrize(
    ("kind", "upper"), [("order", definite(1200, 0.1)), ("overreach", {**definite(300, 1), "instantaneous_a": 1200})]
)
def test_an_upper_device_that_gets_ahead_interrupts_the_customers_between(kind, upper):
    project, share = two_devices(upper, definite(200, 0.2)), share_of_l2(1200)
    problem = problems(project)[kind]
    assert stretch(problem) == ("L2", 0, share)
    assert (problem.least_a, problem.greatest_a) == approx((1200, VOLTS / 4), rel=1e-3)
    assert (problem.saifi, problem.maifi) == approx((1.2 * share * 0.75, 0), rel=1e-3)
    (finding,) = (item for item in gridrel.check(project) if item.code == "miscoordination")
    assert set(finding.related) == {("devices", "UP"), ("devices", "LOW"), ("lines", "L2")}
    assert finding.stretches == problem.stretches and finding.id == "UP"
    assert finding.to_dict()["problems"][0]["stretches"][0]["line"] == "L2"
    assert finding in gridrel.run(project).warnings


def test_a_stretch_is_measured_from_the_from_bus():
    project = two_devices(definite(1200, 0.1), definite(200, 0.2), line("L2", "B", "A", 12))
    assert stretch(problems(project)["order"]) == ("L2", 1 - share_of_l2(1200), 1)


def test_reach_falls_from_a_thin_margin_to_the_backup_and_then_to_the_source():
    found = problems(two_devices(definite(900, 1), definite(1100, 0.2)))
    assert stretch(found["reach"]) == ("L2", share_of_l2(1650), share_of_l2(1100))
    assert stretch(found["blind"]) == ("L2", share_of_l2(1100), share_of_l2(900))
    assert stretch(found["unseen"]) == ("L2", share_of_l2(900), 1)
    assert found["blind"].saifi == approx(1.2 * 0.75 * (share_of_l2(900) - share_of_l2(1100)), rel=2e-3)


def test_a_backup_that_does_not_reach_only_informs():
    result = gridrel.faults(two_devices(definite(1000, 1), definite(200, 0.2)))
    (problem,) = result.coordination.problems
    assert (problem.kind, problem.is_warning, result.warnings) == ("backup", False, ())
    assert stretch(problem) == ("L2", share_of_l2(1000), 1)


def test_a_ground_element_is_graded_by_itself():
    def ground(pickup_a, seconds):
        return {f"ground_{name}": value for name, value in definite(pickup_a, seconds).items()}

    upper, lower = definite(300, 1) | ground(800, 0.1), definite(200, 0.2) | ground(50, 0.2)
    project = two_devices(upper, lower, ground_fault_share=0.8)
    # 3 V / (2 X1 + X0), with 16 Ω up to A and 30 Ω along L2.
    share = (3 * VOLTS / 800 - 16) / 30
    problem = problems(project)["order"]
    assert problem.fault_kinds == ("line_to_ground",) and stretch(problem) == ("L2", 0, share)
    assert problem.saifi == approx(0.8 * 1.2 * share * 0.75, rel=1e-3)
    assert gridrel.faults(project).warnings[0].field == "ground_time_dial"


@pytest.mark.parametrize(("shots", "factor"), [(1, 1.2), (2, 1.35)])
def test_fuse_saving_ends_where_the_link_melts_first(shots, factor):
    saver = {"kind": "recloser", "saves_fuses": True, "fast_curve": "definite", "fast_time_dial": 0.5}
    temporary = line("L2", "A", "B", 12, temporary_rate_per_km=0.5)
    found = problems(two_devices({**definite(300, 9), **saver, "fast_shots": shots}, FUSE, SQUARE, temporary))
    blows, is_safe = (share_of_l2(1000 / math.sqrt(0.5 * own)) for own in (1, factor))
    assert stretch(found["fuse_blown"]) == ("L2", 0, blows)
    assert stretch(found["saving_margin"]) == ("L2", blows, is_safe)
    # Temporary faults now last for a quarter of the customers, and neither kind blinks the rest.
    expected = 6 * blows * 0.25, -blows * (6 + 1.2 * 0.75)
    assert (found["fuse_blown"].saifi, found["fuse_blown"].maifi) == approx(expected, rel=2e-3)


def test_a_link_on_the_source_side_allows_for_the_heat_of_every_shot():
    project = two_devices(FUSE, {**definite(200, 0.2), "kind": "recloser"}, SQUARE)
    assert stretch(problems(project)["margin"]) == ("L2", 0, share_of_l2(1000 / math.sqrt(1.9 * 0.2)))
    assert not problems(project, settings={"recloser_fuse_factor": 1.2})


def test_a_fuse_clears_within_three_quarters_of_the_next():
    quicker = Curve(id="quicker", points=((200, 20), (1000, 0.8)), clearing_points=((200, 20), (5000, 0.032)))
    project = two_devices(FUSE, {**FUSE, "fuse_link": "quicker"}, SQUARE, quicker)
    assert set(problems(project)) == {"margin"}
    assert not problems(project, settings={"fuse_margin": 0.81})


def test_a_phase_fault_behind_a_delta_star_transformer_shows_in_full_on_one_phase():
    """Line to line, the low side has 87 % of the three-phase current, and one phase of the high side has 100 %."""
    data = {"to_kv": 1.38, "rating_kva": 1000, "x_percent": 5, "vector_group": "Dyn", "failure_rate": 0}
    three_phase_a = VOLTS / (2 + 0.05 * 13.8**2)
    parts = [
        SOURCE,
        Transformer(id="T", from_bus="S", to_bus="A", **data),
        line("L", "A", "B", 1e-4),
        Device(
            id="UP", kind="breaker", branch="T", at_bus="S", **definite(100, 1), instantaneous_a=0.95 * three_phase_a
        ),
        Device(id="LOW", kind="breaker", branch="L", at_bus="A", **definite(500, 0.2)),
        Load(id="P", bus="B", customers=1, peak_kw=10),
    ]
    found = problems(replace(Project.of(parts), settings=Settings(ground_fault_share=0, line_to_line_share=1)))
    assert found["overreach"].greatest_a == approx(10 * three_phase_a * math.sqrt(3) / 2, rel=1e-3)


def test_load_counts_against_a_pickup_a_rating_and_a_transformer():
    heavy = Load(id="PB", bus="B", customers=1, peak_kw=800, peak_kvar=600)
    problem = problems(two_devices(definite(300, 1), {**FUSE, "fuse_link": "50K"}, heavy))["load"]
    assert (problem.device, problem.greatest_a, problem.limit_a) == ("LOW", approx(1e6 / 3 / VOLTS), 50)
    assert not problems(two_devices(definite(300, 1), {**FUSE, "fuse_link": "65K"}, heavy))
    assert problems(two_devices(definite(60, 1), {**FUSE, "fuse_link": "65K"}, heavy))["load"].device == "UP"
    transformer = Transformer(id="T", from_bus="B", to_bus="V", to_kv=0.4, rating_kva=1000, x_percent=4)
    parts = transformer, Load(id="PB", bus="V", customers=1, peak_kw=100)
    assert set(problems(two_devices(definite(300, 1), {**FUSE, "fuse_link": "40K"}, *parts))) == {"transformer"}
    assert not problems(two_devices(definite(300, 2), {**FUSE, "fuse_link": "50K"}, *parts))


def plant(bus):
    """Behind 8 Ω."""
    return Generator(id="G", bus=bus, kind="thermal", unit_kw=1, unit_kva=13.8**2 * 25, xd_subtransient_pu=0.2)


def test_a_plant_blinds_the_relay_above_it():
    project = two_devices(definite(520, 0.5), {"kind": "switch"}, plant("A"), line("L2", "A", "B", 22), reach_margin=1)
    problem = problems(project)["unseen"]
    # The relay has V / (4 + X + 4 X / 8), with X the reactance from A to the fault.
    assert (problem.device, problem.plants) == ("UP", "with")
    assert stretch(problem) == ("L2", (VOLTS / 520 - 4) / 1.5 / 11, 1)


def test_a_plant_trips_its_healthy_feeder_unless_the_relay_is_directional():
    other = line("L3", "S", "C", 1), Device(id="CB", kind="breaker", branch="L3", at_bus="S", **definite(300, 0.9))
    project = two_devices(definite(300, 0.5), definite(200, 0.2), plant("A"), *other)
    problem = problems(project)["sympathetic"]
    # With 10 Ω to the plant and 2 Ω to the source, it sends V / (10 + 6 X) for a fault X beyond the busbar.
    assert (problem.device, problem.other, problem.plants, problem.saifi) == ("UP", "CB", "with", approx(0.1))
    assert (problem.least_a, problem.greatest_a) == approx((VOLTS / 13, VOLTS / 10), rel=1e-4)
    assert not problems(project.with_elements([replace(project.devices["UP"], direction="into_branch")]))


def parallel_lines(direction):
    parts = [SOURCE, Load(id="P", bus="A", customers=10, peak_kw=2000)]
    for id in ("L1", "L2"):
        parts += [
            line(id, "S", "A", 4),
            Device(id=f"{id}S", kind="breaker", branch=id, at_bus="S", **definite(300, 0.6)),
            Device(id=f"{id}A", kind="breaker", branch=id, at_bus="A", **definite(100, 0.2), direction=direction),
        ]
    return replace(Project.of(parts), settings=Settings(**THREE_PHASE_ONLY))


def test_parallel_lines_need_directional_relays_at_their_far_ends():
    result = gridrel.faults(parallel_lines(None))
    assert result.devices["L1A"].load_a == approx(1e6 / 3 / VOLTS)
    assert result.coordination.saifi > 0.5
    assert {(item.device, item.other) for item in result.coordination.problems if item.kind == "order"} >= {
        ("L1A", "L2A"),
        ("L2A", "L1A"),
    }
    assert not problems(parallel_lines("into_branch"))


@pytest.mark.parametrize("options", [{}, {"plants": True}, {"plants": True, "stuck": True}, {"loop": True}], ids=str)
@pytest.mark.parametrize("seed", range(2))
def test_the_cost_is_the_indices_by_curves_less_those_by_position(seed, options):
    project = with_random_settings(seeded_feeder(seed, **options), seed)
    by_position, by_curves = (gridrel.run(project, settings={"tripping": way}).system for way in ("nearest", "curves"))
    coordination = gridrel.faults(project).coordination
    assert abs(coordination.saifi) > 0.01
    assert coordination.saifi == approx(by_curves.saifi - by_position.saifi, abs=2e-4)
    assert coordination.maifi == approx(by_curves.maifi - by_position.maifi, abs=2e-4)


@pytest.mark.parametrize("seed", range(3))
def test_the_stretches_hold_the_points_where_a_search_finds_a_relay_too_close(seed):
    """From the times of single faults, with the rule applied afresh."""
    project = with_random_settings(seeded_feeder(seed), seed)
    project = project.with_elements(
        replace(item, fast_curve=None, saves_fuses=False, fuse_link=item.fuse_link or "40K")
        for item in project.devices.values()
    )
    result, verdicts = gridrel.faults(project), []
    graded = [item for item in result.coordination.problems if item.kind in ("margin", "order", "overreach")]
    for id in project.lines:
        for share in np.linspace(0.03, 0.97, 4):
            is_close = False
            for response in result.at(id, share).faults.values():
                (own, lower), *uppers = ((project.devices[name], item) for name, item in response.devices.items())
                for device, upper in uppers if lower.acting_s is not None else ():
                    if upper.acting_s is None:
                        continue
                    if device.kind == "fuse":
                        is_close |= lower.clearing_s > 0.75 * upper.acting_s
                    else:
                        is_close |= upper.acting_s < 0.3 + (lower.clearing_s if own.kind == "fuse" else lower.acting_s)
            marked = [own for item in graded for own in item.stretches if own.line == id]
            verdicts.append(is_close)
            assert is_close == any(own.from_share <= share <= own.to_share for own in marked), (id, share)
    assert any(verdicts) and not all(verdicts)


def test_a_project_with_no_curves_pays_nothing(monkeypatch):
    monkeypatch.setattr(findings, "tripping_of", None)
    assert gridrel.check(textbook()) == []


def test_a_gap_in_the_data_stops_no_study_by_position():
    project = textbook()
    project = project.with_elements([replace(project.devices["FA"], fuse_link="25K")])
    assert any("cannot be checked" in item.message for item in gridrel.run(project).warnings)


def test_a_study_by_curves_says_what_goes_by_position():
    saver = {**definite(300, 1), "kind": "recloser", "saves_fuses": True}
    assert "no curves, so they act by position: LOW" in " ".join(said(two_devices(saver, {"kind": "fuse"})))
    assert "no fast curve" in " ".join(said(two_devices(saver, {**FUSE, "fuse_link": "25K"})))
    sound = definite(300, 0.5), definite(200, 0.2)
    cause = CommonCause(id="POLE", branches=("L1", "L2"), failure_rate=0.1, repair_h=2)
    assert ["common cause" in text for text in said(two_devices(*sound, cause))] == [True]
    typical = line("L2", "A", "B", 12, x0_ohm_per_km=None)
    assert ["three times" in text for text in said(two_devices(*sound, typical))] == [True]
    delta = Transformer(id="T", from_bus="B", to_bus="V", to_kv=4, vector_group="Dd", failure_rate=0)
    floating = two_devices(*sound, delta, line("L3", "V", "W", 0.1), ground_fault_share=0.5)
    assert any("no path to ground" in text and "L3" in text for text in said(floating))
    assert any("overlap on a closed loop" in text for text in said(parallel_lines("into_branch")))


def test_the_example_is_sound_until_the_plant_comes_and_again_with_its_remedy():
    project = gridrel.load("example:dg-protection")
    assert gridrel.run(project).warnings == gridrel.run(project, alternative="remedy").warnings == ()
    found = problems(project, alternative="plant")
    assert all(found[kind].plants == "with" and found[kind].saifi > 0.02 for kind in ("unseen", "fuse_blown"))
