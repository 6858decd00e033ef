"""The substations, feeders and microgrids, with their hours without supply. Choosing one narrows the window to it."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.project import natural_order
from gridrel.core.network.feeders import feeder_title
from gridrel.core.network.network import Network
from gridrel.core.results.result import Result
from gridrel.gui.document import Document
from gridrel.gui.studies import Studies
from gridrel.gui.widgets.text import tooltip
from gridrel.views.index_columns import index_column
from gridrel.views.indices import group_title
from gridrel.views.scope import WHOLE, Scope, scope_of

_KIND, _ID = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


class ProjectTree(QTreeWidget):
    # With the branch at the feeder's head.
    naming_requested = Signal(str)
    # The user has chosen a scope.
    chosen = Signal()

    def __init__(self, document: Document, studies: Studies) -> None:
        super().__init__(columnCount=2)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(9)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self._document, self._studies = document, studies
        self.rows: dict[tuple[str, str | None], QTreeWidgetItem] = {}
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, 56)
        self.currentItemChanged.connect(self._choose)
        self.itemClicked.connect(self._choose)
        self.itemDoubleClicked.connect(self._name)
        studies.headline_changed.connect(self._renew_scope)
        studies.changed.connect(self._refresh)
        document.scope_changed.connect(self._mark_scope)
        self._refresh()

    def drawBranches(self, *_: Any) -> None:
        """Nothing folds, so there are no arrows."""

    @property
    def _network(self) -> Network | None:
        return self._studies.live.inspection.network if self._studies.live else None

    def _add(self, above: QTreeWidgetItem, kind: str, id: str | None) -> None:
        project, indices = self._document.network, Scope(kind, id).indices(self._studies.live_result)
        hours = indices.saidi_h if indices else None
        # The column is narrow, so only a substation's row says what it is.
        if id is None:
            title = tr("Everything")
        else:
            title = {"feeder": feeder_title(project, id), "microgrid": id}.get(kind) or group_title(project, kind, id)
        item = self.rows[kind, id] = QTreeWidgetItem(
            above, [title, "–" if hours is None else f"{number_text(hours, 2)} h"]
        )
        item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        hints = [tr("Click to see its results alone.")] if id else []
        hints += [tr("Double-click to name it.")] if kind == "feeder" else []
        item.setToolTip(0, tooltip(group_title(project, kind, id), *hints))
        item.setData(0, _KIND, kind)
        item.setData(0, _ID, id)

    def _refresh(self) -> None:
        project, result, network = self._document.network, self._studies.live_result, self._network
        self.setHeaderLabels([tr("Network"), index_column("saidi_h", project.settings).title])
        scrolled = self.verticalScrollBar().value()
        self.blockSignals(True)
        self.clear()
        self.rows = {}
        self._add(self.invisibleRootItem(), *WHOLE.place)
        if result and network:
            self._add_feeders(network, result)
        for id in sorted(project.microgrids, key=natural_order):
            self._add(self.rows.get(("feeder", self._feeder_holding(id)), self.rows[WHOLE.place]), "microgrid", id)
        self.blockSignals(False)
        self.expandAll()
        self._mark_scope()
        self.verticalScrollBar().setValue(scrolled)

    def _add_feeders(self, network: Network, result: Result) -> None:
        top = self.rows[WHOLE.place]
        for id in result.substations:
            self._add(top, "substation", id)
        for head in network.feeders.heads:
            if head.id in result.feeders:
                self._add(self.rows.get(("substation", head.substation), top), "feeder", head.id)

    def _feeder_holding(self, microgrid: str) -> str | None:
        if (network := self._network) is None:
            return None
        index, feeders = network.graph.bus_index, network.feeders
        numbers = {
            feeders.feeder[index[bus]] for bus in self._document.network.microgrids[microgrid].buses if bus in index
        }
        return [*feeders.ids, None][numbers.pop()] if len(numbers) == 1 else None

    def _mark_scope(self) -> None:
        self.blockSignals(True)
        self.setCurrentItem(self.rows.get(self._document.scope.place, self.rows[WHOLE.place]))
        self.blockSignals(False)

    def _renew_scope(self) -> None:
        if self._network and self._document.scope.id:
            self._document.set_scope(scope_of(self._network, *self._document.scope.place))

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item and self._network:
            kind, id = item.data(0, _KIND), item.data(0, _ID)
            self._document.set_scope(scope_of(self._network, kind, id))
            if kind == "microgrid":
                self._document.select([("microgrids", id)])
            self.chosen.emit()

    def _name(self, item: QTreeWidgetItem) -> None:
        if item.data(0, _KIND) == "feeder" and self._network:
            heads = self._network.feeders.heads
            self.naming_requested.emit(next(head.branch for head in heads if head.id == item.data(0, _ID)))
