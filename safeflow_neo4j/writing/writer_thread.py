"""Write one chunk on a second core while the next is read and enumerated."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain
from threading import Thread

Job = Iterator[bytes]
"""A generator of output blocks, which does no work until its first block is asked for."""


def run_overlapped(jobs: Iterable[Job]) -> Iterator[bytes]:
    """Yield all blocks in order. A thread makes a job's first block while we fetch the next job."""
    if _cores() == 1:
        yield from chain.from_iterable(jobs)
        return
    started: Iterable[bytes] = ()
    try:
        for job in jobs:
            earlier, started = started, ()
            yield from earlier
            started = _StartedJob(job)
    except Exception:
        yield from started  # the output for the graphs before a bad one is still written
        raise
    yield from started


class _StartedJob(Thread):
    """A job whose first block is being made on a thread.

    The new thread holds the GIL until the job releases it, so the job is running by the time that
    the constructor returns.
    """

    def __init__(self, job: Job) -> None:
        super().__init__(daemon=True)
        self._job = job
        self._first: bytes | Exception = b""
        self.start()

    def run(self) -> None:
        try:
            self._first = next(self._job, b"")
        except Exception as error:
            self._first = error

    def __iter__(self) -> Iterator[bytes]:
        self.join()
        if isinstance(self._first, Exception):
            raise self._first
        return chain([self._first], self._job)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
