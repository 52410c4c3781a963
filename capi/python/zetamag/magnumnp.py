"""The exact demagnetization kernel in magnum.np. Import this module after the host::

    from magnumnp import *
    from zetamag.magnumnp import DemagField
"""
import itertools
import operator
from collections.abc import Sequence
from typing import Any

import magnumnp
import numpy as np
import torch
from numpy.typing import NDArray

from . import layer_kernel
from ._hosts import COMPONENT_AT, announcement, halved, negative_spectrum, require_version

__all__ = ["DemagField", "DemagFieldNonEquidistant"]

require_version("magnumnp", magnumnp.__version__, ("2.0.3", "2.1.0", "2.2.0"))


def _layer_spectra(cells: Sequence[int], cell_size: Sequence[float], periodic: Sequence[bool],
                   thicknesses: NDArray[np.float64]) -> list[NDArray[np.complex128]]:
    """The six spectra of -N along x and y, each indexed [x, y, target layer, source layer]."""
    layers = list(zip(itertools.accumulate(thicknesses, initial=0), thicknesses))

    def between(source: Sequence[float], target: Sequence[float]) -> NDArray[np.complex128]:
        return halved(layer_kernel(cells, cell_size, source, target, periodic=periodic, form="spectrum",
                                   axis_order="z_fastest", factor=-1), (*cells, 1))[:, :, 0]

    pairs = np.array([[between(source, target) for source in layers] for target in layers])
    return [np.ascontiguousarray(component) for component in pairs.transpose(4, 2, 3, 0, 1)]


class _Convolution:
    """Takes M to H on the mesh of one state.

    magnum.np's own convolution cannot serve. It loses a cell if the last transformed axis is periodic and has an odd
    count, and it forgets Ms on a mesh of one cell.
    """

    def __init__(self, state: Any, sample_shape: Sequence[float] | None) -> None:
        self._mesh = state.mesh
        self._made_for = self._mesh.n, self._mesh.dx, self._mesh.pbc
        cells = [int(count) for count in self._mesh.n]
        periodic = [bool(images) for images in self._mesh.pbc]
        # The mesh's dx_tensor would be rounded to the state's precision.
        edges = [torch.as_tensor(edge, dtype=torch.float64, device="cpu").numpy().ravel() for edge in self._mesh.dx]
        cell_size = [float(along[0]) for along in edges]
        unequal = [bool((along != along[0]).any()) for along in edges]
        if unequal[0] or unequal[1]:
            raise ValueError("zetamag needs equal cells along x and along y; only mesh.dx[2] may vary")
        if unequal[2] and periodic[2]:
            raise ValueError("zetamag cannot repeat layers of unequal thickness along z; "
                             "set mesh.pbc[2] to 0, or make mesh.dx[2] constant")

        self._by_layers = unequal[2]
        self._axes = [axis for axis in range(2 if self._by_layers else 3) if cells[axis] > 1]
        self._padded = [cells[axis] * (1 if periodic[axis] else 2) for axis in self._axes]
        spectra: Sequence[NDArray[Any]]
        if self._by_layers:
            spectra = _layer_spectra(cells[:2], cell_size[:2], periodic[:2], edges[2])
            dtype = torch.promote_types(state.dtype, torch.complex64)
        else:
            spectra = negative_spectrum(cells, cell_size, periodic, sample_shape)
            dtype = state.dtype
        self._kernel = [torch.as_tensor(spectrum, dtype=dtype, device=state.device) for spectrum in spectra]
        magnumnp.common.logging.info(announcement(periodic))

    def serves(self, mesh: Any) -> bool:
        """A script may also have assigned to the mesh that this was made for."""
        return mesh is self._mesh and all(map(operator.is_, (mesh.n, mesh.dx, mesh.pbc), self._made_for))

    def __call__(self, magnetization: torch.Tensor) -> torch.Tensor:
        sources = [self._transform(component) for component in magnetization.unbind(-1)]
        return torch.stack([self._transform_back(sum(self._multiply(self._kernel[c], source)
                                                     for c, source in zip(row, sources)))
                            for row in COMPONENT_AT], dim=-1)

    def _transform(self, values: torch.Tensor) -> torch.Tensor:
        return torch.fft.rfftn(values, s=self._padded, dim=self._axes) if self._axes else values

    def _multiply(self, kernel: torch.Tensor, source: torch.Tensor) -> torch.Tensor:
        return (kernel * source[:, :, None, :]).sum(dim=-1) if self._by_layers else kernel * source

    def _transform_back(self, spectrum: torch.Tensor) -> torch.Tensor:
        values = torch.fft.irfftn(spectrum, s=self._padded, dim=self._axes) if self._axes else spectrum.real
        return values[tuple(slice(count) for count in self._mesh.n)]


class DemagField(magnumnp.DemagField):  # type: ignore[misc]
    """magnum.np's demagnetizing field, with all periodic images summed.

    An axis is periodic if its entry of the mesh's `pbc` is not 0. Layers may differ in thickness, unless z is
    periodic. The kernel is computed at the first use, and has the state's precision and device.

    `p` and `cache_dir` are accepted as in magnum.np, but have no effect: no cache is read or written.

    `sample_shape` matters only with three periodic axes. It is the demagnetization tensor of the whole sample, as xx,
    yy, zz, xy, xz, yz. Without it the mean field is 0.
    """

    def __init__(self, p: int = 20, cache_dir: str | None = None, *,
                 sample_shape: Sequence[float] | None = None) -> None:
        super().__init__(p)
        self._sample_shape = sample_shape
        self._convolution: _Convolution | None = None

    def h(self, state: Any) -> torch.Tensor:
        """The mean field in each cell, in A/m."""
        if self._convolution is None or not self._convolution.serves(state.mesh):
            self._convolution = _Convolution(state, self._sample_shape)
        # The host's timer drops the message of an exception, so what can fail on the user's input stays outside.
        magnetization = state.material["Ms"] * state.m
        with magnumnp.common.Timer(f"{type(self).__name__}.h"):
            return self._convolution(magnetization)


class DemagFieldNonEquidistant(DemagField):
    """The same as `DemagField`, under the name that magnum.np has for layers of unequal thickness."""
