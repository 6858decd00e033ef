"""Which energy meters stand at the head of a feeder."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from gridrel.io.opendss.branches import Link

# Connections within a substation's fence.
_YARD_KM = 0.1
_LOW_VOLTAGE_KV = 1.0


class Supply:
    """The ways from the sources to the loads. Links are known by their numbers."""

    def __init__(self, links: Sequence[Link], source_buses: Iterable[str], load_buses: Collection[str]) -> None:
        self._links, self._load_buses = links, load_buses
        touching = defaultdict(list)
        for number, link in enumerate(links):
            if not any(link.is_open):
                touching[link.ends[0]].append((number, link.ends[1]))
                touching[link.ends[1]].append((number, link.ends[0]))
        queue = list(dict.fromkeys(source_buses))
        reached, ways = set(queue), []
        for bus in queue:
            for number, far in touching[bus]:
                if far not in reached:
                    reached.add(far)
                    queue.append(far)
                    ways.append((number, bus, far))
        self._far_bus = {number: far for number, _, far in ways}
        # At each bus, the links that lead on to some load.
        self._leaving: dict[str, list[int]] = defaultdict(list)
        for number, near, far in reversed(ways):
            if far in load_buses or self._leaving[far]:
                self._leaving[near].append(number)

    def _run(self, first: int) -> list[int]:
        """From a link down to the first bus where the way forks or a load is served."""
        run = [first]
        while (bus := self._far_bus[run[-1]]) not in self._load_buses and len(self._leaving[bus]) == 1:
            run.append(self._leaving[bus][0])
        return run

    def _starts_with(self, first: int, marked: Collection[int]) -> bool:
        km = 0.0
        for number in self._run(first):
            if number in marked:
                return True
            km += self._links[number].length_km
            if km > _YARD_KM:
                break
        return False

    def _steps_down(self, number: int, is_metered: bool) -> bool:
        """Whether it may be a substation's transformer. One to low voltage is only so if the meter is on it."""
        link = self._links[number]
        return bool(link.kv) and not link.is_regulator and (is_metered or min(link.kv or ()) > _LOW_VOLTAGE_KV)

    def heads_feeder(self, metered: int, all_metered: Collection[int], with_breaker: Collection[int]) -> bool:
        if metered not in self._far_bus:
            return False
        run = self._run(metered)
        if any(number in all_metered for number in run[1:]):
            return False
        parts = self._leaving[self._far_bus[run[-1]]]
        if len(parts) < 2:
            return True
        transformers = [place for place, number in enumerate(run) if self._steps_down(number, number == metered)]
        last_stretch = run[transformers[-1] :] if transformers else run
        is_in_yard = sum(self._links[number].length_km for number in last_stretch) <= _YARD_KM
        if transformers and is_in_yard:
            return False
        heads = {*all_metered, *with_breaker} if is_in_yard else all_metered
        return sum(self._starts_with(part, heads) for part in parts) < 2
