"""The sections whose faults matter most, with the customers that those faults interrupt."""

from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.review.reach import tripped_by_section
from gridrel.views.grid import Cell, Column, Grid
from gridrel.views.outline.model import Outline
from gridrel.views.outline.texts import section_grid

# After the section's name, its head and its length. It replaces its own customers, of which a trunk often has none.
_INTERRUPTED = 3


def ranked_sections(outline: Outline, result: Result, title: str, most: int) -> Grid:
    """Each row's subject is the head of its section. The outline must be of this result."""
    evaluation, grid = evaluation_of(result), section_grid(outline, title, most)
    tripped = tripped_by_section(evaluation.network, evaluation.demand.customers * evaluation.network.is_studied)
    ranked = sorted(outline.sections, key=lambda section: -section.own.saidi_h)[:most]
    listed = [section for section in ranked if section.own.saidi_h > 0]
    sums = [None] * (len(grid.rows) - len(listed))
    # On a closed loop the nearest device alone does not say who goes dark.
    counts: list[Cell] = [None if section.is_meshed else float(tripped[section.number]) for section in listed]
    rows = [
        [*row[:_INTERRUPTED], count, *row[_INTERRUPTED + 1 :]]
        for row, count in zip(grid.rows, [*counts, *sums], strict=True)
    ]
    columns = list(grid.columns)
    columns[_INTERRUPTED : _INTERRUPTED + 2] = [
        Column(tr("Interrupts"), tr("customers"), 0, help=tr("When the nearest protective device above it trips")),
        Column(tr("Feeds"), tr("customers"), 0, help=tr("Its own, and all those beyond it")),
    ]
    return replace(grid, columns=columns, rows=rows, subjects=[*(section.head for section in listed), *sums])
