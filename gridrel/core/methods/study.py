"""From a project to a result: check it, compile it, and hand it to a method."""

import importlib
from collections.abc import Collection
from dataclasses import dataclass, replace

from gridrel.core.dynamics.checks import dynamic_findings
from gridrel.core.language import tr
from gridrel.core.model.alternatives import conflicts, resolve
from gridrel.core.model.findings import Finding, InputError, Need, refusal
from gridrel.core.model.project import BASE, Project
from gridrel.core.model.validation import structural_findings
from gridrel.core.network.checks import loop_findings, supply_findings
from gridrel.core.network.components import failure_data_findings
from gridrel.core.network.network import Network, compile_network
from gridrel.core.progress import Progress, silent
from gridrel.core.results.result import Result
from gridrel.core.stochastic.demand import demand_findings
from gridrel.core.stochastic.rivers import river_findings


@dataclass(frozen=True)
class Method:
    title: str
    # Imported on first use, because the kernels load numba.
    module: str
    needs: frozenset[Need]
    is_sampled: bool = False


_ANY: frozenset[Need] = frozenset({"supply", "customers", "power", "failure_data"})
_RADIAL: frozenset[Need] = _ANY | {"radial"}
METHODS = {
    "analytic": Method(tr("Analytic"), "analytic", _ANY),
    "codi": Method("CODI", "codi", _RADIAL),
    "koval-billinton": Method(tr("Koval-Billinton"), "koval_billinton", _RADIAL),
    "cut-sets": Method(tr("Cut sets"), "cut_sets.run", _ANY),
    "sequential": Method(tr("Sequential Monte Carlo"), "sequential.run", _RADIAL, is_sampled=True),
    "non-sequential": Method(tr("Non-sequential Monte Carlo"), "non_sequential.run", _RADIAL, is_sampled=True),
}


@dataclass(frozen=True)
class Inspection:
    """One alternative, compiled, with everything that is wrong with it."""

    network: Network
    findings: tuple[Finding, ...]

    @property
    def has_loops(self) -> bool:
        return any(finding.defeats == "radial" for finding in self.findings)

    def obstacles(self, needs: Collection[Need]) -> list[Finding]:
        """The findings that stop a study with these needs."""
        return [
            replace(finding, severity="error")
            for finding in self.findings
            if (finding.defeats in needs if finding.defeats else finding.severity == "error")
        ]

    def require(self, needs: Collection[Need]) -> Network:
        if obstacles := self.obstacles(needs):
            raise InputError(obstacles)
        return self.network


def inspect(project: Project, alternative: str | None = None) -> Inspection:
    network = compile_network(resolve(project, alternative))
    clashes = conflicts(project, alternative or BASE)
    explained = {(finding.table, finding.id) for finding in clashes}
    findings = [
        *clashes,
        *(item for item in structural_findings(network.project) if (item.table, item.id) not in explained),
        *failure_data_findings(network.project, network.components),
        *demand_findings(network.project),
        *river_findings(network.project),
        *dynamic_findings(network.project),
        *network.currents.findings,
        *supply_findings(network),
        *loop_findings(network),
    ]
    return Inspection(network, tuple(sorted(findings, key=lambda finding: finding.severity)))


def all_findings(project: Project) -> list[Finding]:
    """The findings of the base, then those that each alternative adds."""
    findings = list(inspect(project).findings)
    in_base = set(findings)
    for name in project.alternatives:
        own = (finding for finding in inspect(project, name).findings if finding not in in_base)
        findings += [replace(finding, place=tr("alternative {name}", name=name)) for finding in own]
    return findings


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise refusal(
            "unknown-method",
            tr("There is no method {name!r}.", name=name),
            tr("Use one of: {methods}.", methods=", ".join(METHODS)),
        )
    return METHODS[name]


def run_study(
    inspection: Inspection, method: str = "analytic", progress: Progress = silent, unfinished: bool = False
) -> Result:
    """With `unfinished`, loads without supply are left out of the indices instead of stopping the study."""
    chosen = method_named(method)
    network = inspection.require(chosen.needs - {"supply"} if unfinished else chosen.needs)
    if not network.loads:
        raise refusal(
            "no-loads", tr("No load has a supply, so there are no indices."), tr("Add a source, lines and a load.")
        )
    module = "meshed" if method == "analytic" and inspection.has_loops else chosen.module
    evaluation = importlib.import_module(f"gridrel.core.methods.{module}").evaluate(network, progress)
    return Result(method, evaluation, inspection.findings)
