"""`python -m benchmarks [NAME ...]` prints each measurement beside its target."""

import importlib
import sys

NAMES = ("scale", "editor", "simulation", "islands", "methods", "placement")

for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"There is no benchmark {name}. Use any of: {', '.join(NAMES)}.")
    for measurement in importlib.import_module(f"benchmarks.{name}").measure():
        print(measurement, flush=True)
