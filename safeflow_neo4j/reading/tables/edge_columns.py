"""Find the columns of an edge list: by their usual titles, or as the user has chosen them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...base.errors import InputError
from ..options import ReadingOptions

USUAL_NAMES = {
    "tail": ("tail", "source", "from", "src"),
    "head": ("head", "target", "to", "dst"),
    "flow": ("flow", "weight", "count"),
    "graph": ("graph",),
}
OTHER_NAMES = (
    ("payer", "sender", "from_address"),
    ("payee", "receiver", "to_address"),
    ("value", "amount"),
)
"""These name the tail, the head and the flow only where none of its usual names does."""
RECEIPTS = r"value_in\b.*"
"""Etherscan has the receipts in this column, and the payments in another."""
HOW_TO_CHOOSE = "choose with --columns TAIL,HEAD,FLOW[,GRAPH], by name or by number"


class Columns(NamedTuple):
    """Positions in a row, from 0."""

    tail: int
    head: int
    flow: int
    graph: int | None = None

    def positions(self) -> list[int]:
        return [position for position in self if position is not None]


def chosen_columns(options: ReadingOptions) -> list[str] | None:
    """Return the names or numbers that `--columns` gives for tail, head, flow and perhaps graph."""
    if options["columns"] is None:
        return None
    wanted = split_list(options["columns"])
    if len(set(wanted)) != len(wanted) or len(wanted) not in (3, 4):
        raise InputError("--columns takes three or four different columns: TAIL,HEAD,FLOW[,GRAPH]")
    return wanted


def split_list(columns: str | Sequence[str]) -> list[str]:
    return [str(c).strip() for c in (columns.split(",") if isinstance(columns, str) else columns)]


def named_columns(header: Sequence[str], options: ReadingOptions) -> Columns | None:
    """Return the columns if this row is a header that has them.

    >>> named_columns(["Weight", "note", "To", "From"], {"columns": None, "weight": None})
    Columns(tail=3, head=2, flow=0, graph=None)
    """
    if wanted := chosen_columns(options):
        matches = [titled(header, name) for name in wanted]
        if not all(map(_is_position, wanted)):  # a title that repeats is chosen by its number
            matches = [titled(header, name) or _numbered(header, name) for name in wanted]
    else:
        matches = [titled(header, *names) for names in USUAL_NAMES.values()]
        others = [titled(header, *names) for names in OTHER_NAMES]
        if not all(matches[:2]) and all(others[:2]):  # a lone `source` is then something else
            matches[:2] = others[:2]
        matches[:3] = [usual or other for usual, other in zip(matches, others, strict=False)]
        receipts = [at for at, title in enumerate(header) if re.fullmatch(RECEIPTS, _plain(title))]
        matches[2] = matches[2] or receipts
        if options["weight"] and matches[0] and matches[1] and not _looks_like_an_edge(header):
            matches[2] = [column_named(header, options["weight"], "--weight")]
    if not all(matches if wanted else matches[:3]):
        return None
    roles = zip(USUAL_NAMES, filter(None, matches), strict=False)
    columns = Columns(*(_only(header, role, candidates) for role, candidates in roles))
    if columns.positions().count(columns.flow) > 1:
        raise InputError(f"the column {header[columns.flow]!r} has names, and cannot be the flow")
    if len(set(columns.positions())) < len(columns.positions()):
        raise InputError("--columns names one column twice")
    return columns


def numbered_columns(wanted: list[str] | None) -> Columns | None:
    if wanted and all(map(_is_position, wanted)):
        return Columns(*[int(column) - 1 for column in wanted])
    return None


def column_named(header: Sequence[str], name: str, option: str) -> int:
    """Return the column that has this title, or else this number."""
    if found := titled(header, name) or _numbered(header, name):
        return _only(header, f"one that {option} means", found)
    titles = ", ".join(filter(None, header))
    raise InputError(f"it has no column {name!r} for {option}; its columns are {titles:.300}")


def missing_column(header: Sequence[str]) -> str | None:
    """Return what a row lacks if it has usual names for two of tail, head and flow."""
    missing = [role for role in ("tail", "head", "flow") if not titled(header, *USUAL_NAMES[role])]
    return missing[0] if len(missing) == 1 and not _looks_like_an_edge(header) else None


def titled(header: Sequence[str], *names: str) -> list[int]:
    """Return the columns that have one of these titles, in any case."""
    plain = set(map(_plain, names))
    return [at for at, title in enumerate(header) if _plain(title) in plain]


def _only(header: Sequence[str], role: str, candidates: list[int]) -> int:
    candidates = [at for at in candidates if _plain(header[at]) == role] or candidates
    if len(candidates) > 1:
        rivals = " and ".join(repr(header[at].strip()) for at in candidates)
        raise InputError(f"the columns {rivals} could each be the {role}; {HOW_TO_CHOOSE}")
    return candidates[0]


def _looks_like_an_edge(row: Sequence[str]) -> bool:
    """An edge may lead from a vertex named `source` to one named `target`."""
    return len(row) == 3 and row[2][:1].isdigit()


def _numbered(header: Sequence[str], name: str) -> list[int]:
    return [int(name) - 1] if _is_position(name) and int(name) <= len(header) else []


def _is_position(text: str) -> bool:
    return bool(re.fullmatch("[1-9][0-9]{0,5}", text))


def _plain(title: str) -> str:
    return title.strip("# \t").casefold()
