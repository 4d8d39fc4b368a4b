"""Read stored safe paths back into the form in which the engine finds them.

Every representation stores a path's representative edge and its two ends. With the graph, these
give the whole path, and they travel faster than lists of names.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from .._errors import InputError, SafeflowError
from .._parallel import Workers
from .._progress import Progress
from ..engine.found import OUTDATED_PATHS, Found
from ..engine.network import Network
from ..engine.search import Search
from ..graphs.batch import GraphBatch
from .catalog import StoredDataset, require_unchanged
from .connection import Connection
from .lookup import require_graphs, span_of
from .numbers import recovered_units
from .pulling import PulledSpan
from .spans import SLICE_SIZE, plan_spans
from .statements import statement

READERS = 2

Restored = tuple[GraphBatch, Iterator[Found]]


def restore_paths(
    connection: Connection, dataset: StoredDataset, graph: str | None, progress: Progress
) -> Iterator[Restored]:
    """Yield one whole result, or fail: never a mixture of two."""
    try:
        if graph is None:
            spans = plan_spans(connection, dataset, SLICE_SIZE)
        else:
            spans = [span_of(dataset, one) for one in require_graphs(connection, dataset, graph)]
        with ThreadPoolExecutor(READERS) as threads:
            restore = partial(restore_span, connection, dataset)
            for done, restored in enumerate(Workers(threads, READERS + 1).map(restore, spans), 1):
                yield restored
                progress("reading safe paths", done, len(spans))
    except SafeflowError:
        require_unchanged(connection, dataset)  # the likelier cause
        raise


def restore_span(connection: Connection, dataset: StoredDataset, span: range) -> Restored:
    concise = dataset.required_result().representation == "concise"
    pulled = PulledSpan(connection, dataset, span, SLICE_SIZE)
    network = Search().network(pulled)
    for piece in pulled.slices():
        network.extend(piece)
    pulled.check(network)
    pages = pulled.pages(statement("pull_paths"), result=dataset.result, concise=concise)
    paths = [path for _, page in pages for path in page["paths"]]
    require_unchanged(connection, dataset)
    batch = pulled.batch(network)
    return batch, _chunks(pulled, network, paths, concise)


def _chunks(
    pulled: PulledSpan, network: Network, paths: list[list[Any]], concise: bool
) -> Iterator[Found]:
    graph_of, tails = pulled.graph_of, memoryview(network.tail)
    edge_of = {(graph_of[tails[e]], index): e for e, index in enumerate(pulled.edge_indexes)}
    paths.sort(key=lambda path: (graph_of[path[2]], path[0]))
    found, last_index = Found(network), -1
    for index, edge_index, start, end, excess, units, length, first in paths:
        graph = graph_of[start]
        edge = edge_of.get((graph, edge_index))
        units = recovered_units(excess, units, pulled.scales[graph])
        if edge is None or units is None or (first and index != last_index + 1):
            raise InputError(OUTDATED_PATHS)
        if not first and found.is_full():
            yield found
            found = Found(network)
        if concise:
            found.add_on_carrier(edge, start, end, units, length, first)
        else:
            found.add(edge, start, end, units, length)
        last_index = index
    yield found
