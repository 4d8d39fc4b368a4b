"""Contigs."""

import gzip
import io
from random import Random

import pytest

import safeflow_neo4j as safeflow

from ..assemblies import contigs_of, gfa, kmer_fasta, occurs, reverse_complement
from ..support import EXAMPLE, REPRESENTATIONS, real, written


def contigs(text, **options):
    return contigs_of(written(safeflow.compute(io.StringIO(text), **options), "fasta"))


def test_walks_come_before_the_segments_on_none():
    segments = "S lone GGG DP:f:1.5", "S a AACCG DP:f:4", "S b TTTCG DP:f:4"
    assert contigs(gfa(*segments, "L a + b - 2M")) == [
        (">graph0.path0 excess=4 segments=a+,b- circular=false", "AACCGAAA"),
        (">graph0.segment0 excess=1.5 segments=lone+ circular=false", "GGG"),
    ]


def test_a_circle_is_spelled_once_round():
    lines = "S a ACCGT DP:f:4", "S b GTTAC DP:f:4", "L a + b + 2M", "L b + a + 2M"
    header = ">graph0.path0 excess=4 segments=a+,b+,a+ circular=true"
    assert contigs(gfa(*lines)) == [(header, "ACCGTT")]


def test_a_jump_is_a_gap():
    [(_, bases)] = contigs(gfa("S a ACGT DP:f:4", "S b TTTT DP:f:4", "J a + b + 3"))
    assert bases == "ACGTNNNTTTT"


@pytest.mark.parametrize("representation", REPRESENTATIONS)
@pytest.mark.parametrize("seed", range(10))
def test_every_contig_of_a_mixture_is_in_a_genome(seed, representation):
    rng = Random(seed)
    first = rng.choices("ACGT", k=150)
    strains = [[b if rng.random() > 0.03 else rng.choice("ACGT") for b in first] for _ in range(3)]
    genomes = list(map("".join, strains))
    text = kmer_fasta(zip(genomes, (7, 3, 1), strict=True), 7)
    found = contigs(text, representation=representation)
    assert max(len(bases) for _, bases in found) > 20
    assert [bases for _, bases in found if not occurs(bases, genomes)] == []


def test_every_contig_of_the_real_mixture_is_in_a_genome():
    records = gzip.decompress(real("assembly/aureus_genomes.fa.gz").read_bytes()).decode()
    genomes = ["".join(record.splitlines()[1:]) for record in records.split(">")[1:]]
    text = "|".join(genome + genome[:100_000] for genome in genomes)
    found = safeflow.compute(real("assembly/aureus_exact.unitigs.fa.gz"))
    missing = {bases for _, bases in contigs_of(written(found, "fasta"))}
    assert len(missing) > 50_000
    by_start = {}
    for bases in missing:
        for strand in bases, reverse_complement(bases):
            by_start.setdefault(strand[:31], []).append((strand, bases))
    for at in range(len(text)):
        for strand, bases in by_start.get(text[at : at + 31], ()):
            if text.startswith(strand, at):
                missing.discard(bases)
    assert not missing


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["S b * DP:f:1", "L a + b + 0M"], "the segment of b. has no sequence"),
        (["S b ACGT DP:f:1", "L a + b + *"], "from a. to b. cannot be spelled"),
        (["S b ACGT DP:f:1", "L a + b + 1M1I1M"], "insertions or deletions"),
        (["S b ACGT DP:f:1", "L a + b + 1M", "L b - a - 2M"], "is given in two ways"),
        (["S b ACGT DP:f:1", "L a + b + 5M"], "is longer than one of the two"),
    ],
)
def test_what_cannot_be_spelled(lines, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        contigs(gfa("S a ACGTAC DP:f:1", *lines))


def test_a_graph_with_no_sequences():
    with pytest.raises(safeflow.InputError, match="needs GFA or unitig FASTA"):
        contigs(EXAMPLE.read_text())
