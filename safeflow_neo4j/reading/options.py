"""The options for reading. Each stands here once, for the Python API and the command line alike."""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import IO, Annotated, Any, Literal, NamedTuple, TypedDict, cast, get_args


class Option(NamedTuple):
    default: object
    purpose: str | None = None
    """For `--help`. An option with none is for Python objects, and has no flag."""
    metavar: str | None = None


class GraphOptions(TypedDict, total=False):
    """Which graphs are taken, wherever they come from."""

    repair: Annotated[
        Literal["slack", "min-error", "smooth"] | None,
        Option(None, "take flows that are not conserved"),
    ]
    cycles: Annotated[bool, Option(False, "take graphs with cycles, and find their safe walks")]
    skip_invalid: Annotated[bool, Option(False, "list bad graphs, and go on without them")]


class ReadingOptions(GraphOptions, total=False):
    """How a file or an object becomes graphs."""

    columns: Annotated[
        str | Sequence[str] | None,
        Option(None, "a table's columns: names or numbers", "TAIL,HEAD,FLOW[,GRAPH]"),
    ]
    encoding: Annotated[
        str | None, Option(None, "the text's encoding, if it is not recognised", "NAME")
    ]
    weight: Annotated[
        str | None,
        Option(None, "the attribute, tag or column that has the amounts, or `paths`", "NAME"),
    ]
    quant: Annotated[
        str | os.PathLike[str] | IO[Any] | None,
        Option(None, "the abundances of a GTF's transcripts", "TABLE"),
    ]
    library: Annotated[
        Literal["rf", "fr", "unstranded"] | None,
        Option(None, "how reads lie on their transcripts; default: by their XS or ts tags"),
    ]
    min_junction_reads: Annotated[
        int | str, Option(2, "leave out junctions with fewer reads; default: 2", "N")
    ]
    min_junction_share: Annotated[
        float | str,
        Option(0.05, "or with less than this share of an overlapping one; default: 0.05", "F"),
    ]
    flow_attribute: Annotated[str, Option("flow")]


def declared(kind: type = ReadingOptions) -> Iterator[tuple[str, Any, Option]]:
    """Yield each option's name, type and description."""
    for name, annotation in kind.__annotations__.items():
        hint, option = get_args(annotation)
        yield name, hint, option


def with_defaults(given: Mapping[str, object], kind: type = ReadingOptions) -> ReadingOptions:
    """Fill in what was left out, and refuse what `kind` lacks as Python would."""
    for name in given.keys() - kind.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    return cast(
        ReadingOptions, {name: option.default for name, _, option in declared()} | {**given}
    )
