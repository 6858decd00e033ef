"""Remote switches and ties that have to wait for slower devices.

On a loop the tree of sections does not say which device waits for which, so devices near one are not judged.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records, nearest_marked
from gridrel.core.editing.remote_control import REMOTE_H
from gridrel.core.formatting import duration_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, Fix, some_of
from gridrel.core.network.network import Network
from gridrel.core.review.fixes import values_fix
from gridrel.core.review.wording import named, warning


class _Wait(NamedTuple):
    """A quick tie, and the sections whose slow heads it waits for on one of its sides, from the tie upwards."""

    tie: Any
    tie_h: float
    heads: list[int]


def held_up_devices(network: Network) -> Iterator[Finding]:
    yield from _held_up_switches(network)
    sections, ties = network.sections.tree.sections, network.sections.tree.tie_ends
    is_supplied = sections["dead_root"] == NONE
    ties = ties[(ties["switching_h"] <= REMOTE_H) & is_supplied[ties["section"]] & is_supplied[ties["far_section"]]]
    if not len(ties):
        return
    if waits := list(_waits(network, ties)):
        yield _waiting_ties(network, waits)
    yield from _ties_with_no_quick_device(network, ties, {wait.tie for wait in waits})


def _sum_within(sections: Records, values: Ints | Bools) -> Ints:
    """For each section, over itself and all that it feeds."""
    running = np.append(0, np.cumsum(values))
    return running[sections["end"]] - running[:-1]


def _has_loop_within(sections: Records) -> Bools:
    return _sum_within(sections, sections["block"] != NONE) > 0


def _quickening(hours: Mapping[Any, float]) -> Fix | None:
    changes = {device.key: {"switching_h": time_h} for device, time_h in hours.items() if device.kind != "fuse"}
    label = tr("Make {ids} as quick", ids=some_of((key.id for key in changes), 2))
    return values_fix(label, changes, is_upgrade=True) if changes else None


def _least_within(sections: Records, heads: Ints, hours: Floats) -> Floats:
    """For each head, the least of `hours` over the sections that it feeds."""
    known = {head: hours[head : sections["end"][head]].min() for head in set(heads.tolist())}
    return np.array([known[head] for head in heads.tolist()], float)


def _held_up_switches(network: Network) -> Iterator[Finding]:
    """A switch only isolates. Supply returns when the protection above it closes again, or a tie does."""
    sections, ties, devices = network.sections.tree.sections, network.sections.tree.tie_ends, network.graph.devices
    is_quick = (sections["switching_h"] <= REMOTE_H) & (sections["device"] != NONE) & (sections["dead_root"] == NONE)
    quick = np.array([n for n in np.flatnonzero(is_quick) if devices[sections["device"][n]].kind == "switch"], np.int64)
    tie_h = np.full(len(sections), np.inf)
    np.minimum.at(tie_h, ties["section"], ties["switching_h"])
    guard = sections["protection"][quick]
    last, wait_h = guard.copy(), sections["switching_h"][guard]
    # A sectionalizer may open in its place, and so may each backup of a device that can fail to trip.
    sectionalizer = sections["sectionalizer"][quick]
    while (unsure := sections["fail_to_operate"][last] > 0).any():
        last[unsure] = sections["protection"][sections["parent"][last[unsure]]]
        wait_h = np.minimum(wait_h, sections["switching_h"][last])
    wait_h = np.minimum(wait_h, np.where(sectionalizer > last, sections["switching_h"][sectionalizer], np.inf))
    wait_h = np.minimum(wait_h, _least_within(sections, last, tie_h))
    is_held = wait_h > np.maximum(2 * sections["switching_h"][quick], REMOTE_H)
    is_held &= ~_has_loop_within(sections)[last]
    if not is_held.any():
        return
    switches = [devices[number] for number in sections["device"][quick[is_held]]]
    guards: dict[Any, float] = {}
    for section, above in zip(quick[is_held], guard[is_held], strict=True):
        device, hours = devices[sections["device"][above]], float(sections["switching_h"][section])
        guards[device] = min(hours, guards.get(device, hours))
    message = tr(
        "Quick switches gain no time, since supply waits {time} for {guards} to be closed: {ids}.",
        time=duration_text(float(wait_h[is_held].min())),
        guards=named(list(guards)),
        ids=named(switches),
    )
    remedy = tr("Give the protection above them, or a tie below, a switching time as short.")
    yield warning("no-effect", message, remedy, switches, "switching_h", _quickening(guards))


def _ties_with_no_quick_device(network: Network, ties: Records, told: Collection[Any]) -> Iterator[Finding]:
    """A tie can close only once a device has cut the fault off."""
    sections, devices = network.sections.tree.sections, network.graph.devices
    is_root, components = sections["parent"] == NONE, network.components
    root = nearest_marked(sections["parent"], is_root)
    # A source that fails cuts itself off at once; any other fault waits for a device.
    hours = np.where(is_root, np.inf, sections["switching_h"])
    failing = components.site[(components.failure_rate > 0) & (components.site < len(sections))]
    feeder = nearest_marked(sections["parent"], is_root | is_root[sections["parent"]])[ties["section"]]
    wait_h = _least_within(sections, feeder, hours)
    soonest_h = np.full(len(devices), np.inf)
    may_gain = np.isin(root[feeder], failing) | _has_loop_within(sections)[feeder]
    np.minimum.at(soonest_h, ties["device"], np.where(may_gain, 0.0, wait_h))
    is_held = soonest_h[ties["device"]] > np.maximum(2 * ties["switching_h"], REMOTE_H)
    if held := [devices[number] for number in np.unique(ties["device"][is_held]) if devices[number] not in told]:
        message = tr("Quick ties gain no time, since no device cuts a fault off as soon: {ids}.", ids=named(held))
        if network.project.settings.tripping == "curves":
            message += " " + tr("They help only where a device trips out of turn.")
        remedy = tr("Give a switch between each tie and the source a switching time as short.")
        yield warning("no-effect", message, remedy, held, "switching_h")


def _faults_reaching(network: Network) -> Ints:
    """For each section, how many branches at or below it have faults that darken it."""
    sections, components = network.sections.tree.sections, network.components
    branches = slice(len(network.graph.buses), network.graph.node_count)
    failing = components.site[branches][components.failure_rate[branches] > 0]
    spared = sections["parent"][sections["protection"][failing]]
    count = len(sections)
    return _sum_within(
        sections, np.bincount(failing, minlength=count) - np.bincount(spared[spared != NONE], minlength=count)
    )


def _waits(network: Network, ties: Records) -> Iterator[_Wait]:
    """Only a device between a fault and the tie, with load beyond it, lets the tie restore anybody."""
    sections, reaching = network.sections.tree.sections, _faults_reaching(network)
    parent, end, block = (sections[name].tolist() for name in ("parent", "end", "block"))
    # Those that pass a section's head, and so darken the section above too.
    passing = np.where(sections["protection"] == np.arange(len(sections)), 0, reaching)
    has_load = network.first_load[sections["end"]] > network.first_load[:-1]
    for section, far, device, tie_h in ties[["section", "far_section", "device", "switching_h"]].tolist():
        way, cutting = list[int](), 0
        # A fault on what both sides hang from leaves the tie no supply.
        while block[section] == NONE and (above := parent[section]) != NONE and not above <= far < end[above]:
            way.append(section)
            if reaching[above] > passing[section]:
                cutting = len(way)
            section = above
        heads = [head for head in way[:cutting] if has_load[head]]
        if heads and sections["switching_h"][heads].min() > max(2 * tie_h, REMOTE_H):
            yield _Wait(network.graph.devices[device], tie_h, heads)


def _waiting_ties(network: Network, waits: list[_Wait]) -> Finding:
    sections, devices = network.sections.tree.sections, network.graph.devices
    heads = sorted({head for wait in waits for head in wait.heads})
    ties = list(dict.fromkeys(wait.tie for wait in waits))
    message = tr(
        "After a fault on the feeder, quick ties wait {time} for {devices} to be opened: {ids}.",
        time=duration_text(float(sections["switching_h"][heads].min())),
        devices=named([devices[number] for number in sections["device"][heads]]),
        ids=named(ties),
    )
    remedy = tr("Give a switch between each tie and the source a switching time as short.")
    # The uppermost has most load beyond it.
    fix = _quickening({devices[sections["device"][wait.heads[-1]]]: wait.tie_h for wait in waits})
    return warning("no-effect", message, remedy, ties, "switching_h", fix)
