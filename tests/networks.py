"""Networks for the tests."""

import dataclasses
import random

from gridrel import Bus, Device, Line, Load, Project, Source, Transformer
from gridrel.core.model.project import all_elements

TIMES = (0, 0.02, 0.25, 0.5, 1, 1, 2, 5)
KINDS = ("breaker", "recloser", "fuse", "switch", "switch", "sectionalizer", "transfer_switch")


def textbook(fuse_fails=0.0, tie_fails=None):
    """Billinton and Allan's four-lateral feeder (Reliability Evaluation of Power Systems, chapter 7)."""
    parts = [Source(id="GRID", bus="N0", kv=11)]
    data = zip("ABCD", (0.2, 0.1, 0.3, 0.2), (0.2, 0.6, 0.4, 0.2), (1000, 800, 700, 500), (5, 4, 3, 2), strict=True)
    for n, (name, trunk, lateral, customers, mw) in enumerate(data, start=1):
        parts += [
            Line(id=f"L{n}", from_bus=f"N{n - 1}", to_bus=f"N{n}", failure_rate=trunk, repair_h=4),
            Device(
                id=f"D{n}", kind="switch" if n > 1 else "breaker", branch=f"L{n}", at_bus=f"N{n - 1}", switching_h=0.5
            ),
            Line(id=f"L{name}", from_bus=f"N{n}", to_bus=name, failure_rate=lateral, repair_h=2),
            Device(
                id=f"F{name}",
                kind="fuse",
                branch=f"L{name}",
                at_bus=f"N{n}",
                switching_h=0.5,
                fail_to_operate=fuse_fails,
            ),
            Load(id=name, bus=name, customers=customers, average_kw=1000 * mw, sector="residential"),
        ]
    if tie_fails is not None:
        parts += [
            Source(id="RESERVE", bus="ALT", kv=11),
            Line(id="TIE", from_bus="N4", to_bus="ALT"),
            Device(
                id="NO",
                kind="switch",
                branch="TIE",
                at_bus="N4",
                normally_open=True,
                switching_h=0.5,
                fail_to_operate=tie_fails,
            ),
        ]
    return Project.of(parts, name="Textbook feeder")


def random_network(seed, buses=14, most_uncertain=6):
    """A few radial trees with every kind of device, ties (some open at both ends) and a bus with no supply."""
    rng = random.Random(seed)
    parts, uncertain = [], [rng.random() < 0.7 for _ in range(most_uncertain)]

    def failures(chance):
        return (
            {"failure_rate": rng.uniform(0.01, 0.4), "repair_h": rng.choice((0.03, 0.75, 1, 4, 9))}
            if rng.random() < chance
            else {}
        )

    def device(branch, bus, is_open=False):
        kind = rng.choice(KINDS)
        matters = is_open or kind in KINDS[:3]
        fails = rng.choice((0.1, 0.5, 1.0)) if matters and uncertain and uncertain.pop() else 0.0
        values = {"switching_h": rng.choice(TIMES), "fail_to_operate": fails, **failures(0.3)}
        return Device(id=f"D-{branch}-{bus}", kind=kind, branch=branch, at_bus=bus, normally_open=is_open, **values)

    names = [f"S{n}" for n in range(rng.randint(1, 3))]
    parts += [Source(id=f"G{name}", bus=name, **failures(0.5)) for name in names]
    devices = []
    for n in range(buses):
        above, bus, cls = rng.choice(names[-5:]), f"B{n}", rng.choice((Line, Line, Line, Transformer))
        names.append(bus)
        parts += [Bus(id=bus, **failures(0.15)), cls(id=f"L{n}", from_bus=above, to_bus=bus, **failures(0.9))]
        devices += [(f"L{n}", end, False) for end, chance in ((above, 0.6), (bus, 0.2)) if rng.random() < chance]
    parts += [
        Load(id=f"P{bus}", bus=bus, customers=rng.randint(1, 99), average_kw=rng.uniform(1, 90), sector="commercial")
        for bus in names
        if rng.random() < 0.7 or bus == "B0"
    ]
    for n in range(rng.randint(0, 5)):
        first, second = rng.sample([*names, "DEAD", "DEAD"], 2)
        if first != second:
            parts.append(Line(id=f"T{n}", from_bus=first, to_bus=second, **failures(0.7)))
            devices += [(f"T{n}", first if first != "DEAD" else second, True)]
            devices += [(f"T{n}", second, rng.random() < 0.6)] * (rng.random() < 0.4 and first != "DEAD")
    rng.shuffle(devices)
    return Project.of([*parts, *(device(*place) for place in devices)])


def scrambled(project, seed):
    """The same network with its rows in another order and some branches entered the other way round."""
    rng = random.Random(seed)
    elements = [
        dataclasses.replace(item, from_bus=item.to_bus, to_bus=item.from_bus)
        if hasattr(item, "to_bus") and rng.random() < 0.5
        else item
        for item in all_elements(project)
    ]
    rng.shuffle(elements)
    return dataclasses.replace(Project.of(elements), settings=project.settings)
