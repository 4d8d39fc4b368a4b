"""How much there is of each transcript: by an attribute of its own, or by a table."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.amounts import parse_decimal
from ...graphs.units import Units
from .annotation import Transcript

USUAL_ATTRIBUTES = ("TPM", "FPKM", "cov")
SCALE = 10**6
MOST_DISPUTED = 0.1
"""The share of a table's ids that may have two amounts, before the table is refused."""
VERSION = re.compile(r"\.\d+(?=(_PAR_Y)?$)")
ACCESSION = re.compile(r"(ENS[A-Z]*|[NX][MR]_)\d+(_PAR_Y)?")
"""Only these ids end in a version. In others, such as `PB.7.2`, the number names an isoform."""


class Abundance(NamedTuple):
    units: int
    """The abundance in millionths."""
    fault: str | None = None
    """Why the abundance is not known, worded like a transcript's fault."""


NO_ROW = Abundance(0, "with no row in the table")
DISPUTED = Abundance(0, "with two different abundances in the table")


class QuantTable(NamedTuple):
    label: str
    title: str
    """The title of the column of abundances."""
    other_titles: list[str]
    """The other columns of numbers, unless the user has chosen this one."""
    ids: list[list[str]]
    """Each column that may hold the ids, the likeliest first."""
    lines: Sequence[int]
    abundances: list[Abundance]


def in_units(text: str, parse: Callable[[str], tuple[int, int]]) -> int:
    """Parse an abundance into millionths, rounding half to even."""
    digits, places = (0, 0) if re.fullmatch(r"[\d.,]{1,40}[eE]-[1-9]\d\d", text) else parse(text)
    return round(Fraction(digits * SCALE, 10**places))


def from_attribute(
    transcripts: list[Transcript], weight: str | None, notes: Notes
) -> list[Abundance]:
    offered = [weight] if weight else USUAL_ATTRIBUTES
    present = [tag for tag in offered if any(tag in t.amounts for t in transcripts)]
    if not present:
        raise InputError(
            f"{notes.source}: its transcripts have no abundances, as {' or '.join(offered)} would"
            " be; give a table of them with --quant, or name their attribute with --weight"
        )
    tag, *others = present
    if not weight:
        notes.chose("weighed the transcripts by {}", tag, others, "--weight")
    if repeated := [t for t in transcripts if len(t.amounts.get(tag, ())) > 1 and not t.fault]:
        notes.remark(
            f"added up the {tag} of each transcript that is listed more than once:"
            f" {len(repeated):,} in all, such as {repeated[0]}"
        )
    return [_stated(transcript, tag) for transcript in transcripts]


def from_table(transcripts: list[Transcript], table: QuantTable, notes: Notes) -> list[Abundance]:
    """Look the transcripts up in the column that matches most of them."""
    ids = list(dict.fromkeys(transcript.id for transcript in transcripts))
    matches = [(_matches_by_any_name(transcripts, names), names) for names in table.ids]
    rows, names = max(matches, key=lambda match: len(match[0]))
    what = f"{table.title} of {table.label}"
    if not rows:
        raise InputError(
            f"{notes.source}: none of its ids, such as {ids[0][:80]!r}, is in {what}, which has ids"
            f" such as {names[0][:80]!r}"
        )
    by_id, matched = _by_id(table, names), set(rows.values())
    notes.chose(f"weighed by {{}} of {table.label}", table.title, table.other_titles, "--weight")
    if unmatched := [name for name in by_id if name not in matched]:
        reason = f"of {table.label} with no transcript in the annotation"
        notes.left_out("id", reason, unmatched[0], len(unmatched))
    if len(ids) < len(transcripts):
        shared = Counter(transcript.id for transcript in transcripts).most_common(1)[0][0]
        notes.remark(
            f"some ids, such as {shared[:80]}, are on several chromosomes; each copy has the id's"
            " whole abundance"
        )
    return [by_id[rows[t.id]] if t.id in rows else NO_ROW for t in transcripts]


def usable(
    transcripts: list[Transcript], abundances: list[Abundance], notes: Notes
) -> list[tuple[Transcript, Abundance]]:
    """Return the linear transcripts that have an abundance, and report the others."""
    kept, left_out = [], defaultdict(list)
    for transcript, abundance in zip(transcripts, abundances, strict=True):
        reason = transcript.fault or abundance.fault
        if reason or not abundance.units:
            left_out[reason or "with no abundance"].append((transcript, abundance))
        else:
            kept.append((transcript, abundance))
    for reason, group in left_out.items():
        lost = Units(SCALE).decimal(sum(abundance.units for _, abundance in group))
        share = f", and an abundance of {lost:f} in all" if lost else ""
        notes.left_out("transcript", reason + share, str(group[0][0]), len(group))
    return kept


def _by_id(table: QuantTable, names: list[str]) -> dict[str, Abundance]:
    """Many ids with several amounts are no odd records: the table is about several samples."""
    by_id: dict[str, Abundance] = {}
    disputed: dict[str, int] = {}
    for line, name, abundance in zip(table.lines, names, table.abundances, strict=True):
        if by_id.setdefault(name, abundance) != abundance:
            disputed.setdefault(name, line)
    if len(disputed) > MOST_DISPUTED * len(by_id):
        name, line = next(iter(disputed.items()))
        raise InputError(
            f"{table.label}: line {line}: {name[:80]} is there twice, with two amounts; keep the"
            " rows of one sample"
        )
    return by_id | dict.fromkeys(disputed, DISPUTED)


def _stated(transcript: Transcript, tag: str) -> Abundance:
    if tag not in transcript.amounts:
        return Abundance(0, f"with no {tag}")
    parse = partial(parse_decimal, what=tag)
    try:
        return Abundance(sum(in_units(text, parse) for text in transcript.amounts[tag]))
    except InputError:
        return Abundance(0, f"whose {tag} is negative or not a number")


def _matches_by_any_name(transcripts: list[Transcript], names: list[str]) -> dict[str, str]:
    """Match by id, else by GFF3's `ID`, else by the id with a gene or a name appended to it."""
    rows = list(dict.fromkeys(names))
    pairs = _matches(list(dict.fromkeys(transcript.id for transcript in transcripts)), rows)
    free_rows = set(rows).difference(pairs.values())
    for t in transcripts if free_rows else ():
        appended = (f"{t.id}_{name}" for name in (t.gene_id, t.gene_name, t.name) if name)
        if t.id not in pairs and (found := free_rows.intersection((t.feature_id, *appended))):
            pairs[t.id] = min(found)
            free_rows.remove(min(found))
    return pairs


def _matches(ids: Sequence[str], rows: Sequence[str]) -> dict[str, str]:
    """Match ids to a table's rows by ever looser rules, accepting only one-to-one matches."""
    pairs: dict[str, str] = {}
    id_keys: list[Callable[[str], str]] = [str, _bare, _stem, _bare, _accession]
    row_keys: list[Callable[[str], str]] = [str, _bare, _bare, _stem, _accession]
    for id_key, row_key in zip(id_keys, row_keys, strict=True):
        taken = set(pairs.values())
        free_rows = _unique([row for row in rows if row not in taken], row_key)
        for key, name in _unique([name for name in ids if name not in pairs], id_key).items():
            if key in free_rows:
                pairs[name] = free_rows[key]
    return pairs


def _unique(names: Iterable[str], key: Callable[[str], str]) -> dict[str, str]:
    keyed = [(key(name), name) for name in names]
    counts = Counter(key for key, _ in keyed)
    return {key: name for key, name in keyed if counts[key] == 1}


def _bare(name: str) -> str:
    return name.partition("|")[0]


def _stem(name: str) -> str:
    return VERSION.sub("", _bare(name))


def _accession(name: str) -> str:
    return _stem(name) if ACCESSION.fullmatch(_stem(name)) else name
