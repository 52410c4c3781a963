"""The style that all of the manual's pictures share."""
import pathlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

IMAGES = pathlib.Path(__file__).parents[1] / "images"
BLUE, PALE_BLUE, ORANGE, PALE_ORANGE = "#1f5fa8", "#c9ddf2", "#c4560a", "#f8d0aa"


@contextmanager
def canvas(path: pathlib.Path, width: float, height: float) -> Iterator[Any]:
    """A figure of this size in inches, whose file is small and the same from run to run."""
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "zetamag", "font.size": 10, "axes.titlesize": 10}):
        figure = Figure(figsize=(width, height), layout="constrained")
        yield figure
        figure.savefig(path, metadata={"Date": None, "Creator": None})
