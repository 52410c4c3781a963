"""Measures the command's speed against the library's, and its peak memory. Usage: measure.py BUILD_FOLDER"""

import ctypes
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve()
os.environ["ZETAMAG_COMMAND"] = str(BUILD / "bin/zetamag")

import numpy as np  # noqa: E402

from harness import COMMAND, write_ovf  # noqa: E402

CELLS = (128, 128, 32)
SIZE = (2e-9, 2e-9, 2e-9)
RUNS = 5


def random_state() -> np.ndarray:
    return 8e5 * np.random.default_rng(1).uniform(-1, 1, (*CELLS[::-1], 3))


def run_command(*words: str) -> tuple[float, float]:
    """Seconds and megabytes, on one thread."""
    start = time.perf_counter()
    process = subprocess.Popen([COMMAND, *words, "--threads", "1"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def run_library(m: np.ndarray, periodic: str) -> float:
    """Seconds to create and apply the field, on one thread."""
    library = ctypes.CDLL(str(BUILD / "lib/libzetamag.so"))
    options, field = ctypes.c_void_p(), ctypes.c_void_p()
    assert library.zetamag_options_create(ctypes.byref(options)) == 0
    assert library.zetamag_options_set_threads(options, 1) == 0
    axes = (ctypes.c_int32 * 3)(*(axis in periodic for axis in "xyz"))
    h = np.ones_like(m)
    start = time.perf_counter()
    assert library.zetamag_field_create((ctypes.c_int64 * 3)(*CELLS), (ctypes.c_double * 3)(*SIZE), axes, options,
                                        ctypes.byref(field)) == 0
    assert library.zetamag_field_apply(field, m.ctypes, h.ctypes, ctypes.c_int64(m.size)) == 0
    seconds = time.perf_counter() - start
    library.zetamag_field_destroy(field)
    library.zetamag_options_destroy(options)
    return seconds


def measure_memory() -> None:
    film = ("--cells", "4096,4096,1", "--cell-size", "2nm,2nm,1nm")
    for command, *more in ("kernel", "--periodic", "xy", "-o", "k.npy"), ("mumax3", "--pbc", "9,9,0", "--cache", "."):
        print(f"{command}, 4096 x 4096 film: {run_command(command, *film, *more)[1]:.0f} MB")


def first_and_second_call(periodic: str) -> tuple[float, float]:
    """The second call finds FFTW's plans made and its memory mapped, which the command never does."""
    m = random_state()
    return run_library(m, periodic), run_library(m, periodic)


def measure_speed() -> None:
    write_ovf(Path("m.ovf"), random_state(), SIZE)
    for periodic in "none", "xy", "xyz":
        times = []
        for _ in range(RUNS):
            command = run_command("field", "m.ovf", "--periodic", periodic, "-o", "h.ovf")[0]
            os.remove("h.ovf")
            with multiprocessing.Pool(1) as fresh_process:
                times.append((command, *fresh_process.apply(first_and_second_call, (periodic,))))
        command, first, second = np.min(times, axis=0)
        print(f"field, periodic {periodic}: {1e3 * command:.0f} ms, {command / first:.1f} times the library's "
              f"first call and {command / second:.1f} times its second")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        measure_memory()  # first, because a child's peak includes what its parent held
        measure_speed()
