"""Measure everything, check that the outputs agree, and print the tables in Markdown."""

import compileall
import tempfile
from argparse import ArgumentParser
from pathlib import Path

import safeflow_neo4j

from . import cold, contigs, in_memory, in_neo4j, queries, rna
from .inputs import Inputs

PARTS = {
    "cpp": lambda inputs, given: in_memory.against_cpp(inputs, given.cpp, given.released),
    "flowpaths": lambda inputs, given: in_memory.against_flowpaths(inputs, given.flowpaths),
    "growth": lambda inputs, given: in_memory.growth(inputs, given.plot),
    "formats": lambda inputs, given: in_memory.formats(inputs),
    "commands": lambda inputs, given: in_memory.command_line(inputs),
    "contigs": lambda inputs, given: contigs.speed(inputs, given.flowtigs),
    "contigs-accuracy": lambda inputs, given: contigs.accuracy(inputs, given.flowtigs),
    "rna": lambda inputs, given: rna.speed(inputs),
    "rna-accuracy": lambda inputs, given: rna.accuracy(inputs),
    "released": lambda inputs, given: cold.against_released(inputs, given.released),
    "queries": lambda inputs, given: queries.large_graphs(inputs),
    "queries-tenfold": lambda inputs, given: queries.tenfold(inputs),
    "queries-hub": lambda inputs, given: queries.hub(inputs),
    "regions": lambda inputs, given: queries.regions(inputs),
    "neo4j": lambda inputs, given: in_neo4j.against_textbook(inputs),
    "neo4j-growth": lambda inputs, given: in_neo4j.growth(inputs),
    "neo4j-limits": lambda inputs, given: in_neo4j.limits(inputs),
}
"""A part that is named as an option needs that option."""


def absolute(path: str) -> Path:
    return Path(path).absolute()


def main() -> None:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    for option, metavar, purpose in [
        ("--data", "FOLDER", "has the real data; see docs/contributing.md"),
        ("--cpp", "FOLDER", "has the built OptRaw, OptCon and OptRep"),
        ("--flowpaths", "PYTHON", "a Python that has flowpaths"),
        ("--flowtigs", "PROGRAM", "the built flowtigs"),
        ("--released", "PROGRAM", "the `safeflow` of an earlier release"),
        ("--plot", "FILE", "draw the growth in memory here"),
    ]:
        parser.add_argument(option, type=absolute, metavar=metavar, help=purpose)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    given = parser.parse_args()

    # As `pip install` does. Else PYTHONDONTWRITEBYTECODE would have each run compile the source.
    compileall.compile_dir(Path(safeflow_neo4j.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        for name in given.only:
            if getattr(given, name, True):
                PARTS[name](Inputs(given.data, Path(scratch)), given)
            else:
                print(f"\nSkipped {name}, since --{name} was not given.")


main()
