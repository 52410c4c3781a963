"""The picture of zetamag field --png."""

import struct
import unittest
import zlib

import numpy as np

from harness import CommandTest, uniform

MS = 8e5
# Rows of a legend that is 512 pixels wide: how many there are, and the one through both bars.
LEGEND, BARS = 72, 35


def prediction(kind: int, left: int, above: int, diagonal: int) -> int:
    """What each of PNG's five filters expects a byte to be."""
    if kind < 4:
        return (0, left, above, (left + above) // 2)[kind]
    return min(left, above, diagonal, key=lambda near: abs(left + above - diagonal - near))


def decode_png(data: bytes) -> np.ndarray:
    """The pixels of an 8-bit RGB picture, with the axes (row, column, channel)."""
    chunks: dict[bytes, bytes] = {}
    place = 8
    while place < len(data):
        length, kind = struct.unpack_from(">I4s", data, place)
        chunks[kind] = chunks.get(kind, b"") + data[place + 8:place + 8 + length]
        place += length + 12
    width, height = struct.unpack_from(">II", chunks[b"IHDR"])
    packed = zlib.decompress(chunks[b"IDAT"])
    # A row has one more pixel on the left, and the first row is zero, for the filters to start from.
    rows = [[0] * 3 * (width + 1)]
    for kind, *residuals in np.frombuffer(packed, np.uint8).reshape(height, -1).tolist():
        row = [0, 0, 0]
        for residual, above, diagonal in zip(residuals, rows[-1][3:], rows[-1]):
            row.append((residual + prediction(kind, row[-3], above, diagonal)) % 256)
        rows.append(row)
    return np.array(rows)[1:, 3:].reshape(height, width, 3)


class Picture(CommandTest):
    def test_the_picture_has_y_up_and_the_chosen_layer(self) -> None:
        m = np.zeros((2, 2, 64, 3))
        m[0, 0, :, 2], m[0, 1, :, 2] = MS, -MS
        words = ("field", self.state(m, size=(1, 1, 1)), "--periodic", "xy", "--png", "h.png", "--layer", "0")
        self.succeed(*words, "--component", "z")
        pixels = decode_png((self.folder / "h.png").read_bytes())
        self.assertEqual(pixels.shape, (16 + LEGEND, 512, 3))
        self.assertEqual([pixels[0, 0].tolist(), pixels[15, -1].tolist()], [[255, 0, 0], [0, 0, 255]])
        self.refuse("from 0 to 1", *words[:-1], "2")
        self.refuse("--layer needs --png", "field", "m.ovf", "--layer", "0")

    def test_the_picture_shows_direction_as_hue(self) -> None:
        for vector, colour in ([-MS, 0, 0], [255, 0, 0]), ([MS, 0, 0], [0, 255, 255]), ([0, 0, MS], [0, 0, 0]):
            state = self.state(uniform(vector), size=(100, 1, 1))
            self.succeed("field", state, "--periodic", "xyz", "--sample", "sphere", "--png", "h.png")
            self.assertEqual(decode_png((self.folder / "h.png").read_bytes())[0, 0].tolist(), colour)

    def test_the_legend_has_the_colours_and_lengths_of_the_map(self) -> None:
        m = np.zeros((1, 2, 64, 3))
        m[..., 2] = MS
        # A cell is 8 pixels wide, and the bar at most 16 cells long.
        for step, unit, bar in (2e-9, "m", 20e-9), (4, "nm", 50), (0.7, "unknown", 10), (1e-30, "m", 1e-29):
            self.succeed("field", self.state(m, size=[step] * 3, meshunit=unit), "--png", "h.png", "--component", "z")
            row = decode_png((self.folder / "h.png").read_bytes())[16 + BARS]
            self.assertEqual(np.all(row == 0, axis=1).sum(), round(8 * bar / step))
            self.assert_close(row[[48, 140, 231]], [[0, 0, 255], [255, 255, 255], [255, 0, 0]], 2)


if __name__ == "__main__":
    unittest.main()
