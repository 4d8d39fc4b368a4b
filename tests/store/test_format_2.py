"""Every release must open what commit f919516 stored. Never write format2.json again."""

import io
import json
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow

from ..support import REPRESENTATIONS, written
from .test_format_1 import plant

CASES = json.loads(Path(__file__).with_name("format2.json").read_text())


@pytest.fixture
def planted(db, driver, cypher):
    names = []

    def plant_case(case, representation="optimal"):
        stored = CASES[case]["stored"][representation]
        plant(driver, stored["nodes"], stored["links"])
        names.append(stored["name"])
        return stored

    yield plant_case
    for name in names:
        db.drop(name)
    cypher("MATCH (site:Format2Site) DETACH DELETE site")


def routes(rows):
    return sorted((row["vertices"], row["excess"]) for row in rows)


@pytest.mark.parametrize("representation", REPRESENTATIONS)
@pytest.mark.parametrize("case", CASES)
def test_it_opens_whole(db, planted, case, representation, caplog):
    stored = planted(case, representation)
    name, printed = stored["name"], stored["printed"]
    assert {format: written(db.paths(name), format) for format in printed} == printed
    paths = [json.loads(line) for line in printed["jsonl"].splitlines()]
    assert routes(db.query("rebuild", dataset=name)) == routes(paths)
    verdicts = db.verify_file(name, io.StringIO(written(db.paths(name))))
    assert [verdict.safe for verdict in verdicts] == [True] * len(paths)

    db.enumerate(name, representation=representation)
    assert "the safe paths of 0 of" in caplog.text
    assert written(db.paths(name), "compact") == printed["compact"]


@pytest.mark.parametrize("case", ["cycles", "depths", "two strands", "smooth", "coordinates"])
def test_its_file_is_known_to_be_loaded_already(db, planted, case, caplog):
    name = planted(case)["name"]
    db.load(io.StringIO(CASES[case]["source"]), dataset=name, **CASES[case]["options"])
    assert "already loaded" in caplog.text


def test_an_edited_dataset_is_not_taken_for_its_file(db, planted):
    name, case = planted("edited")["name"], CASES["edited"]
    with pytest.raises(safeflow.InputError, match="exists with other content"):
        db.load(io.StringIO(case["source"]), dataset=name, **case["options"])


def test_its_coordinates_are_found(db, planted):
    name = planted("coordinates")["name"]
    rows = db.query("in_region", dataset=name, region="1:4000-5000")
    assert sorted(row["excess"] for row in rows) == [1, 6]


def test_its_links_lead_to_the_users_nodes(db, planted):
    rows = db.query("own_nodes", dataset=planted("links")["name"])
    assert sorted((row["excess"], *(node["name"] for node in row["nodes"])) for row in rows) == [
        (10, "Estate", "Port", "Shop"),
        (20, "Farm", "Port"),
        (50, "Estate", "Port", "Mill"),
    ]
