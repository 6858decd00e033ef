"""The power flow of a feeder with the load that has been transferred to it."""

from gridrel.core.arrays import NONE, Records
from gridrel.core.flow.sweep import sweep
from gridrel.core.jit import inner_kernel, variable
from gridrel.core.outage.transfer_state import NORMAL, PER_UNIT_PER_KW, TRANSFERRED, Transfer, Wires


@inner_kernel
def solve_feeder(transfer: Transfer, wires: Wires, section: int) -> int:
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
    root, head = nodes[near].root, nodes[near].feeder_head
    _add_source(wires, root)
    count = own_count = _add_feeder(transfer, wires, far if head == NONE else head, variable(1))
    # The other feeders matter only if they sag the source's bus, or a loop now feeds this one through them.
    # Their ratings are no concern of this transfer.
    if nodes[root].impedance != 0 or nodes[near].rung == NONE:
        for slot in range(nodes[root].first_arc, nodes[root + 1].first_arc):
            count = _add_feeder(transfer, wires, wires.arcs[slot].node, count)
    _add_powers(transfer, wires, count)
    if not sweep(wires.ladder, count):
        return -count
    for index in range(1, own_count):
        node = wires.rung_node[index]
        if node >= transfer.rules[0].bus_count and abs(wires.ladder[index].current) > nodes[node].rated_current:
            return -count
    return count


@inner_kernel
def forget_feeder(wires: Wires, count: int) -> None:
    for index in range(abs(count)):
        wires.nodes[wires.rung_node[index]].rung = NONE


@inner_kernel
def _conducts(transfer: Transfer, near: int, far: int, device: int) -> bool:
    """Whether power flows through this device from the near section to the far one."""
    beyond = transfer.supply[far]
    if beyond.state == TRANSFERRED:
        return beyond.via == device and beyond.fed_from == near
    is_closed = transfer.supply[near].state == NORMAL and not transfer.switches[device].is_tie
    return beyond.state == NORMAL and is_closed


@inner_kernel
def _add_feeder(transfer: Transfer, wires: Wires, head: int, count: int) -> int:
    """Add the rungs beyond one branch of the source's bus, breadth first. Gives the new number of rungs.

    A branch is a rung of its own, standing between its impedance and its tap.
    """
    nodes, ladder, bus_count = wires.nodes, wires.ladder, transfer.rules[0].bus_count
    parent, following = 0, count
    while parent < count:
        node = wires.rung_node[parent]
        for slot in range(nodes[node].first_arc, nodes[node + 1].first_arc):
            arc = wires.arcs[slot]
            other = nodes[arc.node]
            if other.rung != NONE or (parent == 0 and arc.node != head):
                continue
            if arc.device == NONE or _conducts(transfer, nodes[node].section, other.section, arc.device):
                rung, entering = ladder[count], arc.node >= bus_count
                rung.parent, rung.converts = parent, nodes[node].converts
                rung.shunt, rung.ratio = other.shunt, 1.0
                rung.impedance = other.impedance if entering else 0j
                if arc.at_to_end:
                    rung.ratio = 1 / other.tap if entering else nodes[node].tap
                wires.rung_node[count], other.rung = arc.node, count
                count += 1
        parent = following
        following += 1
    return count


@inner_kernel
def _add_source(wires: Wires, root: int) -> None:
    bus, rung = wires.nodes[root], wires.ladder[0]
    wires.rung_node[0], bus.rung = root, 0
    rung.parent, rung.shunt = NONE, bus.shunt
    rung.ratio, rung.impedance = bus.set_point, bus.impedance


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
            if here.state != TRANSFERRED or transfer.rules[0].credits_plants:
                _add_clients(transfer.plants, here.first_plant, following.first_plant, transfer, wires)
