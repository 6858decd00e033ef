"""Cuts of two overlapping outages, with equations 5.4 to 5.34 and the 1/8760 that they leave out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.methods.cut_sets.graph import CutGraph
from gridrel.core.methods.cut_sets.search import flood_without_each
from gridrel.core.stochastic.equivalents import overlap_h
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR


class Outages(NamedTuple):
    """The components that lie on loops. Each row is one way of being out."""

    component: Ints
    # Numbers of regions: what is out for its repair, and what its protection takes out at first.
    repaired: Ints
    zone: Ints
    rate: Floats
    repair_h: Floats
    isolated_h: Floats
    maintenance_rate: Floats
    maintenance_h: Floats


class Overlaps(NamedTuple):
    """Some outages, each beginning while any other lasts."""

    mode: str
    rows: Ints
    # By those rows and all outages.
    rate: Floats
    duration_h: Floats
    # By region and load: whether that is a minimal cut.
    cuts: Bools


class Pairs:
    def __init__(self, graph: CutGraph, regions: Sequence[Bools], outages: Outages, momentary_h: float) -> None:
        """A tie that closes within the momentary limit counts as closed, which makes its supply a standby."""
        self._graph, self._regions, self.outages = graph, regions, outages
        vertices = graph.vertices[:-1]
        is_tie, hours = (vertices["is_open"] != 0) & (vertices["fail_to_operate"] < 1), vertices["switching_h"]
        self._usable = usable_at_once(graph, momentary_h)
        self._reliefs = [
            (time_h, self._usable | (is_tie & (hours <= time_h)))
            for time_h in np.unique(hours[is_tie & ~self._usable]).tolist()
        ]
        spared = np.ones((len(vertices), -(-len(regions) // 64) * 64), bool)
        spared[:, : len(regions)] = ~np.array(regions, bool).reshape(len(regions), len(vertices)).T
        self._spared = np.packbits(spared, axis=1, bitorder="little").view(np.uint64)
        # By region and load.
        self.lost_alone = self._lost(self._usable, graph.load_vertex)

    def _lost(self, conducts: Bools, loads: Ints) -> Bools:
        reached = flood_without_each(self._graph.vertices, self._graph.arcs, conducts, self._spared)[loads]
        return np.unpackbits(~reached.view(np.uint8), axis=1, count=len(self._regions), bitorder="little").T != 0

    def overlaps(self, region: int, loads: Ints) -> Iterator[Overlaps]:
        """Of the outages whose repair takes out this region, for some loads."""
        every, vertices, alone = self.outages, self._graph.load_vertex[loads], self.lost_alone[:, loads]
        rows, out = np.flatnonzero(every.repaired == region), self._regions[region]
        together = self._lost(self._usable & ~out, vertices)
        minimal = together & ~alone & ~alone[region]
        stages = []
        for time_h, conducts in self._reliefs if minimal.any() else ():
            still = self._lost(conducts & ~out, vertices)
            stages.append((time_h, minimal & ~still))
            minimal = minimal & still
        for time_h, cuts in (*stages, (np.inf, minimal)):
            for mode, rate, duration_h in (
                self._during_others(rows, every.repair_h[rows], "passive_pair", "maintenance") if cuts.any() else ()
            ):
                yield Overlaps(
                    mode if time_h == np.inf else "switched_pair", rows, rate, np.minimum(duration_h, time_h), cuts
                )
        for zone in np.setdiff1d(every.zone[rows], [region]).tolist():
            own, cuts = rows[every.zone[rows] == zone], self._lost(self._usable & ~self._regions[zone], vertices)
            cuts &= ~together & ~alone[zone]
            for mode, rate, duration_h in (
                self._during_others(own, every.isolated_h[own], "active_pair", "active_maintenance")
                if cuts.any()
                else ()
            ):
                yield Overlaps(mode, own, rate, duration_h, cuts)

    def _during_others(
        self, rows: Ints, lasts_h: Floats, in_repair: str, in_maintenance: str
    ) -> Iterator[tuple[str, Floats, Floats]]:
        """Maintenance never starts during a failure. Two passive failures are booked to the later one."""
        every, rate, lasts_h = self.outages, self.outages.rate[rows, None] / HOURS_PER_YEAR, lasts_h[:, None]
        exposed_h = every.repair_h + (lasts_h if in_repair == "active_pair" else 0.0)
        yield in_repair, rate * every.rate * exposed_h, overlap_h(lasts_h, every.repair_h)
        if every.maintenance_rate.any():
            yield (
                in_maintenance,
                rate * every.maintenance_rate * every.maintenance_h,
                overlap_h(lasts_h, every.maintenance_h),
            )


def usable_at_once(graph: CutGraph, momentary_h: float) -> Bools:
    vertices = graph.vertices[:-1]
    return (vertices["is_open"] == 0) | ((vertices["switching_h"] < momentary_h) & (vertices["fail_to_operate"] < 1))
