"""Networks with true coordinates."""

from dataclasses import replace

from gridrel.core.model.elements import Bus, Device, Line, Load, Source
from gridrel.core.model.project import Project

EAST, NORTH = 400_000.0, 6_900_000.0


def with_settings(project, **values):
    return replace(project, settings=replace(project.settings, **values))


def comb(teeth=4, crs="EPSG:31982"):
    """A trunk eastwards in spans of 100 m, from a breaker to a tie. Fused laterals of 60 m run north."""
    rates = {"failure_rate_per_km": 0.2, "repair_h": 4}
    parts = [Bus(id="T0", map_x=EAST, map_y=NORTH), Source(id="GRID", bus="T0")]
    for n in range(1, teeth + 1):
        parts += [
            Bus(id=f"T{n}", map_x=EAST + 100 * n, map_y=NORTH),
            Bus(id=f"E{n}", map_x=EAST + 100 * n, map_y=NORTH + 60),
            Line(id=f"M{n}", from_bus=f"T{n - 1}", to_bus=f"T{n}", length_km=0.1, **rates),
            Line(id=f"L{n}", from_bus=f"T{n}", to_bus=f"E{n}", length_km=0.06, **rates),
            Device(id=f"F{n}", kind="fuse", branch=f"L{n}", at_bus=f"T{n}"),
            Load(id=f"P{n}", bus=f"E{n}", customers=10, average_kw=20),
        ]
    parts += [
        Bus(id="R", map_x=EAST + 100 * (teeth + 1), map_y=NORTH),
        Source(id="RESERVE", bus="R"),
        Line(id="LINK", from_bus=f"T{teeth}", to_bus="R", length_km=0.1, **rates),
        Device(id="TIE", kind="switch", branch="LINK", at_bus=f"T{teeth}", normally_open=True),
        Device(id="CB", kind="breaker", branch="M1", at_bus="T0"),
    ]
    return with_settings(Project.of(parts), map_crs=crs)


def moved(project, place):
    """`place` gives each bus's new coordinates, or None."""
    places = {id: place(bus) or (None, None) for id, bus in project.buses.items()}
    return project.with_elements(replace(project.buses[id], map_x=x, map_y=y) for id, (x, y) in places.items())
