"""Walking through the engine's objects, and solving one moment of its circuit."""

import json
from collections.abc import Iterator
from typing import Any

from gridrel.io.opendss.allowed import DEVICE_CLASSES

_LOWER_CASE_KEYS = 128
_LEAST_ITERATIONS = 100
_CONTROLS_UNSETTLED = 485


def each(dss: Any, kind: str) -> Iterator[str]:
    """Makes each object of a class the active one in turn, whether enabled or not."""
    dss.Settings.IterateDisabled(True)
    dss.Basic.SetActiveClass(kind)
    more = dss.ActiveClass.First()
    while more:
        yield dss.ActiveClass.Name()
        more = dss.ActiveClass.Next()


def given_values(dss: Any, kind: str) -> list[dict[str, Any]]:
    """For each object, the properties that the script set, be it through Like, Edit or BatchEdit."""
    dss.Basic.SetActiveClass(kind)
    return json.loads(dss.ActiveClass.ToJSON(_LOWER_CASE_KEYS)) if dss.ActiveClass.Count() else []


def solve(dss: Any, command: str = "solve") -> bool:
    """Whether it converged. Devices are held still: a fuse with no rating would blow at one ampere."""
    solution, element = dss.Solution, dss.CktElement
    solution.MaxIterations(max(solution.MaxIterations(), _LEAST_ITERATIONS))
    solution.MaxControlIterations(max(solution.MaxControlIterations(), _LEAST_ITERATIONS))
    held = set()
    for kind in DEVICE_CLASSES:
        for name in each(dss, kind):
            if element.Enabled():
                element.Enabled(False)
                held.add((kind, name))
    try:
        dss.Text.Command(command)
    except dss.DSSException as error:
        # Controls that hunt still leave a solution.
        return error.args[0] == _CONTROLS_UNSETTLED and bool(solution.Converged())
    finally:
        for kind in DEVICE_CLASSES:
            for name in each(dss, kind):
                if (kind, name) in held:
                    element.Enabled(True)
    return bool(solution.Converged())
