"""Turning a network into the arrays that the event loop reads, and running one block of years on them."""

import math
import threading
from dataclasses import dataclass, field

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.methods.sequential.accounts import ACCOUNT, new_accounts
from gridrel.core.methods.sequential.choices import (
    choices_of,
    contested_by_tie_end,
    mode_records,
    simulated_modes,
    unreliable_ties,
)
from gridrel.core.methods.sequential.closing import weights_of
from gridrel.core.methods.sequential.events import simulate
from gridrel.core.methods.sequential.ledger import SUBJECT, TERMS, Ledger
from gridrel.core.methods.sequential.plants import fleet_of
from gridrel.core.methods.sequential.scratch import Scratch, aligned_copy
from gridrel.core.methods.sequential.shelters import own_shelters, shelters_of
from gridrel.core.methods.sequential.world import RULES, World, new_faults
from gridrel.core.methods.shared.convergence import BATCHES_PER_BLOCK
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.model.settings import Settings, sustained_from_h
from gridrel.core.network.sites import PLANNED, TEMPORARY
from gridrel.core.outage.transfer_state import Outage, new_outage, own_copy, plant_order
from gridrel.core.results.compensation_terms import HOURS_PER_MONTH, terms_of
from gridrel.core.results.costs import Tariff, curve_stretches
from gridrel.core.results.limits import LIMIT_FIELDS, Targets
from gridrel.core.results.measures import HOURS, PAIRED_COUNT, Tally, new_tally
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.injections import Injections
from gridrel.core.stochastic.laws import LAW, law_of
from gridrel.core.stochastic.modes import STORM, storm_share_of_time
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Enough mean repair times for an outage begun before the warm-up to be over.
_WARM_UP_REPAIRS, _LONGEST_WARM_UP_YEARS = 8, 100
# Lengths of the ring of faults. A history that overflows one is run again with the next.
ROOMS = (2**8, 2**12, 2**16)


@dataclass(frozen=True)
class Simulation:
    settings: Settings
    world: World
    ledger: Ledger
    outage: Outage
    warm_up_years: int
    # By thread and room.
    _scratch: dict[tuple[int, int], Scratch] = field(default_factory=dict, init=False, repr=False, compare=False)

    def own_arrays(self, room: int) -> tuple[World, Ledger, Outage]:
        """For one history, with room for this many faults in the ring."""
        world, settings = self.world, self.settings
        world = world._replace(
            modes=world.modes.copy(),
            fleet=world.fleet._replace(plants=world.fleet.plants.copy()),
            shelters=own_shelters(world.shelters),
            dark_before=world.dark_before.copy(),
            faults=new_faults(len(world.modes), room, settings.crews or 0, settings.storm_crews),
        )
        copies = {name: getattr(self.ledger, name).copy() for name in ("terms", "this_year", "touched", "accounts")}
        ledger = self.ledger._replace(subjects=aligned_copy(self.ledger.subjects), **copies)
        return world, ledger, own_copy(self.outage, room)

    def _reused_arrays(self, room: int) -> tuple[World, Ledger, Outage]:
        """The same, but only until this thread next asks for them."""
        key = threading.get_ident(), room
        if key not in self._scratch:
            self._scratch[key] = Scratch(self.own_arrays(room), (self.world, self.ledger, self.outage))
        return self._scratch[key].fresh()

    def run_block(self, number: int, years: int, stop: Ints) -> tuple[Tally, Floats]:
        """Blocks are independent histories. Gives the tally, and the groups' totals by batch of years."""
        rng = np.random.default_rng([self.settings.seed, number])
        key, clocks = int(rng.integers(2**63)), _weather_clocks(self.settings, rng, self.warm_up_years + years)
        for room in ROOMS:
            world, ledger, outage = self._reused_arrays(room)
            if self.settings.storms_are_critical:
                ledger = ledger._replace(critical_h=clocks[1:, 0].copy())
            tally = new_tally(len(ledger.subjects))
            groups = len(ledger.subjects) - int(ledger.terms["system"][0])
            batches = np.zeros((min(BATCHES_PER_BLOCK, years), groups, PAIRED_COUNT))
            simulate(
                world._replace(clocks=clocks), ledger, outage, key, (self.warm_up_years, years), tally, batches, stop
            )
            if not world.faults.timeline["has_overflowed"][0]:
                return tally, batches
        message = tr("More than {count} faults came while one was still not repaired.", count=ROOMS[-1])
        raise refusal("too-few-crews", message, tr("Add crews, or check the failure rates and repair times."))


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
    network, settings, table, injections = analysis.network, analysis.settings, analysis.table, analysis.injections
    order, modes = plant_order(network, injections), simulated_modes(analysis)
    shelters = shelters_of(analysis.islands, np.argsort(order))
    islands_formed = np.diff(shelters.first_formed) if shelters else np.zeros(len(table.trips), np.int64)
    rows = table.returns[table.returns["end"] > table.returns["start"]]
    laws = [
        law_of(getattr(settings, f"{what}_times"), getattr(settings, f"{what}_spread"))
        for what in ("failure", "repair", "switching")
    ]
    rules = np.zeros(1, RULES)
    rules["momentary_h"], rules["repair_overtakes"] = sustained_from_h(settings), settings.repair_overtakes_switching
    rules["limits_crews"] = settings.crews is not None
    outage = new_outage(network, injections, table.openings, analysis.island_heads)
    customers_before = np.concatenate([[0.0], np.cumsum(outage.transfer.loads["customers"])])
    world = World(
        rules=rules,
        laws=np.array(laws, LAW),
        modes=mode_records(analysis, modes),
        choices=choices_of(network, table, rows, islands_formed),
        rows=rows,
        trips=table.trips,
        fleet=fleet_of(injections.plants, order),
        shelters=shelters,
        unreliable=unreliable_ties(network),
        contested=contested_by_tie_end(network),
        customers_before=customers_before,
        dark_before=np.zeros(len(customers_before)),
        first_year=np.cumsum([0, *map(len, injections.shapes)]),
        clocks=np.zeros((1, 3)),
        faults=new_faults(0, 1, 0, 0),
    )
    longest_h = modes.repair_h[~modes.temporary].max(initial=1.0)
    warm_up = min(math.ceil(_WARM_UP_REPAIRS * longest_h / HOURS_PER_YEAR), _LONGEST_WARM_UP_YEARS)
    return Simulation(settings, world, _ledger(blank, injections, analysis.tariff), outage, max(warm_up, 1))


def require_enough_crews(analysis: FailureAnalysis, simulation: Simulation) -> None:
    """Lines go on failing while they wait, so with too few crews the queue would grow for ever."""
    settings, modes, records = analysis.settings, simulated_modes(analysis), simulation.world.modes
    queueing = (records["fails_while_down"] != 0) & ~np.isin(records["kind"], (TEMPORARY, PLANNED))
    busy = (modes.rate * modes.repair_h)[queueing] / HOURS_PER_YEAR
    needed = max(busy[modes.weather[queueing] != STORM].sum(), busy.sum() - settings.storm_crews)
    if settings.crews and needed >= settings.crews:
        message = tr(
            "The lines alone keep {needed:.3g} crews busy all year, so the repairs never catch up.", needed=needed
        )
        raise refusal("too-few-crews", message, tr("Set crews to {count} or more.", count=math.floor(needed) + 1))


def crew_findings(analysis: FailureAnalysis) -> tuple[Finding, ...]:
    """Crews choose ahead of the booking, and so before it is known how any island fares."""
    if not (analysis.settings.crews and analysis.islands and analysis.islands.each):
        return ()
    message = tr("Crews take the customers whom an island carries for dark, and so may repair in a poorer order.")
    remedy = tr("Where islands hold many customers, expect fewer hours without supply outside them than these.")
    return (Finding("warning", "ignored-input", message, remedy),)


def _ledger(blank: Evaluation, injections: Injections, tariff: Tariff) -> Ledger:
    network, settings, count = blank.network, blank.network.project.settings, len(blank.network.loads)
    subjects = np.zeros(count + len(blank.groups), SUBJECT)
    subjects["divisor"], subjects["dark_until"], subjects["excused_until"] = 1.0, -np.inf, -np.inf
    subjects["substation"] = subjects["feeder"] = subjects["microgrid"] = NONE
    loads = subjects[:count]
    loads["customers"], loads["base_kw"], loads["profile"] = (
        blank.demand.customers,
        injections.load_kw * network.is_studied,
        injections.load_profile,
    )
    loads["weights"] = weights_of(loads["customers"])
    is_priced = tariff.load_curve != NONE
    loads["priced_kw"][is_priced] = (tariff.peak_kw * network.is_studied)[is_priced]
    loads["damage"][is_priced] = curve_stretches(tariff.curves)[tariff.load_curve[is_priced]]
    terms, accounts = terms_of(network), np.zeros(0, ACCOUNT)
    if settings.compensation_rule == "yearly":
        loads["compensation_per_h"] = np.nan_to_num(loads["customers"] * terms.charge * terms.factor / HOURS_PER_MONTH)
    elif terms.is_known.any():
        accounts = new_accounts(terms)[network.load_order]
    targets = Targets(network.project)
    limits = [
        targets.of("load_point", id, feeder) for id, feeder in zip(blank.load_index, blank.load_feeder, strict=True)
    ]
    limits += [targets.of(scope, id) for scope, id in blank.groups]
    allowed = np.array([[limit.get(name, np.inf) for name in LIMIT_FIELDS] for limit in limits]) * (1 + 1e-12)
    for number, ((scope, _), members) in enumerate(blank.groups.items(), start=count):
        subjects["divisor"][number] = blank.demand.customers[members].sum() or 1.0
        allowed[number, : HOURS + 1] *= subjects["divisor"][number]
        if scope != "system":
            loads[scope][members] = number
        if scope == "feeder":
            subjects["feeder"][number] = number
    subjects["has_limits"] = np.isfinite(allowed).any(axis=1)
    order = np.concatenate([network.load_order, np.arange(count, len(subjects))])
    years = np.concatenate(injections.shapes)
    return Ledger(
        terms=np.array([(count, settings.excess_duration_limit_h, settings.cemi_n, 0, 0)], TERMS),
        subjects=subjects[order],
        limits=allowed[order],
        running=np.concatenate([np.zeros((len(years), 1)), np.cumsum(years, axis=1)], axis=1),
        this_year=np.zeros(len(injections.shapes), np.int64),
        touched=np.zeros(len(subjects) + 1, np.int64),
        accounts=accounts,
    )
