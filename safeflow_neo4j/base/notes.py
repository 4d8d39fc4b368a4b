"""Tell the user every choice that a reader makes, and everything that it leaves out.

Each note is logged as one line, and kept as a `Note` for callers in Python.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from .progress import note
from .quoting import printable, shortened

if TYPE_CHECKING:
    from .results import Note

OTHERS_SHOWN = 8


class Notes:
    """The notes about one `source`. Those about all sources of an input are kept in one list."""

    def __init__(self, source: str = "", kept: list[dict[str, Any]] | None = None) -> None:
        self.source = source
        self._kept = [] if kept is None else kept
        self._tallies: dict[tuple[str, str], tuple[int, str]] = {}

    def about(self, source: str) -> Notes:
        return Notes(source, self._kept)

    @property
    def given(self) -> tuple[Note, ...]:
        from .results import Note  # importing dataclasses would slow every small command down

        return tuple(Note(**fields) for fields in self._kept)

    def chose(
        self, sentence: str, taken: str, others: Iterable[str], option: str, advice: str = ""
    ) -> None:
        """Report a choice. `sentence` has `{}` for what was taken, and `option` chooses another.

        >>> notes = Notes("a.csv")
        >>> notes.chose("took the column '{}' for the flow", "count", ["amount"], "--weight")
        >>> notes.given[0].message
        "a.csv: took the column 'count' for the flow; it also has amount (see --weight)"
        """
        others = tuple(others)
        shown = [shortened(other, 60) for other in others[:OTHERS_SHOWN]]
        if len(others) > len(shown):
            shown.append(f"and {len(others) - len(shown):,} more")
        also = f"; it also has {', '.join(shown)} (see {option})" if others else ""
        also += f"; {advice}" if advice else ""
        self.give("choice", sentence.replace("{}", taken) + also, taken=taken, others=others)

    def left_out(self, unit: str, reason: str, first: str, count: int = 1) -> None:
        """Count something that is not used. `flush` gives one line for each unit and reason.

        The reason must fit both one and many, as "with no amount" does.

        >>> notes = Notes("a.csv")
        >>> for line in 7, 9:
        ...     notes.left_out("row", "with no amount", f"line {line}")
        >>> notes.flush()
        >>> notes.given[0].message
        'a.csv: left out 2 rows with no amount; the first is line 7'
        """
        if count:
            so_far, first = self._tallies.get((unit, reason), (0, first))
            self._tallies[unit, reason] = so_far + count, first

    def unused(self, option: str, why: str) -> None:
        """Report an option that the user gave, and that has no effect."""
        self.give("unused_option", f"{option} has no effect {why}", option=option)

    def remark(self, sentence: str) -> None:
        """Report anything else that the reader assumed, changed or found suspicious."""
        self.give("remark", sentence)

    def flush(self) -> None:
        """Report what has been left out so far."""
        tallies, self._tallies = self._tallies, {}
        for (unit, reason), (count, first) in tallies.items():
            units = f"1 {unit}" if count == 1 else f"{count:,} {_plural(unit)}"
            example = f"{':' if count == 1 else '; the first is'} {shortened(first, 300)}"
            facts = {"unit": unit, "reason": reason, "count": count, "first": first}
            self.give("left_out", f"left out {units} {reason}{example}", **facts)

    def give(self, kind: str, sentence: str, **facts: Any) -> None:
        """Log a note, and keep it with its facts."""
        message = printable(f"{self.source}: {sentence}" if self.source else sentence)
        fields = {"kind": kind, "source": self.source, "message": message, **facts}
        if kind != "choice" or fields not in self._kept:  # each graph of a file may make it anew
            self._kept.append(fields)
            note(message)


def _plural(unit: str) -> str:
    return {"locus": "loci", "vertex": "vertices"}.get(unit, f"{unit}s")
