"""zetamag kernel and zetamag mumax3."""

import csv
import re
import unittest
from pathlib import Path

import numpy as np

from harness import CommandTest, read_ovf

MESH = ("--cells", "6,5,2", "--cell-size", "2nm,3nm,1nm")
CACHE_NAMES = {"0 0": 0, "1 1": 1, "2 2": 2, "0 1": 3, "0 2": 4, "1 2": 5}


class Kernel(CommandTest):
    def test_numpy_reads_the_reference_values(self) -> None:
        with open(Path(__file__).parents[1] / "data/demag.csv") as table:
            rows = [row for row in csv.DictReader(table) if row["case"] == "slab"]
        self.assertTrue(rows)
        mesh = rows[0]
        periodic = "".join(axis for axis in "xyz" if mesh["p" + axis] == "1")
        kernel = self.kernel([mesh["n" + axis] for axis in "xyz"], [mesh["d" + axis] for axis in "xyz"], periodic)
        self.assertEqual((kernel.shape, kernel.dtype), ((6, 32, 64, 64), np.float64))
        for row in rows:
            expected = [float(row[name]) for name in ("xx", "yy", "zz", "xy", "xz", "yz")]
            actual = kernel[:, int(row["k"]), int(row["j"]), int(row["i"])]
            self.assert_close(actual, expected, 2e-15 * float(row["scale"]))

    def test_the_forms_agree(self) -> None:
        mesh = ((6, 5, 2), (2, 3, 1), "x")
        wrapped = self.kernel(*mesh)
        spectrum = np.fft.rfftn(wrapped, axes=(1, 2, 3)).real
        self.assert_close(self.kernel(*mesh, "--form", "octant"), wrapped[:, :2, :5, :4], 0)
        self.assert_close(self.kernel(*mesh, "--form", "spectrum"), spectrum, 3e-15)
        self.assert_close(self.kernel(*mesh, "--form", "Spectrum-Octant"), spectrum[:, :3, :6], 3e-15)

    def test_every_format_holds_the_same_numbers(self) -> None:
        kernel = self.kernel((6, 5, 2), (2e-9, 3e-9, 1e-9), "xy")
        single = self.kernel((6, 5, 2), (2e-9, 3e-9, 1e-9), "xy", "--format", "binary4")
        self.assertEqual(single.dtype, np.float32)
        self.assert_close(single, kernel.astype(np.float32), 0)
        for storage, expected in ("text", kernel), ("binary8", kernel), ("binary4", single):
            self.succeed("kernel", *MESH, "--periodic", "xy", "-o", "kernel.OVF", "--format", storage)
            header, values = read_ovf(self.folder / "kernel.OVF")
            self.assertEqual(header["valuelabels"], "N_xx N_yy N_zz N_xy N_xz N_yz")
            self.assertEqual(header["ystepsize"], "3e-09")
            self.assert_close(np.moveaxis(values, 3, 0), expected, 0)

    def test_a_kernel_of_several_blocks_is_whole(self) -> None:
        mesh = ((1300, 1100, 1), (1, 1, 1), "xy")
        wrapped = self.kernel(*mesh)[:, 0]
        self.assert_close(wrapped.sum(axis=(1, 2)), [0, 0, 1, 0, 0, 0], 1e-14)
        self.assertTrue(np.array_equal(wrapped[:3, 1:], wrapped[:3, :0:-1]))

    def test_the_sample_sets_the_mean_field(self) -> None:
        shapes = {"none": [0, 0, 0], "sphere": [1 / 3] * 3, "needle-y": [0.5, 0, 0.5], "slab-z": [0, 0, 1],
                  "0.1,0.2,0.7": [0.1, 0.2, 0.7], "box:1nm,1nm,1nm": [1 / 3] * 3}
        for shape, factors in shapes.items():
            kernel = self.kernel((4, 3, 2), (1, 2, 3), "xyz", "--sample", shape)
            self.assert_close(kernel[:3].sum(axis=(1, 2, 3)), factors, 3e-15)

    def test_bad_flags_are_named(self) -> None:
        self.refuse("must end in .npy", "kernel", *MESH, "-o", "kernel.txt")
        self.refuse("cannot hold text", "kernel", *MESH, "-o", "k.npy", "--format", "text")
        self.refuse('--form "full": choose one of', "kernel", *MESH, "-o", "k.npy", "--form", "full")
        self.refuse("three periodic axes", "kernel", *MESH, "-o", "k.npy", "--sample", "sphere")
        self.refuse("whose sum is 1", "kernel", *MESH, "-o", "k.npy", "--periodic", "xyz", "--sample", "1,1,1")
        self.refuse('--cells "4,4": three numbers', "kernel", "--cells", "4,4", *MESH[2:], "-o", "k.npy")
        self.refuse("cell_size", "kernel", *MESH[:3], "1,1,1e-12", "-o", "k.npy")


class Mumax3(CommandTest):
    def cached(self, stem: str) -> dict[str, np.ndarray]:
        files = {path.name: path for path in self.folder.glob("*.ovf")}
        self.assertTrue(all(name.startswith(stem) for name in files), files)
        return {name[len(stem):-4]: read_ovf(path)[1][..., 0] for name, path in files.items()}

    def test_a_film_has_four_files_and_ends_with_the_log_line(self) -> None:
        output = self.succeed("mumax3", "--cells", "16,12,1", "--cell-size", "3.90625nm,100e-9/3,2e-9",
                              "--pbc", "10,10,0", "--cache", "./").stdout
        stem = "mumax3kernel_[16 12 1]_[10 10 0]_[3.90625e-09 3.3333333333333334e-08 2e-09]_6_"
        self.assertEqual(output.splitlines()[-1], "//Using cached kernel: .//" + stem)
        files = self.cached(stem)
        self.assertEqual(sorted(files), ["0 0", "0 1", "1 1", "2 2"])
        self.assertEqual(files["2 2"].shape, (1, 12, 16))
        self.assertAlmostEqual(files["2 2"].sum(), -1, delta=1e-7)
        self.assertIn(b"\n# Begin: Data Binary 4\n", (self.folder / (stem + "0 0.ovf")).read_bytes())

    def test_the_padding_and_sign_are_those_of_mumax3(self) -> None:
        for cells, padded in ((4, 3, 5), (9, 6, 4)), ((4, 3, 6), (12, 6, 4)), ((4, 1, 2), (3, 2, 4)):
            self.setUp()
            octant = self.kernel(cells, (1, 2, 3), "x", "--form", "octant")
            self.succeed("mumax3", "--cells", "%d,%d,%d" % cells, "--cell-size", "1,2,3", "--pbc", "5,0,0")
            files = self.cached("mumax3kernel_[%d %d %d]_[5 0 0]_[1 2 3]_6_" % cells)
            for name, component in CACHE_NAMES.items():
                self.assertEqual(files[name].shape, padded)
                self.assert_close(files[name][:cells[2], :cells[1], :3], -octant[component].astype(np.float32), 0)
            self.assert_close(files["0 2"][-1], -files["0 2"][1], 0)

    def test_a_script_gives_the_same_files_as_flags(self) -> None:
        script = "n := 8 // µ\r\nsetgridsize(n, n/2, 2)\r\nSetCellSize(100e-9/3, 3e-9, 1e-9)\r\nDemagAccuracy = 7.5\r\n"
        (self.folder / "run.mx3").write_text(script + "SetPBC(3, 0, 0)", encoding="utf-16")
        from_script = self.results("mumax3", "run.mx3")
        files = self.contents()
        from_flags = self.results("mumax3", "--cells", "8,4,2", "--cell-size", "100e-9/3,3nm,1nm", "--pbc", "3,0,0",
                                  "--accuracy", "7.5")
        self.assertEqual(from_script, from_flags)
        self.assertEqual(files, self.contents())
        self.assertEqual(len(from_script["files"]), 6)
        self.assertTrue(all(re.search(r"_7\.5_\d \d\.ovf$", name) for name in from_script["files"]))

    def test_a_doubt_names_the_line_and_the_flag_that_settles_it(self) -> None:
        (self.folder / "run.mx3").write_text("SetGridSize(4, 4, 1)\nSetCellSize(rand(), 1, 1)\nSetPBC(2, 2, 0)\n")
        self.refuse('run.mx3: cannot be sure of the mesh: line 2: "rand"', "mumax3", "run.mx3")
        self.refuse("Please give --cell-size\n", "mumax3", "run.mx3")
        self.assertEqual(self.results("mumax3", "run.mx3", "--cell-size", "1,2,3")["pbc"], [2, 2, 0])
        self.refuse("give a script, or both", "mumax3", "--cells", "4,4,1")

    def test_three_periodic_axes_take_the_box_that_the_counts_span(self) -> None:
        self.succeed("mumax3", "--cells", "4,2,2", "--cell-size", "1,1,2", "--pbc", "5,10,1")
        files = self.cached("mumax3kernel_[4 2 2]_[5 10 1]_[1 1 2]_6_")
        # The solid angle of the top and bottom of a box of 5 : 5 : 1, seen from its centre.
        nzz = 2 / np.pi * np.arctan(25 / np.sqrt(51))
        sums = [-files[name].sum() for name in ("0 0", "1 1", "2 2")]
        self.assert_close(sums, [(1 - nzz) / 2, (1 - nzz) / 2, nzz], 1e-7)


if __name__ == "__main__":
    unittest.main()
