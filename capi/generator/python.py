"""Writes the plain Python functions."""
import textwrap

from header import NUMBERS, Function, Header, Type

TYPES = dict(zip(NUMBERS, ("c_int32", "c_int64", "c_double", "c_float")), void="None")


def python_type(header: Header, c: Type) -> str:
    if c.base in header.callbacks:
        return c.base
    if (c.base, c.indirection) == ("char", 1):
        return "c_char_p"
    if c.indirection and c.base in ("void", *header.handles):
        base, indirection = "c_void_p", c.indirection - 1
    else:
        base, indirection = TYPES[c.base], c.indirection
    return "POINTER(" * indirection + base + ")" * indirection


def assignment(name: str, maker: str, arguments: list[str]) -> str:
    return f"{name} = {maker}(\n" + textwrap.indent(textwrap.fill(", ".join(arguments) + ")", 106), "    ")


def callback_type(header: Header, callback: Function) -> str:
    types = [python_type(header, c) for c in (callback.result, *callback.parameters.values())]
    return assignment(callback.name, "CFUNCTYPE", types)


def definition(header: Header, function: Function) -> str:
    parameters = [f"{name}={python_type(header, c)}" for name, c in function.parameters.items()]
    return assignment(function.name, "bind", [f'"{function.name}"', python_type(header, function.result), *parameters])


def module(header: Header) -> str:
    constants = "\n".join(f"{name} = {value}" for name, value in header.constants.items())
    callbacks = "\n\n".join(callback_type(header, callback) for callback in header.callbacks.values())
    functions = "\n\n".join(definition(header, function) for function in header.functions.values())
    return f'''\
# Generated from zetamag.h by `./dev bindings`. Do not edit.
"""The C interface as it is, under its own names, for ctypes. A handle is a `c_void_p`, and `None` stands for NULL."""
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_float, c_int32, c_int64, c_void_p

from ._library import bind

{constants}

{callbacks}

{functions}
'''
