"""What one customer of a load is owed by PRODIST's monthly rule.

A month's debt only grows, so each increase is booked as it arises and no month ever has to be closed.
"""

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.jit import hot_kernel, inner_kernel
from gridrel.core.results.compensation_terms import HOURS_PER_MONTH, LEAST_PAYMENT, MOST_CHARGES, Terms

# Durations are differences of times far into a simulation, and one of exactly the limit is no breach.
_ROUNDING_H = 1e-6

ACCOUNT = np.dtype(
    [
        ("per_h", np.float64),
        ("critical_per_h", np.float64),
        ("cap", np.float64),
        ("dic_limit_h", np.float64),
        ("fic_limit", np.float64),
        ("dmic_limit_h", np.float64),
        ("dicri_limit_h", np.float64),
        # The month of the last interruption, counted from the start of the simulation, and its figures so far.
        ("month", np.int64),
        ("dic_h", np.float64),
        ("fic", np.float64),
        ("dmic_h", np.float64),
        ("owed", np.float64),
        ("last_began_h", np.float64),
    ]
)


def new_accounts(terms: Terms) -> Records:
    """A load whose terms are not known is owed nothing."""
    accounts, monthly = np.zeros(len(terms.charge), ACCOUNT), np.where(terms.is_known, terms.charge, 0.0)
    accounts["per_h"] = monthly * terms.factor / HOURS_PER_MONTH
    accounts["critical_per_h"] = monthly * terms.critical_factor / HOURS_PER_MONTH
    accounts["cap"], accounts["last_began_h"] = MOST_CHARGES * monthly, -np.inf
    for name, limit in zip(("dic_limit_h", "fic_limit", "dmic_limit_h", "dicri_limit_h"), terms.limits.T, strict=True):
        accounts[name] = np.where(terms.is_known, limit, np.inf)
    return accounts


@hot_kernel
def _owed_for_month(account: Records) -> float:
    """The largest breach, and the whole of its value. Too many interruptions count as that share of the DIC limit."""
    hours = 0.0
    if account.dmic_h > account.dmic_limit_h + _ROUNDING_H:
        hours = account.dmic_h
    if account.dic_h > account.dic_limit_h + _ROUNDING_H:
        hours = max(hours, account.dic_h)
    if account.fic > account.fic_limit:
        hours = max(hours, account.fic / account.fic_limit * account.dic_limit_h)
    if hours * account.per_h == 0:
        return 0.0
    return min(max(hours * account.per_h, LEAST_PAYMENT), account.cap)


@hot_kernel
def _owed_for_critical(account: Records, duration_h: float) -> float:
    return duration_h * account.critical_per_h if duration_h > account.dicri_limit_h + _ROUNDING_H else 0.0


@hot_kernel
def _is_critical(critical_h: Floats, time_h: float) -> bool:
    """An odd number of beginnings and ends have passed."""
    low, high = 0, len(critical_h)
    while low < high:
        middle = (low + high) // 2
        if critical_h[middle] <= time_h:
            low = middle + 1
        else:
            high = middle
    return low % 2 == 1


@inner_kernel
def charge(account: Records, critical_h: Floats, began_h: float, before_h: float, after_h: float) -> float:
    """How much more is owed now that an interruption has grown longer. It counts, whole, in the month it began."""
    if _is_critical(critical_h, began_h):
        return _owed_for_critical(account, after_h) - _owed_for_critical(account, before_h)
    month = int(began_h / HOURS_PER_MONTH)
    if month != account.month:
        account.month = month
        account.dic_h = account.fic = account.dmic_h = account.owed = 0.0
    if began_h != account.last_began_h:
        account.last_began_h = began_h
        account.fic += 1
    account.dic_h += after_h - before_h
    account.dmic_h = max(account.dmic_h, after_h)
    earlier = account.owed
    account.owed = _owed_for_month(account)
    return account.owed - earlier
