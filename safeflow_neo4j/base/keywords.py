"""Declare a group of keywords once, as a `TypedDict`, for all the functions that take them.

Type checkers see `**options: Unpack[Group]`. `help()` sees each keyword with its default.
"""

from collections.abc import Callable
from functools import update_wrapper
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def defaults_of(group: type) -> dict[str, Any]:
    """A default is the value in `Annotated`, or else False for a `bool`, or else None."""
    return {
        name: getattr(hint, "__metadata__", [False if hint is bool else None])[0]
        for name, hint in group.__annotations__.items()
    }


def spelt_out(function: Function, group: type) -> Function:
    """Return the function with a keyword for each field of the group, in place of its `**`.

    It is compiled from text, as a dataclass's `__init__` is. Setting `__signature__` would need
    `inspect`, whose import takes a fifth of the time of a small command.
    """
    code, defaults = function.__code__, defaults_of(group)
    first = code.co_varnames[: code.co_argcount]
    named = [*code.co_varnames[len(first) : len(first) + code.co_kwonlyargcount], *defaults]
    call = ", ".join([*first, *(f"{name}={name}" for name in named)])
    spelt = eval(f"lambda {', '.join([*first, '*', *named])}: f({call})", {"f": function})
    del update_wrapper(spelt, function).__wrapped__
    spelt.__defaults__ = function.__defaults__
    spelt.__kwdefaults__ = (function.__kwdefaults__ or {}) | defaults
    spelt.__annotations__ = function.__annotations__ | group.__annotations__
    return cast(Function, spelt)
