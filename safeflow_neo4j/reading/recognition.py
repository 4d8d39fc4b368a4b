"""Tell a file's format from its first lines, and hand it to that format's reader."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ..base.errors import InputError
from ..base.progress import note
from ..graphs.collector import Collector
from .formats.catfish import CatfishScanner
from .text.decoding import lines_of
from .text.headers import NUMBERED_HEADER

if TYPE_CHECKING:
    from .formats.delimited import Layout

SAMPLE_LINES = 500
MAX_TITLE_LINES = 5


def read_text(
    blocks: Iterator[bytes], columns: list[str] | None, collector: Collector
) -> Iterator[None]:
    """Hand a file's graphs to the collector, pausing now and then."""
    first = next(blocks, b"")
    sample = first.decode().split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
    titles = _lines_above_catfish(sample)
    if titles is None or columns:
        from .formats.delimited import read_table
        from .formats.gfa import GfaReader, is_gfa

        lines = lines_of(chain([first], blocks))
        if not columns and is_gfa(sample):
            return GfaReader(collector).read(lines)
        try:
            layout = _table_layout(sample, columns)
        except InputError as error:
            raise InputError(f"{collector.label}: {error}") from None
        if layout:
            return read_table(lines, layout, collector)
    if titles:
        note(f"{collector.label}: skipped the title above the first graph")
        first = b"\n" * titles + first.split(b"\n", titles)[-1]
    return _read_catfish(chain([first], blocks), collector)


def _lines_above_catfish(sample: list[str]) -> int | None:
    """Return the lines of a title if the file is surely Catfish: a numbered header, a count."""
    filled = [(at, line.strip()) for at, line in enumerate(sample) if line.strip()]
    for position, (at, line) in enumerate(filled[:MAX_TITLE_LINES]):
        if line.startswith("#") and NUMBERED_HEADER.match(line.lstrip("# \t")):
            below = next((line for _, line in filled[position:] if line[0] != "#"), "")
            if below.isdecimal() or _is_edge(below):
                return at if any(line[0] != "#" for _, line in filled[:position]) else 0
        if line.isdecimal() or _is_edge(line):
            break
    return None


def _table_layout(sample: list[str], columns: list[str] | None) -> "Layout | None":
    from .formats.delimited import find_header, guess_layout

    if layout := find_header(sample, columns):
        return layout
    lines = [line.strip() for line in sample if line.strip()]
    comments = [line for line in lines if line.startswith("#")]
    others = [line for line in lines if not line.startswith("#")]
    # With tabs, both formats read edges alike. Only Catfish has comments or counts between graphs.
    counted = any(map(str.isdecimal, others))
    spaced = all(_is_edge(line) and "," not in line.split()[2] for line in others)
    if not columns and (counted or (spaced and (comments or "\t" not in "".join(others)))):
        return None
    return guess_layout(sample, columns)


def _is_edge(line: str) -> bool:
    return bool(re.fullmatch(r"\S*[^\s,;]\s+\S*[^\s,;]\s+[-+.]?\d[\d.,eE+-]*", line))


def _read_catfish(blocks: Iterable[bytes], collector: Collector) -> Iterator[None]:
    scanner = CatfishScanner(collector)
    for block in blocks:
        scanner.scan(block)
        yield
    scanner.finish()
