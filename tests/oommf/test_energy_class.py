"""ZetaMag_Demag, the energy class of capi/oommf."""

import os
import unittest
from unittest import mock

import numpy as np

from harness import MU0
from problems import (ENERGY_CLASS, EXCHANGE, FIELD_ERROR, MS, OXS_DEMAG, SIZE, STATE, OommfTest, StandardProblem4,
                      dynamics, island, mesh, mif, minimization)
from solver import require, solve

TERM = "ZetaMag_Demag:"


def with_shape(numbers):
    return f"Specify ZetaMag_Demag {{sample_shape {{{numbers}}}}}\n"


class Field(OommfTest):
    def test_any_periodic_axes_give_our_field(self):
        for periodic in "", "x", "y", "z", "xy", "xz", "yz", "xyz":
            with self.subTest(periodic):
                self.check_random_state(ENERGY_CLASS, TERM, (7, 4, 3), periodic)

    def test_axes_of_one_cell(self):
        for cells, periodic in ((5, 6, 1), "xy"), ((1, 1, 9), "yz"), ((1, 1, 1), ""):
            with self.subTest(cells):
                self.check_random_state(ENERGY_CLASS, TERM, cells, periodic, corner=(-7e-9, 3e-8, 1e-9))

    def test_several_threads_and_a_saturation_that_varies(self):
        varying = f"{{Oxs_RandomScalarField {{range_min 0 range_max {MS}}}}}"
        self.check_random_state(ENERGY_CLASS, TERM, (61, 50, 7), "xy", ms=varying, threads=3)
        self.check_random_state(ENERGY_CLASS, TERM, (3, 2, 1), "x", ms=island((2, 1, 1), SIZE), threads=3)

    def test_idle_threads_sleep_unless_the_user_says_otherwise(self):
        problem = mif(mesh((128, 128, 1)) + ENERGY_CLASS + dynamics())
        with mock.patch.dict(os.environ, OMP_DISPLAY_ENV="verbose", OMP_WAIT_POLICY="active"):
            self.assertIn("OMP_WAIT_POLICY = 'ACTIVE'", solve(self.folder, problem, "-threads", 2).stdout)
            del os.environ["OMP_WAIT_POLICY"]
            self.assertIn("GOMP_SPINCOUNT = '0'", solve(self.folder, problem, "-threads", 2).stdout)

    def test_the_sample_sets_the_mean_field(self):
        self.check_random_state(with_shape("0.1 0.2 0.7"), TERM, (4, 3, 2), "xyz", "--sample", "0.1,0.2,0.7")
        self.simulate(mesh((4, 3, 2), SIZE, "xyz") + with_shape("0.2 0.3 0.5 0.01 0.02 0.03") + dynamics(m0="{1 2 3}"),
                      f"{TERM}:Field", STATE)
        shape = [[0.2, 0.01, 0.02], [0.01, 0.3, 0.03], [0.02, 0.03, 0.5]]
        self.assert_close(self.saved(f"{TERM}:Field"), -self.saved(STATE) @ shape, FIELD_ERROR)

    def test_every_output_is_that_of_oxs_demag(self):
        # OOMMF has the first term fill the totals, and the others add to them.
        totals = {"Total field": MS, "mxH": MS, "Total energy density": MU0 * MS**2}
        own = {"Field": MS, "Energy density": MU0 * MS**2}
        found = {}
        for name in "Oxs_Demag", "ZetaMag_Demag":
            outputs = {f"Oxs_RungeKuttaEvolve:evolver:{key}": scale for key, scale in totals.items()}
            outputs |= {f"{name}:second:{key}": scale for key, scale in own.items()}
            self.simulate(mesh((6, 5, 3)) + f"Specify {name}:first {{}}\nSpecify {name}:second {{}}\n" +
                          dynamics(ms=island((5, 5, 2), SIZE)), *outputs)
            found[name] = np.concatenate([self.saved(output) / scale for output, scale in outputs.items()], axis=3)
        self.assert_close(found["ZetaMag_Demag"], found["Oxs_Demag"], 1e-13)

    def test_bad_input_is_refused(self):
        bulk = mesh((2, 2, 2), SIZE, "xyz")
        cases = {"sample_shape takes the 3 numbers": bulk + with_shape("0.5 0.5"),
                 "is not a REAL value": bulk + with_shape("0 0 one"),
                 "sample_shape: tensor[2] is 2": bulk + with_shape("0 0 2"),
                 "only with three periodic axes": mesh((2, 2, 2), SIZE, "xy") + with_shape("0 0 1"),
                 "sampleshape": bulk + "Specify ZetaMag_Demag {sampleshape {0 0 1}}\n",
                 "cell_size": mesh((2, 2, 2), (1, 1, 1e-9)) + ENERGY_CLASS}
        for message, problem in cases.items():
            with self.subTest(message):
                result = solve(self.folder, mif(problem + dynamics()))
                self.assertNotEqual(result.returncode, 0)
                self.assertIn(message, result.stdout)


class Evolvers(OommfTest):
    def test_standard_problem_4_follows_oxs_demag(self):
        problem = StandardProblem4(self)
        theirs = problem.mean_m(OXS_DEMAG)
        self.assertEqual(list(np.sign(theirs[12:14, 0])), [1, -1])  # The mean of mx crosses 0 at 0.139 ns.
        self.assert_close(problem.mean_m(ENERGY_CLASS), theirs, 1e-12)

    def test_a_periodic_film(self):
        self.check_film(ENERGY_CLASS, TERM, (5, 4, 2))

    def test_the_euler_evolver_follows_oxs_demag(self):
        states = []
        for specify in ENERGY_CLASS, OXS_DEMAG:
            self.simulate(mesh((8, 5, 2)) + specify + dynamics("stopping_time 1e-12", evolver="Oxs_EulerEvolve"), STATE)
            states.append(self.saved(STATE))
        self.assert_close(*states, 1e-11 * MS)

    def test_conjugate_gradients_find_the_minimum_of_oxs_demag(self):
        size = (5e-9, 5e-9, 3e-9)
        for preconditioner in "none", "diagonal":
            search = minimization("{1 0.25 0.1}", island((20, 10, 2), size), preconditioner)
            tables = [self.simulate(mesh((23, 10, 3), size) + EXCHANGE + specify + search, threads=2)
                      for specify in (OXS_DEMAG, ENERGY_CLASS)]
            theirs, ours = (table["Oxs_CGEvolve:evolver:Total energy"] for table in tables)
            self.assert_close(ours / theirs, [1], 1e-12)

    def test_conjugate_gradients_lay_a_periodic_film_flat(self):
        # With one cell in the plane, two entries of the preconditioner are 0.
        for cells in (6, 5, 2), (1, 1, 1):
            table = self.simulate(mesh(cells, SIZE, "xy") + ENERGY_CLASS + minimization("{1 0 1}", MS, "diagonal"))
            self.assert_close(table["Oxs_MinDriver:driver:mz"], [0], 1e-3 / MS)


if __name__ == "__main__":
    require("ZetaMag_Demag", "capi/oommf")
    unittest.main()
