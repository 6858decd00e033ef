"""What an import read, skipped and assumed, and the offer to fill in what it lacks."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from gridrel.core.editing.gaps import KW_PER_CUSTOMER, fill_gaps, gaps_of
from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.gui.document import Document, reason
from gridrel.gui.widgets.layouts import chooser, column
from gridrel.gui.widgets.text import plain_label
from gridrel.io.building import Reading, counts_text
from gridrel.io.cells import CellError, parse_number, shown_text, typed_mark

_MOST_WARNINGS = 40


def _paragraphs(reading: Reading) -> Iterator[str]:
    summary = reading.summary
    for title, lines in (
        (tr("Read"), [counts_text(reading.project)]),
        (tr("Skipped"), summary.skipped if summary else []),
        (tr("Assumed"), summary.assumed if summary else []),
        (tr("Warnings"), list(map(str, reading.findings[:_MOST_WARNINGS]))),
    ):
        if lines:
            yield "\n".join([title, *(f"  •  {line}" for line in lines)])


class SummaryDialog(QDialog):
    """With no reading it only fills in."""

    def __init__(self, document: Document, reading: Reading | None, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("What was imported") if reading else tr("Fill in missing data"))
        self._document, gaps = document, gaps_of(document.network)
        self.text = QPlainTextEdit("\n\n".join(_paragraphs(reading)) if reading else "", readOnly=True)
        self.text.setHidden(reading is None)
        types = {**BUILT_IN_TYPES, **document.network.types}.values()
        self.line_type = chooser(
            {
                "": tr("Cable or overhead, by charging"),
                **{item.id: item.id for item in types if item.applies_to == "line"},
            }
        )
        self.transformer_type = chooser({item.id: item.id for item in types if item.applies_to == "transformer"})
        self.kw = QLineEdit(shown_text(KW_PER_CUSTOMER))
        form = QFormLayout()
        for missing, label, editor in (
            (gaps.lines, tr("Type for the {count} lines with no failure data", count=len(gaps.lines)), self.line_type),
            (
                gaps.transformers,
                tr("Type for the {count} transformers with no failure data", count=len(gaps.transformers)),
                self.transformer_type,
            ),
            (
                gaps.loads,
                tr("Peak kW of a customer, for the {count} loads with no count", count=len(gaps.loads)),
                self.kw,
            ),
        ):
            if missing:
                form.addRow(plain_label(label), editor)
        self.note = plain_label(
            "" if any(gaps) else tr("No failure data or customer count is missing."), wrap=True, muted=True
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.fill = buttons.addButton(tr("Fill in"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.fill.setVisible(any(gaps))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column((self.text, 1), form, self.note, buttons, margin=12, spacing=8))
        self.resize(780, 440 if reading and reading.summary and reading.summary.assumed else 0)
        document.opened.connect(self.reject)

    def accept(self) -> None:
        try:
            filled = fill_gaps(
                self._document.network,
                line_type=self.line_type.currentData() or None,
                transformer_type=self.transformer_type.currentData(),
                kw_per_customer=parse_number(self.kw.text(), typed_mark(self.kw.text())),
            )
        except CellError as error:
            self.note.setText(
                tr("The load of a customer {problem}. {remedy}", problem=error.problem, remedy=error.remedy)
            )
        except InputError as error:
            self.note.setText(reason(error))
        else:
            self._document.edit(tr("Fill in missing data"), filled)
            super().accept()
