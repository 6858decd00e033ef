"""Laying out one radial tree: a straight trunk, with laterals at right angles that never overlap.

A tree is cut into chains, each following the largest subtree. A chain is first measured in its own frame, with
`u` along it and `v` across, from the leaves up; then the chains are placed from the root down.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from gridrel.core.editing.arranging import GRID
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point

_CLEARANCE = 40.0
_SYMBOL_DISTANCE = 40.0
_STUB_LENGTH = 60.0
_TWIN_DISTANCE = 60.0
# Labels run sideways, so things need more room across the page than down it.
_HALF_WIDTH = {True: 30.0, False: 50.0}
_SYMBOL_REACH = {True: 140.0, False: 90.0}


@dataclass
class Node:
    """A bus, and the branch that leads to it."""

    bus: str
    devices_on_branch: int = 0
    through_transformer: bool = False
    children: list["Node"] = field(default_factory=list)
    # Loads, generators and sources, and the ends of branches that are not part of the tree.
    symbols: list[Key] = field(default_factory=list)
    stubs: list[Key] = field(default_factory=list)
    # Further branches from the same bus as the one that leads here.
    twins: list[Key] = field(default_factory=list)
    weight: int = 1
    # One of a large network's many poles: nothing is on it or on its span, so it needs no room for a label.
    is_pole: bool = False

    @property
    def twins_width(self) -> float:
        return _TWIN_DISTANCE * len(self.twins)


@dataclass
class Arm:
    """Something that sticks out of a bus, and the room it needs in its own frame."""

    horizontal: bool
    nodes: list[Node] = field(default_factory=list)
    leaf: Key | None = None
    is_stub: bool = False
    back: float = 0.0
    front: float = 0.0
    low: float = 0.0
    high: float = 0.0
    # For each node, where its bar starts and ends.
    spans: list[tuple[float, float]] = field(default_factory=list)
    # For each node, its arms; and once measured, each arm with its place and side (0 is straight on).
    waiting: list[list["Arm"]] = field(default_factory=list)
    placed: list[tuple["Arm", Node, float, int]] = field(default_factory=list)
    # By bus: the side on which the twins that lead to it run.
    twin_sides: dict[str, int] = field(default_factory=dict)
    # The side of its trunk from which its ties reach their other feeder without crossing the trunk; 0 for either.
    facing: int = 0

    @property
    def twins_width(self) -> float:
        """How much of the bar that it leaves is taken by the twins of its first branch."""
        return self.nodes[0].twins_width if self.nodes else 0.0

    def widen(self, side: int, reach: float) -> None:
        if side == 1:
            self.high = max(self.high, reach)
        else:
            self.low = max(self.low, reach)

    @property
    def lead(self) -> float:
        """The distance from the bus that it leaves to its own origin."""
        if self.leaf:
            return _STUB_LENGTH if self.is_stub else _SYMBOL_DISTANCE
        return max(_step(self.nodes[0], self.horizontal), _on_grid(self.back + _CLEARANCE if self.back else 0))


@dataclass
class Placement:
    # By bus: the two ends of its bar, equal for a dot.
    bars: dict[str, tuple[Point, Point]] = field(default_factory=dict)
    symbols: dict[Key, Point] = field(default_factory=dict)
    stubs: dict[tuple[Key, str], Point] = field(default_factory=dict)
    # The bends of twins, with the bus that they run to.
    twins: dict[tuple[Key, str], list[Point]] = field(default_factory=dict)
    top: float = 0.0
    bottom: float = 0.0


def _on_grid(value: float, step: float = GRID) -> float:
    return math.ceil(value / step) * step


def _step(node: Node, horizontal: bool) -> float:
    if node.is_pole:
        return 2 * GRID
    if node.through_transformer:
        return 120.0 if node.devices_on_branch else 80.0 if horizontal else 60.0
    return (120.0 if horizontal else 60.0) + GRID * node.devices_on_branch


def _leaf(key: Key, horizontal: bool, is_stub: bool) -> Arm:
    half = _HALF_WIDTH[horizontal]
    front = GRID if is_stub else _SYMBOL_REACH[horizontal] - _SYMBOL_DISTANCE
    return Arm(horizontal, leaf=key, is_stub=is_stub, front=front, low=half, high=half)


def _chain(start: Node, horizontal: bool) -> Arm:
    nodes = [start]
    while nodes[-1].children:
        nodes.append(max(nodes[-1].children, key=lambda child: (child.weight, not child.through_transformer)))
    return Arm(horizontal, nodes)


def _unfold(arms: list[Arm]) -> list[Arm]:
    """These arms and all that branch off them, parents first."""
    every = list(arms)
    for arm in every:
        for index, node in enumerate(arm.nodes):
            following = arm.nodes[index + 1] if index + 1 < len(arm.nodes) else None
            leaves = [*((key, True) for key in node.stubs), *((key, False) for key in node.symbols)]
            sideways = [_chain(child, not arm.horizontal) for child in node.children if child is not following]
            if following is None and leaves:
                arm.placed.append((_leaf(leaves[0][0], arm.horizontal, leaves.pop(0)[1]), node, math.nan, 0))
            sideways += [_leaf(key, not arm.horizontal, is_stub) for key, is_stub in leaves]
            arm.waiting.append(sideways)
            every += sideways
    return every


def _measure(arm: Arm) -> None:
    arm.low = arm.high = _HALF_WIDTH[arm.horizontal]
    straight_on, arm.placed = arm.placed, []
    free = {1: -math.inf, -1: -math.inf}
    u = 0.0
    for index, (node, sideways) in enumerate(zip(arm.nodes, arm.waiting, strict=True)):
        u += _step(node, arm.horizontal) if index else 0.0
        start = bar_end = u
        if node.twins:
            side = arm.twin_sides.setdefault(node.bus, 1)
            bar_end = u + GRID * (len(node.twins) - 1)
            free[side] = bar_end + GRID
            arm.widen(side, node.twins_width + _HALF_WIDTH[arm.horizontal])
        for number, pair in enumerate(_pairs(sideways)):
            sides = min(_sides_for(pair), key=lambda order: _room_for(pair, order, free, u))
            u = _room_for(pair, sides, free, u)
            start = u if number == 0 and not node.twins else start
            for other, side in zip(pair, sides, strict=False):
                arm.placed.append((other, node, u, side))
                free[side] = u + other.high
                arm.back, arm.front = max(arm.back, other.low - u), max(arm.front, u + other.high)
                arm.widen(side, other.lead + other.front)
                bar_end = max(bar_end, u + other.twins_width)
        if index + 1 < len(arm.nodes) and (following := arm.nodes[index + 1]).twins:
            # They leave the end of the bar, on the side where the laterals are out of the way sooner.
            side = arm.twin_sides[following.bus] = min(free, key=free.__getitem__)
            bar_end = max(bar_end, free[side]) + GRID * (len(following.twins) - 1)
        # An even number of grid steps keeps the bar's middle on the grid.
        u = start + _on_grid(bar_end - start, 2 * GRID)
        arm.spans.append((start, u))
    arm.front = max(arm.front, u + GRID)
    for other, node, _, _ in straight_on:
        arm.placed.append((other, node, u, 0))
        arm.front = max(arm.front, u + other.lead + other.front)


def _sides_for(pair: Sequence[Arm]) -> list[tuple[int, int]]:
    orders = ((1, -1), (-1, 1))
    return [sides for sides in orders if all(arm.facing != -side for arm, side in zip(pair, sides, strict=False))]


def _pairs(arms: Sequence[Arm]) -> list[list[Arm]]:
    """In twos that leave a bus back to back, or alone where both need the same side."""
    pairs: list[list[Arm]] = []
    for arm in arms:
        if pairs and len(pairs[-1]) == 1 and _sides_for([*pairs[-1], arm]):
            pairs[-1].append(arm)
        else:
            pairs.append([arm])
    return pairs


def _room_for(pair: Sequence[Arm], sides: Sequence[int], free: Mapping[int, float], earliest: float) -> float:
    return _on_grid(max(earliest, *(free[side] + arm.low for arm, side in zip(pair, sides, strict=False))))


def _twin_bends(arm: Arm) -> Iterator[tuple[Key, str, list[Point]]]:
    """In the arm's own frame. Each twin runs round the one before it, and one from a bar across needs one bend less."""
    for index, node in enumerate(arm.nodes):
        for number, key in enumerate(node.twins):
            v = arm.twin_sides[node.bus] * _TWIN_DISTANCE * (number + 1)
            leaving = [(arm.spans[index - 1][1] - GRID * number, v)] if index else []
            yield key, node.bus, [*leaving, (arm.spans[index][0] + GRID * number, v)]


def _place(arm: Arm, bus: str, start: Point, along: Point, across: Point, placement: Placement) -> None:
    pending = [(arm, bus, start, along, across)]
    while pending:
        arm, bus, (x, y), along, across = pending.pop()
        x, y = x + along[0] * arm.lead, y + along[1] * arm.lead
        if arm.leaf and arm.is_stub:
            placement.stubs[arm.leaf, bus] = (x, y)
        elif arm.leaf:
            placement.symbols[arm.leaf] = (x, y)
        for node, (first, last) in zip(arm.nodes, arm.spans, strict=True):
            placement.bars[node.bus] = (
                (x + along[0] * first, y + along[1] * first),
                (x + along[0] * last, y + along[1] * last),
            )
        for key, fed, bends in _twin_bends(arm):
            placement.twins[key, fed] = [
                (x + along[0] * u + across[0] * v, y + along[1] * u + across[1] * v) for u, v in bends
            ]
        for other, node, u, side in arm.placed:
            frame = ((side * across[0], side * across[1]), along) if side else (along, across)
            pending.append((other, node.bus, (x + along[0] * u, y + along[1] * u), *frame))


def _ties_of(arm: Arm) -> list[Key]:
    if arm.leaf:
        return [arm.leaf] if arm.is_stub else []
    nodes = [arm.nodes[0]]
    for node in nodes:
        nodes += node.children
    return [key for node in nodes for key in node.stubs]


def _tied_side_by_side(feeders: Sequence[Arm]) -> list[Arm]:
    """The feeders in an order that makes neighbours of those that are tied, as far as one can."""
    ends = defaultdict(list)
    for number, feeder in enumerate(feeders):
        for key in _ties_of(feeder):
            ends[key].append(number)
    partners: list[set[int]] = [set() for _ in feeders]
    for first, second in (pair for pair in ends.values() if len(set(pair)) == 2):
        partners[first].add(second)
        partners[second].add(first)
    order: dict[int, Arm] = {}
    # A row of tied feeders is walked from one of its ends.
    for start in sorted(range(len(feeders)), key=lambda number: len(partners[number]) > 1):
        waiting = [start]
        while waiting:
            if (number := waiting.pop()) not in order:
                order[number] = feeders[number]
                waiting += sorted(partners[number], reverse=True)
    return list(order.values())


def _face_partners(feeders: Sequence[Arm]) -> None:
    """Turn each lateral that holds a tie towards the feeder at the tie's other end."""
    rows = defaultdict(list)
    for row, feeder in enumerate(feeders):
        for key in _ties_of(feeder):
            rows[key].append(row)
    for row, feeder in enumerate(feeders):
        for lateral in itertools.chain.from_iterable(feeder.waiting):
            pull = sum(other - row for key in _ties_of(lateral) for other in rows[key])
            lateral.facing = (pull > 0) - (pull < 0)


def lay_out_tree(root: Node, is_substation: bool) -> Placement:
    """With the root at the origin. A substation's feeders run right, one under another, from an upright busbar."""
    order = [root]
    for node in order:
        order += node.children
    for node in reversed(order):
        node.weight = 1 + len(node.stubs) + sum(child.weight for child in node.children)
    right = [_chain(child, True) for child in root.children] + [_leaf(key, True, True) for key in root.stubs]
    right = _tied_side_by_side(right) if is_substation else [_chain(root, True)]
    every_arm = _unfold(right)
    _face_partners(right)
    for arm in reversed(every_arm):
        if arm.nodes:
            _measure(arm)
    placement = Placement()
    if not is_substation:
        _place(right[0], root.bus, (-right[0].lead, 0.0), (1.0, 0.0), (0.0, 1.0), placement)
        placement.top, placement.bottom = -right[0].low, right[0].high
        return placement
    rows = _stack(right)
    left = [_leaf(key, True, False) for key in root.symbols]
    left_rows = _stack(left)
    lowest = [y + arm.twins_width for arm, y in zip(right, rows, strict=True)]
    height = _on_grid(max([0.0, *lowest, *left_rows]), 2 * GRID)
    left_start = _on_grid((height - max(left_rows, default=0.0)) / 2)
    for arms, places, along in ((right, rows, 1.0), (left, [left_start + y for y in left_rows], -1.0)):
        for arm, y in zip(arms, places, strict=True):
            _place(arm, root.bus, (0.0, y), (along, 0.0), (0.0, 1.0), placement)
            placement.top, placement.bottom = min(placement.top, y - arm.low), max(placement.bottom, y + arm.high)
    overhang = GRID if height else 0.0
    placement.bars[root.bus] = ((0.0, -overhang), (0.0, height + overhang))
    return placement


def _stack(arms: Sequence[Arm]) -> list[float]:
    rows = [0.0] * len(arms)
    for index in range(1, len(arms)):
        rows[index] = rows[index - 1] + _on_grid(arms[index - 1].high + arms[index].low + GRID)
    return rows
