"""The fault explorer's titles, choices and tables."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from gridrel.core.formatting import duration_text, number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.elements import Load
from gridrel.core.model.project import find, natural_order
from gridrel.core.model.settings import sustained_from_h
from gridrel.views.fault_sequence import extents_text, sequence_sentences
from gridrel.views.fault_steps import (
    FAILS_TO_TRIP,
    island_sentences,
    mishaps,
    repair_sentences,
    said_of,
    switching_sentences,
    trip_sentences,
)
from gridrel.views.grid import Cell, Column, Grid

if TYPE_CHECKING:
    from gridrel.core.outage.story import Story
    from gridrel.core.protection.accounts import Account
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
    return (
        title
        if told.rate > 0 or project.settings.islanding == "off"
        else tr("{title}; shown without islands", title=title)
    )


def _case_text(told: "Exploration", story: "Story") -> str:
    if not story.account:
        return " ".join(mishaps(story)).removesuffix(".") or tr("Every device works")
    sentences = dict.fromkeys([*mishaps(story), *trip_sentences(told.network.project, story)])
    return " ".join(sentences).removesuffix(".")


def _trip_sentences(told: "Exploration", story: "Story") -> Iterator[str]:
    network, account = told.network, story.account
    if not account:
        yield " ".join(trip_sentences(network.project, story))
        return
    fault, *operations = sequence_sentences(network, told.component, account)
    yield " ".join([fault, *said_of(FAILS_TO_TRIP, story.failed_to_trip)])
    yield from operations


def _extent_sentence(told: "Exploration", account: "Account") -> str:
    if any(other.account and other.account.extents != account.extents for other in told.stories):
        return tr("Faults that end this way: {extents}.", extents=extents_text(told.network, told.component, account))
    return tr("Every kind of fault on it ends this way.")


def case_choices(told: "Exploration") -> dict[str, str]:
    return {
        str(number): tr(
            "{text} ({probability:.3g} %)",
            text=_case_text(told, story),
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
        yield from _trip_sentences(told, story)
        if told.is_temporary:
            yield tr("That clears the fault, and there is nothing to repair.")
        if story.account:
            yield _extent_sentence(told, story.account)
        if islanding := told.islanding(story):
            yield from (" ".join(island_sentences(told.network, island)) for island in islanding.islands)
    elif moment.time_h == story.repair_h:
        yield " ".join(repair_sentences(project, story, told.component))
    else:
        yield from switching_sentences(project, story, moment, story.moments[step - 1])


def time_text(story: "Story", step: int) -> str:
    time_h = story.moments[step].time_h
    return tr("seconds") if step and time_h == 0 else duration_text(time_h)


def step_grid(told: "Exploration", story: "Story") -> Grid:
    customers = np.array([load.customers or 0 for load in told.network.loads])
    islanding = told.islanding(story)
    rows: list[list[Cell]] = []
    for step, moment in enumerate(story.moments):
        text, dark = "\n".join(_sentences(told, story, step)), moment.interrupted
        carried = islanding.carried(moment) if islanding else np.zeros(len(dark), bool)
        dark = dark & ~carried
        rows.append([time_text(story, step), text, int(dark.sum()), int(customers[dark].sum())])
        if islanding:
            rows[-1].append(int(carried.sum()))
    columns = [
        Column(tr("After")),
        Column(tr("What happens")),
        Column(tr("Loads dark"), "", 0),
        Column(tr("Customers"), "", 0),
    ]
    if islanding:
        columns.append(
            Column(tr("In islands"), "", 0, help=tr("Loads that an island keeps more often than not when it forms."))
        )
    return Grid(tr("Steps"), columns, rows)


def _struck(told: "Exploration", story: "Story") -> Iterator[tuple[Load, float, bool]]:
    """Each load that loses the supply, with its dark hours, and whether they are the mean in an island."""
    islanding = told.islanding(story)
    for load in np.flatnonzero(story.moments[0].interrupted).tolist():
        hours = float(story.dark_h[load])
        if islanding and hours > 0 and any(load in island.loads for island in islanding.islands):
            yield told.network.loads[load], float(islanding.dark_h[load]), True
        else:
            yield told.network.loads[load], hours, False


def _is_nearly_kept(mean_h: float) -> bool:
    """Whether an island's mean dark hours are too few for the table's two decimals."""
    return 0 < mean_h < 0.005


def load_captions(told: "Exploration", story: "Story") -> dict[str, str]:
    """For the diagram."""
    captions = {}
    for load, hours, in_island in _struck(told, story):
        if not in_island:
            captions[load.id] = tr("dark {hours}", hours=duration_text(hours)) if hours else tr("blink")
        elif _is_nearly_kept(hours):
            captions[load.id] = tr("nearly always kept")
        else:
            captions[load.id] = tr("mean {hours}", hours=duration_text(hours)) if hours else tr("kept")
    return captions


def _note(told: "Exploration", story: "Story", hours: float, in_island: bool) -> str:
    if in_island:
        return tr("nearly always kept") if _is_nearly_kept(hours) else tr("island, mean")
    if hours < sustained_from_h(told.network.project.settings):
        return tr("momentary")
    return tr("until repair") if hours == story.repair_h else ""


def _shown_h(hours: float, in_island: bool) -> float | None:
    if in_island and _is_nearly_kept(hours):
        return 0.0
    return hours if np.isfinite(hours) else None


def load_grid(told: "Exploration", story: "Story") -> Grid:
    struck = sorted(_struck(told, story), key=lambda item: (-item[1], natural_order(item[0].id)))
    rows: list[list[Cell]] = [
        [load.id, load.customers, _shown_h(hours, in_island), _note(told, story, hours, in_island)]
        for load, hours, in_island in struck
    ]
    means = tr("In an island, the hours are the mean over all that it may do in one such outage.")
    columns = [
        Column(tr("Load point")),
        Column(tr("Customers"), "", 0),
        Column(tr("Dark for"), "h", 2, help=means),
        Column(tr("Note"), help=means),
    ]
    return Grid(tr("Loads interrupted"), columns, rows, subjects=[load.key for load, _, _ in struck])
