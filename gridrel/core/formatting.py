"""Numbers as the user reads them."""

import math

from gridrel.core.language import local_number, tr


def number_text(value: float, decimals: int, signed: bool = False) -> str:
    """Fixed decimals with thin spaces between thousands. A value that would round to nothing keeps two digits."""
    if value != 0 and decimals > 0 and abs(value) < 0.5 * 10**-decimals:
        text = tr("{value:.1e}", value=abs(value))
    else:
        # The nudge rounds an exact half upwards, whichever side of it the last bit of a sum fell on.
        text = local_number(format(abs(value) * (1 + 1e-14), f",.{decimals}f").replace(",", "\u202f"))
    return ("−" if value < 0 else "+" if signed and value > 0 else "") + text


def significant_text(value: float, digits: int = 3) -> str:
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    return number_text(value, min(decimals, 6))


def energy_text(kwh: float) -> str:
    return f"{significant_text(kwh / 1000)} MWh" if abs(kwh) >= 1000 else f"{significant_text(kwh)} kWh"


def duration_text(hours: float) -> str:
    if not math.isfinite(hours):
        return tr("until repair")
    return tr("{hours:.3g} min", hours=hours * 60) if 0 < hours < 1 else tr("{hours:.4g} h", hours=hours)
