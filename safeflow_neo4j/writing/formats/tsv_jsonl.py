"""The `tsv` and `jsonl` formats: one line for each safe path."""

import json
from collections.abc import Iterable, Iterator

from ...base.quoting import joined, tsv_line
from ..path_objects import PathRecord

COLUMNS = ("graph_index", "graph", "excess", "length", "vertices", "edges", "representative_edge")
TSV_HEADER = tsv_line(COLUMNS)


def tsv_lines(records: Iterable[PathRecord]) -> Iterator[str]:
    for index, graph, _, path, _ in records:
        # A spreadsheet would take 1,234 for one number, so spaces part the edges.
        edges = " ".join(map(str, path.edges))
        vertices, representative = joined(path.vertices), path.edges[path.representative]
        excess = f"{path.excess:f}"
        yield tsv_line((index, graph, excess, path.length, vertices, edges, representative))


def jsonl_lines(records: Iterable[PathRecord]) -> Iterator[str]:
    for index, graph, _, path, has_cycles in records:
        # The excess is written as it is, since a float might not hold it.
        values = (
            index,
            json.dumps(graph),
            f"{path.excess:f}",
            path.length,
            json.dumps(path.vertices),
            json.dumps(path.edges),
            path.edges[path.representative],
        )
        circular = f', "circular": {json.dumps(path.circular)}' if has_cycles else ""
        yield "{" + ", ".join(map('"{}": {}'.format, COLUMNS, values)) + circular + "}\n"
