"""Why the figures of a storm may mislead."""

from collections.abc import Iterator, Sequence

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.project import BASE
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.results.resilience import Restoration
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.moved_load import storm_faults_on_moved_load
from gridrel.core.review.wording import titled, warning
from gridrel.core.studies.resilience.damage import marked_lines

_WIDEST_ERROR = 0.1
_SOME_CREWS = (1, 2, 4)


def network_caveats(network: Network, base: Network) -> Iterator[Finding]:
    settings, marked = network.project.settings, marked_lines(network)
    if marked and settings.resilience_damage != "marked":
        message = tr(
            "The storm strikes by its severity, whatever is marked as damaged ({lines}).", lines=titled(marked)
        )
        fix = setting_fix(tr("Use the marked lines"), resilience_damage="marked")
        yield warning("ignored-input", message, tr("Set resilience_damage to marked."), marked, fix=fix)
    # Marked lines all break at once, before any tie is closed.
    if settings.resilience_damage != "marked":
        yield from storm_faults_on_moved_load(network)
    differing = {line.id for line in marked} ^ {line.id for line in marked_lines(base)}
    if differing and settings.resilience_damage == "marked":
        message = tr("Its damaged lines are not those of the base: {lines}.", lines=some_of(sorted(differing)))
        yield warning("other-damage", message, tr("Unless that is what it is for, mark the lines in the base."))


def result_caveats(cases: Sequence[Restoration], settings: Settings) -> Iterator[Finding]:
    of_base = {case.crews: case for case in cases if case.alternative == BASE}
    if None in of_base and of_base[None].faults > 1:
        message = tr("Crews are unlimited, so every repair starts at once and restoration is too quick.")
        fix = setting_fix(tr("Try 1, 2 and 4 crews"), resilience_crews=_SOME_CREWS)
        yield warning("unlimited-crews", message, tr("Give the numbers of crews in resilience_crews."), fix=fix)
    error = max(case.customer_hours.stderr / (case.customer_hours.mean or 1.0) for case in cases)
    if error > _WIDEST_ERROR:
        message = tr("The standard error of the customer-hours is up to {percent:.0f} % of them.", percent=100 * error)
        yield warning("few-storms", message, tr("Raise resilience_storms."))
    if any(case.peak_customers.p10 == 0 for case in of_base.values()):
        message = tr(
            "A tenth of the storms or more interrupt nobody. They count with times of 0, which lower the means."
        )
        yield warning("mild-storm", message, tr("Read the percentiles, or study a worse storm."))
    if slower := [case.alternative for case in cases if _only_seems_slower(case, of_base[case.crews])]:
        message = tr(
            "Fewer customers lose supply, so 90 % of them are back later although fewer hours are lost: {names}.",
            names=some_of(dict.fromkeys(slower)),
        )
        yield warning("lower-peak", message, tr("Rank the alternatives by customer-hours."))


def _only_seems_slower(case: Restoration, base: Restoration) -> bool:
    return (
        case.restore_90_h.mean > 1.01 * base.restore_90_h.mean
        and case.peak_customers.mean < base.peak_customers.mean
        and case.customer_hours.mean < base.customer_hours.mean
    )
