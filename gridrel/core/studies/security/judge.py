"""What one disturbance does: the buses that it cuts off, the swing that follows, and the verdict."""

import math
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.dynamics.swing import Disturbance, Motion, Start, SwingSimulator
from gridrel.core.flow.circuit import build_circuit
from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.findings import refusal
from gridrel.core.network.currents import parts_of
from gridrel.core.network.network import Network
from gridrel.core.results.security import LONGEST_CLEARING_S, SecurityState, Swing
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import fixed_load_kw, rated_kva, rated_kw, typical_output_kw
from gridrel.core.studies.schedule import solve_schedule

_OUT_OF_STEP_DEG = 180.0
_COARSE_STEPS = 5
_CLEARING_STEP_S = 0.0005


class Split(NamedTuple):
    cut_off: Bools
    supplied: bool
    shortfall_kw: float
    # The buses of each part that has load, and a machine or battery to swing.
    swinging: list[Bools]
    loses_plants: bool


class Judge:
    def __init__(self, network: Network, isolated: bool) -> None:
        """In an isolated network the sources are make-believe."""
        self.network, project, graph = network, network.project, network.graph
        self.generators, self.sources = list(project.generators.values()), [] if isolated else graph.sources
        self._live = network.forest.supplied[: len(graph.buses)]
        self.closed = graph.closed_within(self._live)
        demand = demand_of(project, network.loads)
        fixed_kw = fixed_load_kw(project, demand)
        self._load_kw = demand.peak_kw if fixed_kw is None else fixed_kw
        self._bus = np.array([graph.bus_index[item.bus] for item in self.generators], np.int64)
        self._source_bus = np.array([graph.bus_index[item.bus] for item in self.sources], np.int64)
        self._forms = np.array([item.kind in FORMING_KINDS for item in self.generators], bool) & self._live[self._bus]
        self._holds = self._forms & np.array([item.may_island or isolated for item in self.generators], bool)
        self._capacity_kw = np.array(
            [
                rated_kw(item) if item.kind in FORMING_KINDS else typical_output_kw(project, item)
                for item in self.generators
            ]
        )
        self.has_direct_current = bool(network.currents.is_dc.any())
        # Whether a run with no solution has cut short a critical clearing time.
        self.has_unsolved_search = False
        self._simulator = self._prepare(isolated) if self._forms.any() and not self.has_direct_current else None

    def _prepare(self, isolated: bool) -> SwingSimulator:
        circuit = build_circuit(self.network, self.closed)
        if (flow := solve_schedule(self.network, circuit, isolated, meshed=True)) is None:
            message = tr("The power flow before any contingency did not converge.")
            raise refusal("not-converged", message, tr("Check the impedances, voltages and loads, and their units."))
        bus, given = np.concatenate([self._bus, self._source_bus]), np.concatenate([flow.given, flow.supplied])
        start = Start(flow.state.voltage, flow.drawn, self.generators, self.sources, bus, given)
        return SwingSimulator(self.network, circuit, self.closed, start)

    def split(self, event: Disturbance) -> Split:
        graph, closed = self.network.graph, self.closed.copy()
        closed[list(event.branches)] = False
        part = parts_of(len(graph.buses), graph.end_bus.reshape(-1, 2)[closed])

        def by_part(bus: Any, values: Any = None) -> Any:
            return np.bincount(part[bus], values, part.max() + 1)

        has_grid = by_part(self._source_bus) > 0
        has_load = by_part(self.network.load_bus) > 0
        can_swing = by_part(self._bus, self._forms) > 0
        lit = has_grid | (by_part(self._bus, self._holds) > 0)
        load_kw = by_part(self.network.load_bus, self._load_kw)
        capacity_kw = np.where(lit, by_part(self._bus, self._capacity_kw), 0.0)
        shortfall_kw = np.where(has_grid, 0.0, np.maximum(load_kw - capacity_kw, 0))
        # A network with no load at all is a study of its machines alone.
        swinging = can_swing & lit & has_load if has_load.any() else can_swing
        supply_buses = np.concatenate([self._bus, self._source_bus])
        parts_before = len(np.unique(self.network.forest.root[supply_buses]))
        return Split(
            cut_off=self._live & ~lit[part],
            supplied=not (has_load & ~lit).any(),
            shortfall_kw=float(shortfall_kw.sum()),
            swinging=[part == number for number in np.flatnonzero(swinging)],
            loses_plants=len(np.unique(part[supply_buses])) > parts_before,
        )

    def _motions(self, event: Disturbance, split: Split) -> list[Motion]:
        return [self._simulator.motion(event, buses) for buses in split.swinging] if self._simulator else []

    def state(self, event: Disturbance, loss_days: float | None = None, **told: Any) -> SecurityState:
        settings, split = self.network.project.settings, self.split(event)
        motions = self._motions(event, split)
        widest = max(motions, key=lambda motion: motion.spread_deg.max(), default=None)
        speed = max((float(np.nanmax(abs(motion.centre_rad_s))) for motion in motions), default=None)
        # As in the thesis, the frequency is held to its limit only where the balance of power is what changes.
        unbalanced = bool(event.units or event.step_kw or split.loses_plants)
        broken = {
            "supply": not split.supplied,
            "capacity": split.supplied and split.shortfall_kw > 0,
            "risk": (loss_days or 0) > settings.max_loss_days,
            "angle": widest is not None and widest.spread_deg.max() > settings.max_angle_deg,
            "speed": unbalanced and (speed or 0) > settings.max_speed_rad_s,
            "diverged": any(motion.diverged for motion in motions),
        }
        buses, faulted = self.network.graph.buses, event.fault_bus != NONE
        return SecurityState(
            **told,
            fault_bus=buses[event.fault_bus].id if faulted else None,
            clearing_s=event.clearing_s if faulted else None,
            supplied=split.supplied,
            cut_off_buses=tuple(buses[bus].id for bus in np.flatnonzero(split.cut_off)),
            shortfall_kw=split.shortfall_kw,
            loss_days=loss_days,
            max_angle_deg=widest and round(float(widest.spread_deg.max()), 6),
            final_angle_deg=widest and round(float(widest.spread_deg[-1]), 6),
            max_speed_rad_s=speed and round(speed, 6),
            secure=not any(broken.values()),
            reasons=tuple(reason for reason, is_broken in broken.items() if is_broken),
        )

    def critical_clearing_s(self, event: Disturbance) -> float | None:
        """The longest fault after which the machines stay in step, by bisection; None if there is no such limit."""
        split = self.split(event)

        def holds(clearing_s: float) -> bool:
            motions = self._motions(event._replace(clearing_s=clearing_s), split)
            if any(motion.spread_deg.max() > _OUT_OF_STEP_DEG for motion in motions):
                return False
            has_diverged = any(motion.diverged for motion in motions)
            self.has_unsolved_search |= has_diverged
            return not has_diverged

        if not holds(0.0):
            return 0.0
        # In steps first: a well damped machine may be in step again after a longer fault.
        times = np.linspace(0, LONGEST_CLEARING_S, _COARSE_STEPS + 1)[1:].tolist()
        high = next((time for time in times if not holds(time)), None)
        if high is None:
            return None
        low = high - LONGEST_CLEARING_S / _COARSE_STEPS
        while high - low > _CLEARING_STEP_S:
            middle = (low + high) / 2
            if holds(middle):
                low = middle
            else:
                high = middle
        return math.floor(low * 1e4) / 1e4

    def swing(self, name: str, event: Disturbance) -> Swing | None:
        motions = self._motions(event, self.split(event))
        if not motions:
            return None
        motion = max(motions, key=lambda motion: motion.spread_deg.max())
        ids = [item.id for item in (*self.generators, *self.sources)]
        shown = np.flatnonzero(~np.isnan(motion.angle_deg[0])).tolist()
        sizes = [*map(rated_kva, self.generators), *[math.inf] * len(self.sources)]
        reference = max(shown, key=lambda plant: (not np.isnan(motion.angle_deg[-1, plant]), sizes[plant]))
        return Swing(
            name=name,
            time_s=motion.time_s,
            spread_deg=motion.spread_deg,
            centre_speed_rad_s=motion.centre_rad_s,
            angle_deg={ids[plant]: motion.angle_deg[:, plant] - motion.angle_deg[:, reference] for plant in shown},
            speed_rad_s={ids[plant]: motion.speed_rad_s[:, plant] for plant in shown},
        )
