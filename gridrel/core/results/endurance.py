"""How long each microgrid lasts on its own, and the story of one outage."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass

from gridrel.core.model.findings import Finding


@dataclass(frozen=True, slots=True, kw_only=True)
class Endurance:
    """Over outages that begin at any moment of the weather years, with the plants in any state."""

    # The device that opens to island it.
    island: str
    # For each of these lengths of outage: the chance that it loses no load, and that it keeps some.
    hours: tuple[float, ...]
    total: tuple[float, ...]
    overall: tuple[float, ...]
    # The chance of losing no load in an outage this long, and the same by month and by the hour at which it begins.
    outage_h: float
    chance: float
    by_month_and_hour: tuple[tuple[float, ...], ...]
    # The start after which load is lost soonest, with the plants in their likeliest state.
    worst_start: str
    worst_weather_year: int


@dataclass(frozen=True, slots=True, kw_only=True)
class StoryStep:
    """From one change to the next. Powers hold throughout, and the stored energy is that at its start."""

    from_h: float
    to_h: float
    # As MM-DD HH:MM.
    time: str
    load_kw: float
    served_kw: float
    # What the sun and the wind could give, and what the other plants could.
    renewable_kw: float
    firm_kw: float
    # Less than nothing while they charge.
    battery_kw: float
    stored_kwh: float
    state_of_charge: float | None
    # The share that each load point loses, for those that lose any.
    shed: Mapping[str, float]


@dataclass(frozen=True, slots=True, kw_only=True)
class OutageStory:
    microgrid: str
    island: str
    start: str
    weather_year: int
    outage_h: float
    units_out: tuple[str, ...]
    # Whether lost load is picked up again before the supply is back.
    restarts: bool
    # When load is first lost, if it is.
    first_loss_h: float | None
    ens_kwh: float
    final_state_of_charge: float | None
    steps: tuple[StoryStep, ...]
    warnings: tuple[Finding, ...] = ()

    def to_dict(self) -> dict[str, object]:
        """What `gridrel endurance --start … --json` prints."""
        return asdict(self) | {"warnings": [item.to_dict() for item in self.warnings]}
