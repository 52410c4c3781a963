"""The manual's recipe in the real Fidimag.

Fidimag is not on PyPI, so run.sh leaves this file out. Run it with a Python that has Fidimag and zetamag.
"""
import contextlib
import itertools
import tempfile
import unittest

import numpy as np
from fidimag.common import CuboidMesh
from fidimag.micro import Demag, Sim, UniformExchange

import cases
import manual

ExactDemag = manual.run("fidimag.md", 0)["ExactDemag"]


def flat(values):
    """Fidimag has x fastest."""
    return values.swapaxes(0, 2).ravel()


def make_sim(m, periodic, term, Ms=cases.MS):
    sim = Sim(CuboidMesh(*np.divide(cases.CELL, 1e-9), *m.shape[:3], periodicity=cases.images(periodic, True),
                         unit_length=1e-9))
    sim.Ms = flat(np.broadcast_to(Ms, m.shape[:3]))
    sim.set_m(flat(m))
    sim.add(term)
    return sim


def field(term):
    return term.compute_field().reshape(term.nz, term.ny, term.nx, 3).swapaxes(0, 2)


class Recipe(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def test_manual(self):
        manual.assert_shows_last_line("fidimag.md", 0, 1)

    def test_random_state(self):
        for cells, periodic in itertools.product(cases.CELLS, cases.ALL_PERIODIC_AXES):
            with self.subTest(cells=cells, periodic=periodic):
                m, Ms, term = cases.random_directions(cells), cases.random_saturation(cells), ExactDemag()
                sim, M = make_sim(m, periodic, term, Ms), Ms[..., None] * m
                cases.assert_same_field(field(term), cases.expected_field(M, periodic))
                np.testing.assert_allclose(sim.compute_energy(), cases.expected_energy(M, periodic), 1e-12, 1e-35)

    def test_agrees_with_the_host_on_an_open_mesh(self):
        ours, own = ExactDemag(), Demag()
        make_sim(cases.random_directions((6, 5, 3)), "", ours).add(own)
        cases.assert_same_field(field(ours), field(own), 1e-11)
        np.testing.assert_allclose(ours.compute_energy(), own.compute_energy(), 1e-11)

    def test_relaxation_into_the_plane(self):
        sim = make_sim(cases.tilted_directions((6, 5, 1)), "xy", ExactDemag())
        sim.add(UniformExchange(A=1.3e-11))
        sim.driver.alpha = 1
        sim.driver.run_until(1.2e-10)
        self.assertLess(np.abs(sim.spin[2::3]).max(), 1e-3)


if __name__ == "__main__":
    unittest.main()
