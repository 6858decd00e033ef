"""How windings are connected, and how their neutrals reach the earth."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gridrel.io.opendss.phases import is_series, nodes_at, phases_at, series_loop_ohms
from gridrel.io.opendss.syntax import bus_of

Raw = Mapping[str, Any]
_PHASES = (1, 2, 3)


class Winding(NamedTuple):
    # D, Y or YN.
    letters: str
    neutral_ohms: complex = 0j


class Earthing:
    """A neutral that a line carries on is taken as solidly earthed, unless a reactor earths it."""

    def __init__(self, elements: Raw) -> None:
        self._ohms: dict[tuple[str, int], complex] = {}
        for raw in elements["line"]:
            for end, terminal in enumerate(raw["buses"]):
                neutrals = (node for node in nodes_at(raw, end) if node not in _PHASES)
                self._ohms |= {(bus_of(terminal), node): 0j for node in neutrals}
        for raw in elements["reactor"]:
            if raw["enabled"] and not is_series(raw) and not phases_at(raw, 0):
                self._ohms[bus_of(raw["buses"][0]), max(nodes_at(raw, 0))] = series_loop_ohms(raw)

    def ohms(self, bus: str, node: int) -> complex | None:
        """From a node to earth; None if it floats."""
        return self._ohms.get((bus, node)) if node else 0j

    def winding(self, kind: str, raw: Raw, end: int) -> Winding:
        if kind == "autotrans":
            return Winding("D" if raw["conns"][end] == "delta" else "YN")
        nodes = nodes_at(raw, end)
        neutrals = [node for node in nodes if node not in _PHASES]
        # One unit is between two phases or not, whatever its script calls it.
        if not neutrals or (raw["phases"] > 1 and raw["conns"][end] == "delta"):
            return Winding("D")
        ohms = self.ohms(bus_of(raw["buses"][end]), neutrals[-1])
        resistance, reactance = raw["neutrals"][end]
        # A negative resistance is OpenDSS's way to say that there is none.
        if resistance >= 0 and ohms != 0:
            own = complex(resistance, reactance)
            ohms = own if ohms is None else own * ohms / (own + ohms)
        return Winding("Y") if ohms is None else Winding("YN", ohms)


def hour_of(raw: Raw, windings: tuple[Winding, Winding]) -> str:
    """Empty unless it is a three-phase transformer between delta and star."""
    if raw["phases"] != 3 or (windings[0].letters == "D") == (windings[1].letters == "D"):
        return ""
    return "11" if raw["leads"] else "1"
