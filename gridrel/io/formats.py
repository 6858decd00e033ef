"""Choosing the reader or writer for a path."""

import contextlib
import gc
import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import cast

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.project import Project
from gridrel.core.review.review import REVIEW_CODES
from gridrel.core.studies.reliability import all_findings
from gridrel.io.bdgd.geodatabase import is_geodatabase
from gridrel.io.bdgd.reader import read_bdgd
from gridrel.io.building import Reading
from gridrel.io.examples import PREFIX, read_example
from gridrel.io.geography import with_background_beside
from gridrel.io.gis.recognising import EXPORT_SUFFIXES, LAYER_SUFFIXES, is_gis
from gridrel.io.opendss.reader import read_opendss
from gridrel.io.pandapower import is_pandapower_workbook, read_pandapower
from gridrel.io.project_file import SUFFIX, read_project_file, write_project_file
from gridrel.io.tables.cells import DecimalMark
from gridrel.io.tables.reader import read_table_folder, read_workbook
from gridrel.io.tables.table import TABLE_COLUMNS, Choices
from gridrel.io.tables.vocabulary import Match, match_column
from gridrel.io.tables.writer import write_table_folder, write_workbook

_MOST_ON_RECORD = 10
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
_READERS = {SUFFIX: read_project_file, ".dss": read_opendss, ".json": read_pandapower}
_WRITERS = {SUFFIX: write_project_file, ".xlsx": write_workbook, "": write_table_folder}


@contextlib.contextmanager
def _without_collection() -> Iterator[None]:
    """A large network is millions of small objects and no cycles: collecting meanwhile would double the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            # This files them all as old, which spares the young generations' two passes over them.
            if not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()


@_without_collection()
def read_any(source: str | os.PathLike[str], choices: Choices | None = None) -> Reading:
    """Whatever could be read, with its findings. Raises only if there is nothing to look at."""
    if isinstance(source, str) and source.startswith(PREFIX):
        return read_example(source.removeprefix(PREFIX))
    path = Path(source)
    if is_gis(path):
        from gridrel.io.gis.reader import read_gis

        return read_gis(path, choices or Choices())
    if is_geodatabase(path):
        return on_record(read_bdgd(path, choices.feeders if choices else ()))
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on an overlong name)
        return read_table_folder(path, choices or Choices())
    if not os.path.exists(path):  # noqa: PTH110
        raise refusal("unreadable", tr("There is no such file or folder."), tr("Check the name."), str(path))
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        is_foreign = is_pandapower_workbook(path)
        return on_record(read_pandapower(path)) if is_foreign else read_workbook(path, choices or Choices())
    if path.suffix.lower() not in _READERS:
        remedy = tr(
            "Give a {readers} or .xlsx file, a BDGD, a folder of CSV tables or {prefix}NAME.",
            readers=", ".join([*_READERS, *LAYER_SUFFIXES]),
            prefix=PREFIX,
        )
        if path.suffix.lower() == ".csv":
            remedy = tr("A network is several tables: give the folder that holds them.")
        raise refusal("unknown-format", tr("GridRel cannot open this kind of file."), remedy, str(path))
    if path.suffix.lower() == ".dss":
        return on_record(read_opendss(path, relcalc_rates=bool(choices and choices.relcalc_rates)))
    reading = _READERS[path.suffix.lower()](path)
    return on_record(replace(reading, project=with_background_beside(reading.project, path.parent)))


def on_record(reading: Reading) -> Reading:
    """An importer's warnings open the project's description, so that they are saved and head its reports."""
    if reading.summary is None or not reading.findings:
        return reading
    sentences = [*(item.message for item in reading.findings[:_MOST_ON_RECORD]), reading.project.description]
    return replace(reading, project=replace(reading.project, description=" ".join(filter(None, sentences))))


def every_finding(reading: Reading, method: str = "analytic") -> list[Finding]:
    """The reader's findings and the network's, except those that merely follow from a value already refused."""
    echoes = ("missing-value", "average-above-peak")
    further = [
        reading.placed(finding)
        for finding in all_findings(reading.project, method)
        if not (finding.code in echoes and (finding.table, finding.id) in reading.refused)
    ]
    return sorted([*reading.findings, *further], key=lambda finding: finding.severity)


def read_whole(source: str | os.PathLike[str], choices: Choices | None = None) -> Reading:
    """A reading that lost nothing; otherwise an error with every finding."""
    return whole(read_any(source, choices))


def whole(reading: Reading) -> Reading:
    if reading.failed:
        # What may mislead in a project that lost values is beside the point.
        raise InputError(item for item in every_finding(reading) if item.code not in REVIEW_CODES)
    return reading


def write_any(project: Project, target: str | os.PathLike[str]) -> None:
    path = Path(target)
    if path.suffix.lower() in EXPORT_SUFFIXES:
        from gridrel.io.gis.writer import write_layers

        write_layers(project, path)
        return
    suffix = "" if os.path.isdir(path) and path.suffix.lower() not in _WRITERS else path.suffix.lower()  # noqa: PTH112
    if suffix not in _WRITERS:
        suffixes = ", ".join([SUFFIX, *EXPORT_SUFFIXES])
        remedy = tr("End the name in {suffix} or .xlsx, or give a folder name with no suffix.", suffix=suffixes)
        raise refusal("unknown-format", tr("GridRel cannot write this kind of file."), remedy, str(path))
    _WRITERS[suffix](project, path)


def chosen(decimal_mark: str | None, columns: Mapping[str, str], relcalc_rates: bool = False) -> Choices:
    """From a script's words. `columns` maps TABLE.HEADER to what that header should have been, such as `length (m)`."""
    if decimal_mark not in (None, ".", ","):
        raise refusal(
            "bad-option",
            tr("The decimal mark is {decimal_mark!r}.", decimal_mark=decimal_mark),
            tr("Give a point or a comma."),
        )
    matches: dict[tuple[str, str], Match | None] = {}
    for column, meaning in columns.items():
        table, _, header = column.partition(".")
        if table not in TABLE_COLUMNS or not (match := match_column(TABLE_COLUMNS[table], meaning)):
            remedy = tr("Write TABLE.HEADER=FIELD, as in lines.Span=length_m.")
            raise refusal(
                "bad-option",
                tr("The column {column} cannot be read as {meaning!r}.", column=column, meaning=meaning),
                remedy,
            )
        matches[table, header] = match
    return Choices({}, matches, cast(DecimalMark, decimal_mark), relcalc_rates)
