"""Turning a network into the arrays that the event loop reads, and running one block of years on them."""

import math
from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.methods.sequential.draws import LAW, keys_of, law_of, mode_keys
from gridrel.core.methods.sequential.events import CHOICE, COUNTING_RULES, MODE, World, simulate
from gridrel.core.methods.sequential.island_states import island_states_of
from gridrel.core.methods.sequential.ledger import SUBJECT, TERMS, Ledger
from gridrel.core.methods.sequential.plants import fleet_of
from gridrel.core.methods.shared.convergence import BATCHES_PER_BLOCK
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.inheritance import column
from gridrel.core.model.settings import Settings, sustained_from_h
from gridrel.core.network.network import Network
from gridrel.core.outage.table import OutageTable
from gridrel.core.outage.transfer_state import Outage, new_outage, own_copy, plant_order
from gridrel.core.results.costs import Tariff, curve_stretches
from gridrel.core.results.limits import LIMIT_FIELDS, Targets
from gridrel.core.results.measures import HOURS, MEASURE_COUNT, PAIRED_COUNT, Tally, new_tally
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.injections import Injections
from gridrel.core.stochastic.modes import Modes, storm_share_of_time
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_HOURS_PER_MONTH = 730
# Enough mean repair times for an outage begun before the warm-up to be over.
_WARM_UP_REPAIRS, _LONGEST_WARM_UP_YEARS = 8, 100


@dataclass(frozen=True)
class Simulation:
    settings: Settings
    world: World
    ledger: Ledger
    outage: Outage | None
    warm_up_years: int

    def run_block(self, number: int, years: int, stop: Ints) -> tuple[Tally, Floats]:
        """Blocks are independent histories. Gives the tally, and the groups' totals by batch of years."""
        world, ledger = self.world, self.ledger
        rng = np.random.default_rng([self.settings.seed, number])
        key = int(rng.integers(2**63))
        world = world._replace(
            modes=world.modes.copy(),
            fleet=world.fleet._replace(plants=world.fleet.plants.copy()),
            island_states=world.island_states._replace(
                shares=world.island_states.shares.copy(), fates=world.island_states.fates.copy()
            ),
            clocks=_weather_clocks(self.settings, rng, self.warm_up_years + years),
            due_h=world.due_h.copy(),
            due_mode=world.due_mode.copy(),
        )
        scratch = ("terms", "subjects", "this_year", "year", "touched")
        ledger = ledger._replace(**{name: getattr(ledger, name).copy() for name in scratch})
        tally = new_tally(len(ledger.subjects))
        groups = len(ledger.subjects) - int(ledger.terms["system"][0])
        batches = np.zeros((min(BATCHES_PER_BLOCK, years), groups, PAIRED_COUNT))
        simulate(
            world, ledger, self.outage and own_copy(self.outage), key, (self.warm_up_years, years), tally, batches, stop
        )
        return tally, batches


def _weather_clocks(settings: Settings, rng: np.random.Generator, years: int) -> Floats:
    if not (stormy := storm_share_of_time(settings)):
        return np.zeros((1, 3))
    means = np.array([settings.storm_h * (1 - stormy) / stormy, settings.storm_h])
    spells = np.empty((0, 2))
    while spells.sum() < years * HOURS_PER_YEAR:
        spells = np.concatenate(
            [spells, means * rng.standard_exponential((int(years * settings.storms_per_year) + 16, 2))]
        )
    # Each spell advances the calendar and one of the two weather clocks.
    steps = (spells[:, :, None] * np.array([[1, 1, 0], [1, 0, 1]])).reshape(-1, 3)
    return np.concatenate([np.zeros((1, 3)), np.cumsum(steps, axis=0)])


def prepare(blank: Evaluation, analysis: FailureAnalysis) -> Simulation:
    network, settings, modes, table, injections = (
        analysis.network,
        analysis.settings,
        analysis.modes,
        analysis.table,
        analysis.injections,
    )
    order = plant_order(network, injections)
    island_states = island_states_of(analysis.islands, np.argsort(order), network.load_order, len(table.trips))
    ties = network.sections.tree.tie_ends
    unreliable = np.unique(ties["device"][ties["fail_to_operate"] > 0])
    by_load = table.near_ties & (settings.transfer != "unlimited")
    by_load[table.returns["trip"][table.returns["share"] < 1]] = True
    rows = table.returns[~by_load[table.returns["trip"]] & (table.returns["end"] > table.returns["start"])]
    laws = [
        law_of(getattr(settings, f"{what}_times"), getattr(settings, f"{what}_spread"))
        for what in ("failure", "repair", "switching")
    ]
    world = World(
        counting_rules=np.array(
            [(sustained_from_h(settings), settings.repair_overtakes_switching, settings.count_shed_by_share)],
            COUNTING_RULES,
        ),
        laws=np.array(laws, LAW),
        modes=_mode_records(network, modes, table),
        choices=_choices(table, rows, by_load, np.diff(island_states.first_formed)),
        rows=rows,
        trips=table.trips,
        fleet=fleet_of(injections.plants, order),
        island_states=island_states,
        unreliable=unreliable,
        unreliable_keys=keys_of(network.graph.devices[device].id for device in unreliable),
        first_year=np.cumsum([0, *map(len, injections.shapes)]),
        clocks=np.zeros((1, 3)),
        due_h=np.full(len(modes.rate) + 1, np.inf),
        due_mode=np.zeros(len(modes.rate) + 1, np.int64),
    )
    longest_h = modes.repair_h[~modes.temporary].max(initial=1.0)
    warm_up = min(math.ceil(_WARM_UP_REPAIRS * longest_h / HOURS_PER_YEAR), _LONGEST_WARM_UP_YEARS)
    outage = new_outage(network, injections, table.openings) if by_load.any() else None
    return Simulation(settings, world, _ledger(blank, injections, analysis.tariff), outage, max(warm_up, 1))


def _mode_records(network: Network, modes: Modes, table: OutageTable) -> Records:
    stormy, records = storm_share_of_time(network.project.settings), np.zeros(len(modes.rate), MODE)
    records["key"] = mode_keys(network, modes)
    records["mean_life_h"] = HOURS_PER_YEAR * np.array([1, 1 - stormy, stormy])[modes.weather] / modes.rate
    records["component"], records["repair_h"], records["weather"] = modes.component, modes.repair_h, modes.weather
    records["first_trip"] = np.searchsorted(table.trips["site"], modes.site)
    records["last_trip"] = np.searchsorted(table.trips["site"], modes.site, "right") - 1
    return records


def _choices(table: OutageTable, rows: Records, by_load: Records, islands: Ints) -> Records:
    choices, site = np.zeros(len(table.trips), CHOICE), table.trips["site"]
    running = np.concatenate([[0], np.cumsum(table.trips["probability"])])
    choices["up_to"] = running[1:] - running[np.searchsorted(site, site)]
    starts = np.searchsorted(rows["trip"], np.arange(len(choices) + 1))
    choices["first_row"], choices["end_row"], choices["by_load"] = starts[:-1], starts[1:], by_load
    choices["islands"] = islands
    return choices


def compensation_per_h(blank: Evaluation) -> Floats:
    """What each load point is paid for an hour beyond its limits; NaN where no charge is given."""
    project, loads = blank.network.project, blank.network.loads
    terms = []
    for field in ("monthly_charge", "compensation_factor"):
        own, usual = column(project, loads, field), getattr(project.settings, field)
        terms.append(own if usual is None else np.where(np.isnan(own), usual, own))
    return blank.demand.customers * terms[0] * terms[1] / _HOURS_PER_MONTH


def _ledger(blank: Evaluation, injections: Injections, tariff: Tariff) -> Ledger:
    network, settings, count = blank.network, blank.network.project.settings, len(blank.network.loads)
    subjects = np.zeros(count + len(blank.groups), SUBJECT)
    subjects["divisor"] = 1.0
    subjects["substation"] = subjects["feeder"] = subjects["microgrid"] = NONE
    loads = subjects[:count]
    loads["customers"], loads["base_kw"], loads["profile"] = (
        blank.demand.customers,
        injections.load_kw * network.is_studied,
        injections.load_profile,
    )
    loads["curve"], loads["peak_kw"] = tariff.load_curve, tariff.peak_kw * network.is_studied
    loads["compensation_per_h"] = np.nan_to_num(compensation_per_h(blank))
    targets = Targets(network.project)
    limits = [
        targets.of("load_point", id, feeder) for id, feeder in zip(blank.load_index, blank.load_feeder, strict=True)
    ]
    limits += [targets.of(scope, id) for scope, id in blank.groups]
    allowed = np.array([[limit.get(field, np.inf) for field in LIMIT_FIELDS] for limit in limits]) * (1 + 1e-12)
    for number, ((scope, _), members) in enumerate(blank.groups.items(), start=count):
        subjects["divisor"][number] = blank.demand.customers[members].sum() or 1.0
        allowed[number, : HOURS + 1] *= subjects["divisor"][number]
        if scope != "system":
            loads[scope][members] = number
    order = np.concatenate([network.load_order, np.arange(count, len(subjects))])
    years = np.concatenate(injections.shapes)
    return Ledger(
        terms=np.array([(count, settings.excess_duration_limit_h, settings.cemi_n, 0)], TERMS),
        subjects=subjects[order],
        limits=allowed[order],
        curves=curve_stretches(tariff.curves),
        running=np.concatenate([np.zeros((len(years), 1)), np.cumsum(years, axis=1)], axis=1),
        this_year=np.zeros(len(injections.shapes), np.int64),
        year=np.zeros((len(subjects), MEASURE_COUNT)),
        touched=np.zeros(len(subjects) + 1, np.int64),
    )
