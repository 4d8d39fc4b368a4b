import gzip
import io

import pytest

import safeflow_neo4j as safeflow

from ..support import EXAMPLE, edges_of, path_lines, random_graphs

OURS = (
    "MATCH (n) WHERE any(label IN labels(n) WHERE label =~ '(Flow|Safe).*') "
    "RETURN count(n), sum(COUNT { (n)-->() })"
)


def names(db):
    return [dataset.name for dataset in db.datasets()]


def test_datasets_lie_side_by_side_and_a_drop_leaves_nothing(db, cypher, name):
    db.load(edges_of("a b 1"), dataset=f"{name} stays")
    db.enumerate(f"{name} stays")
    before = cypher(OURS)
    db.load(EXAMPLE, dataset=name)
    for representation in "concise", "raw", "concise":
        assert db.enumerate(name, representation=representation) in db.datasets()
    db.drop(name)
    assert cypher(OURS) == before
    assert name not in names(db)
    assert path_lines(db.paths(f"{name} stays")) == ["1 a b"]


def test_the_same_content_is_loaded_once_and_other_content_needs_replace(db, name, caplog):
    db.load(EXAMPLE, dataset=name)
    enumerated = db.enumerate(name)
    assert db.load(io.BytesIO(gzip.compress(EXAMPLE.read_bytes())), dataset=name) == enumerated
    assert "already loaded" in caplog.text
    with pytest.raises(safeflow.InputError, match=r"other content.*--replace"):
        db.load(edges_of("a b 1"), dataset=name)
    assert enumerated in db.datasets()
    replaced = db.load(edges_of("a b 1"), dataset=name, replace=True)
    assert (replaced.edges, replaced.enumeration) == (1, None)
    with pytest.raises(safeflow.InputError, match="no safe paths yet"):
        db.paths(name)


def test_a_fault_at_the_end_of_the_input_stores_nothing(db, cypher, name):
    before = cypher(OURS)
    with pytest.raises(safeflow.InputError, match="cycle"):
        db.load([*random_graphs(0, 2000), ("a", "a", 1, "last")], dataset=name)
    assert cypher(OURS) == before


def test_wrong_names_get_near_matches(db, example):
    for command in db.enumerate, db.paths, db.drop:
        with pytest.raises(
            safeflow.InputError, match="no dataset 'exmple'; did you mean 'example'"
        ):
            command("exmple")
    with pytest.raises(safeflow.InputError, match="no graph 'Papers'; did you mean 'paper'"):
        list(db.paths(example, graph="Papers"))
    with pytest.raises(safeflow.InputError, match="not valid text"):
        db.paths("caf\udce9")
    for bad in "", "a\nb", "x" * 256:
        with pytest.raises(safeflow.InputError, match="cannot name a dataset"):
            db.load(EXAMPLE, dataset=bad)


def test_other_peoples_data_survives(db, cypher, name):
    cypher("CREATE INDEX theirs IF NOT EXISTS FOR (g:Gene) ON (g.id)")
    db.load(EXAMPLE, dataset=name)
    db.enumerate(name)
    # Their nodes have our ids and our relationship types, and one links to a path of ours.
    cypher(
        "MATCH (d:FlowDataset {name: $name})-[:HAS_GRAPH]->()-[:HAS_PATH]->(p) WITH d, p LIMIT 1 "
        "CREATE (p)<-[:LIKES]-(a:Gene {id: d.id})-[:FLOW {flow: 1}]->(b:Gene {id: d.id + 1}), "
        "(a)-[:HAS_PATH]->(:Gene {result: d.result})",
        name=name,
    )
    theirs = "MATCH (g:Gene) RETURN count(g), sum(COUNT { (g)-->(:Gene) })"
    db.enumerate(name, representation="concise")
    assert cypher("MATCH (:Gene)-[link:LIKES]->() RETURN count(link)") == [[0]]
    db.load(EXAMPLE, dataset=name, replace=True)
    db.drop(name)
    assert cypher(theirs) == [[3, 2]]
    indexes = cypher("SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name")
    assert [index for [index] in indexes if not index.startswith("safeflow_")] == ["theirs"]


def test_a_newer_format_is_refused_by_name_and_left_alone(db, cypher, name, caplog):
    db.load(EXAMPLE, dataset=name)
    set_version = "MATCH (d:FlowDataset {name: $name}) SET d.formatVersion = $version"
    cypher(set_version, name=name, version=99)
    before = cypher(OURS)
    for command in (
        db.enumerate,
        db.paths,
        db.drop,
        lambda name: db.load(EXAMPLE, dataset=name, replace=True),
        lambda name: db.query("overview", dataset=name),
    ):
        with pytest.raises(safeflow.DatabaseError, match=r"left_alone' is stored in format 99"):
            command(name)
    assert name not in names(db)
    assert "upgrade safeflow-neo4j" in caplog.text
    assert cypher(OURS) == before
    cypher(set_version, name=name, version=1)


def test_loading_from_the_users_own_model(db, cypher, name):
    cypher(
        "CREATE (:Exon {label: 1})-[:JUNCTION {reads: 2.5, gene: 'G'}]->(:Exon {label: 'b'})"
        "-[:JUNCTION {reads: 2.5, gene: 'G'}]->(:Exon {label: 'c'})"
    )
    snapshot = "MATCH (e:Exon) RETURN labels(e), properties(e), COUNT { (e)--() } ORDER BY e.label"
    before = cypher(snapshot)
    match = "MATCH (a:Exon)-[j:JUNCTION]->(b) "
    edges = "RETURN j.reads AS flow, a.label AS tail, b.label AS head, j.gene AS graph"
    db.load_cypher(match + edges, dataset=name)
    db.enumerate(name)
    assert path_lines(db.paths(name, graph="G")) == ["2.5 1 b c"]
    for query, cause in [
        (match + "SET a.seen = true " + edges, "must only read"),
        (match + "RETURN a.label AS tail, b.label AS head, 1 AS flows", "did you mean 'flows'"),
        (match + "RETURN a AS tail, b AS head, 1 AS flow", "must return names and numbers"),
        (match + edges.replace("reads", "absent"), "row 1: the flow is missing"),
        ("METCH (a)", "Invalid input 'METCH'"),
    ]:
        with pytest.raises(safeflow.InputError, match=cause):
            db.load_cypher(query, dataset=name, replace=True)
    assert cypher(snapshot) == before
