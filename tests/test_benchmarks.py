from collections import Counter
from random import Random

import pysam
import pytest

import safeflow_neo4j as safeflow
from benchmarks import ledgers, rna
from benchmarks.contigs import right_and_reach
from benchmarks.graph_generator import SHAPES
from benchmarks.inputs import Inputs
from benchmarks.intron_chains import (
    Transcript,
    chain_of,
    chains_in,
    score_against_truth,
    transcripts_in,
)
from benchmarks.measuring import SAFEFLOW, measure
from benchmarks.read_simulator import (
    LongReads,
    NoisyLongReads,
    PairedReads,
    genomic_blocks,
    kallisto_abundances,
    simulate,
    truth_as_gtf,
)

from .assemblies import reverse_complement
from .support import written


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_is_a_flow_and_can_be_measured_with_no_data(shape, tmp_path):
    inputs = Inputs(None, tmp_path)
    file = inputs.file(f"{shape} 200")
    assert min(measure([SAFEFLOW, "compute", file], inputs.output)) > 0
    assert inputs.output.read_text() == written(safeflow.compute(file))


def test_the_invented_ledger_can_be_traced(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(ledgers, "TRANSFERS", 500)
    monkeypatch.setattr(ledgers, "RUNS", 1)
    inputs = Inputs(None, tmp_path)
    ledgers.speed(inputs)
    assert "`trace` from a0 to a1" in capsys.readouterr().out
    assert "that a0 paid out" in inputs.output.read_text()
    monkeypatch.setattr(ledgers, "SHAPES", ["fan"])
    ledgers.shapes(inputs)
    assert len(inputs.output.read_text().splitlines()) > 100


def test_a_contig_is_right_on_either_strand_and_across_the_origin():
    genome = "".join(Random(1).choices("ACGT", k=100))
    right = [reverse_complement(genome[10:70]), genome[80:] + genome[:20]]
    assert right_and_reach([*right, "A" * 100], [genome]) == (0.5, 60)


def transcript(exons, strand="+"):
    """Make a transcript from digits: exon n has the 200 bases that follow base 1000 n."""
    regions = tuple((1000 * int(n) + 1, 1000 * int(n) + 200) for n in exons)
    return Transcript(exons, "chr1", strand, regions)


def chains(*exons):
    return {transcript(digits).chain for digits in exons}


def simulated(tmp_path, abundances, library, count, seed=1):
    bam = tmp_path / "reads.bam"
    truth = simulate(abundances, library, count, seed, bam)
    with pysam.AlignmentFile(bam) as file:
        return truth, list(file)


def chain_of_read(read):
    return chain_of(read.reference_name, [(start + 1, stop) for start, stop in read.get_blocks()])


@pytest.mark.parametrize(
    ("found", "precision", "cover", "whole"),
    [
        pytest.param(["12345", "1245"], 1, 1, 2, id="the truth itself"),
        pytest.param(["123", "345"], 1, (2 / 4 + 1 / 3) / 2, 0, id="parts do not add up"),
        pytest.param(["12345", "123456"], 0, (1 + 1 / 3) / 2, 1, id="only maximal chains count"),
        pytest.param(["1245", "23456"], 1 / 2, (1 / 4 + 1) / 2, 1, id="wrong chains cover nothing"),
        pytest.param(["789", "16"], 1, 0, 0, id="rare is true, and one intron is not scored"),
        pytest.param([], 0, 0, 0, id="nothing"),
    ],
)
def test_scores_against_the_truth(found, precision, cover, whole):
    reads = {"12345": 50, "1245": 10, "789": 9, "67": 50}
    truth = {transcript(exons): count for exons, count in reads.items()}
    expected = precision, cover, whole, 2
    assert score_against_truth(chains(*found), truth) == pytest.approx(expected)


def test_a_slice_of_a_transcript_maps_to_the_genome():
    exons = (11, 20), (31, 40), (51, 60)
    assert genomic_blocks(exons, 9, 21) == [(20, 20), (31, 40), (51, 51)]
    assert genomic_blocks(exons, 10, 20) == [(31, 40)]
    assert genomic_blocks(exons, 15, 15) == []


def test_abundances_leave_out_transcripts_with_none(tmp_path):
    table = tmp_path / "abundance.tsv"
    table.write_text("target_id\test_counts\ttpm\n12\t7\t2.5\n13\t0\t0\n")
    transcripts = [transcript(exons) for exons in ("12", "13", "14")]
    assert kallisto_abundances(transcripts, table) == {transcript("12"): 2.5}


@pytest.mark.parametrize("library", [PairedReads, LongReads, NoisyLongReads])
def test_the_seed_decides_the_reads(library, tmp_path):
    first, again, other = (
        [
            read.to_string()
            for read in simulated(tmp_path, {transcript("123"): 1}, library, 20, s)[1]
        ]
        for s in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize("strand", "+-")
def test_mates_point_at_each_other_and_the_first_is_antisense(strand, tmp_path):
    _, reads = simulated(tmp_path, {transcript("1234", strand): 1}, PairedReads, 200)
    mates = {(read.query_name, read.is_read1): read for read in reads}
    assert len(mates) == len(reads) == 400
    for read in reads:
        mate = mates[read.query_name, read.is_read2]
        span = max(read.reference_end, mate.reference_end) - min(read.pos, mate.pos)
        assert read.is_proper_pair
        assert read.infer_query_length() == 100
        assert (read.next_reference_name, read.next_reference_start) == ("chr1", mate.pos)
        assert read.mate_is_reverse == mate.is_reverse != read.is_reverse
        assert read.template_length == (-span if read.is_reverse else span)
        assert read.is_reverse == (read.is_read1 == (strand == "+"))
        assert read.get_tags() == ([("XS", strand)] if chain_of_read(read) else [])


@pytest.mark.parametrize("strand", "+-")
def test_long_reads_reach_the_3_prime_end_and_half_are_truncated(strand, tmp_path):
    _, reads = simulated(tmp_path, {transcript("123456789", strand): 1}, LongReads, 400)
    lost = [(read.reference_start - 1000, 9200 - read.reference_end) for read in reads]
    at_5_prime, at_3_prime = zip(*(e if strand == "+" else e[::-1] for e in lost), strict=True)
    assert max(at_3_prime) <= 10
    assert sum(bases > 20 for bases in at_5_prime) == pytest.approx(200, abs=30)
    assert {read.is_reverse for read in reads} == {strand == "-"}


def test_a_few_reads_have_a_misplaced_junction_or_a_retained_intron(tmp_path):
    true = transcript("12")
    _, reads = simulated(tmp_path, {true: 1}, LongReads, 4000)
    seen = Counter(chain_of_read(read) for read in reads if read.reference_start < 1200)
    correct, retained = seen.pop(true.chain), seen.pop(())
    assert retained / correct == pytest.approx(0.02, abs=0.01)
    assert seen.total() / correct == pytest.approx(0.01, abs=0.005)


def test_noisy_reads_have_gaps_and_splice_sites_that_slip_by_up_to_20_bases(tmp_path):
    true = transcript("12")
    _, reads = simulated(tmp_path, {true: 1}, NoisyLongReads, 2000)
    [(_, donor, acceptor)] = true.chain
    introns = pysam.AlignmentFile(tmp_path / "reads.bam").find_introns(reads)
    assert 0.85 < introns[donor, acceptor - 1] / introns.total() < 0.95
    assert 9 < max(abs(start - donor) for start, _ in introns) <= 20
    gaps = sum(read.cigarstring.count("I") + read.cigarstring.count("D") for read in reads)
    assert gaps / sum(read.infer_query_length() for read in reads) == pytest.approx(0.04, abs=0.01)


@pytest.mark.parametrize(("library", "share"), [(PairedReads, 1650 / 2400), (LongReads, 3 / 4)])
def test_reads_follow_abundance_and_pairs_follow_length_too(library, share, tmp_path):
    common, rare = transcript("1234"), transcript("56789")
    truth, _ = simulated(tmp_path, {common: 3, rare: 1}, library, 2000)
    assert truth.total() == 2000
    assert truth[common] / 2000 == pytest.approx(share, abs=0.05)


@pytest.mark.parametrize(("library", "option"), [(PairedReads, "rf"), (LongReads, None)])
def test_safe_paths_of_simulated_reads_and_of_their_true_flow(library, option, tmp_path):
    abundances = {transcript("123"): 1, transcript("5678", "-"): 1}
    truth, _ = simulated(tmp_path, abundances, library, 500)
    gtf = tmp_path / "truth.gtf"
    gtf.write_text(truth_as_gtf(truth))
    assert set(transcripts_in(gtf.read_text())) == set(abundances)
    for paths in (
        safeflow.compute(tmp_path / "reads.bam", library=option, repair="smooth", min_excess=3),
        safeflow.compute(gtf, weight="reads"),
    ):
        assert score_against_truth(chains_in(written(paths, "gtf")), truth) == (1, 1, 2, 2)


def test_a_folder_of_samples_is_scored_against_its_annotations(tmp_path, capsys):
    truth, _ = simulated(tmp_path, {transcript("1234"): 1}, LongReads, 50)
    inputs = Inputs(None, tmp_path)
    with pytest.raises(SystemExit, match=r"its annotation NAME\.gtf"):
        rna.nanopore(inputs, tmp_path)
    (tmp_path / "reads.gtf").write_text(truth_as_gtf(truth))
    rna.nanopore(inputs, tmp_path)
    table = capsys.readouterr().out
    for method in "safe paths, by default", "safe paths, `--long-reads`", "unitigs":
        assert f"| reads | {method} | 1 of 1 (100%) | 3.0 | 1 |" in table
