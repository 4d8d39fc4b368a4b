"""Find the names in a table that are one account, that may be one, or that are no account."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from itertools import compress
from unicodedata import normalize

from ...base.account_names import ANY_CASE, IBAN, WHOLE_NUMBER, account_key
from ...base.errors import InputError
from ...base.notes import Notes
from ..text.number_notation import Notation
from .edge_cells import EdgeCells, literal

DESTROYED = r"\d(?:[.,]\d+)?[Ee]\+(?:1[1-9]|[2-9]\d)|#{3,}|#(?:NAME\?|REF!|VALUE!|NUM!)"
ROUNDED = r"\d{15}0+"
"""A spreadsheet keeps 15 digits of a number."""
MEANINGLESS = r"(?m)^[\W_0]+(?=.)|[^\w\n]"
TOTALS = r"(?i:world|w00|all|(?:grand |sub ?)?totals?|sum)"


def one_spelling_each(names: list[str], has_numbers: bool, notes: Notes) -> dict[str, str]:
    """Return the spelling to use in place of each other one. Refuse names that have lost digits.

    `1.0` is `1` only where the table `has_numbers` for names.
    """
    text = "\n".join(names)
    _refuse_destroyed(text, notes)
    sure = "|".join([ANY_CASE, IBAN, WHOLE_NUMBER][: 2 + has_numbers])
    unusual = _lines(sure, text) + ([] if text.isascii() else [n for n in names if not n.isascii()])
    known, spellings = set(names if unusual else ()), dict[str, set[str]]()
    for name in known.intersection(unusual):
        spellings.setdefault(key := account_key(name), {key} & known).add(name)
    chosen = {
        name: max(alike, key=lambda name: (-len(name), name))
        for alike in spellings.values()
        for name in alike
    }
    spelt = {name: other for name, other in chosen.items() if name != other}
    if spelt:
        others = f", and likewise {len(spelt) - 1:,} more" * (len(spelt) > 1)
        notes.remark(f"took {min(spelt)!r} and {spelt[min(spelt)]!r} for one name{others}")
    return spelt


def report_similar(cells: EdgeCells, names: list[str], notes: Notes) -> None:
    """Say if two names differ only in case, spaces, punctuation or leading zeros."""
    loose = re.sub(MEANINGLESS, "", normalize("NFKC", "\n".join(names)).casefold()).split("\n")
    if len(loose) == len(names) and (alike := len(names) - len(set(loose))):
        key = min(key for key, count in Counter(loose).items() if count > 1)
        first, second, *_ = sorted(compress(names, map(key.__eq__, loose)))
        renamed = {
            at: f"if({cells.name(at)} = {literal(second)}, {literal(first)}, {cells.name(at)})"
            for at in cells.columns[:2]
        }
        others = f", and likewise {alike - 1:,} more" * (alike > 1)
        notes.remark(
            f"kept {first!r} and {second!r} apart{others}; if they are one account, join them with"
            f" {cells.sql(renamed)}"
        )


def report_totals(cells: EdgeCells, names: list[str], notes: Notes) -> None:
    """Say if the rows of a party such as World only add up other rows."""
    for name in sorted(_lines(TOTALS, "\n".join(names))):
        for side, other in (cells.columns[1::-1], cells.columns[:2]):
            rows = zip(cells.read[side], cells.read[other], cells.flows, strict=True)
            if _is_the_sum(name, rows, Notation.of(cells.flows, cells.table.delimiter)):
                without = cells.sql(where=f"{cells.name(side)} <> {literal(name)}")
                notes.remark(
                    f"the rows {'to' if side == cells.columns.head else 'from'} {name} are the sum"
                    f" of the others, so those count twice; drop them with {without}"
                )


def _is_the_sum(name: str, rows: Iterable[tuple[str, str, str]], notation: Notation) -> bool:
    """Tell whether, for some other party, the amounts with this name and the rest are equal."""
    sums: dict[str, list[Decimal]] = {}
    for party, other, flow in rows:
        with suppress(InputError):
            amount = Decimal("{}e-{}".format(*notation.parse_exactly(flow)))
            sums.setdefault(other, [Decimal(0), Decimal(0)])[party == name] += amount
    return any(total and abs(total - rest) <= total / 100 for rest, total in sums.values())


def _refuse_destroyed(text: str, notes: Notes) -> None:
    long = _lines(r"\d{16,}", text)
    rounded = [name for name in long if re.fullmatch(ROUNDED, name)]
    are_all = len(rounded) == len(long) > 0
    way_on = "export the table again, and keep that column as text"
    for name in sorted(_lines(DESTROYED, text) + rounded * (are_all and len(long) > 2))[:1]:
        raise InputError(
            f"{notes.source}: a spreadsheet has destroyed the name {name}, so different accounts"
            f" may look alike; {way_on}"
        )
    if are_all:
        notes.remark(f"a spreadsheet may have rounded the name {min(long)}; if so, {way_on}")


def _lines(pattern: str, text: str) -> list[str]:
    """Return the lines that match. One search of all names is far faster than one of each."""
    return re.findall(f"\n({pattern})(?=\n)", f"\n{text}\n")
