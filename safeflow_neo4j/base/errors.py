"""The errors that callers are meant to catch."""

from collections.abc import Iterable


class SafeflowError(Exception):
    """The base of all our errors. Its message is written for the user."""


class InputError(SafeflowError):
    """A file, a name or an option cannot be used as it is."""


class DatabaseError(SafeflowError):
    """Neo4j could not be started, reached or made to do the work."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """Return the end of a message that offers the near matches of a name, if there are any.

    >>> did_you_mean("exmaple", ["example", "other"])
    "; did you mean 'example'?"
    """
    from difflib import get_close_matches

    spellings = {candidate.casefold(): candidate for candidate in known}
    near = get_close_matches(name.casefold(), spellings)
    near = near or [folded for folded in spellings if name.casefold() in folded][:3]
    return f"; did you mean {' or '.join(repr(spellings[n]) for n in near)}?" if near else ""
