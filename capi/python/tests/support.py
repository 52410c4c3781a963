"""What the tests share."""
import os
import subprocess
import sys
import textwrap
import unittest
from pathlib import Path

import numpy as np

import zetamag

ROOT = Path(__file__).resolve().parents[3]
CELLS, CELL_SIZE = (4, 3, 2), (2e-9, 3e-9, 1e-9)
# The places of xx, xy, ..., zz among the six components.
MATRIX = [[0, 3, 4], [3, 1, 5], [4, 5, 2]]


def random_array(*shape):
    return np.random.default_rng(12).uniform(-1, 1, shape)


def strided(array):
    """The same values in memory that is reversed, has gaps, and has the first index fastest."""
    view = np.zeros([2 * n for n in array.shape], array.dtype, order="F")[(slice(None, None, -2),) * array.ndim]
    view[...] = array
    return view


def unaligned(array):
    view = np.zeros(array.nbytes + 1, np.uint8)[1:].view(array.dtype).reshape(array.shape)
    view[...] = array
    return view


def run_python(code, **environment):
    return subprocess.run([sys.executable, "-B", "-c", textwrap.dedent(code)], capture_output=True, text=True,
                          env=os.environ | environment, timeout=300)


class TestCase(unittest.TestCase):
    def assert_close(self, actual, expected, tolerance=1e-14):
        """Against the largest of the expected values."""
        self.assertEqual(np.shape(actual), np.shape(expected))
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max(), equal_nan=False)

    def assert_same(self, actual, expected):
        np.testing.assert_array_equal(actual, expected, strict=True)

    def assert_refused(self, status, function, *arguments, **keywords):
        with self.assertRaises(zetamag.ZetaMagError) as caught:
            function(*arguments, **keywords)
        self.assertEqual(caught.exception.status, getattr(zetamag.plain, f"ZETAMAG_ERROR_{status}"))
        return caught.exception
