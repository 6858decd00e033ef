"""The microgrid that is sized: its loads, and the bus of its new plants."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.language import tr
from gridrel.core.model.elements import ISLANDING_KINDS
from gridrel.core.model.findings import refusal, some_of
from gridrel.core.model.project import Project, natural_order
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import rated_kw


class Site(NamedTuple):
    # The microgrid's id, or the device's where no boundary is drawn.
    name: str
    # Among the network's loads.
    loads: Ints
    bus: str


def _heads(network: Network) -> dict[str, int]:
    """By id, the section that each device able to open an island feeds."""
    sections, graph = network.sections.tree.sections, network.graph
    opens = graph.devices_of_kinds(ISLANDING_KINDS)
    is_fed = (sections["device"] != NONE) & (sections["dead_root"] == NONE)
    devices = {int(head): int(sections["device"][head]) for head in np.flatnonzero(is_fed)}
    return {graph.devices[device].id: head for head, device in devices.items() if opens[device]}


def _buses_behind(network: Network, head: int) -> Bools:
    section = network.sections.of_node[: len(network.graph.buses)]
    return (head <= section) & (section < network.sections.tree.sections["end"][head])


def site_names(network: Network) -> list[str]:
    """The drawn microgrids. With none, the transfer switches; or else devices with a plant behind them; or else any."""
    project, index = network.project, network.graph.bus_index
    if project.microgrids:
        return sorted(project.microgrids, key=natural_order)
    plants = [index[item.bus] for item in project.generators.values() if item.may_island and item.bus in index]
    studied = network.load_bus[network.is_studied]
    behind = {id: _buses_behind(network, head) for id, head in _heads(network).items()}
    with_load = [id for id, buses in behind.items() if buses[studied].any()]
    switches = {item.id for item in network.graph.devices if item.kind == "transfer_switch"}
    couplings = [id for id in with_load if id in switches]
    with_plant = [id for id in with_load if behind[id][plants].any()]
    return sorted(couplings or with_plant or with_load, key=natural_order)


def _buses_of(network: Network, name: str) -> Bools:
    if microgrid := network.project.microgrids.get(name):
        inside = np.zeros(len(network.graph.buses), bool)
        inside[[network.graph.bus_index[bus] for bus in microgrid.buses]] = True
        return inside
    if name in (heads := _heads(network)):
        return _buses_behind(network, heads[name])
    raise refusal("unknown-id", tr("There is no microgrid {name!r}.", name=name), _naming_remedy(network))


def _naming_remedy(network: Network) -> str:
    if names := site_names(network):
        return tr("Use one of: {named}.", named=some_of(names))
    return tr("Draw one around some loads, with a transfer switch where it joins the feeder.")


def _bus_of(network: Network, name: str, inside: Bools) -> str:
    project, index = network.project, network.graph.bus_index
    if (chosen := project.settings.size_bus) is not None:
        if chosen not in index or not inside[index[chosen]]:
            message = tr("Bus {bus} is not in microgrid {name}.", bus=chosen, name=name)
            raise refusal("bad-value", message, tr("Set size_bus to one of its buses, or leave it empty."))
        return chosen
    if plants := [item for item in project.generators.values() if item.may_island and inside[index[item.bus]]]:
        return max(plants, key=rated_kw).bus
    order = network.forest.order
    buses = order[order < len(inside)]
    return network.graph.buses[buses[inside[buses]][0]].id


def with_first_site(network: Network) -> Project:
    """For the window and reports, which show the first microgrid until another is chosen."""
    if network.project.settings.size_microgrid is None and (names := site_names(network)):
        return network.with_settings(size_microgrid=names[0]).project
    return network.project


def site_of(network: Network) -> Site:
    """The one that the settings name, which they need not if there is only one."""
    name = network.project.settings.size_microgrid
    if name is None:
        if len(names := site_names(network)) != 1:
            message = tr("Name the microgrid.") if names else tr("There is no microgrid to size.")
            raise refusal("unknown-id", message, _naming_remedy(network))
        (name,) = names
    inside = _buses_of(network, name)
    loads = np.flatnonzero(inside[network.load_bus] & network.is_studied)
    if not len(loads):
        message = tr("Microgrid {name} has no supplied load among the feeders studied.", name=name)
        raise refusal("no-loads", message, tr("Draw it around some loads, or study its feeder too."))
    return Site(name, loads, _bus_of(network, name, inside))
