"""The fields of one uniformly magnetized cuboid."""
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import plain
from ._arguments import Array, Shape, reals
from ._batch import Points, Result, Values
from ._calls import Function, call
from ._options import Options, options_handle


def evaluate(function: Function, value_shape: Shape, points: ArrayLike, out: Array | None, options: Options,
             **triples: ArrayLike) -> Values:
    r = Points(points, 3)
    result = Result(r.shape + value_shape, np.float64, out)
    with options_handle(options) as settings:
        call(function, *(reals(name, triple, 3) for name, triple in triples.items()), r.count, r.coordinates, settings,
             result.data)
    return result.values()


def cuboid_potential(edges: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                     **options: Unpack[Options]) -> Values:
    """The Newtonian potential Φ of a cuboid, in m². The arguments are as for `cuboid_field`."""
    return evaluate(plain.zetamag_cuboid_potential, (), points, out, options, edges=edges)


def cuboid_hertz_vector(edges: ArrayLike, M: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                        **options: Unpack[Options]) -> Values:
    """The Hertz vector Z of a cuboid, in T m². The arguments are as for `cuboid_field`."""
    return evaluate(plain.zetamag_cuboid_hertz_vector, (3,), points, out, options, edges=edges, M=M)


def cuboid_vector_potential(edges: ArrayLike, M: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                            **options: Unpack[Options]) -> Values:
    """The vector potential A of a cuboid, in T m. The arguments are as for `cuboid_field`."""
    return evaluate(plain.zetamag_cuboid_vector_potential, (3,), points, out, options, edges=edges, M=M)


def cuboid_flux_density(edges: ArrayLike, M: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                        **options: Unpack[Options]) -> Values:
    """The flux density B of a cuboid, in T. The arguments are as for `cuboid_field`."""
    return evaluate(plain.zetamag_cuboid_flux_density, (3,), points, out, options, edges=edges, M=M)


def cuboid_field(edges: ArrayLike, M: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                 **options: Unpack[Options]) -> Values:
    """The field H of a uniformly magnetized cuboid, in A/m. It lies along the axes and is centred on the origin.

    Parameters
    ----------
    edges
        The three full edge lengths, in m.
    M
        The magnetization, in A/m.
    points
        One point, or an array of the shape (..., 3). The result has a value in the place of each point.
    out
        An array to write into.
    """
    return evaluate(plain.zetamag_cuboid_field, (3,), points, out, options, edges=edges, M=M)


def cuboid_tensor(edges: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                  **options: Unpack[Options]) -> Values:
    """The demagnetization tensor N of a cuboid (xx, yy, zz, xy, xz, yz). The arguments are as for `cuboid_field`."""
    return evaluate(plain.zetamag_cuboid_tensor, (6,), points, out, options, edges=edges)


def cuboid_mean_tensor(edges: ArrayLike, target_edges: ArrayLike, points: ArrayLike, *, out: Array | None = None,
                       **options: Unpack[Options]) -> Values:
    """The mean of `cuboid_tensor` over a second cuboid that is centred at each of `points`."""
    return evaluate(plain.zetamag_cuboid_mean_tensor, (6,), points, out, options, edges=edges,
                    target_edges=target_edges)


def cuboid_mean_field(edges: ArrayLike, M: ArrayLike, target_edges: ArrayLike, points: ArrayLike, *,
                      out: Array | None = None, **options: Unpack[Options]) -> Values:
    """The mean of `cuboid_field` over a second cuboid that is centred at each of `points`."""
    return evaluate(plain.zetamag_cuboid_mean_field, (3,), points, out, options, edges=edges, M=M,
                    target_edges=target_edges)


def cuboid_mean_flux_density(edges: ArrayLike, M: ArrayLike, target_edges: ArrayLike, points: ArrayLike, *,
                             out: Array | None = None, **options: Unpack[Options]) -> Values:
    """The mean of `cuboid_flux_density` over a second cuboid that is centred at each of `points`."""
    return evaluate(plain.zetamag_cuboid_mean_flux_density, (3,), points, out, options, edges=edges, M=M,
                    target_edges=target_edges)


def cuboid_energy(edges: ArrayLike, M: ArrayLike, target_edges: ArrayLike, target_M: ArrayLike, points: ArrayLike, *,
                  out: Array | None = None, **options: Unpack[Options]) -> Values:
    """The mutual energy in J with a second cuboid that is centred at each of `points`. See `cuboid_field`."""
    return evaluate(plain.zetamag_cuboid_energy, (), points, out, options, edges=edges, M=M, target_edges=target_edges,
                    target_M=target_M)


def cuboid_demag_factors(edges: ArrayLike) -> Array:
    """The demagnetization factors D_x, D_y and D_z of a cuboid, which sum to 1."""
    factors = np.empty(3)
    call(plain.zetamag_cuboid_demag_factors, reals("edges", edges, 3), factors)
    return factors
