"""The subcommand that makes a plan."""

from pathlib import Path
from typing import Annotated

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import AlternativeName, AsJson, InSeries, Overrides, given_flags, opened
from gridrel.cli.output import print_caveats, print_findings, print_grid, print_json
from gridrel.core.model.findings import refusal
from gridrel.core.model.plan_data import MOVE_NAMES
from gridrel.core.planning.plans.result import Plan, Point
from gridrel.io.formats import write_any
from gridrel.io.tables.cells import plain_name
from gridrel.views import plan_texts
from gridrel.views import plans as views

_OBJECTIVES = "saifi, saidi, ens, cost, compensation, or targets for those of the project."
_SYNONYMS = {"fec": "saifi", "dec": "saidi", "manual-switch": "switch"}


def plan(
    source: Input,
    budget: Annotated[float | None, typer.Option("--budget", metavar="MONEY", help="The most to invest.")] = None,
    moves: Annotated[
        list[str] | None, typer.Option("--moves", metavar="M,M", help=f"Any of: {', '.join(MOVE_NAMES)}.")
    ] = None,
    objective: Annotated[str | None, typer.Option("--objective", metavar="O", help=_OBJECTIVES)] = None,
    target: Annotated[
        float | None, typer.Option("--target", metavar="VALUE", help="Reach this value of the objective at least cost.")
    ] = None,
    count: Annotated[int | None, typer.Option("--count", metavar="N", help="The most moves in a plan.")] = None,
    years: Annotated[int | None, typer.Option("--years", metavar="N", help="Spread the works over these.")] = None,
    exclude: Annotated[
        list[str] | None, typer.Option("--exclude", metavar="LINE[@BUS]", help="No new device there. May be repeated.")
    ] = None,
    in_series: InSeries = None,
    save: Annotated[
        Path | None, typer.Option("--save", metavar="FILE", help="Write the project with the plan as an alternative.")
    ] = None,
    point: Annotated[
        int | None, typer.Option("--point", metavar="N", help="List and save this point, not the recommended one.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """The best mix of changes for each sum of money, for a budget or to meet a target at least cost."""
    # Imported here because it loads scipy.
    from gridrel.core.planning.plans.study import make_plan

    given = {
        "plan_moves": moves and [_name(name) for text in moves for name in text.split(",") if name.strip()],
        "plan_objective": objective and _name(objective),
        "plan_years": years,
        "most_in_series": in_series,
    }
    flags = given_flags(given)
    # Any limit on the command line replaces all of the project's, and a target is of one objective only.
    if (budget, target, count) != (None, None, None):
        flags |= {"plan_budget": budget, "plan_target": target, "plan_count": count}
    elif objective:
        flags |= {"plan_target": None}
    with opened(source, overrides, flags) as project:
        found = make_plan(project, alternative, exclude or ())
        chosen = _chosen(found, point)
        if save:
            write_any(found.adopt(chosen) if chosen.changes else project, save)
    if as_json:
        print_findings(found.warnings)
        print_json(found.to_dict())
    else:
        _print_plan(found, chosen)


def _name(text: str) -> str:
    name = plain_name(text).replace("_", "-")
    return _SYNONYMS.get(name, name)


def _chosen(found: Plan, number: int | None) -> Point:
    if number is None:
        return found.recommended
    if not 0 <= number < len(found.front):
        raise refusal("bad-option", f"The front has no point {number}.", f"Use 0 to {len(found.front) - 1}.")
    return found.front[number]


def _print_plan(found: Plan, chosen: Point) -> None:
    print(plan_texts.purchase_text(found), *plan_texts.benefit_texts(found), sep="\n")
    for text in (*plan_texts.advice_texts(found), *plan_texts.choice_texts(found)):
        print(text)
    if (smaller := plan_texts.better_paying(found)) and smaller.changes:
        print(f"To list or save the smaller plan, add --point {found.front.index(smaller)}.")
    print()
    print_grid(views.works_grid(found))
    if chosen is not found.recommended:
        print_grid(views.changes_grid(chosen, found.project.settings))
    print_grid(views.settings_grid(chosen))
    printed = views.printed_points(found)
    print_grid(views.front_grid(found, printed))
    if len(printed) < len(found.front):
        print(f"These are {len(printed)} of {len(found.front)} points; --json gives them all.\n")
    print_grid(views.rates_grid(found))
    print(*plan_texts.rates_texts(found), *plan_texts.search_texts(found), sep="\n")
    print_caveats(found.warnings)
