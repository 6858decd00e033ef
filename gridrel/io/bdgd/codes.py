"""What the codes of PRODIST Module 10 mean here."""

import re

from gridrel.core.model.elements import DeviceKind, GeneratorKind

# By TIP_UNID.
_DEVICE_CODES: dict[DeviceKind, tuple[int, ...]] = {
    "fuse": (22, 23, 24, 25, 27, 46),
    "breaker": (29, 30, 53),
    "recloser": (32,),
    "sectionalizer": (35, 36),
    "switch": (*range(15, 22), 26, 28, 31, 33, 34, *range(47, 51), 57),
}
DEVICE_KINDS = {str(code): kind for kind, codes in _DEVICE_CODES.items() for code in codes}
# It stands beside regulators and capacitors, so an open one is no tie.
BYPASS = "57"
OPEN, CLOSED = "A", "F"
SOLID_LINKS = ("LAM", "DIR", "SC")
# By TEN_NOM. Sources disagree on the codes 23 and 66.
VOLTAGES_KV = {
    "41": 11.4,
    "42": 11.9,
    "46": 13.2,
    "49": 13.8,
    "61": 22.0,
    "62": 23.0,
    "63": 23.1,
    "67": 25.0,
    "72": 34.5,
    "103": 11.0,
    "104": 11.5,
    "105": 13.0,
    "106": 20.0,
}
# By TIP_UNID, which some files leave blank; and by POT_NOM, which is a code for capacitors.
SHUNT_CAPACITORS = ("10", "")
_KVAR = (45, 75, 100, 150, 200, 300, 400, 450, 500, 600, 900, 1200, 1512, 1800, 2016, 2400, 3000, 3600)
RATINGS_KVAR = {str(code): float(kvar) for code, kvar in enumerate(_KVAR, start=1)}
AREAS = {"UB": "urban", "NU": "non-urban"}
CUSTOMERS_OWN = "CS"

LIGHTING, OTHER_CLASS = "lighting", "other"
# By the start of CLAS_SUB.
_SECTORS = {
    "RE": "residential",
    "CO": "commercial",
    "IN": "industrial",
    "RU": "rural",
    "PP": "government",
    "SP": "public_service",
    "IP": LIGHTING,
    "CPR": "own_use",
}
# The built-in damage function that each of the other classes starts with.
PRICED_AS = {
    "rural": "residential",
    "public_service": "government",
    LIGHTING: "government",
    "own_use": "commercial",
    OTHER_CLASS: "residential",
}
# By the start of CEG_GD. Small plants' numbers start with GD, which names no source.
_PLANT_KINDS: dict[str, GeneratorKind] = {
    "PCH": "hydro",
    "CGH": "hydro",
    "UHE": "hydro",
    "UTE": "thermal",
    "EOL": "wind",
    "UFV": "solar",
}
_LINK = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?([A-Z]{1,3})")


def sector_of(code: str) -> str:
    return next((sector for start, sector in _SECTORS.items() if code.startswith(start)), OTHER_CLASS)


def plant_kind(code: str) -> GeneratorKind | None:
    return _PLANT_KINDS.get(code[:3])


def fuse_link(code: str) -> str | None:
    """A link's name, such as 25K. Only K and T lose a leading zero, since 05H is half an ampere."""
    if not (match := _LINK.fullmatch(code)):
        return None
    size, speed = match.groups()
    return (str(int(size)) if speed in ("K", "T") and size.isdecimal() else size) + speed
