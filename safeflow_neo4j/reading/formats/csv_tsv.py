"""Edge lists in CSV and TSV."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ...base.errors import InputError
from ...base.progress import note
from ...graphs.collector import Collector
from ..edges.columns import parse_columns
from ..edges.rows import Row, collect_graph, group_rows
from ..edges.table_layout import Layout, cell_reader, filled_lines, filled_width, table_layout
from ..text.input_file import InputFile
from ..text.number_notation import EITHER_WAY, ambiguous, decimal_mark


def recognises(file: InputFile) -> bool:
    return _layout(file) is not None


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    layout = _layout(file)
    assert layout
    lines = (f"{line}\n" for line in file.lines())  # a quoted cell keeps its line breaks
    skipped = list(filled_lines(list(islice(lines, layout.lines_before))))
    if skipped and layout.header is None:
        note(f"{collector.label}: took all up to line {skipped[-1][0]} for a title or a header")
    graphs = group_rows(_rows(lines, layout, collector.label))
    mark = decimal_mark((row.flow for rows in graphs.values() for row in rows), layout.delimiter)
    for name in list(graphs):
        rows = graphs.pop(name)
        if mark is None:
            rows = [
                row._replace(fault=ambiguous(row.flow))
                if re.fullmatch(EITHER_WAY, row.flow)
                else row
                for row in rows
            ]
        collect_graph(name, rows, collector, "line", mark)
        yield


def _layout(file: InputFile) -> Layout | None:
    wanted, sample = parse_columns(file.options.columns), file.sample
    try:
        return table_layout(sample, wanted)
    except InputError as error:
        raise InputError(f"{file.label}: {error}") from None


def _rows(lines: Iterable[str], layout: Layout, label: str) -> Iterator[tuple[str | None, Row]]:
    reader = cell_reader(lines, layout.delimiter)
    tail, head, flow, graph = layout.columns
    needed = max(tail, head, flow, graph or 0) + 1
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            width, fault = filled_width(cells), None
            if not width or cells == layout.header or (width < 3 and cells[0].startswith("#")):
                continue
            if width > layout.width:
                fault = f"it has {width} cells, and the first line has {layout.width}"
            cells += [""] * (needed - len(cells))
            row = Row(
                layout.lines_before + reader.line_num, cells[tail], cells[head], cells[flow], fault
            )
            yield None if graph is None else cells[graph], row
    except csv.Error as error:
        raise InputError(
            f"{label}, line {layout.lines_before + reader.line_num}: {error}"
        ) from None
