"""Results on standard output; warnings on standard error. Users' text is never read as markup."""

import sys
from collections.abc import Iterable, Sequence
from typing import Any

import pydantic_core

from gridrel.core.model.findings import Finding
from gridrel.io.building import Reading, counts_text
from gridrel.views.grid import Grid

MOST_ROWS = 300
_STYLES = {"violation": "bold red", "worse": "dark_orange", "better": "dodger_blue2", "caution": "dark_orange"}


def print_json(content: Any) -> None:
    print(pydantic_core.to_json(content, indent=2, ensure_ascii=True, inf_nan_mode="null").decode())


def print_findings(findings: Iterable[Finding], as_result: bool = False) -> None:
    for finding in findings:
        print(_printable(f"{finding.severity}: {finding}"), file=sys.stdout if as_result else sys.stderr)


def print_caveats(findings: Sequence[Finding]) -> None:
    """After the tables, where they do not scroll away. Tables sent to a file at least say that there are some."""
    if findings and not sys.stdout.isatty():
        print(f"Findings that bear on these figures: {len(findings)}. They are on standard error.")
    sys.stdout.flush()
    print_findings(findings)


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else " " for char in text)


def print_summary(reading: Reading) -> None:
    """Of an import from another program. Tables need none: what they lose is a warning."""
    if (summary := reading.summary) and summary.assumed:
        for label, lines in (
            ("read", [counts_text(reading.project)]),
            ("skipped", summary.skipped),
            ("assumed", summary.assumed),
        ):
            for line in lines:
                print(_printable(f"{label}: {line}"), file=sys.stderr)


def print_grid(grid: Grid) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    if not grid.rows:
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in grid.columns:
        heading = Text(f"{column.title}\n{column.unit}" if any(item.unit for item in grid.columns) else column.title)
        table.add_column(heading, justify="left" if column.decimals is None else "right")
    for row, cells in enumerate(grid.rows[:MOST_ROWS]):
        texts = (column.text(cell).replace("\u202f", " ") for column, cell in zip(grid.columns, cells, strict=True))
        table.add_row(*(Text(text, _STYLES.get(grid.marks.get((row, i), ""), "")) for i, text in enumerate(texts)))
    # Wide enough that no number is ever cut short.
    console = Console(width=1000)
    console.print(Text(grid.title, "bold"), table)
    if len(grid.rows) > MOST_ROWS:
        print(f"... and {len(grid.rows) - MOST_ROWS} more rows; --json gives them all.")
    print()
