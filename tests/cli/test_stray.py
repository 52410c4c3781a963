"""zetamag field --height. stray_test.cpp holds it to sums over cuboids."""

import re
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

import numpy as np

from harness import MU0, CommandTest, read_ovf, uniform

MS = 8e5
# Stripes along y, magnetized up and down: the cells of one period, their width, and the film's thickness.
CELLS, STEP, THICKNESS = 16, 2e-9, 2e-9
ERROR = 3e-15 * MS


def field_of_stripes(heights: list[float], derivative: int = 0) -> np.ndarray:
    """The Fourier series, with the axes (z, y, x, component)."""
    n = np.arange(1, 400, 2)[:, np.newaxis, np.newaxis]
    k = 2 * np.pi * n / (CELLS * STEP)
    phase = np.pi * (n * (2 * np.arange(CELLS) + 1) % (2 * CELLS)) / CELLS
    waves = 2 * MS / (np.pi * n) * -np.expm1(-k * THICKNESS) * (-k)**derivative * np.exp(-k * np.c_[heights])
    h = np.stack([-waves * np.cos(phase), 0 * waves * phase, waves * np.sin(phase)], axis=-1).sum(axis=0)
    return np.repeat(h[:, np.newaxis], 3, axis=1)


class Stray(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.m = np.zeros((2, 3, CELLS, 3))
        self.m[..., 2] = np.repeat([MS, -MS], CELLS // 2)
        self.words = ("field", self.state(self.m), "--periodic", "xy")

    def stray(self, *more: Any) -> np.ndarray:
        self.report = self.results(*self.words, *more, "-o", "h.npy")
        return np.load(self.folder / "h.npy")

    def test_stripes_have_their_exact_field(self) -> None:
        self.assert_close(self.stray("--height", "5nm"), field_of_stripes([5e-9]), ERROR)
        heights = [50e-9, 1e-9, 4e-9]
        h = self.stray("--height", "50nm,1nm,4e-9")
        self.assert_close(h, field_of_stripes(heights), ERROR)
        self.assertEqual(self.report["planes"], [
            {"height": height, "least": plane.min(axis=(0, 1)).tolist(), "greatest": plane.max(axis=(0, 1)).tolist()}
            for height, plane in zip(heights, h)])

    def test_the_field_below_mirrors_that_above(self) -> None:
        self.assert_close(self.stray("--height", "-7nm"), field_of_stripes([5e-9]) * [-1, 1, 1], ERROR)

    def test_the_unit_of_the_mesh_does_not_matter(self) -> None:
        expected = field_of_stripes([5e-9], 1)[..., 2]
        self.state(self.m, size=(2, 3, 1), meshunit="nm")
        self.assert_close(self.stray("--height", "5nm", "--mfm", "monopole"), expected, ERROR / STEP)
        self.state(self.m, size=(1, 1, 1), meshunit="unknown")
        self.refuse("a height needs a unit of length", *self.words, "--height", "5nm")
        self.assert_close(self.stray("--height", "5nm", "--mfm", "monopole", "--cell-size", "2nm,3nm,1nm"), expected,
                          ERROR / STEP)

    def test_a_projection_takes_letters_vectors_and_angles(self) -> None:
        h = field_of_stripes([3e-9])
        for axis, vector in (("X", [1, 0, 0]), ("z", [0, 0, 1]), ("-2,1,2", [-2 / 3, 1 / 3, 2 / 3]),
                             ("60,135", [-(3 / 8)**0.5, (3 / 8)**0.5, 0.5])):
            values = self.stray("--height", "3nm", "--project", axis, "--unit", "mT")
            self.assert_close(values / (1e3 * MU0), h @ vector, ERROR)
            self.assert_close(self.report["axis"], vector, 1e-15)

    def test_the_mfm_contrast_is_a_derivative(self) -> None:
        for tip, order, unit, factor, label, label_unit in (("monopole", 1, "A/m", 1, "dH_z/dz", "A/m^2"),
                                                            ("monopole", 1, "T", MU0, "dmu0H_z/dz", "T/m"),
                                                            ("dipole", 2, "A/m", 1, "d2H_z/dz2", "A/m^3"),
                                                            ("dipole", 2, "T", MU0, "d2mu0H_z/dz2", "T/m^2")):
            self.succeed(*self.words, "--height", "3nm", "--mfm", tip, "--unit", unit, "-o", "h.ovf", "--png", "h.png")
            header, values = read_ovf(self.folder / "h.ovf")
            self.assert_close(values / factor, field_of_stripes([3e-9], order)[..., 2:], ERROR / STEP**order)
            self.assertEqual([header["valuelabels"], header["valueunits"]], [label, label_unit])
        self.assert_close(self.stray("--height", "3nm", "--mfm", "dipole", "--project", "x"),
                          field_of_stripes([3e-9], 2)[..., 0], ERROR / STEP**2)

    def test_a_margin_extends_the_open_axes(self) -> None:
        self.words = ("field", "m.ovf", "--periodic", "x")
        h = self.stray("--height", "3nm", "--margin", "6nm")
        self.assertEqual(self.report["points"], [CELLS, 7, 1])
        self.assert_close(h[:, 2:-2], self.stray("--height", "3nm"), ERROR)
        self.refuse("x is periodic", *self.words, "--height", "3nm", "--margin", "6nm,6nm")

    def test_a_picture_shows_the_first_or_the_chosen_height(self) -> None:
        h = self.stray("--height", "1nm,2nm,3nm", "--project", "z", "--png", "h.png")
        self.assertEqual(self.report["png_full_scale"], np.abs(h[0]).max())
        self.stray("--height", "1nm,2nm,3nm", "--project", "z", "--png", "h.png", "--layer", "2")
        self.assertEqual(self.report["png_full_scale"], np.abs(h[2]).max())

    def test_the_manual_can_be_followed(self) -> None:
        root = Path(__file__).resolve().parents[2]
        page = (root / "docs/stray-field.md").read_text()
        script, = re.findall(r"^    python3 (.*)", page, re.MULTILINE)
        subprocess.run([sys.executable, root / script], cwd=self.folder, check=True)
        for line in re.findall(r"^    zetamag (.*)", page, re.MULTILINE):
            self.assertEqual(self.succeed(*line.split()).stderr, "")
        self.assertLessEqual({"skyrmion-nv.png", "skyrmion-mfm.png"}, set(self.contents()))
        self.assertLess(np.load(self.folder / "h.npy")[0, 64, 64, 2], 0, "the field points down over the core")

    def test_bad_flags_are_named(self) -> None:
        words = ("field", self.state(uniform([0, 0, MS])))
        for flag, value in ("--margin", "1nm"), ("--project", "z"), ("--mfm", "dipole"):
            self.refuse(flag + " needs --height", *words, flag, value)
        for heights in "1nm,2nm,4nm", "2nm,1nm", "1nm,1nm":
            self.refuse("write a .npy file", *words, "--height", heights, "-o", "h.ovf")
        self.refuse("would mean metres", *words, "--height", "20,50nm")
        self.refuse("50 m is far from the mesh; a height is in metres", *words, "--height", "50")
        self.refuse("4097 heights are past the limit of 4096", *words, "--height", ",".join(["1nm"] * 4097))
        for message, *more in (("a margin is a length", "--margin", "1"), ("negative", "--margin", "-1nm"),
                               ("one for x and one for y", "--margin", "1nm,1nm,1nm"),
                               ("only repeats", "--margin", "1nm", "--periodic", "xy"),
                               ("has no direction", "--project", "0,0,0"), ("THETA,PHI", "--project", "54.7"),
                               ("choose one of monopole, dipole", "--mfm", "tip"),
                               ("a monopole has none", "--mfm", "monopole", "--project", "z"),
                               ("is a scalar", "--project", "z", "--png", "h.png", "--component", "x"),
                               ("from 0 to 0", "--png", "h.png", "--layer", "1")):
            self.refuse(message, *words, "--height", "5nm", *more)


if __name__ == "__main__":
    unittest.main()
