#!python
"""Starts the zetamag command that the package brings. pip installs this file as `zetamag`."""
import importlib.util
import os
import signal
import sys

# Importing the package would load NumPy, which takes longer than most commands.
package = importlib.util.find_spec("zetamag")
for folder in package and package.submodule_search_locations or []:
    command = os.path.join(folder, "bin", "zetamag")
    if os.path.isfile(command):
        # Python ignores these signals, and the command would inherit that.
        for number in signal.SIGPIPE, signal.SIGXFSZ:
            signal.signal(number, signal.SIG_DFL)
        os.execv(command, sys.argv)
sys.exit("zetamag: the package that Python finds holds no command; check PYTHONPATH, or install the package again")
