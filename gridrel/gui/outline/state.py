"""The outline of what the document holds, as it is folded. Worked out only when something asks for it."""

from collections.abc import Collection

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.network.network import compile_network
from gridrel.core.results.result import Result, evaluation_of
from gridrel.drawing.outline.cells import Cell, Fold, folds_hiding
from gridrel.drawing.outline.folding import best_columns, legible_folding
from gridrel.drawing.outline.sheet import Folding, OutlineSheet
from gridrel.drawing.outline.tints import Tint, tints_of
from gridrel.drawing.painting import Look
from gridrel.gui.document import Document
from gridrel.gui.studies import Studies
from gridrel.views.outline.condensing import outline_of
from gridrel.views.outline.model import Outline

LEGIBLE = 0.78
# A selection that spreads over more sections than this stays folded, and the folds that hold it glow.
_MOST_REVEALED = 25
# A lateral with more sections than this unfolds a step at a time.
_MOST_UNFOLDED_AT_ONCE = 12


class OutlineState:
    def __init__(self, document: Document, studies: Studies) -> None:
        self._document, self._studies = document, studies
        self.folding = Folding()
        # Until then, fitting the view also chooses the folds.
        self.is_folded_by_hand = False
        # Fused transformers that were asked for, and so have a cell of their own.
        self._apart: set[Key] = set()
        self._outline: Outline | None = None
        self._sheet: OutlineSheet | None = None
        self._tints: tuple[OutlineSheet, Look, dict[Cell, Tint]] | None = None

    def forget(self) -> None:
        """The network, its result or the scope has changed. The folds stay."""
        self._outline = self._sheet = None

    def start_afresh(self) -> None:
        self.is_folded_by_hand = False
        self._apart.clear()
        self.forget()

    @property
    def _result(self) -> Result | None:
        """Never that of some other network."""
        return self._studies.live_result if self._studies.live_is_current else None

    @property
    def outline(self) -> Outline:
        if self._outline is None:
            result = self._result
            network = evaluation_of(result).network if result else compile_network(self._document.network)
            self._outline = outline_of(network, result, self._document.scope, self._apart)
        return self._outline

    @property
    def sheet(self) -> OutlineSheet:
        if self._sheet is None or self._sheet.folding != self.folding:
            self._sheet = OutlineSheet(self.outline, self.folding)
        return self._sheet

    def tints(self, look: Look) -> dict[Cell, Tint]:
        if self._tints is None or self._tints[0] is not self.sheet or self._tints[1] is not look:
            self._tints = self.sheet, look, tints_of(self.sheet, look)
        return self._tints[2]

    @property
    def key(self) -> str:
        """How to read it, and what its shares lack."""
        if self._result and self.outline.saidi_h is None and self._document.scope.indices(self._result):
            return tr("This method does not trace interruptions to components; the analytic method does.")
        return self.sheet.texts.key(self.sheet.has_folds, is_by_other_method=self._studies.is_sampled)

    def fold_to_fit(self, width: float, height: float, look: Look) -> None:
        self.folding = legible_folding(self.outline, width, height, LEGIBLE, look, may_scroll=True)

    def unfold_all(self, width: float, height: float) -> None:
        self.folding = Folding(columns=best_columns(self.outline, frozenset(), width, height, LEGIBLE))
        self.is_folded_by_hand = True

    def toggle(self, fold: Fold) -> None:
        folded = self.folding.folded ^ {fold}
        cell = next((spot.cell for spot in self.sheet.spots if spot.cell.fold == fold), None)
        if cell and len(cell.sections) <= _MOST_UNFOLDED_AT_ONCE:
            within = {section.head for section in cell.sections}
            folded = frozenset(other for other in folded if other.head not in within)
        self.folding, self.is_folded_by_hand = self.folding._replace(folded=folded), True

    def unfold_around(self, keys: Collection[Key]) -> bool:
        """Says whether any of them was hidden."""
        is_set_apart = self._set_apart(keys)
        homes = self.outline.homes
        # One element of each section will do, unless it is the head, which shows even when the section is folded.
        samples = {(homes[key], key == homes[key].head): key for key in keys if key in homes}
        if len(samples) > _MOST_REVEALED:
            return is_set_apart
        hiding = self.folding.folded & folds_hiding(self.outline, samples.values())
        self.folding = self.folding._replace(folded=self.folding.folded - hiding)
        return is_set_apart or bool(hiding)

    def _set_apart(self, keys: Collection[Key]) -> bool:
        devices = self.outline.network.project.devices
        fuses = [fuse for section in self.outline.sections for fuse in section.fuses]
        wanted = set(keys)
        asked = [fuse for fuse in fuses if fuse in wanted or Key("transformers", devices[fuse.id].branch) in wanted]
        if not 0 < len(asked) <= _MOST_REVEALED:
            return False
        self._apart.update(asked)
        self.forget()
        return True
