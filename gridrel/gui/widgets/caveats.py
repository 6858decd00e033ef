"""A line beside a result that says why it may mislead, one finding at a time, with its remedy."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QFrame

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.gui.document import Document
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import row, small_button
from gridrel.gui.widgets.text import menu_text, plain_label, shrinkable, tooltip
from gridrel.views.field_labels import labelled


class Caveats(QFrame):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self.setObjectName("caveats")
        self._document, self._theme = document, theme
        self.findings: Sequence[Finding] = ()
        self._place = 0
        self.text = shrinkable(plain_label())
        self.fix = small_button("", self._apply_fix, tr("Applies the remedy. Undo takes it back."))
        self.next = small_button("", self._show_next, tr("Show the next finding"))
        line = row((self.text, 1), self.fix, self.next)
        line.setContentsMargins(6, 1, 1, 1)
        self.setLayout(line)
        theme.changed.connect(self._paint)
        self._paint()
        self.hide()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        if findings != self.findings:
            self._place = 0
        self.findings = findings
        self.setVisible(bool(findings))
        self._show()

    def _paint(self) -> None:
        tint = self._theme.tint(self._theme.palette.category(4), 0.22).name(QColor.NameFormat.HexArgb)
        self.setStyleSheet(f"#caveats {{ background: {tint}; border-radius: 3px }}")

    def _show(self) -> None:
        if not self.findings:
            return
        finding = labelled(self.findings[self._place])
        self.fix.setText(menu_text(finding.fix.label) if finding.fix else "")
        self.fix.setVisible(finding.fix is not None)
        self.next.setText(tr("{number} of {count} ›", number=self._place + 1, count=len(self.findings)))
        self.next.setVisible(len(self.findings) > 1)
        self.text.setToolTip(tooltip(finding.message, finding.remedy))
        self._fit_text()

    def _fit_text(self) -> None:
        if self.findings and (layout := self.layout()):
            layout.activate()
            whole = f"⚠ {labelled(self.findings[self._place])}"
            self.text.setText(self.fontMetrics().elidedText(whole, Qt.TextElideMode.ElideRight, self.text.width()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_text()

    def _show_next(self) -> None:
        self._place = (self._place + 1) % len(self.findings)
        self._show()

    def _apply_fix(self) -> None:
        self._document.apply_fix(self.findings[self._place])
