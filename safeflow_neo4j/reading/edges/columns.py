"""Find the columns of an edge list."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...base.errors import InputError

USUAL_NAMES = {
    "tail": ("tail", "source", "from", "src"),
    "head": ("head", "target", "to", "dst"),
    "flow": ("flow", "weight", "count"),
    "graph": ("graph",),
}
HOW_TO_CHOOSE = "choose with --columns TAIL,HEAD,FLOW[,GRAPH], by name or by number"


class Columns(NamedTuple):
    """Positions in a row, from 0."""

    tail: int
    head: int
    flow: int
    graph: int | None = None


def parse_columns(columns: str | Sequence[str] | None) -> list[str] | None:
    """Return the names or numbers that the user gave for tail, head, flow and perhaps graph."""
    if columns is None:
        return None
    wanted = columns.split(",") if isinstance(columns, str) else list(map(str, columns))
    if len(set(wanted)) != len(wanted) or len(wanted) not in (3, 4):
        raise InputError("--columns takes three or four different columns: TAIL,HEAD,FLOW[,GRAPH]")
    return [column.strip() for column in wanted]


def named_columns(header: Sequence[str], wanted: list[str] | None) -> Columns | None:
    """Return the columns if this row is a header that has them.

    >>> named_columns(["Weight", "note", "To", "From"], None)
    Columns(tail=3, head=2, flow=0, graph=None)
    """
    cells = [_plain(cell) for cell in header]
    choices = [(_plain(name),) for name in wanted] if wanted else list(USUAL_NAMES.values())
    matches = [[at for at, cell in enumerate(cells) if cell in names] for names in choices]
    if not all(matches if wanted else matches[:3]):
        return None
    positions = []
    for role, candidates in zip(USUAL_NAMES, filter(None, matches), strict=False):
        candidates = [at for at in candidates if cells[at] == role] or candidates
        if len(candidates) > 1:
            rivals = " and ".join(repr(header[at].strip()) for at in candidates)
            raise InputError(f"the columns {rivals} could each be the {role}; {HOW_TO_CHOOSE}")
        positions.append(candidates[0])
    return Columns(*positions)


def missing_column(header: Sequence[str]) -> str | None:
    """Return what a row lacks if it has usual names for two of tail, head and flow."""
    cells = set(map(_plain, header))
    missing = [role for role in ("tail", "head", "flow") if cells.isdisjoint(USUAL_NAMES[role])]
    is_an_edge = any(cell[:1].isdigit() for cell in cells)  # from `source` to `target`, say
    return missing[0] if len(missing) == 1 and not is_an_edge else None


def numbered_columns(wanted: list[str] | None) -> Columns | None:
    if wanted and all(re.fullmatch("[1-9][0-9]{0,5}", column) for column in wanted):
        return Columns(*[int(column) - 1 for column in wanted])
    return None


def _plain(name: str) -> str:
    return name.strip("# \t").casefold()
