"""The sizing of a microgrid, as plain data."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from gridrel.core.editing.alternatives import add_alternative, free_name
from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import BASE, Heading, Project
from gridrel.core.planning.sizing.equipment import Sizes
from gridrel.core.results.result import plain

# Those by which every design is studied, whatever the project's.
STUDY_SETTINGS: Mapping[str, Any] = {"islanding": "adequacy", "island_time": "chronological"}
# With no target to hold it to, a design may lose this share of what islanding could save in the simulator.
LOST_WITHOUT_TARGET = 0.05
FIGURES = {"saifi": "saifi", "saidi": "saidi_h", "ens": "ens_kwh", "ride-through": "ride_through"}


@dataclass(frozen=True, kw_only=True)
class Design:
    """What is added to the microgrid, what that costs, and the microgrid's own indices with it."""

    solar_kw: float
    battery_kw: float
    battery_kwh: float
    firm_kw: float
    investment: float
    upkeep: float
    saifi: float | None
    saidi_h: float | None
    ens_kwh: float
    # The chance of losing no load in the outage, where that is the objective.
    ride_through: float | None
    plants: tuple[Generator, ...] = field(repr=False, compare=False)

    @property
    def sizes(self) -> Sizes:
        return Sizes(self.solar_kw, self.battery_kw, self.battery_kwh, self.firm_kw)

    def to_dict(self) -> dict[str, Any]:
        return {name: value for name, value in plain(self).items() if name != "plants"}


@dataclass(frozen=True, kw_only=True)
class Check:
    """One design in the transient simulator."""

    design: Design
    passes: bool
    # Of what islanding could save, the share that the simulator loses and the balance of power keeps; and mostly why.
    lost: float
    reason: str | None
    # The objective, were that share lost for the whole outage.
    value: float
    faults: int
    states: int

    def to_dict(self) -> dict[str, Any]:
        return plain(self) | {"design": self.design.to_dict()}


@dataclass(frozen=True, kw_only=True)
class DesignMap:
    """Designs that differ in two sizes, named as in `Design`."""

    rows: str
    columns: str
    designs: tuple[tuple[Design, ...], ...]

    def to_dict(self) -> dict[str, Any]:
        return plain(self) | {"designs": [[design.to_dict() for design in row] for row in self.designs]}


@dataclass(frozen=True, kw_only=True)
class HowSized:
    # Numbers of designs.
    estimated: int
    studied: int
    simulated: int
    # The largest of each size among the coarse steps, and whether all that is cheaper among them was ruled out.
    largest: Mapping[str, float]
    is_complete: bool


@dataclass(frozen=True, kw_only=True)
class Sizing:
    microgrid: str
    bus: str
    objective: str
    target: float | None
    # None if there is no target. Without one, or if nothing meets it, the front's knee is chosen.
    meets_target: bool | None
    chosen: Design
    # `passed`; `moved` on to another design that passes; `failed`, as did all others tried; or `unchecked`.
    transients: Literal["passed", "moved", "failed", "unchecked"]
    # That of the design first chosen, and then that of the one moved on to, or of the best of those that failed.
    checks: tuple[Check, ...]
    # Both by rising investment, from adding nothing.
    front: tuple[Design, ...]
    designs: tuple[Design, ...] = field(repr=False)
    maps: tuple[DesignMap, ...] = field(repr=False)
    # The objective with an island that never loses load.
    best_possible: float
    # Whether the microgrid has a plant that can carry an island, with the chosen design.
    has_plants: bool
    # By the setting that sets each, for the technologies allowed.
    prices: Mapping[str, float]
    search: HowSized
    own_warnings: tuple[Finding, ...] = field(repr=False)
    find_warnings: Callable[[], Sequence[Finding]] = field(repr=False, compare=False)
    project: Project = field(repr=False, compare=False)
    start: str = BASE

    @cached_property
    def warnings(self) -> tuple[Finding, ...]:
        """Those of the sizing itself, and then those of the network with the chosen design."""
        # Its own findings tell of the weather, for the new sun too.
        others = (item for item in self.find_warnings() if item.code != "built-in-weather")
        return (*self.own_warnings, *(item for item in others if item not in self.own_warnings))

    def value_of(self, design: Design) -> float:
        """Its figure for the objective."""
        return getattr(design, FIGURES[self.objective])

    def adopt(self, design: Design | None = None, name: str | None = None) -> Project:
        """The project with the chosen design, or another, as its last alternative, and with the study's islanding."""
        return with_design(self.project, self.start, self.microgrid, design or self.chosen, name)

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel size --json` prints."""
        names = ("microgrid", "bus", "objective", "target", "meets_target", "transients", "best_possible", "prices")
        lists: dict[str, Iterable[Any]] = {
            "checks": self.checks,
            "front": self.front,
            "designs": self.designs,
            "maps": self.maps,
            "findings": self.warnings,
            "warnings": self.warnings,
        }
        return {
            **{name: getattr(self, name) for name in names},
            "chosen": self.chosen.to_dict(),
            "search": plain(self.search),
            **{name: [item.to_dict() for item in items] for name, items in lists.items()},
        }


def design_text(design: Design) -> str:
    solar_kw, battery_kw, battery_kwh, firm_kw = map(significant_text, design.sizes)
    parts = []
    if design.solar_kw:
        parts.append(tr("{kw} kW of sun", kw=solar_kw))
    if design.battery_kw:
        parts.append(tr("a battery of {kw} kW and {kwh} kWh", kw=battery_kw, kwh=battery_kwh))
    if design.firm_kw:
        parts.append(tr("{kw} kW of firm generation", kw=firm_kw))
    return ", ".join(parts) or tr("no new plant")


def with_design(project: Project, start: str, microgrid: str, design: Design, name: str | None = None) -> Project:
    """The project with a new last alternative, which is `start` with the design's plants."""
    money = number_text(design.investment, 0).replace("\u202f", " ")
    name = name or free_name(project, f"{microgrid} {money}")
    former = project.alternatives[start].heading if start != BASE else Heading(name=BASE)
    description = tr("{microgrid} with {design}.", microgrid=microgrid, design=design_text(design))
    # At another level of islanding, or with none, a comparison would not show what the design was chosen for.
    project = replace(project, settings=replace(project.settings, **STUDY_SETTINGS))
    project = add_alternative(project, replace(former, name=name, description=description), start)
    return record_edit(project, name, resolve(project, name).with_elements(design.plants))
