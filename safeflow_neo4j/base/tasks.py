"""Run tasks on any executor, with bounded look-ahead and results in order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from itertools import islice
from threading import Thread, current_thread, main_thread
from typing import NamedTuple, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")

TICK_SECONDS = 0.5


class Workers(NamedTuple):
    executor: Executor
    look_ahead: int
    """How many tasks may be under way, which bounds the memory that they hold."""

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        tick: Callable[[], None] = lambda: None,
    ) -> Iterator[Result]:
        """Yield `function(task)` for each task, and call `tick` now and then while waiting."""
        waiting = iter(tasks)
        running: deque[Future[Result]] = deque()
        try:
            while True:
                for task in islice(waiting, self.look_ahead - len(running)):
                    running.append(self.executor.submit(function, task))
                if not running:
                    return
                while not wait([running[0]], TICK_SECONDS).done:
                    tick()
                yield running.popleft().result()
        finally:
            for future in running:
                future.cancel()


def shielded(function: Callable[[], Result]) -> Result:
    """Call a function on another thread, so that Ctrl-C interrupts the caller but not it."""
    if current_thread() is not main_thread():
        return function()
    outcome: Future[Result] = Future()

    def call() -> None:
        try:
            outcome.set_result(function())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=call, daemon=True).start()
    while not wait([outcome], TICK_SECONDS).done:
        pass  # On Windows, Ctrl-C takes effect only between waits.
    return outcome.result()
