"""After an edit in Browser, the answer is for the graph as it now is, or a refusal."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from ..assemblies import gfa
from ..support import REPRESENTATIONS, edges_of, lines_by_graph, path_lines, random_graphs, written

EDGES = edges_of("a c 5, b c 3, c d 8, d e 6, d f 2, x y 1")
GRAPH = "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->(g {index: 0}) "
VERTEX = "MATCH ({0}:FlowVertex {{name: {1}}}) WHERE {0}.id IN range(g.firstVertex, g.lastVertex) "
ENDS = GRAPH + VERTEX.format("v", "$tail") + VERTEX.format("w", "$head")
# Without WITH between the vertices, Neo4j takes seconds to weigh all the orders of matching them.
VERTICES = (
    GRAPH
    + "".join(VERTEX.format(v, repr(v)) + "WITH * SKIP 0 " for v in "abcdexy")
    + "MATCH (a)-[ac:FLOW]->(c)<-[bc:FLOW]-(b), (c)-[cd:FLOW]->(d)-[de:FLOW]->(e) "
)
PATHS = "MATCH (:FlowDataset {name: $name})-->(g)-[:HAS_PATH]->(p) "


@pytest.fixture
def edit(db, cypher, name):
    db.load(EDGES, dataset=name)
    db.enumerate(name)
    yield lambda change: cypher(VERTICES + change, name=name)
    db.drop(name)


def assert_as_if_loaded(db, name, representation="raw", **options):
    """Hold all that can be asked against a fresh computation from the present flows."""
    edges = list(db.query("flow_network", dataset=name, graph="@0"))
    assert len({edge["edge"] for edge in edges}) == len(edges)
    rows = [(edge["tail"], edge["head"], edge["flow"]) for edge in edges]
    expected = path_lines(safeflow.compute(rows, representation=representation, **options))
    [stored] = db.paths(name, graph="@0")
    assert path_lines(db.paths(name, graph="@0")) == expected
    asked = {"dataset": name, "graph": "@0"}
    paths = sorted((path.vertices, float(path.excess)) for path in stored.paths)
    assert (
        sorted((tuple(r["vertices"]), r["excess"]) for r in db.query("safe_paths", **asked))
        == paths
    )
    vertex = rows[0][1]
    through = db.query("through_vertex", **asked, vertex=vertex)
    assert sorted(tuple(r["vertices"]) for r in through) == [p for p, _ in paths if vertex in p]


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (
            "SET ac.flow = 6",
            "graph 0 .0.: flow is not conserved at vertex c: 9 comes in and 8 goes",
        ),
        ("DELETE bc", "not conserved at vertex c: 5 comes in and 8 goes out"),
        ("CREATE (e)-[:FLOW {flow: 6}]->(a)", "has a cycle: a -> c -> d -> e -> a"),
        ("SET cd.flow = -8", "vertex c has an edge going out whose flow -8"),
        ("SET cd.flow = 'much'", "vertex c has an edge going out whose flow 'much'"),
        ("REMOVE cd.flow", "vertex c has an edge going out whose flow"),
        ("CREATE (c)-[:FLOW {flow: 1}]->(:Other)", "vertex c has an edge that leads out"),
        ("CREATE (:Other)-[:FLOW {flow: 1}]->(c)", "vertex c has an edge coming in from outside"),
        ("SET b.name = 'a'", "vertex a has no name of its own"),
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


@pytest.mark.parametrize(
    "change",
    [
        "DELETE cd",
        "SET ac.flow = 3, bc.flow = 5",
        "SET cd.uniqueMaxIn = false",
        "SET d.name = 'renamed'",
        "SET ac.flow = 5.25, bc.flow = 2.75",
        "SET ac.flow = 0.1 + 0.2, bc.flow = 7.7",
        "SET de.flow = 5 CREATE (d)-[:FLOW {flow: 0.5}]->(e), (d)-[:FLOW {flow: 0.5}]->(e)",
        "SET de.flow = 3 CREATE (d)-[copy:FLOW]->(x) SET copy = properties(de)"
        " CREATE (x)-[:FLOW {flow: 2}]->(y)",
        "CREATE (e)-[:FLOW {flow: 6}]->(x), (x)-[:FLOW {flow: 5}]->(y)",
    ],
)
def test_an_edit_is_followed(db, name, edit, change, caplog):
    edit(change)
    with pytest.raises(safeflow.InputError, match="run `safeflow enumerate` again"):
        list(db.paths(name))
    dataset = db.enumerate(name)
    assert dataset.edges == len(db.query("flow_network", dataset=name, graph="0"))
    assert_as_if_loaded(db, name)
    assert db.enumerate(name) == dataset
    assert caplog.messages[-1] == "the safe paths of 0 of 1 graph changed"
    with pytest.raises(safeflow.InputError, match="exists with other content"):
        db.load(EDGES, dataset=name)


@pytest.mark.slow
@settings(max_examples=20)
@given(
    st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5), st.integers(0, 30)), max_size=4),
    st.sampled_from(REPRESENTATIONS),
    st.sampled_from([1, 6]),
    st.booleans(),
)
def test_random_edits_leave_other_graphs_alone(db, cypher, edits, representation, graphs, is_old):
    name, options = "random edits", {"repair": "slack", "cycles": True}
    rows = [(v, v + 1, 1, "g0") for v in range(5)] + random_graphs(len(edits), graphs, vertices=6)
    db.load(rows, dataset=name, replace=True, **options)
    db.enumerate(name, representation=representation)
    others = lines_by_graph(written(db.paths(name)))[1:]
    cypher(PATHS + "SET p.mine = true", name=name)
    if is_old:
        cypher("MATCH (:FlowDataset {name: $name})-->(g) REMOVE g.digest", name=name)
    for tail, head, flow in edits:
        ends = {"name": name, "tail": str(tail), "head": str(head)}
        cypher(ENDS + "MATCH (v)-[f:FLOW]->(w) WITH f LIMIT 1 DELETE f", **ends)
        cypher(ENDS + "CREATE (v)-[:FLOW {flow: $flow}]->(w)", **ends, flow=flow)
        dataset = db.enumerate(name, representation=representation, slice_size=20)
        assert_as_if_loaded(db, name, representation, **options)
        assert cypher(PATHS + "RETURN count(p)", name=name) == [[dataset.enumeration.paths]]
    assert lines_by_graph(written(db.paths(name)))[1:] == others
    kept = cypher(PATHS + "WHERE g.index > 0 RETURN count(p.mine)", name=name)
    assert kept == [[sum(map(len, others))]]


def test_an_edit_that_changes_no_path_and_a_path_that_was_deleted(db, cypher, name, edit, caplog):
    db.enumerate(name, min_excess=2)
    cypher(PATHS + "SET p.mine = true", name=name)
    edit("MATCH (x)-[xy:FLOW]->(y) SET xy.flow = 0.5")
    paths = db.enumerate(name, min_excess=2).enumeration.paths
    assert cypher(PATHS + "RETURN count(p.mine)", name=name) == [[paths]]
    cypher(PATHS + "WITH p LIMIT 1 DETACH DELETE p", name=name)
    db.enumerate(name, min_excess=2)
    assert [message.split()[4] for message in caplog.messages] == ["0", "1"]
    assert_as_if_loaded(db, name, min_excess=2)


@pytest.mark.parametrize(
    ("change", "excess"),
    [("SET cd.flow = 308", -297), ("SET bc.flow = 9", -3), ("SET de.flow = 306", 3)],
)
def test_verify_and_excess_answer_from_the_flows_as_they_are(db, name, edit, change, excess):
    edit(change)
    [row] = db.query("excess", dataset=name, graph="0", vertices="a c d e")
    assert db.verify(name, "0", "acde").excess == row["excess"] == excess
    edit("SET ac.flow = 5.5")
    [row] = db.query("excess", dataset=name, graph="0", vertices="a c")
    assert row["excess"] == 5.5
    with pytest.raises(safeflow.InputError, match="run `safeflow enumerate` again"):
        db.verify(name, "0", "ac")


def test_an_assembly_graph_is_edited_on_both_strands_and_keeps_its_depths(db, cypher, name):
    lines = "S a * DP:f:4", "S b * DP:f:8", "L a + b + 0M", "L b + b - 0M"
    db.load(io.StringIO(gfa(*lines)), dataset=name)
    change = ENDS + "MATCH (v)-[f:FLOW]->(w) SET f.flow = $flow"
    for flow, excess in (9.5, 8), (4, 0):
        cypher(change, name=name, tail="a+", head="b+", flow=flow)
        with pytest.raises(safeflow.InputError, match="edit both strands alike"):
            db.enumerate(name)
        cypher(change, name=name, tail="b-", head="a-", flow=flow)
        db.enumerate(name)
        assert db.verify(name, "0", ["a+", "b+", "b-", "a-"]).excess == excess
        assert len(path_lines(db.paths(name))) == 1


@pytest.mark.parametrize("is_older", [False, True])
def test_an_edit_keeps_the_small_amounts_of_a_graph_that_was_rounded_for_size(
    db, cypher, name, is_older
):
    large = 10**22 + 1
    rows = [("a", "b", large), ("b", "a", large), ("x", "y", 20_000), ("p", "q", 10**21)]
    db.load(rows, dataset=name, cycles=True)
    flows = "MATCH (:FlowDataset {name: $name})-->(g), (v:FlowVertex)-[f:FLOW]->()"
    flows += " WHERE v.id IN range(g.firstVertex, g.lastVertex)"
    if is_older:
        cypher(f"{flows} REMOVE g.roundedFor", name=name)
    cypher(f"{flows} AND v.name = 'p' SET f.flow = 2e21", name=name)
    db.enumerate(name)
    assert cypher(f"{flows} AND v.name = 'x' RETURN f.flow, g.roundedFor", name=name) == [
        [20_000, "size"]
    ]
