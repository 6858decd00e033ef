"""Choosing which of a utility's feeders to open."""

import unicodedata

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import natural_order
from gridrel.core.results.feeder_list import FeederList, FiledFeeder
from gridrel.gui.widgets.layouts import button, column, row
from gridrel.gui.widgets.text import plain_label
from gridrel.io.bdgd.survey import Survey
from gridrel.views.grid import Column

_CHECKED, _UNCHECKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
# So few are all shown, and all chosen to begin with.
_FEW = 4
_FIGURES = {"kv": Column(tr("Voltage"), "kV", 1), "average_kw": Column(tr("Average load"), "kW", 0)}


def _plain(text: str) -> str:
    """Utilities write names with accents and without."""
    return "".join(char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))


class FeedersDialog(QDialog):
    """It opens with the list alone. Ties are offered once `show_ties` brings the survey of the network."""

    chosen = Signal(list)

    def __init__(self, listing: FeederList, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Choose feeders"))
        self._survey: Survey | None = None
        self.items: dict[str, QTreeWidgetItem] = {}
        self.search = QLineEdit(placeholderText=tr("Search substations and feeders"), clearButtonEnabled=True)
        self.tree = QTreeWidget()
        self.tree.setUniformRowHeights(True)
        self._fill(listing)
        self.ties = plain_label(wrap=True)
        tip = tr("Study them too. Otherwise they are read only as background, so that the ties work.")
        self.add_tied = button(tr("Add the tied feeders"), self._add_tied, tip)
        self.count = plain_label(bold=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.open_button = buttons.addButton(tr("Open"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.button(QDialogButtonBox.StandardButton.Cancel).setAutoDefault(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.search.textChanged.connect(self._filter)
        self.tree.itemChanged.connect(self._changed)
        offer, foot = row((self.ties, 1), self.add_tied), row(self.count, None, buttons)
        self.setLayout(column(self.search, (self.tree, 1), offer, foot, margin=12, spacing=8))
        self.open_button.setDefault(True)
        self.resize(720, 540)
        self._update()

    def _fill(self, listing: FeederList) -> None:
        figures = [f"{item.title} ({item.unit})" for item in _FIGURES.values()]
        self.tree.setHeaderLabels([tr("Substation and feeder"), "Id", *figures])
        feeders = {id: item for id, item in listing.feeders.items() if isinstance(item, FiledFeeder)}
        substations = {}
        for title in sorted({item.substation_title for item in feeders.values()}, key=natural_order):
            substations[title] = QTreeWidgetItem(self.tree, [title or tr("No substation")])
            substations[title].setFlags(substations[title].flags() | Qt.ItemFlag.ItemIsAutoTristate)
            substations[title].setExpanded(len(listing.substations) <= _FEW)
        for id, feeder in feeders.items():
            texts = [item.text(getattr(feeder, name)) for name, item in _FIGURES.items()]
            self.items[id] = QTreeWidgetItem(substations[feeder.substation_title], [feeder.name or id, id, *texts])
            self.items[id].setCheckState(0, _CHECKED if len(feeders) <= _FEW else _UNCHECKED)
        for item in (self.tree.headerItem(), *self.items.values()):
            item.setTextAlignment(2, _RIGHT)
            item.setTextAlignment(3, _RIGHT)
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setDefaultSectionSize(140)
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)

    def ids(self) -> list[str]:
        return [id for id, item in self.items.items() if item.checkState(0) == _CHECKED]

    def show_ties(self, survey: Survey) -> None:
        self._survey = survey
        self._update()

    def show_no_ties(self) -> None:
        """Opening the feeders meets the same error, and reports it."""
        self.ties.hide()

    def _tied(self) -> list[str]:
        return self._survey.tied_to(self.ids()) if self._survey else []

    def _filter(self, text: str) -> None:
        words, shown = _plain(text).split(), set()
        for id, item in self.items.items():
            heading = parent.text(0) if (parent := item.parent()) else ""
            about = _plain(f"{heading} {item.text(0)} {id}")
            item.setHidden(not all(word in about for word in words))
            if not item.isHidden():
                shown.add(heading)
        for substation in filter(None, map(self.tree.topLevelItem, range(self.tree.topLevelItemCount()))):
            substation.setHidden(substation.text(0) not in shown)
            substation.setExpanded(bool(words) or substation.checkState(0) != _UNCHECKED or len(shown) <= _FEW)

    def _add_tied(self) -> None:
        for id in self._tied():
            self.items[id].setCheckState(0, _CHECKED)
            if substation := self.items[id].parent():
                substation.setExpanded(True)

    def _changed(self, item: QTreeWidgetItem) -> None:
        if item.parent():
            self._update()

    def _update(self) -> None:
        chosen, tied = self.ids(), self._tied()
        if not chosen:
            self.ties.setText(tr("Tick the feeders to study, or a whole substation."))
        elif self._survey is None:
            self.ties.setText(tr("Looking for ties…"))
        elif tied:
            names = some_of((self.items[id].text(0) for id in tied), 8)
            self.ties.setText(tr("Tied to these, and read as background: {names}.", names=names))
        else:
            self.ties.setText(tr("No other feeder is tied to these."))
        self.add_tied.setEnabled(bool(tied))
        self.open_button.setEnabled(bool(chosen))
        self.count.setText(tr("Chosen: {count} of {total}", count=len(chosen), total=len(self.items)))

    def accept(self) -> None:
        self.chosen.emit(self.ids())
        super().accept()
