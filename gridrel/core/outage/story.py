"""One outage told step by step, for the fault explorer. It reads the same kernels as every method."""

from dataclasses import dataclass, replace

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Records
from gridrel.core.model.element import Key
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.network.network import Network
from gridrel.core.outage.isolation import survey_once
from gridrel.core.outage.reclosing import permanent_trips
from gridrel.core.outage.tripping import faults_at
from gridrel.core.outage.workspace import LIVE, Workspace, new_workspace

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
    sections = network.sections.tree.sections
    faults = faults_at(network.sections, network.components.site[[index]])
    if sections["dead_root"][faults["first"][0]] != NONE:
        return []
    trips = permanent_trips(sections, faults)
    repair_h = float(np.nan_to_num(network.components.repair_h[index], nan=np.inf))
    likeliest = np.argsort(-trips["probability"], kind="stable")[:_MOST_STORIES]
    return [tell(network, trips[row], faults[0], repair_h) for row in likeliest]


def _head_key(network: Network, section: int) -> Key | None:
    device = network.sections.tree.sections["device"][section]
    if device != NONE:
        return network.graph.devices[device].key
    of_node, index = network.sections.of_node, network.graph.bus_index
    return next((source.key for source in network.graph.sources if of_node[index[source.bus]] == section), None)


def tell(network: Network, trip: Records, fault: Records, repair_h: float) -> Story:
    tree = network.sections.tree
    work = new_workspace(tree)
    supplied = tree.sections["dead_root"] == NONE
    heads = (trip[field] for field in ("first_opened", "second_opened", "first_blinked", "second_blinked"))
    tripped = frozenset(filter(None, (_head_key(network, head) for head in heads if head != NONE)))
    elapsed_h, next_h = 0.0, survey_once(tree, trip, 0.0, work)
    block = _section_blocks(work, len(supplied))
    faulted = work.blocks["faulted"][block] != 0
    moments = [Moment(0.0, tuple(sorted(tripped)), (), tripped, (block != LIVE) & supplied, faulted)]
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
    return Story(float(trip["probability"]), _failed_to_trip(network, trip, fault), tuple(moments), dark_h)


def _section_blocks(work: Workspace, section_count: int) -> Records:
    spans = work.spans[: work.counts["spans"][0]]
    return np.repeat(spans["block"], np.diff(spans["start"], append=section_count))


def _switch(network: Network, work: Workspace, time_h: float, tripped: frozenset[Key], last: Moment) -> Moment:
    """Close one path to each block that can be reached, and open what parts those blocks from the fault."""
    devices = network.graph.devices
    blocks = work.blocks[: work.counts["blocks"][0]]

    def effort(link: Records) -> tuple[bool, bool, float]:
        tie = link["device"] != NONE and devices[link["device"]].normally_open
        return tie, tie and devices[link["device"]].key not in last.moved, link["fail_to_operate"]

    links = sorted(work.links[: work.counts["links"][0]], key=effort)
    reached, closed = {LIVE}, set()
    while link := next(([item] for item in links if (item["near"] in reached) != (item["far"] in reached)), None):
        near, far, device = link[0]["near"], link[0]["far"], link[0]["device"]
        reached |= {near, far}
        closed.add(_head_key(network, blocks["head"][near]) if device == NONE else devices[device].key)
    parting = {
        _head_key(network, block["head"])
        for index, block in enumerate(blocks[1:], start=1)
        if index in reached or (block["above"] in reached and block["above"] != LIVE)
    }
    moved = frozenset(key for key in (tripped | parting) ^ closed if key is not None)
    block_of = _section_blocks(work, len(last.dark))
    dark, faulted = ~np.isin(block_of, list(reached)), blocks["faulted"][block_of] != 0
    return _moment(network, time_h, moved, last, dark, faulted)


def _moment(
    network: Network, time_h: float, moved: frozenset[Key], last: Moment, dark: Bools, faulted: Bools
) -> Moment:
    def is_open(key: Key) -> bool:
        return (key.table == "devices" and network.project.devices[key.id].normally_open) != (key in moved)

    changes = sorted(moved ^ last.moved)
    opens = tuple(key for key in changes if is_open(key))
    return Moment(time_h, opens, tuple(key for key in changes if key not in opens), moved, dark, faulted)


def _failed_to_trip(network: Network, trip: Records, fault: Records) -> tuple[Key, ...]:
    sections, devices = network.sections.tree.sections, network.graph.devices
    passed = []
    for section, opened in ((fault["first"], trip["first_opened"]), (fault["second_fed_from"], trip["second_opened"])):
        while section > opened:
            device = devices[sections["device"][section]]
            if device.kind in PROTECTIVE_KINDS and sections["dead_root"][section] == NONE:
                passed.append(device.key)
            section = sections["parent"][section]
    return tuple(dict.fromkeys(passed))
