"""The section on islands: indices by islanding level, survival, and some traces."""

from collections.abc import Iterator
from dataclasses import replace

from gridrel.core.dynamics.trace import Transient
from gridrel.core.language import tr, word
from gridrel.core.results.survival import IslandStudy
from gridrel.core.studies.islanding import results_by_level
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import islands as island_views
from gridrel.views import traces as trace_views
from gridrel.views.grid import Cell, Grid

_CLOSE_UP_S = 5.0
_MOST_TRACES, _MOST_MAP_ROWS = 4, 60


def islands(subject: Subject) -> Iterator[Block]:
    results = results_by_level(subject.inspection, subject.progress)
    study = list(results.values())[-1].islands
    if study is None or not island_views.studied_cases(study):
        yield Paragraph(tr("No failure forms an island."))
        return
    yield Paragraph(
        tr(
            "The same network by the analytic method, with no islands (off), with islands that always "
            "survive (ideal), and with stricter judgements. The survival indices that follow are those of "
            "the level {islanding}.",
            islanding=word(study.islanding),
        )
    )
    yield from (island_views.side_by_side_grid(results, *indices) for indices in island_views.SIDE_BY_SIDE)
    yield island_views.fault_grid(study)
    yield island_views.load_grid(study)
    whole = island_views.survival_map(study).grid
    if len((grid := _folded(whole)).rows) <= _MOST_MAP_ROWS:
        yield grid
        if grid is whole and (key := island_views.map_key(grid)):
            yield Paragraph(key)
    if study.islanding == "dynamic" and (runs := _likeliest_runs(study)):
        yield Paragraph(
            tr("The likeliest state of each of the most frequent islands, with the sheds and trips marked:")
        )
        yield Bullets([trace_views.run_text(run) for run in runs.values()])
        network = subject.inspection.network.project
        names = trace_views.quantities_in(runs.values(), ("frequency_hz", "voltage_pu"))
        for name in names:
            chart = trace_views.trace_chart(runs, name, network)
            yield picture(trace_views.beginning(chart, _CLOSE_UP_S))
            if name == names[0]:
                yield picture(replace(chart, moments=[item for item in chart.moments if item.x > _CLOSE_UP_S]))


def _folded(grid: Grid) -> Grid:
    """Levels that differ only in their generation make a diagonal of the map, so they share a row instead."""
    fault, _, load, *across = grid.columns
    rows: dict[tuple[Cell, str], list[Cell]] = {}
    keys = [(row[0], load.text(row[2])) for row in grid.rows]
    for key, (name, _, load_mw, *squares) in zip(keys, grid.rows, strict=True):
        folded = rows.setdefault(key, [name, load_mw, *[None] * len(across)])
        for place, square in enumerate(squares, start=2):
            if square and folded[place] not in (None, square):
                return grid
            folded[place] = folded[place] or square
    if 2 * len(rows) > len(grid.rows):
        return grid
    numbers = {key: number for number, key in enumerate(rows)}
    marks = {(numbers[keys[row]], column - 1): mark for (row, column), mark in grid.marks.items()}
    return Grid(grid.title, [fault, load, *across], list(rows.values()), marks)


def _likeliest_runs(study: IslandStudy) -> dict[str, Transient]:
    # Imported here so that other reports never load the simulator.
    from gridrel.core.islands.dynamic import trace_state

    cases = sorted(island_views.studied_cases(study), key=lambda case: -case.rate)[:_MOST_TRACES]
    runs = [trace_state(case.island, case.component, int(case.island.probability.argmax())) for case in cases]
    return {f"{trace_views.run_name(run)}, {run.island}": run for run in runs if len(run.time_s)}
