"""Demag on a periodic film, through the real oommfc. Most tests need the OOMMF that ZETAMAG_OOMMF names."""
import os
import subprocess
import sys
import unittest
from pathlib import Path

import discretisedfield as df
import micromagneticmodel as mm
import numpy as np
import oommfc as oc
import ubermagtable

import cases
import manual
import oommf_runner
import zetamag.ubermag

# The second call must change nothing.
zetamag.ubermag.enable()
zetamag.ubermag.enable()


def make_system(magnetization, bc, cell=cases.CELL, **region):
    cells = magnetization.shape[:3]
    corner = np.array((-4e-9, 9e-9, 5e-9))
    mesh = df.Mesh(region=df.Region(p1=corner, p2=corner + np.multiply(cells, cell), **region), n=cells, bc=bc)
    system = mm.System(name="sample")
    system.energy = mm.Exchange(A=1.3e-11) + mm.Demag()
    system.dynamics = mm.Precession(gamma0=mm.consts.gamma0) + mm.Damping(alpha=0.02)
    system.m = df.Field(mesh, nvdim=3, value=magnetization)
    return system


class InEmptyFolder(unittest.TestCase):
    def setUp(self):
        self.enterContext(oommf_runner.empty_folder())


class InputFiles(InEmptyFolder):
    M = cases.MS * cases.random_directions((5, 4, 3))

    def test_tensor_is_the_field_of_one_cell(self):
        Path("run").mkdir()
        for cell in (1e-9, 1e-9, 1e-9), cases.CELL:
            oc.MinDriver().write_mif(make_system(self.M, "yx", cell), dirname="run")
        self.assertIn("Specify PBC_Demag_2D:demag {\n  tensor_file_name zetamag\n}", Path("run/sample.mif").read_text())
        parts = [df.Field.from_file(f"run/zetamag-{part}.ovf").array for part in ("diag", "offdiag")]
        tensor = np.concatenate(parts, axis=-1)
        for axis, column in enumerate(([0, 3, 4], [3, 1, 5], [4, 5, 2])):
            source = np.zeros_like(self.M)
            source[0, 0, 0, axis] = cases.MS
            cases.assert_same_field(-cases.MS * tensor[..., column], cases.expected_field(source, "xy"))

    def test_other_meshes_keep_oommfs_own_term(self):
        for bc in "", "x", "z", "neumann":
            oc.MinDriver().write_mif(make_system(self.M, bc))
            self.assertIn("Specify Oxs_Demag:demag", Path("sample.mif").read_text())
        self.assertEqual(list(Path().glob("*.ovf")), [])

    def test_other_periodic_axes_are_refused(self):
        for bc, dims in ("xz", "xyz"), ("yz", "xyz"), ("xyz", "xyz"), ("xy", "zxy"):
            with self.assertRaisesRegex(ValueError, "only if they are x and y"):
                oc.MinDriver().write_mif(make_system(self.M, bc, dims=list(dims)))


@unittest.skipUnless(oommf_runner.OOMMF, "ZETAMAG_OOMMF is not set")
class Runs(InEmptyFolder):
    how = {"verbose": 0, "n_threads": 2}

    @classmethod
    def setUpClass(cls):
        oommf_runner.choose()

    def field(self, system):
        return oc.compute(system.energy.demag.effective_field, system, **self.how).array

    def test_uniform_film(self):
        cases.assert_film_field(self.field(make_system(np.tile((0.6, 0, 0.8), (8, 8, 2, 1)) * cases.MS, "xy")))

    def test_random_state(self):
        for cells in (6, 5, 3), (7, 5, 1), (1, 3, 2), (1, 1, 1):
            with self.subTest(cells=cells):
                M = cases.random_saturation(cells)[..., None] * cases.random_directions(cells)
                cases.assert_same_field(self.field(make_system(M, "xy")), cases.expected_field(M, "xy"))

    def test_energy_and_its_density(self):
        M = cases.MS * cases.random_directions((5, 4, 2))
        M[0, 0] = 0
        system, expected = make_system(M, "xy"), cases.expected_energy(M, "xy")
        # The table has 12 digits, and mu_0 may differ from 4 pi 1e-7 in the tenth.
        np.testing.assert_allclose(oc.compute(system.energy.demag.energy, system, **self.how), expected, 1e-8)
        density = oc.compute(system.energy.demag.density, system, **self.how)
        np.testing.assert_allclose(density.integrate(), expected, 1e-8)
        self.assertEqual(os.listdir(), ["sample"])

    def test_relaxation_into_the_plane(self):
        system = make_system(cases.MS * cases.tilted_directions((6, 5, 1)), "xy")
        oc.MinDriver().drive(system, **self.how)
        self.assertLess(np.abs(system.m.z.array).max(), 1e-5 * cases.MS)
        self.assertLess(system.table.data["E_demag"].iloc[-1], 1e-10 * cases.MU0 * cases.MS**2 * system.m.mesh.dV)

        without_zetamag = "from ubermagtable import Table; Table.fromfile('sample/drive-0/sample.odt').data['E_demag']"
        subprocess.run([sys.executable, "-c", without_zetamag], check=True)

    def test_precession_has_kittels_frequency(self):
        """A uniform film in a normal field H turns about the normal at the rate gamma0 (H - Ms mz)."""
        start, H, time = np.array((0.6, 0, 0.8)), 1.5 * cases.MS, 2e-11
        system = make_system(np.tile(cases.MS * start, (5, 3, 2, 1)), "xy")
        system.energy += mm.Zeeman(H=(0, 0, H))
        system.dynamics = mm.Precession(gamma0=mm.consts.gamma0)
        oc.TimeDriver(evolver=oc.RungeKuttaEvolver(max_timestep=2e-14)).drive(system, t=time, n=1, **self.how)
        angle = mm.consts.gamma0 * (H - 0.8 * cases.MS) * time
        expected = 0.6 * np.cos(angle), 0.6 * np.sin(angle), 0.8
        np.testing.assert_allclose(system.m.mean() / cases.MS, expected, rtol=0, atol=1e-9)

    def test_standard_problem_4(self):
        """Its start and first 50 ps on coarse cells: one strip with OOMMF's own term, and an array of them with ours.

        At a period of 1.6 um, the other strips add only about 15 A/m to the applied 20 kA/m.
        """
        def mean_after_reversal_field(cells, bc):
            M = np.zeros((*cells, 3))
            M[:40, :10] = cases.MS * np.array((1, 0.25, 0.1)) / np.linalg.norm((1, 0.25, 0.1))
            system = make_system(M, bc, cell=(12.5e-9, 12.5e-9, 3e-9))
            oc.MinDriver(stopping_mxHxm=1).drive(system, **self.how)
            relaxed = system.table.data[["mx", "my", "mz"]].iloc[-1]
            system.energy += mm.Zeeman(H=np.array((-24.6e-3, 4.3e-3, 0)) / cases.MU0)
            oc.TimeDriver().drive(system, t=5e-11, n=1, **self.how)
            return np.array([relaxed, system.table.data[["mx", "my", "mz"]].iloc[-1]])

        alone, in_array = mean_after_reversal_field((40, 10, 1), ""), mean_after_reversal_field((128, 128, 1), "xy")
        self.assertGreater(alone[1, 1] - alone[0, 1], 0.1)
        np.testing.assert_allclose(in_array, alone, atol=1e-3)

    def test_manual(self):
        manual.assert_shows_last_line("ubermag.md", 0)

    def test_hysteresis_follows_the_hard_axis(self):
        system = make_system(np.tile((cases.MS, 0, 0), (3, 2, 1, 1)), "xy")
        oc.HysteresisDriver().drive(system, Hmin=(0, 0, 0), Hmax=(0, 0, cases.MS / 2), n=3, **self.how)
        np.testing.assert_allclose(system.table.data["mz"], (0, 0.25, 0.5, 0.25, 0), atol=1e-5)

    def test_table_of_a_job_that_ran_without_python(self):
        M = cases.MS * cases.random_directions((3, 2, 1))
        oc.TimeDriver().write_mif(make_system(M, "xy"), t=1e-25, n=1)
        oc.runner.runner.call("sample.mif", verbose=0)
        energy = ubermagtable.Table.fromfile("sample.odt").data["E_demag"]
        np.testing.assert_allclose(energy, cases.expected_energy(M, "xy"), 1e-8)

    def test_a_kernel_that_oommf_rejects_is_reported(self):
        driver, system = oc.TimeDriver(), make_system(np.full((2, 1, 1, 3), cases.MS), "xy")
        driver.write_mif(system, t=1e-25, n=1)
        system.m.resample((1, 1, 1)).to_file("zetamag-diag.ovf")
        # With its default count of images, OOMMF would take minutes for its own kernel.
        mif = Path("sample.mif")
        mif.write_text(mif.read_text().replace("tensor_file", "sample_repeat_nx 1 sample_repeat_ny 1 tensor_file"))
        with self.assertRaisesRegex(RuntimeError, "did not accept zetamag's kernel"):
            driver._call(system, runner=None, **self.how)


if __name__ == "__main__":
    unittest.main()
