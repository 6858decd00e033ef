"""The fault explorer: one component's outage, step by step, on the diagram."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtGui import QHideEvent, QShowEvent

from gridrel.core.arrays import NONE
from gridrel.core.formatting import duration_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import find, natural_order
from gridrel.core.network.network import Network
from gridrel.drawing.colouring import Colouring, node_colours
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import Palette
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views.grid import Column, Grid

if TYPE_CHECKING:
    from gridrel.core.outage.story import Moment, Story

FAILING_TABLES = (*BRANCHES, "devices", "sources", "buses")
_HINT = tr("Select a branch, device, source or bus to see what happens when it fails.")


def _tell(network: Network, component: Key) -> tuple[Network, Key, list["Story"]]:
    # Imported here, in the worker, because it loads numba.
    from gridrel.core.outage.story import stories_of

    return network, component, stories_of(network, component)


def _names(keys: Iterable[Key]) -> str:
    return some_of(sorted((key.id for key in keys), key=natural_order), 6)


def _moves(moment: "Moment") -> Iterator[str]:
    for verb, keys in ((tr("open {names}"), moment.opens), (tr("close {names}"), moment.closes)):
        if devices := [key for key in keys if key.table == "devices"]:
            yield verb.format(names=_names(devices))
    if sources := [key for key in moment.closes if key.table == "sources"]:
        yield tr("{names} comes back", names=_names(sources))


def step_grid(network: Network, story: "Story") -> Grid:
    customers = np.array([load.customers or 0 for load in network.loads])
    rows: list[list[str | int]] = []
    for moment in story.moments:
        if moment is story.moments[0]:
            failed = tr("{names} fails to trip; ", names=_names(story.failed_to_trip)) if story.failed_to_trip else ""
            text = f"{failed}{_names(moment.opens)} {'trips' if len(moment.opens) == 1 else 'open'}"
        elif moment.faulted.any():
            text = ", ".join(_moves(moment))
        else:
            text = ", ".join([tr("repaired"), *_moves(moment)])
        dark = moment.dark[network.load_section]
        rows.append([duration_text(moment.time_h), text, int(dark.sum()), int(customers[dark].sum())])
    return Grid(
        tr("Steps"),
        [
            Column(tr("After")),
            Column(tr("What happens")),
            Column(tr("Loads dark"), "", 0),
            Column(tr("Customers"), "", 0),
        ],
        rows,
    )


def dark_loads(network: Network, story: "Story") -> dict[str, float]:
    section = network.load_section
    ids = [network.loads[index].id for index in np.flatnonzero(story.moments[0].dark[section])]
    return dict(zip(ids, story.dark_h[section][story.moments[0].dark[section]].tolist(), strict=True))


def moment_look(network: Network, component: Key, story: "Story", moment: "Moment", palette: Palette) -> Look:
    shade = np.where(moment.faulted, 0, np.where(moment.dark, 1, NONE))[network.sections.of_node]
    colours = node_colours(network, (palette.alarm, palette.dead), shade, palette)
    for key in moment.moved:
        colours[key.table][key.id] = palette.accent
    captions = {
        "loads": {
            id: tr("dark {hours}", hours=duration_text(hours)) for id, hours in dark_loads(network, story).items()
        },
        "devices": {
            id: tr("closed") if network.project.devices[id].normally_open else tr("open")
            for table, id in moment.moved
            if table == "devices"
        },
    }
    legend = [
        (palette.alarm, tr("Faulted")),
        (palette.dead, tr("Dark")),
        (palette.ink, tr("Supplied")),
        (palette.accent, tr("Switched")),
    ]
    halos = {component: palette.alarm} | dict.fromkeys((*moment.opens, *moment.closes), palette.accent)
    return Look(
        palette,
        Colouring(colours, tr("After {time_h}", time_h=duration_text(moment.time_h)), legend, captions),
        moment.moved,
        halos,
    )


class FaultPanel(Panel):
    def __init__(self, document: Document, studies: Studies, appearance: Appearance, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies, self._appearance, self._theme = document, studies, appearance, theme
        self._component: Key | None = None
        self._told: tuple[Network, Key, list[Story]] | None = None
        self.worker = Worker(tr("Tracing the fault"), self)
        self.worker.succeeded.connect(self._accept)
        self._title = shrinkable(plain_label(bold=True))
        self.case = chooser(chosen=lambda _: self._show_story())
        self.case.setMaximumWidth(420)
        self.steps = GridView(theme, hint=_HINT)
        self.steps.setSortingEnabled(False)
        self.steps.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.steps.selectionModel().selectionChanged.connect(self._show_moment)
        self.loads = GridView(theme, document)
        self.back, self.forward = (
            button(tr("◀ Back"), lambda: self.step(-1)),
            button(tr("Next ▶"), lambda: self.step(1)),
        )
        top = row(self.back, self.forward, (self._title, 1), self.case)
        self.setLayout(column(top, (splitter((self.steps, 900), (self.loads, 400)), 1), margin=3))
        document.selection_changed.connect(self._follow_selection)
        studies.changed.connect(self.invalidate)
        theme.changed.connect(self._show_moment)

    def _follow_selection(self) -> None:
        keys = self._document.selection
        if len(keys) == 1 and keys[0].table in FAILING_TABLES and keys[0] != self._component:
            self._component = keys[0]
            self.invalidate()

    def refresh(self) -> None:
        live, component = self._studies.live, self._component
        if live is None or component is None or not find(self._document.network, component):
            self._clear(_HINT)
        else:
            self.worker.start(lambda _: _tell(live.inspection.network, component))

    def _clear(self, hint: str) -> None:
        self.worker.cancel()
        self._told = None
        self._title.clear()
        self.case.hide()
        self.steps.show_grid(None, hint)
        self.loads.show_grid(None)
        self._show_moment()

    def _accept(self, told: tuple[Network, Key, list["Story"]]) -> None:
        network, component, stories = told
        if not stories:
            self._clear(tr("{id} has no supply, so its failure interrupts nobody.", id=component.id))
            return
        self._told = told
        element = find(network.project, component)
        rate = network.components.failure_rate[network.components.elements.index(element)]
        often = (
            tr("{rate} times a year", rate=significant_text(rate))
            if rate > 0
            else tr("as a what-if: it has no failure rate")
        )
        settings = network.project.settings
        ignored = [tr("the limits on transfer")] * (settings.transfer != "unlimited") + [tr("islands")] * (
            settings.islanding != "off"
        )
        self._title.setText(
            tr("{title} fails ({often})", title=element.title, often=often)
            + tr("; shown without {ignored}", ignored=tr(" or ").join(ignored)) * bool(ignored)
        )
        cases = [
            tr("{names} fails to trip", names=_names(item.failed_to_trip))
            if item.failed_to_trip
            else tr("Protection works")
            for item in stories
        ]
        set_choices(
            self.case,
            {
                str(n): tr("{text} ({probability:.3g} %)", text=text, probability=100 * stories[n].probability)
                for n, text in enumerate(cases)
            },
            "0",
        )
        self.case.setVisible(len(stories) > 1)
        self._show_story()

    def _show_story(self) -> None:
        if self._told:
            network, _, stories = self._told
            story = stories[self.case.currentIndex()]
            waits = sorted(dark_loads(network, story).items(), key=lambda pair: (-pair[1], natural_order(pair[0])))
            rows = [
                [id, network.project.loads[id].customers, hours if np.isfinite(hours) else None] for id, hours in waits
            ]
            columns = [Column(tr("Load point")), Column(tr("Customers"), "", 0), Column(tr("Dark for"), "h", 2)]
            self.loads.show_grid(
                Grid(tr("Loads interrupted"), columns, rows, subjects=[("loads", id) for id, _ in waits]),
                tr("Nobody is interrupted."),
            )
            self.steps.show_grid(step_grid(network, story))
            self.steps.selectRow(0)

    def step(self, by: int) -> None:
        self.steps.selectRow(min(max(next(iter(self.steps.selected_rows()), 0) + by, 0), len(self.steps.grid.rows) - 1))

    def _show_moment(self) -> None:
        rows = self.steps.selected_rows() if self._told and self.isVisible() else []
        self.back.setEnabled(bool(rows) and rows[0] > 0)
        self.forward.setEnabled(bool(rows) and rows[0] < len(self.steps.grid.rows) - 1)
        if rows and self._told:
            network, component, stories = self._told
            story = stories[self.case.currentIndex()]
            self._appearance.set_override(
                self, moment_look(network, component, story, story.moments[rows[0]], self._theme.palette)
            )
        else:
            self._appearance.set_override(self, None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_moment()

    def hideEvent(self, event: QHideEvent) -> None:
        self._show_moment()
