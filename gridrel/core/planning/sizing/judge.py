"""A microgrid's indices with new plants: those of the analytic method, redoing only what the plants change."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.life.expectation import follow, lives_for
from gridrel.core.islands.life.starts import timed_starts
from gridrel.core.islands.outcomes import Island
from gridrel.core.islands.places import places_of
from gridrel.core.methods.analytic import interruptions_of, summed
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.island_credit import IslandCredit
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable
from gridrel.core.planning.sizing.equipment import NOTHING, Equipment, Sizes
from gridrel.core.planning.sizing.site import Site
from gridrel.core.progress import silent
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.indices import GroupIndices, group_indices
from gridrel.core.stochastic.injections import Plants, injections_of, usual_load_kw
from gridrel.core.stochastic.levels import Levels
from gridrel.core.stochastic.plant_states import PlantStates, plant_states

_LIVES_OF_AN_ESTIMATE = 1 / 8


class _Outages(NamedTuple):
    """What the site's loads would suffer without islands, in one group of load levels or in the whole year."""

    group: int | None
    load_kw: Floats
    rows: Interruptions
    trips: Ints
    waits: Bools


class _Basis(NamedTuple):
    """What designs with the same sun share. Only the sun changes the load levels and what the ties can carry."""

    analysis: FailureAnalysis
    islands: Islands
    outages: list[_Outages]
    # The same, as if each group's outages could begin at any hour.
    whole_year: _Outages


class Judge:
    """The network's settings must follow islands through time, at the adequacy level."""

    def __init__(self, network: Network, site: Site, equipment: Equipment) -> None:
        self.network, self.site, self.equipment = network, site, equipment
        self.is_member = np.isin(network.load_order, site.loads)
        self._bases: dict[float | None, _Basis] = {}

    def network_with(self, sizes: Sizes) -> Network:
        """Compiling reads no plant, so the arrays stay."""
        return replace(self.network, project=self.network.project.with_elements(self.equipment.plants(sizes)))

    def _basis(self, sizes: Sizes) -> _Basis:
        key = None if sizes == NOTHING else sizes.solar_kw
        if key not in self._bases:
            analysis = FailureAnalysis(self.network_with(sizes), silent)
            islands = self._concerned(analysis)
            outages = list(self._outages(analysis, islands))
            self._bases[key] = _Basis(analysis, islands, outages, _merged(_joined(analysis, outages), islands))
        return self._bases[key]

    def prepare(self, wanted: Iterable[Sizes]) -> None:
        """So that threads which study these designs only read what they share."""
        for sizes in wanted:
            self._basis(sizes)

    def _concerned(self, analysis: FailureAnalysis) -> Islands:
        """The islands that hold some of the site's loads, and those within them."""
        islands = analysis.islands
        assert islands is not None
        holding = [item.place.sections for item in islands.each.values() if self.share_in(item.place.loads)]
        each = {
            place: item
            for place, item in islands.each.items()
            if any(item.place.sections.start in sections for sections in holding)
        }
        formations = islands.formations[np.isin(islands.formations["place"], list(each))]
        return replace(
            islands,
            each=each,
            formations=formations,
            first_formation=np.searchsorted(formations["trip"], np.arange(len(islands.first_formation))),
            rates={(component, place): rate for (component, place), rate in islands.rates.items() if place in each},
            judged={(component, place): item for (component, place), item in islands.judged.items() if place in each},
        )

    def _outages(self, analysis: FailureAnalysis, islands: Islands) -> Iterator[_Outages]:
        members = np.flatnonzero(self.is_member)
        first, end = members[0], members[-1] + 1
        for group, chance, load_kw, table in _conditions(analysis):
            rows, trips, waits = interruptions_of(analysis.modes._replace(rate=analysis.modes.rate * chance), table)
            rows = rows._replace(start=np.maximum(rows.start, first), end=np.minimum(rows.end, end))
            own = rows.start < rows.end
            yield _merged(_Outages(group, load_kw, rows.only(own), trips[own], waits[own]), islands)

    def islands(self, sizes: Sizes, most_states: int | None = None, is_rough: bool = False) -> Islands:
        """Those that concern the site. Their lives consult no states, which are listed only if asked for."""
        basis, network = self._basis(sizes), self.network_with(sizes)
        injections = injections_of(network, basis.analysis.demand)
        levels, places = _with_plants(basis.analysis.levels, injections.plants), places_of(network, injections.plants)
        each = {}
        for number in basis.islands.each:
            plants = injections.plants, places[number].plants, levels
            states = plant_states(*plants, most_states) if most_states else _all_running(*plants)
            each[number] = Island(network, injections, levels, places[number], states)
        islands = replace(basis.islands, network=network, each=each, judged={}, _prospects={})
        # Slow to list, and the same whatever the plants.
        vars(islands)["durations"] = basis.islands.durations
        if is_rough and each:
            vars(islands)["model"] = islands.model._replace(share_of_lives=_LIVES_OF_AN_ESTIMATE)
        return islands

    def share_in(self, loads: slice) -> float:
        """Of the site's loads, in this range of the network's `load_order`."""
        return float(self.is_member[loads].sum()) / len(self.site.loads)

    def own_place(self, islands: Islands) -> int | None:
        """The innermost of those that hold most of the site."""
        return max(
            islands.each, key=lambda place: (self.share_in(islands.each[place].place.loads), place), default=None
        )

    def indices(self, sizes: Sizes, is_rough: bool = False) -> GroupIndices:
        basis, islands = self._basis(sizes), self.islands(sizes, is_rough=is_rough)
        outages = [basis.whole_year] if is_rough else basis.outages
        return self._indices_of([(_credited(islands, item), item.load_kw) for item in outages])

    def limits(self, sizes: Sizes) -> tuple[GroupIndices, GroupIndices]:
        """The indices if the islands of this design never carried any load, and if they always carried it all."""
        basis = self._basis(sizes)
        ideal = self._concerned(FailureAnalysis(self.network_with(sizes).with_settings(islanding="ideal"), silent))
        bare = [(outages.rows, outages.load_kw) for outages in basis.outages]
        credited = [(_credited(ideal, outages), outages.load_kw) for outages in basis.outages]
        return self._indices_of(bare), self._indices_of(credited)

    def _indices_of(self, parts: list[tuple[Interruptions, Floats]]) -> GroupIndices:
        evaluation = summed(self.network, parts)
        return group_indices(evaluation.figures, evaluation.demand, self.site.loads, None)

    def ride_through(self, sizes: Sizes, outage_h: float, is_rough: bool = False) -> float:
        """The chance that none of the site's loads is lost in an outage this long, whenever it begins."""
        islands = self.islands(sizes, is_rough=is_rough)
        place = self.own_place(islands)
        if place is None or self.share_in((island := islands.each[place]).place.loads) < 1:
            return 0.0
        model = islands.model
        starts = timed_starts(model.life, place, island, None, outage_h, lives_for(model, place, outage_h))
        fates = follow(model, place, 0, starts, np.array([0.0, outage_h]), np.ones(1)).fates
        cohorts = np.unique(model.own_cohorts(place)[self.is_member[island.place.loads]])
        lasts = fates["first_h"][:, cohorts].min(axis=1) >= outage_h
        return round(float(starts.each["weight"] @ lasts), 9)


def _credited(islands: Islands, outages: _Outages) -> Interruptions:
    return IslandCredit(islands, outages.group).applied(outages.rows, outages.trips, outages.waits)


def _conditions(analysis: FailureAnalysis) -> Iterator[tuple[int | None, float, Floats, OutageTable]]:
    if analysis.settings.transfer == "unlimited":
        yield None, 1.0, usual_load_kw(analysis.network.project, analysis.demand), analysis.table
        return
    for group, (level, table) in enumerate(zip(analysis.levels.groups, analysis.limited_tables(), strict=True)):
        yield group, level.probability, level.load_kw, table


def _joined(analysis: FailureAnalysis, outages: list[_Outages]) -> _Outages:
    return _Outages(
        group=None,
        load_kw=usual_load_kw(analysis.network.project, analysis.demand),
        rows=Interruptions.joined([item.rows for item in outages]),
        trips=np.concatenate([item.trips for item in outages]),
        waits=np.concatenate([item.waits for item in outages]),
    )


def _merged(outages: _Outages, islands: Islands) -> _Outages:
    """Rows that darken the same loads for as long, and form the same islands, become one."""
    rows, patterns = outages.rows, dict[tuple[tuple[int, float], ...], int]()
    trips, which = np.unique(outages.trips, return_inverse=True)
    pattern = np.array([patterns.setdefault(tuple(islands.formed(trip)), len(patterns)) for trip in trips.tolist()])
    traits = np.column_stack([pattern[which], rows.start, rows.end, rows.duration_h, outages.waits])
    _, first, kind = np.unique(traits, axis=0, return_index=True, return_inverse=True)
    rate = np.bincount(kind.ravel(), rows.rate).astype(float)
    merged = Interruptions.whole(
        rows.component[first], rows.start[first], rows.end[first], rate, rows.duration_h[first]
    )
    return outages._replace(rows=merged, trips=outages.trips[first], waits=outages.waits[first])


def _with_plants(levels: Levels, plants: Plants) -> Levels:
    named = len(levels.named_chances)
    each = [
        level._replace(plant_share=levels.centres[number // named][plants.profile])
        for number, level in enumerate(levels.each)
    ]
    return replace(levels, each=each)


def _all_running(plants: Plants, members: Ints, levels: Levels) -> PlantStates:
    """One state for each level."""
    share = np.array([level.plant_share[members] for level in levels.each])
    units_up = np.broadcast_to(plants.units[members], share.shape)
    return PlantStates(plants, members, np.arange(len(share)), np.ones(len(share)), units_up, 0 * units_up, share)
