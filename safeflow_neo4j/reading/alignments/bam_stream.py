"""Give a BAM, CRAM or SAM file as the uncompressed bytes of a BAM file."""

import io
import os
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from itertools import repeat, takewhile
from tempfile import TemporaryFile
from threading import Thread
from types import SimpleNamespace
from typing import IO, Any, cast

from ...base.errors import InputError
from ...base.tasks import Workers
from ..text.input_file import InputFile, RawBytes, explained

try:
    from isal import igzip as gzip
except ImportError:  # Python's own takes twice as long
    import gzip

BAM, CRAM = b"BAM\x01", b"CRAM"
LAST_BLOCKS = {BAM: bytes.fromhex("1b0003000000000000000000"), CRAM: b"\xe0EOF"}
"""The end-of-file marks, which a complete file has among its last bytes."""
TAIL_BYTES = 38
CRAM_FIELDS = 0xFF | 0x800
"""SAM's first eight fields, and the tags. Without the bases, no reference genome is needed."""
BLOCK_BYTES = 1 << 19
CONVERTED_AT_ONCE = 1000
SHIFT_BITS, SHIFT_TAG = 30, "^^"
"""BAM has 31 bits for a position. On a longer chromosome, the high bits go into a tag of ours."""
DAMAGED = "an alignment in it is damaged or cut short"
NO_HEADER = "its header is damaged, or names no chromosomes; `samtools view` needs -h"


def bam_blocks(file: InputFile) -> Generator[bytes, None, None]:
    """Yield the blocks. A thread decompresses the next one while the last is used."""
    kind = file.head[:4]
    content = _binary(file, LAST_BLOCKS[kind]) if kind in LAST_BLOCKS else _sam(file)
    packed = content if kind == BAM else _converted(content, kind == CRAM, file.label)
    source = cast(IO[bytes], SimpleNamespace(read=lambda size: next(filter(None, packed), b"")))
    with explained(file.label), gzip.open(RawBytes(source)) as bam, ThreadPoolExecutor(1) as thread:
        yield from takewhile(len, Workers(thread, 3).map(bam.read, repeat(BLOCK_BYTES)))


def _binary(file: InputFile, last_block: bytes) -> Iterator[bytes]:
    """Yield the file's bytes. Where its end can be looked at first, a cut file is refused early."""

    def require_whole(tail: bytes) -> None:
        if last_block not in tail:
            raise InputError(f"{file.label}: it is cut short, with no end mark; fetch it again")

    opened, tail = file.raw.file, b""
    if file.raw.size and isinstance(getattr(opened, "raw", None), io.FileIO):
        position = opened.tell()
        opened.seek(max(file.raw.size - TAIL_BYTES, 0))
        require_whole(opened.read())
        opened.seek(position)
    for block in file.raw.from_the_start():
        yield block
        tail = (tail + block[-TAIL_BYTES:])[-TAIL_BYTES:]
    require_whole(tail)


def _sam(file: InputFile) -> Iterator[bytes]:
    for block in file.text.blocks():
        yield b"".join([line + b"\n" for line in map(bytes.strip, block.split(b"\n")) if line])


def _converted(content: Iterator[bytes], is_cram: bool, label: str) -> Iterator[bytes]:
    """Let pysam write BAM. It is never given a file's name, since it might take that for a URL."""
    pysam, fed, fault = _pysam(label), Future[None](), NO_HEADER
    fields = [b"required_fields=%d" % CRAM_FIELDS, b"decode_md=0"] * is_cram
    reading, writing = os.pipe()
    Thread(target=_feed, args=[content, writing, fed], daemon=True).start()
    with io.FileIO(reading) as pipe, TemporaryFile(buffering=0) as spool, ExitStack() as stack:
        stack.callback(pysam.set_verbosity, pysam.set_verbosity(0))
        try:
            with (
                pysam.AlignmentFile(pipe, format_options=fields) as reads,
                pysam.AlignmentFile(spool, "wb0", template=reads) as bam,
            ):
                fault = DAMAGED if reads.references else fault
                is_too_long = max(reads.lengths, default=0) >> SHIFT_BITS
                for count, read in enumerate(map(_shifted, reads) if is_too_long else reads, 1):
                    bam.write(read)
                    if count % CONVERTED_AT_ONCE == 0:
                        yield _emptied(spool)
        except (OSError, ValueError):
            deeper = fed.exception() if fed.done() else None
            raise deeper or InputError(f"{label}: {fault}") from None
        fed.result()
        yield _emptied(spool)


def _shifted(read: Any) -> Any:
    high = max(read.reference_start, 0) >> SHIFT_BITS
    mate = read.next_reference_start - (high << SHIFT_BITS)
    read.reference_start -= high << SHIFT_BITS
    read.next_reference_start, read.template_length = min(max(mate, -1), (1 << 31) - 1), 0
    read.set_tag(SHIFT_TAG, high, "i")
    return read


def _feed(content: Iterator[bytes], pipe: int, fed: Future[None]) -> None:
    """Copy the content into the pipe. Any error is recorded before the reader sees the end."""
    with suppress(BrokenPipeError), open(pipe, "wb") as output:
        try:
            output.writelines(content)
            fed.set_result(None)
        except Exception as error:
            fed.set_exception(error)


def _emptied(spool: IO[bytes]) -> bytes:
    """Take what pysam has written. It shares the file's position, and so starts over too."""
    spool.seek(0)
    written = spool.read()
    spool.truncate(spool.seek(0))
    return written


def _pysam(label: str) -> Any:
    try:
        import pysam
    except ImportError:
        needs = "SAM and CRAM need pysam, which runs on Linux and macOS but not on Windows"
        raise InputError(f"{label}: {needs}: pip install pysam") from None
    return pysam
