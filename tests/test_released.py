"""A program written against a release keeps working. Entries of released.json are never changed."""

import json
from pathlib import Path

import pytest

from . import surface

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


def by_position(parameters):
    return [parameter for parameter in parameters if parameter.startswith("POSITIONAL")]


def test_names_and_signatures():
    present = surface.names()
    for name, released in RELEASED["names"].items():
        assert set(released) <= set(present[name]), name
        assert by_position(present[name])[: len(by_position(released))] == by_position(released)
        added = set(present[name]) - set(released)
        assert all("=" in parameter or "VAR_" in parameter for parameter in added), name


def test_commands_and_options():
    present = surface.commands()
    for command, options in RELEASED["commands"].items():
        assert set(options) <= set(present[command]), command


@pytest.mark.parametrize("query", RELEASED["queries"])
def test_queries_keep_their_parameters_and_columns(db, example, query):
    parameters, columns = RELEASED["queries"][query].values()
    assert list(db.query(query, **parameters).columns) == columns
