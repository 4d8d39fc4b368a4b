"""The unitig FASTA of BCALM 2 and GGCAT. It does not state k, which has to be worked out."""

import re
import sys
from collections.abc import Iterable
from itertools import chain, islice

from ...base.errors import InputError
from ...graphs.assembly import reverse_complement
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ..assembly.records import AssemblyRecords
from ..assembly.unitig_scanner import UnitigScanner
from ..assembly.weights import collect_assembly, records_for
from ..text.input_file import InputFile

NAME = "unitig FASTA"
OPTIONS = ("encoding", "weight")

EVIDENCE = 2000
"""How many unitigs and links are examined to work out k."""
NO_COUNTS = (
    "it has no weights, since its unitigs have no km or KC count; BCALM 2 writes them, and GGCAT"
    " does if it is built with `--features kmer-counters`"
)
LARGEST_K = 4096
ROUNDING_OF_MEANS = 0.0501


def recognises(file: InputFile) -> bool:
    headers = [line for line in map(str.strip, file.sample) if line.startswith(">")]
    if any(re.search(r"\s(LN:i:\d|KC:i:\d|km:f:\d|L:[+-]:)", header) for header in headers):
        return True
    if re.match(r"\s*>.*\n\s*[A-Za-z]{4,}\s*(\n|$)", file.start):
        raise InputError(
            f"{file.label}: this is FASTA with no links or counts, so it is no graph;"
            " give the assembler's GFA, or make unitigs of it with BCALM 2 or GGCAT"
        )
    return False


def read(file: InputFile, collector: Collector) -> Iterable[None]:
    weight = file.options["weight"]
    graph, parts = EdgeList(), records_for(weight)
    needs_k = weight == "KC" or "km:f:" not in file.start
    scanner = UnitigScanner(parts, collector.wants_sequences or needs_k, file.notes)
    for block in chain(file.blocks(sys.maxsize), [b""]):
        try:
            scanner.scan(_with_totals(block) if b"ab:Z:" in block else block)
        except InputError as error:
            collector.reject(graph, error, f"line {scanner.line_number}")
            break
    if not (weight or parts.segment_records.present):
        collector.reject(graph, NO_COUNTS)
    overlaps = [] if graph.fault else _possible_overlaps(parts)
    if len(overlaps) == 1:
        parts.links.set_overlaps(overlaps[0])
    elif needs_k and parts.links.count and b"KC" in parts.segment_records.present:
        collector.reject(graph, "its sequences do not show what k is, so KC cannot be made a depth")
    if not collector.wants_sequences:
        parts.sequences.clear()
    facts = f"k = {overlaps[0] + 1}, " if len(overlaps) == 1 else ""
    if not parts.links.count:
        facts += "no links (GGCAT writes them with -e), "
    collect_assembly(graph, parts, weight, collector, facts)
    return ()  # a generator would keep the records alive while the graph is searched


def _with_totals(block: bytes) -> bytes:
    """Sum up the count of each k-mer, which BCALM writes with `-all-abundance-counts`."""
    return re.sub(
        rb"ab:Z:(\d+(?: \d+)*)", lambda counts: b"KC:i:%d" % sum(map(int, counts[1].split())), block
    )


def _possible_overlaps(parts: AssemblyRecords) -> list[int]:
    """Return each k - 1 that fits the sequences and the mean counts, as far as we have those."""
    overlaps = list(range(min(min(parts.lengths, default=0), LARGEST_K)))
    for link in range(min(parts.links.count, EVIDENCE)):
        before, after = (
            _strand(parts, ends[link]) for ends in (parts.links.tails, parts.links.heads)
        )
        if before and after:
            overlaps = [size for size in overlaps if size and before.endswith(after[:size])]
    columns = parts.segment_records.columns
    for length, total, mean in islice(
        zip(parts.lengths, columns[b"KC"], columns[b"km"], strict=False), EVIDENCE
    ):
        if re.fullmatch(rb"\d+ \d+(\.\d+)?", total + b" " + mean):
            fitting = (
                overlap
                for overlap in overlaps
                if abs(int(total) / (length - overlap) - float(mean)) <= ROUNDING_OF_MEANS
            )
            overlaps = list(fitting) or overlaps
    return overlaps


def _strand(parts: AssemblyRecords, strand: int) -> bytes | None:
    forward = parts.sequences.get(strand // 2)
    return reverse_complement(forward) if forward and strand % 2 else forward
