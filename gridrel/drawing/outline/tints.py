"""The look of a cell, from the looks of the many elements that it stands for."""

from collections import Counter
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import Device
from gridrel.drawing.outline.cells import Cell
from gridrel.drawing.outline.sheet import OutlineSheet
from gridrel.drawing.painting import Look

_WIRES = ("buses", *BRANCHES)


class Tint(NamedTuple):
    colour: str
    halo: str | None = None
    is_dc: bool = False
    is_damaged: bool = False
    # Whether the alternative on view has removed a device from it.
    has_ghost: bool = False
    # The kinds of the devices that a study proposes for it.
    proposed: tuple[str, ...] = ()


def tints_of(sheet: OutlineSheet, look: Look) -> dict[Cell, Tint]:
    project = sheet.outline.network.project
    proposed = [item for item in look.proposed if isinstance(item, Device) and item.id not in project.devices]
    bared = {ghost.element.branch for ghost in look.ghosts if ghost.key.table == "devices"}
    tints = {}
    for cell in (spot.cell for spot in sheet.spots):
        keys = cell.members
        wires = [key for key in keys if key.table in _WIRES]
        halos = [look.halos[key] for key in keys if key in look.halos]
        tints[cell] = Tint(
            _link_colour(cell, look) if cell.link else _colour(keys, wires, look),
            look.palette.alarm if look.palette.alarm in halos else next(iter(halos), None),
            is_dc=bool(wires) and look.colouring.is_dc(wires[-1]) and not cell.fold,
            is_damaged=any(project.lines[key.id].damaged for key in wires if key.table == "lines"),
            has_ghost=any(key.id in bared for key in wires if key.table != "buses"),
            proposed=tuple(
                item.kind for item in proposed if any(Key(table, item.branch) in wires for table in BRANCHES)
            ),
        )
    return tints


def _link_colour(cell: Cell, look: Look) -> str:
    """The span between two open ends has no supply, but the tie should not look dead for that."""
    palette = look.palette
    colour = look.colour(cell.head or cell.members[0])
    if colour != palette.dead or not (cell.link and cell.link.is_open):
        return colour
    is_by_index = (palette.category(1), tr("Open tie")) in look.colouring.legend
    return palette.category(1) if is_by_index else palette.ink


def _colour(keys: list[Key], wires: list[Key], look: Look) -> str:
    """The worst that any part of it shows; where colours have no order, the commonest."""
    palette = look.palette
    present = set(map(look.colour, keys))
    for colour in (palette.alarm, *reversed(palette.ramp)):
        if colour in present:
            return colour
    return Counter(map(look.colour, wires)).most_common(1)[0][0]
