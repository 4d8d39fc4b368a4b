"""The cells of an edge list, and the `--sql` that a message can offer for changing them."""

import re
import shlex
from collections.abc import Mapping, Sequence
from itertools import compress, count
from typing import Any, NamedTuple, Self

from .edge_columns import Columns
from .table import Table


class EdgeCells(NamedTuple):
    """The columns of a table that were read. `numbers`, `faults` and others are as in `Cells`."""

    table: Table
    titles: list[str]
    columns: Columns
    read: dict[int, list[Any]]
    """Each column by its position. All are text, but the times may be Python's values."""
    times: list[int]
    """The positions of the columns of `--time`."""
    ids: list[int]
    """The position of the column of `--id`, if there is one."""
    numbers: Sequence[int]
    faults: dict[int, str]
    digests: Sequence[int]

    @property
    def tails(self) -> list[str]:
        return self.read[self.columns.tail]

    @property
    def heads(self) -> list[str]:
        return self.read[self.columns.head]

    @property
    def flows(self) -> list[str]:
        return self.read[self.columns.flow]

    @property
    def graphs(self) -> list[str] | None:
        return None if self.columns.graph is None else self.read[self.columns.graph]

    def where(self, row: int) -> str:
        return f"{self.table.unit} {self.numbers[row]}"

    def only(self, kept: list[bool]) -> Self:
        rows = enumerate(compress(range(len(kept)), kept))
        return self._replace(
            read={at: list(compress(column, kept)) for at, column in self.read.items()},
            numbers=list(compress(self.numbers, kept)),
            digests=list(compress(self.digests, kept)),
            faults={new: self.faults[old] for new, old in rows if old in self.faults},
        )

    def name(self, position: int) -> str:
        """Return a column's name in SQL."""
        return identifier(self.titles[position])

    def sql(self, replaced: Mapping[int, str] = {}, where: str = "", distinct: bool = False) -> str:
        """Write the option that changes this table. No column moves, so other options still fit."""
        if (source := self.table.source) is None:
            return "a change to your query"
        changes = ", ".join(f"{value} AS {self.name(at)}" for at, value in replaced.items())
        query = f"SELECT {'DISTINCT ' * distinct}*{f' REPLACE ({changes})' * bool(changes)}"
        return "--sql " + shlex.quote(f"{query} FROM {source}{where and f' WHERE {where}'}")


def identifier(title: str) -> str:
    return '"' + title.replace('"', '""') + '"'


def literal(*texts: str) -> str:
    """Write texts in SQL. Dollar quotes are easier to read within the shell's single quotes."""

    def quoted(text: str) -> str:
        tags = (f"${'q' * length}$" for length in count())
        tag = next(tag for tag in tags if f"{text}{tag}".index(tag) == len(text))
        return f"{tag}{text}{tag}"

    return ", ".join(map(quoted, texts))


def words(text: str) -> str:
    """Turn `tokenAddress`, `TOKEN_ADDRESS` and `Token address (1)` into `token address`."""
    return " ".join(re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text))).lower()
