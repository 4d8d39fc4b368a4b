"""Run the user's SQL on tables, and read Parquet, with DuckDB.

DuckDB gets only text, so it guesses no type, and its results come back as text for our own rules.
It may neither download nor open anything while the user's query runs.
"""

import csv
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ...base.errors import InputError
from ...base.notes import Notes
from ..text.decoding import MAX_LINE_CHARACTERS
from .edge_cells import identifier, literal
from .table import Table, ValueTable

SETTINGS = {"autoinstall_known_extensions": False, "autoload_known_extensions": False, "threads": 1}
"""With one thread, a query gives its rows in the same order every time."""


def selected(query: str, tables: Iterable[tuple[Table, Notes]], skip_invalid: bool) -> Table:
    """Return the result of a query on the table `input`, which has the rows of all the tables."""
    with _database("--sql") as (database, folder):
        parts, delimiters = [], set()
        for number, (table, notes) in enumerate(tables):
            parts.append(_copied(table, folder / f"{number}.csv", skip_invalid, notes))
            delimiters.add(table.delimiter)
        if ";" in delimiters and len(delimiters) > 1:
            raise InputError("only some of the tables have semicolons, so 1,234 could be misread")
        joined = " UNION ALL BY NAME ".join(parts)
        database.execute(f"CREATE TABLE input AS SELECT coalesce(COLUMNS(*), '') FROM ({joined})")
        database.execute("SET enable_external_access = false; SET lock_configuration = true")
        if [statement.type.name for statement in database.extract_statements(query)] != ["SELECT"]:
            raise InputError("--sql takes one SELECT, on the table `input`")
        result = _as_text(database.sql(query))
    result.delimiter = max(delimiters, key=lambda delimiter: delimiter or "")
    result.source = f"({query.strip().rstrip(';')})"
    return result


def parquet_table(blocks: Iterable[bytes], label: str) -> Table:
    with _database(f"{label}: Parquet") as (database, folder):
        with (copy := folder / "table.parquet").open("wb") as file:
            file.writelines(blocks)
        return _as_text(database.read_parquet(str(copy)))


@contextmanager
def _database(purpose: str) -> Iterator[tuple[Any, Path]]:
    try:
        import duckdb
    except ImportError:
        way_on = "install safeflow-neo4j with [sql], as in `pip install '.[sql]'`"
        raise InputError(f"{purpose} needs DuckDB: {way_on}") from None
    with TemporaryDirectory() as folder:
        try:
            with duckdb.connect(config={**SETTINGS, "temp_directory": folder}) as database:
                database.execute("SET TimeZone = 'UTC'")
                yield database, Path(folder)
        except duckdb.Error as error:
            cause = " ".join(str(error).partition("\n\nLINE")[0].split())
            raise InputError(f"{purpose} failed: {cause:.400}") from None


def _copied(table: Table, copy: Path, skip_invalid: bool, notes: Notes) -> str:
    """Write a table's cells in one fixed dialect, and return the SQL that reads them."""
    titles = table.titles()
    numbers, columns, faults, _ = table.cells(range(len(titles)))
    for row, fault in faults.items():
        if not skip_invalid:
            raise InputError(f"{notes.source}, {table.unit} {numbers[row]}: {fault}")
        notes.left_out("row", "with too many cells", f"{table.unit} {numbers[row]}")
    notes.flush()
    with copy.open("w", encoding="utf-8", errors="replace", newline="") as file:
        rows = (row for at, row in enumerate(zip(*columns, strict=True)) if at not in faults)
        csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(rows)
    types = ", ".join(f"{identifier(title)}: 'VARCHAR'" for title in titles)
    dialect = "auto_detect = false, header = false, quote = '\"', escape = '\"', new_line = '\\n'"
    size = f"max_line_size = {4 * MAX_LINE_CHARACTERS}"
    return f"FROM read_csv({literal(str(copy))}, columns = {{{types}}}, {dialect}, {size})"


def _as_text(result: Any) -> ValueTable:
    def text(number: int, kind: Any) -> str:
        if kind.id == "blob":
            return f"'0x' || lower(hex(#{number}))"
        # In a table with decimal commas, a computed 1.500 would be read as 1500.
        is_fractional = kind.id in ("decimal", "double", "float")
        cast = f"CAST(#{number} AS VARCHAR)"
        return rf"regexp_replace({cast}, '\.\d{{3}}$', '\00')" if is_fractional else f"trim({cast})"

    texts = ", ".join(text(number, kind) for number, kind in enumerate(result.types, 1))
    return ValueTable.of_rows(result.columns, result.project(texts).fetchall())
