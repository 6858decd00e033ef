"""Feeders with electrical data, for the tests of coordination."""

import math
import random
from dataclasses import replace

from gridrel import Device, Generator, Line, Load, Project, Settings, Source, Transformer

KV = 13.8
VOLTS = 1000 * KV / math.sqrt(3)
# Reactances alone, so that currents follow by hand: 2 Ω in the source, and 0.5 Ω on each km.
SOURCE = Source(id="GRID", bus="S", kv=KV, fault_mva=KV**2 / 2, x_over_r=1e9, x0_over_x1=1)
WIRE = {"r_ohm_per_km": 0, "x_ohm_per_km": 0.5, "r0_ohm_per_km": 0, "x0_ohm_per_km": 1.5}
THREE_PHASE_ONLY = {"ground_fault_share": 0, "line_to_line_share": 0}


def line(id, start, end, km, **more):
    values = {**WIRE, "failure_rate_per_km": 0.1, "repair_h": 4, **more}
    return Line(id=id, from_bus=start, to_bus=end, length_km=km, **values)


def definite(pickup_a, seconds):
    return {"curve": "definite", "pickup_a": pickup_a, "time_dial": seconds}


def two_devices(upper, lower, *more, **settings):
    """S ─UP─ L1, 4 km ─ A ─LOW─ L2, 12 km ─ B, with 300 customers at A and 100 at B."""
    parts = [
        SOURCE,
        line("L1", "S", "A", 4),
        line("L2", "A", "B", 12),
        Device(id="UP", branch="L1", at_bus="S", **{"kind": "breaker", **upper}),
        Device(id="LOW", branch="L2", at_bus="A", **{"kind": "breaker", **lower}),
        Load(id="PA", bus="A", customers=300, peak_kw=300),
        Load(id="PB", bus="B", customers=100, peak_kw=100),
    ]
    by_key = {item.key: item for item in (*parts, *more)}
    return replace(Project.of(by_key.values()), settings=Settings(**{**THREE_PHASE_ONLY, **settings}))


def share_of_l2(current_a):
    """Where on L2 a three-phase fault draws this."""
    return (VOLTS / current_a - 4) / 6


def seeded_feeder(seed, plants=False, loop=False, stuck=False):
    """Two feeders with reclosers, sectionalizers, fused laterals and transformers, and no settings."""
    rng = random.Random(seed)
    parts = [Source(id="GRID", bus="S", kv=KV, fault_mva=rng.uniform(40, 150), x0_over_x1=1)]
    ends = []

    def span(start, kind):
        id, end = f"L{len(parts)}", f"B{len(parts)}"
        ohms = {"r_ohm_per_km": rng.uniform(0.2, 0.6), "temporary_rate_per_km": 0.3}
        parts.append(line(id, *rng.sample([start, end], 2), rng.uniform(0.5, 4), **ohms))
        if kind:
            more = {"saves_fuses": kind == "recloser" and rng.random() < 0.3, "fail_to_operate": 0.1 * stuck}
            parts.append(Device(id=f"D{id}", kind=kind, branch=id, at_bus=start, **more))
        parts.append(Load(id=f"P{end}", bus=end, customers=rng.randint(5, 200), peak_kw=rng.uniform(20, 200)))
        return end

    for _ in range(2):
        bus = span("S", "breaker")
        for _ in range(rng.randint(2, 4)):
            lateral = span(bus, "fuse")
            if rng.random() < 0.3:
                span(lateral, "fuse")
            if rng.random() < 0.3:
                id = f"T{len(parts)}"
                data = {"to_kv": 0.38, "rating_kva": 300, "x_percent": 4, "vector_group": "Dyn"}
                parts.append(Transformer(id=id, from_bus=bus, to_bus=f"V{id}", failure_rate=0.02, repair_h=9, **data))
                parts.append(Device(id=f"D{id}", kind="fuse", branch=id, at_bus=bus))
                parts.append(Load(id=f"P{id}", bus=f"V{id}", customers=40, peak_kw=150))
            bus = span(bus, rng.choice((None, "switch", "recloser", "recloser", "sectionalizer")))
        ends.append(bus)
    if plants:
        kind = rng.choice(("thermal", "thermal", "solar"))
        parts.append(Generator(id="G", bus=ends[0], kind=kind, unit_kw=rng.uniform(500, 3000)))
    parts.append(line("TIE", *ends, 1))
    parts.append(Device(id="NO", kind="breaker", branch="TIE", at_bus=ends[0], normally_open=not loop))
    return Project.of(parts)


def with_random_settings(project, seed):
    rng, devices = random.Random(seed), []
    for device in project.devices.values():
        if device.kind == "fuse":
            devices.append(replace(device, fuse_link=rng.choice(("15K", "40K", "65T", "100K", "200K", None))))
        elif device.kind in ("breaker", "recloser"):
            values = {"curve": "iec_vi", "pickup_a": rng.uniform(100, 700), "time_dial": rng.uniform(0.05, 0.4)}
            if rng.random() < 0.5:
                values |= {"ground_curve": "iec_si", "ground_pickup_a": 60, "ground_time_dial": rng.uniform(0.05, 0.4)}
            if rng.random() < 0.2:
                values["instantaneous_a"] = rng.uniform(1000, 3000)
            if rng.random() < 0.6:
                values |= {"fast_curve": "iec_vi", "fast_time_dial": 0.02}
            devices.append(replace(device, **values))
    return project.with_elements(devices)
