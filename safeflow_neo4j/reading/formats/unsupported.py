"""Formats that we recognise but do not read. Each is refused with advice on what to do."""

import re

from ...base.errors import InputError
from ..text.input_file import InputFile

AS_CSV = "save its edges as CSV, with the columns tail, head and flow"
BY_NETWORKX = "read it with NetworkX's `{}`, and give that graph to `safeflow_neo4j.compute`"
BY_BANDAGE = "give the assembler's GFA, or make one with `Bandage reduce FILE graph.gfa`"

BINARY = {
    rb"PK\x03\x04(?s:.*)(xl/|\[Content_Types\]|opendocument\.spreadsheet)": ("a workbook", AS_CSV),
    rb"\xd0\xcf\x11\xe0": ("an old Excel workbook", AS_CSV),
    rb"PK\x03\x04": ("a zip archive", "unpack it"),
    rb"\x28\xb5\x2f\xfd": (
        "compressed with Zstandard",
        "pipe it in: `zstdcat FILE | safeflow ...`",
    ),
    rb"\x04\x22\x4d\x18": ("compressed with lz4", "pipe it in: `lz4cat FILE | safeflow ...`"),
}
TEXT = {
    r"(#.*\n)*(H\t.*\n)*H\s(.*\s)?VN:Z:2|(?s:.*)^E\t\S+\t\S+[+-]\t\S+[+-]\t\d": (
        "GFA 2",
        "turn it into GFA 1 with `gfapy-convert`",
    ),
    r"#FASTG|>(EDGE|NODE)_\w+_length_\d+_cov_\S*;": ("FASTG", BY_BANDAGE),
    r"\d+\t\d+\t\d+(\t\d+)?\s+NODE\t": ("Velvet's LastGraph", BY_BANDAGE),
    r"HT\tVN:i:": ("ASQG", BY_BANDAGE),
    r"\S+\t\d+\t\d+\t[012]\t[0-6]\t[01](\t\d+){3}$": (
        "STAR's SJ.out.tab",
        "it has junctions and no exons, so give STAR's sorted BAM",
    ),
    r"((#|Creator|Version).*\n)*graph\s*\[": ("GML", BY_NETWORKX.format("read_gml")),
    r"<(?s:.*)<gexf|<gexf": ("GEXF", BY_NETWORKX.format("read_gexf")),
    r"(\*[Nn]etwork.*\n)?\*[Vv]ertices\s": ("Pajek", BY_NETWORKX.format("read_pajek")),
    r"\{\s*\"(directed|nodes|graph)\"\s*:": ("JSON", BY_NETWORKX.format("node_link_graph")),
    r"%%MatrixMarket": ("Matrix Market", AS_CSV),
    r"@.*\n[A-Za-z]+\n\+": ("FASTQ", "assemble or align the reads first"),
}
"""Each pattern is matched at the start of the file."""


def refuse_binary(file: InputFile) -> None:
    for pattern, (name, advice) in BINARY.items():
        if re.match(pattern, file.head):
            raise InputError(f"{file.label}: this is {name}; {advice}")


def recognises(file: InputFile) -> bool:
    start = "\n".join(file.sample).lstrip()
    for pattern, (name, advice) in TEXT.items():
        if re.match(pattern, start, re.MULTILINE):
            raise InputError(f"{file.label}: this is {name}, which is not read; {advice}")
    return False
