"""What the functions of many points share."""
import math
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from ._arguments import Array, Shape, check_output, dense, real, reals, rows
from ._calls import Function

# An array, or a NumPy number where one point has one value.
Values = Array | Any


class Points:
    """The points of an array of the shape (..., dimension)."""

    def __init__(self, points: object, dimension: int) -> None:
        self.coordinates = dense(rows("points", points, dimension))
        self.shape = self.coordinates.shape[:-1]
        self.count = math.prod(self.shape)


class Result:
    """An array for C to fill. It is never `out` itself, which may have any strides or overlap the input."""

    def __init__(self, shape: Shape, dtype: DTypeLike, out: Array | None) -> None:
        self.data: Array = np.empty(shape, dtype)
        self.out = out
        if out is not None:
            check_output("out", out, shape, self.data.dtype)

    def values(self) -> Values:
        if self.out is None:
            return self.data if self.data.ndim else self.data[()]
        self.out[...] = self.data
        return self.out


class Exponent:
    """A real and a complex ν differ in the C function, in how it takes ν, and in the type of the result."""

    def __init__(self, nu: Any, for_real: Function, for_complex: Function) -> None:
        self.argument: float | Array
        self.dtype: DTypeLike
        if np.iscomplexobj(nu) and np.ndim(nu) == 0:
            self.function, self.argument, self.dtype = for_complex, reals("nu", [nu.real, nu.imag], 2), np.complex128
        else:
            self.function, self.argument, self.dtype = for_real, real("nu", nu), np.float64
