"""The layers of a file, a folder or a zip."""

import tempfile
import zipfile
import zlib
from dataclasses import replace
from pathlib import Path, PurePosixPath

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.files import read_bytes
from gridrel.io.gis.gdal import SHAPEFILE_PARTS, geopackage_layers, shapefile_layer
from gridrel.io.gis.geojson import geojson_layers
from gridrel.io.gis.layers import Layer
from gridrel.io.gis.recognising import LAYER_SUFFIXES, is_layer_file
from gridrel.io.tables.reader import table_named
from gridrel.io.tables.sheets import LARGEST_UNZIPPED_BYTES, decode, text_sheet
from gridrel.io.tables.table import Choices

_UNZIPPED_SUFFIXES = {*LAYER_SUFFIXES, *SHAPEFILE_PARTS, ".json", ".csv"}


def read_layers(path: Path) -> list[Layer]:
    try:
        if path.is_dir():
            layers = _folder_layers(path, str(path))
        elif path.suffix.lower() == ".zip":
            layers = _zip_layers(path)
        else:
            layers = _file_layers(path, str(path))
    except OSError as error:
        message = tr("The file cannot be read: {strerror}.", strerror=error.strerror)
        raise refusal("unreadable", message, tr("Check the name and that you may read it."), str(path)) from None
    return _with_own_titles(layers)


def _file_layers(path: Path, place: str) -> list[Layer]:
    if path.suffix.lower() == ".shp":
        return [shapefile_layer(path, place)]
    if path.suffix.lower() == ".gpkg":
        return geopackage_layers(path, place)
    return geojson_layers(read_bytes(path), path.stem, place)


def _folder_layers(folder: Path, place: str) -> list[Layer]:
    """With the tables, such as types, that lie beside them as CSV files."""
    layers = []
    for path in sorted(folder.iterdir()):
        own_place = str(Path(place, path.name))
        if is_layer_file(path):
            layers += _file_layers(path, own_place)
        elif path.suffix.lower() == ".csv" and table_named(path.stem, Choices()):
            text, notes = decode(read_bytes(path), own_place)
            layers.append(Layer(path.stem, text_sheet(text, own_place, notes=notes)))
    return layers


def _zip_layers(path: Path) -> list[Layer]:
    with tempfile.TemporaryDirectory(prefix="gridrel-") as scratch:
        folders = _unzip(path, Path(scratch))
        return [layer for folder in folders for layer in _folder_layers(Path(scratch, folder), str(path / folder))]


def _unzip(path: Path, target: Path) -> list[Path]:
    """The folders that it filled, from the target."""
    try:
        with zipfile.ZipFile(path) as archive:
            wanted = [item for item in archive.infolist() if _is_wanted(PurePosixPath(item.filename))]
            if sum(item.file_size for item in wanted) > LARGEST_UNZIPPED_BYTES:
                raise refusal("too-large", tr("The zip is too large."), tr("Unzip it and open the folder."), str(path))
            # Extracting keeps every name within the target.
            return sorted({Path(archive.extract(item, target)).parent.relative_to(target) for item in wanted})
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        message = tr("The zip is damaged, or needs a password.")
        raise refusal("bad-file", message, tr("Unzip it and open the folder."), str(path)) from None


def _is_wanted(name: PurePosixPath) -> bool:
    """macOS adds a hidden twin of each file."""
    return name.suffix.lower() in _UNZIPPED_SUFFIXES and not name.name.startswith(".")


def _with_own_titles(layers: list[Layer]) -> list[Layer]:
    """The user's choices go by title, and two files may each have a layer `lines`."""
    taken: dict[str, Layer] = {}
    for layer in layers:
        title, number = layer.title, 1
        while title in taken:
            number += 1
            title = f"{layer.title} #{number}"
        taken[title] = replace(layer, title=title)
    return list(taken.values())
