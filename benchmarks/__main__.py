"""Measure everything, check that the outputs agree, and print the tables in Markdown."""

import tempfile
from argparse import ArgumentParser
from pathlib import Path

from . import in_memory, in_neo4j
from .inputs import Inputs

PARTS = ["cpp", "flowpaths", "growth", "commands", "neo4j", "neo4j-growth", "neo4j-limits"]


def main() -> None:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--data", type=Path, metavar="FOLDER", help="has the real data; see docs/contributing.md")
    add("--cpp", type=Path, metavar="FOLDER", help="has the built OptRaw, OptCon and OptRep")
    add("--flowpaths", type=Path, metavar="PYTHON", help="a Python that has flowpaths")
    add("--plot", type=Path, metavar="FILE", help="draw the growth in memory here")
    add("--only", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        inputs = Inputs(options.data, Path(scratch))
        parts = {
            "cpp": lambda: in_memory.against_cpp(inputs, options.cpp),
            "flowpaths": lambda: in_memory.against_flowpaths(inputs, options.flowpaths),
            "growth": lambda: in_memory.growth(inputs, options.plot),
            "commands": lambda: in_memory.command_line(inputs),
            "neo4j": lambda: in_neo4j.against_textbook(inputs),
            "neo4j-growth": lambda: in_neo4j.growth(inputs),
            "neo4j-limits": lambda: in_neo4j.limits(inputs),
        }
        for name in options.only:
            if getattr(options, name, True):
                parts[name]()
            else:
                print(f"\nSkipped {name}, since --{name} was not given.")


main()
