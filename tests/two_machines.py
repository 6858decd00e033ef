"""One islanding case built twice, here and in ANDES. Running this module renews the recorded ANDES traces.

ANDES has no model of the same form as ours, so its own are given values that make them equivalent:

- GENROU with its leakage equal to X'' and no transient q-axis winding. Its field sees the stator current through the
  subtransient lag, where ours sees it at once.
- SEXS for the rotating exciter.
- IEESGO, whose poles and zeros can be those of the hydro governor and the water column.
- TGOV1 for the diesel governor without its integrator.
"""

import dataclasses
import time
from pathlib import Path

import numpy as np

from gridrel import Device, Generator, Line, Load, Project, Settings, Source

RECORDED = Path(__file__).parent / "saved" / "andes-traces.csv"
COLUMNS = ("time_s", "frequency_hz", "hydro_voltage_pu", "diesel_voltage_pu")
CASES = {"separation": 0.0, "fault": 0.1}
KV, FAULT_OHM, LENGTH_S = 11.0, 1.0, 30.0
LINES = {"L1": ("SRC", "B1", 4.0), "L2": ("B1", "B2", 2.0), "L3": ("B1", "B3", 3.0)}
OHM_PER_KM = 0.19 + 0.38j
LOADS = {"B1": 2400 + 700j, "B2": 1000 + 300j}
# The bus, the rating and the output of each plant.
PLANTS = {"HYDRO": ("B2", 3000.0, 1800 + 300j), "DIESEL": ("B3", 2500.0, 1000 + 200j)}
MACHINE = {"xd_pu": 1.26, "xq_pu": 1.24, "xd_transient_pu": 0.26, "xd_subtransient_pu": 0.2, "xq_subtransient_pu": 0.2}
MACHINE |= {"td_transient_s": 4.0, "td_subtransient_s": 0.022, "tq_subtransient_s": 0.069}
EXCITER = {"regulator_gain": 50.0, "regulator_lead_s": 1.5, "regulator_lag_s": 6.0, "exciter_lag_s": 0.05}
EXCITER |= {"min_field_pu": -20.0, "max_field_pu": 20.0}
INERTIA = {"HYDRO": 2.52, "DIESEL": 1.5}


def project(clearing_s):
    parts = [Source(id="GRID", bus="SRC", kv=KV), Device(id="PCC", kind="recloser", branch="L1", at_bus="B1")]
    ohms = {"r_ohm_per_km": OHM_PER_KM.real, "x_ohm_per_km": OHM_PER_KM.imag}
    parts += [Line(id=id, from_bus=a, to_bus=b, length_km=km, **ohms) for id, (a, b, km) in LINES.items()]
    parts += [Load(id=bus, bus=bus, peak_kw=power.real, peak_kvar=power.imag) for bus, power in LOADS.items()]
    own = {"HYDRO": {"kind": "hydro"}, "DIESEL": {"kind": "thermal", "governor_gain": 0.0, "proportional_gain": 25.0}}
    for id, (bus, kva, power) in PLANTS.items():
        values = {"unit_kw": kva, "unit_kva": kva, "p_set_kw": power.real, "q_set_kvar": power.imag}
        parts.append(
            Generator(
                id=id, bus=bus, inertia_s=INERTIA[id], exciter="rotating", **values, **own[id], **MACHINE, **EXCITER
            )
        )
    settings = Settings(
        clearing_s=clearing_s, fault_ohm=FAULT_OHM, transient_s=LENGTH_S, impedance_share=1.0, current_share=0.0
    )
    return dataclasses.replace(Project.of(parts), settings=settings, relays={})


def our_system(clearing_s):
    """With the regulators at work during the fault too, as they are in ANDES."""
    from gridrel.core.dynamics.scenario import Operation, island_scenario
    from gridrel.core.dynamics.system import ISLAND_MODE, SEPARATE, SHORT_CIRCUIT
    from gridrel.core.network.network import compile_network
    from gridrel.core.stochastic.demand import demand_of
    from gridrel.core.stochastic.injections import injections_of
    from gridrel.core.studies.islanding import component_named, places_after

    network = compile_network(project(clearing_s))
    demand, fault = demand_of(network.project, network.loads), component_named(network, "L1")
    injections = injections_of(network, demand)
    plants = injections.plants
    scenario = island_scenario(network, injections, fault, places_after(network, plants, fault)[0].sections)
    system = scenario.system(Operation(demand.peak_kw, plants.units, plants.rated_kw, plants.full_kw))
    system.events[:] = [(0.0, ISLAND_MODE), (0.0, SHORT_CIRCUIT), (clearing_s, SEPARATE)]
    return system


def our_traces(clearing_s):
    from gridrel.core.dynamics.integrator import integrate
    from gridrel.core.dynamics.system import FREQUENCY, ISLAND_COLUMNS, PLANT_COLUMNS, TIME
    from gridrel.core.islands.dynamic import with_trace

    system = with_trace(our_system(clearing_s))
    integrate(system, 0.02)
    return system.trace[: system.run["sampled"][0], [TIME, FREQUENCY, ISLAND_COLUMNS, ISLAND_COLUMNS + PLANT_COLUMNS]]


def _add_plant(system, id, voltage_pu):
    bus, kva, power = PLANTS[id]
    system.add("PV", idx=id, bus=bus, Vn=KV, Sn=kva / 1000, p0=power.real / 1e5, v0=voltage_pu)
    reactances = {"xd": 1.26, "xq": 1.24, "xd1": 0.26, "xq1": 1.2399, "xd2": 0.2, "xq2": 0.2, "xl": 0.2 - 1e-9}
    times = {"Td10": 4.0, "Td20": 0.022, "Tq10": 1.0, "Tq20": 0.069}
    system.add(
        "GENROU", idx=id, gen=id, bus=bus, Vn=KV, Sn=kva / 1000, M=2 * INERTIA[id], D=0, ra=0, **reactances, **times
    )
    system.add("SEXS", syn=id, TATB=1.5 / 6, TB=6.0, K=50.0, TE=0.05, EMIN=-20, EMAX=20)
    if id == "DIESEL":
        system.add("TGOV1", syn=id, R=1 / 25 + 0.01, T1=0.05 / 1.25, T2=0, T3=0.1, VMAX=5, VMIN=-5)
    else:
        slow, quick = np.sort(-1 / np.roots([1, 31, 6]))[::-1]
        # Its steady gain is on the 100 MVA of the system, not the plant's rating.
        gain = 5 * kva / 1e5
        system.add(
            "IEESGO",
            syn=id,
            K1=gain,
            T2=1.5,
            T1=0.15,
            T3=quick,
            T4=0,
            T5=slow,
            K2=1 + 2 / slow,
            K3=0,
            T6=1,
            PMAX=5,
            PMIN=-5,
        )


def andes_traces(clearing_s, step_s=None):
    """The traces, and the seconds that its time-domain run took. It starts from the voltages of our power flow."""
    import andes

    import gridrel

    flow = gridrel.flow(project(clearing_s))
    system = andes.System(no_output=True, default_config=True)
    base_ohm, start_s = KV**2 / 100, 0.1
    for bus in ("INF", "SRC", "MID", "B1", "B2", "B3"):
        system.add("Bus", idx=bus, Vn=KV)
    source = 100 / 250 * np.exp(1j * np.arctan(10))
    branches = {"GRID": ("INF", "SRC", source), "L1a": ("SRC", "MID", 2 * OHM_PER_KM / base_ohm)}
    branches["L1b"] = ("MID", "B1", 2 * OHM_PER_KM / base_ohm)
    branches |= {id: (a, b, km * OHM_PER_KM / base_ohm) for id, (a, b, km) in LINES.items() if id != "L1"}
    for id, (a, b, impedance) in branches.items():
        system.add("Line", idx=id, bus1=a, bus2=b, r=impedance.real, x=impedance.imag, Vn1=KV, Vn2=KV)
    given = flow.sources["GRID"]
    system.add("Slack", bus="INF", Vn=KV, v0=abs(1 + source * complex(given.p_kw, -given.q_kvar) / 1e5))
    for bus, power in LOADS.items():
        system.add("PQ", bus=bus, Vn=KV, p0=power.real / 1e5, q0=power.imag / 1e5)
    for id in PLANTS:
        _add_plant(system, id, flow.buses[PLANTS[id][0]].voltage_pu)
    if clearing_s:
        system.add("Fault", bus="MID", tf=start_s, tc=start_s + clearing_s, rf=FAULT_OHM / base_ohm, xf=1e-6)
    system.add("Toggle", model="Line", dev="L1b", t=start_s + clearing_s)
    system.setup()
    system.PFlow.run()
    system.TDS.config.tf, system.TDS.config.no_tqdm, system.TDS.config.criteria = start_s + LENGTH_S, 1, 0
    system.TDS.config.tstep = step_s or system.TDS.config.tstep
    system.TDS.init()
    began = time.perf_counter()
    assert system.TDS.run()
    seconds, series = time.perf_counter() - began, system.dae.ts
    weights = np.array([INERTIA[id] * kva for id, (_, kva, _) in PLANTS.items()])
    frequency = 60 * series.x[:, system.GENROU.omega.a] @ weights / weights.sum()
    return np.column_stack([series.t - start_s, frequency, series.y[:, system.GENROU.v.a]]), seconds


def resampled(traces, times):
    return np.column_stack([times, *(np.interp(times, traces[:, 0], values) for values in traces.T[1:])])


def recorded():
    table = np.loadtxt(RECORDED, delimiter=",", skiprows=1)
    return {case: table[table[:, 0] == clearing_s, 1:] for case, clearing_s in CASES.items()}


if __name__ == "__main__":
    # Off the instants of switching, where a trace has two values.
    times = np.concatenate([np.arange(0.03, 2, 0.04), np.arange(2, LENGTH_S, 0.25)])
    rows = [
        np.insert(resampled(andes_traces(clearing_s, 0.002)[0], times), 0, clearing_s, 1)
        for clearing_s in CASES.values()
    ]
    np.savetxt(RECORDED, np.concatenate(rows), "%.5f", ",", header=",".join(["clearing_s", *COLUMNS]), comments="")
