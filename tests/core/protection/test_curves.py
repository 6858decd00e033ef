import numpy as np
import pytest
from pydantic import ValidationError

from gridrel import Curve, Project
from gridrel.core.protection.curves import STANDARD_CURVES, fuse_link, relay_curve

# Seconds at 2, 5, 10 and 20 times the pickup: the IEC ones from the LS GIPAM manual, the IEEE ones from OpenDSS.
PUBLISHED_S = {
    "iec_si": (10.029, 4.28, 2.971, 2.267),
    "iec_vi": (13.5, 3.375, 1.5, 0.711),
    "iec_ei": (26.667, 3.333, 0.808, 0.201),
    "uk_lti": (120, 30, 13.333, 6.316),
    "ieee_mi": (3.8032, 1.6883, 1.2068, 0.9481),
    "ieee_vi": (7.0277, 1.3081, 0.6891, 0.5401),
    "ieee_ei": (9.5217, 1.2967, 0.4065, 0.1924),
}


@pytest.mark.parametrize("name", PUBLISHED_S)
def test_standard_curves_give_the_published_times(name):
    seconds = STANDARD_CURVES[name].seconds(np.array([0, 1, 2, 5, 10, 20.0]))
    assert seconds == pytest.approx([np.inf, np.inf, *PUBLISHED_S[name]], abs=5e-4)


def test_a_link_passes_through_its_points_and_keeps_its_i2t_beyond():
    link = fuse_link(Project(), "25k")
    assert link.melting_s(np.array([49, 50, 60, 350, 700.0])) == pytest.approx([np.inf, 300, 10, 0.1, 0.025])
    assert link.clearing_s(np.array([385.0])) == pytest.approx([0.1133])


def test_a_curve_of_the_project_is_straight_on_logarithmic_axes_and_overrides_a_standard_one():
    project = Project().with_elements([Curve(id="iec_vi", points=((2, 10), (20, 0.1)))])
    seconds = relay_curve(project, "iec_vi").seconds(np.array([1.9, 40**0.5, 100]))
    assert seconds == pytest.approx([np.inf, 1, 0.1])


def test_a_curve_that_rises_is_refused():
    with pytest.raises(ValidationError, match="the current rises"):
        Curve(id="C", points=((2, 1), (3, 2)))


def test_a_clearing_curve_falls_beyond_its_last_point_to_the_arcing_time():
    own = Curve(id="L", points=((10, 100), (100, 0.1)), clearing_points=((12, 100), (150, 0.1)))
    link = fuse_link(Project().with_elements([own]), "L")
    assert link.clearing_s(np.array([150, 300, 3000.0])) == pytest.approx([0.1, 0.025, 0.0133])
