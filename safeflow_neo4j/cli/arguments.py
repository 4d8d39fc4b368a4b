"""The commands, and the arguments that each takes."""

import sys
from argparse import SUPPRESS, Action, ArgumentParser, HelpFormatter, Namespace
from collections.abc import Collection, Sequence
from typing import Any

import safeflow_neo4j as safeflow

from ..api.option_help import HELP
from . import commands
from .flags import FLAGS, FOLLOWING, NAME, OF_RNA, QUESTION, READING, SEARCH, WRITING

EPILOG = """NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE choose a server. Without
NEO4J_URI, a managed one is started. Exit status: 0 done, 1 unsafe, 2 bad input or usage, 3 trouble
with the database, 4 an error of our own."""

LOADING = ("[FILE]", "cypher", "link", "dataset", "replace", *READING)
ENUMERATING = (*SEARCH, "slice_size", "scheduler")
VERIFYING = ("[GRAPH]", "[VERTEX]", "paths", "min_excess", "table_format")
FROM_A_FILE = ("file", *READING)
TRACING = (*QUESTION, "trace_format", "output")
PRINTING = (*WRITING, "output")
GROUPS: dict[str, Collection[str]] = {
    "finding safe paths": ENUMERATING,
    "writing": WRITING,
    "reading": READING.keys() - OF_RNA,
    "reading RNA": OF_RNA,
}

COMMANDS = {
    "run": (commands.run, *LOADING, *ENUMERATING),
    "load": (commands.load, *LOADING),
    "enumerate": (commands.enumerate_, "DATASET", *ENUMERATING),
    "paths": (commands.paths, "DATASET", "graph", "region", *PRINTING),
    "compute": (commands.compute, "FILE", *READING, *SEARCH, *PRINTING),
    "verify": (commands.verify, "[DATASET]", *VERIFYING, *FROM_A_FILE),
    "trace": (commands.trace, "[DATASET]", *TRACING, *FROM_A_FILE),
    "compare": (commands.compare, "DATASET", "OTHER", "min_excess", "table_format", "output"),
    "query": (commands.query, "[NAME]", "[KEY=VALUE]", "show", "table_format", "output"),
    "draw": (commands.draw, "[DATASET]", "[GRAPH]", "around", *FOLLOWING, "output", *FROM_A_FILE),
    "browser": (commands.browser, "[DATASET]", "graph", "around", "export"),
    "list": (commands.list_,),
    "drop": (commands.drop, "DATASET"),
    "server": (commands.server, "ACTION"),
}
"""Each command's function, whose docstring describes it, and its arguments."""


def _formatter(prog: str) -> HelpFormatter:
    """To find the terminal's width, `argparse` imports `shutil`: a tenth of a small command."""
    return HelpFormatter(prog, width=None if {"-h", "--help"} & {*sys.argv} else 78)


STYLE: dict[str, Any] = {"allow_abbrev": False, "formatter_class": _formatter}


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    words = list(sys.argv[1:] if argv is None else argv)
    description = "Find the maximal safe paths of flow graphs, and explore them in Neo4j."
    parser = ArgumentParser("safeflow", description=description, epilog=EPILOG, **STYLE)
    parser.add_argument("--version", action=_Version, nargs=0, help="Say which build this is.")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    is_named = bool(words) and words[0] in COMMANDS
    for name in words[:1] if is_named else COMMANDS:  # setting them all up takes milliseconds
        handler, *arguments = COMMANDS[name]
        purpose = handler.__doc__
        # An option that is not given stays unset, so that the default of the API applies.
        command = subparsers.add_parser(
            name, help=purpose, description=purpose, argument_default=SUPPRESS, **STYLE
        )
        command.set_defaults(handler=handler)
        groups = {title: command.add_argument_group(title) for title in GROUPS}
        for key in map(str, (*arguments, "quiet") if is_named else ()):
            _add_argument(next((groups[t] for t in GROUPS if key in GROUPS[t]), command), key)
    if is_named:
        return subparsers.choices[words[0]].parse_intermixed_args(words[1:])
    return parser.parse_args(words or ["--help"])


def _add_argument(parser: Any, key: str) -> None:
    details = dict(FLAGS.get(key, {} if key.isupper() else NAME))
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
