"""Lets oommfc run the OOMMF whose oommf.tcl is named by ZETAMAG_OOMMF."""
import contextlib
import functools
import os
import pwd
import tempfile

import oommfc as oc
from oommfc.oommf.oommf import NativeOOMMFRunner

OOMMF = os.environ.get("ZETAMAG_OOMMF")


class Runner(NativeOOMMFRunner):
    """Its servers listen on loopback, on a port of their own, and oommfc stops them when Python ends."""

    def __init__(self):
        # OOMMF would write its error log into its own folder, which may be read-only.
        self.oommf = ["env", "OOMMF_OXSLOGDIR=.", "tclsh", OOMMF]
        if os.geteuid() == 0:  # OOMMF asks for an ordinary user.
            user = pwd.getpwnam("nobody")
            self.oommf[:0] = ["setpriv", f"--reuid={user.pw_uid}", f"--regid={user.pw_gid}", "--clear-groups",
                              "env", f"USER={user.pw_name}", f"LOGNAME={user.pw_name}", f"HOME={user.pw_dir}"]
        super().__init__()

    def _launchhost(self, dry_run=False):
        port = super()._launchhost(dry_run)
        # Without a port, oommfc would use the default one, and later stop all programs of whoever else is there.
        if not (dry_run or port.isdigit()):
            raise RuntimeError(f"{OOMMF} does not start")
        return port

    def _kill(self, targets=("all",), dry_run=False):
        """Without the option, OOMMF 2.1a0 would ask for a display."""
        return super()._kill(("-tk", "0", *targets), dry_run)

    def errors(self):
        return ""

    def __repr__(self):
        return f"Runner({OOMMF})"


@functools.cache
def choose():
    """Makes it oommfc's default. oommfc tries it out in the working folder."""
    with empty_folder():
        oc.runner.runner = Runner()


@contextlib.contextmanager
def empty_folder():
    """Works in a new folder. For root, it and the folders made in it are open to the user who runs OOMMF."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), contextlib.ExitStack() as undo:
        if os.geteuid() == 0:
            os.chown(folder, pwd.getpwnam("nobody").pw_uid, -1)
            undo.callback(os.umask, os.umask(0))
        yield
