"""Gathering the outages of the components on loops, and weighing the pairs of them that cut a load off."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.methods.cut_sets.graph import CutGraph
from gridrel.core.methods.cut_sets.pairs import Outages, Pairs
from gridrel.core.methods.cut_sets.singles import Failure
from gridrel.core.progress import Progress
from gridrel.core.results.causes import Interruptions


class OutageData(NamedTuple):
    """By component. An isolation time that is not given is NaN."""

    active_rate: Floats
    passive_rate: Floats
    repair_h: Floats
    isolation_h: Floats
    maintenance_rate: Floats
    maintenance_h: Floats


class SecondOrder:
    def __init__(self, graph: CutGraph, data: OutageData, momentary_h: float) -> None:
        self._graph, self._data, self._momentary_h = graph, data, momentary_h
        self._regions: dict[bytes, int] = {}
        self._outages: list[tuple[float, ...]] = []

    def _number(self, region: Bools) -> int:
        return self._regions.setdefault(region.tobytes(), len(self._regions))

    def add(self, failure: Failure, components: Ints) -> None:
        """The outages of the components that fail at one vertex."""
        data, repaired, zone = self._data, self._number(failure.repaired), self._number(failure.zone)
        isolated_h = failure.isolated_h
        for component in components.tolist():
            repair_h = float(np.nan_to_num(data.repair_h[component]))
            # An isolation time that is given holds even if it is longer than the repair.
            lasts_h = min(isolated_h, repair_h) if np.isnan(data.isolation_h[component]) else isolated_h
            planned = np.nan_to_num([data.maintenance_rate[component], data.maintenance_h[component]])
            self._outages.append((component, repaired, zone, data.active_rate[component], repair_h, lasts_h, *planned))
            if (passive_rate := data.passive_rate[component]) > 0:
                alone = self._number(failure.alone)
                self._outages.append((component, alone, alone, passive_rate, repair_h, 0.0, 0.0, 0.0))

    @cached_property
    def _pairs(self) -> Pairs:
        component, repaired, zone, *figures = np.array(self._outages).reshape(-1, len(Outages._fields)).T
        outages = Outages(component.astype(np.int64), repaired.astype(np.int64), zone.astype(np.int64), *figures)
        regions = [np.frombuffer(packed, bool) for packed in self._regions]
        return Pairs(self._graph, regions, outages, self._momentary_h)

    def weigh(self, progress: Progress) -> tuple[Interruptions, Floats]:
        """Their interruptions; and λ and U of losing any load, leaving out the pairs that hold a smaller cut."""
        pairs, outages, parts, any_load = self._pairs, self._pairs.outages, [], np.zeros(2)
        regions, loads = np.unique(outages.repaired), np.arange(len(self._graph.load_vertex))
        harmless = np.count_nonzero(pairs.lost_alone, axis=1) == 0
        for done, region in enumerate(regions.tolist()):
            progress(done / len(regions))
            for found in pairs.overlaps(region, loads):
                rate = found.rate * (found.duration_h >= self._momentary_h)
                rate_and_hours = np.stack([rate, rate * found.duration_h])
                cuts = found.cuts[outages.repaired]
                cutting = cuts.any(axis=1)
                frequency, hours = rate_and_hours[:, :, cutting] @ cuts[cutting].astype(float)
                row, load = np.nonzero(frequency)
                component, duration_h = outages.component[found.rows[row]], hours[row, load] / frequency[row, load]
                parts.append(Interruptions.whole(component, load, load + 1, frequency[row, load], duration_h))
                first = (outages.zone if "active" in found.mode else outages.repaired)[found.rows]
                any_load += rate_and_hours @ (cutting & harmless[outages.repaired]) @ harmless[first]
        return Interruptions.joined(parts), any_load

    def cuts_of(self, load: int) -> Iterator[tuple[str, tuple[int, ...], float, float]]:
        """Each with its mode, components, rate and duration."""
        outages = self._pairs.outages
        for region in np.unique(outages.repaired).tolist():
            for found in self._pairs.overlaps(region, np.array([load])):
                is_either_way = found.mode in ("passive_pair", "switched_pair")
                for row, other in zip(*np.nonzero(found.rate * found.cuts[outages.repaired, 0]), strict=True):
                    pair = int(outages.component[found.rows[row]]), int(outages.component[other])
                    components = tuple(sorted(pair)) if is_either_way else pair
                    yield found.mode, components, found.rate[row, other], found.duration_h[row, other]
