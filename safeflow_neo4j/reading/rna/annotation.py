"""Gather the lines of a GTF or GFF3 file into transcripts, and find those that are not linear."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import unquote

from ...base.notes import Notes
from ...graphs.genome.regions import Region

GTF_ATTRIBUTE = re.compile(r'([^\s;"]+) +(?:"([^"]*)"|([^\s;]*))')
GFF3_START = re.compile(r'[^\s;="]+=')
PARENT_ATTRIBUTE = re.compile(r"Parent=|transcript_id ")
TRANSCRIPT_ID = re.compile(r'(?:^|[\s;])transcript_id +"?((?<=")[^"]*|[^\s;]*)')
EXON_NUMBER, RANK = re.compile(r'exon_number[ ="]+(\d{1,9})'), re.compile(r";rank=(\d{1,9})")
GENE_NAMES = ("gene_name", "ref_gene_name", "gene", "gene_symbol")
NAMES = (*GENE_NAMES, "gene_id", "transcript_id", "transcript_name", "Name", "Parent")
EXONS = {"exon", "noncoding_exon", "pseudogenic_exon"}
PARTS = re.compile(r"(?i)CDS|.*UTR|.*_codon|intron|Selenocysteine|biological_region")
"""Features that add nothing to the exons."""
TRANSCRIPTS = re.compile(r"(?i).*transcript|.*RNA")
STRANDS = {"+": "+", "-": "-", ".": ".", "?": "."}

Attributes = dict[str, str]
Key = tuple[str, str]
"""A chromosome and an id. Ids are per chromosome, since X and Y share some."""


class Transcript(NamedTuple):
    id: str
    region: Region
    exons: list[tuple[int, int]]
    """The exons from left to right."""
    gene_name: str | None
    gene_id: str | None
    name: str | None
    feature_id: str
    """In GFF3 this is the `ID`, which may differ from the `transcript_id`."""
    amounts: dict[str, list[str]]
    """For each attribute that could be the abundance, its value in each distinct record."""
    line: int
    fault: str | None
    """Why this is not one linear transcript, worded to follow "left out 2 transcripts"."""

    def __str__(self) -> str:
        return f"{self.id[:80]} in line {self.line}"


class Feature(NamedTuple):
    line: int
    attributes: Attributes
    extent: tuple[str, str]


class Exon(NamedTuple):
    start: int
    end: int
    strand: str
    number: int | None


class Annotation:
    """Gathers the lines of each transcript, which may come in any order."""

    def __init__(self, wanted: Iterable[str], notes: Notes) -> None:
        self._wanted, self._notes = tuple(wanted), notes
        self._kept = {*self._wanted, *NAMES, "exception"}
        self._exons: dict[Key, list[Exon]] = {}
        self._first_exons: dict[Key, Feature] = {}
        self._varying: set[tuple[Key, str]] = set()
        self._features: dict[Key, list[Feature]] = {}

    def add(self, number: int, fields: list[str]) -> None:
        chromosome, kind, text = fields[0].strip(), fields[2].strip(), fields[8].strip()
        if text.startswith('"') and text.endswith('"'):  # as a spreadsheet saves a cell with quotes
            text = text[1:-1].replace('""', '"')
        if kind in EXONS:
            self._add_exon(number, fields, text)
            return
        name = None
        if not PARTS.fullmatch(kind):
            feature = self._feature(number, fields, attributes := _attributes(text))
            if GFF3_START.match(text):
                name = attributes.get("ID")
            elif TRANSCRIPTS.fullmatch(kind):
                name = attributes.get("transcript_id")
        if name:
            self._features.setdefault((chromosome, name), []).append(feature)
        else:
            example = f"the {kind} in line {number}"
            self._notes.left_out("feature", "other than transcripts and exons", example)

    def spoil(self, number: int, line: str) -> bool:
        """Mark the transcripts of a damaged exon line as faulty. Tell whether it names any."""
        words, attributes = line.split(), PARENT_ATTRIBUTE.search(line)
        text = line[attributes.start() :] if attributes else ""
        if EXONS.isdisjoint(words) or not _parents(text):
            return False
        self._add_exon(number, [words[0], *[""] * 8], text)
        return True

    def transcripts(self) -> Iterator[Transcript]:
        """Yield the transcripts, and then report the features that no exon belongs to."""
        yield from map(self._transcript, self._exons)
        genes = {
            (key[0], feature.attributes.get("Parent"))
            for key in self._exons
            for feature in self._features.get(key, ())
        }
        for key, (feature, *_) in self._features.items():
            if key not in self._exons and key not in genes:
                self._notes.left_out("feature", "with no exons", f"line {feature.line}")

    def _transcript(self, key: Key) -> Transcript:
        (chromosome, name), records = key, self._features.get(key, [])
        first_exon, listed = self._first_exons[key], self._exons[key]
        own = records[0].attributes if records else {}
        genes = self._features.get((chromosome, own.get("Parent", "")))
        of_gene, known = genes[0].attributes if genes else {}, first_exon.attributes | own
        names = *map(known.get, GENE_NAMES), *map(of_gene.get, ("Name", *GENE_NAMES))
        exons = sorted({exon[:2]: exon for exon in listed}.values())
        transcript = Transcript(
            known.get("transcript_id") or re.sub("^(transcript:|rna-)", "", name),
            Region(chromosome, exons[0].start, exons[-1].end, exons[0].strand),
            [exon[:2] for exon in exons],
            next(filter(None, names), None),
            known.get("gene_id") or own.get("Parent", "").removeprefix("gene:") or None,
            known.get("transcript_name") or own.get("Name"),
            name,
            self._amounts(key, records),
            (records[0] if records else first_exon).line,
            _fault(exons, listed, records, known),
        )
        if len(exons) < len(listed) and not transcript.fault:
            repeats = len(listed) - len(exons)
            self._notes.left_out("exon", "listed before", f"of {transcript}", repeats)
        return transcript

    def _amounts(self, key: Key, records: list[Feature]) -> dict[str, list[str]]:
        """A record that only repeats another counts once."""
        distinct = {tuple(map(r.attributes.get, self._wanted)): r.attributes for r in records}
        of_exons, amounts = self._first_exons[key].attributes, {}
        for tag in self._wanted:
            if values := [record[tag] for record in distinct.values() if tag in record]:
                amounts[tag] = values
            elif tag in of_exons and (key, tag) not in self._varying:
                amounts[tag] = [of_exons[tag]]
        return amounts

    def _add_exon(self, number: int, fields: list[str], text: str) -> None:
        start, end = fields[3].strip(), fields[4].strip()
        if not (start.isdecimal() and end.isdecimal() and len(start + end) < 30):
            start = end = "0"
        rank = EXON_NUMBER.search(text) or RANK.search(text)
        strand = STRANDS.get(fields[6].strip(), "")
        exon = Exon(int(start), int(end), strand, int(rank[1]) if rank else None)
        if not (parents := _parents(text)):
            self._notes.left_out("exon", "with no transcript_id and no Parent", f"line {number}")
        for name in parents:
            key = fields[0].strip(), name
            if key not in self._exons:
                self._exons[key] = []
                self._first_exons[key] = self._feature(number, fields, _attributes(text))
            elif any(tag in text for tag in self._wanted):  # StringTie gives each exon its own cov
                first, this = self._first_exons[key].attributes, _attributes(text)
                self._varying.update((key, t) for t in self._wanted if first.get(t) != this.get(t))
            self._exons[key].append(exon)

    def _feature(self, number: int, fields: list[str], attributes: Attributes) -> Feature:
        kept = {key: attributes[key] for key in self._kept & attributes.keys()}
        return Feature(number, kept, (fields[3].strip(), fields[4].strip()))


def _fault(
    exons: list[Exon], listed: list[Exon], records: list[Feature], attributes: Attributes
) -> str | None:
    """Return why these exons are not one linear transcript. Joining them invents a junction."""
    if not all(0 < start <= end and strand for start, end, strand, _ in listed):
        return "with an exon whose coordinates or strand make no sense"
    if len({exon.strand for exon in listed}) > 1:
        return "with exons on two strands"
    if "trans-splicing" in attributes.get("exception", ""):
        return "marked as trans-spliced"
    if len({record.extent for record in records}) > 1:
        return "with one id at several loci"
    if any(before.end >= after.start for before, after in pairwise(exons)):
        return "with exons that overlap"
    if len(listed) > len(exons) and len(records) != 1:
        spans = [exon[:2] for exon in listed]
        if len(set(map(spans.count, spans))) > 1:
            return "listed several times with different exons"
    # Tools number the exons of the minus strand from either end.
    numbers = [exon.number for exon in exons if exon.number is not None]
    rising = sorted(set(numbers))
    if (
        len(rising) > 1
        and numbers != rising
        and (numbers != rising[::-1] or exons[0].strand == "+")
    ):
        return "with exons that are not numbered in the order of the genome"
    return None


def _parents(text: str) -> list[str]:
    if GFF3_START.match(text):
        parent = re.search(r"(?:^|;) *Parent=([^;]+)", text)
        names = [unquote(name.strip()) for name in parent[1].split(",")] if parent else []
    else:
        names = TRANSCRIPT_ID.findall(text)[:1]
    return names if any(names) else []


def _attributes(text: str) -> Attributes:
    if GFF3_START.match(text):
        pairs = (pair.partition("=") for pair in text.split(";"))
        return {key.strip(): unquote(value.strip()) for key, _, value in pairs}
    return {key: quoted or bare for key, quoted, bare in GTF_ATTRIBUTE.findall(text)}
