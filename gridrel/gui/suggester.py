"""Suggesting settings in the background, and applying them as one undo step."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QPushButton

from gridrel.core.editing.elements import set_values
from gridrel.core.editing.suggested import marked_suggested
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit, same_but_for_drawing
from gridrel.core.model.element import Key
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import Project
from gridrel.core.planning.grading.suggest import Suggestion, suggest_for
from gridrel.core.studies.reliability import inspect
from gridrel.gui.document import Document, reason
from gridrel.gui.jobs import Worker

REACHES = {
    "all": tr("For all devices"),
    "problems": tr("Only where there is a problem"),
    "selected": tr("For the selected devices"),
    "unset": tr("For those that have none"),
}


class Applied(NamedTuple):
    before: Project
    suggestion: Suggestion
    after: Project


class Suggester(QObject):
    applied = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._last: Applied | None = None
        self.worker = Worker(tr("Suggesting settings"), self)
        self.worker.succeeded.connect(self._apply)
        self.worker.failed.connect(self._refuse)
        document.opened.connect(self.worker.cancel)

    @property
    def current(self) -> Applied | None:
        """The last suggestion, for as long as the network is as it left it."""
        last = self._last
        return last if last and same_but_for_drawing(last.after, self._document.network) else None

    def suggest(self, reach: str) -> None:
        document = self._document
        settable = [item.key for item in document.network.devices.values() if item.kind in PROTECTIVE_KINDS]
        if reach == "selected":
            devices = [key.id for key in set(document.selection).intersection(settable)]
            lack = tr("Select the breakers, reclosers or fuses first.")
        else:
            devices = [key.id for key in settable if key not in document.scope.outside]
            lack = tr("There is no breaker, recloser or fuse to set. Draw one first.")
        if not devices:
            document.refused.emit(lack)
            return
        project, alternative, before = document.project, document.alternative, document.network
        # Only devices that were selected count as asked for, whatever their feeder or link.
        asked, outside = devices if reach == "selected" else None, document.scope.outside

        def work(_: object) -> tuple[str, Project, Suggestion]:
            network = inspect(project, alternative).require(())
            found = suggest_for(network, asked, reach == "unset", only_problems=reach == "problems", outside=outside)
            return alternative, before, found

        self.worker.start(work)

    def _apply(self, found: tuple[str, Project, Suggestion]) -> None:
        document, (alternative, before, suggestion) = self._document, found
        if alternative != document.alternative or not same_but_for_drawing(before, document.network):
            document.refused.emit(tr("The network changed meanwhile, so no settings were applied. Suggest them again."))
            return
        changes = {Key("devices", id): values for id, values in suggestion.changes.items()}
        if changes:
            edited = record_edit(document.project, alternative, set_values(document.network, changes))
            document.edit_project(tr("Suggest settings"), marked_suggested(edited, alternative))
        self._last = Applied(before, suggestion, document.network)
        self.applied.emit()

    def _refuse(self, error: Exception) -> None:
        if isinstance(error, InputError):
            if places := [(item.table, item.id) for item in error.findings if item.table and item.id]:
                self._document.select(places[:1], reveal=True)
            self._document.refused.emit(tr("No settings were suggested. {reason}", reason=reason(error)))

    def button(self) -> QPushButton:
        made = QPushButton(tr("Suggest settings"))
        made.setToolTip(tr("Picks links, pickups and dials from the loads upward. Undo takes them back."))
        menu = QMenu(made)
        for reach, title in REACHES.items():
            menu.addAction(title).triggered.connect(lambda _=False, reach=reach: self.suggest(reach))
        made.setMenu(menu)
        self.worker.busy_changed.connect(lambda: made.setEnabled(not self.worker.busy))
        return made
