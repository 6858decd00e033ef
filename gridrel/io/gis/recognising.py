"""Whether a path holds layers. This loads no library, since every path that is opened comes by here."""

import contextlib
import zipfile
from pathlib import Path, PurePosixPath

from gridrel.io.tables.reader import table_named
from gridrel.io.tables.table import Choices

EXPORT_SUFFIXES = (".gpkg", ".geojson")
LAYER_SUFFIXES = (*EXPORT_SUFFIXES, ".shp")
_HEAD_BYTES = 4096


def _is_geojson(path: Path) -> bool:
    """For the suffix .json, which pandapower uses too."""
    with path.open("rb") as file:
        # Without the zeros, UTF-16 reads as ASCII.
        head = file.read(_HEAD_BYTES).replace(b"\0", b"")
    return b"pandapowerNet" not in head and (b'"FeatureCollection"' in head or b'"features"' in head)


def is_layer_file(path: Path) -> bool:
    suffix = path.suffix.lower()
    if path.name.startswith(".") or not path.is_file():
        return False
    return suffix in LAYER_SUFFIXES or (suffix == ".json" and _is_geojson(path))


def is_gis(path: Path) -> bool:
    """Maps that lie beside a CSV file of lines, or beside a geodatabase, are not the network."""
    with contextlib.suppress(OSError, ValueError, zipfile.BadZipFile):
        if path.is_dir():
            files = list(path.iterdir())
            tables = {table_named(file.stem, Choices()) for file in files if file.suffix.lower() == ".csv"}
            has_geodatabase = any(file.suffix.lower() in (".gdb", ".gdbtable") for file in files)
            return not ("lines" in tables or has_geodatabase) and any(map(is_layer_file, files))
        if path.suffix.lower() == ".zip" and path.is_file():
            with zipfile.ZipFile(path) as archive:
                names = [PurePosixPath(name.lower()) for name in archive.namelist()]
            has_geodatabase = any(name.suffix == ".gdbtable" for name in names)
            return not has_geodatabase and any(name.suffix in LAYER_SUFFIXES for name in names)
        return path.suffix.lower() in LAYER_SUFFIXES or is_layer_file(path)
    return False
