"""The comment that opens a graph in the formats of this field."""

import re

NUMBERED_HEADER = re.compile(
    r"graph(?:\s+number)?\s*(?:=\s*)?(?P<number>\d+)\b(?:.*?\bname\s*=\s*(?P<name>.*))?",
    re.IGNORECASE,
)
"""Matches `graph number = 0 name = X` and `Graph 0`, without the `#`."""
