"""A program written against a release keeps working.

Each file in `released/` has what one release added. These files are never changed.
"""

import json
from pathlib import Path

import pytest

from . import surface

RELEASES = {
    file.stem: json.loads(file.read_text())
    for file in sorted(Path(__file__).with_name("released").glob("*.json"))
}
QUERIES = {name: use for release in RELEASES.values() for name, use in release["queries"].items()}


def by_position(parameters):
    return [parameter for parameter in parameters if parameter.startswith("POSITIONAL")]


@pytest.mark.parametrize("release", RELEASES)
def test_names_and_signatures(release):
    present = surface.names()
    for name, released in RELEASES[release]["names"].items():
        assert set(released) <= set(present[name]), name
        assert by_position(present[name])[: len(by_position(released))] == by_position(released)
        added = set(present[name]) - set(released)
        assert all("=" in parameter or "VAR_" in parameter for parameter in added), name


@pytest.mark.parametrize("release", RELEASES)
def test_commands_and_options(release):
    present = surface.commands()
    for command, options in RELEASES[release]["commands"].items():
        assert set(options) <= set(present[command]), command


@pytest.mark.parametrize("query", QUERIES)
def test_queries_keep_their_parameters_and_columns(db, examples, query):
    parameters, columns = QUERIES[query].values()
    assert list(db.query(query, **parameters).columns) == columns
