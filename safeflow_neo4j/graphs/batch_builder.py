"""Pack checked graphs into batches."""

from array import array

from ..base.errors import InputError
from .arrays import NONE, Ints, int32s, int64s, resized, uint8s
from .assembly import Assembly
from .batch import BATCH_SIZE, MAX_NAME_BYTES, GraphBatch
from .edge_list import EdgeList
from .facts import Facts

NEWLINE = ord("\n")


class BatchBuilder:
    """Takes graphs one by one, and returns them together as a `GraphBatch`."""

    def __init__(self) -> None:
        self._start_batch()

    def is_full(self) -> bool:
        return self.edge_count + len(self.graph_names) >= BATCH_SIZE or self.assembly is not None

    def add(self, index: int, graph: EdgeList, observed: list[int] | None) -> None:
        """Add a sorted and scaled graph, and the flows that it had before a repair."""
        name = graph.name or str(index)
        if len(name) > MAX_NAME_BYTES // 4 and len(name.encode()) > MAX_NAME_BYTES:
            raise InputError(f"the graph's name is longer than {MAX_NAME_BYTES:,} bytes")
        self._make_room(graph)
        self._add_vertices(graph)
        self._add_edges(graph)
        if observed is not None:
            self.repaired.append((self.edge_count - graph.count, observed))
        if graph.depths is not None:
            self._add_depths(graph.depths, graph)
        if graph.assembly is not None:
            self._add_assembly(graph)
        self.graph_indexes.append(index)
        self.graph_names.append(name)
        self.facts.append(_with_sorted_periods(graph) if graph.facts.periods else graph.facts)
        self.vertex_starts[len(self.graph_names)] = self.vertex_count

    def take(self) -> GraphBatch:
        """Return the graphs added since the last call."""
        batch = GraphBatch(
            graph_indexes=self.graph_indexes,
            graph_names=self.graph_names,
            facts=self.facts,
            vertex_starts=resized(self.vertex_starts, len(self.graph_names) + 1),
            name_text=memoryview(self.name_text)[: self.name_starts[self.vertex_count]].tobytes(),
            name_starts=resized(self.name_starts, self.vertex_count + 1),
            tails=resized(self.tails, self.edge_count),
            heads=resized(self.heads, self.edge_count),
            flows=resized(self.flows, self.edge_count),
            edge_indexes=resized(self.edge_indexes, self.edge_count),
            observed=self._observed_flows() if self.repaired else None,
            depths=self._padded_depths() if self.depths else None,
            assembly=self.assembly,
        )
        self._start_batch()
        return batch

    def _observed_flows(self) -> Ints:
        flows = array("q", memoryview(self.flows)[: self.edge_count].tobytes())
        for start, observed in self.repaired:
            for edge in range(start, start + len(observed)):
                flows[edge] = observed[self.edge_indexes[edge]]
        return flows

    def _start_batch(self) -> None:
        self.graph_indexes: list[int] = []
        self.graph_names: list[str] = []
        self.facts: list[Facts] = []
        self.repaired: list[tuple[int, list[int]]] = []
        self.depths = array("q")
        self.assembly: Assembly | None = None
        self.numbers = int32s(0)
        self.next_place = int32s(0)
        self.vertex_count = 0
        self.edge_count = 0
        self.vertex_starts = int32s(BATCH_SIZE + 1)
        self.name_text = uint8s(0)
        self.name_starts = int64s(1)
        self.tails = int32s(0)
        self.heads = int32s(0)
        self.flows = int64s(0)
        self.edge_indexes = int32s(0)

    def _make_room(self, graph: EdgeList) -> None:
        # A large graph is the last of its batch. If it fits exactly, `take` need not copy it.
        spare = BATCH_SIZE if graph.count < BATCH_SIZE else 0
        names = graph.names
        if names.count > len(self.numbers):
            self.numbers = int32s(names.count)
            self.next_place = int32s(names.count)
        size = self.vertex_count + names.count + 1
        if size > len(self.name_starts):
            self.name_starts = resized(self.name_starts, size + spare)
        size = self.name_starts[self.vertex_count] + names.starts[names.count] + names.count
        if size > len(self.name_text):
            self.name_text = resized(self.name_text, size + len(self.name_text))
        size = self.edge_count + graph.count
        if size > len(self.tails):
            self.tails = resized(self.tails, size + spare)
            self.heads = resized(self.heads, size + spare)
            self.flows = resized(self.flows, size + spare)
            self.edge_indexes = resized(self.edge_indexes, size + spare)

    def _add_vertices(self, graph: EdgeList) -> None:
        names = graph.names
        end = self.name_starts[self.vertex_count]
        for rank in range(names.count):
            vertex = graph.order[rank]
            for at in range(names.starts[vertex], names.starts[vertex + 1]):
                self.name_text[end] = names.text[at]
                end += 1
            self.name_text[end] = NEWLINE
            end += 1
            self.numbers[vertex] = self.vertex_count
            self.vertex_count += 1
            self.name_starts[self.vertex_count] = end

    def _add_edges(self, graph: EdgeList) -> None:
        """Counting-sort the edges by tail. In flat loops, the processor overlaps cache misses."""
        for vertex in range(graph.names.count):
            self.next_place[vertex] = 0
        for edge in range(graph.count):
            self.next_place[graph.tails[edge]] += 1
        for rank in range(graph.names.count):
            degree = self.next_place[graph.order[rank]]
            self.next_place[graph.order[rank]] = self.edge_count
            self.edge_count += degree
        for edge in range(graph.count):
            self.edge_indexes[self.next_place[graph.tails[edge]]] = edge
            self.next_place[graph.tails[edge]] += 1
        for place in range(self.edge_count - graph.count, self.edge_count):
            edge = self.edge_indexes[place]
            self.tails[place] = self.numbers[graph.tails[edge]]
            self.heads[place] = self.numbers[graph.heads[edge]]
            self.flows[place] = graph.flows[edge]

    def _add_depths(self, depths: Ints, graph: EdgeList) -> None:
        placed = self._padded_depths()
        for vertex in range(graph.names.count):
            placed[self.numbers[vertex]] = depths[vertex]

    def _padded_depths(self) -> Ints:
        self.depths += array("q", [NONE]) * (self.vertex_count - len(self.depths))
        return self.depths

    def _add_assembly(self, graph: EdgeList) -> None:
        assert graph.assembly
        segments, overlaps, sequences = graph.assembly
        self.assembly = Assembly(
            _gathered(segments, graph.order, self.vertex_count),
            _gathered(overlaps, self.edge_indexes, self.edge_count),
            sequences,
        )


def _with_sorted_periods(graph: EdgeList) -> Facts:
    periods, order = graph.facts.periods, memoryview(graph.order)[: graph.names.count].tolist()
    assert periods
    accounts = list(map(periods.accounts.__getitem__, order))
    since = list(map(periods.since.__getitem__, order))
    return graph.facts._replace(periods=periods._replace(accounts=accounts, since=since))


def _gathered(values: Ints, positions: Ints, count: int) -> Ints:
    gathered = int32s(count)
    for at in range(count):
        gathered[at] = values[positions[at]]
    return resized(gathered, count)
