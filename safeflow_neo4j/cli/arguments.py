"""The commands and their options. `api/option_help.py` has the text that explains each option."""

import sys
from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from typing import Any

import safeflow_neo4j as safeflow

from ..api.option_help import HELP
from . import commands
from .commands import READING, SEARCH, WRITING

EPILOG = """NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE choose a server. Without
NEO4J_URI, a managed one is started. Exit status: 0 done, 1 unsafe, 2 bad input or usage, 3 trouble
with the database, 4 an error of our own."""


def _count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and int(text) > 0):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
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

ARGUMENTS: dict[str, dict[str, Any]] = {
    "FILE": {"dest": "files", "nargs": "+"},
    "[FILE]": {"dest": "files", **LIST},
    "[DATASET]": OPTIONAL,
    "[GRAPH]": OPTIONAL,
    "[VERTEX]": {"dest": "vertices", **LIST},
    "[NAME]": {"dest": "query", **OPTIONAL},
    "[KEY=VALUE]": {"dest": "parameters", "type": _pair, **LIST},
    "ACTION": {"choices": ["start", "stop", "status", "env", "cache"], "metavar": None},
    "repair": {"choices": ["slack", "min-error", "smooth"]},
    "columns": {"metavar": "TAIL,HEAD,FLOW[,GRAPH]"},
    "time": {"metavar": "COLUMN[,COLUMN]"},
    "quant": {"metavar": "TABLE"},
    "library": {"choices": ["rf", "fr", "unstranded"]},
    "min_junction_reads": {"metavar": "N"},
    "min_junction_share": {"metavar": "F"},
    "min_mapq": {"metavar": "N"},
    "time_format": {"metavar": "FORMAT"},
    "sql": {"metavar": "QUERY"},
    "cypher": {"metavar": "QUERY"},
    "representation": {"choices": ["raw", "concise", "optimal"]},
    "min_excess": {"metavar": "W", "type": _amount},
    "scheduler": {"metavar": "ADDRESS"},
    "region": {"metavar": "CHR:START-END"},
    "paths": {"metavar": "FILE"},
    "format": {"choices": ["text", "compact", "tsv", "jsonl", "gtf", "bed", "fasta"]},
    "table_format": {"dest": "format", "choices": ["table", "tsv", "jsonl"]},
    "trace_format": {"dest": "format", "choices": ["text", "tsv", "jsonl"]},
    "file": {"metavar": "FILE", "action": "append"},
    "from": {"dest": "origins", "flag": "from", "metavar": "NAME", "action": "append"},
    "to": {"dest": "targets", "flag": "to", "metavar": "NAME", "action": "append"},
    "strand": {"choices": ["+", "-", "."]},
    "output": {"metavar": "FILE", "default": "-"},
    "export": {"metavar": "FOLDER"},
    **dict.fromkeys(["min_edges", "workers", "slice_size"], COUNT),
    **dict.fromkeys(
        ["cycles", "skip_invalid", "sum", "link", "replace", "write", "show", "quiet"], SWITCH
    ),
}
"""What `argparse` must know of an argument beyond its name. Positional ones are in capitals."""

LOADING = ("[FILE]", "cypher", "link", "dataset", "replace", *READING)
ENUMERATING = (*SEARCH, "slice_size", "scheduler")
VERIFYING = ("[GRAPH]", "[VERTEX]", "paths", "min_excess", "table_format")
FROM_A_FILE = ("[DATASET]", "file", *READING)
TRACING = ("from", "to", "graph", "write", "trace_format", "output")
PRINTING = (*WRITING, "output")
GROUPS = {"reading": READING, "finding safe paths": ENUMERATING, "writing": WRITING}

COMMANDS = {
    "run": (commands.run, *LOADING, *ENUMERATING),
    "load": (commands.load, *LOADING),
    "enumerate": (commands.enumerate_, "DATASET", *ENUMERATING),
    "paths": (commands.paths, "DATASET", "graph", "region", *PRINTING),
    "compute": (commands.compute, "FILE", *READING, *SEARCH, *PRINTING),
    "verify": (commands.verify, *FROM_A_FILE, *VERIFYING),
    "trace": (commands.trace, *FROM_A_FILE, *TRACING),
    "compare": (commands.compare, "DATASET", "OTHER", "min_excess", "table_format", "output"),
    "query": (commands.query, "[NAME]", "[KEY=VALUE]", "show", "table_format", "output"),
    "draw": (commands.draw, *FROM_A_FILE, "[GRAPH]", "around", "output"),
    "browser": (commands.browser, "[DATASET]", "graph", "around", "export"),
    "list": (commands.list_,),
    "drop": (commands.drop, "DATASET"),
    "server": (commands.server, "ACTION"),
}
"""Each command's function, whose docstring describes it, and its arguments."""


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    words = list(sys.argv[1:] if argv is None else argv)
    description = "Find the maximal safe paths of flow graphs, and explore them in Neo4j."
    parser = ArgumentParser("safeflow", description=description, epilog=EPILOG, allow_abbrev=False)
    parser.add_argument("--version", action=_Version, nargs=0, help="Say which build this is.")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    is_named = bool(words) and words[0] in COMMANDS
    for name in words[:1] if is_named else COMMANDS:  # setting them all up takes milliseconds
        handler, *arguments = COMMANDS[name]
        purpose = handler.__doc__
        # An option that is not given stays unset, so that the default of the API applies.
        command = subparsers.add_parser(
            name, help=purpose, description=purpose, argument_default=SUPPRESS, allow_abbrev=False
        )
        command.set_defaults(handler=handler)
        groups = {title: command.add_argument_group(title) for title in GROUPS}
        for key in map(str, (*arguments, "quiet") if is_named else ()):
            _add_argument(next((groups[t] for t in GROUPS if key in GROUPS[t]), command), key)
    if is_named:
        return subparsers.choices[words[0]].parse_intermixed_args(words[1:])
    return parser.parse_args(words or ["--help"])


def _add_argument(parser: Any, key: str) -> None:
    details = dict(ARGUMENTS.get(key, {} if key.isupper() else {"metavar": "NAME"}))
    name = details.pop("dest", key.strip("[]").lower())
    if key.isupper():
        details.setdefault("metavar", key.strip("[]"))
        parser.add_argument(name, help=HELP.get(name), **details)
    else:
        flag = details.pop("flag", name).replace("_", "-")
        flags = ["-o", "--output"] if name == "output" else [f"--{flag}"]
        parser.add_argument(*flags, dest=name, help=HELP[name].replace("%", "%%"), **details)


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *unused: Any, **also_unused: Any) -> None:
        build = "compiled" if safeflow.is_compiled() else "not compiled"
        print(f"safeflow {safeflow.__version__} ({build})")
        parser.exit()
