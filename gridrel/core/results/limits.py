"""Which target applies to what."""

from gridrel.core.model.project import Project

# In the order of the measures that they limit.
LIMIT_FIELDS = ("max_frequency", "max_duration_h", "max_ens_kwh", "max_interruption_h")


class Targets:
    """The most specific target applies, and the strictest among equally specific ones."""

    def __init__(self, project: Project) -> None:
        self._limits: dict[tuple[str, str | None, str | None], dict[str, float]] = {}
        # A target that names a feeder by its branch still holds once the feeder is declared under an id.
        ids = {item.branch: item.id for item in project.feeders.values()} | {id: id for id in project.feeders}
        for target in project.targets.values():
            feeder = None if target.load else ids.get(target.feeder or "", target.feeder)
            known = self._limits.setdefault((target.scope, feeder, target.load), {})
            for field in LIMIT_FIELDS:
                if (limit := getattr(target, field)) is not None:
                    known[field] = min(limit, known.get(field, limit))

    def covers(self, scope: str) -> bool:
        return any(key[0] == scope for key in self._limits)

    def of(self, scope: str, id: str | None, feeder: str | None = None) -> dict[str, float]:
        """The limits, by field, of the system, a feeder, or a load point on a feeder."""
        own = (scope, None, id) if scope == "load_point" else (scope, id, None)
        general, by_feeder, specific = (
            self._limits.get(key, {}) for key in ((scope, None, None), (scope, feeder, None), own)
        )
        return general | by_feeder | specific
