"""Why an alternative changes no index."""

from dataclasses import replace

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.alternatives import only_drawing
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.project import Alternative
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.review.inputs import inputs_used, is_among


def has_same_indices(base: Result, other: Result) -> bool:
    first, second = evaluation_of(base), evaluation_of(other)
    if first.listed_ids != second.listed_ids:
        return False
    pairs = zip((*first.figures, first.demand.customers), (*second.figures, second.demand.customers), strict=True)
    return all(
        np.allclose(before[first.listing], after[second.listing], rtol=1e-9, atol=0, equal_nan=True)
        for before, after in pairs
    )


def why_unchanged(alternative: Alternative, result: Result) -> Finding:
    name, touched = alternative.name, {*alternative.added, *alternative.changed, *alternative.removed}
    if not touched:
        message = tr("Alternative {name} does not differ from the base.", name=name)
        return Finding("warning", "same-as-base", message, tr("Choose it, and draw what differs."))
    opening = tr("Alternative {name} changes no index.", name=name)
    for finding in result.warnings:
        if finding.code in ("no-effect", "ignored-input") and not touched.isdisjoint(finding.related):
            return replace(finding, code="no-effect", message=f"{opening} {finding.message}", alternative=name)
    network = evaluation_of(result).network
    used, changes = inputs_used(result.method, network.project.settings), alternative.changed.items()
    fields = [(key.table, field) for key, values in changes for field in values if not only_drawing(key.table, [field])]
    tables = {key.table for key in (*alternative.added, *alternative.removed)} - {"notes"}
    if fields and not tables and not any(is_among(used, *field) for field in fields):
        names = some_of(dict.fromkeys(field for _, field in fields), 5)
        why = tr("It changes only {fields}, which this study does not use.", fields=names)
        remedy = tr("Look at the power flow or the costs, or choose settings that use them.")
    elif tables | {table for table, _ in fields} == {"generators"}:
        why = tr("Its plants carry the same loads through each outage as before.")
        remedy = tr("See which states are lost under Islands, and what limits the ties.")
    else:
        why = tr("No fault interrupts other loads than before, or for another time.")
        remedy = tr("A switch helps only with loads on its sound side, and a tie only with a switch that frees them.")
    related = tuple(sorted({*alternative.added, *alternative.changed}))
    return Finding("warning", "no-effect", f"{opening} {why}", remedy, related=related, alternative=name)
