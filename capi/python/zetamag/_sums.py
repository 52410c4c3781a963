"""The Epstein and set zeta functions of a lattice."""
import math
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import plain
from ._arguments import Array, integer, orders, reals, rows, whole
from ._batch import Exponent, Points, Result, Values
from ._calls import call, count_result
from ._lattice import Lattice, lattice_handle
from ._options import SumOptions, options_handle


def excluded_arguments(lattice: Lattice, excluded: ArrayLike) -> tuple[int, Array]:
    coordinates = whole("excluded", rows("excluded", excluded, lattice.rank), np.int64)
    return math.prod(coordinates.shape[:-1]), coordinates


def index_count(d: int, order: int) -> int:
    return count_result(plain.zetamag_multi_index_count, d, order)


def epstein_zeta(lattice: Lattice, nu: complex, r: ArrayLike | None = None, k: ArrayLike | None = None) -> complex:
    """The sum of exp(−2πi k·z) / |z − r|^ν over the lattice points z ≠ r, for a real or complex `nu`.

    The vectors `r` and `k` have the dimension of the space, and are 0 by default. The result is complex.

    Examples
    --------
    >>> round(epstein_zeta(Lattice(np.eye(3)), 1, k=(0.5, 0.5, 0.5)).real, 12)  # Madelung's constant
    -1.747564594633
    """
    handle, d = lattice_handle(lattice), lattice.dimension
    exponent = Exponent(nu, plain.zetamag_epstein_zeta, plain.zetamag_epstein_zeta_complex)
    vectors = [np.zeros(d) if value is None else reals(name, value, d) for name, value in (("r", r), ("k", k))]
    value = np.empty((), np.complex128)
    call(exponent.function, handle, exponent.argument, *vectors, value)
    return complex(value)


def set_zeta(lattice: Lattice, nu: complex, points: ArrayLike, *, alpha: ArrayLike | None = None,
             excluded: ArrayLike = (), out: Array | None = None, **options: Unpack[SumOptions]) -> Values:
    """The sum of |r − z|^−ν over the lattice points z ≠ r. It is complex if `nu` is.

    Parameters
    ----------
    points
        One point r, which gives one value, or an array of the shape (..., dimension), which gives the shape (...).
    alpha
        How often to differentiate by r along each axis.
    excluded
        Lattice points to leave out. Each row holds the whole coordinates of one, in the lattice's basis.
    out
        An array to write into.
    """
    handle, r = lattice_handle(lattice), Points(points, lattice.dimension)
    exponent = Exponent(nu, plain.zetamag_set_zeta, plain.zetamag_set_zeta_complex)
    result = Result(r.shape, exponent.dtype, out)
    with options_handle(options) as settings:
        call(exponent.function, handle, exponent.argument, orders("alpha", alpha, lattice.dimension),
             *excluded_arguments(lattice, excluded), r.count, r.coordinates, settings, result.data)
    return result.values()


def multi_indices(d: int, order: int) -> Array:
    """An array whose rows are the multi-indices of `d` entries up to a total order, with the last entry fastest."""
    d, order = integer("d", d), integer("order", order)
    alphas = np.empty((index_count(d, order), d), np.int32)
    call(plain.zetamag_multi_indices, d, order, alphas, alphas.size)
    return alphas.astype(np.int64)


def set_zeta_derivatives(lattice: Lattice, nu: complex, order: int, point: ArrayLike, *, excluded: ArrayLike = (),
                         out: Array | None = None) -> Array:
    """All derivatives of `set_zeta` up to a total order at one point, in the order of `multi_indices`."""
    handle, order = lattice_handle(lattice), integer("order", order)
    exponent = Exponent(nu, plain.zetamag_set_zeta_derivatives, plain.zetamag_set_zeta_derivatives_complex)
    result = Result((index_count(lattice.dimension, order),), exponent.dtype, out)
    call(exponent.function, handle, exponent.argument, order, *excluded_arguments(lattice, excluded),
         reals("point", point, lattice.dimension), None, result.data, result.data.view(np.float64).size)
    return result.values()
