"""Asking where to save something."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.gui.widgets.text import message_box, show_error


def last_folder() -> Path:
    return Path(str(QSettings().value("folder", str(Path.home()))))


def remember_folder(path: Path) -> None:
    QSettings().setValue("folder", str(path.absolute().parent))


def ask_save_path(parent: QWidget, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
    """`formats` maps suffixes to their names. The path given back always ends in one of them."""
    filters = {f"{name} (*{suffix})": suffix for suffix, name in formats.items()}
    stem = "".join(char if char.isalnum() or char in " -_" else "_" for char in stem).strip() or "untitled"
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(last_folder() / stem), ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in formats:
        path = path.with_name(path.name + filters.get(chosen, next(iter(formats))))
        # The dialog asked about overwriting the name as typed, not this one.
        if path.exists():
            box = message_box(
                parent, QMessageBox.Icon.Question, title, tr("{name} already exists. Replace it?", name=path.name)
            )
            box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
            if box.exec() != QMessageBox.StandardButton.Yes:
                return None
    remember_folder(path)
    return path


def save_with(
    parent: QWidget, title: str, stem: str, formats: Mapping[str, str], write: Callable[[Path], object]
) -> None:
    if path := ask_save_path(parent, title, stem, formats):
        try:
            write(path)
        except InputError as error:
            show_error(parent, tr("Nothing was saved"), error)


PICTURE_FORMATS = {".svg": tr("SVG drawing"), ".png": tr("PNG picture"), ".pdf": tr("PDF document")}
