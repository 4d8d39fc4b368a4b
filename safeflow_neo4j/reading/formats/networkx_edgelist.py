"""The default output of NetworkX's `write_edgelist`: `a b {'flow': 2}`."""

import re
from collections.abc import Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.edge_attributes import collect_attributed
from ..text.input_file import InputFile

NAME = "a NetworkX edge list"
OPTIONS = ("encoding", "weight", "flow_attribute")

LINE = re.compile(r"([^\s,]+)[\s,]+([^\s,]+)[\s,]+(\{('.*|\s*)\})")
NUMPY_SCALAR = r"np\.\w+\(([^()]*)\)"


def recognises(file: InputFile) -> bool:
    first = next((line for line in map(str.strip, file.sample) if line[:1] not in "#"), "")
    return bool(re.search(r"\S[\s,]+\{('\w.*|)\}$", first))


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    from ast import literal_eval

    edges = []
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        if line[:1] in "#":
            continue
        match = LINE.fullmatch(line)
        try:
            attributes = match and literal_eval(re.sub(NUMPY_SCALAR, r"\1", match[3]))
        except (SyntaxError, TypeError, ValueError, RecursionError):
            attributes = None
        if not match or not isinstance(attributes, dict):
            raise InputError(
                f"{file.label}, line {number}: in a NetworkX edge list, expected two names without"
                f" blanks and a dictionary, but found {line[:80]!r}; use `write_graphml`"
            )
        edges.append((match[1], match[2], {str(key): value for key, value in attributes.items()}))
    collect_attributed(None, edges, file.options, collector)
    yield
