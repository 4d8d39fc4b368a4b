"""The user's own nodes."""

import pytest

import safeflow_neo4j as safeflow

ROUTES = "MATCH (a:Town {test: $t})-[r:SENDS]->(b) RETURN a AS tail, b AS head, r.tons AS flow"
THEIRS = "MATCH (n:Town {test: $t}) RETURN n, COUNT { (n)--() } ORDER BY n.code"


@pytest.fixture
def towns(cypher, name):
    """Two of them share a name."""
    cypher(
        "CREATE (:Town {test: $t, name: 'Ely', code: 1})-[:SENDS {tons: 5}]->"
        "(hub:Town {test: $t, name: 'Hull', code: 2})-[:SENDS {tons: 5}]->"
        "(:Town {test: $t, name: 'Ely', code: 3})",
        t=name,
    )
    return {"dataset": name, "parameters": {"t": name}}


def test_safe_paths_come_back_as_their_nodes_and_a_drop_spares_those(
    db, cypher, name, towns, caplog
):
    def theirs():
        return [(dict(node), degree) for node, degree in cypher(THEIRS, t=name)]

    before = theirs()
    db.load_cypher(ROUTES, link=True, **towns)
    db.enumerate(name, representation="optimal")
    assert "property 'code'" in caplog.text
    [row] = db.query("own_nodes", dataset=name)
    assert (row["excess"], row["nodes"]) == (5, [node for node, _ in before])
    db.load_cypher(ROUTES, link=True, replace=True, **towns)
    assert theirs() == [(node, degree + 1) for node, degree in before]
    db.drop(name)
    assert theirs() == before


def test_nodes_that_no_property_tells_apart_stay_apart(db, cypher, name, towns):
    cypher("MATCH (n:Town {test: $t}) REMOVE n.code", t=name)
    assert db.load_cypher(ROUTES, link=True, **towns).vertices == 3


def test_links_are_made_only_when_asked_for(db, name, towns):
    by_code = ROUTES.replace(" AS tail", ".code AS tail").replace(" AS head", ".code AS head")
    with pytest.raises(safeflow.InputError, match="with --link, tail and head may be nodes"):
        db.load_cypher(ROUTES, **towns)
    with pytest.raises(safeflow.InputError, match="must return nodes"):
        db.load_cypher(by_code, link=True, **towns)
    db.load_cypher(by_code, **towns)
    db.enumerate(name)
    with pytest.raises(safeflow.InputError, match="needs a dataset from"):
        db.query("own_nodes", dataset=name)
    with pytest.raises(safeflow.InputError, match="exists with other content"):
        db.load_cypher(ROUTES, link=True, **towns)
