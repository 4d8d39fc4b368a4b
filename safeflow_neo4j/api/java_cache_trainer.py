"""Do the usual work once, for Java to learn from. `JavaCache` starts this as a program."""

import logging
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import suppress
from io import StringIO
from itertools import pairwise
from pathlib import Path
from random import Random

import psutil

from ..server.java_cache import JavaCache
from ..server.training_server import give_way, training_server
from .database import Database, connect

GRAPHS = 6000


def main(cache: JavaCache, starter: int, patience: int) -> None:
    give_way(os.getpid())
    logging.disable()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that our server is stopped
    with suppress(psutil.Error):  # the command that started us comes first
        psutil.Process(starter).wait(patience)
    with (
        training_server(cache) as server,
        connect(
            server.uri, username=server.username, password=server.password, database="neo4j"
        ) as db,
    ):
        _exercise(db)


def _exercise(db: Database) -> None:
    for name, graphs in ("few", 3), ("many", GRAPHS):
        db.load(_genes(graphs), dataset=name)
        db.enumerate(name)
        db.browser_url(name)
        db.paths(name).write(StringIO())
    db.enumerate("few")
    db.verify("few", "0", ["0", "1"])
    db.query("through_vertex", dataset="few", graph="0", vertex="1")
    db.drop("many")


def _genes(count: int) -> Iterator[tuple[int, int, int, int]]:
    rng = Random(1)
    for graph in range(count):
        for flow in rng.sample(range(1, 500), 3):
            exons = [0, 1, *(exon for exon in range(2, 7) if rng.random() < 0.6), 7]
            yield from ((tail, head, flow, graph) for tail, head in pairwise(exons))


if __name__ == "__main__":
    main(JavaCache(Path(sys.argv[1])), *map(int, sys.argv[2:]))
