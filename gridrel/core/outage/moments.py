"""The moments of one outage: the kernels say who can be supplied, and this finds the switching that does it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, Records
from gridrel.core.model.element import Key
from gridrel.core.network.loops import SUPPLY
from gridrel.core.network.network import Network
from gridrel.core.outage.links import survey_once
from gridrel.core.outage.workspace import LIVE, new_workspace

if TYPE_CHECKING:
    from gridrel.core.outage.transfer_state import Outage
    from gridrel.core.outage.transfer_story import LimitedTies, TieReport

# Beside the number of a tie that feeds a section, and NONE for its own source.
_UNFED = -2


@dataclass(frozen=True)
class Moment:
    """The state from one time on, and the moves that led to it."""

    time_h: float
    opens: tuple[Key, ...]
    closes: tuple[Key, ...]
    # Devices away from their normal position, and sources that are off.
    moved: frozenset[Key]
    # By section. Only those that the fault lies in are faulted.
    dark: Bools
    faulted: Bools
    transferred: Bools
    # By load: those in the dark, and those that a tie reaches at a voltage out of band.
    interrupted: Bools
    # The ties that have been asked to close by now, and have failed to.
    stuck: tuple[Key, ...] = ()
    # Under limits on transfer: what the ties carry, and the devices that are open only for their sake.
    ties: tuple["TieReport", ...] = ()
    splits: frozenset[Key] = frozenset()


class Switching:
    """After one trip. `limits` is as in `stories_of`, and the `stuck` ties fail to close."""

    def __init__(
        self, network: Network, trip: Records, openings: Records, limits: "Outage | None", stuck: tuple[int, ...]
    ) -> None:
        self._network, self._tree, self._devices = network, network.sections.tree, network.graph.devices
        self._trip, self._limits, self._stuck = trip, limits, stuck
        self._work = new_workspace(network.sections, openings)
        self._supplied = self._tree.sections["dead_root"] == NONE
        self._nowhere = np.zeros(len(self._supplied), bool)
        self._faulted = np.isin(np.arange(len(self._supplied)), (trip["first"], trip["second"]))
        self.unsure_ties: list[int] = []
        survey_once(self._tree, trip, 0.0, self._work)
        # When each device or source that tripped can be closed again.
        self._ready_h = dict(self._tripped())
        self.blinked = self._blinked()

    def reclosings(self) -> Iterator[Moment]:
        """Of a temporary fault, which is gone once the protection has opened."""
        yield (last := self._trip_moment())
        for time_h in sorted(set(self._ready_h.values()) - {np.inf}):
            survey_once(self._tree, self._trip, time_h, self._work)
            still_open = frozenset(key for key, ready_h in self._ready_h.items() if ready_h > time_h)
            dark = self._work.blocks["fed"][self._block_of_section()] == 0
            yield (last := self._moment(time_h, still_open, last.moved, dark, self._nowhere))

    def until_repair(self, repair_h: float) -> Iterator[Moment]:
        yield (last := self._trip_moment())
        limited, elapsed_h = self._limited_ties(), 0.0
        while elapsed_h < repair_h:
            if limited:
                next_h = limited.switch(self._trip, elapsed_h)
            else:
                next_h = survey_once(self._tree, self._trip, elapsed_h, self._work)
            moment = self._switched(elapsed_h, last, limited)
            if _is_news(moment, last) or (elapsed_h == 0 and self.blinked.intersection(moment.closes)):
                yield (last := moment)
            # Under limits, a tie that was only tried may have kept another from closing.
            self._count_on(limited.tried if limited else self._closed_ties(last))
            elapsed_h = next_h
        if np.isfinite(repair_h):
            yield self._moment(repair_h, frozenset(), last.moved, self._nowhere, self._nowhere)

    def _limited_ties(self) -> "LimitedTies | None":
        if self._limits is None or not len(self._tree.tie_ends):
            return None
        # Imported here so that studies without limits never load these kernels.
        from gridrel.core.outage.transfer_story import LimitedTies

        return LimitedTies(self._network, self._limits._replace(work=self._work), self._stuck)

    def _closed_ties(self, moment: Moment) -> list[int]:
        ties = np.unique(self._tree.tie_ends["device"]).tolist()
        return [tie for tie in ties if self._devices[tie].key in moment.moved]

    def _count_on(self, ties: list[int]) -> None:
        fails = self._network.sections.devices.fail_to_operate
        self.unsure_ties += [tie for tie in ties if fails[tie] > 0 and tie not in self.unsure_ties]

    def _tripped(self) -> Iterator[tuple[Key, float]]:
        tree, work = self._tree, self._work
        for head, loop, ready_h in work.tripped[: work.counts["tripped"][0]].tolist():
            if head != NONE:
                device, section = tree.sections["device"][head], head
            else:
                closer = tree.loop_ends[tree.loop_ends["loop"] == loop][0]
                device, section = closer["device"], closer["section"]
            if device != NONE:
                yield self._devices[device].key, ready_h
            else:
                yield from ((key, ready_h) for key, own in self._source_sections().items() if own == section)

    def _source_sections(self) -> dict[Key, int]:
        graph, of_node = self._network.graph, self._network.sections.of_node
        return {source.key: int(of_node[graph.bus_index[source.bus]]) for source in graph.sources}

    def _blinked(self) -> frozenset[Key]:
        """Those that close again by themselves."""
        at_once = {key for key, ready_h in self._ready_h.items() if ready_h == 0}
        reclosing = np.flatnonzero(self._network.sections.devices.recloses).tolist() if at_once else ()
        return frozenset(at_once.intersection(self._devices[device].key for device in reclosing))

    def _block_of_section(self) -> Ints:
        spans = self._work.spans[: self._work.counts["spans"][0]]
        return np.repeat(spans["block"], np.diff(spans["start"], append=len(self._supplied)))

    def _trip_moment(self) -> Moment:
        dark = self._work.blocks["unbroken"][self._block_of_section()] == 0
        return self._moment(0.0, frozenset(self._ready_h), frozenset(), dark, self._faulted)

    def _switched(self, time_h: float, last: Moment, limited: "LimitedTies | None") -> Moment:
        """Close one way to all that can be reached, and open what parts it from the rest."""
        is_reached, closed = self._ways(last, with_ties=limited is None)
        feed, conducting = np.where(is_reached, NONE, _UNFED), set[int]()
        if limited:
            feed, conducting = np.where(is_reached, NONE, limited.tie_of_section), limited.conducting
            feed[~is_reached & (feed == NONE)] = _UNFED
            closed |= {self._devices[device].key for device in conducting}
        parting = {self._devices[device].key for device in self._parting(feed) - conducting}
        opened = (self._ready_h.keys() - self.blinked - closed) | parting
        ties = {key for key in closed if self._is_tie(key)}
        moment = self._moment(time_h, frozenset(opened | ties), last.moved, feed == _UNFED, self._faulted)
        blocks = self._work.blocks[self._block_of_section()]
        moment = replace(moment, transferred=(feed != _UNFED) & (blocks["fed"] == 0), stuck=self._stuck_by_now(last))
        if not limited:
            return moment
        isolating = self._parting(blocks["faulted"] != 0)
        splits = frozenset(self._devices[device].key for device in self._parting(feed) - conducting - isolating)
        return replace(moment, interrupted=limited.waiting, ties=limited.reports(time_h), splits=splits)

    def _stuck_by_now(self, last: Moment) -> tuple[Key, ...]:
        linked = self._work.links["device"][: self._work.counts["links"][0]]
        return tuple(
            self._devices[tie].key for tie in self._stuck if tie in linked or self._devices[tie].key in last.stuck
        )

    def _ways(self, last: Moment, with_ties: bool) -> tuple[Bools, set[Key]]:
        """The sections that the links reach, and what has to be closed for that."""
        devices, block_of = self._devices, self._block_of_section()

        def is_tie(link: Records) -> bool:
            return link["device"] != NONE and devices[link["device"]].normally_open

        def effort(link: Records) -> tuple[bool, bool, bool, float]:
            is_new = is_tie(link) and devices[link["device"]].key not in last.moved
            return bool(link["has_to_close"]), is_tie(link), is_new, link["fail_to_operate"]

        links = sorted(self._work.links[: self._work.counts["links"][0]], key=effort)
        links = [link for link in links if link["device"] not in self._stuck and (with_ties or not is_tie(link))]
        reached, closed = {LIVE}, set[Key]()
        while ways := [link for link in links if (link["near"] in reached) != (link["far"] in reached)]:
            near, far, device = ways[0]["near"], ways[0]["far"], ways[0]["device"]
            reached |= {near, far}
            if ways[0]["has_to_close"] and device != NONE:
                closed.add(devices[device].key)
            elif ways[0]["has_to_close"]:
                closed.update(key for key, section in self._source_sections().items() if block_of[section] == near)
        return np.isin(block_of, list(reached)), closed

    def _parting(self, feed: Ints) -> set[int]:
        """The devices, normally closed, whose two sides are fed differently."""
        sections, loop_ends = self._tree.sections, self._tree.loop_ends
        headed = np.flatnonzero(sections["parent"] != NONE)
        closers = loop_ends[loop_ends["far_section"] != SUPPLY]
        heads = sections["device"][headed][feed[headed] != feed[sections["parent"][headed]]]
        loops = closers["device"][feed[closers["section"]] != feed[closers["far_section"]]]
        return {*heads.tolist(), *loops.tolist()} - {NONE}

    def _is_tie(self, key: Key) -> bool:
        return key.table == "devices" and self._network.project.devices[key.id].normally_open

    def _moment(
        self, time_h: float, moved: frozenset[Key], before: frozenset[Key], dark: Bools, faulted: Bools
    ) -> Moment:
        changes, dark = sorted(moved ^ before), dark & self._supplied
        opens = tuple(key for key in changes if self._is_tie(key) != (key in moved))
        closes = tuple(key for key in changes if key not in opens)
        return Moment(time_h, opens, closes, moved, dark, faulted, self._nowhere, dark[self._network.load_section])


def _is_news(moment: Moment, last: Moment) -> bool:
    def refusing(item: Moment) -> set[Key]:
        return {report.tie for report in item.ties if report.refused}

    has_changed = (moment.dark != last.dark).any() or (moment.interrupted != last.interrupted).any()
    return bool(has_changed or moment.stuck != last.stuck or refusing(moment) - refusing(last))
