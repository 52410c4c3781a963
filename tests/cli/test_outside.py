"""zetamag field on files that OOMMF, mumax3 and Ubermag have written."""

import os
import sys
import unittest
from pathlib import Path

import numpy as np

from harness import CommandTest, read_ovf, write_ovf

OUTSIDE = os.environ.get("ZETAMAG_OUTSIDE_DATA", "")
SKIPPED = 77

REFUSALS = {"sliding_field0.ovf": 'version "0.0"', "scalarovf2.ovf": "scalar", "oommf-ovf2-bin8.oef": "scalar",
            "demag_tensor_oommf.omf": "valuedim is 6"}
# OOMMF saved this state both as points and on a mesh.
TWINS = {"stdprob3v-irreg.omf": "stdprob3v-reg.omf"}
FIELDS = {"oommf-ovf2-bin8.ohf"}


class Outside(CommandTest):
    def test_each_file_is_read_as_numpy_reads_it_or_refused_for_its_cause(self) -> None:
        paths = sorted(Path(OUTSIDE).glob("ovf/*/*.o?f"))
        self.assertGreater(len(paths), len(REFUSALS))
        for path in paths:
            with self.subTest(path.name):
                if path.name in REFUSALS:
                    self.refuse(REFUSALS[path.name], "field", path, "--ms", "8e5")
                    continue
                header, values = read_ovf(path.with_name(TWINS.get(path.name, path.name)))
                size = [header[axis + "stepsize"] for axis in "xyz"]
                write_ovf(self.folder / "plain.ovf", values, size, valueunits="")
                messages = self.succeed("field", path, "--ms", "8e5", "-o", "h.npy").stderr
                self.assertEqual("not a magnetization" in messages, path.name in FIELDS, messages)
                self.succeed("field", "plain.ovf", "--ms", "8e5", "-o", "plain.npy")
                self.assert_close(np.load(self.folder / "h.npy"), np.load(self.folder / "plain.npy"), 0)


if __name__ == "__main__":
    if not OUTSIDE:
        sys.exit(SKIPPED)
    unittest.main()
