"""The `# graph number = 0 name = X` comment that opens a graph in Catfish and its relatives."""

import re
from typing import NamedTuple

NUMBERED = re.compile(
    r"graph(?P<long>\s+number)?\s*(?:=\s*)?(?P<number>\d+)\b"
    r"(?:.*?\bname\s*=\s*(?P<name>.*)|(?(long)|$))",
    re.IGNORECASE,
)
NEXT_FIELD = re.compile(r"[,;]?\s+[^\W\d][\w.-]*\s*=")


class Header(NamedTuple):
    number: int
    name: str
    says_number: bool
    """Whether it is written `graph number`, which no other comment would be."""
    name_with_fields: str


def numbered_header(comment: str) -> Header | None:
    """Read `graph number = 0 name = X` and `Graph 0`, but not `graph 3 is odd`.

    >>> numbered_header("graph number = 7 name = my gene, file = a.graph")[:2]
    (7, 'my gene')
    """
    match = NUMBERED.match(comment)
    if not match:
        return None
    whole = match["name"] or comment
    field = NEXT_FIELD.search(whole, 0 if match["name"] else match.end("number"))
    name = whole[: field.start()] if field else whole
    return Header(int(match["number"][:18]), name, bool(match["long"]), whole)
