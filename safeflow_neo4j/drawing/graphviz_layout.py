"""Place a graph's vertices and edges, with Graphviz."""

import heapq
import re
from graphlib import TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from pygraphviz import AGraph

Point = tuple[float, float]

RADIUS = 11
POINTS_PER_INCH = 72


class Curve(NamedTuple):
    controls: list[Point]
    """A start, then three points for each cubic Bézier segment."""
    label: Point


class Layout(NamedTuple):
    """Sizes and positions are in points, and y grows downwards."""

    width: float
    height: float
    centres: list[Point]
    curves: list[Curve]


def lay_out(
    names: list[str], edges: list[tuple[int, int]], labels: list[str], weights: list[float]
) -> Layout:
    """Give each vertex a column of its own, so that a track below can point at it.

    Weights are from 0 to 1, and heavier edges are kept straighter. Graphviz gets only vertex
    numbers, so that no name can be read as its markup.
    """
    graph = AGraph(directed=True, strict=False, rankdir="LR", ranksep=0.12, nodesep=0.22)
    graph.node_attr.update(shape="circle", fixedsize="true", width=2 * RADIUS / POINTS_PER_INCH)
    graph.node_attr["label"] = ""
    graph.edge_attr.update(arrowhead="none")
    order = column_order(names, edges)
    graph.add_nodes_from(order)
    joined = set(edges)
    for neighbours in pairwise(order):
        if neighbours not in joined:
            graph.add_edge(*neighbours, key="column", style="invis", weight=0)
    for key, (edge, label, weight) in enumerate(zip(edges, labels, weights, strict=True)):
        pull = {"weight": 1 + round(20 * weight)} if edge[0] < edge[1] else {"constraint": "false"}
        graph.add_edge(*edge, key=str(key), label=_blank_like(label), **pull)
    graph.layout("dot")

    _, _, width, height = map(float, graph.graph_attr["bb"].split(","))

    def point(text: str) -> Point:
        x, y = text.split(",")[-2:]
        return float(x), height - float(y)

    centres = [point(graph.get_node(vertex).attr["pos"]) for vertex in range(len(names))]
    drawn = [graph.get_edge(*edge, key=str(key)).attr for key, edge in enumerate(edges)]
    curves = [Curve(list(map(point, edge["pos"].split())), point(edge["lp"])) for edge in drawn]
    return Layout(width, height, centres, curves)


def _blank_like(label: str) -> str:
    """Make room for a label without measuring it, so that the layout depends on no font."""
    size = f'FIXEDSIZE="TRUE" WIDTH="{5 * len(label) + 4}" HEIGHT="16"'
    return f'<<TABLE BORDER="0" CELLPADDING="0" CELLSPACING="0" {size}><TR><TD></TD></TR></TABLE>>'


def column_order(names: list[str], edges: list[tuple[int, int]]) -> list[int]:
    """Sort topologically. Break ties by name, with numbers by value, to keep exons in order."""
    sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(range(len(names)), ()))
    for tail, head in edges:
        if tail < head:
            sorter.add(head, tail)
    sorter.prepare()
    order: list[int] = []
    ready: list[tuple[str, int]] = []
    while sorter.is_active():
        for vertex in sorter.get_ready():
            padded = re.sub(r"\d+", lambda number: number[0].zfill(20), names[vertex])
            heapq.heappush(ready, (padded, vertex))
        order.append(heapq.heappop(ready)[1])
        sorter.done(order[-1])
    return order
