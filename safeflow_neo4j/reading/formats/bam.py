"""Aligned RNA reads in BAM, CRAM or SAM. The files of one input are pooled."""

import re
from collections.abc import Iterator
from contextlib import ExitStack
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ...base.errors import InputError
from ...base.progress import note
from ...graphs.collector import Collector
from ..text.input_file import InputFile

SAM_LINE = r"(?m)^\s*(@HD\tVN:|@SQ\t|\S+\t\d+\t\S+\t\d+\t\d+\t(\*|(\d+[MIDNSHP=X])+)\t)"


def recognises(file: InputFile) -> bool:
    is_binary = re.match(rb"BAM\x01|CRAM[\x01-\x04]", file.head)
    return bool(is_binary) or bool(re.search(SAM_LINE, "\n".join(file.sample[:20])))


def read_pooled(files: list[InputFile], collector: Collector) -> Iterator[None]:
    from ..rna.alignments import Alignments
    from ..rna.graphs_from_reads import JunctionFilter, collect_locus
    from ..rna.pileup import Cursor, Pileup
    from ..rna.read_strands import ReadStrands

    options, graphs_before = files[0].options, collector.index
    junction_filter = JunctionFilter.checked(
        options["min_junction_reads"], options["min_junction_share"]
    )
    strands = [ReadStrands(file.label, options["library"]) for file in files]
    sizes = [file.saved.size or 0 for file in files]
    with ExitStack() as stack:
        opened = [Alignments(file, stack) for file in files]
        ranks = _common_order([one.chromosomes for one in opened], collector.label)
        cursors = [Cursor(a.file.label, a, ranks, s) for a, s in zip(opened, strands, strict=True)]
        pileup = Pileup(cursors)
        for is_complete in pileup.loci():
            for place, coverage, stretches in pileup.coverages() if is_complete else ():
                collect_locus(place, coverage, stretches, junction_filter, collector)
            done = sum(one.position() for one in opened)
            files[0].progress("reading", done, sum(sizes) if all(sizes) else None)
            yield
    for of_one_file in strands:
        of_one_file.finish()
    if collector.index == graphs_before:
        raise InputError(
            f"{collector.label}: no junction has {junction_filter.least_reads} spliced reads, so there is"
            " no splice graph; is this RNA, from a spliced aligner?"
        )
    note(f"{collector.label}: made splice graphs, with --repair {collector.repair or 'slack'}")


def _common_order(headers: list[tuple[str, ...]], label: str) -> dict[str, int]:
    """Rank the chromosomes. One file alone may have them in any order."""
    if len(headers) == 1:
        return {}
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for names in headers:
        for before, after in pairwise(names):
            sorter.add(after, before)
    try:
        return {name: rank for rank, name in enumerate(sorter.static_order())}
    except CycleError:
        raise InputError(
            f"{label}: their headers have the chromosomes in different orders; pool them with"
            " `samtools merge` and `samtools sort`"
        ) from None
