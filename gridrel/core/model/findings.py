"""Problems in the user's data, as data."""

import dataclasses
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import ValidationError

from gridrel.core.language import tr
from gridrel.core.model.fields import explain

# What a study may need of a network. A warning can name the needs that it defeats.
Need = Literal["radial", "supply", "customers", "power", "failure_data"]


@dataclass(frozen=True)
class Fix:
    """The one obvious remedy of a finding: what to call it, and the edit from project to project."""

    label: str
    apply: Callable[[Any], Any]
    # It changes equipment and does not correct data, so it belongs to the alternative on view.
    is_upgrade: bool = False
    # The id of a panel, where the remedy is a study that the window shows before anything is changed.
    opens: str | None = None


@dataclass(frozen=True)
class Finding:
    """One problem: where it is, what is wrong and what to do about it."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    remedy: str
    table: str | None = None
    id: str | None = None
    field: str | None = None
    place: str | None = None
    defeats: Need | None = None
    related: tuple[tuple[str, str], ...] = ()
    fix: Fix | None = dataclasses.field(default=None, compare=False, repr=False)
    # The alternative that it was found in, where that is not the one on view.
    alternative: str | None = dataclasses.field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.place + ': ' if self.place else ''}{self.message} {self.remedy}"

    def to_dict(self) -> dict[str, Any]:
        names = ("severity", "code", "message", "remedy", "table", "id", "field", "place")
        return {name: getattr(self, name) for name in names}


def added_by(alternative: str, findings: Iterable[Finding], of_base: Iterable[Finding]) -> list[Finding]:
    """Those of an alternative's findings that the base does not have, placed in it."""

    def gist(finding: Finding) -> object:
        # The size of an effect, which the message may give, differs from one alternative to the next.
        return finding.code, finding.remedy, finding.related or (finding.table, finding.id, finding.message)

    known, place = set(map(gist, of_base)), tr("alternative {name}", name=alternative)
    return [
        dataclasses.replace(item, place=place, alternative=alternative) for item in findings if gist(item) not in known
    ]


class InputError(ValueError):
    """The input cannot be used. `findings` holds every reason."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def refusal(code: str, message: str, remedy: str, place: str | None = None) -> InputError:
    """An error with a single cause."""
    return InputError([Finding("error", code, message, remedy, place=place)])


def value_findings(
    error: ValidationError,
    subject: str,
    table: str | None = None,
    id: str | None = None,
    place: str | None = None,
    only_field: str | None = None,
) -> list[Finding]:
    """A finding for each field that a record refused."""
    found = []
    details = error.errors()
    # A list whose items were refused is reported as too short as well, which it is not.
    with_bad_items = {detail["loc"][:-1] for detail in details if detail["loc"]}
    for detail in details:
        if detail["type"] == "too_short" and detail["loc"] in with_bad_items:
            continue
        field = only_field or str(detail["loc"][0])
        problem, remedy = explain(detail)
        found.append(Finding("error", "bad-value", f"{subject}: {field} {problem}.", remedy, table, id, field, place))
    return found


def some_of(names: Iterable[str], most: int = 12) -> str:
    """Names as a phrase, cut short where there are many."""
    listed = list(names)
    return ", ".join(listed[:most]) + (tr(" and {count} more", count=len(listed) - most) if len(listed) > most else "")


def under_both_names(findings: Iterable[Finding]) -> dict[str, list[dict[str, Any]]]:
    """For JSON. Every study has `warnings`, and some were released with `findings`."""
    content = [item.to_dict() for item in findings]
    return {"findings": content, "warnings": content}
