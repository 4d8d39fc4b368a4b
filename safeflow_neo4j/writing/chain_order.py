"""Sort the GTF records of long reads by position, as they are written."""

import re
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import groupby
from operator import itemgetter

RECORD = rb"""(?x)
    (\S+) \tsafeflow\ttranscript\t (\d+) \t (\d+) \t [^"]* "(\w+)" .*\n
    (?: \S+ \tsafeflow\texon\t .*\n )*
"""


def chains_by_position(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Graphs come in the order of their starts, so a record waits only until one starts later."""
    for has_chains, run in groupby(filter(None, blocks), lambda block: b'; support "' in block):
        if not has_chains:
            yield from run
            continue
        records = (record for block in run for record in re.finditer(RECORD, block))
        for _, of_chromosome in groupby(records, itemgetter(1)):
            waiting: list[tuple[int, int, bytes]] = []
            for _, of_graph in groupby(of_chromosome, itemgetter(4)):
                own = [(int(record[2]), int(record[3]), record[0]) for record in of_graph]
                yield b"".join(_before(min(own)[0], waiting))
                for record in own:
                    heappush(waiting, record)
            yield b"".join(text for _, _, text in sorted(waiting))


def _before(start: int, waiting: list[tuple[int, int, bytes]]) -> Iterator[bytes]:
    while waiting and waiting[0][0] < start:
        yield heappop(waiting)[2]
