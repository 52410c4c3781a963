"""zetamag field on states as programs save them. The small files in states/ each stand for a kind."""

import gzip
import unittest
from pathlib import Path
from typing import Any

import numpy as np

from harness import CommandTest, read_ovf, uniform

MS = 8e5
STATES = Path(__file__).resolve().parent / "states"
CUBE_FIELD = [0, 0, -MS / 3]


def field_of(name: str, *more: str) -> tuple[Any, ...]:
    return ("field", STATES / name, "--ms", MS, *more)


class States(CommandTest):
    def test_a_cube_has_its_field_in_every_form(self) -> None:
        for words in (field_of("packed.omf.gz"), field_of("unit_none.ovf"), field_of("csv.ovf"),
                      field_of("two_segments.ovf", "--segment", "0"), field_of("two_segments.ovf", "--segment", "1"),
                      field_of("zero_step.ovf", "--cell-size", "1nm,1nm,1nm")):
            results = self.results(*words)
            self.assert_close(results["mean_field"], CUBE_FIELD, 3e-15 * MS)
            self.assertEqual(results["cell_size"], [1e-9] * 3)
            self.assertEqual(self.succeed(*words).stderr, "")

    def test_what_a_file_leaves_open_is_asked_for(self) -> None:
        self.refuse("choose one with --segment", *field_of("two_segments.ovf"))
        self.refuse("there is no segment 2", *field_of("two_segments.ovf", "--segment", "2"))
        self.refuse('--segment "-1"', *field_of("two_segments.ovf", "--segment", "-1"))
        self.assertEqual(self.results(*field_of("two_segments.ovf", "--segment", "last"))["segment"], 1)
        self.refuse("give it with --cell-size", *field_of("zero_step.ovf"))

    def test_the_last_segment_of_joined_files_is_that_of_the_last_file(self) -> None:
        files = [(STATES / name).read_bytes() for name in ("two_segments.ovf", "csv.ovf", "body_in_box.ovf")]
        for parts in files, map(gzip.compress, files):
            (self.folder / "joined.ovf").write_bytes(b"".join(parts))
            results = self.results("field", "joined.ovf", "--ms", MS, "--segment", "last")
            self.assertEqual([results["segment"], results["mean_magnetization"]], [3, [MS / 2, 0, 0]])

    def test_a_packed_state_may_come_through_a_pipe(self) -> None:
        self.state(MS * np.random.default_rng(1).uniform(-1, 1, (4, 40, 50, 3)))
        packed = gzip.compress((self.folder / "m.ovf").read_bytes()).decode("latin-1")
        self.succeed("field", "m.ovf", "-o", "plain.npy")
        result = self.launch("field", "/dev/stdin", "-o", "packed.npy", input=packed, encoding="latin-1")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(self.contents()["packed.npy"], self.contents()["plain.npy"])

    def test_the_base_yields_to_a_box_that_fits(self) -> None:
        messages = self.succeed(*field_of("base_disagrees.ovf", "-o", "h.ovf")).stderr
        self.assertIn("by ybase the mesh starts at 0, but ymin is 1e-08; ymin is used", messages)
        header = read_ovf(self.folder / "h.ovf")[0]
        self.assert_close([float(header[key]) for key in ("ymin", "ybase", "ymax")], [10e-9, 10.5e-9, 11e-9], 1e-23)

    def test_a_cube_in_a_box_has_the_factor_of_a_cube(self) -> None:
        results = self.results(*field_of("body_in_box.ovf"))
        self.assertEqual([results["mean_magnetization"], results["body_magnetization"]], [[MS / 2, 0, 0], [MS, 0, 0]])
        self.assert_close(results["body_field"], [-MS / 3, 0, 0], 3e-15 * MS)
        self.assert_close(results["demag_factor"], 1 / 3, 3e-15)

    def test_a_field_gets_a_warning(self) -> None:
        def warned(name: Any) -> bool:
            return "not a magnetization" in self.succeed("field", name).stderr

        self.assertIn('title "B_demag" names a field', self.succeed(*field_of("holds_a_field.ovf")).stderr)
        m = uniform([MS, 0, 0])
        for title in "Oxs_Demag::Field", "Oxs_RungeKuttaEvolve:evolver:Total field", "B_eff", "Heff", "/a/b.ohf":
            self.assertTrue(warned(self.state(m, title=title)), title)
        for title in "Field", "m_full", "Oxs_TimeDriver::Magnetization", "B_10mT", "H = 0", "relaxed in zero field":
            self.assertFalse(warned(self.state(m, title=title, valuelabels="field_x field_y field_z")), title)
        self.assertTrue(warned(self.state(m, valuelabels="Hx Hy Hz")))
        for name in "a.ohf", "a.OBF.gz":
            self.assertTrue(warned((self.folder / self.state(m)).rename(self.folder / name)))
        for unit in "A/m", "T":
            self.succeed("field", self.state(m), "--unit", unit, "-o", "h.ovf")
            self.assertTrue(warned("h.ovf"))


class Points(CommandTest):
    SIZE = np.array([2e-9, 3e-9, 1e-9])
    CORNER = np.array([-7e-9, 0, 100e-9])

    def setUp(self) -> None:
        super().setUp()
        random = np.random.default_rng(2)
        self.m = MS * random.uniform(-1, 1, (2, 3, 5, 3))
        index = np.indices(self.m.shape[:3]).reshape(3, -1).T[:, ::-1]
        self.rows = random.permutation(np.hstack([self.CORNER + (index + 0.5) * self.SIZE, self.m.reshape(-1, 3)]))
        self.steps = {axis + "stepsize": step for axis, step in zip("xyz", self.SIZE)}
        self.box = {axis + "min": low for axis, low in zip("xyz", self.CORNER)}
        self.box |= {axis + "max": high for axis, high in zip("xyz", self.CORNER + (5, 3, 2) * self.SIZE)}

    def points(self, rows: np.ndarray, **keys: Any) -> str:
        """The positions get six digits."""
        keys = {"meshtype": "irregular", "meshunit": "m", "valueunits": "A/m", "pointcount": len(rows)} | keys
        lines = ["OOMMF OVF 2.0", *(f"{key}: {value}" for key, value in keys.items()), "Begin: Data Text"]
        np.savetxt(self.folder / "points.ovf", rows, ["%g"] * 3 + ["%.17g"] * 3, header="\n".join(lines),
                   footer="End: Data Text")
        return "points.ovf"

    def assert_same_as_mesh(self, *words: str) -> None:
        self.succeed("field", self.state(self.m), "-o", "mesh.npy")
        self.succeed("field", *words, "-o", "h.ovf")
        header, values = read_ovf(self.folder / "h.ovf")
        self.assert_close(values, np.load(self.folder / "mesh.npy"), 1e-13 * MS)
        self.assert_close([float(header[axis + "min"]) for axis in "xyz"], self.CORNER, 1e-21)

    def test_two_points_are_two_cubes(self) -> None:
        results = self.results(*field_of("grid_as_points.ovf"))
        self.assertEqual([results["cells"], results["cell_size"]], [[2, 1, 1], [1e-9] * 3])
        self.assert_close(results["demag_factor"], self.results("factors", "--size", "2,1,1")["factors"][2], 3e-15)

    def test_they_may_come_in_any_order_with_any_hints(self) -> None:
        for keys in {}, self.steps, self.box, self.steps | self.box, self.steps | {"xstepsize": 7e-9}:
            self.assert_same_as_mesh(self.points(self.rows, **keys))

    def test_cells_without_a_point_are_empty(self) -> None:
        self.m[:, :, [0, 2]] = 0
        rows = self.rows[np.isin(self.rows[:, 3], self.m)]
        name = self.points(rows, **self.steps, **self.box)
        self.assert_same_as_mesh(name)
        self.assertIn("12 of the 5 x 3 x 2 cells have no point", self.succeed("field", name).stderr)
        self.refuse("not evenly spaced along x", "field", self.points(rows, **self.box))
        self.assert_same_as_mesh("points.ovf", "--cell-size", "2nm,3nm,1nm")

    def test_a_given_cell_size_outranks_a_finer_step_in_the_header(self) -> None:
        self.assert_same_as_mesh(self.points(self.rows, xstepsize=1e-9), "--cell-size", "2nm,3nm,1nm")

    def test_a_coarser_cell_size_keeps_the_gaps_that_the_box_confirms(self) -> None:
        rows = np.array([[x, 0.5, 0.5, 0, 0, 1] for x in (0.5, 2.5)])
        name = self.points(rows, meshunit="nm", xstepsize=1, ystepsize=1, zstepsize=1, xmin=0, ymin=0, zmin=0,
                           xmax=4, ymax=1, zmax=1)
        self.assertEqual(self.results("field", name, "--ms", "1", "--cell-size", "2nm,2nm,2nm")["cells"], [4, 1, 1])

    def test_a_given_cell_size_serves_points_in_any_unit(self) -> None:
        for unit in 1, 1e-6, 1e-9, self.SIZE:
            rows = np.hstack([self.rows[:, :3] / unit, self.rows[:, 3:]])
            self.assert_same_as_mesh(self.points(rows, meshunit="unknown"), "--cell-size", "2nm,3nm,1nm")
        self.m[:, :, 2] = 0
        rows = self.rows[np.isin(self.rows[:, 3], self.m)]
        self.assert_same_as_mesh(self.points(rows, meshunit="unknown"), "--cell-size", "2nm,3nm,1nm")

    def test_a_plane_of_points_needs_a_thickness(self) -> None:
        self.m = self.m[:1]
        name = self.points(self.rows[np.isin(self.rows[:, 3], self.m)])
        self.refuse("no cell size along z", "field", name)
        self.assert_same_as_mesh(name, "--cell-size", "2nm,3nm,1nm")

    def test_what_is_no_grid_is_refused(self) -> None:
        self.refuse("lies in the same cell", "field", self.points(np.vstack([self.rows, self.rows[:1]])))
        self.refuse("confirm the grid with --cell-size", "field", self.points(self.rows[1:]))
        self.refuse("past the limit", "field", self.points(self.rows, xstepsize=1e-11, ystepsize=1e-12))
        self.rows[0, 1] += 0.3e-9
        self.refuse("not evenly spaced along y", "field", self.points(self.rows, **self.steps))
        self.rows[0, 1] = np.nan
        self.refuse("y coordinate of point 1 is not finite", "field", self.points(self.rows))


if __name__ == "__main__":
    unittest.main()
