"""The table of a network's feeders."""

from gridrel.core.language import tr
from gridrel.core.results.feeder_list import FeederList
from gridrel.views.grid import Column, Grid


def feeder_grid(listing: FeederList) -> Grid:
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
