"""What each command does. Data goes to standard output, and all else to standard error."""

from __future__ import annotations

import sys
import time
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any

import safeflow_neo4j as safeflow

from . import reports
from .flags import FOLLOWING, QUESTION, READING, SEARCH, WRITING
from .terminal import progress_bars, say

UNSAFE = 1


def run(arguments: Namespace) -> None:
    """Load graphs, find their safe paths, and print a link to Neo4j Browser."""
    started = time.monotonic()
    with _database() as database:
        dataset = _enumerate(database, _load(database, arguments).name, arguments)
        link, server = database.browser_url(dataset.name), database.managed_server
    reports.stored(dataset, time.monotonic() - started)
    say()
    say("See them in Neo4j Browser:")
    say(link)
    reports.how_to_log_in(link, server)


def load(arguments: Namespace) -> None:
    """Store flow graphs in Neo4j as a dataset."""
    started = time.monotonic()
    with _database() as database:
        dataset = _load(database, arguments)
    reports.stored(dataset, time.monotonic() - started)


def enumerate_(arguments: Namespace) -> None:
    """Find a dataset's safe paths, and store them."""
    started = time.monotonic()
    with _database() as database:
        dataset = _enumerate(database, arguments.dataset, arguments)
    reports.stored(dataset, time.monotonic() - started)


def paths(arguments: Namespace) -> None:
    """Print the stored safe paths."""
    with _database(prints_data=arguments.output == "-") as database:
        found = database.paths(arguments.dataset, **_given(arguments, "graph", "region"))
        found.write(_destination(arguments), **_given(arguments, *WRITING))


def compute(arguments: Namespace) -> None:
    """Print the safe paths of files, with no database."""
    with progress_bars(prints_data=arguments.output == "-") as progress:
        options = _given(arguments, *READING, *SEARCH)
        found = safeflow.compute(arguments.files, **progress, **options)
        found.write(_destination(arguments), **_given(arguments, *WRITING))


def verify(arguments: Namespace) -> int:
    """Tell whether given paths are safe."""
    graph, *vertices = _after_the_dataset(arguments, arguments.graph, *arguments.vertices) or [None]
    if ("paths" in arguments) == bool(vertices):
        raise safeflow.InputError("give a graph and the vertices of a path, or --paths FILE")
    least = _given(arguments, "min_excess")
    with _graphs(arguments) as graphs:
        if "paths" in arguments:
            found = list(graphs.verify_file(arguments.paths, graph=graph, **least))
        else:
            found = [graphs.verify(graph, vertices, **least)]
    if "paths" in arguments or "format" in arguments:
        reports.many_verdicts(found, **_given(arguments, "format"))
    else:
        reports.one_verdict(*found)
    return 0 if all(verdict.safe for verdict in found) else UNSAFE


def trace(arguments: Namespace) -> None:
    """Tell how much of what left one account reached another, at least and at most."""
    if _after_the_dataset(arguments):
        raise safeflow.InputError("give either a dataset or --file FILE")
    is_listing = "targets" not in arguments or not {"origins", "payments"} & vars(arguments).keys()
    with _graphs(arguments, prints_data=is_listing and "output" not in arguments) as graphs:
        found = graphs.trace(lazy=True, **_given(arguments, *QUESTION))
        found.write(_destination(arguments), **_given(arguments, "format"))
    reports.traced(found, arguments.dataset if "write" in arguments else None)


def compare(arguments: Namespace) -> None:
    """Tell which safe paths of a dataset are safe in another."""
    with _database() as database:
        names, least = (arguments.dataset, arguments.other), _given(arguments, "min_excess")
        found = list(database.compare(*names, **least))
    reports.compared(found, *names, _destination(arguments), **_given(arguments, "format"))


def query(arguments: Namespace) -> None:
    """Run a named query, or list them."""
    shown = [query for query in safeflow.queries() if query.name == arguments.query]
    if arguments.query is None:
        reports.queries(safeflow.queries())
    elif "show" in arguments and shown:
        print(shown[0].cypher, end="")
    else:
        with _database() as database:
            table = database.query(arguments.query, **dict(arguments.parameters))
        table.write(_destination(arguments), **_given(arguments, "format"))


def draw(arguments: Namespace) -> None:
    """Draw a graph with its safe paths, as SVG or HTML."""
    names = _after_the_dataset(arguments, arguments.graph)
    if len(names) > 1:
        raise safeflow.InputError("give a dataset or --file FILE, and then one graph")
    with _graphs(arguments) as graphs:
        graph, part = names[0] if names else None, _given(arguments, "around", *FOLLOWING)
        graphs.draw(graph, _destination(arguments), **part)


def browser(arguments: Namespace) -> None:
    """Open Neo4j Browser on a picture of a graph."""
    if "export" in arguments:
        print(*safeflow.export_browser_files(arguments.export), sep="\n", flush=True)
        say("Drop these files on classic Browser's window, and run `:config autoComplete: false`.")
        return
    with _database() as database:
        link = database.browser_url(arguments.dataset, **_given(arguments, "graph", "around"))
        server, datasets = database.managed_server, database.datasets()
    print(link, flush=True)
    reports.what_to_do_first(datasets, arguments.dataset)
    reports.how_to_log_in(link, server)
    reports.open_on_screen(link)


def list_(arguments: Namespace) -> None:
    """List the datasets."""
    with _database() as database:
        datasets = database.datasets()
    reports.catalog(datasets)


def drop(arguments: Namespace) -> None:
    """Delete a dataset."""
    with _database() as database:
        database.drop(arguments.dataset)
    say(f"Dropped {arguments.dataset}.")


def server(arguments: Namespace) -> None:
    """Control the managed Neo4j server."""
    managed = safeflow.ManagedServer()
    if arguments.action == "stop":
        say("Stopped the managed server." if managed.stop() else "No server was running.")
    elif arguments.action == "status":
        reports.server_status(managed.status(), managed)
    elif arguments.action == "cache":
        with progress_bars() as progress:
            cache = managed.make_java_cache(**progress)
        say(f"Java's cache is ready: {cache}")
    else:
        with progress_bars() as progress:
            info = managed.start(**progress)
        if arguments.action == "env":
            reports.server_variables(info)
        else:
            reports.server_status(info, managed)


def _load(database: safeflow.Database, arguments: Namespace) -> safeflow.Dataset:
    if ("cypher" in arguments) == bool(arguments.files):
        raise safeflow.InputError("give either files or --cypher QUERY")
    if arguments.files and "link" in arguments:
        raise safeflow.InputError("--link is for the nodes that a --cypher query returns")
    if arguments.files:
        return database.load(arguments.files, **_given(arguments, "dataset", "replace", *READING))
    if "dataset" not in arguments:
        raise safeflow.InputError("--cypher needs --dataset NAME")
    taken = database.load_cypher.__kwdefaults__ or {}
    _report_unused(arguments, [name for name in READING if name not in taken], "on --cypher")
    options = _given(arguments, "dataset", *taken)
    return database.load_cypher(arguments.cypher, **options)


def _report_unused(arguments: Namespace, options: Iterable[str], why: str) -> None:
    for option in _given(arguments, *options):
        say(f"--{option.replace('_', '-')} has no effect {why}")


def _enumerate(database: safeflow.Database, name: str, arguments: Namespace) -> safeflow.Dataset:
    return database.enumerate(name, **_given(arguments, *SEARCH, "slice_size", "scheduler"))


def _after_the_dataset(arguments: Namespace, *words: Any) -> list[Any]:
    """Return the words that follow the dataset. `--file` takes its place, and so moves them up."""
    if "file" in arguments:
        return [word for word in (arguments.dataset, *words) if word is not None]
    if arguments.dataset is None:
        raise safeflow.InputError("give either a dataset or --file FILE")
    _report_unused(arguments, READING, "without --file")
    return [word for word in words if word is not None]


@contextmanager
def _graphs(arguments: Namespace, prints_data: bool = False) -> Iterator[safeflow.Graphs]:
    """Yield the graphs of `--file`, or else those of the dataset."""
    if "file" in arguments:
        with progress_bars(prints_data=prints_data) as progress:
            yield safeflow.read(arguments.file, **progress, **_given(arguments, *READING))
    else:
        with _database(prints_data=prints_data) as database:
            yield database.graphs(arguments.dataset)


@contextmanager
def _database(*, prints_data: bool = False) -> Iterator[safeflow.Database]:
    with progress_bars(prints_data=prints_data) as progress:
        with _hidden("numpy", "pandas", "pyarrow"):
            database = safeflow.connect(**progress)
        with database:
            yield database


@contextmanager
def _hidden(*modules: str) -> Iterator[None]:
    """Keep the driver from importing these modules, which it does wherever they are installed.

    With pandas installed, that would add 0.3 s to every command: a third of a short `verify`.
    """
    unseen = [module for module in modules if module not in sys.modules]
    sys.modules.update(dict.fromkeys(unseen))  # type: ignore[arg-type]
    try:
        yield
    finally:
        for module in unseen:
            del sys.modules[module]


def _destination(arguments: Namespace) -> str | IO[bytes]:
    return sys.stdout.buffer if arguments.output == "-" else str(arguments.output)


def _given(arguments: Namespace, *options: str) -> dict[str, Any]:
    return {option: getattr(arguments, option) for option in options if option in arguments}
