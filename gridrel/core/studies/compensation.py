"""The analytic method's estimate of compensation, for each group and load point and with its doubts."""

from collections.abc import Mapping

from gridrel.core.arrays import Ints
from gridrel.core.results.compensation import estimate_findings, expected_compensation
from gridrel.core.results.compensation_terms import has_charges
from gridrel.core.results.details import CompensationEstimate
from gridrel.core.results.indices import defined, with_none
from gridrel.core.results.result import Evaluation
from gridrel.core.review.compensation import compensation_findings


def compensation_estimate(method: str, evaluation: Evaluation) -> CompensationEstimate | None:
    """None where there is no charge, or the method or the rule allows no estimate."""
    network = evaluation.network
    is_possible = method == "analytic" and network.project.settings.compensation_rule == "monthly"
    if not (is_possible and has_charges(network.project) and evaluation.sustained):
        return None
    by_load = expected_compensation(evaluation)

    def totals(groups: Mapping[str, Ints]) -> dict[str, float | None]:
        return {id: defined(by_load[members].sum()) for id, members in groups.items()}

    return CompensationEstimate(
        system=defined(by_load[evaluation.all_loads].sum()),
        substations=totals(evaluation.substation_members),
        feeders=totals(evaluation.feeder_members),
        microgrids=totals(evaluation.microgrid_members),
        load_points=dict(zip(evaluation.listed_ids, with_none(by_load[evaluation.listing]), strict=True)),
        warnings=(*estimate_findings(evaluation), *compensation_findings(network, is_computed=True)),
    )
