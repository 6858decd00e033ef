"""A fault that curves decide, in words: where it is, what it draws, and which device acts when."""

from collections.abc import Iterator

from gridrel.core.arrays import NONE
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS
from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.network.network import Network
from gridrel.core.protection.accounts import Account, Extent
from gridrel.core.protection.race import Operation
from gridrel.views.fault_levels import FAULT_TITLES


def _kind_title(extent: Extent) -> str:
    """As an adjective, which takes hyphens."""
    return FAULT_TITLES[FAULT_KINDS[extent.kind]].replace(" ", "-")


def _place_text(network: Network, component: Key, start: float, end: float) -> str:
    line = network.project.lines[component.id]
    scale, unit = (line.length_km, "km") if line.length_km else (100, "%")
    span = " – ".join(dict.fromkeys(significant_text(scale * share) for share in (start, end)))
    return tr("{span} {unit} from {bus}", span=span, unit=unit, bus=line.from_bus)


def extents_text(network: Network, component: Key, account: Account) -> str:
    parts = []
    for extent in account.extents:
        is_whole = component.table != "lines" or (extent.start, extent.end) == (0, 1)
        place = "" if is_whole else f", {_place_text(network, component, extent.start, extent.end)}"
        parts.append(_kind_title(extent).lower() + place)
    return "; ".join(parts)


def _operation_text(network: Network, operation: Operation) -> str:
    guard = operation.guard
    if guard.device == NONE:
        return tr("The source trips.")
    device = network.graph.devices[guard.device]
    if device.kind == "sectionalizer":
        return tr("Sectionalizer {names} opens.", names=device.id)
    if operation.seconds is None:
        sentence = tr("Fuse {id} blows, by position.") if guard.is_fuse else tr("{id} trips, by position.")
    elif guard.is_fuse:
        sentence = tr("Fuse {id} clears after {seconds} s.")
    elif operation.is_fast_shot:
        sentence = tr("{id} opens after {seconds} s, on its fast curve.")
    else:
        sentence = tr("{id} opens after {seconds} s.")
    text = sentence.format(id=device.id, seconds=significant_text(operation.seconds or 0.0))
    opening_ms = 1000 * network.project.settings.breaker_opening_s
    # A recloser's curves include its own time.
    if operation.seconds is not None and opening_ms and device.kind not in ("fuse", "recloser"):
        text += " " + tr("Of that, {ms:g} ms is the breaker's own time, after its relay trips.", ms=opening_ms)
    return text


def sequence_sentences(network: Network, component: Key, account: Account) -> Iterator[str]:
    """One to a line."""
    extent = account.likeliest
    fault = tr("{kind} fault", kind=_kind_title(extent))
    if component.table == "lines":
        middle = (extent.start + extent.end) / 2
        fault += f", {_place_text(network, component, middle, middle)}"
    if account.course.has_no_current:
        yield tr("{fault}: it draws no current that curves could time.", fault=fault)
    else:
        yield f"{fault}: {number_text(account.current_a, 0)} A."
    if account.course.is_unseen:
        yield tr("No device sees it.")
    is_first_shot = True
    for operation in account.operations:
        if is_first_shot and operation.is_later_shot:
            yield tr("The fault outlasts the first shots, and slow curves take over.")
            is_first_shot = False
        yield _operation_text(network, operation)
