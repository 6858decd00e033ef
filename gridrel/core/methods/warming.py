"""Shortening the very first study. numba compiles on one core, so a second process takes the outage rules."""

import contextlib
import subprocess
import sys
from pathlib import Path

import numpy as np

from gridrel.core.children import child_command, child_environment
from gridrel.core.jit import awaits_caching
from gridrel.core.methods.power_flow import power_flow
from gridrel.core.methods.study import inspect, run_study
from gridrel.core.model.elements import Generator, Line, Load, Source
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.outage.restoration import RETURN, follow_trips
from gridrel.core.outage.tripping import TRIP
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import injections_of


def _smallest_project() -> Project:
    line = Line(id="L", from_bus="A", to_bus="B", type="overhead line", length_km=1)
    load, plant = (
        Load(id="P", bus="B", customers=1, average_kw=1),
        Generator(id="G", bus="A", kind="thermal", unit_kw=1),
    )
    return Project.of([Source(id="S", bus="A", kv=13.8), line, load, plant])


def compile_rules() -> None:
    inspection = inspect(_smallest_project())
    run_study(inspection)
    power_flow(inspection)


def compile_transients() -> None:
    from gridrel.core.dynamics.integrator import integrate
    from gridrel.core.dynamics.scenario import island_scenario

    network = inspect(_smallest_project()).network
    injections = injections_of(network, demand_of(network.project, network.loads))
    integrate(island_scenario(network, injections, 0, range(1)).blank, np.inf)


def compile_transfers() -> None:
    from gridrel.core.outage.transfer import weigh_transfers
    from gridrel.core.outage.transfer_state import new_outage

    network = inspect(_smallest_project()).network
    demand = demand_of(network.project, network.loads)
    outage = new_outage(network, demand, injections_of(network, demand))
    weigh_transfers(outage, np.zeros(0, TRIP), np.zeros(0, np.int64), 0, np.zeros(0, RETURN))


def _can_start_child() -> bool:
    """Inside a program that embeds Python, the executable is that program."""
    return getattr(sys, "frozen", False) or Path(sys.executable).name.lower().startswith("python")


def compile_side_by_side(network: Network) -> None:
    """Only a short cut: whatever the child does not deliver is compiled here when it is first called."""
    settings = network.project.settings
    own = [compile_transients] * (settings.islanding == "dynamic")
    own += [compile_transfers] * (settings.transfer != "unlimited")
    if own and awaits_caching(follow_trips) and _can_start_child():
        quiet = subprocess.DEVNULL
        with (
            contextlib.suppress(OSError),
            subprocess.Popen(
                child_command("--compiling-child"), env=child_environment(), stdin=quiet, stdout=quiet, stderr=quiet
            ),
        ):
            for compile_kernels in own:
                compile_kernels()


if __name__ == "__main__":
    compile_rules()
