"""The summary of findings, in sentences."""

from collections.abc import Iterator

from gridrel.core.editing.gaps import ASSUMED_ON_IMPORT, ESTIMATED_COUNTS, TYPICAL_RATES
from gridrel.core.editing.suggested import SUGGESTED
from gridrel.core.formatting import energy_text, number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import BASE
from gridrel.core.network.feeders import feeder_title
from gridrel.core.planning.comparison import change, percent_change
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.records import CALIBRATED, CALIBRATED_BY_ZONE, PARTLY_CALIBRATED
from gridrel.core.results.result import evaluation_of
from gridrel.core.results.targets import limits
from gridrel.report.content import Block, Bullets
from gridrel.report.power_flow import breaches
from gridrel.report.subject import Subject, alternative_title
from gridrel.report.worst_served import worst_served
from gridrel.views.compensation import compensation_summary
from gridrel.views.indices import group_title
from gridrel.views.money import cost_text, money_text, qualified

_ORIGINS = (TYPICAL_RATES, ESTIMATED_COUNTS, CALIBRATED, CALIBRATED_BY_ZONE, PARTLY_CALIBRATED, SUGGESTED)
_LEADING_CAUSES = 3
# A cause with this share of the last leading one's hours is its equal, and is named with it.
_AS_WEIGHTY = 0.99


def summary(subject: Subject) -> Iterator[Block]:
    compared = list(_of_alternatives(subject)) if subject.project.alternatives else []
    paid = filter(None, [compensation_summary(subject.result)])
    yield Bullets(
        [*_of_extent(subject), *_of_network(subject), *paid, *breaches(subject), *_of_targets(subject), *compared]
    )


def _of_extent(subject: Subject) -> Iterator[str]:
    result, project = subject.result, subject.inspection.network.project
    if not result.feeders:
        return
    values = {
        "names": some_of((feeder_title(project, id) for id in result.feeders), 5),
        "customers": number_text(result.system.customers, 0),
    }
    if len(result.feeders) == 1:
        text = tr("The study covers feeder {names}, with {customers} customers.", **values)
    else:
        text = tr("The study covers feeders {names}, with {customers} customers.", **values)
    # Those that follow an importer's notes do not stand under the title.
    notes = project.description.partition(ASSUMED_ON_IMPORT)[2]
    yield " ".join([text, *(note for note in _ORIGINS if note in notes)])


def _opening(name: str) -> str:
    """An alternative, at the start of a sentence."""
    title = alternative_title(name)
    return title[0].upper() + title[1:]


def _of_network(subject: Subject) -> Iterator[str]:
    result, system = subject.result, subject.result.system
    saifi, saidi = (index_title(index, subject.settings) for index in ("saifi", "saidi_h"))
    if system.saifi is not None and system.saidi_h is not None:
        yield (
            tr(
                "In {network_name}, the average customer loses supply {saifi} times a year ({saifi2}), for "
                "{saidi_h} hours in all ({saidi}).",
                network_name=subject.network_name,
                saifi=significant_text(system.saifi),
                saifi2=saifi,
                saidi_h=significant_text(system.saidi_h),
                saidi=saidi,
            )
        )
    cost = (
        ""
        if system.interruption_cost is None
        else tr(", which costs customers {money}", money=cost_text(system.interruption_cost, result))
    )
    yield tr("{ens_kwh} a year is not supplied{cost}.", ens_kwh=energy_text(system.ens_kwh), cost=cost)
    rated = {id: item for id, item in result.feeders.items() if item.saidi_h}
    if len({round(item.saidi_h or 0, 9) for item in rated.values()}) > 1:
        id = max(rated, key=lambda id: round(rated[id].saidi_h or 0, 9))
        yield tr(
            "{feeder} is served worst: {frequency} interruptions and {hours} hours a year.",
            feeder=group_title(evaluation_of(result).network.project, "feeder", id),
            frequency=significant_text(rated[id].saifi or 0),
            hours=significant_text(rated[id].saidi_h or 0),
        )
    ranked = worst_served(result)
    worst, point = ranked[0], result.load_points[ranked[0]]
    equals = [id for id in ranked if change(point.unavailability_h, result.load_points[id].unavailability_h) == 0]
    if point.unavailability_h > 0 and len(equals) > 1:
        yield tr(
            "The load points worst served are {worst}: {hours} hours a year each.",
            worst=some_of(equals, 5),
            hours=significant_text(point.unavailability_h),
        )
    elif point.unavailability_h > 0:
        yield (
            tr(
                "The load point worst served is {worst}: {frequency} interruptions and {unavailability_h} "
                "hours a year.",
                worst=worst,
                frequency=significant_text(point.frequency),
                unavailability_h=significant_text(point.unavailability_h),
            )
        )
    if system.saidi_h and evaluation_of(result).sustained:
        causes = result.contributions()
        least_h = min((part.unavailability_h for part in causes[:_LEADING_CAUSES]), default=0.0)
        leading = [part for part in causes if part.unavailability_h > _AS_WEIGHTY * least_h]
        share = 100 * sum(part.unavailability_h for part in leading) / system.saidi_h
        yield tr(
            "Failures of {leading} cause {share:.0f} % of {saidi}.",
            leading=some_of((part.id for part in leading), 8),
            share=share,
            saidi=saidi,
        )


def _of_targets(subject: Subject) -> Iterator[str]:
    every = list(limits(subject.result))
    missed = [limit for limit in every if limit.violated]
    if missed:
        places = dict.fromkeys(group_title(subject.project, limit.scope, limit.id) for limit in missed)
        yield tr(
            "Targets missed: {count} of {count2}, at {places}.",
            count=len(missed),
            count2=len(every),
            places=some_of(places, 5),
        )
    elif every:
        yield tr("Every target is met on average.")
    risky = max(every, key=lambda limit: limit.probability or 0, default=None)
    if risky and risky.probability:
        where, index = group_title(subject.project, risky.scope, risky.id), index_title(risky.index, subject.settings)
        yield tr(
            "{where} is likeliest to exceed a target: that for {index}, in {probability:.0f} % of years.",
            where=where,
            index=index,
            probability=100 * risky.probability,
        )


def _of_alternatives(subject: Subject) -> Iterator[str]:
    comparison = subject.comparison
    saidi = index_title("saidi_h", subject.settings)
    hours = {name: value for name, result in comparison.results.items() if (value := result.system.saidi_h) is not None}
    if BASE in hours and len(hours) > 1:
        best = min(hours, key=lambda name: round(hours[name], 9))
        gain = percent_change(hours[BASE], hours[best])
        if gain:
            lowest = significant_text(hours[best])
            yield tr(
                "{best} has the lowest {saidi}: {lowest} hours, {text:.0f} % below the base.",
                best=_opening(best),
                saidi=saidi,
                lowest=lowest,
                text=-gain,
            )
        else:
            yield tr("No alternative has a lower {saidi} than the base.", saidi=saidi)
    worth = {name: money.npv for name, money in comparison.economics.items() if money.npv is not None}
    if len(worth) > 1:
        best, horizon = max(worth, key=worth.__getitem__), subject.settings.horizon_years
        money = comparison.economics[best]
        payback = (
            tr(", and pays back in {payback_years:.1f} years", payback_years=money.payback_years)
            if money.payback_years
            else ""
        )
        if worth[best] > 0:
            sentence = tr(
                "{best} is worth most: {amount} more than the base over {horizon} years{payback}.",
                best=_opening(best),
                amount=money_text(worth[best], subject.settings),
                horizon=horizon,
                payback=payback,
            )
            yield qualified(sentence, comparison.warnings, subject.settings)
        else:
            yield tr("No alternative is worth more than the base over {horizon} years.", horizon=horizon)
    # A sum that was given has said so itself.
    is_sum_given = len(worth) > 1 and max(worth.values()) > 0
    if not is_sum_given and any(finding.code == "no-price" for finding in comparison.warnings):
        yield tr("Some prices are missing, so the money figures are incomplete. The findings in the data say which.")
    if comparison.failures:
        yield tr(
            "Not studied, for reasons given under the findings in the data: {failures}.",
            failures=some_of(comparison.failures),
        )
