"""Why a calibration fell short, or may mislead."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network.network import Network
from gridrel.core.planning.fits import LEAST_FACTOR, FeederFit
from gridrel.core.planning.history import History, PastIndices
from gridrel.core.planning.zone_rates import HeldOut
from gridrel.core.results.records import group_means

# Utilities differ from typical data by less. Many replace what the typical data has them repair, and are far quicker.
_USUAL_RATE_FACTORS, _USUAL_REPAIR_FACTORS = (0.1, 10), (0.05, 4)
_SAME_FACTOR = 0.02


def fit_findings(
    history: History,
    feeders: Mapping[str, FeederFit],
    calibrated: Network,
    owner: Ints,
    is_by_zone: bool,
    skill: HeldOut | None,
) -> Iterator[Finding]:
    """`owner` has each component's feeder."""
    yield from _implausible_factors(history, feeders)
    yield from _left_alone(history, feeders)
    yield from _unfitted(history, feeders, calibrated, owner)
    yield from _idle_switching(history, feeders, calibrated, owner)
    if is_by_zone:
        yield from _unproven_zones(skill)


def outdated_factors(history: History, saved: Network, fitted: Network) -> Iterator[Finding]:
    """Where the project has factors, and they are not those that fit it now."""
    old, new = np.array(saved.factors), np.array(fitted.factors)
    differs = (old != 1).any(axis=0) & ~np.isclose(old[:2], new[:2], rtol=_SAME_FACTOR).all(axis=0)
    numbers = set(saved.feeders.feeder[differs].tolist())
    ids = [id for number, id in enumerate(saved.feeders.ids) if number in numbers and id in history.feeder_titles]
    if titles := some_of((history.feeder_titles[id] for id in ids), 6):
        message = tr("The factors that fit now differ from those of the last calibration: {ids}.", ids=titles)
        yield Finding("warning", "stale-fit", message, tr("Calibrating replaces the old ones."))


def _implausible_factors(history: History, feeders: Mapping[str, FeederFit]) -> Iterator[Finding]:
    def outside(field: str, least: float, most: float) -> str:
        factors = {history.feeder_titles[id]: getattr(fit, field) for id, fit in feeders.items()}
        odd = {title: factor for title, factor in factors.items() if not least <= factor <= most}
        return some_of((f"{title} (× {significant_text(factor)})" for title, factor in odd.items()), 5)

    is_logged = history.source == "log"
    if is_logged and any(finding.code == "implausible" for finding in history.warnings):
        message = tr("The factors rest on a log with more customers out than there are.")
        yield Finding("warning", "implausible", message, tr("Correct the log or the customer counts first."))
    if ids := outside("rate_factor", *_USUAL_RATE_FACTORS):
        if is_logged:
            message = tr("Failure rates must change more than tenfold to give the log: {ids}.", ids=ids)
            remedy = tr("Check the customer counts, the protection, and the years that the log covers.")
        else:
            message = tr("Failure rates must change more than tenfold to give the records: {ids}.", ids=ids)
            remedy = tr("Check the protection, and whether outages of the supply are in the model.")
        yield Finding("warning", "implausible", message, remedy)
    if ids := outside("repair_factor", *_USUAL_REPAIR_FACTORS):
        message = tr(
            "Repair times must change many times over, to make up for all that switching does not explain: {ids}.",
            ids=ids,
        )
        remedy = tr("Check the switching times, whether ties are really used, and the unit of the past durations.")
        yield Finding("warning", "implausible", message, remedy)


def _left_alone(history: History, feeders: Mapping[str, FeederFit]) -> Iterator[Finding]:
    titles = history.feeder_titles
    idle = some_of((title for id, title in titles.items() if id not in feeders), 6)
    if idle and history.source == "log":
        message = tr("Feeders with no outage in the log are left as they are: {idle}.", idle=idle)
        yield Finding("warning", "no-outages", message, tr("Use a longer log."))
    elif idle:
        message = tr("Feeders with no recorded interruption are left as they are: {idle}.", idle=idle)
        yield Finding("warning", "no-outages", message, tr("Enter the mean of several years' records."))
    if ids := some_of((titles[id] for id in feeders if not history.feeders[id].saidi_h), 6):
        message = tr("With no recorded DIC, repair times are left as they are: {ids}.", ids=ids)
        yield Finding("warning", "no-fit", message, tr("Enter recorded_duration_h."))
    if ids := some_of((titles[id] for id, fit in feeders.items() if fit.saifi is None), 6):
        message = tr("With no recorded FIC, failure rates are left as they are: {ids}.", ids=ids)
        yield Finding("warning", "no-fit", message, tr("Enter recorded_frequency."))


def _why_unfitted(past: PastIndices, fit: FeederFit, can_fail: bool, sustained_h: float) -> tuple[str, str]:
    """A cause and its remedy."""
    if not can_fail:
        return tr("Nothing on them can fail."), tr("Enter failure data, or fill it in.")
    if past.caidi_h is not None and past.caidi_h < sustained_h:
        return tr("Their mean interruption is too short to count as sustained."), tr("Check the unit of the durations.")
    if fit.rate_factor <= LEAST_FACTOR:
        return tr("Outages from outside them alone are more frequent."), tr("Lower the failure rates of their supply.")
    if past.saidi_h is not None and (fit.saidi_h or 0) > past.saidi_h:
        return (
            tr("Outages of their supply, and switching, take longer even with the shortest repairs."),
            tr("Shorten the supply's repair times, or the switching times."),
        )
    if past.saidi_h is not None and (fit.saidi_h or 0) < past.saidi_h and fit.repair_factor == 1:
        return tr("Switching ends all their interruptions sooner."), tr("Lengthen the switching times.")
    return (
        tr("No factors from 0.001 to 1000 do."),
        tr("Check their failure data, their protection and the source's failures."),
    )


def _unfitted(history: History, feeders: Mapping[str, FeederFit], network: Network, owner: Ints) -> Iterator[Finding]:
    components, sustained_h = network.components, sustained_from_h(network.project.settings)
    failing = set(owner[components.failure_rate + components.temporary_rate > 0].tolist())
    by_cause = defaultdict(list)
    for number, id in enumerate(network.feeders.ids):
        if id in feeders and not feeders[id].fits:
            cause = _why_unfitted(history.feeders[id], feeders[id], number in failing, sustained_h)
            by_cause[cause].append(history.feeder_titles[id])
    for (why, remedy), titles in by_cause.items():
        message = tr("The model cannot reproduce the past of these feeders: {ids}.", ids=some_of(titles, 6))
        yield Finding("warning", "no-fit", f"{message} {why}", remedy)


def _idle_switching(
    history: History, feeders: Mapping[str, FeederFit], network: Network, owner: Ints
) -> Iterator[Finding]:
    """Nobody waits longer than the repair, so short repairs leave switches nothing to do."""
    components, count, nodes = network.components, len(network.feeders.ids), network.graph.node_count
    of_lines = components.failure_rate[:nodes] * ~np.isnan(network.lengths_km)
    repair_h = group_means(components.repair_h[:nodes], of_lines, owner[:nodes], count)
    switching_h, device_owner = network.sections.devices.switching_h, owner[len(owner) - len(network.graph.devices) :]
    is_outrun = (switching_h >= np.append(repair_h, np.nan)[device_owner]).astype(float)
    share = group_means(is_outrun, np.ones(len(is_outrun)), device_owner, count)
    outrun = [
        f"{history.feeder_titles[id]} ({significant_text(repair_h[number], 2)} h)"
        for number, id in enumerate(network.feeders.ids)
        if id in feeders and feeders[id].fits and feeders[id].repair_factor < 1 + 1e-6 and share[number] > 0.5
    ]
    if outrun:
        message = tr(
            "Lines come out repaired sooner than most devices are switched, so those switches and ties gain "
            "nothing: {ids}.",
            ids=some_of(outrun, 5),
        )
        remedy = tr("Check the past durations, and which devices are under remote control. Then calibrate again.")
        yield Finding("warning", "no-effect", message, remedy)


def _unproven_zones(skill: HeldOut | None) -> Iterator[Finding]:
    remedy = tr("Set calibrate_by to feeder, unless other years bear the zones out.")
    if skill is None:
        message = tr("With no FIC by month, the rates by zone cannot be tested, and may fit mere chance.")
        yield Finding("warning", "unproven-zones", message, remedy)
    elif (skill.by_zone.skill or 0) <= max(skill.by_feeder.skill or 0, 0):
        message = tr("On held-out months, rates by zone forecast no better than the feeder's mean or one factor.")
        yield Finding("warning", "unproven-zones", message, remedy)
