"""Write one chunk on a second core while the next is read and enumerated."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain
from threading import Thread

Job = Iterator[bytes]


def overlapped(jobs: Iterable[Job]) -> Iterator[bytes]:
    """Yield the jobs' blocks in order. Each one's first is made while the next job is."""
    if _cores() == 1:
        yield from chain.from_iterable(jobs)
        return
    begun: Iterable[bytes] = ()
    try:
        for job in jobs:
            earlier, begun = begun, ()
            yield from earlier
            begun = _Begun(job)
    except Exception:
        yield from begun  # what came before a bad graph is still printed
        raise
    yield from begun


class _Begun(Thread):
    """A new thread keeps the GIL until it lets go of it, so the job is under way on return."""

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
