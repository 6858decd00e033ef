"""A guess at what every move would gain, alone or with the moves that it needs. It only decides what is tried.

A device gains in two ways: *upward*, when faults below it no longer harm the loads above, which needs the device that
tripped to close again; and *downward*, when faults above no longer harm the loads below, which needs a tie. So a quick
switch is also offered with a quick breaker or tie, and a new tie with the switch that gains most by it.
"""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import ISLANDING_KINDS
from gridrel.core.network.sections import Fittings
from gridrel.core.planning.placement.scoring import gains_across
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.moves import Mix, NewDevice, NewTie
from gridrel.core.planning.plans.sketch import Sketch

BUNDLE_SIZE = 3


class Bundles(NamedTuple):
    # Each row is a move and those that it needs, filled up with NONE.
    moves: Ints
    gain: Floats

    @staticmethod
    def of(gain: Floats, *moves: Ints) -> "Bundles":
        """Those that promise something, and whose moves all exist."""
        rows = np.stack(moves, axis=1)
        worth = (gain > 0) & (rows != NONE).all(axis=1)
        return Bundles(np.pad(rows[worth], ((0, 0), (0, BUNDLE_SIZE - len(moves))), constant_values=NONE), gain[worth])

    @staticmethod
    def joined(parts: list["Bundles"]) -> "Bundles":
        nothing = Bundles(np.zeros((0, BUNDLE_SIZE), np.int64), np.zeros(0))
        return Bundles._make(map(np.concatenate, zip(nothing, *parts, strict=True)))


class _Family(NamedTuple):
    """Moves that each put a like device at the head of a section."""

    moves: Ints
    section: Ints
    switching_h: float
    clears_faults: bool


class Hunches:
    def __init__(self, catalogue: Catalogue, sketch: Sketch) -> None:
        self.sketch, self.moves, self.with_parts = sketch, catalogue.moves, catalogue.with_parts
        by_name: dict[str, list[int]] = {}
        for number, move in enumerate(self.moves):
            by_name.setdefault(move.name, []).append(number)
        self.by_name = {name: np.array(numbers) for name, numbers in by_name.items()}
        self.end = np.array([move.end if isinstance(move, NewDevice) else NONE for move in self.moves])
        self.ties = np.flatnonzero([isinstance(move, NewTie) for move in self.moves])
        network = sketch.network
        plants = [
            item for item in network.project.generators.values() if item.kind in FORMING_KINDS and item.may_island
        ]
        forms_islands = network.project.settings.islanding != "off"
        self.plant_buses = [network.graph.bus_index[item.bus] for item in plants if forms_islands]

    def after(self, mix: Mix) -> tuple[Bundles, Bundles]:
        """What could be added to a mix; and apart, the devices that would form an island, which no sketch sees."""
        survey = _Survey(self, mix)
        return Bundles.joined(list(survey.bundles())), Bundles.joined(list(survey.islands()))


class _Survey:
    """The network with one mix made, and cut into a section at every free place by a device that never moves."""

    def __init__(self, hunches: Hunches, mix: Mix) -> None:
        self._hunches, sketch = hunches, hunches.sketch
        self._effects, self._objective, graph = sketch.effects, sketch.objective, sketch.network.graph
        free = np.setdiff1d(hunches.end, [NONE, *hunches.end[hunches.with_parts(mix)]])
        idle = Fittings._make(np.zeros(len(free), values.dtype) for values in self._effects.devices)._replace(
            nodes=np.stack([graph.end_bus[free], graph.branch_node(free)], axis=1),
            switching_h=np.full(len(free), np.inf),
        )
        outcome = sketch.outcome([mix], idle)
        self._sections, self._rows, self._spot_rate = outcome
        self._tree = self._sections.tree.sections
        self._parent, self._last = self._tree["parent"].tolist(), self._tree["end"].tolist()
        load_section = self._sections.of_node[sketch.network.load_bus]
        self._weight_before = [
            np.append(0, np.bincount(load_section, slopes, len(self._tree)).cumsum())
            for slopes in self._objective.slopes(sketch.totals(outcome))
        ]
        heads = self._sections.device_sides[:, 1]
        self._section_at_end = np.full(len(graph.end_bus) + 1, NONE)
        self._section_at_end[free] = heads[len(heads) - len(free) :]
        # By device, the move that automates it. The last entry serves NONE.
        self._automation = np.full(len(heads) + 1, NONE)
        automations = np.setdiff1d(np.flatnonzero(self._effects.automates != NONE), mix)
        self._automation[self._effects.automates[automations]] = automations
        self._switching_h = np.append(self._sections.devices.switching_h, 0.0)
        self._gain = functools.cache(self._gain_by)
        # So that a network with many switching times does not need a pass for each.
        known = self._switching_h[np.isfinite(self._switching_h)]
        new = self._effects.devices.switching_h[self._effects.adds_device]
        self._times = np.unique([self._effects.remote_h, np.quantile(known, 0.75), *np.unique(new)])

    def _gain_by(self, hours: float, is_upward: bool) -> Floats:
        """By section, if its head parted the loads on one side from the faults on the other within this time."""
        rows, sections, gain = self._rows, self._sections, np.zeros(len(self._tree))
        place = rows.component % sections.place_count
        faulted = np.append(np.arange(len(self._tree)), sections.device_sides[:, 0])[place]
        for curve, before in zip(self._objective.curves, self._weight_before, strict=True):
            now, then = (self._objective.harm(curve, np.minimum(rows.duration_h, most)) for most in (np.inf, hours))
            saved = rows.rate * (now - then)
            upward, downward = saved * is_upward, saved * (not is_upward)
            gain += gains_across(self._tree, faulted, rows, before, upward, downward, np.ones(len(gain), bool))
        return gain

    def _gain_at(self, section: Ints, hours: Floats | float, is_upward: bool) -> Floats:
        level = np.minimum(np.searchsorted(self._times, hours), len(self._times) - 1)
        gains = np.stack([self._gain(time, is_upward) for time in self._times.tolist()])
        return np.where(np.isfinite(hours), gains[level, section], 0.0)

    def _way_up(self, section: int, far: int) -> list[int]:
        """The sections that a tie from this one to `far` can back."""
        way = []
        while section != NONE and not section <= far < self._last[section]:
            way.append(section)
            section = self._parent[section]
        return way

    @functools.cached_property
    def _backing_tie(self) -> Ints:
        """By section, the quickest tie that backs it; or NONE."""
        ties, backing = self._sections.tree.tie_ends, np.full(len(self._tree), NONE)
        for end in ties[np.argsort(-ties["switching_h"], kind="stable")]:
            if self._tree["dead_root"][end["far_section"]] == NONE:
                backing[self._way_up(int(end["section"]), int(end["far_section"]))] = end["device"]
        return backing

    def _families(self) -> Iterator[_Family]:
        hunches, devices = self._hunches, self._effects.devices
        for moves in hunches.by_name.values():
            if isinstance(hunches.moves[moves[0]], NewDevice):
                section, first = self._section_at_end[hunches.end[moves]], moves[0]
                clears = devices.trips[first] or devices.is_sectionalizer[first]
                yield _Family(moves[section != NONE], section[section != NONE], devices.switching_h[first], clears)
        closed = np.flatnonzero((self._automation[:-1] != NONE) & ~self._sections.devices.is_open)
        yield _Family(self._automation[closed], self._sections.device_sides[closed, 1], self._effects.remote_h, False)

    def bundles(self) -> Iterator[Bundles]:
        families = list(self._families())
        for family in families:
            yield from self._with_quick_partners(family)
        if len(self._hunches.ties):
            yield from self._ties(families)
        if "harden" in self._hunches.by_name:
            yield self._hardenings(self._hunches.by_name["harden"])

    def _tripping(self, section: Ints) -> Ints:
        """The device that trips above each."""
        return self._tree["device"][self._tree["protection"][self._tree["parent"][section]]]

    def _upward(self, family: _Family, closing_h: Floats | float) -> Floats:
        if family.clears_faults:
            return self._gain(0.0, True)[family.section]
        return self._gain_at(family.section, np.maximum(family.switching_h, closing_h), True)

    def _with_quick_partners(self, family: _Family) -> Iterator[Bundles]:
        moves, section, own_h, _ = family
        above, tie = self._tripping(section), self._backing_tie[section]
        tie_h, quick_h = np.where(tie == NONE, np.inf, self._switching_h[tie]), max(own_h, self._effects.remote_h)
        upward, downward = self._upward(family, self._switching_h[above]), self._downward(family, tie_h)
        more_upward = self._upward(family, quick_h) - upward
        more_downward = self._downward(family, np.where(tie == NONE, np.inf, quick_h)) - downward
        alone = upward + downward
        yield Bundles.of(alone, moves)
        yield Bundles.of((alone + more_upward) * (more_upward > 0), moves, self._automation[above])
        yield Bundles.of((alone + more_downward) * (more_downward > 0), moves, self._automation[tie])
        with_both = (alone + more_upward + more_downward) * (more_upward > 0) * (more_downward > 0)
        yield Bundles.of(with_both, moves, self._automation[above], self._automation[tie])

    def _downward(self, family: _Family, tie_h: Floats | float) -> Floats:
        return self._gain_at(family.section, np.maximum(family.switching_h, tie_h), False)

    def _ties(self, families: list[_Family]) -> Iterator[Bundles]:
        ties, devices, count = self._hunches.ties, self._effects.devices, len(self._tree)
        sides, route = np.unique(self._sections.of_node[devices.nodes[ties]], axis=0, return_inverse=True)
        ways = [self._way_up(first, second) + self._way_up(second, first) for first, second in sides.tolist()]
        # Filled up with a section beyond the last, which gains nothing.
        backed = np.full((len(ways), max(map(len, ways)) + 1), count)
        for row, way in zip(backed, ways, strict=True):
            row[: len(way)] = way
        backed = backed[route]
        for tie_h in np.unique(devices.switching_h[ties]).tolist():
            alike = devices.switching_h[ties] == tie_h
            as_it_is = self._gain_at(np.arange(count), np.maximum(self._tree["switching_h"], tie_h), False)
            yield Bundles.of(np.append(as_it_is, 0.0)[backed[alike]].max(axis=1), ties[alike])
            for family in families:
                gain, move = np.zeros(count + 1), np.full(count + 1, NONE)
                upward = self._upward(family, self._switching_h[self._tripping(family.section)])
                gain[family.section], move[family.section] = upward + self._downward(family, tie_h), family.moves
                best = np.take_along_axis(backed[alike], gain[backed[alike]].argmax(axis=1)[:, None], axis=1)[:, 0]
                yield Bundles.of(gain[best], ties[alike], move[best])

    def _hardenings(self, moves: Ints) -> Bundles:
        """Each fault that is taken away did the mean harm of those in its section."""
        rows, failures, harm = self._rows, self._effects.failures, np.zeros(len(self._spot_rate))
        for curve, before in zip(self._objective.curves, self._weight_before, strict=True):
            amounts = rows.rate * self._objective.harm(curve, rows.duration_h) * (before[rows.end] - before[rows.start])
            harm += np.bincount(rows.component, amounts, len(harm))
        per_fault = np.divide(harm, self._spot_rate, out=np.zeros(len(harm)), where=self._spot_rate > 0)
        spot = self._sections.of_node[failures.node] + (failures.repair_h == np.inf) * self._sections.place_count
        saved = np.append(0, np.cumsum(-failures.rate * per_fault[spot]))
        return Bundles.of(np.diff(saved[self._effects.first_failure])[moves], moves)

    def islands(self) -> Iterator[Bundles]:
        hunches, has_plant = self._hunches, np.zeros(len(self._tree) + 1, bool)
        for section in set(self._sections.of_node[hunches.plant_buses].tolist()):
            has_plant[self._way_up(section, NONE)] = True
        for moves in (hunches.by_name[name] for name in ISLANDING_KINDS if name in hunches.by_name and has_plant.any()):
            section = self._section_at_end[hunches.end[moves]]
            yield Bundles.of((self._gain(0.0, True) + self._gain(0.0, False))[section] * has_plant[section], moves)
