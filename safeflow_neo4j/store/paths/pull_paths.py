"""Read stored safe paths back into the form in which the engine finds them.

Every representation stores a path's representative edge and its two ends. With the graph, these
give the whole path, and they are faster to fetch than lists of names.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...engine.path_chunk import OUTDATED_PATHS, PathChunk
from ...engine.path_selection import overlapping
from ...engine.search import Search
from ...graphs.arrays import NONE
from ...graphs.batch import GraphBatch
from ...graphs.genome.regions import Region
from ..graphs.find_graphs import graphs_in_region, spans_for
from ..graphs.payments import add_payments
from ..graphs.pull_graphs import PulledSpan
from ..graphs.span_reader import read_spans
from ..graphs.spans import joined_pages, spans_of
from ..publishing.catalog import StoredDataset

Restored = tuple[GraphBatch, Iterator[PathChunk]]


def restore_paths(
    dataset: StoredDataset,
    graph: str | None = None,
    region: Region | None = None,
    sequences: bool = False,
) -> Iterator[Restored]:
    """Yield batches with their safe paths: all, or those of a graph, a region or both."""

    def plan() -> Iterator[range]:
        within = graphs_in_region(dataset, region) if region else None
        if graph is None and within is not None:
            yield from spans_of(within)
        else:
            spans = spans_for(dataset, graph)
            yield from (span for span in spans if within is None or span.start in within)

    restore = partial(restore_span, dataset, sequences=sequences)
    for batch, chunks in read_spans(dataset, plan(), restore, "reading safe paths"):
        yield batch, overlapping(batch, chunks, region) if region else chunks


def restore_span(
    dataset: StoredDataset, span: range, sequences: bool = False, with_payments: bool = False
) -> Restored:
    concise = dataset.required_result().representation == "concise"
    pulled = PulledSpan(dataset, span, sequences=sequences)
    network = Search().network(pulled.batch)
    pulled.require_unedited(network)
    if with_payments:
        add_payments(pulled)
    slices = pulled.slices("pull_paths", result=dataset.result, concise=concise)
    paths = joined_pages(record for _, record in slices)
    dataset.require_unchanged()
    return pulled.batch, _chunks(pulled, network, paths, concise)


def _chunks(
    pulled: PulledSpan, network: Network, paths: dict[str, list[Any]], concise: bool
) -> Iterator[PathChunk]:
    """Put the columns of `pull_paths.cypher` into chunks, ordered by graph and by index."""
    if len(set(map(len, paths.values()))) > 1:  # a property or a relationship was deleted
        raise InputError(OUTDATED_PATHS)
    batch = pulled.batch
    edge_of = {key: edge for edge, key in enumerate(_keys(pulled, batch.tails, batch.edge_indexes))}
    edges = list(map(edge_of.get, _keys(pulled, paths["starts"], paths["edges"])))
    order = _keys(pulled, paths["starts"], paths["indexes"])
    starts, ends, lengths, firsts = (paths[n] for n in ("starts", "ends", "lengths", "firsts"))

    chunk, previous = PathChunk(network), NONE
    for path in sorted(range(len(order)), key=order.__getitem__):
        edge, start, first = edges[path], starts[path], firsts[path]
        excess = pulled.units_at(start).count_of(paths["excesses"][path], paths["units"][path])
        if edge is None or excess is None or (first and order[path] != previous + 1):
            raise InputError(OUTDATED_PATHS)
        if not first and chunk.is_full():
            yield chunk
            chunk = PathChunk(network)
        chunk.add(edge, start, ends[path], excess, lengths[path])
        chunk.circular[chunk.count - 1] = paths["circular"][path]
        if concise:
            chunk.store_last_edges(first)
        previous = order[path]
    yield chunk


def _keys(pulled: PulledSpan, vertices: Iterable[int], indexes: Iterable[int]) -> list[int]:
    """Combine each index, which counts within one graph, with the graph of its vertex."""
    graph_of = pulled.graph_of
    return [graph_of[vertex] << 32 | index for vertex, index in zip(vertices, indexes, strict=True)]
