"""The tables of an island study."""

import collections
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.formatting import number_text
from gridrel.core.islands.judging import Case
from gridrel.core.islands.outcomes import REASONS, SURVIVAL, Island, shed_percent
from gridrel.core.language import tr, word
from gridrel.core.results.result import Result
from gridrel.core.results.survival import IslandStudy, Survival, judged_of
from gridrel.views.grid import Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column
from gridrel.views.indices import settings_of

_MOST_BANDS, _LOAD_BANDS, _MOST_MAP_ROWS = 12, 8, 600
SURVIVAL_MARKS: tuple[Mark, ...] = ("good", "caution", "violation")
_SURVIVAL_COLUMNS = [
    Column(tr("Islandings"), tr("/yr"), 4, help=tr("How often it is cut loose in an island")),
    Column(tr("Total"), "%", 1, help=tr("Islandings in which no load is lost")),
    Column(tr("Partial"), "%", 1, help=tr("Islandings in which part of the load is lost")),
    Column(tr("Overall"), "%", 1, help=tr("Total and partial together")),
    Column(tr("Separation"), "%", 1, help=tr("Islandings in which some load comes through the separation itself")),
]


def _survival_cells(item: Survival) -> list[Cell]:
    return [
        item.islandings_per_year,
        100 * item.total,
        100 * item.partial,
        100 * item.overall,
        100 * item.separation_overall,
    ]


def studied_cases(study: IslandStudy) -> list[Case]:
    """Those whose islands hold more than background loads."""
    network, islands = judged_of(study)
    return [case for case in islands.cases() if network.is_studied[case.island.loads].any()]


def _studied_loads(study: IslandStudy) -> list[str]:
    loads = judged_of(study)[0].project.loads
    return [id for id in study.load_points if not loads[id].background]


def fault_grid(study: IslandStudy) -> Grid:
    elements = judged_of(study)[0].components.elements
    keys = {(item := elements[case.component]).id: item.key for case in studied_cases(study)}
    rows = [[id, *_survival_cells(item)] for id, item in study.faults.items() if id in keys]
    return Grid(
        tr("Survival by fault"),
        [Column(tr("Fault")), *_SURVIVAL_COLUMNS],
        rows,
        subjects=[keys[id] for id in study.faults if id in keys],
    )


def load_grid(study: IslandStudy) -> Grid:
    ids = _studied_loads(study)
    rows = [[id, *_survival_cells(study.load_points[id])] for id in ids]
    subjects = [("loads", id) for id in ids]
    return Grid(tr("Survival by load point"), [Column(tr("Load point")), *_SURVIVAL_COLUMNS], rows, subjects=subjects)


def state_grid(study: IslandStudy) -> Grid:
    columns = [
        Column(tr("Fault")),
        Column(tr("Island")),
        Column(tr("Level")),
        Column(tr("Load"), "kW", 0),
        Column(tr("Generation"), "kW", 0),
    ]
    columns += [
        Column(tr("Units"), "", 0),
        Column(tr("Probability"), "", 5),
        Column(tr("Survival")),
        Column(tr("Shed"), "%", 1),
    ]
    return Grid(
        tr("Island states"),
        [*columns, Column(tr("Tripped"), "", 0), Column(tr("Reason"))],
        [
            [
                *(item.fault, item.island, item.load_level, item.load_kw, item.generation_kw, item.units_available),
                *(
                    item.probability,
                    word(item.survival),
                    item.load_shed_percent,
                    item.units_tripped,
                    REASONS[item.reason or ""],
                ),
            ]
            for item in study.states
        ],
        {(row, 7): SURVIVAL_MARKS[SURVIVAL.index(item.survival)] for row, item in enumerate(study.states)},
    )


def side_by_side_grid(results: Mapping[str, Result], load_index: str, group_index: str) -> Grid:
    """One index of the system and of each load point that can be islanded, by islanding level."""
    last = list(results.values())[-1]
    settings, loads = settings_of(last), _studied_loads(last.islands) if last.islands else []
    column, of_group = index_column(load_index, settings), index_column(group_index, settings)
    lead = tr("System") if of_group.title == column.title else tr("System ({title})", title=of_group.title)
    return Grid(
        tr("{heading} by islanding level", heading=column.heading),
        [Column(column.heading), *(Column(word(level).capitalize(), "", column.decimals) for level in results)],
        [
            [lead, *(getattr(result.system, group_index) for result in results.values())],
            *([id, *(getattr(result.load_points[id], load_index) for result in results.values())] for id in loads),
        ],
        subjects=[None, *(("loads", id) for id in loads)],
    )


SIDE_BY_SIDE = (("frequency", "saifi"), ("unavailability_h", "saidi_h"), ("ens_kwh", "ens_kwh"))


class Square(NamedTuple):
    case: Case
    state: int


@dataclass(frozen=True)
class SurvivalMap:
    grid: Grid
    # By (row, column) of the grid.
    squares: Mapping[tuple[int, int], Square]


def units_out(case: Case) -> np.ndarray:
    states = case.island.states
    return (states.plants.units[states.members] - states.units_up).sum(axis=1)


def _map_rows(island: Island, states: Ints) -> list[tuple[str, Ints]]:
    """The states by load level; where there are many levels, by bands of load."""
    level, load_kw = island.states.level[states], island.load_kw[states].sum(axis=1)
    if len(island.levels.each) <= 2 * _MOST_BANDS or not len(states):
        rows = [(island.levels.each[number].name, states[level == number]) for number in np.unique(level)]
    else:
        band = np.round((load_kw - load_kw.min()) / (np.ptp(load_kw) or 1.0) * (_LOAD_BANDS - 1))
        rows = [(tr("band {row}", row=row), states[band == own]) for row, own in enumerate(np.unique(band), start=1)]
    if len(island.levels.each) == 1:
        return rows
    return [(f"{name} ({_share_of_year(island, own)})", own) for name, own in rows]


def _share_of_year(island: Island, states: Ints) -> str:
    percent = 100 * island.levels.probability[np.unique(island.states.level[states])].sum()
    return f"{number_text(percent, 0)} %" if percent >= 1 else "< 1 %"


def map_key(grid: Grid) -> str:
    """How to read a survival map's rows and its empty squares."""
    sentences = []
    if len({row[1] for row in grid.rows}) > 1:
        sentences.append(tr("A level is a share of the year's hours with like load and weather."))
    if any(None in row for row in grid.rows):
        sentences.append(tr("A square is empty where that generation never comes at that level."))
    return " ".join(sentences)


def survival_map(study: IslandStudy, out: int = 0) -> SurvivalMap:
    """Available generation across, faults and load levels down. A square shows the likeliest state that falls in it."""
    network, islands = judged_of(study)
    cases = studied_cases(study)
    faults = collections.Counter(case.place for case in cases)
    # Only a transient depends on where the fault is, so other levels need not repeat an island for many faults.
    lumped = islands.level != "dynamic" and len(cases) > len(faults) and len(cases) > _MOST_BANDS
    if lumped:
        cases = list({case.place: case for case in sorted(cases, key=lambda case: (case.place, case.rate))}.values())
    shown = [np.flatnonzero(units_out(case) == out) for case in cases]
    generation = [case.island.states.available_kw.sum(axis=1).round(3) for case in cases]
    columns = np.unique(np.concatenate([[], *(kw[states] for kw, states in zip(generation, shown, strict=True))]))
    banded, several = len(columns) > _MOST_BANDS, len(islands.rates) > len(study.faults)
    if banded:
        columns = np.linspace(columns[0], columns[-1], _MOST_BANDS)
    rows: list[list[Cell]] = []
    marks, squares, subjects = {}, {}, []
    for case, states, kw in zip(cases, shown, generation, strict=True):
        island, element = case.island, network.components.elements[case.component]
        percent = shed_percent(case.outcomes.shed, island.load_kw)
        name = tr("{faults} faults", faults=faults[case.place]) if lumped else element.id
        name += f", {island.place.device.id}" * (several or lumped)
        for level, own in _map_rows(island, states) if len(rows) < _MOST_MAP_ROWS else ():
            row: list[Cell] = [
                name,
                level,
                island.load_kw[own].sum(axis=1).mean() / 1000,
                *[None] * len(columns),
            ]
            for state in own[np.argsort(island.probability[own], kind="stable")].tolist():
                place, survival = 3 + int(abs(columns - kw[state]).argmin()), case.outcomes.survival[state]
                row[place] = ("✓", tr("{percent:.0f}%", percent=percent[state]), "✕")[survival]
                marks[len(rows), place], squares[len(rows), place] = SURVIVAL_MARKS[survival], Square(case, state)
            rows.append(row)
            subjects.append(element.key)
    lead = [
        Column(tr("Fault")),
        Column(tr("Level"), help=tr("Hours with like load and weather, and their share of the year")),
        Column(tr("Load"), "", 2, help=tr("The island's load in MW")),
    ]
    are_distinct = len({number_text(kw / 1000, 2) for kw in columns}) == len(columns)
    decimals = 2 if columns.max(initial=0) >= 500 and are_distinct else 3
    across = [
        Column(
            number_text(kw / 1000, decimals),
            help=tr("About this generation available, in MW") if banded else tr("The generation available, in MW"),
        )
        for kw in columns
    ]
    title = tr("Survival at the separation, by generation available in MW: ✓ whole, the share shed, or ✕ lost")
    return SurvivalMap(Grid(title, [*lead, *across], rows, marks, subjects), squares)
