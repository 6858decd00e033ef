"""Running OpenDSS on a script, apart from this process and from the user's folders."""

import importlib.util
import json
import subprocess
import tempfile
from pathlib import Path

from gridrel.core.children import child_command, child_environment
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.io.building import Reading
from gridrel.io.opendss.one_line import reduce_circuit

TIME_LIMIT_S = 300


def read_opendss(path: Path, relcalc_rates: bool = False) -> Reading:
    place = str(path)
    if importlib.util.find_spec("opendssdirect") is None:
        remedy = tr("Install it with: pip install OpenDSSDirect.py")
        raise refusal("missing-extra", tr("Reading OpenDSS scripts needs OpenDSSDirect.py."), remedy, place)
    with tempfile.TemporaryDirectory(prefix="gridrel-") as scratch:
        try:
            done = subprocess.run(
                [*child_command("--opendss-child"), path.absolute()],
                cwd=scratch,
                env=child_environment() | {"DSS_CAPI_ALLOW_DOSCMD": "0", "DSS_CAPI_ALLOW_EDITOR": "0"},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIME_LIMIT_S,
            )
        except subprocess.TimeoutExpired:
            message = tr("OpenDSS did not finish reading the script in {time_limit_s} s.", time_limit_s=TIME_LIMIT_S)
            raise refusal("too-large", message, tr("Split the network into several files."), place) from None
    if done.returncode:
        last = done.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
        raise refusal(
            "bad-file",
            tr("OpenDSS failed on the script ({last}).", last=last or done.returncode),
            tr("Check that it runs in OpenDSS itself."),
            place,
        )
    circuit = json.loads(done.stdout)
    if "findings" in circuit:
        raise InputError(Finding(**item) for item in circuit["findings"])
    try:
        return reduce_circuit(circuit, place, relcalc_rates)
    except InputError:
        raise
    except (ArithmeticError, ValueError, LookupError) as error:
        message = tr("The circuit has a value that cannot be used, such as a rating of zero ({error}).", error=error)
        raise refusal("bad-file", message, tr("Check that it runs in OpenDSS itself."), place) from None
