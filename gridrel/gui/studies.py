"""Keeping results in step with the drawing."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from gridrel.core.methods.study import Inspection, inspect, run_study
from gridrel.core.model.alternatives import conflicts, same_but_for_drawing
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.project import Project
from gridrel.core.progress import Progress
from gridrel.core.results.result import Result
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker


@dataclass(frozen=True)
class Outcome:
    """One study of one network: its result, or what stood in the way."""

    inspection: Inspection
    result: Result | None
    obstacles: tuple[Finding, ...]


def study(project: Project, alternative: str, method: str, progress: Progress) -> Outcome:
    inspection = inspect(project, alternative)
    progress(0.0)
    try:
        result = run_study(inspection, method, progress, unfinished=True)
    except InputError as error:
        return Outcome(inspection, None, error.findings)
    return Outcome(inspection, result, ())


class Studies(QObject):
    """Runs the analytic method after every edit that could change a figure."""

    # The headline indices come first; the panels, which take longer to fill, follow.
    headline_changed = Signal()
    changed = Signal()
    staleness_changed = Signal()
    method_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.method = "analytic"
        self.live: Outcome | None = None
        # The last result before the current one, to show what an edit changed.
        self.previous: Result | None = None
        self.live_is_current = False
        self._submitted: tuple[Project, list[Finding]] | None = None
        self.worker = Worker("Calculating", self)
        self.worker.succeeded.connect(self._accept)
        self.worker.busy_changed.connect(self.staleness_changed)
        document.changed.connect(self._follow)
        document.opened.connect(self._forget)

    @property
    def shown(self) -> Outcome | None:
        return self.live

    @property
    def result(self) -> Result | None:
        return self.shown.result if self.shown else None

    @property
    def is_stale(self) -> bool:
        """Whether what is shown no longer matches the drawing, and nothing is under way to replace it."""
        return self.shown is not None and not self.live_is_current and not self.worker.busy

    @property
    def live_result(self) -> Result | None:
        return self.live.result if self.live else None

    def set_method(self, method: str) -> None:
        self.method = method
        self.method_changed.emit()
        self.changed.emit()

    def _forget(self) -> None:
        self.live = self.previous = None
        if not self.worker.busy:
            self.run()
        self.changed.emit()

    def _follow(self) -> None:
        document = self._document
        if self._submitted:
            network, clashes = self._submitted
            if same_but_for_drawing(network, document.network) and clashes == conflicts(
                document.project, document.alternative
            ):
                self._submitted = (document.network, clashes)
                return
        self.run()

    def run(self) -> None:
        project, alternative = self._document.project, self._document.alternative
        self._submitted = (self._document.network, conflicts(project, alternative))
        self.live_is_current = False
        self.worker.start(lambda progress: study(project, alternative, "analytic", progress))

    def _accept(self, outcome: Outcome) -> None:
        if self.live and self.live.result:
            self.previous = self.live.result
        self.live, self.live_is_current = outcome, True
        self.headline_changed.emit()
        self.changed.emit()
