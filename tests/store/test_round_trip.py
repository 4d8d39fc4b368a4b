"""What goes through Neo4j comes out as `compute` gives it."""

import io

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.publishing import receipts

from ..strategies import flows
from ..support import (
    EXAMPLE,
    REPRESENTATIONS,
    RIGHT_ANSWERS,
    SRR,
    chain,
    digest,
    edges_of,
    lines_by_graph,
    random_graphs,
    real,
    written,
)

PATHS_OF = "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath) "


def assert_same(stored, computed):
    assert list(stored) == list(computed)
    assert written(stored, "compact") == written(computed, "compact")


@settings(max_examples=15)
@given(st.lists(flows(), min_size=1, max_size=4), st.integers(1, 30), st.sampled_from([0, 2]))
@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_random_flows_in_any_slices(db, representation, graphs, slice_size, min_excess):
    rows = [(*edge, index) for index, edges in enumerate(graphs) for edge in edges]
    options = {"representation": representation, "min_excess": min_excess}
    db.load(rows, dataset="random", replace=True)
    db.enumerate("random", slice_size=slice_size, **options)
    assert_same(db.paths("random"), safeflow.compute(rows, **options))


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_the_stored_model(db, cypher, name, representation, monkeypatch):
    # So few that vertices, representative edges and carriers are shared between transactions.
    monkeypatch.setattr(receipts, "ROWS_PER_TRANSACTION", 3)
    rows = random_graphs(3, graphs=2, vertices=25, walks=8)
    db.load(rows, dataset=name)
    summary = db.enumerate(name, representation=representation)
    graphs = list(safeflow.compute(rows, representation=representation))
    paths = [(graph.name, path) for graph in graphs for path in graph.paths]
    assert (summary.graphs, summary.edges, summary.enumeration.paths) == (2, len(rows), len(paths))

    stored = cypher(
        PATHS_OF + "MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end), "
        "(p)-[:REPRESENTED_BY]->(e:FlowEdge), (tail)<-[:TAIL]-(e)-[:HEAD]->(head) "
        "OPTIONAL MATCH (p)-[on:LIES_ON]->(c:SafeCarrier) "
        "RETURN g.name, p.excess, p.length, start.name, tail.name, head.name, end.name, "
        "p.vertices, c.vertices[on.first..on.last + 1] ORDER BY g.index, p.index",
        name=name,
    )
    assert stored == [
        [
            *(graph, path.excess, path.length, path.vertices[0]),
            *path.vertices[path.representative : path.representative + 2],
            path.vertices[-1],
            list(path.vertices) if representation == "raw" else None,
            list(path.vertices) if representation == "concise" else None,
        ]
        for graph, path in paths
    ]
    representatives = {(graph, path.edges[path.representative]) for graph, path in paths}
    edge_nodes = PATHS_OF + "MATCH (p)-[:REPRESENTED_BY]->(e) RETURN count(DISTINCT e)"
    assert cypher(edge_nodes, name=name) == [[len(representatives)]]
    assert len(representatives) < len(paths)
    assert_same(db.paths(name), safeflow.compute(rows, representation=representation))


@pytest.mark.parametrize(
    ("edges", "options", "stored"),
    [
        ("a b 2.50, b c 2, b d 0.5", {}, [[2.5, None], [2, None], [0.5, None]]),
        ("a b 9007199254740993, b c 9007199254740993", {}, [[2**53 + 1, None]] * 2),
        ("a b 900719925474099.3", {}, [[900719925474099.3, None]]),
        (f"a b {1 / 3}, a b {2 / 3}, b c 1", {}, [[1 / 3, None], [2 / 3, None], [1, None]]),
        (f"a b {2**0.5}, b c {2**0.5 + 2e-16}", {}, [[1.4142135623731, None]] * 2),
        ("a b 5, b c 9, c d 5", {"repair": "slack"}, [[5, None], [9, None], [5, None]]),
        ("a b 5, b c 9, c d 5", {"repair": "min-error"}, [[5, None], [5, 9], [5, None]]),
    ],
)
def test_amounts_read_as_written_and_stay_exact(db, cypher, name, edges, options, stored):
    db.load(edges_of(edges), dataset=name, **options)
    db.enumerate(name)
    assert_same(db.paths(name), safeflow.compute(edges_of(edges), **options))
    flows = (
        "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->(g) MATCH (v:FlowVertex)-[f:FLOW]->() "
        "WHERE v.id IN range(g.firstVertex, g.lastVertex) "
        "RETURN f.flow, f.observed ORDER BY f.index"
    )
    assert cypher(flows, name=name) == stored


def test_empty_repeated_and_skipped_graphs(db, name, tmp_path):
    file = tmp_path / "graphs"
    graphs = ["empty\n0", "twin\n2\na b 1", "bad\n2\na a 1", "twin\n2\nc d 2", "last\n0"]
    file.write_text("".join(f"# graph number = 0 name = {graph}\n" for graph in graphs))
    db.load(file, dataset=name, skip_invalid=True)
    db.enumerate(name, slice_size=1)
    assert_same(db.paths(name), safeflow.compute(file, skip_invalid=True))
    assert [graph.index for graph in db.paths(name, graph="twin")] == [1, 3]
    assert written(db.paths(name, graph="@3")) == "# graph number = 3 name = twin\n2 c d\n"
    with pytest.raises(safeflow.InputError, match="no graph '@2'"):
        list(db.paths(name, graph="@2"))


def test_enumerate_reads_the_database_and_not_the_file(db, name, tmp_path):
    file = tmp_path / "copy.graph"
    file.write_bytes(EXAMPLE.read_bytes())
    db.load(file, dataset=name)
    file.unlink()
    db.enumerate(name, min_edges=5)
    assert_same(db.paths(name), safeflow.compute(EXAMPLE, min_edges=5))


@pytest.mark.slow
def test_a_path_of_100_000_edges(db, name):
    db.load(chain(100_000), dataset=name)
    db.enumerate(name, representation="optimal")
    names = list(map(str, range(100_001)))
    [row] = db.query("rebuild", dataset=name)
    assert (row["excess"], row["vertices"]) == (7, names)
    assert written(db.paths(name)).splitlines()[1].split() == ["7", *names]
    assert db.verify(name, "0", names).excess == 7


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "options", "expected", "representation"),
    [(*answer, REPRESENTATIONS[(at + 2) % 3]) for at, answer in enumerate(RIGHT_ANSWERS)],
)
def test_digests_of_real_data(db, file, options, expected, representation):
    search = {key: value for key, value in options.items() if key != "repair"}
    name = db.load(real(file), repair=options.get("repair")).name
    dataset = db.enumerate(name, representation=representation, **search)
    assert digest(lines_by_graph(written(db.paths(name)))) == expected
    if (file, options) == (SRR, {}):
        assert (dataset.graphs, dataset.enumeration.paths) == (40_870, 155_627)
        assert representation == "optimal"
        graphs = [[] for _ in range(dataset.graphs)]
        for row in db.query("rebuild", dataset=name):
            graphs[row["graphIndex"]].append(" ".join([str(row["excess"]), *row["vertices"]]))
        assert digest(graphs) == expected


def test_a_maximum_flow_on_two_way_streets(db, cypher, name):
    streets = nx.grid_2d_graph(3, 3).to_directed()
    nx.set_edge_attributes(streets, 2, "capacity")
    _, flows = nx.maximum_flow(streets, (0, 0), (2, 2), flow_func=nx.flow.edmonds_karp)
    db.load(flows, dataset=name)
    assert db.enumerate(name).edges == 24
    assert_same(db.paths(name), safeflow.compute(flows))
    [graph] = db.paths(name)
    rebuilt = {tuple(row["vertices"]) for row in db.query("rebuild", dataset=name)}
    assert rebuilt == {path.vertices for path in graph.paths} != set()
    db.draw(name, "0", picture := io.StringIO())
    assert picture.getvalue().count('class="edge"') == 24
    assert cypher("MATCH (d:FlowDataset {name: $n}) RETURN d.formatVersion", n=name) == [[2]]
