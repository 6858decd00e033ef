"""The manual, read from the pages that ship with the program."""

import re
from collections.abc import Iterator
from importlib import resources
from pathlib import Path
from typing import Any, NamedTuple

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


class ManualHeading(NamedTuple):
    title: str
    page_title: str
    # The page's file from the manual's folder, with the heading's anchor.
    link: str


def _contents() -> dict[str, str]:
    """Each page's title by its file, in the order of the README's table."""
    readme = (manual_folder() / "README.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| \[(.+?)\]\((docs/.+?)\)", readme, re.MULTILINE)
    return {"README.md": "GridRel"} | {name: title for title, name in listed}


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def manual_headings() -> Iterator[ManualHeading]:
    """Every page, and every heading within one."""
    for name, page_title in _contents().items():
        yield ManualHeading(page_title, page_title, name)
        text = (manual_folder() / name).read_text(encoding="utf-8")
        prose = re.sub(r"^```.*?^```", "", text, flags=re.MULTILINE | re.DOTALL)
        for heading in re.findall(r"^#{2,} (.+)", prose, re.MULTILINE):
            title = re.sub("[`*]", "", heading)
            yield ManualHeading(title, page_title, f"{name}#{_anchor(title)}")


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
        titles = _contents()
        self._pages = [self._folder / name for name in titles]
        self.current = self._pages[0]
        self.contents, self.page = QListWidget(), _Page(openLinks=False)
        self.contents.addItems(list(titles.values()))
        self.contents.setFixedWidth(270)
        self.search = QLineEdit(placeholderText=tr("Find in the manual"))
        self.search.setFixedWidth(270)
        self.page.document().setDocumentMargin(16)
        self.setLayout(row(column(self.search, self.contents), (self.page, 1), margin=6))
        self.resize(1180, 680)
        self.contents.currentRowChanged.connect(lambda number: self._show(self._pages[number]))
        self.page.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find)

    def go_to(self, link: str) -> None:
        """A page's file from the manual's folder, which may end in a heading's anchor."""
        name, _, anchor = link.partition("#")
        self._open(self._folder / name, anchor)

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
        if target in self._pages:
            self._open(target, link.fragment())

    def _open(self, path: Path, anchor: str) -> None:
        self.contents.setCurrentRow(self._pages.index(path))
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        block = self.page.document().begin()
        while anchor and block.isValid():
            if block.blockFormat().headingLevel() and _anchor(block.text()) == anchor:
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
