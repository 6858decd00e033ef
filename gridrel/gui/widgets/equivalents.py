"""A calculator of series, parallel and standby equivalents."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from gridrel.core.language import tr, word
from gridrel.core.model.fields import About, FieldSpec
from gridrel.core.model.findings import InputError
from gridrel.core.stochastic.equivalents import ARRANGEMENTS, equivalent
from gridrel.gui.widgets.layouts import chooser, row
from gridrel.gui.widgets.text import plain_label
from gridrel.io.tables.cells import CellError, parse_cell, typed_mark

_NUMBER = FieldSpec("number", About(tr("Number")), "number", (), True, None)


class EquivalentCalculator(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.arrangement = chooser(
            {name: word(name).capitalize() for name in ARRANGEMENTS}, lambda _: self._calculate()
        )
        self.rates, self.repairs, self.switching = QLineEdit("0.5; 0.3"), QLineEdit("10; 6"), QLineEdit("1")
        self.answer = plain_label(bold=True, wrap=True)
        form = QFormLayout()
        form.addRow(tr("Arrangement"), self.arrangement)
        for title, editor in (
            (tr("Failure rates (/yr)"), self.rates),
            (tr("Repair times (h)"), self.repairs),
            (tr("Switching time (h)"), self.switching),
        ):
            editor.setMinimumWidth(320)
            editor.textChanged.connect(self._calculate)
            form.addRow(title, editor)
        form.addRow("", plain_label(tr("Part the components with semicolons. A spare comes second."), muted=True))
        form.addRow(tr("Equivalent"), self.answer)
        self.setLayout(row(form, None, margin=8))
        self._calculate()

    def _calculate(self) -> None:
        self.switching.setEnabled(self.arrangement.currentData() == "manual-standby")
        try:
            rates, repairs, switching = (
                [
                    parse_cell(_NUMBER, part, typed_mark(part))
                    for part in map(str.strip, editor.text().split(";"))
                    if part
                ]
                for editor in (self.rates, self.repairs, self.switching)
            )
            if len(rates) != len(repairs) or len(switching) != 1:
                self.answer.setText(tr("Give a repair time for each rate, and one switching time."))
            else:
                self.answer.setText(
                    str(equivalent(self.arrangement.currentData(), list(zip(rates, repairs, strict=True)), *switching))
                )
        except CellError as error:
            self.answer.setText(tr("A value {problem}. {remedy}", problem=error.problem, remedy=error.remedy))
        except InputError as error:
            self.answer.setText(str(error))
