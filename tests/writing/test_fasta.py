"""Contigs."""

import gzip
import io
from random import Random

import pytest

import safeflow_neo4j as safeflow

from ..assemblies import contigs_of, gfa, kmer_fasta, occurs, reverse_complement
from ..support import EXAMPLE, REPRESENTATIONS, real, refusal, written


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
    ("links", "cause"),
    [
        (["L b + c + *"], "is not given"),
        (["J b + c + *"], "is not given"),
        (["L b + c + 1M1I1M"], "insertions or deletions"),
        (["L b + c + 1M", "L c - b - 2M"], "is given in two ways"),
        (["L b + c + 5M"], "is longer than one of the two"),
    ],
)
def test_a_contig_breaks_at_a_link_that_cannot_be_spelled(links, cause, caplog):
    segments = "S a ACGTAC DP:f:1", "S b ACGG DP:f:1", "S c TTTT DP:f:1"
    assert contigs(gfa(*segments, "L a + b + 2M", *links)) == [
        (">graph0.path0 excess=1 segments=a+,b+ circular=false", "ACGTACGG"),
        (">graph0.segment0 excess=1 segments=c+ circular=false", "TTTT"),
    ]
    assert cause in caplog.messages[-1]
    assert caplog.messages[-1].endswith(": from b+ to c+")


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("missing", ["*", "*\tLN:i:4", "\tLN:i:4"])
def test_a_contig_breaks_at_a_segment_whose_sequence_is_not_given(missing, workers):
    text = gfa("S a ACGT DP:f:1", "S c TTTT DP:f:1", "L a + b + 0M", "L b + c + 0M")
    found = safeflow.compute(io.StringIO(f"{text}S\tb\t{missing}\tDP:f:1\n"), workers=workers)
    assert [bases for _, bases in contigs_of(written(found, "fasta"))] == ["ACGT", "TTTT"]
    left_out = {(note.unit, note.count, note.first) for note in found.notes if note.count}
    assert left_out == {("segment", 1, "b+"), ("link", 2, "from a+ to b+")}


@pytest.mark.parametrize("empty", ["", "\tLN:i:0", "*\tLN:i:0"])
def test_a_contig_runs_through_an_empty_segment(empty):
    text = gfa("S a ACGT DP:f:1", "S c TTTT DP:f:1", "L a + b + 0M", "L b + c + 0M")
    assert [bases for _, bases in contigs(f"{text}S\tb\t{empty}\tDP:f:1\n")] == ["ACGTTTTT"]


def test_segments_that_all_lack_their_sequences():
    with pytest.raises(safeflow.InputError, match="has no sequences"):
        contigs(gfa("S a * DP:f:1", "S b * DP:f:1", "L a + b + 0M"))


@pytest.mark.parametrize(
    ("walk", "expected"),
    [
        ("10 17 >a<b", ["ATGGAAC"]),
        ("0 7 >b<a", ["ATGGAAC"]),
        ("0 6 >a<b", ["ATGG", "GTT"]),
        ("* * >a<b", ["ATGG", "GTT"]),
    ],
)
def test_the_length_of_a_walk_shows_that_a_star_is_no_overlap(walk, expected):
    text = gfa(f"W sample 0 chr1 {walk}", "S a ATGG", "S b GTT", "L a + b - *")
    assert [bases for _, bases in contigs(text)] == expected


def test_a_link_counts_before_a_jump_between_the_same_ends():
    lines = "S a ACGT DP:f:4", "S b GTTT DP:f:4", "J b - a - *", "L a + b + 2M"
    assert [occurs(bases, ["ACGTTT"]) and len(bases) for _, bases in contigs(gfa(*lines))] == [6]


def test_a_name_may_hold_a_comma():
    [(_, bases)] = contigs(gfa("S a,1 AAAA", "S b CCCC", "L a,1 + b + 0M", "P p a,1+,b+ *"))
    assert bases == "AAAACCCC"


def test_counts_that_are_all_zero_get_advice(caplog):
    contigs(gfa("S a ACGT dp:i:50", "L a + a + 0M RC:i:0"))
    assert "RC is 0 on every link, so no link is safe: try --weight dp" in caplog.text


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"\x04\x22\x4d\x18\x64\x40", "lz4cat FILE"),
        (b">0 LN:i:6 L:+:1:+\nACGTAC\n>1 LN:i:6\nGTACCA\n", "kmer-counters"),
        (">0 LN:i:6 km:f\xe92.0\nACGTAC\n".encode(), "line 1: the km value"),
    ],
)
def test_unitigs_that_cannot_be_read(content, advice):
    assert advice in refusal(content)


def test_a_graph_with_no_sequences():
    with pytest.raises(safeflow.InputError, match="needs GFA or unitig FASTA"):
        contigs(EXAMPLE.read_text())
