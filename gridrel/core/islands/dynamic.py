"""Judging an island by simulating its first minute."""

import hashlib
import os
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.chain import actions_of, chain_of, reason_of
from gridrel.core.dynamics.checks import machines_on_dc
from gridrel.core.dynamics.integrator import LIMITED_STEP_S, integrate
from gridrel.core.dynamics.sags import Paths, groups_of, paths_of, share_runs
from gridrel.core.dynamics.scenario import Operation, Scenario, Wiring, fault_node, island_scenario, nodes_in, wiring_of
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.trace import PlantTrace, Transient
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS
from gridrel.core.flow.sources import default_levels_feeding
from gridrel.core.islands.outcomes import SURVIVAL, Island, Outcomes, shed_percent, survival_of
from gridrel.core.jit import thread_pool
from gridrel.core.progress import Progress
from gridrel.core.protection.accounts import Clearing, clearing_of
from gridrel.core.protection.tripping import tripping_of

_SAMPLE_S = 0.02
# DC moves in milliseconds, so its trace takes every step until this long after the separation.
_CLOSE_UP_S = 0.2
_MOST_REMEMBERED = 200_000
# Beside the number of the device that clears a fault.
_UNSEEN = -2


class Verdict(NamedTuple):
    shed: tuple[float, ...]
    reason: str
    units_tripped: int


# By a digest of all that a run reads. Most edits, and most alternatives, leave most runs as they were.
_verdicts: dict[bytes, Verdict] = {}


def _operation(island: Island, state: int) -> Operation:
    """The island's own plants in this state; any others at their mean output."""
    plants, states = island.injections.plants, island.states
    level = island.levels.each[states.level[state]]
    units_up, output_kw = plants.units.copy(), plants.mean_kw * level.plant_share
    available_kw = np.maximum(plants.rated_kw * level.plant_share, abs(output_kw))
    units_up[states.members], available_kw[states.members] = states.units_up[state], states.available_kw[state]
    output_kw[states.members] = states.output_kw[state]
    return Operation(level.load_kw, units_up * (available_kw > 0), available_kw, output_kw)


def _verdict(system: System) -> Verdict:
    run, loads = system.run[0], system.loads[system.loads["in_island"] != 0]
    survives = run["ending"] in (codes.LASTED, codes.SETTLED)
    shed = loads["blocks_shed"] / run["blocks"] if survives else np.ones(len(loads))
    return Verdict(tuple(shed.tolist()), reason_of(system), int(system.plants["tripped"].sum()))


def _lost(island: Island, reason: str) -> Verdict:
    """With no run to tell by."""
    return Verdict((1.0,) * len(island.loads), reason, 0)


def _judge_state(island: Island, scenario: Scenario, state: int) -> Verdict:
    system = scenario.system(_operation(island, state))
    if system is None:
        return _lost(island, "no_power_flow")
    system.run["stop_when_settled"] = True
    arrays = (system.run, *system.matrix, system.in_island, system.loads, system.plants, system.relays, system.events)
    digest = hashlib.blake2b(b"|".join(array.tobytes() for array in arrays), digest_size=16).digest()
    if (verdict := _verdicts.get(digest)) is None:
        integrate(system, np.inf)
        if len(_verdicts) > _MOST_REMEMBERED:
            _verdicts.clear()
        verdict = _verdicts[digest] = _verdict(system)
    return verdict


def forget_verdicts() -> None:
    _verdicts.clear()


def _outcomes(island: Island, verdicts: list[Verdict]) -> Outcomes:
    shed, reasons, tripped = zip(*verdicts, strict=True)
    return Outcomes(np.array(shed), list(reasons), np.array(tripped), island.endurance_h(np.array(shed)))


class _Faults(NamedTuple):
    """Those that form one island, and a node of that island."""

    components: list[int]
    nodes: Ints
    rate: Floats
    island_node: int


def _faults_of(island: Island, rates: Mapping[int, float]) -> _Faults:
    member = int(nodes_in(island.network, island.place.sections).argmax())
    nodes = [fault_node(island.network, component, member) for component in rates]
    return _Faults(list(rates), np.array(nodes), np.array(list(rates.values())), member)


def _clearing(island: Island, node: int) -> Clearing:
    network, settings = island.network, island.network.project.settings
    if settings.tripping != "curves":
        return Clearing(settings.clearing_s, NONE)
    own_device = int(network.sections.tree.sections["device"][island.place.sections.start])
    return clearing_of(tripping_of(network), node, FAULT_KINDS.index(settings.fault_kind), own_device)


def _judge_island(
    island: Island, faults: _Faults, wiring: Wiring, paths: Paths, pool: Executor, heartbeat: Callable[[], object]
) -> list[Outcomes]:
    """By fault."""
    clearings = [_clearing(island, node) for node in faults.nodes.tolist()]

    def simulate(fault: int, states: Ints) -> list[Verdict]:
        if clearings[fault].is_unseen:
            return [_lost(island, "unseen_fault")] * len(states)
        component, verdicts = faults.components[fault], []
        scenario = island_scenario(
            island.network, island.injections, component, island.place.sections, wiring, clearings[fault].seconds
        )
        for verdict in pool.map(lambda state: _judge_state(island, scenario, state), states.tolist()):
            verdicts.append(verdict)
            heartbeat()
        return verdicts

    cleared_by = np.array([_UNSEEN if clearing.is_unseen else clearing.device for clearing in clearings])
    groups = list(groups_of(island.network, paths, faults.island_node, faults.nodes, cleared_by))
    by_fault = share_runs(groups, faults.rate, island.probability, simulate)
    distinct = {id(verdicts): verdicts for verdicts in by_fault}
    outcomes = {key: _outcomes(island, verdicts) for key, verdicts in distinct.items()}
    return [outcomes[id(verdicts)] for verdicts in by_fault]


def judge_cases(
    islands: Mapping[int, Island], rates: Mapping[tuple[int, int], float], progress: Progress
) -> dict[tuple[int, int], Outcomes]:
    """The outcomes of each (component, place) in `rates`, given the islands by place. Cases may share one object."""
    if not rates:
        return {}
    by_place: dict[int, dict[int, float]] = {}
    for (component, place), rate in rates.items():
        by_place.setdefault(place, {})[component] = rate
    faults = {place: _faults_of(islands[place], own) for place, own in by_place.items()}
    network = next(iter(islands.values())).network
    wiring = wiring_of(network, np.concatenate([[own.island_node, *own.nodes] for own in faults.values()]))
    paths = paths_of(network, wiring)
    judged: dict[tuple[int, int], Outcomes] = {}
    pool = thread_pool(network.project.settings.threads or os.cpu_count())
    try:
        for place, own in faults.items():
            found = _judge_island(islands[place], own, wiring, paths, pool, lambda: progress(len(judged) / len(rates)))
            judged.update(zip([(component, place) for component in own.components], found, strict=True))
    finally:
        pool.shutdown(cancel_futures=True)
    return {case: judged[case] for case in rates}


def with_trace(system: System) -> System:
    run = system.run[0]
    rows = int(run["length_s"] / _SAMPLE_S) + 2 * (len(system.log) + len(system.events)) + 4
    rows += int(run["every_step_until_s"] / min(run["step_s"], LIMITED_STEP_S))
    return system._replace(trace=np.zeros((rows, system.trace.shape[1])))


def trace_state(island: Island, component: int, state: int) -> Transient:
    network, states = island.network, island.states
    clearing = _clearing(island, int(_faults_of(island, {component: 1.0}).nodes[0]))
    scenario = island_scenario(network, island.injections, component, island.place.sections, None, clearing.seconds)
    operation, is_dc = _operation(island, state), scenario.zones.is_dc[scenario.zones.inside]
    if started := None if clearing.is_unseen else scenario.system(operation):
        if is_dc.any():
            started.run["every_step_until_s"] = clearing.seconds + _CLOSE_UP_S
        system = with_trace(started)
        integrate(system, _SAMPLE_S)
    else:
        system = scenario.blank
    verdict = _verdict(system) if started else _lost(island, "unseen_fault" if clearing.is_unseen else "no_power_flow")
    samples = system.trace[: system.run["sampled"][0]]
    samples = samples[np.isfinite(samples).all(axis=1)]
    by_plant = samples[:, codes.ISLAND_COLUMNS :].T.reshape(len(system.plants), codes.PLANT_COLUMNS, len(samples))
    shed = np.array(verdict.shed)
    plants = [island.injections.plants.generators[plant] for plant in island.place.plants]
    return Transient(
        fault=network.components.elements[component].id,
        island=island.place.device.id,
        load_level=island.levels.each[states.level[state]].name,
        load_kw=float(island.load_kw[state].sum()),
        generation_kw=round(float(states.available_kw[state].sum()), 6),
        units_available=int(states.units_up[state].sum()),
        survival=SURVIVAL[int(survival_of(shed))],
        reason=verdict.reason or None,
        diverged=verdict.reason == "diverged",
        load_shed_percent=float(shed_percent(shed, island.load_kw[state])),
        units_tripped=verdict.units_tripped,
        separation_s=clearing.seconds,
        cleared_by=None if clearing.device == NONE else network.graph.devices[clearing.device].id,
        actions=actions_of(network, scenario, system),
        chain=chain_of(system, operation.load_kw[scenario.loads]),
        warnings=(*machines_on_dc(network, plants), *default_levels_feeding(network, network.load_bus[island.loads])),
        time_s=samples[:, codes.TIME],
        frequency_hz=None if is_dc.all() else samples[:, codes.FREQUENCY],
        lowest_voltage_pu=samples[:, codes.LOWEST_VOLTAGE],
        generators={
            island.injections.plants.generators[plant].id: PlantTrace(
                voltage_pu=columns[codes.VOLTAGE],
                field_voltage_pu=columns[codes.FIELD],
                p_kw=columns[codes.ACTIVE] * BASE_KVA,
                q_kvar=columns[codes.REACTIVE] * BASE_KVA,
                mechanical_kw=columns[codes.MECHANICAL] * BASE_KVA,
            )
            for plant, columns in zip(scenario.plants.tolist(), by_plant[: len(scenario.plants)], strict=True)
            if plant in states.members
        },
    )
