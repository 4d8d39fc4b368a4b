"""Store a dataset, and drop one."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from ...base.errors import InputError
from ...base.progress import Progress, note
from ...base.tasks import Workers
from ..connecting.connection import Connection, Run
from ..connecting.statements import statement
from ..publishing.catalog import StoredDataset, find_dataset, require_dataset
from ..publishing.drafts import Draft, exclusive, retire
from ..publishing.lease import Lease
from ..publishing.receipts import Receipt
from .graph_rows import GraphRows
from .spool import Spool, SpooledBatch

WRITERS = 2


def load_dataset(
    connection: Connection,
    name: str,
    spool: Spool,
    repair: str | None,
    replace: bool,
    progress: Progress,
) -> StoredDataset:
    with exclusive(connection, name, progress) as lease:
        earlier = find_dataset(connection, name)
        if earlier is None or replace:
            _store(lease, spool, repair, earlier, progress)
        elif (earlier.fingerprint, earlier.repair) == (spool.fingerprint, repair):
            note(f"the dataset {name!r} is already loaded")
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
    repair: str | None,
    earlier: StoredDataset | None,
    progress: Progress,
) -> None:
    draft = Draft(lease, spool.graphs, spool.vertices, spool.format_version)

    def begin(run: Run) -> int:
        first_id = draft.reserve_ids(run)
        content = {"edgeCount": spool.edges, "fingerprint": spool.fingerprint, "repair": repair}
        draft.open(run, spool.batches, id=first_id, **content)
        return first_id

    def write(task: SpooledBatch) -> None:
        rows = GraphRows(task, first_id, draft.key)
        receipt = Receipt(lease.connection, lease.dataset, draft.key, task.number)
        receipt.write(rows.edges())
        receipt.write(rows.graphs())

    def publish(run: Run) -> None:
        if earlier:
            retire(run, earlier)
        draft.revoke_receipts(run)
        run(statement("dataset_publish"), key=draft.key)

    first_id = lease.transact(begin)
    with ThreadPoolExecutor(WRITERS) as threads:
        draft.complete(Workers(threads, WRITERS + 1), write, spool, "loading", progress)
    lease.transact(publish)
