"""zetamag field."""

import struct
import unittest
import zlib

import numpy as np

from harness import MU0, CommandTest, read_ovf, write_ovf

MS = 8e5
SIZE = (2e-9, 3e-9, 1e-9)


def uniform(vector: list[float]) -> np.ndarray:
    return np.tile(np.array(vector, dtype=float), (2, 3, 4, 1))


def decode_png(data: bytes) -> np.ndarray:
    """The pixels of an 8-bit RGB picture, with the axes (row, column, channel)."""
    chunks: dict[bytes, bytes] = {}
    place = 8
    while place < len(data):
        length, kind = struct.unpack_from(">I4s", data, place)
        chunks[kind] = chunks.get(kind, b"") + data[place + 8:place + 8 + length]
        place += length + 12
    width, height = struct.unpack_from(">II", chunks[b"IHDR"])
    rows = np.frombuffer(zlib.decompress(chunks[b"IDAT"]), np.uint8).reshape(height, -1).astype(int)
    pixels = np.zeros((height + 1, width + 1, 3), int)
    for y, row in enumerate(rows, 1):
        residuals = row[1:].reshape(width, 3)
        if row[0] in (0, 2):
            pixels[y, 1:] = (residuals + (pixels[y - 1, 1:] if row[0] else 0)) % 256
            continue
        for x, residual in enumerate(residuals, 1):
            near = np.array([pixels[y, x - 1], pixels[y - 1, x], pixels[y - 1, x - 1]])
            paeth = near[np.abs(near[0] + near[1] - near[2] - near).argmin(axis=0), range(3)]
            pixels[y, x] = (residual + {1: near[0], 3: (near[0] + near[1]) // 2, 4: paeth}[row[0]]) % 256
    return pixels[1:, 1:]


class Field(CommandTest):
    def state(self, values: np.ndarray, **keys: object) -> str:
        write_ovf(self.folder / "m.ovf", values, **keys)
        return "m.ovf"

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

    def test_the_picture_has_y_up_and_the_chosen_layer(self) -> None:
        m = np.zeros((2, 2, 64, 3))
        m[0, 0, :, 2], m[0, 1, :, 2] = MS, -MS
        words = ("field", self.state(m, size=(1, 1, 1)), "--periodic", "xy", "--png", "h.png", "--layer", "0")
        self.succeed(*words, "--component", "z")
        pixels = decode_png((self.folder / "h.png").read_bytes())
        self.assertEqual(pixels.shape, (16, 512, 3))
        self.assertEqual([pixels[0, 0].tolist(), pixels[-1, -1].tolist()], [[255, 0, 0], [0, 0, 255]])
        self.refuse("from 0 to 1", *words[:-1], "2")
        self.refuse("--layer needs --png", "field", "m.ovf", "--layer", "0")

    def test_the_picture_shows_direction_as_hue(self) -> None:
        for vector, colour in ([-MS, 0, 0], [255, 0, 0]), ([MS, 0, 0], [0, 255, 255]), ([0, 0, MS], [0, 0, 0]):
            state = self.state(uniform(vector), size=(100, 1, 1))
            self.succeed("field", state, "--periodic", "xyz", "--sample", "sphere", "--png", "h.png")
            self.assertEqual(decode_png((self.folder / "h.png").read_bytes())[0, 0].tolist(), colour)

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
