"""From RNA reads to safe paths: the speed and the accuracy, beside StringTie's."""

import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path
from random import Random

import pysam

from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches

from .inputs import Inputs
from .intron_chains import (
    MIN_READS,
    Chain,
    annotated,
    chain_of,
    chains_in,
    read_annotation,
    score,
    score_against_truth,
)
from .measuring import SAFEFLOW, Command, heading, measure, paths_by_graph, race, row
from .read_simulator import (
    LongReads,
    NoisyLongReads,
    PairedReads,
    kallisto_abundances,
    simulate,
    truth_as_gtf,
)

RUNS = 5
READ_LENGTH = 100
SEED = 1
DEFAULT, SMOOTH, RECOMMENDED = "", "--repair smooth", "--repair smooth --min-excess 3"
LONG = "--long-reads"
SIMULATIONS = [
    (PairedReads, 300_000, "pairs", "rf", [DEFAULT, RECOMMENDED, SMOOTH]),
    (LongReads, 60_000, "accurate long reads", None, [DEFAULT, LONG]),
    (NoisyLongReads, 60_000, "noisy long reads", None, [DEFAULT, LONG]),
]
"""The kind of reads, their number and name, their `--library`, and the options to score."""
REAL_SAMPLES = [
    ("cortex", "cortex_annotation.gtf.gz", "rf"),
    ("sirv_nanopore", "sirv_truth.gtf.gz", None),
    ("hepg2_nanopore", "hepg2_annotation.gtf.gz", None),
    ("pacbio_control", "pacbio_annotation.gff3.gz", None),
    ("pacbio_treated", "pacbio_annotation.gff3.gz", None),
]
"""The name of the BAM file, its annotation, and its `--library`. Long reads need none."""
ANNOTATION_COLUMNS = "sample", "method", "right chains", "introns in a chain", "whole"
TIMED_SAMPLES = [("cortex", "rf", 40), ("sirv_nanopore", None, 200), ("hepg2_nanopore", None, 200)]
"""The name of the BAM file, its `--library`, and the number of copies."""


def speed(inputs: Inputs) -> None:
    """Time safeflow and StringTie from BAM to GTF, on many loci and on a few deep ones."""
    columns = "reads", "safeflow", "MB", "StringTie", "MB", "times as fast"
    heading("BAM to GTF", "copies of", "placed", *columns)
    for sample, library, copies in TIMED_SAMPLES:
        real = inputs.real(f"rna/{sample}.bam")
        if not (real or library):
            continue
        lines = pysam.view("-F", "0x900", str(real)).splitlines() if real else _stand_in_reads()
        for is_deep in False, True:
            bam = _write_copies(lines, copies, is_deep, inputs.scratch / "copies.bam")
            commands = {"safeflow": _safeflow(bam, library, DEFAULT if library else LONG)}
            if shutil.which("stringtie"):
                commands["StringTie"] = _stringtie(bam, library)
            costs = race({n: partial(measure, c, inputs.output) for n, c in commands.items()}, RUNS)
            cells = [x for c in costs.values() for x in (f"{c.seconds:.2f} s", round(c.megabytes))]
            if "StringTie" in costs:
                cells.append(f"{costs['StringTie'].seconds / costs['safeflow'].seconds:.1f}")
            placed = "in place" if is_deep else "side by side"
            row(sample if real else "invented genes", placed, f"{copies * len(lines):,}", *cells)


def against_truth(inputs: Inputs) -> None:
    """Simulate reads from real transcripts, and score each method against those transcripts."""
    annotation, table = (
        inputs.real("rna/gencode_chr22.gtf.gz"),
        inputs.real("rna/kallisto_chr22.tsv"),
    )
    if not (annotation and table):
        print("\nSkipped rna-truth, which needs --data.")
        return
    abundances = kallisto_abundances(read_annotation(annotation), table)
    bam, true_flow = inputs.scratch / "simulated.bam", inputs.scratch / "truth.gtf"
    for kind, count, name, library, settings in SIMULATIONS:
        truth = simulate(abundances, kind, count, SEED, bam)
        true_flow.write_text(truth_as_gtf(truth))
        found = _chains_by_method(bam, library, settings, inputs.output)
        ceiling = _safeflow(true_flow, None, "--weight reads")
        found["safe paths of the true flow"] = _chains(ceiling, inputs.output)
        heading(f"{count:,} simulated {name}", "method", "precision", "cover", "whole")
        for method, chains in found.items():
            precision, cover, whole, expressed = score_against_truth(chains, truth)
            row(method, f"{precision:.1%}", f"{cover:.1%}", f"{whole} of {expressed}")


def against_annotation(inputs: Inputs) -> None:
    """Score each method on real reads, and check the safe paths of exact flows."""
    if not inputs.real("rna"):
        print("\nSkipped rna-accuracy, which needs --data.")
        return
    heading("Real reads against their annotation", *ANNOTATION_COLUMNS)
    for sample, annotation, library in REAL_SAMPLES:
        bam = inputs.real(f"rna/{sample}.bam")
        _score_sample(bam, inputs.real(f"rna/{annotation}"), library, inputs.output)

    measure([SAFEFLOW, "compute", inputs.real("small_human.sg")], inputs.output)
    graphs = paths_by_graph(inputs.output), paths_by_graph(inputs.real("small_human.truth"))
    within = [
        any(path.partition(b" ")[2] in transcript for transcript in truth)
        for paths, truth in zip(*graphs, strict=True)
        for path in paths
    ]
    heading("Exact flows against their transcripts", "input", "safe paths", "within a transcript")
    row("small_human", len(within), sum(within))


def nanopore(inputs: Inputs, folder: Path) -> None:
    """Score each method on every NAME.bam in the folder, against the annotation NAME.gtf."""
    bams = sorted(folder.glob("*.bam"))
    if not bams or not all(bam.with_suffix(".gtf").exists() for bam in bams):
        sys.exit(f"{folder} must hold BAM files, and beside each NAME.bam its annotation NAME.gtf")
    heading("Nanopore reads against their annotation", *ANNOTATION_COLUMNS)
    for bam in bams:
        _score_sample(bam, bam.with_suffix(".gtf"), None, inputs.output)


def _score_sample(bam: Path, annotation: Path, library: str | None, output: Path) -> None:
    """Print a row of `ANNOTATION_COLUMNS` for each method."""
    known, truth = annotated(annotation), dict.fromkeys(read_annotation(annotation), MIN_READS)
    found = _chains_by_method(bam, library, [DEFAULT, RECOMMENDED if library else LONG], output)
    found["unitigs"] = set(_unitigs(bam, library))
    for method, chains in found.items():
        result, whole = score(chains, known), score_against_truth(chains, truth).whole
        right = f"{result.right} of {result.chains} ({result.precision:.0%})"
        row(bam.stem, method, right, f"{result.introns:.1f}", whole)


def _chains_by_method(
    bam: Path, library: str | None, settings: list[str], output: Path
) -> dict[str, set[Chain]]:
    """Run StringTie if it is installed, and safeflow with each string of options in `settings`."""
    commands = {"StringTie": _stringtie(bam, library)} if shutil.which("stringtie") else {}
    for options in settings:
        label = f"safe paths, `{options}`" if options else "safe paths, by default"
        commands[label] = _safeflow(bam, library, options)
    return {method: _chains(command, output) for method, command in commands.items()}


def _chains(command: Command, output: Path) -> set[Chain]:
    """Run a command that prints GTF, and return the chains in its output."""
    measure(command, output)
    return chains_in(output.read_text())


def _safeflow(file: Path, library: str | None, options: str = DEFAULT) -> Command:
    strandedness = ["--library", library] if library else []
    return [SAFEFLOW, "compute", file, *strandedness, *options.split(), "--format", "gtf"]


def _stringtie(bam: Path, library: str | None) -> Command:
    """Return StringTie's command. Reads with no `library` are taken to be long."""
    return ["stringtie", bam, f"--{library}" if library else "-L"]


def _unitigs(bam: Path, library: str | None) -> Iterator[Chain]:
    """Yield the chain of each unbranched path in our splice graphs, as a baseline."""
    for batch in read_batches(bam, ReadingOptions(library=library)):
        regions = [name.split(":") for name in batch.vertex_names(0, batch.vertex_count)]
        in_degree, out_degree = Counter(batch.heads), Counter(batch.tails)
        edges = list(zip(batch.tails, batch.heads, strict=True))
        successor = {tail: head for tail, head in edges if in_degree[tail] == 1 == out_degree[tail]}
        for path in ([tail, head] for tail, head in edges if tail not in successor):
            while path[-1] in successor:
                path.append(successor[path[-1]])
            exons = [tuple(map(int, regions[vertex][1].split("-"))) for vertex in path]
            yield chain_of(regions[path[0]][0], exons)


def _write_copies(lines: list[str], copies: int, is_deep: bool, bam: Path) -> Path:
    """Write copies of SAM lines to a BAM file: merged in place, or on chromosomes of their own."""
    rows = [line.split("\t") for line in lines]
    names = [f"{name}.{n}" for n in range(copies) for name in dict.fromkeys(r[2] for r in rows)]
    header = {"HD": {"SO": "coordinate"}, "SQ": [{"SN": name, "LN": 10**9} for name in names]}
    in_place = ((copy, fields) for fields in rows for copy in range(copies))
    with pysam.AlignmentFile(bam, "wb", header=header) as output:
        for copy, (name, flag, chromosome, *rest) in (
            in_place if is_deep else product(range(copies), rows)
        ):
            fields = f"{name}.{copy}", flag, f"{chromosome}.{0 if is_deep else copy}", *rest
            output.write(pysam.AlignedSegment.fromstring("\t".join(fields), output.header))
    return bam


def _stand_in_reads() -> list[str]:
    """Return SAM lines of 100 made-up genes with optional exons, for timing without real data."""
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
