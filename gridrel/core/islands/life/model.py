"""Filling the arrays of islands through time."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.islands.life import records
from gridrel.core.islands.life.records import CASE, COHORT, MEMBER, PLACE, PLANT, RULES, VERDICT, Life
from gridrel.core.islands.outcomes import Island, Outcomes, SteadyOutcomes
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.inheritance import column
from gridrel.core.model.settings import Settings, sustained_from_h
from gridrel.core.stochastic.injections import FLAT
from gridrel.core.stochastic.luck import keys_of
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

Judged = Mapping[tuple[int, int], Outcomes]


class Model(NamedTuple):
    life: Life
    # By load, in the network's `load_order`. NONE for one in no island.
    cohort_of: Ints
    # By named level and cohort: its power over its mean of all levels.
    named_scale: Floats
    # The running sums of every profile's hourly shares.
    running: Floats
    # Of the usual number of lives to follow. A search estimates with fewer.
    share_of_lives: float = 1.0

    def cohorts_of(self, place: int) -> slice:
        return slice(self.life.places["first_cohort"][place], self.life.places["end_cohort"][place])

    def own_cohorts(self, place: int) -> Ints:
        """For each of a place's loads, its cohort among those of the place."""
        record = self.life.places[place]
        return self.cohort_of[record["first_load"] : record["end_load"]] - record["first_cohort"]

    def first_loads(self, place: int) -> Ints:
        """For each of a place's cohorts, one of its loads among those of the place."""
        return np.unique(self.own_cohorts(place), return_index=True)[1]

    def verdicts_of(self, component: int, place: int) -> bytes:
        """The same for two faults after which a place, and those within it, were judged alike."""
        cases = self.life.cases
        own = cases[slice(*np.searchsorted(cases["component"], [component, component + 1]))]
        return own["first_shed"][
            (place <= own["place"]) & (own["place"] < self.life.places["end_place"][place])
        ].tobytes()

    def runs_of(self, place: int) -> tuple[Ints, Ints, Ints]:
        """The ranges of a place's loads that are of one cohort, and that cohort."""
        cohort, first = self.own_cohorts(place), self.life.places["first_load"][place]
        start = np.flatnonzero(np.diff(cohort, prepend=NONE))
        return first + start, first + np.append(start[1:], len(cohort)), cohort[start]


def model_of(each: Mapping[int, Island], judged: Judged) -> Model:
    """From the islands by place, of which there must be some, and their outcomes by (component, place)."""
    some = next(iter(each.values()))
    levels, rules = some.levels, _rules(some.network.project.settings)
    load_place = np.full(len(some.network.loads), NONE)
    plant_place = np.full(len(some.injections.plants.generators), NONE)
    for number, island in each.items():
        load_place[island.place.loads] = plant_place[island.place.plants] = number
    consulted = judged if rules["verdicts"][0] != records.NEVER else {}
    cohort_of, cohorts, cohort_kw = _cohorts(each, consulted, load_place)
    plants, flow_shares, flow_rates = _plants(some, plant_place)
    places = _places(each, cohorts, plants)
    members, level_starts = _states(each, places, plants)
    cases, verdicts, shed = _cases(each, consulted, cohort_of)
    shares = np.concatenate([levels.hour_shares, levels.centres])
    rules["named_count"] = len(levels.named_chances)
    life = Life(
        *(rules, places, cohorts, plants, cohort_kw, np.ascontiguousarray(shares), levels.hour_cluster),
        *(flow_shares, flow_rates, members, level_starts, cases, verdicts, shed),
    )
    mean_kw = levels.named_chances @ cohort_kw
    named_scale = np.divide(cohort_kw, mean_kw, out=np.ones(cohort_kw.shape), where=mean_kw > 0)
    running = np.concatenate([np.zeros((1, shares.shape[1])), np.cumsum(levels.hour_shares, axis=0)])
    return Model(life, cohort_of, named_scale, np.ascontiguousarray(running))


def is_frozen(settings: Settings) -> bool:
    """Whether islands are judged once. Nothing can happen to an ideal one later."""
    return settings.island_time == "snapshot" or settings.islanding == "ideal"


def _rules(settings: Settings) -> Records:
    rules, frozen = np.zeros(1, RULES), is_frozen(settings)
    rules["frozen"], rules["restarts"] = frozen, settings.island_restarts and not frozen
    rules["by_share"], rules["momentary_h"] = settings.count_shed_by_share, sustained_from_h(settings)
    rules["needs_forming"] = settings.islanding in ("power-flow", "dynamic")
    if settings.islanding == "dynamic":
        rules["shedding"], rules["verdicts"] = records.IN_BLOCKS, records.AT_SEPARATION
        rules["blocks"], rules["transient_h"] = settings.load_blocks, settings.transient_s / 3600
    if settings.islanding == "power-flow":
        rules["shedding"] = records.BY_PRIORITY if settings.shed_by_priority else records.EVERYTHING
    if settings.islanding == "power-flow" or frozen:
        rules["verdicts"] = records.ALWAYS
    return rules


def _cohorts(each: Mapping[int, Island], judged: Judged, load_place: Ints) -> tuple[Ints, Records, Floats]:
    some = next(iter(each.values()))
    network, levels, order = some.network, some.levels, some.network.load_order
    if levels.is_named:
        profile = np.full(len(order), FLAT)
        load_kw = np.array([level.load_kw[order] for level in levels.each[: len(levels.named_chances)]])
    else:
        profile, load_kw = some.injections.load_profile[order], some.injections.load_kw[None, order]
    # Loads are told apart by the verdicts on them, and by how their power goes with the named levels.
    verdicts = np.zeros(len(order), np.int64)
    for (_, place), outcomes in judged.items():
        own: dict[tuple[int, bytes], int] = {}
        loads = each[place].place.loads
        pairs = zip(verdicts[loads].tolist(), map(np.ndarray.tobytes, outcomes.shed.T), strict=True)
        verdicts[loads] = [own.setdefault(pair, len(own)) for pair in pairs]
    shape = np.round(load_kw / np.maximum(load_kw.max(axis=0), 1e-300), 12)
    inside = np.flatnonzero(load_place != NONE)
    priority = np.zeros(len(order))
    priority[inside] = [network.loads[load].priority for load in order[inside]]
    traits = np.column_stack([load_place, priority, profile, verdicts, shape.T])[inside]
    _, first, cohort = np.unique(traits, axis=0, return_index=True, return_inverse=True)
    cohort_of, cohorts = np.full(len(order), NONE), np.zeros(len(first), COHORT)
    cohort_of[inside], first = cohort.ravel(), inside[first]
    cohorts["part"], cohorts["priority"], cohorts["profile"] = load_place[first], priority[first], profile[first]
    return cohort_of, cohorts, np.array([np.bincount(cohort_of[inside], row[inside]) for row in load_kw])


def _plants(island: Island, plant_place: Ints) -> tuple[Records, Floats, Floats]:
    source, project = island.injections.plants, island.network.project
    plants, sizes = np.zeros(len(plant_place), PLANT), [len(chain.shares) for chain in source.chains]
    plants["number"], plants["part"] = np.arange(len(plants)), plant_place
    plants["units"], plants["profile"], plants["unit_kw"] = source.units, source.profile, source.rated_kw / source.units
    plants["section"] = island.network.sections.of_node[source.bus]
    plants["forms"] = [item.kind in FORMING_KINDS for item in source.generators]
    full_kwh, usable, efficiency = (
        column(project, source.generators, name) for name in ("unit_kwh", "state_of_charge", "efficiency")
    )
    # A battery with no limit on its energy is a plant like any other.
    plants["stores"] = stores = ~np.isnan(full_kwh * usable)
    plants["unit_kwh"], plants["first_kwh"] = np.where(stores, [full_kwh, full_kwh * usable], 0.0)
    plants["efficiency"] = np.where(stores, efficiency, 1.0)
    can_fail = (source.repair_h > 0) & (source.failure_rate > 0)
    plants["failures_per_h"] = np.where(can_fail, source.failure_rate / HOURS_PER_YEAR, 0.0)
    plants["repairs_per_h"] = np.divide(1, source.repair_h, out=np.zeros(len(plants)), where=can_fail)
    plants["first_flow"], plants["flow_count"] = np.cumsum(sizes) - sizes, sizes
    flow_rates = np.zeros((sum(sizes), max(sizes)))
    for first, chain in zip(plants["first_flow"], source.chains, strict=True):
        rates = chain.rates - np.diag(np.diag(chain.rates))
        flow_rates[first : first + len(rates), : len(rates)] = rates / HOURS_PER_YEAR
    plants = plants[np.argsort(plant_place, kind="stable")]
    return plants[plants["part"] != NONE], np.concatenate([chain.shares for chain in source.chains]), flow_rates


def _places(each: Mapping[int, Island], cohorts: Records, plants: Records) -> Records:
    places, numbers = np.zeros(max(each) + 1, PLACE), np.array(list(each))
    heads = np.array([island.place.sections.start for island in each.values()])
    for number, island in each.items():
        record, place, project = places[number], island.place, island.network.project
        record["key"], record["fail_to_open"] = keys_of([place.device.id])[0], place.fail_to_open
        record["head"], record["end_section"] = place.sections.start, place.sections.stop
        record["first_load"], record["end_load"] = place.loads.start, place.loads.stop
        record["end_place"] = end = numbers[np.searchsorted(heads, place.sections.stop) - 1] + 1
        record["first_cohort"], record["end_cohort"] = np.searchsorted(cohorts["part"], [number, end])
        record["first_plant"], record["end_plant"] = np.searchsorted(plants["part"], [number, end])
        own_cohorts = cohorts[record["first_cohort"] : record["end_cohort"]]
        own_plants = plants[record["first_plant"] : record["end_plant"]]
        follows_series = (own_cohorts["profile"] != FLAT).any() or (own_plants["profile"] != FLAT).any()
        record["is_timed"], record["may_leave"] = follows_series, project.settings.inner_islands
        record["guards"] = own_plants["stores"].any() and _is_microgrid(island)
    return places


def _is_microgrid(island: Island) -> bool:
    buses = {island.injections.plants.generators[plant].bus for plant in island.place.plants}
    return any(buses.issubset(item.buses) for item in island.network.project.microgrids.values())


def _states(each: Mapping[int, Island], places: Records, plants: Records) -> tuple[Records, Ints]:
    members: list[Records] = []
    level_starts: list[Ints] = []
    position = dict(zip(plants["number"].tolist(), range(len(plants)), strict=True))
    for number, island in each.items():
        record, own, states, source = places[number], island.place.plants, island.states, island.injections.plants
        record["member_count"], record["first_member"] = len(own), sum(map(len, members))
        record["first_level_start"] = sum(map(len, level_starts))
        allowed = np.array([level.plant_share[own] for level in island.levels.each])[states.level]
        rows = np.zeros(states.share.shape, MEMBER)
        rows["plant"], rows["down"] = [position[plant] for plant in own], source.units[own] - states.units_up
        rows["running_share"] = states.running_share / np.where(allowed > 0, allowed, 1.0)
        rows["full_kw"] = source.rated_kw[own] * allowed
        members.append(rows.ravel())
        level_starts.append(np.searchsorted(states.level, np.arange(len(island.levels.each) + 1)))
    return np.concatenate(members), np.concatenate(level_starts)


def _cases(each: Mapping[int, Island], judged: Judged, cohort_of: Ints) -> tuple[Records, Records, Floats]:
    """Cases with the same outcomes share their rows."""
    cases, verdicts, shed = [], [np.zeros(0, VERDICT)], [np.zeros(0)]
    firsts: dict[tuple[int, bytes], tuple[int, int]] = {}
    for (component, place), outcomes in sorted(judged.items(), key=lambda pair: pair[0]):
        by_cohort = outcomes.shed[:, np.unique(cohort_of[each[place].place.loads], return_index=True)[1]].ravel()
        if (key := (place, by_cohort.tobytes())) not in firsts:
            firsts[key] = sum(map(len, shed)), sum(map(len, verdicts))
            rows = np.ones(len(outcomes.shed), VERDICT)
            rows["lasts_h"] = outcomes.lasts_h
            if isinstance(outcomes, SteadyOutcomes):
                rows["gross_per_kw"] = outcomes.gross_per_kw
            verdicts.append(rows)
            shed.append(by_cohort)
        cases.append((component, place, *firsts[key]))
    return np.array(cases, CASE), np.concatenate(verdicts), np.concatenate(shed)
