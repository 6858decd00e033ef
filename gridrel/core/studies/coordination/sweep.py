"""Trying faults all over a network, with the plants running or not, and gathering the stretches of each symptom."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.short_circuit.currents import EndCurrents, Points, ShortCircuits
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.protection.outcomes import SAME_CHANCE, Outcome, differ, mixed
from gridrel.core.protection.stretches import CLEAR_OF_ENDS, stretches_of
from gridrel.core.protection.trials import Cases, Trials
from gridrel.core.studies.coordination.costs import Answered, interrupted
from gridrel.core.studies.coordination.margins import Breaches, Margins
from gridrel.core.studies.coordination.places import Places
from gridrel.core.studies.coordination.series import Series
from gridrel.core.studies.coordination.symptoms import Diagnosis, Symptom

_ENDLESS_S = 300.0
# Nobody expects a device further up to see through a transformer, or its own to be quick about it.
_NOT_ON_SECONDARIES = ("fuse_blown", "saving_margin", "slow", "backup")
# The breaches that make no warning.
_MERE_NOTES = ("slow", "unbacked")


class _JudgedTrials(Trials):
    """Below the outcomes come rows of breaches, so that a stretch also ends where a margin does."""

    def __init__(self, circuits: ShortCircuits, series: Series, margins: Margins) -> None:
        super().__init__(circuits, margins.curves)
        self._judge = lambda cases: margins.breaches(series, series.sightings(circuits, cases), len(cases.node))

    def run(self, cases: Cases, is_temporary: Sequence[bool]) -> Ints:
        return np.vstack([super().run(cases, is_temporary), *self._judge(cases)])


class Costs(NamedTuple):
    """By stretch, against tripping by position."""

    saifi: Floats
    maifi: Floats
    # Whether a fault there would interrupt more loads, however seldom it happens.
    is_harmful: Bools


class Sweep:
    """Its arrays are by stretch. Unless `with_notes`, faults that are merely slow or unbacked may go undiagnosed."""

    def __init__(
        self, circuits: ShortCircuits, series: Series, margins: Margins, places: Places, with_notes: bool = True
    ) -> None:
        self._circuits, self.series, self._curves = circuits, series, margins.curves
        self.network = network = series.network
        self._trials = _JudgedTrials(circuits, series, margins)
        has_temporary = network.components.temporary_rate.any() or self._curves.has_fast_curve.any()
        self._is_temporary = [False, True] if has_temporary else [False]
        found = stretches_of(circuits, self._trials, places.cases, self._is_temporary)
        self.cases, self.component = places.cases.only(found.case), places.component[found.case]
        self.start, self.end, self._outcomes = found.start, found.end, found.outcomes
        self._departs = np.zeros((len(self._is_temporary), len(self.start)), bool)
        self.stretches_of = self._diagnosed(places.is_secondary[found.case], with_notes)
        self.costs = self._priced()

    def _fault(self, stretch: int) -> tuple[int, int]:
        """Its section, and the device that is itself the fault or NONE."""
        return int(self.cases.section[stretch]), int(self.cases.failed_device[stretch])

    def _usual(self, stretch: int, is_temporary: bool) -> Outcome:
        return self._trials.outcomes.by_position(*self._fault(stretch), is_temporary)

    def _by_curves(self, stretch: int, is_temporary: bool) -> Outcome:
        return self._trials.outcomes[self._outcomes[int(is_temporary), stretch]]

    def _diagnosed(self, is_secondary: Bools, with_notes: bool) -> dict[Symptom, Ints]:
        zones = self.series.zones_of(self.cases)
        sectionalizers = self.network.sections.tree.sections["sectionalizer"][self.cases.section]
        keys = np.vstack([self._outcomes, zones, sectionalizers, self.cases.failed_device, is_secondary])
        rules = [with_notes or rule not in _MERE_NOTES for rule in Breaches._fields]
        is_breached = (self._outcomes[len(self._is_temporary) :][rules] != NONE).any(axis=0)
        was_raced = self._trials.outcomes.were_raced(self._outcomes[0])
        parts: dict[Symptom, list[Ints]] = defaultdict(list)
        for alike in _alike(keys, np.flatnonzero(is_breached | was_raced)):
            first = int(alike[0])
            if was_raced[first]:
                departs = [differ(self._usual(first, own), self._by_curves(first, own)) for own in self._is_temporary]
                self._departs[:, alike] = np.array(departs)[:, None]
            for symptom in self._symptoms(first, int(zones[first]), bool(self._departs[:, first].any())):
                if not (is_secondary[first] and symptom.kind in _NOT_ON_SECONDARIES):
                    parts[symptom].append(alike)
        return {symptom: np.sort(np.concatenate(own)) for symptom, own in parts.items()}

    def _symptoms(self, stretch: int, zone: int, departs: bool) -> list[Symptom]:
        rows, outcomes = self._outcomes[:, stretch].tolist(), self._trials.outcomes
        numbers, breaches = rows[: len(self._is_temporary)], Breaches(*rows[len(self._is_temporary) :])
        if not departs and set(breaches) == {NONE}:
            return []
        courses = list(map(outcomes.first_course, numbers))
        usual = [outcomes.usual_course(*self._fault(stretch), kind).answer for kind in self._is_temporary]
        diagnosis = Diagnosis(self.series, self._curves.has_fast_curve, zone, courses, usual, breaches)
        symptoms = diagnosis.symptoms()
        if departs and [course.answer for course in courses] == usual:
            symptoms.append(diagnosis.backup())
        return list(dict.fromkeys(symptoms))

    def _priced(self) -> Costs:
        network, components = self.network, self.network.components
        costs = Costs(np.zeros(len(self.start)), np.zeros(len(self.start)), np.zeros(len(self.start), bool))
        shares = self._circuits.kind_shares(self.cases.node)
        weight = (self.end - self.start) * shares[np.arange(len(shares)), self.cases.kind]
        place = components.site[self.component]
        is_brief = components.repair_h[self.component] < sustained_from_h(network.project.settings)
        for is_temporary, departs in zip(self._is_temporary, self._departs, strict=True):
            chosen, at_once = np.flatnonzero(departs), is_brief & (not is_temporary)
            keys = np.stack([place, self._outcomes[int(is_temporary)], at_once])[:, chosen]
            _, first, number = np.unique(keys, True, True, axis=1)
            answers = [
                Answered(int(place[stretch]), mixed([(outcome(stretch, is_temporary), 1.0)]), bool(at_once[stretch]))
                for outcome in (self._by_curves, self._usual)
                for stretch in chosen[first].tolist()
            ]
            by_curves, by_position = np.hsplit(np.array(interrupted(network, answers, is_temporary)), 2)
            sustained, momentary, harm = (by_curves - by_position)[:, number.ravel()]
            rates = components.temporary_rate if is_temporary else components.failure_rate
            rate = np.nan_to_num(rates[self.component[chosen]]) * weight[chosen]
            costs.saifi[chosen] += rate * sustained
            costs.maifi[chosen] += rate * momentary
            costs.is_harmful[chosen] |= harm > SAME_CHANCE
        return costs

    def _at_both_ends(self, stretches: Ints, devices: Ints) -> tuple[Floats, EndCurrents]:
        """The faults' own currents, and those through each stretch's device."""
        cases, ends = self.cases.only(np.tile(stretches, 2)), np.append(self.network.graph.device_end, 0)
        share = np.append(self.start[stretches], self.end[stretches]).clip(CLEAR_OF_ENDS, 1 - CLEAR_OF_ENDS)
        faults = self._circuits.faults(Points(cases.node, share), cases.kind)
        return faults.current_a, faults.through(np.arange(len(share)), ends[np.tile(devices, 2)])

    def currents_a(self, stretches: Ints, devices: Ints) -> Floats:
        """At both ends of each stretch, through its device; where that is NONE, at the fault."""
        fault_a, through = self._at_both_ends(stretches, devices)
        return np.where(np.tile(devices, 2) == NONE, fault_a, through.phase_a).reshape(2, -1)

    def longest_clearing_s(self, stretches: Ints, device: int) -> float | None:
        """None where a stretch runs out to the device's pickup, and the time grows without bound."""
        _, through = self._at_both_ends(stretches, np.full(len(stretches), device))
        devices = np.full(2 * len(stretches), device)
        longest_s = float(self._curves.stopping_s(devices, self._curves.times(devices, through).clearing_s).max())
        return longest_s if longest_s < _ENDLESS_S else None


def _alike(keys: Ints, chosen: Ints) -> list[Ints]:
    """The chosen columns, in groups that are equal."""
    order = chosen[np.lexsort(keys[:, chosen])]
    return np.split(order, 1 + np.flatnonzero(np.diff(keys[:, order]).any(axis=0))) if len(order) else []
