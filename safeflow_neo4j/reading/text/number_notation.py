"""Numbers as people and spreadsheets write them: with decimal commas, groups and currencies."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Self

from ...base.errors import InputError
from ...graphs.amounts import MAX_DIGITS, parse_decimal, parse_exactly

NUMBER = r"[-+]?[.,]?\d[\d.,' \u2019\u202f]*([eE][-+]?\d+)?"
CURRENCY = r"[A-Z]{0,3}[$£¥\u20a0-\u20c0]|[A-Z]{3,4}"
WITH_CURRENCY = rf"([-+]?) ?({CURRENCY})\s*([-+.,\d].*)|(.*\d[.,]?)\s*({CURRENCY})"
GROUPED = r"[1-9](?:\d{{0,2}}(?:{separator}\d{{3}})+|\d?(?:,\d\d)+,\d{{3}})(?:{mark}\d*)?"
"""Groups of three digits, or India's lakhs and crores."""
EITHER_WAY = r"[1-9]\d{0,2}[.,]\d{3}"
EDGE = r"\S*[^\s,;]\s+\S*[^\s,;]\s+[-+.]?\d[\d.,eE+-]*"
OTHER_MARK = {".": ",", ",": "."}
SPACERS = " '\u2019\u202f"
SHORT_TEXT = 100
WITH_CENTS = ("$", "£", "€", "USD", "GBP", "EUR")
"""Amounts in these currencies never have just three decimals."""


class Notation(NamedTuple):
    """How the numbers of one column are written."""

    mark: str | None
    """The decimal mark. If it is None, each number must show its own."""
    is_ambiguous: bool = False
    """Whether the column has numbers like 1.234, and nothing shows how to read them."""
    assumed_in: str = ""
    """Such a number, if nothing but the delimiter speaks for the mark."""

    @classmethod
    def of(cls, column: Iterable[str], delimiter: str | None) -> Self:
        """Find the decimal mark of a column, from the first number that shows it.

        >>> Notation.of(["1,234", "0,5"], "\\t").mark, Notation.of(["1,234", "7"], "\\t").mark
        (',', None)
        """
        if delimiter is None:
            return cls(".")
        usual, unsure, example = "," if delimiter == ";" else ".", set(), ""
        for cell in column:
            if "." not in cell and "," not in cell:
                continue
            number, currency = split_currency(cell)
            marks = [character for character in number if character in OTHER_MARK]
            if not is_number(number):
                continue
            if not re.fullmatch(EITHER_WAY, number):
                return cls(marks[-1] if marks.count(marks[-1]) == 1 else OTHER_MARK[marks[-1]])
            unsure.add(OTHER_MARK[marks[0]] if currency.endswith(WITH_CENTS) else marks[0])
            example = example or ("" if currency.endswith(WITH_CENTS) else cell)
        return cls(usual, assumed_in=example) if unsure <= {usual} else cls(None, is_ambiguous=True)

    def parse(self, text: str, what: str = "flow") -> tuple[int, int]:
        """Return the digits and the decimal places of a number, without its currency.

        >>> Notation(",").parse("1.234,5 €"), Notation(None).parse("2,5"), PLAIN.parse("1.234")
        ((12345, 1), (25, 1), (1234, 3))
        """
        if text.isdecimal() and len(text) <= MAX_DIGITS:
            return int(text), 0
        return parse_decimal(self.plain(text, what), what)

    def parse_exactly(self, text: str, what: str = "flow") -> tuple[int, int]:
        """Like `parse`, but keep every digit of a number of any size."""
        if text.isdecimal() and len(text) < SHORT_TEXT:
            return int(text), 0
        return parse_exactly(self.plain(text, what), what)

    def plain(self, text: str, what: str = "flow") -> str:
        """Write a number with a decimal point, and with no separators and no currency."""
        number = split_currency(text)[0]
        if not is_number(number):
            return text
        mark = self.mark or (Notation.of([number], " ").mark if "," in number else ".")
        if mark is None or (self.is_ambiguous and re.fullmatch(EITHER_WAY, number)):
            whole, decimal = re.sub("[.,]", "", number), number.replace(",", ".")
            raise InputError(
                f"the {what} {text} could be {whole} or {decimal}; save the file with decimal"
                " points, no thousands separators and no semicolons"
            )
        separators = OTHER_MARK[mark] + SPACERS
        if re.fullmatch(GROUPED.format(separator=f"[{separators}]", mark=f"[{mark}]"), number):
            number = re.sub(f"[{separators}]", "", number)
        if OTHER_MARK[mark] in number:
            raise InputError(
                f"the {what} {text[:40]!r} is not a number with {mark!r} before its decimals"
            )
        return number.replace(mark, ".")


PLAIN = Notation(".")
UNKNOWN = Notation(None)


def split_currency(text: str) -> tuple[str, str]:
    """Split a cell into its number and its currency, which may be empty.

    >>> split_currency("-US$5"), split_currency("1,50 €"), split_currency("1E5")
    (('-5', 'US$'), ('1,50', '€'), ('1E5', ''))
    """
    is_bare = text[:1].isdigit() and text[-1].isdigit()
    match = None if is_bare or len(text) > SHORT_TEXT else re.fullmatch(WITH_CURRENCY, text)
    if not match:
        return text, ""
    return (match[1] + match[3], match[2]) if match[2] else (match[4], match[5])


def other_currencies(
    cells: Sequence[str] | Mapping[int, str], rows: Iterable[int]
) -> Iterator[tuple[int, str]]:
    """Yield each of these rows whose amount is not in the most common currency, and say so."""
    marked = (row for row in rows if not (cells[row][:1].isdigit() and cells[row][-1].isdigit()))
    currencies = {row: currency for row in marked if (currency := split_currency(cells[row])[1])}
    for usual, _ in Counter(currencies.values()).most_common(1):
        for row, currency in currencies.items():
            if currency != usual:
                why = f"its flow is in {currency}, and others are in {usual}"
                yield row, f"{why}; convert them, or give each currency a graph of its own"


def is_number(cell: str) -> bool:
    """Tell whether a cell is a number. A code like `ABC1` is a name, but `$1` and `USD 1` count."""
    number, currency = split_currency(cell)
    is_code = currency.isalpha() and " " not in cell
    return not is_code and bool(re.fullmatch(NUMBER, number))


def is_edge(line: str, *, or_more: bool = False) -> bool:
    """Tell whether a line is two names and a flow between blanks, and optionally more fields."""
    return bool(re.fullmatch(EDGE + r"(\s.*)?" * or_more, line.strip()))
