import itertools
import random

import pytest

from gridrel import Device, Line, Load, Project, Source
from gridrel.drawing.layout import ensure_drawn
from tests.drawing.test_drawing import overlaps


def tied_feeders(seed):
    """Two to four feeders with laterals, tied in a row in any order, from trunks or from the ends of laterals."""
    chance = random.Random(seed)
    parts, buses = [Source(id="GRID", bus="SUB", kv=11)], {}
    for feeder in "ABCD"[: chance.randint(2, 4)]:
        trunk = ["SUB", *(f"{feeder}{number}" for number in range(chance.randint(2, 6)))]
        buses[feeder] = trunk[1:]
        for above, bus in itertools.pairwise(trunk):
            parts.append(Line(id=f"L{bus}", from_bus=above, to_bus=bus))
            for end in (bus + letter for letter in "xy"[: chance.randint(1, 2)]):
                parts += [Line(id=f"L{end}", from_bus=bus, to_bus=end), Load(id=f"P{end}", bus=end)]
                buses[feeder].append(end)
        buses[feeder] += [trunk[-1]] * 4
    for first, second in itertools.pairwise(chance.sample(list(buses), len(buses))):
        id, start, end = f"T{first}{second}", chance.choice(buses[first]), chance.choice(buses[second])
        parts.append(Line(id=id, from_bus=start, to_bus=end))
        parts.append(Device(id=f"NO{id}", kind="switch", branch=id, at_bus=start, normally_open=True))
    return Project.of(parts)


@pytest.mark.parametrize("seed", range(30))
def test_no_tie_is_laid_across_a_feeder(seed):
    assert overlaps(ensure_drawn(tied_feeders(seed)), ties_too=True) == []
