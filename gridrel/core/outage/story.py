"""One outage told step by step, for the fault explorer. It reads the same kernels as every method."""

import heapq
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from gridrel.core.arrays import NONE, Floats, Records
from gridrel.core.model.element import Key
from gridrel.core.network.network import Network
from gridrel.core.network.sites import TEMPORARY
from gridrel.core.outage.moments import Moment, Switching
from gridrel.core.protection.accounts import Account, account_of
from gridrel.core.protection.model import Guard, Protection
from gridrel.core.protection.tripping import site_of, tripping_of
from gridrel.core.protection.trips import trips_at

if TYPE_CHECKING:
    from gridrel.core.outage.transfer_state import Outage

MOST_STORIES = 8


@dataclass(frozen=True)
class Story:
    """One way in which the protection and the ties answer a failure."""

    probability: float
    site: int
    failed_to_trip: tuple[Key, ...]
    # Those that save a fuse only if they all trip, and did not.
    failed_to_save: tuple[Key, ...]
    failed_to_close: tuple[Key, ...]
    # The devices that trip and close again by themselves.
    blinked: frozenset[Key]
    # The trip, each round of switching, and the repair. A temporary fault has none, nor has one of unknown time.
    moments: tuple[Moment, ...]
    repair_h: float
    # The ties that it counts on, though they might fail to close.
    unsure_ties: tuple[int, ...]
    # Which of its site's trips it follows.
    answer: int = 0
    # Where curves decide what trips.
    account: Account | None = None

    @cached_property
    def dark_h(self) -> Floats:
        """By load."""
        hours = np.zeros(len(self.moments[0].interrupted))
        for moment, end_h in zip(self.moments, [*(item.time_h for item in self.moments[1:]), np.inf], strict=True):
            hours[moment.interrupted] = end_h
        return hours


def stories_of(
    network: Network, component: Key, temporary: bool = False, limits: "Outage | None" = None, most: int = MOST_STORIES
) -> list[Story]:
    """The likeliest outcomes, most likely first. Empty for what cannot fail or has no supply.

    `limits` holds the limits on transfer, and the loads that they are to meet.
    """
    index = next((i for i, item in enumerate(network.components.elements) if item.key == component), None)
    if index is None:
        return []
    sections = network.sections
    site, timed = site_of(network, index, temporary)
    trips, openings, _ = trips_at(sections, site, timed=timed)
    if not len(trips) or sections.tree.sections["dead_root"][trips["first"][0]] != NONE:
        return []
    repair_h = np.inf if temporary else float(np.nan_to_num(network.components.repair_h[index], nan=np.inf))
    found: list[Story] = []
    for bound, story in _outcomes(network, trips, openings, repair_h, limits):
        if len(found) >= most and found[most - 1].probability >= bound:
            break
        if story.probability > 0:
            found = sorted([*found, story], key=lambda item: -item.probability)
    if network.project.settings.tripping == "curves":
        return [_with_account(network, index, temporary, story) for story in found[:most]]
    return found[:most]


def _with_account(network: Network, component: int, is_temporary: bool, story: Story) -> Story:
    """By curves, a device that the fault got past may have been merely slow or blind."""
    tripped = frozenset(key for key in story.moments[0].moved if key.table != "sources")
    account = account_of(tripping_of(network), component, is_temporary, tripped)
    stuck = sorted(network.graph.devices[guard.device].key for guard in account.course.stuck) if account else []
    return replace(story, account=account, failed_to_trip=tuple(stuck), failed_to_save=())


def _outcomes(
    network: Network, trips: Records, openings: Records, repair_h: float, limits: "Outage | None"
) -> Iterator[tuple[float, Story]]:
    """Each trip with its ties closing, then with each of those stuck in its turn.

    Each comes with a chance that neither it nor any later one exceeds.
    """
    fails, order = network.sections.devices.fail_to_operate, itertools.count()
    waiting = [(-float(trip["probability"]), next(order), row, dict[int, bool]()) for row, trip in enumerate(trips)]
    heapq.heapify(waiting)
    while waiting:
        key, _, row, closes = heapq.heappop(waiting)
        stuck = tuple(tie for tie in closes if not closes[tie])
        story, chance = tell(network, trips[row], openings, repair_h, limits, stuck), -key
        for tie in story.unsure_ties:
            if tie not in closes and chance > 0:
                heapq.heappush(waiting, (-chance * fails[tie], next(order), row, closes | {tie: False}))
                chance *= 1 - float(fails[tie])
                closes = closes | {tie: True}
        yield -key, replace(story, probability=float(chance), answer=row)


def tell(
    network: Network,
    trip: Records,
    openings: Records,
    repair_h: float,
    limits: "Outage | None" = None,
    stuck_ties: tuple[int, ...] = (),
) -> Story:
    switching = Switching(network, trip, openings, limits, stuck_ties)
    is_temporary = trip["site"] // network.sections.site_count == TEMPORARY
    moments = tuple(switching.reclosings() if is_temporary else switching.until_repair(repair_h))
    failed_to_trip, failed_to_save = _failures(network, trip, moments[0].moved, is_temporary)
    return Story(
        probability=float(trip["probability"]),
        site=int(trip["site"]),
        failed_to_trip=failed_to_trip,
        failed_to_save=failed_to_save,
        failed_to_close=tuple(network.graph.devices[tie].key for tie in stuck_ties),
        blinked=switching.blinked,
        moments=moments,
        repair_h=repair_h,
        unsure_ties=tuple(switching.unsure_ties),
    )


def _failures(
    network: Network, trip: Records, tripped: frozenset[Key], is_temporary: bool
) -> tuple[tuple[Key, ...], tuple[Key, ...]]:
    """The protective devices that were called on and did not open: to clear the fault, and to save a fuse."""
    model, devices, sections = Protection(network.sections), network.graph.devices, network.sections
    device = int(trip["site"]) % sections.site_count - len(sections.tree.sections)
    passed = []

    def works(guard: Guard) -> bool:
        # Sources always work, and so does whatever opened.
        if guard.device == NONE or devices[guard.device].key in tripped:
            return True
        if guard.trips:
            passed.append(devices[guard.device].key)
        return False

    if is_temporary:
        answer = partial(model.temporary, int(trip["first"]))
    else:
        answer = partial(model.permanent, (int(trip["first"]), int(trip["second"])), max(device, NONE))
    answer(works)
    nearest, savers = model.head_of(int(sections.tree.sections["protection"][trip["first"]])), set()
    if nearest.is_fuse and devices[nearest.device].key in tripped:
        savers = {devices[guard.device].key for guard in answer(lambda _: True).blinked if guard.saves_fuses} - tripped
    return tuple(key for key in dict.fromkeys(passed) if key not in savers), tuple(sorted(savers))
