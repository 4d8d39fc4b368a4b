"""Summarise the output of a failed Java process in one line, with a cause and a fix."""

import re
from textwrap import shorten

from ..base.errors import DatabaseError
from .home import HOME_VARIABLE, Home

PORT_TAKEN = "already in use"
FIXES = {
    PORT_TAKEN: "try again",
    "No space left|quota exceeded": f"free some space, or set {HOME_VARIABLE} to another folder",
    "Read-only file system|Permission denied": "make all of {home.root} writable",
    "has been locked|lock on file": "stop the server that uses {home.root}, maybe on another host",
    "unmappable characters": "use a UTF-8 locale, such as LC_ALL=C.UTF-8",
    r"\b[Ss]etting\b|Unrecognized (VM )?option": "correct {home.user_settings}",
    r"\bheap\b|\bmemory\b": "change the memory settings in {home.user_settings}",
}
"""Patterns to find in an error message, and the advice for each. The first match wins."""
ERROR_MESSAGE = re.compile(r"(?:Exception: |OutOfMemoryError: | ERROR )(.+)")
MAX_CAUSE_LENGTH = 240


def diagnose(output: str, home: Home) -> DatabaseError:
    # A stack trace has its root cause last. If Java itself cannot start, its reason comes first.
    messages = ERROR_MESSAGE.findall(output)[::-1]
    messages = messages or [output.partition("Error: Could not create")[0].strip()]
    known = (
        (message, fix)
        for pattern, fix in FIXES.items()
        for message in messages
        if re.search(pattern, message)
    )
    message, fix = next(known, (messages[0], "see the logs in {home.console_log.parent}"))
    cause = shorten(message, MAX_CAUSE_LENGTH).rstrip(".")
    return DatabaseError(
        f"Neo4j did not start: {cause or 'it exited without a message'}; {fix.format(home=home)}"
    )
