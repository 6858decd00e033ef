"""Settings for the protective devices that a plan adds, and whether they coordinate with those already there.

Devices bear on each other only if they are in series or under one relay. So a mix's new devices fall into *groups*,
each of which is graded once, and groups that are apart are graded in the same go.
"""

import functools
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Ints
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network, compile_network
from gridrel.core.network.substations import stated_voltages
from gridrel.core.planning.grading.suggest import suggest_for
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.moves import Mix, NewDevice, joined, made
from gridrel.core.protection.curves import FUSE_LINKS
from gridrel.core.results.coordination import ADVISORY, Coordination, CoordinationProblem
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.studies.coordination.check import check_coordination, check_sections
from gridrel.core.studies.coordination.findings import has_curves, has_settings, unchecked
from gridrel.core.studies.coordination.loading import link_rating_a
from gridrel.core.studies.coordination.places import sections_fed

# A further device below may cure these.
_OF_REACH = ("unseen", "blind", "reach")
# These are an old device's own, whichever device is named beside it.
_OF_ONE_DEVICE = ("blind", "sympathetic")
# An inverter gives a fault little more than its load current, which every device is set to carry.
_MACHINES = ("hydro", "thermal")
# A current or a time must grow by this factor for a note to be news.
_NOTICED = 1.02


class Group(NamedTuple):
    # The open points that are moved, and the new devices. With none of those, it is about the old devices.
    moved: Mix
    devices: Mix


class Verdict(NamedTuple):
    # The kinds of problem that are left.
    problems: frozenset[str]
    # By (branch, bus): the fields that new devices get, and that the relays above them change.
    settings: Mapping[tuple[str, str], Mapping[str, Any]]


class Coordinator:
    def __init__(self, catalogue: Catalogue, configurations: Configurations) -> None:
        self._network, self._moves, self._configurations = catalogue.network, catalogue.moves, configurations
        graph = self._network.graph
        self._today: Coordination | None = None
        # Why there is no check although there are curves.
        self.obstacle: Finding | None = None
        try:
            self._today = check_coordination(self._network) if has_curves(self._network) else None
        except InputError as error:
            self.obstacle = unchecked(error)
        self._end = {
            number: move.end
            for number, move in enumerate(self._moves)
            if isinstance(move, NewDevice) and move.pattern.kind in PROTECTIVE_KINDS
        }
        self._relays = np.flatnonzero([item.kind != "fuse" and has_settings(item) for item in graph.devices])
        self.verdicts: dict[Group, Verdict] = {}
        self._refused: list[Group] = []
        self.overloaded_fuses: set[int] = set()
        self._is_too_loaded = functools.lru_cache(64)(self._too_loaded)
        self.groups = functools.lru_cache(4096)(self._groups)
        # Of the gradings so far, in about milliseconds.
        self.effort = 0.0

    @property
    def is_active(self) -> bool:
        return self._today is not None

    def new_notes(self, planned: Network) -> list[CoordinationProblem]:
        """Those on ties and on slow clearing that a plan brings, or makes worse."""
        if self._today is None:
            return []
        known = {(item.kind, item.device): _extent(item) for item in self._today.problems if item.kind in ADVISORY}
        notes = (item for item in check_coordination(planned).problems if item.kind in ADVISORY)
        return [item for item in notes if _extent(item) > _NOTICED * known.get((item.kind, item.device), 0.0)]

    def concerned(self, mix: Mix) -> Group:
        return Group(self._configurations.moved(mix), tuple(filter(self._end.__contains__, mix)))

    def may_coordinate(self, mix: Mix) -> bool:
        """By what is known so far."""
        whole = self.concerned(mix)
        fuses = (number for number in whole.devices if self._moves[number].name == "fuse")
        if overloaded := [number for number in fuses if self._is_too_loaded(whole.moved)[self._end[number]]]:
            self.overloaded_fuses.update(overloaded)
            return False
        devices = set(whole.devices)
        within = (group for group in self._refused if group.moved == whole.moved and devices.issuperset(group.devices))
        return not any(self._is_hopeless(group) or group in self.groups(whole) for group in within)

    def _is_hopeless(self, group: Group) -> bool:
        """Whether no further device could cure it."""
        return bool(self.verdicts[group].problems.difference(_OF_REACH))

    def coordinates(self, mix: Mix, next_up: Iterable[Mix] = ()) -> bool:
        """What fits of the mixes that are `next_up` is graded along with it."""
        groups = self.groups(self.concerned(mix))
        if any(group not in self.verdicts for group in groups):
            others = (group for other in next_up for group in self.groups(self.concerned(other)))
            self._grade(self._apart([*groups, *others]))
        return not any(self.verdicts[group].problems for group in groups)

    def with_settings(self, network: Project, mix: Mix) -> Project:
        self.coordinates(mix)
        verdicts = (self.verdicts[group] for group in self.groups(self.concerned(mix)))
        settings = {place: values for verdict in verdicts for place, values in verdict.settings.items()}
        placed = ((item, settings.get((item.branch, item.at_bus))) for item in network.devices.values())
        return network.with_elements(replace(item, **values) for item, values in placed if values)

    def _too_loaded(self, moved: Mix) -> Bools:
        """By end: whether not even the largest link could carry its load. That spares many a grading."""
        network, graph = self._network, self._network.graph
        if network.forest.loop_ends:
            return np.zeros(len(graph.end_bus), bool)
        first, last = self._configurations.ranges_fed(moved, np.arange(len(graph.end_bus)))
        peak_kw = np.bincount(network.load_bus, demand_of(network.project, network.loads).peak_kw, graph.node_count)
        before = np.append(0, peak_kw[self._configurations.forest(moved).order].cumsum())
        load_a = (before[last] - before[first]) / (math.sqrt(3) * stated_voltages(graph)[graph.end_bus])
        largest_a = max(link_rating_a(id, link) for id, link in FUSE_LINKS.items())
        return network.project.settings.load_margin * load_a > largest_a

    def _relays_above(self, moved: Mix, ends: Ints) -> Bools:
        """By end and by relay."""
        first, last = self._configurations.ranges_fed(moved, self._network.graph.device_end[self._relays])
        own = self._configurations.ranges_fed(moved, ends)[0][:, None]
        return (first <= own) & (own < last) | bool(self._network.forest.loop_ends)

    def _ends(self, devices: Iterable[int]) -> Ints:
        return np.array([self._end[number] for number in devices], np.int64)

    def _are_linked(self, moved: Mix, devices: Mix) -> Bools:
        """By pair. Round a loop, any device may bear on any other."""
        first, last = self._configurations.ranges_fed(moved, self._ends(devices))
        relays = self._relays_above(moved, self._ends(devices))
        in_series = (first < last[:, None]) & (first[:, None] < last)
        return in_series | (relays @ relays.T) | bool(self._network.forest.loop_ends) | np.eye(len(devices), dtype=bool)

    def _groups(self, whole: Group) -> list[Group]:
        linked = self._are_linked(whole.moved, whole.devices)
        while ((wider := linked @ linked) != linked).any():
            linked = wider
        parts = sorted({tuple(np.array(whole.devices)[row].tolist()) for row in linked})
        return [Group(whole.moved, devices) for devices in ([()] if whole.moved else []) + parts]

    def _apart(self, groups: list[Group]) -> list[Group]:
        """Those yet to be graded that do not bear on one before them."""
        waiting = [group for group in dict.fromkeys(groups) if group not in self.verdicts]
        chosen, devices = list[Group](), tuple[int, ...]()
        for group in (group for group in waiting if group.moved == waiting[0].moved):
            if not self._are_linked(group.moved, devices + group.devices)[: len(devices), len(devices) :].any():
                chosen.append(group)
                devices += group.devices
        return chosen

    def _grade(self, groups: list[Group]) -> None:
        """The relays above get other settings only if the new devices do not fit under those that they have."""
        self.verdicts.update(self._verdicts(groups, resets_relays=False))
        if squeezed := [group for group in groups if self._may_fit_later(group)]:
            self.verdicts.update(self._verdicts(squeezed, resets_relays=True))
        self._refused += [group for group in groups if self.verdicts[group].problems]

    def _may_fit_later(self, group: Group) -> bool:
        is_of_a_pair = self.verdicts[group].problems.difference((*_OF_REACH, "load", "transformer"))
        return bool(is_of_a_pair and self._relays_above(group.moved, self._ends(group.devices)).any())

    def _verdicts(self, groups: list[Group], resets_relays: bool) -> Iterator[tuple[Group, Verdict]]:
        moved, old = groups[0].moved, self._network.graph.devices
        mix = joined(moved, (number for group in groups for number in group.devices))
        project, changes = made(self._network.project, map(self._moves.__getitem__, mix))
        id_of = {number: own[0].device or "" for number, own in zip(mix, changes, strict=True)}
        free = {group: {id_of[number] for number in group.devices} for group in groups}
        for group in groups if resets_relays else ():
            above = self._relays[self._relays_above(moved, self._ends(group.devices)).any(axis=0)]
            free[group] |= {old[number].id for number in above}
        every = set[str]().union(*free.values())
        network = compile_network(project)
        checked = _sections_seen(network, every) if all(group.devices for group in groups) else None
        check = functools.partial(check_sections, sections=checked, with_notes=False)
        suggestion = suggest_for(network, every, check=check)
        self.effort += 25 + network.graph.node_count * (1 + 4 * (1 if checked is None else checked.mean())) / 100
        problems = self._new_problems(suggestion.coordination)
        for group, ids in free.items():
            own = [item for item in problems if ids & {item.device, item.other}]
            if not group.devices:
                own = [item for item in problems if every.isdisjoint((item.device, item.other))]
            places = {id: (project.devices[id].branch, project.devices[id].at_bus) for id in ids}
            settings = {places[id]: values for id, values in suggestion.changes.items() if id in ids}
            yield group, Verdict(frozenset(item.kind for item in own), settings)

    def _new_problems(self, found: Coordination) -> list[CoordinationProblem]:
        def gist(problem: CoordinationProblem) -> tuple[str, str | None, str | None]:
            return problem.kind, problem.device, None if problem.kind in _OF_ONE_DEVICE else problem.other

        known = set(map(gist, self._today.problems if self._today else ()))
        return [problem for problem in found.problems if problem.is_warning and gist(problem) not in known]


def _extent(note: CoordinationProblem) -> float:
    return note.clearing_s or note.greatest_a


def _sections_seen(network: Network, devices: set[str]) -> Bools | None:
    """Those whose faults decide whether these devices coordinate. On loops None, for all."""
    sections, tree, graph = network.sections, network.sections.tree.sections, network.graph
    if (is_below := sections_fed(network, devices)) is None:
        return None
    machines = [graph.bus_index[item.bus] for item in network.project.generators.values() if item.kind in _MACHINES]
    if not is_below[sections.of_node[machines]].any():
        return is_below
    # A machine feeds faults elsewhere through them. One behind a lateral's fuse is weaker and shorter than one ahead.
    zone = tree["protection"]
    heads = sections.device_sides[[device.id in devices for device in graph.devices], 1][:, None]
    is_on_the_way = ((zone <= heads) & (heads < tree["end"][zone])).any(axis=0)
    return is_below | is_on_the_way | ~np.append(sections.devices.is_fuse, False)[tree["device"][zone]]
