"""zetamag kernel."""

import csv
import unittest
from pathlib import Path

import numpy as np

from harness import CommandTest, read_ovf

MESH = ("--cells", "6,5,2", "--cell-size", "2nm,3nm,1nm")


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


if __name__ == "__main__":
    unittest.main()
