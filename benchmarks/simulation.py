"""The Monte Carlo simulation and the radial power flow, each beside its yardstick."""

import functools
import os
import tracemalloc
from collections.abc import Iterator

import numpy as np

import gridrel
from benchmarks.common import Measurement, seconds, utility
from gridrel.core.flow.circuit import build_circuit
from gridrel.core.flow.solvers import ladder_of
from gridrel.core.flow.sweep import sweep_many
from gridrel.core.studies.reliability import inspect
from tests.networks import baran_wu
from tests.peer_flow import peer_model

_YEARS, _CASES = 2_000_000, 20_000


def _simulation() -> Iterator[Measurement]:
    project = gridrel.load("example:rbts2")

    def simulate(years: int, threads: int) -> None:
        gridrel.run(project, method="sequential", settings={"years": years, "threads": threads})

    simulate(100, 1)
    outages = _YEARS * float(inspect(project).network.components.failure_rate.sum())
    # In turns, so that a busy spell of the machine weighs on both alike.
    one, two = np.median(
        [[seconds(functools.partial(simulate, _YEARS, count)) for count in (1, 2)] for _ in range(5)], axis=0
    )
    rng = np.random.default_rng(1)
    four_numbers = seconds(lambda: (rng.exponential(size=(3, 10**6)), rng.random(10**6)), 7) / 10**6
    yield Measurement("RBTS Bus 2, one core", _YEARS / one, "years/s")
    yield Measurement(
        "Cost of an outage, over NumPy drawing its four numbers", one / outages / four_numbers, "times", 7
    )
    yield Measurement("Two threads over one", one / two, "times", at_least=1.7)
    for years in (_YEARS // 10, _YEARS):
        tracemalloc.start()
        simulate(years, 1)
        yield Measurement(
            f"Memory allocated at most, {years:,} years", tracemalloc.get_traced_memory()[1] / 2**20, "MB"
        )
        tracemalloc.stop()


def _storms() -> Iterator[Measurement]:
    """On the network at GRIDREL_FEEDER, such as the IEEE 8500-node feeder's master file, or else on a made-up one."""
    path = os.environ.get("GRIDREL_FEEDER")
    project = gridrel.fill_gaps(gridrel.load(path)) if path else utility(12, 200)
    settings = {"storms_per_year": 4, "crews": 3, "threads": 1}

    def simulate(years: int) -> None:
        gridrel.run(project, method="sequential", settings=settings | {"years": years})

    simulate(2)
    taken = seconds(lambda: simulate(10_000))
    yield Measurement("10,000 years with storms and three crews", taken, "s", 10 if path else None)


def _flow() -> Iterator[Measurement]:
    from power_grid_model import initialize_array

    project = baran_wu()
    network = inspect(project).network
    ladder, buses, _, _ = ladder_of(network, build_circuit(network, np.ones(len(project.lines), dtype=bool)))
    factors = np.random.default_rng(1).uniform(0.5, 1.2, (_CASES, 1))
    drawn = np.zeros(len(project.buses), complex)
    drawn[network.load_bus] = [complex(load.peak_kw or 0, load.peak_kvar or 0) / 1000 for load in network.loads]
    powers, voltages, converged = (
        factors * drawn[buses],
        np.empty((_CASES, len(buses))),
        np.empty(_CASES, dtype=bool),
    )
    ours = seconds(lambda: sweep_many(ladder, powers, voltages, converged), 5)
    model, data = peer_model(project, dict.fromkeys(project.buses, 12.66))
    update = initialize_array("update", "sym_load", (_CASES, len(project.loads)))
    update["id"] = data["sym_load"]["id"]
    for field in ("p_specified", "q_specified"):
        update[field] = factors * data["sym_load"][field]
    options = {"update_data": {"sym_load": update}, "error_tolerance": 1e-10, "output_component_types": ["node"]}
    theirs = min(
        seconds(functools.partial(model.calculate_power_flow, calculation_method=method, **options), 3)
        for method in ("newton_raphson", "iterative_current")
    )
    if not np.allclose(voltages, model.calculate_power_flow(**options)["node"]["u_pu"][:, buses], atol=1e-8, rtol=0):
        raise SystemExit("The two power flows disagree.")
    yield Measurement("33-bus feeder, batch power flows", _CASES / ours, "a second")
    yield Measurement("The same over power-grid-model's faster method", theirs / ours, "times", at_least=8)


def measure() -> Iterator[Measurement]:
    yield from _simulation()
    yield from _storms()
    yield from _flow()
