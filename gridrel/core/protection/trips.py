"""The trips of many faults: all at once as far as the way up is radial, and from the model where it is not."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, Records, expand_ranges, joined_records, nearest_marked
from gridrel.core.network.sections import Sections
from gridrel.core.network.sites import PERMANENT, PLANNED, SHARED, TEMPORARY
from gridrel.core.protection.model import Answer, Protection, Works, weighed_with_doubt
from gridrel.core.protection.reclosing import permanent_trips, temporary_trips
from gridrel.core.protection.records import OPENING, TRIP, Trips, faults_at, in_order_of_site

Opening: TypeAlias = tuple[int, int, float, int]
# One answer of the protection: a range of the openings, and its chance.
Listed: TypeAlias = tuple[int, int, float]


class TimedSite(NamedTuple):
    """A spare site for faults in one place, with the answers that curves give them."""

    site: int
    place: int
    chances: Mapping[Answer, float]


def trips_at(sections: Sections, sites: Ints, shared: Sequence[Ints] = (), timed: Sequence[TimedSite] = ()) -> Trips:
    """For sites in rising order. `shared` has the faulted sections of each site of that kind."""
    count, tree = sections.site_count, sections.tree.sections
    meshed = _MeshedTrips(sections) if len(sections.tree.loop_ends) else None
    openings, parts = meshed.openings if meshed else [], []
    for kind in (PERMANENT, TEMPORARY, PLANNED):
        first, end = np.searchsorted(sites, (kind * count, (kind + 1) * count))
        if first == end:
            continue
        places = sites[first:end] - kind * count
        faults = faults_at(sections, places[places < sections.place_count])
        if meshed:
            trips = meshed.trips(faults, is_temporary=kind == TEMPORARY)
        else:
            trips = temporary_trips(tree, faults) if kind == TEMPORARY else permanent_trips(tree, faults)
        if kind != PERMANENT:
            trips["site"] += kind * count
        parts.append(_one_for_each_site(trips) if kind == PLANNED else trips)
    doubts = meshed.doubts if meshed else []
    if shared:
        parts.append(_shared_trips(sections, shared, openings, doubts))
    records = parts[0] if len(parts) == 1 else joined_records([np.zeros(0, TRIP), *parts])
    if timed:
        asked = set(sites.tolist())
        own = _timed_trips(sections, [item for item in timed if item.site in asked], openings)
        records = in_order_of_site([records, own])
    return Trips(records, np.array(openings, OPENING), max(doubts, default=0.0))


def _one_for_each_site(trips: Records) -> Records:
    """Planned work trips nothing, so any trip will do: all that it opens is closed again at once."""
    chosen = trips[np.unique(trips["site"], return_index=True)[1]]
    chosen["probability"] = 1.0
    return chosen


def _listed(chances: Mapping[Answer, float], openings: list[Opening], faulted: Sequence[int] = ()) -> list[Listed]:
    found = []
    for (opened, blinked), chance in chances.items():
        first = len(openings)
        openings += [(guard.head, guard.loop, guard.switching_h, NONE) for guard in sorted(opened)]
        openings += [(guard.head, guard.loop, 0.0, NONE) for guard in sorted(blinked)]
        openings += [(NONE, NONE, 0.0, section) for section in faulted]
        found.append((first, len(openings), chance))
    return found


def _shared_trips(sections: Sections, shared: Sequence[Ints], openings: list[Opening], doubts: list[float]) -> Records:
    model, certain, answers = Protection(sections), np.zeros(len(shared), TRIP), []
    certain["site"], certain["probability"] = SHARED * sections.site_count + np.arange(len(shared)), 1.0
    for trip, faulted in zip(certain, shared, strict=True):
        trip["first"], trip["second"] = faulted[0], faulted[-1]
        chances, doubt = weighed_with_doubt(partial(model.permanent, faulted.tolist(), NONE))
        doubts.append(doubt)
        answers.append(_listed(chances, openings, faulted[1:-1].tolist()))
    return _expanded(certain, np.arange(len(shared)), answers)


def _timed_trips(sections: Sections, timed: Sequence[TimedSite], openings: list[Opening]) -> Records:
    faults = faults_at(sections, np.array([item.place for item in timed], np.int64))
    certain = np.zeros(len(timed), TRIP)
    certain["site"], certain["probability"] = [item.site for item in timed], 1.0
    certain["first"], certain["second"] = faults["first"], faults["second"]
    return _expanded(certain, np.arange(len(timed)), [_listed(item.chances, openings) for item in timed])


class _MeshedTrips:
    """A fault that passes its own protection and reaches a loop is answered there, wherever it began."""

    def __init__(self, sections: Sections) -> None:
        self._sections, self._model, tree = sections, Protection(sections), sections.tree.sections
        self.openings: list[Opening] = []
        self.doubts: list[float] = []
        self._known: dict[Hashable, list[Listed]] = {}
        # The zones that can be fed in more than one way. The radial search ends at the first that it meets.
        self._is_meshed = (tree["block"] != NONE) & (tree["fail_to_operate"] < 1) & (tree["dead_root"] == NONE)
        self._radial = tree.copy()
        for field, value in (("fail_to_operate", 0.0), ("recloses", 0), ("fuse_saver", NONE)):
            self._radial[field][self._is_meshed] = value
        above = nearest_marked(tree["parent"], self._is_meshed | (tree["parent"] == NONE))
        self._meshed_above = np.where(self._is_meshed[above], above, NONE)

    def _needs_model(self, faults: Records, is_temporary: bool) -> Bools:
        """Where what happens below a loop depends on what happens in it, or two sides may meet there."""
        tree, devices, side = self._sections.tree.sections, self._sections.devices, faults["first"]
        meshed = self._meshed_above[side]
        is_below_a_loop = (meshed != NONE) | (self._meshed_above[faults["second"]] != NONE)
        is_on_a_loop = tree["block"][faults["second"]] != NONE
        has_two_sides = (faults["second"] != side) & ((faults["second_fed_from"] != side) | is_on_a_loop)
        sectionalizes = (tree["sectionalizer"][side] > meshed) & devices.recloses.any() & (not is_temporary)
        is_fuse = np.append(devices.is_fuse, False)[tree["device"]]
        is_breaker = ((tree["fail_to_operate"] < 1) & ~is_fuse) | (tree["parent"] == NONE)
        # Each fuse that could blow, with the breaker that would have to save it.
        is_exposed = is_fuse & (nearest_marked(tree["parent"], is_breaker) <= self._meshed_above)
        last_fuse = nearest_marked(tree["parent"], is_exposed | (tree["parent"] == NONE))[side]
        # In a meshed zone only the model knows whether the first protection is fuses.
        may_be_saved = (is_exposed[last_fuse] | (tree["protection"][side] == meshed)) & (
            devices.recloses & devices.saves_fuses
        ).any()
        return is_below_a_loop & (has_two_sides | sectionalizes | may_be_saved)

    def _answers(self, key: Hashable, answer: Callable[[Works], Answer]) -> list[Listed]:
        if key not in self._known:
            chances, doubt = weighed_with_doubt(answer)
            self._known[key] = _listed(chances, self.openings)
            self.doubts.append(doubt)
        return self._known[key]

    def _question(self, fault: tuple[int, ...], is_temporary: bool) -> list[Listed]:
        tree, (site, first, second, _) = self._sections.tree.sections, fault
        if is_temporary:
            return self._answers(("temporary", tree["protection"][first]), partial(self._model.temporary, first))
        device = site - len(tree) if site >= len(tree) else NONE
        key = (site,) if device != NONE else (tree["protection"][first], tree["sectionalizer"][first])
        return self._answers(key, partial(self._model.permanent, (first, second), device))

    def _at_loop(self, zone: int, is_temporary: bool) -> list[Listed]:
        if is_temporary:
            # Fuses are saved only if they are the first protection, and then the model was asked from the start.
            return self._answers(("unsaved", zone), partial(self._model.temporary, zone, may_save=False))
        return self._answers(("permanent", zone), partial(self._model.permanent, (zone,), NONE))

    def trips(self, faults: Records, is_temporary: bool) -> Records:
        asked = self._needs_model(faults, is_temporary)
        radial = (temporary_trips if is_temporary else permanent_trips)(self._radial, faults.compress(~asked))
        reaches = self._is_meshed[radial["first_opened"]] & (radial["first_opened"] != NONE)
        zones, zone_of = np.unique(radial["first_opened"][reaches], return_inverse=True)
        at_loops = [self._at_loop(zone, is_temporary) for zone in zones.tolist()]
        continued = _expanded(radial.compress(reaches), zone_of, at_loops)
        certain = np.zeros(np.count_nonzero(asked), TRIP)
        for field in ("site", "first", "second"):
            certain[field] = faults[field][asked]
        certain["probability"] = 1.0
        answers = [self._question(fault, is_temporary) for fault in faults[asked].tolist()]
        modelled = _expanded(certain, np.arange(len(certain)), answers)
        return in_order_of_site([radial.compress(~reaches), continued, modelled])


def _expanded(trips: Records, which: Ints, answers: list[list[Listed]]) -> Records:
    """Each trip once for every answer in the list that `which` gives it."""
    counts = np.array(list(map(len, answers)), np.int64)
    flat = np.array([answer for own in answers for answer in own], float).reshape(-1, 3)
    trip, answer = expand_ranges((np.cumsum(counts) - counts)[which], counts[which])
    found = trips.take(trip)
    found["first_opening"], found["end_opening"] = flat[answer, 0], flat[answer, 1]
    found["probability"] *= flat[answer, 2]
    for field in ("first_opened", "second_opened", "first_blinked", "second_blinked"):
        found[field] = NONE
    return found


def opened_heads(trips: Trips) -> tuple[Ints, Ints]:
    """Pairs of a trip and a section whose head it opens, for good or for a moment."""
    records = trips.records
    trip, opening = expand_ranges(records["first_opening"], records["end_opening"] - records["first_opening"])
    fields = ("first_opened", "second_opened", "first_blinked", "second_blinked")
    heads = np.concatenate([trips.openings["head"][opening], *(records[field] for field in fields)])
    trip = np.concatenate([trip, np.tile(np.arange(len(records)), len(fields))])
    return trip[heads != NONE], heads[heads != NONE]


def faulted_sections(trips: Trips) -> tuple[Ints, Ints]:
    """Pairs of a trip and a section that its fault lies in."""
    records = trips.records
    trip, opening = expand_ranges(records["first_opening"], records["end_opening"] - records["first_opening"])
    sections = np.concatenate([trips.openings["faulted"][opening], records["first"], records["second"]])
    trip = np.concatenate([trip, np.tile(np.arange(len(records)), 2)])
    return trip[sections != NONE], sections[sections != NONE]
