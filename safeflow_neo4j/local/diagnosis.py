"""Boil down what a failed Java process printed to one line with a cause and a fix."""

import re

from .._errors import DatabaseError
from .home import HOME_VARIABLE, Home

PORT_TAKEN = "already in use"
FIXES = {
    PORT_TAKEN: "try again",
    "No space left|quota exceeded": f"free some space, or set {HOME_VARIABLE} to another folder",
    "Read-only file system|Permission denied|AccessDenied": "make all of {home.root} writable",
    "lock on file|Lock file": "stop the server that uses {home.root}, maybe on another machine",
    "heap|[Mm]emory": "change the memory settings in {home.user_settings}",
    "setting|Unrecognized": "correct {home.user_settings}",
}
"""A pattern to find in the cause, and what to do about it. The first match wins."""
MAX_CAUSE_LENGTH = 300


def diagnose(output: str, home: Home) -> DatabaseError:
    cause = _cause(output)
    fixes = (fix for pattern, fix in FIXES.items() if re.search(pattern, cause))
    fix = next(fixes, "see the logs in {home.console_log.parent}").format(home=home)
    return DatabaseError(f"Neo4j did not start: {cause[:MAX_CAUSE_LENGTH].rstrip('.')}; {fix}")


def _cause(output: str) -> str:
    """Return the innermost exception's message or, if Java itself gave up, its complaint."""
    if messages := re.findall(
        r"^(?:Caused by: )?(?:\w+\.)+\w*(?:Exception|Error): (.+)", output, re.M
    ):
        return str(messages[-1])
    return " ".join(output.split())[-MAX_CAUSE_LENGTH:] or "it exited without a word"
