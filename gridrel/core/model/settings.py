"""Study settings. `--set KEY=VALUE` reaches every one."""

import dataclasses
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError

from gridrel.core.model.fields import About, Amount, Id, field_specs, record
from gridrel.core.model.findings import InputError, refusal, value_findings

STUDY, MONEY, REPORT = "Study", "Money", "Report"
Percent = Annotated[float, Field(ge=-50, le=100, allow_inf_nan=False, strict=True)]


@record
class Settings:
    """Choices that apply to the whole project, whichever alternative is studied."""

    momentary_limit_min: Annotated[
        Amount, About("Momentary limit", "min", "Shorter interruptions count only in MAIFI. PRODIST 3, IEEE 5.", STUDY)
    ] = 3.0
    index_names: Annotated[
        Literal["ieee", "aneel"], About("Index names", "", "SAIFI and SAIDI, or FEC, DEC, FIC and DIC.", STUDY)
    ] = "ieee"

    currency: Annotated[Id, About("Currency", "", "The name or sign shown beside money.", MONEY)] = "$"
    cost_model: Annotated[
        Literal["damage_functions", "flat_price"],
        About("Interruption cost", "", "By each load's sector and the duration, or by energy alone.", MONEY),
    ] = "damage_functions"
    damage_cost_factor: Annotated[
        Amount, About("Damage factor", "", "Converts the damage functions to your currency and year.", MONEY)
    ] = 1.0
    price_per_kwh: Annotated[
        Amount | None, About("Flat price", "per kWh", "What one kWh not supplied costs.", MONEY)
    ] = None
    discount_rate_percent: Annotated[Percent, About("Discount rate", "%/yr", "Real rate.", MONEY)] = 8.0
    horizon_years: Annotated[
        int, Field(ge=1, le=200), About("Horizon", "years", "How long costs and benefits are counted.", MONEY)
    ] = 20
    load_growth_percent: Annotated[
        Percent, About("Load growth", "%/yr", "Interruption costs grow with the load from the second year.", MONEY)
    ] = 0.0
    base_is_built: Annotated[
        bool, About("Base is already built", "", "If so, an alternative buys only what it adds or replaces.", MONEY)
    ] = True

    organisation: Annotated[str, About("Organisation", "", "Shown in the report's title block.", REPORT)] = ""
    prepared_by: Annotated[str, About("Prepared by", "", "Shown in the report's title block.", REPORT)] = ""


def changed_settings(settings: Settings, values: Mapping[str, Any]) -> Settings:
    """These settings with some replaced, refusing unknown names and bad values."""
    known = field_specs(Settings)
    for name in values:
        if name not in known:
            raise refusal("unknown-setting", f"There is no setting {name!r}.", f"Use one of: {', '.join(known)}.")
    try:
        return dataclasses.replace(settings, **values)
    except ValidationError as error:
        raise InputError(value_findings(error, "Setting", "settings")) from None
