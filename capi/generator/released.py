"""Prints the header's declarations, one on each line, or checks that all those of the last release still stand.

This covers what the library's debug information does not show: the values of constants, the lengths of arrays,
and the names of parameters, which Fortran callers may use as keywords.
"""
import argparse
import sys
from pathlib import Path

from header import read_header

ROOT = Path(__file__).resolve().parents[2]
BASELINE = ROOT / "cmake" / "zetamag.declarations"


def declarations(include: Path) -> list[str]:
    header = read_header(include)
    return sorted([*(f"{name} = {value}" for name, value in header.constants.items()),
                   *map(str, header.callbacks.values()), *map(str, header.functions.values())])


def broken(include: Path) -> list[str]:
    """The released declarations that the header in that folder has changed or lost."""
    return sorted(set(BASELINE.read_text(encoding="utf-8").splitlines()) - set(declarations(include)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="print only what was changed or removed, and fail then")
    if not parser.parse_args().check:
        print("\n".join(declarations(ROOT / "include")))
    elif lines := broken(ROOT / "include"):
        sys.exit("\n".join(["These declarations were released, and have been changed or removed:", *lines]))


if __name__ == "__main__":
    main()
