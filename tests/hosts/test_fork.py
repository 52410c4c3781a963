"""A Python host that forks. Each case runs in a fresh interpreter, so that it decides what comes before the fork."""
import ctypes
import multiprocessing
import os
import subprocess
import sys
import threading
import unittest

import numpy as np


def film_kernel(cells=256):
    library = ctypes.CDLL(os.environ["ZETAMAG_LIBRARY"])
    options = ctypes.c_void_p()
    assert library.zetamag_options_create(ctypes.byref(options)) == 0
    assert library.zetamag_options_set_threads(options, 3) == 0
    kernel = np.empty((6, cells, cells // 2 + 1))
    spectrum = 2
    assert library.zetamag_demag_kernel((ctypes.c_int64 * 3)(cells, cells, 1), (ctypes.c_double * 3)(1, 1, 1),
                                        (ctypes.c_int32 * 3)(1, 1, 0), spectrum, options, kernel.ctypes,
                                        ctypes.c_int64(kernel.size)) == 0
    library.zetamag_options_destroy(options)
    assert abs(kernel[2, 0, 0] - 1) < 1e-14
    return kernel


def in_a_child(function):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply_async(function).get(timeout=60)


def threads_after_a_kernel():
    film_kernel()
    return len(os.listdir("/proc/self/task"))


def after_our_threads():
    assert in_a_child(threads_after_a_kernel) >= 3, "before them, a child keeps its team"
    expected = film_kernel()
    assert np.array_equal(in_a_child(film_kernel), expected)
    assert np.array_equal(film_kernel(), expected)


def after_the_hosts_threads_and_before_loading():
    openmp = ctypes.CDLL("libgomp.so.1", ctypes.RTLD_GLOBAL)
    openmp.GOMP_parallel(openmp.omp_get_thread_num, None, 3, 0)
    assert np.array_equal(in_a_child(film_kernel), film_kernel())


def while_another_thread_plans():
    def plan():
        while not done.is_set():
            film_kernel(37)

    done = threading.Event()
    film_kernel()
    thread = threading.Thread(target=plan, daemon=True)
    thread.start()
    for _ in range(20):
        in_a_child(film_kernel)
    done.set()
    thread.join()


class Fork(unittest.TestCase):
    def test_a_child_computes_its_kernel(self):
        for case in (after_our_threads, after_the_hosts_threads_and_before_loading, while_another_thread_plans):
            with self.subTest(case.__name__):
                subprocess.run([sys.executable, __file__, case.__name__], check=True)

    def test_no_static_variable_has_a_lock_that_a_child_could_inherit(self):
        symbols = subprocess.check_output(["nm", "--demangle", os.environ["ZETAMAG_LIBRARY"]], text=True)
        self.assertIn("zetamag::parallel_for", symbols)
        self.assertEqual([line for line in symbols.splitlines() if "guard variable for zetamag" in line], [])


if __name__ == "__main__":
    globals()[sys.argv[1]]() if len(sys.argv) > 1 else unittest.main()
