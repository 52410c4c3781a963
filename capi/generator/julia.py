"""Writes the plain Julia functions."""
import textwrap

from header import NUMBERS, Function, Header, Type

TYPES = dict(zip(NUMBERS, ("Int32", "Int64", "Float64", "Float32")), void="Cvoid")


def julia_type(header: Header, c: Type) -> str:
    if c.base in header.callbacks:
        return "Ptr{Cvoid}"
    if (c.base, c.indirection) == ("char", 1):
        return "Cstring"
    base = "Cvoid" if c.base in header.handles else TYPES[c.base]
    return "Ptr{" * c.indirection + base + "}" * c.indirection


def wrapped(text: str, indent: int, continuation: int) -> str:
    return textwrap.fill(text, 110, initial_indent=" " * indent, subsequent_indent=" " * continuation)


def definition(header: Header, function: Function) -> str:
    types = [julia_type(header, c) for c in function.parameters.values()]
    type_tuple = f"({', '.join(types)}{',' if len(types) == 1 else ''})"
    call = [f"(:{function.name}, SONAME)", julia_type(header, function.result), type_tuple, *function.parameters]
    return "\n".join([wrapped(f"{function.name}({', '.join(function.parameters)}) =", 0, 8),
                      wrapped(f"ccall({', '.join(call)})", 4, 10)])


def module(header: Header) -> str:
    constants = "\n".join(f"const {name} = Int32({value})" for name, value in header.constants.items())
    functions = "\n\n".join(definition(header, function) for function in header.functions.values())
    return f"""\
# Generated from zetamag.h by `./dev bindings`. Do not edit.
"The C interface as it is, under its own names. A handle is a `Ptr{{Cvoid}}`, and `C_NULL` stands for NULL."
module Plain

import ..SONAME

{constants}

{functions}

end
"""
