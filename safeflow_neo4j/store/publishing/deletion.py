"""Delete drafts, and so old results and dropped datasets, in transactions of bounded size."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from ...base.tasks import Workers
from ..connection.cypher_files import statement
from ..connection.driver_errors import TooLargeError
from ..connection.transactions import Run
from .catalog import check_format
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
        graphs = _pages(draft["id"], draft["graphCount"], GRAPHS_PER_PAGE)
        vertices = _pages(draft["id"], draft["vertexCount"], VERTICES_PER_PAGE)
        phases = {"hubs": vertices, "vertices": vertices, "paths": graphs, "graphs": graphs}
        if "result" in draft:  # the graphs are still in use
            phases = {"paths": graphs}
        done, total = 0, sum(map(len, phases.values()))
        with ThreadPoolExecutor(THREADS) as threads, lease.connection.interruptible():
            for name, pages in phases.items():
                delete = partial(
                    _delete_page, lease, statement(f"delete_{name}"), draft.get("result")
                )
                for _ in Workers(threads, THREADS).map(delete, pages):
                    done += 1
                    lease.progress(STAGE, done, total)
        lease.connection.write(statement("draft_delete"), key=draft["key"])
    return bool(drafts)


def _close_drafts(dataset: str, run: Run) -> list[dict[str, Any]]:
    """Return the dataset's drafts, and revoke their receipts so that no task can add to them."""
    drafts = [row["draft"] for row in run(statement("drafts"), name=dataset)]
    for draft in drafts:
        check_format(draft)
        run(statement("receipts_revoke"), key=draft["key"])
    return drafts


def _pages(first_id: int, count: int, size: int) -> list[range]:
    ids = range(first_id, first_id + count)
    return [ids[start : start + size] for start in range(0, count, size)]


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
