"""The method, its assumptions and the data that went in."""

from collections.abc import Iterator
from dataclasses import replace

from gridrel.core.language import word
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.project import Project, natural_order, table_of
from gridrel.core.model.settings import Settings
from gridrel.core.results.grid import Column, Grid, number_text
from gridrel.core.results.grids import MAIN_GROUP_INDICES
from gridrel.core.results.naming import index_column
from gridrel.report.content import Block, Bullets, Paragraph
from gridrel.report.subject import Subject

_METHOD_TEXT = {
    "analytic": (
        "The analytic method takes each failure alone and weighs its consequences by its yearly rate. The indices are "
        "long-run means; overlapping outages and the spread between years are left out."
    ),
    "codi": (
        "The CODI method takes each failure alone, with protection that never fails. Loads that can be switched clear "
        "wait the locating time, and the others wait for that and the repair. That replaces the times below."
    ),
    "koval-billinton": (
        "The method of Koval and Billinton divides each feeder into protection zones. A device fails to clear a fault "
        "with a chance q, and each that does adds a time to isolate and one to re-energise. Ties are not used."
    ),
    "cut-sets": (
        "The method of minimal cut sets adds up every failure, and every overlap of a failure with another or with "
        "maintenance, that parts a load from all sources. A failure that trips protection lasts its isolation time."
    ),
    "sequential": (
        "Sequential Monte Carlo simulation follows the network from failure to failure, drawing each time to fail, "
        "repair and switch. Overlapping outages count once. The indices are means over the years simulated."
    ),
    "non-sequential": (
        "Non-sequential Monte Carlo simulation samples the states of components, plants and load, and takes each load "
        "point's frequency from the rates at which those states are left. Overlapping outages count once."
    ),
}
_TRANSFER_TEXT = {
    "unlimited": "Ties can carry whatever load they pick up.",
    "capacity": "A tie picks up no more than its spare capacity, against load net of running generation.",
    "power-flow": (
        "A transfer is refused if the power flow shows an overload, and a load outside "
        "{settings.min_voltage_pu:g} to {settings.max_voltage_pu:g} pu stays dark."
    ),
}
_ISLAND_TEXT = {
    "off": "Generators do not supply islands.",
    "ideal": "Islands always survive with all their load.",
    "adequacy": "An island sheds what its available generation cannot cover, lowest priority first.",
    "power-flow": (
        "An island runs on droop, from set points of least cost. It is lost if it has no power flow or its frequency "
        "is more than {settings.frequency_band_hz:g} Hz off; a load is lost outside {settings.min_voltage_pu:g} to "
        "{settings.max_voltage_pu:g} pu."
    ),
    "dynamic": (
        "Each island state is simulated for {settings.transient_s:g} s after a three-phase fault cleared in "
        "{settings.clearing_s:g} s. Relays shed each load in {settings.load_blocks} blocks and trip units in turn."
    ),
}
_TYPE_FIELDS = {
    "failure_rate_per_km": 4,
    "failure_rate": 4,
    "repair_h": 2,
    "switching_h": 2,
    "fail_to_operate": 3,
    "purchase_cost": 0,
}
_EQUIPMENT = ("sources", *BRANCHES, "devices", "generators")


def assumptions(subject: Subject) -> Iterator[Block]:
    settings, network = subject.settings, subject.inspection.network.project
    yield Paragraph(_METHOD_TEXT[subject.method])
    if subject.method in ("koval-billinton", "cut-sets"):
        settings = replace(settings, islanding="off", transfer="unlimited", storms_per_year=0.0)
    rules = list(_rules(settings))
    yield Bullets(
        [
            *(rules[-2:] if subject.method == "koval-billinton" else rules),
            *(_sampling(settings) if subject.method == "sequential" else ()),
        ]
    )
    counts = [
        f"{len(table_of(network, table))} {word(ELEMENT_CLASSES[table].noun)}"
        + "s" * (len(table_of(network, table)) != 1)
        for table in (*_EQUIPMENT, "loads")
        if table_of(network, table)
    ]
    length = sum(line.length_km or 0 for line in network.lines.values())
    yield Paragraph(
        f"The network of {subject.network_name} has {', '.join(counts)}, and {number_text(length, 1)} km of line."
    )
    if (types := _type_grid(network)).rows:
        yield types
    columns = [
        index_column(index, settings)
        for index in ("frequency", "unavailability_h", "mean_duration_h", *MAIN_GROUP_INDICES[1:-1])
    ]
    yield Paragraph(" ".join(f"{column.title}: {column.help[0].lower()}{column.help[1:]}." for column in columns))


def _rules(settings: Settings) -> Iterator[str]:
    yield "The nearest breaker, recloser or fuse upstream clears a fault. If it fails to, the next one does."
    yield (
        "A load returns as soon as devices that can be moved by then cut the fault off and join the load to a healthy "
        "source, directly or through ties. Otherwise it waits for the repair."
    )
    yield "Reclosing clears temporary faults; otherwise what trips stays open for its switching time."
    yield _TRANSFER_TEXT[settings.transfer].format(settings=settings)
    yield _ISLAND_TEXT[settings.islanding].format(settings=settings)
    if settings.islanding == "power-flow":
        yield from ["Solar and wind are curtailed where that saves load."] * settings.curtail_renewables
        yield from ["An island sheds load by priority rather than be lost."] * settings.shed_by_priority
    if settings.islanding != "off":
        counted = "that share" if settings.count_shed_by_share else "all"
        yield f"A load that is partly shed counts as interrupted for {counted} of its customers."
    if settings.transfer != "unlimited":
        yield (
            "Where not all fits, the sections that do are taken."
            if settings.partial_transfer
            else "A transfer is all or nothing."
        )
    if settings.storms_per_year:
        yield (
            f"Storms come {settings.storms_per_year:g} times a year for {settings.storm_h:g} hours. They cause "
            f"{100 * settings.storm_failure_share:g} % of exposed lines' faults, whose repairs take "
            f"{settings.storm_repair_factor:g} times as long."
        )
    yield f"Interruptions shorter than {settings.momentary_limit_min:g} minutes are momentary and count only in MAIFI."
    load = (
        f"at the level {settings.load_level}" if settings.load_level else "from each load's average power and profile"
    )
    yield f"Energy not supplied is taken {load}. A year has 8760 hours."


def _sampling(settings: Settings) -> Iterator[str]:
    for title, what in (("Times to fail", "failure"), ("Repair times", "repair"), ("Switching times", "switching")):
        law, spread = getattr(settings, f"{what}_times"), getattr(settings, f"{what}_spread")
        yield f"{title} are {law}" + (
            f", with a deviation of {spread:g} of the mean." if law in ("weibull", "lognormal") else "."
        )
    if settings.repair_overtakes_switching:
        yield "A load returns at the earlier of the drawn switching and repair times."


def _type_grid(network: Project) -> Grid:
    users = [item.type for table in (*_EQUIPMENT, "buses") for item in table_of(network, table).values()]
    used = [network.types[id] for id in sorted(set(users) & network.types.keys(), key=natural_order)]
    specs = field_specs(ELEMENT_CLASSES["types"])
    fields = [name for name in _TYPE_FIELDS if any(getattr(item, name) is not None for item in used)]
    return Grid(
        "Component types in use (an element may override its type)",
        [
            Column("Type"),
            Column("Elements", "", 0),
            *(Column(specs[name].about.label, specs[name].about.unit, _TYPE_FIELDS[name]) for name in fields),
        ],
        [[item.id, users.count(item.id), *(getattr(item, name) for name in fields)] for item in used],
    )


def money_basis(subject: Subject) -> Iterator[str]:
    settings, network = subject.settings, subject.inspection.network.project
    if settings.cost_model == "flat_price":
        price = (
            "no price, as none is set"
            if settings.price_per_kwh is None
            else f"{settings.price_per_kwh:g} {settings.currency}"
        )
        yield f"Each kWh not supplied is valued at {price}."
    else:
        used = {load.sector for load in network.loads.values()}
        bases = dict.fromkeys(
            item.basis or "an unstated currency" for item in network.damage_functions.values() if item.id in used
        )
        origin = (
            f" The functions are in {' and '.join(bases)}, "
            f"multiplied by {settings.damage_cost_factor:g} to give {settings.currency}."
        )
        yield (
            "Each interruption is priced at its own duration by the sector's damage function and the load's peak."
            + origin * bool(bases)
        )
    yield (
        f"The horizon is {settings.horizon_years} years, the discount rate {settings.discount_rate_percent:g} % and "
        f"load growth {settings.load_growth_percent:g} % a year. Purchases are paid at the start and last the horizon."
    )
    if settings.base_is_built:
        yield "The base is already built: an alternative pays for what it adds or replaces, and recovers nothing."
    else:
        yield "Nothing is built yet: each scheme pays for all its priced equipment."
    yield "Net present value (NPV), benefit/cost and payback compare each alternative with the base."
