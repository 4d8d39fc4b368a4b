"""Every release must open what format 1 stored. Never write the JSON files again."""

import io
import json
from datetime import date, datetime
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow

from ..support import EXAMPLE, REPRESENTATIONS, lines_by_graph, written

STORED = json.loads(Path(__file__).with_name("format1.json").read_text())
VARIED = json.loads(Path(__file__).with_name("format1_varied.json").read_text())
"""A repaired graph, two in floating point, one with large flows and an indexed one."""


def with_times(properties):
    """JSON has no times, so a fixture gives each as its type in Neo4j and its ISO text."""
    kinds = {"Date": date, "DateTime": datetime}
    return {
        key: kinds[value["type"]].fromisoformat(value["iso"]) if isinstance(value, dict) else value
        for key, value in properties.items()
    }


def plant(driver, nodes, links):
    """Store (label, properties) nodes, and (from, type, to, properties) links between them."""
    created = " ".join(
        f"FOREACH (_ IN CASE WHEN node[0] = '{label}' THEN [1] END |"
        f" CREATE (n:{label}:Planted) SET n = node[1], n.planted = at)"
        for label in {label for label, _ in nodes}
    )
    nodes = [[label, with_times(properties)] for label, properties in nodes]
    each = "UNWIND range(0, size($nodes) - 1) AS at WITH at, $nodes[at] AS node "
    driver.execute_query(each + created, nodes=nodes)
    for kind in {link[1] for link in links}:
        driver.execute_query(
            "MATCH (n:Planted) WITH n ORDER BY n.planted WITH collect(n) AS nodes "
            "UNWIND $links AS link WITH link, nodes[link[0]] AS a, nodes[link[2]] AS b "
            f"CREATE (a)-[r:{kind}]->(b) SET r = link[3]",
            links=[link for link in links if link[1] == kind],
        )
    driver.execute_query("MATCH (n:Planted) REMOVE n:Planted, n.planted")


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_it_opens_whole(db, driver, example, representation):
    name = f"format 1, {representation}"
    plant(driver, **STORED[representation])
    expected = lines_by_graph(written(safeflow.compute(EXAMPLE)))
    [entry] = [dataset for dataset in db.datasets() if dataset.name == name]
    assert (entry.graphs, entry.enumeration.representation) == (3, representation)
    assert lines_by_graph(written(db.paths(name))) == expected
    assert list(db.query("rebuild", dataset=name)) == list(db.query("rebuild", dataset=example))
    assert db.verify(name, "paper", list("defh")).excess == 25
    assert db.load(EXAMPLE, dataset=name) == entry, "its fingerprint is no longer recognised"
    db.enumerate(name)
    assert lines_by_graph(written(db.paths(name))) == expected
    db.drop(name)


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_every_kind_of_graph_opens_whole(db, driver, representation):
    stored = VARIED["datasets"][representation]
    name = stored["name"]
    plant(driver, stored["nodes"], stored["links"])
    paths = [json.loads(line) for line in stored["jsonl"].splitlines()]

    def routes(rows):
        return sorted((row["vertices"], row["excess"]) for row in rows)

    for _ in "as it was stored", "enumerated anew":
        assert written(db.paths(name), "compact") == stored["compact"]
        assert routes(db.query("rebuild", dataset=name)) == routes(paths)
        for graph, run in ("indexed", ["100", "x"]), ("rounded", ["a", "c"]), ("repaired", "cd"):
            within = [p for p in paths if p["graph"] == graph and {*run} <= {*p["vertices"]}]
            asked = {"dataset": name, "graph": graph}
            assert routes(db.query("containing", **asked, vertices=list(run))) == routes(within)
            through = db.query("through_edge", **asked, tail=run[0], head=run[1])
            assert routes(through) == routes(within) != []
        verdicts = list(db.verify_file(name, io.StringIO(written(db.paths(name)))))
        assert [verdict.safe for verdict in verdicts] == [True] * len(paths)
        db.enumerate(name, representation=representation)
    db.drop(name)
