"""The meshes, states and expected fields that all hosts are tested with."""
import numpy as np

import zetamag

MS = 8e5
MU0 = 4e-7 * np.pi
# Unequal edges show a wrong order of the axes.
CELL = (2e-9, 3e-9, 2.5e-9)
ALL_PERIODIC_AXES = ("", "x", "y", "z", "xy", "xz", "yz", "xyz")
# Odd and even counts on the axis that a real transform halves, which may be any of the three.
CELLS = ((6, 5, 3), (3, 5, 4), (4, 7, 1), (5, 4, 1), (5, 1, 1), (1, 2, 1), (3, 1, 2), (1, 1, 3), (1, 1, 1))
SAMPLE_SHAPE = (0.2, 0.3, 0.5, 0.05, -0.04, 0.03)
# Errors as fractions of Ms. The host's transforms and ours each lose a few roundings.
TOLERANCE = {"float64": 5e-15, "float32": 1e-6}


def images(periodic, count):
    """A host's `pbc`."""
    return tuple(count if axis in periodic else 0 for axis in "xyz")


def random_directions(shape, seed=1):
    m = np.random.default_rng(seed).normal(size=(*shape, 3))
    return m / np.linalg.norm(m, axis=-1, keepdims=True)


def random_saturation(cells):
    return MS * np.random.default_rng(2).uniform(0.5, 1, cells)


def tilted_directions(shape):
    """A state far out of a film's plane, from which it must relax into that plane."""
    m = (0.6, 0, 0.8) + 0.05 * random_directions(shape)
    return m / np.linalg.norm(m, axis=-1, keepdims=True)


def expected_field(magnetization, periodic, **options):
    return zetamag.Field(magnetization.shape[:3], CELL, periodic, **options).demag_field(magnetization)


def expected_energy(magnetization, periodic):
    return MU0 * zetamag.Field(magnetization.shape[:3], CELL, periodic).demag_energy(magnetization)


def assert_same_field(actual, expected, tolerance=TOLERANCE["float64"]):
    assert np.shape(actual) == np.shape(expected), f"shape {np.shape(actual)} instead of {np.shape(expected)}"
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * MS, equal_nan=False)


def assert_film_field(actual, tolerance=TOLERANCE["float64"]):
    """The field of a film that is magnetized along (0.6, 0, 0.8)."""
    assert_same_field(actual, np.broadcast_to((0, 0, -0.8 * MS), np.shape(actual)), tolerance)
