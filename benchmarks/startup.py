"""Starting the window, and the first study after installing. Each start is a process of its own."""

import itertools
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from benchmarks.common import Measurement

# The program itself, with a timer that notes when the window shows, when it has indices, and its longest pause.
_WATCHED = """
import json, os, sys, time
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
            print(json.dumps(ticks), flush=True)
            os._exit(0)
    timer = QTimer(interval=10, timeout=tick)
    timer.start()
    run()

QApplication.exec = staticmethod(watched)
main()
"""


def _ticks(*arguments: str, compiled: bool = True) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "XDG_CONFIG_HOME": folder, "XDG_DATA_HOME": folder}
        environment |= {} if compiled else {"NUMBA_CACHE_DIR": folder}
        start = time.time()
        done = subprocess.run(
            [sys.executable, "-c", _WATCHED, *arguments], env=environment, capture_output=True, check=True, timeout=180
        )
    return [tick - start for tick in json.loads(done.stdout)]


def measure() -> Iterator[Measurement]:
    yield Measurement("From starting to the window", statistics.median(_ticks()[0] for _ in range(5)), "s", 2)
    for name in ("rbts2", "rocha-feeder3", "rbts2-renewables"):
        ticks = _ticks(f"example:{name}", compiled=False)
        yield Measurement(f"The first study after installing: {name}", ticks[-1] - ticks[0], "s", 20)
        pause = max(after - before for before, after in itertools.pairwise(ticks))
        yield Measurement("The window's longest pause meanwhile", pause, "s")
