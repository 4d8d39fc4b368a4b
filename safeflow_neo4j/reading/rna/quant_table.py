"""A table of transcripts' ids and abundances, as Salmon, kallisto, FLAIR and others write one."""

from ...base.errors import InputError
from ..tables.edge_columns import column_named, titled
from ..tables.layout import Layout, filled_width, find_first_row, find_header, has_number
from ..tables.table import Table
from ..tables.text_table import TextTable
from ..text.input_file import InputFile
from ..text.number_notation import Notation, is_number
from .abundances import Abundance, QuantTable, in_units

ID_COLUMNS = (
    *("transcript_id", "target_id", "t_name", "pbid", "txname", "feature_id"),
    *("transcript", "isoform", "name", "id", "ids"),
)
MISSING = {"", "na", "n/a", "#n/a", "nan", "-nan", "null", "none", "-", "."}
TOO_WIDE = Abundance(0, "whose row in the table has more cells than the first line")


def read_quant(file: InputFile, weight: str | None) -> QuantTable:
    """Read the abundances, and every column that may hold the ids."""
    layout = _layout(file, weight)
    table = TextTable(file, layout, layout.width)
    if table.header and {filled_width(row) for row in table.sample} == {layout.width + 1}:
        table.header, table.width = ["", *table.header], layout.width + 1  # R's row names
    try:
        ids, amounts, others = _columns(table, weight)
    except InputError as error:
        raise InputError(f"{file.label}: {error}") from None
    lines, (texts, *names), faults, _ = table.cells([amounts, *ids])
    if not texts:
        raise InputError(f"{file.label}: the table has a header and no rows")
    notation, abundances = Notation.of(texts, table.delimiter), []
    for row, (line, text) in enumerate(zip(lines, texts, strict=True)):
        try:
            abundances.append(TOO_WIDE if row in faults else _abundance(text, notation))
        except InputError as error:
            raise InputError(f"{file.label}: line {line}: {error}") from None
    title = table.titles()[amounts] if table.header else f"column {amounts + 1}"
    if all(abundance.fault for abundance in abundances):
        raise InputError(
            f"{file.label}: no row has an abundance in {title}, such as {texts[0]!r:.40}"
        )
    return QuantTable(file.label, title, others, names, lines, abundances)


def _abundance(text: str, notation: Notation) -> Abundance:
    if text.lower() in MISSING:
        return Abundance(0, "whose abundance is missing from the table")
    if not is_number(text) or (text[0] == "-" and text.strip("-0.,")):
        return Abundance(0, "whose abundance in the table is negative or not a number")
    return Abundance(in_units(text, notation.parse))


def _layout(file: InputFile, weight: str | None) -> Layout:
    def is_header(cells: list[str]) -> bool:
        is_position = (
            weight and weight.isdecimal() and len(weight) < 9 and int(weight) <= len(cells)
        )
        titles = [*ID_COLUMNS, "TPM", *([weight] if weight and not is_position else [])]
        return filled_width(cells) > 1 and bool(titled(cells, *titles))

    def is_row(cells: list[str]) -> bool:
        return has_number(cells[1:]) or any(cell.lower() in ("na", "nan") for cell in cells[1:])

    layout = find_header(file.sample, is_header) or find_first_row(file.sample, is_row, "\t;, |")
    if not layout:
        raise InputError(
            f"{file.label}: --quant takes a table of ids and amounts, and no line near the top has"
            " both"
        )
    return layout


def _columns(table: Table, weight: str | None) -> tuple[list[int], int, list[str]]:
    """Return the possible columns of ids, the column of amounts, and the titles of its rivals."""
    titles = table.titles()
    numeric = [at for at in range(len(titles)) if has_number(table.sample_of(at))]
    named = [at for name in ID_COLUMNS for at in titled(titles, name)]
    texts = [at for at in range(len(titles)) if at not in numeric and any(table.sample_of(at))]
    ids = list(dict.fromkeys(named + texts)) or [0]
    numeric = [at for at in numeric if at not in ids]
    if weight or titled(titles, "TPM"):
        amounts = column_named(titles, weight or "TPM", "--weight")
    elif len(numeric) == 1:
        amounts = numeric[0]
    else:
        choices = ", ".join(titles[at] for at in numeric)
        raise InputError(f"it has no one column TPM; choose with --weight: {choices}")
    if ids == [amounts]:
        raise InputError(f"it has no column of ids beside {titles[amounts]}")
    others = [titles[at] for at in numeric if at != amounts and not weight]
    return [at for at in ids if at != amounts], amounts, others
