"""Switchable sections: the parts that no device divides.

Sections are numbered depth first, so all that a device feeds is one range of numbers. Each section but a root
has one closed device at its head. A source counts as a device that never fails and moves at once.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records, group_starts, nearest_lower, nearest_marked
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
    closed = np.flatnonzero(~devices.is_open)
    bus, branch = devices.nodes[:, 0][closed], devices.nodes[:, 1][closed]
    # A device that closes a loop heads nothing, and NONE marks the spare last place.
    heading = np.full(len(forest.parent) + 1, NONE)
    heading[np.where(forest.parent[branch] == bus, branch, np.where(forest.parent[bus] == branch, bus, NONE))] = closed
    is_head = (forest.parent == NONE) | (heading[:-1] != NONE)
    heads, number = forest.order[is_head[forest.order]], np.zeros(len(is_head), np.int64)
    number[heads] = np.arange(len(heads))
    of_node = number[nearest_marked(forest.parent, is_head)]

    # By section. Whole columns are worked on, and written once: a field of the records is slow to read.
    device, above, supplied = heading[heads], forest.parent[heads], forest.supplied[heads]
    headed = above != NONE

    def of_heads(values: Any, at_a_root: Any) -> Any:
        return np.append(values, at_a_root)[device]

    parent, root = np.where(headed, of_node[above], NONE), of_node[forest.root[heads]]
    switching_h = np.where(headed | supplied, of_heads(devices.switching_h, 0.0), np.inf)
    # A device that cannot trip is one that always fails to; nothing trips where there is no supply.
    fails = of_heads(devices.fail_to_operate, 1.0)
    fails_to_trip = np.where(headed, np.where(of_heads(devices.trips, False) & supplied, fails, 1.0), 0.0)
    columns = {
        "parent": parent,
        "device": device,
        "switching_h": switching_h,
        "fail_to_operate": fails_to_trip,
        "fails_to_sectionalize": fails,
        "dead_root": np.where(supplied, NONE, root),
        **_shortcuts(parent, switching_h, fails_to_trip < 1),
    }
    loop_ends = loop_ends_of(closers, of_node, devices.switching_h, ~headed)
    columns["block"] = block_numbers(parent, columns["end"], loop_ends)
    recloses, is_fuse, saves_fuses, is_sectionalizer = (
        of_heads(flag, False) & supplied
        for flag in (devices.recloses, devices.is_fuse, devices.saves_fuses, devices.is_sectionalizer)
    )
    columns["recloses"] = recloses
    # On a closed loop a sectionalizer cannot cut a fault off by itself, so it is a plain switch.
    counts = is_sectionalizer & (columns["block"] == NONE)
    columns["sectionalizer"] = nearest_marked(parent, ~headed | counts) if counts.any() else root
    columns["fuse_saver"] = _fuse_savers(parent, fails_to_trip < 1, is_fuse, recloses & saves_fuses)
    sections = np.empty(len(heads), SECTION)
    for name, values in columns.items():
        sections[name] = values

    at_bus, at_branch = of_node[devices.nodes].T
    sides = np.stack([np.minimum(at_bus, at_branch), np.maximum(at_bus, at_branch)], axis=1)
    tie_ends = _tie_ends(np.flatnonzero(devices.is_open), sides, devices.switching_h, devices.fail_to_operate)
    first_tie_end, first_loop_end = (group_starts(ends["section"], len(sections)) for ends in (tie_ends, loop_ends))
    return Sections(SectionTree(sections, tie_ends, first_tie_end, loop_ends, first_loop_end), of_node, sides, devices)


def _shortcuts(parent: Ints, switching_h: Floats, trips: Bools) -> dict[str, Ints]:
    """The links that let the rules skip over sections where nothing can happen."""
    every = np.arange(len(parent))
    # The last section that one feeds is its last child's last child, and so on. NONE marks the spare last place.
    last_child = np.full(len(every) + 1, NONE)
    np.maximum.at(last_child, parent, every)
    return {
        "end": nearest_marked(last_child[:-1], last_child[:-1] == NONE) + 1,
        "protection": nearest_marked(parent, trips),
        "faster_above": nearest_lower(parent, switching_h),
        "faster_next": _next_faster(switching_h),
    }


def _next_faster(switching_h: Floats) -> Ints:
    """For each, the first after it that moves sooner; or else one past the last."""
    following = np.arange(1, len(switching_h) + 1)
    found = nearest_lower(np.where(following < len(following), following, NONE), switching_h)
    return np.where(found == NONE, len(found), found)


def _fuse_savers(parent: Ints, trips: Bools, is_fuse: Bools, saves_fuses: Bools) -> Ints:
    if not saves_fuses.any():
        return np.full(len(parent), NONE)
    above = nearest_marked(parent, trips & ~is_fuse)
    return np.where(is_fuse & saves_fuses[above], above, NONE)


def _tie_ends(ties: Ints, sides: Ints, switching_h: Floats, fail_to_operate: Floats) -> Records:
    ties = ties[fail_to_operate[ties] < 1]
    ends = np.zeros(2 * len(ties), TIE_END)
    ends["section"], ends["far_section"] = sides[ties].ravel(), sides[ties, ::-1].ravel()
    ends["device"] = np.repeat(ties, 2)
    ends["switching_h"], ends["fail_to_operate"] = switching_h[ends["device"]], fail_to_operate[ends["device"]]
    ends = ends[np.argsort(ends["section"], kind="stable")]
    ends["faster_next"] = _next_faster(ends["switching_h"])
    return ends
