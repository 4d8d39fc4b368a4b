"""How much there is of each transcript: by an attribute of its own, or by a table."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.amounts import parse_decimal
from ...graphs.genome.regions import Region

USUAL_ATTRIBUTES = ("TPM", "FPKM", "cov")
SCALE = 10**6
VERSION = re.compile(r"\.\d+(?=(_PAR_Y)?$)")
ACCESSION = re.compile(r"(ENS[A-Z]*|[NX][MR]_)\d+(_PAR_Y)?")
"""Only these ids end in a version. In others, such as `PB.7.2`, the number names an isoform."""


class Transcript(NamedTuple):
    id: str
    region: Region
    exons: list[tuple[int, int]]
    """The exons from left to right."""
    gene_name: str | None
    gene_id: str | None
    amounts: dict[str, str]
    """The transcript's values of the attributes that could be its abundance."""
    line: int
    fault: str | None


class Abundance(NamedTuple):
    units: int
    """The abundance in millionths."""
    fault: str | None = None


def in_units(text: str, parse: Callable[[str], tuple[int, int]]) -> int:
    """Parse an abundance into millionths, rounding half to even."""
    digits, places = (0, 0) if re.fullmatch(r"[\d.,]{1,40}[eE]-[1-9]\d\d", text) else parse(text)
    return round(Fraction(digits * SCALE, 10**places))


def from_attribute(
    transcripts: list[Transcript], weight: str | None, notes: Notes
) -> list[Abundance]:
    offered = [weight] if weight else USUAL_ATTRIBUTES
    tag = next((tag for tag in offered if any(tag in t.amounts for t in transcripts)), None)
    if tag is None:
        raise InputError(
            f"{notes.source}: its transcripts have no abundances, as {' or '.join(offered)} would"
            " be; give a table of them with --quant, or name their attribute with --weight"
        )
    if not weight:
        others = [
            other
            for other in offered
            if other != tag and any(other in t.amounts for t in transcripts)
        ]
        notes.chose("weighed the transcripts by {}", tag, others, "--weight")
    return [_stated(transcript, tag) for transcript in transcripts]


def from_table(
    transcripts: list[Transcript], table: dict[str, int], what: str, notes: Notes
) -> list[Abundance]:
    ids = list(dict.fromkeys(transcript.id for transcript in transcripts))
    rows = _matches(ids, list(table))
    if not rows:
        raise InputError(
            f"{notes.source}: none of its ids, such as {ids[0][:80]!r}, is in {what}, which has ids"
            f" such as {next(iter(table))[:80]!r}"
        )
    notes.remark(
        f"weighed by {what}; {len(ids) - len(rows):,} of {len(ids):,} transcripts and"
        f" {len(table) - len(rows):,} of the table's {len(table):,} ids did not match"
    )
    return [Abundance(table[rows[t.id]] if t.id in rows else 0) for t in transcripts]


def _stated(transcript: Transcript, tag: str) -> Abundance:
    if tag not in transcript.amounts:
        return Abundance(1, f"the transcript {transcript.id} has no {tag}, and others have")
    try:
        return Abundance(in_units(transcript.amounts[tag], partial(parse_decimal, what=tag)))
    except InputError as error:
        return Abundance(1, str(error))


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
