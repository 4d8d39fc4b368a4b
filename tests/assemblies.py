"""Assembly graphs for tests, and the two strands of what is found in them."""

from collections import Counter
from itertools import pairwise

from hypothesis import strategies as st

from .references import least_rotation

# From an independent program: the walks, their vertices, and the sum of their excess.
RIGHT_TOTALS = [
    ("flye_phage.gfa", {}, {}, (8, 16, "82")),
    ("mbg_chloroplast.gfa.gz", {"weight": "ec"}, {}, (3, 13, "8122")),
    ("DRB1.gfa.gz", {"weight": "paths"}, {}, (3518, 17094, "7149")),
    ("aureus_spades.gfa.gz", {}, {}, (656, 2620, "7002.42263")),
    ("aureus_exact.unitigs.fa.gz", {}, {}, (52175, 363172, "75363")),
    ("aureus_noisy.unitigs.fa.gz", {}, {"min_excess": 6}, (40450, 216267, "410357.9")),
]


def gfa(*lines):
    return "".join("\t".join(line.split()) + "\n" for line in lines)


def mirrored(vertices):
    return tuple(name[:-1] + "+-"[name[-1] == "+"] for name in reversed(vertices))


def one_strand(vertices, circular):
    """Spell a walk in the same way on whichever strand, and a circle wherever it starts."""
    strands = tuple(vertices), mirrored(vertices)
    return min(least_rotation(s[:-1]) if circular else s for s in strands), circular


@st.composite
def stranded_graphs(draw):
    """Return distinct links with counts, and perhaps depths to use in their place."""
    strands = st.sampled_from([f"{name}{sign}" for name in "abcd" for sign in "+-"])
    has_depths = draw(st.booleans())
    pairs = st.tuples(strands, strands).map(lambda pair: min(pair, mirrored(pair)))
    counts = draw(
        st.dictionaries(pairs, st.integers(0, 9), min_size=1, max_size=7 - 4 * has_depths)
    )
    depths = {name: draw(st.integers(0, 3)) for name in "abcd"} if has_depths else None
    return [(*pair, count) for pair, count in counts.items()], depths


def gfa_of(links, depths, rng):
    """Write each link from one strand, or the other, or both, and all lines in any order."""
    lines = [f"S {name} * DP:f:{depth}" for name, depth in (depths or {}).items()]
    for *pair, count in links:
        for tail, head in rng.sample([pair, mirrored(pair)], rng.randint(1, 2)):
            tag = "" if depths else f"RC:i:{count}"
            lines.append(f"L {tail[:-1]} {tail[-1]} {head[:-1]} {head[-1]} 0M {tag}")
    return gfa(*rng.sample(lines, len(lines)))


def reverse_complement(sequence):
    return sequence.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def kmer_fasta(genomes, k):
    """Write circular genomes with their abundances as BCALM would, but one k-mer to a record."""
    counts = Counter()
    for genome, abundance in genomes:
        for at in range(len(genome)):
            kmer = (genome + genome)[at : at + k]
            counts[min(kmer, reverse_complement(kmer))] += abundance
    number = {kmer: at for at, kmer in enumerate(counts)}
    records = []
    for kmer, count in counts.items():
        links = [
            f"L:{sign}:{number[stored]}:{next_sign}"
            for sign, strand in (("+", kmer), ("-", reverse_complement(kmer)))
            for after in (strand[1:] + base for base in "ACGT")
            for next_sign, stored in (("+", after), ("-", reverse_complement(after)))
            if stored in number
        ]
        header = f">{number[kmer]} LN:i:{k} KC:i:{count} km:f:{count}.0 {' '.join(links)}"
        records.append(f"{header}\n{kmer}\n")
    return "".join(records)


def contigs_of(fasta):
    return list(pairwise(fasta.splitlines()))[::2]


def occurs(contig, genomes):
    """A contig may go more than once round a circular genome."""
    strands = contig, reverse_complement(contig)
    return any(s in g * (2 + len(s) // len(g)) for g in genomes for s in strands)
