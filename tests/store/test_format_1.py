"""Every release must open what format 1 stored. Never write format1.json again."""

import json
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow

from ..support import EXAMPLE, REPRESENTATIONS, lines_by_graph, written

STORED = json.loads(Path(__file__).with_name("format1.json").read_text())


def plant(driver, nodes, links):
    """Store (label, properties) nodes, and (from, type, to, properties) links between them."""
    patterns = [f"(n{at}:{label} $n{at})" for at, (label, _) in enumerate(nodes)]
    patterns += [f"(n{a})-[:{kind} $l{at}]->(n{b})" for at, (a, kind, b, _) in enumerate(links)]
    values = {f"n{at}": node[-1] for at, node in enumerate(nodes)}
    values |= {f"l{at}": link[-1] for at, link in enumerate(links)}
    driver.execute_query("CREATE " + ", ".join(patterns), values)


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
