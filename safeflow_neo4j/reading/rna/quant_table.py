"""A table of transcripts' ids and abundances, as Salmon, kallisto and RSEM write one."""

from ...base.errors import InputError
from ..tables.edge_columns import column_named, titled
from ..tables.layout import Layout, filled_width, find_first_row, find_header, has_number
from ..tables.table import Table, sample_of, titles_of
from ..tables.text_table import TextTable
from ..text.input_file import InputFile
from ..text.number_notation import Notation
from .abundances import in_units

ID_COLUMNS = ("transcript_id", "target_id", "t_name", "pbid", "transcript", "isoform", "name", "id")


def read_quant(file: InputFile, weight: str | None) -> tuple[dict[str, int], str]:
    """Return each id's amount in units, and in words what these are."""
    layout = _layout(file, weight)
    table = TextTable(file, layout, layout.width + 1)
    try:
        ids, amounts = _columns(table, weight)
    except InputError as error:
        raise InputError(f"{file.label}: {error}") from None
    numbers, (names, texts), _ = table.read([ids, amounts])
    notation, found = Notation.of(texts, table.delimiter), dict[str, int]()
    for number, name, text in zip(numbers, names, texts, strict=True):
        try:
            units = in_units(text, notation.parse)
            if found.setdefault(name, units) != units:
                raise InputError(f"{name[:80]} is there twice, with two amounts")
        except InputError as error:
            raise InputError(f"{file.label}: line {number}: {error}") from None
    if not found:
        raise InputError(f"{file.label}: the table has a header and no rows")
    title = titles_of(table)[amounts] if table.header else f"column {amounts + 1}"
    return found, f"{title} of {file.label}"


def _layout(file: InputFile, weight: str | None) -> Layout:
    def is_header(cells: list[str]) -> bool:
        return filled_width(cells) > 1 and bool(titled(cells, *ID_COLUMNS, "TPM"))

    layout = find_header(file.sample, is_header) or find_first_row(
        file.sample, lambda cells: has_number(cells[1:]), "\t;, |"
    )
    if not layout:
        raise InputError(
            f"{file.label}: --quant takes a table of ids and amounts, and no line near the top has"
            " both"
        )
    return layout


def _columns(table: Table, weight: str | None) -> tuple[int, int]:
    if table.header and table.sample and len(table.header) == len(table.sample[0]) - 1:
        table.header = ["", *table.header]  # R gives its row names no title
    titles = titles_of(table)
    numeric = [at for at in range(len(titles)) if has_number(sample_of(table, at))]
    named = (at for name in ID_COLUMNS for at in titled(titles, name))
    ids = next(named, next((at for at in range(len(titles)) if at not in numeric), 0))
    numeric = [at for at in numeric if at != ids]
    if weight or titled(titles, "TPM"):
        return ids, column_named(titles, weight or "TPM", "--weight")
    if len(numeric) != 1:
        choices = ", ".join(titles[at] for at in numeric)
        raise InputError(f"it has no one column TPM; choose with --weight: {choices}")
    return ids, numeric[0]
