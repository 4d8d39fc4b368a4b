"""Files of paths: `weight v1 v2 ...` lines under graph headers, as in `.truth` and `text`."""

from collections.abc import Iterator

from ..base.errors import InputError
from ..base.progress import silent
from ..base.quoting import split_names
from ..graphs.amounts import parse_decimal
from .options import with_defaults
from .text.headers import NUMBERED_HEADER
from .text.source import Source, opened, source_label


def read_paths(
    source: Source, graph: str | None
) -> Iterator[tuple[str, list[str], int | None, str]]:
    """Yield each path's graph, vertices, graph number and place. `graph` overrides the headers."""
    label, name, index, found = source_label(source), graph, None, False
    for number, line in enumerate(_lines(source), 1):
        line, place = line.strip(), f"{label}, line {number}: "
        if line.startswith("#"):
            text = line.lstrip("# \t")
            if graph is None and (header := NUMBERED_HEADER.match(text)):
                name, index = header["name"] or text, int(header["number"][:18])
        elif line:
            try:
                weight, *vertices = split_names(line)
                parse_decimal(weight, "weight")
            except ValueError:
                raise InputError(f"{place}a quoted name is malformed") from None
            except InputError as error:
                raise InputError(f"{place}{error}; a line is a weight, then vertices") from None
            if name is None:
                raise InputError(f"{place}no header says which graph this is; name the graph")
            found = True
            yield name, vertices, index, place
    if not found:
        raise InputError(f"{label}: there is no path in it")


def _lines(source: Source) -> Iterator[str]:
    with opened(source, with_defaults({}), silent) as file:
        yield from file.lines()
