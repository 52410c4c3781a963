"""Prints the rows of the table on set-up time and error in docs/oommf.md. It takes over a minute.

    ZETAMAG_OOMMF=path/to/oommf.tcl ZETAMAG_COMMAND=build/bin/zetamag PYTHONPATH=tests/cli \\
        python3 tests/oommf/before_and_after.py
"""

import resource

import numpy as np

from problems import ENERGY_CLASS, MS, OXS_DEMAG, STATE, OommfTest, dynamics, mesh
from solver import require

CUBE = (4e-9, 4e-9, 4e-9)


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def print_row(cells, periodic, label, term, make_specify):
    runs = OommfTest()
    runs.setUp()
    field = f"{term}::Field"

    start = children_seconds()
    problem = mesh(cells, CUBE, periodic) + make_specify(runs)
    runs.simulate(problem + dynamics(m0="{1 0 0}"), field)
    seconds = children_seconds() - start
    uniform = np.abs(runs.saved(field)).max() / MS

    runs.simulate(problem + dynamics(), field, STATE)
    runs.succeed("field", runs.saved_path(STATE), "--periodic", periodic, "-o", "h.npy")
    random = np.abs(runs.saved(field) - np.load(runs.folder / "h.npy")).max() / MS

    print(f"| {' × '.join(map(str, cells))}, {periodic} | {label} | {seconds:.2g} s | {uniform:.0e} | {random:.0e} |")
    runs.doCleanups()


def main():
    require("ZetaMag_Demag", "capi/oommf")
    require("PBC_Demag_2D", "the extension 2dpbc")
    for cells, setting in ((64, 64, 1), ""), ((32, 32, 2), "tensor_error 1e-7"):
        print_row(cells, "xy", f"`PBC_Demag_2D` {setting}".strip(), "PBC_Demag_2D",
                  lambda runs: f"Specify PBC_Demag_2D {{tensor_file_name own {setting}}}\n")
        print_row(cells, "xy", "the same with our files", "PBC_Demag_2D", lambda runs: runs.tensor_files(cells, CUBE))
        print_row(cells, "xy", "`ZetaMag_Demag`", "ZetaMag_Demag", lambda runs: ENERGY_CLASS)
    print_row((64, 64, 8), "x", "`Oxs_Demag`", "Oxs_Demag", lambda runs: OXS_DEMAG)
    print_row((64, 64, 8), "x", "`ZetaMag_Demag`", "ZetaMag_Demag", lambda runs: ENERGY_CLASS)


if __name__ == "__main__":
    main()
