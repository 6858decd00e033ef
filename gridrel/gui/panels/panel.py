"""A panel that works only while it can be seen."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gridrel.core.language import tr
from gridrel.gui.studies import Studies


class Panel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._outdated = True

    def refresh(self) -> None:
        raise NotImplementedError

    def invalidate(self) -> None:
        self._outdated = not self.isVisible()
        if not self._outdated:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._outdated:
            self.invalidate()


def no_result_hint(studies: Studies) -> str:
    if studies.shown is None:
        return tr("Calculating…") if studies.worker.busy else tr("Press Run to calculate the indices.")
    obstacles = studies.shown.obstacles
    return str(obstacles[0]) + tr(" See Problems for the others.") * (len(obstacles) > 1) if obstacles else ""
