"""Vector groups, and the zero-sequence impedances of transformers."""

import math
import re
from typing import Any

from gridrel.core.language import tr
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.rows import Row

_WINDING = r"(d|yn|y|zn|z)(1[01]|0?[0-9])?"
_ENDS = ("hv", "mv", "lv")


def _windings(net: Net, row: Row, count: int) -> list[tuple[str, str]]:
    """The letters and hour of each, in lower case; none if the row does not say."""
    match = re.fullmatch(_WINDING * count, row.word("vector_group").replace(" ", ""))
    net.leave_out(tr("Vector groups that cannot be read"), row, row.word("vector_group") and not match)
    if not match:
        return []
    return [(match[2 * n + 1], str(int(hour)) if (hour := match[2 * n + 2]) else "") for n in range(count)]


def two_winding_values(net: Net, row: Row, percent: complex, scale: float, kva: float) -> dict[str, Any]:
    """`percent` is the positive-sequence impedance, which `scale` refers to the project's rating and voltage."""
    if not (windings := _windings(net, row, 2)):
        return {}
    (high, _), (low, hour) = windings
    has_magnetising_path = sorted((high, low)) == ["y", "yn"]
    net.leave_out(tr("Ground current through the magnetising impedance of Yyn transformers"), row, has_magnetising_path)
    zero = percent
    # pandapower takes a 0 for the positive-sequence value.
    if whole := row.optional("vk0_percent"):
        resistive = row.optional("vkr0_percent") or percent.real
        if abs(resistive) > abs(whole):
            raise row.refuse(tr("Its {part} is above its {whole}.", part="vkr0_percent", whole="vk0_percent"))
        zero = complex(resistive, math.sqrt(whole**2 - resistive**2))
    earthed_kv = row.positive("vn_lv_kv" if low.endswith("n") else "vn_hv_kv")
    zero += 3 * complex(row.number("rn_ohm", 0), row.number("xn_ohm", 0)) * kva / (10 * earthed_kv**2)
    own = {} if zero == percent else {"r0_percent": zero.real * scale, "x0_percent": zero.imag * scale}
    return {"vector_group": high.upper() + low + hour, **own}


def leg_groups(net: Net, row: Row) -> dict[str, str]:
    """Of a three-winding transformer's legs, whose star point lets zero-sequence current through."""
    if not (windings := _windings(net, row, 3)):
        return {}
    differs = any(row.optional(f"vk0_{end}_percent") not in (None, row.optional(f"vk_{end}_percent")) for end in _ENDS)
    net.leave_out(tr("Zero-sequence impedances of three-winding transformers"), row, differs)
    high, middle, low = (letters for letters, _ in windings)
    return {"hv": f"{high.upper()}yn", "mv": f"YN{middle}", "lv": f"YN{low}"}
