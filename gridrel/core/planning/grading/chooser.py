"""One pass of choices, from the loads upward."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gridrel.core.model.elements import Device
from gridrel.core.planning.grading.demands import Grading
from gridrel.core.planning.grading.links import choose_link
from gridrel.core.planning.grading.reasons import link_reason, link_shortfall, relay_reason
from gridrel.core.planning.grading.relays import choose_relay

# A definite time saves most fuses. It is this long, or this much longer than the fast shot of a device below.
_FAST_CURVE, _FAST_STEP_S = "definite", 0.02
# Round a loop each device waits for the next, and so the settings settle only over some rounds.
_ROUNDS_ON_LOOPS = 6


def _seeing_all(device: Device) -> Device:
    return replace(device, curve=_FAST_CURVE, pickup_a=1e-3, time_dial=1e3) if device.fast_curve else device


class Chooser:
    """`directional` relays get a direction if their zone has one. `unsaved` fuses are not enlarged to be saved.

    With `keeps_links`, a link that serves stays, even if a smaller one would too.
    """

    def __init__(
        self, grading: Grading, free: set[int], directional: set[int], unsaved: set[int], keeps_links: bool
    ) -> None:
        self._grading, self._free, self._directional, self._unsaved = grading, free, directional, unsaved
        self._network, self._pairs = grading.series.network, grading.series.pairs
        self._keeps_links = keeps_links
        self.reasons: dict[str, str] = {}
        self._devices = list(self._network.graph.devices)
        self._lowers: dict[int, set[int]] = defaultdict(set)
        for lower, upper in zip(self._pairs.lower.tolist(), self._pairs.upper.tolist(), strict=True):
            self._lowers[upper].add(lower)

    def chosen(self) -> list[Device]:
        devices = self._devices
        # All that lies below a device lies below the next one up, too.
        order = sorted(self._free, key=lambda number: (len(self._lowers[number]), number))
        self._set_fast_curves(order)
        # Until a relay has its pickups, it is taken to see every fault.
        self._grading.begin(
            [_seeing_all(item) if n in self._free else item for n, item in enumerate(devices)], self._free
        )
        for _ in range(_ROUNDS_ON_LOOPS if self._grading.series.duties.is_shared.any() else 1):
            before = devices.copy()
            for number in order:
                devices[number] = self._fuse(number) if devices[number].kind == "fuse" else self._relay(number)
                self._grading.settle(number, devices[number])
            if devices == before:
                break
        return devices

    def _fuse(self, number: int) -> Device:
        device, demands = self._devices[number], self._grading.demands(number)
        if number in self._unsaved or demands.transformer_a:
            # A link large enough to be saved would no longer protect a transformer.
            demands = demands._replace(saved_a=np.zeros(0), saving_s=np.zeros(0))
        is_slow = len(demands.saved_a) or (device.fuse_link or "").upper().endswith("T")
        given = self._network.graph.devices[number].fuse_link
        link = choose_link(
            self._network.project, demands, "TK" if is_slow else "KT", given if self._keeps_links else None
        )
        if shortfall := link_shortfall(self._network, link, demands):
            self.reasons[device.id] = shortfall
        elif link != given:
            self.reasons[device.id] = link_reason(self._network, link, demands)
        else:
            # An earlier round on a loop may have left one.
            self.reasons.pop(device.id, None)
        return replace(device, fuse_link=link)

    def _relay(self, number: int) -> Device:
        device = self._devices[number]
        if number in self._directional and not device.direction:
            direction: Any = self._grading.only_direction(number)
            device = replace(device, direction=direction)
        demands = self._grading.demands(number)
        device = replace(device, **choose_relay(self._network.project, device, demands))
        self.reasons[device.id] = relay_reason(self._network, device, demands)
        return device

    def _wants_fast_curve(self, number: int) -> bool:
        """To save fuses; or, where it has none below it, to stay ahead of the fast curve of a device above."""
        fitted, pairs = self._network.sections.devices, self._pairs
        if not fitted.recloses[number] or self._devices[number].fast_shots == 0:
            return False
        uppers = pairs.upper[pairs.lower == number]
        is_below_a_saver = (fitted.recloses & fitted.saves_fuses)[uppers].any()
        has_fuses_below = fitted.is_fuse[pairs.lower[(pairs.upper == number) & pairs.is_backup]].any()
        return bool(fitted.saves_fuses[number] or (is_below_a_saver and not has_fuses_below))

    def _set_fast_curves(self, order: Sequence[int]) -> None:
        """They depend on no current, and so come first, for the links to be chosen against."""
        devices, opening_s = self._devices, self._network.project.settings.breaker_opening_s
        stopping_s: dict[int, float] = {}
        for number in (number for number in order if devices[number].kind != "fuse"):
            dial = None
            if self._wants_fast_curve(number):
                below_s = max((stopping_s.get(lower, 0.0) for lower in self._lowers[number]), default=0.0)
                dial = round(below_s + _FAST_STEP_S, 6)
                stopping_s[number] = max(dial, opening_s) if devices[number].kind == "recloser" else dial + opening_s
            devices[number] = replace(devices[number], fast_curve=_FAST_CURVE if dial else None, fast_time_dial=dial)
