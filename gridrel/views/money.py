"""Sums of money, each with what it rests on if nobody chose that."""

from collections.abc import Sequence
from dataclasses import replace

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.memo import by_identity
from gridrel.core.model.findings import Finding
from gridrel.core.model.settings import Settings
from gridrel.core.planning.assumed_prices import damage_findings, is_assumed_price
from gridrel.core.results.result import Result, evaluation_of
from gridrel.views.grid import Column
from gridrel.views.index_columns import index_column


@by_identity(2)
def is_unconverted(result: Result) -> bool:
    """Whether its interruption costs are still in the built-in damage functions' dollars."""
    return bool(damage_findings([result]))


def result_column(index: str, result: Result) -> Column:
    """An index's column, in which a cost that was never converted does not pass for the project's currency."""
    column = index_column(index, evaluation_of(result).network.project.settings)
    if index != "interruption_cost" or not is_unconverted(result):
        return column
    help = tr("In Canadian dollars of 1987. Set the damage factor to convert them to your currency and year.")
    return replace(column, unit=tr("1987 C$/yr"), help=help)


def money_text(amount: float, settings: Settings) -> str:
    return f"{number_text(amount, 0)} {settings.currency}"


def cost_text(cost: float, result: Result) -> str:
    """Of one of its interruption costs."""
    if is_unconverted(result):
        return tr("{amount} Canadian dollars of 1987", amount=number_text(cost, 0))
    return money_text(cost, evaluation_of(result).network.project.settings)


def qualified(sentence: str, findings: Sequence[Finding], settings: Settings) -> str:
    """A sentence on what something is worth, followed by whichever of these findings put that in doubt."""
    assumed = [item for item in findings if is_assumed_price(item)]
    grounds = []
    if any(item.field == "damage_cost_factor" for item in assumed):
        grounds.append(
            tr(
                "interruption costs in Canadian dollars of 1987, taken one for one as {currency}",
                currency=settings.currency,
            )
        )
    if any(item.field != "damage_cost_factor" for item in assumed):
        grounds.append(tr("placeholder prices"))
    parts = [sentence]
    if grounds:
        parts.append(tr("That sum is only indicative: it rests on {grounds}.", grounds=tr(", and on ").join(grounds)))
    if any(item.code == "no-price" for item in findings):
        parts.append(tr("It leaves out some costs or gains; the findings say which."))
    return " ".join(parts)
