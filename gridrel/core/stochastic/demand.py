"""How much each load draws."""

from collections.abc import Iterator, Sequence
from itertools import compress
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.memo import listed
from gridrel.core.model.elements import Load
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.model.validation import error_on, warning_on
from gridrel.core.stochastic.rts79 import rts79_load

BUILT_IN_PROFILES = {"rts79": rts79_load}


class Demand(NamedTuple):
    customers: Floats
    average_kw: Floats
    peak_kw: Floats


def demand_of(project: Project, loads: Sequence[Load]) -> Demand:
    """One power is enough: the other follows from the mean of the load's profile, or equals it."""
    used = {load.profile for load in loads}
    means = {name: float(series().mean()) for name, series in BUILT_IN_PROFILES.items() if name in used}
    load_factor = np.array([means.get(load.profile or "", 1.0) for load in loads]) if means else 1.0
    average, peak = column(project, loads, "average_kw"), column(project, loads, "peak_kw")
    return Demand(
        column(project, loads, "customers"),
        np.where(np.isnan(average), peak * load_factor, average),
        np.where(np.isnan(peak), average / load_factor, peak),
    )


def profile_choices(project: Project, element: object) -> list[str]:
    return list(BUILT_IN_PROFILES)


def demand_findings(project: Project) -> Iterator[Finding]:
    loads = listed(project.loads)
    customers, average, peak = (column(project, loads, field) for field in ("customers", "average_kw", "peak_kw"))
    suspect = np.isnan(customers) | (np.isnan(average) & np.isnan(peak)) | (average > peak)
    for load in loads if any(map(attrgetter("profile"), loads)) else compress(loads, suspect.tolist()):
        if load.profile is not None and load.profile not in BUILT_IN_PROFILES:
            remedy = f"Use {', '.join(BUILT_IN_PROFILES)}, or leave it empty."
            yield error_on(load, "profile", "unknown-profile", f"names the unknown profile {load.profile}", remedy)
        if load.customers is None:
            remedy = "Enter customers; reliability indices need them."
            yield warning_on(load, "customers", "missing-value", "has no customer count", remedy, "load_data")
        if load.average_kw is None and load.peak_kw is None:
            remedy = "Enter average_kw or peak_kw."
            yield warning_on(load, "average_kw", "missing-value", "has no power", remedy, "load_data")
        elif load.average_kw is not None and load.peak_kw is not None and load.average_kw > load.peak_kw:
            problem = f"has an average load ({load.average_kw:g} kW) above its peak ({load.peak_kw:g} kW)"
            yield warning_on(load, "average_kw", "average-above-peak", problem, "Correct one of the two.")
