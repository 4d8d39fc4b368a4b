"""Seed files for every parser, and seeded mutations of them.

`seeds/` has a folder for each of `FORMATS`, and others for abundance tables, ledgers and paths.
"""

import gzip
import io
import re
from pathlib import Path
from random import Random
from typing import NamedTuple

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.formats import gtf
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.path_file import read_paths, read_spliced
from safeflow_neo4j.reading.text.input_file import opened

from ..support import REPRESENTATIONS

SEEDS = sorted(Path(__file__).with_name("seeds").glob("*/*"))
ANNOTATION = Path(__file__).with_name("seeds") / "gtf" / "genes.gtf"
"""The transcripts that the abundance tables are about."""

TOKENS = [
    *(bytes([byte]) for byte in b"\n\r\t ,;:|#\"'.-+*=<>@$e0159LJPWSNMID\x00\xff\xe9"),
    *b"# graph number = 1 name = /# Graph 2\n/subpaths/from,to,flow/#NODES\n/```\n".split(b"/"),
    *b"1e-30 1e-300 4e18 1e400 nan NA null -1 0 999999999999999999 2147483648".split(),
    *b"0.3333333333333333 1,234 0M 99999999N 2024-02-30 03/04/2024 :i: :f: :Z:".split(),
    *b"Pending Failed Credit Debit World 4.1E+15 7.0 (5) 5- delegatecall".split(),
    *"²|٣|é|€|\u2028|\ufeff|\x85".encode().split(b"|"),
]
OPTIONS = {
    "repair": ["slack", "min-error", "smooth"],
    "cycles": [True],
    "sum": [True],
    "skip_invalid": [True],
    "min_excess": ["2"],
    "columns": ["1,2,3", "3,1,2,4", "from,to,flow"],
    "weight": ["paths", "KC", "TPM", "edges", "3"],
    "library": ["rf", "unstranded"],
    "min_junction_reads": ["1"],
    "time_format": ["number", "%Y-%m-%d", "%d.%m.%y %H:%M%z", "%"],
}
FORMATS_OUT = ["text", "compact", "tsv", "jsonl", "gtf", "bed", "fasta"]
FITTING_OUTPUT = {"gfa": "fasta", "unitig_fasta": "fasta", "gtf": "gtf", "bam": "bed"}


class Mutant(NamedTuple):
    parser: str
    content: bytes
    options: dict[str, object]
    format: str

    def paths(self, **overrides):
        file = io.BytesIO(self.content)
        if self.parser == "quant":
            return safeflow.compute(ANNOTATION, quant=file, **self.options | overrides)
        return safeflow.compute(file, **self.options | overrides)

    def run(self):
        """Read it and write its paths. `InputError` is what the command line gives status 2 for."""
        if self.parser == "ledger" and self.format == "tsv":
            options = self.options.items()
            reading = {
                name: value for name, value in options if name in ReadingOptions.__annotations__
            }
            return safeflow.trace(io.BytesIO(self.content), origins="a", **reading)
        if self.parser != "paths":
            return self.paths().write(io.BytesIO(), self.format, chromosome="chr1")
        with opened(io.BytesIO(self.content), ReadingOptions()) as file:
            return read_spliced(file) if gtf.recognises(file) else list(read_paths(file, None))


def unchanged(seed):
    parser = seed.parent.name
    options = {"time": "time"} if parser == "ledger" else {}
    return Mutant(parser, seed.read_bytes(), options, FITTING_OUTPUT.get(parser, "text"))


def mutant(number):
    """Return the same mutant for the same number, on any machine."""
    rng = Random(number)
    parser, content, options, format = unchanged(SEEDS[number % len(SEEDS)])
    for _ in range(rng.choice([1, 1, 1, 2, 2, 3, 6])):
        content = rng.choice(MUTATIONS)(content, rng)
    if rng.random() < 0.02:
        content = gzip.compress(content, mtime=0)[: rng.randint(10, len(content) + 30)]
    options |= {name: rng.choice(values) for name, values in OPTIONS.items() if rng.random() < 0.1}
    if parser in ("ledger", "csv_tsv") and rng.random() < 0.03:  # DuckDB is slow to start
        options["sql"] = "SELECT DISTINCT * FROM input"
    options["representation"] = rng.choice(REPRESENTATIONS)
    return Mutant(parser, content, options, rng.choice([format, rng.choice(FORMATS_OUT)]))


def _put_token(content, rng):
    at = rng.randint(0, len(content))
    return content[:at] + rng.choice(TOKENS) + content[at + rng.choice([0, 0, 1, 1, 8]) :]


def _change_field(content, rng):
    parts = re.split(rb"([\s,;:=]+)", content)
    parts[rng.randrange(0, len(parts), 2)] = rng.choice(
        [b"", rng.choice(TOKENS), rng.choice(parts)]
    )
    return b"".join(parts)


def _change_number(content, rng):
    parts = re.split(rb"(\d+)", content)
    if len(parts) > 1:
        parts[rng.randrange(1, len(parts), 2)] = b"%d" % rng.getrandbits(rng.choice([2, 9, 31, 64]))
    return b"".join(parts)


def _move_line(content, rng):
    lines = content.splitlines(keepends=True) or [b""]
    line = rng.choice([*lines, *rng.choice(SEEDS).read_bytes().splitlines(keepends=True)[:2], b""])
    at = rng.randrange(len(lines))
    return b"".join([*lines[:at], line, *lines[at + rng.randint(0, 1) :]])


def _cut(content, rng):
    return content[: rng.randint(0, len(content))]


MUTATIONS = [_put_token, _change_field, _change_number, _move_line] * 3 + [_cut]
