"""Simulate aligned RNA reads from transcripts with known abundances.

The reads are written as alignments without bases, so no genome and no aligner is needed. They have
the faults that matter to a splice graph: uneven coverage, truncated molecules, misplaced junctions,
retained introns, and in noisy long reads also insertions and deletions.
"""

import csv
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import accumulate, islice, pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

import pysam

from .intron_chains import Exon, Transcript

READ_LENGTH = 100
FRAGMENT_MEAN, FRAGMENT_DEVIATION = 250, 60
BIAS_WINDOW, BIAS_SIGMA, MAX_BIAS = 60, 0.5, 3
"""Each window of the genome has a log-normal factor on the fragments that start in it."""

TRUNCATED_SHARE, MAX_TRUNCATION = 0.5, 0.75
"""The share of long reads that are truncated at the 5' end, and the most that one of them loses."""
MAX_5_PRIME_TRIM, MAX_3_PRIME_TRIM = 20, 10
"""Every long read also loses up to this many bases at its ends."""

MISPLACED_SHARE, MAX_SHIFT = 0.01, 9
RETAINED_SHARE, MAX_RETAINED_INTRON = 0.02, 3000

INDEL_RATE, MAX_INDEL = 0.04, 3
"""The share of a noisy read's bases at which an insertion or a deletion begins."""
SLIP_SHARE, MAX_SLIP, DECOYS = 0.04, 20, 3
"""How often an aligner takes a noisy read's splice site for one of a few similar places nearby."""


class Alignment(NamedTuple):
    blocks: list[Exon]
    """The aligned parts of the read, from left to right on the genome."""
    flag: int
    cigar: str = ""
    """Its CIGAR, if that has more than the blocks."""


class PairedReads:
    """Short reads from both ends of a fragment, in an `rf` library."""

    def __init__(self, rng: Random) -> None:
        self._rng = rng
        self._bias = cache(lambda chromosome, window: rng.lognormvariate(0, BIAS_SIGMA))

    def weight(self, transcript: Transcript) -> int:
        """Return the number of positions at which a fragment of the mean length can start."""
        return max(_length(transcript.exons) - FRAGMENT_MEAN, 0)

    def sequence(self, molecule: Transcript) -> list[Alignment]:
        """Return the two mates of a random fragment, or nothing if the coverage bias rejects it."""
        length = _length(molecule.exons)
        drawn = round(self._rng.gauss(FRAGMENT_MEAN, FRAGMENT_DEVIATION))
        size = min(max(drawn, READ_LENGTH), length)
        before = self._rng.randint(0, length - size)
        left = genomic_blocks(molecule.exons, before, before + READ_LENGTH)
        if self._rng.uniform(0, MAX_BIAS) > self._bias(
            molecule.chromosome, left[0][0] // BIAS_WINDOW
        ):
            return []
        right = genomic_blocks(molecule.exons, before + size - READ_LENGTH, before + size)
        # The first read is antisense, so on the plus strand it is the one on the right.
        mates = pysam.FREAD1, pysam.FREAD2
        left_mate, right_mate = reversed(mates) if molecule.strand == "+" else mates
        paired = pysam.FPAIRED | pysam.FPROPER_PAIR
        return [
            Alignment(left, paired | left_mate | pysam.FMREVERSE),
            Alignment(right, paired | right_mate | pysam.FREVERSE),
        ]


class LongReads:
    """One sense read of each molecule, which reaches the 3' end but may lack the 5' end."""

    def __init__(self, rng: Random) -> None:
        self._rng = rng

    def weight(self, transcript: Transcript) -> int:
        """Return 1, since a molecule gives one read whatever its length."""
        return 1

    def sequence(self, molecule: Transcript) -> list[Alignment]:
        """Return the read, or nothing if trimming leaves no base."""
        length = _length(molecule.exons)
        lost_5_prime = self._rng.randint(0, MAX_5_PRIME_TRIM)
        lost_3_prime = self._rng.randint(0, MAX_3_PRIME_TRIM)
        if self._rng.random() < TRUNCATED_SHARE:
            lost_5_prime += int(self._rng.uniform(0, MAX_TRUNCATION) * length)
        if molecule.strand == "+":
            blocks, flag = genomic_blocks(molecule.exons, lost_5_prime, length - lost_3_prime), 0
        else:
            blocks = genomic_blocks(molecule.exons, lost_3_prime, length - lost_5_prime)
            flag = pysam.FREVERSE
        return [Alignment(blocks, flag)] if blocks else []


class NoisyLongReads(LongReads):
    """Long reads with the errors of Nanopore's. The reads of one splice site slip alike."""

    def __init__(self, rng: Random) -> None:
        super().__init__(rng)
        slips = [slip for slip in range(-MAX_SLIP, MAX_SLIP + 1) if slip]
        self._decoys = cache(lambda site: rng.sample(slips, DECOYS))

    def sequence(self, molecule: Transcript) -> list[Alignment]:
        return [self._with_errors(read) for read in super().sequence(molecule)]

    def _with_errors(self, read: Alignment) -> Alignment:
        blocks, steps = [], []
        for at, (first, last) in enumerate(read.blocks):
            may_slip = last - first > 3 * MAX_SLIP
            left = self._slip(first) if may_slip and at else 0
            right = self._slip(last) if may_slip and at + 1 < len(read.blocks) else 0
            if blocks and first + left <= blocks[-1][1] + MAX_SLIP + 1:  # the intron would vanish
                left = max(left, 0, blocks[-1][1] + 2 - first)
            blocks.append((first + left, last + right))
            steps.append(self._steps(last - first + 1 - left + right, -left, right))
        return Alignment(blocks, read.flag, _cigar(blocks, steps))

    def _slip(self, site: int) -> int:
        return self._rng.choice(self._decoys(site)) if self._rng.random() < SLIP_SHARE else 0

    def _steps(self, bases: int, gained_left: int, gained_right: int) -> str:
        """Return a block's CIGAR. Bases that a slip gains are deleted, and lost ones inserted."""
        ends = [f"{abs(gain)}{'DI'[gain < 0]}" * bool(gain) for gain in (gained_left, gained_right)]
        bases -= max(gained_left, 0) + max(gained_right, 0)
        steps = [f"1M{ends[0]}"] if gained_left else []
        bases -= bool(gained_left) + bool(gained_right)
        while (matched := 1 + int(self._rng.expovariate(INDEL_RATE))) + MAX_INDEL < bases:
            size, kind = self._rng.randint(1, MAX_INDEL), self._rng.choice("DI")
            steps.append(f"{matched}M{size}{kind}")
            bases -= matched + size * (kind == "D")
        return "".join(steps) + f"{bases}M" + f"{ends[1]}1M" * bool(gained_right)


Library = type[PairedReads] | type[LongReads]


def simulate(
    abundances: Mapping[Transcript, float], library: Library, count: int, seed: int, bam: Path
) -> Counter[Transcript]:
    """Write `count` pairs or long reads to a sorted BAM file.

    Args:
        abundances: The relative number of molecules of each transcript, such as its TPM.
        library: The kind of reads.
        count: The number of pairs, or of long reads.
        seed: The same seed gives the same file.
        bam: The file to write.

    Returns:
        The truth: how many pairs or long reads each transcript gave.
    """
    ends = {t.chromosome: t.exons[-1][1] for t in sorted(abundances, key=lambda t: t.exons[-1][1])}
    header = pysam.AlignmentHeader.from_dict(
        {"HD": {"VN": "1.6", "SO": "coordinate"}, "SQ": [{"SN": c, "LN": ends[c]} for c in ends]}
    )
    truth: Counter[Transcript] = Counter()
    records = []
    drawn = islice(_draw(abundances, library, Random(seed)), count)
    for number, (transcript, alignments) in enumerate(drawn):
        truth[transcript] += 1
        records += _records(f"read{number}", transcript, alignments, header)
    records.sort(key=lambda record: (record.reference_id, record.reference_start))
    with pysam.AlignmentFile(bam, "wb", header=header) as output:
        for record in records:
            output.write(record)
    return truth


def kallisto_abundances(transcripts: list[Transcript], table: Path) -> dict[Transcript, float]:
    """Return the TPM of each transcript that has any in a table that kallisto wrote."""
    with table.open() as file:
        tpm = {row["target_id"]: float(row["tpm"]) for row in csv.DictReader(file, delimiter="\t")}
    return {
        transcript: tpm[transcript.name] for transcript in transcripts if tpm.get(transcript.name)
    }


def truth_as_gtf(truth: Mapping[Transcript, int]) -> str:
    """Return GTF in which each transcript has its number of reads as the attribute `reads`."""
    return "".join(
        f"{chromosome}\ttruth\texon\t{start}\t{end}\t.\t{strand}\t.\t"
        f'gene_id "{name}"; transcript_id "{name}"; reads "{reads}";\n'
        for (name, chromosome, strand, exons), reads in truth.items()
        for start, end in exons
    )


def genomic_blocks(exons: tuple[Exon, ...], start: int, stop: int) -> list[Exon]:
    """Return where the slice `start:stop` of the joined exons lies on the genome."""
    blocks, offset = [], 0
    for first, last in exons:
        block = max(first, first + start - offset), min(last, first + stop - offset - 1)
        if block[0] <= block[1]:
            blocks.append(block)
        offset += last - first + 1
    return blocks


def _draw(
    abundances: Mapping[Transcript, float], library: Library, rng: Random
) -> Iterator[tuple[Transcript, list[Alignment]]]:
    """Yield random transcripts without end, each with the alignments of one of its molecules."""
    sequencer, transcripts = library(rng), list(abundances)
    cumulative = list(accumulate(abundances[t] * sequencer.weight(t) for t in transcripts))
    while True:
        [transcript] = rng.choices(transcripts, cum_weights=cumulative)
        molecule = transcript._replace(exons=_with_splicing_noise(transcript.exons, rng))
        if alignments := sequencer.sequence(molecule):
            yield transcript, alignments


def _with_splicing_noise(exons: tuple[Exon, ...], rng: Random) -> tuple[Exon, ...]:
    """Return the exons, now and then with one junction misplaced or one intron retained."""
    chance = rng.random()
    if len(exons) == 1 or chance >= MISPLACED_SHARE + RETAINED_SHARE:
        return exons
    intron = rng.randrange(len(exons) - 1)
    left, right = exons[intron : intron + 2]
    if chance < MISPLACED_SHARE:
        changed = left, (min(right[0] + rng.randint(1, MAX_SHIFT), right[1]), right[1])
    elif right[0] - left[1] <= MAX_RETAINED_INTRON:
        changed = ((left[0], right[1]),)
    else:
        return exons
    return *exons[:intron], *changed, *exons[intron + 2 :]


def _records(
    name: str, transcript: Transcript, alignments: list[Alignment], header: pysam.AlignmentHeader
) -> list[pysam.AlignedSegment]:
    """Return the BAM records of one long read, or of a left and a right mate."""
    records = []
    for blocks, flag, cigar in alignments:
        record = pysam.AlignedSegment(header)
        record.query_name, record.flag, record.mapping_quality = name, flag, 60
        record.reference_name, record.reference_start = transcript.chromosome, blocks[0][0] - 1
        record.cigarstring = cigar or _cigar(blocks, [f"{b - a + 1}M" for a, b in blocks])
        if len(blocks) > 1:
            # HISAT2's XS is the strand on the genome. minimap2's ts is relative to the read.
            tag, strand = ("XS", transcript.strand) if record.is_paired else ("ts", "+")
            record.set_tag(tag, strand, "A")
        records.append(record)
    if len(records) == 2:
        left, right = records
        span = right.reference_end - left.reference_start
        for record, mate, template_length in (left, right, span), (right, left, -span):
            record.next_reference_id = mate.reference_id
            record.next_reference_start = mate.reference_start
            record.template_length = template_length
    return records


def _cigar(blocks: list[Exon], matches: list[str]) -> str:
    skips = [f"{right[0] - left[1] - 1}N" for left, right in pairwise(blocks)]
    return "".join(match + skip for match, skip in zip(matches, [*skips, ""], strict=True))


def _length(exons: tuple[Exon, ...]) -> int:
    return sum(last - first + 1 for first, last in exons)
