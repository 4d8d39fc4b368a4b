"""Aligned RNA reads in BAM, CRAM or SAM. The files of one input are pooled."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, closing
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.collector import Collector
from ..options import DEFAULTS, ReadingOptions
from ..text.input_file import InputFile

NAME = "aligned reads"
OPTIONS = (
    *("encoding", "library", "long_reads"),
    *("min_junction_reads", "min_junction_share", "min_mapq"),
)

MAX_MAPQ = 255
LONGEST_SHORT_READ = 300

SAM_LINE = r"(?m)^\s*(@HD\tVN:|@SQ\t|\S+\t\d+\t\S+\t\d+\t\d+\t(\*|(\d+[MIDNSHP=X])+)\t)"


def recognises(file: InputFile) -> bool:
    is_binary = re.match(rb"BAM\x01|CRAM[\x01-\x04]", file.head)
    return bool(is_binary) or bool(re.search(SAM_LINE, "\n".join(file.sample[:20])))


def read_together(files: list[InputFile], collector: Collector) -> Iterator[None]:
    """Pool the reads of all files, and make splice graphs of them locus by locus."""
    from ..alignments.bam_stream import bam_blocks
    from ..alignments.cursor import Cursor
    from ..alignments.records import Records
    from ..long_reads.graphs import collect_chains
    from ..rna.graphs_from_reads import JunctionFilter, collect_pileups

    options = files[0].options
    junction_filter = JunctionFilter.checked(
        options["min_junction_reads"], options["min_junction_share"]
    )
    min_mapq = _checked_mapq(options["min_mapq"])
    if options["long_reads"]:
        _check_long_read_options(options, collector)
    sizes = [file.raw.size or 0 for file in files]
    with ExitStack() as stack:
        opened = [Records(stack.enter_context(closing(bam_blocks(f))), f.label) for f in files]
        headers = [records.chromosomes for records in opened]
        ranks = _common_order(headers, collector.label)
        _report_other_names(files, headers, collector.notes)
        cursors = [
            Cursor(records, ranks, options["library"], min_mapq, file.notes)
            for file, records in zip(files, opened, strict=True)
        ]
        for _ in (
            collect_chains(cursors, junction_filter.least_reads, collector)
            if options["long_reads"]
            else collect_pileups(cursors, junction_filter, collector)
        ):
            done = sum(file.raw.position for file in files)
            files[0].progress("reading", done, sum(sizes) if all(sizes) else None)
            yield
    for cursor in cursors:
        cursor.finish()
        _report_length(cursor.mean_length(), options["long_reads"], cursor.notes)
    if collector.is_empty:
        raise InputError(
            f"{collector.label}: no junction has {junction_filter.least_reads} spliced reads,"
            " so there is no splice graph; is this RNA, from a spliced aligner?"
        )


def _check_long_read_options(options: ReadingOptions, collector: Collector) -> None:
    if collector.repair not in (None, "slack"):
        raise InputError(
            f"--repair {collector.repair} would change the numbers of reads that --long-reads"
            " reports; leave it out"
        )
    if options["min_junction_share"] != DEFAULTS["min_junction_share"]:
        collector.notes.unused("--min-junction-share", "with --long-reads")


def _report_length(bases: int, is_read_as_long: bool, notes: Notes) -> None:
    length = f"its reads cover {bases:,} bases on average"
    if is_read_as_long and 0 < bases <= LONGEST_SHORT_READ:
        notes.remark(f"{length}, so few span a transcript; paths are longer without --long-reads")
    elif bases > LONGEST_SHORT_READ and not is_read_as_long:
        notes.remark(f"{length}; --long-reads would keep what each of them spans")


def _checked_mapq(given: object) -> int:
    if not (re.fullmatch(r"[0-9]{1,3}", str(given)) and int(str(given)) <= MAX_MAPQ):
        raise InputError(f"--min-mapq is a whole number from 0 to {MAX_MAPQ}, not {given!r:.40}")
    return int(str(given))


def _report_other_names(files: list[InputFile], headers: list[list[str]], notes: Notes) -> None:
    """Say if the files seem to call one chromosome by two names, since its reads are not pooled."""
    names = set(headers[0])
    unprefixed = {name.removeprefix("chr") for name in names}
    for file, header in zip(files, headers, strict=True):
        own = [name for name in header if name not in names]
        renamed = [name for name in own if name.removeprefix("chr") in unprefixed]
        if renamed or (own and len(own) == len(header)):
            notes.remark(
                f"the files name their chromosomes differently: {(renamed or own)[0][:80]} of"
                f" {file.label} is not in {files[0].label}, so their reads are not pooled"
                " there; rename them with `samtools reheader`"
            )


def _common_order(headers: list[list[str]], label: str) -> dict[str, int]:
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
