"""The INPUT argument, with the options that say how to read it and which part of it to study."""

import functools
import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

import typer

from gridrel.core.editing.repairs import UNDOABLE_KINDS
from gridrel.io.tables.table import Choices

Path = Annotated[
    str,
    typer.Argument(
        metavar="INPUT",
        help="A project file, a table folder, a workbook, an OpenDSS script, a pandapower file, a BDGD, GIS layers "
        "or example:NAME.",
    ),
]
Feeders = Annotated[
    list[str] | None, typer.Option("--feeder", metavar="ID", help="Only this feeder's customers. May be repeated.")
]
SkipUnsupplied = Annotated[bool, typer.Option("--skip-unsupplied", help="Go on without loads that have no supply.")]
RelcalcRates = Annotated[
    bool, typer.Option("--relcalc-rates", help="Take OpenDSS's default fault rate per foot or metre, as RelCalc does.")
]
UndoRepairs = Annotated[
    list[str] | None,
    typer.Option(
        "--undo-repair",
        metavar="KIND",
        help=f"Undo an importer's repairs of one kind: {', '.join(UNDOABLE_KINDS)}. May be repeated.",
    ),
]
_OPTIONS = {
    "feeder": (Feeders, None),
    "skip_unsupplied": (SkipUnsupplied, False),
    "relcalc_rates": (RelcalcRates, False),
    "undo_repair": (UndoRepairs, None),
}


@dataclass(frozen=True)
class Input:
    path: str
    feeders: Sequence[str] = ()
    skip_unsupplied: bool = False
    relcalc_rates: bool = False
    undone_repairs: Sequence[str] = ()

    def choices(self, others: Choices | None = None) -> Choices:
        return replace(others or Choices(), relcalc_rates=self.relcalc_rates, feeders=self.feeders)


def with_input_options(command: Callable[..., None]) -> Callable[..., None]:
    """Spell out a command's `source: Input` as the argument and options that make one."""
    signature = inspect.signature(command)
    if "source" not in signature.parameters:
        return command

    @functools.wraps(command)
    def spelled_out(
        source: str,
        feeder: list[str] | None,
        skip_unsupplied: bool,
        relcalc_rates: bool,
        undo_repair: list[str] | None,
        **others: Any,
    ) -> None:
        command(Input(source, feeder or (), skip_unsupplied, relcalc_rates, undo_repair or ()), **others)

    source, *others = signature.parameters.values()
    options = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)
        for name, (annotation, default) in _OPTIONS.items()
    ]
    parameters = [source.replace(annotation=Path), *others, *options]
    spelled_out.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    spelled_out.__annotations__ = {item.name: item.annotation for item in parameters}
    return spelled_out
