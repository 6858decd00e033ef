"""Scaling each feeder's failure rates and repair times until the model gives its past SAIFI and SAIDI."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.editing.calibrating import described, with_factors
from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.network.factors import Factors
from gridrel.core.network.network import Network, compile_network
from gridrel.core.planning.agreement import feeder_means, median_agreement, scores
from gridrel.core.planning.fit_findings import fit_findings, outdated_factors
from gridrel.core.planning.fits import LEAST_FACTOR, MOST_FACTOR, Calibration, FeederFit, LoadFit, ZoneFit
from gridrel.core.planning.history import History, past_indices
from gridrel.core.planning.zone_rates import FeederZones, feeder_zones, held_out
from gridrel.core.progress import Progress, silent
from gridrel.core.results.indices import with_none
from gridrel.core.results.records import (
    CALIBRATED,
    CALIBRATED_BY_ZONE,
    PARTLY_CALIBRATED,
    Recorded,
    group_means,
    recorded_of,
)
from gridrel.core.results.result import Evaluation, evaluation_of
from gridrel.core.studies.reliability import METHODS, Inspection, run_study

__all__ = ["Calibration", "FeederFit", "calibrate"]

_MOST_ROUNDS, _NUDGE, _TOLERANCE, _TOLERABLE = 30, 1e-4, 1e-9, 1e-4


class _Model:
    """The network under factors: a row for rates and one for repairs, with a column for each of its feeders.

    They replace those that the project has, so calibrating twice gives the same as once.
    What is not fitted keeps its own.
    """

    def __init__(self, inspection: Inspection, history: History, recorded: Recorded, wanted: Floats) -> None:
        network, graph = inspection.network, inspection.network.graph
        is_logged = history.source == "log"
        # A log's planned outages are set apart, so the model's are too. Customers' records include them.
        self._network = network.with_settings(count_planned=False) if is_logged else network
        self._inspection, self._feeder = inspection, recorded.feeder
        # Records are matched by the customers who have them.
        self._weights = [
            recorded.customers * (is_logged | ~np.isnan(values)) for values in (recorded.frequency, recorded.duration_h)
        ]
        of_node = network.feeders.feeder
        # Each component's feeder.
        self.owner = np.concatenate(
            [of_node, np.full(len(graph.sources), NONE), of_node[graph.branch_node(graph.device_end)]]
        )
        self._is_fitted = np.pad(~np.isnan(wanted), ((0, 0), (0, 1)))[:, of_node]
        self.zone_factor = np.where(self._is_fitted[0], 1.0, network.factors.zone)

    def by_node(self, factors: Floats) -> Factors:
        fitted = np.pad(factors, ((0, 0), (0, 1)))[:, self._network.feeders.feeder]
        rate, repair = np.where(self._is_fitted, fitted, self._network.factors[:2])
        return Factors(rate, repair, self.zone_factor.copy())

    def evaluate(self, factors: Floats) -> Evaluation:
        network = compile_network(self._network.project, self.by_node(factors))
        return evaluation_of(run_study(replace(self._inspection, network=network)))

    def indices(self, evaluation: Evaluation) -> Floats:
        """Each feeder's SAIFI and SAIDI."""
        figures, count = (
            (evaluation.figures.frequency, evaluation.figures.unavailability_h),
            len(self._network.feeders.ids),
        )
        pairs = zip(figures, self._weights, strict=True)
        return np.array([group_means(values, weights, self._feeder, count) for values, weights in pairs])


def _wanted(network: Network, history: History) -> Floats:
    """NaN is not to be fitted. A past with no interruption at all says only that it was too short."""
    pasts = map(history.feeders.get, network.feeders.ids)
    wanted = np.array([(past.saifi, past.saidi_h) if past else (None, None) for past in pasts], float).reshape(-1, 2).T
    # Interruptions that took no time at all show only that their durations were not filed.
    return np.where((wanted[0] == 0) | (wanted == 0), np.nan, wanted)


def _solve(indices: Callable[[Floats], Floats], wanted: Floats, progress: Progress) -> Floats:
    factors = np.ones_like(wanted)
    now = indices(factors)
    for turn in range(_MOST_ROUNDS):
        progress(turn / _MOST_ROUNDS)
        last = factors.copy()
        # SAIFI settles the rates, and then SAIDI the repairs. Both are straight in their factor, or nearly so.
        for row in (0, 1):
            nudged = factors.copy()
            nudged[row] *= 1 + _NUDGE
            slope = (indices(nudged) - now)[row] / (factors[row] * _NUDGE)
            is_flat = ~(slope > 1e-9 * now[row])
            step = np.nan_to_num((wanted - now)[row] / np.where(is_flat, np.inf, slope))
            if row == 1:
                # Where switching ends every interruption, repairs tell only once they are the quicker.
                is_too_long = now[1] > wanted[1] * (1 + _TOLERABLE)
                step = np.where(is_flat & is_too_long, -factors[1] / 2, step)
            factors[row] = np.clip(factors[row] + step, np.maximum(factors[row] / 10, LEAST_FACTOR), MOST_FACTOR)
            now = indices(factors)
        if np.allclose(factors, last, rtol=_TOLERANCE, atol=0):
            break
    return factors


def _zones_to_fit(evaluation: Evaluation, recorded: Recorded, owner: Ints, wanted: Floats) -> dict[int, FeederZones]:
    chosen = ~np.isnan(recorded.frequency) & np.isin(recorded.feeder, np.flatnonzero(wanted[0] > 0))
    zones = {key: item for key, item in feeder_zones(evaluation, recorded, chosen, owner).items() if item.lines}
    if not zones:
        message = tr("Calibration by zone needs load points with a recorded FIC, and lines with lengths.")
        raise refusal("no-records", message, tr("Enter those, or set calibrate_by to feeder."))
    return zones


def calibrate(inspection: Inspection, progress: Progress = silent) -> Calibration:
    network, history = inspection.require(METHODS["sequential"].needs), past_indices(inspection)
    recorded, wanted = recorded_of(network), _wanted(network, history)
    model = _Model(inspection, history, recorded, wanted)
    first, zones, skill = model.evaluate(np.ones_like(wanted)), {}, None
    if network.project.settings.calibrate_by == "zone":
        zones = _zones_to_fit(first, recorded, model.owner, wanted)
        skill = held_out(first, recorded, model.owner, progress)
    zone_of = network.sections.tree.sections["protection"][network.sections.of_node]
    for own in zones.values():
        fitted = own.zone_factors(recorded.frequency[own.loads])
        for lines, factor in zip(own.lines, fitted, strict=True):
            # Its buses too, for the lines that are added at them.
            is_inside = np.isin(zone_of, zone_of[lines]) & np.isin(network.feeders.feeder, model.owner[lines])
            model.zone_factor[is_inside] = max(factor, LEAST_FACTOR)
    factors = _solve(lambda factors: model.indices(model.evaluate(factors)), wanted, progress)
    last = model.evaluate(factors)
    feeders = _feeder_fits(network, wanted, factors, model.indices(first), model.indices(last))
    compared = np.flatnonzero(~np.isnan(recorded.frequency) & (recorded.feeder != NONE))
    modelled, theirs, feeder = last.figures.frequency[compared], recorded.frequency[compared], recorded.feeder[compared]
    is_whole = feeders.keys() == first.feeder_members.keys() and all(fit.fits for fit in feeders.values())
    notes = [CALIBRATED_BY_ZONE if zones else CALIBRATED, *[PARTLY_CALIBRATED] * (not is_whole)]
    project = with_factors(network, last.network.factors)
    warnings = (
        *outdated_factors(history, network, last.network),
        *fit_findings(history, feeders, last.network, model.owner, bool(zones), skill),
    )
    return Calibration(
        feeders=feeders,
        load_points={
            network.loads[load].id: LoadFit(feeder=network.feeders.ids[number], recorded=past, modelled=ours)
            for load, number, past, ours in zip(
                *(x.tolist() for x in (compared, feeder, theirs, modelled)), strict=True
            )
        },
        agreement=median_agreement([scores(modelled, theirs, feeder, feeder_means(theirs, feeder))])
        if len(compared)
        else None,
        zones=_zone_fits(last.network, zones),
        held_out=skill,
        warnings=warnings,
        project=described(project, notes) if any(fit.fits for fit in feeders.values()) else project,
    )


def _feeder_fits(
    network: Network, wanted: Floats, factors: Floats, before: Floats, after: Floats
) -> dict[str, FeederFit]:
    fits = (np.isclose(after, wanted, rtol=_TOLERABLE, atol=0) | np.isnan(wanted)).all(axis=0)
    names = ("rate_factor", "repair_factor", "saifi_before", "saidi_h_before", "saifi", "saidi_h")
    columns = np.concatenate([factors, before, after]).T
    return {
        id: FeederFit(**dict(zip(names, with_none(columns[number]), strict=True)), fits=bool(fits[number]))
        for number, id in enumerate(network.feeders.ids)
        if not np.isnan(wanted[:, number]).all()
    }


def _zone_fits(calibrated: Network, zones: Mapping[int, FeederZones]) -> tuple[ZoneFit, ...]:
    devices, rates = calibrated.sections.tree.sections["device"], calibrated.components.failure_rate
    return tuple(
        ZoneFit(
            feeder=calibrated.feeders.ids[feeder],
            device=None if devices[section] == NONE else calibrated.graph.devices[devices[section]].id,
            length_km=length_km,
            failure_rate_per_km=float(rates[lines].sum() / length_km),
        )
        for feeder, own in zones.items()
        for section, lines, length_km in zip(own.sections, own.lines, own.length_km.tolist(), strict=True)
    )
