"""Where stuck devices combine in too many ways, the result says how much was left out."""

import math
import re

import pytest

import gridrel
from gridrel import Device, Line, Load, Project, Source


def bus_fed_by(circuits, sticking):
    """Only the spur can fail. Its fault darkens the source's bus if both breakers of any circuit stick."""
    parts = [Source(id="GRID", bus="S"), Load(id="P", bus="S", customers=1, average_kw=1)]
    parts.append(Line(id="SPUR", from_bus="B", to_bus="END", failure_rate=1, repair_h=1))
    for id in (f"L{number}" for number in range(circuits)):
        parts.append(Line(id=id, from_bus="S", to_bus="B"))
        parts += [Device(id=id + bus, kind="breaker", branch=id, at_bus=bus, fail_to_operate=sticking) for bus in "SB"]
    return Project.of(parts)


def shares_told(result):
    found = (re.search(r"Up to ([\d.]+) % of a place's faults", item.message) for item in result.warnings)
    return [float(match[1]) / 100 for match in found if match]


def test_few_combinations_are_weighed_exactly_and_nothing_is_said():
    result = gridrel.run(bus_fed_by(3, 0.2))
    assert math.isclose(result.system.saifi, 1 - (1 - 0.2**2) ** 3)
    assert not shares_told(result)


def test_the_share_that_is_told_covers_what_is_missing():
    result = gridrel.run(bus_fed_by(9, 0.2))
    (share,) = shares_told(result)
    assert 1e-3 < 1 - (1 - 0.2**2) ** 9 - result.system.saifi <= share


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_the_simulations_say_so_too(method):
    assert shares_told(gridrel.run(bus_fed_by(9, 0.2), method=method, settings={"years": 20}))
