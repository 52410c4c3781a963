"""Puts the closing table of `./dev sweep` into the table of accuracy.md, with one row for each group of families.

Usage: ./dev sweep SEED SECONDS | accuracy.py
"""
import pathlib
import re
import sys
from collections import defaultdict
from dataclasses import dataclass

PAGE = pathlib.Path(__file__).parents[1] / "accuracy.md"


@dataclass
class Group:
    cases: int = 0
    calls: int = 0
    refused: int = 0
    worst_share: float = 0


def read_groups(report: str) -> dict[str, Group]:
    groups: dict[str, Group] = defaultdict(Group)
    group = Group()
    for line in report[report.index("family and promise"):].splitlines():
        if family := re.match(r"(\w+)\.\w+: (\d+) cases, (\d+) calls", line):
            group = groups[family[1]]
            group.cases += int(family[2])
            group.calls += int(family[3])
            # Poles and overflows are answers. These statuses mean that a value exists but was not given.
            group.refused += sum(map(int, re.findall(r"(\d+) (?:accuracy|too much work|too close)", line)))
        elif line.startswith("  ") and "estimate" not in line:  # An error estimate is not the promised bound.
            group.worst_share = max(group.worst_share, float(line.split()[-2]))
    return groups


def main() -> None:
    report = sys.stdin.read()
    if "FAILED" in report or ", 0 failures" not in report:
        sys.exit(f"{report}\nThe sweep did not pass, so the page stays as it is.")
    page = PAGE.read_text(encoding="utf-8")
    for name, group in read_groups(report).items():
        figures = f" {group.cases} | {group.calls} | {group.refused} | {group.worst_share:.2f} |"
        page, rows = re.subn(rf"^(\| `{name}` \|[^|]*\|).*", rf"\g<1>{figures}", page, flags=re.M)
        if rows != 1:
            sys.exit(f"{PAGE} needs one row for {name}")
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
