"""Runs the zetamag command as a user does, and reads and writes its files without its help."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np

COMMAND = os.environ["ZETAMAG_COMMAND"]
MU0 = 4e-7 * np.pi


def commas(values: Any) -> str:
    return ",".join(str(value) for value in values)


def uniform(vector: list[float]) -> np.ndarray:
    return np.tile(np.array(vector, dtype=float), (2, 3, 4, 1))


def read_ovf(path: Path) -> tuple[dict[str, str], np.ndarray]:
    """The header by lower-case key, and the data with the axes (z, y, x, component)."""
    head, rest = path.read_bytes().split(b"egin: Data " if b"egin: Data " in path.read_bytes() else b"egin: data ", 1)
    kind, data = rest.split(b"\n", 1)
    pairs = (line[1:].split(":", 1) for line in head.decode().splitlines() if ":" in line)
    header = {key.strip().lower(): value.strip() for key, value in pairs}
    shape = [int(header[key]) for key in ("znodes", "ynodes", "xnodes")] + [int(header.get("valuedim", 3))]
    if kind.lower().startswith(b"text"):
        values = np.array(data.split(b"#")[0].split(), dtype=float)
    else:
        width = int(kind.split()[1])
        order = "<" if b"OVF 2.0" in head else ">"
        values = np.frombuffer(data, f"{order}f{width}", 1 + np.prod(shape))
        assert values[0] == {4: 1234567, 8: 123456789012345}[width]
        values = values[1:].astype(float)
    return header, values.reshape(shape) * float(header.get("valuemultiplier", 1))


def write_ovf(path: Path, values: np.ndarray, size: Any = (2e-9, 3e-9, 1e-9), **keys: Any) -> None:
    """Writes binary 8 from the axes (z, y, x, component)."""
    header = {"title": "m", "meshtype": "rectangular", "meshunit": "m", "valuedim": 3, "valueunits": "A/m A/m A/m"}
    for axis, count, step in zip("xyz", values.shape[2::-1], size):
        header |= {f"{axis}nodes": count, f"{axis}stepsize": step}
    lines = "".join(f"# {key}: {value}\n" for key, value in (header | keys).items())
    data = np.append(123456789012345, values).astype("<f8").tobytes()
    text = f"# OOMMF OVF 2.0\n{lines}# Begin: Data Binary 8\n".encode(errors="surrogateescape")
    path.write_bytes(text + data + b"\n# End: Data Binary 8\n")


class CommandTest(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def launch(self, *words: Any, **how: Any) -> "subprocess.CompletedProcess[str]":
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": os.environ | {"TMPDIR": "."}} | how
        return subprocess.run([COMMAND, *map(str, words)], cwd=self.folder, text=True, timeout=120, **how)

    def succeed(self, *words: Any) -> "subprocess.CompletedProcess[str]":
        result = self.launch(*words)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def results(self, *words: Any) -> Any:
        return json.loads(self.succeed(*words, "--json").stdout)

    def refuse(self, message: str, *words: Any, **how: Any) -> None:
        """The command fails with this message, and leaves the folder as it was."""
        before = self.contents()
        result = self.launch(*words, **how)
        self.assertIn(result.returncode, (1, 2), result.stderr)
        self.assertIn(message, result.stderr)
        self.assertFalse(result.stdout)
        self.assertEqual(self.contents(), before)

    def contents(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def state(self, values: np.ndarray, **keys: Any) -> str:
        write_ovf(self.folder / "m.ovf", values, **keys)
        return "m.ovf"

    def kernel(self, cells: Any, size: Any, periodic: str, *more: Any) -> np.ndarray:
        self.succeed("kernel", "--cells", commas(cells), "--cell-size", commas(size), "--periodic", periodic,
                     "-o", "kernel.npy", *more)
        return np.load(self.folder / "kernel.npy")

    def assert_close(self, actual: Any, expected: Any, tolerance: float) -> None:
        self.assertEqual(np.shape(actual), np.shape(expected))
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance, equal_nan=False)
