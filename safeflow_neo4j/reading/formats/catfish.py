"""The Catfish format: per graph, comment lines, a count line, then `tail head flow` lines."""

from collections.abc import Iterator

from ...base.progress import note
from ...graphs.collector import Collector
from ..text.catfish_scanner import CatfishScanner
from ..text.graph_headers import numbered_header
from ..text.input_file import InputFile
from ..text.number_notation import is_edge

MAX_TITLE_LINES = 5


def recognises(file: InputFile) -> bool:
    is_ngraph = "#NODES" in file.start or "format = ngraph" in file.start
    return not is_ngraph and _title_lines(file.sample) is not None


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    scanner, title = CatfishScanner(collector), _title_lines(file.sample)
    for block in file.blocks():
        if title:
            note(f"{file.label}: skipped the title above the first graph")
            block, title = b"\n" * title + block.split(b"\n", title)[-1], 0
        scanner.scan(block)
        yield
    scanner.finish()


def _title_lines(sample: list[str]) -> int | None:
    """Count the lines of a title if the file is surely Catfish: a numbered header, a count."""
    filled = [(at, line.strip()) for at, line in enumerate(sample) if line.strip()]
    for position, (at, line) in enumerate(filled[:MAX_TITLE_LINES]):
        if line.startswith("#") and numbered_header(line.lstrip("# \t")):
            below = next((line for _, line in filled[position:] if line[0] != "#"), "")
            if below.isdecimal() or is_edge(below):
                return at if any(line[0] != "#" for _, line in filled[:position]) else 0
        if line.isdecimal() or is_edge(line):
            break
    return None
