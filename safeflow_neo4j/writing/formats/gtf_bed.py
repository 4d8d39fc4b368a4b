"""The `gtf` and `bed` formats: safe paths as partial transcripts, for a genome browser."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import quote

from ...base.errors import InputError
from ..path_objects import PathRecord

EXON = re.compile(
    r"(?:(?P<chromosome>[\w.|-]+):)?[(\[]?(?P<start>-?\d{1,18})(?:, ?|-|\.\.)(?P<end>-?\d{1,18})"
    r"[)\]]?(?::?(?P<strand>[+-]))?",
    re.ASCII,
)
DUMMIES = {"s", "t", "source", "sink"}
MAX_BED_SCORE = 1000


class Locus(NamedTuple):
    """Where exons lie unless their names say so."""

    chromosome: str | None
    strand: str | None


class Transcript(NamedTuple):
    record: PathRecord
    chromosome: str
    strand: str
    exons: list[tuple[int, int]]
    """From left to right, counted from 1, both ends included."""

    @property
    def gene(self) -> str:
        return f"graph{self.record.graph_index}"

    @property
    def name(self) -> str:
        return f"{self.gene}.path{self.record.number}"


def gtf_lines(records: Iterable[PathRecord], locus: Locus) -> Iterator[str]:
    for transcript in _transcripts(records, locus):
        record, exons = transcript.record, transcript.exons
        # GTF has no escapes of its own, so what would end a value is encoded as in GFF3.
        graph = quote(record.graph, safe=" !#$&'()*+,/:<=>?@[]^{|}")
        attributes = (
            f'gene_id "{transcript.gene}"; transcript_id "{transcript.name}";'
            f' gene_name "{graph}"; excess "{record.path.excess:f}";'
        )
        features = [("transcript", (exons[0][0], exons[-1][1])), *(("exon", e) for e in exons)]
        for feature, (start, end) in features:
            yield (
                f"{transcript.chromosome}\tsafeflow\t{feature}\t{start}\t{end}"
                f"\t{record.path.excess:f}\t{transcript.strand}\t.\t{attributes}\n"
            )


def bed_lines(records: Iterable[PathRecord], locus: Locus) -> Iterator[str]:
    for transcript in _transcripts(records, locus):
        exons = transcript.exons
        start, end = exons[0][0] - 1, exons[-1][1]
        score = min(round(transcript.record.path.excess), MAX_BED_SCORE)
        sizes = ",".join(str(last - first + 1) for first, last in exons)
        offsets = ",".join(str(first - 1 - start) for first, _ in exons)
        # The thick part is empty, since no coding region is known.
        yield (
            f"{transcript.chromosome}\t{start}\t{end}\t{transcript.name}\t{score}"
            f"\t{transcript.strand}\t{start}\t{start}\t0\t{len(exons)}\t{sizes}\t{offsets}\n"
        )


def _transcripts(records: Iterable[PathRecord], locus: Locus) -> Iterator[Transcript]:
    if locus.chromosome is not None and not re.fullmatch(r"\w[\w.|*:-]*", locus.chromosome):
        raise InputError(f"{locus.chromosome!r} cannot name a chromosome")
    if locus.strand not in (None, "+", "-", "."):
        raise InputError(f"the strand {locus.strand!r} is not one of + - .")
    for record in records:
        try:
            if transcript := _transcript(record, locus):
                yield transcript
        except InputError as error:
            raise InputError(f"graph {record.graph_index} ({record.graph[:80]}): {error}") from None


def _transcript(record: PathRecord, locus: Locus) -> Transcript | None:
    exons, places = [], set()
    for name in record.path.vertices:
        if name.lower() in DUMMIES:
            continue
        exon = EXON.fullmatch(name)
        if not exon:
            raise InputError(
                f"the vertex {name[:80]!r} has no coordinates; this format needs names like"
                " (100,250) or chr1:100-250"
            )
        start, end = sorted((int(exon["start"]), int(exon["end"])))
        if end <= 0:  # (0,0) and (-1,-1) are the dummy source and sink
            continue
        if start <= 0:
            raise InputError(f"the vertex {name} starts before 1, where coordinates begin")
        exons.append((start, end))
        places.add((exon["chromosome"] or locus.chromosome, exon["strand"] or locus.strand or "."))
    if not exons:
        return None
    if len(places) > 1:
        raise InputError("a safe path lies on several chromosomes or strands")
    [(chromosome, strand)] = places
    if chromosome is None:
        raise InputError("its vertices name no chromosome; give one with --chromosome")
    return Transcript(record, chromosome, strand, _merged(exons))


def _merged(exons: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Join the exons that touch.

    >>> _merged([(30, 40), (1, 9), (10, 20)])
    [(1, 20), (30, 40)]
    """
    merged: list[tuple[int, int]] = []
    for start, end in sorted(exons):
        if merged and start <= merged[-1][1] + 1:
            merged[-1] = merged[-1][0], max(merged[-1][1], end)
        else:
            merged.append((start, end))
    return merged
