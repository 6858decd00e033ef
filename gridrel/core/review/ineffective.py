"""Things that were drawn or entered, and change nothing."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, nearest_marked
from gridrel.core.editing.feeders import background_keys
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.elements import Feeder
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.network.feeders import find_feeders
from gridrel.core.network.network import Network
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.held_up import held_up_devices
from gridrel.core.review.wording import named, titled, warning


def has_supply(network: Network, item: Any) -> bool:
    bus = network.graph.bus_index.get(item.bus)
    return bus is not None and bool(network.forest.supplied[bus])


def _stray_elements(network: Network) -> Iterator[Finding]:
    project = network.project
    # Plants that serve loads by themselves are a network of their own, which another finding names.
    index, root = network.graph.bus_index, network.forest.root
    loaded = {root[index[load.bus]] for load in network.unsupplied_loads if load.bus in index}
    attached: list[Any] = [*project.generators.values(), *project.capacitors.values()]
    stray = [
        item
        for item in attached
        if item.bus in index and not has_supply(network, item) and root[index[item.bus]] not in loaded
    ]
    if stray:
        message = tr("Connected to no source or load, and so of no effect: {ids}.", ids=titled(stray))
        yield warning("no-effect", message, tr("Join each one's bus to the network with a line."), stray, "bus")


def _dead_end_ties(network: Network) -> Iterator[Finding]:
    sections, ties = network.sections.tree.sections, network.sections.tree.tie_ends
    dead = sections["dead_root"][ties["section"]]
    ways_out = np.bincount(dead[dead != NONE], minlength=len(sections))
    is_dead_end = (dead != NONE) & (ways_out[dead] == 1) & (sections["dead_root"][ties["far_section"]] == NONE)
    if ends := [network.graph.devices[number] for number in ties["device"][is_dead_end]]:
        message = tr("Open devices with no source beyond them restore nobody: {ids}.", ids=named(ends))
        yield warning("no-effect", message, tr("If one is a tie, add the source or feeder on its far side."), ends)


def _useless_ties(network: Network) -> Iterator[Finding]:
    sections, ties, devices = network.sections.tree.sections, network.sections.tree.tie_ends, network.graph.devices
    opened = (item for item in devices if item.normally_open)
    if stuck := [item for item in opened if value_of(network.project, item, "fail_to_operate") == 1]:
        message = tr("Ties that always fail to close restore nobody: {ids}.", ids=named(stuck))
        remedy = tr("Enter fail_to_operate as a share of 1, such as 0.01 for 1 %.")
        yield warning("no-effect", message, remedy, stuck, "fail_to_operate")
    components, settings = network.components, network.project.settings
    # A wait for a crew makes any repair longer, and for planned work there is time enough.
    if not len(ties) or settings.crews or components.values(network.project, "maintenance_rate").any():
        return
    repair_h = np.where(components.failure_rate > 0, np.nan_to_num(components.repair_h), 0.0)
    repair_h *= max(settings.storm_repair_factor, 1) if settings.storms_per_year else 1
    root = nearest_marked(sections["parent"], sections["parent"] == NONE)
    upper_side = np.concatenate([np.arange(len(sections)), network.sections.device_sides[:, 0]])
    # By source. Through a part with no supply, a tie may serve any.
    longest_h = np.where(sections["dead_root"] == NONE, 0.0, repair_h.max())
    np.maximum.at(longest_h, root[upper_side[components.site]], repair_h)
    helps_h = np.maximum(longest_h[root[ties["section"]]], longest_h[root[ties["far_section"]]])
    is_slow = (helps_h > 0) & (ties["switching_h"] >= helps_h)
    if slow := [devices[number] for number in np.unique(ties["device"][is_slow])]:
        message = tr(
            "Ties close no sooner than the longest repair ends, and so restore nobody: {ids}.", ids=named(slow)
        )
        yield warning("no-effect", message, tr("Check their switching times."), slow, "switching_h")


def _idle_reclosing(network: Network) -> Iterator[Finding]:
    sections, devices = network.sections.tree.sections, network.graph.devices
    own = (sections["sectionalizer"] == np.arange(len(sections))) & (sections["parent"] != NONE)
    is_on_loop, closers = sections["block"] != NONE, network.sections.tree.loop_ends["device"]
    if sections["recloses"][is_on_loop].any() or network.sections.devices.recloses[closers[closers != NONE]].any():
        # What recloses may lie on the other way round.
        own &= ~is_on_loop[nearest_marked(sections["parent"], is_on_loop | (sections["parent"] == NONE))]
    if own.any():
        above = nearest_marked(sections["parent"], (sections["recloses"] != 0) | (sections["parent"] == NONE))
        if alone := [devices[number] for number in sections["device"][own & (sections["recloses"][above] == 0)]]:
            message = tr(
                "Sectionalizers with no reclosing device above them are plain switches: {ids}.", ids=named(alone)
            )
            yield warning("no-effect", message, tr("Put a recloser above them, or make the breaker reclose."), alone)
    saving = (item for item in devices if item.saves_fuses)
    if unable := [
        item for item in saving if item.kind != "recloser" and not (item.kind == "breaker" and item.recloses)
    ]:
        message = tr("Devices that do not reclose cannot save fuses: {ids}.", ids=named(unable))
        yield warning("no-effect", message, tr("Make each a recloser or a reclosing breaker."), unable, "saves_fuses")


def _not_in_background(network: Network, feeders: list[Feeder]) -> list[Feeder]:
    background = background_keys(network) if feeders else set()
    return [item for item in feeders if background.isdisjoint((table, item.branch) for table in BRANCHES)]


def _lost_feeders(network: Network) -> Iterator[Finding]:
    project = network.project
    if not project.feeders and not project.targets:
        return
    heads = network.feeders.heads
    known = {head.id for head in heads} | {head.branch for head in heads}
    number_of = {head.branch: number for number, head in enumerate(heads)}
    if dead := [item for item in project.feeders.values() if item.branch not in number_of]:
        message = tr("Declared feeders whose branch has no supply hold nothing: {ids}.", ids=named(dead))
        yield warning("no-effect", message, tr("Give each the branch by which it leaves its busbar."), dead, "branch")
    loads = np.bincount(network.feeders.feeder[network.load_bus] + 1, minlength=len(heads) + 1)[1:]
    empty = [item for item in project.feeders.values() if item not in dead and not loads[number_of[item.branch]]]
    if empty := _not_in_background(network, empty):
        message = tr("Declared feeders that hold no load have no indices: {ids}.", ids=named(empty))
        remedy = tr("Give each the branch by which it leaves its busbar, and not a tie or one that only closes a loop.")
        yield warning("no-effect", message, remedy, empty, "branch")
    if targets := [item for item in project.targets.values() if item.feeder and item.feeder not in known]:
        message = tr("Targets that name no feeder limit nothing: {ids}.", ids=named(targets))
        remedy = tr(
            "The feeders are: {members}.",
            members=some_of(head.id if head.title == head.id else f"{head.id} ({head.title})" for head in heads),
        )
        yield warning("no-effect", message, remedy, targets, "feeder")


def merged_feeders(network: Network) -> Iterator[Finding]:
    """The offer to a project that still takes a substation's transformer for one feeder."""
    if network.project.settings.feeders_start_at == "busbar":
        return
    split = network.with_settings(feeders_start_at="busbar").project
    found, before = find_feeders(split, network.graph, network.forest), set(network.feeders.ids)
    loaded = [found.heads[number] for number in np.unique(found.feeder[network.load_bus]) if number != NONE]
    if parted := [head.id for head in loaded if head.substation and head.id not in before]:
        message = tr("Feeders that part below a substation's transformer count as one: {ids}.", ids=some_of(parted, 5))
        fix = setting_fix(tr("Split the feeders"), feeders_start_at="busbar")
        yield warning("merged-feeders", message, tr("Set feeders_start_at to busbar to see each by itself."), fix=fix)


def ineffective_elements(network: Network) -> Iterator[Finding]:
    for check in (_stray_elements, _dead_end_ties, _useless_ties, _lost_feeders, held_up_devices, _idle_reclosing):
        yield from check(network)
