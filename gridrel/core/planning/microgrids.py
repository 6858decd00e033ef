"""How each microgrid fares in islands, and what the technical limits do to the indices (Silva et al.)."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.islands.judging import Case
from gridrel.core.islands.naming import island_names
from gridrel.core.islands.outcomes import SteadyOutcomes
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import BASE, Project
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.survival import Survival, survival_at
from gridrel.core.studies.islanding import with_settings
from gridrel.core.studies.reliability import Inspection, inspect, run_study

_ROUNDING = 1e-9
_LIFTED = {"islanding": "ideal", "transfer": "unlimited"}


@dataclass(frozen=True, slots=True, kw_only=True)
class ClusterDispatch:
    cluster: str
    probability: float
    load_kw: float
    renewable_kw: float
    # What could not be kept; None if the dispatch is feasible.
    infeasible: str | None
    p_set_kw: Mapping[str, float]
    q_set_kvar: Mapping[str, float]


@dataclass(frozen=True, slots=True, kw_only=True)
class MicrogridRecord:
    # The device that opens to island it.
    island: str
    islandings_per_year: float
    total: float
    partial: float
    # The share of islandings in which each reason loses load at the separation; and "later", in which it is lost after.
    reasons: Mapping[str, float]
    # The least that its batteries last, if it ever needs them and they are limited.
    endurance_h: float | None
    dispatch: tuple[ClusterDispatch, ...]


@dataclass(frozen=True, kw_only=True)
class LimitsPair:
    """One network under its limits, and with ideal islands and unlimited transfer."""

    with_limits: Result
    without_limits: Result
    # By the microgrid's id, or the device's where no boundary is drawn.
    microgrids: Mapping[str, MicrogridRecord]


@dataclass(frozen=True, kw_only=True)
class MicrogridStudy:
    alternatives: Mapping[str, LimitsPair]

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return tuple(
            replace(finding, place=tr("alternative {name}", name=name)) if name != BASE else finding
            for name, pair in self.alternatives.items()
            for finding in pair.with_limits.warnings
        )

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel microgrids --json` prints."""
        return {
            "alternatives": {
                name: {
                    "microgrids": {id: asdict(record) for id, record in pair.microgrids.items()},
                    "with_limits": pair.with_limits.to_dict(),
                    "without_limits": pair.without_limits.to_dict(),
                }
                for name, pair in self.alternatives.items()
            },
            "warnings": [item.to_dict() for item in self.warnings],
        }


def cases_by_microgrid(result: Result) -> dict[str, list[Case]]:
    if (islands := evaluation_of(result).islands) is None:
        return {}
    by_place: dict[int, list[Case]] = {}
    for case in islands.cases():
        by_place.setdefault(case.place, []).append(case)
    return {name: by_place[place] for name, place in island_names(islands.each, by_place).items()}


def _dispatches(case: Case) -> tuple[ClusterDispatch, ...]:
    island, outcomes = case.island, case.outcomes
    if not isinstance(outcomes, SteadyOutcomes):
        return ()
    plants, members = island.injections.plants, island.place.plants
    ids = [plants.generators[plant].id for plant in members]
    rated_kw = plants.rated_kw[members] * [plants.generators[plant].kind in ("solar", "wind") for plant in members]
    return tuple(
        ClusterDispatch(
            cluster=level.name,
            probability=level.probability,
            load_kw=float(level.load_kw[island.loads].sum()),
            renewable_kw=float(rated_kw @ level.plant_share[members]),
            infeasible=trouble or None,
            p_set_kw=dict(zip(ids, (set_point.real.round(6) + 0).tolist(), strict=True)),
            q_set_kvar=dict(zip(ids, (set_point.imag.round(6) + 0).tolist(), strict=True)),
        )
        for level, set_point, trouble in zip(island.levels.groups, outcomes.set_points, outcomes.troubles, strict=True)
    )


def _record(cases: list[Case], survival: Survival) -> MicrogridRecord:
    rate = sum(case.rate for case in cases)
    weight: Floats = np.concatenate([case.rate / rate * case.island.probability for case in cases])
    reason, lasts_h = (
        np.concatenate([getattr(case.outcomes, name) for case in cases]) for name in ("reason", "lasts_h")
    )
    shares = {str(name): float(weight[reason == name].sum()) for name in np.unique(reason) if name}
    if (later := survival.separation_total - survival.total) > _ROUNDING:
        shares["later"] = later
    return MicrogridRecord(
        island=cases[0].island.place.device.id,
        islandings_per_year=rate,
        total=survival.total,
        partial=survival.partial,
        reasons=dict(sorted(shares.items(), key=lambda pair: -pair[1])),
        endurance_h=float(lasts_h.min()) if lasts_h.min() < np.inf else None,
        dispatch=_dispatches(cases[0]),
    )


def limits_pair(
    inspection: Inspection, method: str, progress: Progress = silent, unfinished: bool = False
) -> LimitsPair:
    """Where islanding is off or ideal, the limits are those of the power flow."""
    if inspection.network.project.settings.islanding in ("off", "ideal"):
        inspection = with_settings(inspection, islanding="power-flow")
    limited = run_study(inspection, method, part_of(progress, 0, 2), unfinished)
    # The same years, so that the two meet the same failures.
    years = {"years": limited.simulation.years, "tolerance": None} if limited.simulation else {}
    lifted = run_study(with_settings(inspection, **_LIFTED, **years), method, part_of(progress, 1, 2), unfinished)
    records = {
        name: _record(cases, survival_at(limited.islands, cases[0].place))
        for name, cases in cases_by_microgrid(limited).items()
        if limited.islands
    }
    return LimitsPair(with_limits=limited, without_limits=lifted, microgrids=records)


def study_microgrids(
    project: Project, method: str, alternative: str | None = None, progress: Progress = silent
) -> MicrogridStudy:
    """One alternative, or the base and all of them."""
    names = [alternative] if alternative else [BASE, *project.alternatives]
    return MicrogridStudy(
        alternatives={
            name: limits_pair(inspect(project, name), method, part_of(progress, number, len(names)))
            for number, name in enumerate(names)
        }
    )
