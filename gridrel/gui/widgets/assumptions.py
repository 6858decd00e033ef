"""A line below a result that says what it assumes, each assumption a link to its setting."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QMenu, QSizePolicy, QWidget

from gridrel.core.language import tr
from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import Settings
from gridrel.gui.document import Document
from gridrel.gui.studies import Studies
from gridrel.gui.widgets.layouts import row
from gridrel.gui.widgets.text import menu_text, plain_label, tooltip
from gridrel.views.assumptions import Assumption, assumptions

_MARGIN = 6
_DOT = "  ·  "


class Link(QAbstractButton):
    def __init__(self, lead: str) -> None:
        super().__init__()
        # What stands between it and the link before.
        self._lead = lead
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.title = ""

    def set_title(self, title: str) -> None:
        self.title = title
        self.setText(menu_text(title))

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance(self._lead + self.title) + 1, metrics.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, font, metrics = QPainter(self), self.font(), self.fontMetrics()
        painter.setPen(self.palette().placeholderText().color())
        painter.drawText(0, metrics.ascent(), self._lead)
        font.setUnderline(self.underMouse() or self.hasFocus())
        painter.setFont(font)
        painter.setPen(self.palette().link().color())
        painter.drawText(metrics.horizontalAdvance(self._lead), metrics.ascent(), self.title)


class Assumptions(QWidget):
    setting_requested = Signal(str)

    def __init__(self, document: Document, studies: Studies) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self._panel = ""
        self.listed: list[Assumption] = []
        self.links: list[Link] = []
        self._caption, self._links_row = plain_label(tr("Assuming:"), muted=True), row(spacing=0)
        # Offers those that the line has no room for.
        self.more, self.menu = Link(_DOT), QMenu(self)
        self.more.clicked.connect(lambda: self.menu.popup(self.more.mapToGlobal(self.more.rect().bottomLeft())))
        self.menu.triggered.connect(lambda action: self.setting_requested.emit(action.data()))
        line = row(self._caption, self._links_row, self.more, None, spacing=0)
        line.setContentsMargins(_MARGIN, 0, _MARGIN, 0)
        self.setLayout(line)
        self.setFixedHeight(self.fontMetrics().height() + 6)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        document.changed.connect(self._refresh)
        studies.changed.connect(self._refresh)
        self._fit()

    def show_for(self, panel_id: str) -> None:
        self._panel = panel_id
        self._refresh()

    def _assumptions(self) -> list[Assumption]:
        network, method, shown = self._document.network, self._studies.method, self._studies.shown
        if self._panel in ("indices", "distributions") and shown and shown.result:
            # A simulation stays on view after an edit, and the analytic method stands in before it is run.
            network, method = shown.inspection.network.project, shown.result.method
        return assumptions(self._panel, network, method)

    def _refresh(self) -> None:
        listed = self._assumptions()
        if listed == self.listed:
            return
        self.listed = listed
        while len(self.links) < len(listed):
            self._add_link()
        for link, assumption in zip(self.links, listed, strict=False):
            about = field_specs(Settings)[assumption.setting].about
            link.set_title(assumption.text)
            link.setToolTip(tooltip(f"{about.group} › {about.label}", about.help))
        self._fit()

    def _add_link(self) -> None:
        place = len(self.links)
        link = Link(_DOT if place else " ")
        link.clicked.connect(lambda: self.setting_requested.emit(self.listed[place].setting))
        self.links.append(link)
        self._links_row.addWidget(link)

    def _fit(self) -> None:
        room = self.width() - 2 * _MARGIN - self._caption.sizeHint().width()
        widths = [link.sizeHint().width() for link in self.links[: len(self.listed)]]
        count = len(widths)
        if sum(widths) > room:
            self.more.set_title(tr("{count} more…", count=count))
            while count and sum(widths[:count]) + self.more.sizeHint().width() > room:
                count -= 1
        for place, link in enumerate(self.links):
            link.setVisible(place < count)
        left_out = self.listed[count:]
        self.menu.clear()
        for assumption in left_out:
            self.menu.addAction(menu_text(assumption.text)).setData(assumption.setting)
        self.more.set_title(tr("{count} more…", count=len(left_out)))
        self.more.setVisible(bool(left_out))
        self.setHidden(not self.listed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()
