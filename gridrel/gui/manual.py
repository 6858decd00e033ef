"""The manual, read from the pages that ship with the program."""

import re
from importlib import resources
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextDocument, QTextFrameFormat, QTextTable
from PySide6.QtWidgets import QLineEdit, QListWidget, QTextBrowser, QWidget

from gridrel.core.language import tr
from gridrel.gui.widgets.layouts import column, row

_PICTURE_WIDTH = 820


def manual_folder() -> Path:
    """Inside an installed package; beside it in a checkout."""
    package = Path(str(resources.files("gridrel")))
    return package / "resources" / "manual" if (package / "resources" / "manual").is_dir() else package.parent


class _Page(QTextBrowser):
    def loadResource(self, type: int, name: Any) -> Any:
        if type != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(type, name)
        image = QImage(str(manual_folder() / "docs" / "images" / name.fileName()))
        return image.scaledToWidth(min(image.width(), _PICTURE_WIDTH), Qt.TransformationMode.SmoothTransformation)


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("GridRel manual"))
        self._folder = manual_folder().resolve()
        listed = re.findall(
            r"^\| \[(.+?)\]\((docs/.+?)\)", (self._folder / "README.md").read_text(encoding="utf-8"), re.MULTILINE
        )
        self._pages = [self._folder / name for name in ("README.md", *(name for _, name in listed))]
        self.current = self._pages[0]
        self.contents, self.page = QListWidget(), _Page(openLinks=False)
        self.contents.addItems(["GridRel", *(title for title, _ in listed)])
        self.contents.setFixedWidth(270)
        self.search = QLineEdit(placeholderText=tr("Find in the manual"))
        self.search.setFixedWidth(270)
        self.page.document().setDocumentMargin(16)
        self.setLayout(row(column(self.search, self.contents), (self.page, 1), margin=6))
        self.resize(1180, 680)
        self.contents.currentRowChanged.connect(lambda number: self._show(self._pages[number]))
        self.page.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find)

    def go_to(self, name: str) -> None:
        self.contents.setCurrentRow(self._pages.index(self._folder / name))

    def _show(self, path: Path) -> None:
        self.current = path
        self.page.setMarkdown(path.read_text(encoding="utf-8"))
        for frame in self.page.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(4)
                look.setBorderCollapse(True)
                look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                look.setBorderBrush(self.palette().mid())
                frame.setFormat(look)

    def _follow(self, link: QUrl) -> None:
        target = (self.current.parent / link.path()).resolve() if link.path() else self.current
        if target not in self._pages:
            return
        self.contents.setCurrentRow(self._pages.index(target))
        block = self.page.document().begin()
        while link.fragment() and block.isValid():
            if (
                block.blockFormat().headingLevel()
                and re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-") == link.fragment()
            ):
                self.page.moveCursor(QTextCursor.MoveOperation.End)
                self.page.setTextCursor(QTextCursor(block))
                return
            block = block.next()

    def _find(self) -> None:
        """On from the cursor, and then through the pages that follow."""
        start = self.contents.currentRow()
        for step in range(1, len(self._pages) + 1):
            if self.page.find(self.search.text()):
                return
            self.contents.setCurrentRow((start + step) % len(self._pages))
