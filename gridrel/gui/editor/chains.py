"""Tools that take several clicks: branches and microgrid boundaries."""

import dataclasses
import math

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from gridrel.core.editing.boundaries import with_boundary, with_islanding
from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import refusal
from gridrel.drawing.detours import bends_around
from gridrel.drawing.painting import brush, pen
from gridrel.gui.editor.drawn_transformers import with_typical_data
from gridrel.gui.editor.patterns import Patterns
from gridrel.gui.editor.placing import PlacingTool, Proposal, paint_spot
from gridrel.gui.editor.spots import Spot, with_bus_at
from gridrel.gui.editor.tool import Pointer, Stage, Tool

_OPTIONS = {"lines": ("type", "length_km"), "transformers": ("type", "to_kv"), "converters": ("to_kv", "rating_kva")}


class BranchTool(PlacingTool):
    """Each click ends one line and starts the next, until it lands on something already drawn."""

    def __init__(self, stage: Stage, patterns: Patterns, table: str) -> None:
        super().__init__(stage, patterns)
        self._table = table
        self._start: Spot | None = None
        self._bends: list[Point] = []
        self._continues_a_line = False
        self._pressed_at: Point | None = None
        self.options = tuple((table, field) for field in _OPTIONS[table])
        self.hint = (
            tr("Click bus after bus. Shift-click bends; Escape ends.")
            if table == "lines"
            else tr("Click its two buses.")
        )

    def propose(self, target: Spot) -> Proposal:
        start = self._start
        if start is None or start.point == target.point or (not start.is_empty and start[1:3] == target[1:3]):
            raise refusal("same-bus", tr("A branch joins two different places."), tr("Click somewhere else."))
        network, first = with_bus_at(self.network, start)
        network, second = with_bus_at(network, target)
        bends = tuple(self._bends)
        if self._table == "lines" and not bends:
            bends = bends_around(self.stage.truth, network.buses[first], network.buses[second])
        values = {
            "id": IdMaker(network).fresh(self._table),
            "from_bus": first,
            "to_bus": second,
            "bends": bends,
        }
        branch = dataclasses.replace(self.pattern(self._table), **values)
        network = network.with_elements([branch])
        if self._table == "transformers":
            network = with_typical_data(network, branch.id)
        return Proposal(tr("Add {noun} {id}", noun=word(branch.noun), id=branch.id), network, [branch.key])

    def press(self, pointer: Pointer) -> None:
        spot = self.aim(pointer)
        if self._start is None:
            self._start, self._pressed_at, self._continues_a_line = spot, pointer.point, False
        elif pointer.shift:
            self._bends.append(pointer.snapped)
        elif spot.point == self._start.point:
            self.cancel()
        else:
            self._finish(spot)

    def release(self, pointer: Pointer) -> None:
        """Dragging from one place to another draws a branch too."""
        pressed_at, self._pressed_at = self._pressed_at, None
        if pressed_at and math.dist(pressed_at, pointer.point) > 4 * pointer.reach:
            self._finish(self.aim(pointer))
            self.cancel()

    def _finish(self, spot: Spot) -> None:
        with self.stage.document.attempt():
            proposal = self.propose(spot)
            self.stage.commit(*proposal)
            if spot.is_empty and self._table == "lines":
                self._start = Spot(spot.point, proposal.network.lines[proposal.keys[0].id].to_bus)
                self._continues_a_line = True

    @property
    def has_unfinished_step(self) -> bool:
        return bool(self._bends) or (self._start is not None and not self._continues_a_line)

    def step_back(self) -> None:
        if self._bends:
            self._bends.pop()
            self._aimed_at = None
            self.stage.preview(None)
        else:
            self.cancel()

    def double_click(self, pointer: Pointer) -> None:
        self.cancel()

    def cancel(self) -> bool:
        super().cancel()
        started, self._start, self._bends, self._pressed_at = self._start is not None, None, [], None
        self.stage.preview(None)
        return started

    def paint(self, painter: QPainter) -> None:
        super().paint(painter)
        if self._start:
            paint_spot(painter, self.stage, self._start._replace(bus=""))


class BoundaryTool(Tool):
    hint = tr("Click the corners of the boundary; Enter or the first corner closes it. Or drag a rectangle.")

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._corners: list[Point] = []
        self._pointer: Point | None = None
        self._dragging = False

    def _outline(self) -> list[Point]:
        if self._dragging and self._pointer and len(self._corners) == 1:
            (left, top), (right, bottom) = self._corners[0], self._pointer
            return [(left, top), (right, top), (right, bottom), (left, bottom)]
        return [*self._corners, *([self._pointer] if self._pointer else [])]

    def press(self, pointer: Pointer) -> None:
        self._pointer, self._dragging = pointer.snapped, not self._corners
        if len(self._corners) > 2 and pointer.snapped == self._corners[0]:
            self.confirm()
        elif pointer.snapped not in self._corners:
            self._corners.append(pointer.snapped)

    def move(self, pointer: Pointer) -> None:
        self._pointer = pointer.snapped

    def release(self, pointer: Pointer) -> None:
        self._pointer = pointer.snapped
        outline, self._dragging = self._outline(), False
        if len(self._corners) == 1 and len(set(outline)) == 4:
            self._corners = outline
            self.confirm()

    def double_click(self, pointer: Pointer) -> None:
        self.confirm()

    def confirm(self) -> None:
        corners = self._corners
        self.cancel()
        with self.stage.document.attempt():
            id = IdMaker(self.network).fresh("microgrids")
            network = with_islanding(with_boundary(self.network, id, corners))
            if network.settings == self.network.settings:
                label = tr("Add microgrid {id}", id=id)
            else:
                label = tr("Add microgrid {id} and turn islanding on", id=id)
            self.stage.commit(label, network, [Key("microgrids", id)])
            self.stage.choose_tool("select")

    @property
    def has_unfinished_step(self) -> bool:
        return bool(self._corners)

    def step_back(self) -> None:
        self._corners.pop()
        self._dragging = False

    def cancel(self) -> bool:
        started, self._corners, self._dragging = bool(self._corners), [], False
        return started

    def paint(self, painter: QPainter) -> None:
        if self._corners:
            colour = self.stage.look.palette.category(2)
            painter.setPen(pen(colour, 1.5, Qt.PenStyle.DashLine, cosmetic=True))
            painter.setBrush(brush(colour, 0.1))
            painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in self._outline()]))
