"""Paths to verify: `weight v1 v2 ...` lines under graph headers, or an annotation."""

from collections.abc import Iterator

from ..base.errors import InputError
from ..base.quoting import split_names
from ..graphs.amounts import parse_decimal
from ..graphs.genome.regions import exons_of
from ..verify.transcript_verdicts import SplicedTranscript
from .formats.gtf import read_transcripts
from .text.graph_headers import numbered_header
from .text.input_file import InputFile


def read_paths(
    file: InputFile, graph: str | None
) -> Iterator[tuple[tuple[str, ...], list[str], int | None, str]]:
    """Yield each path's graph, vertices, graph number and line. `graph` overrides the headers.

    A header may name its graph in two ways, since a stored name can hold a `key = value` itself.
    """
    label, index, found = file.label, None, False
    names: tuple[str, ...] = () if graph is None else (graph,)
    for number, line in enumerate(file.lines(), 1):
        line, where = line.strip(), f"{label}, line {number}: "
        if line.startswith("#"):
            text = line.lstrip("# \t")
            if graph is None and (header := numbered_header(text)):
                names, index = (header.name_with_fields, header.name), header.number
        elif line:
            try:
                weight, *vertices = split_names(line)
                parse_decimal(weight, "weight")
            except ValueError:
                raise InputError(f"{where}a quoted name is malformed") from None
            except InputError as error:
                raise InputError(f"{where}{error}; a line is a weight, then vertices") from None
            if not names:
                raise InputError(f"{where}no header says which graph this is; name the graph")
            found = True
            yield names, vertices, index, where
    if not found:
        raise InputError(f"{label}: there is no path in it")


def read_spliced(file: InputFile) -> list[SplicedTranscript]:
    """Return the linear transcripts of a GTF or GFF3 file."""
    transcripts = read_transcripts(file)
    for transcript in transcripts:
        if transcript.fault:
            file.notes.left_out("transcript", transcript.fault, str(transcript))
    linear = (transcript for transcript in transcripts if not transcript.fault)
    return [SplicedTranscript(t.id, t.region, exons_of(t.exons)) for t in linear]
