"""From files to indices, beside OpenDSS loading the same network and running RelCalc. Both run in this process."""

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import gridrel
from benchmarks.common import Measurement, evaluating_seconds, seconds, utility
from gridrel.core.memo import forget
from gridrel.core.model.inheritance import value_of

_CLASSES = {"breaker": "Relay", "recloser": "Recloser", "fuse": "Fuse"}


def _script(project: gridrel.Project) -> str:
    """OpenDSS's reliability has no switches or ties, so they are left out."""

    def name(id: str) -> str:
        return id.replace(".", "_")

    ties = {device.branch for device in project.devices.values() if device.normally_open}
    lines = [
        f"New Line.{name(line.id)} bus1={name(line.from_bus)} bus2={name(line.to_bus)} length={line.length_km} "
        f"units=km faultrate={value_of(project, line, 'failure_rate_per_km')} pctperm=100 repair=5"
        for line in project.lines.values()
        if line.id not in ties
    ]
    loads = [
        f"New Load.{name(load.id)} bus1={name(load.bus)} kv=13.8 kw={load.average_kw} numcust={load.customers}"
        for load in project.loads.values()
    ]
    devices = [
        f"New {_CLASSES[device.kind]}.{name(device.id)} Line.{name(device.branch)} 1"
        for device in project.devices.values()
        if device.kind in _CLASSES
    ]
    head = ["Clear", "New Circuit.peer bus1=grid basekv=13.8", "Set allowduplicates=yes"]
    head += ["New Line.head bus1=grid bus2=S faultrate=0"]
    return "\n".join([*head, *lines, *loads, *devices, "New Energymeter.all Line.head 1", "MakeBusList", "RelCalc"])


def _side_by_side(sections: int, folder: Path, dss: Any) -> Iterator[Measurement]:
    project, size = utility(sections // 200, 200, unreliable=False), f"{sections:,} sections"
    gridrel.save(project, folder / "tables")
    (folder / "peer.dss").write_text(_script(project))

    def ours() -> float:
        return gridrel.run(gridrel.load(folder / "tables")).system.saifi or 0.0

    def theirs() -> None:
        dss.Text.Command(f'Redirect "{folder / "peer.dss"}"')

    # In turns, so that a busy spell of the machine weighs on both alike.
    times = []
    for _ in range(15 if sections <= 10_000 else 3):
        dss.Text.Command("Clear")
        forget()
        times.append((seconds(ours), seconds(theirs)))
    own, peer = np.median(times, axis=0)
    dss.Meters.First()
    if not math.isclose(ours(), dss.Meters.SAIFI(), rel_tol=1e-9):
        raise SystemExit(f"The two disagree on SAIFI: {ours()} and {dss.Meters.SAIFI()}.")
    yield Measurement(f"{size}: files to indices", own, "s")
    yield Measurement(f"{size}: OpenDSS's loading and RelCalc", peer, "s")
    yield Measurement(f"{size}: files to indices, ours over theirs", own / peer, "times", 0.4)
    failing = utility(sections // 200, 200)
    turns = [
        (seconds(lambda: dss.Text.Command("RelCalc")), evaluating_seconds(project), evaluating_seconds(failing))
        for _ in range(7)
    ]
    relcalc, plain, unreliable = 1000 * np.median(turns, axis=0)
    yield Measurement(f"{size}: evaluating the compiled network", plain, "ms")
    yield Measurement(f"{size}: RelCalc alone", relcalc, "ms")
    yield Measurement(f"{size}: evaluating, over RelCalc", plain / relcalc, "times", 1)
    yield Measurement(f"{size}: the same with devices that may fail to act", unreliable / relcalc, "times", 3)


def measure() -> Iterator[Measurement]:
    import opendssdirect

    opendssdirect.Basic.AllowChangeDir(False)
    gridrel.run(utility(2, 4))
    for sections in (10_000, 100_000):
        with tempfile.TemporaryDirectory() as folder:
            yield from _side_by_side(sections, Path(folder), opendssdirect)
