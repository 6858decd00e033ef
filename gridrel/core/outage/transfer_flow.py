"""The power flow of a feeder with the load that has been transferred to it."""

from gridrel.core.arrays import NONE, Records
from gridrel.core.flow.sweep import sweep
from gridrel.core.jit import inner_kernel
from gridrel.core.outage.transfer_state import NORMAL, PER_UNIT_PER_KW, TRANSFERRED, Transfer, Wires


@inner_kernel
def solve_feeder(sections: Records, transfer: Transfer, wires: Wires, section: int) -> int:
    """Solve the feeder that supplies a transferred section. Gives the number of rungs, or minus that on overload.

    The caller reads voltages through the nodes' rungs, and must then call `forget_feeder`.
    """
    supply, nodes = transfer.supply, wires.nodes
    while supply[supply[section].fed_from].state == TRANSFERRED:
        section = supply[section].fed_from
    entry = transfer.switches[supply[section].via]
    near, far = entry.node, entry.other_node
    if nodes[near].section == section:
        near, far = far, near
    head = nodes[near].feeder_head
    count = _build_ladder(sections, transfer, wires, nodes[near].root, far if head == NONE else head)
    _add_powers(transfer, wires, count)
    if not sweep(wires.ladder, count):
        return -count
    for index in range(1, count):
        node = wires.rung_node[index]
        if node >= transfer.rules[0].bus_count and abs(wires.ladder[index].current) > nodes[node].rated_current:
            return -count
    return count


@inner_kernel
def forget_feeder(wires: Wires, count: int) -> None:
    for index in range(abs(count)):
        wires.nodes[wires.rung_node[index]].rung = NONE


@inner_kernel
def _conducts(sections: Records, transfer: Transfer, near: int, far: int, device: int) -> bool:
    """Whether power flows through this device from the near section to the far one."""
    beyond = transfer.supply[far]
    if beyond.state == TRANSFERRED:
        return beyond.via == device and beyond.fed_from == near
    return beyond.state == NORMAL and sections[far].device == device and sections[far].parent == near


@inner_kernel
def _build_ladder(sections: Records, transfer: Transfer, wires: Wires, root: int, head: int) -> int:
    """Breadth first from the source's bus, which is stiff, so only the one feeder matters.

    A branch is a rung of its own, standing between its impedance and its tap.
    """
    nodes, ladder, bus_count = wires.nodes, wires.ladder, transfer.rules[0].bus_count
    wires.rung_node[0], nodes[root].rung = root, 0
    ladder[0].parent, ladder[0].voltage, ladder[0].susceptance = NONE, nodes[root].set_point, 0.0
    done, count = 0, 1
    while done < count:
        node = wires.rung_node[done]
        for slot in range(nodes[node].first_arc, nodes[node + 1].first_arc):
            arc = wires.arcs[slot]
            other = nodes[arc.node]
            if other.rung != NONE or (node == root and arc.node != head):
                continue
            if arc.device == NONE or _conducts(sections, transfer, nodes[node].section, other.section, arc.device):
                rung, entering = ladder[count], arc.node >= bus_count
                rung.parent, rung.susceptance, rung.impedance, rung.ratio = (
                    done,
                    other.susceptance,
                    other.impedance,
                    1.0,
                )
                rung.converts = nodes[node].converts
                if arc.at_to_end:
                    rung.ratio = 1 / other.tap if entering else nodes[node].tap
                wires.rung_node[count], other.rung = arc.node, count
                count += 1
        done += 1
    return count


@inner_kernel
def _add_clients(clients: Records, start: int, end: int, transfer: Transfer, wires: Wires) -> None:
    for index in range(start, end):
        client = clients[index]
        if wires.nodes[client.bus].rung != NONE:
            drawn = client.base_kw * transfer.shares[client.profile] * PER_UNIT_PER_KW
            wires.ladder[wires.nodes[client.bus].rung].power += complex(drawn, drawn * client.kvar_per_kw)


@inner_kernel
def _add_powers(transfer: Transfer, wires: Wires, count: int) -> None:
    for index in range(count):
        wires.ladder[index].power = 0
    for index in range(count):
        section, parent = wires.nodes[wires.rung_node[index]].section, wires.ladder[index].parent
        if parent == NONE or wires.nodes[wires.rung_node[parent]].section != section:
            here, following = transfer.supply[section], transfer.supply[section + 1]
            _add_clients(transfer.loads, here.first_load, following.first_load, transfer, wires)
            _add_clients(transfer.plants, here.first_plant, following.first_plant, transfer, wires)
