"""All the alternatives, run in the background and set side by side."""

from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar

from gridrel.core.language import tr
from gridrel.core.model.alternatives import resolve, same_but_for_drawing
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.project import BASE, Project
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.core.planning.comparison import Comparison, compare_alternatives, shifts
from gridrel.gui.document import Document, reason
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.load_points import CHARTED_INDICES, MOST_BARS
from gridrel.gui.panels.money_notes import MoneyNotes
from gridrel.gui.panels.panel import Panel
from gridrel.gui.panels.twin_diagrams import TwinDiagrams
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip
from gridrel.views import comparison as comparison_views
from gridrel.views.comparison import cost_chart
from gridrel.views.field_labels import labelled
from gridrel.views.indices import group_title, load_point_chart
from gridrel.views.money import result_column

_VIEWS = (tr("Overview"), tr("Feeders"), tr("Who gains"), tr("Diagrams"), tr("Money"))
_LEAST_CHART_HEIGHT = 110
_HINT = tr("Press New beside Alternatives and draw what differs. The schemes then stand side by side here.")


def _same_studies(before: Project, after: Project) -> bool:
    if before is after:
        return True
    if [item.heading for item in before.alternatives.values()] != [
        item.heading for item in after.alternatives.values()
    ]:
        return False
    return all(
        same_but_for_drawing(resolve(before, name), resolve(after, name)) for name in (BASE, *after.alternatives)
    )


class ComparePanel(Panel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies, self._theme = document, studies, theme
        self.comparison: Comparison | None = None
        # What the comparison on view, and the one under way, were run on.
        self._compared: tuple[Project, str] | None = None
        self._submitted: tuple[Project, str] | None = None
        self._obstacle = ""
        self._remedies: list[Finding] = []
        self.worker = Worker(tr("Comparing"), self)
        self.worker.succeeded.connect(self._accept)
        self.worker.failed.connect(self._fail)
        self.worker.busy_changed.connect(self._show_status)

        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in _VIEWS:
            self.view.addTab(title)
        self.view.currentChanged.connect(self._show)
        self.status = shrinkable(plain_label(bold=True))
        self.reference, self.other, self.index = (chooser(chosen=lambda _: self._show()) for _ in range(3))
        self._against = plain_label(tr("against"))
        self.run_button = button(
            tr("Run all"), self.run, tr("Run every alternative with the method chosen in the toolbar")
        )
        self.system, self.feeders, self.money = (GridView(theme) for _ in range(3))
        self.shifts = GridView(theme, document)
        self.bars, self.pair_bars, self.costs = (ChartView(theme) for _ in range(3))
        self.money_notes = MoneyNotes(document)
        self.diagrams = TwinDiagrams()
        self._pages = QStackedWidget()
        self.system.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.bars.setMinimumHeight(_LEAST_CHART_HEIGHT)
        for page in (
            # The table takes what its rows need, which is its greatest height, and the chart has the rest.
            holder(column((self.system, 100), (self.bars, 1))),
            self.feeders,
            splitter((self.shifts, 600), (self.pair_bars, 700)),
            self.diagrams,
            splitter((holder(column((self.money, 1), self.money_notes)), 960), (self.costs, 390)),
        ):
            self._pages.addWidget(page)
        top = row(self.view, (self.status, 1), self.other, self._against, self.reference, self.index, self.run_button)
        self.caveats = Caveats(document, theme)
        self.setLayout(column(top, self.caveats, (self._pages, 1), margin=3, spacing=2))
        for chart in (self.bars, self.pair_bars):
            chart.category_clicked.connect(lambda id: document.select([("loads", id)], reveal=True))
        document.selection_changed.connect(self._highlight)
        document.changed.connect(self.invalidate)
        document.opened.connect(self._forget)
        studies.method_changed.connect(self.invalidate)
        theme.changed.connect(self._show)
        document.scope_changed.connect(self._show)

    def _highlight(self) -> None:
        for chart in (self.bars, self.pair_bars):
            chart.highlight({id for table, id in self._document.selection if table == "loads"})

    def _matches(self, run_on: tuple[Project, str] | None) -> bool:
        return (
            run_on is not None
            and run_on[1] == self._studies.method
            and _same_studies(run_on[0], self._document.project)
        )

    def _forget(self) -> None:
        self.worker.cancel()
        self.comparison = self._compared = self._submitted = None
        self._remedies = []
        self.invalidate()

    def refresh(self) -> None:
        if not self._document.project.alternatives:
            self.worker.cancel()
            self.comparison = self._submitted = None
        elif not self._studies.is_sampled and not self._matches(self._submitted):
            self.run()
        self._show()

    def run(self) -> None:
        if self._document.project.alternatives:
            project, method = self._submitted = self._document.project, self._studies.method
            self._obstacle, self._remedies = "", []
            self.worker.start(lambda progress: compare_alternatives(project, method, progress))

    def _accept(self, comparison: Comparison) -> None:
        self.comparison, self._compared = comparison, self._submitted
        self._show()

    def _fail(self, error: Exception) -> None:
        self.comparison = None
        self._remedies = [item for item in getattr(error, "findings", ()) if item.fix][:1]
        self._obstacle = (
            tr("The base cannot be run. {reason}", reason=reason(error))
            if isinstance(error, InputError)
            else str(error)
        )
        self._show()

    def _show_status(self) -> None:
        comparison, notes = self.comparison, []
        if comparison and not self._matches(self._compared):
            notes = [tr("⚠ Out of date: comparing again…") if self.worker.busy else tr("⚠ Out of date: press Run all")]
        elif comparison:
            notes = [
                tr("⚠ {name} cannot be run. {findings}", name=name, findings=labelled(findings[0]))
                for name, findings in comparison.failures.items()
            ]
            if _VIEWS[self.view.currentIndex()] == tr("Who gains"):
                moved = shifts(*(comparison.results[combo.currentData()] for combo in (self.reference, self.other)))
                moved = [item for item in moved if ("loads", item.load) not in self._document.scope.outside]
                gain, lose = (
                    sum(item.customers for item in moved if item.verdict == word) for word in ("gains", "loses")
                )
                notes.append(tr("{gain} customers gain, {lose} lose", gain=gain, lose=lose))
        if comparison and self._document.scope.id and _VIEWS[self.view.currentIndex()] == tr("Money"):
            notes.append(tr("Money is of the whole network."))
        self.status.setText("   ".join(notes))
        self.status.setToolTip(tooltip(tr("Notes"), *notes) if notes else "")

    def _show(self) -> None:
        comparison, view = self.comparison, _VIEWS[self.view.currentIndex()]
        self._pages.setCurrentIndex(self.view.currentIndex() if comparison else _VIEWS.index(tr("Feeders")))
        for widget in (self.other, self._against, self.reference):
            widget.setVisible(bool(comparison) and view in (tr("Who gains"), tr("Diagrams")))
        self.index.setVisible(bool(comparison) and view in (tr("Overview"), tr("Who gains"), tr("Diagrams")))
        self.run_button.setEnabled(bool(self._document.project.alternatives))
        if comparison is None:
            waiting = (
                tr("Comparing…")
                if self.worker.busy
                else self._obstacle or tr("Press Run all to compare the alternatives.")
            )
            self.feeders.show_grid(None, waiting if self._document.project.alternatives else _HINT)
        else:
            self._fill_choices(comparison)
            self._fill(view, comparison)
        self.caveats.show_findings(self._caveats_of(comparison) if comparison else self._remedies)
        self._show_status()

    def _caveats_of(self, comparison: Comparison) -> list[Finding]:
        """Those of alternatives first, since Problems has the base's. Money has notes of its own."""
        remedies = [item for found in comparison.failures.values() for item in found[:1] if item.fix]
        found = [item for item in (*remedies, *comparison.findings) if not is_about_money(item)]
        return sorted(found, key=lambda item: (item.code != "implausible", item.alternative is None))

    def _fill_choices(self, comparison: Comparison) -> None:
        names = {name: name for name in comparison.results}
        viewed = self._document.alternative
        kept = self.other.currentData() if self.other.currentData() in names else None
        set_choices(self.reference, names)
        set_choices(
            self.other,
            names,
            kept or (viewed if viewed in names and viewed != BASE else list(names)[min(1, len(names) - 1)]),
        )
        base = comparison.results[BASE]
        set_choices(self.index, {index: result_column(index, base).heading for index in CHARTED_INDICES})

    def _fill(self, view: str, comparison: Comparison) -> None:
        index, pair = self.index.currentData(), (self.reference.currentData(), self.other.currentData())
        scope = self._document.scope
        if view == tr("Overview"):
            title = group_title(self._document.network, *scope.place)
            self.system.show_grid(comparison_views.side_by_side_grid(comparison, [scope.kind], title, scope.id))
            self.system.setMaximumHeight(self.system.height_of_all_rows())
            self.bars.show_chart(load_point_chart(comparison.results, index, MOST_BARS // 2, scope))
        elif view == tr("Feeders"):
            self.feeders.show_grid(
                scope.narrowed(comparison_views.feeder_comparison_grid(comparison)), tr("No feeder supplies a load.")
            )
        elif view == tr("Who gains"):
            self.shifts.show_grid(
                scope.narrowed(comparison_views.shift_grid(comparison, pair[1], pair[0])),
                tr("No load point fares differently."),
            )
            self.pair_bars.show_chart(
                load_point_chart({name: comparison.results[name] for name in pair}, index, MOST_BARS // 2, scope)
            )
        elif view == tr("Diagrams"):
            self.diagrams.show_pair(self._document.project, comparison, pair, index, self._theme.palette)
        else:
            self.money.show_grid(comparison_views.economics_grid(comparison))
            self.money_notes.show_findings(comparison.warnings)
            self.costs.show_chart(chart if (chart := cost_chart(comparison)).points else None)
