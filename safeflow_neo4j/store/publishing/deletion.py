"""Delete what a dataset's drafts stand for, in bounded transactions."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from ...base.progress import Progress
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


def sweep(lease: Lease, progress: Progress) -> bool:
    """Return whether there was anything to delete."""
    drafts = lease.transact(partial(_condemn, lease.dataset))
    for draft in drafts:
        graphs = _pages(draft["id"], draft["graphCount"], GRAPHS_PER_PAGE)
        vertices = _pages(draft["id"], draft["vertexCount"], VERTICES_PER_PAGE)
        phases = {"sweep_paths": graphs}
        if "result" not in draft:
            phases = {"sweep_hubs": vertices, "sweep_vertices": vertices, **phases}
            phases["sweep_graphs"] = graphs
        done, total = 0, sum(map(len, phases.values()))
        with ThreadPoolExecutor(THREADS) as threads, lease.connection.interruptible():
            for name, pages in phases.items():
                delete = partial(_delete_page, lease, statement(name), draft.get("result"))
                for _ in Workers(threads, THREADS).map(delete, pages):
                    done += 1
                    progress(STAGE, done, total)
        lease.connection.write(statement("draft_delete"), key=draft["key"])
    return bool(drafts)


def _condemn(dataset: str, run: Run) -> list[dict[str, Any]]:
    """List the drafts, and see to it that no stray task adds to them."""
    drafts = [row["draft"] for row in run(statement("drafts"), name=dataset)]
    for draft in drafts:
        check_format(draft)
        run(statement("receipts_revoke"), key=draft["key"])
    return drafts


def _pages(first_id: int, count: int, size: int) -> list[range]:
    ids = range(first_id, first_id + count)
    return [ids[start : start + size] for start in range(0, count, size)]


def _delete_page(lease: Lease, cypher: str, result: int | None, page: range) -> None:
    """A limit on time needs a shorter page, and one on memory fewer rows at a time."""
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
