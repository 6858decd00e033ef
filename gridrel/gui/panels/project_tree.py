"""The substations, feeders and microgrids, each with its hours without supply."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from gridrel.core.editing.feeders import element_nodes
from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.project import natural_order
from gridrel.core.network.feeders import feeder_title
from gridrel.core.results.indices import GroupIndices
from gridrel.core.results.result import evaluation_of
from gridrel.gui.document import Document
from gridrel.gui.studies import Studies
from gridrel.gui.widgets.text import tooltip
from gridrel.views.index_columns import index_column
from gridrel.views.indices import group_title, scope_text

_SCOPE, _ID = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


class ProjectTree(QTreeWidget):
    # With the branch at the feeder's head.
    naming_requested = Signal(str)

    def __init__(self, document: Document, studies: Studies) -> None:
        super().__init__(columnCount=2)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(10)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self._document, self._studies = document, studies
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, 62)
        self.itemClicked.connect(self._select)
        self.itemDoubleClicked.connect(self._name)
        studies.changed.connect(self._refresh)
        document.selection_changed.connect(self.clearSelection)
        self._refresh()

    def _add(self, above: QTreeWidgetItem, scope: str, id: str, indices: GroupIndices | None) -> QTreeWidgetItem:
        network, hours = self._document.network, indices.saidi_h if indices else None
        # The column is narrow, and most of its rows are feeders.
        title = feeder_title(network, id) if scope == "feeder" else scope_text(scope, id)
        item = QTreeWidgetItem(above, [title, "–" if hours is None else f"{number_text(hours, 2)} h"])
        item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        item.setToolTip(
            0, tooltip(group_title(network, scope, id), tr("Double-click to name it.") * (scope == "feeder"))
        )
        item.setData(0, _SCOPE, scope)
        item.setData(0, _ID, id)
        return item

    def _refresh(self) -> None:
        network, result, top = self._document.network, self._studies.live_result, self.invisibleRootItem()
        self.setHeaderLabels([tr("Project"), index_column("saidi_h", network.settings).title])
        scrolled = self.verticalScrollBar().value()
        self.clear()
        if result:
            substations = {id: self._add(top, "substation", id, item) for id, item in result.substations.items()}
            for head in evaluation_of(result).network.feeders.heads:
                if head.id in result.feeders:
                    self._add(substations.get(head.substation or "", top), "feeder", head.id, result.feeders[head.id])
        for id in sorted(network.microgrids, key=natural_order):
            self._add(top, "microgrid", id, result.microgrids.get(id) if result else None)
        if not self.topLevelItemCount():
            QTreeWidgetItem(self, [tr("No feeders yet")]).setDisabled(True)
        self.expandAll()
        self.verticalScrollBar().setValue(scrolled)

    def _select(self, item: QTreeWidgetItem) -> None:
        scope, id, result = item.data(0, _SCOPE), item.data(0, _ID), self._studies.live_result
        if scope == "microgrid":
            self._document.select([("microgrids", id)], reveal=True)
        elif scope and result:
            network = evaluation_of(result).network
            found = network.feeders
            is_member = (
                found.feeder == found.ids.index(id)
                if scope == "feeder"
                else found.substation == found.substations.index(id)
            )
            self._document.select([key for key, node in element_nodes(network).items() if is_member[node]], reveal=True)
        item.setSelected(True)

    def _name(self, item: QTreeWidgetItem) -> None:
        if item.data(0, _SCOPE) == "feeder" and (result := self._studies.live_result):
            heads = evaluation_of(result).network.feeders.heads
            self.naming_requested.emit(next(head.branch for head in heads if head.id == item.data(0, _ID)))
