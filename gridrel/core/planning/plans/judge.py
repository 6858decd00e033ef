"""The worth of a mix by a whole study, with the project's settings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.editing.scaling import PERMANENT_RATES, TEMPORARY_RATES
from gridrel.core.model.project import Project, table_of
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.moves import Mix, made
from gridrel.core.planning.plans.rules import Rules
from gridrel.core.planning.plans.sketch import Sketch
from gridrel.core.progress import Progress
from gridrel.core.results.result import Result
from gridrel.core.studies.reliability import Inspection, inspect, run_study

_FAILING = ("types", "sources", "buses", "lines", "transformers", "converters", "devices", "common_causes")
# How many times longer a study takes with each setting.
_SLOWER = {
    "islanding": {"ideal": 2, "adequacy": 8, "power-flow": 200, "dynamic": 400},
    "transfer": {"capacity": 2, "power-flow": 6},
    "tripping": {"curves": 4},
    "plan_objective": {"compensation": 2},
}
_SLOWER_ON_LOOPS = 3


class Judge:
    def __init__(
        self, inspection: Inspection, catalogue: Catalogue, sketch: Sketch, rules: Rules, progress: Progress
    ) -> None:
        self._moves, self._sketch, self._rules, self._progress = catalogue.moves, sketch, rules, progress
        network, objective = catalogue.network, sketch.objective
        project, settings = network.project, network.project.settings
        self._projects = {1.0: project}
        self._slower = [factors.get(getattr(settings, name), 1) for name, factors in _SLOWER.items()]
        self._slower.append(_SLOWER_ON_LOOPS if inspection.has_loops else 1)
        is_plain = (settings.islanding, settings.transfer, settings.tripping) == ("off", "unlimited", "nearest")
        has_more = inspection.has_loops or project.common_causes or settings.count_planned
        # Whether the sketch gives what a study would.
        self.trusts_sketch = is_plain and objective.is_exact and not has_more

    @property
    def study_effort(self) -> float:
        """In about milliseconds."""
        return (3 + self._sketch.network.graph.node_count / 200) * float(np.prod(self._slower))

    @property
    def effort(self) -> float:
        """Of the value of one mix."""
        return self._sketch.effort if self.trusts_sketch else self.study_effort

    def network(self, mix: Mix, rate_factor: float = 1.0, needs_settings: bool = True) -> Project:
        if rate_factor not in self._projects:
            self._projects[rate_factor] = with_rates_scaled(self._projects[1.0], rate_factor)
        network = made(self._projects[rate_factor], map(self._moves.__getitem__, mix))[0]
        return self._rules.with_settings(network, mix) if needs_settings else network

    def study(self, mix: Mix, rate_factor: float = 1.0) -> Result:
        self._progress(0)
        # Settings are dear to find, and change no index unless devices trip by their curves.
        network = self.network(mix, rate_factor, self._projects[1.0].settings.tripping == "curves")
        return run_study(inspect(network), progress=lambda share, news=None: self._progress(0))

    def values(self, mixes: Sequence[Mix], rate_factor: float = 1.0) -> Floats:
        if self.trusts_sketch:
            return self._sketch.values(mixes, rate_factor)
        return np.array([self._sketch.objective.of(self.study(mix, rate_factor)) for mix in mixes])


def with_rates_scaled(project: Project, factor: float) -> Project:
    """The types' rates too, so that what a plan adds fails more or less often as well."""
    scaled = []
    for item in (item for table in _FAILING for item in table_of(project, table).values()):
        rates = {
            name: rate * factor for name in (*PERMANENT_RATES, *TEMPORARY_RATES) if (rate := getattr(item, name, 0))
        }
        if rates:
            scaled.append(replace(item, **rates))
    return project.with_elements(scaled)
