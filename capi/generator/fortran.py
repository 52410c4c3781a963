"""Writes the plain Fortran interfaces."""
import textwrap
from itertools import groupby

from header import NUMBERS, Function, Header, Type

KINDS = dict(zip(NUMBERS, ("integer(c_int32_t)", "integer(c_int64_t)", "real(c_double)", "real(c_float)")))

# C does not tell a pointer to one number from an array. Outputs with these names are single numbers.
SCALAR_OUTPUTS = {"value", "energy", "bytes", "count", "d", "n"}

# Fortran 2008 cannot pass NULL for an array, and for these no array means the same as NULL.
ADDRESSES = {("zetamag_field_set_saturation", "saturation"), ("zetamag_field_energy", "h")}


def declaration(header: Header, function: str, name: str, c: Type) -> tuple[str, str]:
    """The type with its attributes, and the name with its shape."""
    if c.base in header.callbacks:
        return "type(c_funptr), value", name
    if c.base in header.handles and c.indirection == 2:
        return "type(c_ptr), intent(inout)", name
    if c.base in (*header.handles, "void") or (function, name) in ADDRESSES:
        return "type(c_ptr), value", name
    if c.base not in KINDS or c.indirection > 1:
        raise ValueError(f"{function}: no Fortran type for '{c} {name}'")
    if c.indirection == 0:
        return f"{KINDS[c.base]}, value", name
    # An output keeps its content when a call fails, so it is never intent(out).
    attributes = f"{KINDS[c.base]}, intent({'in' if c.const else 'inout'})"
    is_scalar = not c.const and not c.extent and name in SCALAR_OUTPUTS
    return attributes, name if is_scalar else f"{name}({c.extent or '*'})"


def statement(text: str, indent: int) -> str:
    lines = textwrap.wrap(text, 108, initial_indent=" " * indent, subsequent_indent=" " * (indent + 4))
    return " &\n".join(lines)


def interface_body(header: Header, function: Function) -> str:
    returns = function.result.base != "void"
    unit = "function" if returns else "subroutine"
    lines = [statement(f"{unit} {function.name}({', '.join(function.parameters)}) bind(c)", 4), "      import"]
    declarations = [declaration(header, function.name, *parameter) for parameter in function.parameters.items()]
    for attributes, group in groupby(declarations, key=lambda pair: pair[0]):
        lines.append(statement(f"{attributes} :: {', '.join(entity for _, entity in group)}", 6))
    if returns:
        result = "type(c_ptr)" if function.result.indirection else KINDS[function.result.base]
        lines.append(f"      {result} :: {function.name}")
    return "\n".join([*lines, f"    end {unit}"])


def module(header: Header) -> str:
    names = [*header.constants, *header.callbacks, *header.functions]
    if len({name.lower() for name in names}) < len(names):
        raise ValueError("two names differ only in case, which Fortran ignores")
    constants = "\n".join(f"  integer(c_int32_t), parameter :: {name} = {n}" for name, n in header.constants.items())
    callbacks = "\n\n".join(interface_body(header, callback) for callback in header.callbacks.values())
    functions = "\n\n".join(interface_body(header, function) for function in header.functions.values())
    kinds = "c_double, c_float, c_funptr, c_int32_t, c_int64_t, c_ptr"
    return f"""\
! Generated from zetamag.h by `./dev bindings`. Do not edit.
!> The C interface as it is. A handle is a type(c_ptr), and c_null_ptr stands for NULL.
module zetamag_plain
  use, intrinsic :: iso_c_binding, only: {kinds}
  implicit none
  private :: {kinds}

{constants}

  abstract interface
{callbacks}
  end interface

  interface
{functions}
  end interface
end module
"""
