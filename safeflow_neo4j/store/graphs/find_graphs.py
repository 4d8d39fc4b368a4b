"""Find graphs by what the user calls them: a name, a gene, `@` and an index, or a region."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ...base.errors import InputError, did_you_mean
from ...graphs.assembly import other_strand
from ...graphs.genome.regions import Region, spellings
from ...graphs.graph_choice import no_such_graph, several_graphs
from ..publishing.catalog import StoredDataset
from .spans import SLICE_SIZE, graph_pages, narrowed, plan_spans

Graph = dict[str, Any]
"""The properties of a `FlowGraph` node."""

GRAPHS_CONSIDERED = 2_000


def graphs_by_name(dataset: StoredDataset, names: Iterable[str]) -> dict[str, list[Graph]]:
    found: dict[str, list[Graph]] = {}
    for graph in _find(dataset, "graphs_named", names=list(set(names))):
        found.setdefault(graph["name"], []).append(graph)
    return found


def require_graphs(dataset: StoredDataset, name: str) -> list[Graph]:
    """Return the graphs that have this name or this gene, or else the one at this `@index`."""
    graphs = _find(dataset, "graphs_named", names=[name])
    if not graphs or "genes" in graphs[0]:  # a gene may also lie in a graph named after another
        of_gene = _find(dataset, "graphs_of_gene", gene=name)
        graphs += [graph for graph in of_gene if graph["name"] != name]
    if not graphs and re.fullmatch(r"@[0-9]{1,15}", name):
        index = int(name[1:])
        graphs = _find(dataset, "graph_at", index + 1, index=index)
    if not graphs:
        pages = graph_pages(dataset, dataset.all_graphs)
        known = (chain(page["names"], *(facts.genes for facts in page["facts"])) for page in pages)
        raise no_such_graph(f"the dataset {dataset.name!r}", name, chain.from_iterable(known))
    return graphs


def require_one_graph(dataset: StoredDataset, name: str | None) -> Graph:
    """Return the graph that a name means, or with no name the dataset's only graph."""
    if name is None:
        graph = graph_to_show(dataset)
        if dataset.summary.graphs > 1:
            several = f"several graphs; name one, such as {graph['name']!r}"
            raise InputError(f"the dataset {dataset.name!r} has {several}")
        return graph
    graphs = require_graphs(dataset, name)
    graphs = [graph for graph in graphs if graph["name"] == name] or graphs
    if len(graphs) > 1:
        raise several_graphs(name, [graph["index"] for graph in graphs])
    return graphs[0]


def graph_with_vertex(dataset: StoredDataset, name: str, graph: Graph | None = None) -> Graph:
    """Return the first graph with this vertex, account or segment. `graph` limits the search."""
    ids = {"first": dataset.id, "last": dataset.id + dataset.summary.vertices - 1}
    if graph:
        ids = {"first": graph["firstVertex"], "last": graph["lastVertex"]}
    names = [name, other_strand(name), f"{name}+", f"{name}-"]
    for found in _find(dataset, "graph_with_vertex", names=names, **ids):
        return found
    [known] = dataset.query("vertex_names", **ids)
    hint = did_you_mean(name, known["accounts"] or known["names"])
    label = f"graph {graph['name']!r}" if graph else f"dataset {dataset.name!r}"
    raise InputError(f"the {label} has no vertex {name!r}{hint}")


def graph_regions(dataset: StoredDataset) -> dict[int, Region]:
    """Return the region of each graph that has one stored, by its position in the dataset."""
    [row] = dataset.query("graph_regions", **dataset.graph_ids(dataset.all_graphs))
    return {id - dataset.id: Region(*region) for id, *region in row["regions"]}


def graphs_in_region(dataset: StoredDataset, region: Region) -> list[int]:
    """Return the positions in the dataset of the graphs that overlap a region."""
    rows = dataset.query(
        "graphs_in_region",
        spellings=spellings(region.chromosome or ""),
        earliest=region.start - dataset.required_width(),
        first=region.start,
        last=region.end,
        start=dataset.id,
        count=dataset.summary.graphs,
    )
    return [row["position"] for row in rows]


def span_of(dataset: StoredDataset, graph: Graph) -> range:
    position = graph["id"] - dataset.id
    return range(position, position + 1)


def spans_for(
    dataset: StoredDataset, graph: str | None, among: list[int] | None = None
) -> Iterator[range]:
    """Plan to read the graphs that a name means, or else all, or those `among` these positions."""
    if graph is not None:
        yield from (span_of(dataset, one) for one in require_graphs(dataset, graph))
    else:
        spans = plan_spans(dataset, SLICE_SIZE)
        yield from spans if among is None else narrowed(spans, among)


def graph_to_show(dataset: StoredDataset) -> Graph:
    """Choose one of the dataset's first graphs that makes a good picture."""
    return _find(dataset, "graph_to_show", GRAPHS_CONSIDERED)[0]


def _find(dataset: StoredDataset, by: str, few: int | None = None, **values: Any) -> list[Graph]:
    """Run the statement `by` on all of a dataset's graphs, or on the first `few`."""
    ids = dataset.graph_ids(dataset.all_graphs[:few])
    return [row["graph"] for row in dataset.query(by, **ids, **values)]
