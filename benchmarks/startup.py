"""Starting the window, and the first answers with nothing compiled. Each start is a process of its own.

Set GRIDREL_BUNDLE to the program of a built bundle to measure that too.
"""

import contextlib
import itertools
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from benchmarks.common import Measurement, seconds

# The program itself, with a timer that notes when the window shows, when it has indices, and its longest pause.
_WATCHED = """
import json, sys, time
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from gridrel.cli.main import main

def watched(run=QApplication.exec):
    window = next(item for item in QApplication.topLevelWidgets() if item.isVisible())
    window.repaint()
    ticks = [time.time()]
    def tick():
        ticks.append(time.time())
        if not sys.argv[1:] or window.studies.live_result:
            timer.stop()
            print(json.dumps(ticks), flush=True)
            window.hide()
            QApplication.exit()
    timer = QTimer(interval=10, timeout=tick)
    timer.start()
    return run()

QApplication.exec = staticmethod(watched)
main()
"""


# The tutorial's first steps, timed from the click that adds the first load.
_TUTORIAL = """
import time
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from gridrel.gui.app import configure

application = QApplication([])
theme = configure(application)
from gridrel.gui.window import MainWindow
from tests.gui.user import User

user = User(MainWindow(theme), None)
user.window.show()
user.window.activateWindow()
user.window.files.new()
QTest.qWait(300)
user.keys("S")
user.click((0, 0))
user.keys("L")
user.click(*((140 * step, 0) for step in range(5)))
user.keys("Esc", "A")
while user.window.studies.worker.busy:
    application.processEvents()
    time.sleep(0.01)
shown = []
user.window.studies.headline_changed.connect(lambda: shown.append(time.perf_counter()))
start = time.perf_counter()
user.click((140, 15))
while not user.window.studies.live_result:
    application.processEvents()
    time.sleep(0.001)
print(shown[-1] - start)
user.document.history.setClean()
user.window.close()
"""
_PYTHON = sys.executable


@contextlib.contextmanager
def _new_install() -> Iterator[dict[str, str]]:
    """The environment of a user with nothing compiled. `CI` ends any compiler along with its program."""
    with tempfile.TemporaryDirectory() as folder:
        folders = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME", "NUMBA_CACHE_DIR"), folder)
        yield {"QT_QPA_PLATFORM": "offscreen", **os.environ, **folders, "GRIDREL_KERNELS": "auto", "CI": "1"}


def _output(environment: dict[str, str], *command: str) -> bytes:
    return subprocess.run(command, env=environment, capture_output=True, check=True, timeout=180).stdout


def _ticks(*arguments: str) -> list[float]:
    with _new_install() as environment:
        start = time.time()
        return [tick - start for tick in json.loads(_output(environment, _PYTHON, "-c", _WATCHED, *arguments))]


def _first_over_later(*command: str) -> float:
    """Between the two, a compiled run leaves all the machine code that the later one could want."""
    with _new_install() as environment:
        first = seconds(lambda: _output(environment, *command))
        _output(environment | {"GRIDREL_KERNELS": "compiled"}, *command)
        return first / seconds(lambda: _output(environment, *command))


def _tutorial_s() -> float:
    with _new_install() as environment:
        return float(_output(environment, _PYTHON, "-c", _TUTORIAL))


def measure() -> Iterator[Measurement]:
    yield Measurement("From starting to the window", statistics.median(_ticks()[0] for _ in range(5)), "s", 2)
    ratios = [_first_over_later(_PYTHON, "-m", "gridrel", "run", "example:rbts2") for _ in range(3)]
    yield Measurement("The first `run example:rbts2`, over a later one", statistics.median(ratios), "times", 1.5)
    tutorial_s = statistics.median(_tutorial_s() for _ in range(3))
    yield Measurement("From the tutorial's first load to its first indices", 1000 * tutorial_s, "ms", 200)
    for name in ("rbts2", "rocha-feeder3", "rbts2-renewables"):
        ticks = _ticks(f"example:{name}")
        yield Measurement(f"The first study after installing: {name}", ticks[-1] - ticks[0], "s", 20)
        pause = max(after - before for before, after in itertools.pairwise(ticks))
        yield Measurement("The window's longest pause meanwhile", pause, "s")
    if bundle := os.environ.get("GRIDREL_BUNDLE"):
        ratio = statistics.median(_first_over_later(bundle, "run", "example:rocha-feeder3") for _ in range(3))
        yield Measurement("The bundle's first dynamic study, over a later one", ratio, "times", 1.5)
