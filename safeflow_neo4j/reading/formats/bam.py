"""Aligned RNA reads in BAM, CRAM or SAM. The files of one input are pooled."""

import io
import os
import re
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import ExitStack, suppress
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from threading import Thread
from typing import Any

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.collector import Collector
from ..text.input_file import InputFile, explained

NAME = "aligned reads"
OPTIONS = ("encoding", "library", "min_junction_reads", "min_junction_share", "min_mapq")

MAX_MAPQ = 255

SAM_LINE = r"(?m)^\s*(@HD\tVN:|@SQ\t|\S+\t\d+\t\S+\t\d+\t\d+\t(\*|(\d+[MIDNSHP=X])+)\t)"

BAM, CRAM = b"BAM\x01", b"CRAM"
LAST_BLOCKS = {BAM: bytes.fromhex("1b0003000000000000000000"), CRAM: b"\xe0EOF"}
"""The end-of-file marks, which a complete file has among its last bytes."""
TAIL_BYTES = 38
CRAM_FIELDS = 0xFF | 0x800
"""SAM's first eight fields, and the tags. Without the bases, no reference genome is needed."""


def recognises(file: InputFile) -> bool:
    is_binary = re.match(rb"BAM\x01|CRAM[\x01-\x04]", file.head)
    return bool(is_binary) or bool(re.search(SAM_LINE, "\n".join(file.sample[:20])))


def read_together(files: list[InputFile], collector: Collector) -> Iterator[None]:
    """Pool the reads of all files, and make splice graphs of them locus by locus."""
    from ..rna.cursor import Cursor
    from ..rna.graphs_from_reads import JunctionFilter, collect_locus
    from ..rna.pileup import Pileup

    options = files[0].options
    junction_filter = JunctionFilter.checked(
        options["min_junction_reads"], options["min_junction_share"]
    )
    min_mapq = _checked_mapq(options["min_mapq"])
    sizes = [file.raw.size or 0 for file in files]
    with ExitStack() as stack:
        opened = [Alignments(file, stack) for file in files]
        ranks = _common_order([one.chromosomes for one in opened], collector.label)
        _report_other_names(opened, collector.notes)
        cursors = [
            Cursor(one, ranks, options["library"], min_mapq, one.file.notes) for one in opened
        ]
        pileup = Pileup(cursors, collector.notes)
        for is_complete in pileup.loci():
            for region, coverage, covered in pileup.coverages() if is_complete else ():
                collect_locus(region, coverage, covered, junction_filter, collector)
            done = sum(one.position() for one in opened)
            files[0].progress("reading", done, sum(sizes) if all(sizes) else None)
            yield
    for cursor in cursors:
        cursor.finish()
    if collector.is_empty:
        raise InputError(
            f"{collector.label}: no junction has {junction_filter.least_reads} spliced reads,"
            " so there is no splice graph; is this RNA, from a spliced aligner?"
        )
    collector.notes.remark(f"made splice graphs, with --repair {collector.repair or 'slack'}")


def _checked_mapq(given: object) -> int:
    if not (re.fullmatch(r"[0-9]{1,3}", str(given)) and int(str(given)) <= MAX_MAPQ):
        raise InputError(f"--min-mapq is a whole number from 0 to {MAX_MAPQ}, not {given!r:.40}")
    return int(str(given))


def _report_other_names(opened: list["Alignments"], notes: Notes) -> None:
    """Say if the files seem to call one chromosome by two names, since its reads are not pooled."""
    first, names = opened[0], set(opened[0].chromosomes)
    unprefixed = {name.removeprefix("chr") for name in names}
    for other in opened[1:]:
        own = [name for name in other.chromosomes if name not in names]
        renamed = [name for name in own if name.removeprefix("chr") in unprefixed]
        if renamed or (own and len(own) == len(other.chromosomes)):
            notes.remark(
                f"the files name their chromosomes differently: {(renamed or own)[0][:80]} of"
                f" {other.file.label} is not in {first.file.label}, so their reads are not pooled"
                " there; rename them with `samtools reheader`"
            )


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


class Alignments:
    """The alignments of one file, read by pysam: directly from disk, or else through a pipe.

    pysam is never given a file's name, since it might take that for a URL.
    """

    def __init__(self, file: InputFile, stack: ExitStack) -> None:
        self.file, self._kind = file, file.head[:4]
        self._fed: Future[None] = Future()
        pysam = _pysam(file.label)
        stack.callback(pysam.set_verbosity, pysam.set_verbosity(0))
        plain = getattr(file.raw.file, "raw", None)
        self._is_direct = self._kind in LAST_BLOCKS and isinstance(plain, io.FileIO)
        self._is_direct &= bool(file.raw.size)
        self._input = stack.enter_context(self._rewound() if self._is_direct else self._piped())
        fields = [b"required_fields=%d" % CRAM_FIELDS, b"decode_md=0"] * (self._kind == CRAM)
        try:
            self._reads = pysam.AlignmentFile(
                self._input, format_options=fields, threads=1 + self._is_direct
            )
        except (OSError, ValueError):
            raise self._fault(
                "its header is damaged, or names no chromosomes; `samtools view` needs -h"
            ) from None
        stack.callback(self._close)
        self.chromosomes: tuple[str, ...] = self._reads.references

    def __iter__(self) -> Iterator[Any]:
        try:
            yield from self._reads
        except (OSError, ValueError):
            raise self._fault("an alignment in it is damaged or cut short") from None
        self._fed.result()

    def position(self) -> int:
        return self._input.tell() if self._is_direct else self.file.raw.position

    def _rewound(self) -> io.FileIO:
        direct = io.FileIO(self.file.raw.file.fileno(), closefd=False)
        direct.seek(max(direct.seek(0, os.SEEK_END) - TAIL_BYTES, 0))
        self._require_whole(direct.readall())
        direct.seek(0)
        self._fed.set_result(None)
        return direct

    def _piped(self) -> io.FileIO:
        reading, writing = os.pipe()
        Thread(target=self._feed, args=[writing], daemon=True).start()
        return io.FileIO(reading)

    def _feed(self, pipe: int) -> None:
        """Copy the input into the pipe. Any error is recorded before the reader sees the end."""
        is_binary, tail = self._kind in LAST_BLOCKS, b""
        with suppress(BrokenPipeError), open(pipe, "wb") as output:
            try:
                with explained(self.file.label):
                    for block in self.file.raw.from_the_start() if is_binary else self._sam():
                        output.write(block)
                        tail = (tail + block[-TAIL_BYTES:])[-TAIL_BYTES:]
                if is_binary:
                    self._require_whole(tail)
                self._fed.set_result(None)
            except Exception as error:
                self._fed.set_exception(error)

    def _sam(self) -> Iterator[bytes]:
        for block in self.file.text.blocks():
            yield b"".join([line + b"\n" for line in map(bytes.strip, block.split(b"\n")) if line])

    def _require_whole(self, tail: bytes) -> None:
        if LAST_BLOCKS[self._kind] not in tail:
            raise InputError(
                f"{self.file.label}: it is cut short, with no end mark; fetch it again"
            )

    def _fault(self, cause: str) -> BaseException:
        deeper = self._fed.exception() if self._fed.done() else None
        return deeper or InputError(f"{self.file.label}: {cause}")

    def _close(self) -> None:
        with suppress(OSError):  # it only repeats an error that reading has raised
            self._reads.close()


def _pysam(label: str) -> Any:
    try:
        import pysam
    except ImportError:
        needs = "aligned reads need pysam, which runs on Linux and macOS but not on Windows"
        raise InputError(f"{label}: {needs}: pip install pysam") from None
    return pysam
