"""The rows that join two PACs: lines, switches, regulators and transformers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from gridrel.core.language import tr
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.places import in_metres, turned_lines
from gridrel.io.bdgd.rows import Rows


@dataclass(eq=False, slots=True)
class Link:
    layer: str
    row: int
    # In the project, and in the file.
    id: str
    filed_id: str
    feeder: str
    pacs: list[str]
    # Where each of its PACs is drawn.
    points: list[list[float]]
    is_in_service: bool
    # An earlier row of its layer has the same COD_ID.
    is_repeated: bool
    # The branch that it becomes. A switch is a device on a branch of no length.
    branch: str = ""
    metres: float = 0.0
    is_open: bool = False
    # The bus at each of its PACs once it is wired, and which of the two is nearer to the source.
    buses: list[str] = field(default_factory=lambda: ["", ""])
    near: int = 0
    is_supplied: bool = False
    is_turned: bool = False


@dataclass
class Links:
    lines: list[Link]
    switches: list[Link]
    regulators: list[Link]
    transformers: list[Link]


def _links_of(draft: Draft, layer: str) -> Iterator[Link]:
    rows, seen = draft.extract.layers[layer], set()
    columns = rows.texts("COD_ID"), rows.texts("PAC_1"), rows.texts("PAC_2"), rows.is_in_service().tolist()
    for row, (filed_id, first, second, is_in_service) in enumerate(zip(*columns, strict=True)):
        id = draft.new_id(filed_id or f"{layer} {rows.fids[row]}", layer)
        # Two blanks are not one place.
        pacs = [first or f"{id} PAC_1", second or f"{id} PAC_2"]
        points = rows.ends[row].tolist()
        yield Link(layer, row, id, filed_id, rows.feeders[row], pacs, points, is_in_service, filed_id in seen, id)
        if filed_id:
            seen.add(filed_id)


def _measure(draft: Draft, lines: list[Link], rows: Rows) -> None:
    ends = in_metres(rows.ends)
    drawn = np.nan_to_num(np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)).round(2).tolist()
    for line, filed, drawn_m in zip(lines, rows.numbers("COMP").tolist(), drawn, strict=True):
        line.metres = filed if filed > 0 else drawn_m
        if line.metres and (math.isnan(filed) or filed <= 0):
            draft.repair("drawn-length", line.feeder, {"length_km": 0.0}, on_branch=line.id)


def _turn(draft: Draft, links: Links) -> None:
    layers = draft.extract.layers
    landmarks = []
    for layer, items in (("UNSEMT", links.switches), ("UNREMT", links.regulators), ("UNTRMT", links.transformers)):
        points = in_metres(layers[layer].ends[:, 0])
        landmarks += [(pac, points[item.row]) for item in items for pac in item.pacs]
    turned = turned_lines([line.pacs for line in links.lines], layers["SSDMT"].ends, landmarks)
    # Where most are drawn so, it is the utility's custom and no slip.
    is_custom = 2 * len(turned) > len(links.lines)
    sentence = tr("Lines are drawn from PAC_2 to PAC_1, and their buses were placed so ({count}).", count=len(turned))
    draft.summary.assume(sentence, is_custom)
    for number in turned:
        links.lines[number].is_turned = not is_custom
        links.lines[number].points.reverse()


def read_links(draft: Draft) -> Links:
    # Results name transformers and devices most, so those have the first claim on an id.
    transformers, switches, regulators, lines = (
        list(_links_of(draft, layer)) for layer in ("UNTRMT", "UNSEMT", "UNREMT", "SSDMT")
    )
    links = Links(lines, switches, regulators, transformers)
    _measure(draft, lines, draft.extract.layers["SSDMT"])
    _turn(draft, links)
    states = draft.extract.layers["UNSEMT"].codes("P_N_OPE")
    links.switches = []
    for switch in switches:
        switch.is_open, switch.branch = states[switch.row] == codes.OPEN, draft.new_id(f"~{switch.id}")
        if switch.pacs[0] == switch.pacs[1]:
            draft.skip(tr("Switches with the same PAC at both ends"), switch.feeder, switch.id)
        elif switch.is_open and not switch.is_in_service:
            draft.skip(tr("Switches out of service"), switch.feeder, switch.id)
        else:
            links.switches.append(switch)
    for item in transformers:
        if not item.is_in_service:
            draft.skip(tr("Transformers out of service"), item.feeder, item.id)
    links.transformers = [item for item in transformers if item.is_in_service]
    return links
