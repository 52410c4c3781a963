"""The package covers the header, is documented, and finds its library."""
import doctest
import inspect
import os
import re
from pathlib import Path

import zetamag as zm
from support import ROOT, TestCase, run_python
from zetamag import _library, _options

FUNCTIONS = {name for name in vars(zm.plain) if name.startswith("zetamag_")} - {"zetamag_progress_callback"}
SETTER = "zetamag_options_set_"
# A Lattice knows its dimensions, and the functions that also give the error serve for the two others.
NEEDLESS = {"zetamag_lattice_dimensions", "zetamag_potential", "zetamag_potential_complex"}
PUBLIC = {name: getattr(zm, name) for name in zm.__all__}


class Completeness(TestCase):
    def test_every_setter_has_a_documented_keyword(self):
        keywords = {name.removeprefix(SETTER) for name in FUNCTIONS if name.startswith(SETTER)}
        self.assertEqual(set(zm.Options.__annotations__), keywords)
        self.assertEqual({*_options.SETTERS, "progress"}, keywords)
        self.assertLessEqual(keywords, set(re.findall(r"\w+", zm.Options.__doc__)))

    def test_every_other_function_has_a_wrapper(self):
        sources = "".join(path.read_text(encoding="utf-8") for path in Path(zm.__file__).parent.glob("_*.py"))
        unused = FUNCTIONS - set(re.findall(r"plain\.(zetamag_\w+)", sources))
        self.assertEqual({name for name in unused if not name.startswith(SETTER)}, NEEDLESS)

    def test_all_that_is_public_is_documented(self):
        manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
        for name, value in PUBLIC.items():
            self.assertTrue(value.__doc__, name)
            self.assertRegex(manual, rf"[`.]{name}\b")
            for member in set(dir(value)) - set(dir(Exception)) if inspect.isclass(value) else []:
                self.assertTrue(member.startswith("_") or getattr(value, member).__doc__, f"{name}.{member}")

    def test_the_examples_in_docstrings(self):
        runner = doctest.DocTestRunner()
        for name, value in PUBLIC.items():
            for test in doctest.DocTestFinder().find(value, name):
                runner.run(test)
        self.assertEqual((runner.failures, runner.tries > 0), (0, True))


class Loading(TestCase):
    def test_the_version_is_that_of_the_project(self):
        self.assertIn(f"VERSION {zm.__version__}\n", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))

    def test_no_adapter_is_imported_unasked(self):
        run = run_python("import sys, zetamag; print([m for m in sys.modules if m.startswith('zetamag.') "
                         "and '._' not in m])")
        self.assertEqual(run.stdout, "['zetamag.plain']\n")

    def test_the_host_keeps_its_signals_threads_environment_and_streams(self):
        run = run_python("""
            import os, threading, numpy
            def state():
                signals = [line for line in open("/proc/self/status") if line[:6] in ("SigBlk", "SigIgn", "SigCgt")]
                return signals, threading.active_count(), dict(os.environ), os.sched_getaffinity(0), numpy.geterr()
            (warm := threading.Thread()).start()  # glibc takes a signal for itself when the first thread starts.
            warm.join()
            before = state()
            import zetamag
            zetamag.Field((128, 128, 2), (1, 1, 1), "xy", threads=2).demag_field(numpy.ones((128, 128, 2, 3)))
            assert state() == before
            """)
        self.assertEqual((run.returncode, run.stdout, run.stderr), (0, "", ""))

    def test_the_variable_may_name_a_folder(self):
        folder = os.path.dirname(_library.LIBRARY._name)
        run = run_python("import zetamag; print(zetamag._library.LIBRARY._name)", ZETAMAG_LIBRARY=folder)
        self.assertEqual(run.stdout, f"{folder}/libzetamag.so.1\n")

    def test_no_other_library_stands_in_for_the_one_that_was_named(self):
        for wrong in "/no/such/library.so", "libm.so.6":
            run = run_python("import zetamag", ZETAMAG_LIBRARY=wrong)
            self.assertRegex(run.stderr, f"ImportError: cannot load .*ZETAMAG_LIBRARY.*\n.*{wrong}")

    def test_a_function_that_the_library_lacks_fails_when_it_is_called(self):
        self.assertRaisesRegex(NotImplementedError, "lacks zetamag_later", _library.bind("zetamag_later", None))
