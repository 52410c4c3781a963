"""Exact periodic boundaries in Ubermag.

After `enable()`, oommfc runs `Demag` on a mesh that is periodic in x and y. `demag_field` gives the field of a
`discretisedfield.Field` for any periodic axes, and needs no OOMMF.
"""
from collections.abc import Sequence

import discretisedfield
import numpy as np

from . import Field
from ._hosts import require_version

__all__ = ["demag_field", "enable"]

require_version("discretisedfield", discretisedfield.__version__, ("0.91.0", "0.92.0"))


def enable() -> None:
    """Lets oommfc run `micromagneticmodel.Demag` on meshes with `bc="xy"`, with the exact kernel.

    It holds for all drivers and for `oommfc.compute`, until Python ends. Open meshes and those with one periodic
    axis run as before. A second call changes nothing.
    """
    from . import _oommfc
    _oommfc.install()


def _component_order(field: discretisedfield.Field) -> list[int]:
    """For each axis of the mesh, the index of the field's component along it."""
    if not field.vdim_mapping:
        return [0, 1, 2]
    directions = [field.vdim_mapping[label] for label in field.vdims]
    dims = field.mesh.region.dims
    if set(directions) != set(dims):
        raise ValueError(f"vdim_mapping is {field.vdim_mapping}; it must give one component to each of {dims}")
    return [directions.index(dim) for dim in dims]


def demag_field(magnetization: discretisedfield.Field, *,
                sample_shape: Sequence[float] | None = None) -> discretisedfield.Field:
    """The mean demagnetizing field H in each cell, with all periodic images summed.

    `magnetization` is M, not the unit vector. The mesh's `bc` names the periodic axes. Cells that are not `valid`
    count as empty. H has the mesh, unit and component names of M, and is valid in empty cells too.

    `sample_shape` matters only with three periodic axes. It is the demagnetization tensor of the whole sample, as xx,
    yy, zz, xy, xz, yz, where x, y and z are the mesh's axes in their order. Without it the mean field is 0.
    """
    if not isinstance(magnetization, discretisedfield.Field):
        raise TypeError(f"magnetization must be a discretisedfield.Field, not {type(magnetization).__name__}")
    mesh = magnetization.mesh
    if mesh.region.ndim != 3 or magnetization.nvdim != 3:
        raise ValueError(f"magnetization has ndim={mesh.region.ndim} and nvdim={magnetization.nvdim}; both must be 3")
    if len(set(mesh.region.units)) != 1:
        raise ValueError(f"the mesh has the units {mesh.region.units}; all axes must have the same")

    # Each letter of bc names an axis, unless bc is one of these words.
    periodic_dims = set() if mesh.bc in ("neumann", "dirichlet") else set(mesh.bc)
    order = _component_order(magnetization)
    source = np.where(magnetization.valid[..., None], magnetization.array[..., order], 0)
    field = Field(mesh.n, mesh.cell, periodic=[dim in periodic_dims for dim in mesh.region.dims],
                  sample_shape=sample_shape)
    h = field.demag_field(source.real)
    if np.iscomplexobj(source):
        h = h + 1j * field.demag_field(source.imag)
    return discretisedfield.Field(mesh, nvdim=3, value=h[..., np.argsort(order)], dtype=h.dtype,
                                  unit=magnetization.unit, vdims=magnetization.vdims,
                                  vdim_mapping=magnetization.vdim_mapping)
