"""Many names, made fit for a format all at once."""

from collections.abc import Callable

from ..graphs.arrays import Ints, int64s
from ..graphs.batch import GraphBatch

NEWLINE = ord("\n")
PLAIN_BYTES = bytes({*range(ord("!"), ord("~") + 1), NEWLINE} - set(b'"#\\'))
"""No format changes these within a name."""


class EscapedNames:
    """They lie end to end, each followed by a newline."""

    def __init__(self, text: bytes, starts: Ints | None = None) -> None:
        self.text = text
        self.starts = starts or int64s(text.count(b"\n") + 1)
        if starts is None:
            self._find_starts()

    def get(self, number: int) -> str:
        return bytes(self.text[self.starts[number] : self.starts[number + 1] - 1]).decode()

    def _find_starts(self) -> None:
        line = 0
        for at in range(len(self.text)):
            if self.text[at] == NEWLINE:
                line += 1
                self.starts[line] = at + 1


def escaped_names(names: list[str], rewrite: Callable[[str], str] = str) -> EscapedNames:
    text = "\n".join([*names, ""]).encode()
    if text.translate(None, PLAIN_BYTES) or text.count(b"\n") > len(names):
        text = "\n".join([*map(rewrite, names), ""]).encode()
    return EscapedNames(text)


def escaped_vertex_names(batch: GraphBatch, rewrite: Callable[[str], str]) -> EscapedNames:
    if batch.name_text.translate(None, PLAIN_BYTES):
        return escaped_names(batch.vertex_names(0, batch.vertex_count), rewrite)
    return EscapedNames(batch.name_text, batch.name_starts)
