"""The chains of long reads in Neo4j."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from ..reading.test_long_reads import A, B, C, D, E, reads
from ..support import REPRESENTATIONS, real, written
from ..transcripts import gtf, sam, spliced_reads
from .test_regions_and_samples import stored


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_a_dataset_answers_as_its_file_does(db, cypher, name, representation):
    bam, truth = real("rna/sirv_nanopore.bam"), real("rna/sirv_truth.gtf.gz")
    stored(db, name, bam, representation, long_reads=True)
    computed = safeflow.compute(bam, long_reads=True, representation=representation)
    for format in "gtf", "bed":
        assert written(db.paths(name), format) == written(computed, format)
    in_file = safeflow.read(bam, long_reads=True)
    assert list(db.verify_file(name, truth)) == list(in_file.verify_file(truth))
    db.draw(name, "@9", from_dataset := io.StringIO())
    in_file.draw("@9", from_file := io.StringIO())
    assert from_dataset.getvalue() == from_file.getvalue()
    in_region = db.paths(name, region="SIRV1:11,000-11,100")
    assert [(graph.name[-1], len(graph.paths)) for graph in in_region] == [("+", 2)]
    assert cypher(f"MATCH (d:FlowDataset {{name: '{name}'}}) RETURN d.formatVersion") == [[4]]


@settings(max_examples=8)
@given(spliced_reads(), st.data())
def test_the_query_for_a_chain_agrees_with_verify(db, transcripts, data):
    transcripts = [transcripts[0]._replace(abundance=2), *transcripts[1:]]
    name = stored(db, "long-reads", sam(transcripts), long_reads=True)
    asked = [t._replace(strand=transcripts[0].strand) for t in data.draw(spliced_reads())]
    for transcript in *transcripts, *asked:
        [verdict] = db.verify_file(name, io.StringIO(gtf([transcript])))
        introns = [f"{start}-{end}" for start, end in transcript.introns]
        rows = db.query("intron_chain", chromosome="chr1", introns=introns)
        [row] = [row for row in rows if row["dataset"] == name]
        assert (row["verdict"], row["excess"] or 0) == (verdict.verdict, verdict.excess)


def test_samples_are_compared_by_their_chains(db, cypher, name):
    first = (1301, 1400)
    stored(db, name, reads((5, [A, B, C, D]), (3, [first, C, E])), long_reads=True)
    other = reads((4, [A, B, C, D]), (6, [A, B, C, E]), (2, [A, E]))
    stored(db, "long-reads", other, long_reads=True)
    compared = db.compare("long-reads", name)
    assert sorted((c.excess, c.verdict, c.other_excess) for c in compared) == [
        (2, "absent", None),
        (4, "safe", 5),
        (6, "unsafe", 0),
    ]
    copies = cypher(f"""
        MATCH (d:FlowDataset {{name: '{name}'}})-[:HAS_GRAPH]->(g), (v:ExonVertex {{start: 3001}})
        WHERE v.id IN range(g.firstVertex, g.lastVertex) RETURN v.caption""")
    assert sorted(copies) == [["3001 3200"], ["3001 3200 @2"]]
