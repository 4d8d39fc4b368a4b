"""Parse a long column of plain decimals, with no function call for each."""

from ...graphs.amounts import MAX_DIGITS

ZERO, NINE = b"09"


def plain_decimals(cells: list[str], mark: str) -> tuple[list[int], list[int], list[int]]:
    """Return each cell's digits and places, and the positions of the cells that are not plain.

    A plain cell has up to 18 digits, and perhaps the decimal `mark`. Any other counts as 0.

    >>> plain_decimals(["2.50", "$3", "70"], ".")
    ([25, 0, 70], [1, 0, 0], [1])
    """
    all_digits: list[int] = []
    all_places, others = [], []
    point = ord(mark)
    for cell in cells:
        digits, places, is_plain = 0, -1, 0 < len(cell) <= MAX_DIGITS
        for at in range(len(cell) if is_plain else 0):
            code = ord(cell[at])
            if ZERO <= code <= NINE:
                digits = 10 * digits + code - ZERO
                places += places >= 0
            elif code == point and places < 0 and at:
                places = 0
            else:
                is_plain = False
        while places > 0 and digits % 10 == 0:
            digits, places = digits // 10, places - 1
        if not is_plain:
            others.append(len(all_digits))
        all_digits.append(digits if is_plain else 0)
        all_places.append(max(places, 0) if is_plain else 0)
    return all_digits, all_places, others
