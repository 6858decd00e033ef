"""Past indices: from the outage log, less the major event days of IEEE 1366, or else from the customers' records."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from datetime import date, datetime
from typing import Any, Literal, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, refusal, some_of
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.model.study_data import Outage
from gridrel.core.model.validation import error_on
from gridrel.core.network.feeders import feeder_names, feeder_title
from gridrel.core.network.network import Network
from gridrel.core.planning.record_findings import record_findings
from gridrel.core.results.indices import defined
from gridrel.core.results.records import group_means, recorded_of
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.studies.reliability import Inspection

_DEVIATIONS, _YEARS_LOOKED_BACK, _DAYS_A_YEAR = 2.5, 5, 365.25
# Customers come and go over the years of a log.
_SPARE_CUSTOMERS = 1.1


@dataclass(frozen=True, slots=True, kw_only=True)
class PastIndices:
    """Yearly means. A log gives them all. Records give no outages or MAIFI, and may lack either index."""

    outages: int | None
    saifi: float | None
    saidi_h: float | None
    caidi_h: float | None
    maifi: float | None


@dataclass(frozen=True, kw_only=True)
class History:
    """All but `with_major_events` leave the major event days out. Planned outages count only in `planned`.

    Records set nothing apart, so from them those two are None.
    """

    years: float
    system: PastIndices
    with_major_events: PastIndices | None
    planned: PastIndices | None
    feeders: Mapping[str, PastIndices]
    # By id, what to call each.
    feeder_titles: Mapping[str, str]
    # Each one's part of the system's indices.
    causes: Mapping[str, PastIndices]
    # By calendar year; None where too few days have outages.
    threshold_min: Mapping[str, float | None]
    major_event_days: tuple[str, ...]
    daily_saidi_min: Mapping[str, float]
    warnings: tuple[Finding, ...]
    source: Literal["log", "records"] = "log"

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel history --json` prints."""
        return asdict(self) | {"warnings": [item.to_dict() for item in self.warnings]}


class _Event(NamedTuple):
    day: date
    hours: float
    is_sustained: bool
    outage: Outage


def major_event_threshold(daily_minutes: Iterable[float]) -> float | None:
    """The 2.5 beta method. Days with no interruption do not count."""
    logs = [math.log(minutes) for minutes in daily_minutes if minutes > 0]
    return math.exp(statistics.fmean(logs) + _DEVIATIONS * statistics.stdev(logs)) if len(logs) > 1 else None


def _events(outages: Iterable[Outage], sustained_h: float) -> list[_Event]:
    events, errors = [], []
    for outage in outages:
        start, end = datetime.fromisoformat(outage.start), datetime.fromisoformat(outage.end)
        if (start.tzinfo is None) != (end.tzinfo is None):
            errors.append(
                error_on(
                    outage, "end", "bad-value", tr("has a time zone at one end only"), tr("Give it at both or neither.")
                )
            )
        elif (minutes := (end - start).total_seconds() / 60) < 0:
            errors.append(
                error_on(outage, "end", "bad-value", tr("ends before it starts"), tr("Correct one of the two."))
            )
        else:
            events.append(_Event(start.date(), minutes / 60, minutes / 60 >= sustained_h, outage))
    if errors:
        raise InputError(errors)
    return events


def _indices(events: list[_Event], customers: float, years: float) -> PastIndices:
    lasting = [event for event in events if event.is_sustained]
    interrupted, hours = (
        sum(event.outage.customers for event in lasting),
        sum(event.outage.customers * event.hours for event in lasting),
    )
    return PastIndices(
        outages=len(lasting),
        saifi=interrupted / customers / years,
        saidi_h=hours / customers / years,
        caidi_h=hours / interrupted if interrupted else None,
        maifi=sum(event.outage.customers for event in events if not event.is_sustained) / customers / years,
    )


def _thresholds(daily: Mapping[date, float], years: Iterable[int]) -> dict[int, float | None]:
    """Each year's comes from the five before it. A year with no past is judged by itself."""

    def between(first: int, last: int) -> float | None:
        return major_event_threshold(minutes for day, minutes in daily.items() if first <= day.year <= last)

    return {year: between(year - _YEARS_LOOKED_BACK, year - 1) or between(year, year) for year in years}


def _overcounts(events: list[_Event], served: Mapping[str, float]) -> Iterator[Finding]:
    """`served` has, by each outage's id, the customers of its feeder or else of the system."""
    outages = [event.outage for event in events if event.outage.customers > _SPARE_CUSTOMERS * served[event.outage.id]]
    if outages:
        worst = max(outages, key=lambda outage: outage.customers / served[outage.id])
        message = tr(
            "Outages interrupt more customers than there are ({count}): that of {start} has {customers}, "
            "where {scope} has {served:.0f}.",
            count=len(outages),
            start=worst.start,
            customers=worst.customers,
            scope=worst.feeder or tr("the system"),
            served=served[worst.id],
        )
        remedy = tr("Check the loads' customer counts, and that the log is of this network.")
        related = tuple(outage.key for outage in outages)
        yield Finding("warning", "implausible", message, remedy, *worst.key, "customers", related=related)


def past_indices(inspection: Inspection) -> History:
    network = inspection.require({"customers"})
    return _from_log(network) if network.project.outages else _from_records(network)


def _recorded_indices(saifi: float, saidi_h: float) -> PastIndices:
    caidi_h = defined(saidi_h / saifi) if saifi else None
    return PastIndices(outages=None, saifi=defined(saifi), saidi_h=defined(saidi_h), caidi_h=caidi_h, maifi=None)


def _from_records(network: Network) -> History:
    recorded, ids = recorded_of(network), network.feeders.ids
    warnings = tuple(record_findings(network, recorded))
    if not recorded.has_any.any():
        message = tr("There is no outage log, and no load point has a recorded FIC or DIC.")
        remedy = tr("Import a log with the columns start, end, customers, feeder and cause, or enter the records.")
        malformed = (item for item in warnings if item.field == "recorded_by_month")
        raise InputError([Finding("error", "no-log", message, remedy), *malformed])

    def means(group: Ints, count: int) -> list[PastIndices]:
        indices = (
            group_means(own, recorded.customers, group, count) for own in (recorded.frequency, recorded.duration_h)
        )
        return list(map(_recorded_indices, *indices))

    by_feeder = dict(zip(ids, means(recorded.feeder, len(ids)), strict=True))
    served = [ids[number] for number in np.unique(recorded.feeder[recorded.customers > 0]).tolist() if number != NONE]
    return History(
        source="records",
        years=1.0,
        system=means(np.zeros_like(recorded.feeder), 1)[0],
        with_major_events=None,
        planned=None,
        feeders={id: by_feeder[id] for id in served},
        feeder_titles={id: feeder_title(network.project, id) for id in served},
        causes={},
        threshold_min={},
        major_event_days=(),
        daily_saidi_min={},
        warnings=warnings,
    )


def _from_log(network: Network) -> History:
    project, settings = network.project, network.project.settings
    customers = demand_of(project, network.loads).customers
    if not (served := float(customers.sum())):
        raise refusal(
            "no-loads", tr("No customer has a supply, so there are no indices."), tr("Add a source, lines and a load.")
        )
    logged = _events(project.outages.values(), sustained_from_h(settings))
    events = [event for event in logged if not event.outage.planned]
    days = sorted({event.day for event in logged})
    years = settings.log_years or ((days[-1] - days[0]).days + 1) / _DAYS_A_YEAR
    daily = dict.fromkeys(days, 0.0)
    for event in events:
        daily[event.day] += 60 * event.hours * event.outage.customers / served * event.is_sustained
    found = _thresholds(daily, dict.fromkeys(day.year for day in days))
    thresholds = {year: settings.major_event_min or minutes for year, minutes in found.items()}
    major = {day for day in days if daily[day] > (thresholds[day.year] or math.inf) * (1 + 1e-12)}
    usual = [event for event in events if event.day not in major]

    feeders = network.feeders
    counts = np.bincount(feeders.feeder[network.load_bus] + 1, customers, len(feeders.heads) + 1)[1:]
    members = {id: count for id, count in zip(feeders.ids, counts.tolist(), strict=True) if count}
    names = {name: id for name, id in feeder_names(feeders, network.graph).items() if id in members}
    titles = {id: feeder_title(project, id) for id in members}

    def feeder_of(outage: Outage) -> str | None:
        name = outage.feeder or (next(iter(members)) if len(members) == 1 else "")
        return names.get(name, names.get(name.casefold()))

    by_feeder: dict[str | None, list[_Event]] = defaultdict(list)
    by_cause = defaultdict(list)
    for event in usual:
        by_feeder[feeder_of(event.outage)].append(event)
        by_cause[event.outage.cause].append(event)
    # An outage that names no feeder may be of the whole system, even where that has one feeder.
    own_feeder = {id: item.feeder and feeder_of(item) for id, item in project.outages.items()}
    warnings = list(_overcounts(logged, {id: members.get(own or "", served) for id, own in own_feeder.items()}))
    if strays := sorted({event.outage.feeder or "–" for event in by_feeder[None]}):
        message = tr(
            "Outages of feeders that the network lacks count for the system only: {strays}.", strays=some_of(strays, 6)
        )
        warnings.append(
            Finding(
                "warning",
                "unknown-feeder",
                message,
                tr("The feeders are: {members}.", members=some_of(titles.values())),
            )
        )
    if years < 0.9:
        message = tr("The log covers only {years:.2g} years, so its yearly figures are rough.", years=years)
        warnings.append(Finding("warning", "short-log", message, tr("If it covers more, enter log_years.")))
    causes = {cause: _indices(own, served, years) for cause, own in by_cause.items()}
    return History(
        years=years,
        system=_indices(usual, served, years),
        with_major_events=_indices(events, served, years),
        planned=_indices([event for event in logged if event.outage.planned], served, years),
        feeder_titles=titles,
        feeders={id: _indices(by_feeder[id], count, years) for id, count in members.items()},
        causes=dict(sorted(causes.items(), key=lambda pair: -(pair[1].saidi_h or 0))),
        threshold_min={str(year): minutes for year, minutes in thresholds.items()},
        major_event_days=tuple(day.isoformat() for day in sorted(major)),
        daily_saidi_min={day.isoformat(): minutes for day, minutes in daily.items()},
        warnings=tuple(warnings),
    )
