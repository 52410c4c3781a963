"""zetamag oommf, without OOMMF. tests/oommf checks that the real one takes these files."""

import csv
import itertools
import re
import resource
import unittest
from pathlib import Path

import numpy as np

from harness import CommandTest, commas, read_ovf

MESH = ("--cells", "6,5,2", "--cell-size", "2nm,3nm,1nm")


class Oommf(CommandTest):
    def tensors(self, cells, size):
        """What the two files hold, with the axes (z, y, x, component)."""
        self.succeed("oommf", "--cells", commas(cells), "--cell-size", commas(size), "-o", "film", "--threads", 2)
        values = np.concatenate([read_ovf(self.folder / f"film-{part}.ovf")[1] for part in ("diag", "offdiag")], 3)
        self.assertEqual(values.shape, (*map(int, cells[::-1]), 6))
        return values

    def test_the_files_hold_the_reference_values(self):
        with open(Path(__file__).parents[1] / "data/demag.csv") as table:
            rows = list(csv.DictReader(table))
        for case in "film", "slab", "two_cell_period", "narrow_period", "flat_cells":
            entries = [row for row in rows if row["case"] == case]
            cells, size = ([entries[0][letter + axis] for axis in "xyz"] for letter in "nd")
            values = self.tensors(cells, size)
            for row in entries:
                expected = [float(row[name]) for name in ("xx", "yy", "zz", "xy", "xz", "yz")]
                tolerance = 2e-14 if case == "flat_cells" else 2e-15
                self.assert_close(values[int(row["k"]), int(row["j"]), int(row["i"])], expected,
                                  tolerance * float(row["scale"]))

    def test_a_uniform_layer_has_a_field_only_inside(self):
        for cells in *itertools.product((1, 5), (1, 4), (1, 3)), (1300, 1100, 1):
            expected = np.zeros((cells[2], 6))
            expected[0, 2] = 1
            by_layer = np.moveaxis(self.tensors(cells, (2e-9, 3e-9, 1e-9)), 3, 1).reshape(cells[2], 6, -1)
            self.assert_close(np.ascontiguousarray(by_layer).sum(axis=2), expected, 1e-14)

    def test_the_headers_describe_the_mesh(self):
        results = self.results("oommf", *MESH, "-o", "film")
        self.assertEqual((results["cells"], results["periodic"]), ([6, 5, 2], "xy"))
        self.assertEqual(results["files"], [f"{self.folder.resolve()}/film-{part}.ovf" for part in ("diag", "offdiag")])
        for path, labels in zip(results["files"], ("N_xx N_yy N_zz", "N_xy N_xz N_yz")):
            header = read_ovf(Path(path))[0]
            self.assertEqual((header["valuelabels"], header["ystepsize"]), (labels, "3e-09"))
            self.assertIn("from zetamag", header["title"])
            self.assertIn(b"Data Binary 8", Path(path).read_bytes())

    def test_the_mif_lines_name_the_files(self):
        words = {"film": "@/film", "my film": '"@/my film"', r'a{b"$[c]\d': r'"@/a\{b\"\$\[c\]\\d"'}
        for name, word in words.items():
            lines = self.results("oommf", *MESH, "-o", name)["mif"]
            word = word.replace("@", str(self.folder.resolve()))
            self.assertEqual(re.sub("^#.*\n", "", lines), f"Specify PBC_Demag_2D {{\n  tensor_file_name {word}\n}}\n")
            self.assertTrue(self.succeed("oommf", *MESH, "-o", name).stdout.endswith(lines))

    def test_both_files_are_written_or_neither(self):
        (self.folder / "film-diag.ovf").write_text("older")
        (self.folder / "film-offdiag.ovf").mkdir()
        self.refuse("film-offdiag.ovf: it exists and is not a regular file", "oommf", *MESH, "-o", "film")
        self.succeed("oommf", "--cells", "2,2,1", "--cell-size", "1,1,1", "-o", "other")
        # Only the last byte of a file is too much.
        self.succeed("oommf", *MESH, "-o", "sized")
        limit = (self.folder / "sized-diag.ovf").stat().st_size - 1
        self.refuse("cannot write", "oommf", *MESH, "-o", "other",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))

    def test_bad_input_is_refused(self):
        self.refuse("--output is required", "oommf", *MESH)
        self.refuse("the name is empty", "oommf", *MESH, "-o", "")
        for folder in "./", ".", "..":
            self.refuse("this is a folder", "oommf", *MESH, "-o", folder)
        self.refuse("none does not exist", "oommf", *MESH, "-o", "none/film")
        self.refuse("control characters", "oommf", *MESH, "-o", "a\nb")
        self.refuse("--cells", "oommf", "--cells", "0,1,1", "--cell-size", "1,1,1", "-o", "film")
        self.refuse("cell_size", "oommf", "--cells", "2,2,1", "--cell-size", "1,1,1e-12", "-o", "film")
        self.refuse("the disk is too full", "oommf", "--cells", "1e6,1e6,100", "--cell-size", "1,1,1", "-o", "film")


if __name__ == "__main__":
    unittest.main()
