"""A reason claims only what the link does."""

import pytest

import gridrel
from gridrel import Device, Load, Transformer
from gridrel.views.time_current.notes import change_grid
from tests.protected_feeders import definite, line, two_devices

FUSE = {"kind": "fuse"}


def with_transformer(rating_kva):
    data = {"to_kv": 0.38, "rating_kva": rating_kva, "x_percent": 4, "vector_group": "Dyn"}
    parts = Transformer(id="T", from_bus="S", to_bus="V", **data), Device(id="F", kind="fuse", branch="T", at_bus="S")
    return two_devices({}, {}, *parts)


def test_a_transformer_beyond_the_largest_link():
    # 6000 kVA / (√3 × 13.8 kV) = 251 A, and the largest link is of 200 A.
    wanted = "No generic link will do: none carries its transformer's rated 251 A and its inrush."
    first = gridrel.suggest_settings(with_transformer(6000))
    assert first.reasons["F"] == wanted
    again = gridrel.suggest_settings(first.project)
    assert not again.changes
    assert change_grid(first.project, again).rows == [["F", "fuse", "Too small for its transformer", wanted]]
    assert gridrel.suggest_settings(with_transformer(1000)).reasons["F"].startswith("Carries its transformer's")


@pytest.mark.parametrize(
    ("project", "fuse", "demand"),
    [
        (two_devices({}, FUSE, Load(id="PB", bus="B", customers=1, peak_kw=6000)), "LOW", "none carries 251 A"),
        # 7967 V / (4 + 196 Ω) = 39.8 A at the far end, against a load of 41.8 A.
        (
            two_devices({}, FUSE, line("L2", "A", "B", 392), Load(id="PB", bus="B", customers=1, peak_kw=1000)),
            "LOW",
            "sees a fault of 39.8 A",
        ),
        (two_devices(FUSE, definite(100, 60)), "UP", "waits for the devices below"),
        (
            two_devices(
                {"kind": "recloser", "saves_fuses": True, "fast_curve": "definite", "fast_time_dial": 30}
                | definite(100, 60),
                FUSE,
            ),
            "LOW",
            "outlasts the fast shots",
        ),
    ],
)
def test_every_other_demand_that_no_link_meets(project, fuse, demand):
    suggestion = gridrel.suggest_settings(project, devices=[fuse])
    assert suggestion.reasons[fuse].startswith("No generic link will do") and demand in suggestion.reasons[fuse]
    assert any(fuse in (item.device, item.other) for found in suggestion.conflicts for item in found.problems)
