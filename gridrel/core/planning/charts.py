"""The charts of a comparison."""

from gridrel.core.language import tr
from gridrel.core.model.project import BASE
from gridrel.core.planning.comparison import Comparison
from gridrel.core.results.charts import XYChart
from gridrel.core.results.grids import settings_of
from gridrel.core.results.naming import index_column


def cost_chart(comparison: Comparison) -> XYChart:
    """Annual cost against SAIDI; where interruptions have no price, the investment instead."""
    settings = settings_of(comparison.results[BASE])
    priced = all(money.annual_cost is not None for money in comparison.economics.values())
    label = (
        tr("Annual cost ({currency}/yr)", currency=settings.currency)
        if priced
        else tr("Investment ({currency})", currency=settings.currency)
    )
    points = {
        name: (saidi_h, (money.annual_cost or 0.0) if priced else money.investment)
        for name, money in comparison.economics.items()
        if (saidi_h := comparison.results[name].system.saidi_h) is not None
    }
    column = index_column("saidi_h", settings)
    return XYChart(tr("Cost against {title}", title=column.title), column.heading, label, points=points)
