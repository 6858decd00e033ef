"""The first screen: start a drawing, open a file or try an example."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QAbstractButton, QCommandLinkButton, QScrollArea, QWidget

from gridrel.core.language import tr
from gridrel.core.version import VERSION
from gridrel.gui.files import Files, recent_files
from gridrel.gui.gallery import Gallery
from gridrel.gui.icons import icon
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import column, holder, row
from gridrel.gui.widgets.text import menu_text, plain_label, tooltip

# Of the column of links, and of a link's text beside its icon.
_COLUMN_WIDTH, _TEXT_WIDTH = 290, 240


class Welcome(QScrollArea):
    def __init__(self, files: Files, theme: Theme) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._theme = theme
        self.links: dict[str, QAbstractButton] = {}
        self._icons: dict[QCommandLinkButton, str] = {}
        title = plain_label("GridRel", bold=True)
        font = title.font()
        font.setPointSize(28)
        title.setFont(font)
        tagline = plain_label(
            tr("How often, and how long, does each load point go dark?   Version {version}", version=VERSION),
            wrap=True,
            muted=True,
        )
        start = [
            self._link("new", tr("Draw a new feeder"), tr("Start from an empty sheet."), "lines", files.new),
            self._link(
                "open",
                tr("Open a file…"),
                tr("A project, a BDGD, GIS layers, a workbook, OpenDSS or pandapower. Or drop it here."),
                "open",
                files.choose_file,
            ),
            self._link(
                "folder", tr("Open a folder of CSV tables…"), tr("It is laid out for you."), "open", files.choose_folder
            ),
        ]
        recent = [
            self._opener(files, name, Path(name).name, str(Path(name).parent), "save") for name in recent_files()[:4]
        ]
        self.gallery = Gallery(files, theme)
        self.links |= self.gallery.cards
        left = holder(
            column(
                title,
                tagline,
                plain_label(),
                plain_label(tr("Start"), bold=True),
                *start,
                *([plain_label(tr("Recent"), bold=True), *recent] if recent else []),
                None,
            )
        )
        left.setFixedWidth(_COLUMN_WIDTH)
        examples = column(plain_label(tr("Or learn from an example"), muted=True), (self.gallery, 100), None, spacing=0)
        content = holder(row(left, (holder(examples), 1), spacing=28, margin=20))
        content.setMaximumWidth(1600)
        self.setWidget(holder(row(None, (content, 100), None)))
        theme.changed.connect(self._paint_icons)
        self._paint_icons()

    def _opener(self, files: Files, source: str, title: str, about: str, picture: str) -> QWidget:
        bold = self.font()
        bold.setBold(True)
        # Files of one kind, such as a utility's years, tend to differ at their ends.
        title = QFontMetrics(bold).elidedText(title, Qt.TextElideMode.ElideMiddle, _TEXT_WIDTH)
        about = self.fontMetrics().elidedText(about, Qt.TextElideMode.ElideLeft, _TEXT_WIDTH)
        link = self._link(source, title, about, picture, lambda: files.open(source))
        link.setToolTip(tooltip(Path(source).name, str(Path(source).parent)))
        return link

    def _link(self, name: str, title: str, about: str, picture: str, act: Callable[[], object]) -> QWidget:
        link = self.links[name] = QCommandLinkButton(menu_text(title), about)
        link.setCursor(Qt.CursorShape.PointingHandCursor)
        link.clicked.connect(lambda: act())
        self._icons[link] = picture
        return link

    def _paint_icons(self) -> None:
        for link, picture in self._icons.items():
            link.setIcon(icon(picture, self._theme.palette))
