"""The stray field of a mesh on planes."""
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import plain
from ._arguments import Array, Periodic, Shape, counts, integer, mesh, numeric, reals, vector
from ._calls import call
from ._field import DOUBLE, Convolution
from ._options import Options


class StrayField(Convolution):
    """Computes the field of a mesh at points on planes across z, with all periodic images summed.

    Parameters
    ----------
    cells, cell_size, periodic
        As for `demag_kernel`.
    heights
        One height above the mesh's top face, or several. A negative one lies inside the mesh or below it.
    margin
        The points lie over the cell centres, and so many more lie beyond each end of an open x and y axis.
    derivative
        0 for H, 1 for ∂H/∂z, or 2 for ∂²H/∂z².

    It is shared and freed like a `Field`.

    Examples
    --------
    >>> field = StrayField((8, 8, 1), (5e-9, 5e-9, 1e-9), heights=[20e-9, 50e-9], margin=(4, 0))
    >>> field.stray_field(np.ones(field.shape)).shape
    (16, 8, 2, 3)
    """

    def __init__(self, cells: ArrayLike, cell_size: ArrayLike, heights: ArrayLike, periodic: Periodic = "", *,
                 margin: ArrayLike = (0, 0), derivative: int = 0, **options: Unpack[Options]) -> None:
        lengths, flags = mesh(cells, periodic)
        planes, beyond = vector("heights", np.atleast_1d(numeric("heights", heights))), counts("margin", margin, 2)
        arguments = (lengths, reals("cell_size", cell_size, 3), flags, len(planes), planes, beyond,
                     integer("derivative", derivative))
        self._create(plain.zetamag_field_create_stray, arguments, lengths.tolist(), options)
        self._points = (*(lengths[:2] + 2 * beyond).tolist(), len(planes))

    @property
    def out_shape(self) -> Shape:
        """The shape of H, which is (nx + 2 margin[0], ny + 2 margin[1], number of heights, 3)."""
        return (*self._points, 3)

    def stray_field(self, M: ArrayLike, *, out: Array | None = None) -> Array:
        """H, indexed [x, y, plane, component], in the unit of `M`; or its derivative, in that unit over a length."""
        source = self._layout.input("M", M, self.shape)
        H = self._layout.output(out, self.out_shape, DOUBLE)
        with self._layout.writing(H) as target, self._turn() as handle:
            call(plain.zetamag_field_apply_stray, handle, source, source.size, target, target.size)
        return H
