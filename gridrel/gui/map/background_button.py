"""The button on the map that chooses or removes its background."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMenu, QPushButton, QWidget

from gridrel.core.language import tr
from gridrel.drawing.map.background import PICTURE_SUFFIXES
from gridrel.drawing.map.vectors import VECTOR_SUFFIXES
from gridrel.gui.document import Document
from gridrel.gui.widgets.saving import last_folder, remember_folder


class BackgroundButton(QPushButton):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        menu = QMenu(self)
        self.choose = menu.addAction(tr("Choose a file…"))
        self.choose.triggered.connect(self._choose)
        self.remove = menu.addAction(tr("No background"))
        self.remove.triggered.connect(lambda: document.set_setting("map_background", ""))
        menu.aboutToShow.connect(lambda: self.remove.setEnabled(bool(document.project.settings.map_background)))
        self.setMenu(menu)
        self.setText(tr("Background file"))
        self.setToolTip(tr("A picture with a world file, a GeoTIFF, or streets in a GIS file. Nothing is fetched."))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.adjustSize()

    def _choose(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in (*PICTURE_SUFFIXES, *VECTOR_SUFFIXES))
        kinds = tr("Pictures and GIS files ({patterns})", patterns=patterns)
        if name := QFileDialog.getOpenFileName(self, tr("Background file"), str(last_folder()), kinds)[0]:
            remember_folder(Path(name))
            with self._document.attempt():
                self._document.set_setting("map_background", name)
