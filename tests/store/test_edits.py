"""After an edit in Browser, the answer is for the graph as it now is, or a refusal."""

import pytest

import safeflow_neo4j as safeflow

from ..support import edges_of, path_lines

EDGES = edges_of("a c 5, b c 3, c d 8, d e 6, d f 2, x y 1")
VERTICES = (
    "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->(g) "
    + " ".join(
        f"MATCH ({v}:FlowVertex {{name: '{v}'}}) WHERE {v}.id IN range(g.firstVertex, g.lastVertex)"
        for v in "abcdexy"
    )
    + " MATCH (a)-[ac:FLOW]->(c)<-[bc:FLOW]-(b), (c)-[cd:FLOW]->(d)-[de:FLOW]->(e) "
)


@pytest.fixture
def edit(db, cypher, name):
    db.load(EDGES, dataset=name)
    db.enumerate(name)
    yield lambda change: cypher(VERTICES + change, name=name)
    db.drop(name)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ("SET ac.flow = 6", "not conserved at vertex c: 9 comes in and 8 goes out"),
        ("DELETE bc", "not conserved at vertex c: 5 comes in and 8 goes out"),
        ("SET ac.flow = 3, bc.flow = 5", "vertex a carries another total"),
        ("SET cd.uniqueMaxIn = false", "vertex d has another largest edge coming in"),
        ("SET cd.flow = -8", "vertex c has an edge going out whose flow -8"),
        ("SET cd.flow = 7.5", "vertex c has an edge going out whose flow 7.5"),
        ("SET cd.flow = 'much'", "vertex c has an edge going out whose flow 'much'"),
        ("REMOVE cd.flow", "vertex c has an edge going out whose flow"),
        ("CREATE (a)-[:FLOW {flow: 1}]->(e)", "vertex a has an edge going out that was added"),
        ("CREATE (e)-[:FLOW {flow: 1, index: 9}]->(a)", "vertex e has an edge going out that was"),
        ("CREATE (:Other)-[:FLOW {flow: 1}]->(c)", "vertex c has an edge coming in from outside"),
        ("DETACH DELETE y", "the vertex of rank 4 was deleted"),
    ],
)
def test_refusals_name_the_vertex(db, cypher, name, edit, change, fault):
    edit(change)
    with pytest.raises(safeflow.InputError, match=fault):
        db.enumerate(name, slice_size=3)
    assert cypher("MATCH (draft:SafeflowDraft {name: $name}) RETURN draft", name=name) == []
    with pytest.raises(safeflow.InputError, match="was edited"):
        list(db.paths(name))


def test_an_edit_that_leaves_all_else_true_is_followed(db, name, edit):
    edit("DELETE cd")
    with pytest.raises(safeflow.InputError, match="run `safeflow enumerate` again"):
        list(db.paths(name))
    db.enumerate(name)
    assert path_lines(db.paths(name)) == ["1 x y", "2 d f", "3 b c", "5 a c", "6 d e"]
