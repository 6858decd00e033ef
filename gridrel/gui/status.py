"""The status bar: the live indices and how the last edit changed them, messages, progress and cancel."""

import html

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QLabel, QProgressBar, QStatusBar

from gridrel.core.formatting import energy_text, significant_text
from gridrel.core.jit.background import is_compiling
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import natural_order
from gridrel.core.planning.comparison import SLIGHT, change
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.studies.reliability import METHODS
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import small_button
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip
from gridrel.gui.yardstick import Yardstick
from gridrel.views.field_labels import labelled
from gridrel.views.indices import group_title, settings_of

_MESSAGE_MS = 9000
# Jobs quicker than this show no progress, so that live results do not flicker.
_PROGRESS_DELAY_MS = 300
_MOST_PROBLEMS_TOLD = 6
# A change under this share of an index lies well beyond the digits that are shown.
_UNSEEN = 1e-4


def _unsupplied(result: Result | None) -> set[str]:
    return {load.id for load in evaluation_of(result).network.unsupplied_loads} if result else set()


class StatusBar(QStatusBar):
    problems_requested = Signal()

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document, self._studies, self._theme = document, studies, theme
        self._workers: list[Worker] = []
        self._yardstick = Yardstick(document, studies)
        self.indices = QLabel(textFormat=Qt.TextFormat.RichText, indent=4)
        self.indices.setToolTip(
            tr("The indices of the network on view, and their change since the last edit or against the base")
        )
        self.problems = small_button("", self.problems_requested.emit, "")
        self.problems.setAutoRaise(True)
        self.problems.hide()
        self.message = shrinkable(plain_label(bold=True))
        self.activity = plain_label()
        self.progress = QProgressBar(textVisible=False)
        self.progress.setMaximumSize(140, 14)
        self.cancel = small_button("✕", self._cancel, tr("Cancel"))
        self.addWidget(self.indices)
        self.addWidget(self.problems)
        self.addWidget(self.message, 1)
        for widget in (self.activity, self.progress, self.cancel):
            self.addPermanentWidget(widget)
            widget.hide()
        self.setMinimumHeight(self.cancel.sizeHint().height() + 4)
        studies.headline_changed.connect(self._show_indices_at_once)
        self._fading = QTimer(self, singleShot=True, interval=_MESSAGE_MS)
        self._fading.timeout.connect(self.message.clear)
        self._ticking = QTimer(self, interval=_PROGRESS_DELAY_MS)
        self._ticking.timeout.connect(self._show_activity)
        for signal in (studies.changed, studies.staleness_changed, document.scope_changed, theme.changed):
            signal.connect(self._show_indices)
        document.changed.connect(self._follow_view)

    def say(self, text: str, alarming: bool = False) -> None:
        self.message.setStyleSheet(f"color: {self._theme.palette.alarm if alarming else self._theme.palette.muted}")
        self.message.setText(f"  {text}")
        self.message.setToolTip(tooltip(tr("Message"), text))
        self._fading.start()

    def watch(self, worker: Worker) -> None:
        self._workers.append(worker)
        worker.busy_changed.connect(self._follow_workers)
        worker.progressed.connect(self._advance)

    def _cancel(self) -> None:
        for worker in self._workers:
            worker.interrupt()

    def _follow_workers(self) -> None:
        if not any(worker.busy for worker in self._workers):
            self._ticking.stop()
            self._show_activity()
        elif not self._ticking.isActive():
            self._advance(0.0)
            self._ticking.start()

    def _advance(self, share: float) -> None:
        self.progress.setRange(0, 1000 if share else 0)
        self.progress.setValue(round(1000 * share))

    def _show_activity(self) -> None:
        busy = [worker.title for worker in self._workers if worker.busy]
        self.activity.setText(busy[0] + tr(" (the first run compiles its code)") * is_compiling() + "…" if busy else "")
        for widget in (self.activity, self.progress, self.cancel):
            widget.setVisible(bool(busy))

    def _follow_view(self) -> None:
        """Otherwise a new result is on its way."""
        if self._studies.live_is_current:
            self._show_indices()

    def _show_indices_at_once(self) -> None:
        self._show_indices()
        self.indices.repaint()

    def _show_problems(self) -> None:
        if not self._studies.live_is_reviewed:
            # Those of the new indices are on their way, and the last ones are greyed until then.
            self.problems.setStyleSheet(f"color: {self._theme.palette.muted}")
            return
        findings = self._studies.findings
        self.problems.setVisible(bool(findings))
        if not findings:
            return
        if any(item.code == "implausible" for item in findings):
            self.problems.setText(tr("⚠ Not believable: see Problems"))
        else:
            self.problems.setText(tr("⚠ Problems: {count}", count=len(findings)))
        self.problems.setStyleSheet(f"color: {self._theme.palette.alarm}")
        messages = (labelled(item).message for item in findings[:_MOST_PROBLEMS_TOLD])
        self.problems.setToolTip(tooltip(tr("Why these indices may mislead"), *messages))

    def _show_indices(self) -> None:
        self._show_problems()
        studies, palette = self._studies, self._theme.palette
        result = studies.live_result
        if result is None:
            blocked = studies.live is not None and studies.live.obstacles[0].code != "no-loads"
            self.indices.setText(tr("No indices: see Problems") if blocked else tr("No indices yet"))
            return
        formats = {
            "saifi": significant_text,
            "saidi_h": lambda hours: f"{significant_text(hours)} h",
            "ens_kwh": energy_text,
        }
        parts = [METHODS[result.method].title] * (studies.method != "analytic")
        previous = self._yardstick.result
        scope, newly_dark = self._document.scope, _unsupplied(result) - _unsupplied(previous)
        now = scope.indices(result)
        # Loads that an edit has cut off drop out of the indices, which is no improvement.
        before = scope.indices(previous) if _unsupplied(result) == _unsupplied(previous) else None
        if scope.id:
            parts.insert(0, f"<b>{html.escape(group_title(self._document.network, *scope.place))}</b>")
        has_changed = False
        for index, text in formats.items():
            value = getattr(now, index, None)
            part = (
                f"{html.escape(index_title(index, settings_of(result)))} <b>{'–' if value is None else text(value)}</b>"
            )
            former = getattr(before, index, None)
            if step := change(former, value, _UNSEEN):
                has_changed = True
                colour, sign = (palette.alarm, "+") if step > 0 else (palette.accent, "")
                colour = colour if change(former, value, SLIGHT) else palette.muted
                part += f" <span style='color:{colour}'>({sign}{text(step)})</span>"
            parts.append(part)
        if before and self._yardstick.is_base:
            parts.append(tr("against the base"))
        elif has_changed:
            parts.append(tr("since the last edit"))
        alarming = f"<span style='color:{palette.alarm}'>{{}}</span>"
        if newly_dark and previous:
            ids = html.escape(some_of(sorted(newly_dark, key=natural_order), 3))
            parts.append(alarming.format(tr("now without supply, and left out: {ids}", ids=ids)))
        elif left_out := len(_unsupplied(result)):
            parts.append(alarming.format(tr("leaves out {count} without supply", count=left_out)))
        if not studies.live_is_current and not studies.worker.busy:
            parts.append(alarming.format(tr("out of date")))
        self.indices.setText(" &nbsp;·&nbsp; ".join(parts))
