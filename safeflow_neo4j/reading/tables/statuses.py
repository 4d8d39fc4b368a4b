"""Columns which say that a row moved nothing, such as `Status`, `isError` and `call_type`."""

import re
from itertools import compress

from ...base.errors import InputError
from ...base.notes import Notes
from ..text.number_notation import is_number
from .edge_cells import EdgeCells, literal, words

DONE = (
    r"|success(ful)?|succeeded|ok|completed?|cleared|settled|posted|booked|paid|confirmed|executed"
    r"|done|approved|processed|finali[sz]ed|issued|credit|debit|gebucht|abgeschlossen|none|null"
)
FAILED = (
    r"(error|fail|revert|declin|denied|reject|cancel|void|expired|unsuccessful|abgelehnt"
    r"|fehlgeschlagen|storniert|annul|échou|refusé|rechazad|mislukt).*|memo|dropped"
)
UNSURE = r"(pending|reversed|refunded|returned|(on )?hold|held|unclaimed|uncleared|vorgemerkt).*"
"""Whether such a row moved anything, and whether another row undoes it, depends on the bank."""
IDLE_CALLS = r"(delegate|static) ?call|call ?code"
"""Such a call shows the value of the call that it is a part of, or none."""

STATUS_TITLE = r"(?!.*address)(.* )?status|balance impact"
ERROR_TITLE = r"(is )?(error|failed|reverted)|err(or)? (code|message)"
SUCCESS_TITLE = r"(is )?success(ful)?|(tx)? ?receipt status"
TYPE_TITLE = r"(.* )?type"
TITLES = f"{STATUS_TITLE}|{ERROR_TITLE}|{SUCCESS_TITLE}|{TYPE_TITLE}|state|result|outcome"
VALUES = f"{DONE}|{FAILED}|{UNSURE}"
YES, NO = ("1", "1.0", "true", "t", "yes", "y"), ("0", "0.0", "false", "f", "no", "n")


def without_idle_rows(cells: EdgeCells, positions: list[int], notes: Notes) -> EdgeCells:
    """Leave out the rows that moved nothing. Refuse the table where that is not sure."""
    errors = [at for at in positions if re.fullmatch(ERROR_TITLE, words(cells.titles[at]))]
    for at in sorted(positions, key=lambda at: at in errors):  # the errors explain the statuses
        if idle := _idle_values(cells, at, errors, notes):
            kept = [value not in idle for value in cells.read[at]]
            first = kept.index(False)
            reason = f"that moved nothing, as the column {cells.titles[at]!r} says"
            example = f"{cells.where(first)} ({cells.read[at][first]})"
            notes.left_out("row", reason, example, kept.count(False))
            cells = cells.only(kept)
    return cells


def _idle_values(cells: EdgeCells, at: int, errors: list[int], notes: Notes) -> set[str]:
    title, values = words(cells.titles[at]), set(cells.read[at])

    def matching(pattern: str) -> set[str]:
        return {value for value in values if re.fullmatch(pattern, words(value) or value)}

    yes, no = ({value for value in values if value.lower() in flags} for flags in (YES, NO))
    if re.fullmatch(TYPE_TITLE, title):
        return matching(IDLE_CALLS)
    if any(map(is_number, values - yes - no)) and not re.search("status|code", title):
        return set()  # it is a measurement, such as a standard error
    if at in errors:
        return values - no - matching(DONE)
    if re.fullmatch(SUCCESS_TITLE, title):
        return no | matching(FAILED)
    failed, unsure = matching(FAILED), matching(UNSURE)
    is_status = re.fullmatch(STATUS_TITLE, title)
    # Ethereum ETL writes 0 for a failure, and Etherscan's internal transactions write 1.
    if is_status and {"call type", "trace type"} & set(map(words, cells.titles)):
        return failed | no
    if is_status and yes and no:
        by_error = {value for e in errors for value in compress(cells.read[at], cells.read[e])}
        failed, unsure = (failed | by_error, unsure) if by_error in (yes, no) else (failed, no)
    if unsure:
        dropped = f"{cells.name(at)} NOT IN ({literal(*sorted(unsure | failed))})"
        raise InputError(
            f"the column {cells.titles[at]!r} has {min(unsure)!r}, and such rows may have moved"
            f" nothing. If they did move, take them out of this list: "
            + cells.sql({at: "NULL"}, dropped)
        )
    if is_status and len(values) > 1 and (unknown := values - failed - yes - no - matching(DONE)):
        without = cells.sql(where=f"{cells.name(at)} <> {literal(min(unknown))}")
        notes.remark(
            f"kept the rows with {min(unknown)!r} in the column {cells.titles[at]!r}; if they moved"
            f" nothing, drop them with {without}"
        )
    return failed
