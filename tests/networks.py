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
        matters = is_open or kind in (*KINDS[:3], "sectionalizer")
        fails = rng.choice((0.1, 0.5, 1.0)) if matters and uncertain and uncertain.pop() else 0.0
        values = {"switching_h": rng.choice(TIMES), "fail_to_operate": fails, **failures(0.3)}
        values |= {"recloses": rng.random() < 0.5, "saves_fuses": rng.random() < 0.6}
        return Device(id=f"D-{branch}-{bus}", kind=kind, branch=branch, at_bus=bus, normally_open=is_open, **values)

    names = [f"S{n}" for n in range(rng.randint(1, 3))]
    parts += [Source(id=f"G{name}", bus=name, **failures(0.5)) for name in names]
    devices = []
    for n in range(buses):
        above, bus, cls = rng.choice(names[-5:]), f"B{n}", rng.choice((Line, Line, Line, Transformer))
        names.append(bus)
        parts += [
            Bus(id=bus, **failures(0.15)),
            cls(id=f"L{n}", from_bus=above, to_bus=bus, temporary_rate=rng.choice((0, 0.3)), **failures(0.9)),
        ]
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


def looped_network(seed, **sizes):
    """A random network with some of its ties closed or left bare, some spans doubled, and perhaps a further source."""
    rng, project = random.Random(seed), random_network(seed, **sizes)
    parts = {item.key: item for item in all_elements(project)}
    for device in (item for item in project.devices.values() if item.normally_open):
        if (luck := rng.random()) < 0.4:
            parts[device.key] = dataclasses.replace(device, normally_open=False)
        elif luck < 0.55:
            del parts[device.key]
    more = []
    for n, line in enumerate(rng.sample(list(project.lines.values()), rng.randint(1, 2))):
        more.append(dataclasses.replace(line, id=f"P{n}"))
        for bus in (bus for bus in (line.from_bus, line.to_bus) if rng.random() < 0.85):
            habits = {
                "switching_h": rng.choice(TIMES),
                "recloses": rng.random() < 0.5,
                "saves_fuses": rng.random() < 0.7,
            }
            more.append(Device(id=f"P{n}-{bus}", kind=rng.choice(KINDS[:4]), branch=f"P{n}", at_bus=bus, **habits))
    if rng.random() < 0.25:
        more.append(Source(id="FURTHER", bus=f"B{rng.randrange(5)}"))
    return Project.of([*parts.values(), *more])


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


def random_mesh(seed, buses=7, extra=4, loads=3):
    """A meshed network from two sources, with a breaker at both ends of every line."""
    rng = random.Random(seed)
    pairs = [(rng.randrange(max(bus - 6, 0), bus), bus) for bus in range(1, buses)]
    pairs += [
        (first := rng.randrange(buses - 1), rng.randrange(first + 1, min(first + 12, buses))) for _ in range(extra)
    ]
    parts = [Source(id=f"G{bus}", bus=f"B{bus}") for bus in {0, rng.randrange(buses)}]
    for n, ends in enumerate(pairs):
        failures = {"failure_rate": rng.uniform(0.1, 1), "repair_h": rng.uniform(2, 20)}
        planned = {"maintenance_rate": rng.choice((0, 0.5)), "maintenance_h": 8}
        parts.append(Line(id=f"L{n}", from_bus=f"B{ends[0]}", to_bus=f"B{ends[1]}", **failures, **planned))
        parts += [Device(id=f"L{n}-{bus}", kind="breaker", branch=f"L{n}", at_bus=f"B{bus}") for bus in ends]
    parts += [Bus(id=f"B{bus}", failure_rate=0.01 * (bus % 2), repair_h=4) for bus in range(buses)]
    parts += [
        Load(id=f"P{bus}", bus=f"B{bus}", customers=bus + 1, average_kw=50) for bus in rng.sample(range(buses), loads)
    ]
    return Project.of(parts)


# For buses 2 to 33: the bus that feeds it, the ohms of resistance and reactance between, and its kW and kvar.
BARAN_WU = (
    (1, 0.0922, 0.0470, 100, 60), (2, 0.4930, 0.2511, 90, 40), (3, 0.3660, 0.1864, 120, 80),
    (4, 0.3811, 0.1941, 60, 30), (5, 0.8190, 0.7070, 60, 20), (6, 0.1872, 0.6188, 200, 100),
    (7, 0.7114, 0.2351, 200, 100), (8, 1.0300, 0.7400, 60, 20), (9, 1.0440, 0.7400, 60, 20),
    (10, 0.1966, 0.0650, 45, 30), (11, 0.3744, 0.1238, 60, 35), (12, 1.4680, 1.1550, 60, 35),
    (13, 0.5416, 0.7129, 120, 80), (14, 0.5910, 0.5260, 60, 10), (15, 0.7463, 0.5450, 60, 20),
    (16, 1.2890, 1.7210, 60, 20), (17, 0.7320, 0.5740, 90, 40), (2, 0.1640, 0.1565, 90, 40),
    (19, 1.5042, 1.3554, 90, 40), (20, 0.4095, 0.4784, 90, 40), (21, 0.7089, 0.9373, 90, 40),
    (3, 0.4512, 0.3083, 90, 50), (23, 0.8980, 0.7091, 420, 200), (24, 0.8960, 0.7011, 420, 200),
    (6, 0.2030, 0.1034, 60, 25), (26, 0.2842, 0.1447, 60, 25), (27, 1.0590, 0.9337, 60, 20),
    (28, 0.8042, 0.7006, 120, 70), (29, 0.5075, 0.2585, 200, 600), (30, 0.9744, 0.9630, 150, 70),
    (31, 0.3105, 0.3619, 210, 100), (32, 0.3410, 0.5302, 60, 40),
)  # fmt: skip


def baran_wu():
    """The 33-bus feeder of Baran and Wu (1989)."""
    parts = [Source(id="GRID", bus="1", kv=12.66)]
    for bus, (above, r, x, kw, kvar) in enumerate(BARAN_WU, start=2):
        parts.append(
            Line(id=f"L{bus}", from_bus=str(above), to_bus=str(bus), length_km=1, r_ohm_per_km=r, x_ohm_per_km=x)
        )
        parts.append(Load(id=f"P{bus}", bus=str(bus), peak_kw=kw, peak_kvar=kvar))
    return Project.of(parts)
