"""Filling in the failure data and customer counts that an import lacks."""

from dataclasses import replace
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.element import Element
from gridrel.core.model.elements import Line, Load, Transformer
from gridrel.core.model.findings import refusal
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.core.model.project import Project

# The peak of a residential customer of the RBTS.
KW_PER_CUSTOMER = 4.0
# Overhead lines have about 3 µS/km of charging, and cables 50 or more.
_CABLE_CHARGING = 20.0


def usual_line_type(charging_us_per_km: float | None) -> str:
    return "cable" if (charging_us_per_km or 0) > _CABLE_CHARGING else "overhead line"


class Gaps(NamedTuple):
    lines: list[Line]
    transformers: list[Transformer]
    loads: list[Load]


def _stands_in_for(project: Project, item: Line | Transformer) -> str | None:
    return getattr(project.types.get(item.type or ""), "stands_in_for", None)


def has_assumed_count(load: Load) -> bool:
    """Any other number than the importer's was typed since."""
    return load.customers_assumed and load.customers == 1


def gaps_of(project: Project) -> Gaps:
    """A rate that is given, even as 0, is no gap. Nor is a line with no length, which is a mere connection."""

    def lacks_data(item: Line | Transformer) -> bool:
        if item.type is not None and not _stands_in_for(project, item):
            return False
        rates = [item.failure_rate, getattr(item, "failure_rate_per_km", None)]
        return rates == [None, None] or (any(rates) and item.repair_h is None)

    return Gaps(
        [line for line in project.lines.values() if line.length_km and lacks_data(line)],
        list(filter(lacks_data, project.transformers.values())),
        [
            load
            for load in project.loads.values()
            if (load.customers is None or has_assumed_count(load)) and (load.peak_kw, load.average_kw) != (None, None)
        ],
    )


def fill_gaps(
    project: Project,
    *,
    line_type: str | None = None,
    transformer_type: str = "transformer",
    kw_per_customer: float = KW_PER_CUSTOMER,
) -> Project:
    """Give a type to each line and transformer without failure data, and count customers from the load.

    With no `line_type`, a line is a cable or overhead by its charging.
    """
    if not 1e-3 <= kw_per_customer <= 1e12:
        raise refusal(
            "bad-value",
            tr("The load of a customer is {kw_per_customer:g} kW.", kw_per_customer=kw_per_customer),
            tr("Enter 0.001 or more."),
        )
    library, gaps = {**BUILT_IN_TYPES, **project.types}, gaps_of(project)
    for id, noun in ((line_type, "line"), (transformer_type, "transformer")):
        fitting = [item.id for item in library.values() if item.applies_to == noun]
        if id is not None and id not in fitting:
            raise refusal(
                "unknown-type",
                tr("There is no type {id!r} for a {noun}.", id=id, noun=noun),
                tr("Use one of: {fitting}.", fitting=", ".join(fitting)),
            )
    filled: list[Element] = []
    for line in gaps.lines:
        id = line_type or _stands_in_for(project, line) or usual_line_type(line.b_us_per_km)
        # A line with a rate of its own lacks only the repair time.
        own_rate = 0.0 if line.failure_rate and line.failure_rate_per_km is None else line.failure_rate_per_km
        filled += [library[id], replace(line, type=id, failure_rate_per_km=own_rate)]
    for transformer in gaps.transformers:
        filled += [library[transformer_type], replace(transformer, type=transformer_type)]
    for load in gaps.loads:
        count = round((load.peak_kw or load.average_kw or 0) / kw_per_customer)
        filled.append(replace(load, customers=min(max(1, count), 10**9), customers_assumed=False))
    return project.with_elements(filled)
