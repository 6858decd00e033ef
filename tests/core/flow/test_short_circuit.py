"""Fault currents against OpenDSS, which solves the same networks phase by phase."""

import dataclasses
import math
import random

import numpy as np
import opendssdirect
import pytest

from gridrel import Bus, Converter, Device, Generator, InputError, Line, Project, Source, Transformer
from gridrel.core.flow.short_circuit.currents import (
    FAULT_KINDS,
    LINE_TO_GROUND,
    THREE_PHASE,
    Points,
    kind_shares,
    short_circuits,
)
from gridrel.core.network.network import compile_network

FAULT_OHM = 2.0
CONDUCTOR = {"r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4, "r0_ohm_per_km": 0.5, "x0_ohm_per_km": 1.6}


def random_grid(seed):
    """A substation, a feeder with loops and a second source, transformers of every group, and machines."""
    rng = random.Random(seed)

    def source(id, bus, kv):
        ratios = {
            "x_over_r": rng.uniform(3, 12),
            "x0_over_x1": rng.uniform(0.7, 3),
            "r0_over_x0": rng.uniform(0.1, 0.4),
        }
        return Source(id=id, bus=bus, kv=kv, fault_mva=rng.uniform(80, 900), **ratios)

    def line(id, *ends):
        values = {name: value * rng.uniform(0.4, 2) for name, value in CONDUCTOR.items()}
        first, second = rng.sample(ends, 2)
        return Line(id=id, from_bus=first, to_bus=second, length_km=rng.uniform(0.2, 4), **values)

    def transformer(id, high, low, group):
        first, second = rng.sample([high, low], 2)
        values = {
            "rating_kva": rng.uniform(2000, 9000),
            "r_percent": rng.uniform(0.4, 1),
            "x_percent": rng.uniform(4, 9),
        }
        return Transformer(id=id, from_bus=first, to_bus=second, vector_group=group, **values)

    feeding = rng.choice(["Dyn", "YNyn"])
    parts = [source("grid", "hv", 69), Bus(id="b0", kv=13.8), transformer("t", "hv", "b0", feeding)]
    parts += [transformer("spare", "hv", "b0", feeding)] * (seed % 3 == 0)
    parts += [line(f"l{n}", f"b{rng.randrange(max(n - 3, 0), n)}", f"b{n}") for n in range(1, 7)]
    parts += [line(f"loop{n}", *(f"b{bus}" for bus in rng.sample(range(7), 2))) for n in range(seed % 3)]
    parts += [source("second", "b6", 13.8)] * (feeding == "YNyn" and seed % 2)
    for n, group in enumerate(["Dyn", "YNd", rng.choice(["YNyn", "Dd", "Yyn", "Yd"])]):
        parts += [Bus(id=f"v{n}", kv=4.16), transformer(f"t{n}", f"b{rng.randrange(7)}", f"v{n}", group)]
        parts.append(line(f"lv{n}", f"v{n}", f"w{n}"))
        if n == 1 or (n == 0 and seed % 2):
            rating = {"unit_kw": 900, "unit_kva": rng.uniform(1000, 2000), "xd_subtransient_pu": rng.uniform(0.1, 0.2)}
            parts.append(Generator(id=f"g{n}", bus=f"w{n}", kind="thermal", units=2, **rating))
    project = Project.of(parts)
    return dataclasses.replace(project, settings=dataclasses.replace(project.settings, fault_resistance_ohm=FAULT_OHM))


def script(project, kv, cut_line, share):
    """With one line cut in two, at the bus `cut`. A machine is an ungrounded source."""
    angle = dict.fromkeys(kv, 0)
    if project.transformers["t"].vector_group == "Dyn":
        angle |= {bus: -30 for bus in kv if bus != "hv"}
    for n in range(2):
        angle[f"w{n}"] -= 30
    yield "clear"
    for item in project.sources.values():
        x1 = kv[item.bus] ** 2 / item.fault_mva * math.sin(math.atan(item.x_over_r))
        x0 = x1 * item.x0_over_x1
        what = "circuit" if item.id == "grid" else "vsource"
        yield f"new {what}.{item.id} bus1={item.bus} basekv={kv[item.bus]} z1=[{x1 / item.x_over_r},{x1}]"
        yield f"~ z0=[{x0 * item.r0_over_x0},{x0}] angle={angle[item.bus]}"
    for item in project.generators.values():
        x = item.xd_subtransient_pu * kv[item.bus] ** 2 * 1000 / (item.units * item.unit_kva)
        yield f"new vsource.{item.id} bus1={item.bus} basekv={kv[item.bus]} angle={angle[item.bus]}"
        yield f"~ z1=[0,{x}] z0=[1e7,0]"
    for item in project.lines.values():
        pieces = [(item.id, item.from_bus, item.to_bus, 1)]
        if item.id == cut_line:
            pieces = [(item.id, item.from_bus, "cut", share), ("rest", "cut", item.to_bus, 1 - share)]
        for name, first, second, part in pieces:
            yield f"new line.{name} bus1={first} bus2={second} length={part * item.length_km} c1=0 c0=0"
            yield f"~ r1={item.r_ohm_per_km} x1={item.x_ohm_per_km} r0={item.r0_ohm_per_km} x0={item.x0_ohm_per_km}"
    for item in project.transformers.values():
        high, low = sorted([item.from_bus, item.to_bus], key=kv.get, reverse=True)
        windings = item.vector_group.rstrip("dyn"), item.vector_group.lstrip("DYN").upper()
        buses = [f"{bus}.1.2.3.{4 if kind == 'Y' else 0}" for bus, kind in zip((high, low), windings, strict=True)]
        kinds = ["delta" if kind == "D" else "wye" for kind in windings]
        yield f"new transformer.{item.id} buses=[{' '.join(buses)}] conns=[{' '.join(kinds)}]"
        yield f"~ kvs=[{kv[high]} {kv[low]}]"
        yield f"~ kvas=[{item.rating_kva} {item.rating_kva}] %loadloss={item.r_percent} xhl={item.x_percent} ppm=0.01"


def by_opendss(dss, project, kv, cut_line, share, bus, kind):
    """The fault's current, and the greatest phase and residual currents at every branch end."""
    fault = {
        "three_phase": f"phases=3 bus1={bus} r=1e-7",
        "line_to_line": f"phases=1 bus1={bus}.2 bus2={bus}.3 r=1e-7",
        "line_to_ground": f"phases=1 bus1={bus}.1 r={FAULT_OHM}",
    }[kind]
    dss.Text.Commands([*script(project, kv, cut_line, share), f"new fault.f {fault}", "solve mode=direct"])

    def terminals(name):
        dss.Circuit.SetActiveElement(name)
        currents = np.array(dss.CktElement.Currents()).view(complex).reshape(2, -1)[:, :3]
        return {bus.split(".")[0]: row for bus, row in zip(dss.CktElement.BusNames(), currents, strict=True)}

    ends = []
    for item in [*project.lines.values(), *project.transformers.values()]:
        found = terminals(f"{item.noun}.{item.id}") | (terminals("line.rest") if item.id == cut_line else {})
        ends += [(abs(found[end]).max(), abs(found[end].sum())) for end in (item.from_bus, item.to_bus)]
    return abs(terminals("fault.f")[bus]).max(), np.array(ends)


@pytest.mark.parametrize("seed", range(12))
def test_random_networks_agree_with_opendss_at_the_fault_and_in_every_device(seed):
    project, dss = random_grid(seed), opendssdirect.dss.NewContext()
    network = compile_network(project)
    circuits, graph = short_circuits(network), network.graph
    kv = dict(zip(graph.bus_index, circuits.data.bus_kv.tolist(), strict=True))
    cut_line, share = random.Random(seed).choice([id for id in project.lines if "v" not in id][-3:]), 0.3
    nodes = {**graph.bus_index, "cut": len(graph.buses) + graph.branch_index[cut_line]}
    every_end = np.arange(len(graph.end_bus))
    for bus, node in nodes.items():
        for number, kind in enumerate(FAULT_KINDS):
            expected, at_ends = by_opendss(dss, project, kv, cut_line if bus == "cut" else None, share, bus, kind)
            faults = circuits.faults(Points.at_nodes(np.array([node]), share), number)
            through = faults.through(0 * every_end, every_end)
            assert faults.current_a[0] == pytest.approx(expected, rel=1e-3, abs=0.02), (bus, kind)
            assert np.stack(through[:2], axis=1) == pytest.approx(at_ends, rel=1e-3, abs=0.02), (bus, kind)


def feeder(*more, **line_values):
    source = Source(id="G", bus="A", kv=13.8, fault_mva=100, x0_over_x1=1)
    lines = [
        Line(id=f"L{to}", from_bus=start, to_bus=to, length_km=2, **(CONDUCTOR | line_values))
        for start, to in ("AB", "BC")
    ]
    return compile_network(Project.of([source, *lines, *more]))


def level_a(network, bus, kind=THREE_PHASE, with_plants=True):
    point = Points.at_nodes(np.array([network.graph.bus_index[bus]]))
    return short_circuits(network, with_plants).faults(point, kind).current_a[0]


def test_an_inverter_adds_its_limit_to_a_fault_at_its_own_bus():
    network = feeder(Generator(id="PV", bus="C", kind="solar", unit_kw=2000, unit_kva=2000, current_limit_pu=1.2))
    limit_a = 1.2 * 2000 / math.sqrt(3) / 13.8
    assert level_a(network, "C") - level_a(network, "C", with_plants=False) == pytest.approx(limit_a)
    faults = short_circuits(network).faults(Points.at_nodes(np.array([0])), THREE_PHASE)
    backwards = faults.through(np.zeros(2, int), np.array([2, 3]))
    assert backwards.phase_a == pytest.approx([limit_a, limit_a])
    assert backwards.phase_into_branch.tolist() == [False, True]


def test_missing_zero_sequence_data_takes_the_typical_ratio_and_says_so():
    lacking, tripled = feeder(r0_ohm_per_km=None, x0_ohm_per_km=None), feeder(r0_ohm_per_km=0.9, x0_ohm_per_km=1.2)
    assert level_a(lacking, "C", LINE_TO_GROUND) == pytest.approx(level_a(tripled, "C", LINE_TO_GROUND))
    (finding,) = short_circuits(lacking).data.warnings
    assert (finding.code, finding.related) == ("assumed-data", (("lines", "LB"), ("lines", "LC")))
    assert not short_circuits(tripled).data.warnings


def test_branches_with_no_impedance_change_nothing_even_in_parallel():
    jumpers = [Line(id=f"J{n}", from_bus="C", to_bus="D", length_km=0) for n in range(2)]
    assert level_a(feeder(*jumpers), "D", LINE_TO_GROUND) == pytest.approx(level_a(feeder(), "C", LINE_TO_GROUND))


def test_what_nothing_feeds_has_no_fault_level():
    network = feeder(
        Converter(id="K", from_bus="C", to_bus="DC", to_kv=1),
        Line(id="TIE", from_bus="C", to_bus="DEAD"),
        Device(id="NO", kind="switch", branch="TIE", at_bus="C", normally_open=True),
    )
    assert np.isnan([level_a(network, "DC"), level_a(network, "DEAD")]).all()
    assert level_a(network, "C") == pytest.approx(level_a(feeder(), "C"))


def test_shares_of_faults_beyond_the_whole_are_refused():
    with pytest.raises(InputError, match="more than 1"):
        kind_shares(feeder().with_settings(ground_fault_share=0.9).project.settings)


def test_a_transformer_with_no_voltage_on_its_supply_side_is_refused():
    step_down = Transformer(id="T", from_bus="A", to_bus="B", to_kv=13.8)
    network = compile_network(Project.of([Source(id="G", bus="A"), step_down]))
    with pytest.raises(InputError, match="Bus A has no nominal voltage"):
        short_circuits(network)


def test_a_device_added_where_the_voltage_is_unknown_is_refused_although_the_circuit_is_the_same():
    step_down = Transformer(id="T", from_bus="A", to_bus="B", rating_kva=75, x_percent=4)
    project = Project.of([Source(id="G", bus="A", kv=13.8), step_down])
    short_circuits(compile_network(project))
    guarded = project.with_elements([Device(id="CB", kind="breaker", branch="T", at_bus="B")])
    with pytest.raises(InputError, match="Bus B has no nominal voltage"):
        short_circuits(compile_network(guarded))
