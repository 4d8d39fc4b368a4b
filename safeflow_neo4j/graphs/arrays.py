"""Flat arrays. Compiled modules see them as typed memory views, the others as they are."""

from __future__ import annotations

from array import array

NONE = -1
"""In place of a vertex, an edge or any other index: there is none."""


def int32s(size: int, fill: int = 0) -> array[int]:
    return array("i", [fill]) * size


def int64s(size: int, fill: int = 0) -> array[int]:
    return array("q", [fill]) * size


def octets(size: int) -> array[int]:
    return array("B", [0]) * size


def resized(values: array[int], size: int) -> array[int]:
    """Return a copy, cut or padded with zeros to `size` items, or the array itself if it fits."""
    whole = getattr(values, "base", values)  # a typed memory view's array
    if len(whole) == size:
        return whole
    kept = memoryview(values)[:size]
    copy = array(kept.format, [0]) * size
    memoryview(copy)[: len(kept)] = kept
    return copy
