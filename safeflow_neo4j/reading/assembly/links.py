"""The links of an assembly graph, and the directed graph that they stand for.

`a+ b-` and its mirror image `b+ a-` are one link, whichever of the two a file has. The directed
graph has both. If the two strands of a component never meet, only one of them is kept.
"""

from ...graphs.arrays import NONE, Ints, int32s, resized, uint8s
from ...graphs.assembly import UNKNOWN_OVERLAP
from ...graphs.edge_list import EdgeList
from ...graphs.name_table import NameTable
from ...graphs.union_find import UnionFind

SIGNS = (b"+", b"-")


class Links:
    """Segment `s` has the strands `2s` and `2s + 1`, so `strand ^ 1` is the other one."""

    def __init__(self) -> None:
        self.names = NameTable()
        self.count = 0
        self.tails = int32s(0)
        self.heads = int32s(0)
        self.overlaps = int32s(0)

    def segment(self, name: bytes) -> int:
        return self.names.number(name, 0, len(name))

    def segment_count(self) -> int:
        return self.names.count

    def segment_name(self, segment: int) -> str:
        return self.names.name(segment)

    def add(self, tail: int, head: int, overlap: int) -> None:
        link = self.count
        if link == len(self.tails):
            self.tails = resized(self.tails, 2 * link + 64)
            self.heads = resized(self.heads, 2 * link + 64)
            self.overlaps = resized(self.overlaps, 2 * link + 64)
        self.tails[link], self.heads[link], self.overlaps[link] = tail, head, overlap
        self.count += 1

    def set_overlaps(self, overlap: int) -> None:
        for link in range(self.count):
            self.overlaps[link] = overlap

    def merge(self) -> Ints:
        """Return the first record of each record's link. Overlaps that differ become unknown."""
        strands = 2 * self.names.count
        # Each link is filed under the lesser of its tail and its mirror image's.
        first_filed, next_filed = int32s(strands, NONE), int32s(self.count)
        for link in range(self.count - 1, -1, -1):
            tail = min(self.tails[link], self.heads[link] ^ 1)
            next_filed[link], first_filed[tail] = first_filed[tail], link
        self.original = int32s(self.count)
        seen_from, seen_as = int32s(strands, NONE), int32s(strands)
        for tail in range(strands):
            link = first_filed[tail]
            while link != NONE:
                end = max(self.tails[link], self.heads[link] ^ 1)
                if seen_from[end] != tail:
                    seen_from[end], seen_as[end] = tail, link
                self.original[link] = seen_as[end]
                if self.overlaps[link] != self.overlaps[seen_as[end]]:
                    self.overlaps[seen_as[end]] = UNKNOWN_OVERLAP
                link = next_filed[link]
        return resized(self.original, self.count)

    def unfold(self, graph: EdgeList, counts: list[tuple[int, int]] | None) -> tuple[Ints, Ints]:
        """Fill a graph from the merged links. Return its vertices' segments and edges' overlaps."""
        self.graph, self.name_text = graph, self.names.joined()
        self.vertex_of = int32s(2 * self.names.count, NONE)
        self.segment_of = int32s(2 * self.names.count)
        self.edge_overlaps = int32s(2 * self.count)
        components, is_kept = self._components(), uint8s(2 * self.names.count)
        for link in range(self.count):
            if self.original[link] != link:
                continue
            tail, head = self.tails[link], self.heads[link]
            digits, places = counts[link] if counts else (0, 0)
            if not is_kept[components.root(tail ^ 1)]:
                is_kept[components.root(tail)] = True
            if is_kept[components.root(tail)]:
                self._edge(link, tail, head, 2 * digits if head == tail ^ 1 else digits, places)
            if is_kept[components.root(tail ^ 1)] and head != tail ^ 1:
                self._edge(link, head ^ 1, tail ^ 1, digits, places)
        for segment in range(self.names.count):
            if self.vertex_of[2 * segment + 1] == NONE:
                self._vertex(2 * segment)
        return resized(self.segment_of, graph.names.count), resized(self.edge_overlaps, graph.count)

    def _components(self) -> UnionFind:
        components = UnionFind(2 * self.names.count)
        for link in range(self.count):
            components.join(self.tails[link], self.heads[link])
            components.join(self.tails[link] ^ 1, self.heads[link] ^ 1)
        return components

    def _edge(self, link: int, tail: int, head: int, digits: int, places: int) -> None:
        self.edge_overlaps[self.graph.count] = self.overlaps[link]
        tail = self._vertex(tail)
        self.graph.add(tail, self._vertex(head), digits, places)

    def _vertex(self, strand: int) -> int:
        if self.vertex_of[strand] == NONE:
            start, stop = self.names.starts[strand // 2], self.names.starts[strand // 2 + 1]
            name = self.name_text[start:stop] + SIGNS[strand % 2]
            self.vertex_of[strand] = self.graph.names.number(name, 0, len(name))
            self.segment_of[self.vertex_of[strand]] = strand // 2
        return self.vertex_of[strand]
