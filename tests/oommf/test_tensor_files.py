"""The files of `zetamag oommf` in OOMMF's extension PBC_Demag_2D."""

import unittest

import numpy as np

from harness import write_ovf
from problems import FIELD_ERROR, OXS_DEMAG, SIZE, STATE, OommfTest, StandardProblem4, dynamics, mesh
from solver import require

TERM = "PBC_Demag_2D:"


class TensorFiles(OommfTest):
    def test_a_random_state_has_our_field(self):
        for cells in (6, 5, 3), (7, 4, 1), (1, 5, 2), (4, 1, 1), (1, 1, 1):
            with self.subTest(cells):
                self.check_random_state(self.tensor_files(cells), TERM, cells, "xy")

    def test_the_origin_and_the_threads_do_not_matter(self):
        cells = (9, 8, 2)
        self.check_random_state(self.tensor_files(cells), TERM, cells, "xy", corner=(-7e-9, 3e-8, 1e-9), threads=2)

    def test_any_name_reaches_oommf(self):
        for name in "my film", "a}b{{c\"$x[y]\\n;#", "Néel 磁":
            with self.subTest(name):
                self.check_random_state(self.tensor_files((4, 3, 2), name=name), TERM, (4, 3, 2), "xy")

    def test_oommf_takes_the_files_whatever_their_cell_size(self):
        # The field of the files' cells is far from that of the mesh's, so it can only have come from the files.
        cells = (6, 5, 3)
        self.simulate(mesh(cells, (1e-9, 1e-9, 5e-9), "xy") + self.tensor_files(cells) + dynamics(),
                      f"{TERM}:Field", STATE)
        write_ovf(self.folder / "m.ovf", self.saved(STATE), SIZE)
        self.succeed("field", "m.ovf", "--periodic", "xy", "-o", "h.npy")
        self.assert_close(self.saved(f"{TERM}:Field"), np.load(self.folder / "h.npy"), FIELD_ERROR)

    def test_only_files_with_other_cell_counts_are_overwritten(self):
        specify = self.tensor_files((4, 3, 1)).replace("\n}", " tensor_error 1e-4\n}")
        path = self.folder / "film-diag.ovf"
        self.simulate(mesh((4, 3, 1), SIZE, "xy") + specify + dynamics())
        self.assertIn(b"from zetamag", path.read_bytes())
        self.simulate(mesh((3, 4, 1), SIZE, "xy") + specify + dynamics())
        self.assertNotIn(b"from zetamag", path.read_bytes())

    def test_a_periodic_film(self):
        self.check_film(self.tensor_files((5, 4, 2)), TERM, (5, 4, 2))

    def test_standard_problem_4_is_the_limit_of_large_periods(self):
        problem = StandardProblem4(self)
        alone = problem.mean_m(OXS_DEMAG, stages=5)
        near, far = (np.abs(problem.mean_m(self.tensor_files(cells, problem.SIZE), cells, "xy", 5) - alone).max()
                     for cells in ((128, 128, 1), (256, 256, 1)))
        # At twice the distance, the images' dipole field falls eightfold and their higher moments' faster. An error
        # in the tensor would not fall.
        self.assertGreater(near / far, 8)


if __name__ == "__main__":
    require("PBC_Demag_2D", "the extension 2dpbc")
    unittest.main()
