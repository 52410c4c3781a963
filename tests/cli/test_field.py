"""zetamag field."""

import unittest

import numpy as np

from harness import MU0, CommandTest, read_ovf, uniform, write_ovf

MS = 8e5
SIZE = (2e-9, 3e-9, 1e-9)


class Field(CommandTest):
    def test_it_is_the_convolution_with_the_kernel(self) -> None:
        m = MS * np.random.default_rng(1).uniform(-1, 1, (2, 3, 4, 3))
        for periodic in "none", "y", "xy", "xyz":
            kernel = self.kernel((4, 3, 2), SIZE, periodic)[[[0, 3, 4], [3, 1, 5], [4, 5, 2]], ...]
            expected = np.zeros_like(m)
            for z, y, x in np.ndindex(m.shape[:3]):
                shifted = np.roll(kernel, (z, y, x), axis=(2, 3, 4))[:, :, :2, :3, :4]
                expected -= np.einsum("abzyx,b->zyxa", shifted, m[z, y, x])
            results = self.results("field", self.state(m), "--periodic", periodic, "-o", "h.ovf")
            self.assert_close(read_ovf(self.folder / "h.ovf")[1], expected, 3e-15 * MS)
            self.assert_close(results["mean_field"], expected.mean(axis=(0, 1, 2)), 3e-15 * MS)
            self.assert_close(results["energy"] / (-MU0 / 2 * np.prod(SIZE) * np.sum(m * expected)), 1, 1e-14)
        self.succeed("field", "m.ovf", "--periodic", "xyz", "-o", "h.npy")
        self.assert_close(np.load(self.folder / "h.npy"), expected, 3e-15 * MS)

    def test_it_tells_unit_vectors_from_magnetization(self) -> None:
        for length, unit, needs_ms in ((1, "1 1 1", True), (1, "A/m", True), (1, "{} {} {}", True), (MS, "A/m", False),
                                       (MS, "None None None", False), (800, "kA/m", False), (MU0 * MS, "T", False)):
            words = ("field", self.state(uniform([0, 0, length]), valueunits=unit), "--periodic", "xy")
            if needs_ms:
                self.refuse("give the saturation magnetization with --ms", *words)
            else:
                self.assert_close(self.results(*words)["mean_field"], [0, 0, -MS], 3e-15 * MS)
                self.assertIn("--ms is not used", self.succeed(*words, "--ms", "1").stderr)
            self.assert_close(self.results(*words, "--ms", "800kA/m")["mean_field"], [0, 0, -MS], 3e-15 * MS)
        self.assertEqual(self.results("field", self.state(uniform([0, 0, 0]), valueunits="1"))["energy"], 0)
        self.refuse("no unit of magnetization", "field", self.state(uniform([1, 0, 0]), valueunits="A/m2"))

    def test_the_mesh_keeps_its_unit_and_place(self) -> None:
        state = self.state(uniform([0, 0, MS]), size=(2, 3, 1), meshunit="nm", xmin=-4, xbase=-3)
        results = self.results("field", state, "--periodic", "xy", "-o", "h.ovf")
        self.assert_close(results["energy"] / (MU0 / 2 * MS**2 * 144e-27), 1, 1e-14)
        header = read_ovf(self.folder / "h.ovf")[0]
        self.assertEqual([header[key] for key in ("meshunit", "xmin", "xbase", "xmax")], ["nm", "-4", "-3", "4"])

    def test_without_a_mesh_unit_there_is_only_the_energy_density(self) -> None:
        results = self.results("field", self.state(uniform([0, 0, MS]), meshunit="unknown"), "--periodic", "xy")
        self.assertIsNone(results["energy"])
        self.assert_close(results["energy_density"] / (MU0 / 2 * MS**2), 1, 1e-14)

    def test_tesla_scales_the_field_alone(self) -> None:
        state = self.state(uniform([0, 0, MS]))
        for unit, factor in ("T", MU0), ("mT", 1e3 * MU0):
            results = self.results("field", state, "--periodic", "xy", "--unit", unit, "-o", "b.ovf")
            header, values = read_ovf(self.folder / "b.ovf")
            self.assertEqual([results["unit"], header["valueunits"].split()], [unit, [unit] * 3])
            self.assert_close(values / factor, uniform([0, 0, -MS]), 3e-15 * MS)
            self.assert_close(results["mean_field"][2] / factor, -MS, 3e-15 * MS)
            self.assert_close([results["demag_factor"], results["energy_density"] / (MU0 / 2 * MS**2)], [1, 1], 1e-14)
        self.refuse("choose one of A/m, T, mT", "field", state, "--unit", "Oe")

    def test_a_body_has_the_factor_of_its_shape_in_any_box(self) -> None:
        direction = np.array([2, -1, 2]) / 3
        m = np.zeros((5, 6, 7, 3))
        m[1:3, 2:5, :4] = MS * direction
        factors = np.array(self.results("factors", "--size", "8,9,2")["factors"])
        results = self.results("field", self.state(m))
        self.assertEqual(results["body_cells"], 24)
        self.assert_close(results["body_magnetization"], MS * direction, 3e-15 * MS)
        self.assert_close(results["body_field"], -MS * factors * direction, 3e-15 * MS)
        self.assert_close(results["demag_factor"], factors @ direction**2, 3e-15)
        self.assert_close(results["mean_magnetization"], MS * direction * 24 / 210, 3e-15 * MS)

    def test_only_a_uniform_state_has_a_factor(self) -> None:
        def extras(m: np.ndarray) -> set[str]:
            return {"body_field", "demag_factor"} & set(self.results("field", self.state(m)))

        m = uniform([MS, 0, 0])
        self.assertEqual(extras(m), {"demag_factor"})
        m[0, 0, 0, 1] = 1e-4 * MS
        self.assertEqual(extras(m), set())
        m[1] = 0
        self.assertEqual(extras(m), {"body_field"})
        self.assertEqual(extras(0 * m), set())

    def test_titles_and_names_stay_text(self) -> None:
        name = 'a"\\\n# xnodes: 9 ## \x1b\udcff.ovf'
        write_ovf(self.folder / name, uniform([MS, 0, 0]), title="")
        self.assertEqual(self.results("field", name, "-o", "h.ovf")["input"], name.replace("\udcff", "\ufffd"))
        header = read_ovf(self.folder / "h.ovf")[0]
        self.assertEqual(header["title"], 'H_demag of a"\\?# xnodes: 9 # # ??.ovf')
        self.assertNotIn("\x1b", self.succeed("field", name).stdout)
        title = 'µ "q" \\ %s'
        self.assertEqual(self.results("field", self.state(uniform([MS, 0, 0]), title=title))["title"], title)

    def test_bad_files_are_named_and_nothing_is_lost(self) -> None:
        (self.folder / "h.ovf").write_text("older")
        self.refuse("m.ovf: the y component", "field", self.state(uniform([1, np.nan, 0])), "-o", "h.ovf")
        self.refuse("m.ovf: the file is truncated", "field", self.state(uniform([MS, 0, 0]), xnodes=10**9))
        self.refuse("none.ovf: cannot be read: No such file", "field", "none.ovf")
        self.refuse("this is a folder", "field", ".")
        state = self.state(uniform([MS, 0, 0]))
        self.refuse("would overwrite", "field", state, "-o", "./m.ovf")
        self.refuse("the folder none does not exist", "field", state, "-o", "h.ovf", "--png", "none/h.png")
        state = self.state(uniform([1e60, 0, 0]))
        self.refuse("does not fit in 4 bytes", "field", state, "-o", "h.ovf", "--format", "binary4")


if __name__ == "__main__":
    unittest.main()
