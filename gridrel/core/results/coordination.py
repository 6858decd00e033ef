"""The result of a coordination check."""

from dataclasses import asdict, dataclass
from typing import Any, Literal, TypeAlias

from gridrel.core.model.findings import Finding

# The gravest first. docs/coordination.md says what each means.
ProblemKind: TypeAlias = Literal[
    "unseen",
    "blind",
    "sympathetic",
    "overreach",
    "order",
    "fuse_blown",
    "fast_trip",
    "load",
    "transformer",
    "reach",
    "margin",
    "saving_margin",
    "transfer",
    "slow",
    "backup",
]
# The right device still clears the fault.
MARGINS_ONLY: tuple[ProblemKind, ...] = ("reach", "margin", "saving_margin", "slow")
# These concern no fault.
OF_LOAD: tuple[ProblemKind, ...] = ("load", "transformer", "transfer")
# These are no miscoordination, but a planner should hear of them.
ADVISORY: tuple[ProblemKind, ...] = ("transfer", "slow")
Plants: TypeAlias = Literal["either", "with", "without"]


@dataclass(frozen=True, slots=True)
class LineStretch:
    line: str
    # As shares of the way from its From bus.
    from_share: float
    to_share: float


@dataclass(frozen=True, kw_only=True)
class CoordinationProblem:
    """Of one device, or of one pair."""

    kind: ProblemKind
    # The one that should clear the fault; for `sympathetic`, the one that should not. None where there is no device.
    device: str | None
    # The device above it; for `sympathetic`, the one that should clear the fault; for `transfer`, the tie.
    other: str | None = None
    # Whether it arises only while the plants run, or only while they do not.
    plants: Plants = "either"
    # If not, it only informs.
    is_warning: bool = True
    # The phase current through `device`. For `load`, `transformer` and `transfer`, what it has to carry.
    least_a: float
    greatest_a: float
    # For those, its pickup or its link's rating.
    limit_a: float | None = None
    # For `slow`, the longest that a fault lasts.
    clearing_s: float | None = None
    fault_kinds: tuple[str, ...] = ()
    stretches: tuple[LineStretch, ...] = ()
    # The faulted elements other than lines, as (table, id).
    places: tuple[tuple[str, str], ...] = ()
    # What those faults add to the system's indices, against tripping by position. None with no customers.
    saifi: float | None = None
    maifi: float | None = None

    @property
    def related(self) -> tuple[tuple[str, str], ...]:
        devices = [("devices", id) for id in (self.device, self.other) if id is not None]
        return tuple(dict.fromkeys([*devices, *(("lines", item.line) for item in self.stretches), *self.places]))


@dataclass(frozen=True)
class Miscoordination(Finding):
    """A finding on like problems, the costliest first."""

    problems: tuple[CoordinationProblem, ...] = ()

    @property
    def stretches(self) -> tuple[LineStretch, ...]:
        return tuple(item for problem in self.problems for item in problem.stretches)

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"problems": list(map(asdict, self.problems))}


@dataclass(frozen=True, kw_only=True)
class Coordination:
    problems: tuple[CoordinationProblem, ...]
    # The problems that are warnings, with like ones grouped.
    findings: tuple[Miscoordination, ...]
    # The same of the `ADVISORY` kinds.
    advice: tuple[Miscoordination, ...] = ()
    # The indices by curves less those by position, with the plants running.
    saifi: float | None
    maifi: float | None

    def to_dict(self) -> dict[str, Any]:
        return {"problems": list(map(asdict, self.problems)), "saifi": self.saifi, "maifi": self.maifi}
