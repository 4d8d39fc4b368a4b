"""The `safeflow` command with tiny transactions, so that a small input has many places to fail."""

import sys

from safeflow_neo4j.graphs import batch

if __name__ == "__main__":
    batch.BATCH_SIZE = 150  # before the compiled modules copy it
    sys.modules.update(numpy=None, pandas=None)  # As the command does: the driver would load them.

    from safeflow_neo4j.base import tasks
    from safeflow_neo4j.cli.main import main
    from safeflow_neo4j.store.connection import retries
    from safeflow_neo4j.store.publishing import deletion, lease, receipts

    receipts.ROWS_PER_TRANSACTION = deletion.ROWS_PER_TRANSACTION = 50
    deletion.GRAPHS_PER_PAGE, deletion.VERTICES_PER_PAGE = 10, 100
    retries.RETRY_SECONDS = 1
    tasks.TICK_SECONDS = lease.RENEWAL_SECONDS = 600  # so that every run commits as often
    sys.exit(main())
