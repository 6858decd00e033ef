"""The left side: the project's alternatives, with their differences."""

import dataclasses

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QMenu,
    QToolButton,
    QWidget,
)

from gridrel.core.editing import alternatives
from gridrel.core.language import tr, word
from gridrel.core.model.alternatives import conflicts
from gridrel.core.model.element import Key
from gridrel.core.model.project import BASE, Heading
from gridrel.gui.document import Document
from gridrel.gui.editor.commands import phrase
from gridrel.gui.widgets.layouts import column, row, small_button
from gridrel.gui.widgets.text import plain_label, tooltip
from gridrel.views.comparison import difference_grid
from gridrel.views.field_labels import labelled

_DATA = Qt.ItemDataRole.UserRole
_MOST_DIFFERENCES = 2000
_SIGNS = {word("added"): "+", word("changed"): "~", word("removed"): "−"}


class AlternativesList(QWidget):
    rename_requested = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.names = QListWidget()
        self.names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names.currentItemChanged.connect(self._choose)
        self.names.itemDoubleClicked.connect(lambda: self._rename())
        self.commands: dict[str, QAction] = {}
        for text, act in (
            (tr("New alternative"), self._add),
            (tr("Duplicate"), lambda: self._add(copy=True)),
            (tr("Rename"), self._rename),
            (tr("Delete"), self._delete),
            (tr("Promote to base"), self._promote),
        ):
            self.commands[text] = QAction(text, self)
            self.commands[text].triggered.connect(lambda _=False, act=act: act())
        self.names.addActions(list(self.commands.values()))
        self.names.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.new = small_button(tr("New"), self._add, tr("Start an alternative, then draw what differs"))
        self.new.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        menu = QMenu(self.new)
        menu.addActions(list(self.commands.values()))
        self.new.setMenu(menu)
        self.differences = QListWidget()
        self.differences.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.differences.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.differences.itemClicked.connect(lambda: document.select(self._chosen_differences(), reveal=True))
        self.discard = small_button(tr("Discard"), self._discard, tr("Make the chosen elements follow the base again"))
        self.differences.itemSelectionChanged.connect(
            lambda: self.discard.setEnabled(bool(self.differences.selectedItems()))
        )
        self._keys: list[Key] = []
        self._differences_title = plain_label(tr("Differences"), bold=True)
        heads = (
            row(plain_label(tr("Alternatives"), bold=True), None, self.new),
            row(self._differences_title, None, self.discard),
        )
        self.setLayout(column(heads[0], self.names, heads[1], self.differences))
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project, current = self._document.project, self._document.alternative
        names = [BASE, *project.alternatives]
        clashes = {name: conflicts(project, name) for name in names}
        self.names.blockSignals(True)
        while self.names.count() > len(names):
            self.names.takeItem(len(names))
        for number, name in enumerate(names):
            item = self.names.item(number) or QListWidgetItem(self.names)
            item.setText(f"⚠ {name}" if clashes[name] else name)
            item.setData(_DATA, name)
            about = (
                project.alternatives[name].heading.description
                if name != BASE
                else tr("What the alternatives differ from")
            )
            item.setToolTip(tooltip(name, about, *(labelled(finding).message for finding in clashes[name][:5])))
        self.names.setCurrentRow(names.index(current))
        self.names.blockSignals(False)
        for text, action in self.commands.items():
            action.setEnabled(current != BASE or text == tr("New alternative"))
        for widget in (self.differences, self._differences_title, self.discard):
            widget.setVisible(current != BASE)
        self._show_differences({(finding.table, finding.id): labelled(finding).message for finding in clashes[current]})

    def _show_differences(self, clashes: dict[tuple[str | None, str | None], str]) -> None:
        self.differences.clear()
        self.discard.setEnabled(False)
        if self._document.alternative == BASE:
            return
        grid = difference_grid(self._document.project, self._document.alternative)
        entries = sorted(zip(grid.subjects, grid.rows, strict=True), key=lambda entry: entry[0] not in clashes)[
            :_MOST_DIFFERENCES
        ]
        self._keys = [Key(*key) for key, _ in entries if key]
        for key, (action, element, details) in entries:
            item = QListWidgetItem(f"{'⚠' if key in clashes else _SIGNS[str(action)]} {element}", self.differences)
            item.setToolTip(tooltip(f"{element}: {action}", str(details), clashes.get(key or (None, None), "")))
        if not entries:
            QListWidgetItem(tr("None yet: just draw."), self.differences).setFlags(Qt.ItemFlag.NoItemFlags)

    def _chosen_differences(self) -> list[Key]:
        return [self._keys[index.row()] for index in self.differences.selectedIndexes()]

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item:
            self._document.view(item.data(_DATA))

    def _add(self, copy: bool = False) -> None:
        project, current = self._document.project, self._document.alternative
        if copy:
            name = alternatives.free_name(project, tr("{current} copy", current=current[:180]))
            heading = dataclasses.replace(project.alternatives[current].heading, name=name)
        else:
            name = alternatives.first_name(project)
            heading = Heading(name=name)
        self._document.edit_project(
            tr("New alternative {name}", name=name),
            alternatives.add_alternative(project, heading, current if copy else BASE),
            name,
            [],
        )
        self.rename_requested.emit()

    def _rename(self) -> None:
        if self._document.alternative != BASE:
            self._document.select([])
            self.rename_requested.emit()

    def _delete(self) -> None:
        name = self._document.alternative
        self._document.edit_project(
            tr("Delete alternative {name}", name=name),
            alternatives.delete_alternative(self._document.project, name),
            BASE,
        )

    def _promote(self) -> None:
        name = self._document.alternative
        with self._document.attempt():
            self._document.edit_project(
                tr("Promote {name} to base", name=name),
                alternatives.promote_alternative(self._document.project, name),
                BASE,
            )

    def _discard(self) -> None:
        if keys := self._chosen_differences():
            project = alternatives.discard_differences(self._document.project, self._document.alternative, keys)
            self._document.edit_project(tr("Discard the difference in {keys}", keys=phrase(keys)), project)
