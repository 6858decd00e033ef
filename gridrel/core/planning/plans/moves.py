"""The things that a plan can do, and the network that results."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from gridrel.core.editing.naming import IdMaker
from gridrel.core.editing.remote_control import REMOTE_SWITCH
from gridrel.core.editing.scaling import PERMANENT_RATES, TEMPORARY_RATES, scaled
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import Device, Line
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.plan_data import Hardening
from gridrel.core.model.project import Project, find, find_branch
from gridrel.core.planning.plans.kept_factors import with_factors_kept

# The numbers of some moves of a catalogue, in rising order.
Mix: TypeAlias = tuple[int, ...]


def joined(mix: Mix, more: Iterable[int]) -> Mix:
    return tuple(sorted((*mix, *more)))


def without(mix: Mix, move: int) -> Mix:
    return tuple(other for other in mix if other != move)


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """What a plan does to one device or line."""

    move: str
    # The device's kind, or the way of hardening.
    kind: str
    branch: str
    at_bus: str | None = None
    # The device that is added, automated or opened.
    device: str | None = None
    # A new tie's other end.
    from_bus: str | None = None
    length_km: float | None = None
    # Whether a new tie's switch is moved from the control room.
    is_remote: bool | None = None
    # The tie that closes when an open point moves.
    closes: str | None = None
    investment: float


def _place_of(element: Any) -> tuple[str, ...]:
    if isinstance(element, Device):
        return element.kind, element.branch, element.at_bus
    return element.from_bus, element.to_bus


class Draft:
    """A network while moves are made on it."""

    def __init__(self, project: Project) -> None:
        self.project, self.ids = project, IdMaker(project)
        self.elements: dict[Key, Element] = {}

    def id_for(self, element: Device | Line, series: str) -> str:
        """That which an alternative gives the same thing in the same place, so that a plan made again reads alike."""
        for alternative in reversed(list(self.project.alternatives.values())):
            for key, twin in alternative.added.items():
                is_free = key not in self.elements and find(self.project, key) is None
                if key.table == element.table and is_free and _place_of(twin) == _place_of(element):
                    return key.id
        return self.ids.fresh(series)

    def put(self, *elements: Element) -> None:
        self.elements |= {element.key: element for element in elements}

    def edit(self, key: Key, **values: Any) -> None:
        self.put(replace(self.elements.get(key) or find(self.project, key), **values))

    def network(self) -> Project:
        return self.project.with_elements(self.elements.values())


@dataclass(frozen=True, kw_only=True)
class Move:
    name: str
    price: float
    upkeep: float
    # No two moves of a plan may claim the same thing.
    claims: tuple[Hashable, ...]
    # The component types whose prices it rests on.
    priced_by: tuple[str, ...] = ()
    # The numbers of other moves that it includes.
    parts: Mix = ()

    def make(self, draft: Draft) -> list[Change]:
        raise NotImplementedError

    def _change(self, device: Device, **more: Any) -> list[Change]:
        place: dict[str, Any] = {"branch": device.branch, "at_bus": device.at_bus, "device": device.id}
        return [Change(move=self.name, kind=device.kind, investment=self.price, **place, **more)]


@dataclass(frozen=True, kw_only=True)
class NewDevice(Move):
    # All but its id and place.
    pattern: Device
    branch: str
    at_bus: str
    # As the graph numbers them.
    end: int

    def make(self, draft: Draft) -> list[Change]:
        device = replace(self.pattern, branch=self.branch, at_bus=self.at_bus)
        device = replace(device, id=draft.id_for(device, device.kind))
        draft.put(device)
        return self._change(device)


@dataclass(frozen=True, kw_only=True)
class Automation(Move):
    device: Device
    # Among the graph's devices.
    number: int
    switching_h: float

    def make(self, draft: Draft) -> list[Change]:
        upkeep = value_of(draft.project, self.device, "upkeep_cost") + self.upkeep
        draft.edit(self.device.key, switching_h=self.switching_h, purchase_cost=self.price, upkeep_cost=upkeep)
        return self._change(self.device)


@dataclass(frozen=True, kw_only=True)
class NewTie(Move):
    line: Line
    switch: Device
    # As the graph numbers them, from and to.
    buses: tuple[int, int]
    is_listed: bool

    def make(self, draft: Draft) -> list[Change]:
        keeps_id = self.is_listed and not (find_branch(draft.project, self.line.id) or self.line.key in draft.elements)
        line = self.line if keeps_id else replace(self.line, id=draft.id_for(self.line, "candidate_ties"))
        switch = replace(self.switch, branch=line.id)
        switch = replace(switch, id=draft.id_for(switch, "switch"))
        draft.put(line, switch)
        return self._change(
            switch, from_bus=line.from_bus, length_km=line.length_km, is_remote=switch.type == REMOTE_SWITCH
        )


@dataclass(frozen=True, kw_only=True)
class OpenPoint(Move):
    closes: Device
    opens: Device
    # Of those two, among the graph's devices; NONE for one that is new, and bought by one of the next two moves.
    numbers: tuple[int, int]
    new_tie: NewTie | None = None
    new_switch: NewDevice | None = None

    def make(self, draft: Draft) -> list[Change]:
        closes, tie_changes = _at_hand(draft, self.closes, self.new_tie)
        opens, switch_changes = _at_hand(draft, self.opens, self.new_switch)
        draft.edit(closes.key, normally_open=False)
        draft.edit(opens.key, normally_open=True)
        if opens.transfer_limit_kw is None:
            # Or else moving an open point would seem to lift its limit.
            draft.edit(opens.key, transfer_limit_kw=closes.transfer_limit_kw)
        (switching,) = self._change(opens, closes=closes.id)
        return [*tie_changes, *switch_changes, replace(switching, investment=0.0)]


def _at_hand(draft: Draft, device: Device, purchase: Move | None) -> tuple[Device, list[Change]]:
    """The device once it is bought, if it has to be."""
    if purchase is None:
        return device, []
    (change,) = purchase.make(draft)
    bought = draft.elements[Key("devices", change.device or "")]
    assert isinstance(bought, Device)
    return bought, [change]


@dataclass(frozen=True, kw_only=True)
class Harden(Move):
    measure: Hardening
    lines: tuple[str, ...]

    def make(self, draft: Draft) -> list[Change]:
        measure, changes = self.measure, []
        factors = {
            **dict.fromkeys(PERMANENT_RATES, measure.failure_factor),
            **dict.fromkeys(TEMPORARY_RATES, measure.temporary_factor),
            "repair_h": measure.repair_factor,
            "storm_exposure": 0.0 if measure.buries else 1.0,
        }
        changing = {field: factor for field, factor in factors.items() if factor != 1}
        for id in self.lines:
            line = draft.project.lines[id]
            (hardened,) = scaled(draft.project, [line], changing) or [line]
            draft.put(replace(hardened, hardening=measure.id))
            price = measure.cost_per_km * (line.length_km or 0)
            changes.append(
                Change(move=self.name, kind=measure.id, branch=id, length_km=line.length_km, investment=price)
            )
        return changes


def made(project: Project, moves: Iterable[Move]) -> tuple[Project, list[list[Change]]]:
    """The network after these moves, and the changes of each."""
    draft = Draft(project)
    changes = [move.make(draft) for move in moves]
    moves_open_points = any(own[-1].closes for own in changes)
    return with_factors_kept(project, draft.network()) if moves_open_points else draft.network(), changes
