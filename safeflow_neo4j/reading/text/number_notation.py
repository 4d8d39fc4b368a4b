"""Numbers as people and spreadsheets write them: with decimal commas, or in groups of three."""

import re
from collections.abc import Iterable

from ...base.errors import InputError
from ...graphs.amounts import MAX_DIGITS, parse_decimal

GROUPED = r"[1-9]\d{{0,2}}(?:{separator}\d{{3}})+(?:{mark}\d*)?"
EITHER_WAY = r"[1-9]\d{0,2}[.,]\d{3}"
EDGE = r"\S*[^\s,;]\s+\S*[^\s,;]\s+[-+.]?\d[\d.,eE+-]*"
OTHER_MARK = {".": ",", ",": "."}
SPACERS = " '\u2019\u202f"


def decimal_mark(numbers: Iterable[str], delimiter: str) -> str | None:
    """Return the decimal mark of a column, or None if it could be either.

    >>> decimal_mark(["1,234", "0,5"], "\\t"), decimal_mark(["1,234", "7"], "\\t")
    (',', None)
    """
    unsure = set()
    for number in numbers:
        marks = [character for character in number if character in OTHER_MARK]
        if not marks:
            continue
        if not re.fullmatch(EITHER_WAY, number):
            return marks[-1] if marks.count(marks[-1]) == 1 else OTHER_MARK[marks[-1]]
        unsure.add(marks[0])
    usual = "," if delimiter == ";" else "."
    return usual if unsure <= {usual} else None


def parse_flow(text: str, mark: str | None = None) -> tuple[int, int]:
    """Return the digits and the decimal places. With no `mark`, the number must show its own.

    >>> parse_flow("1.234,5", ","), parse_flow("2,5"), parse_flow("1.234")
    ((12345, 1), (25, 1), (1234, 3))
    """
    if text.isdecimal() and len(text) <= MAX_DIGITS:
        return int(text), 0
    mark = mark or (decimal_mark([text], " ") if "," in text else ".")
    if mark is None:
        raise InputError(ambiguous(text))
    plain = text
    separators = OTHER_MARK[mark] + SPACERS
    if re.fullmatch(GROUPED.format(separator=f"[{separators}]", mark=f"[{mark}]"), text):
        plain = re.sub(f"[{separators}]", "", text)
    if OTHER_MARK[mark] in plain:
        raise InputError(
            f"the flow {text[:40]!r} is not a number with {mark!r} before its decimals"
        )
    return parse_decimal(plain.replace(mark, "."), "flow")


def ambiguous(text: str) -> str:
    whole, decimal = re.sub("[.,]", "", text), text.replace(",", ".")
    return (
        f"the flow {text} could be {whole} or {decimal}; save the file with decimal points,"
        " no thousands separators and no semicolons"
    )


def is_edge(line: str, *, or_more: bool = False) -> bool:
    """Tell whether a line is two names and a flow between blanks, and optionally more fields."""
    return bool(re.fullmatch(EDGE + r"(\s.*)?" * or_more, line.strip()))
