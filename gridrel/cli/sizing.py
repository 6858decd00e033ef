"""The subcommand that sizes a microgrid."""

from pathlib import Path
from typing import Annotated, Any

import typer

from gridrel.cli.inputs import Input
from gridrel.cli.options import AlternativeName, AsJson, Overrides, given_flags, opened
from gridrel.cli.output import print_caveats, print_findings, print_grid, print_json
from gridrel.core.model.findings import refusal
from gridrel.core.planning.sizing.result import Design, Sizing
from gridrel.io.formats import write_any
from gridrel.io.tables.cells import plain_name
from gridrel.views import sizing as views

_SYNONYMS = {"fec": "saifi", "dec": "saidi"}
_MOST_PRINTED = 15


def _bound(flag: str, what: str) -> Any:
    return typer.Option(flag, metavar="MOST", help=f"The most {what} to add; 0 for none.")


def size(
    source: Input,
    microgrid: Annotated[
        str | None, typer.Option("--microgrid", metavar="ID", help="Its id, or that of the device that islands it.")
    ] = None,
    objective: Annotated[
        str | None, typer.Option("--objective", metavar="O", help="saifi, saidi, ens or ride-through.")
    ] = None,
    target: Annotated[
        float | None, typer.Option("--target", metavar="VALUE", help="The index to reach, or a chance such as 0.95.")
    ] = None,
    hours: Annotated[
        float | None, typer.Option("--hours", metavar="H", help="Ride through an outage this long.")
    ] = None,
    solar_kw: Annotated[float | None, _bound("--solar-kw", "sun")] = None,
    battery_kw: Annotated[float | None, _bound("--battery-kw", "battery power")] = None,
    battery_kwh: Annotated[float | None, _bound("--battery-kwh", "storage")] = None,
    firm_kw: Annotated[float | None, _bound("--firm-kw", "firm generation")] = None,
    save: Annotated[
        Path | None, typer.Option("--save", metavar="FILE", help="Write the project with the design as an alternative.")
    ] = None,
    design: Annotated[
        int | None, typer.Option("--design", metavar="N", help="Save this one of the JSON's designs, counted from 0.")
    ] = None,
    alternative: AlternativeName = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
) -> None:
    """The least-cost sun, storage and firm generation for a microgrid's target, checked by the transient simulator."""
    # Imported here because it loads numba.
    from gridrel.core.planning.sizing.study import size_microgrid

    given = {
        "size_microgrid": microgrid,
        "size_objective": _objective(objective, hours),
        "size_outage_h": hours,
        "size_target": target,
        "most_solar_kw": solar_kw,
        "most_battery_kw": battery_kw,
        "most_battery_kwh": battery_kwh,
        "most_firm_kw": firm_kw,
    }
    flags = given_flags(given)
    # The project's target is of its own objective.
    if "size_objective" in flags:
        flags.setdefault("size_target", None)
    if design is not None and save is None:
        raise refusal("bad-option", "--design says what to save.", "Add --save FILE.")
    with opened(source, overrides, flags) as project:
        found = size_microgrid(project, alternative)
        if save:
            write_any(found.adopt(_chosen(found, design)), save)
    if as_json:
        print_findings(found.warnings)
        print_json(found.to_dict())
    else:
        _print_sizing(found)


def _objective(text: str | None, hours: float | None) -> str | None:
    if text is None:
        return None if hours is None else "ride-through"
    name = plain_name(text).replace("_", "-")
    if hours is not None and name != "ride-through":
        raise refusal("bad-option", "--hours is for the objective ride-through.", "Leave out --hours or --objective.")
    return _SYNONYMS.get(name, name)


def _chosen(found: Sizing, number: int | None) -> Design:
    if number is None:
        return found.chosen
    if not 0 <= number < len(found.designs):
        raise refusal("bad-option", f"There is no design {number}.", f"Use 0 to {len(found.designs) - 1}.")
    return found.designs[number]


def _print_sizing(found: Sizing) -> None:
    print(views.recommendation_text(found), views.cost_text(found), "", sep="\n")
    print_grid(views.checks_grid(found))
    print_grid(views.front_grid(found, _MOST_PRINTED))
    for design_map in found.maps:
        print_grid(views.map_grid(found, design_map))
    print(*views.search_texts(found), sep="\n")
    print_caveats(found.warnings)
