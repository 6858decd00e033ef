"""The findings on protection as one, for a study that does not follow the devices' curves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.results.coordination import Miscoordination
from gridrel.core.results.index_titles import index_title
from gridrel.core.review.inputs import CURVES
from gridrel.core.studies.coordination.check import check_coordination
from gridrel.core.studies.coordination.wording import counts_text

_FEWEST_GATHERED = 2


@dataclass(frozen=True)
class ProtectionDigest(Finding):
    """It stands for several findings, which the study of faults gives one by one."""


def _check_sentences(network: Network) -> Iterator[str]:
    coordination = check_coordination(network)
    yield counts_text(coordination)
    if saifi := coordination.saifi:
        yield tr(
            "By the devices' curves, {index} would change by {change} a year.",
            index=index_title("saifi", network.project.settings),
            change="+" * (saifi > 0) + significant_text(saifi, 2),
        )


def with_protection_gathered(network: Network, others: Sequence[Finding], own: Sequence[Finding]) -> list[Finding]:
    """While the nearest device trips, protection's `own` findings change no index, and would bury those that do."""
    if network.project.settings.tripping != "nearest" or len(own) < _FEWEST_GATHERED:
        return [*others, *own]
    problems = [item for item in own if isinstance(item, Miscoordination)]
    sentences = [tr("The indices assume that the nearest device trips.")]
    if problems:
        sentences += _check_sentences(network)
    if len(problems) < len(own):
        sentences.append(tr("Some of the data on protection is assumed or in doubt."))
    message = " ".join(sentences)
    remedy = tr("See them in the Protect workspace, or with gridrel faults. To count them, set tripping to curves.")
    devices = tuple(dict.fromkeys(key for item in problems for key in item.related if key[0] == "devices"))
    digest = ProtectionDigest(
        "warning", "miscoordination" if problems else "assumed-data", message, remedy, related=devices
    )
    # It also says that the settings are left out.
    kept = (item for item in others if not (item.code == "ignored-input" and CURVES.title in item.message))
    return [*kept, digest]
