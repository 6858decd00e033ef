"""The table of a network's feeders."""

from collections.abc import Mapping

from gridrel.core.language import tr
from gridrel.core.results.feeder_list import FeederList, FiledFeeder
from gridrel.views.grid import Column, Grid


def _filed_grid(feeders: Mapping[str, FiledFeeder]) -> Grid:
    columns = [Column(title) for title in (tr("Feeder"), tr("Name"), tr("Substation"))]
    columns += [Column(tr("Voltage"), "kV", 1), Column(tr("Average load"), "kW", 0)]
    rows = [[id, item.name, item.substation_title, item.kv, item.average_kw] for id, item in feeders.items()]
    return Grid(tr("Feeders"), columns, rows)


def feeder_grid(listing: FeederList) -> Grid:
    if filed := {id: item for id, item in listing.feeders.items() if isinstance(item, FiledFeeder)}:
        return _filed_grid(filed)
    columns = [Column(title) for title in (tr("Feeder"), tr("Name"), tr("Branch"), tr("Substation"))]
    columns += [
        Column(tr("Load points"), "", 0),
        Column(tr("Customers"), "", 0),
        Column(tr("Peak load"), "kW", 0),
        Column(tr("Length"), "km", 1),
    ]
    rows = [
        [id, item.name, item.branch, item.substation, item.load_points, item.customers, item.peak_kw, item.length_km]
        for id, item in listing.feeders.items()
    ]
    return Grid(tr("Feeders"), columns, rows)
