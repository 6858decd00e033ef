"""The medium-voltage network: sources, lines and devices."""

from collections import defaultdict
from typing import Any

from gridrel.core.editing.remote_control import REMOTE_SWITCH
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.core.model.repairs import RepairKind
from gridrel.core.network.substations import LOW_VOLTAGE_KV
from gridrel.core.review.rough_flows import IDLE_REGULATORS
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.catalogue import Head
from gridrel.io.bdgd.draft import Draft, positive
from gridrel.io.bdgd.links import Link, Links
from gridrel.io.bdgd.ties import wire_open_switches
from gridrel.io.bdgd.transformers import secondary_kv
from gridrel.io.bdgd.wiring import Wiring, links_by_pac

_SET_POINTS_PU = (0.8, 1.2)
_YES = ("1", "S", "SIM", "TRUE")


class NetworkReader:
    def __init__(self, draft: Draft, links: Links) -> None:
        self._draft, self._links, self.wiring = draft, links, Wiring(draft)
        self._layers = draft.extract.layers
        switches = self._layers["UNSEMT"]
        self._codes, self._fuse_links, self._remote = map(switches.codes, ("TIP_UNID", "CAP_ELO", "TLCD"))

    def read(self) -> None:
        draft, links = self._draft, self._links
        heads = self._wire()
        served = {pac for item in links.transformers for pac in item.pacs} | set(self._layers["UCMT"].texts("PAC"))
        wire_open_switches(draft, self.wiring, links, served)
        for link in (*links.lines, *links.switches, *links.regulators):
            for bus, point in zip(link.buses, link.points, strict=True):
                draft.place_bus(bus, point)
        for head, bus, breaker in heads:
            self._add_head(head, bus, breaker)
        self._add_lines()
        for link in links.regulators:
            self._add_connection(link, "UNREMT")
        for link in links.switches:
            self._add_switch(link)
        self._note_idle_sectionalizers()
        draft.summary.assume(IDLE_REGULATORS, links.regulators)

    def _kind(self, link: Link) -> str | None:
        return codes.DEVICE_KINDS.get(self._codes[link.row]) if link.layer == "UNSEMT" else None

    def _wire(self) -> list[tuple[Head, str, Link | None]]:
        """Gives each feeder with its first bus, and the breaker that hung outside that."""
        links, of_feeder, heads = self._links, defaultdict(list), []
        for link in (*links.lines, *links.switches, *links.regulators):
            if not link.is_open:
                of_feeder[link.feeder].append(link)
        for head in self._draft.extract.heads.values():
            own = of_feeder[head.id]
            pac, outside = self._start(head, own)
            if outside:
                own.remove(outside)
                links.switches.remove(outside)
            heads.append((head._replace(pac=pac), self.wiring.supply(head.id, pac, own), outside))
        left = [link for own in of_feeder.values() for link in own if not link.buses[0]]
        self.wiring.extend([*left, *self._between_levels(left)])
        if adopted := [link.id for link in left if link.is_supplied and self._draft.is_chosen(link.feeder)]:
            sentence = tr(
                "Lines and switches that are fed through another feeder's, or through a transformer ({count}): {ids}.",
                count=len(adopted),
                ids=some_of(adopted, 5),
            )
            self._draft.summary.assume(sentence)
        self.wiring.leave_dark(left)
        return heads

    def _between_levels(self, unsupplied: list[Link]) -> list[Link]:
        """The transformers from one medium voltage to another, with more of the network beyond them."""
        kv, beyond = secondary_kv(self._layers["UNTRMT"]), links_by_pac(unsupplied)
        return [
            item
            for item in self._links.transformers
            if kv[item.row] > LOW_VOLTAGE_KV and not beyond.keys().isdisjoint(item.pacs)
        ]

    def _start(self, head: Head, own: list[Link]) -> tuple[str, Link | None]:
        at_pac, pac = links_by_pac(own), head.pac or head.id
        # A breaker with nothing on one side is the feeder's own.
        ending = [
            (link, link.pacs[1 - end])
            for link in own
            if self._kind(link) == "breaker"
            for end in (0, 1)
            if len(at_pac[link.pacs[end]]) == 1 and len(at_pac[link.pacs[1 - end]]) > 1
        ]
        is_behind_open = any(item.is_open and pac in item.pacs for item in self._links.switches)
        if pac not in at_pac and len(ending) == 1 and not is_behind_open:
            pac = ending[0][1]
        return pac, next((link for link, inner in ending if inner == pac), None)

    def _add_head(self, head: Head, first_bus: str, filed_breaker: Link | None) -> None:
        draft, place = self._draft, head.place
        bus, branch = draft.new_bus(head.id, draft.buses[first_bus]), draft.new_id(f"~{head.id}")
        is_set = _SET_POINTS_PU[0] <= head.voltage_pu <= _SET_POINTS_PU[1]
        source = draft.new_id(" ".join([*head.substation.split(), *(head.name or head.id).split()]))
        draft.add("sources", place, id=source, bus=bus, kv=head.kv, voltage_pu=head.voltage_pu if is_set else 1.0)
        draft.add("lines", place, id=branch, from_bus=bus, to_bus=first_bus, length_km=0.0)
        draft.add("feeders", place, id=head.id, name=head.name, branch=branch)
        breaker = filed_breaker.id if filed_breaker else draft.new_id(f"CB {head.id}")
        control = self._control(filed_breaker, "breaker") if filed_breaker else {"type": "breaker"}
        draft.add("devices", place, id=breaker, kind="breaker", branch=branch, at_bus=bus, **control)
        draft.repair("head-breaker", head.id, on_device=breaker)
        if (filed_pac := draft.extract.heads[head.id].pac) != head.pac and filed_breaker:
            draft.repair("moved-head", head.id, on_branch=branch, placed_bus=first_bus, filed_bus=filed_pac or head.id)
        if not is_set:
            draft.skip(tr("Set points that are blank or not in pu, for which 1 pu stands"), head.id, head.id)
        if head.kv is None:
            draft.skip(tr("Voltages whose code is not known; a power flow needs kv on the source"), head.id, head.id)

    def _add_lines(self) -> None:
        draft, rows, table = self._draft, self._layers["SSDMT"], self._layers["SEGCON"]
        ratings = zip(*(table.numbers(name).tolist() for name in ("R1", "X1", "CNOM")), strict=True)
        conductors = {
            id: {"r_ohm_per_km": r, "x_ohm_per_km": x, "ampacity_a": positive(amperes)}
            for id, (r, x, amperes) in zip(table.codes("COD_ID"), ratings, strict=True)
            if r >= 0 and x >= 0 and r + x > 0
        }
        conductor_ids, installations, areas = map(rows.codes, ("TIP_CND", "TIP_INST", "ARE_LOC"))
        phases = [len(set(code) & set("ABC")) for code in rows.codes("FAS_CON")]
        for line in self._links.lines:
            first, second = reversed(line.buses) if line.is_turned else line.buses
            conductor = conductors.get(conductor_ids[line.row], {})
            draft.add(
                "lines",
                rows.place_of(line.row),
                id=line.id,
                from_bus=first,
                to_bus=second,
                type=self._line_type(installations[line.row], areas[line.row]),
                length_km=round(line.metres / 1000, 9),
                phases=phases[line.row] if phases[line.row] in (1, 2) else None,
                **conductor,
            )
            found: dict[RepairKind, bool] = {
                "turned-line": line.is_turned,
                "unknown-conductor": not conductor,
                "unsupplied": not line.is_supplied,
                "repeated-id": line.is_repeated,
            }
            for kind in filter(found.get, found):
                draft.repair(kind, line.feeder, on_branch=line.id)

    def _line_type(self, installation: str, area: str) -> str:
        built_in = "cable" if "SUBT" in installation else "overhead line"
        is_rural = installation.endswith("RUR") or (area == "NU" and not installation.endswith("URB"))
        return self._draft.stand_in(f"{'rural' if is_rural else 'urban'} {built_in}", built_in)

    def _add_connection(self, link: Link, layer: str) -> None:
        near, far = link.buses[link.near], link.buses[1 - link.near]
        place = self._layers[layer].place_of(link.row)
        self._draft.add("lines", place, id=link.branch, from_bus=near, to_bus=far, length_km=0.0)
        if link.is_repeated:
            self._draft.repair("repeated-id", link.feeder, on_branch=link.branch)

    def _control(self, link: Link, kind: str) -> dict[str, Any]:
        if self._remote[link.row] not in _YES or kind == "fuse":
            return {"type": kind}
        if kind == "switch":
            return {"type": REMOTE_SWITCH}
        return {"type": kind, "switching_h": BUILT_IN_TYPES[REMOTE_SWITCH].switching_h}

    def _add_switch(self, link: Link) -> None:
        draft, kind, filed_link = self._draft, self._kind(link), self._fuse_links[link.row]
        self._add_connection(link, "UNSEMT")
        if not link.is_in_service:
            draft.skip(tr("Switches out of service"), link.feeder, link.id)
            return
        if kind is None:
            draft.repair("unknown-device", link.feeder, on_device=link.id)
        if is_solid := kind == "fuse" and filed_link in codes.SOLID_LINKS:
            draft.repair("solid-link", link.feeder, {"kind": "fuse"}, on_device=link.id)
        kind = "switch" if kind is None or is_solid else kind
        draft.add(
            "devices",
            self._layers["UNSEMT"].place_of(link.row),
            id=link.id,
            kind=kind,
            branch=link.branch,
            at_bus=link.buses[link.near],
            normally_open=link.is_open,
            fuse_link=codes.fuse_link(filed_link) if kind == "fuse" else None,
            **self._control(link, kind),
        )

    def _note_idle_sectionalizers(self) -> None:
        """The studies themselves let one open only if the device that trips above it recloses."""
        links, devices = self._links, self._draft.builder.tables.get("devices", {})
        every = (*links.lines, *links.switches, *links.regulators, *links.transformers)
        feeding = {link.buses[1 - link.near]: link for link in every if link.is_supplied}

        def kind_of(link: Link) -> str | None:
            return devices[link.id].kind if link.layer == "UNSEMT" and link.id in devices else None

        for link in links.switches:
            if link.is_supplied and kind_of(link) == "sectionalizer":
                above = feeding.get(link.buses[link.near])
                while above and kind_of(above) not in ("fuse", "breaker", "recloser"):
                    above = feeding.get(above.buses[above.near])
                if not above or kind_of(above) != "recloser":
                    self._draft.repair("idle-sectionalizer", link.feeder, on_device=link.id)
