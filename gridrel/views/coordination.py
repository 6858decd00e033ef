"""The coordination check and devices' settings, as tables and sentences."""

from collections.abc import Collection, Mapping
from typing import Any

from gridrel.core.language import tr, word
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import field_specs
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project, natural_order
from gridrel.core.model.settings import Settings
from gridrel.core.planning.grading.suggest import Suggestion
from gridrel.core.results.coordination import OF_LOAD, Coordination, CoordinationProblem, ProblemKind
from gridrel.core.results.index_titles import index_title
from gridrel.core.studies.coordination.findings import has_settings
from gridrel.core.studies.coordination.wording import (
    change_text,
    counts_text,
    current_text,
    is_of_the_tie,
    problem_count,
    where_text,
    with_note_count,
)
from gridrel.views.curve_names import curve_title
from gridrel.views.fault_levels import DIRECTIONS
from gridrel.views.grid import Cell, Column, Grid, Mark

PROBLEM_TITLES: dict[ProblemKind, str] = {
    "unseen": tr("Seen by no device"),
    "blind": tr("Left to the backup"),
    "sympathetic": tr("Trips for another's fault"),
    "overreach": tr("Instantaneous overreach"),
    "order": tr("Backup acts first"),
    "fuse_blown": tr("Fuse not saved"),
    "fast_trip": tr("Needless fast trip"),
    "load": tr("Too near its load"),
    "transformer": tr("Too small for its transformer"),
    "reach": tr("Thin margin of reach"),
    "margin": tr("Thin margin of time"),
    "saving_margin": tr("Thin margin of fuse saving"),
    "transfer": tr("Acts on a tie's load"),
    "slow": tr("Slow to clear"),
    "backup": tr("No sure backup"),
}
_PLANTS = {"either": "", "with": tr("running"), "without": tr("off")}
# Each field with its decimals, and the field without which it means nothing.
_SETTINGS = {
    "fuse_link": (None, "fuse_link"),
    "curve": (None, "curve"),
    "pickup_a": (0, "curve"),
    "time_dial": (2, "curve"),
    "instantaneous_a": (0, "instantaneous_a"),
    "ground_curve": (None, "ground_curve"),
    "ground_pickup_a": (0, "ground_curve"),
    "ground_time_dial": (2, "ground_curve"),
    "ground_instantaneous_a": (0, "ground_instantaneous_a"),
    "fast_curve": (None, "fast_curve"),
    "fast_time_dial": (2, "fast_curve"),
    "direction": (None, "direction"),
}


def _coordinated_text(coordination: Coordination) -> str:
    return with_note_count(tr("The devices that have curves are coordinated."), coordination)


def coordination_text(coordination: Coordination | None, settings: Settings) -> str:
    if coordination is None:
        return tr("Coordination is not checked. Enter the devices' links and settings, or let GridRel suggest them.")
    if not coordination.findings:
        return _coordinated_text(coordination)
    count = counts_text(coordination)
    if coordination.saifi is None or coordination.maifi is None:
        return count
    cost = tr(
        "Tripping by curves instead of by position changes {index} by {saifi} and MAIFI by {maifi}.",
        index=index_title("saifi", settings),
        saifi=change_text(coordination.saifi),
        maifi=change_text(coordination.maifi),
    )
    return f"{count} {cost}"


def _problem_title(problem: CoordinationProblem) -> str:
    title = tr("Tie acts on its own load") if is_of_the_tie(problem) else PROBLEM_TITLES[problem.kind]
    return title if problem.is_warning else tr("Note: {title}", title=title)


def _problem_row(problem: CoordinationProblem) -> list[Cell]:
    costs = (None, None) if problem.kind in OF_LOAD else (problem.saifi, problem.maifi)
    devices = problem.device, None if is_of_the_tie(problem) else problem.other
    return [
        _problem_title(problem),
        *devices,
        _PLANTS[problem.plants],
        current_text(problem),
        *costs,
        where_text(problem),
    ]


def problem_grid(coordination: Coordination, settings: Settings) -> Grid:
    """A row for each of its problems and notes, in their order."""
    columns = [
        Column(tr("Problem or note")),
        Column(tr("Device")),
        Column(tr("Other device")),
        Column(tr("Plants"), help=tr("It arises only with the plants in this state.")),
        Column(tr("Fault or load current")),
        Column(index_title("saifi", settings), tr("/yr"), 4, signed=True),
        Column("MAIFI", tr("/yr"), 4, signed=True),
        Column(tr("Where")),
    ]
    problems = coordination.problems
    marks: dict[tuple[int, int], Mark] = {
        (row, 0): "violation" if (item.saifi or 0) > 0 else "caution"
        for row, item in enumerate(problems)
        if item.is_warning
    }
    subjects = [item.related[0] for item in problems]
    return Grid(tr("Coordination"), columns, list(map(_problem_row, problems)), marks, subjects)


def _setting(project: Project, device: Device, field: str) -> Cell:
    if (device.kind == "fuse") != (field == "fuse_link") or getattr(device, _SETTINGS[field][1]) is None:
        return None
    if field.endswith("curve"):
        return curve_title(project, getattr(device, field))
    return DIRECTIONS[device.direction] if field == "direction" else value_of(project, device, field)


def settings_grid(project: Project, changes: Mapping[str, Collection[Any]] | None = None) -> Grid:
    """Of the devices that have settings; or of those in `changes`, with what changed marked. No column is empty."""
    ids = [id for id, item in project.devices.items() if has_settings(item)] if changes is None else changes
    devices = [project.devices[id] for id in sorted(ids, key=natural_order)]
    cells = {field: [_setting(project, item, field) for item in devices] for field in _SETTINGS}
    fields = [field for field, values in cells.items() if any(values)]
    abouts = {field: field_specs(Device)[field].about for field in fields}
    columns = [Column(about.label, about.unit, _SETTINGS[field][0]) for field, about in abouts.items()]
    rows = [[item.id, word(item.kind), *(cells[field][row] for field in fields)] for row, item in enumerate(devices)]
    marks: dict[tuple[int, int], Mark] = {
        (row, column): "better"
        for row, item in enumerate(devices)
        for column, field in enumerate(fields, start=2)
        if changes and field in changes[item.id]
    }
    title = tr("Settings of devices") if changes is None else tr("Suggested settings")
    return Grid(
        title, [Column(tr("Device")), Column(tr("Kind")), *columns], rows, marks, [item.key for item in devices]
    )


def reason_grid(suggestion: Suggestion) -> Grid:
    rows = [[id, reason] for id, reason in suggestion.reasons.items()]
    return Grid(tr("Reasons for the settings"), [Column(tr("Device")), Column(tr("Why"))], rows)


def suggestion_text(suggestion: Suggestion) -> str:
    changed = tr("Devices with new settings: {count}.", count=len(suggestion.changes))
    if left := problem_count(suggestion.coordination):
        remaining = tr("Problems that remain: {count}.", count=left)
        return f"{changed} {with_note_count(remaining, suggestion.coordination)}"
    return f"{changed} {_coordinated_text(suggestion.coordination)}"
