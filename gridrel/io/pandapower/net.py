"""A pandapower network on its way to a project: its rows, their ids, and what has been built or left out."""

import itertools
from collections.abc import Iterator
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.elements import ComponentType
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.io.building import Builder, Summary
from gridrel.io.pandapower.files import Saved, Table
from gridrel.io.pandapower.rows import Row

# In the order in which they may claim their names as ids.
ELEMENT_TABLES = (
    *("ext_grid", "line", "trafo", "switch", "load", "sgen", "gen", "storage", "shunt", "trafo3w", "impedance"),
    *("motor", "asymmetric_load", "asymmetric_sgen", "ward", "xward", "dcline", "svc", "ssc", "tcsc"),
)


def _own_names(table: Table, taken: set[str]) -> list[str] | None:
    """The names, if every row has one of its own."""
    cells = (row.cells.get("name") for row in table.values())
    names = ["" if cell is None else " ".join(str(cell).split())[:200].strip() for cell in cells]
    usable = all(name and name.isprintable() for name in names) and len(set(names) - taken) == len(names)
    return names if usable else None


class Net:
    def __init__(self, saved: Saved) -> None:
        self.builder, self.summary = Builder(), Summary()
        self.hertz = saved.parameters.positive("f_hz", 50.0)
        self.builder.tables["types"] = dict(BUILT_IN_TYPES)
        # The row being read, for a message that nothing else gives a place.
        self.place = saved.parameters.place
        self._tables, self._taken = saved.tables, set[str]()
        self._left_out: dict[str, list[str]] = {}
        self._ids = {table: self._claim_ids(table, self._taken) for table in ELEMENT_TABLES}
        # A bus may share its name with any other element.
        self._ids["bus"] = self._claim_ids("bus", set())
        self._taken.update(self._ids["bus"].values())

    def _claim_ids(self, name: str, taken: set[str]) -> dict[Any, str]:
        table = self.table(name)
        ids = _own_names(table, taken) or [_unused(f"{name} {index}", taken) for index in table]
        taken.update(ids)
        return dict(zip(table, ids, strict=True))

    def table(self, name: str) -> Table:
        return self._tables.get(name, {})

    def id(self, row: Row) -> str:
        return self._ids[row.table][row.index]

    def part_id(self, row: Row, part: str) -> str:
        """A new id, for one of several elements that a row becomes."""
        id = _unused(f"{self.id(row)[:180]} {part}", self._taken)
        self._taken.add(id)
        return id

    def referred(self, row: Row, column: str, table: str = "bus") -> Row:
        index = row.number(column)
        if index not in self.table(table):
            problem = tr(
                "Its {column} is {index:.15g}, which the table {table} lacks.", column=column, index=index, table=table
            )
            raise row.refuse(problem)
        return self.table(table)[index]

    def bus(self, row: Row, column: str = "bus") -> str:
        return self.id(self.referred(row, column))

    def kv(self, row: Row, column: str = "bus") -> float:
        return self.referred(row, column).positive("vn_kv")

    def each(self, table: str, *bus_columns: str, idle_too: bool = False) -> Iterator[Row]:
        """The rows that are in service, on buses that are."""
        for row in self.table(table).values():
            self.place = row.place
            buses = [self.referred(row, column) for column in bus_columns]
            if all(item.flag("in_service", True) for item in (buses if idle_too else [row, *buses])):
                yield row
            else:
                self.leave_idle(row)

    def step_of(self, row: Row, table: str, step_column: str) -> Row:
        """The row of a table of characteristics for the position that a tap changer or a shunt is in."""
        wanted = row.number("id_characteristic_table"), row.number(step_column)
        for step in self.table(table).values():
            if (step.optional("id_characteristic"), step.optional("step")) == wanted:
                return step
        raise row.refuse(tr("The table {table} has no row for its {column}.", table=table, column=step_column))

    def add(self, table: str, row: Row, **values: Any) -> None:
        """An element, with the row's id unless another is given."""
        tidy = {name: float(f"{value:.12g}") + 0.0 if type(value) is float else value for name, value in values.items()}
        self.builder.add(table, {"id": self.id(row)} | tidy, row.place)

    def stand_in(self, type_id: str) -> str:
        """The id of a type without failure data, which filling in gaps swaps for this built-in one."""
        id, types = f"unrated {type_id}", self.builder.tables["types"]
        if id not in types:
            description = tr("From pandapower, which holds no failure data.")
            applies_to = types[type_id].applies_to
            types[id] = ComponentType(id=id, applies_to=applies_to, description=description, stands_in_for=type_id)
        return id

    def leave_out(self, what: str, row: Row, applies: object = True) -> None:
        if applies:
            self._left_out.setdefault(what, []).append(self.id(row))

    def leave_idle(self, row: Row) -> None:
        self.leave_out(tr("Elements out of service"), row)

    def list_left_out(self) -> None:
        for what, ids in self._left_out.items():
            self.summary.skip(what, list(dict.fromkeys(ids)))


def _unused(id: str, taken: set[str]) -> str:
    candidates = itertools.chain([id], (f"{id} ({number})" for number in itertools.count(2)))
    return next(candidate for candidate in candidates if candidate not in taken)
