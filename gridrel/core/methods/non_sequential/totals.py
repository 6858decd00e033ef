"""Adding up the test functions of sampled states, and their squares, for each load and each group of loads."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from gridrel.core.arrays import Floats, Ints, expand_ranges
from gridrel.core.methods.non_sequential.spells import Spells
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.range_sums import spread
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.results.costs import cost_per_kw
from gridrel.core.results.measures import COST, ENERGY, HOURS, INTERRUPTIONS, MOMENTARY, PAIRED_COUNT
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

MEASURES = COST + 1
# Of the amounts added and taken away: less is what rounding leaves.
_NOISE = 1e-12


class Sums(NamedTuple):
    """By subject, which are the loads in the network's `load_order` and then the groups, and by measure."""

    values: Floats
    squares: Floats
    # Of interruptions and hours.
    products: Floats
    # By batch of years, group and measure.
    by_batch: Floats


class _Pieces(NamedTuple):
    """Ranges of loads over which a state's test functions are constant. Those of one state do not overlap."""

    state: Ints
    start: Ints
    end: Ints


class _Term(NamedTuple):
    """A part of a measure: for each of some pieces, its value times a factor for each load."""

    measure: int
    chosen: Ints
    values: Floats
    factor: Floats
    # The same in a group's total.
    group_factor: Floats


class Totals:
    def __init__(self, analysis: FailureAnalysis, blank: Evaluation, load_kw: Floats) -> None:
        """`load_kw` is by level and load."""
        order, tariff = analysis.network.load_order, analysis.tariff
        self._curves, self._momentary_h = tariff.sector_curves, sustained_from_h(analysis.settings)
        self._load_kw, self._customers = load_kw[:, order], analysis.demand.customers[order].astype(float)
        self._priced_kw = list(tariff.sector_kw[:, order])
        self._loads, self._groups = len(order), len(blank.groups)
        # For each scope, its groups' runs of consecutive loads as rows of (start, end, group), in order.
        place, runs = np.argsort(order), dict[str, list[Ints]]()
        for number, ((scope, _), members) in enumerate(blank.groups.items()):
            own = np.sort(place[members])
            start, last = own[np.diff(own, prepend=-2) > 1], own[np.diff(own, append=len(order) + 1) > 1]
            runs.setdefault(scope, []).append(np.column_stack([start, last + 1, np.full(len(start), number)]))
        self._runs = [rows[np.argsort(rows[:, 0])] for rows in map(np.concatenate, runs.values())]

    def empty(self, batches: int) -> Sums:
        subjects = self._loads + self._groups
        values, squares = np.zeros((2, subjects, MEASURES))
        return Sums(values, squares, np.zeros(subjects), np.zeros((batches, self._groups, PAIRED_COUNT)))

    def with_groups(self, of_loads: Floats) -> Floats:
        """By subject and measure, from values by load and measure."""
        weighed, of_groups = of_loads.copy(), np.zeros((self._groups, MEASURES))
        weighed[:, [INTERRUPTIONS, HOURS, MOMENTARY]] *= self._customers[:, None]
        for start, end, group in np.concatenate(self._runs).tolist():
            of_groups[group] += weighed[start:end].sum(axis=0)
        return np.concatenate([of_loads, of_groups])

    def _terms(self, spells: Spells, state: Ints, level: Ints) -> tuple[_Pieces, list[_Term]]:
        """The terms of interruptions and of hours come first, and cover all pieces."""
        stride = self._loads + 1
        edges, place = np.unique(
            np.append(state * stride + spells.start, state * stride + spells.end), return_inverse=True
        )
        first, end = np.split(place, 2)
        kept = np.flatnonzero(spread(first, end, np.ones(len(first)), len(edges)))
        pieces = _Pieces(edges[kept] // stride, edges[kept] % stride, edges[kept + 1] % stride)

        def per_sample(amounts: Floats) -> Floats:
            total = spread(first, end, amounts / HOURS_PER_YEAR, len(edges))[kept]
            return np.where(total > _NOISE * abs(amounts).max() / HOURS_PER_YEAR, total, 0.0)

        lasts, every, ones = spells.duration_h >= self._momentary_h, np.arange(len(kept)), np.ones(self._loads)
        per_customer = {
            INTERRUPTIONS: spells.rate * spells.novelty * lasts,
            HOURS: spells.rate * spells.duration_h * lasts,
            MOMENTARY: spells.rate * spells.novelty * ~lasts,
        }
        terms = [
            _Term(measure, every, per_sample(rate), ones, self._customers) for measure, rate in per_customer.items()
        ]
        for curve, kw in zip(self._curves, self._priced_kw, strict=True):
            cost = spells.shed_rate * cost_per_kw(curve, spells.duration_h) * lasts
            terms.append(_Term(COST, every, per_sample(cost), kw, kw))
        energy, level = per_sample(spells.energy_rate * spells.duration_h * lasts), level[pieces.state]
        for number in np.unique(level):
            chosen, kw = np.flatnonzero(level == number), self._load_kw[number]
            terms.append(_Term(ENERGY, chosen, energy[chosen], kw, kw))
        return pieces, terms

    def add(self, sums: Sums, spells: Spells, state: Ints, level: Ints, counts: Any) -> None:
        """`state` is each spell's. `level` and `counts` are by state, the latter as in `States`."""
        if not len(state):
            return
        pieces, terms = self._terms(spells, state, level)
        count = counts.sum(axis=1)[pieces.state]
        for measure, chosen, values, factor, _ in terms:
            start, end, weighed = pieces.start[chosen], pieces.end[chosen], count[chosen] * values
            sums.values[: self._loads, measure] += factor * spread(start, end, weighed, self._loads)
            sums.squares[: self._loads, measure] += factor**2 * spread(start, end, weighed * values, self._loads)
        products = count * terms[0].values * terms[1].values
        sums.products[: self._loads] += spread(pieces.start, pieces.end, products, self._loads)
        self._add_groups(sums, pieces, terms, counts)

    def _crossings(self, pieces: _Pieces) -> Ints:
        """Rows of piece, group, start and end, for each run of a group that a piece meets."""
        parts = []
        for runs in self._runs:
            first = np.searchsorted(runs[:, 1], pieces.start, "right")
            piece, run = expand_ranges(first, np.searchsorted(runs[:, 0], pieces.end) - first)
            start, end = np.maximum(pieces.start[piece], runs[run, 0]), np.minimum(pieces.end[piece], runs[run, 1])
            parts.append(np.stack([piece, runs[run, 2], start, end]))
        return np.hstack(parts)

    def _add_groups(self, sums: Sums, pieces: _Pieces, terms: list[_Term], counts: Any) -> None:
        piece, group, start, end = self._crossings(pieces)
        pairs, pair = np.unique(pieces.state[piece] * self._groups + group, return_inverse=True)
        totals = np.zeros((MEASURES, len(pairs)))
        for term in terms:
            values, before = np.zeros(len(pieces.state)), np.append(0.0, np.cumsum(term.group_factor))
            values[term.chosen] = term.values
            own = np.flatnonzero(values[piece])
            amounts = values[piece[own]] * (before[end[own]] - before[start[own]])
            totals[term.measure] += np.bincount(pair[own], amounts, len(pairs))
        state, group = np.divmod(pairs, self._groups)
        count, groups = counts.sum(axis=1)[state], slice(self._loads, None)
        for measure, total in enumerate(totals):
            sums.values[groups, measure] += np.bincount(group, count * total, self._groups)
            sums.squares[groups, measure] += np.bincount(group, count * total**2, self._groups)
            if measure < PAIRED_COUNT:
                by_state = sparse.csr_array((total, (state, group)), (counts.shape[0], self._groups))
                sums.by_batch[:, :, measure] += (counts.T @ by_state).toarray()
        sums.products[groups] += np.bincount(group, count * totals[INTERRUPTIONS] * totals[HOURS], self._groups)
