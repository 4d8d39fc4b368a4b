"""Transcripts in GTF or GFF3, whose lines may come in any order."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import unquote

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.collector import Collector
from ...graphs.genome.regions import Region
from ..rna.abundances import USUAL_ATTRIBUTES, Transcript, from_attribute, from_table
from ..rna.graphs_from_transcripts import collect_transcripts
from ..rna.quant_table import read_quant
from ..text.input_file import InputFile, opened

NAME = "GTF or GFF3"
OPTIONS = ("encoding", "weight", "quant")

FEATURE_LINE = (
    r"(?m)^[^#\t\n][^\t\n]*\t[^\t\n]*\t[^\t\n]+(\t *\d+ *){2}\t[^\t\n]*\t *[-+.?] *\t[ .012]+\t"
)
GTF_ATTRIBUTE = re.compile(r'([^\s;"]+) +(?:"([^"]*)"|([^\s;]*))')
GFF3_START = re.compile(r'[^\s;="]+=')
TRANSCRIPT_ID = re.compile(r'(?:^|[\s;])transcript_id +"?((?<=")[^"]*|[^\s;]*)')
GENE_NAMES = ("gene_name", "ref_gene_name", "gene", "gene_symbol")
EXONS = {"exon", "noncoding_exon", "pseudogenic_exon"}
PARTS = re.compile(r"(?i)CDS|.*UTR|.*_codon|intron|Selenocysteine|biological_region")
"""Features that add nothing to the exons."""

Attributes = dict[str, str]


class Feature(NamedTuple):
    line: int
    attributes: Attributes


def recognises(file: InputFile) -> bool:
    return bool(re.search(FEATURE_LINE, "\n".join(file.sample)))


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    quant, weight = file.options.quant, file.options.weight
    if quant is None:
        transcripts = read_transcripts(file, [weight] if weight else USUAL_ATTRIBUTES)
        abundances = from_attribute(transcripts, weight, file.notes)
    else:
        with opened(quant, file.options, notes=file.notes) as table:
            amounts, what = read_quant(table, weight)
        transcripts = read_transcripts(file)
        abundances = from_table(transcripts, amounts, what, file.notes)
    if not any(abundance.units for abundance in abundances):
        raise InputError(f"{file.label}: to 6 decimals, every transcript's abundance is zero")
    return collect_transcripts(list(zip(transcripts, abundances, strict=True)), collector)


def read_transcripts(file: InputFile, wanted: Iterable[str] = ()) -> list[Transcript]:
    """Return the transcripts in the order of their first exons in the file."""
    annotation = Annotation(wanted, file.notes)
    has_begun = False
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        if line.startswith(("##FASTA", ">")):
            break
        fields = line.split("\t", 8)
        try:
            if len(fields) == 9 and line[0] != "#":
                has_begun = True
                annotation.add(number, fields)
            elif has_begun and line[:1] not in "#" and (len(fields) < 8 or fields[2] in EXONS):
                raise InputError(f"expected 9 fields with tabs between, but found {line[:80]!r}")
            elif line[:1] not in "#":
                file.notes.left_out("line", "with fewer than 9 fields", f"line {number}")
        except InputError as error:
            raise InputError(f"{file.label}, line {number}: {error}") from None
    if not (transcripts := list(annotation.transcripts())):
        raise InputError(f"{file.label}: this is GTF or GFF3, and it has no exon lines")
    return transcripts


class Annotation:
    """Gathers the lines of each transcript. Ids are per chromosome, since X and Y share some."""

    def __init__(self, wanted: Iterable[str], notes: Notes) -> None:
        self._wanted, self._notes = tuple(wanted), notes
        self._kept = {*self._wanted, *GENE_NAMES, "gene_id", "transcript_id", "Name", "Parent"}
        self._exons: dict[tuple[str, str, str], set[tuple[int, int]]] = {}
        self._of_exons: dict[tuple[str, str, str], Feature] = {}
        self._varying: set[tuple[tuple[str, str, str], str]] = set()
        self._features: dict[tuple[str, str], Feature] = {}

    def add(self, number: int, fields: list[str]) -> None:
        chromosome, kind, text = fields[0].strip(), fields[2].strip(), fields[8].strip()
        if text.startswith('"') and text.endswith('"'):  # as a spreadsheet saves a cell with quotes
            text = text[1:-1].replace('""', '"')
        if kind in EXONS:
            self._add_exon(number, fields, text)
            return
        attributes = {} if PARTS.fullmatch(kind) else _attributes(text)
        is_gtf_transcript = kind != "gene" and not GFF3_START.match(text)
        if name := attributes.get("transcript_id" if is_gtf_transcript else "ID"):
            self._features.setdefault((chromosome, name), self._feature(number, attributes))
        else:
            example = f"the {kind} in line {number}"
            self._notes.left_out("feature", "other than transcripts and exons", example)

    def transcripts(self) -> Iterator[Transcript]:
        for key, unsorted in self._exons.items():
            (chromosome, strand, name), exons = key, sorted(unsorted)
            line, own = self._features.get((chromosome, name)) or Feature(0, {})
            of_gene = self._features.get((chromosome, own.get("Parent", "")), (0, {}))[1]
            line = line or self._of_exons[key].line
            known = self._of_exons[key].attributes | own
            names = *map(known.get, GENE_NAMES), *map(of_gene.get, ("Name", *GENE_NAMES))
            overlaps = any(before[1] >= after[0] for before, after in pairwise(exons))
            yield Transcript(
                known.get("transcript_id") or re.sub("^(transcript:|rna-)", "", name),
                Region(chromosome, exons[0][0], exons[-1][1], strand),
                exons,
                next(filter(None, names), None),
                known.get("gene_id") or own.get("Parent", "").removeprefix("gene:") or None,
                {
                    tag: known[tag]
                    for tag in self._wanted
                    if tag in own or (tag in known and (key, tag) not in self._varying)
                },
                line,
                f"the exons of {name} overlap; do two transcripts share that id?"
                if overlaps
                else None,
            )

    def _add_exon(self, number: int, fields: list[str], text: str) -> None:
        start, end, strand = fields[3].strip(), fields[4].strip(), fields[6].strip()
        if not (start.isdecimal() and end.isdecimal() and len(start + end) < 30):
            raise InputError(f"an exon from {start[:20]!r} to {end[:20]!r} has no coordinates")
        if not 0 < int(start) <= int(end):
            raise InputError(f"an exon cannot run from {start} to {end}; bases count up from 1")
        if strand not in ("+", "-", ".", "?"):
            raise InputError(f"the strand {strand[:20]!r} is not one of + - .")
        for name in _parents(text):
            key = fields[0].strip(), strand.replace("?", "."), name
            if key not in self._exons:
                self._exons[key] = set()
                self._of_exons[key] = self._feature(number, _attributes(text))
            elif any(tag in text for tag in self._wanted):  # StringTie gives each exon its own cov
                first, this = self._of_exons[key].attributes, _attributes(text)
                self._varying.update((key, t) for t in self._wanted if first.get(t) != this.get(t))
            self._exons[key].add((int(start), int(end)))

    def _feature(self, number: int, attributes: Attributes) -> Feature:
        return Feature(number, {key: attributes[key] for key in self._kept & attributes.keys()})


def _parents(text: str) -> list[str]:
    if GFF3_START.match(text):
        parent = re.search(r"(?:^|;) *Parent=([^;]+)", text)
        names = [unquote(name.strip()) for name in parent[1].split(",")] if parent else []
    else:
        names = TRANSCRIPT_ID.findall(text)[:1]
    if not any(names):
        raise InputError("the exon has no transcript_id and no Parent")
    return names


def _attributes(text: str) -> Attributes:
    if GFF3_START.match(text):
        pairs = (pair.partition("=") for pair in text.split(";"))
        return {key.strip(): unquote(value.strip()) for key, _, value in pairs}
    return {key: quoted or bare for key, quoted, bare in GTF_ATTRIBUTE.findall(text)}
