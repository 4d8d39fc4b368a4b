"""Store a dataset, and drop one."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from ...base.errors import InputError
from ...base.progress import note
from ...base.tasks import Workers
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from ..publishing.catalog import StoredDataset, find_dataset, require_dataset
from ..publishing.drafts import Draft, exclusive, retire
from ..publishing.lease import Lease
from ..publishing.receipts import Receipt
from .cypher_input import link_rows
from .graph_rows import GraphRows
from .spool import Spool, SpooledBatch

WRITERS = 2


class LoadOptions(NamedTuple):
    """What the user has allowed. It is stored with the dataset, because it applies to edits too."""

    repair: str | None
    cycles: bool


def load_dataset(
    connection: Connection, name: str, spool: Spool, asked: LoadOptions, replace: bool
) -> StoredDataset:
    implied = "slack" if spool.allows_slack else None
    options = LoadOptions(asked.repair or implied, asked.cycles or spool.allows_cycles)
    same_repairs = asked.repair, options.repair
    with exclusive(connection, name) as lease:
        earlier = find_dataset(connection, name)
        if earlier is None or replace:
            _store(lease, spool, options, earlier)
        elif earlier.fingerprint == spool.fingerprint and earlier.repair in same_repairs:
            undo = "; if it was edited since then, --replace undoes that" * spool.has_ledger
            if earlier.payments_fingerprint != spool.payments_fingerprint:
                how = "with other" if earlier.payments_fingerprint else "without its"
                undo = f", but {how} payments and ids; --replace stores those of this input"
            note(f"the dataset {name!r} is already loaded{undo}")
            if asked.cycles and not earlier.cycles:
                allow = statement("dataset_amend")
                lease.transact(lambda run: run(allow, name=name, properties={"cycles": True}))
        else:
            raise InputError(
                f"the dataset {name!r} exists with other content;"
                " choose another name with --dataset, or give --replace"
            )
        return require_dataset(connection, name)


def drop_dataset(connection: Connection, name: str) -> None:
    with exclusive(connection, name) as lease:
        # If an interrupted first load left only a draft, clearing that was all there was to do.
        if find_dataset(connection, name) or not lease.inherited:
            lease.transact(partial(retire, dataset=require_dataset(connection, name)))


def _store(lease: Lease, spool: Spool, options: LoadOptions, earlier: StoredDataset | None) -> None:
    """Write the graphs under a draft, and then publish it in place of the `earlier` dataset."""
    version = max(spool.format_version, 2 if options.repair == "smooth" else 1)
    draft = Draft(lease, spool.graphs, spool.vertices, version)

    def write(task: SpooledBatch) -> int:
        receipt = Receipt(lease.connection, lease.dataset, draft.key, task.number)
        graph_rows = GraphRows(task, first_id, draft.key)
        for rows in graph_rows:
            receipt.write(rows)
        if spool.links:
            receipt.write(link_rows(task.batch, first_id + task.vertices_before, spool.links))
        return graph_rows.widest_graph()

    def publish(run: Run) -> None:
        if earlier:
            retire(run, earlier)
        draft.revoke_receipts(run)
        run(statement("dataset_publish"), key=draft.key, properties=properties)

    first_id = draft.open(tasks=spool.batches)
    with ThreadPoolExecutor(WRITERS) as threads:
        widths = draft.run_tasks(Workers(threads, WRITERS + 1), write, spool, "loading")
    properties = {
        "edgeCount": spool.edges,
        "fingerprint": spool.fingerprint,
        "paymentsFingerprint": spool.payments_fingerprint,
        "repair": options.repair,
        "cycles": options.cycles or None,
        "widestGraph": max(widths, default=0) or None,
        "linked": bool(spool.links) or None,
    }
    lease.transact(publish)
