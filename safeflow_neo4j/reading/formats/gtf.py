"""Transcripts in GTF or GFF3, whose lines may come in any order."""

import re
from collections.abc import Iterable, Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..rna.abundances import USUAL_ATTRIBUTES, from_attribute, from_table, usable
from ..rna.annotation import EXONS, Annotation, Transcript
from ..rna.graphs_from_transcripts import collect_transcripts
from ..rna.quant_table import read_quant
from ..text.input_file import InputFile, opened

NAME = "GTF or GFF3"
OPTIONS = ("encoding", "weight", "quant")

FEATURE_LINE = (
    r"(?m)^[^#\t\n][^\t\n]*\t[^\t\n]*\t[^\t\n]+(\t *\d+ *){2}\t[^\t\n]*\t *[-+.?] *\t[ .012]+\t"
)


def recognises(file: InputFile) -> bool:
    return bool(re.search(FEATURE_LINE, "\n".join(file.sample)))


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    quant, weight = file.options.quant, file.options.weight
    if quant is None:
        transcripts = read_transcripts(file, [weight] if weight else USUAL_ATTRIBUTES)
        abundances = from_attribute(transcripts, weight, file.notes)
    else:
        with opened(quant, file.options, notes=file.notes) as table:
            quantities = read_quant(table, weight)
        transcripts = read_transcripts(file)
        abundances = from_table(transcripts, quantities, file.notes)
    if not any(abundance.units or abundance.fault for abundance in abundances):
        raise InputError(f"{file.label}: to 6 decimals, every transcript's abundance is zero")
    return collect_transcripts(usable(transcripts, abundances, file.notes), collector)


def read_transcripts(file: InputFile, wanted: Iterable[str] = ()) -> list[Transcript]:
    """Return the transcripts in the order of their first exons in the file."""
    annotation = Annotation(wanted, file.notes)
    has_begun = False
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        if line.startswith(("##FASTA", ">")):
            file.notes.remark(f"left out the sequences from line {number} on")
            break
        fields = line.split("\t", 8)
        try:
            if len(fields) == 9 and line[0] != "#":
                has_begun = True
                annotation.add(number, fields)
            elif has_begun and line[:1] not in "#" and (len(fields) < 8 or fields[2] in EXONS):
                raise InputError(f"expected 9 fields with tabs between, but found {line[:80]!r}")
            elif line[:1] not in "#":
                file.notes.left_out("line", "with fewer than 9 fields", f"line {number}")
        except InputError as error:
            raise InputError(f"{file.label}, line {number}: {error}") from None
    if not (transcripts := list(annotation.transcripts())):
        raise InputError(f"{file.label}: this is GTF or GFF3, and it has no exon lines")
    return transcripts
