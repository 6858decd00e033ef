"""What the live indices are compared with: those before the last edit, or on a change of alternative, the base's."""

from gridrel.core.model.alternatives import same_but_for_drawing
from gridrel.core.model.project import BASE
from gridrel.core.results.result import Result
from gridrel.gui.document import Document
from gridrel.gui.studies import Outcome, Studies


class Yardstick:
    def __init__(self, document: Document, studies: Studies) -> None:
        self._document, self._studies = document, studies
        self._forget()
        document.opened.connect(self._forget)
        document.changed.connect(self._follow_view)
        studies.headline_changed.connect(self._follow_result)

    @property
    def is_base(self) -> bool:
        return self._before_edit is None and self._alternative != BASE

    @property
    def result(self) -> Result | None:
        """None where there is nothing fair to compare with. The base is never run just for this."""
        found, live = self._current_base() if self.is_base else self._before_edit, self._studies.live_result
        return found if found and live and found.method == live.method else None

    def _current_base(self) -> Result | None:
        if self._base and same_but_for_drawing(self._base.inspection.network.project, self._document.project):
            return self._base.result
        return None

    def _forget(self) -> None:
        # The alternative that the live result is of, and its last two results.
        self._alternative = BASE
        self._latest: Result | None = None
        self._before_edit: Result | None = None
        self._base: Outcome | None = None
        # All the results of one drag are compared with that before it.
        self._latest_is_trial = False

    def _follow_view(self) -> None:
        """An alternative that differs in nothing is not run again."""
        if self._studies.live_is_current and self._alternative != self._document.alternative:
            self._follow_result()
        if self._studies.live_is_current and not self._document.is_on_trial:
            self._latest_is_trial = False

    def _follow_result(self) -> None:
        if self._alternative != self._document.alternative:
            self._alternative, self._latest = self._document.alternative, None
        if not self._latest_is_trial:
            self._before_edit = self._latest
        self._latest_is_trial = self._document.is_on_trial
        self._latest = self._studies.live_result or self._latest
        if self._alternative == BASE:
            self._base = self._studies.live
