"""Distributed generation: one plant for all the units of a kind at a bus, so that no owner is named."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from gridrel.core.language import tr
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.customers import customers_in_service
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.rows import Rows
from gridrel.io.bdgd.transformers import LoadPoints

# A bus, and what a plant there is named after.
_Site = tuple[str, str]


def _add_plants(draft: Draft, rows: Rows, sites: list[_Site | None], filed_at: list[str]) -> None:
    rating_kw = np.maximum(np.nan_to_num(rows.numbers("POT_INST")), 0)
    output_kw = rows.by_month("ENE").sum(axis=1) / HOURS_PER_YEAR
    kinds, units = list(map(codes.plant_kind, rows.codes("CEG_GD"))), defaultdict(list)
    for row, _ in customers_in_service(rows):
        if site := sites[row]:
            units[site, kinds[row] or "solar"].append(row)
            draft.summary.assume(tr("Plants whose number names no source are solar."), kinds[row] is None)
        else:
            draft.skip(tr("Plants whose PAC or transformer is nowhere"), rows.feeders[row], filed_at[row] or "?")
    for ((bus, name), kind), own in units.items():
        id = draft.new_id(f"GD {name}")
        unit_kw = round(float(rating_kw[own].mean()), 6)
        place = rows.place_of(own[0])
        draft.add("generators", place, id=id, bus=bus, kind=kind, units=len(own), unit_kw=unit_kw, may_island=False)
        if (output_kw[own] > rating_kw[own]).any():
            draft.repair("small-rating", rows.feeders[own[0]], on_generator=id)


def _at_pacs(points: LoadPoints, rows: Rows) -> Iterator[_Site | None]:
    for pac, feeder in zip(rows.texts("PAC"), rows.feeders, strict=True):
        bus = points.bus_at(pac, feeder)
        yield (bus, bus) if bus else None


def read_plants(draft: Draft, points: LoadPoints) -> None:
    low, medium = draft.extract.layers["UGBT"], draft.extract.layers["UGMT"]
    behind = [(point.bus, point.id) if point else None for point in points.behind_transformers(low)]
    _add_plants(draft, low, behind, low.texts("UNI_TR_MT"))
    _add_plants(draft, medium, list(_at_pacs(points, medium)), medium.texts("PAC"))
