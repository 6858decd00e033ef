"""What a report is about. Each study runs only if a section asks for it, and then once."""

from dataclasses import dataclass, replace
from functools import cached_property

from gridrel.core.flow.solution import PowerFlow
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.project import BASE, Project
from gridrel.core.model.settings import Settings
from gridrel.core.planning.comparison import Comparison, compare_alternatives
from gridrel.core.planning.plans.result import Plan
from gridrel.core.planning.sizing.result import Sizing
from gridrel.core.planning.sizing.site import with_first_site
from gridrel.core.progress import Progress
from gridrel.core.results.result import Result
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import Inspection, inspect, run_study

# With more load points than this, their lists would take several pages.
_MOST_LOAD_POINTS = 60


def is_large(project: Project) -> bool:
    return sum(not load.background for load in project.loads.values()) > _MOST_LOAD_POINTS


def alternative_title(name: str) -> str:
    """Within a sentence. A name such as "alternative 2" already says what it is."""
    if name == BASE:
        return tr("the base")
    title = tr("alternative {alternative}", alternative=name)
    return f"“{name}”" if name.casefold().startswith(title.split()[0].casefold()) else title


@dataclass
class Subject:
    project: Project
    method: str
    alternative: str
    progress: Progress

    @property
    def settings(self) -> Settings:
        return self.project.settings

    @cached_property
    def inspection(self) -> Inspection:
        return inspect(self.project, self.alternative)

    @cached_property
    def comparison(self) -> Comparison:
        return compare_alternatives(self.project, self.method, self.progress)

    @cached_property
    def flow(self) -> PowerFlow:
        return power_flow(self.inspection)

    @cached_property
    def plan(self) -> Plan:
        from gridrel.core.planning.plans.recent import recall
        from gridrel.core.planning.plans.study import search_plan

        found = recall(self.inspection) or search_plan(self.inspection, progress=self.progress)
        return replace(found, project=self.project, start=self.alternative)

    @cached_property
    def sizing(self) -> Sizing:
        from gridrel.core.planning.sizing.study import size_microgrid

        return size_microgrid(with_first_site(self.inspection.require(())), progress=self.progress)

    @cached_property
    def result(self) -> Result:
        if "comparison" not in vars(self):
            return run_study(self.inspection, self.method, self.progress)
        if self.alternative in self.comparison.failures:
            raise InputError(self.comparison.failures[self.alternative])
        return self.comparison.results[self.alternative]

    @property
    def findings_so_far(self) -> tuple[Finding, ...]:
        """Of the studies of reliability that have been run."""
        if "comparison" in vars(self):
            return self.comparison.findings
        if "plan" in vars(self) and "result" not in vars(self):
            return self.plan.warnings
        return self.result.warnings if "result" in vars(self) else ()

    @property
    def network_name(self) -> str:
        return alternative_title(self.alternative)
