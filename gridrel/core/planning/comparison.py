"""All the alternatives of a project, side by side."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, added_by, some_of, under_both_names
from gridrel.core.model.project import BASE, Heading, Project
from gridrel.core.planning.assumed_prices import damage_findings, hardening_findings, placeholder_findings
from gridrel.core.planning.economics import Economics, appraise
from gridrel.core.planning.purchases import Bill, bill_of, double_charge_findings, shortfall_findings
from gridrel.core.planning.sizing.prices import plant_price_findings
from gridrel.core.planning.unchanged import has_same_indices, why_unchanged
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.costs import unpriced_findings
from gridrel.core.results.result import Result, evaluation_of, plain
from gridrel.core.results.sampling import PAIRED_INDICES
from gridrel.core.results.targets import limits
from gridrel.core.studies.reliability import inspect, run_study

# Differences smaller than this share of a value are rounding.
_SAME = 1e-9
# A change under this share of an index is neither a gain nor a harm that a customer would notice.
SLIGHT = 1e-3
# In a simulation, longer outages swallow a few later ones, which is no gain in frequency worth the name.
_SAME_WHEN_SIMULATED = 2e-3


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Results and money by alternative, the base first under the name `base`."""

    results: Mapping[str, Result]
    economics: Mapping[str, Economics]
    # Alternatives that could not be run, with the reasons.
    failures: Mapping[str, tuple[Finding, ...]]
    # Of the comparison itself: on alternatives that change nothing, and on money.
    warnings: tuple[Finding, ...]

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Those, and the ones of the base and of each alternative."""
        of_base = self.results[BASE].warnings
        explained = {(item.alternative, item.related) for item in self.warnings}
        own = [
            finding
            for name, result in self.results.items()
            for finding in added_by(name, result.warnings, of_base)
            if (name, finding.related) not in explained
        ]
        return (*of_base, *own, *self.warnings)

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel compare --json` prints."""
        return {
            "alternatives": {
                name: {**run_output(result), "economics": plain(self.economics[name]), "change": self._change(result)}
                for name, result in self.results.items()
            },
            "failures": {name: [item.to_dict() for item in findings] for name, findings in self.failures.items()},
            **under_both_names(self.findings),
        }

    def _change(self, result: Result) -> dict[str, float | None]:
        base, found = self.results[BASE], {}
        for index in PAIRED_INDICES:
            found[index] = change(getattr(base.system, index), getattr(result.system, index))
            if result.simulation:
                found[f"{index}_stderr"] = change_error(base, result, index)
        return found


def change_error(base: Result, other: Result, index: str, scope: str = "system", id: str | None = None) -> float | None:
    """The standard error of the difference between two simulations of the same years, from paired batches."""
    totals, batch_years = [], None
    for evaluation in map(evaluation_of, (base, other)):
        if evaluation.sampling is None or (scope, id) not in evaluation.groups:
            return None
        served = 1.0 if index == "ens_kwh" else evaluation.demand.customers[evaluation.groups[scope, id]].sum()
        group = evaluation.subject(scope, id) - len(evaluation.network.loads)
        totals.append(evaluation.sampling.batches[:, group, PAIRED_INDICES.index(index)] / (served or 1.0))
        batch_years = evaluation.sampling.batch_years
    if batch_years is None or len(totals[0]) != len(totals[1]):
        return None
    difference, years = totals[1] - totals[0], batch_years.sum()
    scatter = ((difference - batch_years * difference.sum() / years) ** 2).sum()
    return float((scatter * years / (years**2 - (batch_years**2).sum()) / years) ** 0.5)


def run_output(result: Result) -> dict[str, Any]:
    return {**result.to_dict(), "targets": [plain(limit) | {"violated": limit.violated} for limit in limits(result)]}


def compare_alternatives(project: Project, method: str = "analytic", progress: Progress = silent) -> Comparison:
    """One alternative that cannot be run does not stop the others; a base that cannot be run does."""
    headings = [Heading(name=BASE), *(alternative.heading for alternative in project.alternatives.values())]
    results: dict[str, Result] = {}
    bills: dict[str, Bill] = {}
    failures = {}
    for index, heading in enumerate(headings):
        if BASE in results and (simulated := results[BASE].simulation):
            # The same years as the base, so that each can be paired with its twin.
            project = replace(project, settings=replace(project.settings, years=simulated.years, tolerance=None))
        inspection = inspect(project, heading.name)
        try:
            results[heading.name] = run_study(inspection, method, part_of(progress, index, len(headings)))
        except InputError as error:
            if heading.name == BASE:
                raise
            failures[heading.name] = tuple(
                replace(item, place=tr("alternative {name}", name=heading.name), alternative=heading.name)
                for item in error.findings
            )
        else:
            bills[heading.name] = bill_of(project, inspection.network.project, heading)
    costs = {name: result.system.interruption_cost for name, result in results.items()}
    outlays = {name: bill.outlay for name, bill in bills.items()}
    idle = [
        why_unchanged(alternative, results[name])
        for name, alternative in project.alternatives.items()
        if name in results and has_same_indices(results[BASE], results[name])
    ]
    return Comparison(
        results=results,
        economics={
            name: appraise(project.settings, outlays[name], costs[name], outlays[BASE], costs[BASE]) for name in results
        },
        failures=failures,
        warnings=(*idle, *_regrouped(results), *dict.fromkeys(_money_findings(bills, results))),
    )


def _regrouped(results: Mapping[str, Result]) -> Iterator[Finding]:
    """Where loads change feeder, as when a tie is closed, a feeder's change is not the alternative's effect alone."""
    base = evaluation_of(results[BASE])
    before = dict(zip(base.load_index, base.load_feeder, strict=True))
    for name, result in results.items():
        after = evaluation_of(result)
        moves = {
            (before.get(id, feeder), feeder) for id, feeder in zip(after.load_index, after.load_feeder, strict=True)
        }
        if feeders := sorted({id for move in moves if move[0] != move[1] for id in move if id}):
            message = tr(
                "In {name} some loads change feeder, so these feeders' indices are of other customers: {ids}.",
                name=name,
                ids=some_of(feeders, 6),
            )
            remedy = tr("Compare the system or the load points instead.")
            yield Finding("warning", "merged-feeders", message, remedy, alternative=name)


def _money_findings(bills: Mapping[str, Bill], results: Mapping[str, Result]) -> list[Finding]:
    """What the money figures lack, then what they assume."""
    found = [*shortfall_findings(bills), *double_charge_findings(bills)]
    for evaluation in map(evaluation_of, results.values()):
        found += unpriced_findings(evaluation.network, evaluation.figures.interruption_cost)
    is_partial = not evaluation_of(results[BASE]).network.is_studied.all()
    if is_partial and any(bill.outlay != bills[BASE].outlay for bill in bills.values()):
        message = tr(
            "Only some feeders are studied: what is bought for their neighbours is charged, but what those gain is not."
        )
        found.append(Finding("warning", "no-price", message, tr("Judge the money on the whole network.")))
    found += placeholder_findings(id for bill in bills.values() for id in bill.placeholders)
    found += plant_price_findings(bills[BASE].base, (bill.network for bill in bills.values()))
    found += hardening_findings(measure for bill in bills.values() for measure in bill.measures)
    return found + damage_findings(results.values())


def change(before: float | None, after: float | None, same: float = _SAME) -> float | None:
    if before is None or after is None:
        return None
    return 0.0 if abs(after - before) <= same * abs(before) else after - before


def percent_change(before: float | None, after: float | None) -> float | None:
    difference = change(before, after)
    return None if difference is None or not before else 100 * difference / before


class Shift(NamedTuple):
    """How one load point fares in an alternative, against the base."""

    load: str
    customers: int
    frequency: float
    unavailability_h: float
    ens_kwh: float

    @property
    def verdict(self) -> str:
        better, worse = min(self.frequency, self.unavailability_h) < 0, max(self.frequency, self.unavailability_h) > 0
        return "mixed" if better and worse else "gains" if better else "loses"


def shifts(base: Result, other: Result) -> list[Shift]:
    """The load points whose indices differ more than slightly, greatest gain first."""
    found, same = [], _SAME_WHEN_SIMULATED if base.simulation else SLIGHT
    # For a load that is hardly ever dark, even a large share of its own index is nothing.
    unnoticed = SLIGHT * (base.system.saifi or 0.0), SLIGHT * (base.system.saidi_h or 0.0), 0.0
    for id, after in other.load_points.items():
        if before := base.load_points.get(id):
            indices = ("frequency", "unavailability_h", "ens_kwh")
            steps = [change(getattr(before, index), getattr(after, index), same) or 0.0 for index in indices]
            differences = [step if abs(step) > least else 0.0 for step, least in zip(steps, unnoticed, strict=True)]
            if any(differences[:2]):
                found.append(Shift(id, after.customers, *differences))
    return sorted(found, key=lambda shift: (round(shift.unavailability_h, 9), round(shift.frequency, 9)))
