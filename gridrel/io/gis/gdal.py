"""GeoPackages and shapefiles, through pyogrio.

GDAL picks a driver by a file's content, and some of its drivers and kinds of path fetch from the network. So it gets
only copies, under names of ours, of files that begin as the format does.
"""

import contextlib
import shutil
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.building import MOST_ELEMENTS, too_many
from gridrel.io.gis.layers import Layer, layer_of, layer_place
from gridrel.io.gis.libraries import load_pyogrio
from gridrel.io.tables.cells import cell_text

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_NEEDED_PARTS = (".shx", ".dbf")
_SIGNATURES = {".gpkg": b"SQLite format 3\0", ".shp": b"\0\0\x27\x0a"}
_EXPORT_AGAIN = tr("Export it again from your GIS.")


@contextlib.contextmanager
def _checked_copy(path: Path, place: str) -> Iterator[Path]:
    """Whatever GDAL then finds wrong with it becomes a refusal."""
    errors, suffix = load_pyogrio().errors, path.suffix.lower()
    damaged = refusal(
        "bad-file", tr("The file is damaged, or is not a {suffix} file.", suffix=suffix), _EXPORT_AGAIN, place
    )
    if not path.is_file():
        raise refusal("unreadable", tr("There is no such file or folder."), tr("Check the name."), place)
    with path.open("rb") as file:
        if file.read(len(_SIGNATURES[suffix])) != _SIGNATURES[suffix]:
            raise damaged
    with tempfile.TemporaryDirectory(prefix="gridrel-") as scratch, warnings.catch_warnings():
        # GDAL warns of measures and styles that it drops.
        warnings.simplefilter("ignore")
        try:
            yield Path(shutil.copyfile(path, Path(scratch, "copy" + suffix)))
        except (errors.DataSourceError, errors.DataLayerError, shapely.errors.ShapelyError, UnicodeError):
            raise damaged from None


def _cells(column: Any) -> list[Any]:
    if column.dtype == np.float32:
        # By way of text, so that 0.1 stays 0.1.
        column = column.astype(str).astype(float)
    cells = (None if cell != cell else cell for cell in column.tolist())
    return [cell if cell is None or isinstance(cell, str | int | float) else str(cell) for cell in cells]


def _read(source: str, title: str, place: str, **options: Any) -> Layer:
    about, numbers, shapes, columns = load_pyogrio().raw.read(
        source, force_2d=True, datetime_as_string=True, return_fids=True, max_features=MOST_ELEMENTS + 1, **options
    )
    if len(numbers) > MOST_ELEMENTS:
        raise too_many(place)
    rows = zip(*map(_cells, columns), strict=True) if len(columns) else [()] * len(numbers)
    shapes = () if shapes is None else shapely.from_wkb(shapes)
    return layer_of(title, place, about["fields"].tolist(), rows, shapes, about["crs"])


def geopackage_layers(path: Path, place: str) -> list[Layer]:
    with _checked_copy(path, place) as copy:
        # While a GIS has it open, the latest edits are in this journal.
        if (journal := path.with_name(path.name + "-wal")).is_file():
            shutil.copyfile(journal, f"{copy}-wal")
        source = f'GPKG:"{copy}"'
        titles = [title for title, _ in load_pyogrio().list_layers(source).tolist()]
        return [_read(source, title, layer_place(place, title), layer=title) for title in titles]


def shapefile_layer(path: Path, place: str) -> Layer:
    with _checked_copy(path, place) as copy:
        beside = (file for file in path.parent.iterdir() if file.stem.lower() == path.stem.lower() and file.is_file())
        parts = {file.suffix.lower(): file for file in beside if file.suffix.lower() in SHAPEFILE_PARTS[1:]}
        if missing := [path.stem + suffix for suffix in _NEEDED_PARTS if suffix not in parts]:
            message = tr("A shapefile is several files, and {missing} is not there.", missing=", ".join(missing))
            raise refusal("unreadable", message, tr("Copy them all into one folder."), place)
        for suffix, file in parts.items():
            shutil.copyfile(file, copy.with_suffix(suffix))
        if _is_cut_short(copy):
            raise refusal("bad-file", tr("The shapefile is cut short."), _EXPORT_AGAIN, place)
        encoding = None if ".cpg" in parts else _evident_encoding(copy.with_suffix(".dbf"))
        return _read(str(copy), path.stem, place, encoding=encoding)


def _is_cut_short(shapefile: Path) -> bool:
    """GDAL would give the lost features no shape. The header has the length, in words of two bytes."""
    with shapefile.open("rb") as file:
        return shapefile.stat().st_size < 2 * int.from_bytes(file.read(28)[24:], "big")


def _evident_encoding(table: Path) -> str | None:
    """GDAL takes an unmarked table for Latin-1, though accented text is next to never valid UTF-8 by chance."""
    content = table.read_bytes()
    text = content[int.from_bytes(content[8:10], "little") :]
    try:
        text.decode()
    except UnicodeDecodeError:
        return None
    return "UTF-8"


def _typed(cells: Sequence[Any]) -> Any:
    """As an array of the one type that holds them all. Empty cells are masked apart."""
    kinds = {type(cell) for cell in cells if cell is not None}
    if kinds in ({bool}, {int}) or kinds <= {int, float}:
        return np.array([cell or 0 for cell in cells], next(iter(kinds)) if len(kinds) == 1 else float)
    return np.array([cell_text(cell) for cell in cells], object)


def geopackage_bytes(layers: Sequence[Layer], description: str) -> bytes:
    pyogrio = load_pyogrio()
    with tempfile.TemporaryDirectory(prefix="gridrel-") as scratch, warnings.catch_warnings():
        # It warns of a plane with no coordinate system.
        warnings.simplefilter("ignore")
        path = Path(scratch, "new.gpkg")
        for layer in layers:
            header, *rows = layer.sheet.rows
            columns = [[row[index] for row in rows] for index in range(len(header))]
            try:
                pyogrio.raw.write(
                    str(path),
                    shapely.to_wkb(layer.shapes) if layer.shapes else None,
                    [_typed(cells) for cells in columns],
                    header,
                    field_mask=[np.array([cell is None for cell in cells], bool) for cells in columns],
                    layer=layer.title,
                    driver="GPKG",
                    geometry_type=("LineString" if layer.has_lines else "Point") if layer.shapes else None,
                    crs=layer.crs,
                    layer_options={"DESCRIPTION": description} if layer.shapes and description else None,
                    # Older programs warn of later versions.
                    dataset_options={"VERSION": "1.2"},
                )
            except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError) as error:
                message = tr("The layer {title} cannot be written: {error}.", title=layer.title, error=error)
                raise refusal("unwritable", message, tr("Export as GeoJSON instead.")) from None
        return path.read_bytes()
