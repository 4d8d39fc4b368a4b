"""Check and repair the graphs that a reader has found, and pack them into batches."""

from functools import partial
from typing import Any, Literal, get_args

from ..base.errors import InputError
from ..base.notes import Notes
from .amounts import looks_like_a_float
from .arrays import NONE
from .batch import GraphBatch
from .batch_builder import BatchBuilder
from .edge_list import EdgeList
from .units import Counted, ExactFlows, Units, counted_floats

Repair = Literal["slack", "min-error", "smooth"]

REPAIR_NOTES = {
    "slack": "with slack",
    "min-error": "by changing flows by {} in all; the paths are safe only for this repair, and"
    " there may be several that are as good",
    "smooth": "with slack, after smoothing; the paths are safe only if its peaks were noise",
}
TOO_SMALL = "with a flow too small to tell from the rounding errors of the largest"


class Collector:
    """Takes whole graphs, one at a time.

    A format fills an `EdgeList` of its own and passes it to `add`, or to `reject` when it finds a
    fault. The attributes here are read-only, so no format can leave the collector half changed.
    """

    def __init__(
        self,
        *,
        repair: Repair | None,
        skip_invalid: bool,
        cycles: bool,
        sequences: bool = False,
    ) -> None:
        if repair is not None and repair not in get_args(Repair):
            raise InputError(f"the repair {repair!r} is not one of {', '.join(get_args(Repair))}")
        self.repair, self.skip_invalid, self.cycles = repair, skip_invalid, cycles
        self.wants_sequences = sequences
        self.begin(Notes())
        self.builder = BatchBuilder()
        self.batches: list[GraphBatch] = []
        self.count = self.skipped = self.unbalanced = self.rounded = 0
        self.first_imbalance: str | None = None
        self.first_skipped = ""
        self.margin: Any = 0  # the largest margin of any graph in floating point
        self.coarsened: list[tuple[Any, Any]] = []  # the unit and margin of each graph made to fit
        self.change: Any = 0  # the total by which repairs have changed flows

    def begin(self, notes: Notes) -> None:
        """Start on another input, which the `notes` are about."""
        self.label, self.notes = notes.source, notes
        self.is_empty = True

    def excuse_emptiness(self) -> None:
        """Accept that this input may give no graph, since its notes say what was left out."""
        self.is_empty = False

    def add(self, graph: EdgeList) -> bool:
        """Check and pack a graph, and tell whether it was valid. It is emptied for reuse."""
        if graph.fault is None:
            try:
                self._check_and_pack(graph)
            except InputError as error:
                self.reject(graph, error)
        is_valid = graph.fault is None
        if not is_valid:
            self.notes.about("").remark(f"skipped {graph.fault}")
            self.first_skipped = self.first_skipped or f"graph {self._index(graph)}"
            self.skipped += 1
        self.count += 1
        self.is_empty = False
        graph.clear()
        return is_valid

    def reject(self, graph: EdgeList, cause: object, where: str = "") -> None:
        """Refuse the input. With `skip_invalid`, only mark the graph, so that `add` skips it."""
        message = f"{self._describe(graph)}{', ' if where else ''}{where}: {cause}"
        if not self.skip_invalid:
            raise InputError(message) from None
        graph.fault = graph.fault or message

    def full_batches(self) -> list[GraphBatch]:
        """Return the batches that have filled up since the last call."""
        batches, self.batches = self.batches, []
        return batches

    def remaining_batches(self) -> list[GraphBatch]:
        """Return all batches that have not been taken yet, full or not."""
        last = self.builder.take()
        return [*self.full_batches(), last] if last.graph_names else self.full_batches()

    def finish(self) -> None:
        """Refuse the input if a graph did not balance, and else report what was done to it."""
        of_all = f"of {self.count:,} graph{'s' * (self.count != 1)}"
        if self.first_imbalance is not None:
            raise InputError(
                f"{self.first_imbalance}. That is so in {self.unbalanced:,} {of_all}. Use"
                " --repair slack to let paths start and end at such vertices, or"
                " --repair min-error to change the flows as little as will balance them"
            )
        if self.skipped == self.count > 0:
            raise InputError(f"{self.label}: no valid graph is left")
        notes = self.notes.about("")
        if self.skipped:
            facts = {"unit": "graph", "reason": "with a fault", "first": self.first_skipped}
            notes.give(
                "left_out", f"skipped {self.skipped:,} {of_all}", count=self.skipped, **facts
            )
        if self.rounded:
            notes.remark(
                f"removed floating-point rounding errors from {self.rounded:,} {of_all}"
                + f"; an excess of up to {self.margin:f} is taken for 0" * bool(self.margin)
            )
        if self.coarsened:
            unit, margin = map(max, zip(*self.coarsened, strict=True))
            notes.remark(
                f"rounded the amounts of {len(self.coarsened):,} {of_all}, to multiples of"
                f" {unit:f} at worst; a result can be off by up to {margin:f}, and amounts smaller"
                " than that are shown as 0"
            )
        if self.unbalanced:
            change = Units(self.change.denominator).text(self.change.numerator)
            how = REPAIR_NOTES[self.repair or "slack"].format(change)
            notes.remark(f"balanced {self.unbalanced:,} {of_all} {how}")

    def _check_and_pack(self, graph: EdgeList) -> None:
        if self.repair is not None:
            self._require_repairable(graph)
        is_sorted = graph.sort_topologically(0)
        imbalance = None
        if graph.exact_flows is not None or graph.has_long_decimals:
            imbalance = self._round(graph)
        elif graph.depths is None:
            graph.scale_to_integers()
        if not is_sorted:
            self._sort_despite_cycles(graph)
        observed = self._balance(graph, imbalance, is_sorted or graph.facts.is_cyclic)
        if self.first_imbalance is None:  # else the input will be refused, and is only counted
            self._pack(graph, observed)

    def _pack(self, graph: EdgeList, observed: list[int] | None) -> None:
        if graph.assembly is not None and self.builder.graph_names:
            self.batches.append(self.builder.take())
        self.builder.add(self._index(graph), graph, observed)
        if self.builder.is_full():
            self.batches.append(self.builder.take())

    def _require_repairable(self, graph: EdgeList) -> None:
        if self.repair == "min-error" and graph.assembly and graph.assembly.has_both_strands():
            raise InputError("its two strands meet, and --repair min-error would tell them apart")
        if self.repair != "slack" and graph.facts.periods:
            raise InputError(f"--repair {self.repair} would change the amounts of a ledger")
        if self.repair != "slack" and graph.depths is not None:
            raise InputError(
                f"--repair {self.repair} is for flows on edges, and here vertices have them"
            )

    def _round(self, graph: EdgeList) -> str | None:
        """Count long amounts in units. Describe any imbalance that rounding them hides."""
        exact, floats = graph.exact_flows, []
        if exact is None:
            digits, places = graph.column(graph.flows), graph.column(graph.places)
            decimals = list(zip(digits, places, strict=True))
            flows, units = counted_floats(decimals, partial(_balances, graph))
            self.rounded += 1
            self.margin = max(self.margin, units.decimal(units.margin))
            exact = ExactFlows.of(digits, places)._replace(floats=0)
            floats = [edge for edge in range(graph.count) if looks_like_a_float(*decimals[edge])]
        else:
            flows, units = exact.counted()
            self.coarsened += [(units.decimal(1), units.decimal(units.margin))] * bool(units.margin)
        graph.set_flows(flows, units)
        self._report_small_flows(graph, exact.flows if floats or units.margin else [])
        if graph.facts.allows_slack or exact.floats or not units.margin:
            return None
        edges = list(zip(graph.column(graph.tails), graph.column(graph.heads), strict=True))
        hidden = exact.hidden_imbalance(edges, floats, units.decimal(units.margin))
        return hidden and graph.describe_imbalance(*hidden)

    def _report_small_flows(self, graph: EdgeList, as_read: list[int]) -> None:
        small = [e for e in range(len(as_read)) if graph.flows[e] <= graph.margin and as_read[e]]
        for edge in small[:1]:
            ends = f"{graph.names.name(graph.tails[edge])} -> {graph.names.name(graph.heads[edge])}"
            first = f"{ends} in graph {self._index(graph)}"
            self.notes.left_out("edge", TOO_SMALL, first, len(small))

    def _sort_despite_cycles(self, graph: EdgeList) -> None:
        """Sort again without the empty edges, since a cycle through one carries no flow."""
        if graph.facts.units.rounded_for == "floats":  # other small amounts are real, and add up
            graph.clear_rounding_errors()
        is_cyclic = not graph.sort_topologically(1)
        if is_cyclic and (self.cycles or graph.facts.allows_cycles):
            graph.declare(is_cyclic=True)
            graph.order_along_cycles()
        elif is_cyclic:
            cycle = graph.describe_cycle()
            raise InputError(f"the graph has a cycle: {cycle}; --cycles finds its safe walks")

    def _balance(self, graph: EdgeList, hidden: str | None, may_fill: bool) -> list[int] | None:
        """Deal with any imbalance. If that changes flows, return the ones that were read."""
        vertex = graph.first_unbalanced()
        if vertex == NONE and not hidden:
            return None
        if graph.facts.allows_slack and self.repair in (None, "slack"):
            return None
        if self.repair is None and self.first_imbalance is None:
            imbalance = hidden if vertex == NONE else graph.imbalance_at(vertex)
            if self.skip_invalid:
                raise InputError(imbalance)
            self.first_imbalance = f"{self._describe(graph)}: {imbalance}"
        self.unbalanced += 1
        return None if self.repair in (None, "slack") else self._change_flows(graph, may_fill)

    def _change_flows(self, graph: EdgeList, may_fill: bool) -> list[int]:
        from fractions import Fraction

        from .repair.min_error import balanced_flows
        from .repair.smoothing import smoothed_flows

        tails, heads = graph.column(graph.tails), graph.column(graph.heads)
        observed = graph.column(graph.flows)
        if self.repair == "smooth":
            flows = smoothed_flows(tails, heads, observed)
        else:
            flows = balanced_flows(graph.names.all(), tails, heads, observed, may_fill=may_fill)
            change = sum([abs(new - old) for new, old in zip(flows, observed, strict=True)])
            self.change += Fraction(change) / graph.facts.units.scale
        graph.set_flows(flows, graph.facts.units)
        return observed

    def _index(self, graph: EdgeList) -> int:
        return self.count if graph.index == NONE else graph.index

    def _describe(self, graph: EdgeList) -> str:
        named = f" ({graph.name[:80]})" if graph.name else ""
        return f"{self.label}, graph {self._index(graph)}{named}"


def _balances(graph: EdgeList, counted: Counted) -> bool:
    graph.set_flows(counted[0], counted[1])
    return graph.first_unbalanced() == NONE
