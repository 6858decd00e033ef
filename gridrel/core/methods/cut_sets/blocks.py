"""The overlapping outages that cut loads off, found within each meshed block alone.

To a block, all above it is one hub, and all that hangs from one of its sections is one load.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from operator import itemgetter

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, expand_ranges
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.methods.cut_sets.graph import SUPPLY, fit_devices, fit_sources, joined_graph
from gridrel.core.methods.cut_sets.second_order import OutageData, SecondOrder
from gridrel.core.methods.cut_sets.singles import Failure
from gridrel.core.methods.shared.range_sums import spread
from gridrel.core.model.findings import Finding
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network import loops
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, part_of
from gridrel.core.protection.model import Protection
from gridrel.core.results.causes import Interruptions
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# The work grows with the cube of a block's sections. This many take some seconds.
MOST_SECTIONS = 1200
_HUB = 1
_HOURS_WORTH_SAYING = 1e-3


class _Block:
    def __init__(self, network: Network, members: Ints, with_ties: bool = True) -> None:
        self._network, self._members, tree = network, members, network.sections.tree
        self._vertex = {section: number for number, section in enumerate(members.tolist(), start=_HUB + 1)}
        self._count, self._links = _HUB + 1 + len(members), [(SUPPLY, _HUB)]
        self._devices: dict[int, int] = {}
        self._sources: dict[int, int] = {}
        # The ranges of sections that hang from each member: all below it, less what is below another member.
        self.edges = np.unique(np.concatenate([members, tree.sections["end"][members]]))
        self.owner = np.array([self._nearest_member(section) for section in self.edges[:-1].tolist()])
        for section in members.tolist():
            self._join(section, int(tree.sections["parent"][section]), int(tree.sections["device"][section]))
            for closer in tree.loop_ends[tree.first_loop_end[section] : tree.first_loop_end[section + 1]]:
                # A closer belongs to the block of its later side.
                if closer["far_section"] < section:
                    self._join(section, int(closer["far_section"]), int(closer["device"]))
        if with_ties:
            self._add_ties()
        self.graph = joined_graph(self._count, np.array(self._links).T, np.arange(len(members)) + _HUB + 1)
        fit_sources(self.graph, np.array(list(self._sources.values()), np.int64))
        devices, vertices = np.array(list(self._devices.items()), np.int64).reshape(-1, 2).T
        fit_devices(self.graph, vertices, network.sections.devices, devices)

    def _nearest_member(self, section: int) -> int:
        """Its place among the members, or NONE for a section between two of the block's branches."""
        parent = self._network.sections.tree.sections["parent"]
        while section >= self._members[0] and section not in self._vertex:
            section = int(parent[section])
        return self._vertex[section] - _HUB - 1 if section in self._vertex else NONE

    def _new_vertex(self, near: int, far: int) -> int:
        self._links += [(near, self._count), (self._count, far)]
        self._count += 1
        return self._count - 1

    def _join(self, section: int, other: int, device: int) -> None:
        near, far = self._vertex[section], self._vertex.get(other, _HUB)
        if other == loops.SUPPLY:
            self._sources[section] = self._new_vertex(near, SUPPLY)
        elif device == NONE:
            self._links.append((near, far))
        else:
            self._devices[device] = self._new_vertex(near, far)

    def _owners(self, sections: Ints) -> Ints:
        return np.append(self.owner, NONE)[np.searchsorted(self.edges, sections, "right") - 1]

    def _add_ties(self) -> None:
        """The quickest, and the quickest sure one, between each two members and from each to any other supply."""
        tree = self._network.sections.tree
        ties = tree.tie_ends[tree.first_tie_end[self.edges[0]] : tree.first_tie_end[self.edges[-1]]]
        ties = ties[tree.sections["dead_root"][ties["far_section"]] == NONE]
        ties = ties[ties["fail_to_operate"] < 1]
        ties = ties[np.argsort(ties["switching_h"], kind="stable")]
        joined = set()
        sides = self._owners(ties["section"]).tolist(), self._owners(ties["far_section"]).tolist()
        for near, far, device, fails in zip(*sides, ties["device"].tolist(), ties["fail_to_operate"], strict=True):
            if far < near and (near, far, fails > 0) not in joined:
                joined.add((near, far, fails > 0))
                self._devices[device] = self._new_vertex(near + _HUB + 1, SUPPLY if far == NONE else far + _HUB + 1)

    @property
    def has_ties(self) -> bool:
        return bool(self.graph.vertices["is_open"].any())

    def _parted_h(self) -> dict[int, tuple[int, float]]:
        """For the members, and each section whose faults trip one's protection: that member, and when they part."""
        tree = self._network.sections.tree
        found = {section: (section, np.inf) for section in self._vertex}
        # No device stands between the two ends of these closers, so a fault on one side is a fault on the other.
        closers = tree.loop_ends[tree.first_loop_end[self.edges[0]] : tree.first_loop_end[self.edges[-1]]]
        bare = closers[closers["switching_h"] == np.inf][["section", "far_section"]].tolist()
        while joined := {near: found[far] for near, far in bare if far in found and near not in found}:
            found |= joined
        # Only a section that shares a member's protection can trip it.
        zone = tree.sections["protection"]
        alike = np.flatnonzero(np.isin(zone, zone[list(found)]) & (zone != np.arange(len(zone))))
        parents, hours = (tree.sections[field][alike].tolist() for field in ("parent", "switching_h"))
        for section, parent, switching_h in zip(alike.tolist(), parents, hours, strict=True):
            if section not in found and parent in found:
                found[section] = found[parent][0], min(found[parent][1], switching_h)
        return found

    def add_outages(self, pairs: SecondOrder, protection: Protection, failing_at: Callable[[int], Ints]) -> None:
        """`failing_at` gives the components of a site."""
        sections, components = self._network.sections, self._network.components
        count, parted_h = len(sections.tree.sections), self._parted_h()
        beside = defaultdict(list)
        for section, place in parted_h.items():
            beside[place].append(failing_at(section))
        for device in np.flatnonzero(np.isin(sections.device_sides, list(parted_h)).any(axis=1)).tolist():
            sides = sections.device_sides[device].tolist()
            if not len(own := failing_at(count + device)):
                continue
            if device in self._devices and not sections.devices.is_open[device]:
                opened = partial(self._opened, protection, tuple(sides), device)
                pairs.add(Failure(self.graph, self._devices[device], None, opened), own)
            else:
                # A failed device is a fault on both its sides.
                beside[max((parted_h[side] for side in sides if side in parted_h), key=itemgetter(1))].append(own)
        for (member, hours), parts in beside.items():
            if not len(own := np.concatenate(parts)):
                continue
            failure = Failure(
                self.graph, self._vertex[member], None, partial(self._opened, protection, (member,), NONE)
            )
            rates = components.failure_rate[own]
            if hours == np.inf:
                pairs.add(failure, own)
            elif rates.any():
                # As one outage, booked to the likeliest of them: there may be thousands.
                pairs.add_beside(failure, int(own[rates.argmax()]), float(rates.sum()), hours)

    def _opened(self, protection: Protection, sides: tuple[int, ...], device: int, _stuck: int) -> tuple[Bools, Bools]:
        opened = np.zeros(self._count, bool)
        for guard in protection.permanent(sides, device, lambda guard: True).opened:
            if guard.device in self._devices or (guard.device == NONE and guard.section in self._sources):
                opened[self._devices[guard.device] if guard.device != NONE else self._sources[guard.section]] = True
        return opened, np.zeros(self._count, bool)

    def of_loads(self, rows: Interruptions) -> Interruptions:
        """From rows whose loads are members, to ranges of the network's `load_order`."""
        first_load = self._network.first_load[self.edges]
        ranges = np.flatnonzero((self.owner != NONE) & (np.diff(first_load) > 0))
        ranges = ranges[np.argsort(self.owner[ranges], kind="stable")]
        counts = np.bincount(self.owner[ranges], minlength=len(self._members))
        row, place = expand_ranges((np.cumsum(counts) - counts)[rows.start], counts[rows.start])
        found = Interruptions._make(values[row] for values in rows)
        return found._replace(start=first_load[ranges[place]], end=first_load[ranges[place] + 1])


def overlaps_in_blocks(network: Network, progress: Progress) -> tuple[Interruptions, tuple[Finding, ...]]:
    """Every failure is taken for a short circuit, and is out with its whole section, as the outage rules have it."""
    sections, components = network.sections.tree.sections, network.components
    is_meshed = (sections["block"] != NONE) & (sections["dead_root"] == NONE)
    if not is_meshed.any():
        return Interruptions.joined([]), ()
    planned = [components.values(network.project, name) for name in ("maintenance_rate", "maintenance_h")]
    unknown = np.full(len(components.site), np.nan)
    data = OutageData(components.failure_rate, np.zeros(len(unknown)), components.repair_h, unknown, *planned)
    failing = np.flatnonzero(data.active_rate + data.maintenance_rate > 0)
    failing = failing[np.argsort(components.site[failing], kind="stable")]
    first_failing = np.searchsorted(components.site[failing], np.arange(network.sections.place_count + 1))
    members_of = defaultdict(list)
    for section in np.flatnonzero(is_meshed).tolist():
        members_of[sections["block"][section]].append(section)
    protection, parts, warnings = Protection(network.sections), [], []

    def weigh(block: _Block, progress: Progress) -> Interruptions:
        pairs = SecondOrder(block.graph, data, sustained_from_h(network.project.settings))
        block.add_outages(pairs, protection, lambda site: failing[first_failing[site] : first_failing[site + 1]])
        return block.of_loads(pairs.weigh(progress)[0])

    relief_h = np.zeros(len(network.loads))
    for done, members in enumerate(members_of.values()):
        if len(members) > MOST_SECTIONS:
            warnings.append(_too_large(network, members))
            continue
        block, own_progress = _Block(network, np.array(members)), part_of(progress, done, len(members_of))
        parts.append(weigh(block, own_progress))
        if block.has_ties and network.project.settings.transfer != "unlimited":
            unrelieved = weigh(_Block(network, np.array(members), with_ties=False), own_progress)
            relief_h += _hours(unrelieved, len(relief_h)) - _hours(parts[-1], len(relief_h))
    if relief_h.max(initial=0.0) >= _HOURS_WORTH_SAYING:
        message = tr(
            "When both sides of a loop are out, ties are taken to carry any load. Their limits could add up to "
            "{hours} h a year to a load point's U.",
            hours=significant_text(float(relief_h.max())),
        )
        warnings.append(Finding("warning", "ignored-input", message, tr("The sequential method keeps the limits.")))
    return _merged(Interruptions.joined(parts)), tuple(warnings)


def _hours(rows: Interruptions, load_count: int) -> Floats:
    return spread(rows.start, rows.end, rows.rate * rows.duration_h, load_count)


def _merged(rows: Interruptions) -> Interruptions:
    """One row for each component and range, with the mean duration."""
    keys, which = np.unique(np.stack([rows.component, rows.start, rows.end]), axis=1, return_inverse=True)
    rate = np.bincount(which.ravel(), rows.rate, keys.shape[1]).astype(float)
    hours = np.bincount(which.ravel(), rows.rate * rows.duration_h, keys.shape[1])
    return Interruptions.whole(keys[0], keys[1], keys[2], rate, hours / rate)


def _too_large(network: Network, members: list[int]) -> Finding:
    components = network.components
    own = np.isin(components.site, members)
    rate, hours = components.failure_rate[own].sum(), np.nansum((components.failure_rate * components.repair_h)[own])
    message = tr(
        "A mesh of {count} sections is too large for pairs of outages, which would add under {rate:.2g} a year to λ.",
        count=len(members),
        rate=2 * rate * hours / HOURS_PER_YEAR,
    )
    return Finding("warning", "ignored-input", message, tr("Study a smaller part of it."))
