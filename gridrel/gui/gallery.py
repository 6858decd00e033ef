"""The examples as pictures, grouped by what they teach."""

import functools

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPicture
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QSizePolicy, QWidget

from gridrel.core.language import tr
from gridrel.core.model.alternatives import resolve
from gridrel.drawing.palette import Palette
from gridrel.drawing.thumbnails import paint_thumbnail
from gridrel.gui.files import Files
from gridrel.gui.jobs import Worker
from gridrel.gui.lessons import TOPICS, Lesson
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import column
from gridrel.gui.widgets.text import plain_label, tooltip
from gridrel.io.examples import PREFIX, Example, list_examples, read_example

_COLUMNS = 4
_PADDING = 10
# Pictures are recorded at this size, and scaled to their cards.
_PICTURE = QRectF(0, 0, 220, 105)


def _picture_of(lesson: Lesson, palette: Palette) -> QPicture:
    network = resolve(read_example(lesson.example).project, lesson.alternative)
    picture = QPicture()
    with QPainter(picture) as painter:
        paint_thumbnail(painter, _PICTURE, network, palette)
    return picture


class Card(QAbstractButton):
    def __init__(self, example: Example, lesson: Lesson, theme: Theme) -> None:
        super().__init__()
        self.lesson, self._theme = lesson, theme
        self.picture: QPicture | None = None
        self.setAccessibleName(example.title)
        self.setAccessibleDescription(lesson.point)
        self.setToolTip(tooltip(example.title, example.description))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(QSize(170, 160))
        self.setMaximumHeight(250)
        self._point = plain_label(lesson.point, wrap=True, bold=True)
        title = plain_label(example.title, wrap=True, muted=True)
        self.setLayout(column(None, self._point, title, margin=_PADDING, spacing=1))

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._theme.palette
        is_lit = self.underMouse() or self.hasFocus()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(palette.accent), 2) if is_lit else QPen(QColor(palette.grid), 1))
            painter.setBrush(QColor(palette.paper))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 6, 6)
            if self.picture is not None:
                room = QRectF(0, 0, self.width(), self._point.y()).adjusted(
                    _PADDING, _PADDING, -_PADDING, -_PADDING / 2
                )
                scale = min(room.width() / _PICTURE.width(), room.height() / _PICTURE.height())
                painter.translate(room.center())
                painter.scale(scale, scale)
                painter.drawPicture(-_PICTURE.center(), self.picture)


class Gallery(QWidget):
    """The pictures are drawn in the background, one at a time, once the screen is up, so that they never delay it."""

    def __init__(self, files: Files, theme: Theme) -> None:
        super().__init__()
        self.cards: dict[str, Card] = {}
        examples = {example.name: example for example in list_examples()}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(6)
        row, place = 0, 0
        for topic, lessons in TOPICS.items():
            if place + len(lessons) > _COLUMNS:
                row, place = row + 2, 0
            heading = plain_label(topic, bold=True)
            heading.setContentsMargins(0, 8, 0, 0)
            grid.addWidget(heading, row, place, 1, len(lessons))
            for lesson in lessons:
                card = self.cards[PREFIX + lesson.example] = Card(examples[lesson.example], lesson, theme)
                card.clicked.connect(functools.partial(files.open_example, lesson.example))
                grid.addWidget(card, row + 1, place)
                grid.setColumnStretch(place, 1)
                place += 1
        self._theme = theme
        self._worker = Worker(tr("Drawing the examples"), self)
        self._worker.succeeded.connect(self._accept)
        self._worker.failed.connect(lambda: self._accept(QPicture()))
        theme.changed.connect(self._forget_pictures)

    def _next_undrawn(self) -> Card | None:
        return next((card for card in self.cards.values() if card.picture is None), None)

    def _draw_next(self) -> None:
        if self.isVisible() and (card := self._next_undrawn()):
            lesson, palette = card.lesson, self._theme.palette
            self._worker.start(lambda _: _picture_of(lesson, palette))

    def _accept(self, picture: QPicture) -> None:
        if card := self._next_undrawn():
            card.picture = picture
            card.update()
        self._draw_next()

    def _forget_pictures(self) -> None:
        self._worker.cancel()
        for card in self.cards.values():
            card.picture = None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._worker.busy:
            self._draw_next()
