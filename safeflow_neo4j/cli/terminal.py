"""Messages and progress bars, all on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

QUIET_SECONDS = 0.4
BYTE_STAGES = ("reading", "downloading Neo4j")


def say(line: str = "") -> None:
    """Print a line on standard error, with control characters escaped."""
    print("".join(c if c.isprintable() else repr(c)[1:-1] for c in line), file=sys.stderr)


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


@contextmanager
def progress_bars(*, prints_data: bool = False) -> Iterator[dict[str, Any]]:
    """Yield the `progress` keyword that draws bars, on a terminal that shows no data."""
    if not sys.stderr.isatty() or (prints_data and sys.stdout.isatty()):
        yield {}
        return
    with ExitStack() as shown:
        yield {"progress": Bars(shown).show}


class Bars:
    """Shows one bar at a time, and none for a command that ends too soon to read it."""

    def __init__(self, shown: ExitStack) -> None:
        self._quiet_until = time.monotonic() + QUIET_SECONDS
        self._stage: str | None = None
        self._shown = shown
        self._bar: Any = None

    def show(self, stage: str, done: int, total: int | None) -> None:
        if time.monotonic() < self._quiet_until:
            return
        if stage != self._stage:
            self._open(stage, total)
        self._bar.total = total
        self._bar.update(done - self._bar.n)

    def _open(self, stage: str, total: int | None) -> None:
        from tqdm import tqdm
        from tqdm.contrib.logging import logging_redirect_tqdm

        self._shown.close()
        amount = " {n_fmt}B" if stage in BYTE_STAGES else ""
        layout = "{l_bar}{bar}|" + amount + " {elapsed}<{remaining}"
        bar_format = layout if total else "{desc}" + amount + " {elapsed}"
        self._stage = stage
        self._shown.enter_context(logging_redirect_tqdm())
        self._bar = self._shown.enter_context(
            tqdm(
                desc=stage,
                total=total,
                bar_format=bar_format,
                unit_scale=True,
                miniters=0,
                leave=False,
            )
        )
