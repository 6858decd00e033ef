import itertools

import numpy as np
import pytest

from gridrel.drawing.palette import DARK, LIGHT

# From linear RGB to what each eye sees of it (Machado, Oliveira and Fernandes 2009).
EYES = {
    "normal": np.eye(3),
    "protanope": np.array([[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]]),
    "deuteranope": np.array([[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]]),
}
# From linear RGB to XYZ, each over that of white.
TO_XYZ = np.array([[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]])


def lab(colour, eye):
    coded = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(coded > 0.04045, ((coded + 0.055) / 1.055) ** 2.4, coded / 12.92)
    x, y, z = np.cbrt(TO_XYZ @ np.clip(EYES[eye] @ linear, 0, 1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])
@pytest.mark.parametrize(("eye", "least"), [("normal", 35), ("protanope", 17), ("deuteranope", 17)])
def test_any_two_alternatives_can_be_told_apart(palette, eye, least):
    for first, second in itertools.combinations(palette.categories, 2):
        assert np.linalg.norm(lab(first, eye) - lab(second, eye)) > least, (first, second)
