"""Finding a File Geodatabase in a folder or a zip, and unpacking as much of it as pays."""

import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePosixPath
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal, some_of
from gridrel.io.gis.recognising import is_gis

# Every geodatabase has this file: the list of its tables.
_FIRST_TABLE = "a00000001.gdbtable"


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


class Location:
    """`address` is what GDAL opens."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._scratch: tempfile.TemporaryDirectory[str] | None = None
        # By name, the files that are still in the zip.
        self._packed: dict[str, zipfile.ZipInfo] = {}
        is_zip = path.is_file() and path.suffix.lower() == ".zip"
        self.name, self.address = self._within_zip() if is_zip else self._within_folder()

    def close(self) -> None:
        if self._scratch:
            self._scratch.cleanup()

    @property
    def is_packed(self) -> bool:
        return bool(self._packed)

    def _within_folder(self) -> tuple[str, str]:
        path = self._path
        folder = _the_one(_folders_within(path if path.is_dir() else path.parent), str(path)).resolve()
        if folder.suffix.lower() != ".gdb":
            message = tr("The name of a geodatabase's folder must end in .gdb.")
            raise refusal("unknown-format", message, tr("Rename the folder."), str(folder))
        return folder.stem, str(folder)

    def _within_zip(self) -> tuple[str, str]:
        with zipfile.ZipFile(self._path) as archive:
            files = {PurePosixPath(item.filename.replace("\\", "/")): item for item in archive.infolist()}
        folder = _the_one([file.parent for file in files if file.name == _FIRST_TABLE], str(self._path))
        name = folder.stem or self._path.stem.removesuffix(".gdb")
        own = {file.name: item for file, item in files.items() if file.parent == folder and not item.is_dir()}
        # GDAL knows a geodatabase by its folder's name, and may decode other letters than ASCII otherwise.
        if folder.suffix.lower() != ".gdb" or not str(folder).isascii():
            return name, str(self._unpack(own.items()))
        self._packed = own
        return name, f"/vsizip/{{{self._path.resolve().as_posix()}}}/{folder}"

    def _unpack(self, files: Iterable[tuple[str, zipfile.ZipInfo]]) -> Path:
        self._scratch = self._scratch or tempfile.TemporaryDirectory(".gdb", "gridrel-", ignore_cleanup_errors=True)
        with zipfile.ZipFile(self._path) as archive:
            for name, item in files:
                with archive.open(item) as packed, Path(self._scratch.name, name).open("wb") as target:
                    shutil.copyfileobj(packed, target)
        return Path(self._scratch.name)

    def unpacked_table(self, number: int) -> str | None:
        """The address of one table alone, in a temporary folder. None if it has to be read from the zip after all."""
        rows, offsets = (f"a{number:08x}.{suffix}" for suffix in ("gdbtable", "gdbtablx"))
        try:
            return str(self._unpack([(name, self._packed[name]) for name in (rows, offsets)]) / rows)
        # The disk may be full, and GDAL knows more kinds of compression than Python does.
        except (OSError, NotImplementedError, KeyError):
            return None
