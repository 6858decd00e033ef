"""Saying when money rests on figures that nobody chose, and replacing those figures."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from gridrel.core.language import tr, word
from gridrel.core.model.alternatives import changed_fields, with_alternative
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ComponentType, Generator
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.library import BUILT_IN_TYPES, has_placeholder_prices, is_in_1987_dollars, with_real_prices
from gridrel.core.model.plan_data import Hardening, is_placeholder, measure_title
from gridrel.core.model.prices import price_of
from gridrel.core.model.project import BASE, Project, natural_order
from gridrel.core.results.result import Result, evaluation_of

_PRICE, _FACTOR, _PER_KM = "purchase_cost", "damage_cost_factor", "cost_per_km"


def type_title(id: str) -> str:
    return word(id) if id in BUILT_IN_TYPES else id


def placeholder_findings(type_ids: Iterable[str]) -> list[Finding]:
    """For these types, whose placeholder prices enter the figures."""
    if not (ids := sorted(set(type_ids), key=natural_order)):
        return []
    message = tr("The money figures rest on placeholder prices for {types}.", types=some_of(map(type_title, ids)))
    remedy = tr("Enter your own purchase and upkeep costs on these types.")
    related = tuple(("types", id) for id in ids)
    return [Finding("warning", "assumed-data", message, remedy, "types", field=_PRICE, related=related)]


def hardening_findings(measures: Iterable[Hardening]) -> list[Finding]:
    """For those of these measures whose figures are the built-in ones."""
    if not (ids := sorted({item.id for item in measures if is_placeholder(item)}, key=natural_order)):
        return []
    message = tr(
        "The prices and effects of hardening are placeholders: {measures}.", measures=some_of(map(measure_title, ids))
    )
    remedy = tr("Enter your own in the table hardenings.")
    return [Finding("warning", "assumed-data", message, remedy, "hardenings", field=_PER_KM)]


def _rests_on_1987_dollars(result: Result) -> bool:
    evaluation = evaluation_of(result)
    project, costs = evaluation.network.project, evaluation.figures.interruption_cost
    # With one load unpriced there is no total to doubt.
    if project.settings.cost_model == "flat_price" or project.settings.damage_cost_factor != 1 or np.isnan(costs).any():
        return False
    loads, mixes = evaluation.network.loads, evaluation.network.mixes
    samples = mixes.sample[np.unique(mixes.of_load[costs != 0])]
    sectors = {sector for index in samples for sector in loads[index].sector_shares}
    return any(is_in_1987_dollars(item) for item in project.damage_functions.values() if item.id in sectors)


def damage_findings(results: Iterable[Result]) -> list[Finding]:
    if not any(map(_rests_on_1987_dollars, results)):
        return []
    message = tr("Interruption costs are in Canadian dollars of 1987, from the built-in damage functions.")
    remedy = tr("Set damage_cost_factor to convert them to your currency and year, or enter your own functions.")
    return [Finding("warning", "assumed-data", message, remedy, field=_FACTOR)]


def is_assumed_price(finding: Finding) -> bool:
    return finding.code == "assumed-data" and finding.field in (_PRICE, _FACTOR, _PER_KM)


def is_about_money(finding: Finding) -> bool:
    return finding.code == "no-price" or is_assumed_price(finding)


def types_concerned(project: Project, findings: Iterable[Finding]) -> list[ComponentType]:
    """The types that the findings name and that still have placeholders. Placement may use one that was deleted."""
    added = [item for other in project.alternatives.values() for item in other.added.values()]
    known = {**BUILT_IN_TYPES, **{item.id: item for item in added if isinstance(item, ComponentType)}, **project.types}
    ids = dict.fromkeys(id for finding in findings if is_assumed_price(finding) for _, id in finding.related)
    return [known[id] for id in ids if id in known and has_placeholder_prices(known[id])]


def with_prices(project: Project, item: ComponentType, prices: Mapping[str, Any]) -> Project:
    """The type gets these prices in the base, and so in every alternative."""
    if all(getattr(item, name) == price for name, price in prices.items()):
        return project
    key = Key("types", item.id)
    for other in project.alternatives.values():
        if key in other.added:
            # Adding what the base now has would be a conflict.
            own = changed_fields(item, other.added[key])
            added = {name: element for name, element in other.added.items() if name != key}
            changed = {**other.changed, key: own} if own else other.changed
            project = with_alternative(project, replace(other, added=added, changed=changed))
    return project.with_elements([with_real_prices(item, dict(prices))])


def bought_plants(project: Project) -> list[tuple[str, Generator]]:
    """The plants whose prices enter a comparison, each with the alternative that holds it; the unpriced first."""
    alternatives = project.alternatives.values()
    changed = {key for other in alternatives for key in other.changed}
    found = [
        (BASE, item)
        for item in project.generators.values()
        if item.key in changed or not project.settings.base_is_built
    ]
    found += [
        (other.name, item) for other in alternatives for item in other.added.values() if isinstance(item, Generator)
    ]
    return sorted(found, key=lambda pair: price_of(project, pair[1]) is not None)


def with_plant(project: Project, alternative: str, plant: Generator) -> Project:
    """In place of the one that the base has, or that this alternative adds."""
    if alternative == BASE:
        return project.with_elements([plant])
    other = project.alternatives[alternative]
    return with_alternative(project, replace(other, added={**other.added, plant.key: plant}))
