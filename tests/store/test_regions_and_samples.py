"""Regions, and one dataset's safe paths in another."""

import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from ..assemblies import gfa
from ..support import REPRESENTATIONS, edges_of, real, run_safeflow
from ..transcripts import Isoform, gtf, introns_of, isoforms, pieces_of
from .test_named_queries import QUERIES, hits


def stored(db, name, source, representation="raw", **options):
    source = io.StringIO(source) if isinstance(source, str) else source
    db.load(source, dataset=name, replace=True, **options)
    db.enumerate(name, representation=representation)
    return name


def findings(db, ours, theirs, **options):
    compared = db.compare(ours, theirs, **options)
    return {"".join(c.vertices): (c.excess, c.verdict, c.other_excess) for c in compared}


@settings(max_examples=15)
@given(isoforms(), st.integers(0, 12), st.integers(0, 3), st.sampled_from(REPRESENTATIONS))
def test_a_region_has_the_paths_whose_span_overlaps_it(db, transcripts, at, size, representation):
    name = stored(db, "regions", gtf(transcripts) + gtf(transcripts, "chr2"), representation)
    start, end = 100 * at + size % 2, 100 * (at + size) + size % 2
    expected = [
        (path.vertices, path.excess)
        for graph in db.paths(name)
        for path in graph.paths
        if "chr1" in "".join(path.vertices)
        and min(pieces_of(path.vertices))[0] <= end
        and max(pieces_of(path.vertices))[1] >= start
    ]
    found = db.paths(name, region=f"1:{start:,}-{end:,}")
    assert [(p.vertices, p.excess) for graph in found for p in graph.paths] == expected
    rows = db.query("in_region", dataset=name, region=f"1:{start:,}-{end:,}")
    assert sorted((tuple(row["vertices"]), row["excess"]) for row in rows) == sorted(expected)


def test_a_region_costs_no_more_in_a_larger_dataset(db, driver, name):
    costs = []
    for genes in 5, 500:
        starts = range(1, 1000 * genes, 1000)
        stored(db, name, gtf([Isoform(f"T{s}", "+", [(s, s + 9)], 1) for s in starts], "chrR"))
        values = {"dataset": name, "region": "chrR:3,000-3,500"}
        assert len(db.query("in_region", **values)) == 1
        costs.append(hits(driver, QUERIES["in_region"].cypher, values))
    assert costs[1] < 2 * costs[0]


@pytest.mark.parametrize(
    ("region", "cause"), [("chr1:9-5", "is no region"), ("chr1:5-9", "has no coordinates on")]
)
def test_regions_that_are_refused(db, example, region, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        list(db.paths(example, region=region))
    with pytest.raises(safeflow.InputError, match=cause):
        db.query("in_region", dataset=example, region=region)


@settings(max_examples=15)
@given(isoforms(least_exons=2), isoforms(least_exons=2))
def test_compare_verify_and_the_query_agree_on_every_chain(db, ours, theirs):
    stored(db, "sample a", gtf(ours, "chrS"))
    db.load(io.StringIO(gtf(ours[:1] + theirs[1:], "S")), dataset="sample b", replace=True)
    assert {c.verdict for c in db.compare("sample a", "sample a")} == {"safe"}
    for compared in db.compare("sample a", "sample b"):
        pieces = sorted(pieces_of(compared.vertices))
        if introns := introns_of(pieces):
            strand = next(v for v in compared.vertices if v not in "st")[-1]
            text = gtf([Isoform("path", strand, pieces, 0)], "S")
            [verdict] = db.verify_file("sample b", io.StringIO(text))
            assert (verdict.verdict, verdict.excess) == (
                compared.verdict,
                compared.other_excess or 0,
            )
            rows = db.query("intron_chain", chromosome="chrS", introns=introns[::-1])
            answers = [row for row in rows if row["dataset"] == "sample b"]
            assert (verdict.verdict, compared.other_excess) in [
                (row["verdict"], row["excess"]) for row in answers if row["strand"] == strand
            ] or (not verdict.vertices and all(row["strand"] != strand for row in answers))


def test_other_graphs_are_matched_by_names(db, login, name):
    ours = [(*edge, "g") for edge in edges_of("a c 5, b c 3, c d 8, x y 1")] + [("p", "q", 1, "h")]
    theirs = [(*edge, "g") for edge in edges_of("a c 4.5, b c 1, c d 2, c e 3.5, y x 1")]
    stored(db, name, ours)
    db.load(theirs, dataset=f"{name} 2")
    assert findings(db, name, f"{name} 2") == {
        "acd": (5, "safe", 1),
        "bcd": (3, "unsafe", -2.5),
        "xy": (1, "absent", None),
        "pq": (1, "absent", None),
    }
    assert findings(db, name, f"{name} 2", min_excess=2)["acd"] == (5, "unsafe", 1)
    done = run_safeflow("compare", name, f"{name} 2", "--format", "jsonl", env=login.env)
    row = {"verdict": "unsafe", "excess": 3, "other_excess": -2.5, "graph_index": 0, "graph": "g"}
    assert row | {"vertices": list("bcd")} in map(json.loads, done.stdout.splitlines())
    assert (done.returncode, done.stderr[-30:]) == (0, ": 1 safe, 1 unsafe, 2 absent.\n")


def test_a_circle_and_the_other_strand(db, name):
    stored(db, name, gfa("L a + b + 0M RC:i:4", "L b + a + 0M RC:i:4"))
    other = gfa("L b - a - 0M RC:i:5", "L a - b - 0M RC:i:3", "L a - c + 0M RC:i:2")
    db.load(io.StringIO(other), dataset=f"{name} 2")
    assert findings(db, name, f"{name} 2") == {"a+b+a+": (4, "safe", 3)}


@pytest.mark.slow
def test_the_two_pacbio_conditions(db):
    control, treated = (
        stored(db, n, real(f"rna/{n}.bam")) for n in ("pacbio_control", "pacbio_treated")
    )
    assert {c.verdict for c in db.compare(control, treated)} == {"safe", "unsafe", "absent"}
