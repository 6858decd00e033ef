"""What a plan lowers: as a study gives it, and as sums over the loads, which the quick estimates use."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.sparse import csr_array, lil_array

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, refusal, some_of
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings, sustained_from_h
from gridrel.core.planning.placement.places import INDICES
from gridrel.core.results.compensation import expected_compensation
from gridrel.core.results.costs import cost_per_kw, tariff_of, unpriced_findings
from gridrel.core.results.indices import group_indices
from gridrel.core.results.result import Evaluation, Result, evaluation_of
from gridrel.core.results.targets import Limit, limits
from gridrel.core.stochastic.injections import usual_load_kw

MONEY_OBJECTIVES = ("cost", "compensation")
# What one interruption counts for, as a damage function. With none, it counts its hours.
_ONCE, _HOURS = np.ones(6), None
# A target that is met but for the last bits of a sum is met.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Objective:
    settings: Settings
    of: Callable[[Result], float]
    # A load's *totals* are its interruptions of a year, added up by each of these.
    curves: list[Floats | None]
    # For each curve, a matrix from the loads' totals to one or more sums.
    weights: list[Any]
    # With limits, the objective is how far the sums exceed them. Without, it is the one sum.
    limits: Floats | None = None
    # Whether the sums give just what `of` does.
    is_exact: bool = True

    def harm(self, curve: Floats | None, duration_h: Floats) -> Floats:
        lasting = duration_h >= sustained_from_h(self.settings)
        return lasting * (duration_h if curve is None else cost_per_kw(curve, duration_h))

    def _sums(self, totals: list[Floats]) -> Floats:
        return np.sum([weights @ total.T for weights, total in zip(self.weights, totals, strict=True)], axis=0).T

    def values(self, totals: list[Floats]) -> Floats:
        """For each curve, `totals` has a row of loads for each network."""
        sums = self._sums(totals)
        return sums[:, 0] if self.limits is None else np.maximum(sums - self.limits, 0).sum(axis=1)

    def slopes(self, totals: list[Floats]) -> list[Floats]:
        """For each curve, what one more of each load's total adds to the objective of one network."""
        counts = np.ones(1) if self.limits is None else 1.0 * (self._sums(totals)[0] > self.limits)
        return [weights.T @ counts for weights in self.weights]


def objective_of(before: Result) -> Objective:
    evaluation = evaluation_of(before)
    network, demand, settings = evaluation.network, evaluation.demand, evaluation.network.project.settings
    name, kw = settings.plan_objective, usual_load_kw(network.project, demand)
    if name == "targets":
        return _targets(before, kw)
    if name == "compensation":
        return _compensation(evaluation)
    terms: list[tuple[Floats | None, Floats]]
    if name == "cost":
        if unpriced := unpriced_findings(network, evaluation.figures.interruption_cost):
            raise InputError(replace(finding, severity="error") for finding in unpriced)
        tariff = tariff_of(network, demand)
        terms = [*zip(tariff.sector_curves, tariff.sector_kw, strict=True)] or [(_HOURS, kw * tariff.price_per_kwh)]
    elif name == "ens":
        terms = [(_HOURS, kw)]
    else:
        terms = [(_ONCE if name == "saifi" else _HOURS, demand.customers / (demand.customers.sum() or 1))]
    return Objective(
        settings,
        lambda result: getattr(result.system, INDICES[name]) or 0.0,
        [curve for curve, _ in terms],
        [csr_array([weights * network.is_studied]) for _, weights in terms],
    )


def _scale(limit: float) -> float:
    """So that each excess counts in percent of its limit."""
    return 100 / (limit or 1)


def _excess(today: Evaluation, every: list[Limit], result: Result) -> float:
    """The same loads are held to the limits that they have today, so that none escapes by changing feeder."""
    evaluation, total = evaluation_of(result), 0.0

    @functools.cache
    def indices_of(scope: str, id: str | None) -> object:
        if scope == "load_point":
            return result.load_points[id or ""]
        if scope == "system":
            return result.system
        return group_indices(evaluation.figures, evaluation.demand, today.groups[scope, id], None)

    for item in every:
        if (value := getattr(indices_of(item.scope, item.id), item.index)) > item.limit * (1 + _ROUNDING):
            total += (value - item.limit) * _scale(item.limit)
    return total


def uncounted_targets(project: Project) -> Iterator[Finding]:
    if ids := [item.id for item in project.targets.values() if item.max_interruption_h is not None]:
        message = tr(
            "A plan cannot aim at max_interruption_h, since only a simulation gives the longest interruption: {ids}.",
            ids=some_of(ids, 4),
        )
        remedy = tr("Limit the frequency, duration or energy too, and check the plan by the sequential method.")
        yield Finding("warning", "unchecked", message, remedy)


def _targets(before: Result, kw: Floats) -> Objective:
    evaluation, every = evaluation_of(before), list(limits(before))
    if not every and (uncounted := list(uncounted_targets(evaluation.network.project))):
        raise InputError(replace(finding, severity="error", code="no-targets") for finding in uncounted)
    if not every:
        remedy = tr("Enter limits in the table targets, or choose an index as the objective and give it a target.")
        raise refusal("no-targets", tr("No target applies to this network."), remedy)
    customers = evaluation.demand.customers
    by_count, by_hours = (lil_array((len(every), len(kw))) for _ in range(2))
    for row, item in enumerate(every):
        if item.scope == "load_point":
            members, shares = np.array([evaluation.load_index[item.id or ""]]), np.ones(1)
        else:
            members = evaluation.groups[item.scope, item.id]
            shares = customers[members] / (customers[members].sum() or 1)
        matrix = by_count if item.index in ("saifi", "frequency") else by_hours
        matrix[row, members] = _scale(item.limit) * (kw[members] if item.index == "ens_kwh" else shares)
    project = evaluation.network.project
    return Objective(
        project.settings,
        functools.partial(_excess, evaluation, every),
        [_ONCE, _HOURS],
        [by_count.tocsr(), by_hours.tocsr()],
        np.array([item.limit * _scale(item.limit) * (1 + _ROUNDING) for item in every]),
    )


def _compensation(evaluation: Evaluation) -> Objective:
    """It is no sum over interruptions, so the estimates take each load's to fall in step with its hours."""
    network, today = evaluation.network, expected_compensation(evaluation)
    if np.isnan(today[network.is_studied]).all():
        message = tr("No load has a monthly charge and limits, so there is no compensation to lower.")
        raise refusal("no-price", message, tr("Enter monthly_charge, in the settings or on the loads."))
    hours = evaluation.figures.unavailability_h
    per_hour = np.divide(np.nan_to_num(today), hours, out=np.zeros(len(hours)), where=hours > 0)
    return Objective(
        network.project.settings,
        lambda result: float(np.nansum(expected_compensation(evaluation_of(result))[network.is_studied])),
        [_HOURS],
        [csr_array([per_hour * network.is_studied])],
        is_exact=False,
    )
