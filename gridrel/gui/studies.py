"""Keeping results in step with the drawing."""

import contextlib
import importlib
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from gridrel.core.flow.solution import PowerFlow
from gridrel.core.jit import interruptible
from gridrel.core.language import tr
from gridrel.core.model.alternatives import conflicts, same_but_for_drawing, same_on_the_map
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.project import Project
from gridrel.core.progress import Enough, Progress
from gridrel.core.results.result import Result
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import METHODS, Inspection, findings_of, inspect, run_study
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker

# The window waits this long for new indices before it repaints, unless the last took far longer.
_UNNOTICED_S = 0.1
_FAR_LONGER_S = 0.5


@dataclass(frozen=True)
class Outcome:
    """One study of one network: its result, or what stood in the way."""

    inspection: Inspection
    result: Result | None = None
    flow: PowerFlow | None = None
    obstacles: tuple[Finding, ...] = ()
    review: Callable[[], tuple[Finding, ...]] = tuple

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """All that is wrong, or may mislead."""
        return self.review()


class _Repeating:
    """Progress that can be told again from inside a long uncompiled kernel, so that a new edit ends the study."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._share = progress, 0.0

    def __call__(self, share: float, news: Any = None, /) -> None:
        self._share = share
        self._progress(share, news)

    def repeat(self) -> None:
        # A simulation ends with what it has only between its blocks of years.
        with contextlib.suppress(Enough):
            self._progress(self._share)


def _of_isolated_system(outcome: Outcome) -> Outcome:
    """Generators alone may feed a system. It then has no load-point indices, and that is no fault of its data."""
    found = outcome.findings
    kept = tuple(item for item in found if (item.code, item.severity) != ("no-supply", "warning"))
    if outcome.inspection.network.project.sources or len(kept) == len(found):
        return outcome
    message = tr("Generators alone supply this system, so it has no load-point indices.")
    remedy = tr("Study it under Adequacy or Security, or add a source.")
    explained = (
        replace(item, message=message, remedy=remedy) if item.code == "no-loads" else item for item in outcome.obstacles
    )
    return replace(outcome, obstacles=tuple(explained), review=lambda: kept)


def _unreviewed(project: Project, alternative: str, method: str, progress: Progress) -> Outcome:
    outcome = Outcome(inspect(project, alternative))
    progress(0.0)
    repeating = _Repeating(progress)
    try:
        with interruptible(repeating.repeat):
            result = run_study(outcome.inspection, method, repeating, unfinished=True)
    except InputError as error:
        # With no indices to show, there is time to load what the first ones would wait for.
        importlib.import_module("scipy.sparse.csgraph")
        # Some obstacles show only once a study asks for the data.
        known = {finding.message for finding in outcome.inspection.findings}
        late = [item for item in error.findings if item.message not in known and item.code != "no-loads"]
        findings = (*late, *findings_of(outcome.inspection, method))
        return _of_isolated_system(replace(outcome, obstacles=error.findings, review=lambda: findings))
    return replace(outcome, result=result, review=lambda: result.warnings)


def _reviewed(outcome: Outcome) -> Outcome:
    """With its findings worked out on this thread."""
    _ = outcome.findings
    return outcome


def study(project: Project, alternative: str, method: str, progress: Progress) -> Outcome:
    return _reviewed(_unreviewed(project, alternative, method, progress))


def _solve_flow(inspection: Inspection) -> Outcome:
    try:
        return Outcome(inspection, flow=power_flow(inspection, unfinished=True))
    except InputError as error:
        return Outcome(inspection, obstacles=error.findings)


def _descriptions(document: Document) -> tuple[str, ...]:
    """They change no figure, but some findings rest on their sentences."""
    viewed = document.project.alternatives.get(document.alternative)
    return document.project.description, viewed.heading.description if viewed else ""


def _gist(finding: Finding) -> tuple:
    return finding.code, finding.remedy, finding.related


class Studies(QObject):
    """An exact method runs after every edit that could change a figure, and so does the power flow while something
    shows it. A simulation runs on request, and the analytic method stands in for it until then."""

    # The headline indices come first. The findings and the panels, which take longer, follow.
    headline_changed = Signal()
    changed = Signal()
    flow_changed = Signal()
    staleness_changed = Signal()
    method_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.method = "analytic"
        self.live: Outcome | None = None
        self.simulated: Outcome | None = None
        self.solved: Outcome | None = None
        # Not until its findings are in too.
        self.live_is_current = False
        self.live_is_reviewed = True
        self._started_at = self._last_took_s = 0.0
        self._submitted: tuple[Project, list[Finding]] | None = None
        self._described: tuple[str, ...] = ()
        # What the live study has told beside the simulation, and so may take back.
        self._told_live: set[tuple] = set()
        self._flow_users: set[object] = set()
        self.worker = Worker(tr("Calculating"), self)
        self.simulator = Worker(tr("Simulating"), self, keeps_partial=True)
        self.flow_worker = Worker(tr("Solving the power flow"), self)
        self.worker.succeeded.connect(self._accept)
        self.simulator.succeeded.connect(self._accept_simulation)
        self.flow_worker.succeeded.connect(self._accept_flow)
        self.worker.busy_changed.connect(self.staleness_changed)
        document.changed.connect(self._follow)
        document.opened.connect(self._forget)

    @property
    def is_sampled(self) -> bool:
        return METHODS[self.method].is_sampled

    @property
    def live_method(self) -> str:
        return "analytic" if self.is_sampled else self.method

    @property
    def shown(self) -> Outcome | None:
        """The simulation if that method is chosen and has been run; else the live study."""
        return self.simulated if self.is_sampled and self.simulated else self.live

    @property
    def result(self) -> Result | None:
        return self.shown.result if self.shown else None

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Those of the live study, which the status bar shows, and any more of a simulation that still holds."""
        found = self.live.findings if self.live else ()
        if self.shown and self.shown is not self.live and not self.simulation_is_stale:
            known = {*map(_gist, found), *self._told_live}
            found += tuple(item for item in self.shown.findings if _gist(item) not in known)
        return found

    @property
    def live_result(self) -> Result | None:
        return self.live.result if self.live else None

    @property
    def simulation_is_stale(self) -> bool:
        return self.simulated is not None and not same_but_for_drawing(
            self.simulated.inspection.network.project, self._document.network
        )

    @property
    def is_stale(self) -> bool:
        """Whether what is shown no longer matches the drawing, and nothing is under way to replace it."""
        if self.shown is not self.live:
            return self.simulation_is_stale
        return self.live is not None and not self.live_is_current and not self.worker.busy

    def set_method(self, method: str) -> None:
        before, self.method = self.live_method, method
        if self.is_sampled and self.simulated and self.simulated.result and self.simulated.result.method != method:
            self.simulated = None
        if self.live_method != before:
            self._run_live()
        self.method_changed.emit()
        self.changed.emit()

    def want_flow(self, user: object, wanted: bool) -> None:
        (self._flow_users.add if wanted else self._flow_users.discard)(user)
        self._update_flow()

    def run(self) -> None:
        project, alternative, method = self._document.project, self._document.alternative, self.method
        if not self.is_sampled or not self.live_is_current:
            self._run_live()
        if self.is_sampled:
            self.simulator.start(lambda progress: study(project, alternative, method, progress))

    def _forget(self) -> None:
        self.simulator.cancel()
        self.flow_worker.cancel()
        self.live = self.simulated = self.solved = None
        self.live_is_reviewed = True
        if not self.worker.busy:
            self._run_live()
        self.changed.emit()
        self.flow_changed.emit()

    def _follow(self) -> None:
        document = self._document
        if self._submitted and self._described == _descriptions(document):
            network, clashes = self._submitted
            is_same = same_but_for_drawing(network, document.network) and same_on_the_map(network, document.network)
            if is_same and clashes == conflicts(document.project, document.alternative):
                self._submitted = (document.network, clashes)
                return
        self._run_live()
        if self._last_took_s < _FAR_LONGER_S:
            self.worker.wait(_UNNOTICED_S)

    def _run_live(self) -> None:
        project, alternative, method = self._document.project, self._document.alternative, self.live_method
        self._submitted = (self._document.network, conflicts(project, alternative))
        self._described = _descriptions(self._document)
        self.live_is_current, self._started_at = False, time.monotonic()
        self.worker.start(lambda progress: _unreviewed(project, alternative, method, progress))

    def _update_flow(self) -> None:
        if self._flow_users and (live := self.live) and not (self.solved and self.solved.inspection is live.inspection):
            self.flow_worker.start(lambda _: _solve_flow(live.inspection))

    def _accept(self, outcome: Outcome) -> None:
        """Each live outcome arrives twice: with its indices, and then with its findings."""
        self.live_is_reviewed = outcome is self.live
        if self.live_is_reviewed:
            self.live_is_current = True
            self._note_what_is_told()
            self._update_flow()
            self.changed.emit()
        else:
            self.live, self._last_took_s = outcome, time.monotonic() - self._started_at
            self._announce(outcome)

    def _announce(self, outcome: Outcome) -> None:
        # The review starts once the indices are on view and the window has followed the edit. Until it ends the worker
        # stays busy, so that they are not taken for out of date.
        shown = threading.Event()

        def review(_: Progress) -> Outcome:
            shown.wait(_FAR_LONGER_S)
            return _reviewed(outcome)

        self.worker.start(review)
        QTimer.singleShot(0, self, shown.set)
        self.headline_changed.emit()

    def _accept_simulation(self, outcome: Outcome) -> None:
        self.simulated = outcome
        self._told_live = set()
        self._note_what_is_told()
        self.changed.emit()

    def _note_what_is_told(self) -> None:
        """Either of the two studies may end first."""
        if self.live and self.live_is_current and self.simulated and not self.simulation_is_stale:
            self._told_live.update(map(_gist, self.live.findings))

    def _accept_flow(self, outcome: Outcome) -> None:
        self.solved = outcome
        self.flow_changed.emit()
