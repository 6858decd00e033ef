"""Work in the background, on snapshots, reported by signal."""

import functools
import gc
import logging
import threading
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer, Signal

from gridrel.core.jit import interruptible
from gridrel.core.progress import Cancelled, Enough, Progress

_YOUNG_OBJECTS = 5000

Work = Callable[[Progress], Any]


class Worker(QObject):
    """Runs one job at a time. A new job supersedes the one running, whose outcome is then dropped."""

    succeeded = Signal(object)
    failed = Signal(object)
    progressed = Signal(float)
    # The result so far, from jobs that have one.
    reported = Signal(object)
    busy_changed = Signal()
    _ended = Signal(object)

    def __init__(self, title: str, parent: QObject | None = None, keeps_partial: bool = False) -> None:
        super().__init__(parent)
        self._keeps_partial = keeps_partial
        self._enough = False
        self.title = title
        self._thread: threading.Thread | None = None
        self._waiting: Work | None = None
        self._cancelled = threading.Event()
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._waiting is not None or (self._thread is not None and not self._cancelled.is_set())

    def start(self, work: Work) -> None:
        self._cancelled.set()
        self._waiting = work
        if self._thread is None:
            self._launch()
        self.busy_changed.emit()

    def cancel(self) -> None:
        self._waiting = None
        self._cancelled.set()
        self.busy_changed.emit()

    def interrupt(self) -> None:
        """What the cancel button does: a simulation ends with what it has, and anything else is dropped."""
        if self._keeps_partial and self._waiting is None:
            self._enough = True
        else:
            self.cancel()

    def wait(self, seconds: float) -> None:
        """Leave the interpreter to the job for a moment: it and the window would only slow each other.

        If it ends meanwhile, its outcome is delivered at once.
        """
        if self._thread is not None and self._waiting is None:
            self._thread.join(seconds)
            QCoreApplication.sendPostedEvents(self)

    def shut_down(self) -> None:
        """Cancel, and wait until the thread has really ended."""
        self.cancel()
        if self._thread is not None:
            self._thread.join()

    def _launch(self) -> None:
        work, self._waiting = self._waiting, None
        self._cancelled.clear()
        self._enough = False
        self._thread = threading.Thread(target=self._run, args=(work,), name=self.title)
        self._thread.start()

    def _heed_cancelling(self) -> None:
        if self._cancelled.is_set():
            raise Cancelled

    def _report(self, share: float, news: Any = None, /) -> None:
        self._heed_cancelling()
        if self._enough:
            raise Enough
        self.progressed.emit(share)
        if news:
            self.reported.emit(news)

    def _run(self, work: Work) -> None:
        try:
            with interruptible(self._heed_cancelling):
                self._ended.emit((work(self._report), None))
        except Exception as error:
            self._ended.emit((None, error))

    def _deliver(self, outcome: tuple[Any, Exception | None]) -> None:
        value, error = outcome
        if self._thread is not None:
            self._thread.join()
        self._thread, wanted = None, not self._cancelled.is_set()
        if self._waiting is not None:
            self._launch()
            return
        if wanted and error is None:
            self.succeeded.emit(value)
        elif wanted and not isinstance(error, Cancelled):
            logging.getLogger(__name__).info("%s failed", self.title, exc_info=error)
            self.failed.emit(error)
        self.busy_changed.emit()


@functools.cache
def collect_garbage_on_this_thread() -> None:
    """Python's collector runs in whichever thread allocates, and a Qt object destroyed in a worker crashes."""
    gc.disable()

    def collect() -> None:
        young, middle, old = gc.get_count()
        if young > _YOUNG_OBJECTS:
            gc.collect(2 if old > 20 else 1 if middle > 10 else 0)

    timer = QTimer(QCoreApplication.instance())
    timer.timeout.connect(collect)
    timer.start(1000)
