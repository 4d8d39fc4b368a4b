"""How long-running work reports on itself."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Called with the stage's name, the units done, and their total if it is known."""


def silent(stage: str, done: int, total: int | None) -> None:
    """The progress callback of callers who gave none."""


def note(message: str) -> None:
    """Tell the user something in passing. Unless logging is set up, it goes to standard error."""
    import logging

    logging.getLogger("safeflow_neo4j").warning(message)
