"""What the public functions return. Fields may be added, so build none of these yourself."""

from dataclasses import dataclass, field
from decimal import Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class SafePath:
    """A maximal safe path, or in a graph with cycles a walk."""

    excess: Decimal
    """The flow that passes along the whole path in every decomposition."""
    vertices: tuple[str, ...]
    edges: tuple[int, ...]
    """Each edge's position among its graph's edges in the input; it tells parallel ones apart."""
    representative: int
    """The position in `edges` of the representative edge."""
    circular: bool = field(default=False, repr=False)
    """Whether it is a circle, once round: its last vertex is then its first again."""

    @property
    def length(self) -> int:
        return len(self.edges)


@dataclass(frozen=True, slots=True, kw_only=True)
class GraphPaths:
    """A graph's position in the input, its name, and its maximal safe paths."""

    index: int
    name: str
    paths: tuple[SafePath, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Enumeration:
    """How a dataset's stored safe paths were asked for, and how many there are."""

    representation: str
    min_edges: int
    min_excess: Decimal
    paths: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Dataset:
    """An entry of the catalog."""

    name: str
    graphs: int
    vertices: int
    edges: int
    enumeration: Enumeration | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Verdict:
    """Whether a given path is safe."""

    graph_index: int | None
    graph: str | None
    """These are None only for a transcript that lies on no graph."""
    vertices: tuple[str, ...]
    excess: Decimal
    """Zero or less if some decomposition has no path that contains this one."""
    runs_out_at: str | None
    """The first vertex on leaving which too little excess is left, if the path is unsafe."""
    parallel_edges: tuple[tuple[str, str], ...]
    """The steps that several edges could take. The largest was counted."""

    @property
    def verdict(self) -> str:
        """`safe`, `unsafe`, or `absent` for a transcript that the graph does not have."""
        return "absent" if not self.vertices else "safe" if self.runs_out_at is None else "unsafe"

    @property
    def safe(self) -> bool:
        return self.verdict == "safe"


@dataclass(frozen=True, slots=True, kw_only=True)
class TranscriptVerdict(Verdict):
    """Whether a transcript's chain of introns is safe. Places are written as `chr1:100-250:+`."""

    transcript: str
    introns: int
    missing: str | None
    """The leftmost intron or exon that the graph lacks."""
    longest_safe_part: str | None = None
    safe_introns: int = 0
    """How many introns that part has."""
    end_to_end: bool | None = None
    """Whether all of it is safe, or None if the graph does not have its two ends."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    """What becomes of one dataset's safe path in another."""

    graph_index: int
    graph: str
    vertices: tuple[str, ...]
    excess: Decimal
    verdict: str
    """`safe`, `unsafe` or `absent`."""
    other_excess: Decimal | None
