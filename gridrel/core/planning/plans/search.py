"""The search for the best mix for each sum of money."""

import math
from collections.abc import Iterable, Iterator
from itertools import islice, product

import numpy as np

from gridrel.core.planning.plans.archive import Archive
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.judge import Judge
from gridrel.core.planning.plans.moves import Mix, OpenPoint, joined, without
from gridrel.core.planning.plans.rules import Rules
from gridrel.core.planning.plans.shortlist import Shortlist, in_turns, merits
from gridrel.core.planning.plans.sketch import Sketch
from gridrel.core.progress import Progress

# Effort is counted and not timed, so that a plan is the same on every machine. Its unit is about a millisecond.
_EXHAUSTIVE_EFFORT, _SMALL_MIXES_EFFORT, _SEARCH_EFFORT, _ROUND_EFFORT = 4000, 400, 2500, 30
# Studies are so much dearer than sketches that they get more.
_STUDY_ROUND_EFFORT, _FEWEST_STUDIED, _FEWEST_SKETCHED = 150, 4, 24
# A round's hunches take as long as so many sketches and this much more; and ranking one known mix takes the last.
_HUNCH_SKETCHES, _HUNCH_EFFORT, _RANKING_EFFORT = 15, 8, 0.003
# However long it took to build the plans up, this share of that is spent on exchanges.
_EXCHANGE_SHARE = 0.4
_USUAL_COUNT, _MOST_MOVES = 10, 60
_AT_ONCE, _MOST_REFUSED_ROUNDS = 2000, 10


class Search:
    def __init__(
        self, catalogue: Catalogue, sketch: Sketch, rules: Rules, judge: Judge, before: float, progress: Progress
    ) -> None:
        self._moves, self._sketch, self._rules, self._judge = catalogue.moves, sketch, rules, judge
        self._progress, self._own_effort = progress, 0.0
        settings = catalogue.network.project.settings
        # The value to reach at least cost, if there is one.
        self.target = settings.plan_target
        if self.target is None and settings.plan_objective == "targets":
            self.target = 0.0
        is_bounded = settings.plan_budget is not None or self.target is not None
        self.most_moves = settings.plan_count or (_MOST_MOVES if is_bounded else _USUAL_COUNT)
        self.budget = math.inf if settings.plan_budget is None else settings.plan_budget + 1e-6
        self.archive = Archive(catalogue, judge, before)
        self._shortlist = Shortlist(
            catalogue, sketch, rules.allows, max(_FEWEST_SKETCHED, int(_ROUND_EFFORT / sketch.effort))
        )
        self._extended: dict[tuple[Mix, float], list[Mix]] = {}
        # Realism is what a study found an addition to gain, over what its sketch did.
        self._realism: dict[Mix, float] = {}
        # Every mix of up to this many moves has been tried.
        self.complete_to = 0

    @property
    def is_exhaustive(self) -> bool:
        return self.complete_to == self.most_moves

    def meets_target(self, value: float) -> bool:
        return self.target is not None and value <= self.target + self.archive.least_gain

    def front(self) -> list[Mix]:
        """It ends where the target is met. The rules allow its mixes, but may yet refuse to approve them."""
        if self.meets_target(self.archive.values[()]):
            return [()]
        self._lower_budget()
        self._spend(len(self.archive.values) * _RANKING_EFFORT)
        return self.archive.front(lambda mix: self.archive.price(mix) <= self.budget and self._rules.allows(mix))

    def run(self) -> None:
        if self.meets_target(self.archive.values[()]) or self._try_all(self.most_moves, _EXHAUSTIVE_EFFORT):
            self.complete_to = self.most_moves
            return
        while self._try_all(self.complete_to + 1, _SMALL_MIXES_EFFORT):
            self.complete_to += 1
        if len(self._build_up(0.0)) >= self.most_moves:
            # The count ran out before the money did, so fewer and dearer moves may do better.
            dear = float(np.quantile([move.price for move in self._moves], 0.75))
            self._build_up(dear if self.budget == math.inf else self.budget / self.most_moves)
        if self._lower_budget() and self._try_all(self.most_moves, _EXHAUSTIVE_EFFORT):
            self.complete_to = self.most_moves
        else:
            self._improve_front()

    def consider(self, mixes: Iterable[Mix]) -> None:
        """Mixes that were found some other way."""
        self._add([mix for mix in mixes if self._rules.allows(mix)])

    @property
    def _effort(self) -> float:
        return self._own_effort + self._rules.effort

    def _spend(self, effort: float) -> None:
        self._own_effort += effort
        self._progress(self._effort / (self._effort + _SEARCH_EFFORT / 2))

    def _add(self, mixes: list[Mix]) -> None:
        step = _AT_ONCE if self._judge.trusts_sketch else 1
        for first in range(0, len(mixes), step):
            self._spend(self.archive.add(mixes[first : first + step]) * self._judge.effort)

    def _lower_budget(self) -> bool:
        """Once the target is met, nothing dearer is of interest. Gives whether it is met."""
        met = [mix for mix, value in self.archive.values.items() if self.meets_target(value)]
        cheapest = next(filter(self._rules.approves, sorted(met, key=self.archive.price)), None)
        if cheapest is not None:
            self.budget = min(self.budget, self.archive.price(cheapest) + 1e-6)
        return cheapest is not None

    def _try_all(self, most: int, effort: float) -> bool:
        """Every mix of up to this many moves, unless they are too many."""
        limit = int(effort / self._judge.effort)
        by_price = sorted(range(len(self._moves)), key=lambda move: self._moves[move].price)
        mixes = list(islice(self._mixes((), by_price, 0, self.budget, most), limit + 1))
        if len(mixes) > limit or most > self.most_moves:
            return False
        self._add(list(filter(self._rules.allows, mixes)))
        return True

    def _mixes(self, mix: Mix, by_price: list[int], first: int, money: float, most: int) -> Iterator[Mix]:
        claimed = {claim for move in mix for claim in self._moves[move].claims}
        for place in range(first, len(by_price)):
            move = self._moves[by_price[place]]
            if move.price > money:
                return
            if claimed.isdisjoint(move.claims):
                larger = joined(mix, [by_price[place]])
                yield larger
                if len(larger) < most:
                    yield from self._mixes(larger, by_price, place + 1, money - move.price, most)

    def _extend(self, mix: Mix, surcharge: float = 0.0) -> list[Mix]:
        """Work out the likeliest additions to a mix, and give the mixes that result."""
        money, count = self.budget - self.archive.price(mix), self.most_moves - len(mix)
        self._add([mix])
        if count > 0 and (mix, money) not in self._extended:
            known = len(self._shortlist.sketched)
            gains, unseen = self._shortlist.additions(mix, money, count, surcharge)
            self._spend((len(self._shortlist.sketched) - known + _HUNCH_SKETCHES) * self._sketch.effort + _HUNCH_EFFORT)
            if self._judge.trusts_sketch:
                larger = [joined(mix, more) for more in gains]
                self.archive.values.update((whole, self._shortlist.sketched[whole]) for whole in larger)
            else:
                larger = self._study_the_best(mix, gains, unseen, surcharge)
            self._extended[mix, money] = larger
        return self._extended.get((mix, money), [])

    def _study_the_best(self, mix: Mix, gains: dict[Mix, float], unseen: list[Mix], surcharge: float) -> list[Mix]:
        additions = list(gains)
        hoped = np.array([gains[more] * self._realism.get(more, 1.0) for more in additions])
        prices, sizes = np.array(list(map(self.archive.price, additions))), np.array(list(map(len, additions)))
        rankings = (
            np.argsort(-merit, kind="stable").tolist() for merit in (merits(hoped, prices, sizes, surcharge), hoped)
        )
        width = max(_FEWEST_STUDIED, int(_STUDY_ROUND_EFFORT / self._judge.effort))
        chosen = [*(additions[row] for row in in_turns(width, *rankings)), *unseen]
        larger = [joined(mix, more) for more in chosen]
        self._add(larger)
        for more, whole in zip(chosen, larger, strict=True):
            if gains.get(more, 0.0) > self.archive.least_gain:
                self._realism[more] = max(self.archive.values[mix] - self.archive.values[whole], 0.0) / gains[more]
        return larger

    def _build_up(self, surcharge: float) -> Mix:
        """Add what gains most for its price, again and again."""
        archive, mix, refusals = self.archive, tuple[int, ...](), 0
        while not self.meets_target(archive.values[mix]):
            least = archive.values[mix] - archive.least_gain
            better = [larger for larger in self._extend(mix, surcharge) if archive.values[larger] < least]
            # What goes beyond the target is worth nothing.
            gains = archive.values[mix] - np.maximum([archive.values[larger] for larger in better], self.target or 0)
            prices = np.array([archive.price(larger) for larger in better]) - archive.price(mix)
            sizes = np.array([len(larger) for larger in better]) - len(mix)
            ranked = [better[row] for row in np.argsort(-merits(gains, prices, sizes, surcharge), kind="stable")]
            if (
                chosen := next((larger for larger in ranked if self._rules.approves(larger, ranked)), None)
            ) is not None:
                mix = chosen
            elif ranked and refusals < _MOST_REFUSED_ROUNDS:
                # The rules know more now, so the next round offers other moves.
                refusals += 1
                self._extended.clear()
            else:
                break
        return mix

    def _improve_front(self) -> None:
        """Exchange the moves of each point in turn, the dearest point first, while the effort lasts."""
        allowed = max(_SEARCH_EFFORT, self._effort + _EXCHANGE_SHARE * self._own_effort)
        done: set[tuple[Mix, int | None]] = set()
        while True:
            front = self.front()[::-1]
            waiting: list[tuple[Mix, int | None]] = [(mix, None) for mix in front if (mix, None) not in done]
            if not (waiting := waiting or [start for start in self._reconfigured(front) if start not in done]):
                return
            for mix, kept in waiting:
                if self._effort > allowed:
                    return
                done.add((mix, kept))
                if (exchanged := self._exchange(mix, kept, allowed)) != mix:
                    self._take_apart(exchanged)

    def _reconfigured(self, front: list[Mix]) -> Iterator[tuple[Mix, int]]:
        """Each point with one more open point moved, which may pay only once the other moves have followed it."""
        open_points = [number for number, move in enumerate(self._moves) if isinstance(move, OpenPoint)]
        for mix, moved in product(front, open_points):
            parts = self._moves[moved].parts
            if parts and set(mix).isdisjoint(parts):
                # It would have to buy more than the point has.
                continue
            claims = set(self._moves[moved].claims)
            start = joined(tuple(move for move in mix if claims.isdisjoint(self._moves[move].claims)), [moved])
            if len(start) > self.most_moves:
                start = without(start, next(move for move in start if move != moved))
            if moved not in mix and self.archive.price(start) <= self.budget and self._rules.allows(start):
                yield start, moved

    def _exchange(self, mix: Mix, kept: int | None, allowed: float) -> Mix:
        """Take out each move, the least useful first, and put the best in its place that costs no more in all."""
        archive = self.archive
        self._extend(mix)
        ceiling = archive.price(mix) + 1e-6
        rests = {move: rest for move in mix if move != kept and self._rules.allows(rest := without(mix, move))}
        self._shortlist.work_out(rests.values())
        for move in sorted(rests, key=lambda move: self._shortlist.value(rests[move])):
            rest = without(mix, move)
            if self._effort > allowed or not self._rules.allows(rest):
                continue
            options = [option for option in self._extend(rest) if archive.price(option) <= ceiling]
            best = min([rest, *filter(self._rules.allows, options)], key=archive.values.__getitem__)
            if archive.values[best] < archive.values[mix] - archive.least_gain and self._rules.approves(best):
                mix = best
        return mix

    def _take_apart(self, mix: Mix) -> None:
        """What is left of a good mix, as the moves that do least for their price go, is often good too."""
        value, loss = self._shortlist.value, dict.fromkeys(mix, -math.inf)
        while len(mix) > 1:
            # The others' losses will not have changed much.
            doubted = [move for move in mix if loss[move] == -math.inf] or sorted(mix, key=loss.__getitem__)[:3]
            rests = {move: rest for move in doubted if self._rules.allows(rest := without(mix, move))}
            if not rests:
                return
            self._shortlist.work_out(rests.values())
            self._spend(len(rests) * self._sketch.effort)
            loss |= dict.fromkeys(doubted, math.inf)
            loss |= {
                move: (value(rest) - value(mix)) / (self._moves[move].price + 1e-6) for move, rest in rests.items()
            }
            mix = rests[min(rests, key=loss.__getitem__)]
            self._add([mix])
