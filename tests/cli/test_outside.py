"""zetamag field on files that OOMMF, mumax3 and Ubermag have written."""

import os
import sys
import unittest
from pathlib import Path

import numpy as np

from harness import CommandTest, read_ovf, write_ovf

OUTSIDE = os.environ.get("ZETAMAG_OUTSIDE_DATA", "")
SKIPPED = 77

REFUSALS = {"tiny.omf": "older OVF version", "plate.omf": "older OVF version", "small.omf": "older OVF version",
            "sliding_field0.ovf": "irregular", "stdprob3v-irreg.omf": "irregular", "scalarovf2.ovf": "scalar",
            "oommf-ovf2-bin8.oef": "scalar", "demag_tensor_oommf.omf": "valuedim is 6"}


class Outside(CommandTest):
    def test_each_file_is_read_as_numpy_reads_it_or_refused_for_its_cause(self) -> None:
        paths = sorted(Path(OUTSIDE).glob("ovf/*/*.o?f"))
        self.assertGreater(len(paths), len(REFUSALS))
        for path in paths:
            with self.subTest(path.name):
                if path.name in REFUSALS:
                    self.refuse(REFUSALS[path.name], "field", path, "--ms", "8e5")
                    continue
                header, values = read_ovf(path)
                size = [header[axis + "stepsize"] for axis in "xyz"]
                write_ovf(self.folder / "plain.ovf", values, size, valueunits="")
                self.succeed("field", path, "--ms", "8e5", "-o", "h.npy")
                self.succeed("field", "plain.ovf", "--ms", "8e5", "-o", "plain.npy")
                self.assert_close(np.load(self.folder / "h.npy"), np.load(self.folder / "plain.npy"), 0)


if __name__ == "__main__":
    if not OUTSIDE:
        sys.exit(SKIPPED)
    unittest.main()
