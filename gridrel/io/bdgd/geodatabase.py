"""Finding a File Geodatabase in a folder or a zip, and reading its layers under today's names."""

import contextlib
import os
import shutil
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal, some_of
from gridrel.io.bdgd.rows import Rows
from gridrel.io.gis.recognising import is_gis

# Every geodatabase has this file: the list of its tables.
_FIRST_TABLE = "a00000001.gdbtable"
_OLDER_LAYERS = {"UNTRMT": "UNTRD", "EQTRMT": "EQTRD"}
_OLDER_FIELDS = {"UNI_TR_MT": "UNI_TR_D", "PAC_INI": "PAC", "NOME": "NOM", "CEG_GD": "CEG"}
# Each piece of a zipped layer is unpacked from the layer's start, so pieces are as large as memory allows.
_ROWS_AT_ONCE, _SHAPES_AT_ONCE = 1_000_000, 50_000
_DOWNLOAD_AGAIN = tr("Download it again, or unzip it and open the .gdb folder.")


def _folders_within(folder: Path) -> list[Path]:
    if (folder / _FIRST_TABLE).exists():
        return [folder]
    # A folder of tables may well have a geodatabase lying in it.
    if any(item.suffix.lower() == ".csv" for item in folder.iterdir()):
        return []
    return sorted(item.parent for depth in ("*", "*/*") for item in folder.glob(f"{depth}/{_FIRST_TABLE}"))


def is_geodatabase(path: Path) -> bool:
    """A zip, a .gdb folder, one of its files, or the folder that it was unzipped into."""
    if is_gis(path):
        return False
    try:
        if path.is_dir():
            return path.suffix.lower() == ".gdb" or bool(_folders_within(path))
        return path.is_file() and (path.suffix.lower() == ".zip" or _is_part(path))
    except OSError:
        return False


def _is_part(file: Path) -> bool:
    is_own = file.suffix.lower().startswith(".gdb") or file.name in ("gdb", "timestamps")
    return is_own and (file.parent / _FIRST_TABLE).exists()


def _the_one(folders: Sequence[Any], place: str) -> Any:
    if not folders:
        remedy = tr("Give a BDGD as ANEEL publishes it: a .gdb folder, or the zip that holds one.")
        raise refusal("unknown-format", tr("There is no geodatabase here."), remedy, place)
    if len(folders) > 1:
        message = tr("There are several geodatabases here: {names}.", names=some_of(item.name for item in folders))
        raise refusal("unknown-format", message, tr("Open one .gdb folder, unzipping it first if need be."), place)
    return folders[0]


def _pyogrio() -> Any:
    try:
        import pyogrio
    except ImportError:
        remedy = tr("Install it with: pip install gridrel[gis]")
        raise refusal("missing-extra", tr("Reading a BDGD needs pyogrio."), remedy) from None
    return pyogrio


def _end_points(shapes: Any) -> Floats:
    import shapely

    ends = np.full((len(shapes), 2, 2), np.nan)
    for start in range(0, len(shapes), _SHAPES_AT_ONCE):
        some = shapely.from_wkb(shapes[start : start + _SHAPES_AT_ONCE], on_invalid="ignore")
        points, owner = shapely.get_coordinates(some, return_index=True)
        owners, first, count = np.unique(owner, return_index=True, return_counts=True)
        ends[start + owners] = np.stack([points[first], points[first + count - 1]], axis=1)
    # Some programs write an unknown place as 0, 0.
    ends[~np.isfinite(ends).all(axis=(1, 2)) | (ends == 0).all(axis=2).any(axis=1)] = np.nan
    return ends


class Geodatabase:
    """`unpacked` takes a zip apart into a temporary folder, which pays when it is read many times over."""

    def __init__(self, path: Path, unpacked: bool = False) -> None:
        self.place, self._pyogrio = str(path), _pyogrio()
        self._scratch: tempfile.TemporaryDirectory[str] | None = None
        self._fields: dict[str, dict[str, str]] = {}
        with self._reading():
            is_zip = path.is_file() and path.suffix.lower() == ".zip"
            self._address = self._within_zip(path, unpacked) if is_zip else self._within_folder(path)
            listed = self._pyogrio.list_layers(self._address)[:, 0].tolist()
        self._layers = {name.upper(): name for name in listed}

    def close(self) -> None:
        if self._scratch:
            self._scratch.cleanup()

    def _within_folder(self, path: Path) -> str:
        folder = _the_one(_folders_within(path if path.is_dir() else path.parent), self.place).resolve()
        if folder.suffix.lower() != ".gdb":
            message = tr("The name of a geodatabase's folder must end in .gdb.")
            raise refusal("unknown-format", message, tr("Rename the folder."), str(folder))
        self.name = folder.stem
        return os.fspath(folder)

    def _within_zip(self, path: Path, unpacked: bool) -> str:
        with zipfile.ZipFile(path) as archive:
            files = {PurePosixPath(item.filename.replace("\\", "/")): item for item in archive.infolist()}
            folder = _the_one([file.parent for file in files if file.name == _FIRST_TABLE], self.place)
            self.name = folder.stem or path.stem.removesuffix(".gdb")
            # GDAL knows a geodatabase by its folder's name, and may decode other letters than ASCII otherwise.
            if not unpacked and folder.suffix.lower() == ".gdb" and str(folder).isascii():
                return f"/vsizip/{{{path.resolve().as_posix()}}}/{folder}"
            self._scratch = tempfile.TemporaryDirectory(".gdb", "gridrel-", ignore_cleanup_errors=True)
            for file, item in files.items():
                if file.parent == folder and not item.is_dir():
                    with archive.open(item) as packed, Path(self._scratch.name, file.name).open("wb") as target:
                        shutil.copyfileobj(packed, target)
            return self._scratch.name

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                # pyogrio warns of heights and measures, which are not used.
                warnings.simplefilter("ignore", UserWarning)
                yield
        except InputError:
            raise
        # pyogrio's own errors are all RuntimeError.
        except (OSError, RuntimeError, ValueError, EOFError, zipfile.BadZipFile, zlib.error) as error:
            message = tr("The geodatabase cannot be read ({error}).", error=str(error)[:200])
            raise refusal("bad-file", message, _DOWNLOAD_AGAIN, self.place) from None

    def _filed_name(self, layer: str) -> str | None:
        names = (f"{layer}_TAB", layer, _OLDER_LAYERS.get(layer))
        return next((self._layers[name] for name in names if name in self._layers), None)

    def has(self, layer: str) -> bool:
        return self._filed_name(layer) is not None

    def _info(self, layer: str) -> dict[str, Any]:
        with self._reading():
            return self._pyogrio.read_info(self._address, layer=self._filed_name(layer))

    def crs(self, layer: str) -> str | None:
        return self._info(layer)["crs"]

    def fields(self, layer: str) -> dict[str, str]:
        """By today's name of each field, its name in the file."""
        if layer not in self._fields:
            filed = {name.upper(): name for name in self._info(layer)["fields"]} if self.has(layer) else {}
            older = {new: filed[old] for new, old in _OLDER_FIELDS.items() if old in filed}
            self._fields[layer] = older | filed
        return self._fields[layer]

    def rows(self, layer: str, names: Sequence[str], fids: Ints | None = None, placed: bool = False) -> Rows:
        """These fields of all the rows, or of those numbered. A layer that is missing has no rows."""
        if not self.has(layer) or (fids is not None and not len(fids)):
            return Rows(f"{self.place}, {layer}", np.zeros(0, np.int64))
        return self._read(layer, names, placed, fids=fids)

    def pieces(self, layer: str, names: Sequence[str], placed: bool = False) -> Iterator[Rows]:
        """All the rows, a part at a time; at least one part."""
        count = self._info(layer)["features"] if self.has(layer) else 0
        if count <= _ROWS_AT_ONCE:
            yield self.rows(layer, names, placed=placed)
            return
        for start in range(0, count, _ROWS_AT_ONCE):
            yield self._read(layer, names, placed, skip_features=start, max_features=_ROWS_AT_ONCE)

    def _read(self, layer: str, names: Sequence[str], placed: bool, **which: Any) -> Rows:
        filed_name, filed = self._filed_name(layer), self.fields(layer)
        wanted = {filed[name]: name for name in names if name in filed}
        with self._reading():
            about, fids, shapes, columns = self._pyogrio.raw.read(
                self._address,
                layer=filed_name,
                columns=list(wanted),
                read_geometry=placed,
                force_2d=True,
                return_fids=True,
                **which,
            )
        ends = np.full((len(fids) if placed else 0, 2, 2), np.nan) if shapes is None else _end_points(shapes)
        named = {wanted[name]: values for name, values in zip(about["fields"], columns, strict=True)}
        return Rows(f"{self.place}, {filed_name}", fids, named, ends)
