"""Distribution transformers, each with its fuse, and the load points that customers and plants are added to."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

import numpy as np

from gridrel.core.language import tr
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.draft import Draft, positive
from gridrel.io.bdgd.links import Link
from gridrel.io.bdgd.rows import Rows
from gridrel.io.bdgd.wiring import Wiring

# No distribution transformer gives more kV than this, so a larger figure is in volts.
_MOST_KV = 69


@dataclass(eq=False)
class LoadPoint:
    id: str
    bus: str
    feeder: str
    voltage: Literal["lv", "mv"]
    place: str
    is_supplied: bool
    area: str | None = None
    lv_length_km: float | None = None
    # The low-voltage bus on which the file put one of its medium-voltage customers.
    filed_bus: str | None = None


def secondary_kv(rows: Rows) -> list[float]:
    kv = rows.numbers("TEN_LIN_SE")
    return np.where(kv > _MOST_KV, kv / 1000, kv).round(6).tolist()


def _keys(rows: Rows) -> list[tuple[str, str]]:
    return list(zip(rows.feeders, rows.texts("UNI_TR_MT"), strict=True))


def _impedances(rows: Rows) -> dict[tuple[str, str], dict[str, float]]:
    """In percent of its own rating a bank has the impedance of one of its units."""
    units = defaultdict(list)
    for key, r, x in zip(_keys(rows), rows.numbers("R").tolist(), rows.numbers("XHL").tolist(), strict=True):
        if r >= 0 and x > 0:
            units[key].append((r, x))
    return {
        key: {"r_percent": round(fmean(r for r, _ in pairs), 6), "x_percent": round(fmean(x for _, x in pairs), 6)}
        for key, pairs in units.items()
    }


class LoadPoints:
    def __init__(self, draft: Draft, wiring: Wiring, transformers: list[Link]) -> None:
        self._draft, self._wiring, self._rows = draft, wiring, draft.extract.layers["UNTRMT"]
        self.all: list[LoadPoint] = []
        # By feeder and the transformer's id as filed.
        self._of_transformer: dict[tuple[str, str], LoadPoint] = {}
        # By a transformer's low-voltage PAC: its buses, the higher voltage first.
        self._sides: dict[str, tuple[str, str]] = {}
        self._at_bus: dict[str, LoadPoint] = {}
        self._stranded: dict[tuple[str, str], LoadPoint] = {}
        self._kv, self._kva = secondary_kv(self._rows), self._rows.numbers("POT_NOM").tolist()
        self._fuse_links, self._owners, self._areas = map(self._rows.codes, ("CAP_ELO", "POS", "ARE_LOC"))
        self._impedances = _impedances(draft.extract.layers["EQTRMT"])
        for link in transformers:
            self._add(link)
        self._add_lengths()

    def behind_transformers(self, rows: Rows) -> list[LoadPoint | None]:
        return list(map(self._of_transformer.get, _keys(rows)))

    def bus_at(self, pac: str, feeder: str) -> str | None:
        """The medium-voltage bus for a PAC, even one on a transformer's low side."""
        return self._wiring.bus_at(pac, feeder) or (self._sides[pac][0] if pac in self._sides else None)

    def at_pac(self, pac: str, feeder: str, place: str) -> LoadPoint:
        """For a medium-voltage customer. It is named after its bus, never after the customer."""
        bus = self.bus_at(pac, feeder) or self._wiring.lone_bus(pac or f"{feeder} PAC", feeder)
        if bus not in self._at_bus:
            self._at_bus[bus] = self._new_point(self._draft.new_id(f"MT {bus}"), bus, bus, feeder, "mv", place)
        if pac in self._sides and not self._wiring.bus_at(pac, feeder):
            self._at_bus[bus].filed_bus = self._sides[pac][1]
        return self._at_bus[bus]

    def without_transformer(self, name: str, feeder: str, place: str) -> LoadPoint:
        """It has no supply, so that every result says whom it leaves out."""
        if (feeder, name) not in self._stranded:
            id = self._draft.new_id(f"BT {name}")
            bus = self._draft.new_bus(id)
            self._stranded[feeder, name] = self._new_point(id, bus, bus, feeder, "lv", place)
        return self._stranded[feeder, name]

    def _new_point(
        self, id: str, bus: str, fed_from: str, feeder: str, voltage: Literal["lv", "mv"], place: str
    ) -> LoadPoint:
        supplier = self._wiring.supplier.get(fed_from)
        self.all.append(LoadPoint(id, bus, supplier or feeder, voltage, place, supplier is not None))
        return self.all[-1]

    def _wire(self, link: Link) -> None:
        draft, wiring = self._draft, self._wiring
        buses = [wiring.bus_at(pac, link.feeder) for pac in link.pacs]
        # Its own feeder's bus is best, then another's, then one with no supply.
        merits = [
            (wiring.supplier.get(bus or "") == link.feeder, bus in wiring.supplier, bus is not None) for bus in buses
        ]
        link.near = merits.index(max(merits))
        high = link.buses[link.near] = wiring.lone_bus(link.pacs[link.near], link.feeder)
        draft.place_bus(high, link.points[0])
        low = link.buses[1 - link.near] = draft.new_bus(f"BT {link.id}", draft.buses[high])
        self._sides.setdefault(link.pacs[1 - link.near], (high, low))

    def _add(self, link: Link) -> None:
        draft, row, place = self._draft, link.row, self._rows.place_of(link.row)
        if not link.buses[0]:
            self._wire(link)
        high, low = link.buses[link.near], link.buses[1 - link.near]
        rating = positive(self._kva[row])
        owner = "customer" if self._owners[row] == codes.CUSTOMERS_OWN else "utility"
        draft.add(
            "transformers",
            place,
            id=link.id,
            from_bus=high,
            to_bus=low,
            type=draft.stand_in(f"{owner}-transformer", "transformer with spare"),
            to_kv=positive(self._kv[row]),
            rating_kva=rating,
            **(self._impedances.get((link.feeder, link.filed_id), {}) if rating else {}),
        )
        self._add_fuse(link, high, place)
        point = self._new_point(link.id, low, high, link.feeder, "lv", place)
        point.area = codes.AREAS.get(self._areas[row])
        if link.filed_id:
            self._of_transformer.setdefault((link.feeder, link.filed_id), point)
        if link.near:
            draft.repair("swapped-ends", point.feeder, on_branch=link.id)
        if link.is_repeated:
            draft.repair("repeated-id", point.feeder, on_branch=link.id)

    def _add_fuse(self, link: Link, bus: str, place: str) -> None:
        draft, filed = self._draft, self._fuse_links[link.row]
        id, kind = draft.new_id(f"FU {link.id}"), "switch" if filed in codes.SOLID_LINKS else "fuse"
        fuse_link = codes.fuse_link(filed)
        draft.add("devices", place, id=id, kind=kind, type=kind, branch=link.id, at_bus=bus, fuse_link=fuse_link)
        if kind == "switch":
            draft.repair("solid-link", link.feeder, {"kind": "fuse"}, on_device=id)
        elif fuse_link is None:
            draft.summary.assume(tr("A transformer whose link is not given has a fuse all the same."))

    def _add_lengths(self) -> None:
        for rows in map(self._draft.extract.layers.__getitem__, ("SSDBT", "RAMLIG")):
            for point, metres in zip(self.behind_transformers(rows), rows.numbers("COMP").tolist(), strict=True):
                if point and metres > 0:
                    point.lv_length_km = round((point.lv_length_km or 0) + metres / 1000, 6)
