"""The options that say how an input is read. `api/option_help.py` explains each of them."""

import os
from collections.abc import Mapping, Sequence
from typing import IO, Annotated, Literal, TypedDict, cast

from ..base.keywords import defaults_of
from ..base.notes import Notes
from ..graphs.collector import Repair

Source = str | os.PathLike[str] | IO[bytes] | IO[str]
"""A path, `-` for standard input, or an open file."""
Library = Literal["rf", "fr", "unstranded"]

OF_ANY_GRAPH = ("repair", "cycles", "skip_invalid")


class RowOptions(TypedDict, total=False):
    """The options that also apply to the rows of a Cypher query."""

    repair: Repair | None
    cycles: bool
    skip_invalid: bool
    time: str | Sequence[str] | None
    time_format: str | None
    id: str | None
    opening: Source | Mapping[str, object] | None
    sum: bool


class ReadingOptions(RowOptions, total=False):
    columns: str | Sequence[str] | None
    sql: str | None
    encoding: str | None
    weight: str | None
    quant: Source | None
    library: Library | None
    long_reads: bool
    min_junction_reads: Annotated[int | str, 2]
    min_junction_share: Annotated[float | str, 0.05]
    min_mapq: Annotated[int, 0]
    flow_attribute: Annotated[str, "flow"]


DEFAULTS = cast(ReadingOptions, defaults_of(ReadingOptions))


def only(options: ReadingOptions, used: Sequence[str], kind: str, notes: Notes) -> ReadingOptions:
    """Keep the options that a kind of input uses, and report any other that is given."""
    unused = {name: value for name, value in DEFAULTS.items() if name not in (*OF_ANY_GRAPH, *used)}
    for name, default in unused.items():
        if (given := options.get(name)) is not default and (default is None or given != default):
            flag = name if name == "flow_attribute" else f"--{name.replace('_', '-')}"
            notes.unused(flag, f"on {kind}")
    return cast(ReadingOptions, options | unused)
