"""New ids, and renaming without breaking references."""

import dataclasses
import re
from collections.abc import Mapping

from gridrel.core.language import tr
from gridrel.core.model.alternatives import resolve, with_alternative
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_adapter
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import BASE, Alternative, Project, all_elements, find, table_of
from gridrel.core.model.references import redirected, redirected_values

PREFIXES = {
    "sources": "GRID",
    "buses": "B",
    "lines": "L",
    "transformers": "T",
    "converters": "CV",
    "loads": "LP",
    "capacitors": "C",
    "load_levels": "level ",
    "river_transitions": "R",
    "relays": "relay ",
    "common_causes": "CC",
    "contingencies": "contingency ",
    "outages": "outage ",
    "repairs": "repair ",
    "feeders": "F",
    "microgrids": "MG",
    "notes": "note ",
    "types": "type ",
    "damage_functions": "sector ",
    "targets": "target ",
    "hardenings": "hardening ",
    "candidate_ties": "TIE",
    "breaker": "CB",
    "recloser": "RC",
    "fuse": "FU",
    "sectionalizer": "SEC",
    "switch": "SW",
    "transfer_switch": "TS",
    "hydro": "HY",
    "thermal": "TH",
    "solar": "PV",
    "wind": "WT",
    "battery": "BAT",
}


class IdMaker:
    """Hands out ids that neither this network, nor the base, nor any alternative uses in any table."""

    def __init__(self, network: Project) -> None:
        self._tables = [table_of(network, table) for table in ELEMENT_CLASSES]
        self._reserved = {
            key.id for item in network.alternatives.values() for key in (*item.added, *item.changed, *item.removed)
        }
        self._last: dict[str, int] = {}

    def fresh(self, table_or_kind: str) -> str:
        return self._next(PREFIXES[table_or_kind])

    def like(self, id: str) -> str:
        """The id itself if it is free, else the next of its series: S4 gives S37."""
        if self._is_free(id):
            self._reserved.add(id)
            return id
        return self._next(re.sub(r"[0-9]+$", "", id)[:190])

    def _is_free(self, id: str) -> bool:
        for index, table in enumerate(self._tables):
            if id in table:
                # The next id of the series is most likely in the same table.
                self._tables[0], self._tables[index] = table, self._tables[0]
                return False
        return id not in self._reserved

    def _next(self, prefix: str) -> str:
        number = self._last.get(prefix, 0) + 1
        while not self._is_free(f"{prefix}{number}"):
            number += 1
        self._last[prefix] = number
        self._reserved.add(f"{prefix}{number}")
        return f"{prefix}{number}"


def _renamed_alternative(alternative: Alternative, new_ids: Mapping[Key, str]) -> Alternative:
    def follow(key: Key) -> Key:
        return Key(key.table, new_ids.get(key, key.id))

    return Alternative(
        alternative.heading,
        {follow(key): redirected(element, new_ids) for key, element in alternative.added.items()},
        {
            follow(key): {**values, **redirected_values(key.table, values, new_ids)}
            for key, values in alternative.changed.items()
        },
        frozenset(map(follow, alternative.removed)),
    )


def rename(project: Project, key: Key, new_id: str, alternative: str = BASE) -> Project:
    """Rename an element of the base in every alternative too, or one that `alternative` adds in that one alone."""
    if new_id == key.id:
        return project
    field_adapter(ELEMENT_CLASSES[key.table], "id").validate_python(new_id)
    own = alternative != BASE and key in project.alternatives[alternative].added
    for name in (BASE, alternative) if own else (BASE, *project.alternatives):
        network = resolve(project, name)
        for table in BRANCHES if key.table in BRANCHES else (key.table,):
            if taken := find(network, Key(table, new_id)):
                where = "" if name in (BASE, alternative) else tr(" in alternative {name}", name=name)
                raise refusal(
                    "duplicate-id",
                    tr("{title} already exists{where}.", title=taken.title, where=where),
                    tr("Choose another id."),
                )
    new_ids = {key: new_id}
    if own:
        return with_alternative(project, _renamed_alternative(project.alternatives[alternative], new_ids))
    updated = [new for old in all_elements(project) if (new := redirected(old, new_ids)) is not old]
    alternatives = {name: _renamed_alternative(item, new_ids) for name, item in project.alternatives.items()}
    settings = project.settings
    if key == ("load_levels", settings.load_level):
        settings = dataclasses.replace(settings, load_level=new_id)
    return dataclasses.replace(
        project.without([key]).with_elements(updated), alternatives=alternatives, settings=settings
    )
