"""Reading the layers of a File Geodatabase under today's names."""

import contextlib
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal
from gridrel.io.bdgd.locating import Location
from gridrel.io.bdgd.locating import is_geodatabase as is_geodatabase
from gridrel.io.bdgd.rows import Rows
from gridrel.io.gis.libraries import load_pyogrio

_OLDER_LAYERS = {"UNTRMT": "UNTRD", "EQTRMT": "EQTRD"}
_OLDER_FIELDS = {"UNI_TR_MT": "UNI_TR_D", "PAC_INI": "PAC", "NOME": "NOM", "CEG_GD": "CEG"}
_ROWS_AT_ONCE = 100_000
# Within a zip, rows come half as fast, and each reading starts from the first. So larger layers are unpacked.
_MOST_ROWS_FROM_A_ZIP = 20_000
_DOWNLOAD_AGAIN = tr("Download it again, or unzip it and open the .gdb folder.")


def _taken_over(values: Any) -> Any:
    """pyogrio keeps its arrays in a cycle of references, and garbage is not collected while a file is read."""
    if values.dtype != object:
        return values
    own = values.copy()
    values.fill(None)
    return own


def _end_points(shapes: Any) -> Floats:
    import shapely

    ends = np.full((len(shapes), 2, 2), np.nan)
    points, owner = shapely.get_coordinates(shapely.from_wkb(shapes, on_invalid="ignore"), return_index=True)
    owners, first, count = np.unique(owner, return_index=True, return_counts=True)
    ends[owners] = np.stack([points[first], points[first + count - 1]], axis=1)
    # Some programs write an unknown place as 0, 0.
    ends[~np.isfinite(ends).all(axis=(1, 2)) | (ends == 0).all(axis=2).any(axis=1)] = np.nan
    return ends


class Geodatabase:
    """Close it to delete what was unpacked."""

    def __init__(self, path: Path) -> None:
        self.place, self._pyogrio = str(path), load_pyogrio()
        self._infos: dict[str, dict[str, Any]] = {}
        self._unpacked: dict[str, Future[str | None]] = {}
        self._unpacker = ThreadPoolExecutor(1)
        with self._reading():
            self._location = Location(path)
            self.name, self._address = self._location.name, self._location.address
            listed = self._pyogrio.list_layers(self._address)[:, 0].tolist()
        self._layers = {name.upper(): name for name in listed}

    def close(self) -> None:
        self._unpacker.shutdown(cancel_futures=True)
        self._unpacked.clear()
        self._location.close()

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
        if layer not in self._infos:
            with self._reading():
                self._infos[layer] = self._pyogrio.read_info(self._address, layer=self._filed_name(layer))
        return self._infos[layer]

    def unpack_ahead(self, layers: Iterable[str]) -> None:
        """The large ones, in this order, on another core while the first are being read."""
        for layer in layers:
            if self._location.is_packed and self.has(layer) and layer not in self._unpacked:
                self._start_unpacking(layer)

    def _start_unpacking(self, layer: str) -> None:
        if self._info(layer)["features"] > _MOST_ROWS_FROM_A_ZIP:
            # A table's files are named after its row in the list of tables.
            with self._reading():
                tables = self._pyogrio.raw.read(self._address, layer="GDB_SystemCatalog", return_fids=True)
                _, numbers, _, (names, *_) = tables
                number = int(numbers[names.tolist().index(self._filed_name(layer))])
            self._unpacked[layer] = self._unpacker.submit(self._location.unpacked_table, number)

    def _source(self, layer: str) -> tuple[str, str | None]:
        """The address to read a layer from, and its name there."""
        self.unpack_ahead([layer])
        alone = self._unpacked[layer].result() if layer in self._unpacked else None
        return (alone, None) if alone else (self._address, self._filed_name(layer))

    def crs(self, layer: str) -> str | None:
        return self._info(layer)["crs"]

    def fields(self, layer: str) -> dict[str, str]:
        """By today's name of each field, its name in the file."""
        filed = {name.upper(): name for name in self._info(layer)["fields"]} if self.has(layer) else {}
        return {new: filed[old] for new, old in _OLDER_FIELDS.items() if old in filed} | filed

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
            address, name_there = self._source(layer)
            about, fids, shapes, columns = self._pyogrio.raw.read(
                address,
                layer=name_there,
                columns=list(wanted),
                read_geometry=placed,
                force_2d=True,
                return_fids=True,
                **which,
            )
        ends = (
            np.full((len(fids) if placed else 0, 2, 2), np.nan) if shapes is None else _end_points(_taken_over(shapes))
        )
        named = {wanted[name]: _taken_over(values) for name, values in zip(about["fields"], columns, strict=True)}
        return Rows(f"{self.place}, {filed_name}", fids, named, ends)
