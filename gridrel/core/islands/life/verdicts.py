"""Finding the judged state that an island is in."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.islands.life.records import Life
from gridrel.core.jit import inner_kernel

# Between states of one capacity, this weight on their differences plant by plant decides.
_LIKENESS = 1e-3


@inner_kernel
def judged_case(life: Life, component: int, place: int) -> Records:
    """Where the fault makes no difference, the cases have no component."""
    cases, low, high = life.cases, 0, len(life.cases)
    wanted = NONE if cases[0].component == NONE else component
    while high - low > 1:
        middle = (low + high) // 2
        case = cases[middle]
        if case.component < wanted or (case.component == wanted and case.place <= place):
            low = middle
        else:
            high = middle
    return cases[low]


@inner_kernel
def judged_state(life: Life, place: Records, level: int) -> int:
    """The state that the plants are in; where states were merged, the nearest in capacity."""
    nearest, least, start = 0, np.inf, place.first_level_start + level
    for state in range(life.level_starts[start], life.level_starts[start + 1]):
        surplus_kw = unlikeness = 0.0
        for index in range(place.member_count):
            member = life.members[place.first_member + state * place.member_count + index]
            plant = life.plants[member.plant]
            running_share = (1 - plant.down / plant.units) * life.flow_shares[plant.first_flow + plant.flow]
            gap_kw = member.full_kw * (member.running_share - running_share)
            surplus_kw += gap_kw
            unlikeness += abs(gap_kw) + abs(member.down - plant.down)
        distance = abs(surplus_kw) + _LIKENESS * unlikeness
        if distance < least:
            nearest, least = state, distance
    return nearest
