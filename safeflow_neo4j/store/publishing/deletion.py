"""Delete drafts, and so old results and dropped datasets, in transactions of bounded size.

Transactions that lock the same nodes can deadlock. So the work is cut into pages of ids, and only
pages that share no node of ours form a *round*, which several threads delete at the same time.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import pairwise, zip_longest
from typing import Any

from ...base.tasks import Workers
from ..connection.cypher_files import statement
from ..connection.driver_errors import TooLargeError
from ..connection.transactions import Run
from .catalog import FORMAT_WITH_TRACE_NODES, check_format
from .lease import Lease

STAGE = "clearing old data"
GRAPHS_PER_PAGE = 2_000
VERTICES_PER_PAGE = 20_000
ROWS_PER_TRANSACTION = 10_000
FEWEST_ROWS = 20
ROWS_PER_VERTEX = 10
THREADS = 3


def delete_drafts(lease: Lease) -> bool:
    """Delete the dataset's drafts with all their data. Return whether there were any."""
    drafts = lease.transact(partial(_close_drafts, lease.dataset))
    for draft in drafts:
        rounds = _plan_rounds(lease, draft)
        done, total = 0, sum(len(pages) for _, pages in rounds)
        with ThreadPoolExecutor(THREADS) as threads, lease.connection.interruptible():
            for name, pages in rounds:
                delete = partial(_delete_page, lease, statement(name), draft.get("result"))
                for _ in Workers(threads, THREADS).map(delete, pages):
                    done += 1
                    lease.connection.progress(STAGE, done, total)
        lease.connection.write(statement("draft_delete"), key=draft["key"])
    return bool(drafts)


def _close_drafts(dataset: str, run: Run) -> list[dict[str, Any]]:
    """Return the dataset's drafts, and revoke their receipts so that no task can add to them."""
    drafts = [row["draft"] for row in run(statement("drafts"), name=dataset)]
    for draft in drafts:
        check_format(draft)
        run(statement("receipts_revoke"), key=draft["key"])
    return drafts


def _plan_rounds(lease: Lease, draft: dict[str, Any]) -> list[tuple[str, list[range]]]:
    """Return the rounds in order, each with the name of its statement and its pages."""
    first, graphs, vertices = draft["id"], draft["graphCount"], draft["vertexCount"]
    graph_pages = _pages(first, first + graphs, GRAPHS_PER_PAGE)
    if "result" in draft:  # the graphs are still in use
        return [("delete_paths", graph_pages)]
    # Cut the vertices between graphs, about once a page. A round has one page of each piece.
    step = 1 + graphs * VERTICES_PER_PAGE // max(vertices, 1)
    ids = {"start": first, "stop": first + graphs, "step": step}
    rows = lease.connection.read(statement("delete_boundaries"), **ids)
    cuts = sorted({first, first + vertices, *(row["id"] for row in rows)})
    pieces = [_pages(start, stop, VERTICES_PER_PAGE) for start, stop in pairwise(cuts)]
    vertex_rounds = [list(filter(None, pages)) for pages in zip_longest(*pieces)]
    has_traces = draft["formatVersion"] >= FORMAT_WITH_TRACE_NODES
    return [
        ("delete_trace_nodes", graph_pages if has_traces else []),
        *((name, pages) for name in ("delete_hubs", "delete_vertices") for pages in vertex_rounds),
        ("delete_paths", graph_pages),
        *(("delete_graphs", [page]) for page in graph_pages),  # all are linked to the draft's node
    ]


def _pages(start: int, stop: int, size: int) -> list[range]:
    return [range(id, min(id + size, stop)) for id in range(start, stop, size)]


def _delete_page(lease: Lease, cypher: str, result: int | None, page: range) -> None:
    """Delete the nodes of a range of ids, in smaller steps if the server's limits require it.

    A timeout needs a shorter range, and a memory limit fewer rows per transaction. Both are halved.
    """
    waiting, rows = [page], ROWS_PER_TRANSACTION
    while waiting:
        ids = waiting.pop()
        lease.renew()
        values = {"start": ids.start, "stop": ids.stop, "result": result, "rows": rows}
        values["vertices"] = rows // ROWS_PER_VERTEX
        divisible = rows > FEWEST_ROWS or len(ids) > 1
        try:
            lease.connection.autocommit(cypher, values, divisible=divisible)
        except TooLargeError:
            if not divisible:
                raise
            half, rows = len(ids) // 2, max(rows // 2, FEWEST_ROWS)
            waiting += filter(None, [ids[half:], ids[:half]])
