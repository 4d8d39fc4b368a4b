"""The options that say how an input is read. `api/option_help.py` explains each of them."""

import os
from collections.abc import Mapping, Sequence
from typing import IO, Any, Literal, NamedTuple, Self

from ..base.notes import Notes
from ..graphs.collector import Repair

Source = str | os.PathLike[str] | IO[bytes] | IO[str]
"""A path, `-` for standard input, or an open file."""
Library = Literal["rf", "fr", "unstranded"]

OF_ANY_GRAPH = ("repair", "cycles", "skip_invalid")


class ReadingOptions(NamedTuple):
    repair: Repair | None = None
    cycles: bool = False
    skip_invalid: bool = False
    columns: str | Sequence[str] | None = None
    time: str | Sequence[str] | None = None
    time_format: str | None = None
    sql: str | None = None
    sum: bool = False
    encoding: str | None = None
    weight: str | None = None
    quant: Source | None = None
    library: Library | None = None
    min_junction_reads: int | str = 2
    min_junction_share: float | str = 0.05
    min_mapq: int = 0
    flow_attribute: str = "flow"

    def only(self, used: Sequence[str], kind: str, notes: Notes) -> Self:
        """Keep the options that a kind of input uses, and report any other that is given."""
        defaults = self._field_defaults
        unused = {name: defaults[name] for name in defaults if name not in (*OF_ANY_GRAPH, *used)}
        for name in unused:
            if getattr(self, name) != defaults[name]:
                flag = name if name == "flow_attribute" else f"--{name.replace('_', '-')}"
                notes.unused(flag, f"on {kind}")
        return self._replace(**unused)

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> Self:
        """Pick the reading options out of a function's arguments."""
        return cls(**{name: arguments[name] for name in cls._fields if name in arguments})
