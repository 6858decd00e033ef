import dataclasses
import itertools
import json

import numpy as np
import pytest

import gridrel
from gridrel import Bus, Device, InputError, Line, Load, Project, Source
from tests.networks import random_mesh, random_network, textbook


def figures(result, index):
    return [getattr(point, index) for point in result.load_points.values()]


def test_codi_reproduces_oliveira():
    result = gridrel.run(gridrel.load("example:oliveira-trunk"), method="codi")
    assert figures(result, "frequency") == pytest.approx([0.459] * 3, abs=5e-4)
    assert figures(result, "unavailability_h") == pytest.approx([5.88, 6.11, 6.33], abs=6e-3)


def test_codi_trusts_protection_and_ties():
    point = gridrel.run(textbook(fuse_fails=0.5, tie_fails=0.5), method="codi", settings={"locating_h": 2}).load_points[
        "B"
    ]
    assert (point.frequency, point.unavailability_h) == pytest.approx((1.4, 0.7 * 2 + 0.1 * 6 + 0.6 * 4))


@pytest.mark.parametrize(("q", "frequency", "hours"), [(1.0, 0.4734, 6.16), (0.005, 0.2111, 5.69)])
def test_koval_billinton_reproduces_oliveira(q, frequency, hours):
    result = gridrel.run(
        gridrel.load("example:oliveira-feeder"), method="koval-billinton", settings={"zone_fail_to_clear": q}
    )
    point = result.load_points["C1"]
    assert (point.frequency, point.unavailability_h) == (
        pytest.approx(frequency, abs=1e-4),
        pytest.approx(hours, abs=5e-3),
    )


def test_the_arrays_are_those_of_quadros_4_4_and_4_6():
    q, isolate, close = 0.3, 31 / 60, 21 / 60
    result = gridrel.run(
        gridrel.load("example:oliveira-feeder"), method="koval-billinton", settings={"zone_fail_to_clear": q}
    )
    arrays = result.zones("C2")
    assert [zone.name for zone in arrays.zones] == ["1.1", "2.1", "2.2", "3.1", "3.2", "4.1"]
    # Tabela 4.3.
    rates, repairs = np.array([(zone.failure_rate, zone.repair_h) for zone in arrays.zones]).T
    assert rates == pytest.approx([0.20467, 0.13067, 0.00082, 0.13057, 0.00082, 0.00082])
    assert repairs * 60 == pytest.approx([1628.53, 104.32, 111.22, 104.31, 111.22, 111.22], abs=0.01)
    assert arrays.recognition[0] == pytest.approx([1, q, q, q**2, q**2, q**3])
    assert arrays.recognition[3] == pytest.approx([1, 1, q, 1, q, q])
    first, later = q * isolate + close + isolate, isolate + close
    row_31 = [repairs[0] + q * isolate + close, q * first + repairs[1] + close, q * first]
    row_31 += [
        q * q * first + q * later + repairs[3] + close,
        q * q * first + q * later,
        q**3 * first + q * q * later + q * later,
    ]
    assert arrays.downtime_h[3] == pytest.approx(row_31)
    assert result.load_points["C2"].unavailability_h == pytest.approx(0.06 + rates @ arrays.downtime_h[4])


@pytest.mark.parametrize("seed", range(15))
def test_koval_billinton_interrupts_as_often_as_the_outage_rules(seed):
    project = random_network(seed)
    devices = (dataclasses.replace(item, failure_rate=0) for item in project.devices.values())
    project, settings = project.with_elements(devices), {"momentary_limit_min": 0}
    project = project.with_elements(
        dataclasses.replace(item, kind="switch") for item in project.devices.values() if item.kind == "sectionalizer"
    )
    project = project.with_elements(dataclasses.replace(item, saves_fuses=False) for item in project.devices.values())
    zones, rules = (
        gridrel.run(project, method=method, settings=settings) for method in ("koval-billinton", "analytic")
    )
    assert figures(zones, "frequency") == pytest.approx(figures(rules, "frequency"))


def test_cut_sets_reproduce_oliveira():
    result = gridrel.run(gridrel.load("example:oliveira-feeder"), method="cut-sets")
    cuts = result.cuts("C1")
    for mode, count, frequency, hours in (("passive", 8, 0.21039, 5.6161), ("active", 6, 0.26134, 0.4672)):
        own = [cut for cut in cuts if cut.mode == mode]
        assert len(own) == count
        assert sum(cut.frequency for cut in own) == pytest.approx(frequency, abs=1e-5)
        assert sum(cut.unavailability_h for cut in own) == pytest.approx(hours, abs=5e-4)
    assert [cut.mode for cut in cuts].count("stuck_device") == 8
    assert sum(cut.unavailability_h for cut in cuts) == pytest.approx(result.load_points["C1"].unavailability_h)
    assert result.any_load.frequency == pytest.approx(0.4734, abs=1e-4)


def supplied(project, out):
    lit = {source.bus for source in project.sources.values()} - out
    for _ in project.buses:
        for line in (line for line in project.lines.values() if line.id not in out):
            if not {line.from_bus, line.to_bus} & out and {line.from_bus, line.to_bus} & lit:
                lit |= {line.from_bus, line.to_bus}
    return lit


@pytest.mark.parametrize("seed", range(30))
def test_the_cuts_of_a_mesh_equal_a_brute_force_search(seed):
    project = random_mesh(seed, extra=1 + seed % 5)
    failing = {item.id: item for item in (*project.lines.values(), *project.buses.values()) if item.failure_rate}
    result, buses = gridrel.run(project, method="cut-sets"), {load.bus for load in project.loads.values()}

    def minimal_cuts(needed):
        singles = {id for id in failing if not needed <= supplied(project, {id})}
        pairs = [
            pair
            for pair in itertools.combinations(sorted(failing.keys() - singles), 2)
            if not needed <= supplied(project, set(pair))
        ]
        rate = sum(failing[id].failure_rate for id in singles)
        for first, second in (map(failing.get, order) for pair in pairs for order in (pair, pair[::-1])):
            rate += (
                first.failure_rate * (second.failure_rate * second.repair_h + (second.maintenance_rate or 0) * 8) / 8760
            )
        return {(id,) for id in singles} | set(pairs), rate

    for load in project.loads.values():
        cuts, rate = minimal_cuts({load.bus})
        assert {tuple(sorted(id for _, id in cut.components)) for cut in result.cuts(load.id)} == cuts
        assert result.load_points[load.id].frequency == pytest.approx(rate, rel=1e-10)
        assert sum(cut.unavailability_h for cut in result.cuts(load.id)) == pytest.approx(
            result.load_points[load.id].unavailability_h
        )
    assert result.any_load.frequency == pytest.approx(minimal_cuts(buses)[1], rel=1e-10)


@pytest.mark.parametrize("seed", range(30))
def test_on_a_radial_network_cut_sets_are_the_outage_rules(seed):
    """With at most one device that can be stuck, and no tie quick enough to make a standby."""
    project = random_network(seed, most_uncertain=1)
    slowed = (dataclasses.replace(item, switching_h=max(item.switching_h, 0.25)) for item in project.devices.values())
    project = project.with_elements(
        dataclasses.replace(item, kind=item.kind.replace("sectionalizer", "switch")) for item in slowed
    )
    cuts, rules = (gridrel.run(project, method=method) for method in ("cut-sets", "analytic"))
    assert figures(cuts, "frequency") == pytest.approx(figures(rules, "frequency"), rel=1e-9)
    # A stuck device is not counted again for a load that the fault interrupts anyway.
    exact = not any(item.fail_to_operate and not item.normally_open for item in project.devices.values())
    assert figures(cuts, "unavailability_h") == pytest.approx(
        figures(rules, "unavailability_h"), rel=1e-9 if exact else 0.1
    )


def two_lines(scale=1.0, far_kind="breaker", **first):
    parts = [Source(id="GRID", bus="S"), Load(id="P", bus="T", customers=1, average_kw=1)]
    parts += [Line(id="A", from_bus="S", to_bus="T", failure_rate=50 * scale, repair_h=10, **first)]
    parts += [Line(id="B", from_bus="S", to_bus="T", failure_rate=30 * scale, repair_h=6)]
    parts += [
        Device(id=f"{id}{bus}", kind="breaker" if bus == "S" else far_kind, branch=id, at_bus=bus, switching_h=0.5)
        for id in "AB"
        for bus in "ST"
    ]
    return Project.of(parts)


def markov_parallel(scale):
    """A fails, B fails or A is maintained; maintenance starts only with both in service."""
    a, b, planned, repair_a, repair_b, finish = 50 * scale, 30 * scale, 20 * scale, 876, 1460, 1095
    states = ["up", "A", "B", "AB", "M", "MB"]
    moves = {("up", "A"): a, ("up", "B"): b, ("A", "AB"): b, ("B", "AB"): a, ("up", "M"): planned, ("M", "MB"): b}
    moves |= {("A", "up"): repair_a, ("AB", "B"): repair_a, ("B", "up"): repair_b, ("AB", "A"): repair_b}
    moves |= {("M", "up"): finish, ("MB", "B"): finish, ("MB", "M"): repair_b}
    rates = np.array([[moves.get((old, new), 0) for new in states] for old in states], float)
    balance = np.vstack([(rates - np.diag(rates.sum(axis=1))).T[1:], np.ones(6)])
    chance = np.linalg.solve(balance, np.eye(6)[-1])[[3, 5]]
    return np.array([chance @ rates[[3, 5]].sum(axis=1), 8760 * chance.sum()])


def test_the_parallel_formulas_are_right_to_second_order():
    errors = []
    for scale in (0.1, 0.01, 0.001):
        point = gridrel.run(
            two_lines(scale, maintenance_rate=20 * scale, maintenance_h=8), method="cut-sets"
        ).load_points["P"]
        errors.append(abs([point.frequency, point.unavailability_h] / markov_parallel(scale) - 1).max())
    assert errors[-1] < 1e-4
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx([10, 10], rel=0.02)


def test_active_failures_isolation_times_and_stuck_breakers():
    def modes(project):
        return {
            (cut.mode, *(id for _, id in cut.components)): (cut.frequency, cut.mean_duration_h)
            for cut in gridrel.run(project, method="cut-sets").cuts("P")
        }

    assert modes(two_lines(0.01, "switch"))["active", "A"] == (0.5, 0.5)
    assert modes(two_lines(0.01, "switch", isolation_h=2, active_failure_rate=0.2))["active", "A"] == (0.2, 2)
    project = two_lines(0.01, isolation_h=2)
    stuck = dataclasses.replace(project.devices["AT"], fail_to_operate=0.01, repair_h=6)
    assert modes(project.with_elements([stuck]))["stuck_device", "A", "AT"] == pytest.approx((0.005, 2 * 6 / 8))
    with pytest.raises(InputError, match="more active failures"):
        gridrel.run(two_lines(0.01, active_failure_rate=1), method="cut-sets")


def test_an_active_failure_during_another_outage():
    """The spur's fault takes line A out with it until its switch opens."""
    spur = [Bus(id="M"), Line(id="A", from_bus="S", to_bus="M"), Line(id="A2", from_bus="M", to_bus="T")]
    spur += [
        Device(id="AT", kind="breaker", branch="A2", at_bus="T", switching_h=0.5),
        Device(id="SW", kind="switch", branch="X", at_bus="M", switching_h=2),
    ]
    project = two_lines(0.01).with_elements([*spur, Line(id="X", from_bus="M", to_bus="E", failure_rate=1, repair_h=9)])
    (cut,) = gridrel.run(project, method="cut-sets").cuts("P")
    assert (cut.mode, cut.frequency, cut.mean_duration_h) == (
        "active_pair",
        pytest.approx(0.3 * (2 + 6) / 8760),
        pytest.approx(1.5),
    )


@pytest.mark.parametrize("switching_h", [0.001, 0.5])
def test_a_tie_relieves_cuts_or_makes_a_standby(switching_h):
    project = two_lines(0.01)
    tie = dataclasses.replace(project.devices["BT"], normally_open=True, switching_h=switching_h)
    opener = dataclasses.replace(project.devices["AT"], switching_h=switching_h)
    point = gridrel.run(project.with_elements([tie, opener]), method="cut-sets").load_points["P"]
    both = gridrel.equivalent("parallel", [(0.5, 10), (0.3, 6)])
    assert (point.frequency, point.mean_duration_h) == pytest.approx(tuple(both) if switching_h < 0.05 else (0.5, 0.5))
    third = [
        Line(id="C", from_bus="S", to_bus="T"),
        Device(id="NO", kind="switch", branch="C", at_bus="T", normally_open=True, switching_h=2),
    ]
    (cut,) = gridrel.run(project.with_elements(third), method="cut-sets").cuts("P")
    assert (cut.mode, cut.frequency, cut.mean_duration_h) == (
        "switched_pair",
        pytest.approx(both.failure_rate),
        pytest.approx(2),
    )


def test_the_default_study_agrees_with_cut_sets_on_a_closed_tie(rbts2):
    tie = next(item for item in rbts2.devices.values() if item.normally_open)
    looped = rbts2.with_elements([dataclasses.replace(tie, normally_open=False)])
    mixed, cuts, radial = gridrel.run(looped), gridrel.run(looped, method="cut-sets"), gridrel.run(rbts2)
    assert mixed.cuts("LP3") == cuts.cuts("LP3")
    assert figures(mixed, "unavailability_h") == pytest.approx(figures(cuts, "unavailability_h"), rel=1e-3)
    assert 0 < np.isclose(figures(mixed, "frequency"), figures(radial, "frequency")).sum() < 22
    for load, point in mixed.load_points.items():
        assert sum(part.unavailability_h for part in mixed.contributions(load=load)) == pytest.approx(
            point.unavailability_h
        )
    with pytest.raises(InputError, match="closed loop"):
        gridrel.run(looped, method="koval-billinton")


def test_the_supply_schemes_come_in_the_expected_order():
    results = gridrel.compare(gridrel.load("example:supply-schemes"), method="cut-sets").results
    hours = [result.system.saidi_h for result in results.values()]
    assert hours == sorted(set(hours), reverse=True)


def test_equivalents(command):
    assert gridrel.equivalent("series", [(1, 2), (3, 6)]) == (4, 5)
    assert gridrel.equivalent("parallel", [(0.5, 10), (0.3, 6)]) == pytest.approx((0.15 * 16 / 8760, 3.75))
    assert gridrel.equivalent("automatic-standby", [(0.5, 10), (0.3, 6)]) == pytest.approx((1.5 / 8760, 6))
    found = json.loads(command("equivalent", "manual-standby", 0.5, 10, 0.3, 6, "--switching-h", 2, "--json")[1])
    assert (found["failure_rate"], found["unavailability_h"]) == pytest.approx((0.5 + 1.5 / 8760, 1 + 9 / 8760))
    assert command("equivalent", "automatic-standby", 1, 2)[0] == 1


def test_the_commands_and_the_report(command, qapp, tmp_path):
    words = ["run", "example:oliveira-feeder", "--load", "C1", "--method"]
    assert json.loads(command(*words, "cut-sets", "--json")[1])["cuts"][0]["components"] == [["devices", "CB"]]
    assert "Downtime" in command(*words, "koval-billinton")[1]
    assert len(json.loads(command("methods", "example:oliveira-feeder", "--years", 100, "--json")[1])["methods"]) == 6
    project = gridrel.load("example:oliveira-feeder")
    gridrel.write_report(
        project, tmp_path / "report.html", sections=["cuts", "zones", "methods"], settings={"years": 100}
    )
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("Failure modes of", "Recognition and isolation", "What each method assumes"))
    for method in ("codi", "koval-billinton", "cut-sets"):
        gridrel.write_report(project, tmp_path / "report.xlsx", method=method)
