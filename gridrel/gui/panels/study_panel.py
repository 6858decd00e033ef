"""A panel with a study of its own, which runs in the background while the panel can be seen."""

from typing import Any

from PySide6.QtCore import QTimer

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.progress import Progress
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import reason
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Studies

# A value that an edit has outdated stays up this long, so that quick studies do not flicker.
_GRACE_MS = 250


class StudyPanel(Panel):
    """Subclasses give `study` and `present`. While `value` is None, `hint` says why."""

    def __init__(self, studies: Studies, activity: str) -> None:
        super().__init__()
        self.studies = studies
        self.value: Any = None
        self.hint = ""
        self._studied: Inspection | None = None
        self.worker = Worker(activity, self)
        self.worker.succeeded.connect(self._accept)
        self.worker.failed.connect(self._refuse)
        self.worker.busy_changed.connect(self._notice_cancelling)
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self._withdraw)
        studies.changed.connect(self.invalidate)
        studies.staleness_changed.connect(self._notice_editing)

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        """Runs on the worker's thread, so it may not touch a widget."""
        raise NotImplementedError

    def present(self) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        live = self.studies.live
        if live is None:
            self.worker.cancel()
            self.value, self.hint, self._studied = None, tr("Calculating…"), None
        elif not self.studies.live_is_current:
            self.worker.cancel()
            self.hint = tr("Calculating…") if self.studies.worker.busy else tr("⚠ Out of date: press Run.")
        elif live.inspection is not self._studied:
            self._studied, self.hint = live.inspection, tr("Calculating…")
            self.worker.start(lambda progress: self.study(live.inspection, progress))
        if self.value is None or not self.hint:
            self.present()
        elif not self._grace.isActive():
            self._grace.start()

    def _notice_editing(self) -> None:
        if not self.studies.live_is_current:
            self.invalidate()

    def _withdraw(self) -> None:
        if self.hint:
            self.value = None
            self.present()

    def restudy(self) -> None:
        self._studied = None
        self.invalidate()

    def _accept(self, value: Any) -> None:
        self._grace.stop()
        self.value, self.hint = value, ""
        self.present()

    def _refuse(self, error: Exception) -> None:
        self.value, self.hint = None, reason(error) if isinstance(error, InputError) else str(error)
        self.present()

    def _notice_cancelling(self) -> None:
        was_awaited = self.hint == tr("Calculating…") and self._studied and self.studies.live_is_current
        if was_awaited and not self.worker.busy:
            self.value, self.hint, self._studied = None, tr("Cancelled. Open this tab again to calculate."), None
            self._outdated = True
            self.present()
