"""Includes run one way: a folder of src/ uses only those before it in the list in src/CMakeLists.txt."""
import re
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src"
ORDER = re.search(r"set\(modules ([^)]*)\)", (SOURCES / "CMakeLists.txt").read_text()).group(1).split()


def includes(folder, pattern):
    for path in sorted(folder.glob(pattern)):
        for included in re.findall(r'^#(?:include|define HWY_TARGET_INCLUDE) "([^"]+)"', path.read_text(), re.M):
            yield path.relative_to(SOURCES), included


def folder_of(path):
    return Path(path).parent.as_posix()


class Includes(unittest.TestCase):
    def test_every_folder_has_its_place(self):
        folders = {folder_of(path.relative_to(SOURCES)) for path in SOURCES.rglob("*pp")}
        self.assertEqual({folder for folder in folders if folder.split("/")[0] != "cli"}, set(ORDER))

    def test_a_folder_includes_only_those_before_it(self):
        for place, folder in enumerate(ORDER):
            for path, included in includes(SOURCES / folder, "*pp"):
                self.assertIn(folder_of(included), ["zetamag", *ORDER[:place + 1]], f"{path} includes {included}")

    def test_the_two_methods_do_not_include_each_other(self):
        for path, included in includes(SOURCES / "kernel/expansion", "*pp"):
            self.assertNotEqual(folder_of(included), "kernel/separable", f"{path} includes {included}")

    def test_the_command_uses_the_public_header_alone(self):
        found = list(includes(SOURCES / "cli", "**/*pp"))
        self.assertTrue(found)
        for path, included in found:
            self.assertNotIn(folder_of(included), [*ORDER, "..", "../.."], f"{path} includes {included}")


if __name__ == "__main__":
    unittest.main()
