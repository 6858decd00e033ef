"""The outage rules read literally, by flood fills over every combination of device failures.

It shares no code with the engine: no sections, no ranges, no shortcuts.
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
        self.upstream = dict.fromkeys(self.source_nodes)
        pending = list(self.source_nodes)
        for node in pending:
            for other, device in self.edges[node]:
                if other not in self.upstream and not (device and device.normally_open):
                    self.upstream[other] = (node, device)
                    pending.append(other)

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

    def above(self, node):
        """The devices on the way from a node to its source, and that source's node."""
        devices = []
        while self.upstream[node]:
            node, device = self.upstream[node]
            devices += [device] * (device is not None)
        return devices, node

    def saver(self, fuse, stuck):
        """The working device that trips first to save a fuse, if any."""
        node = next(node for node, link in self.upstream.items() if link and link[1] is fuse)
        above = [d for d in self.above(node)[0] if d.kind in PROTECTIVE and d.kind != "fuse" and d.fail_to_operate != 1]
        return above[0] if above and recloses(above[0]) and above[0].saves_fuses and above[0].id not in stuck else None

    def loads_without(self, opened, lost_sources):
        lit = self.flood(self.source_nodes - lost_sources, lambda d: not d.normally_open and d.id not in opened)
        return [load.id for load in self.project.loads.values() if ("bus", load.bus) not in lit]

    def temporary_durations(self, node, stuck):
        devices, source = self.above(node)
        able = [d for d in devices if d.kind in PROTECTIVE and d.fail_to_operate != 1]
        first = (able and able[0].kind == "fuse" and self.saver(able[0], stuck)) or next(
            (d for d in able if d.id not in stuck), None
        )
        if first is None:
            return dict.fromkeys(self.loads_without(set(), {source}), 0)
        return dict.fromkeys(self.loads_without({first.id}, set()), 0 if recloses(first) else first.switching_h)

    def durations(self, component, seeds, stuck):
        """How long each darkened load waits, given which devices fail to operate."""
        tripped, blinked, lost_sources = set(), set(), set()
        for node in (seed for seed in seeds if seed in self.upstream):
            devices, source = self.above(node)
            working = [d for d in devices if d.id not in stuck and d is not component]
            first = next((d for d in working if d.kind in PROTECTIVE), None)
            if first is None:
                lost_sources.add(source)
                continue
            counting = [d for d in working[: working.index(first)] if d.kind == "sectionalizer" and recloses(first)]
            tripped.add(counting[0].id if counting else first.id)
            if blinking := first if counting else first.kind == "fuse" and self.saver(first, stuck):
                blinked.add(blinking.id)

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
        return dict.fromkeys(self.loads_without(blinked, set()), 0) | result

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
                if chance and getattr(component, "temporary_rate", 0) and seeds[0] in self.upstream:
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
