"""Cuts of one failure: passive, active, with a stuck device, and relieved by a tie.

These are the outage rules on a graph that may have loops.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.methods.cut_sets.graph import SUPPLY, CutGraph
from gridrel.core.methods.cut_sets.search import bordering, flood


class Single(NamedTuple):
    """The loads that a failure darkens, each with the chance of that and its time of return; inf for the repair."""

    loads: Ints
    chance: Floats
    restore_h: Floats
    # Whether it returns only through a tie.
    needs_tie: Bools
    # The vertex of a device that is stuck, or NONE.
    stuck: int


# For a stuck vertex or NONE: the vertices that the protection opens, and those that it trips and closes again.
Clearing: TypeAlias = Callable[[int], tuple[Bools, Bools]]


class Failure:
    """A failure at one vertex. With an isolation time, that vertex alone is out from then on."""

    def __init__(self, graph: CutGraph, vertex: int, isolation_h: float | None, clearing: Clearing) -> None:
        self._graph, self._vertex, self._isolation_h, self._clearing = graph, vertex, isolation_h, clearing
        self._all = graph.vertices[:-1]
        self._closed, self._is_supply = self._all["is_open"] == 0, np.arange(len(self._all)) == SUPPLY
        self.alone = np.arange(len(self._all)) == vertex
        # What protection takes out at once, and what stays out for the repair.
        self.zone, self._tripped, self._blinked = self._trip(NONE)
        self.repaired = self.alone if isolation_h is not None else self._around(self._all["switching_h"] == np.inf)

    def _around(self, conducts: Bools) -> Bools:
        return flood(self._graph.vertices, self._graph.arcs, self._vertex, conducts & ~self._is_supply)

    def _live(self, conducts: Bools) -> Bools:
        return flood(self._graph.vertices, self._graph.arcs, SUPPLY, conducts)

    def _border(self, region: Bools) -> Bools:
        return bordering(self._graph.vertices, self._graph.arcs, region) & ~self._is_supply

    def _trip(self, stuck: int) -> tuple[Bools, Bools, Bools]:
        """The zone ends at what opened, and at any sound protective device beyond which there is no source."""
        opened, blinked = self._clearing(stuck)
        conducts = (self._all["trips"] == 0) | (np.arange(len(self._all)) == stuck)
        return self._around(self._closed & conducts & ~opened), opened & ~self.alone, blinked

    @property
    def isolated_h(self) -> float:
        """When all but what is under repair is back in service."""
        if self._isolation_h is not None:
            return self._isolation_h
        border = self._border(self.repaired) & self._closed
        return float(self._all["switching_h"][border ^ self._tripped].max(initial=0.0))

    @property
    def reclosed_h(self) -> float:
        return float(self._all["switching_h"][self._tripped].max(initial=0.0))

    def _returns(self, dark: Bools, tripped: Bools, stuck_tie: int, out: Bools | None) -> Floats:
        """When each dark load is back. `out` is what is out of service; None while the fault is being isolated."""
        hours, loads = self._all["switching_h"], self._graph.load_vertex
        restore_h, stays = np.where(dark, np.inf, np.nan), self._closed & ~tripped
        movable = self._closed | ((self._all["fail_to_operate"] < 1) & (np.arange(len(hours)) != stuck_tie))
        for time_h in np.unique(np.append(hours[hours < np.inf], 0.0)).tolist():
            if not (restore_h == np.inf).any():
                break
            faulted = self._around(stays & (hours > time_h)) if out is None else out
            back = self._live((stays | (movable & (hours <= time_h))) & ~faulted)[loads]
            restore_h[back & (restore_h == np.inf)] = time_h
        return restore_h

    def _after_fault(self, dark: Bools, tripped: Bools, stuck_tie: int = NONE) -> Floats:
        if self._isolation_h is None:
            return self._returns(dark, tripped, stuck_tie, None)
        return np.maximum(self._returns(dark, ~self._closed, stuck_tie, self.alone), self._isolation_h)

    def _dark(self, out: Bools) -> Bools:
        return (
            ~self._live(self._closed & ~out)[self._graph.load_vertex]
            & self._live(self._closed)[self._graph.load_vertex]
        )

    def _with_stuck_ties(
        self, dark: Bools, out: Bools, tripped: Bools, returns: Callable[[int], Floats]
    ) -> Iterator[Single]:
        """One tie at a time fails to close, where that makes a difference."""
        restore_h, chance, needs_tie = returns(NONE), np.ones(len(dark)), self._dark(out)
        cut_off = ~self._live(self._closed & ~out & ~tripped)
        unsure = ~self._closed & (self._all["fail_to_operate"] > 0) & (self._all["fail_to_operate"] < 1)
        near = bordering(self._graph.vertices, self._graph.arcs, cut_off & self._closed & ~out)
        for tie in np.flatnonzero(unsure & near).tolist() if (dark & (restore_h < np.inf)).any() else ():
            later_h = returns(tie)
            loads = np.flatnonzero(later_h > restore_h)
            share = chance[loads] * self._all["fail_to_operate"][tie]
            chance[loads] -= share
            yield Single(loads, share, later_h[loads], needs_tie[loads], tie)
        yield Single(np.flatnonzero(dark), chance[dark], restore_h[dark], needs_tie[dark], NONE)

    def active(self) -> Iterator[Single]:
        dark = self._dark(self.zone | self._tripped)
        yield from self._with_stuck_ties(
            dark, self.repaired, self._tripped, lambda tie: self._after_fault(dark, self._tripped, tie)
        )
        if self._blinked.any():
            loads = np.flatnonzero(self._dark(self._blinked) & ~dark)
            yield Single(loads, np.ones(len(loads)), np.zeros(len(loads)), np.zeros(len(loads), bool), NONE)
        for device in np.flatnonzero((self._tripped | self._blinked) & (self._all["fail_to_operate"] > 0)).tolist():
            zone, tripped, _ = self._trip(device)
            further = self._dark(zone | tripped) & ~dark
            loads = np.flatnonzero(further)
            chance = np.full(len(loads), self._all["fail_to_operate"][device])
            yield Single(loads, chance, self._after_fault(further, tripped)[loads], np.zeros(len(loads), bool), device)

    def passive(self) -> Iterator[Single]:
        """An open circuit, which trips nothing."""
        dark = self._dark(self.alone)
        yield from self._with_stuck_ties(
            dark, self.alone, ~self._closed, lambda tie: self._returns(dark, ~self._closed, tie, self.alone)
        )
