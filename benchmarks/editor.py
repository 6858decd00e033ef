"""The window on 10,000 and 100,000 sections. Without a display it paints off screen, by the same raster engine."""

import functools
import itertools
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QSettings, QStandardPaths
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import gridrel
from benchmarks.common import Measurement, clock, seconds, utility
from gridrel.core.editing.elements import delete, set_field, set_values
from gridrel.core.model.element import Key
from gridrel.core.model.project import find
from gridrel.drawing.figure import ensure_application
from gridrel.drawing.layout import ensure_drawn
from gridrel.gui.app import configure
from gridrel.gui.jobs import Worker
from gridrel.gui.window import MainWindow

_REPEATS = 5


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


Edit = Callable[[gridrel.Project], gridrel.Project]


def _nudging(key: Key, field: str) -> Edit:
    return lambda network: set_field(network, [key], field, (getattr(find(network, key), field) or 0) + 1)


def _retype(network: gridrel.Project) -> gridrel.Project:
    """Never twice to the same network, whose answers would be remembered. Nor do the other edits."""
    switch = next(item for item in network.devices.values() if item.kind == "switch" and item.switching_h == 1)
    return set_field(network, [switch.key], "kind", "recloser")


def _add_device(network: gridrel.Project) -> gridrel.Project:
    line = next(network.lines[f"L{n}.14"] for n in itertools.count(20) if f"X{n}.14" not in network.devices)
    return network.with_elements(
        [gridrel.Device(id=f"X{line.to_bus}", kind="switch", branch=line.id, at_bus=line.from_bus)]
    )


def _delete_device(network: gridrel.Project) -> gridrel.Project:
    return delete(
        network, [next(Key("devices", f"D{n}.31") for n in itertools.count(20) if f"D{n}.31" in network.devices)]
    )


def _move_open_point(network: gridrel.Project) -> gridrel.Project:
    feeder = next(n for n in itertools.count(11, 2) if network.devices[f"N{n}"].normally_open)
    closed, opened = Key("devices", f"N{feeder}"), Key("devices", f"D{feeder}.170")
    return set_values(network, {closed: {"normally_open": False}, opened: {"normally_open": True}})


EDITS: dict[str, Edit] = {
    "a rate": _nudging(Key("lines", "L3.10"), "failure_rate"),
    "a length": _nudging(Key("lines", "L4.11"), "length_km"),
    "a load": _nudging(Key("loads", "P5.12"), "customers"),
    "a device's kind": _retype,
    "adding a device": _add_device,
    "deleting a device": _delete_device,
    "moving an open point": _move_open_point,
}


def _timed(window: MainWindow, edit: Edit, shown_at: list[float]) -> tuple[float, float]:
    """The time to the status bar's indices, and to the findings and every panel, with no autosave under way."""
    while any(worker.busy for worker in window.findChildren(Worker)):
        QTest.qWait(50)
    start = clock()
    window.document.edit("Edit", edit(window.document.network))
    _settle(window)
    elapsed = clock() - start
    # Until the full picture has been painted.
    QTest.qWait(600)
    return shown_at[-1] - start, elapsed


def _edits(window: MainWindow, title: str, target_ms: float) -> Iterator[Measurement]:
    shown_at: list[float] = []
    window.studies.headline_changed.connect(lambda: shown_at.append(clock()))
    # The first edits after opening take memory from the system, which later ones use again.
    first = max(_timed(window, edit, shown_at)[0] for edit in EDITS.values())
    yield Measurement(f"{title}: the first of each kind, at the slowest", 1000 * first, "ms")
    slowest = 0.0
    for name, edit in EDITS.items():
        indices, panels = 1000 * np.median([_timed(window, edit, shown_at) for _ in range(_REPEATS)], axis=0)
        slowest = max(slowest, panels)
        yield Measurement(f"{title}: {name}, to new indices", indices, "ms", target_ms)
    yield Measurement(f"{title}: the slowest, to every panel", slowest, "ms")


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
        canvas.zoom(0.4)
        yield from _edits(window, "10,000, close up", 30)
        canvas.fit()
        yield from _edits(window, "10,000, all in view", 30)
        window.document.open(ensure_drawn(utility(500, 200)))
        _settle(window)
        yield from _edits(window, "100,000, all in view", 100)
        window.document.history.setClean()
        window.close()
