"""The answers of a trace, to look at or to write out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, islice
from typing import overload

from ..base.results import Note, Trace
from ..writing.destination import Destination, write_blocks
from ..writing.trace_lines import trace_lines


class Traces(Sequence[Trace]):
    """What `trace` and `Database.trace` return: a sequence with a `Trace` for each answer.

    The graphs come in their order, and within one graph the largest least comes first.
    """

    def __init__(
        self, traces: Iterable[Trace], notes: tuple[Note, ...] | Callable[[], tuple[Note, ...]]
    ) -> None:
        self._found, self._rest, self._notes = list[Trace](), iter(traces), notes

    def __iter__(self) -> Iterator[Trace]:
        for index in count():
            if index == len(self._found):
                self._found += islice(self._rest, 1)
            if index == len(self._found):
                return
            yield self._found[index]

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Traces, (self._traces, self.notes)

    @property
    def _traces(self) -> list[Trace]:
        self._found += self._rest
        return self._found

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
        self._found += self._rest
        return self._notes() if callable(self._notes) else self._notes

    def write(self, destination: Destination, format: str = "text") -> None:
        """Write the answers to a file.

        Args:
            destination: A path or an open file.
            format: `text` for a sentence each, or `tsv` or `jsonl` for programs.

        Raises:
            InputError: The format is unknown, or the file cannot be written.
        """
        write_blocks(map(str.encode, trace_lines(self, format)), destination, at_once=True)
