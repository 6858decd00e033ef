"""How much each load draws."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.memo import by_element, flags, listed, marked
from gridrel.core.model.elements import Load
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.model.study_data import Profile
from gridrel.core.model.validation import error_on, warning_on
from gridrel.core.stochastic.profiles import mean_of, profile_names, profile_of


class Demand(NamedTuple):
    customers: Floats
    average_kw: Floats
    peak_kw: Floats


def demand_of(project: Project, loads: Sequence[Load]) -> Demand:
    """One power is enough: the other follows from the mean of the load's profile, or equals it."""
    load_factor: Floats | float = 1.0
    if project.profiles or flags(loads, "profile").any():
        load_factor = _load_factors(loads, project.profiles)
    average, peak = column(project, loads, "average_kw"), column(project, loads, "peak_kw")
    return Demand(
        _customers(project, loads),
        np.where(np.isnan(average), peak * load_factor, average),
        np.where(np.isnan(peak), average / load_factor, peak),
    )


@by_element
def _load_factors(loads: Sequence[Load], profiles: Mapping[str, Profile]) -> Floats:
    project = Project(profiles=profiles)
    names = [profile_of(project, load) for load in loads]
    means = {name: mean_of(project, name) or 1.0 for name in set(names)}
    return np.array([means[name] for name in names], float)


def _customers(project: Project, loads: Sequence[Load]) -> Floats:
    return np.where(column(project, loads, "background") > 0, 0.0, column(project, loads, "customers"))


def demand_findings(project: Project) -> Iterator[Finding]:
    loads = listed(project.loads)
    average, peak = (column(project, loads, field) for field in ("average_kw", "peak_kw"))
    suspect = np.isnan(_customers(project, loads)) | (np.isnan(average) & np.isnan(peak))
    known = profile_names(project)
    for item in filter(attrgetter("profile"), [*marked(loads, flags(loads, "profile")), *project.generators.values()]):
        if item.profile not in known:
            remedy = tr("Use one of {known}, import it, or leave it empty.", known=", ".join(known))
            yield error_on(
                item,
                "profile",
                "unknown-profile",
                tr("names the unknown profile {profile}", profile=item.profile),
                remedy,
            )
    doubtful = marked(loads, suspect)
    if uncounted := [load for load in doubtful if load.customers is None and not load.background]:
        remedy = tr("Enter customers, or estimate them with Edit > Fill in missing data or convert --fill.")
        first = warning_on(uncounted[0], "customers", "missing-value", tr("has no customer count"), remedy, "customers")
        yield _for_all(first, uncounted, tr("Load points have no customer count: {ids}.", ids=_named(uncounted)))
    if unrated := [load for load in doubtful if load.average_kw is None and load.peak_kw is None]:
        remedy = tr("Enter average_kw or peak_kw.")
        first = warning_on(unrated[0], "average_kw", "missing-value", tr("has no power"), remedy, "power")
        yield _for_all(first, unrated, tr("Load points have no power: {ids}.", ids=_named(unrated)))
    if swapped := marked(loads, average > peak):
        problem = tr(
            "has an average load ({average_kw:g} kW) above its peak ({peak_kw:g} kW)",
            average_kw=swapped[0].average_kw,
            peak_kw=swapped[0].peak_kw,
        )
        first = warning_on(swapped[0], "average_kw", "average-above-peak", problem, tr("Correct one of the two."))
        message = tr("Load points have an average load above their peak: {ids}.", ids=_named(swapped))
        yield _for_all(first, swapped, message)


def _named(loads: Sequence[Load]) -> str:
    return some_of((load.id for load in loads), 4)


def _for_all(first: Finding, loads: Sequence[Load], message: str) -> Finding:
    """The finding on the first of these loads, made to speak of them all."""
    return replace(first, message=message, related=tuple(load.key for load in loads)) if len(loads) > 1 else first
