"""Multiplying fields of many elements, whether they are the element's own or inherited."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from gridrel.core.model.findings import InputError, value_findings
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project

PERMANENT_RATES = ("failure_rate", "failure_rate_per_km", "active_failure_rate")
TEMPORARY_RATES = ("temporary_rate", "temporary_rate_per_km")


def scaled(project: Project, elements: Iterable[Any], factors: Mapping[str, float]) -> list[Any]:
    """Those of the elements that have any of these fields, with the products as their own values."""
    found = []
    for element in elements:
        values = {
            name: float(f"{min(value * factor, 1) if name == 'fail_to_operate' else value * factor:.12g}")
            for name, factor in factors.items()
            if hasattr(element, name) and (value := value_of(project, element, name))
        }
        try:
            found += [replace(element, **values)] if values else []
        except ValidationError as error:
            raise InputError(value_findings(error, element.title, element.table, element.id)) from None
    return found
