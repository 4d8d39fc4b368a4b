"""Number the accounts of a ledger, so that each name is looked up only once."""

from array import array
from collections import defaultdict
from itertools import count
from typing import NamedTuple

from ...graphs.arrays import NONE, Ints, int32s, resized


class Accounts(NamedTuple):
    """Some transfers' `payers` and `payees`, as positions in `names`."""

    names: list[str]
    payers: Ints
    payees: Ints


def numbered_accounts(payers: list[str], payees: list[str]) -> Accounts:
    numbers: dict[str, int] = defaultdict(count().__next__)
    ends = [array("i", map(numbers.__getitem__, names)) for names in (payers, payees)]
    return Accounts(list(numbers), ends[0], ends[1])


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
