"""The rows of the decision table, with their probabilities."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.dynamics.swing import Disturbance
from gridrel.core.flow.sources import default_fault_levels
from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.findings import Finding, InputError, refusal, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import natural_order
from gridrel.core.model.study_data import Contingency
from gridrel.core.model.validation import error_on
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.security import Security, SecurityState, StatesOverTime, Swing
from gridrel.core.stochastic.injections import rated_kw
from gridrel.core.stochastic.outage_states import chances_over_time, likeliest_outages, steady_chances
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.core.studies.adequacy import balance_of, counts_as_capacity, table_of_plant
from gridrel.core.studies.power_flow import flow_network
from gridrel.core.studies.reliability import Inspection
from gridrel.core.studies.security.judge import Judge

_TIME_STEPS = 100
_NEGLIGIBLE = 1e-12
# A search takes some fifteen runs, so only the likeliest faults get one.
_MOST_SEARCHES = 40


class Study:
    def __init__(self, inspection: Inspection) -> None:
        inspection.require({"power", "failure_data"})
        self.isolated, self.network = not inspection.network.graph.sources, flow_network(inspection)
        self.judge, self._project = Judge(self.network, self.isolated), self.network.project
        graph, components = self.network.graph, self.network.components
        of_branches = slice(len(graph.buses), graph.node_count)
        rate, repair_h = components.failure_rate[of_branches], components.repair_h[of_branches]
        failing = np.flatnonzero((rate * repair_h > 0) & self.judge.closed).tolist()
        self._branches = sorted(failing, key=lambda branch: natural_order(graph.branches[branch].id))
        self._failure_rate = rate[self._branches]
        self._repair_rate = HOURS_PER_YEAR / repair_h[self._branches]
        self._odds = self._failure_rate / self._repair_rate
        self._outages = likeliest_outages(self._odds, self._project.settings.most_states)
        self._events: dict[SecurityState, Disturbance] = {}

    def _judged(self, event: Disturbance, search: bool = False, **told: Any) -> SecurityState:
        state = self.judge.state(event, **told)
        if search and event.fault_bus != NONE and state.max_angle_deg is not None:
            state = replace(state, critical_clearing_s=self.judge.critical_clearing_s(event))
        self._events[state] = event
        return state

    def outages(self, progress: Progress) -> Iterator[SecurityState]:
        for number, (out, chance) in enumerate(
            zip(self._outages, steady_chances(self._odds, self._outages), strict=True)
        ):
            progress(number / len(self._outages))
            branches = tuple(self._branches[item] for item in out)
            ids = tuple(self.network.graph.branches[branch].id for branch in branches)
            yield self._judged(
                Disturbance(branches), name=" + ".join(ids) or tr("No outage"), out=ids, probability=float(chance)
            )

    def faults(self, states: Sequence[SecurityState], progress: Progress) -> Iterator[SecurityState]:
        singles = [state for state in states if len(state.out) == 1 and state.max_angle_deg is not None]
        searched = sorted(singles, key=lambda state: -(state.probability or 0))[:_MOST_SEARCHES]
        graph, clearing_s = self.network.graph, self._project.settings.clearing_s
        for number, single in enumerate(singles):
            progress(number / len(singles))
            (branch,) = self._events[single].branches
            told: dict[str, Any] = {"out": single.out, "probability": single.probability}
            ends = [
                (
                    Disturbance((branch,), bus, clearing_s),
                    tr("{name}, fault at {id}", name=single.name, id=graph.buses[bus].id),
                )
                for bus in graph.end_bus[2 * branch : 2 * branch + 2].tolist()
            ]
            rows = [self._judged(event, single in searched, name=name, **told) for event, name in ends]
            yield min(rows, key=_margin)

    def generation(self, progress: Progress) -> Iterator[SecurityState]:
        """One or two units out. Their chances are exact, since many units are often out at once."""
        project, plants = self._project, self.judge.generators
        odds = np.array(
            [(value_of(project, item, "repair_h") or 0) * value_of(project, item, "failure_rate") for item in plants]
        )
        odds = odds / HOURS_PER_YEAR
        units = np.array([item.units for item in plants])
        failing = np.flatnonzero(odds > 0)
        weights = (odds * units)[failing]
        outs = [
            tuple(failing[list(out)].tolist()) for out in likeliest_outages(weights, project.settings.most_states)[1:]
        ]
        outs += [(plant, plant) for plant in failing.tolist() if units[plant] > 1]
        for number, out in enumerate(sorted(outs, key=lambda out: (len(out), out))):
            progress(number / len(outs))
            lost = np.bincount(out, minlength=len(plants))
            ways = math.prod(map(math.comb, units.tolist(), lost.tolist()))
            chance = float(ways * np.prod(odds**lost / (1 + odds) ** units))
            ids = tuple(plants[plant].id for plant in out)
            days = chance * self._days_short(lost.tolist()) if self.isolated else None
            yield self._judged(
                Disturbance(units=out), name=" + ".join(ids), out=ids, probability=chance, loss_days=days
            )

    def _days_short(self, lost: Sequence[int]) -> float:
        project = self._project
        left = [
            replace(plant, units=plant.units - count, unit_kw=rated_kw(plant) / plant.units, failure_rate=0.0)
            for plant, count in zip(self.judge.generators, lost, strict=True)
            if count < plant.units and counts_as_capacity(plant)
        ]
        return balance_of(project, self.network.loads, left).risks().lole_days

    def contingency(self, item: Contingency, states: Sequence[SecurityState]) -> SecurityState:
        graph, settings = self.network.graph, self._project.settings
        plant = list(self._project.generators).index(item.generator) if item.generator else NONE
        loads = [load.id for load in self.network.loads]
        if item.load and item.load not in loads:
            raise InputError(
                [
                    error_on(
                        item,
                        "load",
                        "no-supply",
                        tr("names a load with no supply"),
                        tr("Connect it, or choose another."),
                    )
                ]
            )
        clearing_s = settings.clearing_s if item.clearing_s is None else item.clearing_s
        event = Disturbance(
            branches=tuple(graph.branch_index[id] for id in item.out),
            fault_bus=graph.bus_index[item.fault_bus] if item.fault_bus else NONE,
            clearing_s=clearing_s if item.fault_bus else 0.0,
            units=(plant,) if item.generator and item.step_kw is None else (),
            plant=plant,
            load=loads.index(item.load) if item.load else NONE,
            step_kw=item.step_kw or 0.0,
        )
        alike = (state.probability for state in states if item.out and set(state.out) == set(item.out))
        chance = None if item.generator or item.load else next(alike, None)
        return self._judged(event, True, name=item.id, out=item.out, probability=chance)

    def swing(self, state: SecurityState) -> Swing | None:
        return self.judge.swing(state.name, self._events[state])

    def elements(self, state: SecurityState) -> list[tuple[str, str]]:
        event, graph = self._events[state], self.network.graph
        keys: list[tuple[str, str]] = [graph.branches[branch].key for branch in event.branches]
        keys += [self.judge.generators[plant].key for plant in (*event.units, event.plant) if plant != NONE]
        if event.load != NONE:
            keys.append(self.network.loads[event.load].key)
        return keys + [("buses", id) for id in (state.fault_bus, *state.cut_off_buses) if id]

    def over_time(self, states: Sequence[SecurityState], start: Sequence[str], hours: float | None) -> StatesOverTime:
        first = next((number for number, state in enumerate(states) if set(state.out) == set(start)), None)
        if first is None:
            remedy = tr("Name one or two branches that can fail, or none.")
            raise refusal(
                "unknown-state", tr("No state has just these branches out: {start}.", start=", ".join(start)), remedy
            )
        if hours is not None and not 0 < hours <= 1e9:
            raise refusal(
                "bad-value", tr("The time span is {hours:g} h.", hours=hours), tr("Enter a number of hours above 0.")
            )
        hours = hours or 5 * HOURS_PER_YEAR / min(self._repair_rate, default=HOURS_PER_YEAR)
        chances = chances_over_time(
            self._failure_rate,
            self._repair_rate,
            self._outages,
            self._outages[first],
            hours / HOURS_PER_YEAR,
            _TIME_STEPS,
        )
        return StatesOverTime(
            start=states[first].out,
            time_h=np.linspace(0, hours, _TIME_STEPS + 1),
            states=chances,
            insecure=chances @ np.array([not state.secure for state in states]),
            loss_of_supply=chances @ np.array([not state.supplied for state in states]),
        )


def _margin(state: SecurityState) -> tuple[bool, float, float]:
    critical = math.inf if state.critical_clearing_s is None else state.critical_clearing_s
    return state.secure, critical, -(state.max_angle_deg or 0)


def _chance(states: Any) -> float:
    return math.fsum(state.probability for state in states)


def _warnings(study: Study, unjudged: float, generation: Sequence[SecurityState]) -> Iterator[Finding]:
    if study.judge.has_direct_current:
        message = tr(
            "The network has DC parts, which the swing study does not model, so only the static limits are applied."
        )
        yield Finding("warning", "direct-current", message, tr("Judge its islands with islanding set to power-flow."))
    if study.judge.has_unsolved_search:
        message = tr(
            "Some simulations found no solution while the machines were still in step. They count as unstable, so "
            "critical clearing times may be too short."
        )
        yield Finding("warning", "diverged", message, tr("Check the machines' data, or shorten step_s."))
    settings = study.network.project.settings
    if settings.tripping == "curves" or settings.fault_kind != "three_phase":
        message = tr("Every fault here is three-phase, and lasts for its own clearing time, whatever the curves say.")
        yield Finding("warning", "ignored-input", message, tr("Give each contingency the time that its devices take."))
    if unjudged > _NEGLIGIBLE:
        message = tr(
            "Rarer outages of branches, with a probability of {unjudged:.3g} in all, were not judged.",
            unjudged=unjudged,
        )
        yield Finding("warning", "states-left-out", message, tr("Raise most_states."))
    if study.network.unsupplied_loads:
        message = tr(
            "Loads with no supply are left out: {unsupplied_loads}.",
            unsupplied_loads=some_of((load.id for load in study.network.unsupplied_loads), 6),
        )
        yield Finding("warning", "no-supply", message, tr("Connect them."))
    plants = study.judge.generators
    whole = math.prod(
        table_of_plant(study.network.project, replace(plant, river=None, flow_states=None)).probability[-1]
        for plant in plants
    )
    if (beyond := 1 - whole - _chance(generation)) > 0.001:
        message = tr(
            "States with more units out, with a probability of {beyond:.3g} in all, are not in the table.",
            beyond=beyond,
        )
        yield Finding("warning", "states-left-out", message, tr("The adequacy study counts them all."))


def security_table(inspection: Inspection, progress: Progress = silent) -> Security:
    study = Study(inspection)
    states = tuple(study.outages(part_of(progress, 0, 3)))
    faults = tuple(study.faults(states, part_of(progress, 1, 3)))
    generation = tuple(study.generation(part_of(progress, 2, 3)))
    own = study.network.project.contingencies
    by_fault = {state.out for state in faults if not state.secure}
    of_network = _chance(state for state in states if not state.secure or state.out in by_fault)
    rows = {"outages": states, "faults": faults, "generation": generation}
    insecure = {kind: _chance(state for state in found if not state.secure) for kind, found in rows.items()}
    unjudged = max(1 - _chance(states), 0)
    has_swings = not study.judge.has_direct_current and any(
        plant.kind in FORMING_KINDS for plant in study.judge.generators
    )
    return Security(
        states=states,
        faults=faults,
        generation=generation,
        contingencies=tuple(study.contingency(own[id], states) for id in sorted(own, key=natural_order)),
        loss_of_supply_probability=_chance(state for state in states if not state.supplied),
        insecure_probability=insecure | {"total": 1 - (1 - of_network) * (1 - insecure["generation"])},
        unjudged_probability=unjudged if unjudged > _NEGLIGIBLE else 0.0,
        warnings=(
            *_warnings(study, unjudged, generation),
            *default_fault_levels(inspection.network.graph.sources if has_swings else ()),
        ),
        _study=study,
    )
