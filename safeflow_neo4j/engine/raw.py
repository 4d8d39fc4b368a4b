"""The raw representation: every path written out, in O(m + out_R) time (section 4 of the paper).

Each step of the sweep adds an edge to a path that will be reported, or trims one from a path that
has been, so the output pays for all of them.
"""

from .path_chunk import PathChunk
from .tries import PathTries


class RawEnumerator(PathTries):
    """Reads each maximal path off its trie at the moment it can go no further."""

    def report(self, leaf: int, chunk: PathChunk) -> None:
        length = self.leaf_length[leaf]
        if length >= self.min_edges:
            self.walk(self.leaf_node[leaf], length, chunk)
            representative = chunk.representative_from(chunk.walked - length)
            chunk.add_walked(representative, length, 0, self.leaf_excess[leaf])

    def reopen(self, overlap: int) -> None:
        self.count_output(overlap)  # these edges will be written once more
