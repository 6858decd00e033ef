"""The rows that join two PACs: lines, switches, regulators and transformers."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.places import in_metres, turned_lines
from gridrel.io.bdgd.rows import Rows

# Bends and sag part a length from the distance between its ends, but not by this factor.
_FAR_OFF = 30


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


def _metres_in_its_unit(draft: Draft, filed: Floats, drawn_m: Floats) -> float:
    """COMP is meant to be in metres, and the map shows whether it is."""
    has_both = (filed > 0) & (drawn_m > 0)
    ratio = float(np.median(drawn_m[has_both] / filed[has_both])) if has_both.any() else 1.0
    if 1 / _FAR_OFF < ratio < _FAR_OFF:
        return 1.0
    is_in_km = 500 < ratio < 2000
    if is_in_km:
        message = tr("COMP is a thousandth of the lines' lengths on the map, and was read as km.")
    else:
        message = tr("Lines on the map are {ratio:.3g} times as long as their COMP, which is used.", ratio=ratio)
    draft.summary.assume(message)
    draft.warn(message, tr("Check the feeders' lengths."), "assumed-unit")
    return 1000.0 if is_in_km else 1.0


def _set_states(draft: Draft, switches: list[Link], lines: list[Link]) -> None:
    """One whose state is not given is open if it lies between two feeders, and closed otherwise."""
    states, feeders_at, guessed = draft.extract.layers["UNSEMT"].codes("P_N_OPE"), defaultdict(set), defaultdict(list)
    for line in lines:
        for pac in line.pacs:
            feeders_at[pac].add(line.feeder)
    for switch in switches:
        switch.is_open = states[switch.row] == codes.OPEN
        if states[switch.row] not in (codes.OPEN, codes.CLOSED):
            near, far = (feeders_at[pac] for pac in switch.pacs)
            switch.is_open = bool(near and far) and near.isdisjoint(far)
            if switch.is_in_service and any(map(draft.is_chosen, {switch.feeder, *near, *far})):
                guessed[switch.is_open].append(switch.id)
    for is_open, ids in guessed.items():
        said = {"count": len(ids), "ids": some_of(ids, 5)}
        if is_open:
            message = tr("Switches between two feeders with no P_N_OPE are taken as open ({count}): {ids}.", **said)
        else:
            message = tr("Switches with no P_N_OPE are taken as closed ({count}): {ids}.", **said)
        draft.summary.assume(message)
        draft.warn(message, tr("Check their normal state."), "assumed-state")


def _measure(draft: Draft, lines: list[Link], rows: Rows) -> None:
    ends = in_metres(rows.ends)
    drawn = np.nan_to_num(np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)).round(2).tolist()
    lengths = rows.numbers("COMP") * _metres_in_its_unit(draft, rows.numbers("COMP"), np.array(drawn))
    for line, filed, drawn_m in zip(lines, lengths.tolist(), drawn, strict=True):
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
    _set_states(draft, switches, lines)
    links.switches = []
    for switch in switches:
        switch.branch = draft.new_id(f"~{switch.id}")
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
