"""What the relays did in a run, and what ended it."""

import itertools
from collections.abc import Sequence

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.records import relay_ids
from gridrel.core.dynamics.scenario import Scenario
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.trace import RelayAction, Stage
from gridrel.core.dynamics.units import DC_FOLLOWING, FOLLOWING
from gridrel.core.model.element import Element
from gridrel.core.network.network import Network

_CAUSES = ("underfrequency", "overfrequency", "undervoltage", "overvoltage", "ride_through")
_FUNCTION_NAMES = (*codes.FUNCTIONS, "ride-through")
_SHEDDING = (codes.UNDER_FREQUENCY, codes.UNDER_VOLTAGE)


def reason_of(system: System) -> str:
    """What ended the island, or what last shed load if it lives on. Empty if nothing did either."""
    ending, log = system.run["ending"][0], system.log[: system.run["logged"][0]]
    if ending == codes.DIVERGED:
        return "diverged"
    if ending == codes.VOLTAGE_RUNAWAY:
        return "overvoltage"
    if ending == codes.POLE_SLIP:
        return "pole_slip"
    sheds = np.isin(log["function"], _SHEDDING)
    if ending != codes.NO_SOURCE:
        return _CAUSES[log["function"][sheds][-1]] if sheds.any() else ""
    # Only the trip of a unit that held the island can have left it without one.
    trips = log[~sheds]
    tripped = system.plants[trips["subject"]]
    fatal = trips[~np.isin(tripped["model"], (FOLLOWING, DC_FOLLOWING)) & (tripped["held"] == 0)]
    return _CAUSES[fatal["function"][-1]] if len(fatal) else "no_forming_unit"


def actions_of(network: Network, scenario: Scenario, system: System) -> tuple[RelayAction, ...]:
    relays, found = relay_ids(network.project), []
    log = system.log[: system.run["logged"][0]].tolist()
    for (time_s, function, relay), entries in itertools.groupby(log, lambda entry: entry[:-1]):
        sheds = function in _SHEDDING
        numbers = (scenario.loads if sheds else scenario.plants)[[entry[-1] for entry in entries]]
        elements: Sequence[Element] = network.loads if sheds else scenario.injections.plants.generators
        found.append(
            RelayAction(
                time_s=round(time_s, 9),
                action="shed" if sheds else "trip",
                function=_FUNCTION_NAMES[function],
                relay=None if relay == NONE else relays[relay],
                ids=tuple(elements[number].id for number in numbers),
            )
        )
    return tuple(found)


def _pickup(system: System, number: int) -> float | None:
    if number == NONE:
        return None
    relay = system.relays[number]
    by_frequency = relay["function"] in (codes.UNDER_FREQUENCY, codes.OVER_FREQUENCY)
    return round(float(system.run["nominal_hz"][0] * (1 + relay["pickup"]) if by_frequency else relay["pickup"]), 9)


def chain_of(system: System, load_kw: Floats) -> tuple[Stage, ...]:
    """`load_kw` is by load of the system."""
    log, inside = system.log[: system.run["logged"][0]], system.loads["in_island"] != 0
    weight = load_kw * inside if load_kw[inside].any() else inside
    block_percent = 100 * weight / weight.sum() / system.run["blocks"][0]
    trips = log[~np.isin(log["function"], _SHEDDING)]
    # An inverter that trips itself takes all the units that relays have left it.
    by_relays = np.bincount(trips["subject"][trips["relay"] != NONE], minlength=len(system.plants))
    left = system.plants["tripped"] - by_relays
    stages = []
    for entries in np.split(log, np.flatnonzero(np.diff(log["function"])) + 1) if len(log) else ():
        first, subjects = entries[0], entries["subject"]
        sheds = first["function"] in _SHEDDING
        units = int(left[subjects].sum()) if first["function"] == codes.RIDE_THROUGH else len(entries)
        stages.append(
            Stage(
                time_s=round(float(first["time_s"]), 9),
                cause=_CAUSES[first["function"]],
                action="shed" if sheds else "trip",
                pickup=_pickup(system, first["relay"]),
                load_shed_percent=round(float(block_percent[subjects].sum()), 9) if sheds else 0.0,
                units_tripped=0 if sheds else units,
            )
        )
    return tuple(stages)
