"""Store a dataset, and drop one."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from ...base.errors import InputError
from ...base.progress import Progress, note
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
    """What the user allowed. The dataset keeps it, since it also holds for edits."""

    repair: str | None
    cycles: bool


def load_dataset(
    connection: Connection,
    name: str,
    spool: Spool,
    asked: LoadOptions,
    replace: bool,
    progress: Progress,
) -> StoredDataset:
    implied = "slack" if spool.is_measured else None
    terms = LoadOptions(asked.repair or implied, asked.cycles or spool.has_assembly)
    with exclusive(connection, name, progress) as lease:
        earlier = find_dataset(connection, name)
        if earlier is None or replace:
            _store(lease, spool, terms, earlier, progress)
        elif earlier.fingerprint == spool.fingerprint and earlier.repair in (
            asked.repair,
            terms.repair,
        ):
            note(f"the dataset {name!r} is already loaded")
            if asked.cycles and not earlier.cycles:
                allow = statement("dataset_amend")
                lease.transact(lambda run: run(allow, name=name, properties={"cycles": True}))
        else:
            raise InputError(
                f"the dataset {name!r} exists with other content;"
                " choose another name with --dataset, or give --replace"
            )
        return require_dataset(connection, name)


def drop_dataset(connection: Connection, name: str, progress: Progress) -> None:
    with exclusive(connection, name, progress) as lease:
        # To clear up after a command that was cut short is a drop too.
        if find_dataset(connection, name) or not lease.inherited:
            lease.transact(partial(retire, dataset=require_dataset(connection, name)))


def _store(
    lease: Lease,
    spool: Spool,
    terms: LoadOptions,
    earlier: StoredDataset | None,
    progress: Progress,
) -> None:
    version = 2 if terms.repair == "smooth" else spool.format_version
    draft = Draft(lease, spool.graphs, spool.vertices, version)

    def begin(run: Run) -> int:
        first_id = draft.reserve_ids(run)
        content = {"edgeCount": spool.edges, "fingerprint": spool.fingerprint}
        content |= {"repair": terms.repair, "cycles": terms.cycles or None}
        content |= {"widestGraph": spool.widest_graph or None, "linked": bool(spool.links) or None}
        draft.open(run, spool.batches, id=first_id, **content)
        return first_id

    def write(task: SpooledBatch) -> None:
        receipt = Receipt(lease.connection, lease.dataset, draft.key, task.number)
        for rows in GraphRows(task, first_id, draft.key):
            receipt.write(rows)
        if spool.links:
            receipt.write(link_rows(task.batch, first_id + task.vertices_before, spool.links))

    def publish(run: Run) -> None:
        if earlier:
            retire(run, earlier)
        draft.revoke_receipts(run)
        run(statement("dataset_publish"), key=draft.key)

    first_id = lease.transact(begin)
    with ThreadPoolExecutor(WRITERS) as threads:
        draft.complete(Workers(threads, WRITERS + 1), write, spool, "loading", progress)
    lease.transact(publish)
