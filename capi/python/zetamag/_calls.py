"""Calls into the library, their errors, and the handles that they make."""
import weakref
from collections.abc import Callable
from ctypes import POINTER, byref, c_double, c_float, c_int32, c_int64, c_void_p
from typing import Any

import numpy as np

from . import plain

Function = Callable[..., Any]

# C takes a complex array as pairs of real numbers.
POINTERS: dict[np.dtype[Any], Any] = {
    np.dtype(dtype): POINTER(number) for dtype, number in [
        ("int32", c_int32), ("int64", c_int64), ("float32", c_float), ("float64", c_double),
        ("complex64", c_float), ("complex128", c_double)]}


class ZetaMagError(Exception):
    """The library refused a call. `status` is one of `zetamag.plain.ZETAMAG_ERROR_...`, and `message` says why."""

    __module__ = "zetamag"

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        self.message = message

    def __str__(self) -> str:
        return self.message


def version() -> str:
    """The version of the library that is loaded, as "major.minor.patch"."""
    return str(plain.zetamag_version().decode())


def call(function: Function, *arguments: object) -> None:
    """Calls a function that returns a status. Arrays must be contiguous, and are passed as pointers."""
    status = function(*(x.ctypes.data_as(POINTERS[x.dtype]) if isinstance(x, np.ndarray) else x for x in arguments))
    if status != plain.ZETAMAG_OK:
        raise ZetaMagError(status, plain.zetamag_last_error().decode(errors="replace"))


def real_result(function: Function, *arguments: object) -> float:
    """The double that a function writes through its last argument."""
    result = c_double()
    call(function, *arguments, byref(result))
    return result.value


def count_result(function: Function, *arguments: object) -> int:
    """The count that a function writes through its last argument."""
    result = c_int64()
    call(function, *arguments, byref(result))
    return result.value


class Handle:
    """Owns a C handle. It is passed to ctypes itself, which keeps it alive during the call."""

    def __init__(self, create: Function, destroy: Function, *arguments: object) -> None:
        self._as_parameter_ = c_void_p()
        self._destroy = weakref.finalize(self, destroy, self._as_parameter_)
        # A daemon thread may still be using the handle when the interpreter exits.
        self._destroy.atexit = False
        call(create, *arguments, byref(self._as_parameter_))

    @property
    def closed(self) -> bool:
        return not self._as_parameter_

    def close(self) -> None:
        self._as_parameter_ = c_void_p()
        self._destroy()
