"""Score transcripts, or parts of them, by their chains of introns."""

import gzip
import re
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

Chain = tuple[tuple[str, int, int], ...]


class Score(NamedTuple):
    chains: int
    precision: float
    introns: float
    """The mean number in a chain."""
    covered: int
    """How many distinct introns the right chains have."""


def chains_in(annotation: str) -> set[Chain]:
    """Take GTF, or GFF3 as GENCODE writes it."""
    exons: dict[tuple[str, str], list[tuple[int, int]]] = {}
    exon = r'(?m)^(\S+)\t\S+\texon\t(\d+)\t(\d+)\t.*transcript_id[ ="]+([^";]+)'
    for chromosome, start, end, name in re.findall(exon, annotation):
        exons.setdefault((chromosome, name), []).append((int(start), int(end)))
    return {chain_of(chromosome, its) for (chromosome, _), its in exons.items()}


def chain_of(chromosome: str, exons: list[tuple[int, int]]) -> Chain:
    return tuple((chromosome, a[1], b[0]) for a, b in pairwise(sorted(exons)) if a[1] + 1 < b[0])


def annotated(file: Path) -> set[Chain]:
    """Return every part of every transcript."""
    chains = chains_in(gzip.decompress(file.read_bytes()).decode())
    return chains.union(*map(_inner, chains))


def score(found: set[Chain], known: set[Chain]) -> Score:
    """Count the chains of two introns or more that are part of no other."""
    chains = {chain for chain in found if len(chain) > 1}.difference(*map(_inner, found))
    right, count = chains & known, max(len(chains), 1)
    covered = {intron for chain in right for intron in chain}
    return Score(len(chains), len(right) / count, sum(map(len, chains)) / count, len(covered))


def _inner(chain: Chain) -> set[Chain]:
    return {chain[a:b] for b in range(len(chain) + 1) for a in range(b)} - {chain}
