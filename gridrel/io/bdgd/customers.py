"""Customers, added up into load points. Their ids only match the rows of one customer, and go no further."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.rows import Rows, monthly
from gridrel.io.bdgd.shapes import Shapes
from gridrel.io.bdgd.survey import MOST_ROWS_OF_ONE
from gridrel.io.bdgd.transformers import LoadPoint, LoadPoints

# ANEEL's reference. The file holds no reactive energy.
POWER_FACTOR = 0.92
_DIGITS = 6


class _Meters(NamedTuple):
    """A layer of customers or of street lights, by row."""

    sectors: list[str]
    curves: list[str]
    areas: list[str]
    kwh: Floats
    # By month, or in older files for the year. None if the layer has none.
    interruptions: Floats | None = None
    hours: Floats | None = None


class _Customer(NamedTuple):
    # Its last row in service says what and where it is; all its rows hold its months.
    row: int
    rows: list[int]


def _record(rows: Rows, name: str) -> Floats | None:
    """NaN for a blank."""
    names = monthly(name) if rows.has(f"{name}_01") else [name]
    return np.maximum(np.column_stack(list(map(rows.numbers, names))), 0) if rows.has(names[0]) else None


def _meters(rows: Rows) -> _Meters:
    classes = rows.codes("CLAS_SUB")
    sector_of = {code: codes.sector_of(code) for code in set(classes)}
    return _Meters(
        [sector_of[code] for code in classes],
        rows.codes("TIP_CC"),
        rows.codes("ARE_LOC"),
        rows.by_month("ENE"),
        _record(rows, "FIC"),
        _record(rows, "DIC"),
    )


def customers_in_service(rows: Rows) -> list[_Customer]:
    ids, is_in_service = rows.texts("COD_ID"), rows.is_in_service().tolist()
    counts, rows_of = Counter(ids), defaultdict(list)
    for row, id in enumerate(ids):
        rows_of[id if id and counts[id] <= MOST_ROWS_OF_ONE else row].append(row)
    return [
        _Customer(serving[-1], own)
        for own in rows_of.values()
        if (serving := [row for row in own if is_in_service[row]])
    ]


def _with_record(record: Floats, customers: Sequence[_Customer]) -> list[_Customer]:
    """A blank month among filled ones had no interruption, but a blank year is no record."""
    rows = [row for item in customers for row in item.rows]
    is_filled = iter(np.count_nonzero(~np.isnan(record[rows]), axis=1))
    return [item for item in customers if sum(islice(is_filled, len(item.rows)))]


def _mean_record(record: Floats | None, customers: Sequence[_Customer]) -> Floats | None:
    if record is None or not (known := _with_record(record, customers)):
        return None
    return np.nansum(record[[row for customer in known for row in customer.rows]], axis=0) / len(known)


def _recorded(meters: _Meters, customers: Sequence[_Customer]) -> dict[str, Any]:
    values = dict[str, Any]()
    if (by_month := _mean_record(meters.interruptions, customers)) is not None:
        values["recorded_frequency"] = round(float(by_month.sum()), _DIGITS)
        values["recorded_by_month"] = by_month.round(_DIGITS).tolist() if len(by_month) > 1 else []
    if (hours := _mean_record(meters.hours, customers)) is not None:
        values["recorded_duration_h"] = round(float(hours.sum()), _DIGITS)
    return values


def _totals(meters: _Meters, customers: Sequence[_Customer], lighting_kwh: float) -> dict[str, Any]:
    """A load's fields."""
    counts, rows_of = Counter[str](), defaultdict[str, list[int]](list)
    for customer in customers:
        counts[meters.sectors[customer.row]] += 1
        rows_of[meters.sectors[customer.row]] += customer.rows
    kwh = {sector: float(meters.kwh[rows].sum()) for sector, rows in rows_of.items()}
    if lighting_kwh:
        kwh[codes.LIGHTING] = kwh.get(codes.LIGHTING, 0) + lighting_kwh
    # Corrections of bills can leave a year's energy below nothing.
    kw = {sector: round(max(energy, 0.0) / HOURS_PER_YEAR, _DIGITS) for sector, energy in kwh.items()}
    classes = [(sector, counts[sector], kw[sector]) for sector in sorted(kw, key=lambda name: (-kw[name], name))]
    return {
        "customers": len(customers),
        "average_kw": round(sum(kw.values(), 0.0), _DIGITS),
        "classes": classes,
        **_recorded(meters, customers),
    }


class CustomerReader:
    def __init__(self, draft: Draft, points: LoadPoints) -> None:
        self._draft, self._points, self._layers = draft, points, draft.extract.layers
        self._meters = {"lv": _meters(self._layers["UCBT"]), "mv": _meters(self._layers["UCMT"])}
        self._lights = _meters(self._layers["PIP"])
        self._customers: dict[LoadPoint, list[_Customer]] = defaultdict(list)
        self._light_rows: dict[LoadPoint | None, list[int]] = defaultdict(list)
        self._is_in_service = {"lv": self._layers["UCBT"].is_in_service(), "mv": self._layers["UCMT"].is_in_service()}

    def read(self) -> None:
        self._place_low_voltage()
        self._place_medium_voltage()
        self._say_who_has_no_record()
        lit = self._points.behind_transformers(self._layers["PIP"])
        for row in np.flatnonzero(self._layers["PIP"].is_in_service()).tolist():
            self._light_rows[lit[row]].append(row)
        wanted = [point for point in self._points.all if point.is_supplied or self._draft.is_chosen(point.feeder)]
        totals = {point: self._totals(point, self._customers[point]) for point in wanted}
        shapes = Shapes(self._draft)
        profiles = {point: self._join_shape(shapes, point, values) for point, values in totals.items()}
        load_factors = shapes.add_profiles()
        for point, values in totals.items():
            profile = profiles[point] if profiles[point] in load_factors else None
            self._add(point, values, profile, load_factors.get(profile or "", 1.0))

    def _place_low_voltage(self) -> None:
        rows, lost = self._layers["UCBT"], Counter[str]()
        points, transformers = self._points.behind_transformers(rows), rows.texts("UNI_TR_MT")
        for customer in customers_in_service(rows):
            if point := points[customer.row]:
                self._customers[point].append(customer)
            elif self._draft.is_chosen(feeder := rows.feeders[customer.row]):
                lost[name := transformers[customer.row] or "?"] += 1
                self._customers[self._points.without_transformer(name, feeder, rows.place)].append(customer)
        if lost:
            message = tr(
                "Customers whose transformer is unknown or out of service are left out ({count}). Theirs are: {ids}.",
                count=lost.total(),
                ids=some_of(lost, 5),
            )
            self._draft.warn(message, tr("They are load points with no supply. Connect those, or delete them."))

    def _place_medium_voltage(self) -> None:
        rows = self._layers["UCMT"]
        pacs = rows.texts("PAC")
        for customer in customers_in_service(rows):
            if (feeder := rows.feeders[customer.row]) in self._draft.extract.heads:
                point = self._points.at_pac(pacs[customer.row], feeder, rows.place_of(customer.row))
                self._customers[point].append(customer)

    def _say_who_has_no_record(self) -> None:
        count = sum(
            len(customers) - len(_with_record(record, customers))
            for point, customers in self._customers.items()
            if self._draft.is_chosen(point.feeder) and (record := self._meters[point.voltage].interruptions) is not None
        )
        sentence = tr("Customers whose FIC is blank all year count in no mean of the records ({count}).", count=count)
        self._draft.summary.assume(sentence, count)

    def _totals(self, point: LoadPoint, customers: Sequence[_Customer]) -> dict[str, Any]:
        lighting_kwh = float(self._lights.kwh[self._light_rows[point]].sum())
        return _totals(self._meters[point.voltage], customers, lighting_kwh)

    def _join_shape(self, shapes: Shapes, point: LoadPoint, values: dict[str, Any]) -> str | None:
        """Load points share the shape of their feeder's like ones, so that a feeder's hours add up as filed."""
        if not values["average_kw"]:
            return None
        main_sector = values["classes"][0][0]
        profile = f"{point.feeder} {'BT' if point.voltage == 'lv' else 'MT'} {main_sector}"
        own = [row for customer in self._customers[point] for row in customer.rows]
        for meters, rows in ((self._meters[point.voltage], own), (self._lights, self._light_rows[point])):
            shapes.count(profile, [meters.curves[row] for row in rows], meters.kwh[rows])
        return profile

    def _area(self, point: LoadPoint) -> str | None:
        filed: Iterable[str] = (self._meters[point.voltage].areas[item.row] for item in self._customers[point])
        counts = Counter(codes.AREAS[code] for code in filed if code in codes.AREAS)
        return max(sorted(counts), key=counts.__getitem__) if counts else point.area

    def _add(self, point: LoadPoint, values: dict[str, Any], profile: str | None, load_factor: float) -> None:
        draft = self._draft
        for sector, _, _ in values["classes"]:
            draft.price(sector)
        draft.add(
            "loads",
            point.place,
            id=point.id,
            bus=point.bus,
            # One with nothing on it still needs a price, or the system would have no cost.
            sector=None if values["classes"] else "residential",
            profile=profile,
            peak_kvar=round(values["average_kw"] / load_factor * math.tan(math.acos(POWER_FACTOR)), 3),
            background=not draft.is_chosen(point.feeder),
            supply_voltage=point.voltage,
            area=self._area(point),
            lv_length_km=point.lv_length_km,
            **values,
        )
        if any(len(customer.rows) > 1 for customer in self._customers[point]):
            rows = (row for customer in self._customers[point] for row in customer.rows)
            apart = [_Customer(row, [row]) for row in rows if self._is_in_service[point.voltage][row]]
            draft.repair("split-customer", point.feeder, self._totals(point, apart), on_load=point.id)
        if point.filed_bus:
            draft.repair("low-side", point.feeder, on_load=point.id, placed_bus=point.bus, filed_bus=point.filed_bus)
        if not point.is_supplied:
            draft.repair("unsupplied", point.feeder, on_load=point.id)
