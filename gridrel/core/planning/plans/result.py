"""A plan, as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from gridrel.core.editing.alternatives import add_alternative, free_name
from gridrel.core.editing.suggested import marked_suggested
from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit, resolve, with_alternative
from gridrel.core.model.findings import Finding, under_both_names
from gridrel.core.model.project import BASE, Heading, Project
from gridrel.core.planning.plans.moves import Change
from gridrel.core.planning.plans.wording import summary_of
from gridrel.core.planning.purchases import bill_of
from gridrel.core.results.indices import GroupIndices
from gridrel.core.results.result import plain


@dataclass(frozen=True, kw_only=True)
class Point:
    """The best mix found for one sum of money."""

    investment: float
    upkeep: float
    # Of the objective.
    value: float
    # Against doing nothing, from the interruption cost saved; or from the compensation, where that is the objective.
    npv: float | None
    system: GroupIndices
    moves: int
    changes: tuple[Change, ...]
    # By device: the links and relay settings of new ones, and those that old ones change to leave them room.
    settings: Mapping[str, Mapping[str, Any]]
    network: Project = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        figures = {name: value for name, value in plain(self).items() if name != "network"}
        return figures | {"system": plain(self.system), "changes": list(map(plain, self.changes))}


@dataclass(frozen=True, kw_only=True)
class Work:
    """One step of the recommended plan: a move, or several that pay only together."""

    year: int
    investment: float
    # The changes of each of its moves.
    moves: tuple[tuple[Change, ...], ...]
    # Once it and all before it are done.
    value: float
    system: GroupIndices

    def to_dict(self) -> dict[str, Any]:
        figures = {name: value for name, value in plain(self).items() if name != "moves"}
        changes = [plain(change) for move in self.moves for change in move]
        return figures | {"system": plain(self.system), "changes": changes}


@dataclass(frozen=True, kw_only=True)
class RateCase:
    """The plan, were every failure rate of the network multiplied by a factor."""

    factor: float
    # Of the objective, without the recommended plan and with it.
    before: float
    value: float
    # Of the point of the front that would be recommended then, and whether that one meets any target.
    best_investment: float
    meets_target: bool | None
    # For each step of the works, its rank by gain for money, from 1.
    ranks: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class HowSearched:
    # `exhaustive`, or `greedy` with exchanges.
    method: str
    candidates: int
    mixes: int
    # Every mix of up to this many moves was tried, of the most that a plan may have.
    complete_to: int
    most_moves: int
    # Whether an estimate that leaves out some of the settings chose what was studied.
    is_guided: bool
    # Whether only line ends at forks, loads and devices were candidates.
    is_thinned: bool


@dataclass(frozen=True, kw_only=True)
class Plan:
    objective: str
    # Doing nothing. It is also the first point of the front, unless a mix that costs nothing is better.
    today: Point
    # By rising investment, from 0.
    front: tuple[Point, ...]
    recommended: Point
    # None if there is no target.
    meets_target: bool | None
    works: tuple[Work, ...]
    # At half the failure rates, as given, and at twice.
    rate_cases: tuple[RateCase, ...]
    search: HowSearched
    # Those of the network, and those of the plan itself.
    warnings: tuple[Finding, ...]
    own_warnings: tuple[Finding, ...] = field(repr=False)
    project: Project = field(repr=False, compare=False)
    start: str = BASE

    def adopt(self, point: Point | None = None, name: str | None = None) -> Project:
        """The project with the recommended point, or another, as its last alternative."""
        return with_point(self.project, self.start, point or self.recommended, name)

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel plan --json` prints."""
        return {
            "objective": self.objective,
            "today": self.today.to_dict(),
            "recommended": self.recommended.to_dict(),
            "meets_target": self.meets_target,
            "front": [point.to_dict() for point in self.front],
            "works": [work.to_dict() for work in self.works],
            "rate_cases": list(map(plain, self.rate_cases)),
            "search": plain(self.search),
            **under_both_names(self.warnings),
        }


def with_point(project: Project, start: str, point: Point, name: str | None = None) -> Project:
    """The project with a new last alternative, which is `start` with the point's changes."""
    name = name or free_name(project, tr("plan {money}", money=number_text(point.investment, 0).replace("\u202f", " ")))
    former = project.alternatives[start].heading if start != BASE else Heading(name=BASE)
    heading = replace(former, name=name, description=summary_of(point.changes))
    extended = record_edit(add_alternative(project, heading, start), name, point.network, shared_drawing=False)
    # An element has one price, so that of automating a device which is itself still to be bought stands apart.
    before, after = (bill_of(project, resolve(extended, item), former).outlay.investment for item in (start, name))
    if (uncharged := round(point.investment - (after - before), 2)) > 0:
        added = extended.alternatives[name]
        heading = replace(added.heading, other_investment=heading.other_investment + uncharged)
        extended = with_alternative(extended, replace(added, heading=heading))
    return marked_suggested(extended, name) if point.settings else extended
