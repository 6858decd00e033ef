"""Indices held against the project's targets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gridrel.core.model.elements import Target
from gridrel.core.results.result import Result, evaluation_of

# The index that each limit applies to, for a group and for a load point.
_LIMITED = {
    "max_frequency": ("saifi", "frequency"),
    "max_duration_h": ("saidi_h", "unavailability_h"),
    "max_ens_kwh": ("ens_kwh", "ens_kwh"),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Limit:
    """One target as it applies to one index of the system, a feeder or a load point."""

    scope: str
    id: str | None
    index: str
    value: float
    limit: float

    @property
    def violated(self) -> bool:
        # A target typed as the value shown must not fail on the last bit of a sum.
        return self.value > self.limit * (1 + 1e-12)


def limits(result: Result) -> Iterator[Limit]:
    """Every limit in force. The most specific target applies, and the strictest among equally specific ones."""
    targets = evaluation_of(result).network.project.targets.values()
    for field, (group_index, load_index) in _LIMITED.items():
        system, feeders, loads = (_strictest(targets, scope, field) for scope in ("system", "feeder", "load_point"))
        yield from _limit("system", None, result.system, group_index, system.get((None, None)))
        for id, group in result.feeders.items() if feeders else ():
            yield from _limit("feeder", id, group, group_index, feeders.get((id, None), feeders.get((None, None))))
        for id, point in result.load_points.items() if loads else ():
            limit = loads.get((None, id), loads.get((point.feeder, None), loads.get((None, None))))
            yield from _limit("load_point", id, point, load_index, limit)


def violations(result: Result) -> list[Limit]:
    return [limit for limit in limits(result) if limit.violated]


def _strictest(targets: Iterable[Target], scope: str, field: str) -> dict[tuple[str | None, str | None], float]:
    found: dict[tuple[str | None, str | None], float] = {}
    for target in targets:
        if target.scope == scope and (limit := getattr(target, field)) is not None:
            subject = (None, target.load) if target.load else (target.feeder, None)
            found[subject] = min(limit, found.get(subject, limit))
    return found


def _limit(scope: str, id: str | None, indices: object, index: str, limit: float | None) -> Iterator[Limit]:
    if limit is not None and (value := getattr(indices, index)) is not None:
        yield Limit(scope=scope, id=id, index=index, value=value, limit=limit)
