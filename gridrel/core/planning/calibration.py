"""Scaling each feeder's failure rates and repair times until the model gives its past SAIFI and SAIDI."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.editing.scaling import PERMANENT_RATES, TEMPORARY_RATES, scaled
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.planning.history import History, past_indices
from gridrel.core.progress import Progress, silent
from gridrel.core.studies.reliability import METHODS, Inspection, run_study

CALIBRATED_FIELDS = (*PERMANENT_RATES, *TEMPORARY_RATES, "repair_h")
_LEAST_FACTOR, _MOST_FACTOR = 1e-3, 1e3
_MOST_ROUNDS, _NUDGE, _TOLERANCE, _TOLERABLE = 30, 1e-4, 1e-9, 1e-4
# Utilities differ from typical data by less. Many replace what the typical data has them repair, and are far quicker.
_USUAL_RATE_FACTORS, _USUAL_REPAIR_FACTORS = (0.1, 10), (0.05, 4)


@dataclass(frozen=True, slots=True, kw_only=True)
class FeederFit:
    rate_factor: float
    repair_factor: float
    # The model's, before and after.
    saifi_before: float
    saidi_h_before: float
    saifi: float
    saidi_h: float
    # Whether those now equal the log's.
    fits: bool


@dataclass(frozen=True, kw_only=True)
class Calibration:
    feeders: Mapping[str, FeederFit]
    warnings: tuple[Finding, ...]
    # The network with the factors applied.
    project: Project

    def to_dict(self) -> dict[str, Any]:
        return {
            "feeders": {id: asdict(fit) for id, fit in self.feeders.items()},
            "warnings": [item.to_dict() for item in self.warnings],
        }


def _component_feeders(network: Network, ids: list[str]) -> Ints:
    """Each component's place among these feeders, or NONE."""
    graph = network.graph
    place = {id: number for number, id in enumerate(ids)}
    of_node = np.array([*(place.get(id, NONE) for id in network.feeders.ids), NONE])[network.feeders.feeder]
    return np.concatenate([of_node, np.full(len(graph.sources), NONE), of_node[graph.branch_node(graph.device_end)]])


def calibrate(inspection: Inspection, progress: Progress = silent) -> Calibration:
    network, history = inspection.require(METHODS["sequential"].needs), past_indices(inspection)
    # The log's planned outages are set apart, so the model's are too.
    unplanned = network.with_settings(count_planned=False)
    ids = [id for id, past in history.feeders.items() if past.saifi]
    wanted = np.array([(history.feeders[id].saifi, history.feeders[id].saidi_h) for id in ids]).reshape(-1, 2).T
    owner, components = _component_feeders(network, ids), network.components

    def model(factors: Floats) -> Floats:
        rate, repair = np.pad(factors, ((0, 0), (0, 1)), constant_values=1)[:, owner]
        changed = replace(
            components,
            failure_rate=components.failure_rate * rate,
            temporary_rate=components.temporary_rate * rate,
            repair_h=components.repair_h * repair,
        )
        feeders = run_study(replace(inspection, network=replace(unplanned, components=changed))).feeders
        return np.array([(feeders[id].saifi, feeders[id].saidi_h) for id in ids], float).reshape(-1, 2).T

    factors = np.ones((2, len(ids)))
    now = before = model(factors)
    for turn in range(_MOST_ROUNDS):
        progress(turn / _MOST_ROUNDS)
        last = factors.copy()
        # SAIFI settles the rates, and then SAIDI the repairs. Both are straight in their factor, or nearly so.
        for row in (0, 1):
            nudged = factors.copy()
            nudged[row] *= 1 + _NUDGE
            slope = (model(nudged) - now)[row] / (factors[row] * _NUDGE)
            step = (wanted - now)[row] / np.where(slope > 1e-9 * now[row], slope, np.inf)
            factors[row] = np.clip(factors[row] + step, np.maximum(factors[row] / 10, _LEAST_FACTOR), _MOST_FACTOR)
            now = model(factors)
        if np.allclose(factors, last, rtol=_TOLERANCE, atol=0):
            break
    fits, project, changed = np.isclose(now, wanted, rtol=_TOLERABLE, atol=0).all(axis=0), network.project, []
    for number, (rate, repair) in enumerate(factors.T.tolist()):
        failing = np.flatnonzero((owner == number) & (components.failure_rate + components.temporary_rate > 0))
        elements = [components.elements[index] for index in failing]
        changed += scaled(project, elements, dict.fromkeys(CALIBRATED_FIELDS, rate) | {"repair_h": repair})
    names = ("rate_factor", "repair_factor", "saifi_before", "saidi_h_before", "saifi", "saidi_h")
    rows = zip(ids, np.concatenate([factors, before, now]).T.tolist(), fits.tolist(), strict=True)
    feeders = {id: FeederFit(**dict(zip(names, values, strict=True)), fits=fit) for id, values, fit in rows}
    warnings = (*_implausible_factors(history, feeders), *_left_unfitted(history, feeders))
    return Calibration(feeders=feeders, warnings=warnings, project=project.with_elements(changed))


def _implausible_factors(history: History, feeders: Mapping[str, FeederFit]) -> Iterator[Finding]:
    def outside(field: str, least: float, most: float) -> str:
        factors = {history.feeder_titles[id]: getattr(fit, field) for id, fit in feeders.items()}
        odd = {title: factor for title, factor in factors.items() if not least <= factor <= most}
        return some_of((f"{title} (× {significant_text(factor)})" for title, factor in odd.items()), 5)

    if any(finding.code == "implausible" for finding in history.warnings):
        message = tr("The factors rest on a log with more customers out than there are.")
        yield Finding("warning", "implausible", message, tr("Correct the log or the customer counts first."))
    if ids := outside("rate_factor", *_USUAL_RATE_FACTORS):
        message = tr("Failure rates must change more than tenfold to give the log: {ids}.", ids=ids)
        remedy = tr("Check the customer counts, the protection, and the years that the log covers.")
        yield Finding("warning", "implausible", message, remedy)
    if ids := outside("repair_factor", *_USUAL_REPAIR_FACTORS):
        message = tr(
            "Repair times must change many times over, to make up for all that switching does not explain: {ids}.",
            ids=ids,
        )
        remedy = tr("Check the switching times, whether ties are really used, and the unit of the log's durations.")
        yield Finding("warning", "implausible", message, remedy)


def _left_unfitted(history: History, feeders: Mapping[str, FeederFit]) -> Iterator[Finding]:
    if idle := [title for id, title in history.feeder_titles.items() if id not in feeders]:
        message = tr("Feeders with no outage in the log are left as they are: {idle}.", idle=some_of(idle, 6))
        yield Finding("warning", "no-outages", message, tr("Use a longer log."))
    if unfit := [history.feeder_titles[id] for id, fit in feeders.items() if not fit.fits]:
        message = tr("No factors from 0.001 to 1000 reproduce the log of: {unfit}.", unfit=some_of(unfit, 6))
        remedy = tr("Check their failure data, their protection and the source's failures.")
        yield Finding("warning", "no-fit", message, remedy)
