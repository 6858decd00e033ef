"""The outage rules read literally, by flood fills over every combination of device failures.

It shares no code with the engine: no sections, no ranges, no shortcuts. It takes any topology, one fault at a time.
"""

import itertools
import math
from collections import defaultdict

PROTECTIVE = ("breaker", "recloser", "fuse", "transfer_switch")


def recloses(device):
    return device.kind == "recloser" or (device.kind == "breaker" and device.recloses)


class Reference:
    def __init__(self, project):
        self.project = project
        self.devices = {(d.branch, d.at_bus): d for d in project.devices.values()}
        self.edges = defaultdict(list)
        for branch in [*project.lines.values(), *project.transformers.values()]:
            for bus in (branch.from_bus, branch.to_bus):
                device = self.devices.get((branch.id, bus))
                self.edges["bus", bus].append((("branch", branch.id), device))
                self.edges["branch", branch.id].append((("bus", bus), device))
        self.source_nodes = {("bus", source.bus) for source in project.sources.values()}
        self.supplied = self.flood(self.source_nodes, lambda d: not d.normally_open)

    def flood(self, starts, passes, avoid=()):
        reached = {node for node in starts if node not in avoid}
        pending = list(reached)
        for node in pending:
            for other, device in self.edges[node]:
                if other not in reached and other not in avoid and (device is None or passes(device)):
                    reached.add(other)
                    pending.append(other)
        return reached

    def failures(self):
        """Each component that can fail, with the nodes that its failure faults."""
        project = self.project
        for item in [*project.lines.values(), *project.transformers.values()]:
            yield item, [("branch", item.id)]
        for item in [*project.buses.values(), *project.sources.values()]:
            yield item, [("bus", getattr(item, "bus", item.id))]
        for item in project.devices.values():
            yield item, [("bus", item.at_bus), ("branch", item.branch)]

    def clear(self, seeds, breaks):
        """Where the fault reaches, the devices that break its current, and the sources that have to."""
        zone = self.flood(seeds, lambda d: not d.normally_open and not (d.kind in PROTECTIVE and breaks(d)))
        fed = self.flood(self.source_nodes, lambda d: not d.normally_open, zone)
        border = [(other, d) for node in zone for other, d in self.edges[node] if d and not d.normally_open]
        return zone, {d for other, d in border if other in fed}, zone & self.source_nodes

    def savers(self, zone, tripped, sources, stuck):
        """The devices that all trip first to save these fuses, if they all can."""
        if sources or any(d.kind != "fuse" for d in tripped):
            return set()
        _, above, sources = self.clear(zone, lambda d: d.kind != "fuse" and d.fail_to_operate != 1)
        return (
            above if not sources and all(recloses(d) and d.saves_fuses and d.id not in stuck for d in above) else set()
        )

    def sectionalizer(self, node, zone, works):
        """The nearest working one that by itself parts the fault from every source."""
        found = []
        for d in self.devices.values():
            if d.kind == "sectionalizer" and works(d) and {("bus", d.at_bus), ("branch", d.branch)} <= zone:
                beyond = self.flood([node], lambda other, d=d: other is not d and not other.normally_open)
                found += [] if beyond & self.source_nodes else [(len(beyond), d.id)]
        return min(found)[1] if found else None

    def loads_without(self, opened, lost_sources):
        lit = self.flood(self.source_nodes - lost_sources, lambda d: not d.normally_open and d.id not in opened)
        return [load.id for load in self.project.loads.values() if ("bus", load.bus) not in lit]

    def temporary_durations(self, node, stuck):
        savers = self.savers(*self.clear([node], lambda d: d.fail_to_operate != 1), stuck)
        _, tripped, sources = (None, savers, set()) if savers else self.clear([node], lambda d: d.id not in stuck)
        open_h = {d.id: 0 if recloses(d) else d.switching_h for d in tripped}
        durations = dict.fromkeys(self.loads_without(open_h, sources), 0)
        for time in sorted(open_h.values()):
            durations |= dict.fromkeys(self.loads_without({id for id in open_h if open_h[id] >= time}, set()), time)
        return durations

    def durations(self, component, seeds, stuck):
        """How long each darkened load waits, given which devices fail to operate."""
        tripped, blinked, lost_sources = set(), set(), set()

        def works(device):
            return device.id not in stuck and device is not component

        for node in (seed for seed in seeds if seed in self.supplied):
            zone, breaking, sources = self.clear([node], works)
            lost_sources |= sources
            if not sources and all(map(recloses, breaking)) and (counting := self.sectionalizer(node, zone, works)):
                tripped.add(counting)
                blinked |= {d.id for d in breaking}
            else:
                tripped |= {d.id for d in breaking}
                blinked |= {d.id for d in self.savers(zone, breaking, sources, stuck)}

        def closed(device):
            return not device.normally_open and device.id not in tripped

        lit = self.flood(self.source_nodes - lost_sources, closed)
        waiting = {load.id: ("bus", load.bus) for load in self.project.loads.values() if ("bus", load.bus) not in lit}
        result = dict.fromkeys(waiting, component.repair_h)
        for time in sorted({0, *(device.switching_h for device in self.devices.values())}):
            if time < component.repair_h:
                faulted = self.flood(seeds, lambda d, t=time: closed(d) and d.switching_h > t)
                back = self.flood(
                    self.source_nodes,
                    lambda d, t=time: closed(d) or (d.switching_h <= t and not (d.normally_open and d.id in stuck)),
                    faulted,
                )
                result.update({load: time for load, node in waiting.items() if node in back and result[load] > time})
        return dict.fromkeys(self.loads_without(blinked | tripped, lost_sources), 0) | result

    def interruptions(self):
        """Rows of (component, load id, rate, duration)."""
        unsure = [device for device in self.devices.values() if device.fail_to_operate]
        for fates in itertools.product((False, True), repeat=len(unsure)):
            pairs = list(zip(unsure, fates, strict=True))
            chance = math.prod(d.fail_to_operate if fails else 1 - d.fail_to_operate for d, fails in pairs)
            stuck = {device.id for device, fails in pairs if fails}
            for component, seeds in self.failures():
                if chance and component.failure_rate:
                    for load, hours in self.durations(component, seeds, stuck).items():
                        yield component, load, chance * component.failure_rate, hours
                if chance and getattr(component, "temporary_rate", 0) and seeds[0] in self.supplied:
                    for load, hours in self.temporary_durations(seeds[0], stuck).items():
                        yield component, load, chance * component.temporary_rate, hours


def reference_indices(project):
    """By load: [sustained interruptions, hours, momentary interruptions] a year."""
    indices = {id: [0.0, 0.0, 0.0] for id in project.loads}
    for _, load, rate, hours in Reference(project).interruptions():
        if hours * 60 < project.settings.momentary_limit_min:
            indices[load][2] += rate
        else:
            indices[load][0] += rate
            indices[load][1] += rate * hours
    return indices
