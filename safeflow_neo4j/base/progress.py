"""Progress reports and notes."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Called with the stage's name, the units done, and their total if it is known."""


def silent(stage: str, done: int, total: int | None) -> None:
    """Ignore a progress report. This is the default callback."""


def note(message: str) -> None:
    """Log a note for the user. Unless logging is set up, it goes to standard error."""
    import logging

    logging.getLogger("safeflow_neo4j").warning(message)
