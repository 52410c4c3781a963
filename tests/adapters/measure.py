"""Prints the table of a host's page in the manual: set-up time and errors with the host's kernel and with ours.

Usage: measure.py TABLE. `./dev hosts --measure` calls it. For Fidimag, run it as test_fidimag.py says.

The time is that of the processor, from making the state to the end of the first field, for the second of two runs.
Errors are the largest of any cell and component, as fractions of Ms.
"""
import contextlib
import io
import os
import resource
import sys
import time

import numpy as np

import cases

CELLS = (64, 64, 4)
UNIFORM = np.tile((0.0, 0, 1), (*CELLS, 1))
RANDOM = cases.random_directions(CELLS)


def magnumnp_field(exact, m, periodic, images):
    import test_magnumnp as host
    term = host.DemagField() if exact else host.magnumnp.DemagField()
    return host.field(term, host.make_state(m, periodic, images=images))


def neuralmag_field(exact, m, periodic, images):
    os.environ.setdefault("NM_DTYPE", "float64")
    import test_neuralmag as host
    term = host.DemagField() if exact else host.nm.DemagField()
    return host.field(term, host.make_state(CELLS, cases.images(periodic, images), lambda _: m))


def fidimag_field(exact, m, periodic, images):
    import test_fidimag as host
    own_options = {"pbc_2d": bool(periodic), "pbc_options": {"sample_repeat_nx": images, "sample_repeat_ny": images}}
    term = host.ExactDemag() if exact else host.Demag(**own_options)
    host.make_sim(m, periodic, term)
    return host.field(term)


def ubermag_field(exact, m, periodic, images):
    """Ubermag has no periodic kernel of its own. On the open mesh, its own is that of discretisedfield."""
    import discretisedfield.tools
    import test_ubermag as host
    M = host.make_field(cases.MS * m, periodic)
    if exact:
        return host.demag_field(M).array
    return discretisedfield.tools.demag_field(M, discretisedfield.tools.demag_tensor(M.mesh)).array


def oommfc_field(exact, m, periodic, images):
    """The adapter leaves an open mesh to OOMMF's own term."""
    import test_oommfc as host
    host.oommf_runner.choose()
    system = host.make_system(cases.MS * m, periodic)
    with host.oommf_runner.empty_folder():
        return host.oc.compute(system.energy.demag.effective_field, system, n_threads=1).array


# A row says whether the kernel is ours, and gives the periodic axes and the host's count of images.
OURS_ON_FILM, OWN_ON_OPEN, OURS_ON_OPEN = (True, "xy", 1), (False, "", 0), (True, "", 0)
COMMON_ROWS = [OURS_ON_FILM, OWN_ON_OPEN, OURS_ON_OPEN]
OWN_ON_FILM = [(False, "xy", images) for images in (1, 5)]
TABLES = {
    "magnumnp": (magnumnp_field, OWN_ON_FILM + COMMON_ROWS),
    "neuralmag": (neuralmag_field, OWN_ON_FILM + COMMON_ROWS),
    "fidimag": (fidimag_field, OWN_ON_FILM[1:] + COMMON_ROWS),
    "ubermag": (ubermag_field, COMMON_ROWS),
    "oommfc": (oommfc_field, [OURS_ON_FILM, OWN_ON_OPEN]),
}


def processor_time():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def print_row(field, exact, periodic, images):
    with contextlib.redirect_stdout(io.StringIO()):
        uniform = field(exact, UNIFORM, periodic, images)
        start = processor_time()
        random = field(exact, RANDOM, periodic, images)
        seconds = processor_time() - start
    kernel = "zetamag" if exact else f"its own, {images} each way" if periodic else "its own"
    film_error = f"{np.abs(uniform / cases.MS + UNIFORM).max():.0e}" if periodic else ""
    random_error = np.abs(random - cases.expected_field(cases.MS * RANDOM, periodic)).max() / cases.MS
    print(f"| {', '.join(periodic) or 'none'} | {kernel} | {seconds:.2g} | {film_error} | {random_error:.0e} |",
          flush=True)


def print_table(field, rows):
    print("| periodic axes | kernel | set-up in s | error, uniform film | error, random state |\n|---|---|---|---|---|")
    for row in rows:
        print_row(field, *row)


if __name__ == "__main__":
    print_table(*TABLES[sys.argv[1]])
