"""Choose what Browser shows first of a dataset."""

import re
from typing import NamedTuple

from ..store.graphs.find_graphs import graph_to_show, graph_with_vertex, require_graphs
from ..store.publishing.catalog import StoredDataset

WHOLE_VERTICES, WHOLE_EDGES = 20, 40
"""The queries `flow_and_path`, `around` and `payments` show all of a graph up to this size."""
TITLE_CHARACTERS = 24
KINDS = {"ledger": "ledger", "start": "gene", "stranded": "assembly", "depths": "assembly"}
"""The kind of a graph that has this property. The guide has pages for each kind."""


class Picture(NamedTuple):
    """The fields are the parameters of a link to the start page."""

    dataset: str
    graph: int
    around: str | None
    kind: str | None
    title: str | None
    """The graph's name, with nothing in it that could end a comment in Cypher."""
    of: int | None
    """How many edges or payments the graph has, if only a part is shown."""
    shows: str | None
    """`payments`, if the graph has those to show in place of its edges."""


def first_picture(dataset: StoredDataset, graph: str | None, around: str | None) -> Picture:
    found = require_graphs(dataset, graph)[0] if graph else None
    if around:
        found = graph_with_vertex(dataset, around, found)
    found = found or graph_to_show(dataset)
    shows = "payments" if "paymentCount" in found else None
    edges = found["paymentCount" if shows else "edgeCount"]
    vertices = found["lastVertex"] - found["firstVertex"] + 1
    kind = next((kind for key, kind in KINDS.items() if key in found), None)
    is_whole = edges <= WHOLE_EDGES and vertices <= WHOLE_VERTICES
    name = re.sub(r"[^\w .,:+-]", "", found["name"])[:TITLE_CHARACTERS]
    title = None if name in ("", str(found["index"])) else name
    part_of = None if is_whole else edges
    return Picture(dataset.name, found["index"], around or None, kind, title, part_of, shows)
