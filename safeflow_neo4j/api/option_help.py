"""The reading options as keywords of the public functions, and as flags of the command line."""

from collections.abc import Callable, Iterator
from typing import Any, Literal, TypeVar, get_args, get_origin

from ..reading.options import GraphOptions, ReadingOptions, declared

Function = TypeVar("Function", bound=Callable[..., Any])

READING = tuple(ReadingOptions.__annotations__)
OF_ANY_GRAPH = tuple(GraphOptions.__annotations__)


def shows_keywords(kind: type) -> Callable[[Function], Function]:
    """Spell out `**options` for `help` and notebooks. Editors get the same from `Unpack`."""

    def decorate(function: Function) -> Function:
        # As text, since to import `inspect` would slow every command down.
        code, defaults = function.__code__, function.__kwdefaults__ or {}
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        defaults = defaults | {name: option.default for name, _, option in declared(kind)}
        shown = [
            f"{name}={'...' if callable(defaults[name]) else repr(defaults[name])}"
            if name in defaults
            else name
            for name in (*names, *kind.__annotations__)
        ]
        shown.insert(code.co_argcount, "*")
        vars(function)["__text_signature__"] = f"({', '.join(shown)})"
        return function

    return decorate


def reading_flags() -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield each flag with what `argparse` needs to know of it."""
    for name, hint, option in declared():
        if option.purpose is None:
            continue
        details: dict[str, Any] = {"metavar": option.metavar}
        if hint is bool:
            details = {"action": "store_true"}
        for member in get_args(hint):
            if get_origin(member) is Literal:
                details = {"choices": get_args(member)}
        yield f"--{name.replace('_', '-')}", details | {"help": option.purpose}


def least_excess(text: str) -> str:
    """Refuse a bad `--min-excess` as it is parsed, and not after a long load."""
    from ..graphs.amounts import parse_amount

    parse_amount(text, "least excess")
    return text
