"""The window on 10,000 sections. Without a display it paints off screen, by the same raster engine."""

import functools
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QSettings, QStandardPaths
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import gridrel
from benchmarks.common import Measurement, seconds, utility
from gridrel.core.editing.elements import set_field
from gridrel.core.model.element import Key
from gridrel.drawing.figure import ensure_application
from gridrel.drawing.layout import ensure_drawn
from gridrel.gui.app import configure
from gridrel.gui.window import MainWindow


def _settle(window: MainWindow) -> None:
    while window.files.worker.busy or window.studies.worker.busy:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.processEvents()


def _open(window: MainWindow, source: str) -> None:
    window.files.open(source)
    _settle(window)


def _frame(window: MainWindow, flips: list[int], zooming: bool) -> None:
    canvas = window.workspace.canvas
    flips.append(-flips[-1])
    if zooming:
        canvas.zoom(1.05 ** flips[-1])
    else:
        canvas.pan(9 * flips[-1], 4 * flips[-1])
    canvas.repaint()


def _edit(window: MainWindow, shown_at: list[float]) -> tuple[float, float]:
    """Turn a switch into a recloser or back. Gives the time to the status bar's indices, and to every panel."""
    network = window.document.network
    kind = "switch" if network.devices["D3.10"].kind == "recloser" else "recloser"
    start = time.perf_counter()
    window.document.edit("Retype", set_field(network, [Key("devices", "D3.10")], "kind", kind))
    _settle(window)
    elapsed = time.perf_counter() - start
    QTest.qWait(400)
    return shown_at[-1] - start, elapsed


def measure() -> Iterator[Measurement]:
    ensure_application()
    QStandardPaths.setTestModeEnabled(True)
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow(configure(application))
        window.showNormal()
        window.resize(1366, 768)
        _open(window, "example:rbts2")
        path = Path(folder) / "large.gridrel"
        gridrel.save(ensure_drawn(utility(50, 200)), path)
        yield Measurement(
            "10,000 sections: open, draw and calculate", seconds(lambda: _open(window, str(path))), "s", 3
        )
        canvas = window.workspace.canvas
        frames = []
        while canvas.scale < 2:
            frames += [seconds(functools.partial(_frame, window, [1], zooming), 9) for zooming in (False, True)]
            canvas.zoom(1.3)
        yield Measurement(
            "10,000 sections: pan and zoom, at the slowest zoom", 1 / max(frames), "frames/s", at_least=30
        )
        shown_at: list[float] = []
        window.studies.headline_changed.connect(lambda: shown_at.append(time.perf_counter()))
        for view, show in (("close up", lambda: canvas.zoom(0.4)), ("all in view", canvas.fit)):
            show()
            indices, panels = 1000 * np.median([_edit(window, shown_at) for _ in range(9)], axis=0)
            yield Measurement(f"10,000 sections, {view}: edit to new indices", indices, "ms", 200)
            yield Measurement(f"10,000 sections, {view}: edit to every panel", panels, "ms")
        window.document.history.setClean()
        window.close()
