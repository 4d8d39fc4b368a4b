"""Choose who does the work: threads, this machine's cores, or a Dask cluster."""

import signal
from collections.abc import Iterator
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import contextmanager
from importlib import import_module
from multiprocessing import get_context
from pkgutil import resolve_name
from typing import Any

from ..base.errors import InputError, SafeflowError
from ..base.progress import note
from ..base.tasks import Workers

THREADS = 3
SCHEDULER_SECONDS = 8


@contextmanager
def workers_for(count: int, scheduler: str | None) -> Iterator[Workers]:
    if count < 1:
        raise InputError("the number of workers must be at least 1")
    if scheduler is not None:
        with _dask_workers(scheduler) as workers:
            yield workers
    elif count == 1:
        # While some threads wait for the server, another prepares its next write.
        with ThreadPoolExecutor(THREADS) as threads:
            yield Workers(threads, 2 * THREADS)
    else:
        # Not forked, since the parent has threads and sockets. Ctrl-C is the parent's to handle.
        ignore_interrupts = (signal.SIGINT, signal.SIG_IGN)
        pool = ProcessPoolExecutor(count, get_context("spawn"), signal.signal, ignore_interrupts)
        try:
            with pool:
                yield Workers(pool, 2 * count)
        except BrokenExecutor:
            raise SafeflowError("a worker process was killed; run the command again") from None


@contextmanager
def _dask_workers(scheduler: str) -> Iterator[Workers]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("a scheduler needs Dask: install safeflow-neo4j with [dask]") from None
    try:
        client = Client(scheduler, timeout=SCHEDULER_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler {scheduler}: {error}") from None
    with client:
        _require_package(client, scheduler)
        threads = sum(client.nthreads().values())
        if not threads:
            note(f"waiting for a worker to join the Dask scheduler {scheduler}")
        try:
            yield Workers(client.get_executor(pure=False), max(4 * threads, 16))
        except (KilledWorker, CancelledError):
            raise SafeflowError("the Dask cluster lost a task; run the command again") from None
        except ImportError as error:  # on a worker that joined later
            raise SafeflowError(f"a Dask worker cannot run our tasks: {error}") from None


def _require_package(client: Any, scheduler: str) -> None:
    """Check that the workers, and the scheduler that unpickles our tasks, have this version."""
    package = __name__.partition(".")[0]
    ours, question = import_module(package).__version__, f"{package}:__version__"
    try:
        versions = client.run(resolve_name, question)
        versions[scheduler] = client.run_on_scheduler(resolve_name, question)
    except ImportError:
        versions = {scheduler: None}
    if set(versions.values()) != {ours}:
        raise SafeflowError(
            f"the Dask scheduler {scheduler} and all its workers need safeflow-neo4j {ours};"
            " install it in their environment"
        )
