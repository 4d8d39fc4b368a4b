"""Pick graphs out of batches by what the user calls them: a name, a gene, or `@` and an index."""

from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from operator import attrgetter

from ..base.errors import InputError, did_you_mean
from .arrays import Ints
from .batch import GraphBatch


class GraphChoice:
    """Reads all batches, and keeps each graph with one of the `names` in a batch of its own."""

    def __init__(self, batches: Iterable[GraphBatch], names: Iterable[str], label: str) -> None:
        self._found: dict[str, list[GraphBatch]] = {name: [] for name in names}
        self._all_names: list[str] = []
        self._label, self.graphs_seen = label, 0
        for batch in batches:
            self.graphs_seen += len(batch.graph_names)
            self._all_names += chain(batch.graph_names, *batch.each(attrgetter("genes")))
            for graph, name in enumerate(batch.graph_names):
                calls = name, f"@{batch.graph_indexes[graph]}", *batch.facts[graph].genes
                for wanted in self._found.keys() & calls:
                    self._found[wanted].append(alone(batch, graph))

    def named(self, name: str) -> list[GraphBatch]:
        """Return the graphs whose own name this is."""
        return [graph for graph in self._found[name] if graph.graph_names == [name]]

    def require(self, name: str) -> list[GraphBatch]:
        if not self._found[name]:
            raise no_such_graph(self._label, name, self._all_names)
        return (self.named(name) if name.startswith("@") else []) or self._found[name]

    def require_one(self, name: str) -> GraphBatch:
        graphs = self.named(name) or self.require(name)
        if len(graphs) > 1:
            raise several_graphs(name, [graph.graph_indexes[0] for graph in graphs])
        return graphs[0]


def no_such_graph(label: str, name: str, known: Iterable[str]) -> InputError:
    return InputError(f"{label} has no graph {name!r}{nearest(name, known)}")


def nearest(name: str, known: Iterable[str]) -> str:
    """Return the end of a message that offers the near matches of a name, or else a few names.

    >>> nearest("x", ["BID", "BID", "CRKL"])
    "; it has 'BID', 'CRKL'"
    """
    names = list(dict.fromkeys(known))
    some = ", ".join(map(repr, names[:3])) + f" and {len(names) - 3:,} more" * (len(names) > 3)
    return did_you_mean(name, names) or (some and f"; it has {some}")


def several_graphs(name: str, indexes: Sequence[int]) -> InputError:
    choices = " or ".join(f"@{index}" for index in indexes[:5])
    return InputError(f"{len(indexes):,} graphs are named {name!r}; say which, as in {choices}")


def alone(batch: GraphBatch, graph: int) -> GraphBatch:
    """Return one graph of a batch, with its vertices numbered from 0."""
    if len(batch.graph_names) == 1:
        return batch  # as an assembly graph always is
    start, stop = batch.vertex_starts[graph : graph + 2]
    edges, own = batch.out_edges(start, stop), slice(graph, graph + 1)
    span, text_start = slice(edges.start, edges.stop), batch.name_starts[start]
    return GraphBatch(
        graph_indexes=batch.graph_indexes[own],
        graph_names=batch.graph_names[own],
        facts=batch.facts[own],
        vertex_starts=array("i", [0, stop - start]),
        name_text=batch.name_text[text_start : batch.name_starts[stop]],
        name_starts=_less("q", batch.name_starts[start : stop + 1], text_start),
        tails=_less("i", batch.tails[span], start),
        heads=_less("i", batch.heads[span], start),
        flows=batch.flows[span],
        edge_indexes=batch.edge_indexes[span],
        observed=batch.observed and batch.observed[span],
        depths=batch.depths[start:stop] if batch.depths and batch.facts[graph].has_depths else None,
    )


def _less(code: str, values: Ints, amount: int) -> Ints:
    return array(code, [value - amount for value in values])
