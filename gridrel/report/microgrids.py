"""The section on microgrids."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.islands.outcomes import TOTAL
from gridrel.core.language import tr
from gridrel.core.planning.microgrids import cases_by_microgrid, limits_pair, study_microgrids
from gridrel.report.content import Block, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import microgrids as views
from gridrel.views.simulation import simulation_text

_MOST_DETAILED = 8


def microgrids(subject: Subject) -> Iterator[Block]:
    pair = limits_pair(subject.inspection, "analytic", subject.progress)
    if not pair.microgrids:
        yield Paragraph(tr("No failure forms an island."))
        return
    yield views.success_grid(pair)
    if chart := views.reason_chart(pair):
        yield picture(chart)
    yield Paragraph(tr("Without the limits, every island survives and ties carry any load. By the analytic method:"))
    yield views.limits_grid(pair)
    pairs = study_microgrids(subject.project, "sequential", progress=subject.progress).alternatives
    done = simulation_text(next(iter(pairs.values())).with_limits)
    yield Paragraph(tr("By sequential simulation of every alternative. Of the base, {done}", done=done))
    for index in views.LIMITED_INDICES:
        yield views.spread_grid(pairs, index)
        yield picture(views.box_chart(pairs, index))
    for name, (case, *_) in list(cases_by_microgrid(pair.with_limits).items())[:_MOST_DETAILED]:
        by_interest = np.lexsort((-case.island.probability, case.outcomes.survival == TOTAL))
        profiles = ((state, views.state_profile(name, case, state)) for state in by_interest.tolist())
        state, profile = next((found for found in profiles if found[1]), (0, None))
        if profile:
            lossless = case.outcomes.survival[state] == TOTAL
            yield picture(
                replace(
                    profile,
                    title=profile.title
                    + (tr(" (a likely state)") if lossless else tr(" (the likeliest that loses load)")),
                )
            )
        if (grid := views.dispatch_grid(name, pair.microgrids[name])).marks:
            rows = [grid.rows[row] for row, _ in grid.marks]
            yield replace(
                grid, title=tr("{title}, in the clusters that are infeasible", title=grid.title), rows=rows, marks={}
            )
