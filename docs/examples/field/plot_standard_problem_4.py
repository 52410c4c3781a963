"""Draws the output of example_standard_problem_4, from standard input, as SVG on standard output."""
import sys

import matplotlib.pyplot as plt
import numpy as np


def main() -> None:
    trace = np.loadtxt(sys.stdin)
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "zetamag", "path.simplify_threshold": 0.2})
    figure, axes = plt.subplots(figsize=(7, 3.2), layout="constrained")
    for column, name in enumerate(("mx", "my", "mz"), start=1):
        axes.plot(1e9 * trace[:, 0], trace[:, column], label=name)
    axes.plot(0.1385, 0, "ko", fillstyle="none", label="first zero of mx in OOMMF")
    axes.axhline(0, color="gray", linewidth=0.5)
    axes.set(xlabel="time (ns)", ylabel="mean of m", xlim=(0, 1e9 * trace[-1, 0]), ylim=(-1, 1))
    axes.legend(ncols=4, frameon=False, loc="upper right")
    figure.savefig(sys.stdout, format="svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
