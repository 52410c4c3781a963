"""An adapter must refuse a release of its host that it does not know, and name it.

Usage: unknown_version.py PACKAGE VERSION, with that release installed.
"""
import importlib
import sys
import unittest

package, version = sys.argv[1:]


class UnknownVersion(unittest.TestCase):
    def test_is_refused(self):
        with self.assertRaisesRegex(ImportError, f"does not know {package} {version}.*pip install {package}=="):
            if package == "oommfc":
                importlib.import_module("zetamag.ubermag").enable()
            else:
                importlib.import_module(f"zetamag.{package}")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
