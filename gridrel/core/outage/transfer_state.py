"""The data and scratch arrays of load transfer under limits."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.flow.circuit import BASE_KVA, build_circuit
from gridrel.core.flow.parallels import with_parallels_joined
from gridrel.core.flow.sweep import RUNG
from gridrel.core.model.inheritance import column
from gridrel.core.network.loops import SUPPLY as SUPPLY_SIDE
from gridrel.core.network.network import Network
from gridrel.core.network.sections import SectionTree
from gridrel.core.outage.workspace import Workspace, new_workspace, own_workspace
from gridrel.core.stochastic.injections import Injections
from gridrel.core.stochastic.levels import Level

NORMAL, DARK, TRANSFERRED = 0, 1, 2

RULES = np.dtype(
    [
        ("by_flow", np.int64),
        ("partial", np.int64),
        ("credits_plants", np.int64),  # those of transferred sections
        ("min_voltage", np.float64),
        ("max_voltage", np.float64),
        ("bus_count", np.int64),
        # Counters of the outage in hand.
        ("dark_count", np.int64),
        ("taken_count", np.int64),
        ("tried_count", np.int64),
        ("meets_island", np.int64),
        ("next_h", np.float64),
    ]
)
# A section's state. One that is transferred is fed from section `fed_from` through device `via`.
SUPPLY = np.dtype(
    [
        ("state", np.int64),
        ("faulted", np.int64),
        ("fed_from", np.int64),
        ("via", np.int64),
        ("tie", np.int64),  # the nearest tie on its way to a source
        ("needed", np.int64),
        ("net_kw", np.float64),
        ("first_load", np.int64),
        ("first_plant", np.int64),
        ("first_joint", np.int64),
        ("island", np.int64),  # the place of the island that it heads, or NONE
    ]
)
# A way from a section to the next that is normally closed: the head of one of the two, or the closer of a loop.
JOINT = np.dtype([("section", np.int64), ("device", np.int64), ("head", np.int64), ("loop", np.int64)])
# By device. A last one, which never moves, stands for NONE.
SWITCH = np.dtype(
    [
        ("switching_h", np.float64),
        ("is_tie", np.int64),
        ("limit_kw", np.float64),
        ("carried_kw", np.float64),
        ("outer_tie", np.int64),
        ("fate", np.int64),
        ("fail_to_operate", np.float64),
        ("weight_before", np.float64),
        ("node", np.int64),  # the bus it stands at
        ("other_node", np.int64),  # and its branch
    ]
)
# A load or a plant, in section order. It draws `base_kw` times its profile's share; a plant draws less than nothing.
CLIENT = np.dtype(
    [
        ("bus", np.int64),
        ("customers", np.float64),
        ("profile", np.int64),
        ("base_kw", np.float64),
        ("kvar_per_kw", np.float64),
        ("restore_h", np.float64),
    ]
)
NODE = np.dtype(
    [
        ("section", np.int64),
        ("feeder_head", np.int64),  # the branch by which it leaves its source's bus, as a node
        ("root", np.int64),
        ("first_arc", np.int64),
        ("rung", np.int64),
        ("converts", np.int64),
        ("shunt", np.complex128),
        ("set_point", np.float64),
        ("impedance", np.complex128),  # of a branch, or at a bus of a source that is not stiff
        ("tap", np.float64),
        ("rated_current", np.float64),
    ]
)
ARC = np.dtype([("node", np.int64), ("device", np.int64), ("at_to_end", np.int64)])


class Transfer(NamedTuple):
    rules: Records
    supply: Records
    joints: Records
    switches: Records
    loads: Records
    plants: Records
    # The share of each profile in the outage in hand.
    shares: Floats
    # The sections that went dark, those that transfers took in order, and the unreliable ties that were tried.
    dark: Ints
    taken: Ints
    tried: Ints


class Wires(NamedTuple):
    nodes: Records
    arcs: Records
    ladder: Records
    rung_node: Ints


class Outage(NamedTuple):
    """All that following one outage under limits needs."""

    tree: SectionTree
    work: Workspace
    transfer: Transfer
    wires: Wires


def plant_order(network: Network, injections: Injections) -> Ints:
    return np.argsort(network.sections.of_node[injections.plants.bus], kind="stable")


def new_outage(
    network: Network, injections: Injections, openings: Records, island_heads: Mapping[int, int] | None = None
) -> Outage:
    """`island_heads` has the first section of each place that can be an island."""
    project, graph, tree = network.project, network.graph, network.sections.tree
    settings, count = project.settings, len(tree.sections)
    rules = np.zeros(1, RULES)
    rules["by_flow"], rules["partial"] = settings.transfer == "power-flow", settings.partial_transfer
    rules["min_voltage"], rules["max_voltage"] = settings.min_voltage_pu, settings.max_voltage_pu
    rules["bus_count"], rules["credits_plants"] = len(graph.buses), settings.credit_tripped_plants
    source, order = injections.plants, plant_order(network, injections)
    supply = np.zeros(count + 1, SUPPLY)
    supply["state"][:count] = np.where(tree.sections["dead_root"] == NONE, NORMAL, DARK)
    supply["tie"], supply["first_load"] = NONE, network.first_load
    supply["first_plant"] = np.searchsorted(network.sections.of_node[source.bus[order]], np.arange(count + 1))
    supply["island"] = NONE
    for place, head in (island_heads or {}).items():
        supply["island"][head] = place
    joints, supply["first_joint"] = _joints(tree)
    loads, plants = np.zeros(len(network.loads), CLIENT), np.zeros(len(order), CLIENT)
    loads["bus"], loads["profile"] = network.load_bus, injections.load_profile
    # Background loads count in no index, but their customers still decide which tie closes first.
    loads["customers"] = np.nan_to_num(column(project, network.loads, "customers"))
    loads["base_kw"], loads["kvar_per_kw"] = injections.load_kw, injections.kvar_per_kw
    plants["bus"], plants["profile"], plants["base_kw"] = source.bus, source.profile, -source.full_kw
    plants["kvar_per_kw"] = source.kvar / np.where(source.full_kw != 0, source.full_kw, np.inf)
    dark, taken = np.zeros(count, np.int64), np.zeros(count, np.int64)
    transfer = Transfer(
        rules,
        supply,
        joints,
        _switches(network),
        loads[network.load_order],
        plants[order],
        np.ones(len(injections.shapes)),
        dark,
        taken,
        np.zeros(len(graph.devices), np.int64),
    )
    return Outage(
        tree, new_workspace(network.sections, openings), transfer, _wires(network, settings.transfer == "power-flow")
    )


def set_level(outage: Outage, network: Network, injections: Injections, level: Level) -> None:
    """The loads at this level, and the plants at their mean output there."""
    outage.transfer.loads["base_kw"] = level.load_kw[network.load_order]
    plant_kw = injections.plants.mean_kw * level.plant_share
    outage.transfer.plants["base_kw"] = -plant_kw[plant_order(network, injections)]


def _joints(tree: SectionTree) -> tuple[Records, Ints]:
    """Each section's parent, its children and its loops, and where each section's start."""
    heads = np.flatnonzero(tree.sections["parent"] != NONE)
    parents, loops = tree.sections["parent"][heads], tree.loop_ends[tree.loop_ends["far_section"] != SUPPLY_SIDE]
    near = np.concatenate([heads, parents, loops["section"]])
    joints = np.full(len(near), NONE, JOINT)
    joints["section"] = np.concatenate([parents, heads, loops["far_section"]])
    joints["device"] = np.concatenate([np.tile(tree.sections["device"][heads], 2), loops["device"]])
    joints["head"][: 2 * len(heads)] = np.tile(heads, 2)
    joints["loop"][2 * len(heads) :] = loops["loop"]
    order = np.argsort(near, kind="stable")
    return joints[order], np.searchsorted(near[order], np.arange(len(tree.sections) + 1))


def _switches(network: Network) -> Records:
    project, devices = network.project, network.sections.devices
    switches = np.zeros(len(devices.nodes) + 1, SWITCH)
    switches["switching_h"] = np.append(devices.switching_h, np.inf)
    real = switches[:-1]
    limit_kw = np.nan_to_num(column(project, network.graph.devices, "transfer_limit_kw"), nan=np.inf)
    real["limit_kw"] = limit_kw if project.settings.transfer == "capacity" else np.inf
    real["is_tie"], real["fail_to_operate"] = devices.is_open, devices.fail_to_operate
    real["node"], real["other_node"] = devices.nodes.T
    return switches


def own_copy(outage: Outage, most_faults: int) -> Outage:
    """For another thread."""
    transfer, wires = (type(part)._make(array.copy() for array in part) for part in (outage.transfer, outage.wires))
    return Outage(outage.tree, own_workspace(outage.work, most_faults), transfer, wires)  # type: ignore[arg-type]


def _wires(network: Network, needed: bool) -> Wires:
    graph, forest = network.graph, network.forest
    count, buses = graph.node_count * needed, len(graph.buses)
    nodes, arcs = np.zeros(count + 1, NODE), np.zeros(2 * len(graph.end_bus) * needed, ARC)
    if needed:
        circuit = with_parallels_joined(network, build_circuit(network, np.ones(len(graph.branches), dtype=bool)))
        ends = np.arange(len(graph.end_bus))
        near = np.concatenate([graph.end_bus, graph.branch_node(ends)])
        arcs["node"], arcs["device"], arcs["at_to_end"] = (
            np.roll(near, len(ends)),
            np.tile(graph.end_device, 2),
            np.tile(ends % 2, 2),
        )
        arcs = arcs[np.argsort(near, kind="stable")]
        nodes["first_arc"], nodes["rung"] = np.searchsorted(np.sort(near), np.arange(count + 1)), NONE
        every, at_bus, on_branch = nodes[:count], nodes[:buses], nodes[buses:count]
        every["section"], every["root"] = network.sections.of_node, forest.root
        every["feeder_head"] = forest.feeder
        at_bus["shunt"], at_bus["set_point"] = circuit.bus_shunt, circuit.bus_set_point
        at_bus["impedance"] = circuit.infeed.impedance
        on_branch["impedance"], on_branch["tap"] = circuit.impedance, circuit.tap
        on_branch["converts"] = graph.converts
        on_branch["rated_current"] = np.nan_to_num(circuit.rated_current, nan=np.inf)
    return Wires(nodes, arcs, np.zeros(count, RUNG), np.zeros(count, np.int64))


PER_UNIT_PER_KW = 1 / BASE_KVA
