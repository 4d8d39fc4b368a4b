"""What `argparse` must know of each argument. `api/option_help.py` explains each in words."""

from argparse import ArgumentTypeError
from typing import Any

import safeflow_neo4j as safeflow

from ..api.option_help import OUTPUT_FORMATS

Flags = dict[str, dict[str, Any]]
"""Arguments by their keywords in Python. Positional ones are in capitals."""


def _count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and int(text) > 0):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 to 999,999,999")
    return int(text)


def _amount(text: str) -> str:
    """Refuse a bad `--min-excess` at once, and not after a long load. No graph is read here."""
    safeflow.compute([], min_excess=text)
    return text


def _pair(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    return key, value


SWITCH = {"action": "store_true"}
COUNT = {"metavar": "N", "type": _count}
OPTIONAL = {"nargs": "?", "default": None}
LIST = {"nargs": "*", "default": []}

NAME, NUMBER = {"metavar": "NAME"}, {"metavar": "N"}
NAMES = {**NAME, "action": "append"}

READING: Flags = {
    "repair": {"choices": ["slack", "min-error", "smooth"]},
    "cycles": SWITCH,
    "skip_invalid": SWITCH,
    "columns": {"metavar": "TAIL,HEAD,FLOW[,GRAPH]"},
    "weight": NAME,
    "time": {"metavar": "COLUMN[,COLUMN]"},
    "time_format": {"metavar": "FORMAT"},
    "id": {"metavar": "COLUMN"},
    "opening": {"metavar": "TABLE"},
    "sql": {"metavar": "QUERY"},
    "sum": SWITCH,
    "encoding": NAME,
}
OF_RNA: Flags = {
    "quant": {"metavar": "TABLE"},
    "library": {"choices": ["rf", "fr", "unstranded"]},
    "long_reads": SWITCH,
    "min_junction_reads": NUMBER,
    "min_junction_share": {"metavar": "F"},
    "min_mapq": NUMBER,
}
READING |= OF_RNA
SEARCH: Flags = {
    "representation": {"choices": ["raw", "concise", "optimal"]},
    "min_edges": COUNT,
    "min_excess": {"metavar": "W", "type": _amount},
    "workers": COUNT,
}
WRITING: Flags = {
    "format": {"choices": OUTPUT_FORMATS},
    "chromosome": NAME,
    "strand": {"choices": ["+", "-", "."]},
}
FOLLOWING: Flags = {
    "origins": {"flag": "from", **NAMES},
    "payments": {"flag": "payment", **NAMES, "metavar": "ID"},
    "targets": {"flag": "to", **NAMES},
    "held_at": {"metavar": "TIME"},
    "stop_at": NAMES,
    "any_opening": SWITCH,
}
QUESTION: Flags = {
    **FOLLOWING,
    "possible": SWITCH,
    "limit": COUNT,
    "explain": SWITCH,
    "graph": NAME,
    "write": SWITCH,
}
FLAGS: Flags = {
    **(READING | SEARCH | WRITING | QUESTION),
    "FILE": {"dest": "files", "nargs": "+"},
    "[FILE]": {"dest": "files", **LIST},
    "[DATASET]": OPTIONAL,
    "[GRAPH]": OPTIONAL,
    "[VERTEX]": {"dest": "vertices", **LIST},
    "[NAME]": {"dest": "query", **OPTIONAL},
    "[KEY=VALUE]": {"dest": "parameters", "type": _pair, **LIST},
    "ACTION": {"choices": ["start", "stop", "status", "env", "cache"], "metavar": None},
    "cypher": {"metavar": "QUERY"},
    "slice_size": COUNT,
    "scheduler": {"metavar": "ADDRESS"},
    "region": {"metavar": "CHR:START-END"},
    "paths": {"metavar": "FILE"},
    "table_format": {"dest": "format", "choices": ["table", "tsv", "jsonl"]},
    "trace_format": {"dest": "format", "choices": ["text", "tsv", "jsonl"]},
    "file": {"metavar": "FILE", "action": "append"},
    "output": {"metavar": "FILE", "default": "-"},
    "export": {"metavar": "FOLDER"},
    **dict.fromkeys(["link", "replace", "show", "quiet"], SWITCH),
}
