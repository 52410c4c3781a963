"""The adapter in the real magnum.np."""
import itertools
import logging
import tempfile
import unittest
from pathlib import Path

import magnumnp
import numpy as np
import torch

import cases
import manual
import zetamag
from zetamag.magnumnp import DemagField, DemagFieldNonEquidistant

logging.getLogger("magnum.np").setLevel(logging.WARNING)

THICKNESSES = np.array([1e-9, 3.5e-9, 0.7e-9])


def make_state(m, periodic, Ms=cases.MS, dx=cases.CELL, images=2):
    state = magnumnp.State(magnumnp.Mesh(m.shape[:3], dx, pbc=cases.images(periodic, images)))
    state.material = {"Ms": state.Constant(1.0) * torch.tensor(Ms, dtype=state.dtype)[..., None], "A": 1.3e-11,
                      "alpha": 1.0}
    state.m = torch.tensor(m, dtype=state.dtype)
    return state


def field(term, state):
    return term.h(state).cpu().numpy()


class EqualCells(unittest.TestCase):
    def test_uniform_film(self):
        for cells in (16, 16, 4), (7, 5, 1), (1, 1, 1):
            state = make_state(np.broadcast_to((0.6, 0, 0.8), (*cells, 3)), "xy")
            cases.assert_film_field(field(DemagField(), state))

    def test_random_state(self):
        for cells, periodic in itertools.product(cases.CELLS, cases.ALL_PERIODIC_AXES):
            with self.subTest(cells=cells, periodic=periodic):
                m, Ms = cases.random_directions(cells), cases.random_saturation(cells)
                state, M = make_state(m, periodic, Ms), Ms[..., None] * m
                cases.assert_same_field(field(DemagField(), state), cases.expected_field(M, periodic))
                # The host's mu_0 differs from 4 pi 1e-7 in the tenth digit.
                np.testing.assert_allclose(float(DemagField().E(state)), cases.expected_energy(M, periodic), rtol=1e-8,
                                           atol=1e-35)

    def test_agrees_with_the_host_on_an_open_mesh(self):
        state = make_state(cases.random_directions((6, 5, 3)), "")
        cases.assert_same_field(field(DemagField(), state), field(magnumnp.DemagField(), state), 1e-11)

    def test_sample_shape(self):
        for cells in (4, 3, 5), (1, 1, 1):
            m = cases.tilted_directions(cells)
            cases.assert_same_field(field(DemagField(sample_shape=cases.SAMPLE_SHAPE), make_state(m, "xyz")),
                                    cases.expected_field(cases.MS * m, "xyz", sample_shape=cases.SAMPLE_SHAPE))

    def test_one_term_serves_several_meshes(self):
        term, m = DemagField(), cases.random_directions((4, 4, 2))
        for periodic in "xy", "", "xy":
            cases.assert_same_field(field(term, make_state(m, periodic)), cases.expected_field(cases.MS * m, periodic))

    def test_follows_a_mesh_that_is_assigned_to(self):
        term, m = DemagField(), cases.random_directions((4, 3, 2))
        state = make_state(m, "", dx=(1e-9, 1e-9, 1e-9))
        term.h(state)
        state.mesh.dx = cases.CELL
        cases.assert_same_field(field(term, state), cases.expected_field(cases.MS * m, ""))
        state.mesh.pbc = (1, 1, 0)
        cases.assert_same_field(field(term, state), cases.expected_field(cases.MS * m, "xy"))

    def test_a_missing_saturation_is_named(self):
        state = make_state(cases.random_directions((2, 2, 2)), "xy")
        state.material = {"A": 1.3e-11}
        self.assertRaisesRegex(KeyError, "Ms", DemagField().h, state)

    def test_leaves_the_hosts_cache_alone(self):
        m = cases.random_directions((4, 4, 2))
        state = make_state(m, "xy")
        with tempfile.TemporaryDirectory() as folder:
            DemagField(cache_dir=folder).h(state)
            self.assertEqual(list(Path(folder).iterdir()), [])
            magnumnp.DemagField(cache_dir=folder).h(state)
            h = field(DemagField(cache_dir=folder), state)
        cases.assert_same_field(h, cases.expected_field(cases.MS * m, "xy"))

    def test_gradient_of_the_energy_is_the_field(self):
        state = make_state(cases.random_directions((4, 3, 1)), "xy")
        state.m.requires_grad_()
        DemagField().E(state).backward()
        h = -state.m.grad / (magnumnp.constants.mu_0 * cases.MS * np.prod(cases.CELL))
        cases.assert_same_field(h.cpu().numpy(), cases.expected_field(cases.MS * state.m.detach().cpu().numpy(), "xy"))

    def test_relaxation_into_the_plane(self):
        state, demag = make_state(cases.tilted_directions((6, 5, 1)), "xy"), DemagField()
        start = float(demag.E(state))
        solver = magnumnp.LLGSolver([demag, magnumnp.ExchangeField()])
        for _ in range(12):
            solver.step(state, 1e-11)
        self.assertLess(float(state.m[..., 2].abs().max()), 1e-3)
        self.assertLess(float(demag.E(state)), 1e-6 * start)

    def test_manual(self):
        manual.assert_shows_last_line("magnumnp.md", 0)

    def test_logs_the_periodic_axes(self):
        with self.assertLogs("magnum.np") as log:
            DemagField().h(make_state(cases.random_directions((2, 2, 2)), "xz"))
        self.assertIn("[zetamag] Exact demagnetization kernel, periodic in x, z", "".join(log.output))


class UnequalCells(unittest.TestCase):
    def test_layers(self):
        layers = np.column_stack((np.cumsum(THICKNESSES) - THICKNESSES, THICKNESSES))
        for plane, periodic in itertools.product(((4, 5), (5, 4), (3, 1), (1, 1)), ("", "x", "y", "xy")):
            with self.subTest(plane=plane, periodic=periodic):
                m = cases.random_directions((*plane, 3))
                state = make_state(m, periodic, dx=(*cases.CELL[:2], THICKNESSES))
                expected = zetamag.stack_field(plane, cases.CELL[:2], layers, periodic).demag_field(cases.MS * m)
                cases.assert_same_field(field(DemagFieldNonEquidistant(), state), expected)

    def test_agrees_with_the_host_on_a_finer_mesh_of_equal_cells(self):
        m, slices = cases.random_directions((4, 5, 3)), np.array([1, 3, 2])
        fine = field(magnumnp.DemagField(), make_state(np.repeat(m, slices, axis=2), ""))
        expected = np.add.reduceat(fine, np.cumsum(slices) - slices, axis=2) / slices[:, None]
        state = make_state(m, "", dx=(*cases.CELL[:2], list(slices * cases.CELL[2])))
        cases.assert_same_field(field(DemagField(), state), expected, 1e-11)

    def test_refusals(self):
        m = cases.random_directions((3, 3, 3))
        with self.assertRaisesRegex(ValueError, r"only mesh.dx\[2\] may vary"):
            DemagField().h(make_state(m, "", dx=(1e-9, THICKNESSES, 1e-9)))
        with self.assertRaisesRegex(ValueError, r"set mesh.pbc\[2\] to 0"):
            DemagField().h(make_state(m, "z", dx=(1e-9, 1e-9, THICKNESSES)))


class Precision(unittest.TestCase):
    def test_single(self):
        self.addCleanup(torch.set_default_dtype, torch.float64)
        torch.set_default_dtype(torch.float32)
        for thickness in cases.CELL[2], THICKNESSES.tolist():
            state = make_state(np.broadcast_to((0.6, 0, 0.8), (6, 5, 3, 3)), "xy", dx=(*cases.CELL[:2], thickness))
            h = field(DemagField(), state)
            self.assertEqual(h.dtype, np.float32)
            cases.assert_film_field(h, cases.TOLERANCE["float32"])

    def test_device(self):
        """PyTorch's device without data stands for a GPU: it refuses to mix with arrays on the CPU."""
        for thickness in cases.CELL[2], THICKNESSES.tolist():
            with torch.device("meta"):
                state = make_state(cases.random_directions((4, 5, 3)), "xy", dx=(*cases.CELL[:2], thickness))
            self.assertEqual(DemagField().h(state).device.type, "meta")


if __name__ == "__main__":
    unittest.main()
