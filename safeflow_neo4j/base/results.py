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
class Trace:
    """How much of what left some origins met a target before it met an origin again.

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
    among_several: bool = field(default=False, compare=False, repr=False)

    def __str__(self) -> str:
        graph = f"graph {self.graph}" if self.graph.isdecimal() else self.graph
        opening = f"In {graph}, of" if self.among_several or self.graph != "0" else "Of"
        return printable(
            f"{opening} the {self.paid_out:f} that {_listed(self.origins, 'and')} paid out,"
            f" at least {self.least:f} and at most {self.most:f}"
            f" reached {_listed(self.targets, 'or')}"
            + (f", give or take {self.margin:f}." if self.margin else ".")
        )


def _listed(names: tuple[str, ...], word: str) -> str:
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
