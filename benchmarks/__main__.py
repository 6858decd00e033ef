"""`python -m benchmarks [NAME ...]` prints each measurement beside its target."""

import importlib
import os
import sys

NAMES = (
    "startup",
    "scale",
    "loops",
    "opendss",
    "bdgd",
    "faults",
    "editor",
    "simulation",
    "islands",
    "methods",
    "placement",
    "plans",
    "tenfold",
)

if __name__ == "__main__":
    # Or else a first call would time the kernels in Python.
    os.environ.setdefault("GRIDREL_KERNELS", "compiled")
    for name in sys.argv[1:] or NAMES:
        if name not in NAMES:
            sys.exit(f"There is no benchmark {name}. Use any of: {', '.join(NAMES)}.")
        for measurement in importlib.import_module(f"benchmarks.{name}").measure():
            print(measurement, flush=True)
