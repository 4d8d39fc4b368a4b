"""Seeded genes, and the files that would describe them."""

from itertools import pairwise
from typing import NamedTuple

from hypothesis import strategies as st

# From an independent program: the paths, their vertices, and the sum of their excess.
RIGHT_TOTALS = [
    ("rna/cortex_stringtie.gtf", {"weight": "TPM"}, (94, 716, "988935.416015")),
    (
        "rna/gencode_chr22.gtf.gz",
        {"quant": "rna/kallisto_chr22.tsv"},
        (2490, 20069, "1089210.776232"),
    ),
]
SAM_HEADER = "@HD\tVN:1.6\n@SQ\tSN:chr1\tLN:90000\n@SQ\tSN:chr2\tLN:90000\n"


class Isoform(NamedTuple):
    name: str
    strand: str
    exons: list[tuple[int, int]]
    abundance: int

    @property
    def introns(self):
        return introns_of(self.exons)


def introns_of(exons):
    return [(a[1] + 1, b[0] - 1) for a, b in pairwise(sorted(exons)) if a[1] + 1 < b[0]]


def pieces_of(vertices):
    return [tuple(map(int, v.split(":")[1].split("-"))) for v in vertices if v not in ("s", "t")]


def holds(whole, part):
    return any(whole[at : at + len(part)] == part for at in range(len(whole) + 1))


@st.composite
def isoforms(draw, least_exons=1):
    """Exons end on a coarse grid, so that many share a site and many overlap."""
    found = []
    for number in range(draw(st.integers(1, 6))):
        size = 2 * draw(st.integers(least_exons, 4))
        cuts = sorted(draw(st.sets(st.integers(1, 11), min_size=size, max_size=size)))
        exons = [(100 * a + 1, 100 * b) for a, b in zip(cuts[::2], cuts[1::2], strict=True)]
        strand, abundance = draw(st.sampled_from("++-")), draw(st.integers(1, 9))
        found.append(Isoform(f"T{number}", strand, exons, abundance))
    return found


@st.composite
def spliced_reads(draw):
    """Runs of the exons of one gene, some skipped and some with a second acceptor. No intron is
    retained, and the reads are too few for a junction to be dropped as noise."""
    strand, found = draw(st.sampled_from("+-")), []
    for number in range(draw(st.integers(1, 8))):
        chosen = sorted(draw(st.sets(st.integers(1, 6), min_size=2)))
        exons = [(1000 * n + draw(st.sampled_from([1, 1, 1, 51])), 1000 * n + 200) for n in chosen]
        found.append(Isoform(f"T{number}", strand, exons, draw(st.integers(1, 3))))
    return found


def gtf(transcripts, chromosome="chr1", attributes='gene_id "G"; TPM "{abundance}";'):
    lines = []
    for t in transcripts:
        tags = f'transcript_id "{t.name}"; {attributes.format(**t._asdict())}'
        whole = "transcript", t.exons[0][0], t.exons[-1][1]
        for kind, start, end in [whole, *(("exon", *exon) for exon in t.exons)]:
            own = tags if kind == "transcript" else f'transcript_id "{t.name}";'
            lines.append(f"{chromosome}\ttest\t{kind}\t{start}\t{end}\t.\t{t.strand}\t.\t{own}\n")
    return "".join(lines)


def sam(transcripts, length=None, flag=None, tags="XS:A:{strand}", chromosome="chr1"):
    """Write, for each copy of a transcript, a read from every base, or else one of all of it."""
    reads = []
    for t in transcripts:
        bases = [base for start, end in t.exons for base in range(start, end + 1)]
        for at in range(len(bases) - length + 1) if length else [0]:
            read = bases[at : at + length] if length else bases
            gaps = [(a, b) for a, b in pairwise(read) if b > a + 1]
            edges = [read[0], *(edge for a, b in gaps for edge in (a + 1, b)), read[-1] + 1]
            cigar = "".join(f"{b - a}{'MN'[n % 2]}" for n, (a, b) in enumerate(pairwise(edges)))
            own = f"\t{tags.format(strand=t.strand)}" if gaps and tags else ""
            bits = flag(t.strand) if flag else 0
            line = f"r\t{bits}\t{chromosome}\t{read[0]}\t60\t{cigar}\t*\t0\t0\t*\t*{own}\n"
            reads += [(read[0], line)] * t.abundance
    return SAM_HEADER + "".join(line for _, line in sorted(reads))
