"""Statements, in which a sign or a column says which way the money went.

A statement lists one account's receipts and payments. If its two columns of names are the payer and
the payee, every row is read as it stands. If one always has the account itself, some rows must be
turned round. That is never done unseen: the table is refused, with the SQL that does it.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import compress

from ...base.errors import InputError
from ...base.notes import Notes
from .edge_cells import EdgeCells, literal, words

INWARD = (
    r"in|credits?|cr|crdt|incoming|inbound|inflow|received?|receipts?|deposits?|imports?"
    r"|bij|haben|gutschrift|eingang|crédit"
)
OUTWARD = (
    r"out|debits?|dr|db|dbit|outgoing|outbound|outflow|sent|send|withdrawals?|exports?"
    r"|af|soll|lastschrift|ausgang|débit|debet"
)
VALUES = f"{INWARD}|{OUTWARD}"
LETTERS = {
    "c": "in",
    "h": "in",
    "i": "in",
    "+": "in",
    "d": "out",
    "s": "out",
    "o": "out",
    "-": "out",
}
TITLES = rf"(.* )?(direction|sign|side|indicator|flow|type|d c|c d|s h|{VALUES})( .*)?"
PAYER = r"\b(from|payer|sender|source|src|tail|orig\w*|debtor|remitter|von)\b"
PAYEE = r"\b(to|payee|receiver|recipient|target|dst|dest\w*|head|bene\w*|creditor|an)\b"
COUNTERPARTY = "counter|partner|tegen|gegen|other|description|merchant"
NEGATIVE = "^[^0-9]*[-(\N{MINUS SIGN}]|(-|D[Rr])$"
SIGNS = "^([^0-9]*)[-+(\N{MINUS SIGN}] *| *([-)]|[CD][Rr])$"
"""These two patterns mean the same in Python and in SQL."""


def are_halves(title: str, other: str) -> bool:
    """Tell whether two titles may be those of the receipts and the payments of a statement."""
    return {_way_of_title(title), _way_of_title(other)} == {"in", "out"}


def is_amount(cell: str) -> bool:
    return bool(re.search("[1-9]", cell))


def check(cells: EdgeCells, at: int, notes: Notes) -> None:
    """Refuse the table if this column says that a row moved from its head to its tail."""
    column, name = cells.read[at], cells.name(at)
    spelt = {value: words(value) for value in set(column)}
    # Venmo's charges and PaySim's CASH_IN are paid by the second party.
    backwards = ("cash in", "charge" if "payment" in spelt.values() else None)
    turned = sorted(value for value, word in spelt.items() if word in backwards)
    ways = {value: _way_of_value(value, words(cells.titles[at])) for value in spelt}
    if not turned and any(ways.values()):
        way = _way_to_turn(cells, list(map(ways.get, column)))
        turned = sorted(value for value in ways if way and ways[value] == way)
        if not way:
            payer, title = cells.titles[cells.columns.tail], cells.titles[at]
            notes.remark(f"took {payer!r} for the payer in every row, whatever {title!r} says")
    if turned:
        receipts = (flow for flow, v in zip(cells.flows, column, strict=True) if ways[v] == "in")
        amounts = {} if any(map(_is_negative, receipts)) else _without_signs(cells)
        changes = _turned(cells, f"{name} IN ({literal(*turned)})") | amounts | {at: "NULL"}
        row = column.index(turned[0])
        raise _refusal(cells, row, f"{cells.titles[at]!r} is {turned[0]!r}", changes)


def join_halves(cells: EdgeCells, other: int, notes: Notes) -> None:
    """Take each row's amount from the one of two columns that has it."""
    flow = cells.columns.flow
    own, theirs = (list(map(is_amount, cells.read[at])) for at in (flow, other))
    rows = [row for row in range(len(own)) if theirs[row] and not own[row]]
    own_way, other_way = (_way_of_title(cells.titles[at]) for at in (flow, other))
    way_of = {(True, False): own_way, (False, True): other_way}
    ways = list(map(way_of.get, zip(own, theirs, strict=True)))
    if (way := _way_to_turn(cells, ways)) and way in ways:
        has = {at: f"regexp_matches({cells.name(at)}, $$[1-9]$$)" for at in (flow, other)}
        either = f"if({has[flow]}, {cells.name(flow)}, {cells.name(other)})"
        amount = _unsigned(either, cells.flows + cells.read[other])
        at = flow if way == own_way else other
        changes = _turned(cells, has[at]) | dict.fromkeys(has, amount)
        raise _refusal(cells, ways.index(way), f"the amount is in {cells.titles[at]!r}", changes)
    for row in rows:
        cells.flows[row] = cells.read[other][row]
    if rows:
        titles = f"{cells.titles[flow]!r} or {cells.titles[other]!r}"
        notes.remark(f"took each amount from {titles}, whichever has one")


def signed_amounts(cells: EdgeCells, row: int) -> InputError | None:
    """Make the refusal of a table in which this row's amount has a sign, if it has one."""
    if not _is_negative(cells.flows[row]):
        return None
    flow = cells.name(cells.columns.flow)
    ways = ["out" if _is_negative(amount) else "in" for amount in cells.flows]
    negative = f"regexp_matches({flow}, {literal(NEGATIVE)})"
    negative = f"{flow} LIKE $$-%$$" if _has_plain_signs(cells.flows) else negative
    owners = set.intersection(*map(set, zip(cells.tails, cells.heads, strict=True)))
    changes = _turned(cells, negative)  # between a payer and a payee, a negative amount goes back
    if not _are_payer_and_payee(cells) and _way_to_turn(cells, ways) == "in":
        changes = _turned(cells, f"NOT {negative}")
    elif _are_payer_and_payee(cells) and owners:  # its own payments are the negative ones
        owner = cells.tails[row] if cells.tails[row] in owners else cells.heads[row]
        pays = f"{cells.name(cells.columns.tail)} = {literal(owner)}"
        agree = [tail == owner for tail in cells.tails] == [way == "out" for way in ways]
        changes = {} if agree else _turned(cells, f"({negative}) <> ({pays})")
    sql = cells.sql(changes | _without_signs(cells))
    return InputError(
        f"the amount {cells.flows[row][:40]} is negative, as in {ways.count('out'):,} of"
        f" {len(ways):,} rows. A sign says which way the money went, and each row must lead from"
        f" its payer to its payee. Check that this does so, and use it: {sql}"
    )


def _refusal(cells: EdgeCells, row: int, sign: str, changes: dict[int, str]) -> InputError:
    tail, head = (cells.titles[at] for at in cells.columns[:2])
    return InputError(
        f"in {cells.where(row)}, {sign}, so the money seems to go from {head!r} to {tail!r}. If it"
        f" does, turn such rows round with {cells.sql(changes)}"
    )


def _way_to_turn(cells: EdgeCells, ways: Sequence[str | None]) -> str | None:
    """Return "in" if the tails are the statement's own account, and "out" if the heads are."""
    tails, heads = (len(set(compress(names, ways))) for names in (cells.tails, cells.heads))
    if _are_payer_and_payee(cells):
        has_both = {"in", "out"} <= set(ways)
        return None if not has_both or min(tails, heads) > 1 else "in" if tails == 1 else "out"
    is_other = [bool(re.search(COUNTERPARTY, words(cells.titles[at]))) for at in cells.columns[:2]]
    return "in" if (is_other[0], tails) <= (is_other[1], heads) else "out"


def _are_payer_and_payee(cells: EdgeCells) -> bool:
    tail, head = (words(cells.titles[at]) for at in cells.columns[:2])
    return bool(re.search(PAYER, tail) and re.search(PAYEE, head))


def _way_of_title(title: str) -> str | None:
    return _way(reversed(words(title).split()))


def _way_of_value(value: str, title: str) -> str | None:
    has_letters = re.fullmatch(TITLES, title) and not title.endswith("type")
    return _way([words(value)]) or (LETTERS.get(value.lower()) if has_letters else None)


def _way(candidates: Iterable[str]) -> str | None:
    found = (re.fullmatch(f"({INWARD})|{OUTWARD}", word) for word in candidates)
    return next(("in" if match[1] else "out" for match in found if match), None)


def _turned(cells: EdgeCells, condition: str) -> dict[int, str]:
    tail, head = cells.columns[:2]
    pairs = (tail, head), (head, tail)
    return {at: f"if({condition}, {cells.name(other)}, {cells.name(at)})" for at, other in pairs}


def _is_negative(amount: str) -> bool:
    return is_amount(amount) and bool(re.search(NEGATIVE, amount))


def _has_plain_signs(amounts: Iterable[str]) -> bool:
    return all(amount[0] == "-" for amount in filter(_is_negative, amounts))


def _without_signs(cells: EdgeCells) -> dict[int, str]:
    if not any(map(_is_negative, cells.flows)):
        return {}
    return {cells.columns.flow: _unsigned(cells.name(cells.columns.flow), cells.flows)}


def _unsigned(value: str, amounts: Iterable[str]) -> str:
    if _has_plain_signs(amounts):
        return f"ltrim({value}, $$+- $$)"
    return f"regexp_replace({value}, {literal(SIGNS)}, $$\\1$$, $$g$$)"
