"""What OOMMF's interface asks of ZetaMag_Demag, but only the classes in probes/ can bring about or show."""

import unittest

import numpy as np

from harness import MU0
from problems import ENERGY_CLASS, MS, SIZE, STATE, OommfTest, box, dynamics, island, mesh, words
from solver import require

TERM = "ZetaMag_Demag:"


class Probes(OommfTest):
    def test_the_saturation_may_change(self):
        table = self.simulate(mesh((6, 5, 2), SIZE, "xy") + ENERGY_CLASS +
                              f"Specify Probe_LaterMs {{Ms {island((3, 5, 2), SIZE, MS / 2)}}}\n" +
                              dynamics("stage_iteration_limit 2 stage_count 2"), f"{TERM}:Field", STATE)
        self.assertEqual([self.saved(STATE, stage)[:, :, 3:].any() for stage in (0, 1)], [True, False])
        for stage in 0, 1:
            self.check_field(table, TERM, "xy", stage=stage)

    def test_the_mesh_may_change(self):
        # The probe's mesh is a cube, whose demagnetizing factor is 1/3.
        for cells in (6, 4, 12), (12, 8, 24):
            atlas = f"Oxs_BoxAtlas {{{box(cells, SIZE)}}}"
            cube = f"Oxs_RectangularMesh {{cellsize {{{words(SIZE)}}} atlas {{{atlas}}}}}"
            table = self.simulate(mesh((6, 4, 12), SIZE, "xy") + ENERGY_CLASS +
                                  f"Specify Probe_OtherMesh {{energy {TERM} mesh {{{cube}}}}}\n" +
                                  dynamics("stage_iteration_limit 1 stage_count 2"), f"{TERM}:Field", STATE)
            volume = np.prod(cells) * np.prod(SIZE)
            self.assert_close(table["Probe_OtherMesh::Value"] / (MU0 / 2 * volume), [1 / 3, 1 / 3], 3e-15)
            self.check_field(table, TERM, "xy")

    def test_the_preconditioner_is_the_field_of_a_cell_on_itself(self):
        probes = "".join(f"Specify Probe_Preconditioner:{axis} {{energy {TERM} direction {{{words(direction)}}}}}\n"
                         for axis, direction in zip("xyz", np.eye(3)))
        for periodic in "", "xy", "xyz":
            table = self.simulate(mesh((3, 2, 2), SIZE, periodic) + ENERGY_CLASS + probes +
                                  dynamics(ms=island((2, 2, 1), SIZE)), threads=2)
            added = np.array([table[f"Probe_Preconditioner:{axis}:Value"][0] for axis in "xyz"]) - 12
            own = self.kernel((3, 2, 2), SIZE, periodic or "none")[:3, 0, 0, 0]
            self.assert_close(added, 4 * MU0 * MS * own, 1e-14)


if __name__ == "__main__":
    require("ZetaMag_Demag", "capi/oommf")
    require("Probe_LaterMs", "tests/oommf/probes")
    unittest.main()
