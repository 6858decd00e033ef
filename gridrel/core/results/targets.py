"""Indices held against the project's targets."""

from collections.abc import Iterator
from dataclasses import dataclass

from gridrel.core.results.limits import LIMIT_FIELDS, Targets
from gridrel.core.results.result import Result, evaluation_of

# The index that each of LIMIT_FIELDS applies to.
_GROUP_INDICES = ("saifi", "saidi_h", "ens_kwh", None)
_LOAD_INDICES = ("frequency", "unavailability_h", "ens_kwh", "dmic_h")


@dataclass(frozen=True, slots=True, kw_only=True)
class Limit:
    """One target as it applies to one index of the system, a feeder or a load point."""

    scope: str
    id: str | None
    index: str
    value: float
    limit: float
    # The chance of exceeding it in any one year, from a simulation.
    probability: float | None

    @property
    def violated(self) -> bool:
        # A target typed as the value shown must not fail on the last bit of a sum.
        return self.value > self.limit * (1 + 1e-12)


def limits(result: Result) -> Iterator[Limit]:
    """Every limit in force."""
    evaluation = evaluation_of(result)
    targets, sampling = Targets(evaluation.network.project), evaluation.sampling
    sampling = sampling if sampling and sampling.is_chronological else None
    subjects: list[tuple[str, str | None, object]] = [("system", None, result.system)]
    subjects += [("feeder", *pair) for pair in result.feeders.items()] if targets.covers("feeder") else []
    subjects += [("load_point", *pair) for pair in result.load_points.items()] if targets.covers("load_point") else []
    for scope, id, indices in subjects:
        allowed = targets.of(scope, id, getattr(indices, "feeder", None))
        for measure, index in enumerate(_LOAD_INDICES if scope == "load_point" else _GROUP_INDICES):
            value, limit = getattr(indices, index or "", None), allowed.get(LIMIT_FIELDS[measure])
            if index and value is not None and limit is not None:
                exceeded = sampling.tally.exceeded[evaluation.subject(scope, id), measure] if sampling else 0
                chance = float(exceeded / sampling.years) if sampling else None
                yield Limit(scope=scope, id=id, index=index, value=value, limit=limit, probability=chance)


def violations(result: Result) -> list[Limit]:
    return [limit for limit in limits(result) if limit.violated]
