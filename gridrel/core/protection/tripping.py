"""What the curves make of every component's faults, weighed along its length and over the kinds of fault."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.short_circuit.currents import short_circuits
from gridrel.core.memo import by_identity
from gridrel.core.model.findings import InputError
from gridrel.core.network.network import Network
from gridrel.core.network.sites import TEMPORARY
from gridrel.core.protection.device_curves import DeviceCurves, curve_findings
from gridrel.core.protection.model import Answer
from gridrel.core.protection.outcomes import Outcome, differ, mixed
from gridrel.core.protection.stretches import Stretches, stretches_of
from gridrel.core.protection.trials import Cases, Trials
from gridrel.core.protection.trips import TimedSite

Chances: TypeAlias = dict[Answer, float]
# A component's stretches, each as its side, the number of its outcome, and its weight.
Mix: TypeAlias = tuple[tuple[int, int, float], ...]


class Stretch(NamedTuple):
    """Of one component, for one kind of fault."""

    case: Cases
    start: float
    end: float
    # Of the component's faults.
    weight: float
    outcome: Outcome


class Tripping:
    """Raises with every gap in the electrical data and in the devices' settings."""

    def __init__(self, network: Network) -> None:
        self.network, project = network, network.project
        findings = list(curve_findings(project, network.graph.devices))
        if errors := [item for item in findings if item.severity == "error"]:
            raise InputError(errors)
        self.circuits, self.curves = short_circuits(network), DeviceCurves(project, network.graph.devices)
        self.trials = Trials(self.circuits, self.curves)
        self.warnings = (*findings, *self.circuits.data.warnings)

    @cached_property
    def transient_trials(self) -> Trials:
        return Trials(self.circuits.with_three_phase_ohm(self.network.project.settings.fault_ohm), self.curves)

    def cases_of(self, components: Ints) -> tuple[Cases, Ints, Ints]:
        """Each kind of fault on each side of these components that has a supply; and each case's component and side.

        Only an open device has a second side.
        """
        graph = self.network.graph
        # Components are numbered as nodes, then sources, then devices.
        first_device = graph.node_count + len(graph.sources)
        device = np.where(components >= first_device, components - first_device, NONE)
        has_two_sides = np.isin(device, np.flatnonzero(self.network.sections.devices.is_open))
        places = Cases.joined([self._near_sides(components, device), self._far_sides(device[has_two_sides])])
        component = np.append(components, components[has_two_sides])
        side = np.repeat([0, 1], [len(components), int(has_two_sides.sum())])

        is_supplied = self.network.forest.supplied[places.node]
        chosen, kind = np.nonzero(self.circuits.kind_shares(places.node) * is_supplied[:, None])
        return places.only(chosen)._replace(kind=kind), component[chosen], side[chosen]

    def _near_sides(self, components: Ints, device: Ints) -> Cases:
        """A fault of no kind yet, anywhere along each component. A source's or a device's is at its bus.

        `device` is each component's number among the devices, or NONE.
        """
        graph, sections = self.network.graph, self.network.sections
        source_bus = np.array([graph.bus_index[source.bus] for source in graph.sources], np.int64)
        node = np.concatenate([np.arange(graph.node_count), source_bus, graph.end_bus[graph.device_end]])[components]
        section = sections.of_node[node]
        is_closed = np.isin(device, np.flatnonzero(~sections.devices.is_open))
        section[is_closed] = sections.device_sides[device[is_closed], 0]
        return Cases(
            node=node,
            share=np.full(len(node), np.nan),
            kind=np.zeros_like(node),
            section=section,
            failed_device=self._failed_devices(device),
        )

    def _failed_devices(self, device: Ints) -> Ints:
        """NONE where it does not matter: on a radial path, a closed device is no more than a fault just above it."""
        sections, own = self.network.sections, device[device != NONE]
        is_on_loop = sections.tree.sections["block"][sections.device_sides[own, 1]] != NONE
        closes_loop = np.isin(own, sections.tree.loop_ends["device"])
        matters = is_on_loop | closes_loop | self.trials.is_exposed(own)
        return np.where(np.isin(device, own[matters]), device, NONE)

    def _far_sides(self, open_devices: Ints) -> Cases:
        """A fault of no kind yet, at the end of the branch that each of these holds open."""
        graph = self.network.graph
        end = graph.device_end[open_devices]
        branch = graph.branch_node(end)
        return Cases(
            node=branch,
            share=(end % 2).astype(float),
            kind=np.zeros_like(end),
            section=self.network.sections.of_node[branch],
            failed_device=np.full_like(end, NONE),
        )

    def stretches(self, component: int, is_temporary: bool) -> Iterator[Stretch]:
        """Each one's case lies in its middle."""
        cases, _, _ = self.cases_of(np.array([component]))
        found = stretches_of(self.circuits, self.trials, cases, [is_temporary])
        columns = found.case, found.start, found.end, self._weights(cases, found), found.outcomes[0]
        for case, start, end, weight, outcome in zip(*columns, strict=True):
            middle = cases.only(np.array([case]))
            middle = middle._replace(share=np.nan_to_num(middle.share, nan=(start + end) / 2))
            yield Stretch(middle, float(start), float(end), float(weight), self.trials.outcomes[outcome])

    @cached_property
    def survey(self) -> "Survey":
        """Of all that can fail."""
        components = self.network.components
        failing = np.flatnonzero((components.failure_rate > 0) | (components.temporary_rate > 0))
        cases, component, side = self.cases_of(failing)
        is_temporary = [False, True] if components.temporary_rate.any() else [False]
        found = stretches_of(self.circuits, self.trials, cases, is_temporary)
        weight = self._weights(cases, found)
        return Survey(cases.only(found.case), found, component[found.case], side[found.case], weight)

    def _weights(self, cases: Cases, found: Stretches) -> Floats:
        return (found.end - found.start) * self.circuits.kind_shares(cases.node)[found.case, cases.kind[found.case]]

    def _departs(self, is_temporary: bool) -> Bools:
        """By stretch of the survey: whether the curves answer otherwise than position does."""
        outcomes, numbers = self.trials.outcomes, self.survey.stretches.outcomes[int(is_temporary)]
        departs = outcomes.were_raced(numbers)
        cases = self.survey.cases.only(departs)
        zones = self.network.sections.tree.sections[["protection", "sectionalizer"]][cases.section]
        keys = numbers[departs], zones["protection"], zones["sectionalizer"], cases.failed_device + 1
        sizes = [key.max(initial=0) + 1 for key in keys]
        _, first, place = np.unique(np.ravel_multi_index(keys, sizes), return_index=True, return_inverse=True)
        verdicts = []
        for row in first.tolist():
            own = outcomes[keys[0][row]]
            fault = int(cases.section[row]), int(cases.failed_device[row])
            is_unseen = any(course.is_unseen for course, _ in own)
            verdicts.append(is_unseen or differ(outcomes.by_position(*fault, is_temporary), own))
        departs[departs.copy()] = np.array(verdicts, bool)[place]
        return departs

    @cached_property
    def sites(self) -> "TimedSites":
        components, sections = self.network.components, self.network.sections
        site = np.stack([components.site, components.site + TEMPORARY * sections.site_count])
        timed: list[TimedSite] = []
        for is_temporary in range(len(self.survey.stretches.outcomes) if len(self.survey.weight) else 0):
            first_spare = is_temporary * TEMPORARY * sections.site_count + sections.place_count
            # Components of one section with the same outcomes share a site.
            known: dict[tuple[int, Mix], int] = {}
            for component, mix in self._departing_mixes(bool(is_temporary)):
                place = int(components.site[component])
                if (place, mix) not in known:
                    known[place, mix] = first_spare + len(known)
                    timed.append(TimedSite(known[place, mix], place, self._chances(mix)))
                site[is_temporary, component] = known[place, mix]
        return TimedSites(site[0], site[1], timed)

    def what_if(self, component: int, is_temporary: bool) -> TimedSite:
        """For a component with no such faults, which the survey leaves out."""
        sections = self.network.sections
        cases, _, side = self.cases_of(np.array([component]))
        found = stretches_of(self.circuits, self.trials, cases, [is_temporary])
        mix = zip(
            side[found.case].tolist(), found.outcomes[0].tolist(), self._weights(cases, found).tolist(), strict=True
        )
        site = is_temporary * TEMPORARY * sections.site_count + sections.place_count
        return TimedSite(site, int(self.network.components.site[component]), self._chances(tuple(mix)))

    def _departing_mixes(self, is_temporary: bool) -> Iterator[tuple[int, Mix]]:
        """Of the components with a stretch where the curves answer otherwise than position does."""
        components, survey = self.network.components, self.survey
        departing = np.isin(survey.component, survey.component[self._departs(is_temporary)])
        departing &= (components.temporary_rate if is_temporary else components.failure_rate)[survey.component] > 0
        columns = survey.component, survey.side, survey.stretches.outcomes[int(is_temporary)], survey.weight
        mixes: dict[int, list[tuple[int, int, float]]] = defaultdict(list)
        for component, side, outcome, weight in zip(*(values[departing].tolist() for values in columns), strict=True):
            mixes[component].append((side, outcome, weight))
        return ((component, tuple(mix)) for component, mix in mixes.items())

    def _chances(self, mix: Mix) -> Chances:
        """The two sides of an open device are answered each by itself."""
        sides = [
            mixed([(self.trials.outcomes[outcome], weight) for own, outcome, weight in mix if own == side])
            for side in sorted({side for side, _, _ in mix})
        ]
        chances: Chances = defaultdict(float)
        for parts in itertools.product(*(side.items() for side in sides)):
            opened = frozenset().union(*(answer.opened for answer, _ in parts))
            blinked = frozenset().union(*(answer.blinked for answer, _ in parts))
            chances[Answer(opened, blinked - opened)] += math.prod(chance for _, chance in parts)
        return chances


class Survey(NamedTuple):
    """By stretch."""

    cases: Cases
    stretches: Stretches
    component: Ints
    side: Ints
    # Of the component's faults.
    weight: Floats


class TimedSites(NamedTuple):
    """By component, the sites of its faults: its section's or device's, unless the curves answer them otherwise."""

    permanent: Ints
    temporary: Ints
    # Those others, in rising order.
    timed: list[TimedSite]


@by_identity(4)
def tripping_of(network: Network) -> Tripping:
    return Tripping(network)


def site_of(network: Network, component: int, is_temporary: bool) -> tuple[Ints, list[TimedSite]]:
    """One component's site as the setting `tripping` has it, in an array; and what `trips_at` needs for it."""
    components = network.components
    if network.project.settings.tripping != "curves":
        return components.site[[component]] + is_temporary * TEMPORARY * network.sections.site_count, []
    if (components.temporary_rate if is_temporary else components.failure_rate)[component] > 0:
        sites = tripping_of(network).sites
        return (sites.temporary if is_temporary else sites.permanent)[[component]], sites.timed
    own = tripping_of(network).what_if(component, is_temporary)
    return np.array([own.site]), [own]
