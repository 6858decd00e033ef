"""The method, its assumptions and the data that went in."""

from collections.abc import Iterator
from dataclasses import replace

from gridrel.core.editing.gaps import ASSUMED_ON_IMPORT, ESTIMATED_COUNTS, has_typical_rates
from gridrel.core.formatting import number_text
from gridrel.core.language import tr, word
from gridrel.core.methods.shared.plain_settings import PLAIN_SETTINGS
from gridrel.core.model.element import BRANCHES
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import Project, natural_order, table_of
from gridrel.core.model.settings import Settings
from gridrel.core.results.result import evaluation_of
from gridrel.report.content import Block, Bullets, Paragraph
from gridrel.report.planning import calibrated_data
from gridrel.report.subject import Subject
from gridrel.views.grid import Column, Grid
from gridrel.views.index_columns import index_column

_METHOD_TEXT = {
    "analytic": (
        tr(
            "The analytic method takes each failure alone and weighs its consequences by its yearly rate. "
            "The indices are long-run means; overlapping outages count only within closed loops, "
            "and the spread between years is left out."
        )
    ),
    "codi": (
        tr(
            "The CODI method takes each failure alone, with protection that never fails. Loads that can be "
            "switched clear wait the locating time, and the others wait for that and the repair. That "
            "replaces the times below."
        )
    ),
    "koval-billinton": (
        tr(
            "The method of Koval and Billinton divides each feeder into protection zones. A device fails to "
            "clear a fault with a chance q, and each that does adds a time to isolate and one to "
            "re-energise. Ties are not used."
        )
    ),
    "cut-sets": (
        tr(
            "The method of minimal cut sets adds up every failure, and every overlap of a failure with "
            "another or with maintenance, that parts a load from all sources. A failure that trips "
            "protection lasts its isolation time."
        )
    ),
    "sequential": (
        tr(
            "Sequential Monte Carlo simulation follows the network from failure to failure, drawing each "
            "time to fail, repair and switch. A load is supplied only where there is a way past every fault then "
            "present. The indices are means over the years simulated."
        )
    ),
    "non-sequential": (
        tr(
            "Non-sequential Monte Carlo simulation samples the states of components, plants and load, and "
            "takes each load point's frequency from the rates at which those states are left. A load is supplied "
            "only where there is a way past all the faults of a state. Storms raise the mean rates but bring no "
            "faults together, crews are unlimited, and temporary faults are taken alone."
        )
    ),
}
_TRANSFER_TEXT = {
    "unlimited": tr("Ties can carry whatever load they pick up."),
    "capacity": tr("A tie picks up no more than its spare capacity, against load net of running generation."),
    "power-flow": (
        tr(
            "A transfer is refused if the power flow shows an overload, and a load outside "
            "{settings.min_voltage_pu:g} to {settings.max_voltage_pu:g} pu stays dark."
        )
    ),
}
_ISLAND_TEXT = {
    "off": tr("Generators do not supply islands."),
    "ideal": tr("Islands always survive with all their load."),
    "adequacy": tr("An island sheds what its available generation cannot cover, lowest priority first."),
    "power-flow": (
        tr(
            "An island runs on droop, from set points of least cost. It is lost if it has no power flow or "
            "its frequency is more than {settings.frequency_band_hz:g} Hz off; a load is lost outside "
            "{settings.min_voltage_pu:g} to {settings.max_voltage_pu:g} pu."
        )
    ),
    "dynamic": (
        tr(
            "Each island state is simulated for {settings.transient_s:g} s after a fault. Relays shed each load in "
            "{settings.load_blocks} blocks and trip units in turn."
        )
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
        settings = replace(settings, **PLAIN_SETTINGS)
    rules = list(_rules(settings))
    yield Bullets(
        [
            *(rules[-2:] if subject.method == "koval-billinton" else rules),
            *(_sampling(settings) if subject.method == "sequential" else ()),
            *_other_outages(subject),
        ]
    )
    counts = [f"{word(table)}: {count}" for table in (*_EQUIPMENT, "loads") if (count := len(table_of(network, table)))]
    length = sum(line.length_km or 0 for line in network.lines.values())
    yield Paragraph(
        tr(
            "The network of {network_name} has {counts}, and {length} km of line.",
            network_name=subject.network_name,
            counts=", ".join(counts),
            length=number_text(length, 1),
        )
    )
    if (types := _type_grid(network)).rows:
        yield types
    yield from calibrated_data(subject)
    if origins := list(_origins(network)):
        yield Paragraph(" ".join(origins))
    columns = [
        index_column(index, settings)
        for index in (
            "frequency",
            "unavailability_h",
            "mean_duration_h",
            "saifi",
            "saidi_h",
            "caidi_h",
            "asai",
            "maifi",
            "ens_kwh",
        )
    ]
    yield Paragraph(" ".join(f"{column.title}: {column.help[0].lower()}{column.help[1:]}." for column in columns))


def _origins(network: Project) -> Iterator[str]:
    in_use = {
        item.type
        for table in BRANCHES
        for item in table_of(network, table).values()
        if None in (item.repair_h, item.failure_rate or getattr(item, "failure_rate_per_km", None))
        and 1 in (item.calibration or (1,))[:2]
    }
    if typical := [word(id) for id, item in network.types.items() if id in in_use and has_typical_rates(item)]:
        yield tr(
            "The failure data of these types is that of the RBTS test system, not this network's own record: {types}.",
            types=", ".join(typical),
        )
    _, heading, notes = network.description.partition(ASSUMED_ON_IMPORT)
    if heading:
        yield heading + notes
    if ESTIMATED_COUNTS in network.description and ESTIMATED_COUNTS not in notes:
        yield ESTIMATED_COUNTS


def _rules(settings: Settings) -> Iterator[str]:
    if settings.tripping == "curves":
        yield tr(
            "The quickest device that sees a fault clears it, by its curve; one with no curve acts by position. "
            "Of all faults {ground:g} % are line to ground, through {ohm:g} Ω, {line:g} % line to line, and the rest "
            "three-phase.",
            ground=100 * settings.ground_fault_share,
            ohm=settings.fault_resistance_ohm,
            line=100 * settings.line_to_line_share,
        )
    else:
        yield tr(
            "The nearest breaker, recloser or fuse on each way from a source clears a fault. If it fails to, the next "
            "does."
        )
    yield (
        tr(
            "A load returns as soon as devices that can be moved by then cut the fault off and join the load "
            "to a healthy source, directly or through ties. Otherwise it waits for the repair."
        )
    )
    yield tr("Reclosing clears temporary faults; otherwise what trips stays open for its switching time.")
    yield tr(_TRANSFER_TEXT[settings.transfer], settings=settings)
    yield tr(_ISLAND_TEXT[settings.islanding], settings=settings)
    if settings.islanding == "dynamic":
        lasting = (
            tr("That fault is {kind}, and lasts until its device clears it; {seconds:g} s where no curve decides.")
            if settings.tripping == "curves"
            else tr("That fault is {kind}, and is cleared in {seconds:g} s.")
        )
        yield lasting.format(kind=word(settings.fault_kind), seconds=settings.clearing_s)
    if settings.islanding == "power-flow":
        yield from [tr("Solar and wind are curtailed where that saves load.")] * settings.curtail_renewables
        yield from [tr("An island sheds load by priority rather than be lost.")] * settings.shed_by_priority
    if settings.islanding not in ("off", "ideal"):
        yield from _island_time(settings)
    if settings.islanding != "off":
        counted = tr("that share") if settings.count_shed_by_share else tr("all")
        yield tr("A load that is partly shed counts as interrupted for {counted} of its customers.", counted=counted)
    if settings.transfer != "unlimited" and not settings.credit_tripped_plants:
        yield tr("Plants that went dark do not lighten the load on a tie.")
    if settings.transfer != "unlimited":
        yield (
            tr("Where not all fits, the sections that do are taken.")
            if settings.partial_transfer
            else tr("A transfer is all or nothing.")
        )
    if settings.storms_per_year:
        yield (
            tr(
                "Storms come {storms_per_year:g} times a year for {storm_h:g} hours. They cause "
                "{storm_failure_share:g} % of exposed lines' faults, whose repairs take "
                "{storm_repair_factor:g} times as long.",
                storms_per_year=settings.storms_per_year,
                storm_h=settings.storm_h,
                storm_failure_share=100 * settings.storm_failure_share,
                storm_repair_factor=settings.storm_repair_factor,
            )
        )
    if settings.counting == "ieee-1366":
        yield tr(
            "Interruptions of up to {minutes:g} minutes are momentary and count only in MAIFI.",
            minutes=settings.momentary_limit_min,
        )
    else:
        yield tr(
            "Interruptions shorter than {momentary_limit_min:g} minutes are momentary and count only in MAIFI.",
            momentary_limit_min=settings.momentary_limit_min,
        )
    load = (
        tr("at the level {load_level}", load_level=settings.load_level)
        if settings.load_level
        else tr("from each load's average power and profile")
    )
    yield tr("Energy not supplied is taken {load}. A year has 8760 hours.", load=load)


def _sampling(settings: Settings) -> Iterator[str]:
    for title, what in (
        (tr("Times to fail"), "failure"),
        (tr("Repair times"), "repair"),
        (tr("Switching times"), "switching"),
    ):
        law, spread = getattr(settings, f"{what}_times"), getattr(settings, f"{what}_spread")
        yield tr("{title} are {law}", title=title, law=word(law)) + (
            tr(", with a deviation of {spread:g} of the mean.", spread=spread)
            if law in ("weibull", "lognormal")
            else "."
        )
    if settings.repair_overtakes_switching:
        yield tr("A load returns at the earlier of the drawn switching and repair times.")
    yield tr(
        "A fault where there is no supply trips nothing. One on a part that a tie supplies is taken to trip the "
        "protection of its usual supply."
    )
    if settings.crews is None:
        yield tr("Every repair begins at once.")
    else:
        yield tr(
            "Repair crews: {crews}, and {storm_crews} more after a storm. A free crew takes the fault that keeps "
            "most customers dark. Switching waits for no crew.",
            crews=settings.crews,
            storm_crews=settings.storm_crews,
        )


def _other_outages(subject: Subject) -> Iterator[str]:
    if evaluation_of(subject.result).planned is not None:
        yield tr("Load is moved before planned work, which cuts off only what switching cannot supply.")
        yield (
            tr("Planned outages count in the indices, and are also given apart.")
            if subject.settings.count_planned
            else tr("Planned outages are given apart, and do not count in the other indices.")
        )
    if causes := subject.inspection.network.project.common_causes:
        yield tr("These common causes fault several branches at once: {causes}.", causes=some_of(causes, 8))


def _type_grid(network: Project) -> Grid:
    users = [item.type for table in (*_EQUIPMENT, "buses") for item in table_of(network, table).values()]
    used = [network.types[id] for id in sorted(set(users) & network.types.keys(), key=natural_order)]
    specs = field_specs(ELEMENT_CLASSES["types"])
    fields = [name for name in _TYPE_FIELDS if any(getattr(item, name) is not None for item in used)]
    return Grid(
        tr("Component types in use (an element may override its type)"),
        [
            Column(tr("Type")),
            Column(tr("Elements"), "", 0),
            *(Column(specs[name].about.label, specs[name].about.unit, _TYPE_FIELDS[name]) for name in fields),
        ],
        [[item.id, users.count(item.id), *(getattr(item, name) for name in fields)] for item in used],
    )


def money_basis(subject: Subject) -> Iterator[str]:
    settings, network = subject.settings, subject.inspection.network.project
    if settings.cost_model == "flat_price":
        price = (
            tr("no price, as none is set")
            if settings.price_per_kwh is None
            else tr("{price_per_kwh:g} {currency}", price_per_kwh=settings.price_per_kwh, currency=settings.currency)
        )
        yield tr("Each kWh not supplied is valued at {price}.", price=price)
    else:
        used = {sector for load in network.loads.values() for sector in load.sector_shares}
        bases = dict.fromkeys(
            item.basis or tr("an unstated currency") for item in network.damage_functions.values() if item.id in used
        )
        origin = tr(
            " The functions are in {bases}, multiplied by {damage_cost_factor:g} to give {currency}.",
            bases=tr(" and ").join(bases),
            damage_cost_factor=settings.damage_cost_factor,
            currency=settings.currency,
        )
        yield (
            tr("Each interruption is priced at its own duration by the sector's damage function and the load's peak.")
            + origin * bool(bases)
        )
    yield (
        tr(
            "The horizon is {horizon_years} years, the discount rate {discount_rate_percent:g} % and load "
            "growth {load_growth_percent:g} % a year. Purchases are paid at the start and last the horizon.",
            horizon_years=settings.horizon_years,
            discount_rate_percent=settings.discount_rate_percent,
            load_growth_percent=settings.load_growth_percent,
        )
    )
    if settings.base_is_built:
        yield tr("The base is already built: an alternative pays for what it adds or replaces, and recovers nothing.")
    else:
        yield tr("Nothing is built yet: each scheme pays for all its priced equipment.")
    yield tr("Net present value (NPV), benefit/cost and payback compare each alternative with the base.")


def _island_time(settings: Settings) -> Iterator[str]:
    if settings.island_time == "snapshot":
        yield tr("An island is judged once, at the start of the outage. Its batteries do not recharge.")
    elif settings.island_restarts:
        yield tr("An island is followed hour by hour, and picks up lost load as soon as it can carry it.")
    else:
        yield tr("An island is followed hour by hour. Load that it loses stays off until the supply is back.")
    if settings.island_time != "snapshot" and settings.repair_times != "fixed":
        yield tr("Repair times vary about their means, so some outages outlast a battery that the mean one does not.")
    if settings.inner_islands:
        yield tr("A part that can carry itself leaves an island that cannot.")
