"""The record of what an importer changed or doubted in its file, so that it can be shown and undone later."""

import json
from typing import Annotated, Literal

from pydantic import AfterValidator

from gridrel.core.language import tr
from gridrel.core.model.element import Element
from gridrel.core.model.fields import About, Id, record

RepairKind = Literal[
    "inferred-tie",
    "cut-loop",
    "shared-bus",
    "head-breaker",
    "solid-link",
    "swapped-ends",
    "low-side",
    "split-customer",
    "drawn-length",
    "turned-line",
    "moved-head",
    "unsupplied",
    "repeated-id",
    "unknown-device",
    "unknown-conductor",
    "idle-sectionalizer",
    "small-rating",
]


def _fields_and_values(text: str) -> str:
    try:
        is_object = not text or isinstance(json.loads(text), dict)
    except (ValueError, RecursionError):
        is_object = False
    if not is_object:
        raise ValueError(tr("the values as filed are a JSON object of fields"))
    return text


@record
class Repair(Element):
    """One thing that an importer changed or doubted. It changes no result, and deleting it accepts the repair."""

    table = "repairs"
    noun = tr("repair")

    kind: Annotated[RepairKind, About(tr("Kind"), help=tr("What the importer found."))]
    on_branch: Annotated[Id | None, About(tr("Branch"), help=tr("The branch that it concerns."))] = None
    on_device: Annotated[Id | None, About(tr("Device"), help=tr("The device that it concerns."))] = None
    on_load: Annotated[Id | None, About(tr("Load"), help=tr("The load point that it concerns."))] = None
    on_generator: Annotated[Id | None, About(tr("Generator"), help=tr("The plant that it concerns."))] = None
    placed_bus: Annotated[Id | None, About(tr("Bus"), help=tr("The bus that the importer connected it to."))] = None
    filed_bus: Annotated[Id | None, About(tr("Bus as filed"), help=tr("The bus that the file gave instead."))] = None
    filed: Annotated[
        Annotated[str, AfterValidator(_fields_and_values)],
        About(tr("Values as filed"), help=tr("The fields and values that undoing it brings back.")),
    ] = ""
