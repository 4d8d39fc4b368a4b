"""The comment that opens a graph in the formats of this field."""

import re

NUMBERED_HEADER = re.compile(
    r"graph(?P<long>\s+number)?\s*(?:=\s*)?(?P<number>\d+)\b"
    r"(?:.*?\bname\s*=\s*(?P<name>.*)|(?(long)|$))",
    re.IGNORECASE,
)
"""Matches `graph number = 0 name = X` and `Graph 0`, without the `#`, but not `graph 3 is odd`."""
