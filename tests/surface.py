"""Describe what a program can depend on, in the form in which `released/` has it."""

import dataclasses
import inspect
import io
import re
from contextlib import redirect_stdout, suppress

import safeflow_neo4j as safeflow
from safeflow_neo4j.cli.main import main

MADE_BY_USERS = ("ManagedServer", "Table")
PROTOCOLS = ("__iter__", "__len__", "__enter__", "__exit__")


def names():
    """Map each public name to its parameters if it is called, to its bases if it is an error."""
    found = {}
    for name in safeflow.__all__:
        value = getattr(safeflow, name)
        if not inspect.isclass(value):
            found[name] = _parameters(value)
        elif issubclass(value, Exception):
            found[name] = [base.__name__ for base in value.__mro__]
        else:
            found[name] = _parameters(value) if name in MADE_BY_USERS else []
            found |= {f"{name}.{member}": form for member, form in _members(value)}
    return found


def commands():
    """Map each command to its options and their choices."""
    listed = re.findall(r"^    (\w+)", _help(), re.MULTILINE)
    return {command: _options(_help(command)) for command in listed}


def _members(kind):
    if dataclasses.is_dataclass(kind):
        yield from ((field.name, []) for field in dataclasses.fields(kind))
    for name, member in vars(kind).items():
        if not name.startswith("_") or name in PROTOCOLS:
            yield name, _parameters(member) if inspect.isfunction(member) else []


def _parameters(function):
    def described(parameter):
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        default = "=..." if " at 0x" in default or parameter.default is ... else default
        return f"{parameter.kind.name} {parameter.name}{default}"

    return list(map(described, inspect.signature(function).parameters.values()))


def _help(*words):
    with redirect_stdout(io.StringIO()) as text, suppress(SystemExit):
        main([*words, "--help"])
    return text.getvalue()


def _options(text):
    found = set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text.partition("\n\n")[0]))
    for option, choices in re.findall(r"(--[a-z-]+ )?\{(.*?)\}", text):
        found |= {f"{option}{choice}" for choice in choices.split(",")}
    return sorted(found)
