"""The child process in which OpenDSS builds and solves the circuit. It prints the outcome as JSON."""

import contextlib
import json
import os
import re
import sys
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal
from gridrel.io.building import MOST_ELEMENTS, too_many
from gridrel.io.opendss.allowed import BUILT_CLASSES
from gridrel.io.opendss.notes import Notes
from gridrel.io.opendss.report import describe
from gridrel.io.opendss.script import Script, Step, Vocabulary
from gridrel.io.opendss.solving import solve

_REDEFINED = 266
# The engine wraps some reasons in a paragraph about itself.
_REASON = re.compile(r"Error Description: (.*?)(?: Probable Cause|$)")


def _vocabulary(dss: Any) -> Vocabulary:
    dss.Text.Command("new circuit.probe")
    properties = {}
    for kind in BUILT_CLASSES:
        # A control with nothing to control complains, but exists.
        with contextlib.suppress(dss.DSSException):
            dss.Text.Command(f"new {kind}.probe")
        properties[kind] = [name.lower() for name in dss.Element.AllPropertyNames()]
    dss.Text.Command("clear")
    lists = dss.Executive
    return Vocabulary(
        [lists.Command(number + 1).lower() for number in range(lists.NumCommands())],
        [lists.Option(number + 1).lower() for number in range(lists.NumOptions())],
        properties,
    )


def _take(dss: Any, step: Step, notes: Notes) -> None:
    try:
        if step.verb in ("solve", "allocateloads"):
            if not solve(dss, step.verb) and step.verb == "allocateloads":
                notes.ignore(step.verb, step.place)
        else:
            dss.Text.Command(f"{step.verb} {step.rest}")
    except dss.DSSException as error:
        if error.args[0] == _REDEFINED and step.verb == "new":
            # The engine stops at its warning, where OpenDSS itself goes on to change the object.
            notes.redefined.append(step.place.subject)
            notes.last_edited[step.place.subject] = step.place
            _take(dss, step._replace(verb="edit"), notes)
        elif step.verb == "set" and not dss.Basic.NumCircuits():
            notes.not_run.append(f"set {step.rest}")
        else:
            notes.refuse_zero_impedance(str(error))
            said = " ".join(str(error.args[-1]).split())
            said = reason[1] if (reason := _REASON.search(said)) else said
            raise step.place.refusal(tr("OpenDSS refused the command: {said}.", said=said[:300].rstrip("."))) from None


def _circuit(dss: Any, path: Path) -> dict[str, Any]:
    dss.Basic.AllowEditor(False)
    dss.Basic.AllowDOScmd(False)
    dss.Basic.AllowForms(False)
    dss.Basic.AllowChangeDir(False)
    script, made, last_verb = Script(_vocabulary(dss)), 0, ""
    for step in script.steps(path):
        made += step.verb == "new"
        if made > MOST_ELEMENTS:
            raise too_many(step.place.file)
        # A script that steps through time solves again and again, and here each would be the same moment.
        if not step.verb == last_verb == "solve":
            _take(dss, step, script.notes)
        last_verb = step.verb
    if not dss.Basic.NumCircuits():
        raise refusal(
            "bad-file", tr("The script defines no circuit."), tr("Open the circuit's master script."), str(path)
        )
    return describe(dss, script.notes)


def main(path: str) -> int:
    # OpenDSS prints too, so the answer gets a channel of its own.
    answer = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    import opendssdirect

    with answer:
        try:
            answer.write(json.dumps(_circuit(opendssdirect, Path(path))))
        except InputError as error:
            json.dump({"findings": [item.to_dict() for item in error.findings]}, answer)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
