"""Work that is not visible yet, or not any more.

A `SafeflowDraft` node stands for a load, or for one result if it has a `result` number. Writing
happens under a draft, and one transaction publishes it and turns its predecessor into a draft.
Whatever draft is left, by design or by a crash, the holder of the lease sweeps away.
"""

import secrets
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from ...base.errors import DatabaseError, InputError
from ...base.progress import Progress, silent
from ...base.tasks import Result, Task, Workers
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from .catalog import StoredDataset, check_name, create_schema, find_dataset
from .deletion import sweep
from .lease import Lease

COMPACT_NUMBERS = 1 << 34
"""Neo4j stores a number below 2**35 in half the space of a larger one."""


@contextmanager
def exclusive(connection: Connection, name: str, progress: Progress) -> Iterator[Lease]:
    """Hold a dataset's lease, and leave no draft behind unless the work is cut short."""
    find_dataset(connection, check_name(name))  # refuses a newer format before anything is written
    create_schema(connection)
    lease = Lease(connection, name)
    with lease.held():
        lease.inherited |= sweep(lease, progress)
        try:
            yield lease
        except InputError:
            sweep(lease, progress)
            raise
        sweep(lease, progress)


def retire(run: Run, dataset: StoredDataset) -> None:
    run(statement("dataset_retire"), name=dataset.name, id=dataset.id, key=_new_key())


def random_number() -> int:
    return secrets.randbelow(COMPACT_NUMBERS)


class Draft:
    def __init__(self, lease: Lease, graphs: int, vertices: int, format_version: int) -> None:
        self._format_version = format_version
        self.key = _new_key()
        self._lease = lease
        self._graphs = graphs
        self._vertices = vertices

    def open(self, run: Run, tasks: int, **properties: Any) -> None:
        """Create the draft's node, and a receipt for each of its tasks."""
        properties |= {
            "name": self._lease.dataset,
            "formatVersion": self._format_version,
            "graphCount": self._graphs,
            "vertexCount": self._vertices,
        }
        run(statement("draft_open"), key=self.key, tasks=tasks, properties=properties)

    def reserve_ids(self, run: Run) -> int:
        """Return the first of enough free ids. They are ours if `open` follows in this transaction.

        They are random so that they are not soon used again: a stalled sweep may still name them.
        """
        span = COMPACT_NUMBERS
        while True:
            start = secrets.randbelow(span)
            stop = start + self._graphs + self._vertices
            if not run(statement("ids_in_use"), start=start, stop=stop, key=self.key)[0]["taken"]:
                return start
            span += span // 4

    def complete(
        self,
        workers: Workers,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        stage: str,
        progress: Progress,
    ) -> list[Result]:
        """Run the tasks, and report how many of the vertices they have dealt with."""
        report = partial(progress, stage)

        def tick() -> None:
            if progress is not silent:
                [row] = self._lease.connection.read(statement("draft_progress"), key=self.key)
                report(row["vertices"], self._vertices)

        report(0, self._vertices)
        results = []
        try:
            with self._lease.connection.interruptible():
                for result in workers.map(function, tasks, tick):
                    results.append(result)
                    tick()
        except BaseException:
            with suppress(DatabaseError):  # without their receipts, the running tasks stop
                self._lease.transact(self.revoke_receipts, retry=False)
            raise
        report(self._vertices, self._vertices)
        return results

    def revoke_receipts(self, run: Run) -> None:
        run(statement("receipts_revoke"), key=self.key)


def _new_key() -> str:
    return secrets.token_hex(8) + "/"
