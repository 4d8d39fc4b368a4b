"""Splice graphs through Neo4j, and the verdicts on transcripts."""

import io
import json
from decimal import Decimal

import pytest
from hypothesis import given, settings

import safeflow_neo4j as safeflow

from ..support import edges_of, real, run_safeflow, totals, written
from ..transcripts import RIGHT_TOTALS, Isoform, gtf, holds, isoforms, sam

A, B, C, D, E = ((start, start + 99) for start in range(101, 1000, 200))
GENE = [
    Isoform("all", "-", [A, B, C, D, E], 6),
    Isoform("no-b", "-", [A, C, D, E], 1),
    Isoform("no-d", "-", [A, B, C, E], 2),
]


def judged(db, dataset, transcripts, chromosome="chr1", **options):
    return list(db.verify_file(dataset, io.StringIO(gtf(transcripts, chromosome)), **options))


def asked(*exons, strand="-"):
    return Isoform(str(exons), strand, list(exons), 0)


def test_each_kind_of_verdict(db, name):
    db.load(io.StringIO(gtf(GENE)), dataset=name)
    cut = "chr1:501-600:-"
    cases = [
        (asked(A, B, C, D, E), ("safe", 6, None, None, 4, "1:101-1000:-", True)),
        (asked((150, 200), C, (701, 720)), ("unsafe", -1, cut, None, 1, "1:501-720:-", None)),
        (asked(A, C, E), ("unsafe", -6, cut, None, 1, "1:501-1000:-", False)),
        (asked(A, B, C, (751, 800), E), ("absent", 0, None, "1:601-750:-", 2, "1:101-600:-", None)),
        (asked(A, (301, 600), D), ("absent", 0, None, "1:301-600:-", 1, "1:501-800:-", None)),
        (asked((120, 180)), ("safe", 9, None, None, 0, "1:120-180:-", None)),
        (asked((120, 280)), ("absent", 0, None, "1:120-280:-", 0, None, None)),
        (asked(A, B, strand="+"), ("absent", 0, None, "1:201-300:+", 0, None, None)),
    ]
    fields = ["verdict", "excess", "runs_out_at", "missing"]
    fields += ["safe_introns", "longest_safe_part", "end_to_end"]
    verdicts = judged(db, name, [transcript for transcript, _ in cases], chromosome="1")
    assert [tuple(getattr(v, f) for f in fields) for v in verdicts] == [row for _, row in cases]
    assert judged(db, name, GENE[:1], min_excess=7)[0].verdict == "unsafe"


@settings(max_examples=25)
@given(isoforms(least_exons=2), isoforms(least_exons=2))
def test_a_safe_chain_is_in_transcripts_that_have_its_excess(db, known, others):
    db.load(io.StringIO(gtf(known)), dataset="chains", replace=True)
    transcripts = known + [other._replace(name=f"other-{other.name}") for other in others]
    for transcript, verdict in zip(transcripts, judged(db, "chains", transcripts), strict=True):
        alike = [t for t in known if t.strand == transcript.strand]
        carried = sum(t.abundance for t in alike if holds(t.introns, transcript.introns))
        assert verdict.excess <= carried
        assert verdict.safe == (verdict.safe_introns == verdict.introns)
        assert verdict.verdict != "absent" or not carried
        assert verdict.end_to_end is not None or transcript not in known
        assert not verdict.end_to_end or transcript.exons in [t.exons for t in alike]
        if verdict.vertices:
            by_name = db.verify("chains", f"@{verdict.graph_index}", verdict.vertices)
            assert (by_name.excess, by_name.runs_out_at) == (verdict.excess, verdict.runs_out_at)


def test_vertices_that_overlap_and_name_no_chromosome(db, cypher, name):
    edges = "1-9 20-39 5, 20-39 50-59 5, 1-9 20-29 2, 20-29 50-59 2, 5-9 20-29 1, 20-29 70-79 1"
    db.load(edges_of(edges), dataset=name)
    chains = [asked((1, 9), (20, end), (50, 59), strand="+") for end in (39, 29)]
    assert [verdict.excess for verdict in judged(db, name, chains)] == [5, 1]
    # Make it a dataset that was stored without coordinates.
    cypher("MATCH (:FlowDataset {name: $name})-->(g) REMOVE g.start, g.end", name=name)
    assert [verdict.excess for verdict in judged(db, name, chains)] == [5, 1]


def test_a_dataset_with_no_coordinates(db, name):
    db.load(edges_of("a b 1"), dataset=name)
    with pytest.raises(safeflow.InputError, match="have no coordinates"):
        judged(db, name, GENE)


def test_coordinates_and_genes_are_stored_and_name_the_graph(db, cypher, name):
    text = gtf(GENE[:1], attributes='gene_name "BID"; TPM "6";')
    text += gtf(GENE[1:], attributes='gene_name "NEXT"; TPM "1";')
    db.load(io.StringIO(text), dataset=name)
    db.enumerate(name)
    assert cypher(
        "MATCH (:FlowDataset {name: $name})-->(g), (v:FlowVertex {id: g.firstVertex + 1}) "
        "RETURN g.genes, [x IN [g, v] | [x.chromosome, x.start, x.end, x.strand]]",
        name=name,
    ) == [[["BID", "NEXT"], [["chr1", 101, 1000, "-"], ["chr1", 901, 1000, "-"]]]]
    expected = written(safeflow.compute(io.StringIO(text)), "bed")
    assert written(db.paths(name, graph="NEXT"), "bed") == expected
    assert len(db.query("safe_paths", dataset=name, graph="BID")) == expected.count("BID,NEXT|") > 0


def test_the_command_and_that_bad_reads_store_nothing(db, login, name, tmp_path):
    reads, annotation = tmp_path / "reads.sam", tmp_path / "genes.gtf"
    annotation.write_text(gtf([*GENE, asked(A, D)]))
    reads.write_text(sam(GENE) + sam(GENE, chromosome="chr2").splitlines(True)[-1])
    db.load(reads, dataset=name, min_junction_reads=1)
    done = run_safeflow("verify", name, "--paths", annotation, "--format", "jsonl", env=login.env)
    rows = list(map(json.loads, done.stdout.splitlines()))
    assert [(row["verdict"], row["excess"]) for row in rows] == [
        ("safe", 6),
        ("unsafe", -1),
        ("safe", 1),
        ("absent", None),
    ]
    assert (done.returncode, done.stderr) == (
        1,
        "Safe: 2 of 4 transcripts. Unsafe: 1. Absent: 1.\n",
    )
    reads.write_text(reads.read_text() + sam(GENE).splitlines(True)[-1])
    with pytest.raises(safeflow.InputError, match="not sorted"):
        db.load(reads, dataset=f"{name}!")
    assert f"{name}!" not in [dataset.name for dataset in db.datasets()]


@pytest.mark.slow
@pytest.mark.parametrize(("file", "options", "expected"), RIGHT_TOTALS)
def test_right_answers(db, name, file, options, expected):
    if "quant" in options:
        options = {"quant": real(options["quant"])}
    db.load(real(file), dataset=name, **options)
    db.enumerate(name)
    assert totals(db.paths(name)) == (*expected[:2], Decimal(expected[2]))
    ours = io.StringIO(written(db.paths(name), "gtf"))
    assert {verdict.verdict for verdict in db.verify_file(name, ours)} == {"safe"}
