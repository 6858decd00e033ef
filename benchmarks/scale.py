"""The analytic method on large networks."""

import functools
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator

import gridrel
from benchmarks.common import Measurement, evaluating_seconds, seconds, utility

# The peak is read inside the child, because a parent's own memory is counted in what it is told of its children.
_RUN_AND_WEIGH = """
import contextlib, pathlib, re, sys
from gridrel.cli.main import main
with contextlib.suppress(SystemExit):
    main()
status = pathlib.Path("/proc/self/status")
print(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1] if status.exists() else "nan", file=sys.stderr)
"""


def _run_command(folder: str, peaks_mb: list[float]) -> None:
    words = [sys.executable, "-c", _RUN_AND_WEIGH, "run", folder, "--json"]
    done = subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    peaks_mb.append(float(done.stderr) / 1024)


def measure() -> Iterator[Measurement]:
    gridrel.run(utility(2, 4))
    for feeders in (50, 500):
        project, size, largest = utility(feeders, 200), f"{feeders * 200:,} sections", feeders == 500
        peaks_mb: list[float] = []
        with tempfile.TemporaryDirectory() as folder:
            gridrel.save(project, folder)
            elapsed = seconds(functools.partial(_run_command, folder, peaks_mb))
        yield Measurement(f"{size}: gridrel run --json, from tables", elapsed, "s", 10 if largest else None)
        yield Measurement(f"{size}: peak memory", peaks_mb[0], "MB", 1000 if largest else None)
        evaluating = statistics.median(evaluating_seconds(project) for _ in range(3))
        yield Measurement(f"{size}: evaluating the compiled network", 1000 * evaluating, "ms")
    deep = utility(1, 10_000, branching=False)
    yield Measurement("One feeder 10,000 sections deep, a switch on each", seconds(lambda: gridrel.run(deep)), "s")
