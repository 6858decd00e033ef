"""The same finding on many elements, told once."""

import functools
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, Fix, some_of

_FEWEST_MERGED = 3
_MOST_NAMED = 8
_NUMBER = re.compile(r"\d+([.,]\d+)*")


def _gist(finding: Finding) -> Hashable:
    """What is left of a finding without its element's id and figures."""
    if not (finding.table and finding.id) or len(finding.related) > 1:
        return id(finding)
    wording = re.sub(rf"(?<!\w){re.escape(finding.id)}(?!\w)", "", finding.message, count=1)
    fix = finding.fix and finding.fix.label
    return (
        finding.severity,
        finding.code,
        finding.table,
        finding.field,
        finding.alternative,
        _NUMBER.sub("", wording),
        fix,
    )


def _all_fixes(alike: Sequence[Finding]) -> Fix | None:
    fixes = list(dict.fromkeys(item.fix for item in alike if item.fix))
    if not fixes:
        return None
    return Fix(fixes[0].label, lambda project: functools.reduce(lambda edited, fix: fix.apply(edited), fixes, project))


def _as_one(alike: Sequence[Finding]) -> Finding:
    first, *others = alike
    ids = some_of((item.id or "" for item in others), _MOST_NAMED)
    message = tr("{message} Likewise {count} others: {ids}.", message=first.message, count=len(others), ids=ids)
    remedy = first.remedy
    if any(item.remedy != remedy for item in others):
        remedy = tr("For {id}: {remedy}", id=first.id, remedy=remedy)
    related = tuple((item.table, item.id) for item in alike if item.table and item.id)
    return replace(first, message=message, remedy=remedy, related=related, fix=_all_fixes(alike))


def merged(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """A merged finding relates to all its elements, and its fix mends them all."""
    groups: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(_gist(finding), []).append(finding)
    told: list[Finding] = []
    for alike in groups.values():
        told += [_as_one(alike)] if len(alike) >= _FEWEST_MERGED else alike
    return tuple(told)
