"""Captions for the nodes whose name or excess Neo4j Browser would cut.

Browser wraps a caption at its spaces and cuts a word that is too wide, so we put in the spaces.
The widths are in tenths of the font's size, and go with the diameters in
`cypher/safeflow.grass`.
"""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase, digits

from ...base.short_names import short_names
from ...graphs.batch import GraphBatch
from ...graphs.genome.coordinates import Coordinates
from ...graphs.genome.regions import Region, without_copy_number

PLAIN_WIDTH, LINE_WIDTH = 50, 80.5
"""The room for a name in a plain vertex, and for one line in a vertex with a caption."""
WIDTHS = dict.fromkeys(digits + ascii_lowercase, 6.4) | dict.fromkeys(ascii_uppercase, 8)
WIDTHS |= dict.fromkeys("fijlrt -.,:()/", 4.2) | dict.fromkeys("mwMW", 10)
ALWAYS_FITS = 5
NAME_LINES, NAME_CHARACTERS, CLOCK_CHARACTERS, EXCESS_CHARACTERS = 3, 23, 9, 8


def vertex_captions(batch: GraphBatch, names: list[str], exons: Coordinates) -> dict[int, str]:
    """Return the captions by vertex. In one graph, no two are equal."""
    captions: dict[int, str] = {}
    has_periods = any(facts.periods for facts in batch.facts)
    if not has_periods and max(map(len, names), default=0) <= ALWAYS_FITS:
        return captions
    for graph in range(len(batch.graph_names)):
        vertices = range(*batch.vertex_starts[graph : graph + 2])
        own = names[vertices.start : vertices.stop]
        if periods := batch.facts[graph].periods:
            captions.update(zip(vertices, _of_periods(own, *periods[:2]), strict=True))
        elif exons.extent(graph):
            regions = ((vertex, exons.region(vertex)) for vertex in vertices)
            captions.update((v, _of_exon(exon, names[v])) for v, exon in regions if exon)
        elif any(_width(name) > PLAIN_WIDTH for name in own):
            captions.update(zip(vertices, _of_names(own), strict=True))
    return captions


def excess_caption(excess: float) -> str | None:
    """Round an excess that has too many digits.

    >>> excess_caption(12.5), excess_caption(145_740_000), excess_caption(5.298366e21)
    (None, '145 740 000', '≈ 5.298e21')
    """
    if len(str(excess)) <= EXCESS_CHARACTERS:
        return None
    rounded = f"{excess:_.0f}" if 1e3 <= excess < 1e12 else f"{excess:.4g}".replace("+", "")
    return "≈ " * (float(rounded) != excess) + rounded.replace("_", " ")


def _of_exon(exon: Region, name: str) -> str:
    return f"{exon.start} {exon.end} {name.removeprefix(without_copy_number(name))}".rstrip()


def _of_periods(names: list[str], accounts: list[str], since: list[object]) -> list[str]:
    """Write the account, then the date or the number, and then the rest of the time."""
    times = [
        name[len(account) + 1 :] or re.sub(r"\+00:00$", "Z", str(first))
        for name, account, first in zip(names, accounts, since, strict=True)
    ]
    parts = {time: [*re.split("[T /]", time, maxsplit=1), ""] for time in set(times)}
    days = short_names([part[0] for part in parts.values()], CLOCK_CHARACTERS + 2)
    clocks = short_names([part[1] for part in parts.values()], CLOCK_CHARACTERS)
    when = {time: f"@{day} {clock}" for time, day, clock in zip(parts, days, clocks, strict=True)}
    return [f"{a} {when[t]}".rstrip() for a, t in zip(_of_names(accounts), times, strict=True)]


def _of_names(names: Sequence[str]) -> list[str]:
    distinct = list(set(names))
    lines = dict(zip(distinct, map(_wrapped, short_names(distinct, NAME_CHARACTERS)), strict=True))
    return [lines[name] for name in names]


def _wrapped(name: str) -> str:
    """Break a name after its punctuation if it then fits, and else wherever a line is full.

    >>> _wrapped("northern-savings-bank"), _wrapped("0x86f75c4a…4593e0ce63")
    ('northern- savings-bank', '0x86f75c4a… 4593e0ce63')
    """
    lines = _filled(re.findall(r"[^\W_]+[\W_]?|.", name))
    if len(lines) > NAME_LINES or max(map(_width, lines)) > LINE_WIDTH:
        lines = _filled(list(name))
    return " ".join(line.strip() for line in lines)


def _filled(words: list[str]) -> list[str]:
    lines, room = [""], LINE_WIDTH
    for word in words:
        if _width(word) > room and lines[-1]:
            lines, room = [*lines, ""], LINE_WIDTH
        lines[-1] += word
        room -= _width(word)
    return lines


def _width(text: str) -> float:
    """Estimate a width in DejaVu Sans, the widest font that browsers commonly take."""
    return sum(WIDTHS.get(character, 10) for character in text)
