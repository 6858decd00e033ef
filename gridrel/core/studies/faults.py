"""The fault explorer's study: one component's failure, under the settings that the indices are worked out with."""

from dataclasses import dataclass
from functools import cached_property

from gridrel.core.islands.judging import Islands
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.element import Key
from gridrel.core.network.network import Network
from gridrel.core.outage.story import MOST_STORIES, Story, stories_of
from gridrel.core.outage.transfer_state import Outage, new_outage, set_level
from gridrel.core.progress import silent
from gridrel.core.stochastic.levels import Level
from gridrel.core.studies.fault_islands import Islanding, islanding_of, with_islands_apart


@dataclass(frozen=True)
class Exploration:
    network: Network
    component: Key
    is_temporary: bool
    # The component's failures a year, of each kind.
    permanent_rate: float
    temporary_rate: float
    # The load levels that ties are judged at, and the one chosen. There are none where ties have no limits.
    levels: list[Level]
    level: int | None
    stories: list[Story]
    # By story. A what-if has none, since islands are judged only for failures that happen.
    islandings: list[Islanding | None]

    def islanding(self, story: Story) -> Islanding | None:
        return next(own for item, own in zip(self.stories, self.islandings, strict=True) if item is story)

    @property
    def rate(self) -> float:
        return self.temporary_rate if self.is_temporary else self.permanent_rate


class FaultStudy:
    """Keeps what all the faults of one network share. Pass `islands` that a study has judged already."""

    def __init__(self, network: Network, islands: Islands | None = None) -> None:
        self.network, self._islands = network, islands

    @cached_property
    def _analysis(self) -> FailureAnalysis:
        analysis = FailureAnalysis(self.network, silent, with_overlaps=False)
        if self._islands and self._islands.network is self.network:
            analysis.islands = self._islands
        return analysis

    @cached_property
    def levels(self) -> list[Level]:
        return [] if self.network.project.settings.transfer == "unlimited" else self._analysis.levels.groups

    def explore(
        self, component: Key, temporary: bool = False, level: int | None = None, most: int = MOST_STORIES
    ) -> Exploration:
        """A temporary fault is told only of a component that has them. With no such `level`, the heaviest is taken."""
        network, levels, components = self.network, self.levels, self.network.components
        index = next((n for n, item in enumerate(components.elements) if item.key == component), None)
        if index is None:
            return Exploration(network, component, False, 0.0, 0.0, [], None, [], [])
        rates = float(components.failure_rate[index]), float(components.temporary_rate[index])
        if level is None or level >= len(levels):
            level = max(range(len(levels)), key=lambda number: levels[number].load_kw.sum(), default=None)
        temporary = temporary and rates[1] > 0
        stories = stories_of(network, component, temporary, None if level is None else self._limits(level), most)
        islands = (
            self._analysis.islands if network.project.settings.islanding != "off" and rates[temporary] > 0 else None
        )
        islandings = [islanding_of(islands, level, index, story) if islands else None for story in stories]
        stories = [
            with_islands_apart(story, own) if own else story for story, own in zip(stories, islandings, strict=True)
        ]
        return Exploration(network, component, temporary, *rates, levels, level, stories, islandings)

    def _limits(self, number: int) -> Outage:
        network, injections, level = self.network, self._analysis.injections, self.levels[number]
        outage = new_outage(network, injections, self._analysis.table.openings, self._analysis.island_heads)
        set_level(outage, network, injections, level)
        return outage
