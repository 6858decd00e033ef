"""Judging an island by simulating its first minute."""

import hashlib
import itertools
import os
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.integrator import integrate
from gridrel.core.dynamics.scenario import Operation, Scenario, island_scenario, relay_ids
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.trace import PlantTrace, RelayAction, Transient
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.islands.outcomes import SURVIVAL, Island, Outcomes, shed_percent, survival_of
from gridrel.core.jit import thread_pool
from gridrel.core.progress import Progress

_SAMPLE_S = 0.02
_MOST_REMEMBERED = 200_000
_CAUSES = ("underfrequency", "overfrequency", "undervoltage", "overvoltage", "ride_through")
_FUNCTION_NAMES = (*codes.FUNCTIONS, "ride-through")


class Verdict(NamedTuple):
    shed: Floats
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
    """The first relay to act is the reason, unless the run broke down."""
    run, loads = system.run[0], system.loads[system.loads["in_island"] != 0]
    survives = run["ending"] in (codes.LASTED, codes.SETTLED)
    shed = loads["blocks_shed"] / run["blocks"] if survives else np.ones(len(loads))
    reason = {codes.DIVERGED: "diverged", codes.POLE_SLIP: "pole_slip"}.get(run["ending"]) or (
        _CAUSES[system.log["function"][0]] if run["logged"] else "no_forming_unit"
    )
    return Verdict(shed, reason if shed.any() else "", int(system.plants["tripped"].sum()))


def _unsolved(island: Island) -> Verdict:
    return Verdict(np.ones(len(island.loads)), "no_power_flow", 0)


def _judge_state(island: Island, scenario: Scenario, state: int) -> Verdict:
    system = scenario.system(_operation(island, state))
    if system is None:
        return _unsolved(island)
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


def judge_dynamic(island: Island, component: int, heartbeat: Callable[[], object]) -> Outcomes:
    network, verdicts = island.network, []
    scenario = island_scenario(network, island.injections, component, island.place.sections)
    pool = thread_pool(network.project.settings.threads or os.cpu_count())
    try:
        for verdict in pool.map(lambda state: _judge_state(island, scenario, state), range(len(island.probability))):
            verdicts.append(verdict)
            heartbeat()
    finally:
        pool.shutdown(cancel_futures=True)
    shed, reasons, tripped = zip(*verdicts, strict=True)
    return Outcomes(np.array(shed), list(reasons), np.array(tripped), island.endurance_h(np.array(shed)))


def judge_cases(
    islands: Mapping[int, Island], rates: Mapping[tuple[int, int], float], progress: Progress
) -> dict[tuple[int, int], Outcomes]:
    """The outcomes of each (component, place) in `rates`, given the islands by place. Cases may share one object."""
    judged: dict[tuple[int, int], Outcomes] = {}
    for component, place in rates:
        judged[component, place] = judge_dynamic(islands[place], component, lambda: progress(len(judged) / len(rates)))
    return judged


def with_trace(system: System) -> System:
    run = system.run[0]
    rows = int(run["length_s"] / _SAMPLE_S) + 2 * (len(system.log) + len(system.events)) + 4
    return system._replace(trace=np.zeros((rows, system.trace.shape[1])))


def trace_state(island: Island, component: int, state: int) -> Transient:
    network, states = island.network, island.states
    scenario = island_scenario(network, island.injections, component, island.place.sections)
    if started := scenario.system(_operation(island, state)):
        system = with_trace(started)
        integrate(system, _SAMPLE_S)
    else:
        system = scenario.blank
    verdict = _verdict(system) if started else _unsolved(island)
    samples = system.trace[: system.run["sampled"][0]]
    samples = samples[np.isfinite(samples).all(axis=1)]
    by_plant = samples[:, codes.ISLAND_COLUMNS :].T.reshape(len(scenario.plants), codes.PLANT_COLUMNS, len(samples))
    return Transient(
        fault=network.components.elements[component].id,
        island=island.place.device.id,
        load_level=island.levels.each[states.level[state]].name,
        load_kw=float(island.load_kw[state].sum()),
        generation_kw=round(float(states.available_kw[state].sum()), 6),
        units_available=int(states.units_up[state].sum()),
        survival=SURVIVAL[int(survival_of(verdict.shed))],
        reason=verdict.reason or None,
        diverged=verdict.reason == "diverged",
        load_shed_percent=float(shed_percent(verdict.shed, island.load_kw[state])),
        units_tripped=verdict.units_tripped,
        separation_s=network.project.settings.clearing_s,
        actions=_actions(island, scenario, system),
        time_s=samples[:, codes.TIME],
        frequency_hz=samples[:, codes.FREQUENCY],
        lowest_voltage_pu=samples[:, codes.LOWEST_VOLTAGE],
        generators={
            island.injections.plants.generators[plant].id: PlantTrace(
                voltage_pu=columns[codes.VOLTAGE],
                field_voltage_pu=columns[codes.FIELD],
                p_kw=columns[codes.ACTIVE] * BASE_KVA,
                q_kvar=columns[codes.REACTIVE] * BASE_KVA,
                mechanical_kw=columns[codes.MECHANICAL] * BASE_KVA,
            )
            for plant, columns in zip(scenario.plants.tolist(), by_plant, strict=True)
            if plant in states.members
        },
    )


def _actions(island: Island, scenario: Scenario, system: System) -> tuple[RelayAction, ...]:
    relays, found = relay_ids(island.network.project), []
    log = system.log[: system.run["logged"][0]].tolist()
    for (time_s, function, relay), entries in itertools.groupby(log, lambda entry: entry[:-1]):
        sheds = function in (codes.UNDER_FREQUENCY, codes.UNDER_VOLTAGE)
        numbers = (scenario.loads if sheds else scenario.plants)[[entry[-1] for entry in entries]]
        elements = island.network.loads if sheds else island.injections.plants.generators
        found.append(
            RelayAction(
                time_s=round(time_s, 9),
                action="shed" if sheds else "trip",
                function=_FUNCTION_NAMES[function],
                relay=None if relay == NONE else relays[relay],
                ids=tuple(elements[number].id for number in numbers),
            )
        )
    return tuple(found)
