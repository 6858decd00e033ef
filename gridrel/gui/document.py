"""The open project, with its undo history, the alternative and the scope on view, and the selection."""

import contextlib
import dataclasses
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from gridrel.core.editing.calibrating import with_factors_settled
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.element import Key
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding, InputError, value_findings
from gridrel.core.model.project import BASE, Project, find
from gridrel.core.model.settings import Settings, changed_settings
from gridrel.core.review.fixes import fixed
from gridrel.views.field_labels import labelled
from gridrel.views.scope import WHOLE, Scope

_UNDO_STEPS = 1000


class State(NamedTuple):
    project: Project
    alternative: str
    selection: tuple[Key, ...]


class Step(QUndoCommand):
    """Projects share all that an edit leaves alone, so keeping the state on both sides costs little."""

    def __init__(self, document: "Document", label: str, before: State, after: State) -> None:
        super().__init__(label.replace("&", "&&"))
        self._document, self._before, self._after = document, before, after

    def redo(self) -> None:
        self._document.restore(self._after)

    def undo(self) -> None:
        self._document.restore(self._before)


def reason(error: InputError | ValidationError) -> str:
    findings = error.findings if isinstance(error, InputError) else value_findings(error, tr("Refused"))
    return str(labelled(findings[0])) + (tr(" ({count} more)", count=len(findings) - 1) if len(findings) > 1 else "")


class Document(QObject):
    opened = Signal()
    saved = Signal()
    changed = Signal()
    selection_changed = Signal()
    scope_changed = Signal()
    # Asks the diagram to bring the selection into view.
    revealed = Signal()
    # The selection is to be seen from close by, even on a map.
    framed = Signal()
    panel_requested = Signal(str)
    # An edit could not be made; the text says why.
    refused = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.setUndoLimit(_UNDO_STEPS)
        self.project = Project()
        self.alternative = BASE
        # The project as the alternative on view has it.
        self.network = self.project
        self.selection: tuple[Key, ...] = ()
        self.scope = WHOLE
        self.path: Path | None = None
        # How things stood before the edit that is being tried out.
        self._settled: State | None = None

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def is_on_trial(self) -> bool:
        return self._settled is not None

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.project.name or tr("Untitled")

    def open(self, project: Project, path: Path | None = None) -> None:
        self.path, self._settled = path, None
        self.set_scope(WHOLE)
        self.history.clear()
        self.restore(State(project, BASE, ()))
        self.opened.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.history.setClean()
        self.saved.emit()

    def restore(self, state: State) -> None:
        self.project, self.alternative = state.project, state.alternative
        self.network = resolve(self.project, self.alternative)
        before, self.selection = self.selection, self._existing(state.selection)
        self.changed.emit()
        if self.selection != before:
            self.selection_changed.emit()

    def edit(self, label: str, network: Project, select: Iterable[Key] | None = None) -> None:
        """Replace the network on view. In an alternative, the change becomes one of its differences."""
        network = with_factors_settled(self.network, network)
        self.edit_project(label, record_edit(self.project, self.alternative, network), select=select)

    def edit_project(
        self, label: str, project: Project, alternative: str | None = None, select: Iterable[Key] | None = None
    ) -> None:
        before = self._settled or State(self.project, self.alternative, self.selection)
        if project != before.project:
            self._settled = None
            selection = self.selection if select is None else tuple(select)
            self.history.push(Step(self, label, before, State(project, alternative or self.alternative, selection)))

    def try_out(self, network: Project) -> None:
        """Show an edit that is still being made, so that results follow it. `edit` keeps it; `end_trial` does not."""
        self._settled = self._settled or State(self.project, self.alternative, self.selection)
        self.restore(State(record_edit(self.project, self.alternative, network), self.alternative, self.selection))

    def end_trial(self) -> None:
        if settled := self._settled:
            self._settled = None
            self.restore(settled)

    def set_setting(self, name: str, value: object) -> None:
        settings = changed_settings(self.project.settings, {name: value})
        label = tr("Change {label}", label=field_specs(Settings)[name].about.label.lower())
        self.edit_project(label, dataclasses.replace(self.project, settings=settings))

    def apply_fix(self, finding: Finding) -> None:
        with self.attempt():
            if finding.fix and finding.fix.opens:
                self.panel_requested.emit(finding.fix.opens)
            elif finding.fix:
                self.edit_project(finding.fix.label, fixed(self.project, finding, self.alternative))

    @contextlib.contextmanager
    def attempt(self) -> Iterator[None]:
        """Turn a refused edit into a passing message; drawing never raises a dialog."""
        try:
            yield
        except (InputError, ValidationError) as error:
            self.refused.emit(reason(error))

    def view(self, alternative: str) -> None:
        if alternative != self.alternative:
            self.restore(State(self.project, alternative, self.selection))

    def set_scope(self, scope: Scope) -> None:
        if scope != self.scope:
            self.scope = scope
            self.scope_changed.emit()

    def select(self, keys: Iterable[tuple[str, str]], reveal: bool = False) -> None:
        selection = self._existing(Key(*key) for key in keys)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()
        if reveal and selection:
            self.revealed.emit()

    def _existing(self, keys: Iterable[Key]) -> tuple[Key, ...]:
        return tuple(key for key in dict.fromkeys(keys) if find(self.network, key))
