"""Transcripts in GTF or GFF3, whose lines may come in any order."""

import re
from collections.abc import Iterable, Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..rna.abundances import NO_ROW, USUAL_ATTRIBUTES, Abundance, from_attribute, from_table, usable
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
    quant, weight = file.options["quant"], file.options["weight"]
    if quant is None:
        transcripts = read_transcripts(file, [weight] if weight else USUAL_ATTRIBUTES)
        abundances = from_attribute(transcripts, weight, file.notes)
    else:
        with opened(quant, file.options, notes=file.notes) as table:
            quantities = read_quant(table, weight)
        transcripts = read_transcripts(file)
        abundances = from_table(transcripts, quantities, file.notes)
    if all(abundance in (Abundance(0), NO_ROW) for abundance in abundances):
        raise InputError(f"{file.label}: to 6 decimals, every transcript's abundance is zero")
    collector.excuse_emptiness()
    return collect_transcripts(usable(transcripts, abundances, file.notes), collector)


def read_transcripts(file: InputFile, wanted: Iterable[str] = ()) -> list[Transcript]:
    """Return the transcripts in the order of their first exons in the file."""
    annotation = Annotation(wanted, file.notes)
    has_begun = False
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        if line.startswith(("##FASTA", ">")):
            file.notes.remark(f"left out the sequences from line {number} on")
            break
        if line[:1] in "#":
            continue
        fields = line.split("\t", 8)
        if len(fields) == 9:
            has_begun = True
            annotation.add(number, fields)
        elif annotation.spoil(number, line) or not (has_begun and _may_be_an_exon(fields)):
            file.notes.left_out("line", "with fewer than 9 fields", f"line {number}")
        else:
            raise InputError(
                f"{file.label}, line {number}: expected 9 fields with tabs between, but found"
                f" {line[:80]!r}; without that line, any transcript might lack an exon"
            )
    if not (transcripts := list(annotation.transcripts())):
        raise InputError(f"{file.label}: this is GTF or GFF3, and it has no exon lines")
    return transcripts


def _may_be_an_exon(fields: list[str]) -> bool:
    """Tell whether a short line may be an exon, as in a file that was cut off within one."""
    return len(fields) in (2, 3) or not EXONS.isdisjoint(" ".join(fields).split()[2:3])
