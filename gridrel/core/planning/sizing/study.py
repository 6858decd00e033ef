"""Sizing one microgrid: the front, the design for the target, its check, and the maps around it."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.project import BASE, Project
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.planning.sizing import caveats
from gridrel.core.planning.sizing.checking import Checker
from gridrel.core.planning.sizing.designs import Designs
from gridrel.core.planning.sizing.equipment import SOME_PLANT, Equipment, Sizes
from gridrel.core.planning.sizing.judge import Judge
from gridrel.core.planning.sizing.lattice import Found
from gridrel.core.planning.sizing.maps import maps_around
from gridrel.core.planning.sizing.missed import why_missed
from gridrel.core.planning.sizing.prices import placeholder_prices
from gridrel.core.planning.sizing.result import LOST_WITHOUT_TARGET, STUDY_SETTINGS, Check, HowSized, Sizing
from gridrel.core.planning.sizing.search import Search
from gridrel.core.planning.sizing.site import Site, site_of
from gridrel.core.planning.sizing.steps import Scale, bounds_of, scale_of
from gridrel.core.planning.sizing.transients import Simulator
from gridrel.core.progress import Progress, silent
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.studies.islanding import with_settings
from gridrel.core.studies.reliability import METHODS, inspect, run_study

# Nobody knows how many designs a search will take; this many are shown as half done.
_HALF_DONE = 200


class _Choice(NamedTuple):
    sizes: Sizes
    transients: Literal["passed", "moved", "failed", "unchecked"] = "unchecked"
    checks: tuple[Check, ...] = ()
    findings: tuple[Finding, ...] = ()


@dataclass
class _Pulse:
    progress: Progress
    beats: int = field(default=0, init=False)

    def count(self) -> None:
        self.beats += 1
        self.repeat()

    def repeat(self) -> None:
        self.progress(self.beats / (self.beats + _HALF_DONE))


def size_microgrid(project: Project, alternative: str | None = None, progress: Progress = silent) -> Sizing:
    settings, pulse = project.settings, _Pulse(progress)
    network = with_settings(inspect(project, alternative), **STUDY_SETTINGS).require(METHODS["analytic"].needs)
    site = site_of(network)
    _require_a_question(network, site)
    judge = Judge(network, site, Equipment(network.project, site.bus))
    scale = _scale(judge)
    search = Search(Designs(judge, SOME_PLANT, pulse.count), scale)
    designs, simulator = search.designs, Simulator(judge, pulse.repeat)

    front = search.front()
    limit = None if settings.size_target is None else designs.flipped(settings.size_target)
    found = Found(None, False) if limit is None else search.cheapest(limit)
    if found.sizes is not None:
        choice = _checked(search, simulator, found.sizes, limit)
    else:
        choice = _checked(search, simulator, search.knee(front), None)
    maps = tuple(maps_around(designs, scale, choice.sizes))
    if limit is not None and found.sizes is None:
        # It shows how near the bounds let one come.
        designs.study(search.largest)
    elif limit is not None and found.sizes is not None and (missed := search.studied_cheaper(found.sizes, limit)):
        # The maps came upon what the search had missed.
        choice = _checked(search, simulator, missed, limit)
        maps = tuple(maps_around(designs, scale, choice.sizes))

    missed_target = [] if limit is None or found.sizes is not None else [why_missed(search, limit)]
    built = judge.network_with(choice.sizes).project
    return Sizing(
        microgrid=site.name,
        bus=site.bus,
        objective=settings.size_objective,
        target=settings.size_target,
        meets_target=None if limit is None else found.sizes is not None,
        chosen=designs.study(choice.sizes),
        transients=choice.transients,
        checks=choice.checks,
        front=tuple(map(designs.study, designs.front(designs.studied))),
        designs=tuple(map(designs.study, sorted(designs.studied, key=lambda sizes: (search.cost(sizes), sizes)))),
        maps=maps,
        best_possible=designs.flipped(designs.floor),
        has_plants=_has_plants(judge, choice.sizes),
        prices=judge.equipment.prices(scale.bounds),
        search=HowSized(
            estimated=len(designs.estimates),
            studied=len(designs.studied),
            simulated=len(simulator.simulated),
            largest=search.largest._asdict(),
            is_complete=found.is_complete,
        ),
        own_warnings=(*missed_target, *caveats.unsolved(simulator), *_findings(settings, search, choice)),
        find_warnings=lambda: run_study(replace(inspect(built), is_base=False)).warnings,
        project=project,
        start=alternative or BASE,
    )


def _require_a_question(network: Network, site: Site) -> None:
    settings = network.project.settings
    if not any(bounds_of(settings)):
        remedy = tr("Clear one of most_solar_kw, most_firm_kw, or both most_battery_kw and most_battery_kwh.")
        raise refusal("bad-value", tr("Every technology is switched off, so there is nothing to size."), remedy)
    if settings.size_objective == "ride-through" and (settings.size_target or 0) > 1:
        message = tr("A chance of riding through cannot be {target:g}.", target=settings.size_target)
        raise refusal("bad-value", message, tr("Enter the target as a share, such as 0.95."))
    demand = demand_of(network.project, network.loads)
    if not demand.peak_kw[site.loads].any():
        message = tr("The loads of {name} draw no power.", name=site.name)
        raise refusal("missing-value", message, tr("Enter their average_kw or peak_kw."))
    if settings.size_objective in ("saifi", "saidi") and not demand.customers[site.loads].any():
        message = tr("The loads of {name} have no customers.", name=site.name)
        raise refusal("missing-value", message, tr("Enter them, or take ENS as the objective."))


def _scale(judge: Judge) -> Scale:
    islands = judge.islands(SOME_PLANT)
    if (place := judge.own_place(islands)) is None:
        message = tr("No failure makes an island of {name}, so no plant in it would help.", name=judge.site.name)
        remedy = tr(
            "Put a transfer switch, breaker or recloser where it joins the feeder, with something that can fail "
            "before it and no loop around it."
        )
        raise refusal("no-island", message, remedy)
    island = islands.each[place]
    built_kw = float(island.injections.plants.rated_kw[island.place.plants].sum()) - SOME_PLANT.firm_kw
    return scale_of(islands, place, built_kw)


def _has_plants(judge: Judge, sizes: Sizes) -> bool:
    return any(sizes) or bool(judge.islands(sizes).each)


def _checked(search: Search, simulator: Simulator, first: Sizes, limit: float | None) -> _Choice:
    designs = search.designs
    if not (designs.judge.network.project.settings.size_checks_transients and _has_plants(designs.judge, first)):
        return _Choice(first)
    if limit is None:
        risk = designs.risk(first)
        checker = Checker(search, simulator, risk, risk + LOST_WITHOUT_TARGET * (designs.bare - designs.floor))
    else:
        checker = Checker(search, simulator, limit, limit)
    try:
        if (check := checker.check(first)).passes:
            return _Choice(first, "passed", (check,))
        other = checker.instead_of(check)
    except InputError as error:
        return _Choice(first, findings=(caveats.unchecked(error),))
    if other.passes:
        return _Choice(other.design.sizes, "moved", (check, other))
    return _Choice(first, "failed", (check,) if other == check else (check, other))


def _findings(settings: Settings, search: Search, choice: _Choice) -> list[Finding]:
    judge = search.designs.judge
    islands = judge.islands(search.largest)
    place = judge.own_place(islands)
    assert place is not None
    return [
        *choice.findings,
        *placeholder_prices(judge.equipment, search.scale.bounds, settings),
        *caveats.other_settings(settings),
        *caveats.about_the_site(judge, islands, place, search.scale),
        *caveats.weather(judge, search.scale.bounds),
        *caveats.about_the_design(judge, choice.sizes, bool(choice.checks)),
    ]
