"""From a pandapower file to a project."""

import json
from pathlib import Path

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import with_named_buses
from gridrel.core.model.settings import Settings
from gridrel.io.building import Reading
from gridrel.io.geography import with_places
from gridrel.io.pandapower import injections, lines, shunts, switches, transformers
from gridrel.io.pandapower.files import WRITE_AGAIN, Saved, json_tables, workbook_tables
from gridrel.io.pandapower.net import ELEMENT_TABLES, Net

_TABLES_READ = {
    *ELEMENT_TABLES,
    *("bus", "bus_geodata", "protection", "characteristic", "trafo_characteristic_table", "shunt_characteristic_table"),
}


def _read_elements(net: Net, saved: Saved) -> None:
    # An element holds the data of its standard type itself.
    for name, table in saved.tables.items():
        if name not in _TABLES_READ and not name.endswith("_std_types"):
            net.summary.skipped.append(tr("The table {name} ({count}).", name=name, count=len(table)))
    for row in net.each("bus"):
        net.add("buses", row, kv=row.positive("vn_kv"))
    injections.read_sources(net)
    lines.read_lines(net)
    lines.read_impedances(net)
    transformers.read_two_windings(net)
    switches.read_switches(net, transformers.read_three_windings(net))
    injections.read_loads(net)
    injections.read_plants(net)
    injections.read_equivalents(net)
    injections.read_compensators(net)
    shunts.read_shunts(net)
    net.list_left_out()
    net.summary.assume(tr("pandapower holds no failure data and no customer counts."))


def _coordinates(net: Net) -> dict[str, Point]:
    """Version 3 keeps them with the bus, and earlier ones in a table of their own."""
    found = {}
    for index, bus in net.table("bus").items():
        row = net.table("bus_geodata").get(index, bus)
        net.place = row.place
        if isinstance(shape := row.nested("geo"), dict) and shape.get("type") == "Point":
            x, y, *_ = shape["coordinates"]
        else:
            x, y = row.optional("x"), row.optional("y")
        if x is not None and y is not None:
            found[net.id(bus)] = float(x), float(y)
    return found


def read_pandapower(path: Path) -> Reading:
    place, net = str(path), None
    try:
        saved = json_tables(path) if path.suffix.lower() == ".json" else workbook_tables(path)
        net = Net(saved)
        _read_elements(net, saved)
        coordinates = _coordinates(net)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        message = tr("The file is damaged or cut short ({msg}).", msg=error.msg)
        raise refusal("bad-file", message, WRITE_AGAIN, place) from None
    except (LookupError, TypeError, ValueError, ArithmeticError, AttributeError, RecursionError) as error:
        message = tr(
            "A value is missing or is not what pandapower writes ({name}: {error}).",
            name=type(error).__name__,
            error=str(error)[:80],
        )
        raise refusal("bad-file", message, WRITE_AGAIN, net.place if net else place) from None
    builder, name = net.builder, saved.parameters.cells.get("name")
    settings = builder.record(Settings, {"frequency_hz": net.hertz}, place)
    project = builder.project(name if name and isinstance(name, str) else path.stem, net.summary.description, settings)
    return Reading(
        with_places(with_named_buses(project), coordinates),
        builder.findings,
        builder.places,
        frozenset(builder.refused),
        net.summary,
    )
