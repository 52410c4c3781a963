"""The field of a real discretisedfield.Field."""
import itertools
import unittest

import discretisedfield as df
import numpy as np

import cases
import manual
from zetamag.ubermag import demag_field


def make_field(values, bc, region=None, **arguments):
    cells = values.shape[:3]
    mesh = df.Mesh(region=df.Region(p1=(0, 0, 0), p2=np.multiply(cells, cases.CELL), **region or {}), n=cells, bc=bc)
    return df.Field(mesh, nvdim=3, value=values, **arguments)


class DemagField(unittest.TestCase):
    M = cases.MS * cases.random_directions((4, 5, 3))

    def test_uniform_film(self):
        for cells in (16, 16, 4), (7, 5, 1):
            film = make_field(np.tile((0.6, 0, 0.8), (*cells, 1)), "xy", norm=cases.MS)
            cases.assert_film_field(demag_field(film).array)

    def test_random_state(self):
        for cells, periodic in itertools.product(cases.CELLS, cases.ALL_PERIODIC_AXES):
            with self.subTest(cells=cells, periodic=periodic):
                M = cases.MS * cases.random_directions(cells)
                cases.assert_same_field(demag_field(make_field(M, periodic)).array, cases.expected_field(M, periodic))

    def test_sample_shape(self):
        cases.assert_same_field(demag_field(make_field(self.M, "zxy"), sample_shape=cases.SAMPLE_SHAPE).array,
                                cases.expected_field(self.M, "xyz", sample_shape=cases.SAMPLE_SHAPE))

    def test_invalid_cells_are_empty(self):
        valid = self.M[..., :1] > 0
        h = demag_field(make_field(np.where(valid, self.M, np.nan), "y", valid=valid[..., 0]))
        cases.assert_same_field(h.array, cases.expected_field(self.M * valid, "y"))
        self.assertTrue(h.valid.all())

    def test_names_of_axes(self):
        for dims, bc, periodic in (("z", "x", "y"), "z", "x"), (("a", "m", "n"), "neumann", ""):
            cases.assert_same_field(demag_field(make_field(self.M, bc, {"dims": dims})).array,
                                    cases.expected_field(self.M, periodic))

    def test_names_and_order_of_components(self):
        M = make_field(self.M[..., [1, 2, 0]], "x", vdims=["p", "q", "r"], vdim_mapping={"p": "y", "q": "z", "r": "x"},
                       unit="A/m")
        h = demag_field(M)
        cases.assert_same_field(h.array, cases.expected_field(self.M, "x")[..., [1, 2, 0]])
        self.assertEqual((h.mesh, h.vdims, h.vdim_mapping, h.unit), (M.mesh, M.vdims, M.vdim_mapping, "A/m"))

    def test_complex_amplitude(self):
        h = demag_field(make_field((0.6 + 0.8j) * self.M, "xy", dtype=complex))
        cases.assert_same_field(h.array, (0.6 + 0.8j) * cases.expected_field(self.M, "xy"))

    def test_manual(self):
        manual.assert_shows_last_line("ubermag.md", 1)

    def test_refusals(self):
        M = make_field(self.M, "")
        for bad, message in ((M.x, "nvdim=1"), (M.sel("z"), "ndim=2"),
                             (make_field(self.M, "", {"units": ("m", "m", "nm")}), "units"),
                             (make_field(self.M, "", vdim_mapping={"x": "x", "y": "x", "z": "z"}), "vdim_mapping")):
            self.assertRaisesRegex(ValueError, message, demag_field, bad)
        self.assertRaisesRegex(TypeError, "not ndarray", demag_field, self.M)


if __name__ == "__main__":
    unittest.main()
