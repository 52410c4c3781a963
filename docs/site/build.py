"""Builds the manual and the reference as one site. It fails on an undocumented name or a broken link.

Usage: build.py FOLDER
"""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from pages import ROOT, convert, place_on_site


def build(site: Path) -> None:
    def copy(file: Path) -> None:
        destination = site / place_on_site(file)
        destination.parent.mkdir(parents=True, exist_ok=True)
        # The mark tells a browser that text is UTF-8.
        destination.write_bytes((b"\xef\xbb\xbf" if destination.suffix == ".txt" else b"") + file.read_bytes())

    if (site / "doxygen.css").exists():
        shutil.rmtree(site)
    site.mkdir(parents=True, exist_ok=True)
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]:
        convert(page, copy)
    if subprocess.call(["doxygen", "docs/Doxyfile"], cwd=ROOT, env={**os.environ, "ZETAMAG_MANUAL": str(site)}):
        sys.exit("Doxygen found faults in the documentation.")


def check_offline(site: Path) -> None:
    """Every picture and script is a file of the site."""
    for page in site.glob("*.html"):
        for source in re.findall(r'<(?:img|script)[^>]* src="([^"]*)"', page.read_text(encoding="utf-8")):
            if not (site / source).is_file():
                sys.exit(f"{page} needs {source}, which is not part of the site")


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    build(folder)
    check_offline(folder)
    print(f"The manual is at {folder / 'index.html'}")
