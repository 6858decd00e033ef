"""The offer to fill in what an import lacks, with the indices it would give; and what was read, skipped and assumed."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from gridrel.core.editing.gaps import (
    KW_PER_CUSTOMER,
    Gaps,
    fill_gaps,
    gaps_of,
    has_typical_rates,
    loads_without_sector,
    unfused_ends,
)
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr, word
from gridrel.core.model.alternatives import record_edit
from gridrel.core.model.findings import InputError
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS
from gridrel.core.model.project import Project
from gridrel.core.network.network import compile_network
from gridrel.core.progress import Progress
from gridrel.core.results.index_titles import index_title
from gridrel.core.studies.reliability import inspect, run_study
from gridrel.gui.document import Document, reason
from gridrel.gui.importing.repairs import RepairsView, move_over_panels
from gridrel.gui.jobs import Worker
from gridrel.gui.widgets.layouts import chooser, column, holder, row
from gridrel.gui.widgets.text import plain_label
from gridrel.io.building import Reading, counts_text
from gridrel.io.tables.cells import CellError, parse_number, shown_text, typed_mark
from gridrel.views.field_labels import labelled

_MOST_WARNINGS = 40
# With repairs to look at: as low as the panels, and clear of the rail.
_LOW_HEIGHT, _MOST_WIDTH, _RAIL_WIDTH = 250, 1280, 90
_Role = QDialogButtonBox.ButtonRole


def _paragraphs(reading: Reading) -> Iterator[str]:
    summary = reading.summary
    for title, lines in (
        (tr("Read"), [counts_text(reading.project)]),
        (tr("Warnings"), [str(labelled(item)) for item in reading.findings[:_MOST_WARNINGS]]),
        (tr("Skipped"), summary.skipped if summary else []),
        (tr("Assumed"), summary.assumed if summary else []),
    ):
        if lines:
            yield "\n".join([title, *(f"  •  {line}" for line in lines)])


def _indices_text(network: Project, progress: Progress) -> str:
    try:
        system = run_study(inspect(network), progress=progress, unfinished=True).system
    except InputError as error:
        return tr("no indices. {reason}", reason=error.findings[0].message)
    return tr(
        "{saifi_name} {saifi} a year, {saidi_name} {saidi} h, {customers} customers",
        saifi_name=index_title("saifi", network.settings),
        saifi=significant_text(system.saifi or 0),
        saidi_name=index_title("saidi_h", network.settings),
        saidi=significant_text(system.saidi_h or 0),
        customers=system.customers,
    )


def _is_typical_already(network: Project, gaps: Gaps) -> bool:
    """Whether the importer's stand-ins have the very figures that filling in would give."""
    if gaps.loads or unfused_ends(network, gaps.transformers):
        return False
    ids = {item.type for item in gaps.lines} | {item.type for item in gaps.transformers}
    types = [network.types.get(id or "") for id in ids]
    return all(
        item and item.stands_in_for and has_typical_rates(replace(item, id=item.stands_in_for)) for item in types
    )


class SummaryDialog(QDialog):
    """With no reading it only fills in. `previewer` outlives the dialog, which need not wait for it to close."""

    relcalc_requested = Signal()

    def __init__(self, document: Document, reading: Reading | None, previewer: Worker, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("What was imported") if reading else tr("Fill in missing data"))
        self._document, self._previewer, gaps = document, previewer, gaps_of(document.network)
        self._is_applying = False
        self._unsectored = len(loads_without_sector(document.network))
        # Edit > Fill in missing data still offers other types.
        is_typical = (
            bool(reading) and any(gaps) and not self._unsectored and _is_typical_already(document.network, gaps)
        )
        if is_typical:
            gaps = Gaps([], [], [])
        self._has_gaps = any(gaps) or bool(self._unsectored)
        self.text = QPlainTextEdit("\n\n".join(_paragraphs(reading)) if reading else "", readOnly=True)
        self.text.setHidden(reading is None)
        self.repairs = RepairsView(document)
        self.repairs.setHidden(reading is None or not reading.project.repairs)
        heading = plain_label(
            tr("Some data is missing, or rests on defaults. Typical values can take its place.")
            if self._has_gaps
            else tr("No failure data or customer count is missing."),
            wrap=True,
            bold=True,
        )
        if is_typical:
            heading.setText(tr("Typical failure data stands in for what the file lacks."))
        form = self._form(gaps)
        self.note = plain_label(wrap=True, bold=True)
        self.note.hide()
        dark = len(compile_network(document.network).unsupplied_loads) if document.network.sources else 0
        self.skip = QCheckBox(tr("Go on without the load points that have no supply ({count})", count=dark))
        self.skip.setChecked(True)
        self.skip.setHidden(not dark or reading is None)

        buttons = QDialogButtonBox()
        self.fill = buttons.addButton(tr("Fill in"), _Role.AcceptRole)
        self.keep = buttons.addButton(tr("Keep as it is") if self._has_gaps else tr("Continue"), _Role.ActionRole)
        self.relcalc = buttons.addButton(tr("Read as RelCalc does"), _Role.ResetRole)
        self.relcalc.setToolTip(
            tr("Take OpenDSS's default fault rate for each foot or metre, to match its own results")
        )
        self.relcalc.hide()
        self.fill.setVisible(self._has_gaps)
        self.fill.clicked.connect(self.accept)
        self.keep.clicked.connect(lambda: self._apply(document.network))
        self.relcalc.clicked.connect(self.relcalc_requested)
        own = column(heading, form, self.note, self.skip, (self.text, 1), buttons, spacing=8)
        self.setLayout(row((self.repairs, 1), (holder(own), 1), margin=12, spacing=16))
        # With records to calibrate to, accepting typical values would only silence the finding on them.
        has_records = any(load.recorded_frequency is not None for load in document.network.loads.values())
        (self.fill if self._has_gaps and not has_records else self.keep).setFocus()
        if self.repairs.isHidden():
            self.resize(780, 560 if reading and reading.summary and reading.summary.assumed else 0)
        else:
            self.resize(
                min(parent.width() - _RAIL_WIDTH, _MOST_WIDTH), max(_LOW_HEIGHT, self.minimumSizeHint().height())
            )
            move_over_panels(self, parent)
        document.opened.connect(self.reject)
        document.changed.connect(self._follow_repairs)
        previewer.succeeded.connect(self._show_preview)
        self._preview()

    def _form(self, gaps: Gaps) -> QFormLayout:
        types = {**BUILT_IN_TYPES, **self._document.network.types}.values()

        def choices(noun: str) -> dict[str, str]:
            fitting = (item.id for item in types if item.applies_to == noun and not item.stands_in_for)
            return {id: word(id) if id in BUILT_IN_TYPES else id for id in fitting}

        self.line_type = chooser({"": tr("Cable or overhead, as each seems"), **choices("line")}, self._preview)
        self.transformer_type = chooser(choices("transformer"), self._preview)
        for item in gaps.transformers[:1]:
            usual = getattr(self._document.network.types.get(item.type or ""), "stands_in_for", None)
            self.transformer_type.setCurrentIndex(max(self.transformer_type.findData(usual), 0))
        self.kw = QLineEdit(shown_text(KW_PER_CUSTOMER))
        self.kw.setMaximumWidth(80)
        self.kw.textEdited.connect(self._preview)
        form = QFormLayout()
        for missing, label, editor in (
            (gaps.lines, tr("Type for the lines ({count})", count=len(gaps.lines)), self.line_type),
            (
                gaps.transformers,
                tr("Type for the transformers ({count})", count=len(gaps.transformers)),
                self.transformer_type,
            ),
            (
                gaps.loads,
                tr("Peak kW of a customer, for loads with no count ({count})", count=len(gaps.loads)),
                self.kw,
            ),
        ):
            if missing:
                form.addRow(plain_label(label), editor)
        sectors = {id: word(id) for id in DAMAGE_FUNCTIONS}
        own = {id: id for id in self._document.network.damage_functions if id not in sectors}
        self.sector = chooser({**sectors, **own, "": tr("Leave empty")})
        if self._unsectored:
            label = tr("Sector, which prices interruptions, for loads with none ({count})", count=self._unsectored)
            form.addRow(plain_label(label), self.sector)
        unfused = len(unfused_ends(self._document.network, gaps.transformers))
        self.fuses = QCheckBox(
            tr("Give a fuse to the distribution transformers that have none ({count})", count=unfused)
        )
        self.fuses.setChecked(True)
        self.fuses.toggled.connect(self._preview)
        if unfused:
            form.addRow(self.fuses)
        self.as_filled, self.as_it_is = plain_label(bold=True), plain_label(wrap=True)
        if self._has_gaps:
            form.addRow(plain_label(tr("Filled in:"), bold=True), self.as_filled)
        form.addRow(plain_label(tr("As it is:")), self.as_it_is)
        return form

    def _filled(self) -> Project | None:
        """None if a choice cannot be used, and then the note says why."""
        filled, problem = None, ""
        try:
            filled = fill_gaps(
                self._document.network,
                line_type=self.line_type.currentData() or None,
                transformer_type=self.transformer_type.currentData(),
                kw_per_customer=parse_number(self.kw.text(), typed_mark(self.kw.text())),
                transformer_fuses=self.fuses.isChecked(),
                sector=self.sector.currentData() or None,
            )
        except CellError as error:
            problem = tr("The load of a customer {problem}. {remedy}", problem=error.problem, remedy=error.remedy)
        except InputError as error:
            problem = reason(error)
        self.note.setText(problem)
        self.note.setVisible(bool(problem))
        return filled

    def _preview(self, _: object = None) -> None:
        networks = self._filled() if self._has_gaps else None, self._document.network
        self.as_filled.setText(tr("Calculating…"))
        self.as_it_is.setText(self.as_it_is.text() or tr("Calculating…"))
        self._previewer.start(lambda progress: [_indices_text(item, progress) if item else "–" for item in networks])

    def _follow_repairs(self) -> None:
        if self.repairs.isVisible() and not self._is_applying:
            self._preview()

    def _show_preview(self, texts: list[str]) -> None:
        self.as_filled.setText(texts[0])
        self.as_it_is.setText(texts[1])

    def accept(self) -> None:
        if filled := self._filled() if self._has_gaps else self._document.network:
            self._apply(filled)

    def _apply(self, network: Project) -> None:
        document, self._is_applying = self._document, True
        project = record_edit(document.project, document.alternative, network)
        if self.skip.isVisible() and self.skip.isChecked():
            project = replace(project, settings=replace(project.settings, skip_unsupplied=True))
        is_filled = network is not document.network
        document.edit_project(
            tr("Fill in missing data") if is_filled else tr("Go on without unsupplied loads"), project
        )
        super().accept()
