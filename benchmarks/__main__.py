"""Run the benchmarks, check that the outputs agree, and print the tables in Markdown."""

import compileall
import logging
import tempfile
from argparse import ArgumentParser
from pathlib import Path

import safeflow_neo4j

from . import cold, contigs, in_memory, in_neo4j, ledgers, queries, rna
from .inputs import Inputs

PARTS = {
    "cpp": lambda inputs, args: in_memory.against_cpp(inputs, args.cpp),
    "flowpaths": lambda inputs, args: in_memory.against_flowpaths(inputs, args.flowpaths),
    "growth": lambda inputs, args: in_memory.growth(inputs, args.plot),
    "formats": lambda inputs, args: in_memory.formats(inputs),
    "commands": lambda inputs, args: in_memory.command_line(inputs),
    "contigs": lambda inputs, args: contigs.speed(inputs, args.flowtigs),
    "contigs-accuracy": lambda inputs, args: contigs.accuracy(inputs, args.flowtigs),
    "rna": lambda inputs, args: rna.speed(inputs),
    "rna-truth": lambda inputs, args: rna.against_truth(inputs),
    "rna-accuracy": lambda inputs, args: rna.against_annotation(inputs),
    "nanopore": lambda inputs, args: rna.nanopore(inputs, args.nanopore),
    "ledgers": lambda inputs, args: ledgers.speed(inputs),
    "ledgers-igraph": lambda inputs, args: ledgers.against_igraph(inputs),
    "ledgers-growth": lambda inputs, args: ledgers.growth(inputs),
    "ledgers-listing": lambda inputs, args: ledgers.listing(inputs),
    "ledgers-shapes": lambda inputs, args: ledgers.shapes(inputs),
    "cold": lambda inputs, args: cold.start_and_run(inputs),
    "queries": lambda inputs, args: queries.large_graphs(inputs),
    "queries-tenfold": lambda inputs, args: queries.tenfold(inputs),
    "queries-hub": lambda inputs, args: queries.hub(inputs),
    "regions": lambda inputs, args: queries.regions(inputs),
    "neo4j": lambda inputs, args: in_neo4j.against_textbook(inputs),
    "neo4j-growth": lambda inputs, args: in_neo4j.growth(inputs),
    "neo4j-limits": lambda inputs, args: in_neo4j.limits(inputs),
}
"""The choices of `--only`. A part with the name of an option is skipped without that option."""


def absolute(path: str) -> Path:
    return Path(path).absolute()


def main() -> None:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    for option, metavar, purpose in [
        ("--data", "FOLDER", "the folder of the real data; see docs/contributing.md"),
        ("--cpp", "FOLDER", "the folder of the C++ programs OptRaw, OptCon and OptRep"),
        ("--flowpaths", "PYTHON", "a Python interpreter with flowpaths installed"),
        ("--flowtigs", "PROGRAM", "the flowtigs executable"),
        ("--nanopore", "FOLDER", "Nanopore samples, each as NAME.bam with its annotation NAME.gtf"),
        ("--plot", "FILE", "where the part `growth` saves its plot of time against size"),
    ]:
        parser.add_argument(option, type=absolute, metavar=metavar, help=purpose)
    parser.add_argument(
        "--only", nargs="+", choices=PARTS, default=list(PARTS), help="run only these parts"
    )
    args = parser.parse_args()

    logging.getLogger("safeflow_neo4j").setLevel(logging.ERROR)  # notes would break up the tables

    # Compile to bytecode, as `pip install` does. Otherwise, where PYTHONDONTWRITEBYTECODE is set,
    # every timed run would include compiling the source.
    compileall.compile_dir(Path(safeflow_neo4j.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.only:
            if getattr(args, name, True):
                PARTS[name](Inputs(args.data, Path(scratch)), args)
            else:
                print(f"\nSkipped {name}, which needs --{name}.")


main()
