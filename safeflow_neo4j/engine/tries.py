"""Path tries: the sweep that the raw and the concise enumerator share (section 4 of the paper).

The trie of a vertex holds the left-maximal safe paths that end there, merged along their common
suffixes. Its root is the vertex and its leaves are the paths' starts. In topological order, each
trie is hung under the head of its vertex's maximum out-edge, and leaves are trimmed until their
paths are safe again. Any other out-edge is a *side edge*: it ends just one left-maximal safe path,
which runs along maximum in-edges and is built afresh.
"""

from ..graphs.arrays import NONE, grown, int32s, int64s, resized
from .enumerator import Enumerator
from .network import Network
from .path_chunk import PathChunk


class PathTries(Enumerator):
    """All tries in one pool of nodes, where node `v` is the root of the trie of vertex `v`.

    A node's `edge` leads to its `parent`, so a path is read from its leaf upwards. Every side edge
    starts one leaf, and that edge's number identifies the leaf for as long as it lives.
    """

    def __init__(self, network: Network, min_edges: int) -> None:
        Enumerator.__init__(self, network, min_edges)
        self.node_count = network.vertex_count
        self.free_node = NONE
        self.edge = int32s(network.vertex_count + network.room)
        self.parent = int32s(network.vertex_count + network.room)
        self.children = int32s(network.vertex_count + network.room)

        self.first_leaf = int32s(network.vertex_count, NONE)
        self.next_leaf = int32s(network.edge_count)
        self.leaf_node = int32s(network.edge_count)
        self.leaf_length = int32s(network.edge_count)
        self.leaf_excess = int64s(network.edge_count)

        self.vertex = NONE
        self.onward = NONE  # the edge over which the trie of `vertex` moves on
        self.waiting = NONE  # the next leaf of that trie to be moved

    def step(self, chunk: PathChunk) -> bool:
        if self.waiting != NONE:
            leaf = self.waiting
            self.waiting = self.next_leaf[leaf]
            if self.onward == NONE:
                self._retire(leaf, chunk)
            else:
                self._advance(leaf, chunk)
        elif self.vertex + 1 < self.network.vertex_count:
            self._visit(self.vertex + 1)
        else:
            return False
        return True

    def report(self, leaf: int, chunk: PathChunk) -> None:
        """Take note of a leaf whose path is maximal and ends at the current vertex."""
        raise NotImplementedError

    def reopen(self, overlap: int) -> None:
        """Take note that a reported leaf lives on, and keeps `overlap` edges of its last path."""

    def discard(self, node: int) -> None:
        """Let a trimmed node be used again."""
        if node >= self.network.vertex_count:
            self.parent[node] = self.free_node
            self.free_node = node

    def walk(self, node: int, edges: int, chunk: PathChunk) -> None:
        """Append `edges` edges to the chunk's walk, going from `node` towards the root."""
        chunk.make_room(edges)
        for _ in range(edges):
            chunk.walk[chunk.walked] = self.edge[node]
            chunk.walked += 1
            node = self.parent[node]

    def _visit(self, vertex: int) -> None:
        self.vertex = vertex
        self.waiting = self.first_leaf[vertex]
        self.onward = NONE
        for edge in range(self.network.first_out[vertex], self.network.first_out[vertex + 1]):
            if self.network.flow[edge] < self.network.threshold[vertex]:
                continue
            if edge == self.network.max_out[vertex] and self.waiting != NONE:
                self.onward = edge
                self._hang(vertex, edge, self.network.head[edge])
            else:
                self._start_leaf(edge)

    def _start_leaf(self, side_edge: int) -> None:
        """Build the one left-maximal safe path that ends with a side edge."""
        node = self._new_child(self.network.head[side_edge], side_edge)
        start, excess, length = self.network.tail[side_edge], self.network.flow[side_edge], 1
        while self.network.extends_left(start, excess):
            edge = self.network.max_in[start]
            node = self._new_child(node, edge)
            start = self.network.tail[edge]
            excess -= self.network.left_loss(edge)
            length += 1
        self.count_output(length)
        self._set_leaf(side_edge, node, length, excess, self.network.head[side_edge])

    def _retire(self, leaf: int, chunk: PathChunk) -> None:
        self.report(leaf, chunk)
        node = self.leaf_node[leaf]
        while node != self.vertex and self.children[node] == 0:
            node = self._trim(node)

    def _advance(self, leaf: int, chunk: PathChunk) -> None:
        """Move a leaf on over the onward edge, trimmed as far as safety demands."""
        self.count_output(1)
        threshold = self.network.threshold[self.vertex]
        node, length = self.leaf_node[leaf], self.leaf_length[leaf] + 1
        excess = self.leaf_excess[leaf] - self.network.right_loss(self.onward)
        if excess < threshold:
            self.report(leaf, chunk)
        while excess < threshold:
            excess += self.network.left_loss(self.edge[node])
            length -= 1
            node = self._trim(node)
            if self.children[node] > 0:
                break  # what is left is a suffix of another leaf's path
        else:
            if length <= self.leaf_length[leaf]:
                self.reopen(length - 1)
            self._set_leaf(leaf, node, length, excess, self.network.head[self.onward])

    def _set_leaf(self, leaf: int, node: int, length: int, excess: int, end: int) -> None:
        self.leaf_node[leaf] = node
        self.leaf_length[leaf] = length
        self.leaf_excess[leaf] = excess
        self.next_leaf[leaf] = self.first_leaf[end]
        self.first_leaf[end] = leaf

    def _hang(self, node: int, edge: int, parent: int) -> None:
        self.edge[node] = edge
        self.parent[node] = parent
        self.children[parent] += 1

    def _trim(self, node: int) -> int:
        """Remove a childless node and return its parent."""
        parent = self.parent[node]
        self.children[parent] -= 1
        self.discard(node)
        return parent

    def _new_child(self, parent: int, edge: int) -> int:
        node = self.free_node
        if node != NONE:
            self.free_node = self.parent[node]
        else:
            node = self.node_count
            self.node_count += 1
            if node == len(self.edge):
                self._grow_pool()
        self._hang(node, edge, parent)
        return node

    def _grow_pool(self) -> None:
        size = grown(len(self.edge))
        self.edge = resized(self.edge, size)
        self.parent = resized(self.parent, size)
        self.children = resized(self.children, size)
