"""Score transcripts, or parts of them, by their chains of introns.

A chain is a run of consecutive introns. Comparing chains ignores where a transcript starts and
ends, which reads do not show to the base.
"""

import gzip
import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple

Exon = tuple[int, int]
"""The first and the last base, counted from 1 as in GTF."""
Chain = tuple[tuple[str, int, int], ...]
"""For each intron: its chromosome, the last base before it, and the first base after it."""

EXON_LINE = r'(?m)^(\S+)\t\S+\texon\t(\d+)\t(\d+)\t\S+\t(\S)\t.*transcript_id[ ="]+([^";]+)'
MIN_INTRONS = 2
"""A chain of one intron is not scored, since a single spliced read already shows it."""
MIN_READS = 10
"""No method is expected to find a transcript that gave fewer pairs or long reads than this."""


class Transcript(NamedTuple):
    name: str
    chromosome: str
    strand: str
    exons: tuple[Exon, ...]
    """From left to right on the genome."""

    @property
    def chain(self) -> Chain:
        return chain_of(self.chromosome, self.exons)


class Score(NamedTuple):
    """How well chains agree with an annotation. A chain is right if a transcript contains it."""

    chains: int
    right: int
    introns: float
    """The mean number of introns in a chain."""

    @property
    def precision(self) -> float:
        return self.right / max(self.chains, 1)


class TruthScore(NamedTuple):
    """How well chains agree with the transcripts from which the reads were simulated."""

    precision: float
    """The share of the chains that are right, which means that a true transcript contains them."""
    cover: float
    """The mean share of an expressed transcript's introns that one right chain holds in a row."""
    whole: int
    """The number of expressed transcripts of which one right chain holds every intron."""
    expressed: int
    """The number of distinct chains among transcripts with `MIN_READS` and `MIN_INTRONS`."""


def read_annotation(file: Path) -> list[Transcript]:
    """Return the transcripts of a GTF or GFF3 file, which may be compressed with gzip."""
    with (gzip.open if file.suffix == ".gz" else open)(file, "rt") as lines:
        return transcripts_in(lines.read())


def transcripts_in(annotation: str) -> list[Transcript]:
    """Parse GTF, or GFF3 as GENCODE writes it."""
    exons: dict[tuple[str, str, str], list[Exon]] = {}
    for chromosome, start, end, strand, name in re.findall(EXON_LINE, annotation):
        exons.setdefault((name, chromosome, strand), []).append((int(start), int(end)))
    return [Transcript(*key, tuple(sorted(exons[key]))) for key in exons]


def chains_in(annotation: str) -> set[Chain]:
    """Return the chain of each transcript in the text of a GTF or GFF3 file."""
    return {transcript.chain for transcript in transcripts_in(annotation)}


def chain_of(chromosome: str, exons: Iterable[Exon]) -> Chain:
    """Return the introns between the exons. Exons that touch have no intron between them."""
    return tuple((chromosome, a[1], b[0]) for a, b in pairwise(sorted(exons)) if a[1] + 1 < b[0])


def annotated(file: Path) -> set[Chain]:
    """Return every chain that lies within a transcript of an annotation file."""
    return _subchains(transcript.chain for transcript in read_annotation(file))


def score(found: set[Chain], known: set[Chain]) -> Score:
    """Score the maximal chains among `found` against the chains that `annotated` returned."""
    chains = _maximal(found)
    right = chains & known
    return Score(len(chains), len(right), sum(map(len, chains)) / max(len(chains), 1))


def score_against_truth(found: set[Chain], reads: Mapping[Transcript, int]) -> TruthScore:
    """Score chains against the true transcripts, given the number of reads that each gave.

    A wrong chain adds nothing to the cover, even where a part of it is right.
    """
    true = _subchains(transcript.chain for transcript in reads)
    recovered = _subchains(found & true)
    expressed = {t.chain for t in reads if reads[t] >= MIN_READS and len(t.chain) >= MIN_INTRONS}
    shares = [
        max(map(len, _subchains([chain]) & recovered), default=0) / len(chain)
        for chain in expressed
    ]
    return TruthScore(score(found, true).precision, mean(shares), shares.count(1), len(expressed))


def _maximal(chains: set[Chain]) -> set[Chain]:
    """Return the chains that have at least `MIN_INTRONS` and lie within no other."""
    inner = _subchains(part for chain in chains for part in (chain[1:], chain[:-1]))
    return {chain for chain in chains - inner if len(chain) >= MIN_INTRONS}


def _subchains(chains: Iterable[Chain]) -> set[Chain]:
    """Return every run of consecutive introns in the chains, including the chains themselves."""
    return {chain[a:b] for chain in chains for b in range(len(chain) + 1) for a in range(b)}
