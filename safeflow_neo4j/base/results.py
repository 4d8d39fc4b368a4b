"""What the public functions return. Fields may be added, so build none of these yourself."""

from dataclasses import dataclass, field
from decimal import Decimal

from .quoting import printable


class RoundedFloat(float):
    """An amount in a query's row. It is printed as `exact`, which may have more digits."""

    exact: Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class SafePath:
    """A maximal safe path, or a maximal safe walk in a graph with cycles.

    Attributes:
        excess: The flow that runs along the whole path in every decomposition.
        vertices: The names of the vertices along the path.
        edges: Each edge's position among its graph's edges in the input, which tells parallel
            edges apart.
        representative: The position of the representative edge in `edges`.
        circular: Whether this is a circle. It is given once round, and ends at its first vertex.
    """

    excess: Decimal
    vertices: tuple[str, ...]
    edges: tuple[int, ...]
    representative: int
    circular: bool = field(default=False, repr=False)

    @property
    def length(self) -> int:
        """The number of edges."""
        return len(self.edges)


@dataclass(frozen=True, slots=True, kw_only=True)
class GraphPaths:
    """One graph's maximal safe `paths`, with its `name` and its `index` in the input, from 0."""

    index: int
    name: str
    paths: tuple[SafePath, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Note:
    """Something that was chosen, left out or assumed while an input was read.

    Attributes:
        kind: `choice`, `left_out`, `unused_option` or `remark`.
        source: The file or object that the note is about. Empty if it is about the whole input.
        message: The line that was logged.
        taken: For a choice, the column, tag or attribute that was taken.
        others: For a choice, the others that the input has.
        count: How many were left out.
        unit: What was left out, such as `row` or `read`.
        reason: Why they were left out.
        first: The first one that was left out, such as `line 7`.
        option: The option that had no effect, such as `--library`.
    """

    kind: str
    source: str
    message: str
    taken: str | None = None
    others: tuple[str, ...] = ()
    count: int = 0
    unit: str | None = None
    reason: str | None = None
    first: str | None = None
    option: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Enumeration:
    """The options with which a dataset's safe paths were found, and the number of `paths`."""

    representation: str
    min_edges: int
    min_excess: Decimal
    paths: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Dataset:
    """A stored dataset, with its numbers of `graphs`, `vertices` and `edges`.

    Its `enumeration` is None until its safe paths have been stored. The dataset that a load
    returns has the `notes` on its input; they are not stored.
    """

    name: str
    graphs: int
    vertices: int
    edges: int
    enumeration: Enumeration | None
    notes: tuple[Note, ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Verdict:
    """Whether a given path is safe.

    Attributes:
        graph_index: The graph's position in the input. None for a transcript that is in no graph.
        graph: The graph's name. None for a transcript that is in no graph.
        vertices: The names of the vertices along the path.
        excess: The path's excess flow. It is zero or less if some decomposition avoids the path.
        runs_out_at: For an unsafe path, the first vertex after which too little excess is left.
        parallel_edges: The steps of the path that have several edges. The largest was counted.
    """

    graph_index: int | None
    graph: str | None
    vertices: tuple[str, ...]
    excess: Decimal
    runs_out_at: str | None
    parallel_edges: tuple[tuple[str, str], ...]

    @property
    def verdict(self) -> str:
        """`safe`, `unsafe`, or `absent` for a transcript that the graph does not have."""
        return "absent" if not self.vertices else "safe" if self.runs_out_at is None else "unsafe"

    @property
    def safe(self) -> bool:
        """Whether the verdict is `safe`."""
        return self.verdict == "safe"


@dataclass(frozen=True, slots=True, kw_only=True)
class TranscriptVerdict(Verdict):
    """Whether a transcript's chain of introns is safe. Regions are written as `chr1:100-250:+`.

    Attributes:
        transcript: The transcript's id.
        introns: How many introns the transcript has.
        missing: The leftmost intron or exon that the graph lacks, if there is one.
        longest_safe_part: The region of the transcript's safe part with the most introns.
        safe_introns: How many introns that part has.
        end_to_end: Whether the whole transcript is safe, or None if the graph lacks its two ends.
    """

    transcript: str
    introns: int
    missing: str | None
    longest_safe_part: str | None = None
    safe_introns: int = 0
    end_to_end: bool | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    """A safe path of one dataset, judged in another.

    Attributes:
        graph_index: The position of the path's graph in the first dataset.
        graph: The name of that graph.
        vertices: The names of the vertices along the path.
        excess: The path's excess flow in the first dataset.
        verdict: `safe`, `unsafe` or `absent`, in the other dataset.
        other_excess: The path's excess flow in the other dataset, or None if it is absent.
    """

    graph_index: int
    graph: str
    vertices: tuple[str, ...]
    excess: Decimal
    verdict: str
    other_excess: Decimal | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """Something that money can go through.

    Attributes:
        kind: `payment`, or `balance` for what the account `tail` holds just after `time`. Outside a
            ledger it is `edge`.
        tail: The payer, or the vertex that the edge leaves.
        head: The payee, or the vertex that the edge enters. None if the money stays at `tail`.
        time: The time, as in the name of a period.
        id: The payment's id, or else its line or row.
        amount: How much can go through.
        position: The payment's position in the order of time. For a balance, that of the payment
            after which it is held.
    """

    kind: str
    tail: str
    head: str | None
    time: str | None = None
    id: str | None = None
    amount: Decimal
    position: int = field(default=-1, repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Trace:
    """How much of what some origins paid out met a target before they paid it out again.

    `str` gives this as a sentence.

    Attributes:
        graph_index: The graph's position in the input.
        graph: The graph's name.
        origins: The accounts or vertices that it left, as far as this graph has them.
        targets: Those that it reached.
        least: How much reached them in every decomposition.
        most: How much reached them in the decomposition that sends them the most.
        paid_out: All that the origins paid to others.
        margin: By how much these amounts can be off. It is zero unless the graph was rounded.
        payments: The ids of the payments that were followed, if not all of the origins' were.
        held_at: The time just after which the targets' balances were counted, if they were.
        stop_at: The accounts through which nothing was followed.
        any_opening: Whether the bounds hold whatever the accounts opened with.
        through: With `explain`, a cut of every way to the targets. It adds up to the most.
        elsewhere: A cut of every other way. It adds up to what was paid out, less the least.
        openings: The assumed opening balances above zero of the accounts that the money can reach.
        among_several: Whether the input has other graphs, so that the sentence names this one.
    """

    graph_index: int
    graph: str
    origins: tuple[str, ...]
    targets: tuple[str, ...]
    least: Decimal
    most: Decimal
    paid_out: Decimal
    margin: Decimal
    payments: tuple[str, ...] = field(default=(), repr=False)
    held_at: str | None = field(default=None, repr=False)
    stop_at: tuple[str, ...] = field(default=(), repr=False)
    any_opening: bool = field(default=False, repr=False)
    through: tuple[Step, ...] | None = field(default=None, repr=False)
    elsewhere: tuple[Step, ...] | None = field(default=None, repr=False)
    openings: tuple[tuple[str, Decimal], ...] = field(default=(), repr=False)
    among_several: bool = field(default=False, compare=False, repr=False)

    def __str__(self) -> str:
        graph = f"graph {self.graph}" if self.graph.isdecimal() else self.graph
        is_named = self.among_several or self.graph != "0"
        terms = [f"in {graph}"] * is_named + [
            "whatever the accounts opened with"
        ] * self.any_opening
        ids = f" in payment{'s' * (len(self.payments) > 1)} {_listed(self.payments, 'and')}"
        sentence = ", ".join([*terms, f"of the {self.paid_out:f} that "]) + (
            f"{_listed(self.origins, 'and')} paid out{ids * bool(self.payments)},"
            f" at least {self.least:f} and at most {self.most:f} {self.outcome}"
            + f" without passing {_listed(self.stop_at, 'or')}" * bool(self.stop_at)
            + (f", give or take {self.margin:f}." if self.margin else ".")
        )
        return printable(sentence[0].upper() + sentence[1:])

    @property
    def outcome(self) -> str:
        """What was counted, in words such as "reached Mill"."""
        targets = _listed(self.targets, "or")
        if self.held_at:
            when = "at the end" if self.held_at == "end" else f"just after {self.held_at}"
            return f"was held by {targets} {when}"
        return f"came back to {targets}" if self.origins == self.targets else f"reached {targets}"


def _listed(names: tuple[str, ...], word: str) -> str:
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
