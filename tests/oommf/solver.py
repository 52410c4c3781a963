"""Runs the batch solver of the OOMMF that ZETAMAG_OOMMF names, and reads its tables."""

import os
import pwd
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

SKIPPED = 77


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def solve(folder, mif, *flags):
    """Runs the text of a MIF file in this folder. The result's stdout has all that OOMMF printed."""
    (folder / "run.mif").write_text(mif, encoding="utf-8")
    # OOMMF's two servers listen on loopback. With a port of their own they meet no other OOMMF.
    environment = os.environ | {"OOMMF_HOSTPORT": str(free_port()), "OOMMF_OXSLOGDIR": str(folder),
                                "HOME": str(folder), "LC_ALL": "C.UTF-8"}
    if "ZETAMAG_LIBRARY" in os.environ:
        # The library under test goes before the one that OOMMF was linked with. Any user can read this copy.
        shutil.copy(os.environ["ZETAMAG_LIBRARY"], folder / "libzetamag.so.1")
        environment["LD_LIBRARY_PATH"] = ":".join(filter(None, [str(folder), os.environ.get("LD_LIBRARY_PATH")]))
    account = {}
    if os.geteuid() == 0:  # OOMMF asks for an ordinary user: its owner, or else nobody.
        owner = os.stat(os.environ["ZETAMAG_OOMMF"]).st_uid
        user = pwd.getpwuid(owner) if owner != 0 else pwd.getpwnam("nobody")
        account = {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}
        environment |= {"USER": user.pw_name, "LOGNAME": user.pw_name}
        for path in folder, *folder.rglob("*"):
            os.chown(path, user.pw_uid, user.pw_gid)
    command = ["tclsh", os.path.abspath(os.environ["ZETAMAG_OOMMF"]), "boxsi", "-threads", "1", "-kill", "all",
               *map(str, flags), "run.mif"]
    # The servers outlive the solver for a moment, and would hold a pipe open.
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        result = subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=log,
                                stderr=log, timeout=600, **account)
        log.seek(0)
        result.stdout = log.read()
    return result


def read_table(path):
    """The columns of an ODT file by their names."""
    heading = re.search("^# Columns:(.*)", path.read_text().replace("\\\n#", ""), re.MULTILINE)[1]
    names = [braced or plain for braced, plain in re.findall(r"\{(.*?)\}|(\S+)", heading)]
    return dict(zip(names, np.loadtxt(path, ndmin=2).T, strict=True))


def require(name, source):
    """Ends the program as skipped unless there is an OOMMF with this class."""
    if not os.environ.get("ZETAMAG_OOMMF"):
        print("Skipped: set ZETAMAG_OOMMF to the oommf.tcl of a built OOMMF.")
        sys.exit(SKIPPED)
    with tempfile.TemporaryDirectory() as folder:
        log = solve(Path(folder), f"# MIF 2.2\nSpecify {name} {{}}\nerror {{end of the trial}}\n").stdout
    if "Error loading" not in log:
        sys.exit(f"The OOMMF of ZETAMAG_OOMMF does not start:\n{log}")
    if "Unrecognized Specify Block" in log:
        print(f"Skipped: this OOMMF lacks the class {name}; build it with {source}.")
        sys.exit(SKIPPED)
