"""Bodies, and the potential of a lattice of them."""
from collections.abc import Callable
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import plain
from ._arguments import Array, integer, orders, real, vector
from ._batch import Exponent, Points, Result, Values
from ._calls import Function, Handle, call
from ._lattice import Lattice, lattice_handle
from ._options import SumOptions, options_handle


class Body:
    """A homogeneous shape for `potential`.

    `point_body`, `cuboid_body`, `ball_body`, `cylinder_body` and `moment_body` make one. A body never changes, so
    threads may share it. It can be copied and pickled.
    """

    _handle: Handle
    _recipe: tuple[Callable[..., "Body"], tuple[object, ...]]

    def __init__(self) -> None:
        raise TypeError("make a Body with point_body, cuboid_body, ball_body, cylinder_body or moment_body")

    def __repr__(self) -> str:
        maker, arguments = self._recipe
        return f"{maker.__name__}({', '.join(map(repr, arguments))})"

    def __reduce__(self) -> tuple[Callable[..., "Body"], tuple[object, ...]]:
        return self._recipe


def make_body(maker: Callable[..., Body], given: tuple[object, ...], create: Function, *arguments: object) -> Body:
    """A body from a C function and its arguments. `maker(*given)` would make it again."""
    body = Body.__new__(Body)
    body._handle = Handle(create, plain.zetamag_body_destroy, *arguments)
    body._recipe = maker, given
    return body


def body_handle(name: str, body: object) -> Handle:
    if not isinstance(body, Body):
        raise TypeError(f"{name} has the type {type(body).__name__}; it must be a zetamag.Body")
    return body._handle


def point_body(d: int) -> Body:
    """A unit source in `d` dimensions."""
    given = (integer("d", d),)
    return make_body(point_body, given, plain.zetamag_body_point, *given)


def cuboid_body(edges: ArrayLike) -> Body:
    """A cuboid along the axes, with these full edge lengths."""
    lengths = vector("edges", edges)
    return make_body(cuboid_body, (lengths.tolist(),), plain.zetamag_body_cuboid, len(lengths), lengths)


def ball_body(d: int, radius: float) -> Body:
    """A segment, a disc, a solid sphere and so on, in `d` dimensions."""
    given = integer("d", d), real("radius", radius)
    return make_body(ball_body, given, plain.zetamag_body_ball, *given)


def cylinder_body(d: int, axis: int, radius: float, height: float) -> Body:
    """A cylinder with the full length `height` along `axis`, which counts from 0."""
    given = integer("d", d), integer("axis", axis), real("radius", radius), real("height", height)
    return make_body(cylinder_body, given, plain.zetamag_body_cylinder, *given)


def moment_body(d: int, radius: float, order: int, moments: ArrayLike) -> Body:
    """Any shape within `radius` of its centre, from the integrals of (y / radius)^β in the order of `multi_indices`."""
    given, values = (integer("d", d), real("radius", radius), integer("order", order)), vector("moments", moments)
    return make_body(moment_body, (*given, values.tolist()), plain.zetamag_body_moments, *given, values, len(values))


# A stored pickle names them.
for maker in point_body, cuboid_body, ball_body, cylinder_body, moment_body:
    maker.__module__ = "zetamag"


def potential(lattice: Lattice, source: Body, target: Body, nu: complex, points: ArrayLike, *,
              m: ArrayLike | None = None, out: Array | None = None, **options: Unpack[SumOptions]) -> Values:
    """The sum of ∫∫ |x − y|^−ν, with x in the target at a point and y in the source at each lattice point.

    `m` holds the orders of a derivative along each axis. The result is complex if `nu` is. `points` and `out` are as
    for `set_zeta`.
    """
    return potential_with_error(lattice, source, target, nu, points, m=m, out=out, **options)[0]


def potential_with_error(lattice: Lattice, source: Body, target: Body, nu: complex, points: ArrayLike, *,
                         m: ArrayLike | None = None, out: Array | None = None,
                         **options: Unpack[SumOptions]) -> tuple[Values, Values]:
    """The values of `potential`, and an estimate of each one's absolute error."""
    handles = lattice_handle(lattice), body_handle("source", source), body_handle("target", target)
    r = Points(points, lattice.dimension)
    exponent = Exponent(nu, plain.zetamag_potential_with_error, plain.zetamag_potential_complex_with_error)
    result, errors = Result(r.shape, exponent.dtype, out), Result(r.shape, np.float64, None)
    with options_handle(options) as settings:
        call(exponent.function, *handles, exponent.argument, orders("m", m, lattice.dimension), r.count, r.coordinates,
             settings, result.data, errors.data)
    return result.values(), errors.values()
