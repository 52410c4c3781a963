"""The progress bar, and the callback through which Ctrl-C reaches a long call."""
import contextlib
import ctypes
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator

import numpy as np

from . import plain
from ._arguments import flag

Report = Callable[[float], object]

# The callback without its last argument, the context, which C's calling conventions let a function ignore.
SHORT_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_double)


class Bar:
    """A bar on the standard error stream, which appears after `delay` seconds."""

    WIDTH = 30
    INTERVAL = 0.1  # In seconds. The eye follows nothing faster.

    def __init__(self, delay: float) -> None:
        self.start = time.monotonic()
        self.due = self.start + delay
        self.line = ""

    def __call__(self, fraction: float) -> None:
        now = time.monotonic()
        if now >= self.due or (self.line and fraction == 1):
            self.due = now + self.INTERVAL
            bar = "#" * int(fraction * self.WIDTH)
            self.line = f"zetamag [{bar:{self.WIDTH}}] {int(100 * fraction):3}% {now - self.start:.0f} s"
            self.write(f"\r{self.line}")

    def erase(self) -> None:
        if self.line:
            self.write(f"\r{' ' * len(self.line)}\r")

    @staticmethod
    def write(text: str) -> None:
        # A stream that is missing or closed must not cost the result.
        with contextlib.suppress(AttributeError, OSError, ValueError):
            sys.stderr.write(text)
            sys.stderr.flush()


def is_watched() -> bool:
    """Whether the standard error stream goes to a terminal or a notebook, which no pool of processes shares."""
    if "multiprocessing" in sys.modules and sys.modules["multiprocessing"].parent_process():
        return False
    try:
        return sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel.")
    except (AttributeError, ValueError):
        return False


def reporter(progress: Report | bool | None) -> Report | None:
    if callable(progress):
        return progress
    if progress is not None and flag("progress, if it is not a function,", progress):
        return Bar(delay=0)
    if threading.current_thread() is not threading.main_thread():
        return None
    # Python handles signals only while it runs, so the main thread needs a callback even with nothing to show.
    return Bar(delay=1) if progress is None and is_watched() else lambda fraction: None


def relay(report: Report, failures: list[BaseException]) -> Generator[int, float | None, None]:
    """Takes each fraction from the library, and yields 1 to cancel. `None` ends it.

    An exception cannot unwind through C, so it waits in `failures`. A function would not do here: Python raises a
    pending KeyboardInterrupt as it enters one, before any `try`, and ctypes would drop it. A generator resumes
    inside its `try`.
    """
    try:
        fraction = yield 0
        while fraction is not None and (answer := report(fraction)) is not False and answer is not np.False_:
            fraction = yield 0
    except BaseException as failure:
        failures += [failure]  # Not a call, after which Python would look for a second signal.
    yield 1


@contextlib.contextmanager
def progress_callback(progress: Report | bool | None) -> Iterator[object]:
    """Gives a `zetamag_progress_callback`. What was raised in it is raised again at the end."""
    report = reporter(progress)
    if report is None:
        yield plain.zetamag_progress_callback(0)
        return
    failures: list[BaseException] = []
    receiver = relay(report, failures)
    try:
        next(receiver)
        if not failures:  # A signal may have come already.
            yield ctypes.cast(SHORT_CALLBACK(receiver.send), plain.zetamag_progress_callback)
    finally:
        next(receiver, None)
        receiver.close()
        if isinstance(report, Bar):
            report.erase()
        if failures:
            raise failures[0] from failures.pop().__cause__  # Not from the library's "cancelled".
