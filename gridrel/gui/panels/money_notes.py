"""What money figures lack or assume, said under their table."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.planning.assumed_prices import is_about_money, is_assumed_price
from gridrel.gui.document import Document
from gridrel.gui.prices_dialog import PricesDialog
from gridrel.gui.widgets.layouts import button, row
from gridrel.gui.widgets.text import plain_label, tooltip
from gridrel.views.field_labels import labelled

# More would crowd out the table. The tooltip has them all.
_MOST_LINES = 5


class MoneyNotes(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._findings: list[Finding] = []
        self.text = plain_label(wrap=True)
        self.set_prices = button(tr("Set prices…"), self._ask, tr("Enter your own prices, damage factor and currency"))
        self.setLayout(row((self.text, 1), self.set_prices))
        self.hide()

    def show_findings(self, findings: Iterable[Finding]) -> None:
        """Of these, the ones about money. Those that the button answers come first."""
        found = self._findings = sorted(filter(is_about_money, findings), key=is_assumed_price, reverse=True)
        lines = [f"⚠ {labelled(finding).message}" for finding in found[:_MOST_LINES]]
        if len(found) > _MOST_LINES:
            lines[-1] += " " + tr("Point here for {count} more.", count=len(found) - _MOST_LINES)
        self.text.setText("\n".join(lines))
        self.text.setToolTip(tooltip(tr("Notes"), *(str(labelled(finding)) for finding in found)))
        self.set_prices.setVisible(bool(found))
        self.setVisible(bool(found))

    def _ask(self) -> None:
        PricesDialog(self._document, self._findings, self.window()).open()
