"""zetamag mumax3, and the scripts that it shares with zetamag truncation."""

import re
import unittest
from pathlib import Path

import numpy as np

from harness import CommandTest, read_ovf

CACHE_NAMES = {"0 0": 0, "1 1": 1, "2 2": 2, "0 1": 3, "0 2": 4, "1 2": 5}
SCRIPTS = Path(__file__).parent / "fuzz/seeds/script"
SWEEP = SCRIPTS / "sweep.mx3"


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


class Scripts(CommandTest):
    def script(self, text: str) -> str:
        (self.folder / "run.mx3").write_text(text)
        return "run.mx3"

    def stems(self) -> set[str]:
        return {name[len("mumax3kernel_"):-len("0 0.ovf")] for name in self.contents() if name.endswith(".ovf")}

    def test_a_script_with_one_mesh_gets_one_kernel(self) -> None:
        periodic = "[8 8 1]_[4 4 0]_[2e-09 2e-09 1e-09]_6_"
        for name, stem in (("ilogb", "[64 64 1]_[0 0 0]_[4.6875e-09 4.6875e-09 5e-09]_6_"),
                           ("table_before_pbc", periodic), ("switch", periodic)):
            self.setUp()
            messages = self.succeed("mumax3", SCRIPTS / f"{name}.mx3").stderr
            self.assertEqual(self.stems(), {stem})
            self.assertRegex(messages, r"\Azetamag: writing 1 kernel to \., which takes [\d.]+ kB of disk\n\Z")

    def test_a_sweep_gets_the_kernels_that_flags_give_one_by_one(self) -> None:
        meshes = [self.results("mumax3", "--cells", f"{n},8,1", "--cell-size", "2nm,2nm,20nm", "--pbc", "2,2,0")
                  for n in (8, 10, 12)]
        files = self.contents()
        self.setUp()
        self.assertEqual(self.results("mumax3", SWEEP),
                         {"meshes": meshes, "files": [path for mesh in meshes for path in mesh["files"]]})
        self.assertEqual(self.contents(), files)
        self.assertEqual(self.succeed("mumax3", SWEEP).stdout.splitlines()[-3:], [mesh["log_line"] for mesh in meshes])

    def test_the_announced_room_is_that_of_the_files(self) -> None:
        script = self.script("for n := 1; n < 8; n += 3 { SetMesh(64, 50, n, 1, 1, 1, 2, 0, 0); Relax() }")
        megabytes = re.findall(r"3 kernels to \., which takes (\S+) MB", self.succeed("mumax3", script).stderr)
        self.assertAlmostEqual(float(megabytes[0]), sum(map(len, self.contents().values())) / 1e6, delta=0.07)

    def test_nothing_is_written_unless_all_kernels_fit(self) -> None:
        script = self.script("for n := 4; n < 1e7; n = 1000 * n { SetMesh(n, n, 9, 1, 1, 1, 2, 0, 0); Relax() }")
        self.refuse("the disk is too full", "mumax3", script)

    def test_a_mesh_that_fails_is_named(self) -> None:
        script = self.script("for h := 1.; h < 1e20; h = 1e9 * h { SetMesh(2, 2, 1, 1, 1, h, 0, 0, 0); Relax() }")
        result = self.launch("mumax3", script)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, "no kernel is written from mesh 2 of 3 on: .*aspect ratio")
        self.assertEqual(self.stems(), {"[2 2 1]_[0 0 0]_[1 1 1]_6_"})

    def test_nothing_is_written_past_a_limit(self) -> None:
        sweep = "SetCellSize(1, 1, 1)\nfor n := 1; n <= %s; n++ {\nSetGridSize(%s, 1, 1)\nRelax()\n}"
        for last in "1001", "1e9":
            self.refuse("passes the limit of 1000 meshes", "mumax3", self.script(sweep % (last, "n")))
        self.refuse("passes the limit of 10000000 steps", "mumax3", self.script(sweep % ("inf", "1 + mod(n, 2)")))
        flags = "--cells", "4,1,1"
        self.assertIn("limit of 1000 meshes", self.succeed("mumax3", self.script(sweep % ("1e9", "n")), *flags).stderr)
        self.assertEqual(self.stems(), {"[4 1 1]_[0 0 0]_[1 1 1]_6_"})

    def test_open_last_digits_get_neighbouring_names(self) -> None:
        messages = self.succeed("mumax3", SCRIPTS / "hexagonal.mx3").stderr
        self.assertIn('note: line 2: "sin" may have other last digits', messages)
        self.assertIn("[8 8 1]_[4 4 0]_[5e-09 8.660254037844386e-09 2e-09]_6_", self.stems())
        self.assertIn(len(self.stems()), (2, 3, 4))

    def test_too_many_last_digits_get_a_warning(self) -> None:
        messages = self.succeed("mumax3", self.script("SetMesh(4, 4, 1, acos(0.9999), 1, 1, 0, 0, 0); Relax()")).stderr
        self.assertIn('warning: line 1: "acos" may have other last digits', messages)
        self.assertEqual(len(self.stems()), 1)

    def test_names_have_numbers_as_go_prints_them(self) -> None:
        self.succeed("mumax3", "--cells", "2,2,1", "--cell-size", "1e-4,9.9e-5,1e-3", "--accuracy", "1e6")
        self.succeed("mumax3", "--cells", "2,2,1", "--cell-size", "999999,1234567,1e6", "--accuracy", "1e21")
        self.assertEqual(self.stems(), {"[2 2 1]_[0 0 0]_[0.0001 9.9e-05 0.001]_1e+06_",
                                        "[2 2 1]_[0 0 0]_[999999 1.234567e+06 1e+06]_1e+21_"})

    def test_flags_in_place_of_a_script_warn_of_the_other_meshes(self) -> None:
        others = "any other mesh that it uses keeps mumax3's own kernel"
        script = self.script("SetCellSize(1, 1, 1)\nfor n := 4; MaxTorque > 1; n++ { SetGridSize(n, 1, 1) }")
        self.refuse(others, "mumax3", script)
        self.assertRegex(self.succeed("mumax3", script, "--cells", "4,1,1").stderr, f"warning: .*MaxTorque.*{others}")
        self.assertRegex(self.succeed("mumax3", SWEEP, "--cells", "4,1,1").stderr, f"warning: .*3 meshes.*{others}")
        self.assertEqual(len(self.stems()), 2)
        self.assertNotIn("warning", self.succeed("mumax3", SWEEP, "--pbc", "2,2,0").stderr)

    def test_a_sample_is_for_the_meshes_with_three_periodic_axes(self) -> None:
        script = self.script("for p := 0; p < 2; p++ { SetMesh(2, 2, 2, 1, 1, 1, 1, 1, p); Relax() }")
        self.succeed("mumax3", script, "--sample", "needle-z")
        sums = [-read_ovf(path)[1].sum() for path in sorted(self.folder.glob("*_0 0.ovf"))]
        self.assert_close(sums, [0, 0.5], 1e-7)

    def test_truncation_reports_on_each_mesh(self) -> None:
        tables = [self.results("truncation", "--cells", f"{n},8,1", "--cell-size", "2nm,2nm,20nm", "--pbc", "2,2,0")
                  for n in (8, 10, 12)]
        self.assertEqual(self.results("truncation", SWEEP), {"meshes": tables})
        self.assertEqual(self.succeed("truncation", SWEEP).stdout.count("\nexact "), 3)

    def test_truncation_skips_open_meshes_and_last_digits(self) -> None:
        script = self.script("for p := 0; p < 2; p++ { SetMesh(4, 4, 1, 1, sin(1), 1, p, 0, 0); Relax() }")
        self.assertEqual([len(mesh["rows"]) for mesh in self.results("truncation", script)["meshes"]], [0, 5])


if __name__ == "__main__":
    unittest.main()
