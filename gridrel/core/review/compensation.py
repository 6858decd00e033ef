"""Why compensation may not be what the regulator would order."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.results.compensation_terms import (
    CLASS_SETTINGS,
    MONTHLY_FIELDS,
    USUAL_BAND,
    Terms,
    has_charges,
    terms_of,
)
from gridrel.core.results.result import Evaluation
from gridrel.core.review.fixes import setting_fix, values_fix
from gridrel.core.review.wording import named, warning


def _yearly_rule(project: Project) -> Finding:
    message = tr("Compensation follows PRODIST's yearly rule from before 2022, which can pay many times too little.")
    settings = project.settings
    is_set = any(getattr(settings, name) for name in (*CLASS_SETTINGS, "dec_band", "fec_band", "storms_are_critical"))
    if is_set or any(getattr(target, field) for target in project.targets.values() for field in MONTHLY_FIELDS):
        message += tr(" It leaves out the bands, the monthly limits and critical days.")
    remedy = tr("Set compensation_rule to monthly.")
    return warning(
        "old-rule", message, remedy, fix=setting_fix(tr("Use the monthly rule"), compensation_rule="monthly")
    )


def _yearly_targets(network: Network, terms: Terms) -> Iterator[Finding]:
    """Whoever has chosen monthly limits knows that these are something else."""
    targets = [
        target
        for target in network.project.targets.values()
        if target.scope == "load_point"
        and (target.max_frequency, target.max_duration_h, target.max_interruption_h) != (None, None, None)
    ]
    if targets and terms.is_band_assumed.any():
        message = tr("Compensation follows monthly limits, not these yearly targets: {ids}.", ids=named(targets))
        remedy = tr("Pick dec_band and fec_band, or set compensation_rule to yearly for the rule before 2022.")
        fix = setting_fix(tr("Use the yearly rule"), compensation_rule="yearly")
        yield warning("ignored-input", message, remedy, targets, fix=fix)


def _own_factors(network: Network) -> Iterator[Finding]:
    """They may be left over from the yearly rule."""
    remedy, label = tr("Empty compensation_factor, unless it is meant."), tr("Use the factors by voltage")
    if loads := [load for load in network.loads if load.compensation_factor is not None and not load.background]:
        message = tr(
            "Loads' own compensation factors replace the monthly rule's 34, 40 and 108: {ids}.", ids=named(loads)
        )
        fix = values_fix(label, {load.key: {"compensation_factor": None} for load in loads})
        yield warning("old-rule", message, remedy, loads, "compensation_factor", fix)


def _missing_terms(network: Network, terms: Terms) -> Iterator[Finding]:
    settings, is_charged = network.project.settings, ~np.isnan(terms.charge)
    if (terms.is_band_assumed & network.is_studied).any():
        message = tr("A band of limits for compensation was not picked, so band {band} is taken.", band=USUAL_BAND)
        bands = {"dec_band": settings.dec_band or USUAL_BAND, "fec_band": settings.fec_band or USUAL_BAND}
        fix = setting_fix(tr("Keep band {band}", band=USUAL_BAND), **bands)
        yield warning("assumed-data", message, tr("Set dec_band and fec_band to those of your conjunto."), fix=fix)
    if loads := list(compress(network.loads, ~is_charged & network.is_studied)):
        message = tr("Loads with no monthly charge leave the total compensation undefined: {ids}.", ids=named(loads))
        yield warning("assumed-data", message, tr("Enter monthly_charge."), loads, "monthly_charge")
    if loads := list(compress(network.loads, is_charged & ~terms.is_known & network.is_studied)):
        message = tr("No limits are built in for high voltage, so compensation is undefined: {ids}.", ids=named(loads))
        yield warning("assumed-data", message, tr("Enter hv_limits, or monthly limits in a target."), loads)
    studied = list(compress(network.loads, terms.is_known & network.is_studied))
    sharing = [load for load in studied if load.monthly_charge is None]
    large = [load for load in sharing if load.supply_voltage in ("mv", "hv")]
    if 0 < len(large) < len(sharing):
        message = tr(
            "Customers at medium or high voltage are given the same monthly charge as those at low voltage: {ids}.",
            ids=named(large),
        )
        yield warning("assumed-data", message, tr("Enter their own monthly_charge."), large, "monthly_charge")


def compensation_findings(network: Network, is_computed: bool) -> Iterator[Finding]:
    """The old rule is told of under any method, so that whoever opens a saved project learns of it."""
    project = network.project
    if not has_charges(project):
        return
    if project.settings.compensation_rule == "yearly":
        yield _yearly_rule(project)
    elif is_computed:
        terms = terms_of(network)
        yield from _yearly_targets(network, terms)
        yield from _own_factors(network)
        yield from _missing_terms(network, terms)


def left_out_of_monthly_rule(evaluation: Evaluation) -> str:
    """Where the simulation departs from the regulator's text."""
    settings = evaluation.network.project.settings
    if settings.storms_are_critical and settings.storms_per_year:
        parts = [tr("Storms stand for critical days, and are paid by DICRI. Emergencies (DISE) are not modelled.")]
    else:
        parts = [tr("Critical days (DICRI) and emergencies (DISE) are not modelled.")]
    if evaluation.planned is not None and settings.count_planned:
        parts.append(tr("Planned outages count in DMIC too, which the rule excuses if they are announced."))
    elif evaluation.planned is not None:
        parts.append(tr("Planned outages are left out, though the rule counts them in DIC and FIC."))
    if evaluation.islands and settings.count_shed_by_share:
        parts.append(tr("Where a load is partly shed, the same customers are taken to go first each time."))
    return " ".join(parts)


def compensation_gaps(evaluation: Evaluation) -> Iterator[Finding]:
    """For a simulation that paid by the monthly rule. The yearly rule has a finding of its own."""
    sampling, settings = evaluation.sampling, evaluation.network.project.settings
    if sampling is None or sampling.compensated is None or not sampling.compensated.any():
        return
    if settings.compensation_rule == "monthly":
        message = tr("Compensation follows PRODIST's monthly rule only in part.")
        remedy = tr("Take it as an estimate, not as the sum that the regulator would order.")
        yield warning("assumed-data", f"{message} {left_out_of_monthly_rule(evaluation)}", remedy)
