"""Finds and loads the shared library."""
import ctypes
import os
import platform
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

SONAME = "libzetamag.so.1"


def candidates() -> list[str]:
    """The places where the library may be, in the order in which they are tried."""
    if chosen := os.environ.get("ZETAMAG_LIBRARY"):
        return [os.path.join(chosen, SONAME) if os.path.isdir(chosen) else chosen]
    package = Path(__file__).resolve().parent
    # After `pip install -e`, the package has a second folder for what was compiled.
    folders = [Path(folder, "lib") for folder in sys.modules[__package__].__path__]
    if package.match("share/zetamag/python/zetamag"):
        folders += [package.parents[3] / lib for lib in ("lib", "lib64", f"lib/{platform.machine()}-linux-gnu")]
    if package.match("capi/python/zetamag"):
        folders.append(package.parents[2] / "build" / "lib")
    nearby = [str(folder / SONAME) for folder in folders if (folder / SONAME).is_file()]
    return nearby or [SONAME, f"/usr/local/lib/{SONAME}"]


def load() -> ctypes.CDLL:
    failures = []
    for candidate in candidates():
        try:
            library = ctypes.CDLL(candidate)
            library["zetamag_version"]
            return library
        except (OSError, AttributeError) as failure:
            failures.append(str(failure))
    raise ImportError("\n".join([f"cannot load {SONAME}; set ZETAMAG_LIBRARY to that file or its folder", *failures]))


LIBRARY = load()


def bind(name: str, result: type | None, /, **parameters: type) -> Callable[..., Any]:
    """A function of the library. One that an older library lacks fails only when it is called."""
    def missing(*arguments: object) -> NoReturn:
        raise NotImplementedError(f"{LIBRARY._name} is older than this package, and lacks {name}")

    try:
        function = LIBRARY[name]
    except AttributeError:
        return missing
    function.restype = result
    function.argtypes = list(parameters.values())
    function.__doc__ = f"{name}({', '.join(parameters)})"
    return function
