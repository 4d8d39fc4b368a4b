"""Regions of a genome, and an index to find those that overlap."""

import re
from collections.abc import Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from ...base.errors import InputError

Item = TypeVar("Item")
Interval = tuple[int, int]
"""A first and a last base."""

PLUS, MINUS, BLANK = b"+-."
DUMMY = 0
"""The `end` of a source or sink that stands for no bases."""
LAST_BASE = 10**18
BIN_BASES = 1 << 16
MOST_BINS = 1 << 10


class Region(NamedTuple):
    """Bases count from 1, and both ends are included. An unknown chromosome or strand is None."""

    chromosome: str | None
    start: int
    end: int
    strand: str | None = None

    def __str__(self) -> str:
        parts = self.chromosome, f"{self.start}-{self.end}", self.strand
        return ":".join(filter(None, parts))

    def overlaps(self, other: "Region") -> bool:
        """Tell whether two regions may share a base. An unknown chromosome or strand fits any."""
        chromosomes = {plain_chromosome(p.chromosome) for p in (self, other) if p.chromosome}
        is_antisense = {self.strand, other.strand} == {"+", "-"}
        meets = self.start <= other.end and other.start <= self.end
        return meets and len(chromosomes) < 2 and not is_antisense


def parse_region(text: str) -> Region:
    """Read a region as genome browsers write it. A chromosome's name means all of it.

    >>> str(parse_region(" chr22:19,000,000-19,100,000")), str(parse_region("X:5"))
    ('chr22:19000000-19100000', 'X:5-5')
    """
    number = r"\d[\d,]{0,18}"
    if re.fullmatch(r"[^\s:]+", text.strip()):
        return Region(text.strip(), 1, LAST_BASE)
    match = re.fullmatch(rf"(\S+):({number})(?:(?:-|\N{{EN DASH}}|\.\.)({number}))?", text.strip())
    if match:
        start, end = (int(base.replace(",", "")) for base in (match[2], match[3] or match[2]))
        if start <= end <= LAST_BASE:
            return Region(match[1], start, end)
    raise InputError(f"{text[:80]!r} is no region; write one as in chr22:19,000,000-19,100,000")


def exons_of(pieces: Iterable[Interval]) -> list[Interval]:
    """Sort pieces of exons, and join those that touch or overlap.

    >>> exons_of([(30, 40), (1, 9), (10, 20)])
    [(1, 20), (30, 40)]
    """
    exons: list[Interval] = []
    for start, end in sorted(pieces):
        if exons and start <= exons[-1][1] + 1:
            exons[-1] = exons[-1][0], max(exons[-1][1], end)
        else:
            exons.append((start, end))
    return exons


def without_copy_number(name: str) -> str:
    """Name the exon of which a vertex is a copy.

    >>> without_copy_number("chr1:100-250:+@2")
    'chr1:100-250:+'
    """
    return re.sub(r"(?<=:[-+.])@\d+$", "", name)


def plain_chromosome(name: str) -> str:
    """Spell a chromosome as Ensembl does.

    >>> plain_chromosome("chr22"), plain_chromosome("chrM")
    ('22', 'MT')
    """
    return "MT" if name == "chrM" else name.removeprefix("chr")


def spellings(chromosome: str) -> list[str]:
    """Return a chromosome's name as Ensembl and as UCSC spell it."""
    plain = plain_chromosome(chromosome)
    return [plain, "chrM" if plain == "MT" else f"chr{plain}"]


class RegionIndex(Generic[Item]):
    """Items filed by region, in bins of equal width. Very wide regions are kept in one list."""

    def __init__(self) -> None:
        self._entries: list[tuple[Region, Item]] = []
        self._bins: dict[int, list[int]] = {}
        self._wide: list[int] = []

    def add(self, region: Region, item: Item) -> None:
        bins = _bins(region)
        wanted = [self._bins.setdefault(at, []) for at in bins] if bins else [self._wide]
        for numbers in wanted:
            numbers.append(len(self._entries))
        self._entries.append((region, item))

    def overlapping(self, region: Region) -> Iterator[Item]:
        """Yield the items that overlap a region, in the order in which they were added."""
        bins = _bins(region) or self._bins
        for number in sorted({n for at in bins for n in self._bins.get(at, ())}.union(self._wide)):
            other, item = self._entries[number]
            if other.start <= region.end and region.start <= other.end and other.overlaps(region):
                yield item


def _bins(region: Region) -> range | None:
    bins = range(region.start // BIN_BASES, region.end // BIN_BASES + 1)
    return bins if len(bins) <= MOST_BINS else None
