"""Exact periodic demagnetization kernels, and the lattice sums beneath them.

Start with `demag_kernel` and `Field`. `Options` lists the keyword options, `zetamag.plain` is the C interface as it
is, and zetamag.h states the accuracy and the limits of each function. A call that the library refuses raises a
`ZetaMagError`.
"""
from . import plain
from ._calls import ZetaMagError, version
from ._field import Field, stack_field
from ._kernel import demag_kernel, demag_shape, interaction_kernel, interaction_shape, layer_kernel, layer_shape
from ._lattice import Lattice
from ._options import Options

__all__ = [
    "Options", "ZetaMagError", "plain", "version",
    "demag_kernel", "demag_shape", "interaction_kernel", "interaction_shape", "layer_kernel", "layer_shape",
    "Field", "stack_field",
    "Lattice",
]

__version__ = version()
