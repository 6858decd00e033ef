"""Switchable sections: the parts that no device divides.

Sections are numbered depth first, so all that a device feeds is one range of numbers. Each section but a root
has one closed device at its head. A source counts as a device that never fails and moves at once.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records, group_starts
from gridrel.core.jit import hot_kernel, kernel
from gridrel.core.memo import flags
from gridrel.core.model.elements import PROTECTIVE_KINDS, Device
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.network.loops import NO_CLOSERS, Closers, block_numbers, loop_ends_of
from gridrel.core.network.topology import Forest, Graph, of_kinds

SECTION = np.dtype(
    [
        ("parent", np.int64),
        ("end", np.int64),  # one past the last section that it feeds
        ("device", np.int64),
        ("switching_h", np.float64),
        ("fail_to_operate", np.float64),
        ("protection", np.int64),  # the nearest section, at or above it, whose head can trip
        ("recloses", np.int64),
        ("sectionalizer", np.int64),  # the nearest section, at or above it, headed by one; else its root
        ("fails_to_sectionalize", np.float64),
        ("fuse_saver", np.int64),  # for a fuse, the section whose head trips first to save it
        ("faster_above", np.int64),  # the nearest section above whose head moves sooner
        ("faster_next", np.int64),  # the next section in numbering whose head moves sooner
        ("block", np.int64),  # the meshed block that its head lies in, or NONE
        ("dead_root", np.int64),  # the root of its tree if that has no source
    ]
)
TIE_END = np.dtype(
    [
        ("section", np.int64),
        ("far_section", np.int64),
        ("device", np.int64),
        ("switching_h", np.float64),
        ("fail_to_operate", np.float64),
        ("faster_next", np.int64),  # the next end whose tie moves sooner
    ]
)


class SectionTree(NamedTuple):
    """All that the outage rules need to know of a network."""

    sections: Records
    # Both ends of every open device, in section order, and where each section's ends start.
    tie_ends: Records
    first_tie_end: Ints
    # The same of what closes each loop.
    loop_ends: Records
    first_loop_end: Ints


class Fittings(NamedTuple):
    """The devices, as arrays. Each joins the nodes of a bus and of a branch."""

    nodes: Ints
    is_open: Bools
    switching_h: Floats
    fail_to_operate: Floats
    trips: Bools
    recloses: Bools
    saves_fuses: Bools
    is_fuse: Bools
    is_sectionalizer: Bools


@dataclass(frozen=True)
class Sections:
    tree: SectionTree
    of_node: Ints
    # The sections on the two sides of each device; for a closed one the upstream side comes first.
    device_sides: Ints
    devices: Fittings

    @property
    def place_count(self) -> int:
        """A fault is in a section or in a device."""
        return len(self.tree.sections) + len(self.device_sides)

    @property
    def section_of_place(self) -> Ints:
        """A device counts with the later of its two sections, which is the one that it heads if it is closed."""
        return np.append(np.arange(len(self.tree.sections)), self.device_sides[:, 1])

    @property
    def site_count(self) -> int:
        """Of one kind: the places, and a spare for each node and device."""
        return self.place_count + len(self.of_node) + len(self.device_sides)


def reclosing(project: Project, devices: Sequence[Device]) -> Bools:
    """One with a single slow shot and no fast one locks out on its first trip."""
    is_able = of_kinds(devices, "recloser") | (flags(devices, "recloses") & of_kinds(devices, "breaker"))
    # The preset number of fast shots counts only where something says that there are any.
    tells_of_fast_shots = flags(devices, "fast_shots") | flags(devices, "fast_curve") | flags(devices, "saves_fuses")
    fast_shots = column(project, devices, "fast_shots") * tells_of_fast_shots
    return is_able & (fast_shots + column(project, devices, "slow_shots") != 1)


def fittings_of(project: Project, devices: Sequence[Device], nodes: Ints, trips: Bools) -> Fittings:
    return Fittings(
        nodes=nodes,
        is_open=flags(devices, "normally_open"),
        switching_h=column(project, devices, "switching_h"),
        fail_to_operate=column(project, devices, "fail_to_operate"),
        trips=trips,
        recloses=reclosing(project, devices),
        saves_fuses=flags(devices, "saves_fuses"),
        is_fuse=of_kinds(devices, "fuse"),
        is_sectionalizer=of_kinds(devices, "sectionalizer"),
    )


def graph_fittings(project: Project, graph: Graph) -> Fittings:
    nodes = np.stack([graph.end_bus[graph.device_end], graph.branch_node(graph.device_end)], axis=1)
    return fittings_of(project, graph.devices, nodes, graph.devices_of_kinds(PROTECTIVE_KINDS))


def build_sections(forest: Forest, devices: Fittings, closers: Closers = NO_CLOSERS) -> Sections:
    # Copies, since a kernel is compiled again for each mix of read-only arrays.
    fitted = Fittings._make(values.copy() for values in devices)
    sections, of_node, sides = _divide(forest.order, forest.parent, forest.supplied, fitted)
    loop_ends = loop_ends_of(closers, of_node, devices.switching_h, sections["parent"] == NONE)
    if len(loop_ends):
        sections["block"] = block_numbers(sections["parent"], sections["end"], loop_ends)
    _add_links(sections, fitted)
    tie_ends = _tie_ends(np.flatnonzero(devices.is_open), sides, devices.switching_h, devices.fail_to_operate)
    first_tie_end, first_loop_end = (group_starts(ends["section"], len(sections)) for ends in (tie_ends, loop_ends))
    return Sections(SectionTree(sections, tie_ends, first_tie_end, loop_ends, first_loop_end), of_node, sides, devices)


@kernel
def _divide(order: Ints, parent: Ints, supplied: Bools, devices: Fittings) -> tuple[Records, Ints, Ints]:
    """The sections, without the links of `_add_links`; each node's section; and those beside each device."""
    heading, count = np.full(len(parent), NONE), 0
    _note_heading(parent, devices, heading)
    for node in range(len(parent)):
        count += parent[node] == NONE or heading[node] != NONE
    sections, of_node = np.empty(count, SECTION), np.empty(len(parent), np.int64)
    number, root = -1, NONE
    for node in order:
        if parent[node] != NONE and heading[node] == NONE:
            of_node[node] = of_node[parent[node]]
            continue
        number += 1
        of_node[node], section, device = number, sections[number], heading[node]
        if parent[node] == NONE:
            root, section.parent = number, NONE
            section.switching_h, section.fail_to_operate = 0.0 if supplied[node] else np.inf, 0.0
        else:
            section.parent, section.switching_h = of_node[parent[node]], devices.switching_h[device]
            # A device that cannot trip is one that always fails to; nothing trips where there is no supply.
            can_trip = devices.trips[device] and supplied[node]
            section.fail_to_operate = devices.fail_to_operate[device] if can_trip else 1.0
        section.device, section.end, section.block = device, number + 1, NONE
        section.dead_root = NONE if supplied[node] else root
    for number in range(count - 1, 0, -1):
        if sections[number].parent != NONE:
            above = sections[sections[number].parent]
            above.end = max(above.end, sections[number].end)
    sides = np.empty((len(devices.nodes), 2), np.int64)
    for device in range(len(sides)):
        at_bus, at_branch = of_node[devices.nodes[device, 0]], of_node[devices.nodes[device, 1]]
        sides[device, 0], sides[device, 1] = min(at_bus, at_branch), max(at_bus, at_branch)
    return sections, of_node, sides


@hot_kernel
def _note_heading(parent: Ints, devices: Fittings, heading: Ints) -> None:
    """By node, the closed device through which it is fed. One that closes a loop heads nothing."""
    for device in range(len(devices.nodes)):
        bus, branch = devices.nodes[device, 0], devices.nodes[device, 1]
        if not devices.is_open[device] and (parent[branch] == bus or parent[bus] == branch):
            heading[branch if parent[branch] == bus else bus] = device


@kernel
def _add_links(sections: Records, devices: Fittings) -> None:
    """Those that let the rules skip over sections where nothing can happen. Each builds on its parent's."""
    for number in range(len(sections)):
        section = sections[number]
        section.protection = number if section.fail_to_operate < 1 else sections[section.parent].protection
        above = section.parent
        while above != NONE and sections[above].switching_h >= section.switching_h:
            above = sections[above].faster_above
        section.faster_above = above
        _add_reclosing(sections, number, devices)
    _link_to_faster(sections)


@hot_kernel
def _add_reclosing(sections: Records, number: int, devices: Fittings) -> None:
    section, device = sections[number], sections[number].device
    is_live = device != NONE and section.dead_root == NONE
    section.recloses = is_live and devices.recloses[device]
    section.fails_to_sectionalize = 1.0 if device == NONE else devices.fail_to_operate[device]
    # On a closed loop a sectionalizer cannot cut a fault off by itself, so it is a plain switch.
    counts = is_live and devices.is_sectionalizer[device] and section.block == NONE
    section.sectionalizer = number if counts or device == NONE else sections[section.parent].sectionalizer
    section.fuse_saver = NONE
    if is_live and devices.is_fuse[device]:
        above = sections[section.parent].protection
        device_above = sections[above].device
        if device_above != NONE and devices.is_fuse[device_above]:
            section.fuse_saver = sections[above].fuse_saver
        elif sections[above].recloses and devices.saves_fuses[device_above]:
            section.fuse_saver = above


@kernel
def _link_to_faster(records: Records) -> None:
    """Set each one's `faster_next` to the first after it that moves sooner, or else to one past the last."""
    for place in range(len(records) - 1, -1, -1):
        later = place + 1
        while later < len(records) and records[later].switching_h >= records[place].switching_h:
            later = records[later].faster_next
        records[place].faster_next = later


def _tie_ends(ties: Ints, sides: Ints, switching_h: Floats, fail_to_operate: Floats) -> Records:
    ties = ties[fail_to_operate[ties] < 1]
    ends = np.zeros(2 * len(ties), TIE_END)
    ends["section"], ends["far_section"] = sides[ties].ravel(), sides[ties, ::-1].ravel()
    ends["device"] = np.repeat(ties, 2)
    ends["switching_h"], ends["fail_to_operate"] = switching_h[ends["device"]], fail_to_operate[ends["device"]]
    ends = ends[np.argsort(ends["section"], kind="stable")]
    _link_to_faster(ends)
    return ends
