"""From a project to its plan."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import BASE, Project, natural_order, table_of
from gridrel.core.planning.assumed_prices import damage_findings
from gridrel.core.planning.economics import Outlay, appraise
from gridrel.core.planning.plans import caveats, recent
from gridrel.core.planning.plans.catalogue import catalogue_of
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.equipment import DEVICE_MOVES, new_settings, with_usual_types, without_unused
from gridrel.core.planning.plans.judge import Judge
from gridrel.core.planning.plans.moves import Change, Mix, joined, made
from gridrel.core.planning.plans.objectives import MONEY_OBJECTIVES, objective_of, uncounted_targets
from gridrel.core.planning.plans.result import HowSearched, Plan, Point, RateCase, Work
from gridrel.core.planning.plans.rules import Rules
from gridrel.core.planning.plans.search import Search
from gridrel.core.planning.plans.seeding import placed_mixes
from gridrel.core.planning.plans.sketch import Sketch
from gridrel.core.planning.plans.thinning import thinned
from gridrel.core.planning.plans.works import order_of_works, years_of
from gridrel.core.progress import Progress, silent
from gridrel.core.results.compensation import estimate_findings
from gridrel.core.results.indices import GroupIndices
from gridrel.core.results.result import evaluation_of
from gridrel.core.review.compensation import compensation_findings
from gridrel.core.studies.reliability import METHODS, Inspection, inspect, run_study

RATE_FACTORS = (0.5, 1.0, 2.0)
# For the studies of the front's points, and for each of the order of works and the other rates. See `search`.
_FRONT_EFFORT, _SIDE_EFFORT = 900, 600
_FEWEST_POINTS, _FEWEST_RETRIED = 25, 6
_SEARCH_SHARE = 0.8
# Placement's time grows with the square of the count.
_MOST_PLACED = 10


def make_plan(
    project: Project, alternative: str | None = None, excluded: Collection[str] = (), progress: Progress = silent
) -> Plan:
    found = search_plan(inspect(project, alternative), excluded, progress)
    return replace(found, project=project, start=alternative or BASE)


def search_plan(inspection: Inspection, excluded: Collection[str] = (), progress: Progress = silent) -> Plan:
    """For a network by itself, which is then the plan's `project`."""
    found = _Planner(inspection, excluded, progress).plan()
    if not excluded:
        recent.remember(inspection, found)
    return found


def _in_saved_order(project: Project) -> Project:
    """Of equal moves the search takes the first, and a plan must not change when its project is saved and opened."""
    tables: dict[str, Any] = {}
    for name in ELEMENT_CLASSES:
        table = table_of(project, name)
        if (ids := sorted(table, key=natural_order)) != list(table):
            tables[name] = {id: table[id] for id in ids}
    return replace(project, **tables) if tables else project


class _Planner:
    def __init__(self, inspection: Inspection, excluded: Collection[str], progress: Progress) -> None:
        given = inspection.require(METHODS["analytic"].needs).project
        self._inspection, self._project, self._excluded, self._settings = inspection, given, excluded, given.settings
        self._progress, self._share = progress, 0.0
        complete = _in_saved_order(with_usual_types(given))
        self._borrowed_types = complete.types.keys() - given.types.keys()
        if complete is not given:
            self._inspection = replace(inspect(complete), is_base=self._inspection.is_base)
        self._before = run_study(self._inspection, progress=self._heed)
        self._objective = objective_of(self._before)
        catalogue = self._catalogue = catalogue_of(self._inspection.network, excluded)
        configurations = self._configurations = Configurations(catalogue)
        self._sketch, self._rules = Sketch(catalogue, self._objective, configurations), Rules(catalogue, configurations)
        self._judge = Judge(self._inspection, catalogue, self._sketch, self._rules, self._heed)
        before = self._objective.of(self._before)
        self._search = Search(catalogue, self._sketch, self._rules, self._judge, before, self._advance)
        self._price = self._search.archive.price
        self._studied: dict[tuple[Mix, float], tuple[float, GroupIndices]] = {((), 1.0): (before, self._before.system)}

    def _advance(self, share: float, news: object = None, /) -> None:
        self._share = max(self._share, share * _SEARCH_SHARE)
        self._progress(self._share)

    def _heed(self, share: float, news: object = None, /) -> None:
        """Gives the caller the chance to cancel."""
        self._progress(self._share)

    def plan(self) -> Plan:
        search = self._search
        search.run()
        if not search.is_exhaustive:
            self._try_placement()
        self._advance(1.0)
        mixes, best = self._front()
        steps = self._steps(best)
        if not search.is_exhaustive:
            # The stages of the works are plans too, and the front must not look worse than they.
            search.consider(accumulate(steps, joined))
            mixes, better = self._front()
            best, steps = better, steps if better == best else self._steps(better)
        front = list(map(self._point, mixes))
        recommended = front[mixes.index(best)]
        richest = mixes[int(np.argmax([point.npv or 0.0 for point in front]))]
        own = tuple(self._findings(mixes, best, richest, recommended))
        is_complete = search.is_exhaustive and not (self._rules.has_given_up or self._catalogue.lacks_open_points)
        return Plan(
            objective=self._settings.plan_objective,
            today=front[0],
            front=tuple(front[self._first_shown(mixes) :]),
            recommended=recommended,
            meets_target=self._meets_target(recommended.value),
            works=tuple(self._works(best, steps)),
            rate_cases=tuple(self._rate_case(factor, mixes, best, steps) for factor in RATE_FACTORS),
            search=HowSearched(
                method="exhaustive" if is_complete else "greedy",
                candidates=len(self._catalogue.moves),
                mixes=len(search.archive.values),
                complete_to=search.complete_to,
                most_moves=search.most_moves,
                is_guided=not (search.is_exhaustive or self._judge.trusts_sketch),
                is_thinned=self._catalogue.is_thinned,
            ),
            warnings=(*(item for item in self._before.warnings if item not in own), *own),
            own_warnings=own,
            project=self._project,
        )

    def _front(self) -> tuple[list[Mix], Mix]:
        """As many points as can be studied, and the one to recommend."""
        most = max(_FEWEST_POINTS, int(_FRONT_EFFORT / self._judge.study_effort))
        while True:
            mixes = self._search.front()
            values = [self._search.archive.values[mix] for mix in mixes]
            mixes = self._thinned(mixes, mixes[self._best(mixes, values, [None] * len(mixes))], most)
            # Each refusal is remembered, and so lets the next best mix on to the front.
            if all(self._rules.approves(mix, mixes) for mix in mixes):
                break
        figures = list(map(self._figures, mixes))
        costs = [system.interruption_cost for _, system in figures]
        return mixes, mixes[self._best(mixes, [value for value, _ in figures], costs)]

    def _first_shown(self, mixes: Sequence[Mix]) -> int:
        """Mixes begin with doing nothing, which is off the front if something better is free."""
        return int(len(mixes) > 1 and self._price(mixes[1]) == 0)

    def _try_placement(self) -> None:
        """Where the best found is devices of one kind, placement answers the same question."""
        moves, search = self._catalogue.moves, self._search
        last = [moves[number] for number in search.front()[-1]]
        # Where each set needs a whole study, that is worth its time only if no other kind was asked for.
        names = {move.name for move in (last if self._judge.trusts_sketch else moves)}
        if len(names) == 1 and last and last[0].name in DEVICE_MOVES:
            count = int(min(_MOST_PLACED, search.most_moves, search.budget / (last[0].price or 1e-9)))
            search.consider(
                placed_mixes(self._inspection, self._catalogue, last[0].name, count, self._excluded, self._heed)
            )

    def _meets_target(self, value: float) -> bool | None:
        return None if self._search.target is None else self._search.meets_target(value)

    def _outlay(self, mix: Mix) -> Outlay:
        return Outlay(self._price(mix), float(sum(self._catalogue.moves[number].upkeep for number in mix)))

    def _npv(self, mix: Mix, cost: float | None, cost_before: float | None) -> float | None:
        return appraise(self._settings, self._outlay(mix), cost, Outlay(0, 0), cost_before).npv

    def _best(self, mixes: Sequence[Mix], values: Sequence[float], costs: Sequence[float | None]) -> int:
        """The place of the one to recommend, given the objective and the interruption cost of each."""
        shown = range(self._first_shown(mixes), len(mixes))
        lowest = min(shown, key=values.__getitem__)
        if self._search.target is not None:
            return next((place for place in shown if self._meets_target(values[place])), lowest)
        if self._settings.plan_objective in MONEY_OBJECTIVES:
            costs = values
        elif self._settings.plan_budget is not None or None in costs:
            return lowest
        return max(shown, key=lambda place: self._npv(mixes[place], costs[place], costs[0]) or 0.0)

    def _thinned(self, mixes: list[Mix], best: Mix, most: int) -> list[Mix]:
        points = [(self._price(mix), self._search.archive.values[mix]) for mix in mixes]
        return [mixes[place] for place in thinned(points, most, {mixes.index(best), self._first_shown(mixes)})]

    def _figures(self, mix: Mix, factor: float = 1.0) -> tuple[float, GroupIndices]:
        """The objective and the indices, by a whole study."""
        if (mix, factor) not in self._studied:
            result = self._judge.study(mix, factor)
            self._studied[mix, factor] = self._objective.of(result), result.system
        return self._studied[mix, factor]

    def _value_of(self, network: Project) -> float:
        return self._objective.of(run_study(replace(inspect(network), is_base=False), progress=self._heed))

    def _changes(self, mix: Mix) -> list[list[Change]]:
        return made(self._inspection.network.project, map(self._catalogue.moves.__getitem__, mix))[1]

    def _point(self, mix: Mix) -> Point:
        (value, system), outlay = self._figures(mix), self._outlay(mix)
        network = self._judge.network(mix)
        if self._settings.plan_objective == "compensation":
            npv = self._npv(mix, value, self._search.archive.values[()])
        else:
            npv = self._npv(mix, system.interruption_cost, self._before.system.interruption_cost)
        return Point(
            investment=outlay.investment,
            upkeep=outlay.upkeep,
            value=value,
            npv=npv,
            system=system,
            moves=len(mix),
            changes=tuple(change for changes in self._changes(mix) for change in changes),
            settings=new_settings(self._inspection.network.project, network),
            network=without_unused(network, self._borrowed_types),
        )

    def _steps(self, best: Mix) -> list[Mix]:
        is_affordable = self._judge.trusts_sketch or len(best) ** 2 * self._judge.effort <= _SIDE_EFFORT
        values = self._judge.values if is_affordable else self._sketch.values
        return order_of_works(
            best, self._price, values, lambda mix: self._rules.allows(mix) and self._rules.carries(mix)
        )

    def _works(self, best: Mix, steps: list[Mix]) -> Iterator[Work]:
        changes = dict(zip(best, self._changes(best), strict=True))
        years = years_of(list(map(self._price, steps)), self._settings.plan_years)
        for step, done, year in zip(steps, accumulate(steps, joined), years, strict=True):
            value, system = self._figures(done)
            yield Work(
                year=year,
                investment=self._price(step),
                moves=tuple(tuple(changes[move]) for move in step),
                value=value,
                system=system,
            )

    def _rate_case(self, factor: float, mixes: list[Mix], best: Mix, steps: list[Mix]) -> RateCase:
        """The points and steps that were found are weighed again; the search is not repeated."""
        mixes = self._thinned(mixes, best, max(_FEWEST_RETRIED, int(_SIDE_EFFORT / self._judge.effort)))
        stages = [(), *accumulate(steps, joined)]
        wanted = list(dict.fromkeys([*mixes, *stages]))
        if self._judge.trusts_sketch:
            value = dict(zip(wanted, self._judge.values(wanted, factor).tolist(), strict=True))
            # With single faults alone, the cost is in proportion to their rates.
            costs = [(cost := self._figures(mix)[1].interruption_cost) and cost * factor for mix in mixes]
        else:
            value = {mix: self._figures(mix, factor)[0] for mix in wanted}
            costs = [self._figures(mix, factor)[1].interruption_cost for mix in mixes]
        gains = -np.diff([value[mix] for mix in stages])
        merit = gains / (np.array(list(map(self._price, steps))) + 1e-6)
        # Steps that are as good but for rounding keep their order.
        order = sorted(range(len(steps)), key=lambda step: -float(f"{merit[step] / factor:.6e}"))
        chosen = mixes[self._best(mixes, [value[mix] for mix in mixes], costs)]
        return RateCase(
            factor=factor,
            before=value[()],
            value=value[best],
            best_investment=self._price(chosen),
            meets_target=self._meets_target(value[chosen]),
            ranks=tuple(order.index(step) + 1 for step in range(len(steps))),
        )

    def _unchecked(self, mixes: list[Mix]) -> list[Finding]:
        catalogue = self._catalogue
        used = [catalogue.moves[number] for number in sorted(catalogue.with_parts(set().union(*mixes)))]
        return [
            *caveats.unchecked_findings(catalogue.network, used, self._rules),
            *caveats.unrated_findings(self._rules, map(self._configurations.moved, mixes)),
            *caveats.old_fuse_findings(catalogue.network, used),
        ]

    def _findings(self, mixes: list[Mix], best: Mix, richest: Mix, recommended: Point) -> Iterator[Finding]:
        catalogue, search = self._catalogue, self._search
        if self._meets_target(recommended.value) is False:
            message = tr("No plan was found that meets the target. The one recommended comes nearest.")
            yield Finding(
                "warning", "target-missed", message, tr("Allow more money, more moves or more kinds of move.")
            )
        is_bounded = self._settings.plan_budget is not None or search.target is not None
        if is_bounded and self._settings.plan_count is None and len(best) == search.most_moves:
            message = tr("The search stopped at {count} moves.", count=search.most_moves)
            yield Finding("warning", "search-limit", message, tr("Raise plan_count to go further."))
        if catalogue.lacks_open_points:
            message = tr("Only some of the open points at a new switch, or of a new tie, were tried.")
            yield Finding("warning", "search-limit", message, tr("Study fewer feeders, ties or kinds of move."))
        if self._settings.plan_objective == "targets":
            yield from uncounted_targets(catalogue.network.project)
        yield from caveats.price_findings(catalogue.network, catalogue.moves)
        if self._settings.plan_objective == "compensation":
            of_terms = compensation_findings(catalogue.network, is_computed=True)
            yield from (finding for finding in of_terms if finding not in self._before.warnings)
            yield from estimate_findings(evaluation_of(self._before))
        else:
            yield from damage_findings([self._before])
        yield from caveats.refusal_findings(catalogue.moves, self._rules, set().union(*mixes))
        yield from caveats.resetting_findings(catalogue.network.project, recommended)
        planned = replace(inspect(recommended.network), is_base=False)
        yield from caveats.tie_findings(
            catalogue.network.project, recommended, self._figures(())[0] - recommended.value, self._value_of
        )
        yield from (notes := list(caveats.coordination_notes(catalogue.network.project, planned.network, self._rules)))
        yield from (doubts := caveats.grading_doubts(planned.network, recommended))
        yield from (foremost := self._unchecked([best, richest]))
        others = (finding for finding in self._unchecked(mixes) if finding not in foremost)
        yield from (replace(finding, place=tr("other points of the front")) for finding in others)
        yield from catalogue.findings
        if not best:
            return
        after = run_study(planned)
        yield from caveats.regrouping_findings(self._before, after)
        known = {(finding.code, finding.remedy) for finding in (*self._before.warnings, *notes, *doubts)}
        for finding in after.warnings:
            if (finding.code, finding.remedy) not in known:
                yield replace(finding, place=tr("the recommended plan"), fix=None)
