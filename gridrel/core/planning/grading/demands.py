"""What is asked of each device: the faults that it has to see, and the time that it has to leave to those below."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints, group_starts
from gridrel.core.flow.short_circuit.currents import EndCurrents, ShortCircuits, short_circuits
from gridrel.core.model.elements import Device
from gridrel.core.studies.coordination.loading import loading_of
from gridrel.core.studies.coordination.margins import Margins
from gridrel.core.studies.coordination.places import places_of, points_of, sum_beyond
from gridrel.core.studies.coordination.series import Series

# Many short lines need only their ends.
_POINTS_IN_ALL, _MOST_TO_A_LINE = 6000, 17
# For what lies between the points that are tried, and so that no order rests on a tie.
SPARE = 1.03
# Of the greatest current through a device on a loop.
_FAIR_SHARE = 0.25


class Demands(NamedTuple):
    """Of one device."""

    # With the load margin: what it carries to the loads, and from the plants.
    load_a: float
    export_a: float
    # The rated current of the one transformer that it guards, or 0.
    transformer_a: float
    # Its currents for the faults of its own zone. On a loop, only those that it takes a fair share of.
    own: EndCurrents
    # Its currents for the faults of the devices below it, and the least time that it must take for each.
    below: EndCurrents
    wait_s: Floats
    # The device that it waits for in each.
    lower: Ints
    # Of those: the ones that it should see, as their backup or to save their fuse.
    is_wanted: Bools
    # A fuse's currents for the faults that it should be saved from, and how long it must last at each.
    saved_a: Floats
    saving_s: Floats


def _joined(parts: Iterable[EndCurrents]) -> EndCurrents:
    return EndCurrents._make(map(np.concatenate, zip(*parts, strict=True)))


def _rows_by_device(device: Ints, count: int) -> list[Ints]:
    order = np.argsort(device, kind="stable")
    return [order[start:end] for start, end in pairwise(group_starts(device, count).tolist())]


def _states(series: Series) -> Iterator[ShortCircuits]:
    """With the plants running; with them off; and with their own devices open, which cuts off their groundings too."""
    network, duties = series.network, series.duties
    yield short_circuits(network, True)
    buses = [network.graph.bus_index[item.bus] for item in network.project.generators.values()]
    if not buses:
        return
    yield (idle := short_circuits(network, False))
    plants = sum_beyond(network, network.sections.of_node[buses], np.ones(len(buses)))
    loads = sum_beyond(network, network.load_section, np.ones(len(network.loads)))
    own = duties.device[(plants[duties.zone] > 0) & (loads[duties.zone] == 0) & ~duties.is_shared]
    if len(own):
        yield idle.after(network.graph.device_end[own].tolist())


class Grading:
    """Faults all over a network, with and without its plants, as each device sees them.

    Given `sections`, the faults elsewhere are left out, so only a device that feeds no other section may be graded.
    """

    def __init__(self, series: Series, sections: Bools | None = None) -> None:
        self.series, network = series, series.network
        places, count = places_of(network), len(network.graph.devices)
        to_a_line = min(max(_POINTS_IN_ALL // (len(places.component) + 1), 2), _MOST_TO_A_LINE)
        self._unsighted = set[int]()
        if sections is not None:
            places = places.only(sections[places.cases.section])
            self._unsighted.update(series.duties.device[~sections[series.duties.zone]].tolist())
        points, place = points_of(network, places, to_a_line)
        seen = [series.sightings(circuits, points) for circuits in _states(series)]
        self._own = _joined(item.own for item in seen)
        duty = np.concatenate([item.duty for item in seen])
        self._is_shared = series.duties.is_shared[duty]
        self._is_on_branch = np.concatenate([points.node[item.case] for item in seen]) >= len(network.graph.buses)
        self._own_rows = _rows_by_device(series.duties.device[duty], count)
        # The rest is by row: one fault with one pair.
        self._pair = np.concatenate([item.pair for item in seen])
        self._at_lower = _joined(item.own.only(item.row) for item in seen)
        self._at_upper = _joined(item.upper for item in seen)
        self._is_secondary = np.concatenate([places.is_secondary[place[item.case[item.row]]] for item in seen])
        self._as_lower = _rows_by_device(series.pairs.lower[self._pair], count)
        self._as_upper = _rows_by_device(series.pairs.upper[self._pair], count)
        self._wait_s, self._saving_s = np.zeros((2, len(self._pair)))
        self._loading = loading_of(series)

    def has_faults(self, device: int) -> bool:
        return bool(len(self._own_rows[device])) or device in self._unsighted

    def only_direction(self, device: int) -> str | None:
        """That of all its faults, if they have one. On a loop a bare bus behind it can be left to the far end."""
        own = self._own_faults(device)
        on_branches = own[self._is_on_branch[own] | ~self._is_shared[own]]
        into_branch = self._own.phase_into_branch[on_branches if len(on_branches) else own]
        if into_branch.all():
            return "into_branch"
        return None if into_branch.any() else "into_bus"

    def _own_faults(self, device: int) -> Ints:
        """The far end of a loop sees a fault near the source only once the near end has opened."""
        own = self._own_rows[device]
        phase_a = self._own.phase_a[own]
        return own[~self._is_shared[own] | (phase_a >= _FAIR_SHARE * phase_a.max(initial=0))]

    def demands(self, device: int) -> Demands:
        pairs, loading, rows, own = self.series.pairs, self._loading, self._as_upper[device], self._own_faults(device)
        saved = self._as_lower[device][self._saving_s[self._as_lower[device]] > 0]
        margin = self.series.network.project.settings.load_margin
        return Demands(
            load_a=float(margin * max(loading.load_a[device], loading.alone_a[device])),
            export_a=float(margin * loading.export_a[device]),
            transformer_a=float(loading.transformer_a[device]),
            own=self._own.only(own),
            below=self._at_upper.only(rows),
            wait_s=self._wait_s[rows],
            lower=pairs.lower[self._pair[rows]],
            is_wanted=(pairs.is_backup | pairs.saves)[self._pair[rows]] & ~self._is_secondary[rows],
            saved_a=self._at_lower.phase_a[saved],
            saving_s=self._saving_s[saved],
        )

    def begin(self, devices: Sequence[Device], free: Collection[int]) -> None:
        """With every device's fast curve. Those that are `free` ask for no time until they are settled."""
        margins, pairs = Margins(self.series.network.project, devices), self.series.pairs
        lower, upper = pairs.lower[self._pair], pairs.upper[self._pair]
        self._note_waits(np.arange(len(lower)), margins, lower)
        self._wait_s[np.isin(lower, list(free))] = 0.0
        saving_s = SPARE * margins.saving_s(upper, self._at_upper)
        is_saved = pairs.saves[self._pair] & margins.curves.has_fast_curve[upper] & ~self._is_secondary
        self._saving_s = np.where(is_saved & (saving_s < np.inf), saving_s, 0.0)

    def settle(self, number: int, device: Device) -> None:
        """It has its settings, so those above know how long to wait."""
        if len(rows := self._as_lower[number]):
            self._note_waits(rows, Margins(self.series.network.project, [device]), np.zeros(len(rows), np.int64))

    def _note_waits(self, rows: Ints, margins: Margins, lower: Ints) -> None:
        upper_is_fuse = self.series.network.sections.devices.is_fuse[self.series.pairs.upper[self._pair[rows]]]
        wait_s = margins.wait_s(lower, self._at_lower.only(rows), upper_is_fuse)
        # Nothing need wait for a device that does not see the fault, or that spares no load by it.
        is_awaited = (wait_s < np.inf) & ~self.series.pairs.is_moot[self._pair[rows]]
        self._wait_s[rows] = np.where(is_awaited, SPARE * wait_s, 0.0)
