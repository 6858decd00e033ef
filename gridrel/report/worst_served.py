"""Which load points a report calls the worst served."""

from gridrel.core.results.result import Result


def serving_nobody(result: Result) -> set[str]:
    """The load points without customers. Where none has any, they were not counted, and so none is left out."""
    empty = {id for id, point in result.load_points.items() if not point.customers}
    return empty if len(empty) < len(result.load_points) else set()


def worst_served(result: Result) -> list[str]:
    """The load points that serve somebody, those longest without supply first."""
    empty = serving_nobody(result)
    hours = {id: round(point.unavailability_h, 9) for id, point in result.load_points.items() if id not in empty}
    return sorted(hours, key=lambda id: -hours[id])
