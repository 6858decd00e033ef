"""The fault explorer's titles, choices and tables."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from gridrel.core.formatting import duration_text, number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.project import find, natural_order
from gridrel.core.model.settings import sustained_from_h
from gridrel.views.fault_steps import mishaps, repair_sentences, switching_sentences, trip_sentences
from gridrel.views.grid import Cell, Column, Grid

if TYPE_CHECKING:
    from gridrel.core.outage.story import Story
    from gridrel.core.studies.faults import Exploration

KINDS = {"permanent": tr("Permanent fault"), "temporary": tr("Temporary fault")}


def title_of(told: "Exploration") -> str:
    often = (
        tr("{rate} times a year", rate=significant_text(told.rate))
        if told.rate > 0
        else tr("as a what-if: it has no failure rate")
    )
    project = told.network.project
    title = tr("{title} fails ({often})", title=find(project, told.component).title, often=often)
    return title if project.settings.islanding == "off" else tr("{title}; shown without islands", title=title)


def case_choices(told: "Exploration") -> dict[str, str]:
    return {
        str(number): tr(
            "{text} ({probability:.3g} %)",
            text=" ".join(mishaps(story)).removesuffix(".") or tr("Every device works"),
            probability=100 * story.probability,
        )
        for number, story in enumerate(told.stories)
    }


def level_choices(told: "Exploration") -> dict[str, str]:
    """The heaviest first."""
    levels = sorted(enumerate(told.levels), key=lambda pair: -pair[1].load_kw.sum())
    return {
        str(number): tr(
            "Load: {name}, {kw} kW ({percent:.3g} % of the year)",
            name=level.name,
            kw=number_text(level.load_kw.sum(), 0),
            percent=100 * level.probability,
        )
        for number, level in levels
    }


def _sentences(told: "Exploration", story: "Story", step: int) -> Iterator[str]:
    project, moment = told.network.project, story.moments[step]
    if step == 0:
        yield " ".join(trip_sentences(project, story))
        if told.is_temporary:
            yield tr("That clears the fault, and there is nothing to repair.")
    elif moment.time_h == story.repair_h:
        yield " ".join(repair_sentences(project, story, told.component))
    else:
        yield from switching_sentences(project, story, moment, story.moments[step - 1])


def time_text(story: "Story", step: int) -> str:
    time_h = story.moments[step].time_h
    return tr("seconds") if step and time_h == 0 else duration_text(time_h)


def step_grid(told: "Exploration", story: "Story") -> Grid:
    customers = np.array([load.customers or 0 for load in told.network.loads])
    rows: list[list[Cell]] = []
    for step, moment in enumerate(story.moments):
        text, dark = "\n".join(_sentences(told, story, step)), moment.interrupted
        rows.append([time_text(story, step), text, int(dark.sum()), int(customers[dark].sum())])
    columns = [
        Column(tr("After")),
        Column(tr("What happens")),
        Column(tr("Loads dark"), "", 0),
        Column(tr("Customers"), "", 0),
    ]
    return Grid(tr("Steps"), columns, rows)


def load_captions(told: "Exploration", story: "Story") -> dict[str, str]:
    """For the diagram."""
    captions = {}
    for load in np.flatnonzero(story.moments[0].interrupted).tolist():
        hours = story.dark_h[load]
        captions[told.network.loads[load].id] = tr("dark {hours}", hours=duration_text(hours)) if hours else tr("blink")
    return captions


def load_grid(told: "Exploration", story: "Story") -> Grid:
    loads, dark_h = told.network.loads, story.dark_h.tolist()
    shortest_h = sustained_from_h(told.network.project.settings)
    struck = np.flatnonzero(story.moments[0].interrupted).tolist()
    struck.sort(key=lambda load: (-dark_h[load], natural_order(loads[load].id)))
    rows: list[list[Cell]] = [
        [
            loads[load].id,
            loads[load].customers,
            dark_h[load] if np.isfinite(dark_h[load]) else None,
            tr("momentary") if dark_h[load] < shortest_h else tr("until repair") * (dark_h[load] == story.repair_h),
        ]
        for load in struck
    ]
    columns = [
        Column(tr("Load point")),
        Column(tr("Customers"), "", 0),
        Column(tr("Dark for"), "h", 2),
        Column(tr("Note")),
    ]
    return Grid(tr("Loads interrupted"), columns, rows, subjects=[loads[load].key for load in struck])
