"""The kernels of a mesh."""
from typing import Literal, NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import plain
from ._arguments import Array, Periodic, Shape, choice, mesh, orders, real, reals
from ._calls import Function, call
from ._layout import Layout
from ._options import COMPONENTS, RESULT_OPTIONS, Options, component_codes, options_handle, settings

Form = Literal["wrapped", "octant", "spectrum", "spectrum_octant"]

FORMS = {"wrapped": plain.ZETAMAG_FORM_WRAPPED, "octant": plain.ZETAMAG_FORM_OCTANT,
         "spectrum": plain.ZETAMAG_FORM_SPECTRUM, "spectrum_octant": plain.ZETAMAG_FORM_SPECTRUM_OCTANT}
ZERO = (0, 0, 0)


class Kind(NamedTuple):
    """The C functions of one kind of kernel."""
    shape: Function
    double: Function
    single: Function
    is_tensor: bool


DEMAG = Kind(plain.zetamag_demag_shape, plain.zetamag_demag_kernel, plain.zetamag_demag_kernel_float, True)
LAYER = Kind(plain.zetamag_layer_shape, plain.zetamag_layer_kernel, plain.zetamag_layer_kernel_float, True)
INTERACTION = Kind(plain.zetamag_interaction_shape, plain.zetamag_interaction_kernel,
                   plain.zetamag_interaction_kernel_float, False)


class Request:
    """A kernel whose shape is known. `arguments` are those of the C function for the shape, up to the form."""

    def __init__(self, kind: Kind, arguments: tuple[Array, ...], form: Form, options: Options) -> None:
        self.kind, self.form, self.options = kind, choice("form", form, FORMS), options
        self.honoured = RESULT_OPTIONS if kind.is_tensor else {"factor", "block"}
        lengths = np.ones(4, np.int64)
        with options_handle(options, self.honoured) as handle:
            call(kind.shape, *arguments, self.form, handle, lengths)
        self.shape: Shape = tuple(lengths[:3].tolist())
        if kind.is_tensor:
            self.shape += (len(component_codes(settings(options).get("components", list(COMPONENTS)))),)
        self.numbers_per_entry = int(lengths[3])

    def compute(self, arguments: tuple[object, ...], dtype: DTypeLike, out: Array | None) -> Array:
        if dtype is None and isinstance(out, np.ndarray) and out.dtype in (np.float32, np.complex64):
            dtype = np.float32
        precision = np.dtype(dtype)
        if precision not in (np.float32, np.float64):
            raise TypeError(f"dtype is {precision}; it must be float64 or float32, also for a complex kernel")
        entry = precision if self.numbers_per_entry == 1 else np.promote_types(precision, np.complex64)
        layout = Layout(self.options)
        kernel = layout.output(out, self.shape, entry)
        with layout.writing(kernel) as data, options_handle(self.options, self.honoured) as handle:
            call(self.kind.double if precision == np.float64 else self.kind.single,
                 *arguments, self.form, handle, data, data.size * self.numbers_per_entry)
        return kernel


def demag_kernel(cells: ArrayLike, cell_size: ArrayLike, periodic: Periodic = "", *, form: Form = "wrapped",
                 dtype: DTypeLike = None, out: Array | None = None, **options: Unpack[Options]) -> Array:
    """The demagnetization kernel N of a mesh with all periodic images summed, such that H = −N ∗ M.

    Parameters
    ----------
    cells
        The number of cells along x, y and z.
    cell_size
        A cell's three edges, in any one unit.
    periodic
        The periodic axes, as letters such as "xy" or as three flags. By default all axes are open.
    form
        "wrapped" is what an FFT takes, with negative offsets at the end of each axis. An open axis of n > 1 cells has
        2n entries, and a periodic one has n. "spectrum" is `numpy.fft.rfftn` of that, which is real. "octant" and
        "spectrum_octant" hold only the offsets or frequencies from 0 upward.
    dtype
        float64 or float32. By default it is that of `out`, or float64.
    out
        An array of the shape `demag_shape` to write into.
    options
        See `Options`.

    Returns
    -------
    An array in which `N[i, j, k, c]` is at the offset (i, j, k), and c runs over xx, yy, zz, xy, xz, yz.

    Examples
    --------
    >>> N = demag_kernel((64, 64, 1), (2e-9, 2e-9, 1e-9), periodic="xy")
    >>> N.shape
    (64, 64, 1, 6)
    """
    counts, flags = mesh(cells, periodic)
    request = Request(DEMAG, (counts, flags), form, options)
    return request.compute((counts, reals("cell_size", cell_size, 3), flags), dtype, out)


def demag_shape(cells: ArrayLike, periodic: Periodic = "", *, form: Form = "wrapped",
                **options: Unpack[Options]) -> Shape:
    """The shape of the array that `demag_kernel` returns."""
    return Request(DEMAG, mesh(cells, periodic), form, options).shape


def layer_kernel(cells: ArrayLike, cell_size: ArrayLike, source: ArrayLike, target: ArrayLike, periodic: Periodic = "",
                 *, form: Form = "wrapped", dtype: DTypeLike = None, out: Array | None = None,
                 **options: Unpack[Options]) -> Array:
    """The demagnetization kernel from one layer to another on a common mesh in x and y.

    `cells` and `cell_size` have two entries. `source` and `target` are each (z of the lower face, thickness).
    The other arguments and the indices are those of `demag_kernel`. A spectrum is complex.
    """
    counts, flags = mesh(cells, periodic, "xy")
    arguments = counts, reals("cell_size", cell_size, 2), flags, reals("source", source, 2), reals("target", target, 2)
    return Request(LAYER, (counts, flags), form, options).compute(arguments, dtype, out)


def layer_shape(cells: ArrayLike, periodic: Periodic = "", *, form: Form = "wrapped",
                **options: Unpack[Options]) -> Shape:
    """The shape of the array that `layer_kernel` returns."""
    return Request(LAYER, mesh(cells, periodic, "xy"), form, options).shape


def interaction_kernel(cells: ArrayLike, spacing: ArrayLike, nu: float, periodic: Periodic = "", *,
                       source_size: ArrayLike = ZERO, target_size: ArrayLike = ZERO, shift: ArrayLike = ZERO,
                       m: ArrayLike = ZERO, form: Form = "wrapped", dtype: DTypeLike = None, out: Array | None = None,
                       **options: Unpack[Options]) -> Array:
    """The kernel of the power law |x|^−nu on a mesh, with all periodic images summed, indexed [x, y, z].

    Each entry is the derivative of the orders `m`, integrated over boxes with the edges `source_size` and
    `target_size`. An edge of 0 is not integrated over, so by default both are points. `shift` moves the targets' mesh.
    A spectrum is complex if a shift or an odd derivative breaks the mirror symmetry. The other arguments are those
    of `demag_kernel`.
    """
    counts, flags = mesh(cells, periodic)
    offset, derivative = reals("shift", shift, 3), orders("m", m, 3)
    arguments = (counts, reals("spacing", spacing, 3), flags, reals("source_size", source_size, 3),
                 reals("target_size", target_size, 3), offset, real("nu", nu), derivative)
    return Request(INTERACTION, (counts, flags, offset, derivative), form, options).compute(arguments, dtype, out)


def interaction_shape(cells: ArrayLike, periodic: Periodic = "", *, shift: ArrayLike = ZERO, m: ArrayLike = ZERO,
                      form: Form = "wrapped", **options: Unpack[Options]) -> Shape:
    """The shape of the array that `interaction_kernel` returns."""
    arguments = *mesh(cells, periodic), reals("shift", shift, 3), orders("m", m, 3)
    return Request(INTERACTION, arguments, form, options).shape
