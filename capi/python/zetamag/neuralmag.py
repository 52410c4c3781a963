"""The exact demagnetization kernel in NeuralMag, with either of its backends::

    from zetamag.neuralmag import DemagField
    DemagField().register(state, "demag")
"""
import copy
import math
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import neuralmag
import scipy.constants

from ._hosts import COMPONENT_AT, announcement, negative_spectrum, require_version

__all__ = ["DemagField"]

require_version("neuralmag", neuralmag.VERSION, ("0.9.4", "1.0.0"))

# Registering replaces a function of the host's backend for a moment.
_registering = threading.Lock()


def _periodic_axes(mesh: Any) -> list[bool]:
    images = (*mesh.pbc, 0, 0)[:3]
    # pbc=True is stored as three infinities, but means only the axes that a 1D or 2D mesh has.
    if all(count == math.inf for count in images):
        return [axis < mesh.dim for axis in range(3)]
    return [bool(count) for count in images]


@contextmanager
def _replaced(owner: Any, name: str, value: Any) -> Iterator[None]:
    original = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, original)


def _register_without_kernel(term: Any, state: Any, name: str | None) -> None:
    """Lets the host set up its convolution and energy, but keeps it from computing or loading a kernel."""
    mesh = state.mesh
    if math.inf in mesh.pbc:
        # The host would refuse this mesh, or take a solver that has no kernel. Elsewhere it only asks for 0 or not.
        mesh = neuralmag.Mesh(mesh.n, mesh.dx, mesh.origin, tuple(min(count, 1) for count in mesh.pbc))
    backend = neuralmag.config.backend.demag_field
    with _registering, _replaced(state, "_mesh", mesh), _replaced(backend, "init_N", lambda *_, **__: None):
        term.register(state, name)


def _cell_energy_density(h_demag: Any, m: Any, material__Ms: Any, rho: Any) -> Any:
    return -0.5 * scipy.constants.mu_0 * rho * material__Ms * (m * h_demag).sum(-1)


def _cell_energy(e_demag: Any, dx: Any) -> Any:
    return e_demag.sum() * dx[0] * dx[1] * dx[2]


def _mend_energy(state: Any, field_name: str, density_name: str, energy_name: str) -> None:
    """Makes the energy and its density those of this term's field."""
    density = getattr(state, density_name)
    formula = density.func
    if neuralmag.VERSION == "0.9.4" and set(state.m.spaces) == {"c"}:
        # This version smooths m for the energy but not for the field, which loses most of a rough state's energy.
        formula = _cell_energy_density
        setattr(state, energy_name, state.remap(_cell_energy, {"e_demag": density_name}))
    # The host's density would take h_demag under any name, and that may be another term's field.
    density.tensor = state.remap(formula, {"h_demag": field_name})


# This is no subclass of the host's term, whose code generator serves only classes within a folder named neuralmag.
class DemagField:
    """NeuralMag's demagnetizing field, with all periodic images summed.

    An axis is periodic if its entry of the mesh's `pbc` is `True` or any count above 0. The magnetization may stand
    on the nodes or in the cells. The kernel has the state's precision and device.

    The arguments of `neuralmag.DemagField` are accepted. Those that concern its own kernel, such as `p` and
    `cache_dir`, have no effect: no cached kernel is read or written.

    `sample_shape` matters only with three periodic axes. It is the demagnetization tensor of the whole sample, as xx,
    yy, zz, xy, xz, yz. Without it the mean field is 0.
    """

    def __init__(self, *args: Any, sample_shape: Sequence[float] | None = None, **kwargs: Any) -> None:
        self._term = neuralmag.DemagField(*args, **kwargs)
        self._sample_shape = sample_shape

    def register(self, state: Any, name: str | None = None) -> None:
        """Computes the kernel, and gives the state `h_demag`, `e_demag` and `E_demag`, or those of another `name`.

        The kernel is kept in `state.N_exact_demag`, or likewise with the other name.
        """
        mesh = state.mesh
        periodic = _periodic_axes(mesh)
        cells = [int(count) for count in (*mesh.n, 1, 1)[:3]]
        if neuralmag.VERSION == "0.9.4" and cells == [1, 1, 1]:
            raise ValueError("NeuralMag 0.9.4 cannot apply a full tensor to a mesh of one cell; use version 1.0.0")
        spectra = [state.tensor(spectrum) for spectrum
                   in negative_spectrum(cells, [float(edge) for edge in mesh.dx], periodic, self._sample_shape)]

        # A term keeps the energy of the first mesh that it has seen, so each state gets a copy.
        _register_without_kernel(copy.deepcopy(self._term), state, name)

        # All of the host's terms share N_demag, so one that is registered later would overwrite a kernel there.
        kernel_name, field_name, density_name, energy_name = (self._term.attr_name(prefix, name)
                                                              for prefix in ("N_exact", "h", "e", "E"))
        setattr(state, kernel_name, [[spectra[c] for c in row] for row in COMPONENT_AT])
        field = getattr(state, field_name)
        field.tensor = state.remap(field.func, {"N_demag": kernel_name})
        _mend_energy(state, field_name, density_name, energy_name)
        neuralmag.common.logging.info_green(announcement(periodic))
