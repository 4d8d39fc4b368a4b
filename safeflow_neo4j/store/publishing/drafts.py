"""Drafts: data that is still being written, or is waiting to be deleted. Queries do not see it.

A `SafeflowDraft` node stands for a dataset, or for one result if it has a `result` number. All
writing happens under a draft. One transaction then publishes the draft, and turns what it replaces
into a draft. The holder of the lease deletes any draft that is left, by design or by a crash.
"""

import secrets
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial

from ...base.errors import DatabaseError, InputError
from ...base.progress import silent
from ...base.tasks import Result, Task, Workers
from ..connection.cypher_files import statement
from ..connection.driver_errors import RefusedError
from ..connection.transactions import Connection, Run
from .catalog import StoredDataset, check_name, create_schema, find_dataset
from .deletion import delete_drafts
from .lease import Lease

COMPACT_NUMBERS = 1 << 34
"""Neo4j stores a number below 2**35 in half the space of a larger one."""


@contextmanager
def exclusive(connection: Connection, name: str) -> Iterator[Lease]:
    """Hold a dataset's lease. Delete its drafts before the work, and after it unless it crashes."""
    find_dataset(connection, check_name(name))  # refuses a newer format before anything is written
    create_schema(connection)
    lease = Lease(connection, name)
    with lease.held():
        lease.inherited |= delete_drafts(lease)
        try:
            yield lease
        except (InputError, RefusedError):
            with suppress(DatabaseError):  # the first error names the cause
                delete_drafts(lease)
            raise
        delete_drafts(lease)


def _new_key() -> str:
    """Make a draft's key. The keys of its receipts are this, followed by the task's number."""
    return secrets.token_hex(8) + "/"


def retire(run: Run, dataset: StoredDataset) -> None:
    """Turn a dataset into a draft, which hides it until it is deleted."""
    run(statement("dataset_retire"), name=dataset.name, id=dataset.id, key=_new_key())


def new_result_number(dataset: StoredDataset) -> int:
    while (number := secrets.randbelow(COMPACT_NUMBERS)) == dataset.result:
        pass
    return number


@dataclass(frozen=True)
class Draft:
    lease: Lease
    graphs: int
    vertices: int
    format_version: int
    result: int | None = None
    key: str = field(default_factory=_new_key)

    def open(self, tasks: int, first_id: int | None = None) -> int:
        """Create the draft's node, and a receipt for each of its tasks.

        Return the first id of its graphs and vertices. Unless that is given, free ids are reserved.
        """

        def create(run: Run) -> int:
            id = self._find_free_ids(run) if first_id is None else first_id
            properties = {
                "id": id,
                "name": self.lease.dataset,
                "formatVersion": self.format_version,
                "graphCount": self.graphs,
                "vertexCount": self.vertices,
                "result": self.result,
            }
            run(statement("draft_open"), key=self.key, tasks=tasks, properties=properties)
            return id

        return self.lease.transact(create)

    def _find_free_ids(self, run: Run) -> int:
        """Return the first of enough free ids, which stay free until this transaction ends.

        They are random so that they are not soon reused: a stalled deletion may still target them.
        """
        limit = COMPACT_NUMBERS
        while True:
            start = secrets.randbelow(limit)
            stop = start + self.graphs + self.vertices
            if not run(statement("ids_in_use"), start=start, stop=stop, key=self.key)[0]["taken"]:
                return start
            limit += limit // 4

    def run_tasks(
        self, workers: Workers, work: Callable[[Task], Result], tasks: Iterable[Task], stage: str
    ) -> list[Result]:
        """Run the tasks that fill the draft, and report how many vertices they have finished."""
        connection = self.lease.connection
        report = partial(connection.progress, stage)

        def tick() -> None:
            if connection.progress is not silent:
                [row] = connection.read(statement("draft_progress"), key=self.key)
                report(row["vertices"], self.vertices)

        report(0, self.vertices)
        results = []
        try:
            with connection.interruptible():
                for result in workers.map(work, tasks, tick):
                    results.append(result)
                    tick()
        except BaseException:
            with suppress(DatabaseError):  # without their receipts, the running tasks stop
                self.lease.transact(self.revoke_receipts, retry=False)
            raise
        report(self.vertices, self.vertices)
        return results

    def revoke_receipts(self, run: Run) -> None:
        run(statement("receipts_revoke"), key=self.key)
