"""Reads the constants, callbacks and functions that the C header declares."""
import re
from dataclasses import dataclass, field
from pathlib import Path

NUMBERS = ("int32_t", "int64_t", "double", "float")


@dataclass(frozen=True)
class Type:
    """`const double x[3]` has the base "double", one level of indirection and the extent 3."""
    base: str
    const: bool
    indirection: int
    extent: int | None = None

    def __str__(self) -> str:
        suffix = f"[{self.extent}]" if self.extent else "*" * self.indirection
        return f"{'const ' if self.const else ''}{self.base}{suffix}"


@dataclass(frozen=True)
class Function:
    name: str
    result: Type
    parameters: dict[str, Type]

    def __str__(self) -> str:
        return f"{self.result} {self.name}({', '.join(f'{t} {name}' for name, t in self.parameters.items())})"


@dataclass
class Header:
    constants: dict[str, int] = field(default_factory=dict)
    handles: list[str] = field(default_factory=list)
    callbacks: dict[str, Function] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)


def parse_type(text: str, extent: str | None = None) -> Type:
    match = re.fullmatch(r"(const )?(\w+) ?(\**)", text.strip())
    if not match:
        raise ValueError(f"cannot bind the type '{text}'")
    return Type(match[2], bool(match[1]), len(match[3]) + bool(extent), int(extent) if extent else None)


def parse_function(result: str, name: str, parameter_list: str) -> Function:
    parameters = {}
    for text in [] if parameter_list == "void" else parameter_list.split(","):
        match = re.fullmatch(r"(.*[ *])(\w+)(?:\[(\d+)\])?", text.strip())
        if not match:
            raise ValueError(f"{name}: cannot bind the parameter '{text.strip()}'; it needs a type and a name")
        parameters[match[2]] = parse_type(match[1], match[3])
    return Function(name, parse_type(result), parameters)


def read_declaration(header: Header, text: str) -> None:
    if match := re.fullmatch(r"typedef struct (\w+) \1", text):
        header.handles.append(match[1])
    elif match := re.fullmatch(r"typedef (.+) \(\*(\w+)\)\((.*)\)", text):
        header.callbacks[match[2]] = parse_function(match[1], match[2], match[3])
    elif match := re.fullmatch(r"ZETAMAG_API (.+?) ?(zetamag_\w+)\((.*)\)", text):
        header.functions[match[2]] = parse_function(match[1], match[2], match[3])
    else:
        raise ValueError(f"cannot bind the declaration '{text}'")


def read_header(include: Path) -> Header:
    """Refuses whatever it does not understand, so that nothing can be left out of the bindings unnoticed."""
    header = Header()
    for path in sorted(include.rglob("*.h")):
        text = re.sub(r"/\*\* @cond \*/.*?/\*\* @endcond \*/", "", path.read_text(encoding="utf-8"), flags=re.S)
        text = re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.S)
        for name, value in re.findall(r"^#define (\w+)(.*)$", text, flags=re.M):
            if value.strip():
                header.constants[name] = int(value.strip(" ()"))
        for declaration in re.sub(r"^#.*$", "", text, flags=re.M).split(";"):
            if declaration.strip():
                read_declaration(header, " ".join(declaration.split()))
    return header
