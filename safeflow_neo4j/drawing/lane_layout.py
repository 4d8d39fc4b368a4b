"""Lay a graph out from left to right on a grid, in which nothing shares a cell.

The rows are lanes. The even columns hold stages of vertices, and the odd ones lie between them. An
edge keeps to one lane, has its label there, and bends only in the gaps between columns. So no edge
meets a label or a vertex on its way. The time is quadratic in the size of the graph.
"""

from collections import defaultdict
from itertools import accumulate
from math import sqrt
from typing import NamedTuple

from .svg import numbers

ARROW = 9
STAGGER = 18
"""Each vertex of a stage stands this far right of the last, so that a track can point at it."""
TOP, EDGE_LANE, LANE_GAP = 10.0, 17, 10

Point = tuple[float, float]


class Link(NamedTuple):
    tail: int
    head: int


class Layout:
    """Takes the sizes of the vertices, the links with the heaviest first, and their labels' widths.

    With `in_order`, the vertices keep their order if the links allow it.
    """

    def __init__(
        self,
        widths: list[float],
        height: float,
        links: list[Link],
        labels: list[float],
        in_order: bool,
    ) -> None:
        in_order &= all(link.tail < link.head for link in links)
        self._widths, self._links, self._labels = widths, links, labels
        self._columns = [2 * stage for stage in _stages(len(widths), links, in_order)]
        self._spans = [self._span(link) for link in links]
        self._taken: dict[int, int] = {0: 0}
        """The columns that are taken in each lane, as bits."""
        self._vertex_lanes: dict[int, int] = {}
        self._link_lanes: dict[int, int] = {}
        self._choose_lanes()

        self.height, self._y = TOP, {}
        for lane in sorted(self._taken):
            room = height + LANE_GAP if lane in self._vertex_lanes.values() else EDGE_LANE
            self._y[lane], self.height = self.height + room / 2, self.height + room
        indents, stages = {}, defaultdict[int, int](int)
        for v in sorted(range(len(widths)), key=lambda v: v if in_order else self._vertex_lanes[v]):
            indents[v] = ARROW + STAGGER * stages[self._columns[v]]
            stages[self._columns[v]] += 1
        self._measure_columns(indents)
        self.corners = [
            (self._lefts[column] + indents[vertex], self._y[self._vertex_lanes[vertex]])
            for vertex, column in enumerate(self._columns)
        ]
        """The middle of each vertex's left side."""

    def _span(self, link: Link) -> range:
        """Return the columns of a link. One that leads back passes over or under both its ends."""
        tail, head = self._columns[link.tail], self._columns[link.head]
        return range(tail + 1, head) if tail < head else range(head, tail + 1)

    def _choose_lanes(self) -> None:
        """Begin with the heaviest link. Then add the shortest beside it, so that detours nest."""
        waiting, placed = dict(enumerate(self._links)), self._vertex_lanes

        def turn(number: int) -> tuple[bool, int]:
            is_apart = not (waiting[number].tail in placed or waiting[number].head in placed)
            return is_apart, 0 if is_apart else len(self._spans[number])

        while waiting:
            first = min(waiting, key=turn)
            link, links, vertices, anchors = waiting.pop(first), [first], [], []
            if not self._leads_on(link):
                for vertex in sorted({link.tail, link.head} - placed.keys()):
                    self._place([vertex], [], [v for v in link if v in placed])
            for end in 0, 1:  # go on along the heaviest links, as far as the vertices are new
                vertex = link[end]
                while vertex not in placed:
                    vertices.append(vertex)
                    onward = (n for n, other in waiting.items() if other[1 - end] == vertex)
                    if (number := next((n for n in onward if self._leads_on(waiting[n])), -1)) < 0:
                        break
                    links.append(number)
                    vertex = waiting.pop(number)[end]
                else:
                    anchors.append(vertex)
            self._place(vertices, links, anchors)
        for vertex in sorted(set(range(len(self._widths))) - placed.keys()):
            self._place([vertex], [], [])

    def _leads_on(self, link: Link) -> bool:
        return self._columns[link.tail] < self._columns[link.head]

    def _place(self, vertices: list[int], links: list[int], anchors: list[int]) -> None:
        """Put a chain into the free lane that is nearest to the vertices from which it hangs."""
        columns = [self._columns[v] for v in vertices] + [c for n in links for c in self._spans[n]]
        bits, taken = sum(1 << column for column in columns), self._taken
        near = [self._vertex_lanes[vertex] for vertex in anchors] or [0]
        free = (n for n in range(max(taken) + 1, min(taken) - 2, -1) if not taken.get(n, 0) & bits)
        lane = min(free, key=lambda lane: sum((lane - other) ** 2 for other in near))
        taken[lane] = taken.get(lane, 0) | bits
        self._vertex_lanes |= dict.fromkeys(vertices, lane)
        self._link_lanes |= dict.fromkeys(links, lane)

    def _measure_columns(self, indents: dict[int, int]) -> None:
        count = max(self._columns) + 1
        sizes, gaps = [0.0] * count, [0.0] * (count + 1)  # each gap is left of its column
        for vertex, column in enumerate(self._columns):
            sizes[column] = max(sizes[column], indents[vertex] + self._widths[vertex])
        for number, (link, span) in enumerate(zip(self._links, self._spans, strict=True)):
            sizes[span[len(span) // 2]] = max(sizes[span[len(span) // 2]], self._labels[number] + 6)
            for vertex, side in (link.tail, 1), (link.head, 0):
                rise = self._y[self._vertex_lanes[vertex]] - self._y[self._link_lanes[number]]
                gap = self._columns[vertex] + side
                gaps[gap] = max(gaps[gap], 4.5 * sqrt(abs(rise)))
        borders = list(accumulate(x for pair in zip(gaps, [*sizes, 0], strict=True) for x in pair))
        self._lefts, self._rights = borders[::2], [*borders[1::2], 0]  # the 0 is at index -1
        self.width = borders[-1]

    def route(self, number: int) -> tuple[str, Point]:
        """Return a link's SVG path, up to its arrow, and the point on it that has the label."""
        link, span, y = self._links[number], self._spans[number], self._y[self._link_lanes[number]]
        (x0, y0), (x1, y1) = self.corners[link.tail], self.corners[link.head]
        tail, head = self._columns[link.tail], self._columns[link.head]
        lefts, rights, middle = self._lefts, self._rights, span[len(span) // 2]
        leave = _bend(rights[tail], lefts[tail + 1], y0, y, turns=tail >= head)
        gap = (rights[head - 1], lefts[head]) if tail < head else (lefts[head], rights[head - 1])
        enter = _bend(*gap, y, y1, turns=tail >= head)
        path = f"M {numbers(x0 + self._widths[link.tail], y0)} {leave} {enter} H {numbers(x1 - 4)}"
        return path, ((lefts[middle] + rights[middle]) / 2, y)


def _bend(near: float, far: float, y0: float, y1: float, turns: bool) -> str:
    """Change lanes in a gap, and cross the gap or turn round in it."""
    control, end = (far, near) if turns else ((near + far) / 2, far)
    return f"H {numbers(near)} C {numbers(control, y0, control, y1, end, y1)}"


def _stages(count: int, links: list[Link], in_order: bool) -> list[int]:
    """Number the stages so that every link leads to a later one, unless it closes a cycle."""
    heads: list[list[int]] = [[] for _ in range(count)]
    for link in links:
        heads[link.tail].append(link.head)
    seen, order = set(), []

    def visit(vertex: int) -> None:
        if vertex not in seen:
            seen.add(vertex)
            for head in heads[vertex]:
                visit(head)
            order.append(vertex)

    entered = {link.head for link in links}
    for vertex in sorted(range(count), key=entered.__contains__):
        visit(vertex)
    order = list(range(count)) if in_order else order[::-1]
    stages, done = [0] * count, set()
    for vertex in order:
        done.add(vertex)
        heads[vertex] = [head for head in heads[vertex] if head not in done]
        if in_order and vertex:
            stages[vertex] = max(stages[vertex], stages[vertex - 1])
        for head in heads[vertex]:
            stages[head] = max(stages[head], stages[vertex] + 1)
    for vertex in [] if in_order else reversed(order):  # stand just before the nearest head
        stages[vertex] = min((stages[head] - 1 for head in heads[vertex]), default=stages[vertex])
    return stages
