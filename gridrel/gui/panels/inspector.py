"""The selection's fields with their units, its indices, and what causes them."""

import dataclasses
from collections import Counter
from types import SimpleNamespace
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from gridrel.core.editing.alternatives import retitle_alternative
from gridrel.core.editing.boundaries import add_transfer_switches, coupling_points, unswitched_points
from gridrel.core.editing.remote_control import is_remote, with_remote_control
from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import About, FieldSpec, field_specs
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import Heading, find
from gridrel.gui.document import Document
from gridrel.gui.editor.commands import phrase
from gridrel.gui.panels.field_edits import apply_changes
from gridrel.gui.panels.field_order import FOLDED_GROUPS, REMOTE_CONTROL, inspected_fields
from gridrel.gui.panels.readout import Readout
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.layouts import button, chooser, column, holder, set_choices
from gridrel.gui.widgets.text import menu_text, plain_label, shrinkable

_PROJECT_FIELDS = [
    FieldSpec(name, About(word(name).capitalize(), help=tr("Shown on reports.")), "text", (), False, "")
    for name in ("name", "description")
]
# Where Enter or a double click puts the cursor.
_MAIN_FIELDS = ("length_km", "customers", "unit_kw", "kvar", "text", "switching_h", "id")


class Inspector(QScrollArea):
    entered = Signal()

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(270)
        self._document = document
        # The elements that the form on view edits.
        self._keys: list[Key] = []
        self.title = shrinkable(plain_label(bold=True))
        self.kind = chooser(chosen=lambda _: self._refresh())
        self.readout = Readout(document, studies, theme)
        self.couplings = holder(column())
        self.hint = plain_label(
            tr("Select an element on the diagram or in a table to see and edit it here."),
            wrap=True,
            muted=True,
        )
        self._forms: dict[str, Form] = {}
        self._form_area = column()
        parts = (self.title, self.kind, self.readout, self.couplings, self._form_area, self.hint)
        self.setWidget(holder(column(*parts, None, margin=8, spacing=6)))
        document.changed.connect(self._refresh)
        document.selection_changed.connect(self._refresh)
        self._refresh()

    @property
    def form(self) -> Form:
        return self._forms[self._form_name()]

    def focus_field(self, *names: str) -> None:
        editors = self.form.editors
        for name in names or _MAIN_FIELDS:
            if name in editors and editors[name].isEnabled():
                self.form.focus(name)
                # A group that was just unfolded has no place until its layout has run.
                QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
                self.ensureWidgetVisible(editors[name])
                return

    def focus_alternative_name(self) -> None:
        self._form("alternative").focus("name")

    def _form_name(self) -> str:
        if self._keys:
            return self._keys[0].table
        return "alternative" if self._document.alternative in self._document.project.alternatives else "project"

    def _form(self, name: str) -> Form:
        if name not in self._forms:
            if name == "project":
                form = Form(_PROJECT_FIELDS, self._set_project_field)
            elif name == "alternative":
                form = Form(field_specs(Heading).values(), self._set_heading)
            else:
                form = Form(
                    inspected_fields(name),
                    self._set_field,
                    folded=FOLDED_GROUPS,
                    derived={REMOTE_CONTROL.name: is_remote},
                )
            self._form_area.addWidget(form)
            form.entered.connect(self.entered)
            self._forms[name] = form
        return self._forms[name]

    def _refresh(self) -> None:
        document = self._document
        counts = Counter(key.table for key in document.selection)
        ranked = sorted(counts, key=lambda table: (table == "buses", -counts[table]))
        set_choices(
            self.kind,
            {table: tr("Edit the {table} ({counts})", table=word(table), counts=counts[table]) for table in ranked},
        )
        self.kind.setVisible(len(counts) > 1)
        self._keys = [key for key in document.selection if key.table == self.kind.currentData()]
        shown = self._form(self._form_name())
        shown.show_records(document.network, self._records())
        for form in self._forms.values():
            form.setVisible(form is shown)
        self.hint.setVisible(not self._keys)
        if self._keys:
            self.form.editors["id"].setEnabled(len(self._keys) == 1)
        self.title.setText(self._title())
        self._show_couplings()

    def _records(self) -> list[Any]:
        project = self._document.project
        if self._keys:
            return [find(self._document.network, key) for key in self._keys]
        if alternative := project.alternatives.get(self._document.alternative):
            return [alternative.heading]
        return [SimpleNamespace(name=project.name, description=project.description)]

    def _title(self) -> str:
        selection, alternative = self._document.selection, self._document.alternative
        if len(selection) == 1:
            return find(self._document.network, selection[0]).title
        if selection:
            return tr("{count} elements", count=len(selection))
        return (
            tr("Alternative {alternative}", alternative=alternative)
            if alternative in self._document.project.alternatives
            else tr("Project")
        )

    def _show_couplings(self) -> None:
        layout: Any = self.couplings.layout()
        while item := layout.takeAt(0):
            item.widget().hide()
            item.widget().deleteLater()
        lone = len(self._keys) == 1 and self._keys[0].table == "microgrids"
        self.couplings.setVisible(lone)
        if lone:
            network, id = self._document.network, self._keys[0].id
            crossing = some_of(branch for branch, _ in coupling_points(network, id)) or tr("none")
            layout.addWidget(
                plain_label(
                    tr(
                        "Member buses: {count}. Coupling points: {crossing}.",
                        count=len(network.microgrids[id].buses),
                        crossing=crossing,
                    ),
                    wrap=True,
                )
            )
            for point in unswitched_points(network, id)[:12]:
                layout.addWidget(self._offer(point))

    def _offer(self, point: tuple[str, str]) -> QWidget:
        def add() -> None:
            self._document.edit(
                tr("Add transfer switch on {point}", point=point[0]),
                add_transfer_switches(self._document.network, [point]),
            )

        return button(menu_text(tr("Add a transfer switch on {point}", point=point[0])), add)

    def _set_remote_control(self, wanted: bool) -> None:
        network, keys = self._document.network, phrase(self._keys)
        label = (
            tr("Add remote control to {keys}", keys=keys)
            if wanted
            else tr("Remove remote control from {keys}", keys=keys)
        )
        devices = (with_remote_control(network, device, wanted) for device in self._records())
        self._document.edit(label, network.with_elements(devices))

    def _set_field(self, field: str, value: Any) -> None:
        if field == REMOTE_CONTROL.name:
            self._set_remote_control(value)
            return
        what = field_specs(ELEMENT_CLASSES[self._keys[0].table])[field].about.label.lower()
        label = (
            tr("Rename {keys}", keys=phrase(self._keys))
            if field == "id"
            else tr("Change {what} of {keys}", what=what, keys=phrase(self._keys))
        )
        apply_changes(self._document, label, {key: {field: value} for key in self._keys})

    def _set_project_field(self, field: str, value: Any) -> None:
        self._document.edit_project(
            tr("Change project {field}", field=word(field)),
            dataclasses.replace(self._document.project, **{field: value}),
        )

    def _set_heading(self, field: str, value: Any) -> None:
        project, name = self._document.project, self._document.alternative
        heading = dataclasses.replace(project.alternatives[name].heading, **{field: value})
        label = (
            tr("Rename alternative {name}", name=name)
            if field == "name"
            else tr("Change alternative {name}", name=name)
        )
        self._document.edit_project(label, retitle_alternative(project, name, heading), heading.name)
