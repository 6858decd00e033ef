"""Fault levels beside OpenDSS's fault study, and indices by curves beside those by position.

On the OpenDSS script at GRIDREL_FEEDER, such as the IEEE 8500-node feeder's master file.
"""

import functools
import os
from collections.abc import Callable, Iterator

import numpy as np

import gridrel
from benchmarks.common import Measurement, seconds
from gridrel.core.memo import forget


def _afresh(study: Callable[[], object]) -> None:
    forget()
    study()


def _levels(project: gridrel.Project, script: str) -> Iterator[Measurement]:
    import opendssdirect

    opendssdirect.Basic.AllowChangeDir(False)
    opendssdirect.Text.Commands([f'Redirect "{script}"', "Set maxiterations=50", "Solve"])
    theirs = seconds(lambda: opendssdirect.Text.Command("Solve mode=faultstudy"))
    ours = seconds(lambda: _afresh(lambda: gridrel.faults(project).to_dict()), 3)
    yield Measurement("All fault levels", ours, "s")
    yield Measurement("The same over OpenDSS's fault study", ours / theirs, "times", 1)


def _indices(project: gridrel.Project) -> Iterator[Measurement]:
    graded = gridrel.suggest_settings(project).project
    runs = [functools.partial(gridrel.run, graded, settings={"tripping": rule}) for rule in ("nearest", "curves")]
    for state, acts in (("from nothing", [functools.partial(_afresh, run) for run in runs]), ("run again", runs)):
        by_position, by_curves = 1000 * np.median([[seconds(act) for act in acts] for _ in range(9)], axis=0)
        yield Measurement(f"Indices by curves with suggested settings, {state}", by_curves, "ms")
        yield Measurement("The same over those by position", by_curves / by_position, "times", 3)


def measure() -> Iterator[Measurement]:
    if not (script := os.environ.get("GRIDREL_FEEDER")):
        print("The benchmark of faults needs GRIDREL_FEEDER=FILE.")
        return
    project = gridrel.fill_gaps(gridrel.load(script))
    yield from _levels(project, script)
    yield from _indices(project)
