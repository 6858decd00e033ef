"""The records of a run that come straight from the project."""

from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Records
from gridrel.core.dynamics import system as codes
from gridrel.core.dynamics.admittance import Matrix
from gridrel.core.dynamics.system import System
from gridrel.core.dynamics.units import CLASSICAL, MODELS, PARAMETERS, PLANT, is_classical
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.model.elements import Generator
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.model.project import Project, natural_order
from gridrel.core.stochastic.injections import rated_kva

_LEAST_IMPEDANCE = 1e-6


def relay_ids(project: Project) -> list[str]:
    return sorted(project.relays, key=natural_order)


def relay_records(project: Project) -> Records:
    relays = [project.relays[id] for id in relay_ids(project)]
    return np.array(
        [
            (
                codes.FUNCTIONS[item.function],
                item.pickup / item.nominal_hz - 1 if "81" in item.function else item.pickup,
                item.delay_s,
            )
            for item in relays
        ],
        codes.RELAY,
    )


def plant_records(project: Project, generators: list[Generator]) -> Records:
    plants = np.zeros(len(generators), PLANT)
    for name in PARAMETERS:
        plants[name] = np.nan_to_num(column(project, generators, name))
    plants["model"] = [CLASSICAL if is_classical(item) else MODELS[item.kind] for item in generators]
    plants["static_exciter"] = [value_of(project, item, "exciter") == "static" for item in generators]
    plants["unit_rating"] = [rated_kva(item) / item.units / BASE_KVA for item in generators]
    return plants


def run_record(project: Project) -> Records:
    settings, run = project.settings, np.zeros(1, codes.RUN)
    run["nominal_hz"], run["length_s"], run["step_s"] = settings.frequency_hz, settings.transient_s, settings.step_s
    run["stage_s"], run["blocks"] = settings.stage_s, settings.load_blocks
    run["impedance_share"], run["current_share"] = settings.impedance_share, settings.current_share
    return run


def admittance_of(impedance: Any, is_dc: Any = False) -> Any:
    least = np.where(is_dc, 1, 1j) * _LEAST_IMPEDANCE
    return 1 / np.where(abs(impedance) < _LEAST_IMPEDANCE, least, impedance)


def new_system(
    run: Records, matrix: Matrix, in_island: Bools, loads: Records, plants: Records, relays: Records, events: Records
) -> System:
    places = 1 + len(loads) + len(plants)
    # At most, every block is shed and every unit tripped.
    actions = len(loads) * int(run["blocks"][0]) + int(plants["running"].sum())
    return System(
        run=run,
        matrix=matrix,
        in_island=in_island.astype(np.int64),
        live=np.zeros(len(matrix.buses), np.int64),
        loads=loads,
        plants=plants,
        relays=relays,
        events=events,
        timers=np.zeros((places, len(relays))),
        acted_s=np.full(places, -np.inf),
        log=np.zeros(actions, codes.ACTION),
        trace=np.zeros((0, codes.ISLAND_COLUMNS + codes.PLANT_COLUMNS * len(plants))),
    )
