"""Finding and reading the files that a script names."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.files import LARGEST_FILE_BYTES, read_bytes
from gridrel.io.opendss.notes import Place
from gridrel.io.tables.sheets import decode

MOST_FILES = 100_000
# What a copy that was broken off leaves.
_UNWRITTEN_END = bytes(8)
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


def locate(folder: Path, written: str, fits: Callable[[Path], bool] = Path.is_file) -> Path | None:
    """As Windows would: either slash, and any letter case. A path from another computer is sought by its ending."""
    parts = [part for part in re.split(r"[\\/]", written) if part not in ("", ".")]
    is_absolute = bool(re.match(r"[A-Za-z]:|[\\/]", written))
    try:
        if is_absolute and not written.startswith(("\\\\", "//")) and fits(Path(written)):
            return Path(written)
        for skip in range(len(parts) if is_absolute else 1):
            path = folder
            for step in parts[skip:]:
                path = _entry(path, step)
            if fits(path):
                return path
    except (OSError, ValueError):
        return None
    return None


def _entry(folder: Path, name: str) -> Path:
    if (folder / name).exists() or not folder.is_dir():
        return folder / name
    return next((item for item in sorted(folder.iterdir()) if item.name.lower() == name.lower()), folder / name)


def text_of(content: bytes, path: Path) -> str:
    """Without the stray NUL bytes and end-of-file marks that old editors leave."""
    is_wide = content.startswith(_WIDE_MARKS) or b"\0" in content[:2]
    if not is_wide:
        if content.endswith(_UNWRITTEN_END):
            raise Place(str(path), content.count(b"\n") + 1).cut_short()
        # Many of them mean that the file is not text, which decoding will say.
        if content.count(b"\0") <= len(_UNWRITTEN_END) + len(content) // 100:
            content = content.replace(b"\0", b"")
    return decode(content, str(path))[0].replace("\x1a", "").replace("\ufeff", "")


class Folders:
    """Where names are sought: in the folder that Compile, CD or DataPath chose, then beside the script being read."""

    def __init__(self) -> None:
        self.current = self.beside_script = Path()
        self._bytes = self._files = 0

    def find(self, written: str) -> Path | None:
        return locate(self.current, written) or locate(self.beside_script, written)

    def change(self, written: str) -> bool:
        found = locate(self.current, written, Path.is_dir) or locate(self.beside_script, written, Path.is_dir)
        self.current = found or self.current
        return found is not None

    def lines(self, path: Path) -> list[str]:
        content = read_bytes(path)
        self._bytes += len(content)
        self._files += 1
        if self._bytes > LARGEST_FILE_BYTES or self._files > MOST_FILES:
            raise refusal(
                "too-large",
                tr("The script and its files are too large or too many."),
                tr("Split the network into several files."),
                str(path),
            )
        return re.split(r"\r\n|\r|\n", text_of(content, path))
