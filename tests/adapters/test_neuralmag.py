"""The adapter in the real NeuralMag. NM_BACKEND and NM_DTYPE choose its backend and precision."""
import itertools
import logging
import os
import tempfile
import unittest
from pathlib import Path

import neuralmag as nm
import numpy as np

import cases
import manual
from zetamag.neuralmag import DemagField

logging.getLogger("NeuralMag").setLevel(logging.WARNING)

# The host's mu_0 differs from 4 pi 1e-7 in the tenth digit.
MU0_ERROR = 1e-8
# The energy density of a film in the state `uniform`.
FILM_DENSITY = cases.MU0 / 2 * (0.8 * cases.MS)**2
PRECISION = os.environ.get("NM_DTYPE", "float32")
nm.config.dtype = PRECISION  # Version 0.9.4 does not read the variable.
if nm.config.backend.name == "torch":
    # The host's average from nodes to cells has PyTorch's default precision, whatever that of the state is.
    import torch
    torch.set_default_dtype(getattr(torch, PRECISION))


def make_state(cells, pbc, directions, *, nodal=False):
    """`directions` gives m for the shape of the nodes or cells."""
    state = nm.State(nm.Mesh(cells, cases.CELL, pbc=pbc))
    state.material.Ms = nm.CellFunction(state).fill(cases.MS)
    state.m = (nm.VectorFunction if nodal else nm.VectorCellFunction)(state)
    state.m.tensor = state.tensor(directions(tuple(state.m.tensor.shape[:-1])))
    return state


def uniform(shape):
    return np.tile((0.6, 0, 0.8), (*shape, 1))


def array(function):
    return nm.config.backend.to_numpy(function.tensor)


def field(term, state):
    term.register(state)
    return array(state.h_demag)


def magnetization(state):
    """M with three indices for the cell, also on a mesh of fewer dimensions."""
    return (array(state.material.Ms)[..., None] * array(state.m)).reshape(*(*state.mesh.n, 1, 1)[:3], 3)


class Precision(unittest.TestCase):
    def test_uniform_film(self):
        films = ((16, 16, 4), (True, True, False)), ((7, 5), True)
        for (cells, pbc), nodal in itertools.product(films, (False, True)):
            with self.subTest(cells=cells, nodal=nodal):
                state = make_state(cells, pbc, uniform, nodal=nodal)
                h = field(DemagField(), state)
                self.assertEqual(h.dtype, PRECISION)
                self.assertEqual(state.N_exact_demag[0][1].dtype, state.dx.dtype)
                cases.assert_film_field(h, cases.TOLERANCE[PRECISION])

    def test_manual(self):
        with self.assertLogs("NeuralMag") as log:
            manual.assert_shows_last_line("neuralmag.md", 0)
        self.assertIn("[zetamag] Exact demagnetization kernel, periodic in x, y", "".join(log.output))


class Cells(unittest.TestCase):
    def test_random_state(self):
        meshes = list(itertools.product(cases.CELLS, cases.ALL_PERIODIC_AXES))
        # JAX compiles each operation for each shape. A step of 5 still meets all counts and all periodic axes.
        for cells, periodic in meshes[::5 if nm.config.backend.name == "jax" else 1]:
            with self.subTest(cells=cells, periodic=periodic):
                state = make_state(cells, cases.images(periodic, True), cases.random_directions)
                state.material.Ms.tensor = state.tensor(cases.random_saturation(cells))
                if nm.VERSION == "0.9.4" and cells == (1, 1, 1):
                    self.assertRaisesRegex(ValueError, "one cell", DemagField().register, state)
                else:
                    cases.assert_same_field(field(DemagField(), state),
                                            cases.expected_field(magnetization(state), periodic))

    def test_every_way_to_write_pbc(self):
        for cells, pbc, periodic in (((4, 3, 2), True, "xyz"), ((4, 3, 2), (3, True, 0), "xy"), ((4, 3), True, "xy"),
                                     ((4, 3), (0, 2), "y"), ((4, 3), (1, 1, 1), "xyz"), ((4, 3), False, ""),
                                     ((5,), True, "x"), ((5,), (0, True, True), "yz")):
            with self.subTest(cells=cells, pbc=pbc):
                state = make_state(cells, pbc, cases.random_directions)
                mesh, M = state.mesh, magnetization(state)
                cases.assert_same_field(field(DemagField(), state).reshape(M.shape), cases.expected_field(M, periodic))
                self.assertIs(state.mesh, mesh)

    def test_sample_shape(self):
        state = make_state((4, 3, 2), True, cases.tilted_directions)
        cases.assert_same_field(field(DemagField(sample_shape=cases.SAMPLE_SHAPE), state),
                                cases.expected_field(magnetization(state), "xyz", sample_shape=cases.SAMPLE_SHAPE))

    def test_the_hosts_term_may_share_the_state(self):
        state = make_state((4, 3, 2), (1, 1, 0), uniform)
        DemagField().register(state, "exact")
        nm.DemagField().register(state)
        cases.assert_film_field(array(state.h_exact))
        self.assertGreater(array(state.h_demag)[..., 2].min(), -0.75 * cases.MS)

    @unittest.skipIf(nm.VERSION == "0.9.4", "it has no cache")
    def test_leaves_the_hosts_cache_alone(self):
        state = make_state((4, 3, 2), (1, 1, 0), uniform)
        with tempfile.TemporaryDirectory() as folder:
            DemagField(cache_dir=folder).register(state)
            self.assertEqual(list(Path(folder).iterdir()), [])
            nm.DemagField(cache_dir=folder).register(state)
            cases.assert_film_field(field(DemagField(cache_dir=folder), state))


class Energy(unittest.TestCase):
    def test_random_state_in_the_cells(self):
        for cells, name in ((4, 3, 2), "demag"), ((4, 3), "other"):
            state = make_state(cells, (1, 1, 0), cases.random_directions)
            state.material.Ms.tensor = state.tensor(cases.random_saturation(cells))
            DemagField().register(state, name)
            nm.TotalField(name).register(state)
            M = magnetization(state)
            density = -cases.MU0 / 2 * (M * cases.expected_field(M, "xy")).sum(axis=-1)
            np.testing.assert_allclose(array(getattr(state, f"e_{name}")), density.reshape(cells), MU0_ERROR)
            np.testing.assert_allclose(float(state.E), cases.expected_energy(M, "xy"), MU0_ERROR)

    def test_is_not_that_of_the_hosts_term_in_the_same_state(self):
        for nodal in False, True:
            with self.subTest(nodal=nodal):
                state = make_state((4, 3, 2), (1, 1, 0), uniform, nodal=nodal)
                DemagField().register(state, "exact")
                nm.DemagField().register(state)
                np.testing.assert_allclose(array(state.e_exact), FILM_DENSITY, MU0_ERROR)
                np.testing.assert_allclose(float(state.E_exact), FILM_DENSITY * state.mesh.volume, MU0_ERROR)


class Nodes(unittest.TestCase):
    def test_agrees_with_the_host_on_an_open_mesh(self):
        for cells in (4, 3, 2), (4, 3):
            state = make_state(cells, False, cases.random_directions, nodal=True)
            cases.assert_same_field(field(DemagField(), state), field(nm.DemagField(), state), 1e-11)

    def test_random_state(self):
        """The host averages m from a cell's corners, and H from the cells around a node."""
        def mean_of_eight(values, step):
            for axis in range(3):
                values = (values + np.roll(values, step, axis)) / 2
            return values

        state = make_state((4, 3, 5), True, cases.random_directions, nodal=True)
        in_cells = cases.expected_field(cases.MS * mean_of_eight(array(state.m), -1), "xyz")
        cases.assert_same_field(field(DemagField(), state), mean_of_eight(in_cells, 1))

    def test_one_term_serves_several_meshes(self):
        term = DemagField()
        term.register(make_state((4, 3), False, uniform, nodal=True))
        state = make_state((4, 3, 2), (True, True, False), uniform, nodal=True)
        term.register(state, "other")
        np.testing.assert_allclose(float(state.E_other), FILM_DENSITY * state.mesh.volume, MU0_ERROR)

    def test_relaxation_into_the_plane(self):
        state = make_state((6, 5, 1), (True, True, False), cases.tilted_directions, nodal=True)
        state.material.A, state.material.alpha = 1.3e-11, 1.0
        DemagField().register(state, "demag")
        nm.ExchangeField().register(state, "exchange")
        nm.TotalField("demag", "exchange").register(state)
        start = float(state.E_demag)
        nm.LLGSolver(state).step(1.2e-10)
        self.assertLess(np.abs(array(state.m)[..., 2]).max(), 1e-3)
        self.assertLess(float(state.E_demag), 1e-6 * start)


if __name__ == "__main__":
    unittest.main()
