"""Escape all the names of a batch for an output format, before any path is written."""

from collections.abc import Callable

from ..graphs.arrays import Ints, int64s
from ..graphs.batch import GraphBatch

NEWLINE = ord("\n")
PLAIN_BYTES = bytes({*range(ord("!"), ord("~") + 1), NEWLINE} - set(b'"#\\'))
"""Bytes that no format escapes. Names that hold only these are used as they are."""


class EscapedNames:
    """Names in one `text`, each followed by a newline, with the offsets at which they start."""

    def __init__(self, text: bytes, starts: Ints | None = None) -> None:
        self.text = text
        self.starts = starts or int64s(text.count(b"\n") + 1)
        if starts is None:
            line = 0
            for at in range(len(self.text)):
                if self.text[at] == NEWLINE:
                    line += 1
                    self.starts[line] = at + 1

    def get(self, number: int) -> str:
        return bytes(self.text[self.starts[number] : self.starts[number + 1] - 1]).decode()


def escaped_names(names: list[str], escape: Callable[[str], str]) -> EscapedNames:
    text = "\n".join([*names, ""]).encode()
    if text.translate(None, PLAIN_BYTES) or text.count(b"\n") > len(names):
        text = "\n".join([*map(escape, names), ""]).encode()
    return EscapedNames(text)


def escaped_vertex_names(batch: GraphBatch, escape: Callable[[str], str]) -> EscapedNames:
    if batch.name_text.translate(None, PLAIN_BYTES):
        return escaped_names(batch.vertex_names(0, batch.vertex_count), escape)
    return EscapedNames(batch.name_text, batch.name_starts)
