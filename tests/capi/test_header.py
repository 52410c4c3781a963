"""The header, the bindings, the released declarations and the library's symbols agree."""
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "capi" / "generator"))
import generate  # noqa: E402
import released  # noqa: E402
from header import read_header  # noqa: E402

CHANGES = [("int32_t threads)", "int64_t threads)"),
           ("#define ZETAMAG_ERROR_POLE 8", "#define ZETAMAG_ERROR_POLE 18"),
           ("ZETAMAG_API const char* zetamag_version(void);", ""),
           ("zetamag_options* options, int32_t threads", "int32_t threads, zetamag_options* options")]
ADDITION = ("#define ZETAMAG_OK 0", "#define ZETAMAG_OK 0\nZETAMAG_API int32_t zetamag_new(double x);")


class HeaderTest(unittest.TestCase):
    def changed(self, old: str, new: str) -> Path:
        """A copy of include/ with one change."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "include", folder, dirs_exist_ok=True)
        core = folder / "zetamag" / "core.h"
        core.write_text(core.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
        return folder

    def test_the_bindings_are_up_to_date(self) -> None:
        self.assertEqual(generate.differences(ROOT / "include"), [], "run ./dev bindings")

    def test_any_change_shows_in_every_binding(self) -> None:
        for change in [*CHANGES, ADDITION]:
            stale = [line for line in generate.differences(self.changed(*change)) if line.startswith("--- ")]
            self.assertEqual(len(stale), 3, change)

    def test_what_cannot_be_bound_is_refused(self) -> None:
        for declaration in ("int32_t zetamag_hidden(void);", "ZETAMAG_API void zetamag_unnamed(double);",
                            "ZETAMAG_API void zetamag_flag(bool flag);"):
            with self.assertRaises(ValueError):
                generate.differences(self.changed(ADDITION[0], f"{ADDITION[0]}\n{declaration}"))

    def test_every_released_declaration_stands(self) -> None:
        self.assertEqual(released.broken(ROOT / "include"), [])

    def test_only_additions_keep_the_release(self) -> None:
        self.assertEqual(released.broken(self.changed(*ADDITION)), [])
        for change in CHANGES:
            self.assertEqual(len(released.broken(self.changed(*change))), 1, change)

    def test_the_library_exports_the_header_and_nothing_else(self) -> None:
        listing = subprocess.check_output(["nm", "-D", "--defined-only", os.environ["ZETAMAG_LIBRARY"]], text=True)
        # Kind A is the name of the version itself.
        symbols = {name.partition("@")[0] for _, kind, name in map(str.split, listing.splitlines()) if kind != "A"}
        self.assertEqual(symbols, set(read_header(ROOT / "include").functions))


if __name__ == "__main__":
    unittest.main()
