"""Names short enough for an outline. Imported ids are long, and mostly alike."""

import re
from collections import Counter
from collections.abc import Iterable

from gridrel.core.model.elements import Device

_LONGEST = 11
# A word that this many ids have does little to tell them apart.
_COMMON = 3
_WORD = re.compile(r"[^\s_]+")


def short_names(devices: Iterable[Device]) -> dict[str, str]:
    """By id. Long ids lose the common words at their ends, unless devices on two branches would then be alike."""
    devices = list(devices)
    uses = Counter(word for device in devices for word in set(_WORD.findall(device.id)))
    names = {device.id: device.id for device in devices}
    for shorten in (_without_kind, lambda device: _trimmed(_without_kind(device), uses)):
        shorter = {device.id: shorten(device) if len(device.id) > _LONGEST else device.id for device in devices}
        branches = Counter(name for name, _ in {(shorter[device.id], device.branch) for device in devices})
        names |= {id: name for id, name in shorter.items() if branches[name] == 1}
    return names


def _without_kind(device: Device) -> str:
    """Importers end an id with the kind, which the symbol shows, and number the second end of a tie."""
    return device.id.removesuffix(f" {device.kind} 2").removesuffix(f" {device.kind}")


def _trimmed(id: str, uses: Counter[str]) -> str:
    words = list(_WORD.finditer(id))
    while len(words) > 1 and words[-1].end() - words[0].start() > _LONGEST:
        end = max((-1, 0), key=lambda end: uses[words[end].group()])
        if uses[words[end].group()] < _COMMON:
            break
        words.pop(end)
    return id[words[0].start() : words[-1].end()] if words else id
