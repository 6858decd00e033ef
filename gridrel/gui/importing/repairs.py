"""An importer's repairs, by kind and one by one: a row shows its elements, and can be undone or accepted."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractItemView, QDialog, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from gridrel.core.editing.repairs import accept_repairs, can_undo, repairs_by_kind, subject_of, undo_repairs
from gridrel.core.language import tr
from gridrel.core.model.project import Project, natural_order
from gridrel.core.model.repairs import Repair
from gridrel.core.review.repaired import REPAIR_WORDING
from gridrel.gui.document import Document
from gridrel.gui.widgets.layouts import button, column, row
from gridrel.gui.widgets.text import plain_label

_IDS = Qt.ItemDataRole.UserRole
_FROM_THE_CORNER = QPoint(12, 30)


class RepairsView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self.tree = QTreeWidget()
        self.tree.setUniformRowHeights(True)
        self.tree.setHeaderLabels([tr("Repairs and doubts"), tr("Count")])
        self.tree.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.advice = plain_label(wrap=True)
        self.undo = button(tr("Undo the repair"), lambda: self._edit(tr("Undo the repair"), undo_repairs))
        self.undo.setToolTip(tr("Put the chosen elements back as the file had them"))
        self.keep = button(tr("Accept"), lambda: self._edit(tr("Accept"), accept_repairs))
        self.keep.setToolTip(tr("Keep them as they are, and stop reporting them"))
        self.setLayout(column((self.tree, 1), row((self.advice, 1), self.undo, self.keep)))
        self.tree.itemSelectionChanged.connect(self._show_chosen)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        if self._shown is project.repairs:
            return
        self._shown, by_kind = project.repairs, repairs_by_kind(project)
        opened = {item.text(0) for item in self._kinds() if item.isExpanded()}
        self.tree.clear()
        for kind, wording in REPAIR_WORDING.items():
            if repairs := by_kind.get(kind):
                heading = QTreeWidgetItem(self.tree, [wording.title, str(len(repairs))])
                heading.setData(0, _IDS, [item.id for item in repairs])
                heading.setExpanded(wording.title in opened)
                heading.setToolTip(0, wording.title)
                titles = {repair.id: subject_of(project, repair).title for repair in repairs}
                for id in sorted(titles, key=lambda id: natural_order(titles[id])):
                    QTreeWidgetItem(heading, [titles[id]]).setData(0, _IDS, [id])
        self._show_chosen()

    def _kinds(self) -> Iterable[QTreeWidgetItem]:
        return filter(None, map(self.tree.topLevelItem, range(self.tree.topLevelItemCount())))

    def _chosen(self) -> list[Repair]:
        repairs = self._document.project.repairs
        ids = dict.fromkeys(id for item in self.tree.selectedItems() for id in item.data(0, _IDS))
        return [repairs[id] for id in ids if id in repairs]

    def _show_chosen(self) -> None:
        project, chosen = self._document.project, self._chosen()
        if chosen:
            subjects = filter(None, (subject_of(project, item) for item in chosen))
            self._document.select([item.key for item in subjects], reveal=True)
            self.advice.setText(REPAIR_WORDING[chosen[0].kind].advice)
        elif self.tree.topLevelItemCount():
            self.advice.setText(tr("Choose a row to see its elements on the diagram."))
        else:
            self.advice.setText(tr("No repair of an import is on record."))
        self.undo.setEnabled(any(can_undo(project, item) for item in chosen))
        self.keep.setEnabled(bool(chosen))

    def _edit(self, label: str, change: Callable[[Project, Iterable[str]], Project]) -> None:
        """Repairs correct data, so they belong to the base whichever alternative is on view."""
        with self._document.attempt():
            self._document.edit_project(label, change(self._document.project, [item.id for item in self._chosen()]))


def move_over_panels(dialog: QDialog, window: QWidget) -> None:
    """So that the diagram stays in sight."""
    dialog.move(window.geometry().bottomRight() - dialog.rect().bottomRight() - _FROM_THE_CORNER)


def show_repairs(document: Document, parent: QWidget) -> QDialog:
    """Beside the window, which stays in use."""
    dialog = QDialog(parent)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(tr("Repairs of the import"))
    dialog.setLayout(column(RepairsView(document), margin=12))
    dialog.resize(680, 240)
    move_over_panels(dialog, parent)
    document.opened.connect(dialog.reject)
    dialog.show()
    return dialog
