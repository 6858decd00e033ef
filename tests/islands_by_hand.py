"""A microgrid behind one line, and its life hour by hour, written as plainly as can be."""

import numpy as np

from gridrel import Device, Generator, Line, Load, Profile, Project, Source

HOURS = np.arange(8760)
# Clouds that last some days, over a summer and a winter.
SUN = np.maximum(np.sin((HOURS % 24 - 6) * np.pi / 12), 0) * (0.6 + 0.4 * np.sin(HOURS / 37))
SUN = (SUN * (0.75 - 0.25 * np.cos(2 * np.pi * HOURS / 8760))).round(6)
EVENING = np.where((HOURS % 24 >= 17) & (HOURS % 24 < 22), 1.0, 0.4)


def microgrid(*parts, repair_h=4.0, rate=1.0):
    """Load H, of 100 kW, is at bus C, behind a transfer switch."""
    wires = {"length_km": 0.1, "r_ohm_per_km": 0.1, "x_ohm_per_km": 0.1}
    return Project.of(
        [
            Source(id="GRID", bus="A", kv=13.8),
            Line(id="L1", from_bus="A", to_bus="B", failure_rate=rate, repair_h=repair_h, **wires),
            Line(id="L2", from_bus="B", to_bus="C", failure_rate=0, repair_h=4, **wires),
            Device(id="CB", kind="breaker", branch="L1", at_bus="A", switching_h=1),
            Device(id="PCC", kind="transfer_switch", branch="L2", at_bus="B", switching_h=1),
            Load(id="H", bus="C", customers=100, average_kw=100, sector="commercial"),
        ]
    ).with_elements(parts)


def battery(kw=150, kwh=400, bus="C", **more):
    return Generator(id="BAT", bus=bus, kind="battery", unit_kw=kw, unit_kwh=kwh, **more)


def solar_microgrid(repair_h):
    """H comes first; TOWN peaks at 120 kW in the evening."""
    return microgrid(
        Profile(id="sun", years=(tuple(SUN.tolist()),)),
        Profile(id="evening", years=(tuple(EVENING.tolist()),)),
        Load(id="H", bus="C", customers=100, average_kw=100, priority=2),
        Load(id="TOWN", bus="C", customers=100, peak_kw=120, profile="evening"),
        Generator(id="PV", bus="C", kind="solar", unit_kw=900, profile="sun"),
        battery(200, 1500, state_of_charge=0.7, efficiency=0.8),
        repair_h=repair_h,
    )


def solar_outage(start_h, length_h, restarts=False):
    """Of `solar_microgrid`: its spells as (from, to, kW asked, share served), each of the last two for H and TOWN."""
    stored_kwh, served, now, spells = 0.7 * 1500, (1.0, 1.0), start_h, []
    while now < start_h + length_h:
        hour = int(now)
        asked, sun_kw = (100, 120 * EVENING[hour % 8760]), 900 * SUN[hour % 8760]
        most = (1.0, 1.0) if restarts else served
        supply_kw = sun_kw + (200 if stored_kwh > 1e-9 else 0)
        first = min(most[0], supply_kw / asked[0])
        served = first, min(most[1], max(supply_kw - first * asked[0], 0) / asked[1])
        drawn_kw = served[0] * asked[0] + served[1] * asked[1] - sun_kw
        end = min(hour + 1, start_h + length_h)
        if drawn_kw > 1e-9:
            end = min(end, now + stored_kwh / drawn_kw)
            stored_kwh -= drawn_kw * (end - now)
        else:
            stored_kwh = min(stored_kwh + 0.8 * min(-drawn_kw, 200) * (end - now), 1500)
        spells.append((now - start_h, end - start_h, asked, served))
        now = end
    return spells
