"""The answers of a trace, to look at or to write out."""

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import overload

from ..base.errors import InputError
from ..base.results import Note, Trace
from ..writing.destination import Destination, write_blocks
from ..writing.table import Table

COLUMNS = ["graph", "graph_index", "from", "to", "least", "most", "paid_out", "margin"]


class Traces(Sequence[Trace]):
    """What `trace` and `Database.trace` return: a sequence with a `Trace` for each answer.

    The graphs come in their order, and within one graph the largest least comes first.
    """

    def __init__(self, traces: Iterable[Trace], notes: tuple[Note, ...]) -> None:
        self._traces, self._notes = list(traces), notes

    @overload
    def __getitem__(self, index: int) -> Trace: ...
    @overload
    def __getitem__(self, index: slice) -> list[Trace]: ...
    def __getitem__(self, index: int | slice) -> Trace | list[Trace]:
        return self._traces[index]

    def __len__(self) -> int:
        return len(self._traces)

    def __repr__(self) -> str:
        return f"Traces({self._traces!r})"

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was chosen, left out or assumed."""
        return self._notes

    def write(self, destination: Destination, format: str = "text") -> None:
        """Write the answers to a file.

        Args:
            destination: A path or an open file.
            format: `text` for a sentence each, or `tsv` or `jsonl` for programs.

        Raises:
            InputError: The format is unknown, or the file cannot be written.
        """
        if format == "text":
            write_blocks(["".join(f"{trace}\n" for trace in self).encode()], destination)
        elif format in ("tsv", "jsonl"):
            amounts = attrgetter(*COLUMNS[4:])
            rows = [[t.graph, t.graph_index, [*t.origins], [*t.targets], *amounts(t)] for t in self]
            Table(COLUMNS, rows).write(destination, format)
        else:
            raise InputError(f"the format {format!r} is not one of text, tsv, jsonl")
