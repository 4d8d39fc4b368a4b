"""The bytes of a BAM file, and what basecallers and aligners write in its tags."""

import gzip
import io
import sys
import tracemalloc

import pysam
import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.alignments import bam_stream

from ..support import computed, notes_on, real, refusal, written
from ..transcripts import SAM_HEADER, Isoform, sam
from .test_reads import LONG, PATHS, READS, SPLICED_PATH, packed, same

END_MARK = bytes.fromhex("1f8b08040000000000ff0600424302001b0003000000000000000000")


def tagged(*reads, header=SAM_HEADER):
    """Each read is a flag and its tags, and perhaps a CIGAR."""
    line = "r\t{0}\tchr1\t101\t60\t{2}\t*\t0\t0\t*\t*\t{1}\n"
    return header + "".join(line.format(*read, "100M100N100M") for read in reads)


def test_bam_needs_neither_pysam_nor_isal(tmp_path, monkeypatch):
    file = packed(READS, tmp_path / "reads")
    monkeypatch.setitem(sys.modules, "pysam", None)
    monkeypatch.setattr(bam_stream, "gzip", gzip)
    assert same(written(safeflow.compute(file)), PATHS)


@pytest.mark.parametrize("size", [1, 7, 50])
def test_a_record_may_lie_in_several_blocks(size, tmp_path, monkeypatch):
    monkeypatch.setattr(bam_stream, "BLOCK_BYTES", size)
    monkeypatch.setattr(bam_stream, "CONVERTED_AT_ONCE", size)
    assert same(
        computed(sam([LONG._replace(abundance=3)])), computed(sam([LONG])).replace("40 ", "3 ")
    )


@pytest.mark.parametrize("mode", ["w", "wc"])
@pytest.mark.parametrize("long_reads", [False, True])
def test_real_reads_give_the_same_paths_in_every_format(mode, long_reads, tmp_path):
    bam = real("rna/sirv_nanopore.bam")
    other = packed(pysam.view("-h", str(bam)), tmp_path / "reads", mode)
    one, two = (written(safeflow.compute(file, long_reads=long_reads)) for file in (bam, other))
    assert one == two != ""


def test_tags_of_every_type_are_passed_over():
    others = "a1:A:x a2:i:-3 a3:i:300 a4:i:-70000 a5:f:1.5 a6:Z:XSA- a7:H:1AE3 a8:B:c,1 a9:B:f,1,2"
    tags = others.replace(" ", "\t") + "\tb1:Z:\tb2:B:S\tXS:A:+"
    assert computed(tagged(*[(0, tags)] * 2)) == SPLICED_PATH.format(2)


def test_a_cigar_too_long_for_its_field():
    cigar = "100M" + "1I1P" * 33_000 + "100N100M"
    assert computed(tagged(*[(0, "XS:A:+", cigar)] * 2)) == SPLICED_PATH.format(2)


def test_sam_may_have_positions_that_bam_cannot_hold():
    line = "f{}\t{}\tchr1\t{}\t60\t{}M100N100M\t=\t{}\t0\t*\t*\tXS:A:+\n"
    first, second = 5 * 2**30 - 9, 5 * 2**30 + 41
    reads = [line.format(n, 99, first, 100, second) for n in range(3)]
    reads += [line.format(n, 147, second, 50, first) for n in range(3)]
    found = computed("@SQ\tSN:chr1\tLN:9000000000\n" + "".join(reads))
    assert f"\n3 chr1:{first}-{first + 99}:+ chr1:{first + 200}-{first + 299}:+\n" in found


@given(st.data())
def test_a_damaged_record_is_read_or_refused(tmp_path_factory, data):
    reads = tagged(*[(0, "XS:A:+\tUB:Z:ACGT\tmv:B:c,1,2")] * 3)
    file = packed(reads, tmp_path_factory.mktemp("bam") / "reads")
    content = bytearray(gzip.decompress(file.read_bytes()))
    for _ in range(data.draw(st.integers(1, 3))):
        content[data.draw(st.integers(4, len(content) - 1))] = data.draw(st.integers(0, 255))
    try:
        outcome = computed(gzip.compress(content) + END_MARK)
    except safeflow.InputError as error:
        outcome = str(error)
    assert outcome.startswith(("# graph", "the input"))


def test_a_block_that_fails_its_checksum_is_refused(tmp_path):
    content = bytearray(packed(sam([LONG], 30), tmp_path / "reads", "wb0").read_bytes())
    content[-1000] ^= 1
    assert "cannot be read" in refusal(bytes(content))


@pytest.mark.parametrize(
    ("forward", "reverse", "header"),
    [
        ("ts:A:+\tts:i:10\tTS:A:+", "ts:A:-\tts:i:10\tTS:A:-", ""),
        ("ts:i:10\tts:A:+", "ts:i:10\tts:A:-", ""),
        ("ts:i:10\tTS:A:+", "dx:i:0\tTS:A:-", ""),
        ("TS:A:+", "TS:A:-", "@PG\tID:basecaller\tPN:dorado\n"),
        ("TS:A:+", "TS:A:+", ""),
    ],
)
def test_dorado_gives_the_strand_relative_to_the_read(forward, reverse, header):
    reads = tagged(*[(0, forward), (16, reverse)] * 5, header=SAM_HEADER + header)
    assert computed(reads) == SPLICED_PATH.format(10)


def test_the_two_strands_of_a_duplex_read_are_left_out():
    reads = tagged(*[(0, f"ts:A:+\tdx:i:{kind}") for kind in (1, -1, -1, 0)])
    assert computed(reads) == SPLICED_PATH.format(2)
    assert [(n.count, "duplex" in n.reason) for n in notes_on(reads) if n.count] == [(2, True)]


@pytest.mark.parametrize(
    ("reads", "copies"),
    [
        ([(0, "CB:Z:AC\tUB:Z:TG")] * 3, 2),
        ([(0, "RX:Z:TG")] * 2, 1),
        ([(0, "CB:Z:AC\tUB:Z:TG"), (0, "CB:Z:AA\tUB:Z:TG"), (0, "CB:Z:AC\tUB:Z:TT")], 0),
        ([(0x41, "UB:Z:TG"), (0x81, "UB:Z:TG")], 0),
        ([(0, "CB:Z:-\tUB:Z:-")] * 2, 0),
    ],
)
def test_repeated_umis_get_a_note(reads, copies):
    notes = notes_on(tagged(*reads), library="unstranded")
    found = [note.message for note in notes if "UMI" in note.message]
    assert [f": {copies} or more" in message for message in found] == [True] * bool(copies)


def test_mates_that_never_arrive_are_forgotten(tmp_path):
    def peak(count):
        line = "read{0}\t97\tchr1\t{1}\t60\t50M50N50M\t=\t{2}\t0\t*\t*\tXS:A:+\n"
        reads = (line.format(n, 1 + n // 100, 9 + n // 100) for n in range(count))
        file = packed(SAM_HEADER + "".join(reads), tmp_path / "reads")
        tracemalloc.start()
        list(safeflow.compute(file))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(120_000) - peak(40_000) < 30 * 80_000


def test_strands_that_mirror_each_other_get_a_note():
    def is_noted(shift):
        exons = [(start + shift, end + shift) for start, end in LONG.exons]
        notes = notes_on(io.StringIO(sam([LONG, Isoform("antisense", "+", exons, 9)])))
        return any("nearly the same junctions in 1 of the loci" in n.message for n in notes)

    assert [is_noted(shift) for shift in (0, 20, 21)] == [True, True, False]
