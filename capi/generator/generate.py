"""Writes the plain Fortran, Julia and Python bindings from the C header, or checks that they are up to date."""
import argparse
import difflib
import sys
from pathlib import Path

import fortran
import julia
import python
from header import read_header

ROOT = Path(__file__).resolve().parents[2]
WRITERS = {"capi/fortran/zetamag/plain.f90": fortran.module, "capi/julia/src/plain.jl": julia.module,
           "capi/python/zetamag/plain.py": python.module}


def differences(include: Path) -> list[str]:
    """How the committed bindings differ from those of the header in that folder."""
    header = read_header(include)
    lines: list[str] = []
    for name, write in WRITERS.items():
        committed = (ROOT / name).read_text(encoding="utf-8")
        lines += difflib.unified_diff(committed.splitlines(), write(header).splitlines(), name, "header", lineterm="")
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file would change")
    if not parser.parse_args().check:
        header = read_header(ROOT / "include")
        for name, text in [(name, write(header)) for name, write in WRITERS.items()]:
            (ROOT / name).write_text(text, encoding="utf-8")
    elif lines := differences(ROOT / "include"):
        sys.exit("\n".join([*lines, "The bindings differ from the header. Run ./dev bindings."]))


if __name__ == "__main__":
    main()
