"""Automatic layout of a whole network or of some of its buses. It changes drawing fields only."""

import dataclasses
import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from typing import Any

import shapely

from gridrel.core.editing.arranging import GRID, snapped
from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import Branch
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project, branches, find, natural_order, table_of
from gridrel.core.network.topology import build_graph, walk
from gridrel.drawing import routes
from gridrel.drawing.detours import Router
from gridrel.drawing.sheet import Sheet
from gridrel.drawing.trees import Node, Placement, lay_out_tree
from gridrel.io.geography import is_large

USUAL_BRANCH_LENGTH = 120.0
_BOUNDARY_MARGIN = 30.0
_MOST_SHIFTS = 400


def ensure_drawn(project: Project) -> Project:
    """Give a place to every bus that lacks one, in the base and in each alternative."""
    project = complete_drawing(_to_scale(project))
    for name in project.alternatives:
        network = resolve(project, name)
        if (drawn := complete_drawing(network)) is not network:
            project = record_edit(project, name, drawn)
    return project


def complete_drawing(project: Project) -> Project:
    if unplaced := [id for id, bus in project.buses.items() if not routes.is_placed(bus)]:
        project = lay_out(project, unplaced)
    outlineless = [item.id for item in project.microgrids.values() if item.buses and not item.boundary]
    return _fit_boundaries(project, outlineless) if outlineless else project


def _scale_factor(project: Project) -> float:
    """The factor that brings coordinates in foreign units (km, degrees) to the sheet's; 1 if they suit it."""
    pairs = [(project.buses.get(item.from_bus), project.buses.get(item.to_bus)) for item in branches(project)]
    spans = [
        math.dist(routes.position(first), routes.position(second))
        for first, second in pairs
        if first and second and routes.is_placed(first) and routes.is_placed(second)
    ]
    usual = statistics.median([span for span in spans if span] or [USUAL_BRANCH_LENGTH])
    return USUAL_BRANCH_LENGTH / usual if usual < GRID else 1.0


def _to_scale(project: Project) -> Project:
    if (factor := _scale_factor(project)) == 1:
        return project
    placed = [(bus, routes.position(bus)) for bus in project.buses.values() if routes.is_placed(bus)]
    left, top, _, _ = routes.box_around([point for _, point in placed])
    return project.with_elements(
        dataclasses.replace(bus, x=round((x - left) * factor, 3), y=round((y - top) * factor, 3))
        for bus, (x, y) in placed
    )


def lay_out(project: Project, bus_ids: Collection[str] | None = None) -> Project:
    """Redraw these buses, or all, with what hangs on them. The rest of the drawing stays as it is."""
    chosen = set(project.buses if bus_ids is None else bus_ids)
    roots, tree_branches, feeding = _grow_trees(project, chosen)
    touching = [item for item in branches(project) if item.from_bus in chosen or item.to_bus in chosen]
    drawn = project.with_elements(dataclasses.replace(item, bends=()) for item in touching if item.bends)
    stubs: dict[tuple[Key, str], Point] = {}
    partial = any(routes.is_placed(bus) for id, bus in project.buses.items() if id not in chosen)
    sheet = Sheet(drawn.without(Key("buses", id) for id in chosen)) if partial else None
    next_top = 0.0
    updated: list[Element] = []
    for root in roots:
        placement = lay_out_tree(root, is_substation=any(key.table == "sources" for key in root.symbols))
        if sheet:
            origin = _free_origin(sheet, placement, _wanted_origin(project, root.bus, feeding.get(root.bus), sheet))
        else:
            origin = (0.0, snapped(next_top - placement.top))
            next_top = origin[1] + placement.bottom + 2 * GRID
        part = _placed_elements(project, placement, origin)
        updated += part
        stubs |= {end: (x + origin[0], y + origin[1]) for end, (x, y) in placement.stubs.items()}
        if sheet:
            sheet.show(sheet.project.with_elements(part))
    entries = {branch.key for branch in feeding.values()}
    loose = [item for item in touching if item.key not in tree_branches and item.key not in entries]
    drawn = _route_loose(drawn.with_elements(updated), loose, stubs)
    return _fit_boundaries(drawn, [item.id for item in project.microgrids.values() if chosen.intersection(item.buses)])


def _grow_trees(project: Project, chosen: set[str]) -> tuple[list[Node], set[Key], dict[str, Branch]]:
    """The chosen buses as trees along their paths of supply; the branches in them; and those that feed them."""
    graph = build_graph(project)
    forest = walk(graph)
    parent = forest.parent.tolist()
    devices_on = Counter(device.branch for device in graph.devices)
    nodes = {id: Node(id) for id in sorted(chosen, key=natural_order)}
    for table in ATTACHED_TABLES:
        for item in sorted(table_of(project, table).values(), key=lambda item: natural_order(item.id)):
            if item.bus in nodes:
                nodes[item.bus].symbols.append(item.key)
    feeding: dict[str, Branch] = {}
    for id in nodes:
        above = parent[graph.bus_index[id]]
        if above >= 0 and parent[above] >= 0:
            feeding[id] = graph.branches[above - len(graph.buses)]
    _adopt_lone_buses(graph.branches, nodes, feeding)
    roots, tree_branches = dict(nodes), set()
    for id, branch in sorted(feeding.items(), key=lambda pair: natural_order(pair[1].id)):
        if above_node := nodes.get(_other_end(branch, id)):
            nodes[id].devices_on_branch, nodes[id].through_transformer = devices_on[branch.id], branch.table != "lines"
            above_node.children.append(roots.pop(id))
            tree_branches.add(feeding.pop(id).key)
    spoken_for = tree_branches | {branch.key for branch in feeding.values()}
    fed_between = {frozenset((node.bus, child.bus)): child for node in nodes.values() for child in node.children}
    for branch in sorted((item for item in graph.branches if item.key not in spoken_for), key=lambda item: item.id):
        ends = frozenset((branch.from_bus, branch.to_bus))
        if fed := fed_between.get(ends):
            fed.twins.append(branch.key)
            fed.devices_on_branch = max(fed.devices_on_branch, devices_on[branch.id])
            tree_branches.add(branch.key)
        else:
            for id in ends & chosen:
                nodes[id].stubs.append(branch.key)
    for node in nodes.values() if is_large(project) else ():
        is_bare = not (node.devices_on_branch or node.through_transformer or node.symbols or node.stubs or node.twins)
        node.is_pole = is_bare and len(node.children) <= 1
    supplied_first = sorted(roots.values(), key=lambda node: not forest.supplied[graph.bus_index[node.bus]])
    return supplied_first, tree_branches, feeding


def _other_end(branch: Branch, bus: str) -> str:
    return branch.to_bus if branch.from_bus == bus else branch.from_bus


def _adopt_lone_buses(joined: Iterable[Branch], nodes: dict[str, Node], feeding: dict[str, Branch]) -> None:
    """A reserve supply behind a tie is drawn at the end of that tie, not as a network of its own."""
    at_bus = defaultdict(list)
    for branch in joined:
        at_bus[branch.from_bus].append(branch)
        at_bus[branch.to_bus].append(branch)
    for id in nodes:
        if id not in feeding and len(at_bus[id]) == 1:
            branch = at_bus[id][0]
            other = _other_end(branch, id)
            if feeding.get(other) is not branch and (len(at_bus[other]) > 1 or other not in nodes):
                feeding[id] = branch


def _placed_elements(project: Project, placement: Placement, origin: Point) -> list[Element]:
    centres = {id: ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for id, (a, b) in placement.bars.items()}
    placed: list[Element] = [
        dataclasses.replace(
            project.buses[id],
            x=centres[id][0] + origin[0],
            y=centres[id][1] + origin[1],
            bar_length=math.dist(first, last),
            bar_vertical=first[1] != last[1],
        )
        for id, (first, last) in placement.bars.items()
    ]
    for key, (x, y) in placement.symbols.items():
        item = find(project, key)
        placed.append(dataclasses.replace(item, offset=(x - centres[item.bus][0], y - centres[item.bus][1])))
    for (key, fed), points in placement.twins.items():
        twin, bends = find(project, key), tuple((x + origin[0], y + origin[1]) for x, y in points)
        placed.append(dataclasses.replace(twin, bends=bends if twin.to_bus == fed else bends[::-1]))
    return placed


def _wanted_origin(project: Project, bus: str, feeding: Branch | None, sheet: Sheet) -> Point:
    if routes.is_placed(project.buses[bus]):
        x, y = routes.position(project.buses[bus])
    elif feeding and (above := sheet.glyphs.get(Key("buses", _other_end(feeding, bus)))):
        x, y = above.at[0] + USUAL_BRANCH_LENGTH, above.at[1]
    else:
        x, _, _, y = sheet.bounds() or (0.0, 0.0, 0.0, 0.0)
    return snapped(x), snapped(y)


def _free_origin(sheet: Sheet, placement: Placement, wanted: Point) -> Point:
    """The nearest place, straight above or below the one wanted, where the tree meets nothing."""
    points = [*(end for bar in placement.bars.values() for end in bar), *placement.symbols.values()]
    points += [bend for bends in placement.twins.values() for bend in bends]
    left, top, right, bottom = routes.box_around([*points, *placement.stubs.values()], GRID)
    for step in range(_MOST_SHIFTS):
        x, y = wanted[0], wanted[1] + 2 * GRID * ((step + 1) // 2) * (1 if step % 2 else -1)
        area = shapely.box(left + x, top + y, right + x, bottom + y)
        near = (glyph for glyph in sheet.glyphs_in(area.bounds) if glyph.key.table != "microgrids")
        if not any(area.intersects(shapely.box(*box)) for glyph in near for box in glyph.obstacles()):
            return x, y
    return wanted[0], snapped((sheet.bounds() or (0, 0, 0, 0))[3] - top + 2 * GRID)


def _route_loose(project: Project, loose: list[Branch], stubs: dict[tuple[Key, str], Point]) -> Project:
    if not loose:
        return project
    sheet = Sheet(project.without(item.key for item in loose))
    solid = (glyph for glyph in sheet.glyphs.values() if glyph.key.table != "microgrids")
    obstacles = [box for glyph in solid for box in glyph.obstacles()]
    for (_, id), stub in stubs.items():
        start = routes.anchor(project.buses[id], stub)
        obstacles.append(routes.box_around([start, routes.along([start, stub], 2 * GRID)[0]], 6.0))
    router = Router(obstacles)
    routed = []
    for branch in sorted(loose, key=lambda item: natural_order(item.id)):
        ends: list[Any] = [project.buses.get(id) for id in (branch.from_bus, branch.to_bus)]
        if all(map(routes.is_placed, ends)):
            start, end = (stubs.get((branch.key, bus.id), routes.position(bus)) for bus in ends)
            path = [routes.anchor(ends[0], start), *router.connect(start, end), routes.anchor(ends[1], end)]
            routed.append(dataclasses.replace(branch, bends=tuple(routes.simplified(path)[1:-1])))
    return project.with_elements(routed)


def _fit_boundaries(project: Project, ids: Collection[str]) -> Project:
    """Draw these microgrids' outlines around their stored members."""
    sheet = Sheet(project if ids else None)
    fitted = []
    for microgrid in (project.microgrids[id] for id in ids):
        members = set(microgrid.buses)
        keys = {Key("buses", id) for id in members} | {key for id in members for key in sheet.on_bus(id)}
        glyphs = [sheet.glyphs[key] for key in keys if key in sheet.glyphs]
        inside = [
            item
            for item in glyphs
            if {getattr(item.element, end, None) for end in ("from_bus", "to_bus")} <= members | {None}
        ]
        if inside:
            boxes = [shapely.box(*routes.box_around([*item.wire, item.at], _BOUNDARY_MARGIN)) for item in inside]
            # Growing and shrinking closes the gaps between laterals.
            area = shapely.union_all(boxes).buffer(60, join_style="mitre").buffer(-60, join_style="mitre")
            outline = (area if area.geom_type == "Polygon" else area.envelope).simplify(1).exterior.coords[:-1]
            fitted.append(
                dataclasses.replace(microgrid, boundary=tuple((round(x, 0), round(y, 0)) for x, y in outline))
            )
    return project.with_elements(fitted)
