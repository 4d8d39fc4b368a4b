"""The work that the trainer's server does while Java records which code it uses."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from decimal import Decimal
from itertools import pairwise
from random import Random

from ..base.progress import Progress
from ..base.tasks import Workers
from ..engine.search import Search
from ..reading.options import ReadingOptions
from ..reading.reader import read_batches
from ..store.connection.address import Address
from ..store.connection.transactions import Connection
from ..store.graphs.find_graphs import graph_to_show
from ..store.graphs.spans import SLICE_SIZE
from ..store.loading.load import LoadOptions, drop_dataset, load_dataset
from ..store.loading.spool import spooled
from ..store.paths.enumerate import enumerate_dataset
from ..store.paths.pull_paths import restore_paths
from ..store.queries.verify_paths import verify_paths
from ..verify.given_paths import Question

GRAPH_COUNTS = (3, 6000)
"""The second dataset replaces the first, and is large enough to make Java compile the hot code."""


def run_workload(uri: str, password: str, progress: Progress) -> None:
    """Send the statements of `run`, `paths`, `verify` and `drop` to an empty server."""
    address = Address(uri, "neo4j", password, "neo4j")
    with closing(Connection(address, progress)) as connection, ThreadPoolExecutor() as threads:
        connection.verify()
        workers = Workers(threads, look_ahead=3)
        for count in GRAPH_COUNTS:
            batches = read_batches(_splice_graphs(count), ReadingOptions())
            with spooled(batches) as spool:
                load_dataset(connection, "genes", spool, LoadOptions(None, False), True)
            stored = enumerate_dataset(connection, "genes", Search(), SLICE_SIZE, workers)
            graph_to_show(stored)
            list(restore_paths(stored))
        list(verify_paths(stored, [Question(["0"], ["0", "1"])], Decimal(0)))
        drop_dataset(connection, "genes")


def _splice_graphs(count: int) -> Iterator[tuple[int, int, int, int]]:
    """Yield (tail, head, flow, graph) rows for genes that have three random transcripts each."""
    rng = Random(1)
    for graph in range(count):
        for flow in rng.sample(range(1, 500), 3):
            exons = [0, 1, *(exon for exon in range(2, 7) if rng.random() < 0.6), 7]
            yield from ((tail, head, flow, graph) for tail, head in pairwise(exons))
