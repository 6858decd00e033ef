"""From features to the project's elements, with the geometry saying what the columns do not."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from gridrel.core.editing.naming import PREFIXES
from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.io.building import Builder
from gridrel.io.gis.devices import link_for, seat_devices
from gridrel.io.gis.guesses import COLLAPSED, ID, LENGTH, NO_LENGTH, Guesses
from gridrel.io.gis.joining import join_lines
from gridrel.io.gis.layers import is_line
from gridrel.io.gis.meaning import BRANCH_TABLES, LOAD_FIELDS, POINT_TABLES
from gridrel.io.gis.points import Snapper, place_of
from gridrel.io.gis.routes import add_routes
from gridrel.io.gis.wiring import Feature, Span, Wiring

# A line of no length may be drawn this long, to show a switch or a jumper.
_LONGEST_LINK_KM = 0.05
# What a line has as a whole, so that its spans must share it.
_SHARED_FIELDS = (
    *("length_km", "failure_rate", "temporary_rate", "maintenance_rate", "active_failure_rate"),
    *("purchase_cost", "upkeep_cost"),
)


def _free_ids(prefix: str, taken: set[str], first: int = 1) -> Iterator[str]:
    for number in itertools.count(first):
        if (id := f"{prefix}{number}") not in taken:
            taken.add(id)
            yield id


class Connector:
    def __init__(self, features: Sequence[Feature], builder: Builder, guesses: Guesses, tolerance_m: float) -> None:
        self._builder, self._guesses, self._wiring = builder, guesses, Wiring(tolerance_m)
        self._taken = {feature.id for feature in features if "id" in feature.values}
        self._of: dict[str, list[Feature]] = defaultdict(list)
        for feature in features:
            self._of[feature.table].append(feature)
            if feature.shape is not None and not (is_line(feature.shape) and feature.table not in POINT_TABLES):
                feature.shape = feature.shape.representative_point()
        self._give_ids(features)
        self._nodes: dict[Feature, int] = {}

    def _give_ids(self, features: Sequence[Feature]) -> None:
        series: dict[str, Iterator[str]] = {}
        for feature in (feature for feature in features if "id" not in feature.values):
            prefix = PREFIXES.get(feature.values.get("kind", "")) or PREFIXES.get(feature.table, "E")
            feature.values["id"] = next(series.setdefault(prefix, _free_ids(prefix, self._taken)))
            self._guesses.note(ID, feature)

    def connect(self, is_export: bool) -> dict[str, Point]:
        """Adds the elements to the builder, and gives the buses' places on the plane.

        In GridRel's own export, a length or a place that a row lacks was empty in the project, and stays so.
        """
        wiring = self._wiring
        for bus in self._of["buses"]:
            wiring.node(bus.id, None if is_line(bus.shape) else place_of(bus))
        unplaced = {name for name, node in wiring.node_named.items() if is_export and not wiring.places[node]}
        hanging = self._lay_branches()
        join_lines(wiring, self._guesses)
        self._snap_points(hanging)
        spans = self._spans()
        devices = ((device, self._nodes[device]) for device in self._of["devices"] if device in self._nodes)
        sources = [self._nodes[source] for source in self._of["sources"] if source in self._nodes]
        seats = seat_devices(wiring, spans, devices, sources, self._guesses)
        self._name_buses(spans)
        self._add_branches(spans, is_export)
        self._add_the_rest(seats)
        places = {name: wiring.places[node] for node, name in wiring.names.items() if name not in unplaced}
        return {name: place for name, place in places.items() if place}

    def _lay_branches(self) -> list[Feature]:
        """Gives those that have yet to be put on a line."""
        wiring, drawn, undrawn, hanging = self._wiring, [], [], []
        for device in (device for device in self._of["devices"] if is_line(device.shape)):
            if "branch" not in device.values:
                drawn.append(link := link_for(device))
                link.shape, device.values["branch"] = device.shape, link.id
            device.shape = device.shape.interpolate(0)
        for feature in (feature for table in BRANCH_TABLES for feature in self._of[table]):
            if is_line(feature.shape):
                drawn.append(feature)
            elif {"from_bus", "to_bus"} <= feature.values.keys():
                undrawn.append(feature)
            elif feature.table != "lines":
                hanging.append(feature)
            else:
                message = f"{feature.id}: {tr('It is not drawn as a line, and does not name both its buses.')}"
                self._builder.error("unconnected", message, tr("Draw it, name its buses or delete it."), feature.place)
        add_routes(wiring, drawn)
        for feature in undrawn:
            start, end = (wiring.node(feature.values[field], place_of(feature)) for field in ("from_bus", "to_bus"))
            wiring.add_unsplit(feature, start, end)
        return hanging

    def _snap_points(self, transformers: Sequence[Feature]) -> None:
        """Devices first, so that lines are split exactly at them."""
        snapper = Snapper(self._wiring, self._guesses, self._builder)
        nodes = {device: snapper.node_for(device, "at_bus") for device in self._of["devices"]}
        snapper.add_transformers(transformers, self._of["sources"])
        nodes |= {feature: snapper.node_of_point(feature) for table in POINT_TABLES for feature in self._of[table]}
        snapper.note_idle_transformers()
        self._nodes = {feature: node for feature, node in nodes.items() if node is not None}

    def _spans(self) -> list[Span]:
        spans = []
        for span in self._wiring.spans():
            if span.ends[0] != span.ends[1] or span.route.names_its_buses:
                spans.append(span)
            else:
                self._guesses.note(COLLAPSED, span.route.feature)
        return spans

    def _name_buses(self, spans: Sequence[Span]) -> None:
        wiring = self._wiring
        names = _free_ids(PREFIXES["buses"], self._taken | wiring.node_named.keys())
        for node in itertools.chain((node for span in spans for node in span.ends), self._nodes.values()):
            if node not in wiring.names:
                wiring.give_name(node, next(names))

    def _add_branches(self, spans: Sequence[Span], is_export: bool) -> None:
        spans_of: dict[Feature, list[Span]] = defaultdict(list)
        for span in spans:
            spans_of[span.route.feature].append(span)
        for feature, own in spans_of.items():
            values = {name: value for name, value in feature.values.items() if name not in LOAD_FIELDS}
            is_as_exported = is_export and own[0].route.names_its_buses
            if feature.table == "lines" and feature.true_km and not ("length_km" in values or is_as_exported):
                values["length_km"] = round(feature.true_km, 6)
                self._guesses.note(LENGTH, feature)
            elif values.get("length_km") == 0 and (feature.true_km or 0) > _LONGEST_LINK_KM and not is_as_exported:
                self._guesses.note(NO_LENGTH, feature)
            ids = itertools.chain([feature.id], _free_ids(f"{feature.id}/", self._taken, first=2))
            whole_m = sum(span.length_m for span in own)
            for span, span.id in zip(own, ids, strict=False):
                ends = dict(zip(("from_bus", "to_bus"), map(self._wiring.names.get, span.ends), strict=True))
                shares = self._shares(values, span.length_m / whole_m) if len(own) > 1 else {}
                self._builder.add(feature.table, {**values, **shares, **ends, "id": span.id}, feature.place)
            if carried := {name: feature.values[name] for name in LOAD_FIELDS if name in feature.values}:
                secondary = self._wiring.names[own[0].ends[1]]
                self._builder.add("loads", {"id": feature.id, "bus": secondary, **carried}, feature.place)

    def _shares(self, values: dict[str, Any], share: float) -> dict[str, Any]:
        of_type = self._builder.tables.get("types", BUILT_IN_TYPES).get(values.get("type", ""))
        wholes = {name: values.get(name, getattr(of_type, name, None)) for name in _SHARED_FIELDS}
        return {"bends": (), **{name: float(f"{whole * share:.9g}") for name, whole in wholes.items() if whole}}

    def _add_the_rest(self, seats: dict[Feature, tuple[Span, int]]) -> None:
        """What could not be connected keeps the names in its columns, for the project's checks to judge."""
        names = self._wiring.names
        for bus in self._of["buses"]:
            self._builder.add("buses", bus.values, bus.place)
        for device in self._of["devices"]:
            if device in seats:
                span, node = seats[device]
                self._builder.add("devices", {**device.values, "branch": span.id, "at_bus": names[node]}, device.place)
            elif device in self._nodes or "at_bus" in device.values:
                at_bus = device.values.get("at_bus") or names[self._nodes[device]]
                self._builder.add("devices", {**device.values, "at_bus": at_bus}, device.place)
        for feature in (feature for table in POINT_TABLES for feature in self._of[table]):
            if name := names[self._nodes[feature]] if feature in self._nodes else feature.values.get("bus"):
                self._builder.add(feature.table, {**feature.values, "bus": name}, feature.place)
