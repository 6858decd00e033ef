"""The public functions. Each raises InputError, with every finding, when its input cannot be used."""

import dataclasses
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, cast

from gridrel.core.dynamics.trace import Transient
from gridrel.core.editing import feeders as feeder_edits
from gridrel.core.editing.alternatives import add_alternative
from gridrel.core.editing.calibrating import with_factors_settled
from gridrel.core.editing.repairs import undo_kinds
from gridrel.core.editing.suggested import is_suggested, marked_suggested
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Heading, Project, snapshot, with_named_buses
from gridrel.core.model.settings import changed_settings
from gridrel.core.model.study_data import Outage, Profile
from gridrel.core.network.export import networkx_graph
from gridrel.core.network.network import compile_network
from gridrel.core.planning import calibration, method_comparison
from gridrel.core.planning import sensitivity as varying
from gridrel.core.planning.calibration import Calibration
from gridrel.core.planning.comparison import Comparison, compare_alternatives
from gridrel.core.planning.grading import suggest
from gridrel.core.planning.grading.suggest import Suggestion
from gridrel.core.planning.history import History, past_indices
from gridrel.core.planning.method_comparison import MethodComparison
from gridrel.core.planning.microgrids import MicrogridStudy, study_microgrids
from gridrel.core.planning.placement.search import Placement, place_devices
from gridrel.core.planning.plans.result import Plan
from gridrel.core.planning.sensitivity import Sensitivity
from gridrel.core.planning.sizing.result import Sizing
from gridrel.core.results.adequacy import Adequacy
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.results.feeder_list import FeederList, list_feeders
from gridrel.core.results.resilience import Resilience
from gridrel.core.results.result import Result
from gridrel.core.results.security import Security
from gridrel.core.results.survival import IslandStudy
from gridrel.core.studies.adequacy import generation_adequacy
from gridrel.core.studies.endurance import USUAL_OUTAGE_H, EnduranceStudy, endurance_study
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.islanding import island_study, simulate_fault
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import all_findings, inspect, run_study
from gridrel.io.batch import BatchItem, run_batch
from gridrel.io.bdgd.geodatabase import is_geodatabase
from gridrel.io.bdgd.reader import list_bdgd
from gridrel.io.formats import chosen, read_whole, write_any
from gridrel.io.outage_log.reader import read_outage_log
from gridrel.io.tables.series import read_profile
from gridrel.io.tables.table import SNAP_M

AnyPath: TypeAlias = str | os.PathLike[str]
SettingValues: TypeAlias = Mapping[str, Any] | None


def _prepared(project: Project, settings: SettingValues = None) -> Project:
    # Work is remembered by the identity of tables, and a caller's own may have been changed in place.
    project = with_named_buses(snapshot(project))
    return dataclasses.replace(project, settings=changed_settings(project.settings, settings or {}))


def load(
    source: AnyPath,
    *,
    decimal_mark: str | None = None,
    columns: Mapping[str, str] | None = None,
    relcalc_rates: bool = False,
    snap_m: float = SNAP_M,
    feeders: Sequence[str] = (),
) -> Project:
    """Read a project file, tables, GIS layers, a BDGD, OpenDSS, pandapower or `example:NAME`. Lesser findings warn.

    For tables, `columns` says what a header means, as in `{"lines.Span": "length_m"}`. For OpenDSS,
    `relcalc_rates` takes the default fault rate for each unit of length, be it a foot, as RelCalc does.
    In layers, ends and points within `snap_m` metres of each other are connected.
    `feeders` keeps only those, as `only_feeders` does, and of a BDGD reads no more than they need.
    """
    names = [feeders] if isinstance(feeders, str) else feeders
    choices = dataclasses.replace(chosen(decimal_mark, columns or {}, relcalc_rates), snap_m=snap_m, feeders=names)
    reading = read_whole(source, choices)
    for finding in reading.findings:
        warnings.warn(str(finding), stacklevel=2)
    return feeder_edits.only_feeders(reading.project, names) if names else reading.project


def load_profile(source: AnyPath, id: str) -> Profile:
    """Read hourly values from a CSV file or workbook, one column for each year."""
    return read_profile(Path(source), id)


def save(project: Project, target: AnyPath) -> None:
    """Write a project file (`.gridrel`), a workbook (`.xlsx`), layers (`.gpkg`, `.geojson`) or a table folder."""
    write_any(_prepared(project), target)


def check(project: Project, *, method: str = "analytic", settings: SettingValues = None) -> list[Finding]:
    """Every error and warning of the base and of each alternative, for a study by this method."""
    return all_findings(_prepared(project, settings), method)


def feeders(
    project: Project | AnyPath, *, alternative: str | None = None, settings: SettingValues = None
) -> FeederList:
    """The feeders and substations, without running a study. Given the path of a BDGD, without reading its network."""
    if isinstance(project, str | os.PathLike) and is_geodatabase(Path(project)):
        return list_bdgd(Path(project))
    return list_feeders(compile_network(resolve(_prepared(cast(Project, project), settings), alternative)))


def undo_repairs(project: Project, kinds: Sequence[str]) -> Project:
    """The project with an importer's repairs of these kinds undone, such as `["inferred-tie"]`."""
    return undo_kinds(_prepared(project), [kinds] if isinstance(kinds, str) else kinds)


def only_feeders(project: Project, feeders: Sequence[str]) -> Project:
    """The project cut down to these feeders, by id or name. Neighbours that can affect them stay, as background."""
    return feeder_edits.only_feeders(_prepared(project), feeders)


def to_networkx(project: Project, *, alternative: str | None = None, with_ties: bool = True) -> Any:
    """A `networkx.MultiGraph` of the buses, with an edge for each branch, keyed by its id."""
    return networkx_graph(compile_network(resolve(_prepared(project), alternative)), with_ties)


def run(
    project: Project, *, method: str = "analytic", alternative: str | None = None, settings: SettingValues = None
) -> Result:
    """The reliability indices. `settings` overrides the project's study settings for this run."""
    return run_study(inspect(_prepared(project, settings), alternative), method)


def flow(project: Project, *, alternative: str | None = None, settings: SettingValues = None) -> PowerFlow:
    """The balanced power flow at peak load, or at the `load_level` that the settings name."""
    return power_flow(inspect(_prepared(project, settings), alternative))


def faults(project: Project, *, alternative: str | None = None, settings: SettingValues = None) -> FaultLevels:
    """The fault currents at every bus and through the devices, and the check of their coordination."""
    return fault_levels(inspect(_prepared(project, settings), alternative))


def suggest_settings(
    project: Project,
    *,
    devices: Sequence[str] | None = None,
    only_unset: bool = False,
    only_problems: bool = False,
    alternative: str | None = None,
    settings: SettingValues = None,
) -> Suggestion:
    """Fuse links and relay settings for these devices or all, and the project with them applied."""
    chosen_ids = [devices] if isinstance(devices, str) else devices
    found = suggest.suggest_settings(_prepared(project, settings), alternative, chosen_ids, only_unset, only_problems)
    return dataclasses.replace(found, project=dataclasses.replace(found.project, settings=project.settings))


def islands(project: Project, *, alternative: str | None = None, settings: SettingValues = None) -> IslandStudy:
    """Every island state with its probability and outcome, at the `islanding` level; by adequacy if that is off."""
    return island_study(inspect(_prepared(project, settings), alternative))


def endurance(
    project: Project, *, hours: float = USUAL_OUTAGE_H, alternative: str | None = None, settings: SettingValues = None
) -> EnduranceStudy:
    """Each microgrid's chance of lasting on its own; and with the result's `story`, one outage of these `hours`."""
    return endurance_study(inspect(_prepared(project, settings), alternative), hours)


def transient(
    project: Project,
    fault: str,
    *,
    island: str | None = None,
    generation_kw: float | None = None,
    units_available: int | None = None,
    alternative: str | None = None,
    settings: SettingValues = None,
) -> Transient:
    """One run in the time domain. `island` names the device that opens, where the fault forms several."""
    inspection = inspect(_prepared(project, settings), alternative)
    return simulate_fault(inspection, fault, island, generation_kw, units_available)


def microgrids(
    project: Project, *, method: str = "sequential", alternative: str | None = None, settings: SettingValues = None
) -> MicrogridStudy:
    """How each microgrid fares, and the indices with and without the limits: of one alternative, or else of all."""
    return study_microgrids(_prepared(project, settings), method, alternative)


def adequacy(
    project: Project, *, microgrid: str | None = None, alternative: str | None = None, settings: SettingValues = None
) -> Adequacy:
    """The generators against the load, of the whole system or of one microgrid."""
    return generation_adequacy(inspect(_prepared(project, settings), alternative), microgrid)


def security(project: Project, *, alternative: str | None = None, settings: SettingValues = None) -> Security:
    """The decision table: outages, faults and the project's contingencies against static and dynamic limits."""
    from gridrel.core.studies.security.table import security_table

    return security_table(inspect(_prepared(project, settings), alternative))


def resilience(project: Project, *, damaged: Sequence[str] | None = None, settings: SettingValues = None) -> Resilience:
    """Restoration after a storm, for each alternative and number of crews, by the settings that begin with
    `resilience_`. `damaged` names lines that fail instead, or common causes for their lines."""
    from gridrel.core.studies.resilience.study import study_resilience, with_damaged

    project = _prepared(project, settings)
    return study_resilience(project if damaged is None else with_damaged(project, damaged))


def place(
    project: Project, *, exclude: Sequence[str] = (), alternative: str | None = None, settings: SettingValues = None
) -> Placement:
    """The best line ends for new devices, by the settings that begin with `place_`. `exclude` has LINE or LINE@BUS."""
    return place_devices(inspect(_prepared(project, settings), alternative), exclude)


def plan(
    project: Project, *, exclude: Sequence[str] = (), alternative: str | None = None, settings: SettingValues = None
) -> Plan:
    """The best mix of changes for each sum of money, by the settings that begin with `plan_`.

    `exclude` bars LINE or LINE@BUS from new devices. The result's `adopt` makes an alternative of any point.
    """
    from gridrel.core.planning.plans.study import make_plan

    return make_plan(_prepared(project, settings), alternative, exclude)


def size(
    project: Project, *, microgrid: str | None = None, alternative: str | None = None, settings: SettingValues = None
) -> Sizing:
    """The least-cost sun, storage and firm generation for a microgrid, by the settings of the group Sizing.

    The result's `adopt` makes an alternative of any design.
    """
    from gridrel.core.planning.sizing.study import size_microgrid

    named = {} if microgrid is None else {"size_microgrid": microgrid}
    return size_microgrid(_prepared(project, {**(settings or {}), **named}), alternative)


def sensitivity(
    project: Project,
    *,
    sweep: str | None = None,
    factors: Sequence[float] = (),
    alternative: str | None = None,
    settings: SettingValues = None,
) -> Sensitivity:
    """The indices with each input lower and higher; or, with `sweep`, that input at each of the factors."""
    inspection = inspect(_prepared(project, settings), alternative)
    return (
        varying.sweep(inspection, sweep or "failure_rates", factors)
        if sweep or len(factors)
        else varying.tornado(inspection)
    )


def load_outages(source: AnyPath, *, day_first: bool | None = None) -> list[Outage]:
    """Read an outage log from a CSV file or workbook. `day_first` settles dates such as 03/04/2025."""
    outages, findings = read_outage_log(Path(source), day_first)
    for finding in findings:
        warnings.warn(str(finding), stacklevel=2)
    return outages


def history(project: Project, *, settings: SettingValues = None) -> History:
    """Past indices from the project's outages, with major event days set apart, or else from its loads' records."""
    return past_indices(inspect(_prepared(project, settings)))


def calibrate(project: Project, *, settings: SettingValues = None) -> Calibration:
    """Each feeder's factors on failure rates and repair times, and the project with them applied."""
    return calibration.calibrate(inspect(_prepared(project, settings)))


def compare_methods(
    project: Project, *, alternative: str | None = None, settings: SettingValues = None
) -> MethodComparison:
    """One network by every method that applies."""
    return method_comparison.compare_methods(inspect(_prepared(project, settings), alternative))


def batch(
    sources: Sequence[AnyPath],
    *,
    output: AnyPath | None = None,
    method: str = "analytic",
    alternative: str | None = None,
    settings: SettingValues = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> list[BatchItem]:
    """Every alternative of every input, in worker processes; so call it under `if __name__ == "__main__"`."""
    folder = None if output is None else Path(output)
    return run_batch(
        [os.fspath(source) for source in sources], folder, method, alternative, settings or {}, workers, scheduler
    )


def with_alternative(project: Project, name: str, network: Project, *, description: str = "") -> Project:
    """The project with a new alternative: whatever `network`, an edited copy of it, has that differs."""
    extended = add_alternative(_prepared(project), Heading(name=name, description=description))
    edited = dataclasses.replace(with_named_buses(network), settings=project.settings)
    extended = record_edit(extended, name, with_factors_settled(project, edited))
    return marked_suggested(extended, name) if is_suggested(network) and not is_suggested(project) else extended


def compare(project: Project, *, method: str = "analytic", settings: SettingValues = None) -> Comparison:
    """Run the base and every alternative, and appraise each against the base."""
    return compare_alternatives(_prepared(project, settings), method)


def write_diagram(
    project: Project,
    target: AnyPath,
    *,
    alternative: str | None = None,
    colour_by: str = "none",
    view: str = "one-line",
) -> None:
    """Write the `one-line`, `outline` or `map` as `.svg`, `.png` or `.pdf`. Loads Qt, but needs no display."""
    from gridrel.drawing.export import export_project

    export_project(_prepared(project), Path(target), alternative, colour_by, view)


def write_report(
    project: Project,
    target: AnyPath,
    *,
    method: str = "analytic",
    alternative: str | None = None,
    sections: Sequence[str] | None = None,
    settings: SettingValues = None,
) -> None:
    """Write a report (`.pdf`, `.html`, `.xlsx`) or a map (`.gpkg`, `.geojson`). Loads Qt, but needs no display."""
    from gridrel.report import writer

    writer.write_report(_prepared(project, settings), Path(target), method, alternative, sections)
