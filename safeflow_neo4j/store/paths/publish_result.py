"""Publish a result in one transaction, with what it says of edited graphs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..connection.cypher_files import statement
from ..connection.transactions import Run
from ..publishing.catalog import StoredDataset
from ..publishing.drafts import Draft
from .edit_updates import Revisions


class SpanOutcome(NamedTuple):
    paths: int
    kept_paths: int
    rewritten: Sequence[int]
    """The ids of the graphs whose paths were written anew."""
    revisions: list[Revisions]


class Handover(NamedTuple):
    dataset: StoredDataset
    draft: Draft
    result: int
    outcomes: list[SpanOutcome]

    def rewritten(self) -> list[int]:
        return [graph for outcome in self.outcomes for graph in outcome.rewritten]

    def publish(self, properties: dict[str, Any], run: Run) -> None:
        dataset, key = self.dataset, self.draft.key
        [row] = run(statement("dataset"), name=dataset.name)
        if row["dataset"].get("revision") == key:  # the answer to our commit was lost
            return
        self.draft.revoke_receipts(run)
        paths, kept = (sum(column) for column in zip(*(o[:2] for o in self.outcomes), strict=True))
        properties = properties | self._revise(run) | {"pathCount": paths, "revision": key}
        rewritten = self.rewritten()
        if len(rewritten) == dataset.summary.graphs or 2 * (paths - kept) > kept:
            everything = range(dataset.id, dataset.id + dataset.summary.graphs)
            self._swap(run, sorted(set(everything).difference(rewritten)))
            run(statement("result_publish"), key=key, result=self.result, properties=properties)
            return
        # Few have changed, so they join the present result, and the draft takes what they replace.
        if rewritten or "fingerprint" in properties:
            run(statement("dataset_amend"), name=dataset.name, properties=properties)
        if rewritten:
            self._swap(run, rewritten)
            to_sweep = {"id": rewritten[0], "graphCount": rewritten[-1] - rewritten[0] + 1}
            run(statement("draft_amend"), key=key, properties=to_sweep)
        else:
            run(statement("draft_delete"), key=key)

    def _swap(self, run: Run, graphs: list[int]) -> None:
        if graphs:
            run(statement("results_swap"), ids=graphs, one=self.dataset.result, other=self.result)

    def _revise(self, run: Run) -> dict[str, Any]:
        """Set what has changed in the graphs, and return what then changes on the dataset."""
        revisions = [one for outcome in self.outcomes for one in outcome.revisions if one.graphs]
        if not revisions:
            return {}
        for kind in "graphs", "vertices", "edges":
            if rows := [row for one in revisions for row in getattr(one, kind)]:
                run(statement(f"revise_{kind}"), rows=rows)
        leads_back = any(one.leads_back for one in revisions)
        return {
            "fingerprint": "edited",  # so no file is taken for what is loaded already
            "edgeCount": self.dataset.summary.edges + sum(one.added_edges for one in revisions),
            "formatVersion": max(self.dataset.format_version, 2 if leads_back else 1),
        }
