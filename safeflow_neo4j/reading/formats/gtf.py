"""GTF and GFF3, with abundances of their own or from a table."""

from collections.abc import Iterator

from ...base.errors import InputError
from ...base.progress import silent
from ...graphs.collector import Collector
from ..rna.annotation import is_annotation, read_transcripts
from ..text.input_file import InputFile, opened

recognises = is_annotation


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    from ..rna.abundances import USUAL_ATTRIBUTES, from_attribute, from_table
    from ..rna.graphs_from_transcripts import collect_transcripts
    from ..rna.quant_table import read_quant

    quant, weight = file.options["quant"], file.options["weight"]
    if quant is None:
        transcripts = read_transcripts(file, [weight] if weight else USUAL_ATTRIBUTES)
        abundances = from_attribute(transcripts, weight, file.label)
    else:
        with opened(quant, file.options, silent) as table:
            amounts, what = read_quant(table, weight)
        transcripts = read_transcripts(file)
        abundances = from_table(transcripts, amounts, what, file.label)
    if not any(abundance.units for abundance in abundances):
        raise InputError(f"{file.label}: to 6 decimals, every transcript's abundance is zero")
    return collect_transcripts(list(zip(transcripts, abundances, strict=True)), collector)
