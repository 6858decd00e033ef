"""What islands do for the loads in one story of the fault explorer, as the analytic method weighs it."""

import itertools
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.life.model import is_frozen
from gridrel.core.islands.naming import island_names
from gridrel.core.islands.places import Place
from gridrel.core.methods.shared.island_credit import IslandCredit
from gridrel.core.methods.shared.range_sums import spread
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.outage.moments import Moment
from gridrel.core.outage.story import Story
from gridrel.core.results.causes import Interruptions
from gridrel.core.stochastic.laws import duration_of


@dataclass(frozen=True)
class FormedIsland:
    place: Place
    name: str
    # Until the last of its loads has the supply back.
    outage_h: float
    # That its device is the one that opens.
    chance: float
    # Its loads, and for each the chance that it loses some power at the separation.
    loads: Ints
    of_loss: Floats
    # The chances that no load loses any: at the separation, and where time passes, until all have the supply back.
    whole_at_first: float
    whole_throughout: float | None
    # The commonest of `REASONS` for a loss at the separation.
    reason: str

    @property
    def kept(self) -> Ints:
        """More often than not."""
        return self.loads[self.of_loss < 0.5]


@dataclass(frozen=True)
class Islanding:
    islands: tuple[FormedIsland, ...]
    # By load, over all that the islands may do: its mean hours of sustained interruption in one such outage.
    dark_h: Floats

    def carried(self, moment: Moment) -> Bools:
        """By load: those that wait for the supply, and that an island keeps as a rule."""
        kept = np.zeros(len(self.dark_h), bool)
        for island in self.islands:
            kept[island.kept] = True
        return kept & moment.interrupted


def islanding_of(islands: Islands, group: int | None, component: int, story: Story) -> Islanding | None:
    """None if the story forms no island. `group` is the load level, or None for the whole year."""
    trip = int(np.searchsorted(islands.table.trips["site"], story.site)) + story.answer
    formed: list[FormedIsland] = []
    # An inner device opens only if the outer one fails to, so of those the likeliest is told.
    for place, chance in sorted(islands.formed(trip), key=lambda pair: -pair[1]):
        if not any(np.isin(islands.each[place].loads, other.loads).any() for other in formed):
            formed.append(_formed(islands, group, (component, place), chance, story))
    return Islanding(tuple(formed), _mean_dark_h(islands, group, component, trip, story)) if formed else None


def _formed(islands: Islands, group: int | None, case: tuple[int, int], chance: float, story: Story) -> FormedIsland:
    island, settings = islands.each[case[1]], islands.network.project.settings
    longest_h = float(story.dark_h[island.loads].max())
    duration = duration_of(settings, longest_h, longest_h >= story.repair_h)
    prospects = islands.prospects(*case, group, duration)
    at_first = prospects.at_separation().of_loss
    throughout = None if is_frozen(settings) or not longest_h else 1 - float(prospects.chances(duration).of_loss[-1])
    weights, reasons = island.probability, defaultdict[str, float](float)
    if group is not None:
        weights = weights * (island.levels.group[island.states.level] == group)
    for reason, weight in zip(islands.outcomes(*case).reason, weights.tolist(), strict=True):
        if reason and weight:
            reasons[reason] += weight
    reason = max(reasons, key=reasons.__getitem__, default="")
    of_loss = at_first[islands.model.own_cohorts(case[1])]
    names = {place: name for name, place in island_names(islands.each, islands.each).items()}
    return FormedIsland(
        place=island.place,
        name=names[case[1]],
        outage_h=longest_h,
        chance=chance,
        loads=island.loads,
        of_loss=of_loss,
        whole_at_first=1 - float(at_first[-1]),
        whole_throughout=throughout,
        reason=reason,
    )


def _mean_dark_h(islands: Islands, group: int | None, component: int, trip: int, story: Story) -> Floats:
    network, credit = islands.network, IslandCredit(islands, group)
    order, parts, start = network.load_order, [], 0
    for hours, alike in itertools.groupby(story.dark_h[order].tolist()):
        loads = range(start, start + len(list(alike)))
        if hours > 0:
            parts.append(credit.lost(component, trip, loads, hours, hours >= story.repair_h))
        start = loads.stop
    rows = Interruptions.joined(parts)
    rows = rows.only(rows.duration_h >= sustained_from_h(network.project.settings))
    dark_h = np.empty(len(order))
    dark_h[order] = spread(rows.start, rows.end, rows.rate * rows.duration_h, len(order))
    return dark_h


def with_islands_apart(story: Story, islanding: Islanding) -> Story:
    """Each island's device is open from the trip until the supply is back on its side."""
    devices = {island.place.device.key for island in islanding.islands}
    moments: list[Moment] = []
    for moment in story.moments:
        apart = {island.place.device.key for island in islanding.islands if moment.dark[island.place.sections.start]}
        if moments:
            # Their moves are worked out afresh, since the switching may have used them too.
            moved, before = moment.moved | apart, moments[-1].moved
            opens = (set(moment.opens) - devices) | (devices & (moved - before))
            closes = (set(moment.closes) - devices) | (devices & (before - moved))
            moment = replace(moment, opens=tuple(sorted(opens)), closes=tuple(sorted(closes)))
        moments.append(replace(moment, moved=moment.moved | apart))
    return replace(story, moments=tuple(moments))
