"""Where machine code is kept: one folder for each kernel, version of it and signature."""

import atexit
import contextlib
import functools
import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

# The bundle ships this folder full.
IN_PACKAGE = Path("gridrel/core/jit/__pycache__/kernels")
BESIDE_PROGRAM = Path(__file__).absolute().parents[3] / IN_PACKAGE
_FINISHED = "finished"
_OUTDATED_KEPT_S = 7 * 24 * 3600


def _users_folder() -> Path:
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    else:
        base = os.environ.get("XDG_CACHE_HOME") or ("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    return Path(os.path.expanduser(base)) / "gridrel" / "kernels"  # noqa: PTH111 (Path's raises without a home)


def _places() -> tuple[Path, ...]:
    if not (chosen := os.environ.get("NUMBA_CACHE_DIR")):
        return BESIDE_PROGRAM, _users_folder()
    own = Path(chosen).absolute() / "gridrel"
    return (own, BESIDE_PROGRAM) if getattr(sys, "frozen", False) else (own,)


@functools.cache
def _first_writable(places: tuple[Path, ...]) -> Path:
    for place in filter(Path.is_absolute, places):
        with contextlib.suppress(OSError):
            place.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=place).close()
            return place
    passing = Path(tempfile.mkdtemp(prefix="gridrel-")) / "gridrel"
    passing.mkdir()
    atexit.register(shutil.rmtree, passing.parent, ignore_errors=True)
    return passing


def writable() -> Path:
    """With nowhere else to write, a folder that lasts as long as this process."""
    return _first_writable(_places())


def is_lasting() -> bool:
    return writable() in _places()


def find(name: str) -> Path | None:
    for place in (*_places(), writable()):
        if os.path.exists(place / name / _FINISHED):  # noqa: PTH110 (Path's raises where it may not look)
            return place / name
    return None


def finish(folder: Path) -> None:
    """Announce new machine code, and clear away that of the kernel's earlier versions."""
    kernel, version, _ = folder.name.split("-")
    with contextlib.suppress(OSError):
        (folder / _FINISHED).touch()
        for other in folder.parent.glob(f"{kernel}-*"):
            if f"-{version}-" not in other.name and time.time() - other.stat().st_mtime > _OUTDATED_KEPT_S:
                shutil.rmtree(other)


def discard(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
