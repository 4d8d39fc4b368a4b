"""Where every reader's graphs are checked, mended or turned away, and packed into batches."""

from typing import Any, Literal, get_args

from ..base.errors import InputError
from ..base.progress import note
from .amounts import MAX_TOTAL_UNITS, format_amount
from .arrays import NONE, Ints
from .assembly import Assembly
from .batch import BATCH_SIZE, GraphBatch
from .batch_builder import BatchBuilder
from .edge_list import TOO_MUCH_FLOW, EdgeList

Repair = Literal["slack", "min-error", "smooth"]

REPAIRS = {
    "slack": "with slack",
    "min-error": "by changing flows by {} in all; the paths are safe only for this repair, and"
    " there may be several that are as good",
    "smooth": "with slack, after smoothing; the paths are safe only if its peaks were noise",
}


class Collector:
    """A reader sets the `label` of its input and the `name` of each graph, and adds its edges.

    A graph that `is_measured` is not expected to balance.
    """

    def __init__(self, *, repair: Repair | None, skip_invalid: bool, cycles: bool) -> None:
        if repair is not None and repair not in get_args(Repair):
            raise InputError(f"the repair {repair!r} is not one of {', '.join(get_args(Repair))}")
        self.repair = repair
        self.skip_invalid = skip_invalid
        self.cycles = cycles
        self.builder = BatchBuilder()
        self.batches: list[GraphBatch] = []

        self.label = ""
        self.index = 0
        self.name: str | None = None
        self.graph = EdgeList()
        self.is_measured = self.wants_sequences = False
        self.fault: str | None = None

        self.skipped = self.unbalanced = self.rounded = 0
        self.first_imbalance: str | None = None
        self.change: Any = 0

    def add_edge(self, tail: bytes, head: bytes, digits: int, places: int) -> None:
        names = self.graph.names
        numbered_tail = names.number(tail, 0, len(tail))
        self.graph.add(numbered_tail, names.number(head, 0, len(head)), digits, places)

    def add_vertex(self, name: bytes) -> int:
        return self.graph.names.number(name, 0, len(name))

    def weigh_vertices(self, depths: Ints, scale: int, tolerance: int) -> list[int]:
        """Replace the flows by those that the depths make certain; return what does not balance."""
        from .depths.forks import Forks

        self.set_throughputs(depths)
        forks, graph = Forks(self.graph, depths), self.graph
        forks.set_certain_flows()
        graph.scale, graph.tolerance = scale, tolerance
        graph.clear_rounding_errors()
        return forks.imbalances()

    def set_throughputs(self, depths: Ints) -> None:
        """Give each vertex a weight in whole units, of which its edges need not have all."""
        if self.repair in ("min-error", "smooth"):
            raise InputError(
                f"--repair {self.repair} is for flows on edges, and here vertices have them"
            )
        if sum(depths) > MAX_TOTAL_UNITS:
            raise InputError(TOO_MUCH_FLOW)
        self.graph.depths, self.is_measured = depths, True

    def set_assembly(self, assembly: Assembly) -> None:
        """Such a graph may have cycles, and need not balance."""
        if self.repair == "min-error" and assembly.has_both_strands():
            raise InputError("its two strands meet, and --repair min-error would tell them apart")
        self.graph.assembly, self.is_measured = assembly, True

    def set_genes(self, genes: list[str]) -> None:
        self.graph.genes = genes

    def count_in(self, scale: int, tolerance: int = 0) -> None:
        """Say that the graph's flows are whole units of 1/scale."""
        self.graph.scale, self.graph.tolerance = scale, tolerance

    def has_edges(self) -> bool:
        return self.graph.count > 0 or self.fault is not None

    def reject(self, cause: object, where: str = "") -> None:
        """Refuse the input, or only the present graph if invalid ones are to be skipped."""
        message = f"{self._place()}{', ' if where else ''}{where}: {cause}"
        if not self.skip_invalid:
            raise InputError(message) from None
        self.fault = self.fault or message

    def close_graph(self) -> None:
        if self.fault is None:
            try:
                self._check_and_pack()
            except InputError as error:
                self.reject(error)
        if self.fault is not None:
            note(f"skipped {self.fault}")
            self.skipped += 1
        if self.graph.count > BATCH_SIZE:
            self.graph = EdgeList()  # the enumerator will need the memory
        self.graph.clear()
        self.name = self.fault = None
        self.is_measured = False
        self.index += 1

    def drain(self) -> list[GraphBatch]:
        """Return the batches that have filled since the last call."""
        batches, self.batches = self.batches, []
        return batches

    def finish(self) -> list[GraphBatch]:
        """Give the verdict on the whole input, and return the batches that are left."""
        of_all = f"of {self.index:,} graph{'s' * (self.index != 1)}"
        if self.first_imbalance is not None:
            raise InputError(
                f"{self.first_imbalance}. That is so in {self.unbalanced:,} {of_all}. Use"
                " --repair slack to let paths start and end at such vertices, or"
                " --repair min-error to change the flows as little as will balance them"
            )
        if self.skipped == self.index:
            raise InputError(f"{self.label}: no valid graph is left")
        if self.skipped:
            note(f"skipped {self.skipped:,} {of_all}")
        if self.rounded:
            note(f"removed floating-point rounding errors from {self.rounded:,} {of_all}")
        if self.unbalanced:
            change = format_amount(self.change.numerator, self.change.denominator)
            how = REPAIRS[self.repair or "slack"].format(change)
            note(f"balanced {self.unbalanced:,} {of_all} {how}")
        return self.flush()

    def flush(self) -> list[GraphBatch]:
        """Return the batches that are left, full or not."""
        last = self.builder.take()
        return [*self.drain(), last] if last.graph_names else self.drain()

    def _check_and_pack(self) -> None:
        graph = self.graph
        is_sorted = graph.sort_topologically(0)
        if graph.has_long_decimals:
            self._remove_rounding_errors()
        elif graph.depths is None:
            graph.scale_to_integers()
        if not is_sorted:  # an edge with no flow closes no cycle
            graph.clear_rounding_errors()
            graph.is_cyclic = not graph.sort_topologically(1)
            if graph.is_cyclic and (self.cycles or graph.assembly is not None):
                graph.order_along_cycles()
            elif graph.is_cyclic:
                cycle = graph.describe_cycle()
                raise InputError(f"the graph has a cycle: {cycle}; --cycles finds its safe walks")
        vertex, observed = graph.first_unbalanced(), None
        if vertex != NONE and not (self.is_measured and self.repair in (None, "slack")):
            if self.repair is None and self.skip_invalid:
                raise InputError(graph.describe_imbalance(vertex))
            self.unbalanced += 1
            if self.repair == "min-error":
                observed = self._balance(may_fill=is_sorted or graph.is_cyclic)
            elif self.repair == "smooth":
                observed = self._smooth()
            elif self.repair is None and self.first_imbalance is None:
                self.first_imbalance = f"{self._place()}: {graph.describe_imbalance(vertex)}"
        # Once the input is bound to be refused, its graphs are only counted.
        if self.first_imbalance is None:
            if graph.assembly is not None and self.builder.graph_names:
                self.batches.append(self.builder.take())
            self.builder.is_measured |= self.is_measured
            self.builder.add(self.index, self.name or str(self.index), graph, observed)
            if self.builder.is_full():
                self.batches.append(self.builder.take())

    def _remove_rounding_errors(self) -> None:
        from .floating_point import as_approximations, as_fractions

        graph = self.graph
        decimals = list(zip(graph.column(graph.flows), graph.column(graph.places), strict=True))
        if exact := as_fractions(decimals):
            graph.set_flows(exact.flows, exact.scale, 0)
        if not exact or graph.first_unbalanced() != NONE:
            rounded = as_approximations([digits / 10**places for digits, places in decimals])
            graph.set_flows(rounded.flows, rounded.scale, rounded.tolerance)
        self.rounded += 1

    def _balance(self, may_fill: bool) -> list[int]:
        """Repair the graph, and return the flows that it had."""
        from fractions import Fraction

        from .repair.min_error import balanced_flows

        graph = self.graph
        observed = graph.column(graph.flows)
        ends = graph.column(graph.tails), graph.column(graph.heads)
        flows = balanced_flows(graph.names.all(), *ends, observed, may_fill=may_fill)
        graph.set_flows(flows, graph.scale, graph.tolerance)
        units = sum([abs(new - old) for new, old in zip(flows, observed, strict=True)])
        self.change += Fraction(units, graph.scale)
        return observed

    def _smooth(self) -> list[int]:
        from .repair.smoothing import smoothed_flows

        graph = self.graph
        observed = graph.column(graph.flows)
        flows = smoothed_flows(graph.column(graph.tails), graph.column(graph.heads), observed)
        graph.set_flows(flows, graph.scale, graph.tolerance)
        return observed

    def _place(self) -> str:
        named = f" ({self.name[:80]})" if self.name else ""
        return f"{self.label}, graph {self.index}{named}"
