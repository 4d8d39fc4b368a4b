"""`--long-reads`: the chains of introns that reads span."""

import io
import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from benchmarks.intron_chains import chains_in, read_annotation, score_against_truth
from benchmarks.read_simulator import NoisyLongReads, kallisto_abundances, simulate

from ..drawing.figures import figure_of, parts, texts, tooltips
from ..support import REPRESENTATIONS, computed, notes_on, real, refusal, written
from ..transcripts import SAM_HEADER, Isoform, gtf, holds, introns_of, pieces_of, sam, spliced_reads

A, B, C, D, E = ((start, start + 199) for start in range(1001, 6000, 1000))


def reads(*rows):
    """Each row is a number of reads, their exons, and perhaps a strand."""
    return sam([Isoform("", (strand or "+")[0], exons, count) for count, exons, *strand in rows])


def rough(text, count):
    """Put an insertion just before the first junction of the last so many reads."""
    lines = text.splitlines(True)
    last = re.sub(r"\t(\d+)M", lambda m: f"\t{int(m[1]) - 2}M1I2M", "".join(lines[-count:]))
    return "".join(lines[:-count]) + last


def found(text, **options):
    graphs = safeflow.compute(io.StringIO(text), long_reads=True, **options)
    paths = (path for graph in graphs for path in graph.paths)
    return sorted((int(path.excess), sorted(pieces_of(path.vertices))) for path in paths)


def verdicts(text, transcripts):
    asked = io.StringIO(gtf([Isoform(str(n), *t, 1) for n, t in enumerate(transcripts)]))
    return list(safeflow.read(io.StringIO(text), long_reads=True).verify_file(asked))


def supports(transcripts):
    """Count, for every chain, the reads that hold it."""
    counts = Counter()
    for t in transcripts:
        ends = range(len(t.introns) + 1)
        counts.update({tuple(t.introns[a:b]): t.abundance for b in ends for a in range(b)})
    return counts


@given(spliced_reads(), st.integers(1, 4), st.sampled_from(REPRESENTATIONS))
def test_the_safe_paths_are_the_maximal_chains_with_their_support(transcripts, least, form):
    enough = {chain: count for chain, count in supports(transcripts).items() if count >= least}
    maximal = [(n, c) for c, n in enough.items() if sum(holds(other, c) for other in enough) == 1]
    if not enough:
        assert "no junction has" in refusal(
            sam(transcripts), long_reads=True, min_junction_reads=least
        )
        return
    paths = found(sam(transcripts), min_junction_reads=least, representation=form)
    reported = [(excess, tuple(introns_of(exons))) for excess, exons in paths]
    assert len({chain for _, chain in reported}) == len(reported)
    assert set(maximal) <= set(reported)
    assert all(least <= excess <= enough[chain] for excess, chain in reported)


@given(spliced_reads(), st.data())
def test_a_transcript_is_safe_just_if_enough_reads_span_it(transcripts, data):
    transcripts = [transcripts[0]._replace(abundance=2), *transcripts[1:]]
    asked = [t.exons for t in [*transcripts, *data.draw(spliced_reads())]]
    counts, strand = supports(transcripts), transcripts[0].strand
    judged = verdicts(sam(transcripts), [(strand, exons) for exons in asked])
    for exons, verdict in zip(asked, judged, strict=True):
        introns = tuple(introns_of(exons))
        assert verdict.safe == (counts[introns] >= 2)
        assert verdict.excess <= counts[introns]
        safe_parts = (len(c) for c, count in counts.items() if count >= 2 and holds(introns, c))
        assert verdict.safe_introns == max(safe_parts, default=0)


@pytest.mark.parametrize("strand", "+-")
def test_a_chain_that_no_read_spans_is_unsafe(strand):
    text = reads((5, [A, B, C, D], strand), (3, [(1301, 1400), C, E], strand))
    [mixed, novel] = verdicts(text, [(strand, [A, B, C, E]), (strand, [A, C, D])])
    assert (mixed.verdict, mixed.excess, mixed.safe_introns) == ("unsafe", 0, 2)
    assert pieces_of([mixed.runs_out_at]) == [C]
    assert (novel.verdict, novel.missing) == ("absent", f"chr1:1201-3000:{strand}")


def test_exons_are_shared_from_the_3_prime_end_and_copied_beyond():
    text = reads((5, [A, B, C, D]), (3, [A, B, D]), (1, [(3101, 3200), D]))
    assert sorted(computed(text, long_reads=True).replace("chr1:", "").splitlines()) == [
        "# graph number = 0 name = 1001-4200:+",
        "3 1001-1200:+@2 2001-2200:+@2 4001-4200:+",
        "5 1001-1200:+ 2001-2200:+ 3001-3200:+ 4001-4200:+",
    ]


def test_the_outer_ends_are_medians_and_distant_3_prime_ends_stay_apart():
    ragged = [(1, [(start, 1200), B, (3001, start + 2100)]) for start in (1001, 1011, 1091)]
    assert found(reads(*ragged, (2, [A, (3001, 3900)]), (2, [(901, 950), B, (3001, 3600)]))) == [
        (2, [(901, 950), B, (3001, 3600)]),
        (2, [A, (3001, 3900)]),
        (3, [(1011, 1200), B, (3001, 3111)]),
    ]


def test_a_misplaced_junction_is_moved_and_a_weak_one_cuts_its_read():
    text = reads((9, [A, B, C]), (1, [(1001, 1208), B, C]), (1, [A, B, (3101, 3200)]), (4, [A]))
    assert found(text) == [(10, [A, B, C])]
    notes = "\n".join(note.message for note in notes_on(text, long_reads=True))
    assert "moved 1 junction onto a stronger one nearby, and cut 1 of 11 spliced reads" in notes
    assert "not used: 4 in all" in notes
    assert "left out 1 junction with too few reads: chr1:2201-3100" in notes


def test_a_near_junction_is_real_unless_its_reads_have_errors_there():
    shifted = [(1011, 1203), B]
    text = reads((20, [A, B]), (6, shifted))
    assert found(text) == [(6, shifted), (20, [A, B])]
    assert found(rough(text, 6)) == [(26, [A, B])]


def test_a_far_shift_with_clean_reads_is_real_among_rough_ones():
    shifted = [(1011, 1214), B]
    text = reads((40, [A, B]), (12, shifted)).replace("204M", "195M1I9M")
    assert found(text) == [(12, shifted), (40, [A, B])]
    assert found(text.replace("195M1I9M", "202M1I2M")) == [(52, [A, B])]


def test_a_junction_that_most_reads_of_one_isoform_have_is_not_moved():
    other = [(1011, 1203), B, D]
    assert found(rough(reads((30, [A, B, C]), (4, other)), 4)) == [(4, other), (30, [A, B, C])]


def test_antisense_reads_join_the_gene_that_they_mirror():
    text = reads((9, [A, B, C], "-"), (6, [(1001, 1204), (2003, 2200), C], "+"))
    assert computed(text, long_reads=True).endswith(
        ":-\n15 chr1:3001-3200:- chr1:2001-2200:- chr1:1001-1200:-\n"
    )


@pytest.mark.parametrize(("spliced", "is_kept"), [(50, True), (51, False)])
def test_an_intron_is_retained_only_by_enough_reads(spliced, is_kept):
    retaining = [A, (2001, 3200), D]
    assert ((2, retaining) in found(reads((spliced, [A, B, C, D]), (2, retaining)))) == is_kept


@pytest.mark.parametrize("strand", "+-")
@pytest.mark.parametrize(
    ("count", "shorter", "is_kept"),
    [
        (6, [A, B, (3001, 3400)], True),
        (6, [(1801, 2200), C, D], True),
        (6, [A, B, (3001, 3215)], False),
        (2, [A, B, (3001, 3400)], False),
    ],
)
def test_a_shorter_isoform_needs_reads_that_run_on(strand, count, shorter, is_kept):
    text = reads((50, [A, B, C, D], strand), (count, shorter, strand))
    assert found(text) == [(count, shorter)] * is_kept + [(50, [A, B, C, D])]


def test_junctions_that_would_overlap_once_moved_are_not_joined():
    sides = [A, (2015, 2300)], [(1901, 2005), C]
    text = reads((60, sides[0]), (60, sides[1]), (2, [A, (2001, 2010), C]))
    assert found(text) == [(62, sides[0]), (62, sides[1])]


@pytest.mark.parametrize("workers", [1, 2])
def test_the_gtf_is_sorted_across_genes_and_has_the_support(workers):
    genes = [
        (2, [A, E]),
        (3, [(4901, 5200), (7001, 7100)]),
        (4, [B, C], "-"),
        (5, [(101, 200), (501, 600)]),
    ]
    text = reads(*genes) + sam([Isoform("", "+", [A, B], 6)], chromosome="chr2")[len(SAM_HEADER) :]
    paths = safeflow.compute(io.StringIO(text), long_reads=True, workers=workers)
    lines = [line.split("\t") for line in written(paths, "gtf").splitlines()]
    assert [line[2] for line in lines] == ["transcript", "exon", "exon"] * 5
    assert [(line[0], int(line[3]), line[8][-12:]) for line in lines[::3]] == [
        ("chr1", 101, 'support "5";'),
        ("chr1", 1001, 'support "2";'),
        ("chr1", 2001, 'support "4";'),
        ("chr1", 4901, 'support "3";'),
        ("chr2", 1001, 'support "6";'),
    ]


def test_the_gtf_is_sorted_by_the_ends_that_isoforms_share():
    shared = (5, [(141, 300), A], "-"), (2, [(101, 300), B], "-")
    outer = (2, [(1, 20), E], "."), (2, [(131, 400), E], ".")
    text = reads(*shared, *outer, (2, [(121, 500), C])).replace("\tXS:A:.", "")
    paths = safeflow.compute(io.StringIO(text), long_reads=True)
    starts = re.findall(r"transcript\t(\d+)", written(paths, "gtf"))
    assert starts == ["1", "121", "131", "141", "141"]


def test_a_figure_folds_the_copies_and_counts_no_read_twice():
    text = reads((5, [A, B, C, D]), (3, [A, B, D]), (2, [A, (2001, 2400)]))
    figure = figure_of(io.StringIO(text), long_reads=True)
    assert sorted(pieces_of(tooltips(figure, "vertex"))) == [A, B, (2001, 2400), C, D]
    assert sorted(int(label.text) for label in parts(figure, "flow")) == [3, 5, 5, 8]
    around = figure_of(io.StringIO(text), around="chr1:2001-2200:+@2", long_reads=True)
    assert any("around chr1:2001-2200:+:" in text for text in texts(around))


def test_options_and_reads_that_do_not_fit():
    def notes(text, **options):
        return "\n".join(note.message for note in notes_on(text, **options))

    long, short = reads((3, [A, B, C])), reads((3, [(1151, 1200), (2001, 2050)]))
    assert "600 bases on average; --long-reads would" in notes(long)
    assert "paths are longer without --long-reads" in notes(short, long_reads=True)
    assert "on average" not in notes(short) + notes(long, long_reads=True)
    assert "share has no effect" in notes(long, long_reads=True, min_junction_share=0.3)
    assert "--long-reads has no effect" in notes("a b 1\n", long_reads=True)
    assert "would change the numbers" in refusal(long, long_reads=True, repair="smooth")


def scored(bam, truth):
    chains = chains_in(written(safeflow.compute(bam, long_reads=True), "gtf"))
    return score_against_truth(chains, truth)


def test_sirv_spike_ins():
    truth = dict.fromkeys(read_annotation(real("rna/sirv_truth.gtf.gz")), 10)
    precision, _, whole, expressed = scored(real("rna/sirv_nanopore.bam"), truth)
    assert precision >= 0.82
    assert (whole >= 29, expressed) == (True, 54)


def test_only_the_default_makes_a_false_gene_of_antisense_reads():
    bam = real("rna/hepg2_nanopore.bam")
    assert any("nearly the same junctions" in note.message for note in notes_on(bam))
    strands = [graph.name[-1] for graph in safeflow.compute(bam, long_reads=True)]
    assert strands == ["-", "+", "-"]  # ELP1, ABITRAM and CTNNAL1


@pytest.mark.slow
def test_simulated_noisy_reads(tmp_path):
    transcripts = read_annotation(real("rna/gencode_chr22.gtf.gz"))
    abundances = kallisto_abundances(transcripts, real("rna/kallisto_chr22.tsv"))
    truth = simulate(abundances, NoisyLongReads, 60_000, 1, tmp_path / "reads.bam")
    precision, _, whole, expressed = scored(tmp_path / "reads.bam", truth)
    assert precision >= 0.99
    assert whole >= 0.97 * expressed
