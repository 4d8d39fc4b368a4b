"""Number the accounts of a ledger, so that each name is looked up only once."""

from typing import NamedTuple

from ...graphs.arrays import NONE, Ints, int32s, resized
from ...graphs.name_table import NameTable


class Accounts(NamedTuple):
    """Some transfers' `payers` and `payees`, as positions in `names`."""

    names: list[str]
    payers: Ints
    payees: Ints


def numbered_accounts(payers: list[str], payees: list[str]) -> Accounts:
    table, names = NameTable(), list[str]()
    numbered_payers = _numbered(payers, table, names)
    return Accounts(names, numbered_payers, _numbered(payees, table, names))


def _numbered(column: list[str], table: NameTable, names: list[str]) -> Ints:
    """Number the names of a column, and append each new one to `names`."""
    numbers = int32s(len(column))
    for row in range(len(column)):
        name = column[row]
        key = name.encode("utf-8", "surrogatepass") or b"\xff"  # no text has this byte
        numbers[row] = table.number(key, 0, len(key))
        if table.count > len(names):
            names.append(name)
    return resized(numbers, len(column))


def accounts_of_rows(accounts: Accounts, rows: list[int], scratch: Ints) -> Accounts:
    """Keep these rows, in this order, and number their accounts in the order of the names.

    `scratch` has NONE for each account, and is left so. Reusing it keeps a small graph cheap.
    """
    names, payers, payees = accounts
    used = []
    for row in rows:
        for side in range(2):
            account = payees[row] if side else payers[row]
            if scratch[account] == NONE:
                scratch[account] = 0
                used.append(account)
    used.sort(key=names.__getitem__)
    for number in range(len(used)):
        scratch[used[number]] = number
    kept = Accounts(
        [names[account] for account in used],
        _renumbered(payers, rows, scratch),
        _renumbered(payees, rows, scratch),
    )
    for account in used:
        scratch[account] = NONE
    return kept


def _renumbered(ends: Ints, rows: list[int], numbers: Ints) -> Ints:
    renumbered = int32s(len(rows))
    for at in range(len(rows)):
        renumbered[at] = numbers[ends[rows[at]]]
    return resized(renumbered, len(rows))
