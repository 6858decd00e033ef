"""The child process in which OpenDSS builds the circuit. It prints the elements as JSON."""

import contextlib
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal
from gridrel.io.building import MOST_ELEMENTS, too_many
from gridrel.io.opendss.script import SIFTED_CLASSES, Script

_REDEFINED = 266
_FAILURE = ("faultrate", "pctperm", "repair")
_CONTROL = ("monitoredobj", "monitoredterm", "switchedobj", "switchedterm", "state")
_WANTED = {
    "vsource": ("basekv", "pu", "mvasc3"),
    "line": _FAILURE,
    "transformer": (*_FAILURE, "xhl", "xht", "%noloadloss", "%imag", "kvs", "kvas", "%rs", "taps", "bank"),
    "autotrans": (*_FAILURE, "xhx", "xht", "%noloadloss", "%imag", "kvs", "kvas", "%rs", "taps"),
    "reactor": (*_FAILURE, "r", "x"),
    "capacitor": ("kvar", "states"),
    "load": ("kw", "kvar", "numcust"),
    "generator": ("kw", "kvar", "kva"),
    "pvsystem": ("pmpp", "kva", "irradiance"),
    "storage": ("kwrated", "kwhrated", "kva", "%stored"),
    "relay": _CONTROL,
    "recloser": _CONTROL,
    "fuse": _CONTROL,
    "swtcontrol": ("switchedobj", "switchedterm", "state"),
}


def _properties(dss: Any) -> dict[str, list[str]]:
    dss.Text.Command("new circuit.probe")
    found = {}
    for kind in SIFTED_CLASSES:
        # A control with nothing to control complains, but exists.
        with contextlib.suppress(dss.DSSException):
            dss.Text.Command(f"new {kind}.probe")
        dss.Circuit.SetActiveElement(f"{kind}.probe")
        found[kind] = [name.lower() for name in dss.CktElement.AllPropertyNames()]
    dss.Text.Command("clear")
    return found


def _each(dss: Any, kind: str) -> Iterator[str]:
    dss.Basic.SetActiveClass(kind)
    more = dss.ActiveClass.First()
    while more:
        yield dss.ActiveClass.Name()
        more = dss.ActiveClass.Next()


def _element(dss: Any, kind: str, name: str) -> dict[str, Any]:
    element, value = dss.CktElement, dss.Properties.Value
    found = {"name": name, "enabled": element.Enabled(), **{key: value(key) for key in _WANTED[kind]}}
    if "state" not in found:
        phases, buses = element.NumPhases(), element.BusNames()
        opened = [all(element.IsOpen(end + 1, phase + 1) for phase in range(phases)) for end in range(len(buses))]
        found |= {"phases": phases, "buses": buses, "open": opened}
    if kind == "line":
        lines = dss.Lines
        lines.Name(name)
        found |= {
            "length": lines.Length(),
            "unit": int(lines.Units()),
            "switch": lines.IsSwitch(),
            "amperes": lines.NormAmps(),
        }
        found |= {
            "r": list(lines.RMatrix()),
            "x": list(lines.XMatrix()),
            "c": list(lines.CMatrix()),
            "code": lines.LineCode(),
        }
    return found


def _circuit(dss: Any, path: Path) -> dict[str, Any]:
    dss.Basic.AllowEditor(False)
    dss.Basic.AllowDOScmd(False)
    dss.Basic.AllowForms(False)
    dss.Basic.AllowChangeDir(False)
    names = [dss.Executive.Command(number + 1).lower() for number in range(dss.Executive.NumCommands())]
    script, run, made = Script(names, _properties(dss)), dss.Text.Command, 0
    for command, file, line in script.commands(path):
        if (made := made + command.startswith("new")) > MOST_ELEMENTS:
            raise too_many(str(file))
        try:
            run(command)
        except dss.DSSException as error:
            if error.args[0] != _REDEFINED:
                said = " ".join(str(error.args[-1]).split())[:300].rstrip(".")
                raise refusal(
                    "bad-file",
                    tr("OpenDSS refused the command: {said}.", said=said),
                    tr("Correct that line."),
                    tr("{file}, line {line}", file=file, line=line),
                ) from None
    if not dss.Basic.NumCircuits():
        raise refusal(
            "bad-file", tr("The script defines no circuit."), tr("Open the circuit's master script."), str(path)
        )
    dss.Settings.IterateDisabled(True)
    elements = {kind: [_element(dss, kind, name) for name in _each(dss, kind)] for kind in _WANTED}
    run("makebuslist")
    coordinates = dict(script.coordinates)
    for bus in dss.Circuit.AllBusNames():
        if bus not in coordinates and dss.Circuit.SetActiveBus(bus) >= 0 and dss.Bus.Coorddefined():
            coordinates[bus] = dss.Bus.X(), dss.Bus.Y()
    return {
        "name": dss.Circuit.Name(),
        "hertz": dss.Solution.Frequency(),
        "load_factor": dss.Solution.LoadMult(),
        "elements": elements,
        "code_units": {code.Name(): int(code.Units()) for code in dss.LineCodes},
        "regulated": _settle_regulators(dss, elements["transformer"]),
        "coordinates": coordinates,
        "skipped_commands": list(script.skipped_commands),
        "skipped_classes": [f"{count} {kind}" for kind, count in script.skipped_classes.items() if count],
        "missing_coordinates": script.missing_coordinates,
    }


def _settle_regulators(dss: Any, transformers: list[dict[str, Any]]) -> bool:
    if not dss.RegControls.Count():
        return False
    try:
        # No protection may trip meanwhile.
        for kind in ("relay", "recloser", "fuse"):
            dss.Text.Command(f"batchedit {kind}..* enabled=no")
        dss.Text.Command("set maxiterations=100 maxcontroliter=100")
        dss.Solution.Solve()
    except dss.DSSException:
        return False
    for item, _ in zip(transformers, _each(dss, "transformer"), strict=True):
        item["taps"] = dss.Properties.Value("taps")
    return True


def main(path: str) -> int:
    # OpenDSS prints too, so the answer gets a channel of its own.
    answer = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    import opendssdirect

    with answer:
        try:
            json.dump(_circuit(opendssdirect, Path(path)), answer)
        except InputError as error:
            json.dump({"findings": [item.to_dict() for item in error.findings]}, answer)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
