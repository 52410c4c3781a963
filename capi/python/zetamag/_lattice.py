"""Lattices."""
from numpy.typing import ArrayLike

from . import plain
from ._arguments import dense, integer, numeric
from ._calls import Handle


class Lattice:
    """The lattice that n vectors of n entries span in the first n axes of a space of `dimension` axes.

    The vectors are the rows of `vectors`, and `dimension` is n by default. With no vectors, the lattice is the origin
    alone. A lattice never changes, so threads may share it. It can be copied and pickled.
    """

    __module__ = "zetamag"  # A stored pickle names it.

    def __init__(self, vectors: ArrayLike, dimension: int | None = None) -> None:
        basis = numeric("vectors", vectors)
        if basis.shape != (0,) and (basis.ndim != 2 or basis.shape[0] != basis.shape[1]):
            raise ValueError(f"vectors has the shape {basis.shape}; it must be n vectors of n entries")
        rank = len(basis)
        self._vectors = dense(basis).reshape(rank, rank).copy()
        self._dimension = rank if dimension is None else integer("dimension", dimension)
        self._handle = Handle(plain.zetamag_lattice_create, plain.zetamag_lattice_destroy,
                              self._dimension, rank, self._vectors)

    @property
    def dimension(self) -> int:
        """The number of axes of the space."""
        return self._dimension

    @property
    def rank(self) -> int:
        """The number of vectors."""
        return len(self._vectors)

    def __repr__(self) -> str:
        return f"Lattice({self._vectors.tolist()}, dimension={self._dimension})"

    def __reduce__(self) -> tuple[type["Lattice"], tuple[list[list[float]], int]]:
        return Lattice, (self._vectors.tolist(), self._dimension)


def lattice_handle(lattice: object) -> Handle:
    if not isinstance(lattice, Lattice):
        raise TypeError(f"lattice has the type {type(lattice).__name__}; it must be a zetamag.Lattice")
    return lattice._handle
