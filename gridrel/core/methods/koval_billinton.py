"""The protection zones of Koval and Billinton, as in Oliveira (1986, 4.3).

Every closed device heads a zone, so zones are the network's sections. Each device fails to clear with a chance q, and
each that does costs a time to isolate and one to re-energise. Ties are not used.
"""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.methods.analytic import summed
from gridrel.core.methods.shared.other_outages import with_other_outages
from gridrel.core.model.findings import refusal
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, silent
from gridrel.core.protection.trips import trips_at
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.details import Zone, ZoneArrays
from gridrel.core.results.indices import ratio
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import usual_load_kw

_MOST_ZONES_SHOWN = 400


class ZoneModel:
    def __init__(self, network: Network) -> None:
        self.network, settings, sections = network, network.project.settings, network.sections.tree.sections
        self._parent, count = sections["parent"], len(sections)
        self._isolation_h, self._closing_h = settings.zone_isolation_min / 60, settings.zone_reenergising_min / 60
        self._blanket_q = settings.zone_fail_to_clear
        self._trips = trips_at(network.sections, np.arange(count)).records
        self._first_trip = np.searchsorted(self._trips["site"], np.arange(count + 1))
        # A device fails in the zone above it, but a feeder's own breaker in the first zone.
        above, below = network.sections.device_sides.T
        heads_feeder = (self._parent[above] == NONE) & (sections["device"][below] == np.arange(len(above)))
        self.zone_of = np.append(np.arange(count), np.where(heads_feeder, below, above))[network.components.site]

    def path(self, zone: int) -> Ints:
        """From the source's own section down to the zone."""
        path = [zone]
        while self._parent[path[-1]] != NONE:
            path.append(int(self._parent[path[-1]]))
        return np.array(path[::-1])

    def passes(self, path: Ints) -> Floats:
        """For a fault at the end of a path, the chance that it is not cleared below each section on it."""
        if self._blanket_q is not None:
            return self._blanket_q ** np.arange(len(path) - 1.0, -1, -1)
        trips = self._trips[self._first_trip[path[-1]] : self._first_trip[path[-1] + 1]]
        return np.cumsum(np.bincount(np.searchsorted(path, trips["first_opened"]), trips["probability"], len(path)))

    def coefficients(self, path: Ints) -> tuple[Floats, Floats]:
        """For a fault at the end of a path, and a load whose own path leaves it at each section in turn: the chance
        that it is interrupted, and its mean hours apart from the repair."""
        if len(path) == 1:
            return np.ones(1), np.zeros(1)
        passes, reset_h = self.passes(path), self._isolation_h + self._closing_h
        steps_h = passes[1:] * np.append(np.full(len(path) - 2, reset_h), self._closing_h)
        # The first step closes the feeder's own breaker, which may have had to be opened by hand.
        steps_h[0] += passes[0] * self._isolation_h
        return passes, np.concatenate([[passes[0] * reset_h], np.cumsum(steps_h)])

    def interruptions(self, progress: Progress) -> Interruptions:
        network, components, parts = self.network, self.network.components, []
        failing = np.flatnonzero(components.failure_rate > 0)
        failing = failing[np.argsort(self.zone_of[failing], kind="stable")]
        zones, starts = np.unique(self.zone_of[failing], return_index=True)
        for number, (zone, own) in enumerate(zip(zones.tolist(), np.split(failing, starts[1:]), strict=False)):
            progress(number / len(zones))
            path = self.path(zone)
            chance, hours = self.coefficients(path)
            first, last = network.first_load[path], network.first_load[network.sections.tree.sections["end"][path]]
            # The loads that leave the path at a section lie on both sides of those that go on.
            edges, step = (
                np.concatenate([first, last[::-1]]),
                np.append(np.arange(len(path)), np.arange(len(path) - 2, -1, -1)),
            )
            kept = np.flatnonzero((edges[1:] > edges[:-1]) & (chance[step] > 0))
            component, row = np.repeat(own, len(kept)), np.tile(kept, len(own))
            duration_h = (
                hours[step[row]] / chance[step[row]] + (step[row] == len(path) - 1) * components.repair_h[component]
            )
            rate = components.failure_rate[component] * chance[step[row]]
            parts.append(Interruptions.whole(component, edges[row], edges[row + 1], rate, duration_h))
        return Interruptions.joined(parts)

    def around(self, load: int) -> ZoneArrays:
        network, sections, components = self.network, self.network.sections.tree.sections, self.network.components
        head = self.path(int(network.load_section[load]))[1:2]
        members = np.arange(head[0], sections["end"][head[0]]) if len(head) else head
        if len(members) > _MOST_ZONES_SHOWN:
            message = tr("The feeder has {count} zones, too many for its arrays to be shown.", count=len(members))
            raise refusal(
                "too-large",
                message,
                tr("They are given for up to {most_zones_shown}.", most_zones_shown=_MOST_ZONES_SHOWN),
            )
        # By order, with the trunk ahead of its laterals.
        paths = sorted(
            map(self.path, members.tolist()), key=lambda path: (len(path), path[-1] - sections["end"][path[-1]])
        )
        rates = np.bincount(self.zone_of, components.failure_rate, len(sections))
        hours = np.bincount(self.zone_of, np.nan_to_num(components.failure_rate * components.repair_h), len(sections))
        zones, (recognition, downtime_h) = [], np.zeros((2, len(paths), len(paths)))
        for column, path in enumerate(paths):
            zone, order = path[-1], len(path) - 1
            name = f"{order}.{sum(len(other) == len(path) for other in paths[: column + 1])}"
            device, repair_h = network.graph.devices[sections["device"][zone]].id, ratio(hours[zone], rates[zone])
            zones.append(
                Zone(
                    name=name,
                    device=device,
                    fail_to_clear=float(self.passes(path)[-2]),
                    failure_rate=float(rates[zone]),
                    repair_h=repair_h,
                )
            )
            shared = np.array([np.isin(other, path).sum() - 1 for other in paths])
            chance, hours_lost = self.coefficients(path)
            recognition[:, column], downtime_h[:, column] = (
                chance[shared],
                hours_lost[shared] + (shared == order) * (repair_h or 0),
            )
        arrays = (tuple(map(tuple, array.tolist())) for array in (recognition, downtime_h))
        return ZoneArrays(zones=tuple(zones), recognition=next(arrays), downtime_h=next(arrays))


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    model, load_kw = ZoneModel(network), usual_load_kw(network.project, demand_of(network.project, network.loads))
    found = with_other_outages(summed(network, [(model.interruptions(progress), load_kw)]))
    return replace(found, zones=model)
