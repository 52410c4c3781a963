"""Progress reports, the bar, and Ctrl-C."""
import contextlib
import io
import itertools
import multiprocessing
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from unittest import mock

import numpy as np

import zetamag as zm
from support import TestCase, run_python

POINTS = np.full((100, 3), 0.25)
CUBIC, POINT = zm.Lattice(np.eye(3)), zm.point_body(3)
CALLS = [
    lambda **options: zm.demag_kernel((32, 32, 8), (1, 1, 1), "xy", **options),
    lambda **options: zm.Field((8, 8, 2), (1, 1, 1), **options),
    lambda **options: zm.set_zeta(CUBIC, 4, POINTS, **options),
    lambda **options: zm.potential(CUBIC, POINT, POINT, 4, POINTS, **options),
    lambda **options: zm.cuboid_tensor((1, 1, 1), POINTS, **options),
]

# The sender can run only while the call has released the GIL, since Python is told not to switch threads by itself.
# So the signal arrives in C, and is pending when the callback is next entered. Left alone, the call takes minutes.
INTERRUPTED = """
    import os, signal, sys, threading
    import numpy as np
    import zetamag as zm
    from zetamag import plain

    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    sys.setswitchinterval(1000)
    started, statuses, set_zeta = threading.Event(), [], plain.zetamag_set_zeta

    def watched(*arguments):
        started.set()
        statuses.append(set_zeta(*arguments))
        return statuses[-1]

    plain.zetamag_set_zeta = watched
    threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.{signal})).start()
    try:
        zm.set_zeta(zm.Lattice(np.eye(5)), 7, np.full((200000, 5), 0.25), {options})
    except {exception}:
        print(statuses == [plain.ZETAMAG_ERROR_CANCELLED], zm.demag_shape((2, 1, 1)))
"""


class Terminal(io.StringIO):
    def isatty(self):
        return True


def shown(stream, seconds_per_look, **options):
    """What a call writes to the stream, by a clock that advances whenever it is read."""
    with (contextlib.redirect_stderr(stream),
          mock.patch("zetamag._progress.time.monotonic", itertools.count(0, seconds_per_look).__next__)):
        CALLS[0](**options)
    return stream.getvalue()


class Reports(TestCase):
    def test_the_fractions_rise_to_one_on_the_calling_thread(self):
        def reports(call):
            seen = []
            call(threads=2, progress=lambda fraction: seen.append((fraction, threading.get_ident())))
            fractions, threads = zip(*seen)
            self.assertEqual((list(fractions), fractions[-1]), (sorted(fractions), 1))
            self.assertEqual(set(threads), {threading.get_ident()})

        reports(CALLS[0])
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(reports, CALLS))

    def test_false_cancels(self):
        for call, answer in itertools.product(CALLS, (False, np.False_)):
            self.assert_refused("CANCELLED", call, progress=lambda fraction: answer)

    def test_an_exception_cancels_and_comes_back(self):
        for call, kind in itertools.product(CALLS, (KeyError, KeyboardInterrupt, GeneratorExit)):
            report = mock.Mock(side_effect=kind)
            self.assertRaises(kind, call, progress=report)
            self.assertEqual(report.call_count, 1)

    def test_an_exception_keeps_its_cause(self):
        def report(fraction):
            raise KeyError from OSError()

        with self.assertRaises(KeyError) as caught:
            CALLS[0](progress=report)
        self.assertIsInstance(caught.exception.__cause__, OSError)

    def test_an_exhausted_iterator_is_an_error_as_in_a_generator(self):
        for call in CALLS:
            with self.assertRaises(RuntimeError) as caught:
                call(progress=lambda fraction: next(iter([])))
            self.assertIsInstance(caught.exception.__cause__, StopIteration)

    def test_a_report_may_call_the_library(self):
        self.assert_same(CALLS[0](progress=lambda fraction: zm.demag_kernel((2, 2, 1), (1, 1, 1))), CALLS[0]())


class Bar(TestCase):
    def test_a_long_call_shows_it_in_a_terminal_and_erases_it(self):
        self.assertRegex(shown(Terminal(), 0.6), r"^\rzetamag \[.*\[#{30}\] 100% \d+ s\r +\r$")

    def test_otherwise_nothing_is_written(self):
        self.assertEqual(shown(Terminal(), 1e-6), "")
        self.assertEqual(shown(io.StringIO(), 0.6), "")
        self.assertEqual(shown(Terminal(), 0.6, progress=False), "")
        for pool in ThreadPoolExecutor(1), ProcessPoolExecutor(1, multiprocessing.get_context("spawn")):
            with pool:
                self.assertEqual(pool.submit(shown, Terminal(), 0.6).result(), "")

    def test_true_always_shows_it(self):
        self.assertIn("100%", shown(io.StringIO(), 1e-6, progress=True))

    def test_a_missing_stream_does_no_harm(self):
        for progress in None, True:
            with contextlib.redirect_stderr(None):
                self.assertEqual(CALLS[0](progress=progress).shape, (32, 32, 16, 6))


class Signals(TestCase):
    def test_a_signal_cancels_the_call_and_raises_its_exception(self):
        for signal, exception, options in [("SIGINT", "KeyboardInterrupt", "threads=1"),
                                           ("SIGINT", "KeyboardInterrupt", "threads=2, progress=False"),
                                           ("SIGINT", "KeyboardInterrupt", "progress=lambda fraction: None"),
                                           ("SIGTERM", "SystemExit", "")]:
            run = run_python(INTERRUPTED.format(signal=signal, exception=exception, options=options))
            self.assertEqual((run.stdout, run.stderr), ("True (4, 1, 1, 6)\n", ""), options)
