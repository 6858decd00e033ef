"""Plans against brute force, which edits the project by hand and runs a whole study of each mix."""

import functools
import itertools
import json
import random
from dataclasses import replace

import networkx as nx
import pytest

import gridrel
from gridrel import Bus, CandidateTie, ComponentType, Device, Hardening, InputError, Line, Load, Project, Source, Target
from gridrel.core.model.settings import changed_settings
from gridrel.core.planning.plans import search
from gridrel.core.planning.plans.catalogue import catalogue_of
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.moves import made
from gridrel.core.planning.plans.objectives import objective_of
from gridrel.core.planning.plans.rules import Rules
from gridrel.core.planning.plans.sketch import Sketch
from gridrel.core.results.compensation import expected_compensation
from gridrel.core.results.result import evaluation_of
from gridrel.core.studies.reliability import inspect, run_study
from tests.networks import random_network

INDICES = {"saifi": "saifi", "saidi": "saidi_h", "ens": "ens_kwh", "cost": "interruption_cost"}
COVER = Hardening(id="cover", failure_factor=0.3, temporary_factor=0.5, repair_factor=1.5, cost_per_km=7000)


def settled(project, **settings):
    return replace(project, settings=changed_settings(project.settings, settings))


def chain(name, lengths, customers=100, **line):
    """A feeder in one row, with a breaker at its head and a load on every bus."""
    parts = [Device(id=f"CB{name}", kind="breaker", branch=f"{name}L1", at_bus="S")]
    for n, km in enumerate(lengths, start=1):
        above = f"{name}{n - 1}" if n > 1 else "S"
        parts += [
            Line(id=f"{name}L{n}", from_bus=above, to_bus=f"{name}{n}", type="overhead line", length_km=km, **line),
            Load(
                id=f"P{name}{n}", bus=f"{name}{n}", customers=customers, average_kw=2 * customers, sector="commercial"
            ),
        ]
    return parts


def project_of(*parts):
    return replace(Project.of([Source(id="G", bus="S", kv=13.8), *parts]), hardenings={"cover": COVER})


def two_feeders(seed, size=3):
    """Tied at their ends, with a switch on each, and a route for a second tie."""
    rng, parts = random.Random(seed), []
    for name in "AB":
        parts += chain(name, [round(rng.uniform(0.5, 4), 1) for _ in range(size)], temporary_rate=0.1)
        at = rng.randint(2, size)
        parts.append(Device(id=f"SW{name}", kind="switch", branch=f"{name}L{at}", at_bus=f"{name}{at - 1}"))
    parts = [
        replace(item, customers=rng.randint(1, 300), average_kw=rng.uniform(10, 400)) if item.table == "loads" else item
        for item in parts
    ]
    return project_of(
        *parts,
        Line(id="T", from_bus=f"A{size}", to_bus=f"B{size}", type="overhead line", length_km=0.2),
        Device(id="NO", kind="switch", branch="T", at_bus=f"B{size}", normally_open=True),
        CandidateTie(id="R", from_bus="A1", to_bus="B2", length_km=0.1),
    )


def options_by_hand(project, moves):
    """Each option is (price, what it claims, its edit)."""
    taken = {(item.branch, item.at_bus) for item in project.devices.values()}

    def adding(*elements):
        return lambda network: network.with_elements(elements)

    def setting(table, **by_id):
        return lambda network: network.with_elements(
            replace(getattr(network, table)[id], **values) for id, values in by_id.items()
        )

    for line in project.lines.values():
        ends = [bus for bus in (line.from_bus, line.to_bus) if (line.id, bus) not in taken]
        for bus, move in itertools.product(ends, {"recloser", "fuse", "switch", "remote-switch"} & {*moves}):
            type = move.replace("-", " ")
            device = Device(id=f"{line.id}@{bus}", kind=type.split()[-1], type=type, branch=line.id, at_bus=bus)
            yield project.types[type].purchase_cost, device.id, adding(device)
        if "harden" in moves:
            values = {
                "failure_rate_per_km": 0.065 * 0.3,
                "temporary_rate": (line.temporary_rate or 0) / 2,
                "repair_h": 7.5,
            }
            yield 7000 * line.length_km, line.id, setting("lines", **{line.id: values})
    for id in project.devices if "automate" in moves else ():
        yield 12_000, id, setting("devices", **{id: {"switching_h": 0.1}})
    if "tie" in moves:
        line = Line(id="R", from_bus="A1", to_bus="B2", type="overhead line", length_km=0.1)
        for type in ("switch", "remote switch")[: 1 + bool({"automate", "remote-switch"} & {*moves})]:
            switch = Device(id="RS", kind="switch", type=type, branch="R", at_bus="B2", normally_open=True)
            yield 4000 + project.types[type].purchase_cost, "R", adding(line, switch)


def wiring(network, without):
    """The buses and lines as a graph, cut at these devices."""
    graph = nx.Graph((line.id, bus) for line in network.lines.values() for bus in (line.from_bus, line.to_bus))
    graph.remove_edges_from((item.branch, item.at_bus) for item in without)
    return graph


def radial_states(network):
    """Every choice of open switches that feeds all and closes no loop, with the ties closed and the switches opened."""
    ties = {id for id, item in network.devices.items() if item.normally_open}
    switches = [item for item in network.devices.values() if item.kind in ("switch", "recloser")]
    for opened in itertools.combinations(switches, len(ties)):
        if nx.is_tree(wiring(network, opened)):
            ids = {item.id for item in opened}
            yield network.with_elements(replace(item, normally_open=item in opened) for item in switches), ties ^ ids


def brute_force(project, moves, budget, most, value):
    """The price and the value of every mix."""
    options = sorted(options_by_hand(project, moves), key=lambda option: option[:2])
    affordable = [option for option in options if option[0] <= budget + 1e-6]
    sizes = range((2 * most if "open-point" in moves else most) + 1)
    cheapest = list(itertools.accumulate((option[0] for option in affordable), initial=0))
    for size in (size for size in sizes if size < len(cheapest) and cheapest[size] <= budget + 1e-6):
        for mix in itertools.combinations(affordable, size):
            price = sum(option[0] for option in mix)
            if price > budget + 1e-6 or len({option[1] for option in mix}) < size:
                continue
            network = functools.reduce(lambda network, option: option[2](network), mix, project)
            for state, changed in radial_states(network) if "open-point" in moves else [(network, set())]:
                # An open point counts as one move with the tie and the switch that are bought for it.
                if size - len(changed - project.devices.keys()) + len(changed) // 2 <= most:
                    yield price, value(run_study(inspect(state)))


def best_within(points, money):
    return min(value for price, value in points if price <= money + 1e-6)


def front_of(plan):
    return [(point.investment, point.value) for point in plan.front]


def assert_same_front(plan, truth):
    for price, _ in [*truth, *front_of(plan)]:
        assert best_within(front_of(plan), price) == pytest.approx(best_within(truth, price), rel=1e-8)


@pytest.fixture
def heuristic(monkeypatch):
    monkeypatch.setattr(search, "_EXHAUSTIVE_EFFORT", 0)
    monkeypatch.setattr(search, "_SMALL_MIXES_EFFORT", 0)
    monkeypatch.setattr(search, "_SEARCH_EFFORT", 600)


CASES = [
    (0, "saidi", ("remote-switch", "automate", "open-point"), 24_000, {}),
    (1, "cost", ("recloser", "tie", "harden"), 27_000, {"storms_per_year": 5}),
    (2, "saifi", ("switch", "open-point"), 6_000, {}),
    (4, "saifi", ("tie", "switch", "open-point"), 10_000, {}),
    (3, "ens", ("switch", "tie", "open-point"), 7_000, {"transfer": "power-flow", "clustered_levels": 1}),
]


@pytest.mark.parametrize(("seed", "objective", "moves", "budget", "settings"), CASES)
def test_the_front_is_that_of_brute_force(seed, objective, moves, budget, settings, request):
    project = settled(two_feeders(seed), **settings)
    # Fewer mixes are all tried where each needs a whole study.
    most = 2 if "transfer" in settings else 3
    wanted = {"plan_objective": objective, "plan_moves": moves, "plan_budget": budget, "plan_count": most}
    truth = list(brute_force(project, moves, budget, most, lambda result: getattr(result.system, INDICES[objective])))
    plan = gridrel.plan(project, settings=wanted)
    assert plan.search.method == "exhaustive"
    assert plan.front[-1].investment > 0
    assert_same_front(plan, truth)
    request.getfixturevalue("heuristic")
    plan = gridrel.plan(project, settings=wanted)
    assert plan.search.method == "greedy"
    assert_same_front(plan, truth)


@pytest.mark.parametrize("seed", range(8))
def test_a_sketch_gives_what_a_study_does(seed):
    rng, project = random.Random(seed), random_network(seed)
    frail = [replace(item, failure_rate=0.02, repair_h=3, fail_to_operate=0.1) for item in project.types.values()]
    project = project.with_elements([*frail, *(replace(line, length_km=2) for line in project.lines.values())])
    project = project.with_elements([CandidateTie(id="R", from_bus="B3", to_bus="B12", length_km=1)])
    project = project.with_elements([Target(id="each", scope="load_point", max_frequency=0.3, max_duration_h=1)])
    project = project.with_elements([Target(id="feeders", scope="feeder", max_duration_h=0.5, max_ens_kwh=10)])
    project = settled(project, plan_objective=[*INDICES, "targets"][seed % 5], storms_per_year=seed % 3)
    inspection = inspect(project)
    catalogue, objective = catalogue_of(inspection.network), objective_of(run_study(inspection))
    configurations = Configurations(catalogue)
    by_name = {}
    for number, move in enumerate(catalogue.moves):
        by_name.setdefault(move.name, []).append(number)
    mixes = [tuple(sorted(rng.choice(moves) for moves in by_name.values() if rng.random() < 0.6)) for _ in range(30)]
    mixes = list(filter(Rules(catalogue, configurations).allows, mixes))
    studied = [objective.of(gridrel.run(made(project, [catalogue.moves[move] for move in mix])[0])) for mix in mixes]
    assert len(set(studied)) > 3
    assert Sketch(catalogue, objective, configurations).values(mixes) == pytest.approx(studied, rel=1e-9)


@pytest.mark.parametrize(("seed", "kind"), [(1, "recloser"), (2, "switch"), (3, "remote-switch"), (5, "fuse")])
def test_a_plan_is_never_worse_than_placement(seed, kind, heuristic):
    project = random_network(seed)
    if kind == "fuse":
        # A plan keeps fuses off the paths of ties, where placement only warns.
        ties = [item for item in project.devices.values() if item.normally_open]
        project = project.without([*(item.key for item in ties), *(("lines", item.branch) for item in ties)])
    placed = gridrel.place(project, settings={"place_kind": kind.replace("-", "_"), "place_count": 3})
    for moves in ((kind,), (kind, "sectionalizer", "automate")):
        plan = gridrel.plan(project, settings={"plan_moves": moves, "plan_budget": placed.steps[-1].investment})
        for step in placed.steps:
            assert best_within(front_of(plan), step.investment) <= step.value * (1 + 1e-9)


def test_a_remote_switch_comes_with_a_remote_breaker(heuristic):
    project = project_of(*chain("A", [1, 3]), Device(id="SW", kind="switch", branch="AL2", at_bus="A1"))
    plan = gridrel.plan(project, settings={"plan_moves": ["automate"], "plan_budget": 30_000})
    assert [point.investment for point in plan.front] == [0, 24_000]
    # Half the customers wait 0.1 h and not 1 h after each fault on the 3 km.
    assert plan.front[0].value - plan.recommended.value == pytest.approx(0.065 * 3 * 0.9 / 2)
    assert [[move[0].device for move in work.moves] for work in plan.works] == [["CBA", "SW"]]


def test_a_tie_comes_with_its_switch(heuristic):
    route = CandidateTie(id="R", from_bus="B1", to_bus="A2", length_km=0, line_cost=100)
    # Nothing fails beyond the first line, so a switch alone gains nothing.
    project = project_of(*chain("A", [4, 0], no_new_devices=True), *chain("B", [0]), route)
    project = project.with_elements([replace(project.lines["AL2"], no_new_devices=False)])
    plan = gridrel.plan(project, settings={"plan_moves": ["tie", "switch"], "plan_budget": 7000})
    assert [point.investment for point in plan.front] == [0, 6100]
    assert plan.front[0].value - plan.recommended.value == pytest.approx(0.065 * 4 * (5 - 1) / 3)


@pytest.mark.parametrize(("transfer", "told"), [("unlimited", ["80"]), ("capacity", [])])
def test_the_share_of_the_gain_that_needs_a_tie_is_told(transfer, told):
    # The switch spares A1 the faults of 1 km, and lets the tie spare A2 those of 4 km.
    tie = [
        Line(id="T", from_bus="B1", to_bus="A2", no_new_devices=True),
        Device(id="NO", kind="switch", branch="T", at_bus="A2", normally_open=True),
    ]
    project = project_of(*chain("A", [4, 1], no_new_devices=True), *chain("B", [0], no_new_devices=True), *tie)
    project = project.with_elements([replace(project.lines["AL2"], no_new_devices=False)])
    plan = gridrel.plan(
        project, settings={"plan_moves": ["switch"], "plan_count": 1, "plan_budget": 1e4, "transfer": transfer}
    )
    assert [item.message.split()[0] for item in plan.own_warnings if "comes through ties" in item.message] == told


@pytest.mark.parametrize(("crs", "unit_km"), [(None, 1.0), ("EPSG:31982", 0.001), ("EPSG:4674", 111.195)])
def test_feeders_that_pass_close_on_the_map_are_tied(crs, unit_km):
    pytest.importorskip("pyproj")
    places = {"S": (0, 0), "A1": (0, 2), "A2": (1.7, 2), "B1": (2, 0), "B2": (2, 2)}
    buses = [Bus(id=id, map_x=x / unit_km, map_y=y / unit_km) for id, (x, y) in places.items()]
    switch = Device(id="SW", kind="switch", branch="AL2", at_bus="A1")
    project = settled(project_of(*buses, *chain("A", [2, 1.7]), *chain("B", [2, 2]), switch), map_crs=crs)
    plan = gridrel.plan(project, settings={"plan_moves": ["tie"], "plan_budget": 1e6})
    (tie,) = plan.recommended.changes
    assert ({tie.from_bus, tie.at_bus}, tie.length_km, tie.investment) == ({"A2", "B2"}, 0.3, 15_000)
    with pytest.raises(InputError, match="No new tie was tried"):
        gridrel.plan(project, settings={"plan_moves": ["tie"], "tie_reach_km": 0.25})


def lopsided(**tie):
    """The last load of a long feeder is better off on the short one."""
    return project_of(
        *chain("A", [6, 0.1]),
        *chain("B", [1]),
        Device(id="SW", kind="switch", branch="AL2", at_bus="A1"),
        Line(id="T", from_bus="B1", to_bus="A2", type="overhead line", length_km=0.1),
        Device(id="NO", kind="switch", branch="T", at_bus="A2", normally_open=True, **tie),
    )


def test_an_open_point_moves_only_within_the_limits():
    def moved(project):
        plan = gridrel.plan(project, settings={"plan_moves": ["open-point"], "plan_budget": 0})
        refused = any(item.code == "move-refused" for item in plan.warnings)
        assert refused != bool(plan.recommended.changes)
        return [(change.closes, change.device) for change in plan.recommended.changes]

    line = lopsided().lines["BL1"]
    assert moved(lopsided()) == moved(lopsided(transfer_limit_kw=200)) == [("NO", "SW")]
    assert not moved(lopsided(transfer_limit_kw=199))
    # 200 kW are 8.4 A, and drop 0.0315 pu across 30 Ω.
    assert not moved(lopsided().with_elements([replace(line, ampacity_a=16)]))
    assert moved(lopsided().with_elements([replace(line, ampacity_a=17)]))
    assert not moved(lopsided().with_elements([replace(line, r_ohm_per_km=30)]))
    bare = lopsided().with_elements([replace(line, type=None, failure_rate=0.065, repair_h=5)])
    assert "no check of voltage" in str(gridrel.plan(bare, settings={"plan_moves": ["open-point"]}).warnings)


def test_targets_are_met_at_least_cost():
    project, moves = two_feeders(4, size=2), ("recloser", "harden")
    today = gridrel.run(project)
    limits = {id: 0.8 * feeder.saidi_h for id, feeder in today.feeders.items()}
    project = project.with_elements(
        Target(id=id, scope="feeder", feeder=id, max_duration_h=h) for id, h in limits.items()
    )
    plan = gridrel.plan(project, settings={"plan_moves": moves, "plan_objective": "targets"})

    def meets(result):
        return all(result.feeders[id].saidi_h <= hours for id, hours in limits.items())

    truth = brute_force(project, moves, plan.recommended.investment, 4, meets)
    assert plan.meets_target
    assert plan.recommended.investment == pytest.approx(min(price for price, is_met in truth if is_met))
    assert plan.rate_cases[0].best_investment == 0
    assert plan.rate_cases[2].meets_target is False
    missed = gridrel.plan(project, settings={"plan_moves": moves, "plan_target": 0.01, "plan_budget": 20_000})
    assert missed.meets_target is False
    assert "target-missed" in {item.code for item in missed.warnings}


def test_compensation_is_an_objective():
    project = settled(two_feeders(5, size=2), monthly_charge=50)
    wanted = {"plan_moves": ["harden"], "plan_objective": "compensation", "plan_count": 2}
    truth = list(
        brute_force(project, ["harden"], 1e9, 2, lambda result: expected_compensation(evaluation_of(result)).sum())
    )
    assert_same_front(gridrel.plan(project, settings=wanted), truth)
    with pytest.raises(InputError, match="monthly_charge"):
        gridrel.plan(two_feeders(5), settings=wanted)


def test_a_recloser_is_found_that_pays_only_by_forming_an_island(heuristic):
    plant = gridrel.Generator(id="DG", bus="A30", kind="thermal", unit_kw=9000)
    project = project_of(*chain("A", [9] + [0.01] * 29), plant)
    plan = gridrel.plan(project, settings={"plan_moves": ["recloser"], "plan_budget": 18_000, "islanding": "ideal"})
    assert [(change.branch, change.at_bus) for change in plan.recommended.changes] == [("AL1", "A1")]


@pytest.mark.parametrize("base_is_built", [True, False])
def test_any_point_compares_as_the_plan_says(base_is_built, tmp_path, heuristic):
    project = settled(two_feeders(6), base_is_built=base_is_built, automation_cost=900)
    project = project.without([("types", "remote switch")])
    new = Device(id="NEW", kind="recloser", type="recloser", branch="AL1", at_bus="A1")
    project = gridrel.with_alternative(project, "start", project.with_elements([new]))
    moves = ["remote-switch", "automate", "tie", "harden", "open-point"]
    plan = gridrel.plan(project, alternative="start", settings={"plan_moves": moves, "plan_count": 12})
    assert {change.move for point in plan.front for change in point.changes} >= {"automate", "harden", "remote-switch"}
    for point in plan.front[1 :: len(plan.front) // 4]:
        gridrel.save(plan.adopt(point, "chosen"), tmp_path / "plan.gridrel")
        comparison = gridrel.compare(gridrel.load(tmp_path / "plan.gridrel"))
        start, chosen = comparison.economics["start"], comparison.economics["chosen"]
        assert chosen.investment - start.investment == pytest.approx(point.investment)
        assert chosen.upkeep - start.upkeep == pytest.approx(point.upkeep)
        assert chosen.npv - start.npv == pytest.approx(point.npv)
        assert comparison.results["chosen"].system.saidi_h == pytest.approx(point.system.saidi_h)
        assert not [item for item in comparison.warnings if item.code == "no-price"]


def test_works_are_ordered_by_gain_for_money_and_spread_over_the_years():
    # A km of line costs the same to harden on each feeder, and serves 300, 100 and 200 customers.
    project = project_of(*chain("A", [1], 300), *chain("B", [1], 100), *chain("C", [1], 200))
    plan = gridrel.plan(project, settings={"plan_moves": ["harden"], "plan_budget": 21_000, "plan_years": 3})
    assert [(work.year, work.moves[0][0].branch) for work in plan.works] == [(1, "AL1"), (2, "CL1"), (3, "BL1")]
    assert plan.works[0].value == pytest.approx(0.325 * (1 - 0.55 / 2))
    assert [case.value for case in plan.rate_cases] == pytest.approx([0.325 * 0.45 * factor for factor in (0.5, 1, 2)])
    assert {case.ranks for case in plan.rate_cases} == {(1, 2, 3)}


def test_the_ranking_can_change_with_the_rates():
    """A's limit is missed only at the given rates or more, and B's even at half."""
    targets = [Target(id=id, scope="feeder", feeder=id, max_duration_h=h) for id, h in (("AL1", 0.17), ("BL1", 0.3))]
    project = project_of(*chain("A", [1]), *chain("B", [2]), *targets)
    plan = gridrel.plan(project, settings={"plan_moves": ["harden"], "plan_objective": "targets"})
    assert [case.ranks for case in plan.rate_cases] == [(2, 1), (1, 2), (1, 2)]


def test_no_more_reclosers_stand_in_series_than_allowed():
    settings = {"plan_moves": ["recloser"], "plan_budget": 60_000, "most_in_series": 2}
    assert gridrel.plan(project_of(*chain("A", [1] * 5)), settings=settings).recommended.moves == 2


def test_prices_that_nobody_chose_are_said():
    def said(project):
        plan = gridrel.plan(project, settings={"plan_moves": ["fuse", "harden"], "plan_count": 1})
        return " ".join(item.message for item in plan.warnings if item.code == "assumed-data")

    project = project_of(*chain("A", [1, 1]))
    assert "placeholder prices for fuse" in said(project)
    assert "covered conductor" in said(replace(project, hardenings=Project().hardenings))
    assert "placeholder" not in said(
        project.with_elements([ComponentType(id="fuse", applies_to="device", purchase_cost=9)])
    )


@pytest.mark.parametrize(
    ("part", "settings", "said"),
    [
        (CandidateTie(id="R", from_bus="A1", to_bus="B1"), {}, "R has no length"),
        (CandidateTie(id="R", from_bus="A1", to_bus="A1"), {}, "starts and ends"),
        (CandidateTie(id="R", from_bus="A1", to_bus="X", length_km=1), {}, "bus X, which does not exist"),
        (ComponentType(id="fuse", applies_to="device"), {}, "fuse has no price"),
        (COVER, {"tie_line_type": "fuse"}, "no type fuse for a line"),
        (COVER, {"plan_objective": "targets"}, "No target applies"),
        (COVER, {"plan_moves": ["pray"]}, "plan_moves is 'pray'"),
    ],
)
def test_bad_input_is_refused(part, settings, said):
    with pytest.raises(InputError, match=said):
        gridrel.plan(two_feeders(0).with_elements([part]), settings=settings)


def test_the_command_and_the_report(command, tmp_path):
    saved, page = tmp_path / "plan.gridrel", tmp_path / "report.html"
    words = ["plan", "example:rbts2", "--budget", 40_000, "--moves", "Recloser,breaker", "--objective", "SAIFI"]
    status, out, _ = command(*words, "--json", "--save", saved)
    front = json.loads(out)["front"]
    placed = gridrel.place(gridrel.load("example:rbts2"), settings={"place_count": 2, "place_objective": "saifi"})
    assert (status, [point["investment"] for point in front]) == (0, [0, 18_000, 36_000])
    assert front[-1]["system"]["saifi"] == pytest.approx(placed.best.value)
    assert {"move": "recloser", "kind": "recloser"}.items() <= front[1]["changes"][0].items()
    assert "18\u202f000 CAD" in command(*words, "--budget", 18_000)[1]
    assert "no point 7" in command(*words, "--budget", 18_000, "--point", 7)[2]
    assert command("report", saved, page, *(f"--section={name}" for name in ("plan", "recommendation")))[0] == 0
    text = page.read_text()
    assert text.index("2 × recloser") < text.index("Before you rely") < text.index("Order of works")


def test_a_report_with_no_budget_recommends_among_the_alternatives(qapp, tmp_path):
    def opening(project):
        gridrel.write_report(project, tmp_path / "report.html", sections=["recommendation"])
        return (tmp_path / "report.html").read_text().replace("\u202f", " ")

    base = project = project_of(*chain("A", [1, 9], customers=1000))
    for name, kind in (("cheap", "switch"), ("dear", "recloser")):
        device = Device(id="NEW", kind=kind, type=kind, branch="AL2", at_bus="A1")
        project = gridrel.with_alternative(project, name, base.with_elements([device]))
    assert "Choose alternative dear, for 18 000 $ more than the base. It is worth most" in opening(project)
    # 3.25 h today, and 2.08 h with the switch.
    limited = project.with_elements([Target(id="all", scope="system", max_duration_h=2.1)])
    assert "Choose alternative cheap, for 3 000 $ more than the base. It is the cheapest" in opening(limited)
    assert "Keep the base" in opening(settled(project, damage_cost_factor=0.0))
