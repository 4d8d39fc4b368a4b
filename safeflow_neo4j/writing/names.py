"""A batch's names, made fit for a format all at once."""

from array import array
from collections.abc import Callable

from ..graphs.batch import GraphBatch, packed_names

PLAIN_BYTES = bytes({*range(ord("!"), ord("~") + 1), ord("\n")} - set(b'"#\\'))
"""No format changes a name that has only these."""


def rewritten_names(batch: GraphBatch, rewrite: Callable[[str], str]) -> tuple[bytes, "array[int]"]:
    """Return the `name_text` and the `name_starts` that the batch would have."""
    if not batch.name_text.translate(None, PLAIN_BYTES):
        return batch.name_text, batch.name_starts
    return packed_names(map(rewrite, batch.vertex_names(0, batch.vertex_count)))
