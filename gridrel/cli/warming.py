"""Compiling every kernel ahead of need, by running a small study of each kind. The bootstrap and the bundle do so."""

import contextlib
import io
import os
import sys
import time

from gridrel.cli.commands import run_command
from gridrel.core.jit.background import sole_compiler
from gridrel.core.jit.compiler import serve, serve_requests
from gridrel.core.jit.kernels import MODE_VARIABLE

# The likeliest first. The tests run each both compiled and not, and fail if some kernel is reached by none.
STUDIES = (
    "run example:rbts2",
    "flow example:rocha-feeder3",
    "run example:rocha-feeder3 --set transient_s=0.2",
    "run example:rbts2-renewables --set clustered_levels=2",
    "run example:rbts2 --method sequential --set years=40 --set failure_times=weibull --set repair_times=lognormal",
    "run example:hybrid-microgrids --method sequential --set years=10",
    "run example:rocha-feeder3 --set islanding=adequacy --set inner_islands=true --set load_level=heavy",
    "run example:supply-schemes --method cut-sets",
    "run example:rbts2-renewables --method non-sequential --set years=2 --set clustered_levels=2"
    " --set least_curtailment=true",
    "place example:rbts2 --kind recloser --count 1",
)
_POLL_S = 1.0


def _rehearse() -> None:
    for study in STUDIES:
        # What somebody is waiting for comes first.
        serve_requests()
        with contextlib.redirect_stdout(io.StringIO()):
            if status := run_command([*study.split(), "--json"]):
                sys.exit(status)


def warm() -> None:
    os.environ[MODE_VARIABLE] = "compiled"
    while True:
        with sole_compiler() as is_sole:
            if is_sole:
                _rehearse()
                break
        time.sleep(_POLL_S)
    serve()


if __name__ == "__main__":
    warm()
