"""Every reason why a network's indices may mislead."""

from gridrel.core.editing.feeders import background_keys
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.results.result import Evaluation
from gridrel.core.review.assumed import assumed_data
from gridrel.core.review.busy_ties import busy_ties
from gridrel.core.review.calibrated import borrowed_factors, unused_records
from gridrel.core.review.compensation import compensation_findings, compensation_gaps
from gridrel.core.review.idle_plants import idle_plants
from gridrel.core.review.ignored import ignored_input
from gridrel.core.review.implausible import implausible_results, implausible_values, mismatched_voltages
from gridrel.core.review.ineffective import ineffective_elements, merged_feeders
from gridrel.core.review.island_gaps import island_gaps
from gridrel.core.review.island_settings import island_settings
from gridrel.core.review.loops import doubtful_loops
from gridrel.core.review.moved_load import faults_on_moved_load
from gridrel.core.review.repaired import repair_findings
from gridrel.core.review.rough_flows import rough_transfers

REVIEW_CODES = (
    "implausible",
    "assumed-data",
    "no-effect",
    "ignored-input",
    "merged-feeders",
    "miscoordination",
    "old-rule",
    "repaired",
    "uncalibrated",
    "stale-fit",
)
_ONE_FAULT_AT_A_TIME = ("analytic", "codi")
_SIMULATIONS = ("sequential", "non-sequential")


def review(network: Network, method: str, evaluation: Evaluation | None = None) -> tuple[Finding, ...]:
    """The gravest first. With the study's outcome it judges that too, and says how large some effects are."""
    # A network with no source has no reliability indices. Its studies have findings of their own.
    if not network.graph.sources:
        return ()
    background = background_keys(network)
    islands = evaluation.islands if evaluation else None
    idle = (*idle_plants(network, islands, background), *ineffective_elements(network))
    return (
        *(implausible_results(evaluation) if evaluation else ()),
        *implausible_values(network),
        *mismatched_voltages(network),
        *unused_records(network),
        *borrowed_factors(network),
        *assumed_data(network, evaluation),
        *(finding for finding in idle if not (finding.related and background.issuperset(finding.related))),
        *rough_transfers(network.project),
        *ignored_input(network, method),
        *compensation_findings(network, is_computed=method == "sequential"),
        *(compensation_gaps(evaluation) if evaluation else ()),
        *doubtful_loops(network, method),
        *(busy_ties(evaluation) if evaluation and method in _ONE_FAULT_AT_A_TIME else ()),
        *(faults_on_moved_load(evaluation) if evaluation and method in _SIMULATIONS else ()),
        *island_settings(islands),
        *island_gaps(evaluation, method),
        *merged_feeders(network),
        *repair_findings(network.project),
    )
