"""Answer one question about origins and targets, in each graph that has their names."""

from collections.abc import Iterable, Iterator

from ..base.errors import InputError, did_you_mean
from ..base.progress import Progress
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import alone
from .graph_tracer import Answer, GraphTracer, Party, vertices_by_name

Names = str | int | Iterable[str | int] | None

NAMES_KEPT = 500_000
"""How many of the graphs' names are searched for those nearest to an unknown one."""


class Tracer:
    """Puts the question to each batch that it is given, and then `finish` checks the names.

    With no origins or no targets, the answers are all accounts for which the least is above zero.
    """

    def __init__(self, origins: Names, targets: Names, progress: Progress) -> None:
        self._origins, self._targets = _names(origins), _names(targets)
        if not (self._origins or self._targets):
            raise InputError("name the origins with --from, the targets with --to, or both")
        self._progress = progress
        self._unknown = {*self._origins, *self._targets}
        self._known: set[str] = set()
        self._was_asked = False

    def answers(self, batch: GraphBatch) -> Iterator[Answer]:
        for graph in range(len(batch.graph_names)):
            if batch.has_depths(graph) and not batch.is_from_paths:
                raise InputError(
                    f"the graph {batch.graph_names[graph]!r} is weighed by depths on its vertices,"
                    " which give only the least flow of each edge; a trace needs the flows"
                    " themselves, such as counts on links, or --weight paths"
                )
            origins, targets = self._parties(batch, graph)
            if bool(origins) == bool(self._origins) and bool(targets) == bool(self._targets):
                self._was_asked = True
                tracer = GraphTracer(alone(batch, graph))
                yield from tracer.answers(origins, targets, self._progress)

    def finish(self, label: str) -> None:
        """Refuse a question that no graph could be asked."""
        for name in sorted(self._unknown):
            hint = did_you_mean(name, self._known)
            raise InputError(f"{label} has no account or vertex {name!r}{hint}")
        if not self._was_asked:
            raise InputError(f"in {label}, no graph has both an origin and a target")

    def _parties(self, batch: GraphBatch, graph: int) -> tuple[Party, Party]:
        """Find the names in a graph. In a ledger, a name is an account, or else one period."""
        accounts, wanted = batch.accounts(graph), {*self._origins, *self._targets}
        found = vertices_by_name(accounts, wanted)
        if graph in batch.periods and len(found) < len(wanted):
            names = batch.vertex_names(*batch.vertex_starts[graph : graph + 2])
            found |= vertices_by_name(names, wanted - found.keys())
        self._unknown -= found.keys()
        if self._unknown and len(self._known) < NAMES_KEPT:
            self._known.update(accounts)
        origins = {name: found[name] for name in self._origins if name in found}
        return origins, {name: found[name] for name in self._targets if name in found}


def _names(given: Names) -> list[str]:
    """Take one name or several. Repeats count once."""
    several = [given] if isinstance(given, str | int) else () if given is None else given
    return list(dict.fromkeys(map(str, several)))
