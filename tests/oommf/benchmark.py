"""Prints the CPU time of one field evaluation, with energy and torque, on one thread.

    ZETAMAG_OOMMF=path/to/oommf.tcl python3 tests/oommf/benchmark.py

That OOMMF must be built with capi/oommf and tests/oommf/probes.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np

from solver import read_table, require, solve

ROUNDS = {"256 256 1": 100, "128 128 32": 12, "130 130 1": 100}


def main():
    require("ZetaMag_Demag", "capi/oommf")
    require("Probe_Stopwatch", "tests/oommf/probes")
    mif = Path(__file__).with_suffix(".mif").read_text()
    print(f"{'cells':12}{'Oxs_Demag':>12}{'ZetaMag_Demag':>16}{'ratio':>8}")
    for cells, rounds in ROUNDS.items():
        with tempfile.TemporaryDirectory() as name:
            result = solve(Path(name), mif, "-parameters", f"cells {{{cells}}} rounds {rounds}")
            if result.returncode != 0:
                sys.exit(result.stdout)
            table = read_table(Path(name) / "run.odt")
        theirs, ours = (1e3 * np.median(table[f"Probe_Stopwatch:{term}:Value"]) for term in ("theirs", "ours"))
        print(f"{cells:12}{theirs:9.2f} ms{ours:13.2f} ms{theirs / ours:8.2f}")


if __name__ == "__main__":
    main()
