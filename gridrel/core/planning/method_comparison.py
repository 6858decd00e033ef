"""One network by every method that applies, side by side."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.result import Result
from gridrel.core.studies.reliability import METHODS, Inspection, run_study

# What makes each method differ from the outage rules, which the analytic method follows exactly.
ASSUMPTIONS = {
    "analytic": tr(
        "Single faults, and pairs on loops. Protection and ties may fail; each device moves in its own time."
    ),
    "codi": tr(
        "Protection and ties never fail, which lowers λ. One locating time replaces switching and adds to repairs."
    ),
    "koval-billinton": tr("No ties or islands. Each device that does not clear adds fixed times, mostly raising U."),
    "cut-sets": tr(
        "Adds overlaps of two outages and maintenance. Uses isolation times, and one stuck device at a time."
    ),
    "sequential": tr("Drawn times, and faults that overlap: they count once, but can spoil a tie or wait for a crew."),
    "non-sequential": tr("Sampled states, with faults together but not by storms. Load that breaks limits is cut."),
}


@dataclass(frozen=True, kw_only=True)
class MethodComparison:
    results: Mapping[str, Result]
    # The methods that do not apply, with the reasons.
    failures: Mapping[str, tuple[Finding, ...]]

    @property
    def warnings(self) -> tuple[Finding, ...]:
        """Those of every result, each once."""
        return tuple(dict.fromkeys(finding for result in self.results.values() for finding in result.warnings))

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel methods --json` prints."""
        return {
            "methods": {
                name: result.to_dict() | {"assumptions": ASSUMPTIONS[name]} for name, result in self.results.items()
            },
            "failures": {name: [item.to_dict() for item in findings] for name, findings in self.failures.items()},
            "warnings": [item.to_dict() for item in self.warnings],
        }


def compare_methods(inspection: Inspection, progress: Progress = silent, unfinished: bool = False) -> MethodComparison:
    results, failures = {}, {}
    for number, name in enumerate(METHODS):
        try:
            results[name] = run_study(inspection, name, part_of(progress, number, len(METHODS)), unfinished)
        except InputError as error:
            if name == "analytic":
                raise
            failures[name] = error.findings
    return MethodComparison(results=results, failures=failures)
