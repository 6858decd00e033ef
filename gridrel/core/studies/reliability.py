"""From a project to a result: check it, compile it, and hand it to a method."""

import contextlib
import functools
import importlib
import itertools
from collections.abc import Collection
from dataclasses import dataclass, replace

from gridrel.core.dynamics.checks import dynamic_findings
from gridrel.core.language import tr
from gridrel.core.model.alternatives import conflicts, resolve
from gridrel.core.model.findings import Finding, InputError, Need, added_by, refusal
from gridrel.core.model.project import BASE, Project
from gridrel.core.model.validation import structural_findings
from gridrel.core.network.checks import feeder_findings, loop_findings, supply_findings
from gridrel.core.network.components import failure_data_findings
from gridrel.core.network.network import Network, compile_network
from gridrel.core.progress import Enough, Progress, silent
from gridrel.core.results.result import Evaluation, Result, evaluation_of
from gridrel.core.review.calibrated import stale_fit
from gridrel.core.review.implausible import might_be_implausible
from gridrel.core.review.inputs import BY_METHOD, TRANSFER_LIMITS
from gridrel.core.review.review import review
from gridrel.core.review.suggested import suggested_settings
from gridrel.core.stochastic.demand import demand_findings
from gridrel.core.stochastic.rivers import river_findings
from gridrel.core.studies.compensation import compensation_estimate
from gridrel.core.studies.coordination.digest import with_protection_gathered
from gridrel.core.studies.coordination.findings import protection_findings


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
    "codi": Method("CODI", "codi", _ANY),
    "koval-billinton": Method(tr("Koval-Billinton"), "koval_billinton", _RADIAL),
    "cut-sets": Method(tr("Cut sets"), "cut_sets.run", _ANY),
    "sequential": Method(tr("Sequential Monte Carlo"), "sequential.run", _ANY, is_sampled=True),
    "non-sequential": Method(tr("Non-sequential Monte Carlo"), "non_sequential.run", _ANY, is_sampled=True),
}


@dataclass(frozen=True)
class Inspection:
    """One alternative, compiled, with everything that is wrong with it."""

    network: Network
    findings: tuple[Finding, ...]
    is_base: bool = True
    alternative: str = BASE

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
        *feeder_findings(network),
    ]
    findings.sort(key=lambda finding: finding.severity)
    return Inspection(network, tuple(findings), alternative in (None, BASE), alternative or BASE)


def findings_of(
    inspection: Inspection, method: str = "analytic", evaluation: Evaluation | None = None, in_full: bool = False
) -> list[Finding]:
    """What is wrong with a network, and why its indices by this method may mislead.

    Unless `in_full`, the findings on protection that change no index are gathered into one.
    """
    # Until references are mended, what seems stray or idle may be only that.
    is_broken = any(item.severity == "error" and not item.defeats for item in inspection.findings)
    if is_broken:
        return list(inspection.findings)
    network = inspection.network

    def analytic() -> Evaluation | None:
        if method == "analytic" and evaluation and evaluation.network is network:
            return evaluation
        with contextlib.suppress(InputError):
            return evaluation_of(run_study(inspection))
        return None

    stale = stale_fit(network, analytic) if inspection.is_base else ()
    suggested = suggested_settings(network.project, inspection.alternative)
    found = [*inspection.findings, *stale, *suggested, *review(network, method, evaluation)]
    on_protection = protection_findings(network, method)
    return [*found, *on_protection] if in_full else with_protection_gathered(network, found, on_protection)


def checked(inspection: Inspection, method: str = "analytic") -> list[Finding]:
    """The findings without a study, unless only a study can tell whether the indices are believable."""
    evaluation = None
    if might_be_implausible(inspection.network):
        plain = inspection.network.with_settings(islanding="off", transfer="unlimited")
        with contextlib.suppress(InputError):
            evaluation = evaluation_of(run_study(replace(inspection, network=plain), unfinished=True))
    return findings_of(inspection, method, evaluation, in_full=True)


def all_findings(project: Project, method: str = "analytic") -> list[Finding]:
    """The findings of the base, then those that each alternative adds."""
    method_named(method)
    of_base = checked(inspect(project), method)
    added = (added_by(name, checked(inspect(project, name), method), of_base) for name in project.alternatives)
    return [*of_base, *itertools.chain.from_iterable(added)]


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise refusal(
            "unknown-method",
            tr("There is no method {name!r}.", name=name),
            tr("Use one of: {methods}.", methods=", ".join(METHODS)),
        )
    return METHODS[name]


def _evaluate(method: Method, network: Network, progress: Progress) -> Evaluation:
    return importlib.import_module(f"gridrel.core.methods.{method.module}").evaluate(network, progress)


def _with_planned(found: Evaluation, method: str, progress: Progress) -> Evaluation:
    from gridrel.core.methods.planned import with_planned

    def heed(share: float, news: object = None, /) -> None:
        """Being told that the years are enough is no reason to drop them."""
        with contextlib.suppress(Enough):
            progress(0.99)

    return with_planned(found, TRANSFER_LIMITS not in BY_METHOD[method], heed)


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
    evaluation = _with_planned(_evaluate(chosen, network, progress), method, progress)
    if method == "analytic" and inspection.has_loops:
        find_cuts = functools.cache(lambda: _evaluate(METHODS["cut-sets"], network, silent).cuts)
        evaluation = replace(evaluation, find_cuts=find_cuts)
    warnings = functools.partial(findings_of, inspection, method, evaluation)
    return Result(method, evaluation, warnings, functools.partial(compensation_estimate, method, evaluation))
