"""Prints the rows of the table on standard problem 4 in field.md. It takes some minutes.

Usage: standard_problem_4.py PROGRAM REFERENCE

PROGRAM is example_standard_problem_4. REFERENCE has a line for each picosecond, with the time and the mean of m.
"""
import subprocess
import sys

import numpy as np

PICOSECONDS = 500


def main(program: str, reference_path: str) -> None:
    reference = np.loadtxt(reference_path)[:PICOSECONDS]
    for across in (25, 32, 50):
        trace = np.loadtxt(subprocess.check_output([program, str(across), str(PICOSECONDS)]).splitlines())
        after = int(np.argmax(trace[:, 1] < 0))
        zero = np.interp(0, trace[[after, after - 1], 1], trace[[after, after - 1], 0])
        print(f"| {4 * across} × {across} | {1e9 * zero:.5f} ns | {np.abs(trace - reference)[:, 1:].max():.1e} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
