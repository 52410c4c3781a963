"""Makes oommfc run `Demag` on a film, which here is a mesh that is periodic in x and y alone.

OOMMF's extension PBC_Demag_2D does the convolution, and reads its kernel from two files that we write beside the MIF
file. Ubermag knows the term only as Oxs_Demag, so that name is translated on the way in and on the way out.
"""
import functools
import inspect
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import discretisedfield
import micromagneticmodel
import oommfc
import ubermagtable

from . import demag_kernel
from ._hosts import require_version

require_version("oommfc", oommfc.__version__, ("0.65.0", "0.66.0"))
require_version("ubermagtable", ubermagtable.__version__, ("0.62.0",))

_OWN_CLASS = "Oxs_Demag"
_FILM_CLASS = "PBC_Demag_2D"
# The name has no folder, because a Docker container or a cluster's node sees the drive's folder under another path.
_TENSOR_NAME = "zetamag"
_TENSOR_FILES = (Path(f"{_TENSOR_NAME}-diag.ovf"), Path(f"{_TENSOR_NAME}-offdiag.ovf"))


def _is_film(mesh: Any) -> bool:
    # OOMMF calls the first two axes x and y, whatever their names are in Ubermag.
    return set(mesh.bc) == set(mesh.region.dims[:2]) == {"x", "y"}


def _needs_tensor(system: Any) -> bool:
    return _is_film(system.m.mesh) and any(isinstance(term, micromagneticmodel.Demag) for term in system.energy)


def _write_tensor(mesh: Any) -> None:
    """PBC_Demag_2D takes N at the offset (i, j, k) from the cell (i, j, k)."""
    kernel = demag_kernel(mesh.n, mesh.cell, periodic="xy")[:, :, :mesh.n[2]]
    for path, components in zip(_TENSOR_FILES, (kernel[..., :3], kernel[..., 3:])):
        discretisedfield.Field(mesh, nvdim=3, value=components).to_file(path, "bin8", save_subregions=False)


def _with_known_columns(table: bytes) -> bytes:
    """ubermagtable finds the start of a column's name by prefixes such as Oxs_, and ours has none of them."""
    return re.sub(rb"(?m)^# Columns:.*", lambda line: line[0].replace(_FILM_CLASS.encode(), _OWN_CLASS.encode()), table)


def _demag_script(original: Callable[..., str], term: Any, system: Any) -> str:
    """It writes no file, because `oommfc.compute` also calls it outside the drive's folder."""
    mesh = system.m.mesh
    if _is_film(mesh):
        # `oommfc.compute` takes the first name with Oxs_ in this text for that of the table's column.
        return (f"# Exact demagnetization kernel from zetamag, in place of {_OWN_CLASS}\n"
                f"Specify {_FILM_CLASS}:{term.name} {{\n  tensor_file_name {_TENSOR_NAME}\n}}\n\n")
    if len(mesh.bc) in (2, 3):
        raise ValueError(f"the mesh has bc={mesh.bc!r} and the axes {mesh.region.dims}, but oommfc can run Demag with "
                         "several periodic axes only if they are x and y, and come first. Turn the sample, or use "
                         "zetamag.ubermag.demag_field if you need only the field.")
    return original(term, system)


def _energy_script(original: Callable[..., str], system: Any) -> str:
    """It runs in the folder of the MIF file. OOMMF checks only the files' cell counts, so they are always renewed."""
    script = original(system)
    if _needs_tensor(system):
        _write_tensor(system.m.mesh)
    return script


def _driver_script(original: Callable[..., str], driver: Any, system: Any, *args: Any, **kwargs: Any) -> str:
    """Its Schedule lines may name the term's field or energy density."""
    script = original(driver, system, *args, **kwargs)
    return script.replace(f"{_OWN_CLASS}:", f"{_FILM_CLASS}:") if _needs_tensor(system) else script


def _call(original: Callable[..., None], driver: Any, system: Any, *args: Any, **kwargs: Any) -> None:
    """Runs OOMMF, and leaves a table that Ubermag can also read later, without zetamag."""
    if not _needs_tensor(system):
        return original(driver, system, *args, **kwargs)
    written = [path.stat().st_mtime_ns for path in _TENSOR_FILES]
    try:
        original(driver, system, *args, **kwargs)
    finally:
        table = Path(f"{system.name}.odt")
        if table.exists():
            renamed = table.with_suffix(".renamed")
            renamed.write_bytes(_with_known_columns(table.read_bytes()))
            renamed.replace(table)
    if written != [path.stat().st_mtime_ns for path in _TENSOR_FILES]:
        raise RuntimeError(f"OOMMF did not accept zetamag's kernel in {Path.cwd()}, and has run with its own")


def _read_table(original: Callable[..., Any], filename: str | Path, *args: Any, **kwargs: Any) -> Any:
    """A scheduled job runs without Python, so its table still has OOMMF's names. It may be growing, too."""
    content = Path(filename).read_bytes()
    known = _with_known_columns(content)
    if known == content:
        return original(filename, *args, **kwargs)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "table.odt")
        copy.write_bytes(known)
        return original(copy, *args, **kwargs)


def _wrap(owner: Any, name: str, wrapper: Callable[..., Any]) -> None:
    original = getattr(owner, name)

    @functools.wraps(original)
    def wrapped(*args: Any, **kwargs: Any) -> Any:
        return wrapper(original, *args, **kwargs)

    setattr(owner, name, staticmethod(wrapped) if inspect.ismethod(original) else wrapped)


@functools.cache
def install() -> None:
    """Changes oommfc and ubermagtable, once."""
    _wrap(oommfc.scripts.energy, "demag_script", _demag_script)
    _wrap(oommfc.scripts, "energy_script", _energy_script)
    _wrap(oommfc.scripts, "driver_script", _driver_script)
    _wrap(oommfc.Driver, "_call", _call)
    _wrap(ubermagtable.Table, "fromfile", _read_table)
