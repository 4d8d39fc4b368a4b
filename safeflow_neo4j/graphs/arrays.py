"""Flat arrays of integers. Compiled modules use them as typed memory views."""

import mmap
from array import array
from contextlib import suppress
from typing import TYPE_CHECKING, Any

NONE = -1
"""Stands for a missing vertex, edge or other index."""

# A large array is a memory view, which has no `index` or `count`, and whose slices are not copies.
if TYPE_CHECKING:
    Ints = array[int] | memoryview
else:
    Ints = array | memoryview  # an array takes no subscript before Python 3.12

HUGE_PAGE = 2 << 20
LARGE_BYTES = HUGE_PAGE // 2


def int32s(size: int, fill: int = 0) -> Ints:
    return _filled("i", size, fill)


def int64s(size: int, fill: int = 0) -> Ints:
    return _filled("q", size, fill)


def uint8s(size: int) -> Ints:
    return _filled("B", size, 0)


def resized(values: Ints, size: int) -> Ints:
    """Return a copy, cut or padded with zeros to `size` items, or the array itself if it fits."""
    whole = getattr(values, "base", values)  # a typed memory view's array
    if len(whole) == size:
        return whole
    kept = memoryview(values)[:size]
    copy = _filled(kept.format, size, 0)
    memoryview(copy)[: len(kept)] = kept
    return copy


def grown(size: int) -> int:
    """Return the next size for an array that is full. Pages that are never used cost nothing."""
    return 4 * size + 64 if size < 1 << 22 else 2 * size


def copied(values: Ints) -> Ints:
    view = memoryview(values)
    copy = _filled(view.format, len(view), 0)
    memoryview(copy)[:] = view
    return copy


def for_pickle(record: tuple[object, ...]) -> tuple[type, tuple[object, ...]]:
    """Reduce a named tuple for `pickle`, with copies of the memory views that it cannot take."""
    fields = (array(f.format, f.tobytes()) if isinstance(f, memoryview) else f for f in record)
    return type(record), tuple(fields)


def _filled(code: str, size: int, fill: int) -> Ints:
    item = array(code, [fill])
    if size * item.itemsize >= LARGE_BYTES and hasattr(mmap, "MADV_HUGEPAGE"):
        with suppress(OSError):
            return _on_huge_pages(item, size)
    return item * size


def _on_huge_pages(item: Any, size: int) -> Ints:
    """Allocate an array on huge pages, which saves most page faults and address look-ups.

    Without this, `compute` takes 13% to 28% longer on one graph of a million edges.
    """
    length = size * item.itemsize
    pages = mmap.mmap(-1, length + -length % HUGE_PAGE, mmap.MAP_PRIVATE)  # so it is aligned
    pages.madvise(mmap.MADV_HUGEPAGE, 0, round(length / HUGE_PAGE) * HUGE_PAGE)
    values = memoryview(pages)[:length].cast(item.typecode)
    if item[0]:
        values[0], done = item[0], 1
        while done < size:
            values[done : 2 * done] = values[: min(done, size - done)]
            done *= 2
    return values
