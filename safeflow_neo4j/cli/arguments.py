"""The commands and their options."""

import sys
from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from typing import Any

import safeflow_neo4j as safeflow

from ..api.option_help import least_excess, reading_flags
from . import commands

EPILOG = """NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE choose a server. Without
NEO4J_URI, a managed one is started. Exit status: 0 done, 1 unsafe, 2 bad input or usage, 3 trouble
with the database, 4 an error of our own."""


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = ArgumentParser(
        "safeflow",
        description="Find the maximal safe paths of flow graphs, and explore them in Neo4j.",
        epilog=EPILOG,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="say which build this is")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    is_named = bool(words) and words[0] in COMMANDS
    for name in words[:1] if is_named else COMMANDS:  # to set them all up takes milliseconds
        handler, purpose, *groups = COMMANDS[name]
        # An option that is left out stays out, so that its default stands once, in the API.
        command = subparsers.add_parser(
            name, help=purpose, description=purpose, argument_default=SUPPRESS, allow_abbrev=False
        )
        command.set_defaults(handler=handler)
        for add_group in groups:
            add_group(command)
    if is_named:
        return subparsers.choices[words[0]].parse_intermixed_args(words[1:])
    return parser.parse_args(words or ["--help"])


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *unused: Any, **also_unused: Any) -> None:
        build = "compiled" if safeflow.is_compiled() else "not compiled"
        print(f"safeflow {safeflow.__version__} ({build})")
        parser.exit()


def _count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and int(text) > 0):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)


def _pair(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    return key, value


def _dataset(parser: ArgumentParser) -> None:
    parser.add_argument("dataset", metavar="DATASET")


def _files(parser: ArgumentParser, nargs: str = "+") -> None:
    purpose = "in a format that is told by content; - is standard input"
    parser.add_argument("files", metavar="FILE", nargs=nargs, default=[], help=purpose)
    add = parser.add_argument_group("reading").add_argument
    for flag, details in reading_flags():
        add(flag, **details)


def _files_or_query(parser: ArgumentParser) -> None:
    _files(parser, "*")
    purpose = "in place of files: a query that returns tail, head, flow and optionally graph"
    parser.add_argument("--cypher", metavar="QUERY", help=purpose)
    purpose = "tail and head are your nodes; give each vertex a STANDS_FOR link to its node"
    parser.add_argument("--link", action="store_true", help=purpose)
    add = parser.add_argument_group("storing").add_argument
    add("--dataset", metavar="NAME", help="default: after the file")
    add("--replace", action="store_true", help="replace a dataset of that name")


def _search(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("enumerating").add_argument
    add("--representation", choices=["raw", "concise", "optimal"], help="default: raw")
    add("--min-edges", metavar="N", type=_count, help="leave out shorter paths")
    purpose = "find the maximal paths with at least this excess flow"
    add("--min-excess", metavar="W", type=least_excess, help=purpose)
    add("--workers", metavar="N", type=_count, help="use this many processes")


def _pulling(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("pulling").add_argument
    add("--slice-size", metavar="VERTICES", type=_count, help="pull this many at a time")
    add("--scheduler", metavar="ADDRESS", help="let the workers of a Dask cluster do the work")


def _output(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("writing").add_argument
    formats = ["text", "compact", "tsv", "jsonl", "gtf", "bed", "fasta"]
    add("--format", choices=formats, help="default: text")
    add("--chromosome", metavar="NAME", help="for gtf and bed, where vertices name none")
    add("--strand", choices=["+", "-", "."], help="likewise")
    _output_file(parser)


def _output_file(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", default="-", help="write to this file")


def _one_graph(parser: ArgumentParser) -> None:
    parser.add_argument("--graph", metavar="NAME", help="only this graph; @3 is the one of index 3")


def _region(parser: ArgumentParser) -> None:
    parser.add_argument("--region", metavar="CHR:START-END", help="only the paths that overlap it")


def _compare(parser: ArgumentParser) -> None:
    parser.add_argument("other", metavar="OTHER", help="the dataset to look for those paths in")
    purpose = "call a path safe there only if it has this much excess flow"
    parser.add_argument("--min-excess", metavar="W", help=purpose)
    _output_file(parser)


def _verify(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("graph", metavar="GRAPH", nargs="?", default=None, help="its name, or @ and its index")
    add("vertices", metavar="VERTEX", nargs="*", default=[], help="the path")
    purpose = "in place of one path: transcripts in GTF or GFF3, or lines of `weight v1 v2 ...`"
    add("--paths", metavar="FILE", help=purpose)
    add("--min-excess", metavar="W", help="call a path safe only if it has this much excess flow")


def _table(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=["table", "tsv", "jsonl"], help="default: table")


def _query(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("name", metavar="NAME", nargs="?", default=None, help="leave out to list the queries")
    add("values", metavar="KEY=VALUE", nargs="*", type=_pair, default=[])
    add("--show", action="store_true", help="print the query's Cypher, and do not run it")
    _output_file(parser)


def _draw(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="its name, or @ and its index")
    _output_file(parser)


def _browser(parser: ArgumentParser) -> None:
    parser.add_argument("dataset", metavar="DATASET", nargs="?", default=None)
    _one_graph(parser)
    purpose = "only write a style and favourites for Browser into this folder"
    parser.add_argument("--export", metavar="FOLDER", help=purpose)


def _server(parser: ArgumentParser) -> None:
    purpose = "env prints `export NEO4J_URI=...` lines for other clients"
    parser.add_argument("action", choices=["start", "stop", "status", "env"], help=purpose)


COMMANDS: dict[str, tuple[Callable[[Namespace], int | None], str, *tuple[Any, ...]]] = {
    "run": (
        commands.run,
        "load, enumerate, and link to the result",
        _files_or_query,
        _search,
        _pulling,
    ),
    "load": (commands.load, "store flow graphs as a dataset", _files_or_query),
    "enumerate": (commands.enumerate_, "store a dataset's safe paths", _dataset, _search, _pulling),
    "paths": (
        commands.paths,
        "print the stored safe paths",
        _dataset,
        _one_graph,
        _region,
        _output,
    ),
    "compute": (commands.compute, "print safe paths, with no database", _files, _search, _output),
    "verify": (commands.verify, "tell whether paths are safe", _dataset, _verify, _table),
    "compare": (
        commands.compare,
        "judge its safe paths in another dataset",
        _dataset,
        _compare,
        _table,
    ),
    "query": (commands.query, "run a named query, or list them", _query, _table),
    "draw": (commands.draw, "picture a graph and its safe paths in SVG or HTML", _dataset, _draw),
    "browser": (commands.browser, "open Neo4j Browser on a picture", _browser),
    "list": (commands.list_, "list the datasets"),
    "drop": (commands.drop, "delete a dataset", _dataset),
    "server": (commands.server, "control the managed Neo4j server", _server),
}
