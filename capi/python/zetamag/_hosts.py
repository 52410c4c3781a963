"""What the adapters for other people's simulation codes, the hosts, have in common."""
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import demag_kernel

# The kernel's component for each row and column of the symmetric tensor.
COMPONENT_AT = ((0, 3, 4), (3, 1, 5), (4, 5, 2))


def require_version(package: str, found: str, known: Sequence[str]) -> None:
    """An adapter relies on a host's private parts. In an unchecked version they could give a wrong field."""
    if found not in known:
        raise ImportError(f"zetamag's adapter does not know {package} {found}. It has been checked with "
                          f"{', '.join(known)}. Run `pip install {package}=={known[-1]}`, or get a newer zetamag.")


def announcement(periodic: Sequence[bool]) -> str:
    """The line in a host's log which shows that the adapter is at work."""
    axes = ", ".join(name for name, repeats in zip("xyz", periodic) if repeats)
    return f"[zetamag] Exact demagnetization kernel, {f'periodic in {axes}' if axes else 'open boundaries'}"


def halved(spectrum: NDArray[Any], cells: Sequence[int]) -> NDArray[Any]:
    """Cuts a spectrum with z fastest to that of an `rfftn` which skips the axes of one cell."""
    if cells[2] > 1:
        return spectrum
    axis = 1 if cells[1] > 1 else 0
    return np.take(spectrum, range(spectrum.shape[axis] // 2 + 1), axis=axis)


def negative_spectrum(cells: Sequence[int], cell_size: Sequence[float], periodic: Sequence[bool],
                      sample_shape: Sequence[float] | None) -> list[NDArray[np.float64]]:
    """The six spectra of -N, as magnum.np and NeuralMag keep them."""
    spectrum = demag_kernel(cells, cell_size, periodic=periodic, form="spectrum", axis_order="z_fastest", factor=-1,
                            sample_shape=sample_shape)
    return [np.ascontiguousarray(halved(spectrum[..., c], cells)) for c in range(6)]
