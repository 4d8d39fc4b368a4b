"""Boil down what a failed Java process printed to one line with a cause and a fix."""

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
"""A pattern to find in a complaint, and what to do about it. The first match wins."""
COMPLAINT = re.compile(r"(?:Exception: |OutOfMemoryError: | ERROR )(.+)")
MAX_CAUSE_LENGTH = 240


def diagnose(output: str, home: Home) -> DatabaseError:
    # Java prints the root cause last. If Java itself gives up, it says why at the start.
    complaints = COMPLAINT.findall(output)[::-1]
    complaints = complaints or [output.partition("Error: Could not create")[0].strip()]
    known = (
        (complaint, fix)
        for pattern, fix in FIXES.items()
        for complaint in complaints
        if re.search(pattern, complaint)
    )
    complaint, fix = next(known, (complaints[0], "see the logs in {home.console_log.parent}"))
    cause = shorten(complaint, MAX_CAUSE_LENGTH).rstrip(".")
    return DatabaseError(
        f"Neo4j did not start: {cause or 'it ended without a word'}; {fix.format(home=home)}"
    )
