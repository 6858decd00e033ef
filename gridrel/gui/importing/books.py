"""The cells of a workbook, a folder or a GIS file, before any meaning is given to them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from gridrel.core.model.findings import Finding, InputError
from gridrel.io.building import Builder, Reading
from gridrel.io.formats import every_finding
from gridrel.io.gis.files import read_layers
from gridrel.io.gis.layers import Layer
from gridrel.io.gis.meaning import is_export, layer_table, tables_meant
from gridrel.io.gis.recognising import is_gis
from gridrel.io.tables.reader import csv_files, read_sheets, table_named
from gridrel.io.tables.sheets import Sheet, csv_sheet, workbook_sheets
from gridrel.io.tables.table import Choices, Table

_HEAD_ROWS = 60


def _head_of(sheet: Sheet) -> Sheet:
    return replace(sheet, rows=sheet.rows[:_HEAD_ROWS])


@dataclass(frozen=True)
class Book:
    path: Path
    sheets: list[tuple[str, Sheet]]
    has_shapes = False

    @staticmethod
    def read(path: Path) -> "Book":
        if is_gis(path):
            layers = read_layers(path)
            return LayerBook(path, [(layer.title, layer.sheet) for layer in layers], layers)
        if path.is_dir():
            return Book(path, [(file.stem, csv_sheet(file)) for file in csv_files(path)])
        return Book(path, list(workbook_sheets(path).items()))

    def tables_meant(self, choices: Choices) -> dict[str, str]:
        """By title; "" for a sheet that is left out."""
        return {title: table_named(title, choices) for title, _ in self.sheets}

    def head(self, title: str, table: str, choices: Choices) -> Table:
        """The first rows of a sheet, read as that table."""
        return Table(table, _head_of(dict(self.sheets)[title]), Builder(), choices)

    def _reading(self, choices: Choices) -> Reading:
        return read_sheets(self.sheets, self.path.resolve().stem, str(self.path), choices)

    def interpreted(self, choices: Choices) -> tuple[Reading | None, Sequence[Finding]]:
        try:
            reading = self._reading(choices)
        except InputError as error:
            return None, error.findings
        return None if reading.failed else reading, every_finding(reading)


@dataclass(frozen=True)
class LayerBook(Book):
    layers: list[Layer]
    has_shapes = True

    def tables_meant(self, choices: Choices) -> dict[str, str]:
        return tables_meant(self.layers, choices)[0]

    def head(self, title: str, table: str, choices: Choices) -> Table:
        layer = next(layer for layer in self.layers if layer.title == title)
        head = replace(layer, sheet=_head_of(layer.sheet))
        return layer_table(head, table, Builder(), choices, is_export(self.layers))

    def _reading(self, choices: Choices) -> Reading:
        # Imported here so that networkx does not delay the first screen.
        from gridrel.io.gis.reader import read_as_tables

        return read_as_tables(self.layers, self.path.resolve().stem, str(self.path), choices)
