"""Which additions to a mix are worth trying, learning from how earlier guesses turned out."""

from collections.abc import Callable, Iterable
from itertools import chain, islice, zip_longest

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.hunches import BUNDLE_SIZE, Bundles, Hunches
from gridrel.core.planning.plans.moves import Mix, OpenPoint, joined
from gridrel.core.planning.plans.sketch import Sketch

# A guess that came to nothing may yet come true beside other moves.
_LEAST_TRUST, _MOST_TRUST = 0.02, 3.0
_STAGES, _MOST_OF_A_GROUP = 3, 2
_MOST_UNTRIED, _ISLAND_PLACES = 250, 4


class Shortlist:
    """It sketches some additions, and gives what each gains by that."""

    def __init__(self, catalogue: Catalogue, sketch: Sketch, allows: Callable[[Mix], bool], width: int) -> None:
        self._sketch, self._hunches, self._allows, self._width = sketch, Hunches(catalogue, sketch), allows, width
        # The last entry serves NONE.
        self._price = np.array([*(move.price for move in catalogue.moves), 0.0])
        self._group = _groups(catalogue, sketch)
        # By group and by size of bundle: what was gained over what was guessed.
        self._trust = np.ones((self._group.max() + 1, BUNDLE_SIZE + 1))
        # No hunch covers these, so each is expected to gain what it last did.
        effects, devices = sketch.effects, catalogue.network.sections.devices
        closes_again = np.append(devices.trips | devices.is_open, False)[effects.automates]
        reconfigures = np.array([isinstance(move, OpenPoint) for move in catalogue.moves])
        self._last_gain = dict.fromkeys(np.flatnonzero(reconfigures | closes_again).tolist(), np.inf)
        self.sketched: dict[Mix, float] = {}

    def value(self, mix: Mix) -> float:
        self.work_out([mix])
        return self.sketched[mix]

    def work_out(self, mixes: Iterable[Mix]) -> None:
        wanted = [mix for mix in dict.fromkeys(mixes) if mix not in self.sketched]
        self.sketched.update(zip(wanted, self._sketch.values(wanted).tolist(), strict=True))

    def _gains(self, mix: Mix, additions: Iterable[Mix]) -> dict[Mix, float]:
        larger = {more: whole for more in additions if self._allows(whole := joined(mix, more))}
        self.work_out([mix, *larger.values()])
        return {more: self.sketched[mix] - self.sketched[whole] for more, whole in larger.items()}

    def additions(self, mix: Mix, money: float, count: int, surcharge: float) -> tuple[dict[Mix, float], list[Mix]]:
        """Within this money and count of moves. Apart come those that only a study can tell the worth of."""
        bundles, islands = (self._within(part, mix, money, count) for part in self._hunches.after(mix))
        singles = np.setdiff1d(np.flatnonzero(self._price[:-1] <= money), mix).tolist()
        if len(singles) > self._width:
            singles = self._remembered(set(singles))
        gains = self._gains(mix, [(move,) for move in singles])
        self._last_gain |= {move: gains.get((move,), 0.0) for move in singles if move in self._last_gain}
        is_open = np.ones(len(bundles.gain), bool)
        for _ in range(_STAGES):
            rows = self._likeliest(bundles, np.flatnonzero(is_open), surcharge)
            is_open[rows] = False
            tried = [_as_mix(moves) for moves in bundles.moves[rows]]
            gains |= self._gains(mix, tried)
            for row, more in zip(rows, tried, strict=True):
                share = np.clip(gains.get(more, 0.0) / bundles.gain[row], _LEAST_TRUST, _MOST_TRUST)
                self._trust[self._group[more[0]], len(more)] = share
        best_first = np.argsort(-islands.gain, kind="stable")
        unseen = [_as_mix(islands.moves[row]) for row in self._varied(islands, best_first, 1)]
        return gains, [more for more in unseen if self._allows(joined(mix, more))][:_ISLAND_PLACES]

    def _within(self, bundles: Bundles, mix: Mix, money: float, count: int) -> Bundles:
        fits = (self._price[bundles.moves].sum(axis=1) <= money) & ((bundles.moves != NONE).sum(axis=1) <= count)
        fits &= ~np.isin(bundles.moves, mix).any(axis=1)
        return Bundles(bundles.moves[fits], bundles.gain[fits])

    def _remembered(self, affordable: set[int]) -> list[int]:
        ranked = sorted(affordable & self._last_gain.keys(), key=lambda move: (-self._last_gain[move], move))
        untried = sum(self._last_gain[move] == np.inf for move in ranked)
        return ranked[: min(untried, _MOST_UNTRIED) + self._width // 6]

    def _likeliest(self, bundles: Bundles, rows: Ints, surcharge: float) -> list[int]:
        """Mostly those that gain most for their price, and some that gain most."""
        moves, sizes = bundles.moves[rows], (bundles.moves[rows] != NONE).sum(axis=1)
        hoped = bundles.gain[rows] * self._trust[self._group[moves[:, 0]], sizes]
        return in_turns(
            self._width // _STAGES,
            *(
                self._varied(bundles, rows[np.argsort(-merit, kind="stable")], _MOST_OF_A_GROUP)
                for merit in (merits(hoped, self._price[moves].sum(axis=1), sizes, surcharge), hoped)
            ),
        )

    def _varied(self, bundles: Bundles, rows: Ints, most: int) -> Iterable[int]:
        """Neighbouring places are much alike, so a few stand for them all."""
        taken: dict[tuple[int, bool], int] = {}
        for row in rows.tolist():
            group = int(self._group[bundles.moves[row, 0]]), bool(bundles.moves[row, 1] == NONE)
            taken[group] = taken.get(group, 0) + 1
            if taken[group] <= most:
                yield row


def merits(gain: Floats, price: Floats, size: Ints, surcharge: float) -> Floats:
    """Gain for money, where each move is charged something more for taking up one of a limited number."""
    return gain / (price + size * (surcharge + 1e-6))


def in_turns(count: int, favoured: Iterable[int], others: Iterable[int]) -> list[int]:
    """Three from one ranking for each from the other."""
    first = iter(favoured)
    mixed = chain.from_iterable(zip_longest(first, others, first, first))
    found: dict[int, None] = {}
    for row in islice(mixed, 4 * count):
        if row is not None and len(found) < count:
            found[row] = None
    return list(found)


def _as_mix(moves: Ints) -> Mix:
    """With its leading move first."""
    return tuple(moves[moves != NONE].tolist())


def _groups(catalogue: Catalogue, sketch: Sketch) -> Ints:
    """Moves of one kind in one switchable section are a group. Any other move is a group by itself."""
    section = catalogue.network.sections.of_node[sketch.effects.devices.nodes[:, 1]].tolist()
    numbers: dict[object, int] = {}
    keys = (
        (move.name, section[number]) if sketch.effects.adds_device[number] else number
        for number, move in enumerate(catalogue.moves)
    )
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys])
