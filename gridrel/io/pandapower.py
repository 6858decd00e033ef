"""A network from pandapower's JSON. It is read as plain data: nothing that it names is imported or run."""

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import with_named_buses
from gridrel.core.model.settings import Settings
from gridrel.io.building import MOST_ELEMENTS, Builder, Reading, Summary, too_many
from gridrel.io.files import read_bytes
from gridrel.io.geography import with_places
from gridrel.io.sheets import decode

Row = dict[str, Any]
_READ = ("bus", "ext_grid", "line", "trafo", "switch", "load", "sgen", "gen", "storage", "shunt")
_UNMODELLED = (
    *("trafo3w", "impedance", "ward", "xward", "dcline", "motor", "asymmetric_load", "asymmetric_sgen"),
    *("svc", "tcsc", "ssc", "vsc", "line_dc", "controller"),
)
_AGAIN = tr("Write it again with pandapower.to_json.")


def _rows(content: dict[str, Any], table: str, place: str) -> dict[Any, Row]:
    if table not in content:
        return {}
    frame = content[table]["_object"]
    frame = json.loads(frame) if isinstance(frame, str) else frame
    if len(frame["index"]) > MOST_ELEMENTS:
        raise too_many(place)
    rows = (dict(zip(frame["columns"], values, strict=True)) for values in frame["data"])
    present = ({name: value for name, value in row.items() if value is not None and value == value} for row in rows)
    return dict(zip(frame["index"], present, strict=True))


def _ids(rows: dict[Any, Row], table: str, taken: set[str]) -> dict[Any, str]:
    """The names if every row has its own, else the table and index."""
    names = [" ".join(str(row.get("name", "")).split())[:200] for row in rows.values()]
    usable = all(name and name.isprintable() for name in names) and len(set(names) - taken) == len(names)
    return dict(zip(rows, names if usable else (f"{table} {index}" for index in rows), strict=True))


def _plant_kind(row: Row) -> str:
    told = f"{row.get('type', '')} {row.get('name', '')}".lower()
    kinds = {"solar": ("pv", "solar"), "wind": ("wp", "wind", "wka"), "hydro": ("hydro",), "battery": ("batter",)}
    return next((kind for kind, words in kinds.items() if any(word in told for word in words)), "thermal")


class _Net:
    def __init__(self, content: dict[str, Any], place: str) -> None:
        self.builder, self.summary, self.place = Builder(), Summary(), place
        self.hertz = content.get("f_hz", 50.0)
        self.rows = {table: _rows(content, table, place) for table in (*_READ, "bus_geodata")}
        self.ids = {"bus": _ids(self.rows["bus"], "bus", set())}
        taken: set[str] = set()
        for table in _READ[1:]:
            self.ids[table] = _ids(self.rows[table], table, taken)
            taken.update(self.ids[table].values())
        self.summary.skip(
            tr("Tables that are not modelled"), [table for table in _UNMODELLED if _rows(content, table, place)]
        )
        self._idle: list[str] = []
        # The row being read, for messages.
        self.where = place

    def each(self, table: str, *bus_fields: str) -> Iterator[tuple[Row, dict[str, Any]]]:
        """The rows that take part, each with the start of its element's values."""
        for index, row in self.rows[table].items():
            self.where = f"{self.place}, {table} {index}"
            buses = [row[name] for name in bus_fields]
            if all(self.rows["bus"][bus].get("in_service", True) for bus in buses) and (
                row.get("in_service", True) or table == "line"
            ):
                ends = ("from_bus", "to_bus") if len(buses) == 2 else ("bus",)
                yield (
                    row,
                    {"id": self.ids[table][index], **dict(zip(ends, map(self.ids["bus"].get, buses), strict=False))},
                )
            else:
                self._idle.append(self.ids[table][index])

    def add(self, table: str, values: dict[str, Any], **more: Any) -> None:
        rounded = {name: float(f"{value:.12g}") if isinstance(value, float) else value for name, value in more.items()}
        self.builder.add(table, values | rounded, self.where)

    def read(self) -> None:
        for row, values in self.each("bus"):
            self.add("buses", values, kv=row["vn_kv"])
        for row, values in self.each("ext_grid", "bus"):
            self.add(
                "sources",
                values,
                voltage_pu=row["vm_pu"],
                **({"fault_mva": row["s_sc_max_mva"]} if "s_sc_max_mva" in row else {}),
            )
        self._lines()
        self._transformers()
        self._switches()
        self._loads_and_plants()
        self.summary.skip(tr("Elements out of service"), self._idle)

    def _lines(self) -> None:
        for row, values in self.each("line", "from_bus", "to_bus"):
            count, amperes = row.get("parallel", 1), 1000 * row.get("max_i_ka", 0) * row.get("df", 1)
            self.add(
                "lines",
                values,
                length_km=row["length_km"],
                r_ohm_per_km=row["r_ohm_per_km"] / count,
                x_ohm_per_km=row["x_ohm_per_km"] / count,
                b_us_per_km=2e-3 * math.pi * self.hertz * row.get("c_nf_per_km", 0) * count,
                ampacity_a=amperes * count or None,
            )
            self.summary.assume(tr("Parallel circuits of one line or transformer fail as one."), count > 1)
            if not row.get("in_service", True):
                self.summary.assume(tr("A line out of service is a tie, open at both ends."))
                for number, end in enumerate(("from_bus", "to_bus"), 1):
                    device = {"id": f"{values['id'][:190]} open {number}", "kind": "switch", "branch": values["id"]}
                    self.add("devices", device, at_bus=values[end], normally_open=True)

    def _transformers(self) -> None:
        for row, values in self.each("trafo", "hv_bus", "lv_bus"):
            ratio = {
                side: row[f"vn_{side}_kv"] / self.rows["bus"][row[f"{side}_bus"]]["vn_kv"] for side in ("hv", "lv")
            }
            # From version 3, a tap counts only where the kind of changer is given.
            changes = "tap_changer_type" in row or "tap_phase_shifter" in row
            if changes and row.get("tap_side") in ratio and "tap_pos" in row:
                ratio[row["tap_side"]] *= (
                    1 + (row["tap_pos"] - row.get("tap_neutral", 0)) * row.get("tap_step_percent", 0) / 100
                )
            kva, iron_kw = (value * row.get("parallel", 1) for value in (1000 * row["sn_mva"], row.get("pfe_kw", 0)))
            self.add(
                "transformers",
                values,
                rating_kva=kva,
                r_percent=row["vkr_percent"] * ratio["hv"] ** 2,
                x_percent=math.sqrt(row["vk_percent"] ** 2 - row["vkr_percent"] ** 2) * ratio["hv"] ** 2,
                tap_pu=ratio["lv"] / ratio["hv"],
                no_load_kw=iron_kw / ratio["lv"] ** 2,
                no_load_kvar=math.sqrt(max((kva * row.get("i0_percent", 0) / 100) ** 2 - iron_kw**2, 0))
                / ratio["lv"] ** 2,
            )
            self.summary.assume(tr("The phase shifts of transformers are left out."), row.get("shift_degree"))

    def _switches(self) -> None:
        held = {(item.branch, item.at_bus): item for item in self.builder.tables.get("devices", {}).values()}
        doubled = []
        for row, values in self.each("switch", "bus"):
            bus, kind = values.pop("bus"), "breaker" if row.get("type") == "CB" else "switch"
            if row["et"] == "b" and self.ids["bus"][row["element"]] in self.builder.tables["buses"]:
                branch = f"{values['id'][:190]} link"
                self.add(
                    "lines", {"id": branch, "from_bus": bus, "to_bus": self.ids["bus"][row["element"]]}, length_km=0.0
                )
            else:
                branch = self.ids[{"l": "line", "t": "trafo"}[row["et"]]][row["element"]] if row["et"] in "lt" else ""
            if not any(branch in self.builder.tables.get(table, ()) for table in ("lines", "transformers")):
                self._idle.append(values["id"])
            elif other := held.get((branch, bus)):
                doubled.append(values["id"])
                merged = replace(
                    other, kind=min(kind, other.kind), normally_open=other.normally_open or not row["closed"]
                )
                held[branch, bus] = self.builder.tables["devices"][other.id] = merged
            else:
                self.add("devices", values, kind=kind, branch=branch, at_bus=bus, normally_open=not row["closed"])
                held[branch, bus] = self.builder.tables["devices"][values["id"]]
        self.summary.skip(tr("Second switches on one end of a line"), doubled)
        self.summary.assume(
            tr("Switches of type CB are breakers; the others do not trip. Each takes 1 h to move."), held
        )

    def _loads_and_plants(self) -> None:
        def power(row: Row) -> complex:
            return complex(row["p_mw"], row.get("q_mvar", 0)) * 1000 * row.get("scaling", 1)

        def plant(values: dict[str, Any], row: Row, given: complex, **more: Any) -> None:
            rated = max(abs(row["p_mw"]), abs(row.get("max_p_mw", 0))) * 1000
            self.add(
                "generators",
                values,
                **{
                    "kind": _plant_kind(row),
                    "unit_kw": rated,
                    "p_set_kw": given.real,
                    "q_set_kvar": given.imag,
                    **more,
                },
            )
            self.summary.assume(tr("Plants are thermal unless their type or name says otherwise."))

        for row, values in self.each("load", "bus"):
            if power(row).real < 0:
                plant(values, row, -power(row))
            else:
                self.add("loads", values, peak_kw=power(row).real, peak_kvar=power(row).imag)
            self.summary.assume(tr("Loads draw their scaled power all year, whatever the voltage."))
        for row, values in self.each("sgen", "bus"):
            plant(values, row, power(row))
        for row, values in self.each("gen", "bus"):
            if row.get("slack"):
                self.add("sources", values, voltage_pu=row["vm_pu"])
            else:
                plant(values, row, power(row), voltage_pu=row["vm_pu"])
        for row, values in self.each("storage", "bus"):
            plant(
                values,
                row,
                -power(row),
                kind="battery",
                unit_kwh=1000 * row["max_e_mwh"] if "max_e_mwh" in row else None,
            )
        reactors = []
        for row, values in self.each("shunt", "bus"):
            nominal = self.rows["bus"][row["bus"]]["vn_kv"]
            kvar = -1000 * row["q_mvar"] * row.get("step", 1) * (nominal / row.get("vn_kv", nominal)) ** 2
            self.add("capacitors", values, kvar=kvar) if kvar >= 0 else reactors.append(values["id"])
        self.summary.skip(tr("Shunt reactors"), reactors)

    def coordinates(self) -> dict[str, Point]:
        found = {
            index: (row["x"], row["y"]) for index, row in self.rows["bus_geodata"].items() if "x" in row and "y" in row
        }
        for index, row in self.rows["bus"].items():
            self.where = tr("{place}, bus {index}", place=self.place, index=index)
            if shape := json.loads(row["geo"]) if isinstance(row.get("geo"), str) else row.get("geo"):
                found[index] = shape["coordinates"]
        return {
            self.ids["bus"][index]: (float(point[0]), float(point[1]))
            for index, point in found.items()
            if index in self.rows["bus"]
        }


def read_pandapower(path: Path) -> Reading:
    place, net = str(path), None
    try:
        outer = json.loads(decode(read_bytes(path), place)[0])
        if not isinstance(outer, dict) or outer.get("_class") != "pandapowerNet":
            raise refusal("bad-file", tr("This JSON file is not a pandapower network."), _AGAIN, place)
        content = json.loads(outer["_object"]) if isinstance(outer["_object"], str) else outer["_object"]
        net = _Net(content, place)
        net.read()
        coordinates = net.coordinates()
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise refusal(
            "bad-file", tr("The file is damaged or cut short ({msg}).", msg=error.msg), _AGAIN, place
        ) from None
    except (LookupError, TypeError, ValueError, ArithmeticError, AttributeError, RecursionError) as error:
        message = tr(
            "A value is missing or is not what pandapower writes ({name}: {error}).",
            name=type(error).__name__,
            error=str(error)[:80],
        )
        raise refusal("bad-file", message, _AGAIN, net.where if net else place) from None
    builder, name = net.builder, content.get("name")
    net.summary.assume(tr("pandapower holds no failure data and no customer counts."))
    settings = builder.record(Settings, {"frequency_hz": net.hertz}, place)
    project = builder.project(
        name if name and isinstance(name, str) else path.stem, " ".join(net.summary.assumed), settings
    )
    return Reading(
        with_places(with_named_buses(project), coordinates),
        builder.findings,
        builder.places,
        frozenset(builder.refused),
        net.summary,
    )
