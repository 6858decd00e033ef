"""One component that stands for several (Oliveira 1986, equations 4.2 to 4.22, with the 1/8760 that they leave out)."""

import functools
import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from gridrel.core.language import tr
from gridrel.core.model.fields import LARGEST
from gridrel.core.model.findings import refusal
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

Arrangement: TypeAlias = Literal["series", "parallel", "automatic-standby", "manual-standby"]
ARRANGEMENTS = get_args(Arrangement)


class Equivalent(NamedTuple):
    failure_rate: float
    repair_h: float

    def __str__(self) -> str:
        return tr(
            "λ = {failure_rate:.6g} /yr, r = {repair_h:.6g} h, U = {unavailability_h:.6g} h/yr",
            failure_rate=self.failure_rate,
            repair_h=self.repair_h,
            unavailability_h=self.unavailability_h,
        )

    @property
    def unavailability_h(self) -> float:
        return self.failure_rate * self.repair_h


def overlap_h(first_h: Any, second_h: Any) -> Any:
    """The mean time until the first of two outages ends."""
    return first_h * second_h / (first_h + second_h + 1e-300)


def _in_series(parts: Sequence[Equivalent]) -> Equivalent:
    rate = sum(part.failure_rate for part in parts)
    return Equivalent(rate, sum(part.unavailability_h for part in parts) / rate if rate else 0.0)


def _in_parallel(first: Equivalent, second: Equivalent) -> Equivalent:
    rate = first.failure_rate * second.failure_rate * (first.repair_h + second.repair_h) / HOURS_PER_YEAR
    return Equivalent(rate, overlap_h(first.repair_h, second.repair_h))


def equivalent(arrangement: str, components: Sequence[tuple[float, float]], switching_h: float = 1.0) -> Equivalent:
    """From (failure rate, repair time) pairs. A standby arrangement has the one in service first, then its spare."""
    if arrangement not in ARRANGEMENTS:
        raise refusal(
            "bad-option",
            tr("There is no arrangement {arrangement!r}.", arrangement=arrangement),
            tr("Use one of: {arrangements}.", arrangements=", ".join(ARRANGEMENTS)),
        )
    parts, is_standby = [Equivalent(*pair) for pair in components], "standby" in arrangement
    if not all(math.isfinite(value) and 0 <= value <= LARGEST for part in (*parts, [switching_h]) for value in part):
        raise refusal(
            "bad-value", tr("A rate or a time is negative or not an ordinary number."), tr("Enter 0 or more.")
        )
    if len(parts) != 2 if is_standby else not parts:
        wanted = tr("the one in service and its spare") if is_standby else tr("at least one")
        raise refusal(
            "bad-value",
            tr("This arrangement cannot have {count} components.", count=len(parts)),
            tr("Give {wanted}.", wanted=wanted),
        )
    if not is_standby:
        return _in_series(parts) if arrangement == "series" else functools.reduce(_in_parallel, parts)
    main, spare = parts
    both = Equivalent(main.unavailability_h * spare.failure_rate / HOURS_PER_YEAR, spare.repair_h)
    return (
        both if arrangement == "automatic-standby" else _in_series([Equivalent(main.failure_rate, switching_h), both])
    )
