"""What an importer repaired or doubted, until the user undoes or accepts it."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from gridrel.core.editing.repairs import accept_repairs, can_undo, repairs_by_kind, subject_of, undo_repairs
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, Fix
from gridrel.core.model.project import Project
from gridrel.core.review.wording import named, warning


class Wording(NamedTuple):
    title: str
    advice: str


# The gravest first.
REPAIR_WORDING = {
    "unsupplied": Wording(
        tr("Lines and load points that the file joins to no source"),
        tr("They count in no index. Connect them, or close the switch that feeds them."),
    ),
    "cut-loop": Wording(
        tr("Branches that closed a loop, and now end at their nearer bus"),
        tr("The shortest routes were kept. Check where each loop is really open."),
    ),
    "shared-bus": Wording(
        tr("Branches at a PAC that two feeders shared, where each now has its own bus"),
        tr("They probably share only a pole. Undoing it joins the feeders."),
    ),
    "moved-head": Wording(
        tr("Feeders whose first PAC is on no line, and that now start at their breaker"),
        tr("Check that each source stands at its substation."),
    ),
    "inferred-tie": Wording(
        tr("Open switches whose far side was inferred from the map"),
        tr("Each was joined to a line end within 5 m. A tie that is not real makes outages too short."),
    ),
    "solid-link": Wording(
        tr("Fuse holders with a solid link, taken as switches"), tr("Undo it for those that do hold a fuse.")
    ),
    "unknown-device": Wording(
        tr("Devices with an unknown code, taken as switches"), tr("Change the kind of any that trips.")
    ),
    "idle-sectionalizer": Wording(
        tr("Sectionalizers that are not directly under a recloser"),
        tr("They act as plain switches, unless the device above them recloses."),
    ),
    "drawn-length": Wording(
        tr("Lines with no length, measured on the map"), tr("Each is now the straight distance between its ends.")
    ),
    "head-breaker": Wording(
        tr("Breakers put at the heads of feeders"), tr("The file's own is often outside the feeder, or missing.")
    ),
    "swapped-ends": Wording(
        tr("Transformers filed with medium voltage on PAC_2, and turned round"),
        tr("The end on the medium-voltage network is now the From bus."),
    ),
    "low-side": Wording(
        tr("Medium-voltage customers filed on a transformer's low side, and moved to its high side"),
        tr("Failures of that transformer no longer count for them."),
    ),
    "split-customer": Wording(
        tr("Load points where a customer's several rows were added up"),
        tr("Undoing it counts each row in service, and drops the other rows' months."),
    ),
    "small-rating": Wording(
        tr("Plants with a unit rated below its mean output"), tr("The rating may be in MW, or a filler. Enter unit_kw.")
    ),
    "unknown-conductor": Wording(
        tr("Lines whose conductor has no impedance in the file"), tr("Their type's typical values stand in.")
    ),
    "repeated-id": Wording(
        tr("Branches whose id another had, and that were numbered"),
        tr("Check that none is one asset filed twice. Customers went by their CTMT, and within a feeder to the first."),
    ),
    "turned-line": Wording(
        tr("Lines drawn from PAC_2 to PAC_1, and turned round"), tr("It placed their buses, and changes no result.")
    ),
}


def repair_findings(project: Project) -> Iterator[Finding]:
    by_kind = repairs_by_kind(project)
    for kind, (title, advice) in REPAIR_WORDING.items():
        if repairs := by_kind.get(kind):
            elements, ids = [subject_of(project, item) for item in repairs], [item.id for item in repairs]
            message = tr("{title} ({count}): {ids}.", title=title, count=len(repairs), ids=named(elements))
            if any(can_undo(project, item) for item in repairs):
                fix = Fix(tr("Undo the repair"), partial(undo_repairs, ids=ids))
            else:
                fix = Fix(tr("Accept"), partial(accept_repairs, ids=ids))
            yield warning("repaired", message, advice, elements, fix=fix)
