"""Values and results that no real network has. Most come of a wrong unit."""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr, untranslated
from gridrel.core.memo import flags, listed, marked
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import column
from gridrel.core.network.currents import parts_of
from gridrel.core.network.feeders import feeder_title
from gridrel.core.network.network import Network
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.result import Evaluation
from gridrel.core.review.wording import named, titled, warning
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# The worst rural feeders on record are interrupted some tens of times a year.
MOST_INTERRUPTIONS = 100.0
# Beyond a tenth of the year, outages overlap so much that adding them up is wrong by over 5 % as well.
MOST_HOURS_OUT = HOURS_PER_YEAR / 10
# Importers and users stand in for switches and reactors with lines shorter than this, whose values per km mean nothing.
_SHORTEST_LINE_KM = 0.002


class Bound(NamedTuple):
    table: str
    field: str
    most: float
    # With {ids}, and the {value} of the worst.
    message: str
    remedy: str


_PER_KM = tr("Overhead lines have about 0.1. Check that the rate is per km and per year.")
_BOUNDS = (
    Bound(
        "lines",
        "length_km",
        300,
        tr("Sections are up to {value} km long: {ids}."),
        tr("Check that they are not in metres or feet."),
    ),
    Bound("lines", "failure_rate_per_km", 10, tr("Lines fail up to {value} times a year on each km: {ids}."), _PER_KM),
    Bound(
        "lines",
        "temporary_rate_per_km",
        40,
        tr("Lines have up to {value} temporary faults a year on each km: {ids}."),
        _PER_KM,
    ),
    Bound(
        "lines",
        "r_ohm_per_km",
        100,
        tr("Lines have up to {value} Ω of resistance on each km: {ids}."),
        tr("Check the unit of length."),
    ),
    Bound(
        "devices",
        "switching_h",
        24,
        tr("Devices take up to {value} h to move: {ids}."),
        tr("Check that the times are not in minutes."),
    ),
    Bound("sources", "kv", 1200, tr("Sources have up to {value} kV: {ids}."), tr("Check that they are not in volts.")),
    Bound(
        "transformers",
        "to_kv",
        1200,
        tr("Transformers give up to {value} kV: {ids}."),
        tr("Check that they are not in volts."),
    ),
    Bound(
        "loads",
        "peak_kw",
        500_000,
        tr("Load points draw up to {value} kW: {ids}."),
        tr("Check that they are not in watts."),
    ),
    Bound(
        "loads",
        "average_kw",
        500_000,
        tr("Load points draw up to {value} kW: {ids}."),
        tr("Check that they are not in watts."),
    ),
)
# A single lamp draws more. One meter may well be idle, but not several together.
_LEAST_KW_PER_CUSTOMER, _SEVERAL_CUSTOMERS = 0.005, 5
# Neighbouring standard voltages, such as 12.47 and 13.8 kV, are within a regulator's reach of each other.
_SAME_VOLTAGE = 1.15


def _beyond(
    elements: Sequence[Any], values: Floats, most: float, field: str, message: str, remedy: str
) -> Iterator[Finding]:
    over = np.flatnonzero(values > most)
    if len(over):
        worst_first = [elements[number] for number in over[np.argsort(-values[over], kind="stable")]]
        text = tr(untranslated(message), value=significant_text(values[over].max()), ids=named(worst_first))
        yield warning("implausible", text, remedy, worst_first, field)


def implausible_values(network: Network) -> Iterator[Finding]:
    project, components = network.project, network.components
    is_connection = column(project, listed(project.lines), "length_km") < _SHORTEST_LINE_KM
    for bound in _BOUNDS:
        elements = listed(getattr(project, bound.table))
        values = column(project, elements, bound.field)
        if bound.field.endswith("per_km"):
            values = np.where(is_connection, 0.0, values)
        yield from _beyond(elements, values, bound.most, bound.field, bound.message, bound.remedy)
    yield from _beyond(
        components.elements,
        components.failure_rate * components.repair_h,
        MOST_HOURS_OUT,
        "failure_rate",
        tr("Components are under repair for up to {value} of a year's 8760 hours: {ids}."),
        tr("Check that rates are per year, and repair times in hours."),
    )
    customers, _, peak_kw = demand_of(project, network.loads)
    is_tiny = (peak_kw > 0) & (peak_kw < _LEAST_KW_PER_CUSTOMER * customers) & (customers >= _SEVERAL_CUSTOMERS)
    if tiny := list(compress(network.loads, is_tiny)):
        message = tr("Load points draw less than 5 W for each customer: {ids}.", ids=named(tiny))
        yield warning("implausible", message, tr("Check that they are not in MW."), tiny, "peak_kw")


def mismatched_voltages(network: Network) -> Iterator[Finding]:
    graph = network.graph
    stating: list[tuple[Any, str, float]] = [
        (bus, bus.id, bus.kv or 0.0) for bus in marked(graph.buses, flags(graph.buses, "kv"))
    ]
    stating += [(source, source.bus, source.kv) for source in graph.sources if source.kv]
    others = graph.branches[len(network.components.groups[1]) :]
    stating += [(item, item.to_bus, kv) for item in others if (kv := getattr(item, "to_kv", None))]
    kv = np.array([kv for _, _, kv in stating])
    if not stating or kv.max() <= _SAME_VOLTAGE * kv.min():
        return
    ends, is_open = graph.end_bus.reshape(-1, 2), graph.end_open.reshape(-1, 2).any(axis=1)
    is_line = np.arange(len(graph.branches)) < len(graph.branches) - len(others)
    level = parts_of(len(graph.buses), ends[is_line & ~is_open])
    stated_on = level[[graph.bus_index[bus] for _, bus, _ in stating]]
    low, high = np.full((2, len(level)), np.nan)
    np.fmin.at(low, stated_on, kv)
    np.fmax.at(high, stated_on, kv)
    remedy = tr("Correct the voltages, or put a transformer between them.")
    if (mixed := np.flatnonzero(high > _SAME_VOLTAGE * low)).size:
        # One element for each of the two voltages, of each part.
        holders = {(part, value): item for (item, _, value), part in zip(stating, stated_on.tolist(), strict=True)}
        elements = [holders[part, bound[part]] for part in mixed.tolist() for bound in (low, high)]
        message = tr(
            "Lines join different nominal voltages, such as {low:g} and {high:g} kV, which are those of {ids}.",
            low=low[mixed[0]],
            high=high[mixed[0]],
            ids=titled(elements),
        )
        yield warning("implausible", message, remedy, elements)
    sides = np.sort(low[level[ends]], axis=1)
    if (ties := np.flatnonzero(is_line & is_open & (sides[:, 1] > _SAME_VOLTAGE * sides[:, 0]))).size:
        elements = [graph.branches[number] for number in ties]
        message = tr(
            "Ties join different nominal voltages, such as {low:g} and {high:g} kV, and could never be closed: {ids}.",
            low=sides[ties[0], 0],
            high=sides[ties[0], 1],
            ids=named(elements),
        )
        yield warning("implausible", message, remedy, elements)


def might_be_implausible(network: Network) -> bool:
    """Whether any load could pass the limits on results, were every fault to keep it dark."""
    components, sections = network.components, network.sections.tree.sections
    rate = np.nansum(components.failure_rate + components.temporary_rate)
    switching_h = sections["switching_h"][np.isfinite(sections["switching_h"])].max(initial=0)
    hours = (
        np.nansum(components.failure_rate * components.repair_h) + np.nansum(components.temporary_rate) * switching_h
    )
    return bool(rate >= MOST_INTERRUPTIONS or hours > MOST_HOURS_OUT)


def implausible_results(evaluation: Evaluation) -> Iterator[Finding]:
    figures, network, settings = evaluation.figures, evaluation.network, evaluation.network.project.settings
    if figures.frequency.max(initial=0) >= MOST_INTERRUPTIONS:
        scopes: dict[tuple[str, str | None], str] = {
            ("feeder", id): feeder_title(network.project, id) for id in evaluation.feeder_members
        }
        scopes[("system", None)] = tr("the system")
        saifi = {name: evaluation.group(*scope).saifi or 0.0 for scope, name in scopes.items()}
        if worst := [name for name in saifi if saifi[name] >= MOST_INTERRUPTIONS]:
            message = tr(
                "{index} is up to {value} a year, which no real feeder has: {ids}.",
                index=index_title("saifi", settings),
                value=significant_text(max(saifi.values())),
                ids=some_of(worst, 5),
            )
            yield warning("implausible", message, tr("Check the units of rates and lengths, and add the protection."))
    yield from _beyond(
        network.loads,
        np.where(network.is_studied, figures.unavailability_h, 0.0),
        MOST_HOURS_OUT,
        "bus",
        tr("Load points are without supply for up to {value} of a year's 8760 hours: {ids}."),
        tr("Do not rely on these indices. Check the rates and repair times of their main causes."),
    )
