"""From reads to safe paths: how fast beside StringTie, and how much of it is annotated."""

import shutil
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random

import pysam

from safeflow_neo4j.reading.options import with_defaults
from safeflow_neo4j.reading.reader import Reader

from .inputs import Inputs
from .intron_chains import Chain, annotated, chain_of, chains_in, score
from .measuring import SAFEFLOW, heading, measure, paths_by_graph, race, row

RUNS = 5
READS = 1_000_000
READ_LENGTH = 100
SAMPLES = [
    ("cortex", "cortex_annotation.gtf.gz", "rf"),
    ("pacbio_control", "pacbio_annotation.gff3.gz", None),
    ("pacbio_treated", "pacbio_annotation.gff3.gz", None),
]
SETTINGS = ["", "--min-excess 3", "--repair smooth", "--repair smooth --min-excess 3"]


def speed(inputs: Inputs) -> None:
    cortex = inputs.real("rna/cortex.bam")
    lines = pysam.view("-F", "0x900", str(cortex)).splitlines() if cortex else _simulated()
    commands = {}
    for label, reads in ("safeflow", READS), ("safeflow, a tenth of the reads", READS // 10):
        bam = _tiled(lines, reads, inputs.scratch / f"{reads}.bam")
        commands[label] = [SAFEFLOW, "compute", bam, "--library", "rf", "--format", "gtf"]
    if shutil.which("stringtie"):
        commands["StringTie"] = ["stringtie", commands["safeflow"][2], "--rf"]
    costs = race({n: partial(measure, c, inputs.output) for n, c in commands.items()}, RUNS)
    source = "copies of cortex" if cortex else "simulated genes"
    heading("BAM to GTF", f"a million reads of {source}", "time", "times ours", "MB")
    for name, cost in costs.items():
        ratio = cost.seconds / costs["safeflow"].seconds
        row(name, f"{cost.seconds:.2f} s", f"{ratio:.1f}", round(cost.megabytes))


def accuracy(inputs: Inputs) -> None:
    if not inputs.real("rna"):
        print("\nSkipped the accuracy on RNA, which needs --data.")
        return
    heading("Intron chains", "sample", "method", "chains", "precision", "introns", "covered")
    for sample, annotation, library in SAMPLES:
        known = annotated(inputs.real(f"rna/{annotation}"))
        for method, found in _methods(inputs.real(f"rna/{sample}.bam"), library, inputs.output):
            chains, precision, introns, covered = score(found, known)
            row(sample, method, chains, f"{precision:.0%}", f"{introns:.1f}", covered)

    measure([SAFEFLOW, "compute", inputs.real("small_human.sg")], inputs.output)
    graphs = paths_by_graph(inputs.output), paths_by_graph(inputs.real("small_human.truth"))
    within = [
        any(path.partition(b" ")[2] in transcript for transcript in truth)
        for paths, truth in zip(*graphs, strict=True)
        for path in paths
    ]
    heading("Against the true transcripts", "input", "safe paths", "within a transcript")
    row("small_human", len(within), sum(within))


def _methods(bam: Path, library: str | None, output: Path) -> Iterator[tuple[str, set[Chain]]]:
    if shutil.which("stringtie"):
        measure(["stringtie", bam, f"--{library}" if library else "-L"], output)
        yield "StringTie", chains_in(output.read_text())
    yield "unitigs", set(_unitigs(bam, library))
    for options in SETTINGS:
        reading = ["--library", library] if library else []
        measure([SAFEFLOW, "compute", bam, *reading, *options.split(), "--format", "gtf"], output)
        yield f"safe paths {options}".strip(), chains_in(output.read_text())


def _unitigs(bam: Path, library: str | None) -> Iterator[Chain]:
    """Yield the stretches of our graphs in which nothing branches."""
    for batch in Reader(with_defaults({"library": library})).batches(bam, False):
        names = [name.split(":") for name in batch.vertex_names(0, batch.vertex_count)]
        ins, outs = Counter(batch.heads), Counter(batch.tails)
        edges = list(zip(batch.tails, batch.heads, strict=True))
        onward = {tail: head for tail, head in edges if ins[tail] == 1 == outs[tail]}
        for stretch in ([tail, head] for tail, head in edges if tail not in onward):
            while stretch[-1] in onward:
                stretch.append(onward[stretch[-1]])
            pieces = [tuple(map(int, names[vertex][1].split("-"))) for vertex in stretch]
            yield chain_of(names[stretch[0]][0], pieces)


def _tiled(lines: list[str], reads: int, bam: Path) -> Path:
    """Write the same alignments on chromosome after chromosome, until there are enough."""
    copies = range(-(-reads // len(lines)))
    header = {"HD": {"SO": "coordinate"}, "SQ": [{"SN": str(c), "LN": 10**9} for c in copies]}
    with pysam.AlignmentFile(bam, "wb", header=header) as output:
        for number in range(reads):
            fields = lines[number % len(lines)].split("\t")
            fields[2] = str(number // len(lines))
            output.write(pysam.AlignedSegment.fromstring("\t".join(fields), output.header))
    return bam


def _simulated() -> list[str]:
    """Return SAM lines for 100 genes, of which each read skips some exons."""
    rng, reads = Random(1), []
    for number in range(25_000):
        gene = 100_000 * (1 + rng.randrange(100))
        exons = [gene + 1000 * exon for exon in range(20) if exon % 5 != 3 or rng.random() < 0.7]
        first = rng.randrange(len(exons) - 1)
        start = exons[first] + rng.randrange(150)
        here, after = exons[first : first + 2]
        within = here + 150 - start
        cigar = f"{within}M{after - here - 150}N{READ_LENGTH - within}M"
        cigar = cigar if within < READ_LENGTH else f"{READ_LENGTH}M"
        bases = "".join(rng.choices("ACGT", k=READ_LENGTH))
        reads.append((start, f"r{number}\t16\t0\t{start}\t60\t{cigar}\t*\t0\t0\t{bases}\t*"))
    return [line for _, line in sorted(reads)]
