"""How the indices answer to a change in one input."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.editing.scaling import PERMANENT_RATES, TEMPORARY_RATES, scaled
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.model.project import Project, table_of
from gridrel.core.model.settings import changed_settings
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.indices import GroupIndices
from gridrel.core.studies.reliability import Inspection, inspect, run_study

USUAL_FACTORS = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0)
_FAILING = ("sources", "buses", "lines", "transformers", "converters", "devices", "common_causes")


class Input(NamedTuple):
    title: str
    # No table means the settings.
    tables: tuple[str, ...]
    fields: tuple[str, ...]


INPUTS = {
    "failure_rates": Input(tr("All failure rates"), _FAILING, PERMANENT_RATES),
    "line_failure_rate": Input(tr("Line failure rates"), ("lines",), PERMANENT_RATES),
    "line_repair": Input(tr("Line repair times"), ("lines",), ("repair_h",)),
    "transformer_failure_rate": Input(tr("Transformer failure rates"), ("transformers",), PERMANENT_RATES),
    "transformer_repair": Input(tr("Transformer repair times"), ("transformers",), ("repair_h",)),
    "equipment_failure_rate": Input(
        tr("Device and bus failure rates"), ("devices", "buses", "converters"), PERMANENT_RATES
    ),
    "equipment_repair": Input(tr("Device and bus repair times"), ("devices", "buses", "converters"), ("repair_h",)),
    "source_failure_rate": Input(tr("Source failure rates"), ("sources",), PERMANENT_RATES),
    "common_cause_rate": Input(tr("Common cause rates"), ("common_causes",), PERMANENT_RATES),
    "temporary_rate": Input(tr("Temporary fault rates"), ("lines", "transformers"), TEMPORARY_RATES),
    "switching_time": Input(tr("Switching times"), ("devices",), ("switching_h",)),
    "fail_to_operate": Input(tr("Failures to operate"), ("devices",), ("fail_to_operate",)),
    "tie_capacity": Input(tr("Spare capacity of ties"), ("devices",), ("transfer_limit_kw",)),
    "load": Input(tr("Load"), ("loads",), ("average_kw", "peak_kw", "peak_kvar")),
    "dg_size": Input(
        tr("Size of generators"), ("generators",), ("unit_kw", "unit_kva", "p_set_kw", "q_set_kvar", "unit_kwh")
    ),
    "dg_failure_rate": Input(tr("Generator failure rates"), ("generators",), ("failure_rate",)),
    "inertia": Input(tr("Inertia"), ("generators",), ("inertia_s",)),
    "clearing_time": Input(tr("Clearing time"), (), ("clearing_s",)),
}
_ONLY_DYNAMIC = ("inertia", "clearing_time")


@dataclass(frozen=True, kw_only=True)
class Trial:
    """The network with one input multiplied by a factor."""

    input: str
    factor: float
    system: GroupIndices
    # Of all islandings, the shares in which some load is kept and in which all is; None if there are none.
    island_survival: float | None
    total_survival: float | None


@dataclass(frozen=True, kw_only=True)
class Sensitivity:
    base: GroupIndices
    # A tornado has a low and a high trial of each input; a sweep has one input at many factors.
    trials: tuple[Trial, ...]
    # Those of the base.
    warnings: tuple[Finding, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel sensitivity --json` prints."""
        return asdict(self) | {"warnings": [item.to_dict() for item in self.warnings]}


def varied(project: Project, name: str, factor: float) -> Project:
    _, tables, fields = INPUTS[name]
    if not tables:
        values = {field: getattr(project.settings, field) * factor for field in fields}
        return replace(project, settings=changed_settings(project.settings, values))
    elements = (item for table in tables for item in table_of(project, table).values())
    return project.with_elements(scaled(project, elements, dict.fromkeys(fields, factor)))


def inputs_of(project: Project) -> list[str]:
    """Those that the project has."""
    names = [name for name in INPUTS if name not in _ONLY_DYNAMIC or project.settings.islanding == "dynamic"]

    def has(name: str) -> bool:
        _, tables, fields = INPUTS[name]
        elements = (item for table in tables for item in table_of(project, table).values())
        return not tables or any(scaled(project, [item], dict.fromkeys(fields, 1.0)) for item in elements)

    return list(filter(has, names))


def _trials(inspection: Inspection, cases: Sequence[tuple[str, float]], progress: Progress) -> Sensitivity:
    base, trials = run_study(inspection), []
    for number, (name, factor) in enumerate(cases):
        result = run_study(
            inspect(varied(inspection.network.project, name, factor)), progress=part_of(progress, number, len(cases))
        )
        faults = list(result.islands.faults.values()) if result.islands else []
        shares, rates = [(item.overall, item.total) for item in faults], [item.islandings_per_year for item in faults]
        overall, total = np.average(shares, axis=0, weights=rates).tolist() if faults else (None, None)
        trials.append(
            Trial(input=name, factor=factor, system=result.system, island_survival=overall, total_survival=total)
        )
    return Sensitivity(base=base.system, trials=tuple(trials), warnings=base.warnings)


def tornado(inspection: Inspection, progress: Progress = silent) -> Sensitivity:
    project = inspection.require(()).project
    step = project.settings.sensitivity_percent / 100
    names = [name for name in inputs_of(project) if name != "failure_rates"]
    return _trials(inspection, [(name, round(1 + sign * step, 12)) for name in names for sign in (-1, 1)], progress)


def sweep(inspection: Inspection, name: str, factors: Sequence[float] = (), progress: Progress = silent) -> Sensitivity:
    if name not in (known := inputs_of(inspection.require(()).project)):
        raise refusal(
            "bad-option",
            tr("This network has no input {name!r} to vary.", name=name),
            tr("Use one of: {known}.", known=", ".join(known)),
        )
    if not all(0 <= factor <= 1000 for factor in factors):
        raise refusal("bad-value", tr("A factor is out of range."), tr("Enter numbers from 0 to 1000."))
    return _trials(
        inspection, [(name, factor) for factor in sorted(set(map(float, factors)) or USUAL_FACTORS)], progress
    )
