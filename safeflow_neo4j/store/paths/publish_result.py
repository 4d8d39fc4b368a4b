"""Make a new result visible, in one transaction that also updates the graphs that were edited.

Queries see only the paths that carry their dataset's `result` number. The tasks have written the
paths of the changed graphs under the draft's number, so those must be united with the unchanged
paths under one number. Whatever is left with the draft's number is deleted afterwards.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...engine.search import Search
from ..connection.cypher_files import statement
from ..connection.transactions import Run
from ..publishing.catalog import FORMAT_WITH_TRACES, StoredDataset
from ..publishing.drafts import Draft
from .edit_updates import EditUpdates


class SpanOutcome(NamedTuple):
    """What the task for one span has done."""

    written_paths: int
    kept_paths: int
    """The number of stored paths in the graphs that have not changed."""
    changed_graphs: Sequence[int]
    """The ids of the graphs whose paths were written."""
    updates: list[EditUpdates]


def publish_result(
    dataset: StoredDataset, draft: Draft, search: Search, outcomes: list[SpanOutcome], run: Run
) -> None:
    [row] = run(statement("dataset"), name=dataset.name)
    if row["dataset"].get("revision") == draft.key:  # this is a retry, and the commit had succeeded
        return
    draft.revoke_receipts(run)

    written = sum(outcome.written_paths for outcome in outcomes)
    kept = sum(outcome.kept_paths for outcome in outcomes)
    changed = [graph for outcome in outcomes for graph in outcome.changed_graphs]
    updates = [update for outcome in outcomes for update in outcome.updates if update.graphs]
    properties = {
        "representation": search.representation,
        "minEdges": search.min_edges,
        "minExcess": f"{search.min_excess:f}",
        "pathCount": written + kept,
        "revision": draft.key,
        **(_apply_updates(run, dataset, updates) if updates else {}),
    }

    # Renumber as few paths as possible. A changed graph has both old and new paths to renumber.
    numbers = {"one": dataset.result, "other": draft.result}
    if len(changed) == dataset.summary.graphs or 2 * written > kept:
        # The unchanged paths take the draft's number, and then so does the dataset.
        every_graph = range(dataset.id, dataset.id + dataset.summary.graphs)
        if unchanged := sorted(set(every_graph).difference(changed)):
            run(statement("results_swap"), ids=unchanged, **numbers)
        run(statement("result_publish"), key=draft.key, result=draft.result, properties=properties)
    elif changed:
        # The new paths take the dataset's number, and those that they replace take the draft's.
        run(statement("results_swap"), ids=changed, **numbers)
        run(statement("dataset_amend"), name=dataset.name, properties=properties)
        to_delete = {"id": changed[0], "graphCount": changed[-1] - changed[0] + 1}
        run(statement("draft_amend"), key=draft.key, properties=to_delete)
    else:
        # No path has changed, but an edit may have changed the graphs.
        if updates:
            run(statement("dataset_amend"), name=dataset.name, properties=properties)
        run(statement("draft_delete"), key=draft.key)


def _apply_updates(run: Run, dataset: StoredDataset, updates: list[EditUpdates]) -> dict[str, Any]:
    """Update the edited graphs. Return the properties that change on the dataset as a result."""
    for kind in "graphs", "vertices", "edges":
        if rows := [row for update in updates for row in getattr(update, kind)]:
            run(statement(f"update_{kind}"), rows=rows)
    if dataset.format_version >= FORMAT_WITH_TRACES:
        run(statement("delete_traces"), rows=[row for update in updates for row in update.graphs])
    has_back_edge = any(update.has_back_edge for update in updates)
    return {
        "fingerprint": "edited",  # so that `load` does not take any file for already loaded
        "edgeCount": dataset.summary.edges + sum(update.added_edges for update in updates),
        "formatVersion": max(dataset.format_version, 2 if has_back_edge else 1),
    }
