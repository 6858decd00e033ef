"""One outage under transfer limits, stopped after each round of switching to see what the ties carry and refuse."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, Records
from gridrel.core.jit import kernel
from gridrel.core.model.element import Key
from gridrel.core.network.network import Network
from gridrel.core.outage.isolation import begin
from gridrel.core.outage.reconnection import FAILS, UNDECIDED
from gridrel.core.outage.transfer import hang, step_over_tie, switch_at
from gridrel.core.outage.transfer_flow import solve_feeder
from gridrel.core.outage.transfer_growth import can_conduct, is_free, pick_up
from gridrel.core.outage.transfer_state import TRANSFERRED, Outage, Transfer, Wires

# As in `pick_up`: the section taken, the one that feeds it, the device between, and the nearest tie.
Step = tuple[int, int, int, int]


class Strain(NamedTuple):
    """What a transfer asks of a tie, and by power flow of the feeder behind it."""

    kw: float
    # Under capacity limits: the tie on the way that has least to spare, what it carries, and its limit.
    # By power flow: the branch nearest its rating, its current as a share of that, and 1. None if nothing is rated.
    tightest: Key | None = None
    burden: float = 0.0
    limit: float = np.inf
    # NaN if the power flow has no solution, and None if none is run.
    lowest_pu: float | None = None


class TieReport(NamedTuple):
    tie: Key
    # None if it stays open.
    carried: Strain | None
    # With all the load that it could reach, where that is too much.
    refused: Strain | None
    # The loads that it reaches, but at a voltage out of band.
    out_of_band: tuple[Key, ...]


@kernel
def switch_once(outage: Outage, trip: Records, elapsed_h: float) -> float:
    """One round of `restore_until`, which leaves its state in place. Returns when the next is due."""
    begin(outage.tree, trip, outage.work)
    return switch_at(outage, elapsed_h)


@kernel
def solve_transferred(transfer: Transfer, wires: Wires, section: int) -> int:
    """`solve_feeder`, for callers in Python."""
    return solve_feeder(transfer, wires, section)


def _copied(outage: Outage) -> Outage:
    transfer = Transfer._make(array.copy() for array in outage.transfer)
    return outage._replace(transfer=transfer, wires=Wires._make(array.copy() for array in outage.wires))


class LimitedTies:
    """Works on a copy of `outage`, which holds the loads of one level. The `stuck` ties fail to close."""

    def __init__(self, network: Network, outage: Outage, stuck: Collection[int]) -> None:
        self._network, self._outage = network, _copied(outage)
        self._transfer = self._outage.transfer
        self._transfer.switches["fate"] = UNDECIDED
        self._transfer.switches["fate"][list(stuck)] = FAILS
        self._supply = self._transfer.supply[:-1]

    def switch(self, trip: Records, elapsed_h: float) -> float:
        return switch_once(self._outage, trip, elapsed_h)

    @property
    def tie_of_section(self) -> Ints:
        return np.where(self._supply["state"] == TRANSFERRED, self._supply["tie"], NONE)

    @property
    def conducting(self) -> set[int]:
        """The devices through which transferred sections are fed."""
        return set(self._supply["via"][self._supply["state"] == TRANSFERRED].tolist()) - {NONE}

    @property
    def tried(self) -> list[int]:
        """The ties that could have failed to close."""
        return self._transfer.tried[: self._transfer.rules["tried_count"][0]].tolist()

    @property
    def waiting(self) -> Bools:
        """By load."""
        waiting = np.empty(len(self._transfer.loads), bool)
        waiting[self._network.load_order] = self._transfer.loads["restore_h"] == np.inf
        return waiting

    def reports(self, elapsed_h: float) -> tuple[TieReport, ...]:
        network, tie_of = self._network, self.tie_of_section
        untaken, found = list(self._untaken(elapsed_h)), []
        for tie in sorted({*tie_of[tie_of != NONE].tolist(), *(step[3] for step in untaken)}):
            fed = np.flatnonzero(tie_of == tie)
            carried = self._strain(_copied(self._outage), int(fed[0])) if len(fed) else None
            refused = self._refusal([step for step in untaken if step[3] == tie], elapsed_h)
            unlit = np.flatnonzero(self.waiting & (tie_of[network.load_section] == tie))
            if carried or refused:
                key = network.graph.devices[tie].key
                found.append(TieReport(key, carried, refused, tuple(network.loads[load].key for load in unlit)))
        return tuple(found)

    def _untaken(self, elapsed_h: float) -> Iterator[Step]:
        """The moves that are open, and that the limits must therefore have ruled out."""
        outage = _copied(self._outage)
        tree, transfer = outage.tree, outage.transfer
        for section in transfer.dark[: transfer.rules["dark_count"][0]].tolist():
            for tie in tree.tie_ends[tree.first_tie_end[section] : tree.first_tie_end[section + 1]]:
                if (step := step_over_tie(outage, tie, elapsed_h))[0] != NONE:
                    yield step
            here, following = transfer.supply[section : section + 2]
            if here["state"] == TRANSFERRED:
                for joint in transfer.joints[here["first_joint"] : following["first_joint"]]:
                    if is_free(transfer, int(joint["section"])) and can_conduct(outage, joint, elapsed_h):
                        yield int(joint["section"]), section, int(joint["device"]), int(here["tie"])

    def _refusal(self, steps: list[Step], elapsed_h: float) -> Strain | None:
        """Make these moves with the limits lifted. None if they would reach no load."""
        outage = _copied(self._outage)
        transfer = outage.transfer
        transfer.rules["by_flow"], transfer.switches["limit_kw"] = False, np.inf
        for step in steps:
            if is_free(transfer, step[0]):
                hang(outage, step)
                pick_up(outage, step, elapsed_h)
        gained = transfer.supply["state"][:-1] != self._supply["state"]
        return self._strain(outage, steps[0][0]) if gained[self._network.load_section].any() else None

    def _strain(self, outage: Outage, section: int) -> Strain:
        """Of the tie that feeds a section. It spoils `outage`."""
        switches, tie = outage.transfer.switches, int(outage.transfer.supply["tie"][section])
        kw = float(switches["carried_kw"][tie])
        if self._transfer.rules["by_flow"][0]:
            return self._strain_by_flow(outage, section, kw)
        way = [tie]
        while (outer := int(switches["outer_tie"][way[-1]])) != NONE:
            way.append(outer)
        limit_kw = self._transfer.switches["limit_kw"]
        tightest = min(way, key=lambda tie: limit_kw[tie] - switches["carried_kw"][tie])
        if limit_kw[tightest] == np.inf:
            return Strain(kw)
        key = self._network.graph.devices[tightest].key
        return Strain(kw, key, float(switches["carried_kw"][tightest]), float(limit_kw[tightest]))

    def _strain_by_flow(self, outage: Outage, section: int, kw: float) -> Strain:
        wires, graph = outage.wires, self._network.graph
        # With no ratings, only the want of a solution makes the count negative.
        wires.nodes["rated_current"] = np.inf
        count = solve_transferred(outage.transfer, wires, section)
        if count < 0:
            return Strain(kw, lowest_pu=np.nan)
        # The feeder's own rungs end where the next one leaves the source's bus.
        end = next(iter(np.flatnonzero(wires.ladder["parent"][:count] == 0)[1:]), count)
        rungs, nodes = wires.ladder[1:end], wires.rung_node[1:end]
        is_branch = nodes >= len(graph.buses)
        lowest_pu = float(abs(wires.ladder["voltage"][:end][np.append(True, ~is_branch)]).min())
        loading = abs(rungs["current"][is_branch]) / self._outage.wires.nodes["rated_current"][nodes[is_branch]]
        if not loading.any():
            return Strain(kw, lowest_pu=lowest_pu)
        branch = graph.branches[nodes[is_branch][loading.argmax()] - len(graph.buses)]
        return Strain(kw, branch.key, float(loading.max()), 1.0, lowest_pu)
