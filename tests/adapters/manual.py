"""Runs the code on a host's page of the manual, so that the page stays true."""
import contextlib
import io
import re
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), flags=re.M | re.S)


def run(page, *indices):
    """Runs these of the page's blocks of Python as one program, and returns the names that it defines."""
    names = {}
    exec(compile("".join(blocks(page, "python")[index] for index in indices), page, "exec"), names)
    return names


def assert_shows_last_line(page, *indices):
    """The last line that the blocks print must stand in a block of text on the page."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        run(page, *indices)
    line = printed.getvalue().splitlines()[-1]
    assert line in "".join(blocks(page, "text")).splitlines(), f"{page} does not show {line!r}"
