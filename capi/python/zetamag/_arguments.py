"""Turns what the user passes into what C takes.

C reads through bare pointers, and ctypes wraps an integer that does not fit. So all that C cannot see is checked here.
"""
import numbers
import reprlib
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Shape = tuple[int, ...]
Periodic = str | Sequence[int] | Array
Choice = TypeVar("Choice")


def is_masked(values: object) -> bool:
    return isinstance(values, np.ma.MaskedArray) and bool(np.any(values.mask))


def numeric(name: str, values: object, shape: Shape | None = None) -> Array:
    """An array of real numbers of any type, with no copy of one that is an array already."""
    if any(map(is_masked, values if isinstance(values, (list, tuple)) else [values])):
        raise ValueError(f"{name} has masked entries; fill them first")
    try:
        array = np.asarray(values)
    except ValueError as failure:
        raise ValueError(f"{name} is not a rectangular array of numbers: {failure}") from None
    # Fractions, and integers beyond 64 bits, stay Python's objects.
    holds_reals = array.dtype == object and all(isinstance(x, numbers.Real) for x in array.flat)
    if array.dtype.kind not in "biuf" and not holds_reals:
        expected = "be a real number" if shape == () else "hold real numbers"
        raise TypeError(f"{name} is {reprlib.repr(values)}; it must {expected}")
    if shape is not None:
        check_shape(name, array, shape)
    return array


def check_shape(name: str, array: Array, shape: Shape) -> None:
    if array.shape != shape:
        expected = f"have the shape {shape}" if shape else "be a single number"
        raise ValueError(f"{name} has the shape {array.shape}; it must {expected}")


def dense(array: Array, dtype: type[np.generic] = np.float64) -> Array:
    """The array as C reads it, copied only if need be."""
    result = np.asarray(array, dtype, order="C")
    return result if result.flags.aligned else result.copy()


def reals(name: str, values: object, *shape: int) -> Array:
    try:
        return dense(numeric(name, values, shape))
    except OverflowError:
        raise ValueError(f"{name} holds a number that is too large for a double") from None


def real(name: str, value: object) -> float:
    return float(reals(name, value))


def whole(name: str, array: Array, dtype: type[np.signedinteger[Any]]) -> Array:
    """Converts to integers, and refuses whatever that would change."""
    limits = np.iinfo(dtype)
    for value in array.ravel().tolist():
        if abs(value) == np.inf or value % 1 != 0:
            raise ValueError(f"{name}: {value} is not a whole number")
        if not limits.min <= value <= limits.max:
            raise ValueError(f"{name}: {value} does not fit an integer of {limits.bits} bits")
    return dense(array, dtype)


def counts(name: str, values: object, *shape: int) -> Array:
    return whole(name, numeric(name, values, shape), np.int64)


def orders(name: str, values: object, length: int) -> Array:
    """The orders of a derivative along each axis, where None stands for no derivative."""
    return np.zeros(length, np.int32) if values is None else whole(name, numeric(name, values, (length,)), np.int32)


def integer(name: str, value: object) -> int:
    return int(whole(name, numeric(name, value, ()), np.int32))


def flag(name: str, value: object) -> bool:
    if not isinstance(value, (int, np.integer, np.bool_)) or value not in (0, 1):
        raise TypeError(f"{name} is {reprlib.repr(value)}; it must be True or False")
    return bool(value)


def vector(name: str, values: object) -> Array:
    """A vector of any length."""
    array = numeric(name, values)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}; it must be a vector")
    return dense(array)


def rows(name: str, values: object, width: int) -> Array:
    """An array of the shape (..., width). An empty list has no rows."""
    array = numeric(name, values)
    if array.shape == (0,):
        return array.reshape(0, width)
    if array.shape[-1:] != (width,):
        raise ValueError(f"{name} has the shape {array.shape}; its last axis must have the length {width}")
    return array


def choice(name: str, value: object, choices: Mapping[str, Choice]) -> Choice:
    if isinstance(value, str) and value in choices:
        return choices[value]
    raise ValueError(f"{name} is {reprlib.repr(value)}; it must be one of {', '.join(map(repr, choices))}")


def mesh(cells: ArrayLike, periodic: Periodic, axes: str = "xyz") -> tuple[Array, Array]:
    """The counts of cells, and a flag for each periodic axis."""
    if isinstance(periodic, str) and set(periodic) <= set(axes) and len(set(periodic)) == len(periodic):
        periodic = [axis in periodic for axis in axes]
    # Other numbers than 0 and 1 may be meant as the numbers of axes, as in (0, 1, 2).
    flags = np.asarray(periodic, object)
    if flags.shape != (len(axes),) or any(np.ndim(value) or value not in (0, 1) for value in flags):
        raise ValueError(f"periodic is {reprlib.repr(periodic)}; it must be letters of {axes!r}, each at most once, "
                         f"or {len(axes)} flags that are True or False")
    return counts("cells", cells, len(axes)), flags.astype(np.int32)


def check_output(name: str, array: object, shape: Shape, dtype: np.dtype[Any]) -> None:
    if not isinstance(array, np.ndarray):
        raise TypeError(f"{name} has the type {type(array).__name__}; it must be a NumPy array")
    if array.dtype != dtype:
        raise TypeError(f"{name} has the dtype {array.dtype}; it must have {dtype}")
    check_shape(name, array, shape)
    if not array.flags.writeable:
        raise ValueError(f"{name} is read-only")
    if is_masked(array):
        raise ValueError(f"{name} has masked entries, which would hide the result")
    if array.size and any(stride == 0 and length > 1 for stride, length in zip(array.strides, array.shape)):
        raise ValueError(f"{name} is a broadcast array, whose entries share their memory")
