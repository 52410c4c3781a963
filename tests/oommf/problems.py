"""Small OOMMF problems, and the checks that both routes share."""

import numpy as np

from harness import MU0, CommandTest, commas, read_ovf
from solver import read_table, solve

MS = 8e5
SIZE = (2e-9, 3e-9, 1e-9)
EXCHANGE = "Specify Oxs_UniformExchange {A 1.3e-11}\n"
ENERGY_CLASS = "Specify ZetaMag_Demag {}\n"
OXS_DEMAG = "Specify Oxs_Demag {}\n"
RANDOM = "{Oxs_RandomVectorField {min_norm 1 max_norm 1}}"
STATE = "Oxs_TimeDriver:driver:Magnetization"
#: The library's bound on the error of H, once for OOMMF's field and once for the expected one.
FIELD_ERROR = 2 * 3e-15 * MS


def words(values):
    return " ".join(map(str, values))


def box(cells, size, corner=(0, 0, 0)):
    return " ".join(f"{axis}range {{{start} {start + count * edge}}}"
                    for axis, count, edge, start in zip("xyz", cells, size, corner))


def mesh(cells, size=SIZE, periodic="", corner=(0, 0, 0)):
    kind, axes = ("Periodic", f"periodic {periodic}") if periodic else ("", "")
    return (f"Specify Oxs_BoxAtlas:atlas {{{box(cells, size, corner)}}}\n"
            f"Specify Oxs_{kind}RectangularMesh:mesh {{cellsize {{{words(size)}}} atlas :atlas {axes}}}\n")


def island(cells, size, ms=MS):
    """A saturation that is 0 outside the box of so many cells."""
    atlas = f"Oxs_BoxAtlas:inside {{{box(cells, size)}}}"
    return f"{{Oxs_AtlasScalarField {{atlas {{{atlas}}} default_value 0 values {{inside {ms}}}}}}}"


def dynamics(limits="total_iteration_limit 1", m0=RANDOM, ms=MS, evolver="Oxs_RungeKuttaEvolve", settings=""):
    return (f"Specify {evolver}:evolver {{{settings}}}\n"
            f"Specify Oxs_TimeDriver:driver {{evolver :evolver mesh :mesh Ms {ms} m0 {m0} {limits}}}\n")


def minimization(m0, ms=MS, preconditioner="none", limits="stopping_mxHxm 1e-3"):
    return (f"Specify Oxs_CGEvolve:evolver {{preconditioner {preconditioner}}}\n"
            f"Specify Oxs_MinDriver:driver {{evolver :evolver mesh :mesh Ms {ms} m0 {m0} {limits}}}\n")


def mif(problem, outputs=()):
    """The whole file. It saves the table and these fields after each stage."""
    schedule = "".join(f"Schedule {{{name}}} archive Stage 1\n" for name in ("DataTable", *outputs))
    return f"# MIF 2.2\nRandomSeed 1\nSetOptions {{basename run}}\n{problem}Destination archive mmArchive\n{schedule}"


class OommfTest(CommandTest):
    def simulate(self, problem, *outputs, threads=1):
        """The table's columns by their names. saved() finds the fields."""
        for path in self.folder.glob("run[-.]*"):
            path.unlink()
        result = solve(self.folder, mif(problem, outputs), "-threads", threads)
        self.assertEqual(result.returncode, 0, result.stdout)
        return read_table(self.folder / "run.odt")

    def tensor_files(self, cells, size=SIZE, name="film"):
        """Writes them, and returns the lines for the MIF file."""
        return self.results("oommf", "--cells", commas(cells), "--cell-size", commas(size), "-o", name)["mif"]

    def saved_path(self, output, stage=-1):
        parts = [part.replace(" ", "_") for part in output.split(":") if part]
        return sorted(self.folder.glob(f"run-{'-'.join(parts)}-[0-9]*"))[stage]

    def saved(self, output, stage=-1):
        return read_ovf(self.saved_path(output, stage))[1]

    def check_field(self, table, term, periodic, *flags, stage=-1):
        """Holds a term's saved field and its energy against `zetamag field` of the saved magnetization."""
        state = self.saved_path(STATE, stage)
        results = self.results("field", state, "--periodic", periodic or "none", "-o", "h.npy", *flags)
        self.assert_close(self.saved(f"{term}:Field", stage), np.load(self.folder / "h.npy"), FIELD_ERROR)
        header, values = read_ovf(state)
        volume = values[..., 0].size * np.prod([float(header[axis + "stepsize"]) for axis in "xyz"])
        self.assert_close(table[f"{term}:Energy"][stage], results["energy"], MU0 / 2 * MS * FIELD_ERROR * volume)

    def check_random_state(self, specify, term, cells, periodic, *flags, corner=(0, 0, 0), ms=MS, threads=1):
        table = self.simulate(mesh(cells, SIZE, periodic, corner) + specify + dynamics(ms=ms), f"{term}:Field", STATE,
                              threads=threads)
        self.check_field(table, term, periodic, *flags)

    def check_film(self, specify, term, cells):
        """A uniform film has H = −Mz, and it precesses at Kittel's frequency."""
        bias, gamma, tilt, step = 1e5, 2.211e5, 1e-6, 1e-11
        table = self.simulate(
            mesh(cells, SIZE, "xy") + specify + f"Specify Oxs_FixedZeeman {{field {{{bias} 0 0}}}}\n" +
            dynamics(f"stopping_time {step} stage_count 10", f"{{1 0 {tilt}}}",
                     settings=f"alpha 0 gamma_G {gamma} max_timestep 2e-13"),
            f"{term}:Field", STATE)
        self.assert_close(self.saved(f"{term}:Field"), self.saved(STATE) * [0, 0, -1], FIELD_ERROR)
        phases = gamma * np.sqrt(bias * (bias + MS)) * step * np.arange(1, 11)
        self.assert_close(table["Oxs_TimeDriver:driver:mz"] / tilt, np.cos(phases), 1e-8)


class StandardProblem4:
    """Its first field on a coarse mesh. The sample may lie in the corner of a larger mesh."""

    CELLS = (64, 16, 1)
    SIZE = (500e-9 / 64, 125e-9 / 16, 3e-9)

    def __init__(self, test):
        self.test = test
        test.simulate(mesh(self.CELLS, self.SIZE) + EXCHANGE + OXS_DEMAG + minimization("{1 0.25 0.1}"),
                      "Oxs_MinDriver:driver:Spin")
        test.saved_path("Oxs_MinDriver:driver:Spin").rename(test.folder / "start.omf")

    def mean_m(self, specify, cells=CELLS, periodic="", stages=20):
        """The mean of m after every 10 ps. The time step is fixed, so that two runs can agree to rounding."""
        start = f"{{Oxs_FileVectorField {{file start.omf {box(self.CELLS, self.SIZE)} exterior {{1 0 0}}}}}}"
        table = self.test.simulate(
            mesh(cells, self.SIZE, periodic) + EXCHANGE + specify +
            f"Specify Oxs_FixedZeeman {{field {{{-24.6e-3 / MU0} {4.3e-3 / MU0} 0}}}}\n" +
            dynamics(f"stopping_time 1e-11 stage_count {stages}", start, island(self.CELLS, self.SIZE),
                     settings="alpha 0.02 gamma_G 2.211e5 min_timestep 5e-13 max_timestep 5e-13"))
        return np.array([table[f"Oxs_TimeDriver:driver:m{axis}"] for axis in "xyz"]).T
