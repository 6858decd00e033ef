"""One outage told step by step, for the fault explorer. It reads the same kernels as every method."""

from dataclasses import dataclass, replace

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Records
from gridrel.core.model.element import Key
from gridrel.core.network.loops import SUPPLY
from gridrel.core.network.network import Network
from gridrel.core.outage.links import survey_once
from gridrel.core.outage.workspace import LIVE, Workspace, new_workspace
from gridrel.core.protection.model import Guard, Protection
from gridrel.core.protection.trips import trips_at

_MOST_STORIES = 8


@dataclass(frozen=True)
class Moment:
    """The state from one time on, and the moves that led to it. The arrays run over sections."""

    time_h: float
    opens: tuple[Key, ...]
    closes: tuple[Key, ...]
    # Devices away from their normal position, and sources that are off.
    moved: frozenset[Key]
    dark: Bools
    faulted: Bools


@dataclass(frozen=True)
class Story:
    """One way the protection answers a failure, with every tie closing when asked."""

    probability: float
    failed_to_trip: tuple[Key, ...]
    # The trip, each restoration, and the repair. There is no repair if its time is unknown.
    moments: tuple[Moment, ...]
    dark_h: Floats


def stories_of(network: Network, component: Key) -> list[Story]:
    """The likeliest answers of the protection, most likely first. Empty for what cannot fail or has no supply."""
    index = next((i for i, item in enumerate(network.components.elements) if item.key == component), None)
    if index is None:
        return []
    trips, openings = trips_at(network.sections, network.components.site[[index]])
    if not len(trips) or network.sections.tree.sections["dead_root"][trips["first"][0]] != NONE:
        return []
    repair_h = float(np.nan_to_num(network.components.repair_h[index], nan=np.inf))
    likeliest = np.argsort(-trips["probability"], kind="stable")[:_MOST_STORIES]
    return [tell(network, trips[row], openings, repair_h) for row in likeliest]


def _keys_at(network: Network, device: int, section: int) -> list[Key]:
    """The device; or where there is none, the sources in the section."""
    if device != NONE:
        return [network.graph.devices[device].key]
    of_node, index = network.sections.of_node, network.graph.bus_index
    return [source.key for source in network.graph.sources if of_node[index[source.bus]] == section]


def _tripped(network: Network, work: Workspace) -> frozenset[Key]:
    tree, keys = network.sections.tree, []
    for head, loop, _ in work.tripped[: work.counts["tripped"][0]].tolist():
        if head != NONE:
            keys += _keys_at(network, tree.sections["device"][head], head)
        else:
            closer = tree.loop_ends[tree.loop_ends["loop"] == loop][0]
            keys += _keys_at(network, closer["device"], closer["section"])
    return frozenset(keys)


def tell(network: Network, trip: Records, openings: Records, repair_h: float) -> Story:
    tree = network.sections.tree
    work = new_workspace(network.sections, openings)
    supplied = tree.sections["dead_root"] == NONE
    elapsed_h, next_h = 0.0, survey_once(tree, trip, 0.0, work)
    tripped, block = _tripped(network, work), _section_blocks(work, len(supplied))
    dark, faulted = (work.blocks["unbroken"][block] == 0) & supplied, work.blocks["faulted"][block] != 0
    moments = [Moment(0.0, tuple(sorted(tripped)), (), tripped, dark, faulted)]
    while elapsed_h < repair_h:
        moment = _switch(network, work, elapsed_h, tripped, moments[-1])
        if (moment.dark & supplied != moments[-1].dark).any():
            moments.append(replace(moment, dark=moment.dark & supplied))
        elapsed_h, next_h = next_h, survey_once(tree, trip, min(next_h, np.finfo(float).max), work)
    ends = [*(moment.time_h for moment in moments[1:]), repair_h]
    dark_h = np.zeros(len(supplied))
    for moment, end_h in zip(moments, ends, strict=True):
        dark_h[moment.dark] = end_h
    if np.isfinite(repair_h):
        nothing = np.zeros(len(supplied), dtype=bool)
        moments.append(_moment(network, repair_h, frozenset(), moments[-1], nothing, nothing))
    return Story(float(trip["probability"]), _failed_to_trip(network, trip, moments[0]), tuple(moments), dark_h)


def _section_blocks(work: Workspace, section_count: int) -> Records:
    spans = work.spans[: work.counts["spans"][0]]
    return np.repeat(spans["block"], np.diff(spans["start"], append=section_count))


def _switch(network: Network, work: Workspace, time_h: float, tripped: frozenset[Key], last: Moment) -> Moment:
    """Close one way to each block that can be reached, and open what parts those blocks from the others."""
    devices, tree = network.graph.devices, network.sections.tree
    blocks, block_of = work.blocks[: work.counts["blocks"][0]], _section_blocks(work, len(last.dark))

    def effort(link: Records) -> tuple[bool, bool, bool, float]:
        tie = link["device"] != NONE and devices[link["device"]].normally_open
        is_new = tie and devices[link["device"]].key not in last.moved
        return bool(link["has_to_close"]), tie, is_new, link["fail_to_operate"]

    links = sorted(work.links[: work.counts["links"][0]], key=effort)
    reached, closed = {LIVE}, set[Key]()
    while ways := [link for link in links if (link["near"] in reached) != (link["far"] in reached)]:
        near, far, device = ways[0]["near"], ways[0]["far"], ways[0]["device"]
        reached |= {near, far}
        if ways[0]["has_to_close"] and device != NONE:
            closed.add(devices[device].key)
        elif ways[0]["has_to_close"]:
            closed.update(key for key in tripped if key.table == "sources" and block_of[_section(network, key)] == near)
    dark, faulted = ~np.isin(block_of, list(reached)), blocks["faulted"][block_of] != 0
    headed = np.flatnonzero(tree.sections["parent"] != NONE)
    closers = tree.loop_ends[tree.loop_ends["far_section"] != SUPPLY]
    parting = np.concatenate(
        [
            tree.sections["device"][headed][dark[headed] != dark[tree.sections["parent"][headed]]],
            closers["device"][dark[closers["section"]] != dark[closers["far_section"]]],
        ]
    )
    opened = tripped | {devices[device].key for device in parting.tolist()}
    return _moment(network, time_h, opened ^ closed, last, dark, faulted)


def _section(network: Network, source: Key) -> int:
    return int(network.sections.of_node[network.graph.bus_index[network.project.sources[source.id].bus]])


def _moment(
    network: Network, time_h: float, moved: frozenset[Key], last: Moment, dark: Bools, faulted: Bools
) -> Moment:
    def is_open(key: Key) -> bool:
        return (key.table == "devices" and network.project.devices[key.id].normally_open) != (key in moved)

    changes = sorted(moved ^ last.moved)
    opens = tuple(key for key in changes if is_open(key))
    return Moment(time_h, opens, tuple(key for key in changes if key not in opens), moved, dark, faulted)


def _failed_to_trip(network: Network, trip: Records, first: Moment) -> tuple[Key, ...]:
    """The protective devices that the fault current passed on its way from those that opened."""
    model, devices = Protection(network.sections), network.graph.devices
    failed = int(trip["site"]) - len(first.dark) if trip["site"] >= len(first.dark) else NONE
    passed = []

    def works(guard: Guard) -> bool:
        # Sources always work, and so does whatever opened.
        if guard.device == NONE or devices[guard.device].key in first.moved:
            return True
        if guard.trips:
            passed.append(devices[guard.device].key)
        return False

    model.permanent((int(trip["first"]), int(trip["second"])), failed, works)
    return tuple(dict.fromkeys(passed))
