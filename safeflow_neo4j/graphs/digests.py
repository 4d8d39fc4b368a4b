"""A hash of each graph's names, edges and flows, which does not depend on their order.

Datasets store it to notice edits, so the way in which it is computed must never change.
"""

from .arrays import Ints, int64s
from .batch import GraphBatch

BITS = (1 << 63) - 1
MULTIPLIER = 0x5851F42D4C957F2D


def graph_digests(batch: GraphBatch) -> list[int]:
    names = _name_digests(batch.name_text, batch.name_starts)
    tails, heads, flows, indexes = batch.tails, batch.heads, batch.flows, batch.edge_indexes
    starts, digests, edge = batch.vertex_starts, [], 0
    for graph in range(len(starts) - 1):
        total = _mixed(0, int(batch.facts[graph].units.scale))
        for vertex in range(starts[graph], starts[graph + 1]):
            total = (total + names[vertex]) & BITS
        while edge < len(tails) and tails[edge] < starts[graph + 1]:
            ends = _mixed(_mixed(0, names[tails[edge]]), names[heads[edge]])
            total = (total + _mixed(_mixed(ends, flows[edge]), indexes[edge] + 1)) & BITS
            edge += 1
        digests.append(total)
    return digests


def _name_digests(text: bytes, starts: Ints) -> Ints:
    digests = int64s(len(starts) - 1)
    for vertex in range(len(starts) - 1):
        for at in range(starts[vertex], starts[vertex + 1]):
            digests[vertex] = _mixed(digests[vertex], text[at])
    return digests


def _mixed(state: int, value: int) -> int:
    state = ((state ^ value) * MULTIPLIER + 1) & BITS
    state = ((state ^ (state >> 32)) * MULTIPLIER) & BITS
    return state ^ (state >> 29)
