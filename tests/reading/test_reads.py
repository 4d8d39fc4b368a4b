"""Aligned reads."""

import gzip
import io
import sys
from collections import Counter

import pysam
import pytest
from hypothesis import given

import safeflow_neo4j as safeflow
from benchmarks.intron_chains import annotated, chains_in, score
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches

from ..support import computed, notes_on, real, refusal, written
from ..transcripts import SAM_HEADER, Isoform, introns_of, isoforms, pieces_of, sam

LONG = Isoform("long", "-", [(101, 200), (301, 400), (501, 600), (701, 800)], 40)
SKIPPING = LONG._replace(exons=[(101, 200), (501, 600), (701, 800)], abundance=3)
READS = sam([LONG, SKIPPING])
PATHS = """# graph number = 0 name = chr1:101-800:-
3 chr1:701-800:- chr1:501-600:- chr1:101-200:-
40 chr1:701-800:- chr1:501-600:- chr1:301-400:- chr1:101-200:-
"""


def same(text, other):
    return sorted(text.splitlines()) == sorted(other.splitlines())


def junctions(text, **options):
    found = Counter()
    for batch in read_batches(io.StringIO(text), ReadingOptions(**options)):
        names = batch.vertex_names(0, batch.vertex_count)
        for tail, head, flow in zip(batch.tails, batch.heads, batch.flows, strict=True):
            for intron in introns_of(pieces_of([names[tail], names[head]])):
                found[names[tail][-1], intron] += flow
    return found


def packed(text, file, mode="wb"):
    file.with_suffix(".sam").write_text(text)
    options = {"format_options": [b"no_ref=1"]} if mode == "wc" else {}
    with (
        pysam.AlignmentFile(file.with_suffix(".sam")) as reads,
        pysam.AlignmentFile(file, mode, template=reads, **options) as output,
    ):
        for read in reads:
            output.write(read)
    return file


@given(isoforms(least_exons=2))
def test_reads_without_error_give_back_the_junction_counts(transcripts):
    expected = Counter()
    for t in transcripts:
        expected.update({(t.strand, intron): t.abundance for intron in t.introns})
    every = {"min_junction_reads": 1, "min_junction_share": 0}
    assert junctions(sam(transcripts), **every) == expected
    assert junctions(sam(transcripts, 30), **every) == {j: 29 * n for j, n in expected.items()}


@pytest.mark.parametrize("mode", ["wb", "wb0", "wc"])
def test_bam_and_cram_from_a_file_or_a_stream(mode, tmp_path):
    file = packed(READS, tmp_path / "reads", mode)
    assert same(written(safeflow.compute(file)), PATHS)
    assert same(computed(file.read_bytes()), PATHS)
    for cut in 28, 45:
        file.write_bytes(file.read_bytes()[:-cut])
        assert "cut short" in refusal(file.read_bytes())
        with pytest.raises(safeflow.InputError, match="cut short"):
            written(safeflow.compute(file))


def test_sam_however_it_was_saved():
    assert same(computed(gzip.compress(f"{READS}\n".replace("\n", "\r\n").encode("utf-16"))), PATHS)


@pytest.mark.parametrize(
    ("library", "flag", "tags"),
    [
        (None, 16, "ts:A:+"),
        (None, 0, "XS:i:7\tts:A:-"),
        (None, 16, "TS:A:-"),
        ("rf", 0, ""),
        ("rf", 0x1 | 0x80 | 16, ""),
        ("fr", 0x1 | 0x40 | 16, "XS:A:+"),
        ("unstranded", 16, "XS:A:-"),
    ],
)
def test_where_the_strand_comes_from(library, flag, tags, caplog):
    reads = sam([LONG, SKIPPING], flag=lambda strand: flag, tags=tags)
    assert same(computed(reads, library=library), PATHS)
    assert ("contradict --library" in caplog.text) == (library == "fr")


def test_reads_that_show_no_strand():
    reads = sam([LONG, SKIPPING], tags="")
    assert "give --library rf" in refusal(reads)
    assert "40 chr1:101-200:. chr1:301-400:." in computed(reads, library="unstranded")


def test_weak_junctions_retained_introns_and_dead_ends_go():
    rare = LONG._replace(exons=[(101, 200), (351, 400)], abundance=1)
    retaining = LONG._replace(exons=[(301, 600), (701, 800)], abundance=1)
    overhanging = LONG._replace(exons=[(501, 610), (20001, 20050)], abundance=1)
    noisy = sam([LONG, SKIPPING, rare, retaining, overhanging])
    assert set(junctions(noisy)) == set(junctions(READS))
    assert computed(noisy).count("\n") == 3
    assert ("-", (201, 500)) not in junctions(READS, min_junction_share="0.08")
    assert ("-", (201, 500)) not in junctions(READS, min_junction_reads=4)
    strong = sam([LONG, retaining._replace(abundance=9)])
    assert "9 chr1:701-800:- chr1:501-600:- chr1:401-500:- chr1:301-400:-" in computed(strong)


def test_only_primary_alignments_count_and_gaps_are_bridged():
    rows = [(0, 1, "5S10M2D8M1I80N20M"), (0, 171, "10=5X100N9M"), (0, 200, "1M")] * 2
    rows += [(flag, 1, "20M70N20M") for flag in (4, 0x100, 0x200, 0x800)] * 2
    body = (f"r\t{f}\tchr2\t{at}\t0\t{c}\t*\t0\t0\t*\t*\n" for f, at, c in rows)
    text = SAM_HEADER + "".join(sorted(body, key=lambda line: int(line.split()[3])))
    assert computed(text, library="fr").endswith("\n2 chr2:1-20:+ chr2:101-185:+ chr2:286-294:+\n")


def test_files_are_pooled(tmp_path):
    one = packed(sam([LONG._replace(abundance=39), SKIPPING._replace(abundance=1)]), tmp_path / "a")
    other = sam([LONG._replace(abundance=1), SKIPPING._replace(abundance=2)])
    assert same(written(safeflow.compute([one, io.StringIO(other)])), PATHS)
    turned = other.replace(SAM_HEADER, "".join(reversed(SAM_HEADER.splitlines(True)[1:])))
    with pytest.raises(safeflow.InputError, match="different orders"):
        written(safeflow.compute([one, io.StringIO(turned)]))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (sam([LONG._replace(exons=LONG.exons[1:])]) + READS.splitlines()[-1], {}, "not sorted"),
        (
            READS + sam([LONG], chromosome="chr2")[len(SAM_HEADER) :] + READS.splitlines()[-1],
            {},
            "chr1:101 comes after chr2:101",
        ),
        (READS[len(SAM_HEADER) :], {}, "samtools view` needs -h"),
        (READS[:-25], {}, "damaged or cut short"),
        (sam([LONG._replace(exons=[(1, 99)])]), {}, "no junction has 2 spliced reads"),
        (READS, {"library": "rr"}, "not one of rf, fr"),
        (READS, {"min_junction_reads": "1.5"}, "a whole number"),
        (READS, {"min_junction_share": 5}, "from 0 to 1"),
        (READS, {"min_mapq": 256}, "from 0 to 255"),
    ],
    ids=range(9),
)
def test_refusals(text, options, cause):
    assert cause in refusal(text, **options)


def test_without_pysam(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysam", None)
    assert refusal(READS).endswith("pip install pysam")


@pytest.mark.parametrize(("repair", "introns"), [(None, 3.9), ("smooth", 4.5)])
def test_cortex(repair, introns):
    paths = safeflow.compute(real("rna/cortex.bam"), library="rf", min_excess=3, repair=repair)
    found = score(chains_in(written(paths, "gtf")), annotated(real("rna/cortex_annotation.gtf.gz")))
    assert found.precision >= 0.95
    assert found.introns >= introns


def records(*rows):
    """Each row is a name, flag, position, quality, CIGAR, the mate's position, and a strand."""
    line = "{}\t{}\tchr1\t{}\t{}\t{}\t=\t{}\t0\t*\t*\tXS:A:{}\n"
    return SAM_HEADER + "".join(line.format(*row.split()) for row in rows)


SPLICED = ["r 0 101 60 100M100N100M 0 +"] * 10
SPLICED_PATH = "# graph number = 0 name = chr1:101-400:+\n{} chr1:101-200:+ chr1:301-400:+\n"


def test_unspliced_reads_of_the_other_strand_retain_no_intron():
    assert computed(records(*SPLICED, *["u 0 101 60 300M 0 -"] * 30)) == SPLICED_PATH.format(10)
    assert "chr1:201-300:+" in computed(records(*SPLICED, *["u 0 101 60 300M 0 +"] * 30))


@pytest.mark.parametrize("middle", ["50N2I50N", "50N50N", "49N2D49N"])
def test_skips_with_no_aligned_base_between_are_one_intron(middle):
    odd = [f"r 0 101 60 100M{middle}100M 0 +"] * 5
    assert computed(records(*SPLICED, *odd)) == SPLICED_PATH.format(15)


@pytest.mark.parametrize("second", ["101 60 100M100N100M", "151 60 50M100N100M"])
@pytest.mark.parametrize("mode", ["wb", "wc"])
def test_mates_that_overlap_count_once(second, mode, tmp_path):
    firsts = [f"f{n} 99 101 60 100M100N50M {second[:3]} +" for n in range(3)]
    seconds = [f"f{n} 147 {second} 101 +" for n in range(3)]
    file = packed(records(*firsts, *seconds), tmp_path / "reads", mode)
    assert written(safeflow.compute(file)) == SPLICED_PATH.format(3)


def test_mates_that_overlap_retain_an_intron_once():
    firsts = [f"f{n} 99 101 60 250M 151 +" for n in range(3)]
    seconds = [f"f{n} 147 151 60 250M 101 +" for n in range(3)]
    found = computed(records(*SPLICED, *firsts, *seconds))
    assert "\n3 chr1:101-200:+ chr1:201-300:+ chr1:301-400:+\n" in found


def test_what_is_left_out_is_counted():
    odd = ["poor 0 101 9 100M100N100M 0 +", "second 256 101 60 9M 0 +", "r 0 101 60 9M150N9M 0 +"]
    reads = records(*SPLICED, *odd, "far 0 9001 60 50M 0 +")
    assert computed(reads, min_mapq=10) == SPLICED_PATH.format(10)
    left_out = {(n.unit, n.count, n.first) for n in notes_on(reads, min_mapq=10) if n.count}
    assert left_out == {
        ("alignment", 1, "poor"),
        ("alignment", 1, "second"),
        ("junction", 1, "chr1:110-259:+"),
        ("locus", 1, "chr1:9001"),
    }


def test_files_that_name_their_chromosomes_differently_get_a_note():
    for other, is_noted in (READS, False), (READS.replace("chr", ""), True):
        notes = notes_on([io.StringIO(READS), io.StringIO(other)])
        assert any("name their chromosomes differently" in n.message for n in notes) == is_noted


@pytest.mark.parametrize(
    ("cigar", "reason"),
    [("50M9B50M100N9M", "with a CIGAR that steps back"), ("9S", "with no aligned base")],
)
def test_an_alignment_that_covers_no_run_of_bases_is_left_out(cigar, reason):
    reads = records(*SPLICED, *[f"odd 0 101 60 {cigar} 0 +"] * 3)
    assert computed(reads) == SPLICED_PATH.format(10)
    assert [(n.reason, n.count, n.first) for n in notes_on(reads) if n.count] == [
        (reason, 3, "odd")
    ]


def test_duplicates_count_and_get_a_note(caplog):
    assert computed(records(*SPLICED, "d 1024 101 60 100M100N100M 0 +")) == SPLICED_PATH.format(11)
    assert "marked as duplicates count like others: 1 in all" in caplog.text


def test_a_read_that_is_not_paired_is_no_second_mate():
    reads = records(*["r 128 101 60 100M100N100M 0 +"] * 2)
    assert computed(reads, library="fr") == SPLICED_PATH.format(2)


@pytest.mark.parametrize(("copies", "reason"), [(1, "below"), (5, "into a part of an intron")])
def test_unspliced_steps_that_are_noise_are_counted(copies, reason):
    reads = records(*SPLICED, *["u 0 151 60 70M 0 +"] * copies)
    [note] = [note for note in notes_on(reads) if note.count]
    assert (note.unit, note.count, note.first) == ("unspliced step", 1, "chr1:201")
    assert note.reason.startswith(reason)
