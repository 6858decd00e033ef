"""Rules 1 and 6 on any topology: which devices open for a fault, and which of them close again at once."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.network.loops import SUPPLY
from gridrel.core.network.sections import Sections

# On a mesh the combinations of stuck devices multiply, so the rarest are taken as not stuck.
_FINEST_CHANCE, _MOST_ANSWERS = 1e-14, 200
_DOUBT_WORTH_NARROWING = 1e-4


class Guard(NamedTuple):
    """A closed device or a source, as the head of a section or the closer of a loop."""

    head: int
    loop: int
    # For a source, the section that it feeds.
    section: int
    device: int
    switching_h: float
    fail_to_operate: float
    # Only these can break fault current. A sectionalizer never does.
    trips: bool = False
    recloses: bool = False
    saves_fuses: bool = False
    is_fuse: bool = False


class Answer(NamedTuple):
    opened: frozenset[Guard]
    # Those that trip and close again at once.
    blinked: frozenset[Guard]


Works: TypeAlias = Callable[[Guard], bool]
# Protection zones, each named by the section at its top.
Zones: TypeAlias = frozenset[int]
Found = TypeVar("Found")


class Protection:
    def __init__(self, sections: Sections) -> None:
        self._devices, self._tree = sections.devices, sections.tree.sections
        self._zone, self._parent, self._end = (self._tree[name].tolist() for name in ("protection", "parent", "end"))
        self.head_of = cache(self._head_of)
        # From each zone, the ways that close a loop: a guard, and the zone beyond it.
        self._loop_ways: dict[int, list[tuple[Guard, int]]] = defaultdict(list)
        for section, far, loop, device, switching_h in sections.tree.loop_ends.tolist():
            guard = self._guard(NONE, loop, section if far == SUPPLY else NONE, device, switching_h)
            self._loop_ways[self._zone[section]].append((guard, SUPPLY if far == SUPPLY else self._zone[far]))
        is_zone_head = self._tree["protection"] == np.arange(len(self._tree))
        for head in np.flatnonzero(is_zone_head & (self._tree["block"] != NONE) & (self._tree["parent"] != NONE)):
            self._loop_ways[self._zone[self._parent[head]]].append((self.head_of(int(head)), int(head)))
        self._feeding = cache(self._feeding_ways)
        self._ways = cache(self._ways_out)

    def _guard(self, head: int, loop: int, section: int, device: int, switching_h: float) -> Guard:
        if device == NONE:
            # A source always trips. A loop that closes where no device stands never does.
            return Guard(head, loop, section, NONE, switching_h, 0.0, trips=section != NONE)
        fitted, fails = self._devices, float(self._devices.fail_to_operate[device])
        return Guard(
            head=head,
            loop=loop,
            section=NONE,
            device=device,
            switching_h=switching_h,
            fail_to_operate=fails,
            trips=bool(fitted.trips[device]) and fails < 1,
            recloses=bool(fitted.recloses[device]),
            saves_fuses=bool(fitted.recloses[device] and fitted.saves_fuses[device]),
            is_fuse=bool(fitted.is_fuse[device]),
        )

    def _head_of(self, section: int) -> Guard:
        record = self._tree[section]
        return self._guard(section, NONE, section, int(record["device"]), float(record["switching_h"]))

    def _ways_out(self, zone: int) -> list[tuple[Guard, int]]:
        above = self._parent[zone]
        return [(self.head_of(zone), SUPPLY if above == NONE else self._zone[above]), *self._loop_ways.get(zone, ())]

    def _has_source(self, start: int, avoided: Zones) -> bool:
        seen, waiting = {start}, [start]
        for zone in waiting:
            if zone == SUPPLY or not any(top <= zone < self._end[top] for top in avoided):
                return True
            beyond = {far for _, far in self._ways(zone)} - seen - avoided
            seen |= beyond
            waiting += beyond
        return False

    def _feeding_ways(self, zones: Zones) -> list[tuple[Guard, int]]:
        """The ways by which fault current enters these zones: those with a source behind them."""
        ways = (way for zone in sorted(zones) for way in self._ways(zone))
        return [(guard, far) for guard, far in ways if far not in zones and self._has_source(far, zones)]

    def _cleared(self, zones: Zones, breaks: Works) -> tuple[Zones, frozenset[Guard]]:
        """The fault spreads until each way that feeds it is broken. Gives where it reached, and what broke them."""
        while True:
            feeding = self._feeding(zones)
            passed = [far for guard, far in feeding if not (guard.trips and breaks(guard))]
            if not passed:
                return zones, frozenset(guard for guard, _ in feeding)
            zones = zones.union(passed)

    def _savers(self, zones: Zones, fuses: frozenset[Guard], works: Works) -> frozenset[Guard]:
        """The devices that trip before these fuses blow. If one of them does not, the fuses carry on and blow."""
        if not all(guard.is_fuse for guard in fuses):
            return frozenset()
        _, above = self._cleared(zones, lambda guard: not guard.is_fuse)
        saves = all(guard.saves_fuses for guard in above) and all(map(works, sorted(above)))
        return above if saves else frozenset()

    def _sectionalizers(self, section: int, zones: Zones) -> Iterator[Guard]:
        """Those between the fault and what tripped, nearest first."""
        head = int(self._tree["sectionalizer"][section])
        while self._parent[head] != NONE and self._zone[head] in zones:
            yield self.head_of(head)
            head = int(self._tree["sectionalizer"][self._parent[head]])

    def _permanent_side(self, section: int, works: Works) -> Answer:
        zones, tripped = self._cleared(frozenset([self._zone[section]]), works)
        if all(guard.recloses for guard in tripped):
            for sectionalizer in filter(works, self._sectionalizers(section, zones)):
                return Answer(frozenset([sectionalizer]), tripped)
        return Answer(tripped, self._savers(zones, tripped, works))

    def permanent(self, sides: Sequence[int], failed_device: int, works: Works) -> Answer:
        """For a fault in these sections. A failed device is a fault on both its sides, and clears neither."""

        def is_sound(guard: Guard) -> bool:
            return (failed_device == NONE or guard.device != failed_device) and works(guard)

        supplied = [side for side in dict.fromkeys(sides) if self._tree["dead_root"][side] == NONE]
        answers = [self._permanent_side(side, is_sound) for side in supplied]
        opened = frozenset().union(*(answer.opened for answer in answers))
        return Answer(opened, frozenset().union(*(answer.blinked for answer in answers)) - opened)

    def temporary(self, section: int, works: Works, may_save: bool = True) -> Answer:
        start = frozenset([self._zone[section]])
        if may_save and (savers := self._savers(*self._cleared(start, lambda guard: True), works)):
            return Answer(frozenset(), savers)
        _, tripped = self._cleared(start, works)
        reclosing = frozenset(guard for guard in tripped if guard.recloses)
        return Answer(tripped - reclosing, reclosing)


def weighed(answer: Callable[[Works], Found]) -> dict[Found, float]:
    """Every answer with its chance, over the fates of the devices that it depends on."""
    return weighed_with_doubt(answer)[0]


def weighed_with_doubt(answer: Callable[[Works], Found]) -> tuple[dict[Found, float], float]:
    """With the chance of the fates that were too many to follow, in which a stuck device is taken to work."""
    finest = _FINEST_CHANCE
    while (found := _weighed(answer, finest)) is None:
        finest *= 100
    # Where it matters, take back as much of the last step as fits.
    while found[1] > _DOUBT_WORTH_NARROWING and (finer := _weighed(answer, finest / 2)):
        found, finest = finer, finest / 2
    return found


def _weighed(answer: Callable[[Works], Found], finest: float) -> tuple[dict[Found, float], float] | None:
    """Answer once with each device working when first asked; then again with each of those stuck in its turn."""
    found: dict[Found, float] = defaultdict(float)
    waiting: list[tuple[dict[Guard, bool], float]] = [({}, 1.0)]
    fates: dict[Guard, bool] = {}
    chance, doubt = 1.0, 0.0

    def works(guard: Guard) -> bool:
        nonlocal chance, doubt
        if guard not in fates:
            if guard.fail_to_operate == 1:
                return False
            if chance * guard.fail_to_operate > finest:
                waiting.append(({**fates, guard: False}, chance * guard.fail_to_operate))
                chance *= 1 - guard.fail_to_operate
            else:
                doubt += chance * guard.fail_to_operate
            fates[guard] = True
        return fates[guard]

    for _ in range(_MOST_ANSWERS):
        if not waiting:
            return found, doubt
        fates, chance = waiting.pop()
        outcome = answer(works)
        found[outcome] += chance
    return None
