"""Tripping by curves, against currents and times worked out here in closed form."""

import cmath
import dataclasses
import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

import gridrel
from gridrel import Device, Generator, InputError, Line, Load, Project, Source, Transformer
from gridrel.core.model.element import Key
from gridrel.core.network.network import compile_network
from gridrel.core.protection.race import Race
from gridrel.core.protection.tripping import Tripping, tripping_of
from gridrel.core.studies.faults import FaultStudy
from gridrel.views.faults import case_choices, step_grid
from tests.networks import looped_network, random_network

KV, Z1, Z0 = 13.8, 0.19 + 0.38j, 0.37 + 1.85j
SOURCE_OHM = KV**2 / 250 * cmath.exp(1j * math.atan(10))
PHASE_V = 1000 * KV / math.sqrt(3)
CONDUCTOR = {"r_ohm_per_km": Z1.real, "x_ohm_per_km": Z1.imag, "r0_ohm_per_km": Z0.real, "x0_ohm_per_km": Z0.imag}
CURVES = {"tripping": "curves"}
THREE_PHASE = CURVES | {"ground_fault_share": 0, "line_to_line_share": 0}
GRID = Source(id="G", bus="A", kv=KV, x0_over_x1=1)


def line(ends, km, **values):
    data = {"failure_rate_per_km": 0.1, "repair_h": 4} | CONDUCTOR | values
    return Line(id=ends, from_bus=ends[0], to_bus=ends[1], length_km=km, **data)


def relay(id, branch, pickup_a, time_dial, kind="breaker", **values):
    values = {"at_bus": branch[0], "curve": "iec_vi"} | values
    return Device(id=id, kind=kind, branch=branch, pickup_a=pickup_a, time_dial=time_dial, **values)


def network(*parts, loads):
    return Project.of([GRID, *parts, *(Load(id=bus, bus=bus, customers=1, average_kw=100) for bus in loads)])


def three_phase_a(km):
    return PHASE_V / abs(SOURCE_OHM + km * Z1)


def ground_a(km):
    return 3 * PHASE_V / abs(3 * SOURCE_OHM + km * (2 * Z1 + Z0))


def km_where(current_at, amperes):
    return brentq(lambda km: current_at(km) - amperes, 0, 500)


def figures(project, settings, name="frequency", **options):
    points = gridrel.run(project, settings=settings, **options).load_points
    return {id: getattr(point, name) for id, point in points.items()}


def overreaching(**far_line):
    return network(
        line("AB", 2),
        line("BC", 10, **far_line),
        relay("CB", "AB", 400, 0.4, instantaneous_a=3000),
        relay("R", "BC", 200, 0.15, "recloser"),
        loads="BC",
    )


def test_an_instantaneous_element_takes_the_stretch_that_it_reaches_for_each_kind_of_fault():
    reach_km = [km_where(three_phase_a, 3000), km_where(three_phase_a, 3000 / 0.75**0.5), km_where(ground_a, 3000)]
    beyond_km = np.maximum(np.array(reach_km) - 2, 0) @ [0.05, 0.15, 0.8]
    assert figures(overreaching(), CURVES) == pytest.approx({"B": 0.2 + 0.1 * beyond_km, "C": 1.2}, rel=2e-4)
    assert figures(overreaching(), {})["B"] == pytest.approx(0.2)


def test_each_line_of_a_section_keeps_its_own_share_and_repair_time():
    """Only the near line trips the breaker, and it is repaired before anything can be switched."""
    project = overreaching(repair_h=0.5).with_elements([gridrel.Bus(id="D"), line("CD", 10, repair_h=9)])
    overreach = 0.1 * (km_where(three_phase_a, 3000) - 2)
    assert figures(project, THREE_PHASE, "unavailability_h")["B"] == pytest.approx(0.8 + 0.5 * overreach, rel=2e-4)


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_the_sampled_methods_follow_the_curves(method):
    settings = THREE_PHASE | {"years": 20_000} if method == "sequential" else THREE_PHASE | {"tolerance": 0.02}
    sampled = figures(overreaching(), settings, method=method)
    assert sampled == pytest.approx(figures(overreaching(), THREE_PHASE), rel=0.06)


def test_a_method_that_knows_no_curves_says_so():
    result = gridrel.run(overreaching(), method="cut-sets", settings=THREE_PHASE)
    assert result.load_points["B"].frequency == pytest.approx(0.2)
    assert any(item.code == "ignored-input" and "curves" in item.message for item in result.warnings)


def random_trunk(seed):
    """Relays and links in series, with no thought of coordination. Any of them may fail."""
    rng, parts = random.Random(seed), []
    for ends in ("AB", "BC", "CD", "DE"):
        parts.append(line(ends, rng.uniform(1, 8)))
        values = {"fail_to_operate": rng.choice([0, 0.2])}
        if ends != "AB" and rng.random() < 0.4:
            link = rng.choice(["40K", "65T", "140K", "200T"])
            parts.append(Device(id=f"D{ends}", kind="fuse", branch=ends, at_bus=ends[0], fuse_link=link, **values))
            continue
        if rng.random() < 0.5:
            values |= {"ground_curve": "iec_vi", "ground_pickup_a": rng.uniform(50, 300), "ground_time_dial": 0.5}
        values["instantaneous_a"] = rng.choice([None, rng.uniform(1500, 4000)])
        parts.append(relay(f"D{ends}", ends, rng.uniform(100, 900), rng.uniform(0.05, 0.5), **values))
    return network(*parts, loads="ABCDE")


def acting_and_clearing_s(project, device, phase_a, residual_a):
    if device.kind == "fuse":
        link, current = gridrel.core.protection.curves.fuse_link(project, device.fuse_link), np.array([phase_a])
        melting, clearing = link.melting_s(current)[0], link.clearing_s(current)[0]
        return melting if clearing < math.inf else math.inf, clearing
    elements = (phase_a, device.pickup_a, device.time_dial), (residual_a, device.ground_pickup_a, 0.5)
    times = [dial * 13.5 / (current / pickup - 1) for current, pickup, dial in elements if pickup and current > pickup]
    return (0.0 if phase_a >= (device.instantaneous_a or math.inf) else min(times, default=math.inf),) * 2


def topmost_open(devices, times):
    """Its place among those that work, where -1 is the source."""
    relay_deadline = fuse_deadline = math.inf
    top = None
    for place in sorted(times, key=lambda place: times[place][0]):
        (acting, clearing), is_fuse = times[place], devices[place].kind == "fuse"
        if acting < math.inf and acting <= (fuse_deadline if is_fuse else relay_deadline):
            top = place if top is None else min(top, place)
            relay_deadline = min(relay_deadline, clearing)
            fuse_deadline = min(fuse_deadline, clearing + (0 if is_fuse else 0.05))
    return -1 if top is None else top


@pytest.mark.parametrize("seed", range(8))
def test_random_settings_on_a_trunk_agree_with_trying_every_point(seed):
    project, expected, start_km, points = random_trunk(seed), np.zeros(5), 0, 60
    devices = list(project.devices.values())
    for number, item in enumerate(project.lines.values()):
        for km in start_km + (np.arange(points) + 0.5) / points * item.length_km:
            kinds = (0.05, three_phase_a(km), 0), (0.15, 0.75**0.5 * three_phase_a(km), 0), (0.8, *[ground_a(km)] * 2)
            for share, *currents in kinds:
                times = [acting_and_clearing_s(project, device, *currents) for device in devices[: number + 1]]
                fates = [({}, 1.0)]
                for place, device in enumerate(devices[: number + 1]):
                    fails = device.fail_to_operate
                    working = [(own | {place: times[place]}, chance * (1 - fails)) for own, chance in fates]
                    fates = working + [(own, chance * fails) for own, chance in fates if fails]
                for own, chance in fates:
                    expected[topmost_open(devices, own) + 1 :] += 0.1 * item.length_km / points * share * chance
        start_km += item.length_km
    assert list(figures(project, CURVES).values()) == pytest.approx(expected, abs=0.006)


def with_impedances(project):
    lines = [dataclasses.replace(item, length_km=1, **CONDUCTOR) for item in project.lines.values()]
    buses = [dataclasses.replace(item, kv=KV) for item in project.buses.values()]
    return project.with_elements([*lines, *buses])


@pytest.mark.parametrize("build", [random_network, looped_network])
@pytest.mark.parametrize("seed", range(25))
def test_devices_with_no_curve_act_by_position(build, seed):
    assert tripping_of(compile_network(with_impedances(build(seed)))).sites.timed == []


def test_a_coordinated_feeder_has_the_same_indices_by_curves_as_by_position():
    project = network(
        *(line(ends, 3, temporary_rate_per_km=0.3) for ends in ("AB", "BC", "CD")),
        relay("CB", "AB", 400, 0.6, fail_to_operate=0.1),
        relay("R", "BC", 200, 0.4, "recloser", fail_to_operate=0.1, failure_rate=0.1, repair_h=3),
        Device(id="F", kind="fuse", branch="CD", at_bus="C", fuse_link="25K", fail_to_operate=0.1),
        loads="ABCD",
    )
    assert gridrel.run(project, settings=CURVES).system == gridrel.run(project).system


def saving():
    return network(
        line("AB", 1, failure_rate_per_km=0),
        line("BC", 30, failure_rate_per_km=0.01, temporary_rate_per_km=0.1),
        relay("R", "AB", 150, 2, "recloser", fast_curve="definite", fast_time_dial=0.06),
        Device(id="F", kind="fuse", branch="BC", at_bus="B", fuse_link="65T"),
        loads="BC",
    )


def test_a_fast_curve_saves_the_fuse_only_where_it_is_quicker_than_the_link():
    # The link melts in 0.1 s at 1650 A, and beyond that keeps its I²t. It clears before 0.06 s nearer still.
    melts_km = km_where(three_phase_a, 1650 * (0.1 / 0.06) ** 0.5) - 1
    clears_km = km_where(three_phase_a, 1.1 * 1650 * (0.1 / (0.06 - 0.0133)) ** 0.5) - 1
    assert figures(saving(), THREE_PHASE) == pytest.approx({"B": 0, "C": 0.3 + 0.1 * melts_km}, rel=5e-4)
    assert figures(saving(), THREE_PHASE, "momentary_frequency")["B"] == pytest.approx(0.11 * (30 - clears_km), 5e-4)


def with_machine(project, bus, kva):
    plant = Generator(id="DG", bus=bus, kind="thermal", unit_kw=kva, unit_kva=kva, xd_subtransient_pu=0.15)
    return project.with_elements([plant])


def test_a_machine_blinds_a_relay_and_the_source_is_the_last_resort():
    project = network(line("AB", 5), line("BC", 25), relay("CB", "AB", 500, 0.2), loads="AB")
    grid, machine = SOURCE_OHM + 5 * Z1, 0.15j * KV**2 / 10

    def through_relay_a(km):
        return PHASE_V / abs(grid + km * Z1 * (grid + machine) / machine)

    assert figures(project, THREE_PHASE)["A"] == 0
    unseen_km = 25 - km_where(through_relay_a, 500)
    assert figures(with_machine(project, "B", 10_000), THREE_PHASE)["A"] == pytest.approx(0.1 * unseen_km, rel=2e-3)


@pytest.mark.parametrize("direction, trips", [(None, True), ("into_branch", False)])
def test_a_machine_trips_its_healthy_feeder_unless_the_relay_is_directional(direction, trips):
    project = network(
        line("AB", 1),
        line("AC", 1, failure_rate_per_km=0),
        relay("FAULTED", "AB", 600, 1),
        relay("HEALTHY", "AC", 100, 0.05, direction=direction, switching_h=0.5),
        loads="BC",
    )
    hours = figures(with_machine(project, "C", 5000), THREE_PHASE, "unavailability_h")
    assert hours == pytest.approx({"B": 0.4, "C": 0.05 * trips})


def parallel_lines(direction):
    twin = dataclasses.replace(line("AB", 4, failure_rate_per_km=0), id="AB2")
    heads = [relay(f"H{id}", id, 300, 0.5, at_bus="A") for id in ("AB", "AB2")]
    tails = [relay(f"T{id}", id, 300, 0.1, at_bus="B", direction=direction) for id in ("AB", "AB2")]
    return network(line("AB", 4), twin, *heads, *tails, loads="B")


def test_parallel_lines_keep_their_load_only_with_directional_relays():
    """The far ends carry one current. Near the source it is too small to see until the near breaker has opened."""
    assert figures(parallel_lines("into_branch"), THREE_PHASE)["B"] == 0
    assert figures(parallel_lines(None), THREE_PHASE)["B"] == pytest.approx(0.4)


def test_a_timer_goes_on_at_a_new_pace_once_another_breaker_has_opened():
    network = compile_network(parallel_lines("into_branch")).with_settings(**THREE_PHASE, breaker_opening_s=0)
    tripping, km = tripping_of(network), 3.0
    case = next(tripping.stretches(len(network.graph.buses), False)).case._replace(share=np.array([km / 4]))
    far, near = tripping.trials.operations(case, False)
    total_a = PHASE_V / abs(SOURCE_OHM + Z1 * km * (8 - km) / 8)
    far_s, near_at_first_s = 1.35 / (total_a * km / 8 / 300 - 1), 6.75 / (total_a * (8 - km) / 8 / 300 - 1)
    near_alone_s = 6.75 / (three_phase_a(km) / 300 - 1)
    assert [far.seconds, near.seconds] == pytest.approx([far_s, far_s + (1 - far_s / near_at_first_s) * near_alone_s])


def test_a_ground_fault_with_no_path_to_ground_goes_by_position():
    delta = Transformer(id="T", from_bus="A", to_bus="B", to_kv=4.16, vector_group="Dd")
    project = network(delta, line("BC", 1), relay("CB", "BC", 300, 0.1), loads="BC")
    assert figures(project, CURVES) == pytest.approx({"B": 0, "C": 0.1})


@pytest.mark.parametrize(
    "values, problem",
    [({"curve": "iec_v"}, "does not exist"), ({"pickup_a": None}, "no pickup"), ({"ground_pickup_a": 9}, "no curve")],
)
def test_settings_that_make_no_curve_are_refused(values, problem):
    project = overreaching()
    with pytest.raises(InputError, match=f"Recloser R.*{problem}"):
        gridrel.run(project.with_elements([dataclasses.replace(project.devices["R"], **values)]), settings=CURVES)


def explored(project, branch):
    return FaultStudy(compile_network(project).with_settings(**THREE_PHASE)).explore(Key("lines", branch))


@pytest.mark.parametrize("rate", [0.1, 0])
def test_the_explorer_tells_each_stretch_with_its_times(rate):
    told, reach_km = explored(overreaching(failure_rate_per_km=rate), "BC"), km_where(three_phase_a, 3000) - 2
    assert list(case_choices(told).values()) == ["R trips (74.6 %)", "CB trips (25.4 %)"]
    current_a = three_phase_a(2 + (reach_km + 10) / 2)
    text = step_grid(told, told.stories[0]).rows[0][1]
    assert f"R opens after {0.15 * 13.5 / (current_a / 200 - 1):.3g} s." in text
    assert f"three-phase, {reach_km:.3g} – 10.0 km from B" in text
    assert not told.stories[1].failed_to_trip


def test_the_explorer_tells_the_fast_shot_and_then_the_fuse():
    told = explored(saving(), "BC")
    text = step_grid(told, told.stories[0]).rows[0][1]
    assert text.index("R opens after 0.0600 s, on its fast curve.") < text.index("slow curves") < text.index("Fuse F")


def islanding():
    project = network(
        line("AB", 4),
        line("BC", 1, failure_rate_per_km=0),
        relay("CB", "AB", 400, 0.1),
        Device(id="PCC", kind="breaker", branch="BC", at_bus="B"),
        loads="C",
    )
    return project.with_elements([Generator(id="DG", bus="C", kind="thermal", unit_kw=200)])


def test_a_transient_lasts_until_the_device_really_clears():
    run = gridrel.transient(islanding(), "AB", settings=CURVES | {"transient_s": 1})
    assert run.cleared_by == "CB"
    assert run.separation_s == pytest.approx(1.35 / (three_phase_a(2) / 400 - 1) + 0.05)
    assert gridrel.transient(islanding(), "AB", settings={"transient_s": 1}).separation_s == 0.1


@pytest.mark.parametrize("kind, zero_ohm", [("line_to_line", 0), ("line_to_ground", SOURCE_OHM + 2 * Z0)])
def test_an_unbalanced_fault_leaves_its_positive_sequence_voltage(kind, zero_ohm):
    run, positive_ohm = (
        gridrel.transient(islanding(), "AB", settings={"fault_kind": kind, "transient_s": 1}),
        SOURCE_OHM + 2 * Z1,
    )
    left_pu = abs((positive_ohm + zero_ohm) / (2 * positive_ohm + zero_ohm))
    assert np.interp(0.05, run.time_s, run.lowest_voltage_pu) == pytest.approx(left_pu, abs=0.01)


def test_sister_fuses_that_miss_their_far_ends_each_pass_those_faults_up():
    fuses = [Device(id=id, kind="fuse", branch=id, at_bus="B", fuse_link="200K") for id in ("BC", "BD")]
    lines = line("AB", 1, failure_rate_per_km=0), line("BC", 40), line("BD", 50)
    project = network(*lines, relay("CB", "AB", 200, 1000), *fuses, loads="BCD")
    # The link is counted on from 1.1 times its least melting current, and is then far quicker than this relay.
    seen_km = km_where(three_phase_a, 1.1 * 480) - 1
    missed = 0.1 * (90 - 2 * seen_km)
    own = missed + 0.1 * seen_km
    assert figures(project, THREE_PHASE) == pytest.approx({"B": missed, "C": own, "D": own}, rel=5e-4)


def test_every_fault_on_and_beyond_a_single_phase_is_a_ground_fault():
    project = overreaching()
    project = project.with_elements([dataclasses.replace(project.lines["AB"], phases=1, length_km=1)])
    assert figures(project, THREE_PHASE)["B"] == pytest.approx(0.1 * km_where(ground_a, 3000), rel=2e-4)
    at_end = gridrel.faults(project).buses["C"]
    assert (at_end.three_phase_ka, at_end.line_to_ground_ka) == (None, pytest.approx(ground_a(11) / 1000))


def test_a_resistive_fault_in_a_transient_is_cleared_more_slowly():
    project = islanding().without([("generators", "DG")])
    project = project.with_elements([Generator(id="B", bus="C", kind="battery", unit_kw=1)])
    run = gridrel.transient(project, "AB", settings=CURVES | {"transient_s": 1, "fault_ohm": 5})
    current_a = PHASE_V / abs(SOURCE_OHM + 2 * Z1 + 5)
    assert run.separation_s == pytest.approx(1.35 / (current_a / 400 - 1) + 0.05, rel=1e-3)


def test_a_blind_relay_does_not_rescue_an_island():
    project = islanding().with_elements([relay("CB", "AB", 9000, 0.1)])
    settings = CURVES | {"transient_s": 1, "islanding": "dynamic"}
    run = gridrel.transient(project, "AB", settings=settings)
    assert (run.survival, run.reason) == ("none", "unseen_fault")
    assert figures(project, settings)["C"] == pytest.approx(0.4)


@pytest.mark.parametrize("upper_shots, blinks", [(1, 0), (2, 0.4)])
def test_a_recloser_with_more_fast_shots_than_the_one_below_trips_on_them(upper_shots, blinks):
    fast = {"kind": "recloser", "fast_curve": "definite"}
    project = network(
        line("AB", 1, failure_rate_per_km=0),
        line("BC", 4),
        relay("U", "AB", 300, 1, fast_time_dial=0.1, fast_shots=upper_shots, **fast),
        relay("R", "BC", 300, 0.4, fast_time_dial=0.03, fast_shots=1, **fast),
        loads="BC",
    )
    assert figures(project, CURVES, "momentary_frequency")["B"] == pytest.approx(blinks)
    assert figures(project, CURVES) == pytest.approx({"B": 0, "C": 0.4})


def test_a_single_phase_carries_three_times_the_current_of_its_load():
    project = overreaching(phases=1)
    assert gridrel.faults(project).devices["R"].load_a == pytest.approx(100_000 / PHASE_V)


def test_a_plant_with_no_rating_is_named():
    project = overreaching().with_elements([Generator(id="DG", bus="C", kind="thermal")])
    assert any("no rating feed no fault: DG" in item.message for item in gridrel.faults(project).warnings)


def test_a_question_put_in_the_middle_of_another_changes_neither_answer(monkeypatch):
    """The fault explorer and the live study share one network's tripping, each on its own thread."""
    network = compile_network(random_trunk(3)).with_settings(**CURVES)
    near, far = network.graph.node_count - 2, network.graph.node_count - 1

    def outcomes(tripping, line):
        return [(item.start, item.outcome) for item in tripping.stretches(line, False)]

    alone = [outcomes(Tripping(network), line) for line in (near, far)]
    shared, begin, meanwhile = Tripping(network), Race.begin, []

    def begin_and_give_way(race, field):
        begin(race, field)
        monkeypatch.undo()
        meanwhile.append(outcomes(shared, near))

    monkeypatch.setattr(Race, "begin", begin_and_give_way)
    interrupted = outcomes(shared, far)
    assert [*meanwhile, interrupted] == alone
