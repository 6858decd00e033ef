"""Gathering the outages of the components on loops, and weighing the pairs of them that cut a load off."""

import itertools
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.methods.cut_sets.graph import CutGraph
from gridrel.core.methods.cut_sets.pairs import Outages, Pairs
from gridrel.core.methods.cut_sets.singles import Failure
from gridrel.core.progress import Progress, part_of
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

    def add_beside(self, failure: Failure, component: int, rate: float, parted_h: float) -> None:
        """Faults off the loop that trip this vertex's protection, until a switch parts them from it."""
        nothing, lasts_h = self._number(np.zeros_like(failure.zone)), max(parted_h, failure.reclosed_h)
        repair_h = float(self._data.repair_h[component])
        self._outages.append(
            (component, nothing, self._number(failure.zone), rate, repair_h, min(lasts_h, repair_h), 0.0, 0.0)
        )

    @cached_property
    def _cases(self) -> list[tuple[float, Pairs]]:
        """With their chances: the ties that may fail all close, or none does. For one such tie that is exact."""
        component, repaired, zone, *figures = np.array(self._outages).reshape(-1, len(Outages._fields)).T
        outages = Outages(component.astype(np.int64), repaired.astype(np.int64), zone.astype(np.int64), *figures)
        regions = [np.frombuffer(packed, bool) for packed in self._regions]
        stuck = self._graph.vertices.copy()
        is_unsure = (stuck["is_open"] != 0) & (stuck["fail_to_operate"] > 0) & (stuck["fail_to_operate"] < 1)
        chance = float(stuck["fail_to_operate"][is_unsure].max(initial=0.0))
        stuck["fail_to_operate"][is_unsure] = 1.0
        graphs = (1 - chance, self._graph), (chance, self._graph._replace(vertices=stuck))
        return [(share, Pairs(graph, regions, outages, self._momentary_h)) for share, graph in graphs if share]

    def weigh(self, progress: Progress) -> tuple[Interruptions, Floats]:
        """Their interruptions; and λ and U of losing any load, leaving out the pairs that hold a smaller cut."""
        found = [
            self._weigh(pairs, chance, part_of(progress, done, len(self._cases)))
            for done, (chance, pairs) in enumerate(self._cases)
        ]
        return Interruptions.joined([rows for rows, _ in found]), np.sum([any_load for _, any_load in found], axis=0)

    def _weigh(self, pairs: Pairs, chance: float, progress: Progress) -> tuple[Interruptions, Floats]:
        outages, parts, any_load = pairs.outages, [], np.zeros(2)
        regions, loads = np.unique(outages.repaired), np.arange(len(self._graph.load_vertex))
        harmless = np.count_nonzero(pairs.lost_alone, axis=1) == 0
        for done, region in enumerate(regions.tolist()):
            progress(done / len(regions))
            for found in pairs.overlaps(region, loads):
                rate = chance * found.rate * (found.duration_h >= self._momentary_h)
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
        outages = self._cases[0][1].outages
        for (chance, pairs), region in itertools.product(self._cases, np.unique(outages.repaired).tolist()):
            for found in pairs.overlaps(region, np.array([load])):
                is_either_way = found.mode in ("passive_pair", "switched_pair")
                for row, other in zip(*np.nonzero(found.rate * found.cuts[outages.repaired, 0]), strict=True):
                    pair = int(outages.component[found.rows[row]]), int(outages.component[other])
                    components = tuple(sorted(pair)) if is_either_way else pair
                    yield found.mode, components, chance * found.rate[row, other], found.duration_h[row, other]
