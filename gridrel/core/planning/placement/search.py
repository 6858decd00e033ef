"""The best places for one device, for two, and so on."""

import itertools
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import Finding, refusal, under_both_names
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.library import has_placeholder_prices
from gridrel.core.model.prices import price_of
from gridrel.core.planning.assumed_prices import damage_findings, placeholder_findings
from gridrel.core.planning.economics import Outlay, appraise
from gridrel.core.planning.placement.places import Places, free_places, with_device_type
from gridrel.core.planning.placement.tie_paths import fuse_findings
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.indices import GroupIndices
from gridrel.core.results.result import plain
from gridrel.core.studies.reliability import METHODS, Inspection, inspect

# In sets times the scorer's effort: a few seconds for a whole search, and a fraction of one for a round.
_EXHAUSTIVE_EFFORT, _ROUND_EFFORT = 1_500_000, 15_000
_FEWEST_TRIED, _USUAL_COUNT, _MOST_DEVICES = 12, 3, 100
# Two places are alike as far as they feed the same nodes.
_STAGES, _LEAST_NEARNESS = 12, 0.6
# Scores this near are a tie, which the first set in order wins.
_TIE = 1e-11


@dataclass(frozen=True, kw_only=True)
class Step:
    """The best set found of one size."""

    devices: tuple[Device, ...]
    # `exhaustive`, or `greedy` with swaps.
    search: str
    investment: float | None
    # The objective; for cost, the annual cost of interruptions and of these devices.
    value: float
    system: GroupIndices

    def to_dict(self) -> dict[str, Any]:
        devices = [
            {name: getattr(item, name) for name in ("id", "kind", "type", "branch", "at_bus")} for item in self.devices
        ]
        return {**plain(self), "devices": devices, "system": plain(self.system)}


@dataclass(frozen=True, kw_only=True)
class Placement:
    kind: str
    objective: str
    # From no device upwards.
    steps: tuple[Step, ...]
    warnings: tuple[Finding, ...]

    @property
    def best(self) -> Step:
        """Of equally good steps, the one with fewest devices."""
        least = min(step.value for step in self.steps)
        return next(step for step in self.steps if step.value <= least * (1 + _TIE))

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel place --json` prints."""
        steps = [step.to_dict() for step in self.steps]
        about = {"kind": self.kind, "objective": self.objective}
        return {**about, **self.best.to_dict(), "steps": steps, **under_both_names(self.warnings)}


class Search:
    def __init__(self, inspection: Inspection, excluded: Collection[str], progress: Progress) -> None:
        # Imported here because it loads numba.
        from gridrel.core.planning.placement.scoring import Scorer

        if (project := with_device_type(inspection.network.project)) is not inspection.network.project:
            inspection = replace(inspect(project), is_base=inspection.is_base)
        self.places: Places = free_places(inspection.require(METHODS["sequential"].needs), excluded)
        if not len(self.places):
            raise refusal("no-places", tr("No line has a free end that may take a device."), tr("Exclude fewer lines."))
        self.scorer, self._project = Scorer(inspection, self.places, progress), project
        if (
            value_of(project, self.scorer.sample, "failure_rate")
            and value_of(project, self.scorer.sample, "repair_h") is None
        ):
            raise refusal(
                "missing-value",
                tr("The type {type} can fail but has no repair time.", type=self.scorer.sample.type),
                tr("Enter repair_h."),
            )
        self._added: dict[tuple[int, ...], tuple[int, ...] | None] = {}

    def _best(self, sets: Ints, progress: Progress) -> tuple[int, ...] | None:
        if not len(sets := sets[self.places.allowed(sets)]):
            return None
        scores = self.scorer.scores(sets, progress)
        return tuple(sorted(sets[np.argmax(scores <= scores.min() * (1 + _TIE))].tolist()))

    def _score(self, chosen: tuple[int, ...]) -> float:
        return float(self.scorer.scores(np.array([chosen], np.int64))[0])

    def _with_one_more(self, fixed: tuple[int, ...], progress: Progress) -> tuple[int, ...] | None:
        if fixed not in self._added:
            others = np.setdiff1d(np.arange(len(self.places)), fixed)
            sets = np.column_stack([np.tile(np.array(fixed, np.int64), (len(others), 1)), others])
            sets, most = sets[self.places.allowed(sets)], max(_FEWEST_TRIED, int(_ROUND_EFFORT / self.scorer.effort))
            if len(sets) > most:
                sets = sets[self._shortlist(sets, most, progress)]
            self._added[fixed] = self._best(sets, progress)
        return self._added[fixed]

    def _shortlist(self, sets: Ints, most: int, progress: Progress) -> Ints:
        """Score the most promising rows in turn. How far each falls short corrects the guesses along its path."""
        fixed, first, last = tuple(sets[0, :-1].tolist()), self.places.first[sets[:, -1]], self.places.last[sets[:, -1]]
        promise, before = self.scorer.promise(fixed)[sets[:, -1]], self._score(fixed)
        hoped, nearness, tried = promise.copy(), np.full(len(sets), _LEAST_NEARNESS), np.zeros(len(sets), bool)
        while tried.sum() < most:
            rows = np.argsort(np.where(tried, np.inf, -hoped), kind="stable")[: -(-most // _STAGES)]
            tried[rows] = True
            for row, score in zip(rows, self.scorer.scores(sets[rows], progress), strict=True):
                shared = np.minimum(last, last[row]) - np.maximum(first, first[row])
                alike = shared / np.maximum(last - first, last[row] - first[row])
                nearer = (alike > nearness) & (promise[row] > 0)
                hoped[nearer], nearness[nearer] = (
                    promise[nearer] * (before - score) / (promise[row] or 1),
                    alike[nearer],
                )
        return np.flatnonzero(tried)

    def _improved(self, chosen: tuple[int, ...], progress: Progress) -> tuple[int, ...]:
        """Move one device at a time to its best place, until none wants to move."""
        for place in chosen:
            moved = self._with_one_more(tuple(other for other in chosen if other != place), progress)
            if moved and self._score(moved) < self._score(chosen) * (1 - _TIE):
                return self._improved(moved, progress)
        return chosen

    def best_sets(self, count: int, progress: Progress) -> Iterator[tuple[tuple[int, ...], str]]:
        chosen: tuple[int, ...] | None = ()
        yield (), "exhaustive"
        for size in range(1, min(count, len(self.places)) + 1):
            own = part_of(progress, size - 1, count)
            if exhaustive := math.comb(len(self.places), size) * self.scorer.effort <= _EXHAUSTIVE_EFFORT:
                chosen = self._best(np.array(list(itertools.combinations(range(len(self.places)), size))), own)
            elif chosen := self._with_one_more(chosen or (), own):
                chosen = self._improved(chosen, own)
            if not chosen:
                return
            yield chosen, "exhaustive" if exhaustive else "greedy"

    def step(self, chosen: tuple[int, ...], search: str) -> Step:
        result, sample = self.scorer.study(chosen) if chosen else self.scorer.before, self.scorer.sample
        price, value = price_of(self._project, sample), self.scorer.value_of(result)
        if self._project.settings.place_objective == "cost":
            outlay = Outlay(len(chosen) * (price or 0), len(chosen) * value_of(self._project, sample, "upkeep_cost"))
            value = appraise(self._project.settings, outlay, value, outlay, None).annual_cost or 0.0
        investment = None if price is None else price * len(chosen)
        return Step(
            devices=tuple(self.places.devices(chosen)),
            search=search,
            investment=investment,
            value=value,
            system=result.system,
        )

    def money_findings(self) -> list[Finding]:
        """What is spent always rests on the type's price; the damage functions count only in the cost objective."""
        usual = self._project.types[self.scorer.sample.type or ""]
        found = placeholder_findings([usual.id] * has_placeholder_prices(usual))
        return found + damage_findings([self.scorer.before] * (self._project.settings.place_objective == "cost"))


def place_devices(inspection: Inspection, excluded: Collection[str] = (), progress: Progress = silent) -> Placement:
    search, settings = Search(inspection, excluded, progress), inspection.network.project.settings
    count, price = settings.place_count, price_of(search.places.network.project, search.scorer.sample)
    if price is None and (settings.place_budget is not None or settings.place_objective == "cost"):
        raise refusal(
            "no-price",
            tr("The type {type} has no price.", type=search.scorer.sample.type),
            tr("Enter its purchase_cost."),
        )
    if settings.place_budget is not None:
        count = int(min(count or _MOST_DEVICES, settings.place_budget / price * (1 + _TIE) if price else math.inf))
    steps: list[Step] = []
    for chosen, how in search.best_sets(_USUAL_COUNT if count is None else count, progress):
        steps.append(search.step(chosen, how))
        # A budget need not be spent.
        if settings.place_count is None and len(steps) > _USUAL_COUNT and steps[-1].value >= steps[-2].value:
            break
    on_ties = fuse_findings(inspection.network, (device for step in steps for device in step.devices))
    return Placement(
        kind=settings.place_kind,
        objective=settings.place_objective,
        steps=tuple(steps),
        warnings=(*search.scorer.before.warnings, *search.money_findings(), *on_ties),
    )


def device_gains(inspection: Inspection, progress: Progress = silent) -> dict[str, float]:
    """By line: how far one more device at its better end would lower the objective, the device's own cost aside."""
    search = Search(inspection, (), progress)
    sets = np.arange(len(search.places))[:, None]
    sets = sets[search.places.allowed(sets)]
    before = search.scorer.value_of(search.scorer.before)
    gains = before - search.scorer.scores(sets)
    gains[abs(gains) < _TIE * before] = 0
    order, branches = np.argsort(gains), search.places.network.graph.branches
    return {
        branches[end // 2].id: gain
        for end, gain in zip(search.places.end[sets[order, 0]].tolist(), gains[order].tolist(), strict=True)
    }
